"""Whose problems are whose: seeds, a lecturer's own questions, shared answers and the key."""

import csv
import re

import pytest
from support.documents import AWKWARD, Page

import beamlab as bl
from beamlab.worksheets.key import read_key

BEAM = bl.Beam.simply_supported(5, [bl.PointLoad(10, at=1)])
PLANK = bl.Beam.simply_supported("L", [bl.PointLoad("P", at="L/4")], symbols={"L": 6, "P": 5})
CLASS = [f"Student {number}" for number in range(12)]


def plank(**options):
    vary = {"L": (4, 12, 0.5), "P": (5, 40, 1)}
    return bl.Exercise(PLANK, statement="A plank of {L} carries {P}.", vary=vary, **options)


def rows_for(folder, question, **options):
    with (folder / "answer-key.csv").open(encoding="utf-8-sig", newline="") as stream:
        return [row for row in csv.DictReader(stream, **options) if row["Question"] == question]


def answers(folder, question="R_A"):
    return [float(row["Answer"]) for row in rows_for(folder, question)]


def text_of(path):
    return Page(path.read_text("utf-8")).text


def test_a_seed_gives_what_the_first_release_gave(tmp_path):
    problems = [BEAM, "overhanging", bl.Exercise.random("couples", seed=2)]
    (tmp_path / "class.csv").write_text("Name,UIN\nAlpha,1\nBeta,2\n")
    bl.worksheet(problems, tmp_path / "a", count=2, seed=7)
    bl.worksheet(problems, tmp_path / "b", count=2, seed=7, roster=tmp_path / "class.csv")
    assert answers(tmp_path / "a") == [8, 6.4, 37, 25, 35, 6.5]
    assert answers(tmp_path / "b") == [
        8.8,
        5.92,
        10.5,
        18.75,
        12,
        2.25,
        10.4,
        6.24,
        23.5,
        25.25,
        10,
        21,
    ]


def test_shared_answers_are_counted_and_distinct_variants_share_fewer(tmp_path):
    def shared(folder, **options):
        made = bl.worksheet(
            BEAM, tmp_path / folder, roster=CLASS, seed=1, tolerance=0.0333, **options
        )
        found = answers(tmp_path / folder)
        pairs = sum(abs(a - b) <= 0.0333 * a for a in found for b in found) - len(found)
        return pairs / len(found), repr(made)

    usual, said = shared("a")
    assert float(re.search(r"problem 1: R_A for ([\d.]+)", said)[1]) == round(usual, 2)
    assert "--distinct" in said
    fewer, said = shared("b", distinct=True)
    assert fewer < usual / 2
    assert "--distinct" not in said


@pytest.mark.parametrize("from_file", [False, True])
def test_a_lecturers_own_question_varies_as_told(from_file, tmp_path):
    question = plank(ask=["R_A", "M_max"])
    if from_file:
        question = bl.save(question, tmp_path / "plank.toml")
    made = bl.worksheet(question, tmp_path, roster=CLASS[:6], seed=1)
    for row, moment in zip(rows_for(tmp_path, "R_A"), answers(tmp_path, "M_max"), strict=True):
        text = text_of(tmp_path / "questions" / f"{row['Sheet']}.html")
        span, load = map(float, re.search(r"plank of (\S+) m carries (\S+) kN", text).groups())
        assert (float(row["Answer"]), moment) == pytest.approx((load * 3 / 4, load * span * 3 / 16))
        assert "Draw the" not in text
    assert "share answers" not in repr(made)


@pytest.mark.parametrize("format", ["html", "moodle", "canvas", "blackboard"])
def test_a_question_with_ranges_is_set_in_numbers(format, tmp_path):
    bl.worksheet(plank(), tmp_path, format=format, seed=1)
    assert 5 * 0.75 <= answers(tmp_path)[0] <= 40 * 0.75


def test_loads_never_contradict_a_lecturers_own_words(tmp_path):
    question = bl.Exercise(BEAM, statement="A joist carries 10 kN.")
    with pytest.warns(UserWarning, match="same sheet"):
        bl.worksheet(question, tmp_path, roster=CLASS[:2])
    assert answers(tmp_path) == [8, 8]


def test_us_units(tmp_path):
    bl.worksheet("overhanging", tmp_path, units="kip-ft", roster=CLASS[:2], seed=1)
    assert {row["Unit"] for row in rows_for(tmp_path, "M_max")} == {"kip·ft"}
    assert "kN" not in text_of(next((tmp_path / "questions").iterdir()))


def test_a_courses_own_notation_reaches_the_sheets_and_the_key(tmp_path):
    # By hand: R_A = 10.5 × 4/5 = 8.4 kN.
    beam = bl.Beam.simply_supported(5, [bl.PointLoad(10.5, at=1)])
    fields = {"shear_symbol": "T", "moment_symbol": "Mf", "lettering": "left-to-right"}
    bl.worksheet(beam, tmp_path, convention=bl.Convention(decimal=",", **fields))
    questions, solutions = (text_of(tmp_path / f"{n}.html") for n in ("questions", "solutions"))
    for words in ("10,5 kN", "Shear force T", "Bending moment Mf", "a roller at C"):
        assert words in questions
    assert "8,4" in solutions
    assert not re.search(r"\d\.\d", questions + solutions)
    assert rows_for(tmp_path, "R_A", delimiter=";")[0]["Answer"] == "8,4"
    assert read_key(tmp_path)[0].exercises[0].mark({"R_C": "2,1"})["R_C"].correct


@pytest.mark.slow
def test_the_key_makes_every_students_problems_again(tmp_path):
    problems = ["from-shear", "stress", plank(), bl.Exercise(BEAM, ask=["R_B"], tolerance=0.05)]
    names = [AWKWARD, "=1+1", "'=2"]
    bl.worksheet([*problems, PLANK], tmp_path, roster=names, convention="british", format="tex")
    sheets = read_key(tmp_path)
    assert [sheet.student.name for sheet in sheets] == names
    with (tmp_path / "answer-key.csv").open(encoding="utf-8-sig", newline="") as stream:
        rows = list(csv.DictReader(stream))
    for sheet in sheets:
        for number, exercise in enumerate(sheet.exercises, 1):
            own = [r for r in rows if (r["Sheet"], r["Problem"]) == (sheet.stem, str(number))]
            marks = exercise.mark({row["Question"]: row["Answer"].lstrip("'") for row in own})
            assert [marks[key].correct for key in exercise.questions] == [True] * len(own)
        assert sheet.exercises[3].tolerance == 0.05


def test_a_key_that_cannot_make_the_problems_says_so(tmp_path):
    key = bl.worksheet(BEAM, tmp_path).files[-1]
    text = key.read_text("utf-8")
    key.write_text(text.replace("length", "lenth"), "utf-8")
    with pytest.raises(bl.BeamError, match="line 2 is damaged"):
        read_key(key)
    key.write_text(text.replace('"Exercise"', '""'), "utf-8")
    with pytest.raises(bl.BeamError, match=r"no column Exercise.*same seed"):
        read_key(key)


def test_a_sheet_has_axes_marks_and_a_name_line_unless_compact(tmp_path):
    bl.worksheet([BEAM, "from-shear"], tmp_path / "a", seed=1)
    text = text_of(tmp_path / "a/questions.html")
    assert (text.count("Draw the shear"), text.count("Draw the bending")) == (1, 2)
    assert text.count("Bending moment M (kN·m)") == 2
    marks = sum(map(int, re.findall(r"\[(\d)\]", text)))
    assert marks == len((tmp_path / "a/answer-key.csv").read_bytes().splitlines()) - 1 + 3 * 2
    assert re.search(rf"Name\s+ID\s+Marks \(of {marks}\)", text)
    bl.worksheet(BEAM, tmp_path / "b", compact=True)
    assert not re.search("Draw|Marks|Working", text_of(tmp_path / "b/questions.html"))


@pytest.mark.filterwarnings("ignore")
def test_a_slip_of_units_is_on_the_page(tmp_path):
    section = bl.Section.table(I=8356, y_top=150)
    beam = bl.Beam.simply_supported(6, [bl.UDL(20)], section=section, E=210000)
    warning = bl.solve(beam).analysis.warnings[0]
    bare = bl.Working([], subject=bl.solve(beam))
    bl.worksheet(beam, tmp_path)
    assert warning in text_of(tmp_path / "solutions.html")
    assert warning in text_of(bl.handout(beam, tmp_path / "a.html"))
    assert text_of(bl.handout(bare, tmp_path / "b.html")).count(warning) == 1


def test_a_notebooks_pictures_are_png(tmp_path):
    for path in bl.worksheet(BEAM, tmp_path, format="ipynb").files[:2]:
        assert set(re.findall(r"data:image/([\w+]+)", path.read_text("utf-8"))) == {"png"}


@pytest.mark.parametrize("compact", [False, True])
def test_a_half_worked_problem_shows_its_first_steps(compact, tmp_path):
    bl.worksheet(bl.Exercise(BEAM, worked=0.5), tmp_path, compact=compact, roster=["Alpha"])
    text = text_of(tmp_path / "questions/001-Alpha.html")
    assert "Take moments" in text and "the vertical reaction at A (" not in text
