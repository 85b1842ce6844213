"""The practice topics that ask for a hand method's own steps."""

from hashlib import sha256
from itertools import product

import pytest
from support.movements import stated_values

import beamlab as bl
from beamlab.exercises.methods import areas, joints, superposition, virtual_work
from beamlab.exercises.methods.problem import HandMethod, MethodProblem
from beamlab.exercises.problems import LEVELS

TOPICS = [
    "moment-distribution",
    "slope-deflection",
    "moment-area",
    "conjugate-beam",
    "virtual-work",
]
TOPICS += ["superposition"]
TWO_SPANS = bl.Beam(
    10, [bl.Fixed(0), bl.Roller(6), bl.Roller(10)], [bl.UDL(20, 0, 6), bl.PointLoad(40, 8)]
)
SETTLING = bl.Beam(
    10, [bl.Fixed(0), bl.Roller(4, settlement=0.01), bl.Fixed(10)], [bl.UDL(12)], EI=20_000
)
OVERHANG = bl.Beam(8, [bl.Pin(0), bl.Roller(6)], [bl.PointLoad(12, 8)], EI=8000)
CANTILEVER = bl.Beam.cantilever(4, [bl.UDL(6)], EI=8000)


def posed(beam, route, **method):
    return bl.Exercise(MethodProblem(bl.solve(beam), HandMethod("", route, **method)))


DISTRIBUTION = posed(TWO_SPANS, joints.moment_distribution, reactions="moment-distribution")
ROTATION = posed(SETTLING, joints.slope_deflection, reactions="slope-deflection")
PINNED_ROTATION = posed(TWO_SPANS, joints.slope_deflection, reactions="slope-deflection")
AREA = posed(CANTILEVER, areas.moment_area, deflection="moment-area")
CONJUGATE = posed(OVERHANG, areas.conjugate_beam, deflection="conjugate-beam")
PROPPED = bl.Beam(6, [bl.Fixed(0), bl.Roller(6)], [bl.PointLoad(12, 2), bl.UDL(10)])
CASES = posed(PROPPED, superposition.superposition, reactions="superposition")
WORK = posed(OVERHANG, virtual_work.virtual_work, deflection="virtual-work")


def answers_of(exercise):
    return {key: question.answer for key, question in exercise.questions.items()}


@pytest.mark.parametrize(
    ("exercise", "answers"),
    [
        (
            DISTRIBUTION,
            {"FEM_AB": -60, "FEM_BC": -20, "DF_BA": 8 / 17, "CO_BC": -10, "U_B": 30}
            | {"CO_AB": -7.059, "M_AB": -67.059, "M_BA": 45.882, "R_B": 87.941},
        ),
        (
            ROTATION,
            {"FEM_AB": -16, "FEM_BC": -36, "psi_AB": 0.0025, "psi_BC": -1 / 600, "theta_B": 0.00185}
            | {"M_AB": -72.5, "M_BA": -22, "M_CB": 81.667, "R_B": 19.097},
        ),
        (
            CASES,
            {
                "EI_delta_1": 128,
                "EI_delta_2": 1620,
                "EI_delta_3": -72,
                "R_B": 24.278,
                "R_A": 47.722,
            },
        ),
        (AREA, {"area_1": -64, "centroid_1": 1, "EI_slope_B": 64, "deflection_B": 24}),
        (
            CONJUGATE,
            {"area_1": -72, "centroid_1": 4, "area_2": -24, "centroid_2": 20 / 3}
            | {"EI_slope_B": 48, "deflection_C": 16},
        ),
        (
            WORK,
            {"M_B": -24, "unit_moment_B": -2, "integral_AB": 96, "integral_BC": 32}
            | {"deflection_C": 16},
        ),
    ],
)
def test_the_questions_of_textbook_beams(exercise, answers):
    assert list(exercise.questions) == list(answers)
    assert answers_of(exercise) == pytest.approx(answers, rel=1e-4)
    assert all(exercise.mark(answers).values())


@pytest.mark.parametrize(
    ("exercise", "key", "typed", "mistake"),
    [
        (DISTRIBUTION, "FEM_AB", -90, "free-moment-for-fixed"),
        (DISTRIBUTION, "FEM_AB", 60, "sign-convention"),
        (DISTRIBUTION, "DF_BA", 0.4, "pinned-end-as-fixed"),
        (DISTRIBUTION, "DF_BA", "9/17", "factors-swapped"),
        (DISTRIBUTION, "U_B", 40, "carry-over-left-out"),
        (DISTRIBUTION, "CO_AB", -14.12, "carry-over-not-halved"),
        (DISTRIBUTION, "M_AB", -60, "carry-over-left-out"),
        (DISTRIBUTION, "M_AB", -66, "pinned-end-as-fixed"),
        (DISTRIBUTION, "M_BA", 74.12, "balance-not-reversed"),
        (DISTRIBUTION, "R_B", 80, "end-moments-left-out"),
        (PINNED_ROTATION, "theta_B", -24, "pinned-end-as-fixed"),
        (ROTATION, "theta_B", 0.0006, "settlement-left-out"),
        (ROTATION, "M_AB", -56.5, "fixed-end-moment-left-out"),
        (CASES, "EI_delta_1", 32, "deflection-at-wrong-place"),
        (CASES, "EI_delta_2", 360, "slope-for-deflection"),
        (CASES, "R_B", 22.5, "load-left-out"),
        (AREA, "area_1", -128, "wrong-parabola"),
        (AREA, "area_1", -96, "parabola-as-triangle"),
        (AREA, "centroid_1", 1.5, "centroid-of-parabola"),
        (AREA, "centroid_1", 3, "centroid-from-wrong-end"),
        (AREA, "deflection_B", 20, "centroid-of-parabola"),
        (CONJUGATE, "EI_slope_B", 24, "lever-arm-from-wrong-end"),
        (CONJUGATE, "deflection_C", 4, "support-slope-left-out"),
        (WORK, "unit_moment_B", -24, "real-load-for-unit"),
        (WORK, "integral_AB", 72, "unit-moment-averaged"),
        (WORK, "deflection_C", 12, "stretch-left-out"),
    ],
)
def test_the_usual_mistakes_are_named(exercise, key, typed, mistake):
    assert mistake in exercise.mark({key: typed})[key].mistakes


@pytest.mark.parametrize(
    ("exercise", "own", "root"),
    [
        (
            DISTRIBUTION,
            {"DF_BA": 0.4, "CO_AB": -6, "M_AB": -66, "M_BA": 48, "R_B": 89},
            "DF_BA",
        ),
        (CASES, {"EI_delta_1": 32, "R_B": 22.94, "R_A": 49.06}, "EI_delta_1"),
        (AREA, {"centroid_1": 1.5, "deflection_B": 20}, "centroid_1"),
        (CONJUGATE, {"area_1": -144, "EI_slope_B": 96, "deflection_C": 28}, "area_1"),
        (WORK, {"M_B": -12, "integral_AB": 48, "integral_BC": 16, "deflection_C": 8}, "M_B"),
    ],
)
def test_one_error_is_carried_through_every_later_step(exercise, own, root):
    marks = exercise.mark(answers_of(exercise) | own)
    assert marks.root == root and marks.score == marks.out_of - 1
    assert {key for key, mark in marks.items() if mark.verdict == "carried"} == set(own) - {root}


def test_factors_and_rotations_have_their_own_units():
    assert DISTRIBUTION.questions["DF_BA"].unit == ""
    assert [ROTATION.questions[key].unit for key in ("psi_AB", "theta_B")] == ["rad", "rad"]
    typed = {"theta_B": "1.85e-3 rad clockwise", "psi_BC": "1/600 anticlockwise"}
    assert all(ROTATION.mark(typed).values())
    assert PINNED_ROTATION.mark({"theta_B": "-21.18 kN m2"})["theta_B"].correct


def test_a_slip_that_an_earlier_answer_rules_out_is_not_blamed():
    marks = DISTRIBUTION.mark({"DF_BA": "8/17", "M_AB": -66})
    assert not marks["M_AB"].mistakes


def test_absurd_answers_are_only_wrong():
    exercise = bl.Exercise.random("moment-distribution", seed=1, level=3)
    marks = exercise.mark(dict.fromkeys(exercise.questions, 1e12))
    assert marks.root == "FEM_AB" and not any(marks.values())


@pytest.mark.slow
@pytest.mark.parametrize(("topic", "level"), list(product(TOPICS, LEVELS)))
def test_each_stage_agrees_with_the_solver_and_with_the_working(topic, level):
    upward = bl.Convention(deflection="up", moment_symbol="Mf", shear_symbol="T")
    for seed, options in enumerate([{}, {"convention": upward}, {"units": "kip-ft"}]):
        exercise = bl.Exercise.random(topic, seed=seed, level=level, **options)
        stated = stated_values(exercise.working().steps)
        for key, question in exercise.questions.items():
            assert exercise.problem.route.values[key] == pytest.approx(question.answer)
            if (name := str(question.target.name)) in stated:
                assert stated[name] == pytest.approx(question.answer, rel=1e-3), key
            else:
                assert question.target.kind in ("carry-over", "end-moment", "integral"), key


def test_a_seed_gives_the_same_problem_in_every_release():
    made = [bl.Exercise.random(t, seed=s, level=k) for t, k, s in product(TOPICS, LEVELS, (0, 1))]
    facts = [sorted((k, f"{v:.6g}") for k, v in answers_of(each).items()) for each in made]
    assert sha256(repr(facts).encode()).hexdigest()[:16] == "5302a4fdebaf807f"


def test_a_worksheet_keeps_the_topics_own_method():
    exercise = bl.Exercise.random("moment-distribution", seed=1)
    assert "Distribute the moments" in str(exercise.working(reactions="force"))
