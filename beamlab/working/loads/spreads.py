"""A spread load as working sees it: rectangles, triangles, or an integral."""

import operator
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from beamlab.maths import expression as tree
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import (
    Expr,
    Integral,
    Letters,
    Quotient,
    Var,
    num,
    over,
    product,
    times,
    total,
)
from beamlab.maths.nodes import unwrapped
from beamlab.maths.numbers import PI, ZERO, Num, sign
from beamlab.maths.parser import FUNCTIONS, Node
from beamlab.model.curves import Curve
from beamlab.model.loads import UDL, DistributedLoad, LinearLoad, SpreadLoad
from beamlab.solver.piecewise import Piecewise, piece
from beamlab.working.heading import Heading

HALF = over(1, 2)
_OPERATORS: Mapping[str, Callable[[Expr, Expr], Expr]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
}


class Shape(NamedTuple):
    """A rectangle or triangle of load from `start` to `end`: its sum, size and centroid."""

    kind: str
    working: Expr
    size: Num
    centroid: Num
    start: Num
    end: Num

    def arm(self, x: Num) -> Expr:
        """The distance to its centroid from a place outside it, worked out."""
        edge, width = (
            min((self.start, self.end), key=lambda end: abs(end - x)),
            self.end - self.start,
        )
        if self.kind == "rectangle":
            inside = share_of(num(width), 1, 2)
        else:
            is_tall_edge = 2 * abs(self.centroid - edge) < width
            inside = share_of(num(width), 1 if is_tall_edge else 2, 3)
        return total([abs(x - edge), inside])


def share_of(length: Expr, top: int, bottom: int) -> Expr:
    """A half or some thirds of a length, with no fraction inside a fraction."""
    is_one_value = isinstance(length, Letters) or not length.is_named
    if isinstance(unwrapped(length), Quotient) or (top > 1 and is_one_value):
        return product(over(top, bottom), length)
    return over(times(top, length), bottom)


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
    tag: str = ""  # names the direction, where the load had to be resolved

    @property
    def part(self) -> str:
        """Its name in the beam's picture. Several loads taken together have none."""
        return f"load-{self.index}" if self.index >= 0 else ""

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

    def height(self, offset: Expr, heading: Heading) -> Expr:
        """A straight load's height at some distance from the end that is met first."""
        near, far = heading.ordered((self.first, self.last))
        if near == far:
            return num(near)
        return total([near, over(product(num(far) - near, offset), self.end - self.start)])

    def edges(self, heading: Heading) -> Sequence[Num]:
        """Its two ends, in the order in which they are met."""
        return heading.ordered((self.start, self.end))

    def shapes(self, start: Num, end: Num) -> list[Shape]:
        """The part of a straight load between two places, as a rectangle and triangles."""
        first, last, width = self.intensity(start), self.intensity(end), end - start
        level = min(first, last, key=abs) if first * last > 0 else ZERO
        found = []
        if level:
            middle = (start + end) / 2
            found.append(
                Shape("rectangle", product(level, width), level * width, middle, start, end)
            )
        for height, thirds in ((first, 1), (last, 2)):
            if height != level:
                tall = num(abs(height)) - abs(level)
                working = product(HALF, times(sign(height), tall), width)
                size, centroid = (height - level) * width / 2, start + width * thirds / 3
                found.append(Shape("triangle", working, size, centroid, start, end))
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
        return times(self.share, written)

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


def spread_of(
    index: int, load: SpreadLoad, share: Num, symbols: Mapping[str, Num], tag: str = ""
) -> Spread:
    """The component of a load that is `share` of it."""
    if isinstance(load, DistributedLoad):
        return Spread(index, load.start, load.end, ZERO, ZERO, load.value, share, symbols, tag)
    if isinstance(load, UDL):
        value = load.value * share
        return Spread(index, load.start, load.end, value, value, tag=tag)
    assert isinstance(load, LinearLoad)
    first, last = load.start_value * share, load.end_value * share
    return Spread(index, load.start, load.end, first, last, tag=tag)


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
    return _OPERATORS[kind](first, second)
