"""Beams with no supports, and beams whose EI is a formula."""

import math

import pytest
import sympy

import beamlab as bl

FOOTING = bl.Beam(14, loads=[bl.UDL(3500, 3, 11), bl.UDL(-2000)], units="lb-ft")


def test_a_footing():
    solution = bl.solve(FOOTING)
    assert solution.moment.peak == (7, 21_000)
    assert (dict(solution.reactions), solution.shear(3)) == ({}, 6000)
    assert "none, since the loads balance" in repr(solution)


def test_a_floating_beam_deflects_from_the_line_joining_its_ends():
    log = bl.solve(bl.Beam(4, loads=[bl.PointLoad(8, 2), bl.UDL(-2)], EI=1000))
    # Each half is a cantilever from the middle, whose tip rises by wL⁴/8EI.
    assert list(log.deflection([0, 2, 4])) == [0, 2 * 2**4 / 8000, 0]


def test_loads_that_balance_in_letters_or_after_rounding():
    loads = [bl.PointLoad("P", "L/2"), bl.UDL("-P/L")]
    in_letters = bl.solve(bl.Beam("L", loads=loads, symbols={"L": 4, "P": 8}))
    assert in_letters.moment.max.value == sympy.sympify("P*L/8")
    sine = [bl.DistributedLoad("-sin(pi*x/4)"), bl.PointLoad("8/pi", 2)]
    assert bl.solve(bl.Beam(4, loads=sine)).moment(2) == pytest.approx(
        8 / math.pi - 16 / math.pi**2
    )
    slings = [bl.PointLoad(-1, 0, angle=150), bl.PointLoad(-1, 4, angle=30), bl.UDL(0.25)]
    assert bl.solve(bl.Beam(4, loads=slings)).axial(2) == pytest.approx(-(0.75**0.5))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"loads": [bl.UDL(3500, 3, 11), bl.UDL(-1900)]},
            "leave 1400 lb downward and 9800 lb·ft c",
        ),
        ({"loads": [bl.UDL(3500, 2, 10), bl.UDL(-2000)]}, "leave 28000 lb·ft anticlockwise"),
        ({"loads": [bl.PointLoad(5, 0, angle=180)]}, "leave 5 lb to the left"),
        ({"loads": []}, "Nothing holds the beam up. Add"),
        ({"hinges": [7]}, "fold at a hinge"),
    ],
)
def test_the_error_says_by_how_much_they_miss(changes, words):
    with pytest.raises(bl.UnstableBeamError, match=words):
        bl.solve(FOOTING.replace(**changes))


def test_a_tapered_cantilever():
    beam = bl.Beam.cantilever(4, [bl.PointLoad(20, 4)], EI="2 - x/4")
    solution = bl.solve(beam)
    # The integral of 20(4 − x)²/(2 − x/4), which is 247.228.
    assert solution.deflection(4) == pytest.approx(1280 * math.log(2) - 640, rel=1e-9)
    assert solution.analysis.is_tapered and solution.analysis.by_quadrature
    assert float(beam.resolved.rigidity_at(2)) == pytest.approx(1.5)
    assert bl.Beam.from_dict(beam.to_dict()) == beam and beam.EI == "2 - x/4"


def test_a_taper_whose_reciprocal_is_a_polynomial_is_exact():
    solution = bl.solve(bl.Beam.cantilever(1, [bl.Couple(1, 1)], EI="6/(1 + x)"), exact=True)
    assert solution.slope(1) == sympy.Rational(1, 4)
    assert not solution.analysis.by_quadrature


def test_a_taper_in_letters():
    symbols = {"L": 4, "P": 20, "EI": 1}
    beam = bl.Beam.cantilever("L", [bl.PointLoad("P", "L")], EI="EI*(2 - x/L)", symbols=symbols)
    share = bl.solve(beam).deflection("L") / sympy.sympify("P*L**3/EI")
    assert float(share) == pytest.approx(math.log(2) - 0.5, rel=1e-9)
    assert bl.solve(beam.with_numbers()).deflection(4) == pytest.approx(247.228, abs=5e-4)


def simpson(function, start, end, count=2000):
    step = (end - start) / count
    weights = [1, *[4, 2] * (count // 2 - 1), 4, 1]
    return sum(c * function(start + k * step) for k, c in enumerate(weights)) * step / 3


def test_a_haunch_draws_moment_to_the_wall():
    haunch = [{"end": 2, "value": "9000*(3 - x)^3"}, {"start": 2, "value": 9000}]
    solution = bl.solve(bl.Beam(6, [bl.Fixed(0), bl.Roller(6)], [bl.UDL(8)], EI=haunch))

    def work(power):
        def integrand(x):
            return (6 - x) ** power / max(3 - x, 1) ** 3

        return simpson(integrand, 0, 2) + simpson(integrand, 2, 6)

    assert solution.reactions["B"].vertical == pytest.approx(4 * work(3) / work(2), rel=1e-8)


@pytest.mark.parametrize(
    ("rigidity", "words"),
    [("1 - x/4", "falls to 0 at x = 4"), ("1 - x", "above zero"), ("2 - x/y", "EI")],
)
def test_a_taper_that_is_no_rigidity(rigidity, words):
    with pytest.raises(bl.BeamError, match=words):
        bl.Beam.cantilever(4, EI=rigidity)


def test_the_peak_under_a_curved_load_is_named_once():
    beam = bl.Beam.simply_supported(4, [bl.DistributedLoad("3*sin(pi*x/4)")])
    assert {float(ordinate.x) for ordinate in bl.solve(beam).analysis.moment.ordinates} == {0, 2, 4}
    assert "2 m from A and 2 m from A" not in str(bl.explain(beam))
