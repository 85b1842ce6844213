"""What a step of working is made of: words, equations, tables and figures."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from string import Formatter
from typing import Literal, NamedTuple, TypeAlias

from beamlab.document.rounding import Shown, as_they_are, settled
from beamlab.maths.breaking import pieces
from beamlab.maths.expression import Expr, Letters, Number, Operand, Product, num
from beamlab.maths.nodes import unwrapped
from beamlab.maths.printers import TEXT, Printer


class Equation:
    """Expressions that are all equal, such as a name, its sum and its result.

    Rounded numbers are given as many digits as a calculator needs to reach the next side.
    `unit` and `arrow` follow the last side; `note` is a remark in words. With `keep_fraction`, a
    result such as 40/3 is also shown as one, for later lines to use. A sum with unknowns in it
    cannot be tried on a calculator, so it takes `spare_digits` if it is sensitive to rounding.
    """

    def __init__(
        self,
        *sides: Operand,
        unit: str = "",
        arrow: str = "",
        note: str = "",
        relation: str = "=",
        spare_digits: int = 0,
        keep_fraction: bool = False,
    ) -> None:
        self.sides = [num(sides[0])]
        for side in map(num, sides[1:]):
            if relation == "=" and _same(self.sides[-1], side):
                self.sides.pop()
            self.sides.append(side)
        self.unit, self.arrow, self.note, self.relation = unit, arrow, note, relation
        self.spare_digits, self.keep_fraction = spare_digits, keep_fraction

    def shown(self) -> list[Shown]:
        """Each side as it is printed."""
        if self.relation != "=" or not any(side.is_rounded for side in self.sides):
            return as_they_are(self.sides, self.relation)
        shown = settled(self.sides, self.keep_fraction)
        if self.spare_digits:
            return [each._replace(extra=max(each.extra, self.spare_digits)) for each in shown]
        return shown

    def pieces(self, out: Printer) -> list[str]:
        """The equation in one notation, cut wherever a long line may be broken."""
        found: list[str] = []
        for side, extra, sign in self.shown():
            cut = pieces(side, out, extra)
            if sign:
                cut[0] = out.operator(sign) + cut[0]
            found += cut
        if self.unit:
            found[-1] += out.unit(self.unit)
        if self.arrow:
            found[-1] += out.space() + out.prefix(self.arrow)
        return found

    def __str__(self) -> str:
        text = "".join(self.pieces(TEXT))
        return f"{text}  ({self.note})" if self.note else text


def _same(first: Expr, second: Expr) -> bool:
    """Whether two sides would be printed alike, as in "= 8 = 8"."""
    if type(first) is Number and type(second) is Number:
        return first.digits == second.digits
    if type(first) is Product and type(second) is Number and not second.is_base:
        return str(first) == str(second)
    is_alike = type(unwrapped(first)) is type(second) or type(second) is Letters
    if not is_alike or abs(first.width - second.width) > first.width // 2:
        return False
    return first.write(TEXT) == second.write(TEXT)


class Words:
    """A sentence: text, which is always shown as text, with expressions or equations in it."""

    def __init__(self, *parts: str | Expr | Equation) -> None:
        self.parts = [part for part in parts if not isinstance(part, str) or part]

    def __str__(self) -> str:
        return "".join(map(str, self.parts))


Cell: TypeAlias = str | Expr | Equation | Words


def parts_of(cell: Cell) -> list[str | Expr | Equation]:
    """The text and the mathematics in a cell or a slot."""
    return cell.parts if isinstance(cell, Words) else [cell]


def say(template: str, /, **slots: Cell | int) -> Words:
    """A whole sentence from one template: `say("Take moments about {pivot}.", pivot="A")`.

    A slot holds a name, an amount or mathematics, and never a piece of grammar: where the words
    differ, write another template. Braces in a slot's text stay as they are.
    """
    parts: list[str | Expr | Equation] = []
    for text, name in _pieces(template):
        parts.append(text)
        if name is None:
            continue
        value = slots[name]
        if isinstance(value, int):
            value = str(value)
        parts += parts_of(value)
    return Words(*parts)


@cache
def _pieces(template: str) -> list[tuple[str, str | None]]:
    return [(text, name) for text, name, _, _ in Formatter().parse(template)]


def phrase(template: str, /, **slots: Cell | int) -> str:
    """The same as plain text, for a title, a note or a caption."""
    return template.format_map(slots)


def paragraph(*sentences: Words | str | Literal[False] | None) -> Words:
    """Whole sentences, one after another. Empty ones are left out."""
    return _joined([sentence for sentence in sentences if sentence], " ")


def listing(items: Iterable[Cell]) -> Words:
    """Names or amounts as a list for a slot: "A, B and C"."""
    *others, last = items
    if not others:
        return _joined([last], "")
    return say("{others} and {last}", others=_joined(others, ", "), last=last)


def _joined(items: Sequence[Cell], between: str) -> Words:
    parts: list[str | Expr | Equation] = []
    for item in items:
        parts.append(between)
        parts += parts_of(item)
    return Words(*parts[1:])


@dataclass(frozen=True)
class Grid:
    """A table."""

    head: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]

    def lines(self) -> list[str]:
        """Its rows as plain text, in columns."""
        cells = [[str(cell) for cell in row] for row in (self.head, *self.rows)]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]


@dataclass(frozen=True)
class Figure:
    """A picture of `subject`, whose type has a registered drawing. It is drawn only when shown."""

    subject: object
    caption: str


Block: TypeAlias = Words | Equation | Grid | Figure


class Result(NamedTuple):
    """A row of the closing table: what was found, its value, and where it is or how it acts."""

    what: str
    value: Equation
    remark: str = ""


class Step:
    """One step: what to do (`title`), then why and how (`blocks`).

    `focus` names the parts of the picture that the step is about, and `results` are the rows that
    it adds to the closing table.
    """

    def __init__(
        self,
        title: str,
        blocks: Iterable[Block | str],
        focus: Iterable[str] = (),
        results: Iterable[Result] = (),
    ) -> None:
        self.title, self.focus, self.results = title, tuple(focus), list(results)
        self.blocks: list[Block] = []
        self.add(*blocks)

    def add(self, *blocks: Block | str) -> None:
        """Put more at its end."""
        self.blocks += [Words(b) if isinstance(b, str) else b for b in blocks if b]

    def absorb(self, other: "Step") -> None:
        """Take in a step that is too slight to stand on its own."""
        self.blocks += other.blocks
        self.focus += tuple(part for part in other.focus if part not in self.focus)
        self.results += other.results

    @property
    def equations(self) -> list[Equation]:
        """Every equation in the step, those inside sentences and tables included."""
        return [found for block in self.blocks for found in _equations_in(block)]

    def heading(self, number: int | None = None) -> str:
        """Its title after its number."""
        return self.title if number is None else f"{number}. {self.title}"

    def text(self, number: int | None = None) -> str:
        """The step for a terminal, which does without its figures."""
        lines = [self.heading(number)]
        for block in self.blocks:
            if isinstance(block, Grid):
                lines += [f"     {line}" for line in block.lines()]
            elif isinstance(block, Equation):
                lines.append(f"     {block}")
            elif isinstance(block, Words):
                lines.append(f"   {block}")
        return "\n".join(lines)

    def __repr__(self) -> str:
        return self.text()


def _equations_in(item: Block | Cell) -> list[Equation]:
    if isinstance(item, Equation):
        return [item]
    if isinstance(item, Words):
        return [part for part in item.parts if isinstance(part, Equation)]
    if isinstance(item, Grid):
        return [found for row in item.rows for cell in row for found in _equations_in(cell)]
    return []


def results_step(results: Sequence[Result], title: str = "Results") -> Step:
    """The closing table."""
    if any(result.remark for result in results):
        table = Grid(["Quantity", "Value", "Remark"], results)
    else:
        table = Grid(["Quantity", "Value"], [(result.what, result.value) for result in results])
    return Step(title, [table], ["results"])
