"""Hand in, and the report on a class's hand-ins."""

import csv
import io
import json
import random
import re
import shutil
import zipfile
from pathlib import Path

import pytest
from support.paths import DATA
from support.widgets import User, words

import beamlab as bl
from beamlab.cli import main
from beamlab.exercises.problems import TOPICS

# R_A = 11 and R_B = 7, or 8 and 4 without the second load. M(3) = 21.
BEAM = bl.Beam.simply_supported(6, [bl.PointLoad(12, at=2), bl.PointLoad(6, at=3)], title="Plank")
PLANK = bl.Exercise(BEAM, ask=["R_A", "R_B", "M(3)"])
RIGHT, FORGETFUL = {"R_A": "11", "R_B": "7", "M(3)": "21"}, {"R_A": "14", "R_B": "4", "M(3)": "30"}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in").mkdir()


def answer(user, answers):
    for key, text in answers.items():
        user.use(key, text)
    user.use("Check")


def downloaded(user, name, number=""):
    user.use("Hand in")
    user.use("Your name", name)
    user.use("Student ID, if any", number)
    user.use("Download my work")
    return user.frames[-1]["downloads"][0]


def hand_in(name, *attempts, number="", exercise=PLANK):
    user = User(bl.practice, exercise, progress=None)
    for answers in attempts:
        answer(user, answers)
    return downloaded(user, name, number)[2]


def put(**files):
    for name, text in files.items():
        Path("in", f"{name}.json").write_text(text, "utf-8")


def marked(work="in", **options):
    made = bl.report(work, overwrite=True, **options)
    rows = csv.DictReader(io.StringIO(made.gradebook.read_text("utf-8-sig")))
    return made, {row["Name"]: row for row in rows}, made.page.read_text("utf-8")


def test_hand_in_needs_a_name_and_some_work_and_keeps_the_name():
    user = User(bl.practice, PLANK)
    user.use("Hand in")
    user.use("Download my work")
    assert "Type your name first" in user.page
    user.use("Your name", "../Student Öne")
    user.use("Download my work")
    assert "nothing to hand in" in user.page and not user.frames[-1]["downloads"]
    answer(user, FORGETFUL)
    other = User(bl.practice, "cantilever", seed=1)
    other.use("R_A", "5")
    other.use("Hand in")
    other.use("Download my work")
    name, kind, text = other.frames[-1]["downloads"][0]
    assert (name, kind) == ("hand-in-Student-Öne.json", "application/json")
    first, unchecked = (work["attempts"] for work in json.loads(text)["work"])
    assert first[0]["answers"] == FORGETFUL and first[0]["mistakes"]["R_B"] == "load-left-out"
    assert unchecked[0]["answers"] == {"R_A": "5"}


def test_a_class_is_marked_with_errors_carried_forward():
    put(
        a=hand_in("Student A", RIGHT, number="007"),
        b=hand_in("Student B", FORGETFUL),
        c=hand_in("Student C", FORGETFUL, RIGHT),
        d=hand_in("Student D", {"R_A": "11"}),
    )
    made, rows, page = marked()
    assert [(row["Marks"], row["Out of"], row["Solved"]) for row in rows.values()] == [
        ("3", "3", "1"),
        ("2", "3", "0"),
        ("3", "3", "1"),
        ("1", "3", "0"),
    ]
    assert rows["Student A"]["ID"] == "007" and rows["Student B"]["Plank (%)"] == "66.7"
    assert "Load left out: 2 of 4 students" in page and "left out the 6 kN load" in page
    assert "R_A: 75% right, of 4 answers. R_B: 50% right" in page and not made.notes
    shown = page.split('id="mistakes"')[1].split("</section>")[0]
    assert "12 kN" in shown and "Student " not in shown
    assert not re.search(r"<script|<link|src=|url\((?!data:)", page)


def test_a_hand_ins_own_marks_and_tolerance_are_not_trusted():
    data = json.loads(hand_in("Student A", {"R_A": "12", "R_B": "1", "M(3)": "21.5"}))
    work = data["work"][0]
    work["attempts"][0] |= {"mistakes": {"R_B": "invented"}, "marks": 3}
    work["exercise"]["exercise"]["tolerance"] = 0.99
    data["work"] *= 3
    put(a=json.dumps(data))
    made, rows, page = marked()
    assert (rows["Student A"]["Marks"], rows["Student A"]["Out of"]) == ("1", "3")
    assert "wider than 5%" in made.notes[0] and "nvented" not in page
    assert marked(tolerance="10%")[1]["Student A"]["Marks"] == "2"


def test_answers_copied_from_the_solution_do_not_count():
    user = User(bl.practice, PLANK, progress=None)
    answer(user, {"R_A": "11"})
    user.use("Show solution")
    answer(user, RIGHT)
    put(a=downloaded(user, "Student A")[2])
    assert marked()[1]["Student A"]["Marks"] == "1"


def test_every_task_is_marked_again():
    user = User(bl.practice, BEAM, mode="free-body", progress=None)
    user.use("support_A moment", True)
    user.use("support_B vertical", True)
    user.use("Check")
    user.use("Task", "Sketch the diagrams")
    for handle, times in (("0.first", -5), ("0.last", -5), ("1.first", 6), ("1.last", 1)):
        user.press(f"shear.{handle}", up=times)
    user.press("shear.2.first", up=3)
    user.press("shear.2.last", up=4)
    user.use("Check")
    user.use("Task", "Concept questions")
    user.use("Only the shear jumps")
    put(a=downloaded(user, "Student A")[2])
    _, rows, page = marked()
    assert rows["Student A"]["Plank, free body (%)"] == "50" and rows["Student A"]["Marks"] == "2"
    assert "Reaction added: 1 of 1" in page and "Sketch upside down: 1 of 1" in page


@pytest.mark.slow
@pytest.mark.parametrize("topic", TOPICS)
def test_every_topic_can_be_handed_in_and_shown_in_class(topic):
    exercise = bl.Exercise.random(topic, seed=1, level=1)
    right = {key: question.answer for key, question in exercise.questions.items()}
    key = max(right, key=lambda each: abs(right[each]))
    put(a=hand_in("Student A", {key: right[key] * 1000}, right, exercise=exercise))
    made, rows, page = marked()
    assert rows["Student A"]["Percent"] == "100" and not made.notes
    assert "Units off by 1000: 1 of 1" in page


def test_variants_of_one_question_stand_together():
    beam = bl.Beam.simply_supported("L", [bl.UDL(2)], symbols={"L": 6})
    question = bl.Exercise(beam, statement="A joist of {L}.", vary={"L": (4, 12, 0.5)})
    put(**{f"s{k}": hand_in(f"S{k}", {"R_A": "1"}, exercise=question.variant(k)) for k in range(4)})
    assert [name for name in marked()[1]["S0"] if "%" in name] == ["Set problem 1 (%)"]


def test_a_platforms_zip_with_damaged_and_repeated_files():
    good, inner = hand_in("Student A", RIGHT), io.BytesIO()
    with zipfile.ZipFile(inner, "w") as archive:
        archive.writestr("work.json", hand_in("Student B", FORGETFUL).encode("utf-16"))
    members = {
        "Student A_11_assignsubmission_file/hand-in.json": good,
        "Student A_11_assignsubmission_file/hand-in (1).json.txt": good,
        "studentb_22_33_work.zip": inner.getvalue(),
        "../copy.json": good.replace("Student A", "Student Z"),
        "cut.json": good[:80],
        "progress.json": (DATA / "progress-1.json").read_text(),
        "newer.json": '{"beamlab_hand_in": 2}',
        "no-beam.json": hand_in("Student C", RIGHT).replace('"length": 6', '"length": -6'),
        "scan.pdf": b"%PDF-1.7\0",
        "huge.json": b" " * 21_000_000,
        "__MACOSX/._hand-in.json": b"\0\5",
    }
    with zipfile.ZipFile("week.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    made, rows, page = marked("week.zip")
    assert {name: row["Marks"] for name, row in rows.items()} == {
        **{"Student A": "3", "Student B": "2", "Student C": "", "Student Z": "3"}
    }
    notes = "\n".join(made.notes)
    for expected in (
        "cut.json: It is not a hand-in, or is cut short",
        "progress.json: It is a progress file",
        "newer.json: It was saved by a newer",
        "no-beam.json: One of its problems is damaged",
        "scan.pdf: It is not a hand-in",
        "huge.json: It is over 20 MB",
        "counts once",
        "under another name",
    ):
        assert expected in notes and expected.split(": ")[-1] in page
    assert "MACOSX" not in notes and not Path("../copy.json").exists()


def test_two_sittings_are_put_together_and_namesakes_are_kept_apart():
    def dated(text, day):
        return json.dumps(json.loads(text) | {"saved": f"2030-01-0{day}T09:00:00Z"})

    other = bl.Exercise(BEAM, ask=["R_A"])
    put(
        a=dated(hand_in("ONE, Student", RIGHT), 3),
        b=dated(hand_in("Student One", FORGETFUL, number="1"), 1),
        c=dated(hand_in("student one", {"R_A": "11"}, exercise=other), 2),
        d=hand_in("Student Two", RIGHT, number="2"),
        e=hand_in("Student Two", FORGETFUL, number="3"),
    )
    made, rows, _ = marked()
    assert made.students == ("ONE, Student", "Student Two", "Student Two")
    assert [rows["ONE, Student"][name] for name in ("ID", "Marks", "Out of")] == ["1", "4", "4"]


def test_students_text_stays_text():
    markup = "<img src=x onerror=alert(1)>"
    exercise = bl.Exercise(BEAM.replace(title=f"={markup}"), ask=["R_A", "R_B"], statement=markup)
    put(a=hand_in(f'=A1&"{markup}', {"R_A": markup, "R_B": "4"}, number="+1", exercise=exercise))
    Path("in", "@x&amp;.json").write_text("[]")
    _, rows, page = marked(title=markup)
    assert "<img" not in page and markup in words(page) and "@x&amp;amp;" in page
    ((name, row),) = rows.items()
    assert name == f"'=A1&\"{markup}" and row["ID"] == "'+1" and f"'={markup} (%)" in row


def test_no_damage_to_one_file_stops_the_rest():
    chance, text = random.Random(1), (DATA / "hand-in-1.json").read_text("utf-8")
    values = list(re.finditer(r'(?<=: )("[^"]*"|\d+)|\[[^][]*\]|\{[^{}]*\}', text))
    for number in range(60):
        found = chance.choice(values)
        junk = chance.choice(["null", "[]", "{}", "1e999", "-1", '"\\ud800"', "[" * 9999, '"x"'])
        damaged = text[: found.start()] + junk + text[found.end() :]
        put(**{f"f{number}": damaged.replace("Student One", f"Student {number}")})
    put(good=hand_in("Student Good", RIGHT))
    made, rows, _ = marked()
    assert rows["Student Good"]["Marks"] == "3" and len(made.notes) > 20


def test_the_first_format_and_progress_from_the_first_release_are_marked():
    shutil.copy(DATA / "hand-in-1.json", "in")
    shutil.copy(DATA / "progress-1.json", "beamlab-progress.json")
    put(old=downloaded(User(bl.practice), "Student Two")[2])
    rows = marked()[1]
    assert rows["Student One"]["Plank (%)"] == "66.7"
    assert rows["Student Two"]["Couples, level 2 (%)"] == "9.1"


def test_the_command_and_its_refusals(capsys):
    assert main(["report", "in"]) == 1 and "nothing to mark" in capsys.readouterr().err
    assert main(["report", "absent"]) == 1 and "no folder or file" in capsys.readouterr().err
    put(a=hand_in("Student A", RIGHT), b="")
    assert main(["report", "in", "--out", "in/out"]) == 0
    assert "b.json: It is not a hand-in" in capsys.readouterr().out
    assert main(["report", "in", "--out", "in/out"]) == 1
    assert "--overwrite" in capsys.readouterr().err
    assert main(["report", "in", "--out", "in/out", "--overwrite"]) == 0
    assert "marks.csv:" not in capsys.readouterr().out
