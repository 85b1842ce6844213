"""A `Fraction` whose everyday arithmetic takes a third of the time.

Most of a solve is sums of small fractions, and the standard class spends longer checking types
than adding. Any other operand goes to the standard methods, and so gives the standard answer.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd
from typing import Any, TypeAlias

# An operator may be given anything, and the kind of its result follows from that.
Operand: TypeAlias = Any
_new = object.__new__
# Past this, the standard way of cancelling before multiplying is the quicker.
_LONG = 10**90


class Quick(Fraction):
    """An exact fraction. Arithmetic with an int or any `Fraction` gives another `Quick`."""

    __slots__ = ()
    _numerator: int
    _denominator: int
    __hash__ = Fraction.__hash__

    def __add__(self, other: Operand) -> Operand:
        if type(other) is not Quick:
            if type(other) not in _EXACT:
                return Fraction.__add__(self, other)
            other = quick(other)
        if not other._numerator:
            return self
        mine, theirs = self._denominator, other._denominator
        if mine > _LONG or theirs > _LONG:
            return quick(Fraction.__add__(self, other))
        return ratio(self._numerator * theirs + other._numerator * mine, mine * theirs)

    def __sub__(self, other: Operand) -> Operand:
        if type(other) is not Quick:
            if type(other) not in _EXACT:
                return Fraction.__sub__(self, other)
            other = quick(other)
        if not other._numerator:
            return self
        mine, theirs = self._denominator, other._denominator
        if mine > _LONG or theirs > _LONG:
            return quick(Fraction.__sub__(self, other))
        return ratio(self._numerator * theirs - other._numerator * mine, mine * theirs)

    def __mul__(self, other: Operand) -> Operand:
        if type(other) is not Quick:
            if type(other) is int:
                return ratio(self._numerator * other, self._denominator)
            if type(other) not in _EXACT:
                return Fraction.__mul__(self, other)
            other = quick(other)
        mine, theirs = self._denominator, other._denominator
        if mine > _LONG or theirs > _LONG:
            return quick(Fraction.__mul__(self, other))
        return ratio(self._numerator * other._numerator, mine * theirs)

    def __truediv__(self, other: Operand) -> Operand:
        if type(other) is int and other > 0:
            return ratio(self._numerator, self._denominator * other)
        if type(other) not in _EXACT or not other:
            return Fraction.__truediv__(self, other)
        if type(other) is not Quick:
            other = quick(other)
        top, bottom = other._numerator, other._denominator
        if top < 0:
            top, bottom = -top, -bottom
        return ratio(self._numerator * bottom, self._denominator * top)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Operand:
        made = _new(Quick)
        made._numerator, made._denominator = -self._numerator, self._denominator
        return made

    def __abs__(self) -> Operand:
        return -self if self._numerator < 0 else self

    def __bool__(self) -> bool:
        return self._numerator != 0

    def __float__(self) -> float:
        return self._numerator / self._denominator

    def __eq__(self, other: Operand) -> bool:
        if type(other) is int:
            return self._numerator == other and self._denominator == 1
        if type(other) not in _EXACT:
            return Fraction.__eq__(self, other)
        return bool(self._numerator == other._numerator and self._denominator == other._denominator)

    def __lt__(self, other: Operand) -> Operand:
        if type(other) is int:
            return self._numerator < other * self._denominator
        if type(other) not in _EXACT:
            return Fraction.__lt__(self, other)
        return self._numerator * other._denominator < other._numerator * self._denominator

    def __gt__(self, other: Operand) -> Operand:
        if type(other) is int:
            return self._numerator > other * self._denominator
        if type(other) not in _EXACT:
            return Fraction.__gt__(self, other)
        return self._numerator * other._denominator > other._numerator * self._denominator

    def __le__(self, other: Operand) -> Operand:
        if type(other) not in _EXACT:
            return Fraction.__le__(self, other)
        return not self > other

    def __ge__(self, other: Operand) -> Operand:
        if type(other) not in _EXACT:
            return Fraction.__ge__(self, other)
        return not self < other


_EXACT = frozenset({Quick, Fraction, int})


def ratio(top: int, bottom: int) -> Quick:
    """The fraction top/bottom, where bottom is above zero."""
    common = gcd(top, bottom)
    made = _new(Quick)
    made._numerator, made._denominator = top // common, bottom // common
    return made


def polynomial_at(coefficients: Sequence[object], x: object) -> Quick | None:
    """c0 + c1 x + ... with one cancelling, at the end. None unless all are short `Quick`s."""
    if type(x) is not Quick:
        return None
    x_top, x_bottom, top, bottom = x._numerator, x._denominator, 0, 1
    for each in reversed(coefficients):
        if type(each) is not Quick or each._denominator > _LONG:
            return None
        bottom *= x_bottom
        top = top * x_top * each._denominator + each._numerator * bottom
        bottom *= each._denominator
    return ratio(top, bottom)


def quick(value: Fraction | int) -> Fraction:
    """The same number as a `Quick`."""
    made = _new(Quick)
    made._numerator, made._denominator = value.as_integer_ratio()
    return made
