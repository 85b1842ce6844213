"""The topics' widgets and practice, in a bare page."""

import re

from playwright.sync_api import expect
from support.frontends import drag
from support.widgets import state_of

import beamlab as bl


def click(page, name):
    page.get_by_role("button", name=name, exact=True).first.click()


def enter(box, text):
    box.fill(text)
    box.press("Enter")


def test_the_section_the_bent_length_and_the_shapes(bare):
    beam = bl.Beam.simply_supported(4, [bl.UDL(5)], section=bl.Section.rectangle(100, 200))
    explorer = state_of(bl.explore, beam, cut=2, allowable=12)
    page = bare(explorer, state_of(bl.explore_bending), state_of(bl.compare_sections))
    section = page.locator(".bl-section")
    expect(section).to_contain_text("125%, fails")
    click(page, "Section")
    enter(page.get_by_label("Depth (mm), typed"), "250")
    expect(section).to_contain_text("9.6 tension")
    expect(section).to_contain_text("80%")
    bending = page.locator(".bl-bending")
    expect(bending).to_contain_text("(stretched)")
    drag(page, bending.locator(".bl-handle").last, 0, 70)
    expect(bending).to_contain_text("(hogging)")
    expect(bending).to_contain_text("(shortened)")
    expect(page.locator(".bl-shapes .bl-picture")).to_contain_text("I-section")


def test_mouse_and_keyboard_shape_a_shear_diagram(bare):
    page = bare(state_of(bl.explore_shear))
    picture, pane = page.locator(".bl-picture"), page.locator(".bl-pane")
    expect(picture).to_contain_text("46.5")
    expect(pane).to_contain_text("The areas balance")
    page.locator("[data-handle='0.right']").focus()
    for reaction in ("10.5", "11", "11.5", "12"):
        page.keyboard.press("ArrowUp")
        expect(picture).to_contain_text(f"RA = {reaction} kN")
    expect(pane).to_contain_text("6 kN·m anticlockwise")
    click(page, "Reset")
    expect(picture).to_contain_text("RA = 10 kN")

    # The two sides of the 7 kN jump give the scale. Lower its foot by 3 kN.
    top, foot = (page.locator(f"[data-handle='1.{side}']") for side in ("left", "right"))
    drag(page, foot, 0, (foot.bounding_box()["y"] - top.bounding_box()["y"]) * 3 / 7)
    expect(pane).to_contain_text("5.5−(−4.5)=10")
    expect(picture).to_contain_text("0.45 kN/m")
    click(page, "Balance areas")
    expect(pane).to_contain_text("The areas balance")
    expect(page.locator(".bl-message")).to_be_empty()


def test_the_load_walks_and_traces_an_influence_line(bare):
    beam = bl.Beam.simply_supported(10)
    train = state_of(bl.explore_influence, beam, "M", at=5, axles=[40, 60], spacing=3)
    page = bare(state_of(bl.explore_influence, beam, "M", at=4), train)
    picture, pane = page.locator(".bl-picture").first, page.locator(".bl-pane").first
    typed = page.get_by_label("Load at (m), typed")
    expect(picture).to_contain_text("1.5")
    expect(picture).not_to_contain_text("2.4")
    enter(typed, "700 cm")
    expect(picture).to_contain_text("2.4")
    expect(pane).to_contain_text("4−0.4×7=1.2")

    load, section = (page.locator(f"[data-handle='{k}']").first for k in ("loads.0.at", "section"))
    centres = [box["x"] + box["width"] / 2 for box in (load.bounding_box(), section.bounding_box())]
    per_metre = (centres[0] - centres[1]) / 3
    drag(page, load, per_metre)
    expect(typed).to_have_value("8")
    drag(page, section, per_metre)
    expect(pane).to_contain_text("5−0.5×8=1")
    click(page, "Play")
    expect(typed).to_have_value("10")

    page.get_by_role("button", name="Worst position").nth(1).click()
    expect(page.locator(".bl-pane").nth(1)).to_contain_text("40×1+60×2.5=190")
    expect(page.locator(".bl-message:not(:empty)")).to_have_count(0)


def test_practice(bare, tmp_path):
    beam = bl.Beam.simply_supported(8, [bl.PointLoad(37, at=2)])
    page = bare(state_of(bl.practice, beam, progress=None))
    page.get_by_label("R_A").fill("9,25 KN")
    page.get_by_label("M_C").fill("18.5")
    click(page, "Check")
    expect(page.locator(".bl-wrong")).to_contain_text("wrong way round")
    expect(page.locator(".bl-carried")).to_contain_text("follows rightly from your RA")
    click(page, "Hint")
    expect(page.locator(".bl-hint")).to_contain_text("free body")
    assert "27.75" not in page.locator(".bl-root").text_content()

    page.get_by_label("Task").select_option("Sketch the diagrams")
    first, last = (page.locator(f'[data-handle="shear.0.{end}"]') for end in ("first", "last"))
    drag(page, first, 0, -25)
    expect(first).to_have_attribute("aria-label", re.compile(r"A: [1-9]"))
    last.focus()
    for _ in range(3):
        page.keyboard.press("ArrowUp")
    expect(last).to_have_attribute("aria-label", "Shear just left of C: 6")
    page.get_by_label("A to C", exact=True).last.select_option("bulges up")
    click(page, "Mark and reveal")
    expect(page.locator(".bl-controls")).to_contain_text("so the moment diagram is straight")
    expect(page.locator(".bl-picture")).to_contain_text("27.75")

    page.get_by_label("Progress").check()
    with page.expect_download() as download:
        click(page, "Download")
    download.value.save_as(tmp_path / "work.json")
    page = bare(state_of(bl.practice, beam, progress=None))
    expect(page.get_by_label("R_A")).to_have_value("")
    page.get_by_label("Progress").check()
    page.get_by_label("Open a download").set_input_files(tmp_path / "work.json")
    expect(page.get_by_label("R_A")).to_have_value("9,25 KN")
    expect(page.locator(".bl-progress")).to_contain_text("Set beams: 0 solved of 2 tried")
