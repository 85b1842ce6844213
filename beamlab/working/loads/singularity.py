"""The bending moment as terms c⟨x − a⟩ⁿ/n!, which can be differentiated and integrated."""

from collections.abc import Iterable
from math import factorial
from typing import NamedTuple

from beamlab.maths import polynomial as poly
from beamlab.maths.expression import (
    Expr,
    Integral,
    Macaulay,
    Quotient,
    num,
    over,
    product,
    times,
)
from beamlab.maths.numbers import Num, in_letters
from beamlab.maths.polynomial import Poly
from beamlab.working.context import Sheet
from beamlab.working.loads.loading import Loading
from beamlab.working.loads.spreads import Spread

# With more terms than this, putting a number into all of them is no longer worth printing.
MOST_WRITTEN_TERMS = 24


class Term(NamedTuple):
    """size × ⟨x − start⟩^power / power!, with x and start measured from the sheet's datum."""

    start: Num
    power: int
    size: Num
    part: str = ""  # of the beam's picture

    def integrated(self, times: int) -> "Term":
        """The term integrated so many times; -1 differentiates it."""
        return Term(self.start, self.power + times, self.size, self.part)

    def written(self, x: Expr, *, brackets: bool) -> Expr:
        """The term in x, in Macaulay's brackets or in round ones."""
        base = x - self.start
        if brackets and self.start:
            base = Macaulay(base)
        elif not self.power:
            return num(self.size)
        return self._times(base)

    def at(self, x: Num) -> Expr:
        """The term with a number put in, at or beyond its start."""
        if not self.power:
            return num(self.size)
        return self._times(num(x - self.start))

    def _times(self, base: Expr) -> Expr:
        divisor, size = factorial(self.power), num(self.size)
        if in_letters(self.size) and _is_fraction(size):
            # Spare the reader a fraction within a fraction.
            return product(self.size / divisor, base**self.power)
        return over(times(self.size, base**self.power), divisor)


def _is_fraction(node: Expr) -> bool:
    return isinstance(node, Quotient) or any(map(_is_fraction, node.children))


def load_terms(start: Num, shape: Poly, sign: int, part: str = "") -> list[Term]:
    """The moment of a polynomial load that starts somewhere and runs on for ever."""
    return [Term(start, k + 2, -sign * c * factorial(k), part) for k, c in enumerate(shape) if c]


def from_datum(sheet: Sheet, spread: Spread) -> tuple[Num, Num, Poly]:
    """A polynomial load's near and far ends from the datum, and its shape from the near end."""
    width = spread.end - spread.start
    if spread.curve:
        shape = spread.heights().pieces[0].poly
    else:
        shape = poly.trimmed([spread.first, (spread.last - spread.first) / width])
    near, far = sorted(map(sheet.distance, (spread.start, spread.end)))
    return near, far, sheet.outward.seen(shape, width)


def point_terms(sheet: Sheet, loading: Loading) -> list[Term]:
    """The terms of the point forces and couples, reactions included."""
    turn = sheet.outward.way
    return [
        *(Term(sheet.distance(push.at), 1, -push.size, push.part) for push in loading.forces),
        *(
            Term(sheet.distance(push.at), 0, push.size * turn, push.part)
            for push in loading.couples
        ),
    ]


def moment_terms(sheet: Sheet, loading: Loading) -> list[Term]:
    """Every term of the moment but those of fitted curves, in order from the datum."""
    terms = point_terms(sheet, loading)
    for spread in loading.spreads:
        if not spread.is_fitted:
            near, far, shape = from_datum(sheet, spread)
            terms += load_terms(near, shape, 1, spread.part)
            terms += load_terms(far, poly.shifted(shape, far - near), -1, spread.part)
    return in_order(term for term in terms if term.start != sheet.beam.length)


def in_order(terms: Iterable[Term]) -> list[Term]:
    """Terms sorted by where they start."""
    return sorted(terms, key=lambda term: (float(term.start), term.power))


def curve_term(sheet: Sheet, spread: Spread, x: Expr, end: Expr, power: int) -> Expr:
    """A fitted curve's term as an integral up to `end`: its moment, or with power 0 its shear."""
    t = sheet.spare("t")
    height = spread.formula(sheet.distance(t))
    near = min(map(sheet.distance, (spread.start, spread.end)))
    return -Integral(product(height, x - t) if power else height, t, near, end)
