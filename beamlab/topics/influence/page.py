"""What the steps about influence lines share: names, and the lines that have been found."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, Step, phrase, say
from beamlab.document.notation import with_decimal
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Applied, Expr, Var, num, polynomial, product, total
from beamlab.maths.numbers import ZERO, Num
from beamlab.maths.polynomial import Poly
from beamlab.topics.influence.solver import Line, Structure
from beamlab.working.context import Sheet
from beamlab.working.diagrams.roots import solve_for

_SIDE_MARKS = {"left": "−", "right": "+", "": ""}
_PLACES = {"": "at {point}", "left": "just left of {point}", "right": "just right of {point}"}
_SAME = 1e-11


class Branch(NamedTuple):
    """The line's equation from `start` to `end`: a polynomial in x - origin."""

    start: Num
    end: Num
    origin: Num
    poly: Poly

    @classmethod
    def of(cls, line: Line, start: Num, end: Num, origin: Num) -> "Branch":
        """One stretch of a line."""
        return cls(start, end, origin, poly.shifted(line.curve.poly_from(start), origin - start))

    @property
    def middle(self) -> Num:
        """A place at which its equation can be tried."""
        return (self.start + self.end) / 2

    def formula(self, x: Expr) -> Expr:
        """Its equation, with something put in for x."""
        return polynomial(self.poly, x - self.origin)

    def value(self, x: Num) -> Num:
        """Its ordinate at x."""
        return poly.evaluate(self.poly, x - self.origin)


@dataclass
class Derived:
    """A line whose equations have been written out, unless it `is_computed`.

    Its symbols carry a `mark`, to tell them from those of other lines in the same working.
    """

    line: Line
    mark: str
    branches: list[Branch] = field(default_factory=list)
    is_computed: bool = False
    _stated: list[tuple[Num, Num]] = field(default_factory=list, init=False)

    def eta(self, value: Num, below: str = "") -> Var:
        """The symbol for an ordinate."""
        return Var("η", below, value, self.mark)

    def branch_at(self, x: Num) -> Branch:
        """The branch at a place that is not one of their ends."""
        return next(branch for branch in self.branches if x <= branch.end)

    def jumps_at(self, x: Num) -> bool:
        """Whether it matters to which side of x a load stands."""
        left, right = (float(self.line.under(x, side)) for side in ("left", "right"))
        return abs(left - right) > _SAME * self.line.curve.size

    def has_stated(self, x: Num, value: Num) -> bool:
        """Whether an ordinate has been worked out already."""
        return (x, value) in self._stated

    def ordinate(self, x: Num, side: str = "") -> Equation:
        """The line that works out an ordinate, or quotes one that is known."""
        line, structure = self.line, self.line.structure
        value, letter = line.cleaned(line.under(x, side)), structure.letter_at(x)
        name: Expr = Applied(self.eta(value), x)
        if letter:
            name = self.eta(value, letter)
            if 0 < x < structure.beam.length and self.jumps_at(x):
                name = Var("η", letter, value, self.mark or _SIDE_MARKS[side])
        if self.is_computed or not value or self.has_stated(x, value):
            return Equation(name, value, unit=line.unit)
        self._stated.append((x, value))
        return Equation(name, self._put_in(x, value), value, unit=line.unit)

    def _put_in(self, x: Num, value: Num) -> Expr:
        here = [branch for branch in self.branches[::-1] if branch.start <= x <= branch.end]
        for branch in here:
            if abs(float(branch.value(x) - value)) <= _SAME * self.line.curve.size:
                return num(value) if x == branch.origin else branch.formula(num(x))
        # A load on the very end of the beam is beyond a section there.
        return here[0].formula(num(x)) + num(value - here[0].value(x))


class Page:
    """One working about a structure."""

    def __init__(self, structure: Structure) -> None:
        self.structure, self.beam = structure, structure.beam
        self.sheet = Sheet(structure.analysis)
        self.derived: list[Derived] = []
        self.areas = 0  # how many have been named

    def spot(self, x: Num) -> str:
        """A place: its letter, or "x = 4 m"."""
        return self.structure.letter_at(x) or phrase("x = {x}", x=self.sheet.length(x))

    def place(self, x: Num, side: str = "") -> str:
        """Where a load is: "at C", or "just left of C"."""
        return phrase(_PLACES[side], point=self.spot(x))

    def stretch(self, start: Num, end: Num) -> str:
        """A part of the beam: "from A to C"."""
        return phrase("from {start} to {end}", start=self.spot(start), end=self.spot(end))

    def finished(self, steps: Iterable[Step]) -> list[Step]:
        """The steps with the convention's decimal sign."""
        return [with_decimal(step, self.beam.convention.decimal) for step in steps]

    def level_lines(self, shape: Poly, s: Var, low: Num, high: Num) -> Iterator[Block]:
        """The lines that find the `s` between two limits at which a polynomial is level."""
        powers = range(1, len(shape))
        if self.sheet.is_new("slope", len(shape)):
            letters = {k: Var("c", str(k)) for k in powers}
            curve = total([Var("c", "0"), *(product(letters[k], s**k) for k in powers)])
            slope = total(_slope_term(k, letters[k], s) for k in powers)
            yield say("The slope of {curve} is {slope}.", curve=curve, slope=slope)
        terms = total(_slope_term(k, num(shape[k]), s) for k in powers)
        derivative = poly.derivative(shape)
        yield say("At the peak, the slope is zero:")
        yield Equation(terms, polynomial(derivative, s), 0, spare_digits=2)
        yield from self.root_lines(derivative, s, low, high)

    def root_lines(self, shape: Poly, s: Var, low: Num = ZERO, high: Num = ZERO) -> Iterator[Block]:
        """The lines that solve a polynomial for `s`."""
        return solve_for(self.sheet, shape, s, high, "this stretch", low)


def _slope_term(power: int, coefficient: Expr, s: Var) -> Expr:
    if power == 1:
        return coefficient
    return product(power, product(coefficient, s ** (power - 1)))
