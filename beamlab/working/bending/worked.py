"""A sum that is written out and worked exactly at the same time.

A method that builds its lines from these reaches its answer by the arithmetic that it prints.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from beamlab.document.blocks import Equation
from beamlab.maths.expression import Expr, Quotient, Sum, negated, num, over, product, times, total
from beamlab.maths.fitting import NOISE
from beamlab.maths.nodes import unwrapped
from beamlab.maths.numbers import ONE, ZERO, Num, in_letters, simple_fraction

# Only a rounded root, sine or fit leaves a denominator as long as this.
_LONG = 10**18


@dataclass(frozen=True, slots=True)
class Worked:
    """What is `shown`, and its exact `value`. A plain integer may stand beside one in a sum."""

    shown: Expr
    value: Num

    def __add__(self, other: Worked | int) -> Worked:
        return summed([self, _worked(other)])

    def __sub__(self, other: Worked | int) -> Worked:
        return summed([self, -_worked(other)])

    def __neg__(self) -> Worked:
        return Worked(-self.shown, -self.value)

    def __mul__(self, other: Worked | int) -> Worked:
        factor = _worked(other)
        return Worked(product(self.shown, factor.shown), self.value * factor.value)

    def __rmul__(self, other: int) -> Worked:
        return number(other) * self

    def __truediv__(self, other: Worked | int) -> Worked:
        bottom = _worked(other)
        value = self.value / bottom.value
        if bottom.value != 1 and has_fraction(self.shown):
            # A fraction inside a fraction would be set in smaller type.
            return Worked(product(over(1, bottom.shown), self.shown), value)
        return Worked(over(self.shown, bottom.shown), value)

    def __pow__(self, power: int) -> Worked:
        return Worked(self.shown**power, self.value**power)

    def scaled(self, factor: Num) -> Worked:
        """It times a number, which goes unwritten if it is 1 or -1."""
        return Worked(times(factor, self.shown), factor * self.value)

    def directed(self, way: Num) -> Worked:
        """Itself, or if `way` is negative with each of its terms' signs changed."""
        return self if way >= 0 else Worked(negated(self.shown), -self.value)

    def tidied(self) -> Worked:
        """Its value alone, for the lines after the one that works it out."""
        return number(self.value)

    def line(self, *names: Expr, unit: str = "", note: str = "") -> Equation:
        """Its names, the sum and the result."""
        return self.chain().line(*names, unit=unit, note=note)

    def chain(self, *names: Expr) -> Chain:
        """The sum as the last stage of a line, after any other names for it."""
        if in_letters(self.value) and is_reordering(self.shown, num(self.value)):
            return Chain(list(names), self.value)
        return Chain([*names, self.shown], self.value)


class Chain(NamedTuple):
    """The sides of a line that works something out in stages, without its name, and its value."""

    sides: list[Expr]
    value: Num

    def line(self, *names: Expr, unit: str = "", note: str = "") -> Equation:
        """Its names, the stages and the result."""
        return Equation(*names, *self.sides, self.value, unit=unit, note=note)


def number(value: Num) -> Worked:
    """A number that is given, or has been found."""
    if isinstance(value, int):
        value = ONE * value
    return Worked(num(value), value)


def fraction(value: Num) -> Worked:
    """The same, as a simple fraction if that spares rounding it."""
    plain = number(value)
    if plain.shown.is_rounded and not in_letters(value):
        size = abs(float(value))
        if simple := simple_fraction(size):
            return Worked(over(*simple), abs(value)).directed(value)
    return plain


def _worked(value: Worked | int) -> Worked:
    return value if isinstance(value, Worked) else number(value)


def summed(terms: Iterable[Worked]) -> Worked:
    """The terms added up."""
    parts = list(terms)
    return Worked(total(part.shown for part in parts), clean_sum(part.value for part in parts))


def clean_sum(values: Iterable[Num]) -> Num:
    """A total, or zero where all that is left of it is the rounding of its terms."""
    terms = list(values)
    value = sum(terms, ZERO)
    is_rounded = getattr(value, "denominator", 1) > _LONG
    if is_rounded and abs(float(value)) < NOISE * max(abs(float(term)) for term in terms):
        return ZERO
    return value


def has_fraction(node: Expr) -> bool:
    """Whether a fraction stands anywhere in an expression."""
    return isinstance(node, Quotient) or any(map(has_fraction, node.children))


def is_reordering(first: Expr, second: Expr) -> bool:
    """Whether two sums have the very same terms, so that to print both would say nothing."""
    first, second = unwrapped(first), unwrapped(second)
    if not isinstance(first, Sum) or not isinstance(second, Sum):
        return False
    if len(first.children) != len(second.children):
        return False
    return sorted(map(str, first.children)) == sorted(map(str, second.children))
