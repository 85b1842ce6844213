"""What holds for each of the five methods: true lines, nothing from nowhere, its own answer."""

import pytest
from support.movements import checked, figures_of, printed, stated_values
from support.proofs import assert_working_is_true
from support.provenance import awkward
from support.random_beams import determinate, general

import beamlab as bl
from beamlab.working.context import Sheet
from beamlab.working.deflection.methods import DEFLECTION_METHODS

METHODS = list(DEFLECTION_METHODS.table)
UPWARD = bl.Convention(deflection="up", shear="left-down", moment_symbol="Mf", shear_symbol="T")
span, cantilever = bl.Beam.simply_supported, bl.Beam.cantilever
STEPPED = [{"end": 1.5, "value": 7000}, {"start": 1.5, "value": 3100}]
WAISTED = [
    {"end": 2, "value": 900},
    {"start": 2, "end": 6, "value": 1800},
    {"start": 6, "value": 900},
]
BEAMS = {
    "symmetrical": span(8, [bl.UDL(3), bl.PointLoad(5, 3), bl.PointLoad(5, 5)], EI=WAISTED),
    "overhangs": bl.Beam(8, [bl.Pin(2), bl.Roller(6)], [bl.UDL(3)], EI=900),
    "hinged": bl.Beam(
        9, [bl.Fixed(0), bl.Roller(9)], [bl.UDL(4, 2, 7), bl.PointLoad(6, 4)], hinges=[4], EI=4000
    ),
    "spring": bl.Beam(6, [bl.Fixed(0), bl.Spring(6, 200)], [bl.LinearLoad(1, 4, 1, 5)], EI=9000),
    "settles": bl.Beam(7, [bl.Pin(0), bl.Roller(5, 0.02)], [bl.Couple(9, 2)], EI=2000),
    "floating": bl.Beam(14, loads=[bl.UDL(35, 3, 11), bl.UDL(-20)], EI=80_000),
    "E and I": span(10, [bl.UDL(20)], E="200 GPa", I="350e6 mm4"),
    "feet": span(12, [bl.PointLoad(2, 5)], E="29000 ksi", I="100 in4", units="kip-ft"),
    "no EI": cantilever(3, [bl.LinearLoad(0, 6), bl.Couple(4, 2)]),
}
IN_LETTERS = {
    "uniform": (span("L", [bl.UDL("w")], symbols={"L": 6, "w": 2}), "deflection_max", "5wL⁴/384"),
    "quarter": (
        span("L", [bl.PointLoad("P", "L/4")], EI="EI", symbols={"L": 8, "P": 5, "EI": 900}),
        "deflection_C",
        "3PL³/(256EI)",
    ),
    "triangle": (
        cantilever("L", [bl.LinearLoad("w", 0)], symbols={"L": 3, "w": 2}),
        "deflection_B",
        "wL⁴/30",
    ),
}


def suiting(beam):
    return DEFLECTION_METHODS.suiting(Sheet(bl.solve(beam).analysis))


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::beamlab.BeamWarning")
@pytest.mark.parametrize("seed", (0, 2, 3, 5, 6, 7))
def test_random_beams(seed):
    beam = general(seed) if seed % 3 else determinate(seed).replace(EI=STEPPED)
    beam = awkward(beam.replace(convention=UPWARD if seed % 3 == 2 else None), seed)
    x = round(float(beam.resolved.length) * 0.4137, 4)
    find = [f"deflection({x})", f"slope({x})", "deflection_max", "slope_max"]
    for count, method in enumerate(suiting(beam), seed):
        options = {"find": find, "places": [x]} if count % 2 else {}
        checked(beam, deflection=method, origin=(None, "right")[count // 2 % 2], **options)


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", BEAMS)
def test_each_kind_of_beam_with_its_figures(name, method):
    steps = checked(BEAMS[name], deflection=method, drawn=name in ("hinged", "spring", "floating"))
    assert any(figures_of([step]) for step in steps if "deflection" in step.focus)


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", IN_LETTERS)
def test_letters_give_the_books_formula(name, method):
    beam, word, formula = IN_LETTERS[name]
    steps = checked(beam, deflection=method, find=[word])
    assert formula in printed(steps[:-1])


@pytest.mark.parametrize("method", METHODS)
def test_the_answer_is_not_copied_from_the_solver(method):
    solution = bl.solve(span(6, [bl.PointLoad(18, 4)], EI=3000))
    analysis = solution.analysis
    analysis._bent_shape = (analysis.slope.scaled(7), analysis.deflection.scaled(7))
    steps = bl.explain(solution, deflection=method, find=["deflection_C", "deflection_max"]).steps
    values = stated_values(steps)
    assert values["y_C"] == pytest.approx(18 * 4**2 * 2**2 / (3 * 6) / 3)
    assert values["y_max"] == pytest.approx(18 * 2 * 32**1.5 / (9 * 3**0.5 * 6) / 3)


@pytest.mark.parametrize("method", METHODS)
def test_each_side_of_a_hinge_has_its_own_slope(method):
    steps = checked(BEAMS["hinged"], deflection=method, find=["slope_D"])
    assert {"θ_D⁻", "θ_D⁺"} <= set(stated_values(steps))


@pytest.mark.parametrize("method", METHODS)
def test_deflection_may_be_positive_upward(method):
    beam = cantilever(2, [bl.PointLoad(3, 2)], EI=1000, convention=UPWARD)
    steps = checked(beam, deflection=method, find=["deflection_B", "slope_B"])
    values = stated_values(steps)
    assert (values["y_B"], values["θ_B"]) == pytest.approx((-8, -0.006))
    assert "(downward)" in printed(steps) and "(clockwise)" in printed(steps)


@pytest.mark.parametrize("method", [m for m in METHODS if m != "superposition"])
def test_a_tapered_beam_says_that_it_is_by_quadrature(method):
    beam = cantilever(4, [bl.PointLoad(20, 4)], EI="2 - x/4")
    steps = checked(beam, deflection=method, find=["deflection_B"], drawn=True)
    assert stated_values(steps)["y_B"] == pytest.approx(247_228, abs=0.5)
    assert "by quadrature" in printed(steps)


@pytest.mark.slow
@pytest.mark.parametrize("method", [m for m in METHODS if m != "superposition"])
@pytest.mark.parametrize(
    "beam",
    [
        bl.Beam(4, [bl.Fixed(0), bl.Fixed(4)], [bl.UDL(3)], EI="900 + 200*x"),
        span(4, [bl.DistributedLoad("x^2", 1, 3), bl.PointLoad(2, 1)], EI=STEPPED),
    ],
    ids=["tapered and fixed", "parabolic load"],
)
def test_peaks_where_the_curvature_is_not_a_simple_shape(beam, method):
    checked(beam, deflection=method, find=["deflection_max"])


@pytest.mark.parametrize("method", ["integration", "virtual-work"])
@pytest.mark.parametrize("rigidity", [500, STEPPED])
def test_a_sine_load(method, rigidity):
    solution = bl.solve(span(4, [bl.DistributedLoad("3*sin(pi*x/4)")], EI=rigidity))
    steps = bl.explain(solution, deflection=method, find=["deflection_max"]).steps
    assert_working_is_true(steps)
    expected = (
        3 * (4 / 3.14159265359) ** 4 / 500 if rigidity == 500 else solution.deflection.peak[1]
    )
    assert stated_values(steps)["y_max"] == pytest.approx(1000 * expected)


@pytest.mark.parametrize(
    ("beam", "method", "words"),
    [
        (cantilever(4, [bl.UDL(2)], EI="900 - 9*x"), "superposition", "Its EI varies"),
        (span(4, [bl.DistributedLoad("sin(x)")]), "moment-area", "not made of simple shapes"),
        (
            bl.Beam(4, [bl.Pin(0, rotational_stiffness=900)], [bl.UDL(2)], EI=900),
            "conjugate-beam",
            "The support at A has no plain conjugate",
        ),
    ],
)
def test_a_method_that_does_not_suit_says_why_and_which_would(beam, method, words):
    with pytest.raises(bl.BeamError, match=f'{words}.* Use "integration".*"virtual-work"'):
        bl.explain(beam, deflection=method)


def test_a_misspelt_method_is_refused_even_if_no_deflection_is_asked_for():
    with pytest.raises(bl.BeamError, match='Did you mean "moment-area"'):
        bl.explain(BEAMS["overhangs"], deflection="moment-aera", find=["R_A"])
