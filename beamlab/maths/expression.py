"""Expressions that both print and evaluate themselves, so a printed line can be proved true.

Build them with `num`, `Var` and the usual operators. Signs are drawn to the front and zero
terms are dropped as they are built, so "+ -3", "+ 0" and "1x" cannot be printed.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import pairwise
from typing import Any

from beamlab.maths import numbers
from beamlab.maths.numbers import PLAIN, Num
from beamlab.maths.printers import TEXT, Printer


class Expr:
    """A piece of mathematics. `extra` is how many more digits its rounded numbers carry."""

    __slots__ = ()
    children: tuple[Expr, ...] = ()

    def write(self, out: Printer, extra: int = 0) -> str:
        """The expression in one notation."""
        raise NotImplementedError

    def evaluate(self, extra: int | None = None) -> float:
        """Its value from the numbers as printed, or with `extra=None` from the true ones."""
        raise NotImplementedError

    def is_printed_in_full(self) -> bool:
        """Whether it holds only names and numbers that need no rounding."""
        return False

    def leaves(self) -> list[Expr]:
        """The numbers and names in it."""
        found, pending = [], [self]
        while pending:
            node = pending.pop()
            if node.children:
                pending += node.children[::-1]
            else:
                found.append(node)
        return found

    def __add__(self, other: Any) -> Expr:
        return total([self, other])

    def __radd__(self, other: Any) -> Expr:
        return total([other, self])

    def __sub__(self, other: Any) -> Expr:
        return total([self, -num(other)])

    def __rsub__(self, other: Any) -> Expr:
        return total([other, -self])

    def __mul__(self, other: Any) -> Expr:
        return product(self, other)

    def __rmul__(self, other: Any) -> Expr:
        return product(other, self)

    def __truediv__(self, other: Any) -> Expr:
        return over(self, other)

    def __rtruediv__(self, other: Any) -> Expr:
        return over(other, self)

    def __pow__(self, power: int) -> Expr:
        return self if power == 1 or is_zero(self) else Power(self, num(power))

    def __neg__(self) -> Expr:
        if isinstance(self, Negative):
            return self.children[0]
        return self if is_zero(self) else Negative(self)

    def __str__(self) -> str:
        return self.write(TEXT)


class Number(Expr):
    """A number of zero or more."""

    __slots__ = ("digits", "short", "value")

    def __init__(self, value: float) -> None:
        self.value, self.digits = value, numbers.decimal(value)
        self.short = float(self.digits) == value

    def printed(self, extra: int) -> str:
        """Its digits."""
        return numbers.decimal(self.value, extra) if extra and not self.short else self.digits

    def write(self, out: Printer, extra: int = 0) -> str:
        return out.number(self.printed(extra) if extra else self.digits)

    def is_printed_in_full(self) -> bool:
        return self.short

    def evaluate(self, extra: int | None = None) -> float:
        return self.value if extra is None or self.short else float(self.printed(extra))


class Var(Expr):
    """A name such as R_A, with the value that it stands for (none, in a general law)."""

    __slots__ = ("above", "barred", "base", "below", "value")

    def __init__(
        self, base: str, below: str = "", value: Num = math.nan, above: str = "", bar: bool = False
    ) -> None:
        self.base, self.below, self.above, self.barred = base, below, above, bar
        self.value = value

    def write(self, out: Printer, extra: int = 0) -> str:
        return _name(out, self.base, self.below, self.above, self.barred)

    def is_printed_in_full(self) -> bool:
        return True

    def evaluate(self, extra: int | None = None) -> float:
        return float(self.value)


class _Compound(Expr):
    __slots__ = ("children",)

    def __init__(self, *children: Expr) -> None:
        self.children = children

    def is_printed_in_full(self) -> bool:
        for child in self.children:  # noqa: SIM110
            if not child.is_printed_in_full():
                return False
        return True


class Negative(_Compound):
    """Minus something."""

    __slots__ = ()

    def write(self, out: Printer, extra: int = 0) -> str:
        return out.prefix("−") + _grouped(self.children[0], out, extra)

    def evaluate(self, extra: int | None = None) -> float:
        return -self.children[0].evaluate(extra)


class Sum(_Compound):
    """Two or more terms."""

    __slots__ = ()

    def terms(self, out: Printer, extra: int = 0) -> list[str]:
        """Each term with its sign: the places where a long line may be broken."""
        return [self.children[0].write(out, extra)] + [
            out.operator("−") + _grouped(term.children[0], out, extra)
            if isinstance(term, Negative)
            else out.operator("+") + term.write(out, extra)
            for term in self.children[1:]
        ]

    def write(self, out: Printer, extra: int = 0) -> str:
        return "".join(self.terms(out, extra))

    def evaluate(self, extra: int | None = None) -> float:
        return math.fsum(term.evaluate(extra) for term in self.children)


class Product(_Compound):
    """Factors, with × between numbers and nothing before a name or a bracket in x."""

    __slots__ = ()

    def write(self, out: Printer, extra: int = 0) -> str:
        text = _grouped(self.children[0], out, extra)
        for before, factor in pairwise(self.children):
            if type(factor) is Number:
                text += out.operator("×")
            elif isinstance(factor, Function):
                text += out.space()
            elif isinstance(before, Function) or not (
                _follows_closely(factor) or (isinstance(factor, Sum) and has_name(before))
            ):
                text += out.operator("×")
            elif isinstance(before, Var) and len(before.base) > 1:
                text += out.space()
            elif out is TEXT and (
                isinstance(before, Quotient | Letters | Root)
                or getattr(before, "below", "").isalpha()
            ):
                text += " "
            text += _grouped(factor, out, extra)
        return text

    def evaluate(self, extra: int | None = None) -> float:
        return math.prod(factor.evaluate(extra) for factor in self.children)


class Quotient(_Compound):
    """A fraction."""

    __slots__ = ()

    def write(self, out: Printer, extra: int = 0) -> str:
        return out.fraction(*(part.write(out, extra) for part in self.children))

    def evaluate(self, extra: int | None = None) -> float:
        top, bottom = (part.evaluate(extra) for part in self.children)
        return top / bottom if bottom else math.inf


class Power(_Compound):
    """A base and an exponent."""

    __slots__ = ()

    def write(self, out: Printer, extra: int = 0) -> str:
        base, exponent = self.children
        text, inner = base.write(out, extra), base.children[0] if type(base) is Letters else base
        if not isinstance(inner, Var | Brackets | Macaulay) and not (
            isinstance(inner, Number) and "e" not in inner.digits
        ):
            text = out.brackets(text)
        return out.power(text, exponent.write(out, extra))

    def evaluate(self, extra: int | None = None) -> float:
        base, exponent = (part.evaluate(extra) for part in self.children)
        if isinstance(self.children[0], Macaulay) and not base:
            return 0.0
        return float(base**exponent)


class Root(_Compound):
    """A square root."""

    __slots__ = ()

    def write(self, out: Printer, extra: int = 0) -> str:
        return out.root(self.children[0].write(out, extra))

    def evaluate(self, extra: int | None = None) -> float:
        return math.sqrt(max(0.0, self.children[0].evaluate(extra)))


class Brackets(_Compound):
    """Brackets that are wanted for their own sake, as round a negative number put in a formula."""

    __slots__ = ()

    def write(self, out: Printer, extra: int = 0) -> str:
        return out.brackets(self.children[0].write(out, extra))

    def evaluate(self, extra: int | None = None) -> float:
        return self.children[0].evaluate(extra)


class Macaulay(_Compound):
    """⟨x − a⟩: its contents where they are positive, and otherwise zero at any power."""

    __slots__ = ()

    def write(self, out: Printer, extra: int = 0) -> str:
        return out.brackets(self.children[0].write(out, extra), "⟨⟩")

    def evaluate(self, extra: int | None = None) -> float:
        return max(0.0, self.children[0].evaluate(extra))


class Letters(_Compound):
    """One value in letters, such as wL²/8, kept whole when it goes into a longer expression."""

    __slots__ = ()

    def write(self, out: Printer, extra: int = 0) -> str:
        return self.children[0].write(out, extra)

    def evaluate(self, extra: int | None = None) -> float:
        return self.children[0].evaluate(extra)


class Function(_Compound):
    """sin, cos, tan or exp of something. With `degrees`, the angle is in degrees."""

    __slots__ = ("degrees", "name")

    def __init__(self, name: str, argument: Any, degrees: bool = False) -> None:
        super().__init__(num(argument))
        self.name, self.degrees = name, degrees

    def write(self, out: Printer, extra: int = 0) -> str:
        argument = self.children[0]
        text, inner = argument.write(out, extra), argument
        inner = inner.children[0] if isinstance(inner, Letters) else inner
        if self.degrees and not has_name(argument):
            text = out.degrees(text)
        bare = isinstance(inner, Number | Var)
        return out.upright(self.name) + (out.space() + text if bare else out.brackets(text))

    def evaluate(self, extra: int | None = None) -> float:
        angle = self.children[0].evaluate(extra)
        function: Callable[[float], float] = getattr(math, self.name)
        return function(math.radians(angle) if self.degrees else angle)


class Applied(Expr):
    """A name with its argument, such as V(x), standing for `value`."""

    __slots__ = ("argument", "name")

    def __init__(self, name: Var, argument: Any) -> None:
        self.name, self.argument = name, num(argument)

    def write(self, out: Printer, extra: int = 0) -> str:
        return self.name.write(out) + out.brackets(self.argument.write(out, extra))

    def evaluate(self, extra: int | None = None) -> float:
        return self.name.evaluate()


class Integral(Expr):
    """∫ body d(variable). Between limits it evaluates itself by quadrature."""

    __slots__ = ("body", "limits", "variable")

    def __init__(self, body: Expr, variable: Var, low: Any = None, high: Any = None) -> None:
        self.body, self.variable = body, variable
        self.limits = () if low is None else (num(low), num(high))

    def write(self, out: Printer, extra: int = 0) -> str:
        low, high = [limit.write(out, extra) for limit in self.limits] or ("", "")
        differential = out.space() + out.upright("d") + self.variable.write(out)
        return out.integral(low, high) + _grouped(self.body, out, extra) + differential

    def evaluate(self, extra: int | None = None) -> float:
        if not self.limits:
            return math.nan
        low, high = (limit.evaluate(extra) for limit in self.limits)
        kept, area, step = self.variable.value, 0.0, 1 / 16
        # The tanh-sinh rule, which copes with a root's vertical tangent at either end.
        for k in range(-48, 49):
            u = math.pi / 2 * math.sinh(k * step)
            self.variable.value = low + (high - low) * (1 + math.tanh(u)) / 2
            area += self.body.evaluate(extra) * math.cosh(k * step) / math.cosh(u) ** 2
        self.variable.value = kept
        return area * step * math.pi / 4 * (high - low)


@lru_cache(maxsize=1024)
def _name(out: Printer, base: str, below: str, above: str, barred: bool) -> str:
    """A name in one notation. The same few are set over and over."""
    return out.name(base, below, above, barred)


# Made once, since a union written in place is built again at every call.
_NEEDS_BRACKETS = (Sum, Negative)
_NEEDS_NO_TIMES = (Var, Root, Macaulay, Function, Applied, Integral)


def _grouped(node: Expr, out: Printer, extra: int) -> str:
    text = node.write(out, extra)
    inner = node.children[0] if type(node) is Letters else node
    return out.brackets(text) if type(inner) in _NEEDS_BRACKETS else text


def _follows_closely(factor: Expr) -> bool:
    kind = type(factor)
    if kind is Power:
        return _follows_closely(factor.children[0])
    return has_name(factor) if kind is Sum or kind is Brackets else kind in _NEEDS_NO_TIMES


def has_name(node: Expr) -> bool:
    """Whether an expression holds anything but numbers."""
    return any(not isinstance(leaf, Number) for leaf in node.leaves())


def is_zero(node: Expr) -> bool:
    """Whether an expression is the number 0."""
    return type(node) is Number and node.value == 0


def num(value: Any) -> Expr:
    """A number, in figures or in letters, as an expression."""
    if type(value) not in PLAIN:
        if isinstance(value, Expr):
            return value
        if numbers.in_letters(value):
            from beamlab.maths.symbolic.to_expression import tree_of

            return tree_of(value)
    return _figure(float(value))


@lru_cache(maxsize=512)
def _figure(size: float) -> Expr:
    return Negative(Number(-size)) if size < 0 else Number(size + 0.0)


def total(terms: Iterable[Any]) -> Expr:
    """The sum of the terms that are not zero."""
    kept: list[Expr] = []
    for term in map(num, terms):
        inner = term.children[0] if type(term) is Letters else term
        if type(inner) is Sum:
            kept += inner.children
        elif not is_zero(term):
            kept.append(term)
    return Sum(*kept) if len(kept) > 1 else kept[0] if kept else Number(0)


def product(*factors: Any) -> Expr:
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


def times(coefficient: Num, value: Any) -> Expr:
    """A coefficient times the number put in for its unknown. One that was not printed stays so."""
    if coefficient in (1, -1):
        return num(value) if coefficient == 1 else -num(value)
    return product(coefficient, value)


def over(top: Any, bottom: Any) -> Expr:
    """A fraction, with its sign in front and no division by 1."""
    top, bottom = num(top), num(bottom)
    if isinstance(bottom, Negative):
        return -over(top, -bottom)
    if isinstance(top, Negative):
        return -over(-top, bottom)
    if is_zero(top) or (type(bottom) is Number and bottom.value == 1):
        return num(top)
    if type(top) is Letters and type(top.children[0]) is Quotient and type(bottom) is Var:
        above, below = top.children[0].children
        return Quotient(above, product(below, bottom))
    return Quotient(top, bottom)


def put_in(value: Any) -> Expr:
    """A value as it goes into a formula: in brackets if it is negative."""
    node = num(value)
    return Brackets(node) if isinstance(node, Negative) else node


def polynomial(coefficients: Iterable[Num], variable: Expr, *, rising: bool = True) -> Expr:
    """c0 + c1 x + c2 x² ..., or from the highest power down."""
    terms = [product(c, variable**k) if k else num(c) for k, c in enumerate(coefficients) if c]
    return total(terms if rising else reversed(terms))


def written(value: Num) -> str:
    """A number as plain text, for labels and sentences."""
    if type(value) in PLAIN:
        digits = numbers.decimal(float(value))
        if "e" not in digits:
            return digits.replace("-", "−")
    return num(value).write(TEXT)
