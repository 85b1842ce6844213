"""The course: its quoted figures are true, its links lead somewhere, and its files stay clean.

nbval runs the notebooks themselves. After a change, `python tools/refresh_notebooks.py` renews
their outputs.
"""

import ast
import base64
import dataclasses
import io
import itertools
import math
import re
import subprocess
import sys
import tomllib
from functools import cache

import nbformat
import pytest
from drawings import embed
from markdown_it import MarkdownIt
from PIL import Image
from support.paths import ROOT
from support.widgets import User

import beamlab as bl
from beamlab.files.notebooks import copy_notebooks
from beamlab.view.carrier import carrying

FOLDER = ROOT / "notebooks"
NAMES = sorted(
    path.relative_to(FOLDER).as_posix()
    for path in FOLDER.rglob("*.ipynb")
    if ".ipynb_checkpoints" not in path.parts
)
FIGURES = tomllib.loads((ROOT / "tests/data/notebook_figures.toml").read_text("utf-8"))
NUMBER = r"\d+(?:\.\d+)?"
LECTURES = [name for name in NAMES if "lectures/" in name]
LARGEST_FILE = 250_000
# These work eight or nine problems in full, and each figure is held as both SVG and PNG.
LARGEST_COLLECTION = 550_000
COLLECTIONS = ("derivations/classic-examples.ipynb", "derivations/standard-cases.ipynb")


@cache
def read(name):
    return nbformat.read(FOLDER / name, as_version=4)


def sources(name, kind):
    return [cell.source for cell in read(name).cells if cell.cell_type == kind]


def prose(name):
    """Its text, with the descriptions of its drawings but not their bytes."""
    return re.sub(r' (src|data-version)="[^"]*"', "", "\n\n".join(sources(name, "markdown")))


def changed(items, number, changes):
    return [dataclasses.replace(i, **changes) if n == number else i for n, i in enumerate(items, 1)]


def zero_of(function, low, high):
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if function(low) * function(middle) > 0 else (low, middle)
    return low


# What the table of figures is written in. `load` and `support` do what a slider does.
SHORT_NAMES = {
    "pi": math.pi,
    "S": bl.solve,
    "R": lambda beam, letter: bl.solve(beam).reactions[letter].vertical,
    "V": lambda beam, *where: bl.solve(beam).shear(*where),
    "M": lambda beam, *where: bl.solve(beam).moment(*where),
    "peak": lambda beam: bl.solve(beam).moment.peak.value,
    "sag": lambda beam: bl.solve(beam).deflection.peak.value,
    "load": lambda beam, n, **new: beam.replace(loads=changed(beam.loads, n, new)),
    "support": lambda beam, n, **new: beam.replace(supports=changed(beam.supports, n, new)),
    "zero_of": zero_of,
}


def run_statements(source, names):
    """Make what a cell defines, without showing anything."""
    kept = [line for line in ast.parse(source).body if not isinstance(line, ast.Expr)]
    with carrying(lambda state: state):
        exec(compile(ast.Module(kept, []), "cell", "exec"), names)  # noqa: S102


def last_expression(cell):
    """The code of what a cell shows; empty if it shows nothing."""
    if cell.cell_type != "code" or not isinstance(ast.parse(cell.source).body[-1], ast.Expr):
        return ""
    return ast.unparse(ast.parse(cell.source).body[-1])


def names_in(name):
    names = dict(SHORT_NAMES)
    for source in sources(name, "code"):
        run_statements(source, names)
    return names


@pytest.mark.slow
@pytest.mark.parametrize("name", FIGURES)
def test_quoted_figures_are_the_solvers(name):
    names, wrong = names_in(name), []
    for words, formula in FIGURES[name].items():
        assert re.search(re.escape(words) + r"(?!\.?\d)", prose(name)), f"not said: {words}"
        figure = re.search(f"-?{NUMBER}$", words)[0]
        decimals = len(figure.partition(".")[2])
        value = float(eval(formula, names))  # noqa: S307
        if abs(value - float(figure)) > (0.50001 * 10**-decimals if decimals else 1e-5):
            wrong.append((words, value))
    assert wrong == []


@pytest.mark.parametrize("name", NAMES)
def test_every_amount_in_the_prose_is_given_in_code_or_in_the_table(name):
    known = repr([sources(name, "code"), FIGURES.get(name)])
    amounts = re.findall(rf"({NUMBER})\$? (?:kN|N|MPa|mm|m)\b", prose(name))
    assert set(amounts) - set(re.findall(NUMBER, known)) == set()


@pytest.mark.parametrize("name", NAMES)
def test_file_is_small_has_been_run_and_holds_no_widget_state(name):
    book, text = read(name), (FOLDER / name).read_text("utf-8")
    nbformat.validate(book)
    assert len(text.encode()) < (LARGEST_COLLECTION if name in COLLECTIONS else LARGEST_FILE)
    assert "jupyter.widget" not in text
    assert set(book.metadata) == {"kernelspec", "language_info"}
    assert not any("execution" in cell.metadata for cell in book.cells)
    assert not re.search("nbval.(skip|ignore)", text, re.IGNORECASE)
    code = [cell for cell in book.cells if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    outputs = [output for cell in code for output in cell.outputs]
    assert outputs
    assert not [o for o in outputs if o.output_type == "error" or o.get("name") == "stderr"]


def links(name):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose(name))
    return {((FOLDER / name).parent / target).resolve() for target in targets}


def test_links_stay_among_the_notebooks_and_the_start_page_reaches_them_all():
    """Only the notebooks are copied to a user's folder, so a link to docs/ would break there."""
    everything = {(FOLDER / name).resolve() for name in NAMES}
    start = (FOLDER / "start.ipynb").resolve()
    assert links("start.ipynb") == everything - {start}
    for name in set(NAMES) - {"start.ipynb"}:
        assert start in links(name), name
        assert links(name) <= everything, name


def test_the_lectures_are_numbered_in_order_and_each_leads_to_the_next():
    assert [int(re.search(r"\d+", name)[0]) for name in LECTURES] == list(range(1, 22))
    for number, name in enumerate(LECTURES, 1):
        assert prose(name).startswith(f"# {number}. ")
        assert f"[{prose(name).splitlines()[0][2:]}]({name})" in prose("start.ipynb")
    for name, following in itertools.pairwise(LECTURES):
        assert (FOLDER / following).resolve() in links(name), name


@pytest.mark.parametrize("name", LECTURES)
def test_a_lecture_has_its_parts_and_short_cells(name):
    faded = ["## Worked example", "## Half worked", "## On your own", "## Summary"]
    places = [prose(name).index(part) for part in ["**Aims.**", "<img data-drawing", *faded]]
    assert places == sorted(places)
    code = sources(name, "code")
    assert any("bl.explore" in source for source in code)
    assert max(len(source.splitlines()) for source in code) <= 8


def shown_by(name, heading):
    """The widget under a heading, and the cell after it."""
    cells, names = read(name).cells, dict(SHORT_NAMES)
    start = next(k for k, cell in enumerate(cells) if cell.source.startswith(heading))
    place = next(k for k in range(start, len(cells)) if last_expression(cells[k]))
    for cell in cells[: place + 1]:
        if cell.cell_type == "code":
            run_statements(cell.source, names)
    return User(eval, last_expression(cells[place]), names), cells[place], cells[place + 1]


@pytest.mark.slow
@pytest.mark.parametrize("name", LECTURES)
def test_a_prediction_keeps_back_its_picture_and_its_reason(name):
    user, cell, why = shown_by(name, "## Predict")
    answer = re.fullmatch(r"## Why\n\n<details>.*?\*\*\((\w)\)\.\*\*.*</details>", why.source, re.S)
    assert not re.search('data-part="[^"]*(moment|reaction)', user.view.picture)
    user.use(answer[1])
    question = user.view.picture
    user.use("Lock in my answer")
    assert user.view.picture != question and not user.view.message
    # Whoever only reads the saved page sees the given picture, and has to open the others.
    *seen, folded = (output.data.get("text/markdown", "") for output in cell.outputs)
    assert "".join(seen).count("<img") == 1
    assert re.match("<details><summary>[^<]*</summary><img .*</details>", folded)


@pytest.mark.slow
@pytest.mark.parametrize("name", LECTURES)
def test_the_help_fades_from_a_half_worked_problem_to_none(name):
    half = shown_by(name, "## Half worked")[0].state.exercise
    alone = shown_by(name, "## On your own")[0].state.exercise
    assert half.questions and any(step.equations for step in half.lead_in.steps)
    assert alone.questions and alone.lead_in is None


# Words by which a working shows that it uses a method, and the lecture that teaches it.
TAUGHT_IN = {
    "second moment of area": 10,
    "shear stress in a layer": 11,
    "Integrate once": 12,
    "statically indeterminate": 13,
    "M/EI diagram": 15,
    "virtual work": 16,
    "three-moment": 17,
    "fixed-end moment": 18,
    "shear flow": 19,
    "whole frame": 20,
    "can sway": 21,
}


def workings_in(name):
    """The text of its saved workings, and of the solutions to its exercises."""
    texts, names = [], dict(SHORT_NAMES)
    for cell in read(name).cells:
        if cell.cell_type == "code":
            run_statements(cell.source, names)
            texts += [output.data.get("text/markdown", "") for output in cell.outputs]
        if last_expression(cell).startswith("bl.practice"):
            texts.append(str(User(eval, last_expression(cell), names).state.exercise.working()))
    return " ".join(" ".join(texts).split())


@pytest.mark.slow
def test_no_method_is_used_before_the_lecture_that_teaches_it():
    first_used = {}
    for number, name in enumerate(LECTURES, 1):
        text = workings_in(name)
        first_used = {words: number for words in TAUGHT_IN if words in text} | first_used
    assert first_used == TAUGHT_IN


@pytest.mark.parametrize("name", [n for n in NAMES if n in LECTURES or n.startswith("exercises/")])
def test_a_students_code_is_folded_for_jupyter_colab_and_the_manual(name):
    for cell in read(name).cells:
        if cell.cell_type == "code":
            assert cell.metadata.jupyter.source_hidden and "hide-input" in cell.metadata.tags
            assert cell.metadata.cellView == "form" and cell.source.startswith("# @title ")
        elif "Run All" in cell.source:
            assert cell.metadata.tags == ["remove-cell"]


def test_the_start_page_leaves_open_the_box_that_it_says_to_click():
    (cell,) = (cell for cell in read("start.ipynb").cells if cell.cell_type == "code")
    assert "Click the grey box" in prose("start.ipynb") and cell.metadata == {}


def test_the_drawings_are_those_of_their_source_and_show_in_plain_markdown():
    used = []
    for name in LECTURES:
        html = MarkdownIt().render("\n\n".join(sources(name, "markdown")))
        tags = list(embed.TAG.finditer(html))
        assert tags[1][1] == f"{tags[0][1]}_model", name
        for tag in tags:
            assert tag[0].startswith(embed.opening(tag[1])), f"refresh {name}"
            assert len(re.search('alt="([^"]*)"', tag[0])[1].split()) > 8
            png = base64.b64decode(re.search('src="data:image/png;base64,([^"]*)"', tag[0])[1])
            assert Image.open(io.BytesIO(png)).width == 720
            used.append(tag[1])
    assert sorted(used) == sorted(embed.DRAWINGS)


def test_an_older_copy_keeps_its_files_and_gains_no_second_lecture_of_the_same_number(tmp_path):
    older = """01-supports-and-reactions 02-shear-and-moment 03-cantilevers
        04-simply-supported-beams 05-load-shear-and-moment 06-overhangs 07-from-shear-to-loads
        08-couples-and-brackets 09-inclined-loads 10-bending-stress 11-shear-stress 12-deflection
        13-indeterminate-beams 14-influence-lines"""
    files = [tmp_path / "lectures" / f"{stem}.ipynb" for stem in older.split()]
    files[0].parent.mkdir()
    for file in files:
        file.write_text("mine")
    _, kept = copy_notebooks(tmp_path)
    assert kept == files and {file.read_text() for file in files} == {"mine"}
    numbers = [file.name[:2] for file in tmp_path.glob("*lectures/*")]
    assert len(numbers) == len(set(numbers)) == len(LECTURES)


def test_what_the_prose_says_of_other_beams_is_true_of_them():
    """Each of these is the exception to a rule that is easy to state too widely."""
    supports = [bl.Pin(0), bl.Roller(2)]
    board = bl.solve(bl.Beam(5, supports, [bl.PointLoad(1, at=5)]))
    assert (board.moment.max.value, list(board.contraflexure)) == (0, [])
    assert board.shear(1) == board.reactions["A"].vertical == -1.5
    twisted = bl.solve(bl.Beam.simply_supported(6, [bl.Couple(5, at=2), bl.Couple(-5, at=4)]))
    assert (twisted.shear.peak.value, twisted.moment(3)) == (0, 5)
    hinged = bl.Beam(7, [bl.Fixed(0), bl.Roller(7)], [bl.PointLoad(1, at=3)], hinges=[3], EI=1e3)
    bent = bl.solve(hinged)
    assert bent.deflection.peak.x == 3 and bent.slope(3, "left") > 0 > bent.slope(3)
    in_line = [bl.Pin(0), bl.Roller(5, settlement=0.01), bl.Roller(10, settlement=0.02)]
    assert bl.solve(bl.Beam(10, in_line, EI=15000)).moment.peak.value == 0
    lopsided = bl.Beam(10, [bl.Pin(0), bl.Roller(2), bl.Roller(10)], [bl.UDL(12)])
    assert bl.solve(lopsided).reactions["A"].vertical < 0


@pytest.mark.parametrize(
    "row",
    [
        "Cantilever | uniform w | wL | – | – | wL^2/2 | wL^4/8EI",
        "Cantilever | triangle, w at B | wL/2 | – | – | wL^2/3 | 11wL^4/120EI",
        "Cantilever | C at the tip | – | – | – | C | CL^2/2EI",
        "Simple span | W at each third | W | W | WL/3 | – | 23WL^3/648EI",
        "Simple span | triangle, w at B | wL/6 | wL/3 | 0.0642wL^2 | – | 0.00652wL^4/EI",
        "Propped at B | W at midspan | 11W/16 | 5W/16 | 5WL/32 | 3WL/16 | 0.00932WL^3/EI",
        "Fixed ends | uniform w | wL/2 | wL/2 | wL^2/24 | wL^2/12 | wL^4/384EI",
    ],
)
def test_the_formula_sheet_prints_the_well_known_results(row):
    (cell,) = (c for c in read("derivations/formula-sheet.ipynb").cells if c.cell_type == "code")
    assert f"| {row} |" in re.sub("[${}]", "", cell.outputs[0].data["text/markdown"])


def run(*arguments):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)


@pytest.mark.slow
def test_refreshing_is_repeatable_and_nbval_fails_each_changed_number(tmp_path):
    path = tmp_path / "sample.ipynb"
    cells = [
        "import beamlab as bl\nbeam = bl.Beam.cantilever(2, [bl.PointLoad(37, at=2)])",
        "beam",
        "bl.solve(beam).moment.peak",
        "bl.explain(beam)",
        "bl.explore(beam, controls=[], hide=['working'])",
        "bl.explore(beam, controls=[])",
    ]
    book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    nbformat.write(book, path)
    refreshed = run("tools/refresh_notebooks.py", path, path)
    assert re.findall(r"^\w+", refreshed.stdout, re.MULTILINE) == ["refreshed", "unchanged"]
    assert "jupyter.widget" not in path.read_text("utf-8")

    book = nbformat.read(path, as_version=4)
    picture, text, working, still = (cell.outputs for cell in book.cells[1:5])
    text[0].data["text/plain"] = text[0].data["text/plain"].replace("74", "75")
    last_words = working[-1].data
    last_words["text/markdown"] = last_words["text/markdown"].replace("74", "75")
    for drawn in (picture[0].data, still[-1].data):
        coded = re.search(r"base64,([\w+/=]+)", drawn["text/markdown"])[1]
        altered = base64.b64encode(base64.b64decode(coded).replace(b"37 kN", b"38 kN")).decode()
        drawn["text/markdown"] = drawn["text/markdown"].replace(coded, altered)
    nbformat.write(book, path)
    report = run("-m", "pytest", "-c", "pyproject.toml", "-p", "no:cacheprovider", path).stdout
    assert re.findall(r"^FAILED .*Cell (\d)", report, re.MULTILINE) == ["1", "2", "3", "4"]
    assert "4 failed, 2 passed" in report


@pytest.mark.slow
def test_a_failing_cell_leaves_the_file_as_it_was(tmp_path):
    path = tmp_path / "broken.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("1 / 0")]), path)
    before = path.read_bytes()
    result = run("tools/refresh_notebooks.py", path)
    assert (result.returncode, path.read_bytes()) == (1, before)
    assert "ZeroDivisionError" in result.stderr


@pytest.mark.slow
def test_a_picture_from_another_machine_is_kept_until_its_beam_changes(tmp_path):
    path, theirs = tmp_path / "sample.ipynb", base64.b64encode(b"another PNG").decode()
    cells = ["import beamlab as bl", "bl.Beam.cantilever(2)", "bl.Beam.cantilever(3)"]
    nbformat.write(nbformat.v4.new_notebook(cells=[*map(nbformat.v4.new_code_cell, cells)]), path)
    run("tools/refresh_notebooks.py", path)
    book = nbformat.read(path, as_version=4)
    for cell in book.cells[1:]:
        cell.outputs[0].data["image/png"] = theirs
    book.cells[2].source = "bl.Beam.cantilever(4)"
    nbformat.write(book, path)
    run("tools/refresh_notebooks.py", path)
    _, *cells = nbformat.read(path, as_version=4).cells
    assert [cell.outputs[0].data["image/png"] == theirs for cell in cells] == [True, False]
