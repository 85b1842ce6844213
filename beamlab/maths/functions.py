"""The nodes of an expression tree beyond arithmetic: roots, functions, integrals and marks."""

import math
from collections.abc import Callable, Sequence

from beamlab.maths.nodes import (
    Change,
    Compound,
    Expr,
    Negative,
    Number,
    Operand,
    Power,
    Product,
    Quotient,
    Sum,
    Var,
    Wrapper,
    grouped,
    num,
    unwrapped,
)
from beamlab.maths.printers import Mark, Printer

# Places between 0 and 1, each with its weight.
_GAUSS = [
    ((1 + way * math.sqrt((3 + 2 * k * math.sqrt(1.2)) / 7)) / 2, (18 - k * math.sqrt(30)) / 72)
    for k in (-1, 1)
    for way in (-1, 1)
]
_GAUSS_DEGREE = 7
# The tanh-sinh rule copes with a root's vertical tangent at either end.
_TANH_SINH = [
    ((1 + math.tanh(u)) / 2, math.pi / 64 * math.cosh(k / 16) / math.cosh(u) ** 2)
    for k in range(-48, 49)
    for u in [math.pi / 2 * math.sinh(k / 16)]
]


class Root(Compound):
    """A square root."""

    __slots__ = ()
    is_tight = ends_open = True

    def write(self, out: Printer, extra: int = 0) -> str:
        return out.root(self.children[0].write(out, extra))

    def evaluate(self, extra: int | None = None) -> float:
        return math.sqrt(max(0.0, self.children[0].evaluate(extra)))


class Brackets(Compound):
    """Brackets that are wanted for their own sake, as round a negative number put in a formula."""

    __slots__ = ("is_tight",)
    is_base = True

    def __init__(self, inside: Expr) -> None:
        super().__init__(inside)
        self.is_tight = inside.is_named

    def write(self, out: Printer, extra: int = 0) -> str:
        return out.brackets(self.children[0].write(out, extra))

    def evaluate(self, extra: int | None = None) -> float:
        return self.children[0].evaluate(extra)


class Macaulay(Compound):
    """⟨x − a⟩: its contents where they are positive, and otherwise zero at any power."""

    __slots__ = ()
    is_tight = is_base = True

    def write(self, out: Printer, extra: int = 0) -> str:
        return out.brackets(self.children[0].write(out, extra), "⟨⟩")

    def evaluate(self, extra: int | None = None) -> float:
        return max(0.0, self.children[0].evaluate(extra))

    def raised(self, exponent: float, extra: int | None) -> float:
        value = self.evaluate(extra)
        return value and float(value**exponent)


class Function(Compound):
    """sin, cos, tan or exp of something. With `degrees`, the angle is in degrees."""

    __slots__ = ("degrees", "name")
    is_tight = is_function = True

    def __init__(self, name: str, argument: Operand, degrees: bool = False) -> None:
        super().__init__(num(argument))
        self.name, self.degrees = name, degrees

    def rebuilt(self, children: Sequence[Expr]) -> Expr:
        return Function(self.name, children[0], self.degrees)

    def write(self, out: Printer, extra: int = 0) -> str:
        argument = self.children[0]
        text = argument.write(out, extra)
        if self.degrees and not argument.is_named:
            text = out.degrees(text)
        if isinstance(unwrapped(argument), Number | Var):
            return out.upright(self.name) + out.space() + text
        return out.upright(self.name) + out.brackets(text)

    def evaluate(self, extra: int | None = None) -> float:
        angle = self.children[0].evaluate(extra)
        function: Callable[[float], float] = getattr(math, self.name)
        return function(math.radians(angle) if self.degrees else angle)


class Marked(Wrapper):
    """A term that says which part of a picture it stands for."""

    __slots__ = ("mark",)

    def __init__(self, term: Expr, mark: Mark) -> None:
        super().__init__(term)
        self.mark = mark

    def rebuilt(self, children: Sequence[Expr]) -> Expr:
        return Marked(children[0], self.mark)

    def write(self, out: Printer, extra: int = 0) -> str:
        return out.marked(self.children[0].write(out, extra), self.mark)


class Applied(Expr):
    """A name with its argument, such as V(x), standing for the name's value."""

    __slots__ = ("argument", "name")
    is_tight = True

    def __init__(self, name: Var, argument: Operand) -> None:
        self.name, self.argument = name, num(argument)

    def write(self, out: Printer, extra: int = 0) -> str:
        return self.name.write(out) + out.brackets(self.argument.write(out, extra))

    def evaluate(self, extra: int | None = None) -> float:
        return self.name.evaluate()

    def mapped(self, change: Change) -> Expr:
        return Applied(self.name, self.argument.mapped(change))


class Integral(Expr):
    """∫ body d(variable). Between limits it evaluates itself by quadrature."""

    __slots__ = ("body", "is_rounded", "limits", "variable", "width")
    is_tight = True

    def __init__(self, body: Expr, variable: Var, *limits: Operand) -> None:
        self.body, self.variable = body, variable
        self.limits = tuple(map(num, limits))
        self.width = body.width + 8
        self.is_rounded = any(part.is_rounded for part in (body, *self.limits))

    def opening(self, out: Printer, extra: int) -> str:
        """The integral sign with its limits."""
        low, high = [limit.write(out, extra) for limit in self.limits] or ("", "")
        return out.integral(low, high)

    def closing(self, out: Printer) -> str:
        """The dx."""
        return out.space() + out.upright("d") + self.variable.write(out)

    def write(self, out: Printer, extra: int = 0) -> str:
        return self.opening(out, extra) + grouped(self.body, out, extra) + self.closing(out)

    def mapped(self, change: Change) -> Expr:
        limits = (limit.mapped(change) for limit in self.limits)
        return Integral(self.body.mapped(change), self.variable, *limits)

    def evaluate(self, extra: int | None = None) -> float:
        if not self.limits:
            return math.nan
        low, high = (limit.evaluate(extra) for limit in self.limits)
        rule = _GAUSS if _degree(self.body) <= _GAUSS_DEGREE else _TANH_SINH
        kept, area = self.variable.value, 0.0
        for place, weight in rule:
            self.variable.value = low + (high - low) * place
            area += weight * self.body.evaluate(extra)
        self.variable.value = kept
        return area * (high - low)


def _degree(node: Expr) -> float:
    """Its degree as a polynomial in all its names; infinite if it is not one."""
    if not node.is_named:
        return 0
    if isinstance(node, Var):
        return 1
    degrees = [_degree(child) for child in node.children]
    if isinstance(node, Sum | Negative | Brackets | Wrapper):
        return max(degrees)
    if isinstance(node, Product) or (isinstance(node, Quotient) and not degrees[1]):
        return sum(degrees)
    if isinstance(node, Power):
        exponent = node.children[1]
        if isinstance(exponent, Number) and exponent.value >= 1 and exponent.value % 1 == 0:
            return degrees[0] * exponent.value
    return math.inf
