"""TeX as MathML, which a browser sets with no script."""

from collections.abc import Iterable
from html import escape, unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

_BREAK_BEFORE = set("=≈≤≥<>+−")
_OPENING, _CLOSING = set("([{⟨"), set(")]}⟩")
# A formula of fewer characters than this is not worth breaking.
_SHORT = 14
_UNSAFE_ATTRIBUTES = ("href", "style", "class", "id", "xmlns")


def to_mathml(tex: str, *, is_display: bool) -> str:
    """A formula, in pieces between which a narrow page may break the line."""
    row = convert_to_element(tex, display="block" if is_display else "inline")[0]
    style = ' displaystyle="true"' if is_display else ""
    # Working opens a tall line with \displaystyle, which holds all that follows.
    if len(row) == 1 and row[0].tag == "mstyle" and row[0].get("displaystyle") == "true":
        row, style = row[0], ' displaystyle="true"'
    html = "<wbr>".join(f"<math{style}>{_markup(piece)}</math>" for piece in _pieces(row))
    if is_display:
        return f'<span class="formula">{html}</span>'
    return html


def _pieces(row: Element) -> list[list[Element]]:
    pieces: list[list[Element]] = [[]]
    depth, follows_value = 0, False
    for element in row:
        sign = unescape(element.text or "")
        is_between = follows_value and depth == 0 and sign in _BREAK_BEFORE
        if is_between and _length(pieces[-1]) >= _SHORT:
            # At the start of a formula, a sign would otherwise lose the space round it.
            element.set("form", "infix")
            pieces.append([Element("mrow")])
        depth += (sign in _OPENING) - (sign in _CLOSING)
        follows_value = element.tag != "mo" or sign in _CLOSING
        pieces[-1].append(element)
    return pieces


def _length(elements: Iterable[Element]) -> int:
    return sum(len(unescape("".join(element.itertext()))) + 1 for element in elements)


def _markup(elements: Iterable[Element]) -> str:
    """The converter's own writer would let `\\text{<script>}` through as a tag."""
    parts = []
    for element in elements:
        attributes = "".join(
            f' {name}="{escape(value)}"'
            for name, value in element.items()
            if name not in _UNSAFE_ATTRIBUTES
        )
        text = escape(unescape(element.text or ""), quote=False)
        parts.append(f"<{element.tag}{attributes}>{text}{_markup(element)}</{element.tag}>")
    return "".join(parts)
