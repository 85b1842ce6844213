"""Worksheets in every format, for a class and for each student."""

import csv
import errno
import os
import re
import subprocess
from pathlib import Path

import nbformat
import pytest
from support.documents import AWKWARD, Page, compiled, pdf_text, tool

import beamlab as bl

# By hand: R_A = 10 × 4/5 = 8 kN, R_B = 2 kN, and the greatest moment is 8 × 1 = 8 kN·m.
BEAM = bl.Beam.simply_supported(5, [bl.PointLoad(10, at=1)])
NAMES = [AWKWARD, "../../up", "=1+1", "Тест Δοκιμή", "CON", "..", "Same Name", "same name"]
SLOW = pytest.mark.slow
FORMATS = ["html", pytest.param("pdf", marks=SLOW), pytest.param("tex", marks=SLOW), "ipynb"]


def key_of(folder):
    with (folder / "answer-key.csv").open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.DictReader(stream))


def answers_of(folder):
    """Each student's answers, by name."""
    found = {}
    for row in key_of(folder):
        found.setdefault(row["Name"], []).append(row["Answer"])
    return found


def shown(path):
    """The text that a file's reader sees."""
    if path.suffix in (".pdf", ".tex"):
        return pdf_text(compiled(path) if path.suffix == ".tex" else path)
    if path.suffix == ".html":
        return Page(path.read_text("utf-8")).text
    from markdown_it import MarkdownIt

    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    cells = (cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    return Page(MarkdownIt().render("\n\n".join(cells))).text


@pytest.mark.parametrize("format", FORMATS)
def test_questions_and_solutions_are_separate_and_text_is_literal(format, tmp_path):
    beam = bl.Beam.simply_supported(5, [bl.PointLoad(10.3, at=1)], title="Beam " + AWKWARD[:38])
    made = bl.worksheet(beam, tmp_path / "out", format=format, title=AWKWARD)
    names = [f"questions.{format}", f"solutions.{format}", "answer-key.csv"]
    assert [path.name for path in made.files] == names
    questions, solutions = map(shown, made.files[:2])
    for text in (questions, solutions):
        assert AWKWARD in text
        assert f"Problem 1: {beam.title}" in text
    assert "the vertical reaction at A" in questions
    assert "8.24" not in questions
    assert "8.24" in solutions
    assert "Take moments" in solutions
    assert solutions.count("Beam AB is 5 m long") == 1


@pytest.mark.parametrize("format", FORMATS)
def test_names_are_text_and_steer_no_file(format, tmp_path):
    out = tmp_path / "a" / "b"
    made = bl.worksheet(BEAM, out, format=format, roster=NAMES, seed=1)
    assert set(made.files) == {path for path in tmp_path.rglob("*") if path.is_file()}
    sheets = sorted((out / "questions").iterdir())
    stems = ["002-up", "003-1-1", "004-Тест-Δοκιμή", "005-CON", "006", "007-Same-Name"]
    assert [path.stem for path in sheets[1:7]] == stems
    assert len(sheets) == len(list((out / "solutions").iterdir())) == len(NAMES)
    for name, path in list(zip(NAMES, sheets, strict=True))[: 1 if format == "tex" else None]:
        assert name in shown(path)
    if format == "pdf":
        assert all(name in pdf_text(out / "all-questions.pdf") for name in NAMES)
    assert list(answers_of(out)) == ["'=1+1" if name == "=1+1" else name for name in NAMES]


@pytest.mark.slow
def test_the_key_is_right_for_each_students_own_load(tmp_path):
    names = [f"Student {number}" for number in range(40)]
    bl.worksheet(BEAM, tmp_path, roster=names, seed=3, tolerance=0.02)
    loads = set()
    for row in key_of(tmp_path):
        if row["Question"] == "R_A":
            text = shown(tmp_path / "questions" / f"{row['Sheet']}.html")
            load = float(re.search(r"([\d.]+) kN at C", text)[1])
            assert row["Name"] in text
            assert float(row["Answer"]) == pytest.approx(load * 4 / 5)
            assert float(row["Margin"]) == pytest.approx(0.02 * load * 4 / 5, rel=1e-3)
            loads.add(load)
    assert len(loads) == 40
    assert 7 <= min(loads) < max(loads) <= 13


def test_a_variant_follows_the_student_and_the_seed(tmp_path):
    def answers(folder, roster, seed):
        bl.worksheet("couples", tmp_path / folder, count=2, roster=roster, seed=seed)
        return answers_of(tmp_path / folder)

    first = answers("a", ["Alpha", "Beta"], 1)
    assert first["Alpha"] != first["Beta"]
    assert answers("b", ["Late", "Beta", "Alpha"], "1").items() > first.items()
    assert answers("c", ["Alpha"], 2)["Alpha"] != first["Alpha"]


def test_a_fresh_seed_is_reported_and_gives_the_sheet_again(tmp_path):
    made = bl.worksheet("cantilever", tmp_path / "a", count=3)
    assert f"seed {made.seed}" in repr(made)
    again = bl.worksheet("cantilever", tmp_path / "b", count=3, seed=made.seed)
    assert [p.read_bytes() for p in made.files] == [p.read_bytes() for p in again.files]
    assert {row["Problem"] for row in key_of(tmp_path / "a")} == {"1", "2", "3"}


def test_too_few_variants_are_reported(tmp_path):
    with pytest.warns(UserWarning, match="1 students have the same sheet"):
        bl.worksheet(BEAM.with_loads(), tmp_path, roster=["Alpha", "Beta"])


def test_a_notebooks_cells_make_the_problems_that_it_prints(tmp_path, monkeypatch):
    lettered = bl.Beam.cantilever("L", [bl.UDL("w")], symbols={"L": 2, "w": 3}, title=AWKWARD)
    problems = ["from-shear", "stress", bl.Exercise(BEAM, ask=["R_B"], tolerance=0.05), lettered]
    options = {"convention": "british", "level": 3, "roster": ["Alpha"], "seed": 5}
    made = bl.worksheet(problems, tmp_path, format="ipynb", **options)
    exercises = []
    monkeypatch.setattr(bl, "practice", exercises.append, raising=False)
    for cell in nbformat.read(made.files[0], 4).cells:
        if cell.cell_type == "code":
            exec(cell.source, {})  # noqa: S102
    for number, exercise in enumerate(exercises, 1):
        rows = [row for row in key_of(tmp_path) if row["Problem"] == str(number)]
        marks = exercise.mark({row["Question"]: row["Answer"].lstrip("'") for row in rows})
        assert len(rows) == len(exercise.questions)
        assert all(marks[key].correct for key in exercise.questions)
    assert [len(exercises), list(exercises[2].questions)] == [4, ["R_B"]]
    assert exercises[0].beam.convention.shear_symbol == "F"
    assert exercises[2].tolerance == 0.05


@pytest.mark.slow
@pytest.mark.parametrize("format", ["html", "pdf", "moodle"])
def test_nothing_is_overwritten_unasked(format, tmp_path):
    options = {"format": format, "seed": 1, "roster": ["Alpha"]}
    files = bl.worksheet(BEAM, tmp_path, **options).files
    for mine in files:
        for path in files:
            path.unlink(missing_ok=True)
        mine.write_text("my edits")
        with pytest.raises(bl.BeamError, match=rf"{mine.name}.*overwrite"):
            bl.worksheet(BEAM, tmp_path, **options)
        assert [path.read_text() for path in files if path.exists()] == ["my edits"]
    bl.worksheet(BEAM, tmp_path, overwrite=True, **options)
    assert key_of(tmp_path)[0]["Name"] == "Alpha"
    bl.worksheet(BEAM, tmp_path, **options | {"format": "ipynb"})
    with pytest.warns(UserWarning, match="older files.*001-Alpha"):
        bl.worksheet(BEAM, tmp_path, overwrite=True, **options | {"roster": ["Beta"]})


@pytest.mark.parametrize(
    ("problems", "options", "message"),
    [
        ("overhangin", {}, 'Did you mean "overhanging"'),
        ("missing.toml", {}, "no file"),
        ([], {}, "no problems"),
        (7, {}, "cannot be set"),
        (BEAM, {"format": "word"}, "format"),
        (BEAM, {"count": 0}, "count"),
        (BEAM, {"count": 2.5}, "count"),
        (BEAM, {"count": 10**9}, "at most"),
        (BEAM, {"level": 4}, "level"),
        (BEAM, {"paper": "a3"}, "paper size"),
        (BEAM, {"tolerance": 5}, "tolerance"),
        (BEAM, {"units": "kip-ft"}, "for topics"),
        ("couples", {"find": ["R_A"]}, "your own beams"),
        (bl.Exercise(BEAM, ask=["R_B"]), {"find": ["R_A"]}, "your own beams"),
        (BEAM, {"find": ["R_Z"]}, "R_Z"),
        (BEAM, {"roster": []}, "no students"),
        (BEAM, {"roster": ["Alpha"] * 100, "count": 101}, "limit"),
        (bl.Beam(5, [bl.Pin(0)], [bl.UDL(1)]), {}, "(?i)mechanism|turn|rotate"),
        (BEAM.replace(loads=[bl.UDL("w")], symbols={"w": 1}), {"format": "moodle"}, "letters"),
    ],
)
def test_a_refusal_writes_nothing(problems, options, message, tmp_path):
    with pytest.raises(bl.BeamError, match=message):
        bl.worksheet(problems, tmp_path / "out", **options)
    assert not (tmp_path / "out").exists()


def test_a_failed_overwrite_leaves_the_whole_old_set(tmp_path, monkeypatch):
    bl.worksheet("deflection", tmp_path, seed=1)
    before, written = {p: p.read_bytes() for p in tmp_path.iterdir()}, []

    def fill_the_disk(descriptor):
        written.append(descriptor)
        if len(written) > 1:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr("os.fsync", fill_the_disk)
    with pytest.raises(bl.BeamError, match="Make room on the disk"):
        bl.worksheet("deflection", tmp_path, seed=2, overwrite=True)
    assert {p: p.read_bytes() for p in tmp_path.iterdir()} == before


def test_a_key_that_excel_has_open_leaves_the_whole_old_set(tmp_path, monkeypatch):
    bl.worksheet(BEAM, tmp_path, seed=1)
    before, replace = {p: p.read_bytes() for p in tmp_path.iterdir()}, os.replace

    def as_on_windows(source, target):
        if "answer-key.csv" in (Path(source).name, Path(target).name):
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", as_on_windows)
    for format in ("html", "tex"):
        with pytest.raises(bl.BeamError, match=r"answer-key\.csv.*open in Excel"):
            bl.worksheet("couples", tmp_path, format=format, overwrite=True)
        assert {p: p.read_bytes() for p in tmp_path.iterdir()} == before


@pytest.mark.slow
def test_every_problem_in_a_pdf_has_room_to_work(tmp_path):
    topics = ["overhanging", "stress", "inclined", "from-shear"]
    pdf = bl.worksheet(topics, tmp_path, format="pdf", level=3, seed=1).files[0]
    boxes = subprocess.check_output([tool("pdftotext"), "-bbox", str(pdf), "-"], text=True)
    tops = [float(top) for top in re.findall(r'yMin="([\d.]+)"[^>]*>Working<', boxes)]
    # A4 is 842 points tall. The margin is 57, and 50 mm is 142.
    assert len(tops) == len(topics) and max(tops) < 842 - 57 - 135
