"""Finds where the slope is zero within one stretch, from the slope at one of its ends."""

from collections.abc import Iterator

from beamlab.document.blocks import Block, Equation, Words, phrase, say
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Expr, Integral, Var, over, polynomial, times
from beamlab.maths.numbers import ZERO, Num
from beamlab.maths.roots import roots_within
from beamlab.solver.compatibility import over_rigidity, stretch_at
from beamlab.solver.piecewise import Piece, piece
from beamlab.working.bending.flexure import Flexure
from beamlab.working.bending.products import in_fractions
from beamlab.working.bending.segments import Moments, Segment, measuring
from beamlab.working.bending.worked import Worked, number
from beamlab.working.diagrams.roots import solve_for


class Search:
    """The zero `x` of a slope that is known at one `edge` of a segment: of two, the one `near`."""

    def __init__(
        self, flexure: Flexure, segment: Segment, edge: Num, slope: Num, near: Num
    ) -> None:
        self.flexure, self.segment, self.slope, self.sheet = flexure, segment, slope, flexure.sheet
        changes = list(self._changes())
        shift = slope if edge == segment.start else slope - changes[-1].last
        self.pieces = [
            piece(part.start, part.end, poly.trimmed(poly.add(part.poly, (shift,))))
            for part in changes
        ]
        roots = [p.start + s for p in self.pieces for s in roots_within(p.poly, p.end - p.start)]
        # Under a fitted curve, the zero may fall just where two pieces meet.
        roots = roots or [min(self.pieces, key=lambda part: abs(part.last)).end]
        self.x = min(roots, key=lambda root: abs(float(root) - float(near)))

    def _changes(self) -> Iterator[Piece]:
        """How the slope changes from the segment's start."""
        flexure, segment, carried = self.flexure, self.segment, ZERO
        factor = -self.sheet.convention.deflection_sign * flexure.reference
        stretch = stretch_at(flexure.stretches, segment.start)
        for part in self.sheet.analysis.moment.between(segment.start, segment.end):
            moment = poly.scale(part.poly, factor)
            for low, high, shape in over_rigidity(moment, part.start, part.end, stretch):
                change = piece(low, high, poly.integral(shape, carried))
                carried = change.last
                yield change

    @property
    def stretch(self) -> str:
        """The segment's name, to follow the word "within"."""
        letters = [self.sheet.letter(x) for x in (self.segment.start, self.segment.end)]
        if all(letters):
            return "".join(letters)
        return phrase("the stretch from {ends}", ends=self.segment.label)

    def _change(self, moments: Moments) -> Expr:
        """The area under the moment over EI, from the segment's near end to its variable."""
        segment, t = self.segment, self.sheet.spare("t")
        body: Expr = moments.name
        if moments.is_written:
            body = in_fractions(moments.shape(segment), t)
        if stretch := self.flexure.taper_at(segment.start):
            body = over(body, self.flexure.formula(stretch, segment.position(t)))
            return Integral(body, t, segment.low, segment.variable)
        area = Worked(Integral(body, t, segment.low, segment.variable), ZERO)
        return self.flexure.softened(area, segment.start).shown

    def lines(self, moments: Moments, why: Words, name: Var) -> Iterator[Block]:
        """The slope as an integral of the moment, set to zero and solved."""
        sheet, segment, variable = self.sheet, self.segment, self.segment.variable
        variable.value = segment.reach(self.x)
        yield from measuring(sheet, [segment])
        yield from moments.lines([segment])
        yield why
        way = -segment.heading.way * sheet.convention.deflection_sign
        sides = [self.flexure.times(name), self.slope + times(way, self._change(moments))]
        if moments.is_written and not self.flexure.taper_at(segment.start):
            shape = segment.in_variable(self.pieces[0].poly)
            yield Equation(*sides, polynomial(shape, variable), 0)
            yield from solve_for(sheet, shape, variable, segment.high, self.stretch, segment.low)
        else:
            yield Equation(*sides, 0)
            yield say("By trial, that is zero at:")
            yield Equation(variable, variable.value, unit=sheet.length_unit)
        if segment.left == sheet.from_right:
            sheet.is_new("from the other end", self.x)
            rest = number(sheet.beam.length) - number(variable.value)
            yield from measuring(sheet, [Segment(sheet, ZERO, self.x, left=not segment.left)])
            yield rest.line(Var("x", value=rest.value), unit=sheet.length_unit)
