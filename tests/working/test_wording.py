"""The words around the numbers must be true of the beam in hand."""

import re

import pytest
from support.proofs import assert_labels_are_clear

import beamlab as bl
from beamlab.drawing.registry import scene_of
from beamlab.exercises.beams.hints import nudges, worked_steps
from beamlab.graphics.scene import Label
from beamlab.solver.free_body import FreeBody
from beamlab.working.diagrams.cut import cut_step

span, cantilever = bl.Beam.simply_supported, bl.Beam.cantilever
TIMBER = {"section": bl.Section.rectangle(100, 200), "E": 200_000}


def step(working, title):
    return next(repr(step) for step in working.steps if step.title == title)


def labels(subject, width=None):
    scene = scene_of(subject, width)
    assert_labels_are_clear(scene)
    return [shape.text for shape in scene.shapes if isinstance(shape, Label)]


def test_a_zero_of_shear_that_is_a_surd_leaves_no_rounding_in_the_areas():
    # V = 12 − x², which is zero at √12.
    printed = str(bl.explain(span(6, [bl.LinearLoad(0, 12)]), "areas"))
    assert "∫[3.464 to 6] (12 − x²) dx" in printed


def test_a_peak_has_one_name_and_numbers_start_at_one():
    printed = str(bl.explain(span(6, [bl.LinearLoad(6, -6)]), "areas"))
    assert "M_max = 3.464 kN·m" in printed
    assert "M_min = 3.464 − 6.928" in printed
    supports = [bl.Pin(0), bl.Roller(6), bl.Roller(10), bl.Roller(15)]
    for method in ("points", "sections", "areas", "macaulay"):
        printed = str(bl.explain(bl.Beam(15, supports, [bl.UDL(3)]), method))
        assert set(re.findall(r"M_peak\d?", printed)) in ({"M_peak"}, {"M_peak1", "M_peak2"})


def test_no_shear_is_put_down_to_the_net_force():
    assert "no net force" in step(bl.explain(cantilever(3, [bl.Couple(10, 3)])), "Shear force")


@pytest.mark.parametrize(
    ("fixed", "origin", "side", "line"),
    [
        ("left", "left", "its left", "8 × 2 − 22"),
        ("left", "right", "its free side", "−3 × 2"),
        ("right", "right", "its right", "8 × 2 − 22"),
        ("right", "left", "its free side", "−3 × 2"),
    ],
)
def test_a_cantilever_is_worked_from_the_side_that_is_named(fixed, origin, side, line):
    loads = [bl.PointLoad(5, 2), bl.PointLoad(3, 4 if fixed == "left" else 0)]
    printed = step(bl.explain(cantilever(4, loads, fixed=fixed), origin=origin), "Bending moment")
    assert f"the forces on {side}." in printed
    assert f"= {line} = −6 kN·m" in printed
    assert ("A clockwise couple adds" in printed) == (fixed == origin)


def test_rigidity_is_found_before_the_deflection_uses_it():
    printed = str(bl.explain(span(4, [bl.UDL(5)], **TIMBER)))
    assert printed.index("EI = (200000 × 66.67 × 10⁶)") < printed.index("y_max")
    assert "1.25 mm" in printed  # 5wL⁴/384EI


def test_a_root_with_no_closed_form_is_explained():
    loads = [bl.DistributedLoad("w*(1-x^2/L^2)"), bl.PointLoad("-P", "L")]
    printed = str(bl.explain(cantilever("L", loads, symbols={"L": 4, "w": 3, "P": 2})))
    assert "root(…) stands for the z between 0 and 1" in printed


def test_an_axle_just_off_a_tip_is_not_said_to_be_on_the_beam():
    beam = bl.Beam(12, [bl.Pin(2), bl.Roller(10)])
    working = bl.moving_loads(beam, [8, 32, 32], [2, 3], quantity="V", at=5)
    printed = step(working, "Find the least shear force at 5 m")
    assert "just off the end" in printed
    assert "−32 × 0.375 = −12 kN" in printed
    assert "8 kN" not in labels(working.steps[-2].blocks[-1].subject)


@pytest.mark.parametrize(
    ("corners", "reason"),
    [
        ([(0, 6), (6, -6)], "Supports usually push up"),
        ([(0, -6), (6, 6)], "Too few of its forces push up"),
        ([(0, -4), (2, -4), (2, 11), (8, -7), (8, 3), (10, 3)], "a wall must give a moment"),
    ],
)
def test_supports_read_from_a_shear_diagram_get_their_real_reason(corners, reason):
    assert reason in str(bl.explain_from_shear(corners))


def test_a_formula_for_a_peak_is_claimed_only_near_its_answer():
    # 5wL⁴/384EI = 10 mm gives w = ±4.74.
    beam = span(6, [bl.UDL("w")], EI=8000, symbols={"w": 3})
    printed = str(bl.design(beam, "w", "peak deflection = 10 mm").working)
    assert re.findall(r"near (\S+) kN/m. Close to that", printed) == ["−4.7", "4.7"]


def test_a_question_names_the_deflection_as_the_working_does():
    # The tip rises by wL³a/24EI = 31.25 mm, and the span sags by less.
    beam = bl.Beam(8, [bl.Pin(0), bl.Roller(5)], [bl.UDL(10, 0, 5)], EI=5000)
    question = bl.Exercise(beam).questions["deflection_max"]
    assert question.answer == -31.25
    assert "Find y_min, the greatest upward deflection" in str(question)
    assert re.search(r"y_min = −31.25 mm +upward", str(bl.explain(beam)))


LADDER = bl.Beam(5, [bl.Pin(0), bl.Roller(5, angle=180)], [bl.UDL(0.4)], rise=4)
SLANTED = [bl.PointLoad(10, 2, angle=60)]


@pytest.mark.parametrize(
    ("beam", "key", "method"),
    [
        (LADDER, "H_A", "Take moments"),
        (LADDER, "R_B", "Take moments"),
        (span(6, SLANTED), "H_A", "Resolve each slanting force"),
        (span(5, SLANTED, rise=3), "H_A", "Resolve each slanting force"),
        (bl.Beam(6, [bl.Pin(0), bl.Pin(6)], SLANTED), "H_A", "Two supports share it"),
        (bl.Beam(5, [bl.Pin(0), bl.Pin(5)], SLANTED, rise=3), "R_A", "Statics is not enough"),
        (span(6, SLANTED, **TIMBER), "stress_tension", "N/A + My/I"),
        (span(6, [bl.UDL(1)], **TIMBER), "stress_tension", "σ = My/I"),
    ],
)
def test_a_hint_gives_a_method_that_reaches_the_answer(beam, key, method):
    question = bl.Exercise(beam).questions[key]
    assert method in nudges(question, bl.solve(beam).analysis, from_shear=False)[1]


@pytest.mark.parametrize(
    ("key", "first", "last"),
    [
        ("stress_tension", "Find the properties", "Find the greatest bending stresses"),
        ("deflection_max", "Find the flexural rigidity", "Find the greatest deflection"),
    ],
)
def test_a_worked_hint_holds_its_own_steps_and_no_others(key, first, last):
    beam = span(4, [bl.UDL(5)], **TIMBER)
    question, steps = bl.Exercise(beam).questions[key], bl.explain(beam).steps
    found = worked_steps(question, bl.solve(beam).analysis, steps, from_shear=False)
    assert found[0].title.startswith(first)
    assert found[-1].title == last


def test_the_parts_of_a_slanting_reaction_keep_their_signs_in_the_picture():
    # R_By = (10 × 2 − 6 × 4.5)/6, and R_Bx is that over tan 60°.
    loads = [bl.PointLoad(10, 2), bl.UDL(-2, 3, 6)]
    solution = bl.solve(bl.Beam(6, [bl.Pin(0), bl.Roller(6, angle=60)], loads))
    assert any(text.startswith(" = −0.6736") for text in labels(solution))
    shown = labels(solution, width=900)
    assert {" = −1.167 kN (down)", " = −0.6736 kN (left)", "acts at 60°"} <= set(shown)


def test_the_picture_gives_stiffnesses_and_where_they_change():
    supports = [bl.Pin(0, rotational_stiffness=900), bl.Spring(4, 500)]
    stepped = [{"end": 1.5, "value": 4000}, {"start": 1.5, "value": 2000}]
    shown = labels(bl.solve(bl.Beam(4, supports, [bl.UDL(5)], EI=stepped)))
    assert {"900 kN·m per rad", "k = 500 kN/m", "1.5 m", "2.5 m"} <= set(shown)


def test_a_busy_picture_keeps_the_rigidity_of_each_stretch():
    supports = [bl.Pin(0), bl.Spring(5, 500), bl.Roller(8, angle=60)]
    stepped = [{"end": 3, "value": 4000}, {"start": 3, "value": 2000}]
    beam = bl.Beam(8, supports, [bl.UDL(3, 0, 5), bl.PointLoad(-6, 7)], EI=stepped)
    assert {"EI = 4000 kN·m²", "EI = 2000 kN·m²"} <= set(labels(bl.solve(beam)))


def test_a_worked_hint_ends_on_the_number_that_the_box_wants():
    beam = cantilever(4, [bl.Couple(10, 2), bl.PointLoad(3, 4)])
    question, analysis = bl.Exercise(beam).questions["M_RA"], bl.solve(beam).analysis
    found = worked_steps(question, analysis, bl.explain(beam).steps, from_shear=False)
    assert "clockwise as positive, so answer M_RA = −22 kN·m" in repr(found[-1])
    assert "Couples need no lever arm" in nudges(question, analysis, from_shear=False)[1]


@pytest.mark.parametrize(
    ("convention", "change", "verb"),
    [("default", "grows", "add"), ("left-down", "falls", "take away")],
)
def test_the_area_rule_follows_the_convention(convention, change, verb):
    assert f"how much the moment {change}" in str(
        bl.theory("load-shear-moment", convention=convention)
    )
    beam = span(6, [bl.PointLoad(12, 2)], convention=convention)
    question = bl.Exercise(beam, given="shear").questions["M_C"]
    assert f"and {verb} the area" in nudges(question, bl.solve(beam).analysis, from_shear=True)[1]


@pytest.mark.parametrize(("origin", "jump"), [("left", "8 kN to −4"), ("right", "−4 kN to 8")])
def test_a_jump_is_told_in_the_direction_of_the_walk(origin, jump):
    assert f"jumps from {jump} kN" in str(bl.explain(span(6, [bl.PointLoad(12, 2)]), origin=origin))


@pytest.mark.parametrize(
    ("load", "words"),
    [
        (bl.UDL(4), "pulls its end"),
        (bl.UDL(-4), "pushes its end"),
        (bl.Couple(9, 4), "add nothing"),
    ],
)
def test_a_king_posts_ties_are_said_to_do_what_they_do(load, words):
    truss = bl.king_post(span(8, [load], EI=5000), depth=1, tie_EA=60_000)
    assert words in step(truss, "Find the real reactions")
    assert ("The thrust acts" in step(truss, "Find the forces in the truss")) == ("pulls" in words)
    names = {shape.name for shape in scene_of(truss.subject).shapes if isinstance(shape, Label)}
    assert ("R", "A′") in names


def test_nothing_is_given_no_place_or_direction():
    printed = repr(bl.solve(span(6, [bl.PointLoad(10, 6)], EI=100)))
    assert "Largest shear force: none" in printed
    assert "Largest deflection: none" in printed


def test_a_cut_never_equates_a_given_letter_with_a_share_of_itself():
    # R_A = F/2 − M/L, and the moment at L/4 is R_A L/4.
    loads = [bl.PointLoad("F", "L/2"), bl.Couple("M", "3*L/4"), bl.PointLoad("P", "L", angle=0)]
    beam = span("L", loads, symbols={"L": 6, "F": 8, "M": 3, "P": 2}, convention="indian")
    analysis = bl.solve(beam).analysis
    x = analysis.beam.length / 4
    printed = repr(cut_step(analysis, x, "left"))
    assert "F_cut = F/2 − M/L" in printed
    assert re.search(r"M_cut = .* = FL/8 − M/4", printed)
    assert re.search(r"P_cut = −?P\b", printed)
    scene = scene_of(FreeBody(analysis, 0, x))
    names = {shape.name for shape in scene.shapes if isinstance(shape, Label)}
    assert {("F", "cut"), ("M", "cut"), ("P", "cut")} <= names


@pytest.mark.slow
@pytest.mark.parametrize("method", ["points", "sections", "areas", "macaulay"])
def test_a_letter_shared_with_an_internal_force_stands_alone_only_as_the_given_value(method):
    loads = [bl.PointLoad("F", "L", angle=60), bl.Couple("M", "L/3"), bl.UDL("w")]
    symbols = {"L": 6, "F": 4, "M": 1, "w": 2}
    supports = [bl.Pin(0), bl.Roller("3*L/4")]
    beam = bl.Beam("L", supports, loads, symbols=symbols, convention="british", **TIMBER)
    assumed, *rest = map(repr, bl.explain(beam, method).steps)
    assert "F on its own is the given value. The shear force has" in assumed
    assert "M on its own is the given value. The bending moment has" in assumed
    assert not re.findall(r"(?m)^ +[FM] = .*|= −M\.|\bMy/I|\bM/I|EI/M\b|\bFAȳ", "\n".join(rest))
    assert "on its own" not in str(bl.explain(beam.with_numbers(), method))


def test_the_shear_under_axles_of_its_own_letter_has_a_subscript():
    # Axles at L/3 and 7L/12 stand on ordinates of 2/3 and 5/12.
    beam = span("L", symbols={"L": 6, "F": 8}, convention="british")
    printed = str(bl.moving_loads(beam, ["F", "F"], spacing=["L/4"], quantity="V", at="L/3"))
    assert "F_i = F × 2/3 + F × 5/12 = 13F/12" in printed
