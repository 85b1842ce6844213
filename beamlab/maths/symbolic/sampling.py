"""A value in letters, worked out in floating point for other values of its letters.

SymPy's own `evalf` has no limit on size, so it can take for ever over exp(exp(exp(w))).
"""

import cmath
from collections.abc import Mapping
from fractions import Fraction
from math import prod

import sympy

from beamlab.maths.numbers import Num


def value_at(value: Num, letters: Mapping[sympy.Symbol, float]) -> complex:
    """Its value with these numbers for its symbols. Raises `OverflowError` if it is too large."""
    if getattr(value, "form", None) is None:
        return complex(float(value))
    known = {atom: float(probe) for atom, probe in value.alphabet.probes if atom.is_Symbol}
    known |= letters
    atoms = [_evaluated(atom, known) for atom, _ in value.alphabet.probes]
    # In fractions where it can be, since the terms of an expanded formula may nearly cancel.
    exact = [atom if atom.imag else Fraction(atom.real) for atom in atoms]
    top, bottom = (
        sum(
            Fraction(int(c.numerator), int(c.denominator)) * prod(map(pow, exact, powers))
            for powers, c in polynomial.items()
        )
        for polynomial in (value.form.numer, value.form.denom)
    )
    return complex(top / bottom)


def _evaluated(node: sympy.Expr, known: Mapping[sympy.Symbol, float]) -> complex:
    if not node.args:
        return complex(known.get(node, node))
    parts = [_evaluated(part, known) for part in node.args]
    if node.is_Add:
        return sum(parts)
    if node.is_Mul:
        return prod(parts)
    if node.is_Pow:
        return parts[0] ** parts[1]
    functions = {"sin": cmath.sin, "cos": cmath.cos, "exp": cmath.exp, "Abs": abs}
    if type(node).__name__ not in functions:
        raise ValueError(node)
    return complex(functions[type(node).__name__](parts[0]))  # type: ignore[operator]
