"""The page's side of the explorer, in a bare page."""

import struct

import pytest
from playwright.sync_api import expect
from support.frontends import drag, least_label
from support.widgets import state_of

import beamlab as bl

HOLD_REPLIES = "() => { window.gate = new Promise((open) => (window.release = open)); }"


@pytest.fixture
def explorer():
    return state_of(bl.explore)


def slider(page, name):
    return page.get_by_role("slider", name=name, exact=True)


def box(page, name):
    return page.get_by_label(f"{name}, typed")


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def handle(page, key):
    return page.locator(f"[data-handle='{key}']")


def x_of(page, metres):
    ends = [handle(page, f"supports.{k}.at").bounding_box() for k in (0, 1)]
    left, right = (end["x"] + end["width"] / 2 for end in ends)
    return left + (right - left) * metres / 6


def test_the_mouse_slides_drags_drops_and_undoes(bare, explorer):
    page = bare(explorer)
    picture, pane = page.locator(".bl-picture"), page.locator(".bl-pane")
    before = [part.bounding_box() for part in (picture, page.locator(".bl-root"))]
    assert page.evaluate("document.fonts.load('16px \"beamlab maths\"').then(f => f.length)")

    # The point load goes from 4.5 m to 2 m: R_B = (4.5 + 27 + 10) / 6.
    drag(page, handle(page, "loads.2.at"), x_of(page, 2) - x_of(page, 4.5))
    expect(slider(page, "Point load at E: Position (m)")).to_have_value("2")
    expect(picture).to_contain_text("RB = 6.917 kN")
    expect(pane).to_contain_text("5×2+6×4.5")
    assert [part.bounding_box() for part in (picture, page.locator(".bl-root"))] == before
    assert pane.evaluate("pane => pane.scrollWidth <= pane.clientWidth")

    size = slider(page, "Point load at E: Size (kN)")
    drag(page, size, size.bounding_box()["width"])
    expect(box(page, "Point load at E: Size (kN)")).to_have_value("10")
    button(page, "Undo").click()
    expect(size).to_have_value("5")
    button(page, "Undo").click()
    expect(picture).to_contain_text("RB = 9 kN")
    expect(button(page, "Undo")).to_be_disabled()

    roller = button(page, "Add a roller")
    start = roller.bounding_box()
    drag(page, roller, x_of(page, 2) - start["x"] - start["width"] / 2, -100)
    expect(page.get_by_role("slider", name="Support B: Position")).to_have_value("2")
    assert len(explorer.beam.supports) == 3

    box(page, "Support B: Position (m)").fill("900 cm")
    box(page, "Support B: Position (m)").press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("Support B (roller) is at 9 m")
    expect(pane.locator(".bl-step").first).to_be_hidden()
    button(page, "Reset").click()
    expect(page.locator(".bl-message")).to_be_empty()


def test_the_keyboard_does_it_all(bare, explorer):
    page = bare(explorer)
    picture, keyboard = page.locator(".bl-picture"), page.keyboard
    button(page, "Add a couple").press("Enter")
    expect(page.get_by_role("slider", name="Couple at")).to_have_count(2)
    page.get_by_role("button", name="Move Point load at").focus()
    for _ in range(5):
        keyboard.press("ArrowLeft")
    expect(page.locator("[data-key='loads.2.at']")).to_have_value("4")
    keyboard.press("Delete")
    expect(page.get_by_role("button", name="Point load at")).to_have_count(0)
    for _ in range(3):
        keyboard.press("Control+z")
    expect(picture).to_contain_text("RB = 9 kN")
    assert explorer.beam == bl.explore().beam

    handle(page, "read").focus()
    for _ in range(20):
        keyboard.press("ArrowRight")
    expect(page.locator(".bl-spoken")).to_have_text("x = 2 m, V = 2 kN, M = 8.5 kN·m")
    page.locator(".bl-pane").focus()
    keyboard.press("ArrowRight")
    expect(page.locator(".bl-overlay .bl-lit").first).to_be_attached()

    button(page, "Show").press("Enter")
    page.get_by_label("Moment", exact=True).press("Space")
    expect(picture).to_contain_text("hidden for now")
    keyboard.press("Escape")
    expect(button(page, "Show")).to_be_focused()


def test_pointing_reads_a_diagram_and_lights_a_term(bare, explorer):
    page = bare(explorer)
    overlay = page.locator(".bl-overlay")
    page.mouse.move(x_of(page, 4), 430)
    expect(overlay).to_contain_text("x = 4 m, V = 0 kN, M = 11.5 kN·m")
    page.locator("[data-force='load-2'][data-arm]").first.hover()
    expect(overlay.locator(".bl-lit")).to_contain_text("5 kN")
    expect(overlay.locator(".bl-spoken")).to_have_text("4.5 m")
    page.mouse.move(2, 700)
    expect(overlay).to_be_empty()


def test_a_late_reply_overwrites_nothing(bare, explorer):
    page = bare(explorer)
    size, to = "UDL on AC: Size (kN/m)", "UDL on AC: To (m)"
    sent = page.evaluate("requests.length")
    page.evaluate(HOLD_REPLIES)
    for _ in range(10):
        slider(page, size).press("ArrowRight")
    box(page, to).fill("1,23")
    box(page, size).fill("")
    page.keyboard.type("7.")
    # One request is in flight, however much is done.
    assert page.evaluate("requests.length") == sent + 1
    page.evaluate("release()")
    expect(slider(page, size)).to_have_value("6")
    expect(box(page, to)).to_have_value("1.23")
    page.keyboard.type("31")
    page.keyboard.press("Enter")
    expect(page.locator(".bl-picture")).to_contain_text("7.31 kN/m")
    # A typed value between a slider's steps outlives the other moves.
    slider(page, "UDL on AC: From (m)").press("ArrowRight")
    expect(box(page, "UDL on FC: From (m)")).to_have_value("0.1")
    assert explorer.beam.loads[0] == bl.UDL(7.31, 0.1, 1.23)

    # A box that is selected, ready to be typed over, stays so when its value comes.
    size = "UDL on FC: Size (kN/m)"
    page.evaluate(HOLD_REPLIES)
    slider(page, size).press("Home")
    box(page, size).select_text()
    page.evaluate("release()")
    expect(box(page, size)).to_have_value("-10")
    page.keyboard.type("3")
    expect(box(page, size)).to_have_value("3")


# What the pane and the picture hold, against Python's own markup parsed afresh.
MATCHES = """([pieces, picture]) => {
    const parsed = (markup) => {
        const template = document.createElement("template");
        template.innerHTML = markup;
        return template.content.firstElementChild;
    };
    const slots = [...document.querySelector(".bl-pieces").children];
    return slots.length === pieces.length
        && slots.every((slot, k) => slot.firstChild.isEqualNode(parsed(pieces[k])))
        && document.querySelector(".bl-picture svg").isEqualNode(parsed(picture));
}"""


def test_labels_come_and_go_and_the_picture_stays_true(bare):
    explorer = state_of(bl.explore, bl.examples["three-spans"])
    page, group_counts = bare(explorer), set()
    size = page.locator(".bl-slider [type=range]").first
    is_shown = """picture => {
        const fresh = document.createElement("div");
        fresh.innerHTML = picture;
        return document.querySelector(".bl-picture svg").isEqualNode(fresh.firstChild);
    }"""
    for key in ["ArrowRight"] * 6 + ["PageDown"] * 8:
        size.press(key)
        expect(size).to_have_attribute("value", size.input_value())
        page.wait_for_function(is_shown, arg=explorer.view.picture)
        group_counts.add(explorer.view.picture.count("<g"))
    assert len(group_counts) > 1


def test_after_any_moves_the_page_holds_just_what_a_fresh_drawing_would(bare, explorer):
    page = bare(explorer)
    pane = page.locator(".bl-pane")
    button(page, "More").click()
    moves = [("Size (kN/m)", "ArrowRight", "5.4"), ("To (m)", "ArrowRight", "2.2")]
    moves += [("Angle (°)", "ArrowLeft", "55"), ("Angle (°)", "ArrowRight", "90")]
    pane.evaluate(
        """pane => new MutationObserver(() => (window.waited = true))
            .observe(pane, { subtree: true, attributeFilter: ["data-waiting"] })"""
    )
    for number, (label, key, value) in enumerate(moves):
        if number == 1:
            # As a browser's translator does, put other nodes in place of the text.
            pane.evaluate(
                "p => p.querySelectorAll('mn').forEach((n) => n.replaceChildren(n.textContent))"
            )
        if number == 3:
            pane.evaluate("pane => pane.scrollTo(0, 500)")
        for _ in range(7):
            slider(page, f"UDL on AC: {label}").press(key)
        expect(box(page, f"UDL on AC: {label}")).to_have_value(value)
        expect(pane.locator("[data-waiting]")).to_have_count(0)
        page.wait_for_timeout(300)
        assert page.evaluate(MATCHES, [explorer.view.pane, explorer.view.picture])
    assert page.evaluate("window.waited")


@pytest.mark.parametrize("may_fill_screen", [True, False])
def test_present(bare, explorer, may_fill_screen):
    page = bare(explorer, size=(1280, 720))
    root, steps = page.locator(".bl-root"), page.locator(".bl-step")
    if not may_fill_screen:
        root.evaluate("root => { root.requestFullscreen = () => Promise.reject(new TypeError()); }")
    button(page, "Present").click()
    for key in ("PageDown", "ArrowRight", "PageDown", "PageDown", "PageUp"):
        page.keyboard.press(key)
    expect(steps).to_have_count(3)
    expect(page.locator(".bl-current")).to_be_in_viewport()
    assert root.bounding_box() == {"x": 0, "y": 0, "width": 1280, "height": 720}
    assert root.evaluate("root => root.matches(':fullscreen')") == may_fill_screen
    assert least_label(page.locator(".bl-picture")) >= 20
    for part in (".bl-picture svg", "[type=range]"):
        expect(page.locator(part).first).to_be_in_viewport(ratio=0.99)
    page.keyboard.press("Escape")
    expect(button(page, "Present")).to_have_attribute("aria-pressed", "false")
    assert root.bounding_box()["height"] <= 620


def test_the_browser_saves_what_is_exported(bare, explorer):
    page, saved = bare(explorer), {}
    for label in ("Picture as PNG", "Beam as a file"):
        button(page, "Export").click()
        with page.expect_download() as download:
            button(page, label).click()
        saved[download.value.suggested_filename] = download.value.path()
    png = saved["beam.png"].read_bytes()
    assert png[1:4] == b"PNG" and struct.unpack(">I", png[16:20]) == (1980,) and len(png) > 20_000
    assert bl.load(saved["beam.json"]) == explorer.beam


def test_a_busy_kernel_is_owned_up_to_and_nothing_asked_of_it_is_lost(bare, explorer):
    page = bare(explorer)
    page.evaluate(HOLD_REPLIES)
    button(page, "Export").click()
    button(page, "Beam as Python").click()
    expect(page.locator(".bl-root[data-waiting]")).to_be_attached()
    button(page, "Support B").click()
    with page.expect_download():
        page.evaluate("release()")
    expect(slider(page, "Support B: Position (m)")).to_be_visible()
    expect(page.locator(".bl-root[data-waiting]")).to_have_count(0)


def test_a_finger_works_it_on_a_phone(bare, explorer):
    page = bare(explorer, size=(390, 664), touch=True)
    picture, load = page.locator(".bl-picture"), handle(page, "loads.2.at").bounding_box()
    touch, y = page.context.new_cdp_session(page), load["y"] + load["height"] / 2
    path = [[{"x": x_of(page, metres), "y": y}] for metres in (4.5, 3, 2)]
    for kind, points in zip(("Start", "Move", "Move", "End"), [*path, []], strict=True):
        touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    expect(box(page, "Point load at E: Position (m)")).to_have_value("2")
    slider(page, "Point load at E: Size (kN)").tap()
    expect(box(page, "Point load at E: Size (kN)")).to_have_value("0")
    expect(picture).to_be_in_viewport(ratio=1)
    page.touchscreen.tap(x_of(page, 3), y + 250)
    expect(page.locator(".bl-spoken")).to_contain_text("x = 3 m")
    assert least_label(picture) >= 11
