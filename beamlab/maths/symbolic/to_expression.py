"""A value in letters as an expression tree, in a textbook's order: wL²/8, Pa(L − a)/L."""

import re
from typing import Any

import sympy

from beamlab.maths import expression as tree
from beamlab.maths.expression import Expr
from beamlab.maths.numbers import is_short
from beamlab.maths.printers import GREEK
from beamlab.maths.symbolic.sym import Alphabet, Sym

_BY_NAME = {name: letter for letter, name in GREEK.items()} | {"epsilon": "ε"}


def tree_of(value: Sym) -> Expr:
    """The expression tree of a `Sym`."""
    if value.form is None:
        if is_short(float(value)):
            return tree.num(value.probe)
        return tree.over(value.probe.numerator, value.probe.denominator)
    if value < 0 and value.expr.is_Add and value.expr.free_symbols <= value.alphabet.lengths:
        # A lever arm reads better as -(L - a) than as a - L.
        return -tree.Letters(_tree(-value.expr, value.alphabet))
    node = _tree(value.expr, value.alphabet)
    if isinstance(node, tree.Negative):
        return -tree.Letters(-node)
    return node if isinstance(node, tree.Number) else tree.Letters(node)


def symbol_name(name: str, value: Any) -> tree.Var:
    """A symbol as it is printed: "M0" has a subscript and "theta" is Greek."""
    parts = re.fullmatch(r"(.+?)(?:_(.+)|(\d*))", name)
    assert parts
    return tree.Var(_BY_NAME.get(parts[1], parts[1]), parts[2] or parts[3] or "", value)


def _tree(expression: Any, alphabet: Alphabet) -> Expr:
    if expression.is_Symbol:
        return symbol_name(expression.name, dict(alphabet.probes).get(expression, float("nan")))
    if expression.is_Float or expression.is_Integer:
        return tree.num(float(expression))
    if expression is sympy.pi or expression is sympy.E:
        return tree.Var("π" if expression is sympy.pi else "e", value=float(expression))
    if expression.is_Add:
        terms = [_tree(term, alphabet) for term in expression.as_ordered_terms()]
        return tree.total(sorted(terms, key=lambda term: isinstance(term, tree.Negative)))
    if expression.is_Function:
        return _function(expression, alphabet)
    coefficient, rest = expression.as_coeff_Mul()
    if coefficient.is_Rational and coefficient.q % 5 == 0 and coefficient.q > 48:
        # Such a fraction came from typed decimals, and reads better as one.
        coefficient = sympy.Float(coefficient) if is_short(float(coefficient)) else coefficient
    top, bottom = ([float(part)] for part in coefficient.as_numer_denom())
    for factor in sorted(sympy.Mul.make_args(rest), key=lambda f: _rank(f, alphabet)):
        if factor != 1:
            base, power = factor.as_base_exp() if factor.is_Pow else (factor, sympy.S.One)
            node = _tree(base, alphabet)
            node = (tree.Root(node) if power.q == 2 else node) ** abs(power.p)
            if base.is_Integer and power.q == 2 and bottom[0] % int(base) == 0:
                # Books print L/√3 where SymPy has √3 L/3.
                bottom[0], power = bottom[0] / int(base), -power
            (top if power > 0 else bottom).append(node)  # type: ignore[arg-type]
    return tree.over(tree.product(*top), tree.product(*bottom))


def _function(expression: Any, alphabet: Alphabet) -> Expr:
    name, argument = type(expression).__name__, expression.args[0]
    if name == "root":
        value = dict(alphabet.probes)[expression]
        return tree.Applied(tree.Var("root", value=value), _tree(argument, alphabet))
    degrees = sympy.expand(argument * 180 / sympy.pi)
    if name != "exp" and not degrees.has(sympy.pi):
        return tree.Function(name, _tree(degrees, alphabet), degrees=True)
    return tree.Function(name, _tree(argument, alphabet))


def _rank(factor: Any, alphabet: Alphabet) -> tuple[int, bool, str]:
    base, power = factor.as_base_exp()
    if not factor.free_symbols and not factor.is_Function and not base.is_Add:
        return 0, False, ""
    if base.is_Symbol and power.is_Integer:
        return 2 if base in alphabet.lengths else 1, base.name.isupper(), base.name
    return 5 if factor.is_Function else 3 if power.is_Integer else 4, False, str(factor)
