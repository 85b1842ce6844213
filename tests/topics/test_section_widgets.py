"""The section at the explorer's cut, the bent length of beam, and shapes of equal area."""

import re

import pytest
from support.proofs import assert_labels_are_clear, assert_working_is_true
from support.widgets import User

import beamlab as bl
from beamlab import Section
from beamlab.topics.stress.drawing.lineup import lineup
from beamlab.topics.theory.drawing import draw
from beamlab.topics.theory.subjects import BentLength

BEAM = bl.Beam.simply_supported(4, [bl.UDL(5)], section=Section.rectangle(100, 200))


def type_into(widget, label, text):
    widget.type(next(name for name in widget.sliders if name.startswith(label)), text)


def words(widget):
    return " ".join(re.sub("<.*?>", " ", "".join(widget.view.pane)).split())


def test_the_explorer_follows_the_section_sliders():
    explorer = User(bl.explore, BEAM, cut=1, allowable=12)
    # 7.5 kN·m at the cut and 10 kN·m at worst, on Z = 666667 mm³.
    assert "11.25 tension" in words(explorer)
    assert "Tension, 12 MPa 94% 125%, fails" in words(explorer)
    type_into(explorer, "Depth", "25 cm")
    type_into(explorer, "Allowable", "9,6")
    assert explorer.state.beam.section == Section.rectangle(100, 250)
    assert "Tension, 9.6 MPa 75% 100% " in words(explorer)
    type_into(explorer, "Width", "0")
    assert "its width is 0" in explorer.view.message
    type_into(explorer, "Width", "50")
    assert (explorer.view.message, explorer.state.beam.section["width"]) == ("", 50)


@pytest.mark.parametrize(
    ("section", "said"),
    [
        (Section.channel(80, 200, 10, 8), "no vertical axis of symmetry"),
        (Section.table("8000 cm4", 150), "18.75 tension"),
        (Section.rectangles([(100, 200)], holes=[(20, 20, 90)]), "an example, for mild steel"),
    ],
)
def test_the_explorer_shows_any_section(section, said):
    explorer = User(bl.explore, BEAM.replace(section=section), cut=2)
    assert explorer.view.message == ""
    assert said in words(explorer)


def test_bending_a_length_of_beam():
    widget = User(bl.explore_bending)
    type_into(widget, "Bend", "0.1 rad")
    type_into(widget, "Fibre", "-80")
    # 400 mm bent through 0.1 rad has a radius of 4000 mm.
    assert "4000" in words(widget)
    assert "− 0.02 (shortened)" in words(widget)
    for degrees in ("-50", "-7", "1", "33"):
        for y in ("-100", "0", "35"):
            type_into(widget, "Bend", degrees)
            type_into(widget, "Fibre", y)
            assert_working_is_true(widget.state._steps())
    type_into(widget, "Bend", "0")
    assert "no strain" in words(widget)
    type_into(widget, "Bend", "400")
    assert "Bend it less" in widget.view.message


@pytest.mark.parametrize("degrees", [-50, -20, 0, 5, 50])
def test_the_bent_length_has_clear_labels(degrees):
    for neutral, fibre in ((0.5, 0.5), (0.2, 1), (0.8, 0)):
        scene = draw(BentLength(degrees, neutral, fibre))
        assert_labels_are_clear(scene)
        assert not scene.left_out


def test_shapes_are_compared_at_equal_area():
    widget = User(bl.compare_sections, area="100 cm2", moment=10)
    assert "square 100 166700 60 circle 112.8 141000 70.9 rectangle 141.4 235700 42.43" in words(
        widget
    )
    for proportion in ("0.1", "1", "10"):
        type_into(widget, "Depth", proportion)
        assert widget.view.message == ""
        assert [float(shape.area) for _, shape in widget.state._equal()] == pytest.approx([1e4] * 7)
        assert_labels_are_clear(lineup(widget.state._equal()))
    type_into(widget, "Area", "-1")
    assert "above zero" in widget.view.message
    named = User(
        bl.compare_sections, {"<script>$": Section.circle(50), "b": Section.rectangle(1, 2)}
    )
    assert "<script>" not in named.view.picture + "".join(named.view.pane) + named.state.still()
    assert "&lt;script&gt;$" in words(named)
    with pytest.raises(bl.BeamError, match="2 to 8 sections"):
        bl.compare_sections(Section.circle(50))
