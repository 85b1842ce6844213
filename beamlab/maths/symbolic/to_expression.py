"""A value in letters as an expression tree, in a textbook's order: wL²/8, Pa(L − a)/L."""

import re
from fractions import Fraction
from typing import Protocol

import sympy

from beamlab.maths import expression as tree
from beamlab.maths.expression import Expr
from beamlab.maths.numbers import Num, is_short
from beamlab.maths.printers import GREEK
from beamlab.maths.symbolic.alphabet import Form, Probes

_BY_NAME = {name: letter for letter, name in GREEK.items()} | {"epsilon": "ε"}
_CONSTANTS = {sympy.pi: "π", sympy.E: "e"}


class Lettered(Protocol):
    """What printing needs of a `Sym`."""

    probe: Fraction
    form: Form

    @property
    def alphabet(self) -> Probes: ...

    @property
    def expr(self) -> sympy.Expr: ...


def tree_of(value: Lettered) -> Expr:
    """The expression tree of a `Sym`."""
    if value.form is None:
        if is_short(float(value.probe)):
            return tree.num(value.probe)
        return tree.over(value.probe.numerator, value.probe.denominator)
    if value.probe < 0 and value.expr.is_Add and value.expr.free_symbols <= value.alphabet.lengths:
        # A lever arm reads better as -(L - a) than as a - L.
        return -tree.Letters(_tree(-value.expr, value.alphabet))
    node = _tree(value.expr, value.alphabet)
    if isinstance(node, tree.Negative):
        return -tree.Letters(-node)
    return node if isinstance(node, tree.Number) else tree.Letters(node)


def symbol_name(name: str, value: Num) -> tree.Var:
    """A symbol as it is printed: "M0" has a subscript and "theta" is Greek."""
    parts = re.fullmatch(r"(.+?)(?:_(.+)|(\d*))", name)
    assert parts
    return tree.Var(_BY_NAME.get(parts[1], parts[1]), parts[2] or parts[3] or "", value)


def _tree(expression: sympy.Expr, alphabet: Probes) -> Expr:
    if expression.is_Symbol:
        return symbol_name(expression.name, dict(alphabet.probes).get(expression, float("nan")))
    if expression.is_Float or expression.is_Integer:
        return tree.num(float(expression))
    if expression in _CONSTANTS:
        return tree.Var(_CONSTANTS[expression], value=float(expression))
    if expression.is_Add:
        terms = [_tree(term, alphabet) for term in expression.as_ordered_terms()]
        return tree.total(sorted(terms, key=lambda term: isinstance(term, tree.Negative)))
    if expression.is_Function:
        return _function(expression, alphabet)
    return _product(expression, alphabet)


def _product(expression: sympy.Expr, alphabet: Probes) -> Expr:
    coefficient, rest = expression.as_coeff_Mul()
    # Such a fraction came from typed decimals, and reads better as one.
    is_decimal = coefficient.is_Rational and coefficient.q % 5 == 0 and coefficient.q > 48
    if is_decimal and is_short(float(coefficient)):
        coefficient = sympy.Float(coefficient)
    numerator, denominator = map(float, coefficient.as_numer_denom())
    top: list[Expr] = []
    bottom: list[Expr] = []
    for factor in sorted(sympy.Mul.make_args(rest), key=lambda f: _rank(f, alphabet)):
        if factor == 1:
            continue
        base, power = factor.as_base_exp() if factor.is_Pow else (factor, sympy.S.One)
        node = _tree(base, alphabet)
        if power.q == 2:
            node = tree.Root(node)
        if base.is_Integer and power.q == 2 and denominator % int(base) == 0:
            # Books print L/√3 where SymPy has √3 L/3.
            denominator, power = denominator / int(base), -power
        side = top if power > 0 else bottom
        side.append(node ** abs(power.p))
    return tree.over(tree.product(numerator, *top), tree.product(denominator, *bottom))


def _function(expression: sympy.Expr, alphabet: Probes) -> Expr:
    name, argument = type(expression).__name__, expression.args[0]
    if name == "root":
        value = dict(alphabet.probes)[expression]
        return tree.Applied(tree.Var("root", value=value), _tree(argument, alphabet))
    degrees = sympy.expand(argument * 180 / sympy.pi)
    if name != "exp" and not degrees.has(sympy.pi):
        return tree.Function(name, _tree(degrees, alphabet), degrees=True)
    return tree.Function(name, _tree(argument, alphabet))


def _rank(factor: sympy.Expr, alphabet: Probes) -> tuple[int, bool, str]:
    """Numbers first, then loads, lengths, brackets, roots and functions."""
    base, power = factor.as_base_exp()
    if not factor.free_symbols and not factor.is_Function and not base.is_Add:
        return 0, False, ""
    if base.is_Symbol and power.is_Integer:
        return 2 if base in alphabet.lengths else 1, base.name.isupper(), base.name
    if factor.is_Function:
        return 5, False, str(factor)
    return 3 if power.is_Integer else 4, False, str(factor)
