"""The practice widget, its progress file and its resume codes."""

import json
import random
import re
import shutil
from base64 import b64encode
from contextlib import suppress
from pathlib import Path

import pytest
from support.paths import DATA
from support.widgets import User

import beamlab as bl
from beamlab.practice.log import Log
from beamlab.practice.progress import Place, Progress, Tally, read_progress
from beamlab.practice.resume import read_code, resume_code

SAMPLE = DATA / "progress-1.json"
# R_A = 27.75, R_B = 9.25 and M_C = 55.5.
BEAM = bl.Beam.simply_supported(8, [bl.PointLoad(37, at=2)])
SECRET = re.compile(r"(?<![\d.,])(27\.75|9\.25|55\.5)(?![\d,])")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def practise(*arguments, **keys):
    return User(bl.practice, *arguments, **keys)


def answer(user, **typed):
    for key, text in typed.items():
        user.use(key, text)
    user.use("Check")


def saved():
    return read_progress(Path("beamlab-progress.json").read_text(), "It")


@pytest.mark.parametrize("mode", ["values", "sketch", "concepts", "free-body"])
def test_showing_a_problem_gives_nothing_away_and_writes_nothing(mode, folder):
    user = practise(BEAM, mode=mode)
    user.use("Progress", True)
    assert "37 kN" in user.page and not user.view.message
    assert not SECRET.search(user.page + user.state.still())
    user.use("Next problem")
    assert user.state.exercise.topic == "simply-supported"
    assert list(folder.iterdir()) == []


def test_hints_lead_from_a_nudge_to_the_worked_step():
    user = practise(bl.Exercise(BEAM, ask=["M_C"]))
    for label, words in (("Hint", "Which side has fewer"), ("Next hint", "multiply each force")):
        user.use(label)
        assert words in user.page and not SECRET.search(user.page)
    user.use("Worked step")
    assert "55.5" in user.page
    answer(user, M_C="55.5")
    assert saved().tallies == {"own": Tally(tried=1, solved=0)}


def test_attempts_marks_and_the_solution():
    user = practise(bl.Exercise(BEAM, ask=["R_A", "M_C"]))
    answer(user, R_A="<script>")
    assert "&lt;script&gt;" in user.page and not saved().tallies
    answer(user, R_A="20", M_C="40")
    answer(user)
    assert "1 of 2 (0 right, and 1 wrong but carried forward)" in user.page and not user.view.pane
    assert next(iter(saved().records.values())).attempts == {"R_A": 1, "M_C": 1}
    answer(user, R_A="27,75", M_C="111/2")
    answer(user)
    assert "Take moments about B" in "".join(user.view.pane)
    assert saved().tallies == {"own": Tally(tried=1, solved=1)}


def test_a_sketch_by_keyboard_on_the_tension_side():
    user = practise(BEAM.replace(convention="tension-side"), mode="sketch")
    for handle, times in (("shear.0.first", 5), ("shear.0.last", 5), ("shear.1.first", -8)):
        user.press(handle, up=times)
    user.press("shear.1.last", up=-3)
    user.press("moment.0.last", up=-6)
    assert not SECRET.search(user.page)
    user.use("Mark and reveal")
    assert user.page.count("The shape is right") == 2 and "55.5" in user.view.picture
    assert saved().tallies == {"own": Tally(tried=1, solved=1)}


def test_concept_questions_explain_each_choice():
    user = practise(BEAM, mode="concepts")
    assert "no net couple" not in user.page
    user.use("Both jump")
    assert "There is no net couple at C, so the moment does not jump" in user.page
    user.use("Only the shear jumps")
    user.use("Next question")
    assert "Question 2 of" in practise(BEAM, mode="concepts").page


def test_progress_survives_a_restart_and_two_widgets_share_the_file():
    first, second = practise("couples"), practise("cantilever", level=1)
    answer(first, R_A="12345")
    answer(second, R_A="1")
    again = practise("couples")
    assert (
        again.state.exercise.beam == first.state.exercise.beam
        and again.control("R_A").value == "12345"
    )
    assert "Not right" in again.page
    assert set(saved().tallies) == {"couples/2", "cantilever/1"}


def test_a_resume_code_brings_back_the_problem_and_the_tallies():
    old = practise("overhanging", level=3, seed=123456, progress=None)
    answer(old, R_A="1")
    old.use("Next problem")
    code = re.search(r'bl-code">([^<]*)', old.page)[1]
    new = practise("cantilever")
    new.use("Progress", True)
    new.use("Resume code", code[:-2])
    assert "wrong or missing" in new.view.message
    new.use("Resume code", code.lower().replace("0", "o").replace("-", " "))
    assert (new.state.exercise.topic, new.state.exercise.level, new.state.exercise.seed) == (
        "overhanging",
        3,
        123457,
    )
    assert saved().tallies == {"overhanging/3": Tally(1, 0)} and len(code) < 25


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_uploaded_download_brings_back_its_problem(encoding):
    user = practise("cantilever", progress=None)
    content = b64encode(SAMPLE.read_text("utf-8").encode(encoding)).decode()
    user.use("Progress", True)
    user.use("Open a download", f"mine.json\n{content}")
    assert (user.state.exercise.topic, user.state.exercise.seed) == ("couples", 7)


def test_the_first_formats_still_open():
    shutil.copy(SAMPLE, "beamlab-progress.json")
    user = practise("couples")
    assert user.state.exercise.seed == 7 and user.control("R_B").value == "28 kN"
    assert "Marks: 1 of 11." in user.page
    user.use("Task", "Sketch the diagrams")
    assert "Shear just right of A: 4" in user.view.picture
    progress, place = read_code("045G-23G0-0C19-D38")
    assert (place, progress.tallies) == (Place("couples", 2, 7, "sketch"), {"own": Tally(3, 2)})
    assert read_code("04DG-41TT-DZNG-2754")[1] == Place("deflection", 3, "Zoë", "concepts")


@pytest.mark.parametrize(
    ("text", "message"), [("notes", "not a progress file"), ('{"beamlab_progress": 2}', "newer")]
)
def test_a_file_that_cannot_be_read_is_left_whole(text, message):
    Path("beamlab-progress.json").write_text(text)
    user = practise(BEAM)
    answer(user, R_A="27.75")
    assert message in user.page and "Correct" in user.page
    assert Path("beamlab-progress.json").read_text() == text


def test_a_folder_that_cannot_be_written_to_does_not_stop_the_marking():
    user = practise(BEAM, progress="missing/work.json")
    answer(user, R_A="27.75")
    assert "not being saved" in user.page and "Correct" in user.page


def test_damaged_codes_and_files_are_refused_politely():
    chance = random.Random(3)
    code = resume_code(Progress({"own": Tally(300, 2)}), Place("stress", 1, -5, "values"))
    assert read_code(code)[1].seed == "-5"
    for _ in range(500):
        k = chance.randrange(len(code))
        with pytest.raises(bl.BeamError):
            read_code(
                code[:k] + chance.choice(["UU", "é", "77", "=", "\0", "ZZZZZZZZ"]) + code[k + 1 :]
            )
    text, opened = SAMPLE.read_text(), 0
    values = list(re.finditer(r'(?<=: )("[^"]*"|\d+)|[\d.]+|\[[^][]*\]', text))
    for _ in range(500):
        found = chance.choice(values)
        junk = chance.choice(["null", "[]", "{}", "1e999", "-1", '"\\ud800"', "[" * 9999, "[1]"])
        with suppress(bl.BeamError):
            progress = read_progress(text[: found.start()] + junk + text[found.end() :], "It")
            opened += bool(json.loads(progress.to_json()) and resume_code(progress, None))
    assert 0 < opened < 400


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"problem": "overhang"}, "Did you mean"),
        ({"problem": 3}, "not a topic, a beam or an exercise"),
        ({"problem": BEAM, "level": 2}, "go with a topic"),
        ({"mode": "concept"}, 'Did you mean "concepts"'),
        ({"problem": BEAM.with_loads(bl.PointLoad(1, k / 8) for k in range(60))}, "ask="),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(bl.BeamError, match=message):
        bl.practice(**arguments)


def test_a_task_that_does_not_suit_the_beam_says_why_and_leaves_the_last_one():
    many = BEAM.with_loads(bl.PointLoad(1, k / 2) for k in range(1, 15))
    user = practise(bl.Exercise(many, ask=["R_A"]))
    user.use("Task", "Sketch the diagrams")
    assert "can be sketched" in user.view.message and user.control("Task").value == "values"


def test_the_menus_choose_another_problem_and_come_back_to_the_set_one():
    user = practise(BEAM)
    assert user.control("Level").disabled
    user.use("Topic", "couples")
    user.use("Level", "3")
    assert (user.state.exercise.topic, user.state.exercise.level) == ("couples", 3)
    user.use("Topic", "the set beam")
    assert user.state.exercise.beam == BEAM


def test_an_empty_progress_file_is_a_fresh_start():
    Path("beamlab-progress.json").touch()
    assert Log("beamlab-progress.json").trouble == ""
