"""A spread load as working sees it: rectangles, triangles, or an integral."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from beamlab.maths import expression as tree
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Expr, Integral, Var, num, over, product
from beamlab.maths.numbers import PI, ZERO, Num
from beamlab.maths.parser import FUNCTIONS, Node
from beamlab.model.curves import Curve
from beamlab.model.loads import UDL, DistributedLoad, LinearLoad, SpreadLoad
from beamlab.solver.piecewise import Piecewise, piece

HALF = over(1, 2)


class Shape(NamedTuple):
    """A rectangle or triangle of load: its sum, that sum's value, and its centroid."""

    kind: str
    working: Expr
    size: Num
    centroid: Num


@dataclass(frozen=True)
class Spread:
    """One component of a spread load: a straight line from `first` to `last`, or a curve."""

    index: int
    start: Num
    end: Num
    first: Num = ZERO
    last: Num = ZERO
    curve: Curve | None = None
    share: Num = ZERO  # of the curve that acts in this direction
    symbols: Mapping[str, Num] | None = None

    @property
    def is_uniform(self) -> bool:
        """Whether its intensity is the same all along."""
        return not self.curve and self.first == self.last

    @property
    def is_fitted(self) -> bool:
        """Whether it is a curve that is not a polynomial."""
        return bool(self.curve and self.curve.fitted)

    def intensity(self, x: Num) -> Num:
        """The height of a straight load at x."""
        if x == self.start or self.first == self.last:
            return self.first
        return self.first + (self.last - self.first) * (x - self.start) / (self.end - self.start)

    def intensity_working(self, x: Num) -> Expr:
        """That height, by proportion."""
        first, last = num(self.first), num(self.last)
        whole = self.end - self.start
        if not self.last:
            return first * over(self.end - x, whole)
        return first + (last - first) * over(x - self.start, whole)

    def shapes(self, start: Num, end: Num) -> list[Shape]:
        """The part of a straight load between two places, as a rectangle and triangles."""
        first, last, width = self.intensity(start), self.intensity(end), end - start
        level = first if first == last else min(first, last, key=abs) if first * last > 0 else ZERO
        found = []
        if level:
            middle = (start + end) / 2
            found.append(Shape("rectangle", product(level, width), level * width, middle))
        for height, thirds in ((first, 1), (last, 2)) if first != last else ():
            if height != level:
                tall = num(abs(height)) - abs(level)
                working = product(HALF, tall if height > 0 else -tall, width)
                size, centroid = (height - level) * width / 2, start + width * thirds / 3
                found.append(Shape("triangle", working, size, centroid))
        return found

    def total(self, start: Num, end: Num) -> Expr:
        """The load between two places, as a sum."""
        if self.curve:
            return self.integral(start, end)
        first, last, width = self.intensity(start), self.intensity(end), end - start
        if first == last:
            return product(first, width)
        if first <= 0 and last <= 0:
            return -product(HALF, num(-first) + -last, width)
        return product(HALF, num(first) + last, width)

    def formula(self, x: Expr) -> Expr:
        """A curve's intensity at x."""
        assert self.curve
        written = formula_tree(self.curve.formula.root, x, self.symbols or {})
        if abs(self.share) == 1:
            return written if self.share > 0 else -written
        return product(self.share, written)

    def integral(self, start: Num, end: Num, about: Num | None = None) -> Expr:
        """A curve's area between two places, or its moment about a point outside them."""
        x = Var("x")
        body = self.formula(x)
        if about is not None:
            body = product(body, about - x if about >= end else x - about)
        if isinstance(body, tree.Negative):
            return -Integral(-body, x, start, end)
        return Integral(body, x, start, end)

    def heights(self) -> Piecewise:
        """A curve's intensity as polynomials."""
        assert self.curve
        parts = [piece(a, b, poly.scale(shape, self.share)) for a, b, shape in self.curve.pieces]
        return Piecewise(parts)


def spread_of(index: int, load: SpreadLoad, share: Num, symbols: Mapping[str, Num]) -> Spread:
    """The component of a load that is `share` of it."""
    if isinstance(load, DistributedLoad):
        return Spread(index, load.start, load.end, curve=load.value, share=share, symbols=symbols)
    if isinstance(load, UDL):
        value = load.value if share == 1 else load.value * share
        return Spread(index, load.start, load.end, value, value)
    assert isinstance(load, LinearLoad)
    return Spread(index, load.start, load.end, load.start_value * share, load.end_value * share)


def formula_tree(node: Node, x: Expr, symbols: Mapping[str, Num]) -> Expr:
    """A typed formula as an expression."""
    kind = node[0]
    if kind == "number":
        return num(node[1])
    if kind == "name":
        if node[1] in symbols:
            return num(symbols[node[1]])
        return x if node[1] == "x" else Var("π", value=PI)
    parts = [formula_tree(child, x, symbols) for child in node[1:]]
    if kind in FUNCTIONS:
        return tree.Root(parts[0]) if kind == "sqrt" else tree.Function(kind, parts[0])
    if kind == "negative":
        return -parts[0]
    first, second = parts
    if kind == "^":
        return tree.Power(first, second)
    if kind in "+-":
        return first + (second if kind == "+" else -second)
    return first * second if kind == "*" else first / second
