"""A title or a name is shown as it was typed, whatever it holds."""

from html import unescape
from io import BytesIO
from xml.etree import ElementTree

import pytest
from support.widgets import User

import beamlab as bl

TEXTS = [
    "<script>x</script>",
    "$a$ and $",
    "5% #1",
    r"\input{x}",
    "]]> &amp;",
    "=1+1 ../",
    '"q" \'',
]


def beam_with(text):
    supports = [bl.Pin(0, name=text), bl.Roller(6)]
    return bl.Beam(6, supports, [bl.PointLoad(5, 3, name=text)], title=text)


@pytest.mark.parametrize("text", TEXTS)
def test_svg_and_the_widget(text):
    explorer = User(bl.explore, beam_with(text))
    for svg in (explorer.view.picture, beam_with(text)._repr_svg_()):
        root = ElementTree.fromstring(svg)
        shown = [node.text for node in root.iter() if node.tag.endswith("}text")]
        assert (shown.count(text), f"{text}: 5 kN" in shown) == (2, True)
        assert root.get("aria-label").startswith(text)
    explorer.use("Python", True)
    source = ElementTree.fromstring(explorer.view.pane[0]).text
    assert f"title={text!r}" in source


@pytest.mark.slow
@pytest.mark.parametrize("text", TEXTS)
def test_matplotlib(text):
    figure = bl.plot(beam_with(text))
    figure.savefig(BytesIO(), format="svg")
    titles = [label for label in figure.axes[0].texts if label.get_text() == text]
    assert [label.get_parse_math() for label in titles] == [False, False]


@pytest.mark.parametrize("text", TEXTS)
def test_the_working(text):
    working = bl.explain(beam_with(text))
    heading = working.to_html().partition("<h3>")[2].partition("</h3>")[0]
    assert ("<" in heading, unescape(heading)) == (False, text)
    assert "<script" not in working.to_markdown()
    assert "\\input" not in working.to_latex()
