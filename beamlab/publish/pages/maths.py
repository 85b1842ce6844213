"""TeX as MathML, which a browser sets with no script."""

from collections.abc import Iterable
from html import escape, unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

_BREAK_BEFORE = set("=≈≤≥<>+−")
_OPENING, _CLOSING = set("([{⟨"), set(")]}⟩")
_PRIMES, _ARROWS = set("′″‴"), set("↑↓")
# A formula of fewer characters than this is not worth breaking.
_SHORT = 14
_UNSAFE_ATTRIBUTES = ("href", "style", "class", "id", "xmlns")


def to_mathml(tex: str, *, is_display: bool, then: str = "") -> str:
    """A formula, in pieces between which a narrow page may break the line.

    `then` is the punctuation that follows it, which must not be left to start a line.
    """
    row = convert_to_element(tex, display="block" if is_display else "inline")[0]
    is_tall = is_display
    # Working opens a tall line with \displaystyle, which holds all that follows.
    if len(row) == 1 and row[0].tag == "mstyle" and row[0].get("displaystyle") == "true":
        row, is_tall = row[0], True
    for element in row.iter():
        _space_as_tex_does(element)
    opening = '<math displaystyle="true">' if is_tall else "<math>"
    clauses = [
        [f"{opening}{_markup(piece)}</math>" for piece in _pieces(clause)]
        for clause in _clauses(row, is_display)
    ]
    if then:
        clauses[-1][-1] = f'<span class="unbroken">{clauses[-1][-1]}{then}</span>'
    if is_display:
        spans = (f'<span class="clause">{"<wbr>".join(pieces)}</span>' for pieces in clauses)
        return f'<span class="formula">{"".join(spans)}</span>'
    return "<wbr>".join(clauses[0])


def _sign(element: Element) -> str:
    return unescape(element.text or "")


def _is_value(element: Element) -> bool:
    """Whether a minus after it subtracts."""
    return element.tag != "mo" or _sign(element) in _CLOSING


def _space_as_tex_does(parent: Element) -> None:
    """A browser spaces every sign as if it stood between two values, and stretches arrows."""
    if parent.tag == "msup" and _sign(parent[-1]) in _PRIMES:
        # A prime is raised already.
        parent.tag = "mrow"
    follows_value = False
    for element in parent:
        sign = _sign(element)
        if sign in ("/", *_PRIMES) or (sign in ("+", "−") and not follows_value):
            element.attrib.update(lspace="0", rspace="0")
        elif sign in _ARROWS:
            element.attrib.update(stretchy="false", lspace="0", rspace="0")
        if element.tag != "mspace":
            follows_value = _is_value(element) or sign in _PRIMES


def _clauses(row: Element, is_display: bool) -> list[list[Element]]:
    """The equations that `\\qquad` sets side by side. Each goes to the next line whole."""
    clauses: list[list[Element]] = [[]]
    for element in row:
        if is_display and element.tag == "mspace" and element.get("width") == "2em":
            clauses.append([])
        else:
            clauses[-1].append(element)
    return clauses


def _pieces(clause: list[Element]) -> list[list[Element]]:
    pieces: list[list[Element]] = [[]]
    depth, follows_value = 0, False
    for element in clause:
        sign = _sign(element)
        is_between = follows_value and depth == 0 and sign in _BREAK_BEFORE
        if is_between and _length(pieces[-1]) >= _SHORT:
            # At the start of a formula, a sign would otherwise lose the space round it.
            element.set("form", "infix")
            pieces.append([Element("mrow")])
        depth += (sign in _OPENING) - (sign in _CLOSING)
        follows_value = _is_value(element)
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
