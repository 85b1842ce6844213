"""What can be asked, in whose letters and signs, and how much of it is shown worked."""

import re

import pytest
from support.proofs import assert_labels_are_clear

import beamlab as bl
from beamlab.exercises.problems import TOPICS
from beamlab.graphics.scene import Label

span = bl.Beam.simply_supported
BENT = span(6, [bl.PointLoad(18, 4)], EI=3000)
TRAIN = bl.moving_loads(span(10), [40, 60], 3, quantity="M", at=4)


def answers(exercise):
    return {key: question.answer for key, question in exercise.questions.items()}


def labels(scene):
    return [shape.text for shape in scene.shapes if isinstance(shape, Label)]


def test_the_vocabulary_serves_ask():
    exercise = bl.Exercise(BENT, ask=["deflection_C", "M(3.5)", "slope_A", "V_max", "V_C"])
    # Pa²b²/3EIL, and Pab(L + b)/6EIL.
    expected = {"V_C_left": 6, "V_C_right": -12, "V_max": 12, "M(3.5)": 21}
    expected |= {"slope_A": 18 * 4 * 2 * 8 / (6 * 3000 * 6), "deflection_C": 64 / 3}
    assert answers(exercise) == pytest.approx(expected) and list(exercise.questions) == [*expected]
    assert all(exercise.mark({"M(3.50)": 21, "y_C": "0.02133 m", "V_max": -12}).values())
    assert "21.33 mm" in repr(exercise.working().steps[-1])
    with pytest.raises(bl.BeamError, match='"deflection_C"'):
        bl.Exercise(BENT, ask=["deflexion_C"])
    with pytest.raises(bl.BeamError, match="cannot give"):
        bl.Exercise(BENT, ask=["H_B"])


def test_a_question_is_found_by_the_word_that_asked_for_it():
    assert bl.Exercise(BENT, ask=["M(1 + 2)"]).questions["M(1 + 2)"].answer == 18


def test_a_stress_question_draws_its_section_without_the_centroid():
    beam = span(4, [bl.PointLoad(20, 1)], section=bl.Section.i_beam(150, 300, 12, 8))
    scene = bl.Exercise(beam, ask=["stress_shear"]).scene(width=340)
    assert {"150 mm", "300 mm", "12 mm", "8 mm"} <= set(labels(scene))
    assert "centroid" not in scene.description
    assert_labels_are_clear(scene)
    assert "300 mm" not in labels(bl.Exercise(beam, ask=["R_A"]).scene())


def test_a_moving_load():
    exercise = bl.Exercise(TRAIN)
    # ab/L at the section. With the 40 there, the 60 is on 1.2; with the 60 there, the 40 is on 0.6.
    assert answers(exercise) == pytest.approx({"ordinate_section": 2.4, "M_max": 168})
    assert "Axles of 40 kN and 60 kN, from left to right, cross it 3 m apart" in str(exercise)
    assert "168" not in exercise.scene().description + " ".join(labels(exercise.scene()))
    assert "168 kN·m" in str(exercise.working())
    for typed, mistake in ((240, "axles-at-one-point"), (144, "load-left-out")):
        assert mistake in exercise.mark({"M_max": typed})["M_max"].mistakes
    assert exercise.mark({"ordinate_section": 2, "M_max": 140})["M_max"].verdict == "carried"


def test_the_greatest_moment_anywhere():
    exercise = bl.Exercise(bl.moving_loads(span(10), [40, 60], 3))
    # The resultant is 1.2 from the 60, which then stands 4.4 from the right.
    assert answers(exercise) == pytest.approx({"M_max": 100 * 4.4**2 / 10})
    assert exercise.mark({"M_max": 60 * 2.5 + 40})["M_max"].mistake == "peak-at-midspan"


def test_an_influence_line():
    line = bl.influence(bl.Beam(10, [bl.Pin(0), bl.Roller(8)]), "R_A")
    assert answers(bl.Exercise(line)) == {"ordinate_A": 1, "ordinate_C": -0.25}
    assert answers(bl.Exercise(line, ask="ordinate(2)")) == {"ordinate(2)": 0.75}


def test_a_books_letters_and_a_courses_notation():
    convention = bl.Convention(shear_symbol="T", moment_symbol="Mf", deflection="up", decimal=",")
    beam = bl.Beam(
        7.5,
        [bl.Pin(1.5), bl.Roller(7.5)],
        [bl.PointLoad(4.5, 4.5)],
        points={"A": 0, "B": 1.5, "C": 4.5, "D": 7.5},
        EI=1000,
        convention=convention,
    )
    exercise = bl.Exercise(beam, ask=["R_B", "Mf_C", "T(2.5)", "deflection_C"])
    text = repr(exercise)
    assert "7,5 m long, with a pin at B" in text and "Find Mf_C" in text
    assert "2,5 m from A" in text and "the deflection at C (upward is positive)" in text
    # PL³/48EI, downward.
    sheet = {"R_B": "2,25", "Mf_C": "6,75", "T(2.5)": 2.25, "deflection_C": "20,25 down"}
    assert all(exercise.mark(sheet).values())
    assert exercise.mark({"deflection_C": 20.25})["deflection_C"].mistake == "sign-convention"
    assert "the 4,5 kN load at C" in exercise.mark({"R_B": 0})["R_B"].feedback


def test_the_statement_prints_its_words():
    assert repr(bl.Exercise(BENT).statement).startswith("Beam AB is 6 m long")


@pytest.mark.parametrize(
    ("beam", "words"),
    [
        (span(6, [bl.UDL(2)], E="200 GPa", I="350e6 mm4"), "E = 200000 MPa. I = 350000000 mm⁴."),
        (span(4, [bl.UDL(10)], section=bl.Section.table(Z=200e3)), "Z 200000 mm³"),
        (bl.Beam.cantilever(4, [bl.PointLoad(20, 4)], EI="2000 - 250*x"), "EI = 2000 - 250*x"),
        (bl.Beam(14, loads=[bl.UDL(35, 3, 11), bl.UDL(-20)]), "has no supports"),
    ],
)
def test_every_way_of_giving_a_beam_makes_an_exercise(beam, words):
    exercise = bl.Exercise(beam)
    assert words in str(exercise.statement)
    assert all(exercise.mark(answers(exercise)).values())
    assert not any(exercise.mark({k: v * 1.37 + 1 for k, v in answers(exercise).items()}).values())


def test_a_warning_is_shown_with_the_exercise():
    with pytest.warns(bl.BeamWarning):
        exercise = bl.Exercise(span(30, [bl.UDL(200)], section=bl.Section.tee(2.4, 1.5, 0.2, 0.4)))
    assert exercise.warnings[0] in repr(exercise) and "Warning" in exercise._repr_markdown_()


@pytest.mark.slow
@pytest.mark.parametrize("topic", TOPICS)
def test_a_problem_in_us_units_is_the_same_kind_and_does_not_warn(topic):
    metric, us = (bl.Exercise.random(topic, seed=3, level=3, units=u) for u in ("kN-m", "kip-ft"))
    assert [q.target.kind for q in us.questions.values()] == [
        q.target.kind for q in metric.questions.values()
    ]
    assert not re.search(r"kN|\bmm?\b|MPa", repr(us)) and not us.warnings and not metric.warnings


@pytest.mark.slow
@pytest.mark.parametrize("topic", TOPICS)
def test_half_worked_leaves_the_rest_to_do(topic):
    whole, half = (bl.Exercise.random(topic, seed=2, worked=share) for share in (0, 0.5))
    assert set(half.questions) < set(whole.questions) and half.questions
    lines = [line for step in half.lead_in.steps for line in step.equations]
    # A slope-deflection equation names an end moment, but leaves it to be found.
    shown = {str(line.sides[0]) for line in lines if not line.sides[-1].is_named}
    assert not shown & {str(question.target.name) for question in half.questions.values()}
    assert "Now finish it" in half._repr_markdown_()
    with pytest.raises(bl.BeamError, match="worked already"):
        half.mark(answers(whole))


def test_wholly_worked():
    exercise = bl.Exercise(BENT, ask=["R_A"], worked=1)
    assert not exercise.questions and "R_A = 6 kN" in repr(exercise)
    with pytest.raises(bl.BeamError, match="share from 0 to 1"):
        bl.Exercise(BENT, worked=2)
