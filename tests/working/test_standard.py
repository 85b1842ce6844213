"""The standard for the working: laws, provenance, figures, brevity and notation."""

import re
from xml.etree import ElementTree

import pytest
from support.proofs import assert_labels_are_clear, assert_working_is_true
from support.provenance import assert_no_number_from_nowhere, awkward
from support.random_beams import determinate
from support.reference import SOLVABLE

import beamlab as bl
from beamlab.document.blocks import Figure
from beamlab.drawing.registry import scene_of
from beamlab.graphics.scene import Label
from beamlab.solver.figures.details import BracketReplaced, ResolvedForce, SimilarTriangles
from beamlab.working.steps import steps_for

METHODS = ("points", "sections", "areas", "macaulay")
span, cantilever = bl.Beam.simply_supported, bl.Beam.cantilever
UNUSUAL = {
    "hinged": awkward(bl.examples["hinged"]),
    "ladder": awkward(bl.examples["ladder"]),
    "sine": span(4.1, [bl.DistributedLoad("3.1*sin(x)", 0, 3.05), bl.PointLoad(1.3, 1.1)]),
    "parabola": span(4.1, [bl.DistributedLoad("x^2 - 2.3x", 0.4, 3.05)]),
    "symmetrical": bl.Beam(10.2, [bl.Pin(1.7), bl.Roller(8.5)], [bl.UDL(3.13)]),
    "turning": cantilever(6.1, [bl.LinearLoad(-9.3, 7.7), bl.LinearLoad(-2.2, 3.1, angle=0)]),
    "floating": bl.Beam(14.4, loads=[bl.UDL(3.3, 2.4, 12), bl.UDL(-2.2)]),
    "many": span(30.3, [bl.UDL(2.1), *(bl.PointLoad(1 + k / 8, k * 1.87) for k in range(1, 16))]),
    "letters": span("L", [bl.LinearLoad(0, "w")], symbols={"L": 6.1, "w": 2.3}),
}


def figures(working):
    return [block for step in working.steps for block in step.blocks if isinstance(block, Figure)]


def labels(figure, width=None):
    scene = scene_of(figure.subject, width)
    assert_labels_are_clear(scene)
    shown = (shape for shape in scene.shapes if isinstance(shape, Label))
    return {"".join(shape.name or ()) + shape.text for shape in shown}


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(32))
def test_no_number_comes_from_nowhere_on_random_beams(seed):
    convention = ("default", "left-down", "continental")[seed % 3]
    beam = awkward(determinate(seed), seed).replace(convention=convention)
    origin = (None, "right")[seed // 4 % 2]
    assert_no_number_from_nowhere(bl.explain(beam, METHODS[seed % 4], origin=origin).steps, beam)


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", UNUSUAL)
def test_unusual_beams_meet_the_standard(name, method):
    working = bl.explain(UNUSUAL[name], method)
    assert_working_is_true(working.steps)
    assert_no_number_from_nowhere(working.steps, UNUSUAL[name])


def test_every_reference_beam_has_a_law_a_figure_and_no_long_operand():
    for case in SOLVABLE:
        beam = bl.Beam.from_dict(case["beam"])
        working = bl.explain(beam, deflection=False)
        printed = str(working)
        assert (working.steps[0].title, working.steps[-1].title) == ("The problem", "Results")
        assert re.search(r"ΣM_\w+ = 0  \((anti)?clockwise positive\)", printed), case["id"]
        assert figures(working), case["id"]
        assert not re.search(r"[1-9]\.\d{6}", printed), case["id"]


def test_a_triangular_load_at_a_cut_has_resultants_and_arms():
    working = bl.explain(cantilever(3, [bl.LinearLoad(0, 6)]), "sections")
    assert "w(x) = 6 − 6x/3 = 6 − 2x" in str(working)
    assert "M(x) = −1/2 × 6x × 2x/3 − 1/2 (6 − 2x)x × x/3 = −3x² + 1/3 x³" in str(working)
    assert {"w(x)", "x/3", "2x/3", "x"} <= labels(figures(working)[-1])


def test_macaulay_finds_a_loads_gradient_before_using_it():
    printed = str(bl.explain(span(6, [bl.LinearLoad(0, 6, 1, 4)]), "macaulay"))
    assert printed.index("= 6(x − 1)/3 = 2(x − 1)") < printed.index("2⟨x − 1⟩³/6")


def test_a_ladders_reaction_keeps_one_sign():
    working = bl.explain(bl.examples["ladder"])
    assert re.search(r"R_A,across = .* = 1120 N  \(upward\)", str(working))
    assert "V_A = 1120 N" in str(working) and "−1120" not in str(working)
    assert {"5 sin α", "2.5 cos α", "W1 = 2500 N"} <= labels(figures(working)[0])


def test_a_peak_comes_from_the_area_under_the_shear():
    printed = str(bl.explain(bl.examples["simple-trapezoidal"]))
    assert "M_max = 4800 × 2.789 − (2000 × 2.789²)/2 + (100 × 2.789³)/3 = 6332 N·m" in printed


def test_a_curved_loads_moment_is_given_once():
    assert str(bl.explain(span(4, [bl.DistributedLoad("3*sin(pi*x/4)")]))).count("A and 2 m") == 0


def test_the_free_body_shows_resultants_and_lever_arms_but_not_the_answer():
    shown = labels(figures(bl.explain(bl.examples["simple-mixed"]))[0], 360)
    assert {"W1 = 6 kN", "W2 = 6 kN", "5 kN", "RA", "RB", "0.75 m", "4.5 m", "6 m"} <= shown


@pytest.mark.parametrize(
    ("beam", "kind", "shown"),
    [
        (bl.examples["simple-mixed"], SimilarTriangles, {"2 kN", "1 kN", "s", "1.5 − s", "D", "E"}),
        (span(6, [bl.PointLoad(6, 2, 30)]), ResolvedForce, {"6 kN", "30°", "PC,x", "PC,y"}),
        (span(6, [bl.UDL(4, angle=120)]), ResolvedForce, {"4 kN/m", "60°", "wAB,x", "wAB,y"}),
        (span(5, [bl.Bracket(10, 3, -0.5)]), BracketReplaced, {"10 kN", "0.5 m", "5 kN·m"}),
    ],
)
def test_a_figure_stands_where_a_textbook_has_one(beam, kind, shown):
    (figure,) = (each for each in figures(bl.explain(beam)) if isinstance(each.subject, kind))
    assert shown <= labels(figure) and shown <= labels(figure, 300)


def test_an_inclined_spread_load_is_resolved():
    printed = str(bl.explain(span(6, [bl.UDL(4, angle=30)])))
    assert "w_AB,y = 4 sin 30° = 2 kN/m ↓" in printed
    assert "w_AB,x = 4 cos 30° = 3.464 kN/m →" in printed


def test_symmetry_is_used_and_only_where_it_holds():
    printed = str(bl.explain(span(6, [bl.PointLoad(9, 2), bl.PointLoad(9, 4)])))
    assert "R_A = (9 + 9)/2 = 9 kN" in printed and "M_D = M_C = 18 kN·m  (by symmetry)" in printed
    # The reactions are equal here too, 6 each, but the loads do not mirror.
    lopsided = span(6, [bl.PointLoad(8, 2), bl.PointLoad(4, 5)])
    assert "symmetr" not in str(bl.explain(lopsided))


@pytest.mark.parametrize("method", METHODS)
def test_no_step_is_empty(method):
    working = bl.explain(cantilever(3, [bl.PointLoad(5, 3)]), method)
    assert all(step.equations for step in working.steps[1:])


def test_a_peak_too_small_to_matter_is_not_worked_out():
    # M_B = −13.5, so R_C = 0.75 and the short span's peak is 0.28.
    beam = bl.Beam(18, [bl.Pin(0), bl.Roller(12), bl.Roller(18)], [bl.UDL(1)])
    assert "The peak 17.25 m from A is too small to matter." in str(bl.explain(beam))


@pytest.mark.parametrize("name", ["ladder", "hinged", "inclined-load", "simple-third-points"])
def test_the_reactions_are_checked_once(name):
    assert str(bl.explain(bl.examples[name])).count("Check, with moments") == 1


def test_a_footing_is_checked_for_balance():
    footing = bl.Beam(14, loads=[bl.UDL(3500, 3, 11), bl.UDL(-2000)], units="lb-ft")
    printed = str(bl.explain(footing))
    assert "Check that the loads balance" in printed and "M_max = 21000 lb·ft" in printed


def test_a_books_own_letters_are_used():
    loads, points = [bl.PointLoad(10, 0), bl.PointLoad(20, 5)], {"A": 0, "B": 2, "C": 5, "D": 8}
    beam = bl.Beam(8, [bl.Pin(2), bl.Roller(8)], loads, points=points | {"X": 6.5})
    printed = str(bl.explain(beam, about="d"))
    assert "Take moments about D" in printed and re.search(r"M_X = .* = 10 kN·m", printed)


def test_a_warning_stands_beside_the_results():
    with pytest.warns(bl.BeamWarning):
        solution = bl.solve(bl.Beam(6, [bl.Fixed(0), bl.Roller(6, settlement=16)], EI=9820))
    for find in (None, "R_B"):
        assert solution.analysis.warnings[0] in repr(bl.explain(solution, find=find).steps[-1])


@pytest.mark.parametrize("method", METHODS)
def test_a_lecturers_notation_reaches_every_line_and_figure(method):
    convention = bl.Convention(shear_symbol="T", moment_symbol="Mf", decimal=",")
    working = bl.explain(bl.examples["simple-mixed"].replace(convention=convention), method)
    printed = str(working)
    assert "Mf_max = 11,5 kN·m" in printed and "T_A = 8 kN" in printed
    assert not re.search(r"\d\.\d|\bV[_( ]|(?<!Σ)\bM[_( ]", printed)
    assert not any(
        re.search(r"\d\.\d|^[VM]$", t) for each in figures(working) for t in labels(each)
    )


def test_each_term_of_a_moment_names_its_force_and_lever_arm():
    html = bl.explain(bl.examples["simple-mixed"]).to_html().replace("<wbr>", "")
    marks = [row.attrib for row in ElementTree.fromstring(html).iter("mrow") if row.attrib]
    assert {"data-force": "load-0", "data-arm": "0 0.75"} in marks
    assert {"data-force": "reaction-1", "data-arm": "0 6"} in marks


def test_the_first_steps_are_made_without_the_rest(monkeypatch):
    monkeypatch.setattr("beamlab.working.diagrams.methods.moment_step", None)
    monkeypatch.setattr("beamlab.working.loads.sketches.sized", None)
    analysis = bl.solve(bl.examples["simple-mixed"]).analysis
    assert steps_for(analysis, count=4)[-1].title == "Balance the vertical forces"


@pytest.mark.parametrize("origin", [None, "right"])
def test_sections_cut_only_half_of_a_symmetrical_beam(origin):
    loads = [bl.UDL(3.1), bl.PointLoad(5.3, 0), bl.PointLoad(5.3, 10), bl.PointLoad(20.7, 5)]
    beam = bl.Beam(10, [bl.Pin(2), bl.Roller(8)], loads, EI=9100)
    working = bl.explain(beam, "sections", origin=origin)
    assert sum(step.title.startswith("Cut between") for step in working.steps) == 2
    # Just inside a support: 31.15 - 5.3 - 2 × 3.1. Over it: -(5.3 × 2 + 3.1 × 2²/2).
    mirrored = ["V_B⁻ = −V_A⁺ = −19.65 kN", "M_B = M_A = −16.8 kN·m"]
    if origin:
        mirrored = ["V_A⁺ = −V_B⁻ = 19.65 kN", "M_A = M_B = −16.8 kN·m"]
    assert set(mirrored) <= {str(line) for step in working.steps for line in step.equations}
    assert_working_is_true(working.steps)
    assert_no_number_from_nowhere(working.steps, beam)


def test_a_place_asked_for_in_the_far_half_still_gets_its_cut():
    beam = span(8, [bl.PointLoad(10, 4), bl.UDL(1)])
    printed = str(bl.explain(beam, "sections", find=["M_max", "M(6)"]))
    assert "Cut between C and B" in printed
    assert "M(6) = 16 kN·m" in printed


def test_sections_find_a_moment_once_and_give_the_reason_before_the_greatest():
    printed = str(bl.explain(span(6, [bl.PointLoad(12, 2)]), "sections"))
    assert printed.count("M_C =") == 1
    assert printed.index("the shear jumps") < printed.index("The greatest sagging moment is")


def test_one_cut_serves_the_deflection_too():
    printed = str(bl.explain(cantilever(3, [bl.LinearLoad(0, 6)], EI=9000), "sections"))
    assert "all along the beam: M(x) = −3x² + 1/3 x³." in printed
    assert printed.count("ΣM_cut") == 1


def test_a_negative_shear_is_not_called_by_the_name_of_its_size():
    beam = span(6, [bl.PointLoad(12, 4)], section=bl.Section.rectangle(100, 200))
    assert set(re.findall(r"V_max = (\S+)", str(bl.explain(beam)))) == {"8"}


def test_equal_coefficients_are_removed_by_subtracting():
    # EI y = 10x³/6 − 15⟨x − 2⟩³/6 + C₁x + C₂ is zero at x = 2 and at x = 6.
    beam = bl.Beam(6, [bl.Pin(2), bl.Roller(6)], [bl.PointLoad(10, 0)], EI=9000)
    assert "C₁ = (−13.33 + 200)/(2 − 6) = −46.67 kN·m²" in str(bl.explain(beam))
