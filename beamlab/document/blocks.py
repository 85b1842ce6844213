"""What a step of working is made of: words, equations, tables and figures."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from string import Formatter
from typing import Any, TypeAlias

from beamlab.maths.expression import Expr, Integral, Letters, Negative, Number, Sum, num
from beamlab.maths.numbers import decimals_for
from beamlab.maths.printers import TEXT, Printer

_MOST_EXTRA_DIGITS = 8
_DIGITS_IN_INTEGRALS = 2


class Equation:
    """Expressions that are all equal, such as a name, its sum and its result.

    Rounded numbers are given as many digits as a calculator needs to reach the next side.
    `unit` and `arrow` follow the last side; `note` is a remark in words. A sum with unknowns in
    it cannot be tried on a calculator, so it takes `spare_digits` if it is sensitive to rounding.
    """

    def __init__(
        self,
        *sides: Any,
        unit: str = "",
        arrow: str = "",
        note: str = "",
        relation: str = "=",
        spare_digits: int = 0,
    ) -> None:
        self.sides = [num(sides[0])]
        for side in map(num, sides[1:]):
            if _same(self.sides[-1], side):
                self.sides.pop()
            self.sides.append(side)
        self.unit, self.arrow, self.note, self.relation = unit, arrow, note, relation
        self._spare_digits = spare_digits

    @property
    def precision(self) -> list[tuple[int, str]]:
        """For each side, its extra digits and the sign that goes before it."""
        for side in self.sides:
            if not side.is_printed_in_full():
                return self._precision_when_rounded
        return [(0, ""), *[(0, self.relation)] * (len(self.sides) - 1)]

    @cached_property
    def _precision_when_rounded(self) -> list[tuple[int, str]]:
        extras, signs = [0] * len(self.sides), ["", *[self.relation] * (len(self.sides) - 1)]
        target = None
        for index in reversed(range(len(self.sides))):
            side = self.sides[index]
            parts = side.leaves()
            if any(type(leaf) is Integral for leaf in parts):
                extras[index] = _DIGITS_IN_INTEGRALS
            elif index == 0:
                extras[index] = self._spare_digits
            rounded = any(type(leaf) is Number and not leaf.short for leaf in parts)
            if target is None and index == len(self.sides) - 1 and _plain(side):
                target = (side.evaluate(0), _half_unit(side, 0))
            elif rounded and target and self.relation == "=":
                if any(type(leaf) is not Number for leaf in parts):
                    continue
                extra = next(
                    (e for e in range(_MOST_EXTRA_DIGITS) if _reaches(side, e, *target)),
                    _MOST_EXTRA_DIGITS,
                )
                extras[index] = extra
                if target[0] == 0 and abs(side.evaluate(extra)) > target[1] * 1e-7:
                    signs[index + 1] = "≈"
                if _plain(side):
                    target = (side.evaluate(extra), _half_unit(side, extra))
        return list(zip(extras, signs, strict=True))

    def pieces(self, out: Printer) -> list[str]:
        """The equation in one notation, cut wherever a long line may be broken."""
        found: list[str] = []
        for side, (extra, sign) in zip(self.sides, self.precision, strict=True):
            terms = side.terms(out, extra) if type(side) is Sum else [side.write(out, extra)]
            if sign:
                terms[0] = out.operator(sign) + terms[0]
            found += terms
        if self.unit:
            found[-1] += out.unit(self.unit)
        if self.arrow:
            found[-1] += out.space() + out.prefix(self.arrow)
        return found

    def __str__(self) -> str:
        return "".join(self.pieces(TEXT)) + (f"  ({self.note})" if self.note else "")


def _plain(node: Expr) -> Number | None:
    inner = node.children[0] if type(node) is Negative else node
    return inner if type(inner) is Number else None


def _same(first: Expr, second: Expr) -> bool:
    """Whether two sides would be printed alike, as in "= 8 = 8"."""
    if type(first) is Number and type(second) is Number:
        return first.digits == second.digits
    if type(first) is not type(second) and type(second) is not Letters:
        return False
    if len(first.children) != len(second.children) and type(second) is not Letters:
        return False
    return first.write(TEXT) == second.write(TEXT)


def _half_unit(node: Expr, extra: int) -> float:
    """How far a calculator's answer may be from this printed number and still round to it."""
    number = _plain(node)
    assert number
    if "e" in number.digits:
        return 0.5 * 10.0 ** (math.floor(math.log10(number.value)) - 4 - extra)
    shown = len(number.printed(extra).partition(".")[2])
    return 0.5 * 10.0 ** -max(shown, decimals_for(number.value) + extra)


def _reaches(side: Expr, extra: int, value: float, tolerance: float) -> bool:
    return abs(side.evaluate(extra) - value) < tolerance * 0.999


class Words:
    """A sentence: text, which is always shown as text, with expressions or equations in it."""

    def __init__(self, *parts: str | Expr | Equation) -> None:
        self.parts = [part for part in parts if not isinstance(part, str) or part]

    def __str__(self) -> str:
        return "".join(map(str, self.parts))


def say(template: str, /, **slots: str | Expr | Equation | Words) -> Words:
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
        if isinstance(value, Words):
            parts += value.parts
        else:
            parts.append(value)
    return Words(*parts)


@cache
def _pieces(template: str) -> list[tuple[str, str | None]]:
    return [(text, name) for text, name, _, _ in Formatter().parse(template)]


Cell: TypeAlias = str | Expr | Words


@dataclass(frozen=True)
class Grid:
    """A table."""

    head: Sequence[Cell]
    rows: Sequence[Sequence[Cell]]


@dataclass(frozen=True)
class Figure:
    """A picture of `subject`, an object whose type has a registered drawing."""

    subject: object
    caption: str


Block: TypeAlias = Words | Equation | Grid | Figure


class Step:
    """One step: what to do (`title`), then why and how (`blocks`).

    `focus` names the parts of the beam's picture that the step is about.
    """

    def __init__(
        self, title: str, blocks: Iterable[Block | str], focus: Iterable[str] = ()
    ) -> None:
        self.title, self.focus = title, tuple(focus)
        self.blocks: list[Block] = [Words(b) if isinstance(b, str) else b for b in blocks if b]

    @property
    def equations(self) -> list[Equation]:
        """Every equation in the step, those inside sentences included."""
        parts = (p for b in self.blocks for p in (b.parts if isinstance(b, Words) else [b]))
        return [part for part in parts if isinstance(part, Equation)]

    def __repr__(self) -> str:
        from beamlab.document.formats import step_text

        return step_text(self)
