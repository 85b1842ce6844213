"""Running a lesson: what is shown, what is passed over, and what the page runs again."""

import pytest
from support.lessons import code, text, write_notebook
from support.widgets import User

import beamlab as bl
from beamlab.publish.lessons import read_notebook
from beamlab.publish.rehearsal import rehearse
from beamlab.publish.script import Output, Widget

pytestmark = pytest.mark.slow
BEAM = "import beamlab as bl\nbeam = bl.Beam.simply_supported(6, [bl.PointLoad(12, at=2)])\n"
PLOT = {"image/png": "iVBORw0KGgo="}
BOX = {"application/vnd.jupyter.widget-view+json": {}, "text/plain": "VBox(children=())"}


@pytest.fixture
def run(tmp_path):
    def run(*cells):
        return rehearse(read_notebook(write_notebook(tmp_path / "a.ipynb", *cells), "a.ipynb"))

    return run


def printed(words):
    return Output("text/plain", words)


def test_outputs_come_in_order_as_jupyter_shows_them(run):
    result = run(
        code(f"%matplotlib inline\n!pip install nothing\n{BEAM}"),
        code("print('one')\ndisplay(bl.explore(beam))\nprint('two')\n1 + 2"),
        code("from IPython.display import Markdown\nMarkdown('*three*')"),
        code("4;  # silenced"),
        code("%time total = 17 % 5\ntotal"),
        code("1 / 0", tags=["raises-exception"]),
        code("bl.solve(beam)"),
    )
    (key,) = result.widgets
    assert result.outputs[2] == [printed("one\n"), Widget(key), printed("two\n"), printed("3")]
    assert result.outputs[3] == [Output("text/markdown", "*three*")]
    assert result.outputs[1] == result.outputs[4] == result.notes == []
    assert result.outputs[5] == [printed("2")]
    assert result.outputs[6] == [printed("ZeroDivisionError: division by zero\n")]
    assert "8 kN" in result.outputs[7][0].content


def test_only_what_a_browser_cannot_run_keeps_its_saved_output(run):
    result = run(
        code(f"import numpy as np, math\n{BEAM}loads, span = [], 3", None),
        code("span = np.sqrt(16)\nloads.append(bl.UDL(np.pi))", None),
        code("print(span)", {"text/plain": "4.0"}),
        code("len(loads)", {"text/plain": "1"}),
        code("bl.plot(beam)", PLOT),
        code("bl.explore(beam.replace(length=math.sqrt(49)))", BOX),
        code("import ipywidgets\nown = bl.explore(beam)\nipywidgets.VBox([own])", BOX),
        code("own.slider('load 1 at')", BOX),
        code("np.pi"),
        code("import subprocess\nsubprocess.run(['true'])", {"text/plain": "Done"}),
        code("span = 5\nspan", {"text/plain": "stale"}),
        code("bl.publish(beam, 'beam.html')", {"text/plain": "Wrote"}),
        code("len(open('beam.html').read())", {"text/plain": "9"}),
    )
    # Not 3 and 0, which are what the names held before the statements that were passed over.
    assert [result.outputs[3], result.outputs[4]] == [[printed("4.0")], [printed("1")]]
    assert result.outputs[5] == [Output("image/png", "iVBORw0KGgo=")]
    assert [result.outputs[6], result.outputs[7]] == [[Widget(key)] for key in result.widgets]
    assert "only in Jupyter" in result.outputs[8][0].content
    assert result.outputs[11] == [printed("5")]
    notes = {int(note.split()[1]): note for note in result.notes}
    assert sorted(notes) == [1, 2, 3, 4, 5, 7, 8, 9, 10, 12, 13]
    assert notes[5] == "Cell 5 uses matplotlib, which a page cannot. It keeps its saved output."
    assert "uses numpy" in notes[3]
    assert "uses ipywidgets" in notes[8]
    assert "no saved output" in notes[9]
    assert "starts another program" in notes[10]


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("x = 1\nx / 0", "cell 2 failed at line 2, `x / 0`.\nZeroDivisionError"),
        ("import nunpy", "No module named 'nunpy'"),
        ("x = (", "cell 2 failed at line 1, `x = (`.\nSyntaxError"),
        ("import os\nos._exit(3)", "Python stopped"),
    ],
)
def test_a_cell_that_fails_stops_everything_and_the_old_page_stays(tmp_path, source, said):
    notebook = write_notebook(tmp_path / "a.ipynb", text("# A"), code(source))
    (tmp_path / "a.html").write_text("old")
    with pytest.raises(bl.BeamError, match=r"a\.ipynb") as refusal:
        bl.publish(notebook)
    assert said in str(refusal.value)
    assert (tmp_path / "a.html").read_text() == "old"
    assert sorted(file.name for file in tmp_path.iterdir()) == ["a.html", "a.ipynb"]


def test_the_page_gets_what_the_widgets_need_and_nothing_else(run, tmp_path):
    bl.save(bl.Beam.cantilever(2, [bl.UDL(3)]), tmp_path / "arm.toml")
    (tmp_path / "class.csv").write_text("a private list")
    (tmp_path / "course.py").write_text("SPAN = 6")
    result = run(
        code("import beamlab as bl\nfrom course import SPAN\nloads = []\nunused = 1"),
        code("def add(at): loads.append(bl.PointLoad(size, at=at))\nsize = 4\nadd(1)"),
        code("names = open('class.csv').read()\nbl.explain(bl.load('arm.toml'));"),
        code("explorer = bl.explore(bl.Beam.simply_supported(SPAN, loads))\nexplorer"),
        code("explorer.beam = bl.load('arm.toml')"),
    )
    script = "\n".join(result.statements.values())
    for needed in ("loads = []", "size = 4", "add(1)", "explorer.beam ="):
        assert needed in script
    for needless in ("unused", "class.csv", "explain"):
        assert needless not in script
    assert sorted(result.files) == ["arm.toml", "course.py"]
    (frame,) = result.widgets.values()
    assert "3 kN/m" in frame.html


def test_the_lecturers_own_answers_stay_out_of_the_page(run, tmp_path):
    saved = tmp_path / "beamlab-progress.json"
    User(bl.practice, "simply-supported", seed=1, progress=saved).use("R_A", "987.654")
    before = saved.read_text()
    result = run(code("import beamlab as bl\nbl.practice('simply-supported', seed=1)"))
    assert "987.654" in before
    assert "987.654" not in repr(result)
    assert (result.files, saved.read_text()) == ({}, before)


def test_sympy_is_carried_only_for_a_widget_in_letters(run):
    letters = "other = bl.Beam.cantilever('L', [bl.UDL('w')], symbols={'L': 2, 'w': 3})\n"
    assert run(code(f"{BEAM}{letters}other"), code("bl.explore(beam)")).needs == set()
    assert run(code(f"{BEAM}{letters}bl.explore(other)")).needs == {"letters"}
