"""What the widget does with each kind of exercise and each task."""

import re
import shutil

import pytest
from support.paths import DATA
from support.widgets import User, words

import beamlab as bl
from beamlab.exercises.problems import TOPICS
from beamlab.practice.progress import MOST_ATTEMPTS, Place, Tally
from beamlab.practice.resume import read_code

# R_A = 27.75, R_B = 9.25 and M_C = 55.5.
BEAM = bl.Beam.simply_supported(8, [bl.PointLoad(37, at=2)])
# The resultant is 27 kN, 4.5 m from the wall.
BALCONY = bl.Beam.cantilever(6, [bl.UDL(9, start=3, end=6)])
PLANK = bl.Exercise(
    bl.Beam.simply_supported("L", [bl.PointLoad("P", at="L/4")], symbols={"L": 6, "P": 5}),
    statement="A plank of {L} carries {P}.",
    vary={"L": (4, 12, 0.5), "P": [5, 8, 10]},
    ask=["R_A"],
)


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def answer(user, **typed):
    for key, text in typed.items():
        user.use(key, text)
    user.use("Check")


def solve(user):
    answer(user, **{key: q.answer for key, q in user.state.exercise.questions.items()})


def attended(user):
    """The words of the question that the page is told to bring into view."""
    assert user.page.count("data-attend") == 1
    return words(user.page.split("data-attend")[1].split("bl-question")[0])


def test_the_root_error_leads_and_carried_marks_are_no_ticks():
    user = User(bl.practice, bl.Exercise(BEAM, ask=["R_A", "R_B", "V_A", "M_C"]))
    assert "data-attend" not in user.page
    # R_A follows from R_B by vertical balance, so the root is not the first box.
    answer(user, R_A="20", R_B="17", V_A="20", M_C="40")
    assert "(0 right, and 3 wrong but carried forward). Start with RB." in words(user.page)
    assert "✓" not in user.page and user.page.count("↳") == user.page.count("bl-is-carried") == 3
    assert "reaction at B" in attended(user) and user.page.count("bl-is-root") == 1
    before = re.search(r'data-attend="\d+"', user.page)[0]
    user.use("Check")
    assert before not in user.page


def test_the_free_body_is_drawn_as_answered_and_marked():
    user = User(bl.practice, BALCONY, mode="free-body")
    user.use("a vertical force", True)
    answer(user, W_BC="9", x_BC="4.5")
    assert "Start with the wall at A" in user.page and "stops the beam turning" in user.page
    assert "mixed up with its total" in user.page and "27" not in words(user.page).split("code")[0]
    assert "Reaction R_A" in user.view.picture and "M_RA" not in user.view.picture
    assert user.state._standing_().share == pytest.approx(1 / 3)
    user.use("a moment", True)
    answer(user, W_BC="27 kN")
    assert "Marks: 3 of 3." in user.page and "Reaction M_RA" in user.view.picture
    assert User(bl.practice, BALCONY, mode="free-body").state._standing_().share == 1


def test_the_free_body_can_be_shown():
    user = User(bl.practice, BALCONY, mode="free-body")
    user.use("Show solution")
    assert "a vertical force, a horizontal force and a moment" in user.page
    assert "27 kN" in user.view.picture


def draw(user, way):
    for handle, times in (("shear.0.first", 5), ("shear.0.last", 5), ("shear.1.first", -8)):
        user.press(handle, up=times * way)
    user.press("shear.1.last", up=-3 * way)


def test_a_sketch_is_checked_unrevealed_and_tried_again():
    user = User(bl.practice, BEAM, mode="sketch")
    draw(user, -1)
    user.use("Check")
    assert user.page.count("✗") == 1 and "upside down" in user.page and "Not drawn" in user.page
    draw(user, 2)
    user.press("moment.0.first", up=4)
    user.use("Check")
    assert "Look again at A. Does anything there turn the beam" in user.page
    assert "27.75" not in user.page and user.state._standing_().share == 0.5
    user.press("moment.0.first", up=-4)
    user.press("moment.0.last", up=6)
    user.use("Check")
    assert "55.5" in user.view.picture and user.state._standing_().share == 1


def test_an_answer_earns_nothing_once_it_is_shown():
    user = User(bl.practice, bl.Exercise(BEAM, ask=["R_A", "M_C"]))
    for _ in range(3):
        user.use("hint M_C")
    assert "How to find" in words(user.view.pane)
    solve(user)
    assert user.state._standing_().share == 0.5


def test_the_first_attempt_and_the_last_before_help_are_kept():
    user = User(bl.practice, bl.Exercise(BEAM, ask=["R_A"]), progress=None)
    answer(user, R_A="1")
    answer(user, R_A="2")
    user.use("Show solution")
    for guess in range(3, 16):
        answer(user, R_A=guess)
    kept = [attempt.answers["R_A"] for attempt in user.state._task.record.history["values"]]
    assert kept[:2] == ["1", "2"] and kept[-1] == "15" and len(kept) == MOST_ATTEMPTS


@pytest.mark.slow
@pytest.mark.parametrize("topic", TOPICS)
def test_every_topic_has_hints_a_solution_and_only_the_tasks_that_suit_it(topic):
    user = User(bl.practice, topic, seed=1, level=1, units="kip-ft", progress=None)
    exercise = user.state.exercise
    assert "kip" in user.page and "kN" not in user.page
    for _ in range(3):
        user.use(f"hint {list(exercise.questions)[-1]}")
    assert len(user.view.pane) > 1
    solve(user)
    assert not user.view.message and "✗" not in user.page
    menu = user.control("Task").options
    assert set(menu.values()) == set(exercise.problem.tasks)
    for title in menu:
        user.use("Task", title)
        assert not user.view.message


def test_a_topic_without_the_task_in_hand():
    user = User(bl.practice, "cantilever", mode="sketch")
    user.use("Topic", "influence-lines")
    assert user.control("Task").value == "values"
    with pytest.raises(bl.BeamError, match='no task "sketch"'):
        bl.practice("influence-lines", mode="sketch")


def test_the_help_fades():
    user = User(bl.practice, "overhanging", seed=3, worked=1)
    assert "worked for you" in user.page and "Results" in words(user.view.pane)
    user.use("Next problem")
    assert "Now finish it" in user.page and "Take moments" in words(user.view.pane)
    assert "R_A" not in [control.key for control in user.controls]
    user.use("Next problem")
    assert user.state.exercise.worked == 0.5
    solve(user)
    user.use("Next problem")
    assert user.state.exercise.worked == 0 and user.control("R_A") and not user.view.pane


def test_units_and_the_share_worked_have_their_own_records_and_codes():
    first = User(bl.practice, "cantilever", seed=5, units="kip-ft", worked=0.5)
    key = list(first.state.exercise.questions)[-1]
    answer(first, **{key: "123"})
    for options in ({}, {"units": "kip-ft"}, {"worked": 0.5}):
        assert User(bl.practice, "cantilever", seed=5, **options).control(key).value == ""
    other = User(bl.practice, progress=None)
    other.state._resume_(first.state._standing_().resume_code)
    assert other.state.exercise.to_dict() == first.state.exercise.to_dict()


def test_saved_samples_with_units_and_a_free_body_still_open():
    progress, place = read_code("0810-62GD-DDMQ-0BB6-EKT0-60G1-02EP-4")
    assert place == Place("cantilever", 2, 5, "free-body", "kip-ft", 0.5)
    assert progress.tallies == {"cantilever/2": Tally(1, 0)}
    shutil.copy(DATA / "progress-1-attempts.json", "beamlab-progress.json")
    user = User(bl.practice, "cantilever", seed=5, units="kip-ft", worked=0.5, mode="free-body")
    assert user.control("a vertical force").value and "stops the beam turning" in user.page


def test_an_own_question_is_dealt_in_variants_and_reopens_where_it_was():
    bl.save(PLANK, "plank.toml")
    user = User(bl.practice, "plank.toml", seed=7)
    assert "A plank of 6 m carries 10 kN." in words(user.page)
    user.use("Next problem")
    assert user.state.exercise.beam == PLANK.variant(8).beam
    answer(user, R_A="1")
    again = User(bl.practice, PLANK)
    assert again.state.exercise.seed == 8 and again.control("R_A").value == "1"


def test_two_trains_on_one_beam_are_two_problems():
    span = bl.Beam.simply_supported(10)
    light, heavy = (bl.Exercise(bl.moving_loads(span, [w], quantity="M", at=4)) for w in (40, 60))
    answer(User(bl.practice, light), M_max="96")
    assert User(bl.practice, heavy).control("M_max").value == ""


def test_a_set_beam_saved_by_the_first_release_comes_back():
    shutil.copy(DATA / "progress-1-own.json", "beamlab-progress.json")
    user = User(bl.practice, BEAM)
    assert user.control("R_A").value == "27.75" and "Correct" in user.page


def test_a_slip_of_units_is_shown():
    with pytest.warns(bl.BeamWarning):
        exercise = bl.Exercise(BEAM.replace(EI=350e9))
    assert exercise.warnings[0] in User(bl.practice, exercise).view.warnings
