"""Wrong answers about frames: the mistakes that are named, and the errors that are carried."""

from itertools import product

import pytest
from support.frames.student import Student

import beamlab as bl

PORTAL = bl.examples["portal"]
# R_A = 20, H_A = -15, R_D = 40; M_B = 60; the beam's moment peaks at 80, 2 m from B.
GABLE = bl.examples["three-hinged-gable"]
TRUSS = bl.examples["truss"]
SQUARE = {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)}
STIFF_BEAM = ["A-B", {"start": "B", "end": "C", "EI": 3}, "C-D"]


def dealt(topic, levels, seeds=4):
    for level, seed in product(levels, range(seeds)):
        yield bl.Exercise.random(topic, seed=seed, level=level, units=("kN-m", "kip-ft")[seed % 2])


@pytest.mark.parametrize("topic", ["frames", "trusses"])
def test_a_student_who_makes_no_mistake_gets_every_mark(topic):
    for exercise in dealt(topic, (1, 2, 3)):
        marks = exercise.mark(Student(exercise.beam).answers(exercise.questions))
        assert [key for key, mark in marks.items() if not mark] == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("mistake", "topic", "levels", "is_made_once"),
    [
        ("thrust-left-out", "frames", [3], True),
        ("hinge-for-whole-frame", "frames", [3], True),
        ("horizontal-load-arm", "frames", [1, 2, 3], False),
        ("horizontal-load-arm", "trusses", [1, 3], True),
        ("axial-and-shear-swapped", "frames", [1, 2, 3], False),
        ("length-for-run", "frames", [3], False),
        ("run-for-length", "frames", [3], False),
        ("sine-for-cosine", "frames", [2, 3], False),
        ("sine-for-cosine", "trusses", [1, 2, 3], False),
        ("tension-for-compression", "trusses", [1, 2], False),
        ("tension-for-compression", "frames", [1, 3], False),
    ],
)
def test_a_planted_mistake_is_named_where_it_first_shows(mistake, topic, levels, is_made_once):
    shown = 0
    exercises = list(dealt(topic, levels, seeds=9 // len(levels)))
    if topic == "frames":
        exercises += [bl.Exercise(GABLE), bl.Exercise(GABLE.with_loads(GABLE.loads[1]))]
    for exercise in exercises:
        marks = exercise.mark(Student(exercise.beam, mistake).answers(exercise.questions))
        if all(marks.values()):
            continue
        shown += 1
        assert mistake in marks[marks.root].mistakes, (exercise.source(), marks)
        if is_made_once:
            # All that comes after the reactions was worked rightly from them.
            later = [k for k, q in exercise.questions.items() if q.target.kind != "reaction"]
            assert all(marks[key].credit for key in later), (exercise.source(), marks)
    assert shown >= 2


def verdicts(frame, answers):
    marks = bl.Exercise(frame, ask=list(answers)).mark(answers)
    return {key: (mark.verdict, *mark.follows) for key, mark in marks.items()}


def test_an_error_is_carried_through_the_reactions_to_the_peak_in_its_new_place():
    # With R_D = 35, R_A = 25: the shear is zero at 2.5 m, where M = 60 + 25²/20.
    assert verdicts(PORTAL, {"R_A": 25, "R_D": 35, "N_AB": -25, "M_BC_max": 91.25}) == {
        "R_A": ("carried", "R_D"),
        "R_D": ("wrong",),
        "N_AB": ("carried", "R_A"),
        "M_BC_max": ("carried", "R_A"),
    }


@pytest.mark.parametrize("shear", ["left-up", "left-down"])
def test_an_error_goes_along_a_member_and_round_a_corner(shear):
    way = 1 if shear == "left-up" else -1
    frame = PORTAL.replace(convention=bl.Convention(shear=shear))
    answers = {"N_AB": -27, "V_AB": 17 * way, "M_B": 68, "N_BC": 2, "V_BC": 27 * way}
    assert verdicts(frame, answers) == {
        "N_AB": ("wrong",),
        "V_AB": ("wrong",),
        "M_B": ("carried", "V_AB"),
        "N_BC": ("carried", "V_AB"),
        "V_BC": ("carried", "N_AB"),
    }


def test_an_error_goes_round_a_corner_whose_members_run_opposite_ways():
    frame = PORTAL.replace(members=["A-B", "C-B", "C-D"])
    assert verdicts(frame, {"M_BA": 53, "M_BC": -53})["M_BC"] == ("carried", "M_BA")
    assert verdicts(frame, {"M_BA": 53, "M_BC": -67})["M_BC"] == ("wrong",)


def test_an_error_goes_from_joint_to_joint_and_one_error_is_always_the_students_own():
    # At D, with N_AD = -35 for -30: 0.8 × 35 - 16 = 0.8 N_DB.
    assert verdicts(TRUSS, {"N_AD": -35, "N_DB": 15}) == {
        "N_AD": ("wrong",),
        "N_DB": ("carried", "N_AD"),
    }


def test_swapped_reactions_earn_nothing_and_an_unbalanced_pair_is_told_so():
    marks = bl.Exercise(PORTAL).mark({"R_A": 40, "R_D": 20})
    assert marks.score == 0 and "reactions-swapped" in marks["R_A"].mistakes
    marks = bl.Exercise(PORTAL).mark({"R_A": 27.3, "H_A": -15, "R_D": 40})
    assert "do not balance vertically: 7.3 kN is left over" in marks["R_A"].feedback


def test_the_mistakes_on_indeterminate_portals():
    pins, walls = [bl.Pin("A"), bl.Pin("D")], [bl.Fixed("A"), bl.Fixed("D")]
    exercise = bl.Exercise(bl.Frame(SQUARE, STIFF_BEAM, pins, [bl.UDL(13, on="B-C")]))

    def thrust(ratio):
        return 13 * 6**2 / (4 * 4 * (2 * ratio * 4 / 6 + 3))

    assert exercise.mark({"H_A": thrust(3)})["H_A"]
    for key, value, mistake in (
        ("H_A", thrust(1), "rigidities-taken-equal"),
        ("H_A", 0, "thrust-left-out"),
        ("M_C", -13 * 6**2 / 12, "corner-as-wall"),
        ("M_B", -13 * 6**2 / 12, "corner-as-wall"),
        ("M_B", 0, "corner-as-pin"),
    ):
        assert mistake in exercise.mark({key: value})[key].mistakes, (key, mistake)
    swaying = bl.Frame(SQUARE, STIFF_BEAM, walls, [bl.PointLoad(10, at="B", angle=0)])
    assert "sway-left-out" in bl.Exercise(swaying).mark({"M_B": 0})["M_B"].mistakes


def test_a_mistake_is_named_in_letters():
    snow = GABLE.replace(loads=[bl.UDL("w", on="B-C", per="horizontal")], symbols={"w": 4})
    exercise = bl.Exercise(snow, ask=["R_A", "R_E"])
    # The load is 6w, a quarter of the way across; the rafter is √40 long.
    assert all(exercise.mark({"R_A": "9w/2", "R_E": "1.5w"}).values())
    assert exercise.mark({"R_E": "1.581w"})["R_E"].mistake == "length-for-run"
    assert exercise.mark({"R_E": "w/4"})["R_E"].mistake == "spread-not-multiplied"


def test_a_force_is_read_with_its_words_and_a_wrong_sign_is_told_once():
    exercise = bl.Exercise(TRUSS)
    assert all(exercise.mark({"N_AD": "30 kN (C)", "N_AB": "18 tension", "RA": "24 up"}).values())
    assert exercise.mark({"N_AD": 30})["N_AD"].mistakes == ("tension-for-compression",)
    assert exercise.mark({"N_AD": -24})["N_AD"].mistake == "force-not-resolved"
