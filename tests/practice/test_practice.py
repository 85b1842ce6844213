"""The practice widget, its progress file and its resume codes."""

import json
import random
import re
import shutil
from contextlib import suppress
from pathlib import Path

import ipywidgets
import pytest
from playwright.sync_api import expect
from support.frontends import KERNEL_IS_READY, command, drag
from support.paths import DATA

import beamlab as bl
from beamlab.practice.log import Log
from beamlab.practice.progress import Place, Progress, Tally, read_progress
from beamlab.practice.resume import read_code, resume_code

SAMPLE = DATA / "progress-1.json"
SOURCE = "bl.Beam.simply_supported(8, [bl.PointLoad(37, at=2)])"
# R_A = 27.75, R_B = 9.25 and M_C = 55.5.
BEAM = bl.Beam.simply_supported(8, [bl.PointLoad(37, at=2)])
SECRET = re.compile(r"(?<![\d.,])(27\.75|9\.25|55\.5)(?![\d,])")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def parts(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from parts(child)


def control(widget, label):
    return next(part for part in parts(widget) if getattr(part, "description", "") == label)


def page_of(widget):
    """Everything that the kernel has sent to the page, less the pictures' coordinates."""
    states = [{k: v for k, v in p.get_state().items() if k[0] != "_"} for p in parts(widget)]
    return re.sub(r' (d|x|y|cx|cy)="[^"]*"', "", str(states))


def answer(widget, **typed):
    for key, text in typed.items():
        control(widget, key).value = text
    control(widget, "Check").click()


def press(widget, handle, times):
    widget.view.drag = {"handle": handle, "gesture": f"{handle}{times}", "key": [0, times]}


def saved():
    return read_progress(Path("beamlab-progress.json").read_text(), "It")


@pytest.mark.parametrize("mode", ["values", "sketch", "concepts"])
def test_showing_a_problem_gives_nothing_away_and_writes_nothing(mode, folder):
    widget = bl.practice(BEAM, mode=mode)
    control(widget, "Progress").value = True
    assert "37 kN" in page_of(widget) and not widget.view.message
    assert not SECRET.search(page_of(widget) + widget.still())
    control(widget, "Next problem").click()
    assert widget.exercise.topic == "simply-supported"
    assert list(folder.iterdir()) == []


def test_hints_lead_from_a_nudge_to_the_worked_step():
    widget = bl.practice(bl.Exercise(BEAM, ask=["M_C"]))
    for label, words in (("Hint", "Which side has fewer"), ("Next hint", "multiply each force")):
        control(widget, label).click()
        assert words in page_of(widget) and not SECRET.search(page_of(widget))
    control(widget, "Worked step").click()
    assert "55.5" in page_of(widget)
    answer(widget, M_C="55.5")
    assert saved().tallies == {"own": Tally(tried=1, solved=0)}


def test_attempts_marks_and_the_solution():
    widget = bl.practice(bl.Exercise(BEAM, ask=["R_A", "M_C"]))
    answer(widget, R_A="<script>")
    assert "&lt;script&gt;" in page_of(widget) and not saved().tallies
    answer(widget, R_A="20", M_C="40")
    answer(widget)
    assert "1 of 2 marks, 1 carried forward" in page_of(widget) and not widget.view.pane
    assert next(iter(saved().records.values())).attempts == {"R_A": 1, "M_C": 1}
    answer(widget, R_A="27,75", M_C="111/2")
    answer(widget)
    assert "Take moments about A" in "".join(widget.view.pane)
    assert saved().tallies == {"own": Tally(tried=1, solved=1)}


def test_a_sketch_by_keyboard_on_the_tension_side():
    widget = bl.practice(BEAM.replace(convention="tension-side"), mode="sketch")
    for handle, times in (("shear.0.first", 5), ("shear.0.last", 5), ("shear.1.first", -8)):
        press(widget, handle, times)
    press(widget, "shear.1.last", -3)
    press(widget, "moment.0.last", -6)
    assert not SECRET.search(page_of(widget))
    control(widget, "Mark and reveal").click()
    assert page_of(widget).count("The shape is right") == 2 and "55.5" in widget.view.picture
    assert saved().tallies == {"own": Tally(tried=1, solved=1)}


def test_concept_questions_explain_each_choice():
    widget = bl.practice(BEAM, mode="concepts")
    assert "no net couple" not in page_of(widget)
    control(widget, "Both jump").click()
    assert "There is no net couple at C, so the moment does not jump" in page_of(widget)
    control(widget, "Only the shear jumps").click()
    control(widget, "Next question").click()
    assert "Question 2 of" in page_of(bl.practice(BEAM, mode="concepts"))


def test_progress_survives_a_restart_and_two_widgets_share_the_file():
    first, second = bl.practice("couples"), bl.practice("cantilever", level=1)
    answer(first, R_A="12345")
    answer(second, R_A="1")
    again = bl.practice("couples")
    assert again.exercise.beam == first.exercise.beam and control(again, "R_A").value == "12345"
    assert "Not right" in page_of(again)
    assert set(saved().tallies) == {"couples/2", "cantilever/1"}


def test_a_resume_code_brings_back_the_problem_and_the_tallies():
    old = bl.practice("overhanging", level=3, seed=123456, progress=None)
    answer(old, R_A="1")
    control(old, "Next problem").click()
    code = re.search(r'bl-code">([^<]*)', page_of(old))[1]
    new = bl.practice("cantilever")
    control(new, "Resume code").value = code[:-2]
    assert "wrong or missing" in new.view.message
    control(new, "Resume code").value = code.lower().replace("0", "o").replace("-", " ")
    assert (new.exercise.topic, new.exercise.level, new.exercise.seed) == ("overhanging", 3, 123457)
    assert saved().tallies == {"overhanging/3": Tally(1, 0)} and len(code) < 25


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_an_uploaded_download_brings_back_its_problem(encoding):
    widget = bl.practice("cantilever", progress=None)
    content = memoryview(SAMPLE.read_text("utf-8").encode(encoding))
    file = {"name": "mine.json", "type": "", "size": len(content), "last_modified": 0}
    control(widget, "Open a download").set_state({"value": [{**file, "content": content}]})
    assert (widget.exercise.topic, widget.exercise.seed) == ("couples", 7)


def test_the_first_formats_still_open():
    shutil.copy(SAMPLE, "beamlab-progress.json")
    widget = bl.practice("couples")
    assert widget.exercise.seed == 7 and control(widget, "R_B").value == "28 kN"
    assert "1 of 11 marks" in page_of(widget)
    control(widget, "Task").value = "sketch"
    assert "Shear just right of A: 4" in widget.view.picture
    progress, place = read_code("045G-23G0-0C19-D38")
    assert (place, progress.tallies) == (Place("couples", 2, 7, "sketch"), {"own": Tally(3, 2)})
    assert read_code("04DG-41TT-DZNG-2754")[1] == Place("deflection", 3, "Zoë", "concepts")


@pytest.mark.parametrize(
    ("text", "message"), [("notes", "not a progress file"), ('{"beamlab_progress": 2}', "newer")]
)
def test_a_file_that_cannot_be_read_is_left_whole(text, message):
    Path("beamlab-progress.json").write_text(text)
    widget = bl.practice(BEAM)
    answer(widget, R_A="27.75")
    assert message in page_of(widget) and "Correct" in page_of(widget)
    assert Path("beamlab-progress.json").read_text() == text


def test_a_folder_that_cannot_be_written_to_does_not_stop_the_marking():
    widget = bl.practice(BEAM, progress="missing/work.json")
    answer(widget, R_A="27.75")
    assert "not being saved" in page_of(widget) and "Correct" in page_of(widget)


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


def test_closing_frees_everything():
    living = ipywidgets.widgets.widget._instances
    before = set(living)
    widget = bl.practice("couples", seed=1)
    for mode in ("sketch", "concepts", "values"):
        control(widget, "Task").value = mode
    widget.close()
    assert set(living) <= before


def test_in_the_browser(notebook, jupyter):
    page = notebook(f"import beamlab as bl\nbl.practice({SOURCE})")
    root = page.locator(".bl-root")

    def click(name):
        root.get_by_role("button", name=name, exact=True).first.click()

    root.get_by_label("R_A").fill("9,25 KN")
    root.get_by_label("M_C").fill("18.5")
    click("Check")
    expect(root.locator(".bl-wrong")).to_contain_text("wrong way round")
    expect(root.locator(".bl-carried")).to_contain_text("follows rightly from your RA")
    click("Hint")
    expect(root.locator(".bl-hint")).to_contain_text("free body")
    assert "27.75" not in page.locator(".jp-Notebook").text_content()

    root.get_by_label("Task").select_option(value="Sketch the diagrams")
    first, last = (root.locator(f'[data-handle="shear.0.{end}"]') for end in ("first", "last"))
    drag(page, first, 0, -25)
    expect(first).to_have_attribute("aria-label", re.compile(r"A: [1-9]"))
    last.focus()
    for _ in range(3):
        page.keyboard.press("ArrowUp")
    expect(last).to_have_attribute("aria-label", "Shear just left of C: 6")
    root.get_by_label("A to C", exact=True).last.select_option(value="bulges up")
    click("Mark and reveal")
    expect(root).to_contain_text(
        "The shear is constant from A to C, so the moment diagram is straight"
    )
    expect(root.locator(".bl-picture")).to_contain_text("27.75")

    root.get_by_label("Progress").check()
    with page.expect_download() as download:
        root.get_by_role("link", name="a download").click()
    download.value.save_as("work.json")
    # A new server has neither the kernel nor the file.
    (jupyter.folder / "beamlab-progress.json").unlink()
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    page.wait_for_function(KERNEL_IS_READY)
    command(page, "notebook:run-all-cells")
    expect(root.get_by_label("R_A")).to_have_value("")
    root.get_by_label("Progress").check()
    with page.expect_file_chooser() as chooser:
        root.get_by_role("button", name="Open a download").click()
    chooser.value.set_files("work.json")
    expect(root.get_by_label("R_A")).to_have_value("9,25 KN")
    expect(root).to_contain_text("Set beams: 0 solved of 2 tried")
    (jupyter.folder / "beamlab-progress.json").unlink()


def test_an_empty_progress_file_is_a_fresh_start():
    Path("beamlab-progress.json").touch()
    assert Log("beamlab-progress.json").trouble == ""
