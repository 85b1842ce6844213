"""Algebra in the one symbol that a design question asks for."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

import sympy
from sympy.polys.rings import PolyElement

from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ONE, Num, from_float, probe, sign
from beamlab.maths.polynomial import Poly
from beamlab.maths.roots import quadratic_roots, roots_within
from beamlab.maths.symbolic.sym import ROOT, Sym, lifted, root_in_letters


class Point(NamedTuple):
    """A value of the symbol: at the other symbols' samples, and in letters where that is known."""

    at: Fraction
    exact: Sym | None = None


class Factor(NamedTuple):
    """A factor of an equation, as a polynomial in the symbol, with its real roots."""

    poly: Poly
    roots: list[Point]


class Algebra:
    """Solves for `letter`. The other symbols stay as letters; `samples` put roots in order.

    Each sample is multiplied by its scale, if it has one, to go into a formula.
    """

    def __init__(
        self, letter: Sym, samples: Mapping[str, Fraction], scales: Mapping[str, Fraction]
    ) -> None:
        self.symbol = letter.expr
        self.samples = {name: value * scales.get(name, 1) for name, value in samples.items()}
        self.scale = scales.get(self.symbol.name, Fraction(1))

    def holds_symbol(self, value: Num) -> bool:
        """Whether a value depends on the symbol."""
        return any(atom.has(self.symbol) for atom in _atoms(value))

    def is_rational(self, value: Num) -> bool:
        """Whether the symbol is clear of roots and sines, so that a polynomial can be formed."""
        return not any(atom != self.symbol and atom.has(self.symbol) for atom in _atoms(value))

    def derivative(self, value: Sym) -> Sym:
        """The rate of change with the symbol."""
        slope: Sym = value.alphabet.number(value.form.diff(value.alphabet.field(self.symbol)))
        return slope

    def point(self, value: Num) -> Point:
        """A value that is free of the symbol, as a formula has it, with its size at the samples."""
        return Point(self._size(lifted(value)) / self.scale, lifted(value))

    def plain_point(self, at: Num) -> Point:
        """The same for a number in the unit of the symbol's sample."""
        return self.point(at * self.scale)

    def _size(self, exact: Sym) -> Fraction:
        if exact.form is None:
            return exact.probe
        letters = exact.expr.free_symbols
        size = exact.expr.xreplace(
            {s: sympy.Rational(self.samples.get(s.name, 0)) for s in letters}
        )
        if size.is_Rational:
            return Fraction(int(size.p), int(size.q))
        is_plain = not size.has(ROOT) and size.is_real
        return from_float(float(size if is_plain else exact))

    def _in_powers(self, value: Sym, whole: PolyElement) -> Poly:
        """A polynomial in all of a value's letters, as one in the symbol."""
        alphabet = value.alphabet
        variable = alphabet.field.ring(self.symbol)
        terms = (whole.coeff_wrt(variable, k) for k in range(whole.degree(variable) + 1))
        return poly.trimmed(alphabet.number(alphabet.field(term)) for term in terms)

    def substituted(self, value: Num, point: Point) -> Num:
        """A rational expression with an exact value in place of the symbol."""
        if not self.holds_symbol(value):
            return value
        top, bottom = (
            self._in_powers(value, part) for part in (value.form.numer, value.form.denom)
        )
        return poly.evaluate(top, point.exact) / poly.evaluate(bottom, point.exact)

    def factors(self, value: Num) -> list[Factor]:
        """The factors that can make a rational expression zero."""
        if not self.holds_symbol(value):
            return []
        found = []
        for factor, _ in value.form.numer.factor_list()[1]:
            shape = self._in_powers(value, factor)
            if len(shape) > 1:
                shape = poly.scale(shape, sign(shape[-1]))
                found.append(Factor(shape, sorted(self._roots(shape), key=lambda root: root.at)))
        return found

    def _roots(self, shape: Poly) -> list[Point]:
        if len(shape) == 2:
            return [self.point(-shape[0] / shape[1])]
        if len(shape) == 3:
            return list(map(self.point, quadratic_roots(shape)))
        if (scale := _scale(shape)) is None:
            sampled = poly.trimmed(self._size(lifted(c)) for c in shape)
            return [Point(from_float(float(root / self.scale))) for root in _real_roots(sampled)]
        nears = _real_roots(tuple(map(probe, shape)))
        return [self.point(root_in_letters(shape, scale, near)) for near in nears]


def _atoms(value: Num) -> list[sympy.Expr]:
    """The letters, roots and sines that a value is built from."""
    form = getattr(value, "form", None)
    if form is None:
        return []
    powers = zip(form.field.symbols, form.numer.degrees(), form.denom.degrees(), strict=True)
    return [atom for atom, top, bottom in powers if top > 0 or bottom > 0]


def has_letters(value: Num) -> bool:
    """Whether a value holds any of the beam's symbols."""
    return bool(lifted(value).expr.free_symbols)


def _real_roots(shape: Poly) -> list[Fraction]:
    """Every real root of a polynomial in plain fractions."""
    if len(shape) < 2:
        return []
    ratios = (abs(float(c / shape[-1])) ** (1 / k) for k, c in enumerate(shape[-2::-1], 1))
    # Fujiwara's bound, with room to spare: every root lies within it.
    bound = from_float(3 * max(ratios)) or ONE
    return [root - bound for root in roots_within(poly.shifted(shape, -bound), 2 * bound)]


def _scale(shape: Poly) -> Num:
    """The letters of which each root is a plain multiple, as 0.223L is of L; or None."""
    alphabet = next((c.alphabet for c in shape if getattr(c, "alphabet", None)), None)
    letters = [alphabet.number(form) for form in alphabet.field.gens] if alphabet else []
    for scale in (ONE, *letters, *(low / high for low, high in pairwise(shape) if low and high)):
        terms = [c * scale**k for k, c in enumerate(shape)]
        if not any(has_letters(term / terms[-1]) for term in terms):
            return scale
    return None
