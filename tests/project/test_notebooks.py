"""The course: its quoted figures are true, its links lead somewhere, and its files stay clean.

nbval runs the notebooks themselves. After a change, `python tools/refresh_notebooks.py` renews
their outputs.
"""

import ast
import base64
import dataclasses
import math
import re
import subprocess
import sys
import tomllib
from functools import cache

import nbformat
import pytest
from support.paths import ROOT

import beamlab as bl

FOLDER = ROOT / "notebooks"
NAMES = sorted(
    path.relative_to(FOLDER).as_posix()
    for path in FOLDER.rglob("*.ipynb")
    if ".ipynb_checkpoints" not in path.parts
)
FIGURES = tomllib.loads((ROOT / "tests/data/notebook_figures.toml").read_text("utf-8"))
NUMBER = r"\d+(?:\.\d+)?"
LARGEST_FILE = 250_000


@cache
def read(name):
    return nbformat.read(FOLDER / name, as_version=4)


def sources(name, kind):
    return [cell.source for cell in read(name).cells if cell.cell_type == kind]


def prose(name):
    return "\n\n".join(sources(name, "markdown"))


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


def names_in(name):
    """What a notebook's cells define, without showing anything."""
    names = dict(SHORT_NAMES)
    for source in sources(name, "code"):
        kept = [line for line in ast.parse(source).body if not isinstance(line, ast.Expr)]
        exec(compile(ast.Module(kept, []), name, "exec"), names)  # noqa: S102
    return names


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
    assert len(text.encode()) < LARGEST_FILE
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


def test_every_lecture_has_its_parts_and_short_cells():
    lectures = [name for name in NAMES if name.startswith("lectures/")]
    assert len(lectures) == 14
    for name in lectures:
        for part in ("**Aims.**", "## Predict", "## Why", "## Worked example", "## Summary"):
            assert part in prose(name), (name, part)
        assert any("bl.explore" in source for source in sources(name, "code")), name
        assert max(len(source.splitlines()) for source in sources(name, "code")) <= 8, name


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
    picture, text, working, still = (cell.outputs[-1].data for cell in book.cells[1:5])
    picture["image/svg+xml"] = picture["image/svg+xml"].replace("37 kN", "38 kN")
    text["text/plain"] = text["text/plain"].replace("74", "75")
    working["text/markdown"] = working["text/markdown"].replace("74", "75")
    coded = re.search(r"base64,([\w+/=]+)", still["text/markdown"])[1]
    altered = base64.b64encode(base64.b64decode(coded).replace(b"37 kN", b"38 kN")).decode()
    still["text/markdown"] = still["text/markdown"].replace(coded, altered)
    nbformat.write(book, path)
    report = run("-m", "pytest", "-c", "pyproject.toml", "-p", "no:cacheprovider", path).stdout
    assert re.findall(r"^FAILED .*Cell (\d)", report, re.MULTILINE) == ["1", "2", "3", "4"]
    assert "4 failed, 2 passed" in report


def test_a_failing_cell_leaves_the_file_as_it_was(tmp_path):
    path = tmp_path / "broken.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("1 / 0")]), path)
    before = path.read_bytes()
    result = run("tools/refresh_notebooks.py", path)
    assert (result.returncode, path.read_bytes()) == (1, before)
    assert "ZeroDivisionError" in result.stderr
