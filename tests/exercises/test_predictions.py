"""Sketch marking and concept questions."""

from itertools import product

import pytest
from support.proofs import assert_labels_are_clear

import beamlab as bl
from beamlab.exercises.concepts import concepts_for
from beamlab.exercises.drawing import draw_choices
from beamlab.exercises.problems import TOPICS
from beamlab.exercises.sketch import Stretch, mark_sketch, stretches_of

# R_A = 4 and R_B = 28. The shear is 4, 4, 4, −28, and the moment 0, 12 | 44, 48, 0.
BEAM = bl.Beam.simply_supported(8, [bl.Couple(32, at=3), bl.UDL(8, start=4, end=8)])
SHEAR = [Stretch(10, 10), Stretch(10, 10), Stretch(10, -10)]
MOMENT = [Stretch(0, 10), Stretch(20, 30), Stretch(30, 0, 5)]


def faults(name, drawn, beam=BEAM):
    checks = mark_sketch(bl.solve(beam).analysis, name, drawn, 1)
    return [(check.feature, check.x, check.rule) for check in checks if not check.correct]


def test_the_shape_is_marked_and_not_the_sizes():
    assert faults("shear", SHEAR) == faults("moment", MOMENT) == []


@pytest.mark.parametrize(
    ("name", "index", "stretch", "feature", "x", "words"),
    [
        ("moment", 1, Stretch(10, 30), "jumps", 3, "A clockwise couple acts at C"),
        ("moment", 2, Stretch(30, 5, 5), "jumps", 8, "so the moment is zero there"),
        ("moment", 1, Stretch(30, 30), "slopes", 3.5, "from C to D is positive"),
        ("moment", 2, Stretch(30, 0), "curvature", 6, "bulges upward"),
        ("moment", 2, Stretch(30, 0, -5), "curvature", 6, "bulges upward"),
        ("shear", 2, Stretch(10, -10, 3), "curvature", 6, "is straight"),
        ("shear", 0, Stretch(5, 10), "slopes", 1.5, "No net load acts from A to C"),
    ],
)
def test_one_fault_is_one_finding(name, index, stretch, feature, x, words):
    drawn = list(SHEAR if name == "shear" else MOMENT)
    drawn[index] = stretch
    [found] = faults(name, drawn)
    assert found[:2] == (feature, x) and words in found[2]


def test_the_words_follow_the_convention():
    hanging = BEAM.replace(convention="tension-side")
    assert "bulges downward" in faults("moment", [*MOMENT[:2], Stretch(30, 0)], hanging)[0][2]
    drawn = [Stretch(10, 10), Stretch(-10, -10), Stretch(-10, 10)]
    flipped = faults("shear", drawn, BEAM.replace(convention="left-down"))
    assert "The support at A pushes up, so going right the shear diagram jumps down" in str(flipped)
    assert ("signs", 3, "The shear is negative at C.") in flipped


def test_concept_questions_on_a_couple():
    concepts = {each.key: each for each in concepts_for(bl.solve(BEAM).analysis, 0)}
    right = {key: next(c for c in each.choices if c.correct) for key, each in concepts.items()}
    assert {key: choice.text for key, choice in right.items() if choice.text} == {
        "at-C": "Only the bending moment jumps",
        "at-D": "Neither jumps",
        "shear-DB": "A sloping straight line",
        "moment-DB": "A parabola",
        "face": "Bottom",
    }
    assert right["which-moment"].curve.max.value == 49
    wrong = {choice.key: choice for choice in concepts["which-shear"].choices}["jump-at-couple"]
    assert wrong.curve.at(3, "left") != wrong.curve.at(3) and "does not jump" in wrong.explanation


@pytest.mark.slow
@pytest.mark.parametrize(("topic", "level"), list(product(TOPICS[:9], (1, 3))))
def test_every_topic(topic, level):
    exercise = bl.Exercise.random(topic, level=level, seed=5)
    analysis = bl.solve(exercise.beam).analysis
    for name in ("shear", "moment"):
        curve = getattr(analysis, name)
        true = stretches_of(curve, [point.x for point in analysis.points])
        assert all(c.correct for c in mark_sketch(analysis, name, true, curve.size / 1000))
        flipped = [Stretch(*(-value for value in stretch)) for stretch in true]
        assert not all(c.correct for c in mark_sketch(analysis, name, flipped, curve.size / 20))
    for concept in concepts_for(analysis, 5, from_shear=topic == "from-shear"):
        assert len(concept.choices) >= 3 and all(c.explanation for c in concept.choices)
        assert sum(choice.correct for choice in concept.choices) == 1
    curves = [choice.curve for choice in concept.choices]
    scene = draw_choices(exercise.scene(), analysis.beam, analysis.points, "moment", curves)
    assert_labels_are_clear(scene)
    assert not scene.left_out


@pytest.mark.parametrize(("name", "drawn"), [("shear", SHEAR), ("moment", MOMENT)])
def test_an_upside_down_diagram_gets_one_message(name, drawn):
    [(_, _, words)] = faults(name, [Stretch(*(-value for value in part)) for part in drawn])
    assert words.startswith("Your diagram is upside down.")


def test_a_wall_is_called_a_wall_and_a_nudge_gives_nothing_away():
    analysis = bl.solve(bl.Beam.cantilever(2, [bl.PointLoad(5, 2)])).analysis
    at_wall = mark_sketch(analysis, "moment", [Stretch(0, -10)], 1)[0]
    assert at_wall.rule.startswith("The wall at A gives an anticlockwise moment")
    assert "wall" in at_wall.nudge
    other_way = bl.solve(bl.Beam.cantilever(2, [bl.PointLoad(-5, 2)])).analysis
    assert mark_sketch(other_way, "moment", [Stretch(0, 10)], 1)[0].nudge == at_wall.nudge
