"""The section at the explorer's cut, the bent length of beam, and shapes of equal area."""

import re

import pytest
from playwright.sync_api import expect
from support.frontends import drag
from support.proofs import assert_labels_are_clear, assert_working_is_true

import beamlab as bl
from beamlab import Section
from beamlab.topics.stress.drawing_lineup import lineup
from beamlab.topics.theory.drawing import draw
from beamlab.topics.theory.subjects import BentLength
from beamlab.view.slider import Slider

BEAM = bl.Beam.simply_supported(4, [bl.UDL(5)], section=Section.rectangle(100, 200))


def sliders(widget):
    if isinstance(widget, Slider):
        return [widget]
    return [found for child in getattr(widget, "children", ()) for found in sliders(child)]


def type_into(widget, label, text):
    next(s for s in sliders(widget) if s.label.startswith(label)).entry.value = text


def words(widget):
    return " ".join(re.sub("<.*?>", " ", "".join(widget.view.pane)).split())


def test_the_explorer_follows_the_section_sliders():
    explorer = bl.explore(BEAM, cut=1, allowable=12)
    # 7.5 kN·m at the cut and 10 kN·m at worst, on Z = 666667 mm³.
    assert "11.25 tension" in words(explorer)
    assert "Tension, 12 MPa 94% 125%, fails" in words(explorer)
    type_into(explorer, "Depth", "25 cm")
    type_into(explorer, "Allowable", "9,6")
    assert explorer.beam.section == Section.rectangle(100, 250)
    assert "Tension, 9.6 MPa 75% 100% " in words(explorer)
    type_into(explorer, "Width", "0")
    assert "its width is 0" in explorer.view.message
    type_into(explorer, "Width", "50")
    assert (explorer.view.message, explorer.beam.section["width"]) == ("", 50)
    explorer.close()


@pytest.mark.parametrize(
    ("section", "said"),
    [
        (Section.channel(80, 200, 10, 8), "no vertical axis of symmetry"),
        (Section.table("8000 cm4", 150), "18.75 tension"),
        (Section.rectangles([(100, 200)], holes=[(20, 20, 90)]), "an example, for mild steel"),
    ],
)
def test_the_explorer_shows_any_section(section, said):
    explorer = bl.explore(BEAM.replace(section=section), cut=2)
    assert explorer.view.message == ""
    assert said in words(explorer)
    explorer.close()


def test_bending_a_length_of_beam():
    widget = bl.explore_bending()
    type_into(widget, "Bend", "0.1 rad")
    type_into(widget, "Fibre", "-80")
    # 400 mm bent through 0.1 rad has a radius of 4000 mm.
    assert "4000" in words(widget)
    assert "− 0.02 (shortened)" in words(widget)
    for degrees in ("-50", "-7", "1", "33"):
        for y in ("-100", "0", "35"):
            type_into(widget, "Bend", degrees)
            type_into(widget, "Fibre", y)
            assert_working_is_true(widget._steps())
    type_into(widget, "Bend", "0")
    assert "no strain" in words(widget)
    type_into(widget, "Bend", "400")
    assert "Bend it less" in widget.view.message
    widget.close()


@pytest.mark.parametrize("degrees", [-50, -20, 0, 5, 50])
def test_the_bent_length_has_clear_labels(degrees):
    for neutral, fibre in ((0.5, 0.5), (0.2, 1), (0.8, 0)):
        scene = draw(BentLength(degrees, neutral, fibre))
        assert_labels_are_clear(scene)
        assert not scene.left_out


def test_shapes_are_compared_at_equal_area():
    widget = bl.compare_sections(area="100 cm2", moment=10)
    assert "square 100 166700 60 circle 112.8 141000 70.9 rectangle 141.4 235700 42.43" in words(
        widget
    )
    for proportion in ("0.1", "1", "10"):
        type_into(widget, "Depth", proportion)
        assert widget.view.message == ""
        assert [float(shape.area) for _, shape in widget._equal()] == pytest.approx([1e4] * 7)
        assert_labels_are_clear(lineup(widget._equal()))
    type_into(widget, "Area", "-1")
    assert "above zero" in widget.view.message
    widget.close()
    named = bl.compare_sections({"<script>$": Section.circle(50), "b": Section.rectangle(1, 2)})
    assert "<script>" not in named.view.picture + "".join(named.view.pane) + named.still()
    assert "&lt;script&gt;$" in words(named)
    named.close()
    with pytest.raises(bl.BeamError, match="2 to 8 sections"):
        bl.compare_sections(Section.circle(50))


def test_all_three_are_live_in_jupyterlab(notebook):
    explore = f"import beamlab as bl\nbl.explore({BEAM.source('bl.')}, cut=2, allowable=12)"
    page = notebook(explore, "bl.explore_bending()", "bl.compare_sections()", size=(1366, 2400))
    section = page.locator(".bl-section")
    expect(section).to_contain_text("125%, fails")
    depth = page.locator(".bl-slider", has_text="Depth (mm)").locator("input")
    depth.fill("250")
    depth.press("Enter")
    expect(section).to_contain_text("9.6 tension")
    expect(section).to_contain_text("80%")
    bending = page.locator(".bl-bending")
    expect(bending).to_contain_text("(stretched)")
    drag(page, bending.locator(".bl-handle").last, 0, 70)
    expect(bending).to_contain_text("(hogging)")
    expect(bending).to_contain_text("(shortened)")
    expect(page.locator(".bl-shapes .bl-picture")).to_contain_text("I-section")
