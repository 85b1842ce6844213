"""One published file in real browsers, opened from the disk with the network cut."""

import json
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from support.firefox import ENTER, find_firefox, open_firefox
from support.frontends import drag, least_label, need
from support.lessons import ALL_LIVE, code, text, wait_until_live, write_notebook
from support.widgets import User

import beamlab as bl

FILLS = "position: fixed; inset: 0; width: 100%; height: 100%; border: 0"
TITLE = "Beams </script><!-- & more"
BEAM = bl.Beam.simply_supported(6, [bl.PointLoad(12, at=2)])


@pytest.fixture(scope="module")
def lesson(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lesson")
    bl.save(BEAM, folder / "plank.toml")
    notebook = write_notebook(
        folder / "a lesson #1.ipynb",
        text(f"# {TITLE}\n\nThe greatest moment is $\\frac{{Pab}}{{L}}$."),
        code("import numpy as np\nimport beamlab as bl\nbeam = bl.load('plank.toml')"),
        code("bl.explore(beam.replace(title='</script>'))"),
        code("bl.practice(bl.Exercise(beam, ask=['R_A', 'R_B']))"),
        code("np.hypot(3, 4)", {"text/plain": "np.float64(5.0)"}),
        code("bl.explain(beam)"),
    )
    return bl.publish(notebook).path


def answer(page, key, value):
    page.locator(f".bl-practice [data-key='{key}']").fill(value)
    page.get_by_role("button", name="Check", exact=True).click()


def type_into(box, words):
    box.fill(words)
    box.press("Enter")


def work_the_explorer(page):
    picture = page.locator(".bl-explorer .bl-picture")
    page.locator("[data-key='loads.0.at']").press("End")
    expect(picture).to_contain_text("RB = 12 kN")
    load = page.locator("[data-handle='loads.0.at']")
    drag(page, load, -load.bounding_box()["x"])
    expect(picture).to_contain_text("RA = 12 kN")
    type_into(page.locator("[data-key='loads.0.at, typed']"), "4500 mm")
    expect(picture).to_contain_text("RB = 9 kN")


def test_a_student_works_through_it_and_comes_back(visit, lesson):
    page = visit()
    page.goto(lesson.as_uri())
    wait_until_live(page)
    assert page.title() == page.locator("h1").text_content() == TITLE
    expect(page.locator(".sign")).to_be_hidden()
    expect(page.locator(".notice")).to_be_hidden()
    expect(page.get_by_text("np.float64(5.0)")).to_be_visible()
    work_the_explorer(page)
    type_into(page.locator("[data-key='loads.0.at, typed']"), "2 yd")
    expect(page.locator(".bl-explorer .bl-picture")).to_contain_text("RB = 3.6576 kN")

    answer(page, "R_A", "8")
    answer(page, "R_B", "4")
    expect(page.locator(".bl-practice .bl-right")).to_have_count(2)
    page.reload()
    wait_until_live(page)
    expect(page.locator(".bl-practice [data-key='R_B']")).to_have_value("4")
    page.get_by_role("button", name="Hand in").click()
    type_into(page.get_by_label("Your name"), "Student One")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download my work").click()

    jupyter = User(bl.practice, bl.Exercise(BEAM, ask=["R_A", "R_B"]), progress=None)
    for key, value in (("R_A", "8"), ("R_B", "4")):
        jupyter.use(key, value)
        jupyter.use("Check")
    assert f">{page.locator('.bl-code').text_content()}<" in jupyter.page
    jupyter.use("Hand in")
    jupyter.use("Your name", "Student One")
    jupyter.use("Download my work")
    theirs = json.loads(jupyter.frames[-1]["downloads"][0][2])
    ours = json.loads(Path(download.value.path()).read_text("utf-8"))
    assert {**ours, "saved": ""} == {**theirs, "saved": ""}
    assert set(page.asked) == {lesson.as_uri()}


def test_on_a_dark_phone_in_a_sandbox_that_refuses_storage(visit, lesson):
    frame = f'<iframe sandbox="allow-scripts" src="{lesson.as_uri()}" style="{FILLS}"></iframe>'
    lesson.with_name("platform.html").write_text(frame)
    page = visit(size=(390, 780), color_scheme="dark", has_touch=True)
    page.goto(lesson.with_name("platform.html").as_uri())
    inner = page.locator("iframe").element_handle().content_frame()
    wait_until_live(inner)
    assert inner.evaluate("document.documentElement.scrollWidth") <= 390
    assert inner.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(20, 22, 26)"
    answer(inner, "R_A", "8")
    expect(inner.locator(".bl-practice .bl-right")).to_have_count(1)
    expect(inner.locator(".bl-practice")).to_contain_text("Progress is not being saved")
    inner.locator(".bl-explorer").scroll_into_view_if_needed()
    assert least_label(inner.locator(".bl-explorer .bl-picture")) >= 10.99
    # The working's own figures have a layout for a phone, and so are not scaled down.
    shrunk = "images => images.map((image) => image.naturalWidth / image.width)"
    assert max(inner.locator("img.painted").evaluate_all(shrunk)) <= 1.01


@pytest.mark.parametrize(
    ("policy", "why"),
    [
        ("script-src 'none'", "Scripts are blocked"),
        ("script-src 'unsafe-inline'", "WebAssembly is blocked"),
        ("worker-src 'none'", "workers are blocked"),
    ],
)
def test_where_python_is_blocked_it_is_a_whole_still_lesson(visit, lesson, tmp_path, policy, why):
    meta = f'<head><meta http-equiv="Content-Security-Policy" content="{policy}">'.encode()
    (tmp_path / "a.html").write_bytes(lesson.read_bytes().replace(b"<head>", meta, 1))
    page = visit(color_scheme="dark")
    page.goto((tmp_path / "a.html").as_uri())
    expect(page.locator(".notice")).to_contain_text(why)
    expect(page.locator(".notice")).to_be_visible()
    expect(page.locator(".sign")).to_be_hidden()
    expect(page.locator(".bl-explorer .bl-picture")).to_contain_text("RA = 8 kN")
    expect(page.locator(".bl-explorer .bl-pane figure svg").first).to_be_visible()
    expect(page.locator(".prose mfrac")).to_be_visible()
    if why.startswith("Web"):
        assert [fault["id"] for fault in Axe().run(page).response["violations"]] == []


@pytest.mark.slow
def test_it_is_small_and_carries_the_licences(lesson):
    assert lesson.stat().st_size <= 11_000_000
    licences = lesson.read_text("utf-8").partition('class="licences"')[2].partition("</footer>")[0]
    for words in ("Mozilla Public License Version 2.0", "PYTHON SOFTWARE FOUNDATION", "Open Font"):
        assert words in licences


@pytest.mark.slow
def test_in_firefox(lesson, tmp_path):
    need(find_firefox(), "no Firefox on the PATH; install one, or set BEAMLAB_FIREFOX")

    def element(selector):
        return f"document.querySelector({selector!r})"

    with open_firefox(tmp_path) as tab:
        tab.command("browsingContext.navigate", url=lesson.as_uri(), wait="complete")
        tab.wait_for(f"({ALL_LIVE})()")
        assert tab.evaluate(f"{element('.notice[data-shown]')}?.textContent") is None
        tab.evaluate(f"{element('.bl-explorer')}.scrollIntoView()")
        tab.drag("[data-handle='loads.0.at']", 600)
        tab.wait_for(f"{element('.bl-picture')}.textContent.includes('RB = 12')")
        box, check = element(".bl-practice [data-key=R_A]"), element("[data-key=Check]")
        tab.evaluate(f"{box}.focus()")
        tab.type("8" + ENTER)
        tab.evaluate(f"{check}.click()")
        tab.wait_for(element(".bl-practice .bl-right"))
