"""Expressions that both print and evaluate themselves, so a printed line can be proved true.

Build them with `num`, `Var` and the usual operators.
"""

from collections.abc import Iterable

from beamlab.maths import numbers
from beamlab.maths.functions import Applied, Brackets, Function, Integral, Macaulay, Marked, Root
from beamlab.maths.nodes import (
    Expr,
    Letters,
    Negative,
    Number,
    Operand,
    Power,
    Product,
    Quotient,
    Sum,
    Var,
    in_full,
    is_zero,
    num,
    over,
    product,
    total,
    unwrapped,
)
from beamlab.maths.numbers import PLAIN, Num
from beamlab.maths.printers import TEXT, Mark

__all__ = [
    "Applied",
    "Brackets",
    "Expr",
    "Function",
    "Integral",
    "Letters",
    "Macaulay",
    "Marked",
    "Negative",
    "Number",
    "Operand",
    "Power",
    "Product",
    "Quotient",
    "Root",
    "Sum",
    "Var",
    "directed",
    "given",
    "has_name",
    "is_zero",
    "marked",
    "negated",
    "num",
    "over",
    "polynomial",
    "product",
    "put_in",
    "quantity",
    "signed",
    "times",
    "total",
    "with_mark",
    "written",
]


def has_name(node: Expr) -> bool:
    """Whether an expression holds anything but numbers."""
    return node.is_named


def given(value: Operand) -> Expr:
    """A number of the question, with all its digits."""
    node = num(value)
    return node.mapped(in_full)


def times(coefficient: Num, value: Operand) -> Expr:
    """A coefficient times the number put in for its unknown. One that was not printed stays so."""
    if coefficient == 1:
        return num(value)
    if coefficient == -1:
        return -num(value)
    return product(coefficient, value)


def signed(value: Num) -> Expr:
    """A value with its sign in front, even if in letters it is a sum such as −P − wL."""
    if type(value) not in PLAIN and value < 0:
        return -num(-value)
    return num(value)


def negated(node: Expr) -> Expr:
    """Minus an expression, with the sign of each term changed and so no brackets."""
    if isinstance(node, Sum):
        return total(-term for term in node.children)
    return -node


def directed(way: Num, node: Expr) -> Expr:
    """An expression with the sign of `way`: itself, or negated."""
    return node if way >= 0 else negated(node)


def put_in(value: Operand) -> Expr:
    """A value as it goes into a formula: in brackets if it is negative."""
    node = num(value)
    return Brackets(node) if isinstance(node, Negative) else node


def polynomial(coefficients: Iterable[Num], variable: Expr, *, rising: bool = True) -> Expr:
    """c0 + c1 x + c2 x² ..., or from the highest power down."""
    terms = [product(c, variable**k) if k else num(c) for k, c in enumerate(coefficients) if c]
    return total(terms if rising else reversed(terms))


def marked(term: Operand, part: str, pivot: Num | None = None, at: Num | None = None) -> Expr:
    """A finished term that lights a picture's `part`, and its lever arm from `pivot` to `at`."""
    if pivot is None or at is None:
        return with_mark(num(term), Mark(part))
    return with_mark(num(term), Mark(part, (float(pivot), float(at))))


def with_mark(term: Expr, mark: Mark) -> Expr:
    """The same, for any mark."""
    if is_zero(term) or not mark.part:
        return term
    if type(term) is Negative:
        return Negative(Marked(term.children[0], mark))
    inner = unwrapped(term)
    if type(inner) is Sum:
        return Sum(*(with_mark(child, mark) for child in inner.children))
    return Marked(term, mark)


def quantity(value: Operand, unit: str = "") -> str:
    """A value and its unit for a sentence of working: to four figures, as its sums have it."""
    text = num(value).write(TEXT)
    return text + TEXT.unit(unit) if unit else text


def written(value: Num) -> str:
    """A number as plain text, for labels, summaries and messages."""
    if type(value) not in PLAIN:
        return given(value).write(TEXT)
    return TEXT.number(numbers.decimal(float(value))).replace("-", "−")
