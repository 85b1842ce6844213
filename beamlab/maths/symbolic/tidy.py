"""Arranges an expression in letters as a textbook would print it."""

import sympy

from beamlab.maths.symbolic.alphabet import Form, Probes


def tidy(form: Form, alphabet: Probes) -> sympy.Expr:
    """One factored term for each load, such as PL/8 - M0/2, with each bracket positive."""
    decimals = {a: sympy.Float(float(v)) for a, v in alphabet.probes if a.is_Dummy}
    top, bottom = form.numer.as_expr(), form.denom.as_expr()
    if alphabet.rounded:
        top, bottom = sympy.expand(top), sympy.expand(bottom)
    if (top / bottom).has(*decimals):
        return sympy.factor_terms((top / bottom).xreplace(decimals).evalf(12))
    if not (top / bottom).free_symbols:
        return sympy.expand(sympy.radsimp(top / bottom))
    loads = top.free_symbols - bottom.free_symbols - alphabet.lengths
    groups: dict[sympy.Expr, sympy.Expr] = {}
    for term in sympy.Add.make_args(top):
        rest, load = term.as_independent(*loads, as_Add=False) if loads else (term, sympy.S.One)
        groups[load] = groups.get(load, 0) + rest
    if len(groups) > 1 and any(load.is_Mul for load in groups):
        groups = {1: top}
    return sympy.Add(*(_factored(load * rest / bottom, alphabet) for load, rest in groups.items()))


def _factored(expression: sympy.Expr, alphabet: Probes) -> sympy.Expr:
    factors = []
    for factor in sympy.Mul.make_args(sympy.factor(expression)):
        base, power = factor.as_base_exp()
        if base.is_Add and power.is_Integer and alphabet.probe_of(base).is_negative:
            factors += [(-1) ** (power % 2), (-base) ** power]
        elif factor.is_Pow and not power.is_Integer:
            factors.append(sympy.expand(base) ** power)
        else:
            factors.append(factor)
    return sympy.Mul(*factors)
