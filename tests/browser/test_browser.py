"""The explorer in real front ends, in a real browser."""

import json
import re

import pytest
from playwright.sync_api import expect
from support.frontends import KERNEL_IS_READY, command, drag, to_top

import beamlab as bl

EXPLORE = "import beamlab as bl\nbl.explore()"


def handle(page, label, index=0):
    return page.get_by_role("slider", name=label, exact=True).nth(index)


def box_for(page, label):
    return page.get_by_label(f"{label}, typed").first


def test_a_slider_and_a_drag_move_the_picture_and_the_maths(notebook):
    page = notebook(EXPLORE, "bl.explore()")
    expect(page.locator(".bl-picture svg")).to_have_count(2)
    to_top(page)
    picture, maths = page.locator(".bl-picture").first, page.locator(".bl-pane").first
    expect(picture).to_contain_text("RB = 9 kN")
    expect(page.locator("img[title^='A still copy']").first).to_be_hidden()

    # On a small laptop: a slider, the whole picture and the working, all in view and unclipped.
    for part in (handle(page, "Load 1 size (kN/m)"), picture):
        expect(part).to_be_in_viewport(ratio=0.99)
    expect(maths).to_be_in_viewport(ratio=0.9)
    assert maths.evaluate("pane => pane.scrollWidth <= pane.clientWidth")
    assert page.evaluate("document.fonts.load('16px \"beamlab maths\"').then(f => f.length)")
    before = picture.bounding_box(), page.locator(".bl-root").first.bounding_box()

    # 4 kN/m becomes 6: R_B = (9 × 0.75 + 6 × 4.5 + 5 × 4.5) / 6.
    for _ in range(10):
        handle(page, "Load 1 size (kN/m)").press("ArrowRight")
    expect(picture).to_contain_text("RB = 9.375 kN")
    expect(maths).to_contain_text("9×0.75+6×4.5+5×4.5=56.25")

    # The point load goes from 4.5 m to 2 m: R_B = (6.75 + 27 + 10) / 6.
    ends = [
        page.locator(f"[data-handle='supports.{k}.at']").first.bounding_box()["x"] for k in (0, 1)
    ]
    drag(page, page.locator("[data-handle='loads.2.at']").first, -2.5 / 6 * (ends[1] - ends[0]))
    expect(box_for(page, "Load 3 at (m)")).to_have_value("2")
    expect(handle(page, "Load 3 at (m)")).to_have_attribute("aria-valuenow", "2.0")
    expect(picture).to_contain_text("RB = 7.292 kN")
    expect(maths).to_contain_text("9×0.75+5×2+6×4.5=43.75")
    assert (picture.bounding_box(), page.locator(".bl-root").first.bounding_box()) == before
    expect(page.locator(".bl-picture").nth(1)).to_contain_text("RB = 9 kN")

    # A typed value between the slider's steps is kept: R_B = (33.75 + 5 × 4.37) / 6.
    box_for(page, "Load 3 at (m)").fill("4,37")
    box_for(page, "Load 3 at (m)").press("Enter")
    expect(handle(page, "Load 3 at (m)")).to_have_attribute("aria-valuenow", "4.4")
    handle(page, "Load 2 size (kN/m)").press("ArrowRight")
    handle(page, "Load 2 size (kN/m)").press("ArrowLeft")
    expect(picture).to_contain_text("RB = 9.267 kN")
    expect(box_for(page, "Load 3 at (m)")).to_have_value("4.37")

    box_for(page, "Load 3 at (m)").fill("900 cm")
    box_for(page, "Load 3 at (m)").press("Enter")
    expect(page.locator(".bl-message").first).to_contain_text("is at 9 m, but the beam ends at 6 m")
    expect(handle(page, "Load 3 at (m)")).to_have_attribute("aria-valuenow", "9.0")
    expect(maths.locator(".bl-step").first).to_be_hidden()
    page.get_by_role("button", name="Reset").first.press("Enter")
    expect(page.locator(".bl-message").first).to_be_empty()
    expect(picture).to_contain_text("RB = 9 kN")


# What the pane and the picture hold, against the kernel's own markup parsed afresh.
MATCHES = """([pieces, picture]) => {
    const parsed = (markup) => {
        const template = document.createElement("template");
        template.innerHTML = markup;
        return template.content.firstElementChild;
    };
    const shown = [...document.querySelector(".bl-pieces").children];
    return shown.length === pieces.length
        && shown.every((piece, k) => piece.isEqualNode(parsed(pieces[k])))
        && document.querySelector(".bl-picture svg").isEqualNode(parsed(picture));
}"""


def test_after_any_moves_the_page_holds_just_what_a_fresh_drawing_would(notebook):
    page = notebook(EXPLORE)
    to_top(page)
    twin, pane = bl.explore(), page.locator(".bl-pane")
    moves = [("Load 3 size (kN)", "ArrowRight", 7), ("Load 3 at (m)", "ArrowLeft", 12)]
    moves += [("Load 1 angle (°)", "ArrowLeft", 2), ("Load 1 angle (°)", "ArrowRight", 2)]
    pane.evaluate(
        """pane => new MutationObserver(() => (window.waited = true))
            .observe(pane, { subtree: true, attributeFilter: ["data-waiting"] })"""
    )
    for number, (label, key, count) in enumerate(moves):
        if number == 1:
            # As a browser's translator does, put other nodes in place of the text.
            pane.evaluate(
                "p => p.querySelectorAll('mn').forEach((n) => n.replaceChildren(n.textContent))"
            )
        if number == 3:
            pane.evaluate("pane => pane.scrollTo(0, 500)")
        slider = next(s for s in twin._editor.sliders.values() if s.label == label)
        for _ in range(count):
            handle(page, label).press(key)
            slider.slider.value += slider.step if key == "ArrowRight" else -slider.step
            expect(box_for(page, label)).to_have_value(slider.entry.value)
        page.wait_for_function(MATCHES, arg=[twin.view.pane, twin.view.picture], timeout=20_000)
    assert page.evaluate("window.waited")
    twin.close()


def test_a_notebook_reopened_without_its_kernel_shows_the_still_copy(notebook, jupyter):
    title = r"<script>x</script> $a$ 5% \input #1 ]]> =1+1 ../ *b*"
    beam = f"import beamlab as bl\nbeam = bl.examples['simple-mixed'].replace(title={title!r})"
    page = notebook(beam, "bl.explore(beam)", "bl.explain(beam)")
    expect(page.locator(".bl-picture")).to_contain_text(title)
    expect(page.locator(".jp-RenderedMarkdown h3")).to_contain_text(title)
    command(page, "docmanager:save")
    saved = jupyter.folder / re.search(r"n\w+\.ipynb", page.url)[0]
    assert "widgets" not in json.loads(saved.read_text("utf-8"))["metadata"]
    jupyter.stop_kernels()
    page.reload()
    # JupyterLab starts a new kernel, which knows nothing of the widget.
    page.wait_for_function(KERNEL_IS_READY)
    expect(page.locator("img[title^='A still copy']")).to_be_visible()
    expect(page.get_by_text("Take moments about A").first).to_be_visible()
    expect(page.locator("mjx-container").first).to_be_visible()
    expect(page.locator("mjx-merror")).to_have_count(0)


@pytest.mark.parametrize(
    ("front_end", "theme", "size"),
    [
        ("notebook", "dark", (1366, 768)),
        ("voila", "dark", (1366, 768)),
        ("voila", "light", (390, 800)),
    ],
)
def test_other_front_ends(notebook, front_end, theme, size):
    page = notebook(EXPLORE, front_end=front_end, theme=theme, size=size)
    for _ in range(5):
        handle(page, "Load 3 size (kN)").press("ArrowRight")
    expect(page.locator(".bl-picture")).to_contain_text("RB = 9.75 kN")
    expect(page.locator("img[title^='A still copy']")).to_be_hidden()
    letter = page.locator(".bl-picture text").first
    expect(letter).to_have_css(
        "fill", "rgb(236, 239, 244)" if theme == "dark" else "rgb(28, 31, 36)"
    )
    assert page.locator(".bl-root").evaluate("root => root.scrollWidth <= root.clientWidth + 1")
    picture, pane = (page.locator(name).bounding_box() for name in (".bl-picture", ".bl-pane"))
    assert (pane["y"] > picture["y"] + picture["height"]) == (size[0] < 700)
    if front_end == "voila":
        expect(page.get_by_text("import beamlab")).to_have_count(0)


def test_showing_a_beam_does_not_round_it_to_the_sliders_steps(notebook):
    beam = "bl.Beam.simply_supported(4.572, [bl.PointLoad(7.31, 1.25), bl.UDL(0.77, 0.33)])"
    cells = (f"import beamlab as bl\nbeam = {beam}\nshown = bl.explore(beam, cut=1.234)\nshown",)
    page = notebook(*cells)
    handle(page, "Load 1 angle (°)").press("ArrowRight")
    expect(box_for(page, "Load 1 angle (°)")).to_have_value("95")
    typed = {"Load 1 size (kN)": "7.31", "Load 1 at (m)": "1.25", "Load 2 from (m)": "0.33"}
    for label, value in (typed | {"Length (m)": "4.572", "Cut at (m)": "1.234"}).items():
        expect(box_for(page, label)).to_have_value(value)
