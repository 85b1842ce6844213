"""The explorer for a frame in a real browser, with its Python running in the page."""

from playwright.sync_api import expect
from support.frontends import PATIENCE
from support.lessons import wait_until_live

import beamlab as bl


def test_a_published_frame_follows_its_sliders_and_a_dragged_joint(browser, tmp_path):
    file = bl.save(bl.examples["three-hinged-gable"], tmp_path / "gable.toml")
    with browser.new_context(offline=True, viewport={"width": 1280, "height": 800}) as context:
        page = context.new_page()
        page.set_default_timeout(PATIENCE)
        page.goto(bl.publish(file).path.as_uri())
        wait_until_live(page)
        picture, box = page.locator(".bl-picture"), page.locator("[data-key='load 1 size, typed']")
        box.fill("4")
        box.press("Enter")
        # 4 kN/m over 12 m, with a rise of 6 m: H = wL²/8h.
        expect(picture).to_contain_text("HA = 12 kN")

        def middle(letter):
            handle = page.locator(f"[data-handle='points.{letter}']").bounding_box()
            return handle["x"] + handle["width"] / 2, handle["y"] + handle["height"] / 2

        (x, ridge), (_, eaves) = middle("C"), middle("B")
        page.mouse.move(x, ridge)
        page.mouse.down()
        page.mouse.move(x, eaves, steps=4)
        page.mouse.up()
        expect(picture).to_contain_text("HA = 18 kN")
