"""The moment over EI integrated once and twice from the datum, less the constants."""

from collections.abc import Iterator
from itertools import pairwise
from math import factorial
from typing import Protocol

from beamlab.document.blocks import Block, Equation, Step, say
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import (
    Expr,
    Integral,
    Macaulay,
    Var,
    num,
    over,
    product,
    times,
    total,
)
from beamlab.maths.numbers import ONE, Num
from beamlab.working.bending.flexure import Flexure
from beamlab.working.bending.places import is_dimensioned, rigidity_steps, spot
from beamlab.working.bending.segments import Moments, Segment, measuring, moment_integral
from beamlab.working.bending.worked import Worked, clean_sum, summed
from beamlab.working.diagrams.by_macaulay import Brackets
from beamlab.working.loads.singularity import Term, in_order
from beamlab.working.loads.spreads import Spread


class Integrals(Protocol):
    """`count` is how many times the moment is integrated. Signs are the convention's."""

    x: Var

    def moment_steps(self) -> Iterator[Step]:
        """The step that writes the moment in x, unless that has been done."""

    def lines(self, curvature: Expr) -> Iterator[Block]:
        """What must be said or done before integrating."""

    def general(self, count: int) -> list[Expr]:
        """The terms of an integral, in x."""

    def at(self, count: int, x: Num, lines: list[Block]) -> Worked:
        """An integral at one place. Lines that lead up to it go on `lines`."""


class InBrackets:
    """Macaulay's method. A step in EI switches on brackets of its own."""

    def __init__(self, flexure: Flexure) -> None:
        self.flexure, self.sheet = flexure, flexure.sheet
        self.brackets, self.sign = Brackets(self.sheet), -self.sheet.convention.deflection_sign
        self.x = self.brackets.x
        self.changes = [
            (self.sheet.distance(x), self._factor(x, "left"), self._factor(x, "right"))
            for x in rigidity_steps(self.sheet)
        ]
        if self.sheet.from_right:
            self.changes = [(at, new, old) for at, old, new in reversed(self.changes)]
        self.changes = [(at, old, new) for at, old, new in self.changes if old != new]
        self.terms = self.brackets.terms
        if self.changes:
            self.terms = self._scaled_terms()
        self.terms = [term._replace(size=term.size * self.sign) for term in self.terms]

    def _factor(self, x: Num, side: str) -> Num:
        return self.flexure.reference / self.sheet.beam.rigidity_at(x, side)

    def _factor_from(self, start: Num) -> Num:
        passed = [new for at, _, new in self.changes if at <= start]
        return passed[-1] if passed else self.changes[0][1]

    def _carried(self, at: Num) -> list[Term]:
        """The terms that start before a place, written afresh from there."""
        sizes: dict[int, list[Num]] = {}
        for term in (term for term in self.brackets.terms if term.start < at):
            for power in range(term.power + 1):
                lost = term.power - power
                size = term.size * (at - term.start) ** lost / factorial(lost)
                sizes.setdefault(power, []).append(size)
        terms = [Term(at, power, clean_sum(parts)) for power, parts in sorted(sizes.items())]
        return [term for term in terms if term.size]

    def _scaled_terms(self) -> list[Term]:
        own = self.brackets.terms
        terms = [term._replace(size=term.size * self._factor_from(term.start)) for term in own]
        for at, old, new in self.changes:
            terms += [term._replace(size=term.size * (new - old)) for term in self._carried(at)]
        return in_order(terms)

    def moment_steps(self) -> Iterator[Step]:
        """Macaulay's expression."""
        if self.sheet.is_new("moment in brackets"):
            yield self.brackets.moment_step()

    def lines(self, curvature: Expr) -> Iterator[Block]:
        """The brackets that each step in EI adds, and the expression with all of them."""
        x = self.x
        if not self.changes:
            if any(term.start for term in self.terms):
                yield say("Keep each bracket whole.")
            return
        yield say(
            "Multiply each term by the factor where it starts. At a change of EI, write the terms "
            "that are already on in powers of the distance from there, and add them times the "
            "change of factor."
        )
        own, groups = self.brackets.terms, []
        for term in own:
            groups.append(times(self._factor_from(term.start), term.written(x, brackets=True)))
        for at, old, new in self.changes:
            if carried := self._carried(at):
                before = total(t.written(x, brackets=False) for t in own if t.start < at)
                after = total(term.written(x, brackets=False) for term in carried)
                where = spot(self.sheet, self.sheet.distance(at))
                yield say("At {point}, {line}.", point=where, line=Equation(before, after))
                switched = total(term.written(x, brackets=True) for term in carried)
                groups.append(product(num(new) - old, switched))
        yield Equation(curvature, times(self.sign, total(groups)), total(self.general(0)))

    def _curve(self, spread: Spread, count: int, arm: Expr, t: Var, end: Num) -> Expr:
        """A fitted load's term: each strip of it is a point load."""
        sheet = self.sheet
        height = spread.formula(sheet.datum.x + times(sheet.outward.way, t))
        near, far = sorted(map(sheet.distance, (spread.start, spread.end)))
        body = product(height, over(arm ** (count + 1), factorial(count + 1)))
        return times(-self.sign, Integral(body, t, near, min(far, end)))

    def _curve_value(self, spread: Spread, count: int, x: Num) -> Num:
        sheet, values = self.sheet, []
        way, ends = -sheet.outward.way, sorted((sheet.datum.x, x))
        for part in spread.heights().between(*ends):
            shape = part.poly
            for _ in range(count + 1):
                shape = poly.multiply(shape, poly.trimmed([way * (part.start - x), way * ONE]))
            values.append(poly.area(shape, part.end - part.start))
        return -self.sign * clean_sum(values) / factorial(count + 1)

    def general(self, count: int) -> list[Expr]:
        """Each bracket integrated as a whole."""
        x, t, length = self.x, self.sheet.spare("t"), self.sheet.beam.length
        terms = [term.integrated(count).written(x, brackets=True) for term in self.terms]
        curves = self.brackets.curves
        return terms + [self._curve(each, count, Macaulay(x - t), t, length) for each in curves]

    def at(self, count: int, x: Num, lines: list[Block]) -> Worked:
        """The brackets that are on."""
        sheet, terms = self.sheet, []
        distance, is_plain, t = sheet.distance(x), is_dimensioned(sheet, x), sheet.spare("t")
        for term in (term.integrated(count) for term in self.terms if term.start < distance):
            shown = term.at(distance) if is_plain else term.written(num(distance), brackets=False)
            value = term.size * (distance - term.start) ** term.power / factorial(term.power)
            terms.append(Worked(shown, value))
        for spread in self.brackets.curves:
            if min(map(sheet.distance, (spread.start, spread.end))) < distance:
                shown = self._curve(spread, count, distance - t, t, distance)
                terms.append(Worked(shown, self._curve_value(spread, count, x)))
        return summed(terms)

    def live(self, start: Num, origin: Num, variable: Var) -> list[Expr]:
        """The first integral's terms just beyond `start`, for x = `origin` + `variable`."""
        terms = (term.integrated(1) for term in self.terms if term.start <= start)
        return [t._replace(start=t.start - origin).written(variable, brackets=False) for t in terms]


class ByQuadrature:
    """For an EI that varies: definite integrals, the second turned into a single one."""

    def __init__(self, flexure: Flexure, moments: Moments) -> None:
        self.flexure, self.moments, self.sheet = flexure, moments, flexure.sheet
        self.x, self.sign = Var("x"), -self.sheet.convention.deflection_sign

    def _segments(self, x: Num) -> list[Segment]:
        """Those between the datum and x, in that order, on which there is a moment."""
        sheet = self.sheet
        start, end = sorted((sheet.datum.x, x))
        inner = {p for p in (*self.moments.breaks, *rigidity_steps(sheet)) if start < p < end}
        places = pairwise(sorted({start, end, *inner}))
        found = [Segment(sheet, a, b, left=not sheet.from_right) for a, b in places]
        found = [segment for segment in found if not self.moments.is_zero(segment)]
        return sorted(found, key=lambda segment: segment.low)

    def moment_steps(self) -> Iterator[Step]:
        """The moment in each stretch."""
        sheet = self.sheet
        segments = self._segments(sheet.distance(sheet.beam.length))
        lines = [*measuring(sheet, segments), *self.moments.lines(segments)]
        if lines:
            yield Step("Write the bending moment in each stretch", lines, ["beam"])

    def lines(self, curvature: Expr) -> Iterator[Block]:
        """Why one integral does for two."""
        yield say(
            "The strip of beam at {t} turns all that lies beyond it. So the second integral is the "
            "first, with each strip multiplied by its distance from {x}.",
            t=self.sheet.spare("t"),
            x=self.x,
        )

    def general(self, count: int) -> list[Expr]:
        """The integral up to x, with nothing put in."""
        t, top = self.sheet.spare("t"), self.flexure.times(self.moments.name)
        body = over(top, Var("EI"))
        if count > 1:
            body = product(body, self.x - t)
        return [times(self.sign, Integral(body, t, 0, self.x))]

    def at(self, count: int, x: Num, lines: list[Block]) -> Worked:
        """The integral over each stretch on a line of its own, and then their sum."""
        weight = (ONE,) if count == 1 else poly.trimmed([self.sheet.distance(x), -ONE])
        parts = [moment_integral(self.flexure, s, self.moments, weight) for s in self._segments(x)]
        lines += (part.line() for part in parts)
        return summed(part.share for part in parts).directed(self.sign)
