import json
import math
import subprocess
import sys

import numpy as np
import pytest
import sympy

import beamlab as bl

MIXED = bl.examples["simple-mixed"]
span = bl.Beam.simply_supported


def test_the_headline_beam():
    solution = bl.solve(MIXED)
    assert repr(solution.moment.max) == "Extreme(x=4.0, value=11.5)"
    assert dict(solution.reactions) == {"A": (0, 0, 8, 0), "B": (6, 0, 9, 0)}
    assert solution.zero_shear == [4]
    assert solution.shear.peak == (6, -9)
    assert solution.moment.segments[0] == (0, 1.5, (0, 8, -2))


def test_a_diagram_takes_numbers_arrays_and_units():
    shear = bl.solve(MIXED).shear
    assert (shear(4.5, side="left"), shear(4.5), shear("450 cm", " LEFT ")) == (-1, -6, -1)
    assert (shear(0, "left"), shear(6, "right")) == (8, -9)
    assert shear(np.array([[0, 1], [4.5, 6]])).tolist() == [[8, 4], [-6, -9]]
    with pytest.raises(bl.BeamError, match="7 m is off the beam"):
        shear([1, 7])


def test_decimals_are_exact():
    solution = bl.solve(span(0.3, [bl.PointLoad(0.1, 0.1), bl.PointLoad(0.1, 0.2)]))
    assert solution.shear(0.15) == 0
    assert solution.zero_shear == [0.1]
    assert solution.moment.max == (0.1, 0.01)
    assert solution.moment(0.1 + 0.2) == 0


def test_rounded_angles_leave_exact_zeros():
    solution = bl.solve(span(6, [bl.PointLoad(4, 2, 50), bl.PointLoad(4, 4, 130)]))
    assert solution.reactions["A"].horizontal == 0
    assert solution.shear(3) == 0
    square = bl.Beam.cantilever(4, [bl.PointLoad(3, 4, angle=70)], incline=20)
    assert bl.solve(square).axial.peak.value == 0
    assert bl.solve(square).moment.min.value == -12


def test_exact_results():
    assert bl.solve(MIXED, exact=True).moment.max == (4, sympy.Rational(23, 2))
    triangle = bl.solve(span(6, [bl.LinearLoad(0, 20)]), exact=True)
    assert triangle.moment.max == (2 * sympy.sqrt(3), 80 * sympy.sqrt(3) / 3)
    slanted = bl.solve(bl.examples["inclined-load"], exact=True)
    assert slanted.reactions["A"].horizontal == -3 * sympy.sqrt(3)


def test_to_sympy():
    moment = bl.solve(MIXED).moment.to_sympy()
    assert [moment.subs("x", x) for x in (1, 4, 6)] == [6, sympy.Rational(23, 2), 0]


def test_tables():
    solution = bl.solve(MIXED)
    rows = [(row["point"], row["side"], row["shear"], row["moment"]) for row in solution.table()]
    assert rows[3:6] == [("", "", 0, 11.5), ("E", "left", -1, 11.25), ("E", "right", -6, 11.25)]
    assert [row["x"] for row in solution.table(2.5)] == [0, 2.5, 5, 6]
    assert "shear (kN)" in solution.table()._repr_html_()
    for step in (0, -1, 1e-9):
        with pytest.raises(bl.BeamError, match="step"):
            solution.table(step)
    assert json.loads(json.dumps(solution.to_dict()))["moment"]["max"] == {"x": 4, "value": 11.5}


def test_left_down_flips_the_shear_alone():
    solution = bl.solve(MIXED.replace(convention="left-down"))
    assert (solution.shear(0), solution.shear.max, solution.moment.max) == (-8, (6, 9), (4, 11.5))


def test_load_per_horizontal_length():
    # A rafter 5 long over a plan of 4 has the moment of a level span of 4: wL²/8.
    rafter = span(5, [bl.UDL(2, per="horizontal")], rise=3)
    assert bl.solve(rafter).moment.max == (2.5, 4)
    assert span(5, [bl.UDL(2)], rise=3, per="horizontal") == rafter


def test_rollers_alone_do_until_something_pushes_sideways():
    rollers = bl.Beam(4, [bl.Roller(0), bl.Roller(4)], [bl.UDL(2)])
    assert bl.solve(rollers).moment.max == (2, 4)
    with pytest.raises(bl.UnstableBeamError, match=r"sideways with 1\.5 kN"):
        bl.solve(rollers.with_loads(bl.PointLoad(3, 2, angle=60)))


@pytest.mark.parametrize(
    ("formula", "total", "moment_at_wall"),
    [
        ("sin(pi*x/4)", 8 / math.pi, 16 / math.pi),
        ("cos(x)", math.sin(4), math.cos(4) + 4 * math.sin(4) - 1),
        ("exp(-x)", 1 - math.exp(-4), 1 - 5 * math.exp(-4)),
        ("sqrt(x)", 16 / 3, 64 / 5),
        ("sqrt(16 - x^2)", 4 * math.pi, 64 / 3),
        ("3x² − x", 56, 192 - 64 / 3),
    ],
)
def test_curved_loads_reach_their_stated_accuracy(formula, total, moment_at_wall):
    reaction = bl.solve(bl.Beam.cantilever(4, [bl.DistributedLoad(formula)])).reactions["A"]
    assert (reaction.vertical, -reaction.moment) == pytest.approx((total, moment_at_wall), abs=1e-9)


def test_a_fitted_curve_makes_no_false_crossing():
    solution = bl.solve(bl.Beam.cantilever(4, [bl.DistributedLoad("1 - cos(pi*x/2)")]))
    assert (solution.zero_shear, solution.contraflexure) == ([], [])


@pytest.mark.slow
def test_heavy_libraries_stay_out_of_import_and_slider_moves():
    code = (
        "import sys, beamlab as bl\n"
        "heavy = lambda *more: sorted({'sympy', 'pint', 'matplotlib', *more} & {*sys.modules})\n"
        "print(heavy('numpy', 'ipywidgets'))\n"
        "explorer = bl.explore(bl.examples['three-spans'], cut=2)\n"
        "explorer.slider('load 1 size').value = 7\n"
        "print(heavy(), explorer.beam.loads[0].value, repr(explorer.view.message))"
    )
    output = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert output.stdout.splitlines() == ["[]", "[] 7 ''"]


def test_a_mechanism_says_when_one_mend_is_not_enough():
    with pytest.raises(bl.UnstableBeamError, match="2 ways in all"):
        bl.solve(span(9, hinges=[3, 6]))
