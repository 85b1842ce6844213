"""Polynomials as tuples of exact coefficients, lowest power first. Zero is the empty tuple."""

from collections.abc import Iterable
from itertools import zip_longest
from operator import neg
from typing import TypeAlias

from beamlab.maths.fast_fraction import polynomial_at
from beamlab.maths.numbers import ZERO, Num

Poly: TypeAlias = tuple[Num, ...]


def trimmed(coefficients: Iterable[Num]) -> Poly:
    """The polynomial with these coefficients, less any zeros at the top."""
    kept = list(coefficients)
    while kept and not kept[-1]:
        kept.pop()
    return tuple(kept)


def add(first: Poly, second: Poly) -> Poly:
    """The sum."""
    if not first or not second:
        return first or second
    return trimmed(a + b for a, b in zip_longest(first, second, fillvalue=ZERO))


def scale(poly: Poly, factor: Num) -> Poly:
    """The polynomial times a number."""
    if factor == 1:
        return poly
    return tuple(c * factor for c in poly) if factor else ()


def negated(poly: Poly) -> Poly:
    """Minus the polynomial."""
    return tuple(map(neg, poly))


def multiply(first: Poly, second: Poly) -> Poly:
    """The product."""
    product: Poly = ()
    for power, coefficient in enumerate(first):
        product = add(product, trimmed((ZERO,) * power + scale(second, coefficient)))
    return product


def evaluate(poly: Poly, x: Num) -> Num:
    """The value at x."""
    if not poly:
        return ZERO
    if len(poly) == 1 or not x:
        return poly[0]
    if (exact := polynomial_at(poly, x)) is not None:
        return exact
    value = poly[-1]
    for coefficient in poly[-2::-1]:
        value = value * x + coefficient
    return value


def integral(poly: Poly, constant: Num = ZERO) -> Poly:
    """The antiderivative that starts from `constant`."""
    if not poly:
        return (constant,) if constant else ()
    if len(poly) == 1:
        return constant, poly[0]
    return (constant, poly[0], *[c / power for power, c in enumerate(poly[1:], 2)])


def derivative(poly: Poly) -> Poly:
    """The derivative."""
    return (*poly[1:2], *[c * power for power, c in enumerate(poly[2:], 2)])


def shifted(poly: Poly, offset: Num) -> Poly:
    """The polynomial q with q(s) = p(s + offset)."""
    if len(poly) < 2 or not offset:
        return poly
    moved = list(poly)
    for low in range(len(moved) - 1):
        for power in range(len(moved) - 2, low - 1, -1):
            moved[power] += offset * moved[power + 1]
    return tuple(moved)


def area(poly: Poly, width: Num) -> Num:
    """The integral from 0 to `width`."""
    return evaluate(integral(poly), width)


def moment_about_end(poly: Poly, width: Num) -> Num:
    """The first moment of that area about its right-hand end."""
    return area(integral(poly), width)
