import re
from xml.etree import ElementTree

import pytest
from support.proofs import assert_equation_is_true, assert_labels_are_clear, assert_working_is_true
from support.random_beams import determinate, general
from support.reference import SOLVABLE, case_id

import beamlab as bl
from beamlab.document.blocks import Equation, Figure
from beamlab.drawing.registry import scene_of
from beamlab.maths.expression import Applied, Var, num
from beamlab.maths.numbers import from_float
from beamlab.working.diagrams.cut import cut_step

METHODS = ("points", "sections", "areas", "macaulay")
MIXED = bl.examples["simple-mixed"]
span = bl.Beam.simply_supported


def text(name, *arguments, **options):
    return str(bl.explain(bl.examples[name], *arguments, **options))


def test_the_proof_can_fail():
    with pytest.raises(AssertionError):
        assert_equation_is_true(Equation(Var("R", "A", 8), num(6) + 3, 8))


@pytest.mark.slow
@pytest.mark.parametrize("case", SOLVABLE, ids=case_id)
def test_every_line_of_every_reference_beam_is_true(case):
    solution = bl.solve(bl.Beam.from_dict(case["beam"]))
    for method in METHODS:
        assert_working_is_true(bl.explain(solution, method).steps)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(48))
def test_every_line_is_true_on_random_beams(seed):
    convention = ("default", "left-down", "continental")[seed % 3]
    for make in (determinate, general):
        solution = bl.solve(make(seed).replace(convention=convention))
        origin = (None, "right")[seed // 4 % 2]
        working = bl.explain(solution, METHODS[seed % 4], origin=origin, deflection=True)
        assert_working_is_true(working.steps)
        for block in (block for step in working.steps for block in step.blocks):
            if isinstance(block, Figure):
                assert_labels_are_clear(scene_of(block.subject))


@pytest.mark.slow
@pytest.mark.parametrize("formula", ["x^2 - 2x", "3 sin(x)", "sqrt(x)", "cos(pi*x/3)"])
@pytest.mark.parametrize("props", [[], [bl.Roller(2.5)]])
def test_curved_loads_are_worked_by_integration(formula, props):
    loads = [bl.DistributedLoad(formula, 0, 3), bl.PointLoad(1, 1)]
    solution = bl.solve(bl.Beam(4, [bl.Pin(0), bl.Roller(4), *props], loads))
    for method, origin in zip(METHODS, (None, "right", None, "right"), strict=True):
        working = bl.explain(solution, method, origin=origin, deflection=method == "points")
        assert "∫" in str(working)
        assert_working_is_true(working.steps)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("origin", ["left", "right"])
def test_every_method_reaches_the_textbook_figures(method, origin):
    printed = text("overhang-both-ends", method, origin=origin)
    for figure in ("31.25 kN", "14.25 kN", "M_max = 9.315 kN·m", "M_min = −10.125 kN·m"):
        assert figure in printed
    assert ("2.192 m" if origin == "left" else "5.308 m") in printed


def test_macaulay_holds_all_along_the_beam():
    beam = bl.examples["couple-and-udl"]
    equations = (e for step in bl.explain(beam, "macaulay").steps for e in step.equations)
    expression = next(e for e in equations if isinstance(e.sides[0], Applied))
    for x, moment in ((0.4, 0.16), (1, -0.2), (2, 0.6)):
        expression.sides[0].argument.value = x
        assert expression.sides[1].evaluate() == pytest.approx(moment)


def test_the_headline_working():
    printed = str(bl.explain(MIXED))
    for line in (
        "W₁ = 4 × 1.5 = 6 kN ↓",
        "x̄₂ = 3 + 3/2 = 4.5 m  (from A)",
        "ΣM_A = 0  (clockwise positive)",
        "6 × 0.75 + 5 × 4.5 + 6 × 4.5 − R_B × 6 = 54 − 6R_B = 0",
        "R_A = 6 + 5 + 6 − 9 = 8 kN ↑",
        "8 × 6 − 6 × (6 − 0.75) − 5 × 1.5 − 6 × 1.5 = 0",
        "V_E⁺ = −1 − 5 = −6 kN",
        "s/2 = (1.5 − s)/1",
        "M_E = 9 × 1.5 − 2 × 1.5 × 1.5/2 = 11.25 kN·m",
        "M_max = 10.5 + 1/2 × 2 × 1 = 11.5 kN·m",
        "never changes sign",
    ):
        assert line in printed


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("cantilever-two-points", "Walk from the free end"),
        ("simple-trapezoidal", "into a rectangle and a triangle"),
        ("simple-trapezoidal", "17.21 m  (rejected: it lies outside AB)"),
        ("couple-holding-down", "B holds the beam down"),
        ("three-inclined-loads", "2. Resolve the inclined loads"),
        ("couple-overhang", "−6 kN·m, just right of C and at B"),
        ("ladder", "(thrust)"),
        ("overhang-moment-touches-zero", "touches zero 6.25 m from"),
        ("hinged", "Split the beam at D"),
        ("propped-cantilever", "propped cantilever"),
        ("fixed-ends", "indeterminate to degree 2"),
    ],
)
def test_the_steps_fit_the_beam(name, words):
    assert words in text(name)


def test_moments_about_the_other_support():
    assert "5 × 1.5 − 6 × 1.5 = 6R_A − 48 = 0" in str(bl.explain(MIXED, about="b"))
    with pytest.raises(bl.BeamError, match="Use A or B"):
        bl.explain(MIXED, about="C")
    with pytest.raises(bl.BeamError, match='Did you mean "macaulay"'):
        bl.explain(MIXED, "macauley")


def test_the_working_follows_the_convention():
    convention = bl.Convention(shear="left-down", shear_symbol="Q")
    assert "Q_C = −8 + 4 × 1.5 = −2 kN" in str(bl.explain(MIXED.replace(convention=convention)))


def test_three_rollers_are_solved_together():
    supports = [bl.Roller(0, angle=45), bl.Roller(3), bl.Roller(6, angle=120)]
    working = bl.explain(bl.Beam(6, supports, [bl.PointLoad(5, 2)]))
    assert "Solving them together" in str(working)
    assert_working_is_true(working.steps)


@pytest.mark.slow
@pytest.mark.parametrize("part", ["left", "right"])
@pytest.mark.parametrize("seed", range(20))
def test_a_cut_balances(seed, part):
    analysis = bl.solve(determinate(seed)).analysis
    for x in (0, 1.5, 2.3, analysis.beam.length):
        step = cut_step(analysis, from_float(float(x)), part)
        assert_working_is_true([step])
        for figure in (block for block in step.blocks if isinstance(block, Figure)):
            assert_labels_are_clear(scene_of(figure.subject))


@pytest.mark.parametrize("method", METHODS)
def test_hundreds_of_loads_get_short_lines(method):
    beam = span(30, [bl.UDL(2), *(bl.PointLoad(1, k / 5) for k in range(1, 150))])
    working = bl.explain(beam, method)
    moments = [str(e) for step in working.steps for e in step.equations if str(e).startswith("M_")]
    assert max(map(len, moments)) < 160
    assert "M_max = 787.5 kN·m" in str(working)


@pytest.mark.parametrize("name", ["simple-trapezoidal", "ladder", "fixed-ends", "hinged"])
def test_formats_are_well_formed(name):
    working = bl.explain(bl.examples[name], "sections")
    ElementTree.fromstring(working.to_html().replace("<wbr>", ""))
    for output in (working.to_markdown(), working.to_latex()):
        for maths in re.findall(r"\$([^$]+)\$", output):
            assert maths.isascii() and maths.count("{") == maths.count("}"), maths


def test_a_curve_that_is_only_a_couple_is_given_its_true_sense():
    printed = str(bl.explain(span(4, [bl.DistributedLoad("3*sin(pi*x/2)")])))
    assert "= 7.639 kN·m  (anticlockwise)" in printed  # 24/π


def test_two_crossings_in_one_stretch_share_their_equation():
    printed = str(bl.explain(bl.Beam(6, [bl.Fixed(0), bl.Fixed(6)], [bl.UDL(2)])))
    assert printed.count("quadratic formula") == 1
    assert all(f"= {root} m" in printed for root in ("1.268", "4.732"))  # 3 ∓ √3


def test_a_coefficient_of_one_is_not_printed_when_a_number_is_put_in():
    for method in ("sections", "macaulay"):
        assert not re.search(r"[ (−]1 × ", str(bl.explain(span(6, [bl.UDL(2)]), method)))


def test_a_curved_load_on_an_inclined_beam_is_resolved_before_it_is_used():
    beam = bl.Beam.simply_supported(5, [bl.DistributedLoad("x^2", per="horizontal")], rise=3)
    working = bl.explain(beam)
    assert_working_is_true(working.steps)
    assert "k_AB,across = 0.8 × 0.8 = 0.64  (downward)" in str(working)
    assert "k_AB,along = 0.8 × 0.6 = 0.48  (towards A)" in str(working)
