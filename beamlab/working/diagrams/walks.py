"""Shear force and axial force at each key point, found by walking along the beam."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from beamlab.document.blocks import Block, Equation, Step, Words, paragraph, phrase, say
from beamlab.maths.expression import (
    Applied,
    Expr,
    Var,
    directed,
    marked,
    num,
    polynomial,
    signed,
    total,
)
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.keypoints import KeyPoint
from beamlab.working.context import Sheet, sense_of_axial
from beamlab.working.diagrams.roots import solve_for
from beamlab.working.diagrams.stretches import Stretch
from beamlab.working.loads.loading import Loading, Push

_NO_SHEAR = (
    "Even with the reactions, no net force acts across the beam at any point, so the shear is "
    "zero throughout."
)
# What acts at a point: at the walk's start, on the way, and at its end.
_CAUSES = {
    frozenset(): ("no point force at this end", "", ""),
    frozenset({"reaction"}): (
        "the reaction",
        "the reaction makes it jump",
        "the reaction at {point} closes it to zero",
    ),
    frozenset({"load"}): (
        "the point load",
        "the point load makes it jump",
        "the point load at {point} closes it to zero",
    ),
    frozenset({"reaction", "load"}): (
        "the reaction and the point load",
        "the reaction and the point load make it jump",
        "the reaction and the point load at {point} close it to zero",
    ),
}


def _causes(forces: list[Push]) -> tuple[str, str, str]:
    return _CAUSES[frozenset(force.source for force in forces)]


class Walk:
    """Carries the shear, or the force `along` the beam, from one end to the other."""

    def __init__(self, sheet: Sheet, loading: Loading, *, along: bool = False) -> None:
        self.sheet, self.loading, self.along = sheet, loading, along
        self.curve, self.symbol = sheet.analysis.shear, sheet.convention.shear_symbol
        sign = sheet.convention.shear_sign
        if along:
            self.curve, self.symbol, sign = sheet.analysis.axial, sheet.convention.axial_symbol, 1
        self.heading = heading = sheet.walk
        self.points = heading.ordered(sheet.points)
        self.arriving, self.leaving = heading.behind, heading.ahead
        # What a downward load, or one to the right, is multiplied by as it is passed.
        self.gain = -sign * heading.way
        self.areas = 0

    def lines(self, *, by_areas: bool = False) -> Iterator[Block]:
        """The value on arriving at each key point, and on leaving it if it jumps."""
        first, last = self.points[0], self.points[-1]
        forces = self.loading.forces_at(first.x)
        yield self._line(first.x, self.leaving, self._jumped(ZERO, forces), _causes(forces)[0])
        for before, point in pairwise(self.points):
            yield from self._along_stretch(before, point, by_areas)
            forces, value = self.loading.forces_at(point.x), self.curve.at(point.x, self.arriving)
            if forces and point is not last:
                yield self._line(
                    point.x, self.leaving, self._jumped(value, forces), _causes(forces)[1]
                )
            elif forces and value:
                note = phrase(_causes(forces)[2], point=point.letter)
                yield Equation(self._jumped(value, forces), 0, note=note)
        yield from turning_lines(self.sheet, self.loading, along=self.along)

    def _carried(self, value: Num, loads: Iterable[Expr]) -> Expr:
        return total([value, *(directed(self.gain, load) for load in loads)])

    def _jumped(self, value: Num, forces: list[Push]) -> Expr:
        return self._carried(value, (marked(signed(force.size), force.part) for force in forces))

    def _line(self, x: Num, side: str, working: Expr, note: str) -> Equation:
        name = self.sheet.value_name(self.symbol, self.curve, x, side)
        if self.along and name.value:
            note = sense_of_axial(name.value)
        return Equation(name, working, name.value, unit=self.sheet.force_unit, note=note)

    def _along_stretch(self, before: KeyPoint, point: KeyPoint, by_areas: bool) -> Iterator[Block]:
        start, end = self.heading.ordered((before.x, point.x))
        spreads, value = (
            self.loading.spreads_over(start, end),
            self.curve.at(before.x, self.leaving),
        )
        if not spreads:
            if not self.along:
                note = phrase("no load from {point}, so level", point=before.letter)
                yield self._line(point.x, self.arriving, num(value), note)
            return
        yield from self.loading.intensities(spreads, point.x)
        loads = [marked(spread.total(start, end), spread.part) for spread in spreads]
        if by_areas:
            self.areas += 1
            name = Var("area", str(self.areas), self.sheet.analysis.load.area(start, end))
            note = phrase("{start} to {end}", start=before.letter, end=point.letter)
            yield Equation(name, total(loads), name.value, unit=self.sheet.force_unit, note=note)
            loads = [num(name.value)]
        yield self._line(point.x, self.arriving, self._carried(value, loads), "")


def turning_lines(sheet: Sheet, loading: Loading, *, along: bool = False) -> Iterator[Block]:
    """The force's largest value, if that is between key points: where the load changes sign."""
    curve = sheet.analysis.axial if along else sheet.analysis.shear
    x = curve.peak.x
    if sheet.letter(x) or not curve.peak.value:
        return
    stretch = Stretch(sheet, loading, x, along=along)
    s, unit = stretch.variable(x), sheet.length_unit
    yield paragraph(
        "Where the load changes direction, the force has a peak between key points.",
        stretch.measure(s),
    )
    sides = [Applied(Var(sheet.convention.load_symbol, value=0), s), stretch.load_working(s)]
    if stretch.is_fitted:
        yield Equation(*sides, 0)
        yield Equation(s, s.value, unit=unit, note="by trial")
    else:
        yield Equation(*sides, polynomial(stretch.load_shape, s), 0)
        yield from solve_for(sheet, stretch.load_shape, s, stretch.width, stretch.name)
    if stretch.near is not sheet.datum:
        place, note = sheet.distance(x), phrase("from {datum}", datum=sheet.datum.letter)
        working = num(sheet.distance(stretch.near.x)) + s.value
        yield Equation(Var("x", value=place), working, place, unit=unit, note=note)
    name = Var(stretch.symbol, "peak", curve.peak.value)
    yield Equation(name, stretch.force_working(num(s.value)), name.value, unit=sheet.force_unit)


def sides_note(lines: Iterable[Block]) -> str:
    """A sentence on what the raised − and + mean, if any line has them."""
    names = (line.sides[0] for line in lines if isinstance(line, Equation))
    if any(isinstance(name, Var) and name.above for name in names):
        return "A raised − means just left of a point, and + just right of it."
    return ""


def start_of_walk(sheet: Sheet) -> Words:
    """The sentence that says at which end to start."""
    start = sheet.walk.ordered(sheet.points)[0]
    if sheet.is_cantilever and not start.has("supports"):
        return say("Walk from the free end, {point}.", point=start.letter)
    return say("Walk along the beam from {point}.", point=start.letter)


def shear_step(sheet: Sheet, loading: Loading) -> Step:
    """The shear force at each key point, on both sides of a jump."""
    if not sheet.analysis.shear:
        return Step("Shear force", [_NO_SHEAR], ["shear"])
    walk = Walk(sheet, loading)
    template = "By {law}, the shear is the sum of the forces passed, with upward ones positive."
    if walk.gain > 0:
        template = (
            "By {law}, the shear is the sum of the forces passed, with downward ones positive."
        )
    lines, law = list(walk.lines()), Equation(Var("ΣF", value=0), 0)
    why = paragraph(start_of_walk(sheet), say(template, law=law), sides_note(lines))
    return Step("Shear force", [why, *lines], ["shear"])


def axial_step(sheet: Sheet) -> Step:
    """The axial force as tension or thrust."""
    lines = list(Walk(sheet, Loading(sheet, "along"), along=True).lines())
    why = paragraph(
        start_of_walk(sheet),
        say(
            "By {law} along the beam, a force that pulls towards that end stretches the beam "
            "beyond it (tension, positive), and one that pushes the other way squashes it "
            "(thrust, negative).",
            law=Equation(Var("ΣF", value=0), 0),
        ),
        "Where nothing pushes along the beam, the axial force stays the same.",
    )
    return Step("Axial force", [why, *lines], ["axial"])
