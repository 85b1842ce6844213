"""The letters and irrational values that expressions are built from."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import prod
from typing import Any, TypeAlias

import sympy
from sympy.polys.fields import FracField
from sympy.polys.rings import PolyElement

# An element of an alphabet's field, which is one polynomial over another; None for a plain number.
Form: TypeAlias = Any


@dataclass(frozen=True)
class Probes:
    """Each letter, surd and sine with its probe. `lengths` are those that say where things are."""

    probes: tuple[tuple[sympy.Expr, Fraction], ...] = ()
    lengths: frozenset[sympy.Symbol] = frozenset()

    def __bool__(self) -> bool:
        return bool(self.probes)

    @cached_property
    def field(self) -> FracField:
        """The rational functions of these letters."""
        return FracField([atom for atom, _ in self.probes], sympy.QQ)

    @cached_property
    def rounded(self) -> bool:
        """Whether any probe is only close to the value that it stands for."""
        return any(not atom.is_Symbol or atom.is_Dummy for atom, _ in self.probes)

    def probe_of(self, expression: sympy.Expr) -> sympy.Expr:
        """An expression's value at the probe point, as a SymPy number."""
        return expression.xreplace({atom: sympy.Rational(value) for atom, value in self.probes})

    def at_probe(self, polynomial: PolyElement) -> Fraction:
        """A polynomial's value at the probe point."""
        values = [value for _, value in self.probes]
        terms = (fraction(c) * prod(map(pow, values, powers)) for powers, c in polynomial.items())
        return sum(terms, Fraction(0))


def fraction(rational: sympy.Rational) -> Fraction:
    """One of SymPy's rationals as Python's."""
    return Fraction(int(rational.numerator), int(rational.denominator))
