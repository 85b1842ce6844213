"""The arithmetic of expression trees: numbers, names, sums, products, fractions and powers.

Signs are drawn to the front and zero terms are dropped as a tree is built, so "+ -3", "+ 0" and
"1x" cannot be printed. Import these through `expression`.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from string import digits
from typing import TypeAlias

from beamlab.maths import numbers
from beamlab.maths.numbers import PLAIN, Num
from beamlab.maths.printers import TEXT, Printer

Operand: TypeAlias = "Expr | Num"
Change: TypeAlias = "Callable[[Number], Expr]"


class Expr:
    """A piece of mathematics. `extra` is how many guard digits its rounded numbers carry."""

    __slots__ = ()
    children: tuple[Expr, ...] = ()
    width = 2  # roughly, in characters
    is_rounded = False  # whether any of its numbers is printed short of its value
    is_named = True  # whether it holds anything but numbers
    is_tight = False  # whether it follows a factor with no ×, as the x of 3x does
    is_function = False
    ends_open = False  # whether plain text needs a space between it and a name
    is_base = False  # whether it takes an exponent without brackets

    def write(self, out: Printer, extra: int = 0) -> str:
        """The expression in one notation."""
        raise NotImplementedError

    def evaluate(self, extra: int | None = None) -> float:
        """Its value from the numbers as printed, or with `extra=None` from the true ones."""
        raise NotImplementedError

    def mapped(self, change: Change) -> Expr:
        """The same expression with each of its numbers changed."""
        return self

    def raised(self, exponent: float, extra: int | None) -> float:
        """Its value to a power."""
        return float(self.evaluate(extra) ** exponent)

    def leaves(self) -> list[Expr]:
        """The numbers and names in it. An integral or an applied name counts as one."""
        found, pending = [], [self]
        while pending:
            node = pending.pop()
            if node.children:
                pending += node.children[::-1]
            else:
                found.append(node)
        return found

    def __add__(self, other: Operand) -> Expr:
        return total([self, other])

    def __radd__(self, other: Operand) -> Expr:
        return total([other, self])

    def __sub__(self, other: Operand) -> Expr:
        return total([self, -num(other)])

    def __rsub__(self, other: Operand) -> Expr:
        return total([other, -self])

    def __mul__(self, other: Operand) -> Expr:
        return product(self, other)

    def __rmul__(self, other: Operand) -> Expr:
        return product(other, self)

    def __truediv__(self, other: Operand) -> Expr:
        return over(self, other)

    def __rtruediv__(self, other: Operand) -> Expr:
        return over(other, self)

    def __pow__(self, power: int) -> Expr:
        if power == 1 or is_zero(self):
            return self
        return Power(self, num(power))

    def __neg__(self) -> Expr:
        if type(self) is Negative:
            return self.children[0]
        if is_zero(self):
            return self
        return Negative(self)

    def __str__(self) -> str:
        return self.write(TEXT)


class Number(Expr):
    """A number of zero or more, to four figures unless it is wanted `in_full`."""

    __slots__ = ("digits", "in_full", "is_base", "is_rounded", "point", "value", "width")
    is_named = False

    def __init__(self, value: float, in_full: bool = False, point: str = ".") -> None:
        self.value, self.in_full, self.point = value, in_full, point
        self.digits = numbers.all_figures(value) if in_full else numbers.figures(value)
        self.is_rounded = float(self.digits) != value
        self.is_base, self.width = "e" not in self.digits, len(self.digits)

    def printed(self, extra: int) -> str:
        """Its digits, as Python would read them."""
        if extra and self.is_rounded:
            return numbers.figures(self.value, extra)
        return self.digits

    def write(self, out: Printer, extra: int = 0) -> str:
        return out.number(self.printed(extra).replace(".", self.point))

    def evaluate(self, extra: int | None = None) -> float:
        if extra is None or not self.is_rounded:
            return self.value
        return float(self.printed(extra))

    def mapped(self, change: Change) -> Expr:
        return change(self)


class Var(Expr):
    """A name such as R_A, with the value that it stands for (none, in a general law)."""

    __slots__ = ("above", "barred", "base", "below", "value")
    is_tight = is_base = True

    def __init__(
        self, base: str, below: str = "", value: Num = math.nan, above: str = "", bar: bool = False
    ) -> None:
        self.base, self.below, self.above, self.barred = base, below, above, bar
        self.value = value

    def write(self, out: Printer, extra: int = 0) -> str:
        return _name(out, self.base, self.below, self.above, self.barred)

    def evaluate(self, extra: int | None = None) -> float:
        return float(self.value)


class Compound(Expr):
    """An expression made of others."""

    __slots__ = ("children", "is_named", "is_rounded", "width")

    def __init__(self, *children: Expr) -> None:
        width, is_named, is_rounded = 0, False, False
        for child in children:
            width += child.width + 2
            is_named = is_named or child.is_named
            is_rounded = is_rounded or child.is_rounded
        self.children, self.width = children, width - 2
        self.is_named, self.is_rounded = is_named, is_rounded

    def rebuilt(self, children: Sequence[Expr]) -> Expr:
        """The same kind of expression, made of these."""
        return type(self)(*children)

    def mapped(self, change: Change) -> Expr:
        return self.rebuilt([child.mapped(change) for child in self.children])


class Negative(Compound):
    """Minus something."""

    __slots__ = ()

    def write(self, out: Printer, extra: int = 0) -> str:
        return out.prefix("−") + grouped(self.children[0], out, extra)

    def evaluate(self, extra: int | None = None) -> float:
        return -self.children[0].evaluate(extra)


class Sum(Compound):
    """Two or more terms."""

    __slots__ = ()

    def write(self, out: Printer, extra: int = 0) -> str:
        text = self.children[0].write(out, extra)
        for term in self.children[1:]:
            if type(term) is Negative:
                text += out.operator("−") + grouped(term.children[0], out, extra)
            else:
                text += out.operator("+") + term.write(out, extra)
        return text

    def evaluate(self, extra: int | None = None) -> float:
        return math.fsum([term.evaluate(extra) for term in self.children])


class Product(Compound):
    """Factors, with × between numbers and nothing before a name or a bracket in x."""

    __slots__ = ()

    def write(self, out: Printer, extra: int = 0) -> str:
        text = grouped(self.children[0], out, extra)
        for before, factor in pairwise(self.children):
            text += joint(before, factor, out) + grouped(factor, out, extra)
        return text

    def evaluate(self, extra: int | None = None) -> float:
        return math.prod([factor.evaluate(extra) for factor in self.children])


class Quotient(Compound):
    """A fraction."""

    __slots__ = ()
    ends_open = True

    def write(self, out: Printer, extra: int = 0) -> str:
        top, bottom = self.children
        return out.fraction(top.write(out, extra), bottom.write(out, extra))

    def evaluate(self, extra: int | None = None) -> float:
        top, bottom = (part.evaluate(extra) for part in self.children)
        return top / bottom if bottom else math.inf


class Power(Compound):
    """A base and an exponent."""

    __slots__ = ()

    def write(self, out: Printer, extra: int = 0) -> str:
        base, exponent = self.children
        text = base.write(out, extra)
        if not unwrapped(base).is_base:
            text = out.brackets(text)
        return out.power(text, exponent.write(out, extra))

    def evaluate(self, extra: int | None = None) -> float:
        base, exponent = self.children
        return base.raised(exponent.evaluate(extra), extra)


class Wrapper(Compound):
    """One expression, which reads just as it would unwrapped."""

    __slots__ = ()

    def write(self, out: Printer, extra: int = 0) -> str:
        return self.children[0].write(out, extra)

    def evaluate(self, extra: int | None = None) -> float:
        return self.children[0].evaluate(extra)


class Letters(Wrapper):
    """One value in letters, such as wL²/8, kept whole when it goes into a longer expression."""

    __slots__ = ()
    ends_open = True

    def __init__(self, value: Expr) -> None:
        # A formula's coefficients are exact, and so are never cut to four figures.
        super().__init__(value.mapped(in_full))


@lru_cache(maxsize=1024)
def _name(out: Printer, base: str, below: str, above: str, barred: bool) -> str:
    """A name in one notation. The same few are set over and over."""
    return out.name(base, below, above, barred)


def in_full(number: Number) -> Number:
    """The number with every digit that it was given with."""
    if not number.is_rounded:
        return number
    return Number(number.value, True, number.point)


def unwrapped(node: Expr) -> Expr:
    """What is inside any wrappers."""
    while isinstance(node, Wrapper):
        node = node.children[0]
    return node


def needs_brackets(node: Expr) -> bool:
    """Whether it must be in brackets to be a factor, or to follow a minus sign."""
    return type(unwrapped(node)) in (Sum, Negative)


def grouped(node: Expr, out: Printer, extra: int) -> str:
    """It written as a factor."""
    text = node.write(out, extra)
    if node.children and needs_brackets(node):
        return out.brackets(text)
    return text


def joint(before: Expr, factor: Expr, out: Printer) -> str:
    """What stands between two factors: ×, a space or nothing."""
    if factor.is_function:
        return out.space()
    is_close = _follows_closely(factor) or (type(factor) is Sum and before.is_named)
    if before.is_function or not is_close:
        return out.operator("×")
    if isinstance(before, Var) and len(before.base) > 1:
        return out.space()
    if before.ends_open or (isinstance(before, Var) and before.below.strip(digits)):
        return out.gap()
    return ""


def _follows_closely(factor: Expr) -> bool:
    if type(factor) is Power:
        return _follows_closely(factor.children[0])
    if type(factor) is Sum:
        return factor.is_named
    return factor.is_tight


def is_zero(node: Expr) -> bool:
    """Whether an expression is the number 0."""
    return type(node) is Number and node.value == 0


def num(value: Operand) -> Expr:
    """A number, in figures or in letters, as an expression."""
    if isinstance(value, Expr):
        return value
    if type(value) not in PLAIN and numbers.in_letters(value):
        tree: Expr = value.tree()
        return tree
    return _figure(float(value))


@lru_cache(maxsize=512)
def _figure(size: float) -> Expr:
    return Negative(Number(-size)) if size < 0 else Number(size + 0.0)


def total(terms: Iterable[Operand]) -> Expr:
    """The sum of the terms that are not zero."""
    kept: list[Expr] = []
    for term in map(num, terms):
        inner = unwrapped(term) if term.children else term
        if type(inner) is Sum:
            kept += inner.children
        elif not is_zero(term):
            kept.append(term)
    if len(kept) > 1:
        return Sum(*kept)
    return kept[0] if kept else num(0)


def product(*factors: Operand) -> Expr:
    """The product, with its sign in front. A 1 is dropped only before a name, as in 1x."""
    kept: list[Expr] = []
    negative = False
    for factor in map(num, factors):
        if type(factor) is Negative:
            factor, negative = factor.children[0], not negative
        if type(factor) is Product:
            kept += factor.children
        elif is_zero(factor):
            return factor
        else:
            kept.append(factor)
    first = kept[0]
    is_one = len(kept) > 1 and type(first) is Number and first.value == 1
    if is_one and (_follows_closely(kept[1]) or type(kept[1]) is Letters):
        del kept[0]
    result = Product(*kept) if len(kept) > 1 else kept[0]
    return -result if negative else result


def over(top: Operand, bottom: Operand) -> Expr:
    """A fraction, with its sign in front and no division by 1."""
    above, below = num(top), num(bottom)
    if type(below) is Negative:
        return -over(above, -below)
    if type(above) is Negative:
        return -over(-above, below)
    if is_zero(above) or (type(below) is Number and below.value == 1):
        return above
    if type(above) is Letters and type(above.children[0]) is Quotient and type(below) is Var:
        numerator, denominator = above.children[0].children
        return Quotient(numerator, product(denominator, below))
    return Quotient(above, below)
