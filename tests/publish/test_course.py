"""The whole course as one site."""

import json
import re
from urllib.parse import unquote

import pytest
from playwright.sync_api import expect
from support.lessons import code, serving, settings_of, wait_until_live, write_notebook
from support.paths import ROOT
from support.widgets import state_of

import beamlab as bl
from beamlab.publish.guest.links import fragment_for
from beamlab.publish.pages.page import Packs, Page
from beamlab.publish.runtime.packs import Runtime
from beamlab.publish.script import FirstFrame, Rehearsal
from beamlab.view.page import board_html

pytestmark = pytest.mark.slow
COURSE = ROOT / "notebooks"
NOTEBOOKS = [file for file in COURSE.rglob("*.ipynb") if ".ipynb_checkpoints" not in file.parts]
# Each lesson must manage with its own statements.
FORGET = "[globals().pop(n) for n in list(globals()) if n[0] != '_' and n != 'display']"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return bl.publish(COURSE, tmp_path_factory.mktemp("site"))


def page_of(notebook, site):
    return site.path / notebook.relative_to(COURSE).with_suffix(".html")


def test_every_cell_runs_and_every_link_leads_somewhere(site):
    # That page shows how to use ipywidgets and matplotlib, and how to write worksheets.
    assert [note for note in site.notes if not note.startswith("for-lecturers")] == []
    for notebook in NOTEBOOKS:
        page = page_of(notebook, site)
        body = page.read_text("utf-8").partition("<body>")[2].partition("</footer>")[0]
        for target in re.findall(r'<a href="(?!https?:)([^"#]+)', body):
            assert (page.parent / unquote(target)).is_file()
        if notebook.stem != "for-lecturers":
            cells = json.loads(notebook.read_text("utf-8"))["cells"]
            sources = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
            verbs = re.findall(
                r"(?m)^bl\.(?:explore|practice|compare_sections)", "\n".join(sources)
            )
            assert body.count("data-widget=") >= len(verbs)


def test_every_widget_of_every_lesson_goes_live(site, visit):
    """One Python runs what each page would, since starting one for each would take minutes."""
    whole, blank = Rehearsal(), FirstFrame(board_html(state_of(bl.explore)), "")
    for notebook in NOTEBOOKS:
        plan = settings_of(page_of(notebook, site))["plan"]
        start = max(whole.statements, default=0) + 2
        whole.statements[start - 1] = FORGET
        whole.statements.update({start + number: source for number, source in plan["statements"]})
        for key in plan["widgets"]:
            number, index = key.split(".")
            whole.widgets[f"{start + int(number)}.{index}"] = blank
    # The boards start empty, so that all that is in them came from Python.
    empty = re.sub(r"(?s)<svg.*?</svg>|<section.*?</section>", "", blank.html)
    body = "".join(
        f'<div class="widget" data-widget="{key}">{empty}</div>' for key in whole.widgets
    )
    runtime = Runtime(None)
    packs = Packs(runtime.packs(["letters"]), runtime.lock())
    (site.path / "all.html").write_bytes(Page("All", body, whole, root="").html(packs))
    page = visit()
    page.goto((site.path / "all.html").as_uri())
    wait_until_live(page)
    assert page.locator(".bl-root[data-live]").count() == site.widgets > 50
    assert page.locator(".bl-message:not(:empty)").all_text_contents() == []
    assert page.locator(".bl-board[data-stale]").count() == 0


def test_a_lesson_may_make_its_own_quantities(visit, tmp_path):
    source = "import pint, beamlab as bl\nspan = pint.Quantity(2, 'fathom')\n"
    source += "bl.explore(bl.Beam.cantilever(span, [bl.UDL(10)]))"
    page = visit()
    page.goto(bl.publish(write_notebook(tmp_path / "a.ipynb", code(source))).path.as_uri())
    wait_until_live(page)
    expect(page.locator(".bl-picture")).to_contain_text("RA = 36.576 kN")


def test_a_beam_is_sent_as_a_link(site, visit):
    with serving(site.path.parent) as home:
        page = visit(home)
        page.goto(f"{home}{site.path.name}/#beam=damaged")
        wait_until_live(page)
        expect(page.locator(".notice")).to_contain_text("cut short or altered")
        assert page.locator(".contents a").count() == len(NOTEBOOKS)
        # 4 kN/m becomes 6: R_B = (9 × 0.75 + 6 × 4.5 + 5 × 4.5) / 6.
        page.locator("[data-key='loads.0.value, typed']").fill("6")
        page.get_by_role("button", name="Export").click()
        page.get_by_role("button", name="Link to this beam").click()
        expect(page.get_by_role("dialog")).to_be_visible()
        link = page.get_by_role("textbox", name="Link").input_value()
        assert not any("letters" in address for address in page.asked)

        page.goto(link)
        expect(page.locator(".bl-picture")).to_contain_text("RB = 9.375 kN", timeout=120_000)
        expect(page.locator(".notice")).to_be_hidden()

        beam = bl.Beam.cantilever("L", [bl.UDL("w")], symbols={"L": 2, "w": 3})
        with page.expect_event("load"):
            page.evaluate("to => { location.hash = to }", fragment_for(json.dumps(beam.to_dict())))
        wait_until_live(page)
        page.locator("[data-key='Show it in letters']").evaluate("control => control.click()")
        expect(page.locator(".bl-board")).to_contain_text("wL²/2")
