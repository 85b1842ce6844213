"""A `Fraction` whose everyday arithmetic takes a third of the time.

Most of a solve is sums of small fractions, and the standard class spends longer checking types
than adding. Any other operand goes to the standard methods, and so gives the standard answer.
"""

from fractions import Fraction
from math import gcd
from typing import Any

_new = object.__new__
# Past this, the standard way of cancelling before multiplying is the quicker.
_LONG = 10**90


def _made(top: int, bottom: int) -> Any:
    """The fraction top/bottom, where bottom is above zero."""
    common = gcd(top, bottom)
    made: Any = _new(Quick)
    made._numerator, made._denominator = top // common, bottom // common
    return made


class Quick(Fraction):
    """An exact fraction. Arithmetic with an int or any `Fraction` gives another `Quick`."""

    __slots__ = ()
    _numerator: int
    _denominator: int
    __hash__ = Fraction.__hash__

    def __add__(self, other: Any) -> Any:
        if type(other) not in _RATIONAL:
            return Fraction.__add__(self, other)
        top, bottom = other.as_integer_ratio()
        if self._denominator > _LONG or bottom > _LONG:
            return quick(Fraction.__add__(self, other))
        return _made(self._numerator * bottom + top * self._denominator, self._denominator * bottom)

    def __sub__(self, other: Any) -> Any:
        if type(other) not in _RATIONAL:
            return Fraction.__sub__(self, other)
        top, bottom = other.as_integer_ratio()
        if self._denominator > _LONG or bottom > _LONG:
            return quick(Fraction.__sub__(self, other))
        return _made(self._numerator * bottom - top * self._denominator, self._denominator * bottom)

    def __mul__(self, other: Any) -> Any:
        if type(other) not in _RATIONAL:
            return Fraction.__mul__(self, other)
        top, bottom = other.as_integer_ratio()
        if self._denominator > _LONG or bottom > _LONG:
            return quick(Fraction.__mul__(self, other))
        return _made(self._numerator * top, self._denominator * bottom)

    def __truediv__(self, other: Any) -> Any:
        if type(other) not in _RATIONAL or not other:
            return Fraction.__truediv__(self, other)
        top, bottom = other.as_integer_ratio()
        if top < 0:
            top, bottom = -top, -bottom
        return _made(self._numerator * bottom, self._denominator * top)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Any:
        made: Any = _new(Quick)
        made._numerator, made._denominator = -self._numerator, self._denominator
        return made

    def __abs__(self) -> Any:
        return -self if self._numerator < 0 else self

    def __float__(self) -> float:
        return self._numerator / self._denominator

    def __eq__(self, other: Any) -> bool:
        if type(other) not in _RATIONAL:
            return Fraction.__eq__(self, other)
        return bool((self._numerator, self._denominator) == other.as_integer_ratio())

    def __lt__(self, other: Any) -> Any:
        if type(other) not in _RATIONAL:
            return Fraction.__lt__(self, other)
        top, bottom = other.as_integer_ratio()
        return self._numerator * bottom < top * self._denominator

    def __gt__(self, other: Any) -> Any:
        if type(other) not in _RATIONAL:
            return Fraction.__gt__(self, other)
        top, bottom = other.as_integer_ratio()
        return self._numerator * bottom > top * self._denominator

    def __le__(self, other: Any) -> Any:
        return not self > other if type(other) in _RATIONAL else Fraction.__le__(self, other)

    def __ge__(self, other: Any) -> Any:
        return not self < other if type(other) in _RATIONAL else Fraction.__ge__(self, other)


_RATIONAL = frozenset({Quick, Fraction, int})


def quick(value: Fraction | int) -> Fraction:
    """The same number as a `Quick`."""
    made: Any = _new(Quick)
    made._numerator, made._denominator = value.as_integer_ratio()
    return made  # type: ignore[no-any-return]
