"""Numbers in letters, which do the same arithmetic as fractions so that one solver serves both.

A `Sym` is a rational function together with its value at one probe point. The probe lies a
hair away from the user's sample values, where no coincidence holds, so comparing probes gives
a consistent order and a probe of zero means that the expression is zero.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cached_property, lru_cache
from math import prod

import sympy

from beamlab.errors import BeamError
from beamlab.limits import MAX_TERMS
from beamlab.maths import numbers
from beamlab.maths.expression import Expr
from beamlab.maths.numbers import Num
from beamlab.maths.polynomial import Poly, evaluate
from beamlab.maths.roots import quadratic_roots
from beamlab.maths.symbolic.alphabet import Form, Probes, fraction
from beamlab.maths.symbolic.tidy import tidy
from beamlab.maths.symbolic.to_expression import tree_of

_ROUNDING = Fraction(1, 10 ** (numbers.DIGITS - 12))
# Stands for a root that has no closed form: root(p, near) is the z near there at which p is zero.
ROOT = sympy.Function("root")


class Alphabet(Probes):
    """The letters that numbers are made from."""

    def number(self, form: Form) -> Sym:
        """The `Sym` for an element of this alphabet's field."""
        return Sym(self.at_probe(form.numer) / self.at_probe(form.denom), form, self)


NO_LETTERS = Alphabet()


@lru_cache(maxsize=256)
def _merged(first: Alphabet, second: Alphabet) -> Alphabet:
    probes = tuple({**dict(first.probes), **dict(second.probes)}.items())
    if probes == first.probes:
        return first
    return Alphabet(probes, first.lengths | second.lengths)


class Sym:
    """An exact number that may hold letters and surds. Without a `form` it is just its probe."""

    def __init__(self, probe: Fraction, form: Form = None, alphabet: Alphabet = NO_LETTERS) -> None:
        if form is not None and form.numer.is_ground and form.denom.is_ground:
            form, alphabet = None, NO_LETTERS
        self.probe, self.form, self.alphabet = probe, form, alphabet

    def _within(self, alphabet: Alphabet) -> Form:
        if self.form is None:
            return alphabet.field(sympy.QQ(self.probe.numerator, self.probe.denominator))
        if alphabet is self.alphabet:
            return self.form
        return self.form.set_field(alphabet.field)

    def _apply(self, operation: Callable[[Num, Num], Num], other: Num) -> Sym:
        if not isinstance(other, Sym | Fraction | int):
            return NotImplemented  # type: ignore[no-any-return]
        other = lifted(other)
        value = operation(self.probe, other.probe)
        if not value or (self.form is None and other.form is None):
            return Sym(value)
        adding = operation in (operator.add, operator.sub)
        if other.form is None and other.probe == (0 if adding else 1):
            return self
        alphabet = self.alphabet or other.alphabet
        if other.alphabet and other.alphabet is not alphabet:
            alphabet = _merged(alphabet, other.alphabet)
        if adding and alphabet.rounded and abs(value) < abs(self.probe) * _ROUNDING:
            return Sym(Fraction(0))
        first, second = self._within(alphabet), other._within(alphabet)
        sizes = [len(form.numer) + len(form.denom) for form in (first, second)]
        if max(sizes) > MAX_TERMS or prod(sizes) > 10 * MAX_TERMS:
            raise BeamError(
                "The expressions in letters have grown too long to be of use. "
                "Give some of the symbols as numbers."
            )
        return Sym(value, operation(first, second), alphabet)

    def __add__(self, other: Num) -> Sym:
        return self._apply(operator.add, other)

    def __sub__(self, other: Num) -> Sym:
        return self._apply(operator.sub, other)

    def __mul__(self, other: Num) -> Sym:
        return self._apply(operator.mul, other)

    def __truediv__(self, other: Num) -> Sym:
        return self._apply(operator.truediv, other)

    __radd__ = __add__
    __rmul__ = __mul__

    def __rsub__(self, other: Num) -> Num:
        return -self + other

    def __rtruediv__(self, other: Num) -> Num:
        return lifted(other) / self

    def __pow__(self, power: int) -> Num:
        result = prod([self] * abs(power), start=Sym(Fraction(1)))
        return result if power >= 0 else 1 / result

    def __neg__(self) -> Sym:
        if self.form is None:
            return Sym(-self.probe)
        return Sym(-self.probe, -self.form, self.alphabet)

    def __abs__(self) -> Sym:
        return -self if self.probe < 0 else self

    def __bool__(self) -> bool:
        return bool(self.probe)

    def __float__(self) -> float:
        return float(self.probe)

    def __hash__(self) -> int:
        return hash(self.probe)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Sym | Fraction | int):
            return NotImplemented
        gap = abs(self.probe - numbers.probe(other))
        if self.alphabet.rounded or getattr(other, "alphabet", NO_LETTERS).rounded:
            return gap <= abs(self.probe) * _ROUNDING
        return not gap

    def __lt__(self, other: Num) -> bool:
        return self.probe < numbers.probe(other) and self != other

    def __gt__(self, other: Num) -> bool:
        return self.probe > numbers.probe(other) and self != other

    def __le__(self, other: Num) -> bool:
        return not self > other

    def __ge__(self, other: Num) -> bool:
        return not self < other

    def __repr__(self) -> str:
        return str(self.expr)

    @cached_property
    def expr(self) -> sympy.Expr:
        """The SymPy expression, arranged as a textbook would: one factored term for each load."""
        if self.form is None:
            return sympy.Rational(self.probe)
        return tidy(self.form, self.alphabet)

    def tree(self) -> Expr:
        """The expression tree that prints it."""
        return tree_of(self)

    def root_near(self, p: Poly, width: Num, near: Fraction) -> Sym:
        """`root_in_letters`, for code that must not import SymPy and has only a `Sym` to ask."""
        return root_in_letters(p, width, near)

    def function(self, name: str, value: Fraction) -> Sym:
        """Its "sin", "cos" or "exp", whose probe is `value`; or for "pi", that number."""
        if name == "pi":
            return irrational(sympy.pi, value, self.alphabet)
        return irrational(getattr(sympy, name)(self.expr), value, self.alphabet)

    def sqrt(self) -> Num:
        """The square root, with every square taken out from under the sign."""
        if self.form is None:
            return irrational(sympy.sqrt(self.expr), numbers.sqrt(self.probe))
        constant, factors = (self.form.numer * self.form.denom).factor_list()
        field, number = self.alphabet.field, self.alphabet.number
        outside, inside = 1 / abs(number(field(self.form.denom))), Sym(fraction(constant))
        for factor, power in factors:
            base = number(field(factor))
            outside *= abs(base) ** (power // 2)
            inside *= base ** (power % 2)
        if inside.form is None:
            return outside * inside.sqrt()
        square, _ = sympy.sqrt(abs(sympy.Rational(fraction(constant)))).as_coeff_Mul()
        inside /= fraction(square) ** 2
        root = irrational(sympy.sqrt(inside.expr), numbers.sqrt(inside.probe), self.alphabet)
        return outside * fraction(square) * root

    def cos_sin(self) -> tuple[Sym, Sym]:
        """Cosine and sine of this many degrees."""
        angle = sympy.pi * self.expr / 180
        cosine, sine = numbers.cos_sin(self.probe)
        return (
            irrational(sympy.cos(angle), cosine, self.alphabet),
            irrational(sympy.sin(angle), sine, self.alphabet),
        )


def lifted(value: Num) -> Sym:
    """Any exact number as a `Sym`."""
    return value if isinstance(value, Sym) else Sym(Fraction(value))


def letters(
    probes: Mapping[sympy.Symbol, Fraction], lengths: frozenset[sympy.Symbol]
) -> dict[str, Sym]:
    """A `Sym` for each SymPy symbol, by name. `lengths` are those that say where things are."""
    alphabet = Alphabet(tuple(probes.items()), lengths)
    pairs = zip(probes, alphabet.field.gens, strict=True)
    return {symbol.name: alphabet.number(form) for symbol, form in pairs}


def irrational(expression: sympy.Expr, value: Fraction, within: Alphabet = NO_LETTERS) -> Sym:
    """A surd, a sine or the like, which arithmetic then carries as one more letter."""
    coefficient, atom = expression.as_coeff_Mul(rational=True)
    if atom == 1:
        return Sym(fraction(coefficient))
    alphabet = Alphabet(((atom, value / fraction(coefficient)),))
    number = alphabet.number(alphabet.field.gens[0])
    if within:
        wider = _merged(within, alphabet)
        number = Sym(number.probe, number._within(wider), wider)
    return number * fraction(coefficient)


def rounded(value: Fraction) -> Sym:
    """A number known only as a decimal, which results then show as a decimal."""
    return irrational(sympy.Dummy("decimal"), value) if value else Sym(value)


def root_in_letters(p: Poly, width: Num, near: Fraction) -> Sym:
    """The root whose probe is `near`, of a polynomial of degree three or more."""
    z = sympy.Symbol("z", real=True)
    unknown = letters({z: Fraction(7919, 7907)}, frozenset())["z"]
    whole = lifted(evaluate(p, unknown * width))
    alphabet, place = whole.alphabet, near / numbers.probe(width)
    variable = alphabet.field.ring(z)
    candidates = []
    for factor, _ in whole.form.numer.factor_list()[1]:
        powers = range(factor.degree(variable) + 1)
        q = tuple(alphabet.number(alphabet.field(factor.coeff_wrt(variable, k))) for k in powers)
        if len(q) > 1:
            miss = abs(evaluate(tuple(c.probe for c in q), place)) / max(abs(c.probe) for c in q)
            candidates.append((miss, q, factor))
    _, q, factor = min(candidates, key=lambda candidate: candidate[0])
    if len(q) == 2:
        share = -q[0] / q[1]
    elif len(q) == 3:
        share = min(quadratic_roots(q), key=lambda root: abs(root.probe - place))
    elif not any(c.expr.free_symbols for c in q):
        share = rounded(place)
    else:
        share = irrational(ROOT(factor.as_expr(), sympy.Float(float(place), 6)), place)
    return lifted(share * width)
