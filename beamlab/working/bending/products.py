"""The integral of one polynomial times another, worked term by term. It knows nothing of beams."""

from beamlab.maths import polynomial as poly
from beamlab.maths.expression import (
    Brackets,
    Expr,
    Integral,
    Var,
    num,
    over,
    product,
    times,
    total,
)
from beamlab.maths.numbers import ONE, Num, in_letters
from beamlab.maths.polynomial import Poly
from beamlab.working.bending.worked import Chain, clean_sum, fraction, has_fraction


def in_fractions(shape: Poly, variable: Expr) -> Expr:
    """A polynomial whose coefficients keep their thirds and sixths."""
    terms = [product(fraction(c).shown, variable**power) for power, c in enumerate(shape) if power]
    terms[:0] = [fraction(c).shown for c in shape[:1]]
    # As x − 2, and not −2 + x.
    if len(shape) == 2 and shape[0] < 0 < shape[1]:
        terms.reverse()
    return total(terms)


def integrand(first: Poly, second: Poly, variable: Var) -> Expr:
    """Two polynomials side by side, with no factor of 1."""
    if second == (ONE,):
        return in_fractions(first, variable)
    if first == (ONE,):
        return in_fractions(second, variable)
    factor = Brackets(in_fractions(first, variable))
    if first == second:
        return factor**2
    return product(factor, Brackets(in_fractions(second, variable)))


def product_integral(first: Poly, second: Poly, variable: Var, low: Num, high: Num) -> Chain:
    """The integral as it stands, then multiplied out, then with its limits put in."""
    shape = _multiplied(first, second)
    factored, expanded = integrand(first, second, variable), in_fractions(shape, variable)
    sides: list[Expr] = [Integral(factored, variable, low, high)]
    if (ONE,) not in (first, second):
        sides.append(Integral(expanded, variable, low, high))
    powers = [(power, c) for power, c in enumerate(shape, 1) if c]
    sides.append(total(_term(c, power, low, high) for power, c in powers))
    value = clean_sum(c * (high**power - low**power) / power for power, c in powers)
    return Chain(sides, value)


def _multiplied(first: Poly, second: Poly) -> Poly:
    """The product, without any term that is only what rounding has left of a zero."""
    return poly.trimmed(
        clean_sum(
            a * second[power - k] for k, a in enumerate(first) if 0 <= power - k < len(second)
        )
        for power in range(len(first) + len(second) - 1)
    )


def _term(coefficient: Num, power: int, low: Num, high: Num) -> Expr:
    change = num(high) ** power - num(low) ** power
    if in_letters(coefficient) or has_fraction(change):
        return times(coefficient / power, change)
    if has_fraction(exact := fraction(coefficient).shown):
        return product(exact, over(change, power))
    return over(times(coefficient, change), power)
