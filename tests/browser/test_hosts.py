"""The widgets in each real host, in real browsers."""

import json
import os
import re
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
from playwright.sync_api import expect
from support.firefox import ENTER, LEFT, RIGHT, find_firefox, open_firefox
from support.frontends import (
    KERNEL_IS_READY,
    Server,
    command,
    drag,
    least_label,
    marimo_app,
    need,
    to_top,
)
from support.paths import ROOT
from support.widgets import state_of

import beamlab as bl

EXPLORE = "import beamlab as bl\nbl.explore()"
BOUND = """import beamlab as bl, ipywidgets
explorer, peak = bl.explore(), ipywidgets.Label(ipywidgets.__version__)
explorer.observe(lambda c: setattr(peak, "value", f"Peak {c.new.moment.max.value}"), "solution")
ipywidgets.VBox([explorer.slider("load 3 size"), peak, explorer])"""
DARK_INK, LIGHT_INK = "rgb(236, 239, 244)", "rgb(28, 31, 36)"


def work_the_explorer(page):
    """Arrow keys on a slider and on a load, and a typed value."""
    picture = page.locator(".bl-picture").first
    # 4 kN/m becomes 6: R_B = (9 × 0.75 + 6 × 4.5 + 5 × 4.5) / 6.
    page.locator("[data-key='loads.0.value']").first.focus()
    for _ in range(10):
        page.keyboard.press("ArrowRight")
    expect(picture).to_contain_text("RB = 9.375 kN")
    expect(page.locator(".bl-pane").first).to_contain_text("9×0.75+")
    # The point load goes to 4.2 m, and the notebook leaves the keys alone after each redraw.
    page.locator("[data-handle='loads.2.at']").first.focus()
    for key, reaction in (("Left", "9.292"), ("Down", "9.208"), ("Left", "9.125")):
        page.keyboard.press(f"Arrow{key}")
        expect(picture).to_contain_text(f"RB = {reaction} kN")
    # R_B = (33.75 + 5 × 4.37) / 6.
    box = page.locator("[data-key='loads.2.at, typed']").first
    box.fill("")
    page.keyboard.type("4,37")
    page.keyboard.press("Enter")
    expect(picture).to_contain_text("RB = 9.267 kN")
    expect(box).to_have_value("4.37")


def work_the_bound_slider(page, handle, readout):
    picture = page.locator(".bl-picture").last
    page.locator(handle).focus()
    for _ in range(20):
        page.keyboard.press("ArrowRight")
    expect(picture).to_contain_text("RB = 12 kN")
    expect(page.get_by_text("Peak 15.75")).to_be_attached()
    page.get_by_role("button", name="Point load at E", exact=True).last.click()
    box = page.locator(".bl-root").last.locator("[data-key='loads.2.value, typed']")
    box.fill("7.31")
    box.press("Enter")
    expect(page.locator(readout)).to_have_text("7.310")
    page.wait_for_timeout(500)
    expect(box).to_have_value("7.31")


def test_jupyterlab_on_a_small_laptop(notebook):
    page = notebook(EXPLORE, BOUND)
    expect(page.locator(".bl-root[data-live]")).to_have_count(2)
    expect(page.locator("#filebrowser")).to_be_visible()
    to_top(page)
    root, picture = page.locator(".bl-root").first, page.locator(".bl-picture").first
    assert root.bounding_box()["height"] <= 620 and least_label(picture) >= 12.99
    for part in (picture, root.locator(".bl-pane"), *root.get_by_role("slider").all()):
        expect(part).to_be_in_viewport(ratio=0.99)
    expect(page.locator(".jp-RenderedMarkdown").first).to_be_attached()
    expect(page.locator(".jp-RenderedMarkdown").filter(visible=True)).to_have_count(0)
    work_the_explorer(page)
    drag(page, root.locator("[data-handle='supports.1.at']"), -60)
    page.keyboard.press("Control+z")
    expect(picture).to_contain_text("RB = 9.267 kN")
    expect(page.locator(".bl-picture").last).to_contain_text("RB = 9 kN")
    with page.expect_download() as download:
        root.get_by_role("button", name="Export").click()
        root.get_by_role("button", name="Beam as Python").click()
    assert "bl.PointLoad(5, at=4.37)" in download.value.path().read_text()
    root.get_by_role("button", name="Present").click()
    page.keyboard.press("PageDown")
    expect(root.locator(".bl-step")).to_have_count(1)
    assert least_label(picture) >= 20
    root.get_by_role("button", name="Present").click()
    work_the_bound_slider(page, ".noUi-handle", ".widget-readout")


def test_a_notebook_reopened_without_its_kernel_shows_the_still_copy(notebook, jupyter):
    title = r"<script>x</script> $a$ 5% \input #1 ]]> =1+1 ../ *b*"
    beam = f"import beamlab as bl\nbeam = bl.examples['simple-mixed'].replace(title={title!r})"
    page = notebook(beam, "bl.explore(beam)", "bl.explain(beam)", size=(1600, 900))
    expect(page.locator(".bl-picture")).to_contain_text(title)
    expect(page.locator(".jp-RenderedMarkdown h3")).to_contain_text(title)
    command(page, "docmanager:save")
    saved = jupyter.folder / re.search(r"n\w+\.ipynb", page.url)[0]
    assert "widgets" not in json.loads(saved.read_text("utf-8"))["metadata"]
    jupyter.stop_kernels()
    page.reload()
    # JupyterLab starts a new kernel, which knows nothing of the widget.
    page.wait_for_function(KERNEL_IS_READY)
    expect(page.locator("img[title^='A still copy']").first).to_be_visible()
    expect(page.get_by_text("Take moments about A").first).to_be_visible()
    expect(page.locator("mjx-container").first).to_be_visible()
    expect(page.locator("mjx-merror")).to_have_count(0)


@pytest.mark.parametrize(("front_end", "size"), [("notebook", (1366, 768)), ("voila", (390, 800))])
def test_notebook_7_and_voila_in_the_dark(notebook, front_end, size):
    page = notebook(EXPLORE, front_end=front_end, theme="dark", size=size)
    work_the_explorer(page)
    expect(page.locator("[title^='A still copy']").filter(visible=True)).to_have_count(0)
    expect(page.locator(".bl-board")).to_have_css("color", DARK_INK)
    assert page.locator(".bl-root").evaluate("root => root.scrollWidth <= root.clientWidth + 1")
    picture, pane = (page.locator(name).bounding_box() for name in (".bl-picture", ".bl-pane"))
    assert (pane["y"] > picture["y"] + picture["height"]) == (size[0] < 700)
    assert least_label(page.locator(".bl-picture")) >= 10.99
    if front_end == "voila":
        expect(page.get_by_text("import beamlab")).to_have_count(0)


@pytest.mark.parametrize(
    ("host", "paper"),
    [
        ("html theme dark --colab-primary-surface-color", "rgb(56, 56, 56)"),
        ("body class vscode-dark --vscode-editor-background", "rgb(30, 30, 30)"),
    ],
)
def test_the_dark_themes_of_colab_and_vs_code(bare, host, paper):
    """Both leave a widget on white, and Colab leaves Jupyter's own variables light."""
    page = bare(state_of(bl.explore))
    expect(page.locator(".bl-board")).to_have_css("color", LIGHT_INK)
    page.evaluate(
        """([tag, attribute, value, variable, colour]) => {
            document.querySelector(tag).setAttribute(attribute, value);
            document.body.style.setProperty(variable, colour);
            document.body.style.setProperty("--jp-layout-color0", "white");
        }""",
        [*host.split(), paper],
    )
    expect(page.locator(".bl-board")).to_have_css("color", DARK_INK)
    expect(page.locator(".bl-board")).to_have_css("background-color", paper)


MARIMO = """import marimo
app = marimo.App(width="full")
@app.cell
def _():
    import beamlab as bl
    bl.explore()
    return (bl,)
@app.cell
def _(bl):
    bl.practice(bl.Beam.simply_supported(8, [bl.PointLoad(37, at=2)]), progress=None)
"""


def test_marimo(browser, tmp_path):
    need(find_spec("marimo"), "no marimo: pip install marimo")
    with (
        marimo_app(tmp_path, MARIMO) as address,
        browser.new_context(color_scheme="dark") as window,
    ):
        page = window.new_page()
        page.goto(address)
        expect(page.locator(".bl-root[data-live]")).to_have_count(2, timeout=90_000)
        work_the_explorer(page)
        page.get_by_label("R_A").fill("27.75")
        page.get_by_role("button", name="Check").click()
        expect(page.locator(".bl-right")).to_contain_text("Correct")
        assert page.evaluate("document.fonts.load('16px \"beamlab maths\"').then(f => f.length)")
        page.goto(f"{address}/?theme=dark")
        expect(page.locator(".bl-board").first).to_have_css("color", DARK_INK)


def test_jupyterlab_in_firefox(jupyter, tmp_path):
    need(find_firefox(), "no Firefox on the PATH; install one, or set BEAMLAB_FIREFOX")

    def element(selector):
        return f"document.querySelector({selector!r})"

    def shows(selector, text):
        tab.wait_for(f"{element(selector)}.textContent.includes({text!r})")

    with open_firefox(tmp_path) as tab:
        tab.command("browsingContext.navigate", url=jupyter.url([EXPLORE]), wait="complete")
        tab.wait_for(f"({KERNEL_IS_READY})()")
        tab.evaluate("jupyterapp.commands.execute('notebook:run-all-cells').then(() => null)")
        tab.wait_for(element(".bl-root[data-live]"))
        tab.evaluate(f"{element('.bl-root')}.scrollIntoView()")
        # 4 kN/m becomes 6: R_B = (9 × 0.75 + 6 × 4.5 + 5 × 4.5) / 6.
        tab.evaluate(f"{element('[type=range]')}.focus()")
        tab.type(RIGHT * 11 + LEFT)
        shows(".bl-picture", "9.375 kN")
        shows(".bl-pane", "9×0.75+")
        # The point load goes to the far end, and then to 4.37 m.
        tab.drag("[data-handle='loads.2.at']", 300)
        shows(".bl-picture", "10.625 kN")
        box = element("[data-key='loads.2.at, typed']")
        tab.evaluate(f"({box}.focus(), {box}.select())")
        tab.type("4,37" + ENTER)
        shows(".bl-picture", "9.267 kN")
        assert tab.evaluate(f"{element('.bl-picture text')}.getScreenCTM().a") > 0.999
        assert tab.evaluate(f"{element('.bl-root')}.offsetHeight") <= 620
    jupyter.stop_kernels()


@pytest.fixture
def ipywidgets_7():
    folder = Path(os.environ.get("BEAMLAB_IPYWIDGETS_7", ROOT / ".venv/ipywidgets-7"))
    install = f"pip install --no-deps --target {folder} -r tests/browser/ipywidgets-7.txt"
    need((folder / "ipywidgets").is_dir(), f"no ipywidgets 7.7, as Colab has: {install}")
    return folder


def test_ipywidgets_7_in_jupyterlab(ipywidgets_7, browser, tmp_path):
    with Server(tmp_path, ipywidgets_7) as server:
        page = server.open(browser, [EXPLORE, BOUND])
        expect(page.get_by_text("7.7.1", exact=True)).to_be_attached()
        work_the_explorer(page)
        work_the_bound_slider(page, ".ui-slider-handle", ".widget-readout")
        page.context.close()


@pytest.mark.slow
def test_ipywidgets_7_passes_the_carriers_tests(ipywidgets_7):
    path = os.pathsep.join([str(ipywidgets_7), *sys.path])
    tests = ["-m", "pytest", "-q", "-p", "no:cacheprovider", "-m", "not slow", "tests/view"]
    done = subprocess.run(
        [sys.executable, *tests],
        cwd=ROOT,
        env={**os.environ, "PYTHONPATH": path},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stdout
