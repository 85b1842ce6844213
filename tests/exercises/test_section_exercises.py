"""Exercises on built-up sections and principal stresses, with mistakes worked by hand."""

import math
from itertools import product

import pytest
from support.proofs import assert_labels_are_clear, assert_working_is_true
from support.stressed import TIMBER, flitch

import beamlab as bl

BOARDS = bl.Exercise(
    bl.Section.rectangles([(50, 200), (200, 50)]).under(shear=3),
    ask=["centroid", "I", "first_moment", "shear_flow", "spacing(1.2, rows=2)"],
)
FLITCH = bl.Exercise(
    flitch().under(moment=20), ask=["I", "stress_max(timber)", "stress_max(steel)"]
)
POINT = bl.Exercise(TIMBER.under(moment=16, shear=160), ask=["principal(50)"])
BOARDS_I, SPACING = 113.5417e6, "spacing(1.2, rows=2)"


def test_right_answers():
    boards = {"centroid": 162.5, "I": "11354 cm4", "shear_flow": "16.5 kN/m", SPACING: 145.3}
    # σ = 12 and τ = 9, so the circle has its centre at 6 and a radius of √117.
    point = {"normal_at(50)": "12 MPa (T)", "shear_at(50)": 9, "major(50)": 16.82}
    point |= {"minor(50)": "4.82 compression", "greatest_shear(50)": 10.82, "angle(50)": "28.2°"}
    flitched = {"I": 328.6e6, "stress_max(timber)": 7.61, "stress_max(steel)": "121.7 N/mm2"}
    for exercise, answers in ((BOARDS, boards), (POINT, point), (FLITCH, flitched)):
        assert exercise.mark(answers).root is None
        assert exercise.mark(answers).score == len(answers)


@pytest.mark.parametrize(
    ("exercise", "key", "typed", "mistake"),
    [
        (BOARDS, "centroid", 125, "centroid-at-mid-depth"),
        (BOARDS, "centroid", 87.5, "distance-from-wrong-point"),
        (BOARDS, "I", 50 * 200**3 / 12 + 200 * 50**3 / 12, "parallel-axes-left-out"),
        (BOARDS, "first_moment", 10_000 * 25, "arm-from-joint"),
        (BOARDS, "first_moment", 50 * 162.5**2 / 2, "first-moment-at-axis"),
        (BOARDS, "shear_flow", 16.514 / 50, "stress-for-flow"),
        (BOARDS, SPACING, 72.67, "rows-left-out"),
        (FLITCH, "I", (150 * 250**3 + 10 * 200**3) / 12, "section-not-transformed"),
        (FLITCH, "I", (150 * 250**3 + 0.5 * 200**3) / 12, "modular-ratio-inverted"),
        (FLITCH, "stress_max(steel)", 121.712 / 20, "modular-ratio-misused"),
        (FLITCH, "stress_max(steel)", 7.607 * 20, "stress-at-wrong-level"),
        (FLITCH, "stress_max(timber)", 7.607 * 20, "modular-ratio-misused"),
        (POINT, "normal_at(50)", 24, "stress-at-wrong-level"),
        (POINT, "shear_at(50)", 12, "first-moment-at-axis"),
        (POINT, "major(50)", 6 + 15, "half-left-out"),
        (POINT, "major(50)", 12, "shear-left-out"),
        (POINT, "major(50)", math.sqrt(117), "centre-left-out"),
        (POINT, "minor(50)", 16.82, "principals-swapped"),
        (POINT, "greatest_shear(50)", 9, "shear-on-one-plane"),
        (POINT, "greatest_shear(50)", 2 * math.sqrt(117), "diameter-for-radius"),
        (POINT, "angle(50)", 56.31, "double-angle"),
        (POINT, "angle(50)", -28.15, "sign-convention"),
    ],
)
def test_a_usual_mistake_is_named(exercise, key, typed, mistake):
    assert mistake in exercise.mark({key: typed})[key].mistakes


def test_an_error_is_carried_forward():
    flow = 3000 * 500_000 / 1e8
    marks = BOARDS.mark({"I": 1e8, "first_moment": 5e5, "shear_flow": flow, SPACING: 2400 / flow})
    assert [mark.verdict for mark in marks.values()] == ["wrong", "wrong", "carried", "carried"]
    marks = POINT.mark({"normal_at(50)": 24, "shear_at(50)": 9, "major(50)": 27, "minor(50)": -3})
    assert (marks.root, marks.score) == ("normal_at(50)", 3)


@pytest.mark.parametrize(
    ("topic", "level", "units"),
    list(product(["built-up-sections", "principal-stress"], [1, 2, 3], ["kN-m", "kip-ft"])),
)
def test_a_random_problem_is_whole(topic, level, units):
    exercise = bl.Exercise.random(topic, seed=level, level=level, units=units)
    steps = exercise.working().steps
    assert_working_is_true(steps)
    assert_labels_are_clear(exercise.scene(width=320))
    assert "neutral axis" not in exercise.scene().description and not exercise.warnings
    for key, question in exercise.questions.items():
        (step,) = exercise.problem.worked_steps(question)
        sizes = [abs(line.sides[-1].evaluate()) for line in step.equations]
        assert pytest.approx(abs(question.answer)) in sizes
        assert exercise.wrong_answers(key)
    assert bl.Exercise.random(topic, seed=1, level=level, worked=0.5).questions


def test_a_lecturers_own_is_saved_and_varied():
    def answers(exercise):
        return {key: question.answer for key, question in exercise.questions.items()}

    for exercise in (BOARDS, FLITCH, bl.Exercise(flitch().under(5, 3, convention="continental"))):
        assert answers(bl.Exercise.from_dict(exercise.to_dict())) == answers(exercise)
        assert answers(eval(exercise.source("bl."))) == answers(exercise)  # noqa: S307
        assert answers(exercise.variant(3)) != answers(exercise)
    with pytest.raises(bl.BeamError, match="not a result of a section"):
        bl.Exercise(TIMBER.under(5), ask=["R_A"])


def test_a_seed_gives_the_same_problem_in_every_release():
    plated = bl.Exercise.random("built-up-sections", seed=1, level=3)
    assert [(p["width"], p["depth"], p["E"]) for p in plated.beam.section["parts"]] == [
        (100, 8, 200_000),
        (125, 225, 8000),
    ]
    assert "M = 10 kN·m and a shear force V = 13 kN" in str(plated.statement)
    assert "spacing(6, rows=2)" in plated.questions
    tee = bl.Exercise.random("principal-stress", seed=1, level=3)
    assert tee.beam.section == bl.Section.tee(150, 350, 20, 10) and "major(75)" in tee.questions
    assert "M = −30 kN·m, a shear force V = 130 kN and a thrust N = −100 kN" in str(tee.statement)
