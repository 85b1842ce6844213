"""The load, the shear and the moment between two key points, built up from the nearer one."""

from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property

from beamlab.document.blocks import Block, Equation, Figure, Words, phrase, say
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import (
    Applied,
    Expr,
    Integral,
    Var,
    directed,
    num,
    over,
    polynomial,
    product,
    quantity,
    times,
    total,
)
from beamlab.maths.numbers import ZERO, Num, in_letters
from beamlab.maths.polynomial import Poly
from beamlab.solver.figures.sketch import Contents, Height, Patch, Sketch, Span
from beamlab.solver.keypoints import KeyPoint
from beamlab.solver.piecewise import Piecewise
from beamlab.working.context import Sheet
from beamlab.working.loads import sketches
from beamlab.working.loads.loading import Loading
from beamlab.working.loads.spreads import HALF, Spread


def neighbours(sheet: Sheet, x: Num) -> tuple[KeyPoint, KeyPoint]:
    """The key points on either side of a place between two of them, left then right."""
    index = bisect_right(sheet.points, x, key=lambda point: point.x)
    return sheet.points[index - 1], sheet.points[index]


def integrated(shape: Poly, s: Expr) -> list[Expr]:
    """The terms of the area under a polynomial, from 0 to s."""
    terms = []
    for power, coefficient in enumerate(shape, 1):
        if power > 1 and in_letters(coefficient):
            # Spare the reader a fraction within a fraction.
            terms.append(product(over(1, power), coefficient, s**power))
        else:
            terms.append(over(times(coefficient, s**power), power))
    return terms


class Stretch:
    """The stretch that holds x, from its `near` end. Its `force` is the shear, or the axial one."""

    def __init__(self, sheet: Sheet, loading: Loading, x: Num, *, along: bool = False) -> None:
        self.sheet, self.loading = sheet, loading
        self.west, self.east = west, east = neighbours(sheet, x)
        self.near, self.far = sheet.outward.ordered((west, east))
        self.name, self.width = west.letter + east.letter, east.x - west.x
        self.way = sheet.outward.way
        self.force, self.symbol = sheet.analysis.shear, sheet.convention.shear_symbol
        # The moment grows by this times the shear's area; the force falls by it times the load's.
        self.gain = self.way * sheet.convention.shear_sign
        if along:
            self.force, self.symbol = sheet.analysis.axial, sheet.convention.axial_symbol
            self.gain = self.way
        self.spreads = loading.spreads_over(west.x, east.x)
        self.is_fitted = any(spread.is_fitted for spread in self.spreads)

    def shape(self, curve: Piecewise) -> Poly:
        """A diagram here, as a polynomial in the distance from the near end."""
        shape = curve.poly_from(self.west.x)
        return self.sheet.outward.seen(shape, self.width)

    @cached_property
    def force_shape(self) -> Poly:
        """The force as such a polynomial."""
        return self.shape(self.force)

    @cached_property
    def load_shape(self) -> Poly:
        """The load as such a polynomial."""
        return poly.scale(poly.derivative(self.force_shape), -self.gain)

    def first(self, curve: Piecewise) -> Num:
        """A diagram's value just inside the near end."""
        return curve.at(self.near.x, self.sheet.outward.ahead)

    def variable(self, x: Num) -> Var:
        """The distance from the near end, standing for the place x."""
        if self.near is self.sheet.datum:
            return Var("x", value=abs(x - self.near.x))
        return self.sheet.spare("s", abs(x - self.near.x))

    def offset(self, x: Num) -> Expr:
        """That distance for a place that has been found."""
        if self.sheet.is_symmetrical and 2 * self.sheet.distance(x) >= self.sheet.beam.length:
            return self.sheet.gap(self.near.x, x)
        return num(abs(x - self.near.x))

    def measure(self, s: Var) -> Words:
        """The sentence that says what the variable is."""
        template = "Within {stretch}, measure {s} from {near}."
        return say(template, stretch=self.name, s=s, near=self.near.letter)

    def load_working(self, s: Expr) -> Expr:
        """The load at s, as the sum of the spread loads there."""
        return total(self._height(spread, s) for spread in self.spreads)

    def _height(self, spread: Spread, s: Expr) -> Expr:
        if spread.curve:
            return spread.formula(self.near.x + directed(self.way, s))
        edge, _ = spread.edges(self.sheet.outward)
        return spread.height(abs(self.near.x - edge) + s, self.sheet.outward)

    def load_lines(self, s: Var) -> Iterator[Block]:
        """The load in terms of s, unless it is plainly given or has been found."""
        is_plain = len(self.spreads) == 1 and self.spreads[0].is_uniform
        yield from self.loading.intensities(self.spreads)
        if not self.spreads or is_plain or self.is_fitted:
            return
        if self.sheet.is_new("load", self.name, self.symbol):
            name = Var(
                self.sheet.convention.load_symbol, value=poly.evaluate(self.load_shape, s.value)
            )
            sides = (Applied(name, s), self.load_working(s), polynomial(self.load_shape, s))
            yield Equation(*sides, note="the load")

    def force_working(self, s: Expr) -> Expr:
        """The force at s: its value at the near end, changed by the area under the load."""
        if self.is_fitted:
            t = self.sheet.spare("t")
            change = [times(-self.gain, Integral(self.load_working(t), t, 0, s))]
        else:
            change = integrated(poly.scale(self.load_shape, -self.gain), s)
        return total([self.first(self.force), *change])

    def force_sides(self, s: Var) -> list[Expr]:
        """The force at s by name, then as a sum if that is new, then tidied."""
        at = self.near.x + self.way * s.value
        sides: list[Expr] = [Applied(Var(self.symbol, value=self.force.at(at)), s)]
        if self.sheet.is_new("force", self.name, self.symbol) or self.is_fitted:
            sides.append(self.force_working(s))
        return sides if self.is_fitted else [*sides, polynomial(self.force_shape, s)]

    def force_lines(self, s: Var) -> Iterator[Block]:
        """What the area under the shear needs: the load, and under a varying one the shear."""
        yield from self.load_lines(s)
        if (
            len(self.load_shape) > 1
            and not self.is_fitted
            and len(sides := self.force_sides(s)) > 2
        ):
            yield Equation(*sides)

    def needs_lines(self, x: Num) -> list[Block]:
        """The same with the variable brought in, if there are any."""
        s = self.variable(x)
        lines = list(self.force_lines(s))
        return [self.measure(s), *lines] if lines else []

    def area(self, s: Expr) -> Expr:
        """The area under the shear from the near end to s."""
        if not self.is_fitted:
            return total(integrated(self.force_shape, s))
        t = self.sheet.spare("t")
        lost = Integral(product(self.load_working(t), s - t), t, 0, s)
        return product(self.first(self.force), s) + times(-self.gain, lost)

    def area_to_zero(self, x: Num) -> Expr:
        """The same up to a zero of the shear, where a straight line makes it a triangle."""
        if len(self.force_shape) == 2 and not self.is_fitted:
            return product(HALF, self.first(self.force), self.offset(x))
        return self.area(self.offset(x))

    def moment_working(self, area: Expr) -> Expr:
        """The moment at the near end, changed by an area under the shear."""
        return total([self.first(self.sheet.analysis.moment), directed(self.gain, area)])

    def load_figure(self, s: Var) -> Figure:
        """The part of a varying load that lies between the near end and s."""
        x = self.near.x + self.way * s.value
        start, end = sorted((self.near.x, x))

        def contents() -> Contents:
            corners = [sketches.outline(spread, start, end) for spread in self.spreads]
            patches = [Patch(outline) for outline in corners]
            if len(patches) == 1:
                near, cut = self.sheet.outward.ordered((corners[0][1], corners[0][-2]))
                labels = [Height(*cut, f"{self.sheet.convention.load_symbol}({s})")]
                if near[1] != ZERO:
                    labels.append(Height(*near, quantity(near[1], self.sheet.intensity_unit)))
                patches = [Patch(corners[0], labels)]
            return Contents(patches=patches, spans=[Span(start, end, str(s))])

        caption = phrase("The load between {near} and a cut at {s}.", near=self.near.letter, s=s)
        return Figure(Sketch(self.sheet.analysis, start, end, contents, level=True), caption)
