"""What every platform's quiz is made of: a problem as HTML, and answers as ranges."""

import zipfile
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from html import escape
from io import BytesIO
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, tostring

from beamlab.document.blocks import Words
from beamlab.document.formats import inline, maths_pieces
from beamlab.errors import BeamError
from beamlab.exercises.exercise import Exercise
from beamlab.exercises.questions import Question
from beamlab.graphics.png import to_png
from beamlab.graphics.scene import Scene
from beamlab.graphics.svg import to_svg
from beamlab.maths.printers import Printer
from beamlab.worksheets.layout import Sheet, heading, lettered

_FEWEST_FIGURES, _MOST_FIGURES = 4, 12
# Rounding may move a stored answer by this share of its margin.
_ROUNDING = 0.05
# Braces would open one of Moodle's boxes, and "@@" or "@X@" a link to a file. Alone in a span,
# "$" and "\" cannot open mathematics, nor "[" a filter's code.
ENTITIES = {character: f"&#{ord(character)};" for character in "{}~@"}
_TEXT = str.maketrans(ENTITIES | {c: f"<span>{c}</span>" for c in "$\\["})


class _HtmlPrinter(Printer):
    """Symbols as plain HTML, which needs no filter and survives the platforms' editors."""

    def name(self, base: str, below: str, above: str, barred: bool) -> str:
        scripts = (f"<{t}>{text_html(s)}</{t}>" for t, s in (("sub", below), ("sup", above)) if s)
        bar = "&#772;" if barred else ""
        return f"<i>{text_html(base)}{bar}</i>{''.join(scripts)}"


def text_html(text: str) -> str:
    """Text that a platform shows as it is."""
    return escape(text).translate(_TEXT)


def words_html(words: Words) -> str:
    """A sentence that a platform shows as it is."""
    return inline(words, text_html, lambda item: "".join(maths_pieces(item, _HtmlPrinter())))


def digits(number: Decimal) -> str:
    """A number with no exponent and no spare zeros."""
    return f"{number.normalize() + 0:f}"


class Range(NamedTuple):
    """The numbers within `margin` of `value`."""

    value: Decimal
    margin: Decimal

    @classmethod
    def around(cls, value: float, margin: float) -> "Range":
        """A review shows the stored value, so it is rounded, and the margin makes up for that."""
        for figures in range(_FEWEST_FIGURES, _MOST_FIGURES + 1):
            short = f"{value:.{figures}g}"
            error = abs(float(short) - value)
            if error <= _ROUNDING * margin:
                break
        return cls(Decimal(short), Decimal(f"{margin + error:.4g}"))

    @property
    def limits(self) -> tuple[str, str]:
        """The least and the greatest."""
        return digits(self.value - self.margin), digits(self.value + self.margin)


def right_ranges(question: Question) -> list[Range]:
    """Every range that earns the mark, the printed answer's first."""
    return [Range.around(float(value), question.margin) for value in question.accepted]


class Entry:
    """One problem of one sheet."""

    def __init__(self, sheet: Sheet, number: int, exercise: Exercise) -> None:
        if exercise.beam.symbols:
            raise BeamError(
                f"Problem {number} is in letters, but a quiz marks only numbers. Put numbers in, "
                "as beam.with_numbers() does, or give its letters ranges with vary=."
            )
        self.exercise, self.number, self.is_variant = exercise, number, bool(sheet.student)
        self.name, self.code = heading(exercise, number), f"p{number}"
        if sheet.student:
            place = sheet.stem.partition("-")[0]
            self.name = f"Problem {number}, sheet {place}: {sheet.student}"
            self.code += f"s{place}"

    @cached_property
    def scene(self) -> Scene:
        """Its picture."""
        return self.exercise.scene(title=False)

    def png(self) -> bytes:
        """Its picture, for a platform that is not sure to show SVG."""
        return to_png(to_svg(self.scene)).data

    @cached_property
    def _words(self) -> list[str]:
        lines = [words_html(self.exercise.statement)]
        if title := self.exercise.beam.title:
            lines.insert(0, f"<strong>{text_html(title)}</strong>")
        return lines

    def html(self, address: str, lines: Sequence[str]) -> str:
        """The statement, the picture that is at `address`, and then some lines of HTML."""
        description = escape(self.scene.description).translate(
            str.maketrans(ENTITIES | {"\\": "&#92;"})
        )
        picture = (
            f'<img src="{address}" alt="{description}" width="{self.scene.width:g}" '
            'style="max-width:100%">'
        )
        return "".join(f"<p>{line}</p>" for line in [*self._words, picture, *lines])


def entries_of(sheet: Sheet) -> Iterator[Entry]:
    """A sheet's problems."""
    return (Entry(sheet, number, each) for number, each in enumerate(sheet.exercises, 1))


class Item(NamedTuple):
    """One part of a problem as a question of its own, for a platform with one box to a question."""

    entry: Entry
    letter: str
    question: Question

    @property
    def name(self) -> str:
        """What the lecturer sees in the bank."""
        return f"{self.entry.name} ({self.letter})"

    def html(self, address: str) -> str:
        """The whole question."""
        how = "Type a number alone, with a hyphen (-) for minus."
        if unit := self.question.unit:
            how = f"Type a number alone, in {text_html(unit)}, with a hyphen (-) for minus."
        return self.entry.html(address, [words_html(self.question.prompt), how])


def items_of(entry: Entry) -> list[Item]:
    """A problem's parts."""
    return [Item(entry, letter, question) for letter, question in lettered(entry.exercise)]


def groups_of(entries: Sequence[Entry]) -> dict[str, list[Item]]:
    """The variants of each part, by name, for a platform to draw one from.

    Only parts that every variant has make a fair group. If there are none, the first parts do.
    """
    by_number: dict[int, list[list[Item]]] = {}
    for entry in entries:
        by_number.setdefault(entry.number, []).append(items_of(entry))
    groups: dict[str, list[Item]] = {}
    for number, variants in by_number.items():
        keyed = [{item.question.key: item for item in items} for items in variants]
        shared = [key for key in keyed[0] if all(key in items for items in keyed)]
        for key in shared:
            groups[f"Problem {number}, {key}"] = [items[key] for items in keyed]
        if not shared:
            groups[f"Problem {number}"] = [items[0] for items in variants]
    return groups


def add(parent: Element, path: str, text: str | None = None, /, **attributes: str) -> Element:
    """Add nested elements, such as "material/mattext". The innermost gets the rest."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.text = text
    parent.attrib.update(attributes)
    return parent


def xml(root: Element) -> bytes:
    """A whole XML file."""
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode").encode()


def zipped(files: Mapping[str, bytes]) -> bytes:
    """An archive with no dates in it, so that one seed gives the same bytes."""
    stream = BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, data in files.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED)
    return stream.getvalue()
