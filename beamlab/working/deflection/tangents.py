"""Movements measured from a tangent whose place and slope the supports settle.

Moment-area, the conjugate beam and superposition differ only in how they find the bending between
the tangent and the place wanted, and in what they call each move.
"""

from bisect import bisect_left, bisect_right, insort
from collections.abc import Collection, Mapping
from functools import cached_property
from typing import ClassVar, NamedTuple

from beamlab.document.blocks import Cell, say
from beamlab.maths.expression import Expr
from beamlab.maths.numbers import ZERO, Num
from beamlab.working.bending.acting import opposite
from beamlab.working.bending.places import heading_to, run, spot, stops
from beamlab.working.bending.worked import Chain, Worked, number
from beamlab.working.context import Sheet
from beamlab.working.deflection.holds import Place
from beamlab.working.deflection.way import Way


class Basis(NamedTuple):
    """Where the tangent is taken, and the nearest one or two places of known deflection.

    If it `is_span`, its slope is not known, and comes from the deflections at those two `ends`.
    """

    origin: Num
    ends: list[Num]
    is_span: bool


class _Part(NamedTuple):
    """The beam between two hinges, and where its slope and its deflection are known."""

    start: Num
    end: Num
    slopes: list[Num]
    deflections: list[Num]

    @property
    def is_settled(self) -> bool:
        return len(self.deflections) > 1 or bool(self.deflections and self.slopes)


class Anchors:
    """Chooses the tangents. A part that lacks supports takes a hinge's deflection from the next."""

    def __init__(self, sheet: Sheet, known: Collection[Place]) -> None:
        self.hinges = sorted(sheet.beam.hinges)
        edges = zip([ZERO, *self.hinges], [*self.hinges, sheet.beam.length], strict=True)

        def within(kind: str, start: Num, end: Num) -> list[Num]:
            return sorted(p.x for p in known if p.kind == kind and start <= p.x <= end)

        self.parts = [
            _Part(a, b, within("slope", a, b), within("deflection", a, b)) for a, b in edges
        ]
        self._lenders: dict[Num, _Part] = {}
        pending = list(self.parts)
        while part := next((part for part in pending if part.is_settled), None):
            pending.remove(part)
            for other in pending:
                for hinge in {part.start, part.end} & {other.start, other.end}:
                    if hinge not in other.deflections:
                        insort(other.deflections, hinge)
                        self._lenders[hinge] = part

    def part(self, place: Place) -> _Part:
        """The part in which a movement is found."""
        if place.kind == "deflection" and place.x in self._lenders:
            return self._lenders[place.x]
        search = bisect_left if place.side == "left" else bisect_right
        return self.parts[search(self.hinges, place.x)]

    def basis(self, place: Place) -> Basis:
        """The simplest tangent from which to reach a place."""
        part, x = self.part(place), place.x
        index = min(max(bisect_right(part.deflections, x), 1), len(part.deflections) - 1)
        ends = part.deflections[max(index - 1, 0) : index + 1]
        level = [at for at in part.slopes if len(ends) == 1 or ends[0] <= at <= ends[1]]
        if level:
            return Basis(min(level, key=lambda at: (at not in ends, abs(at - x))), ends, False)
        return Basis(ends[1] if x > ends[1] else ends[0], ends, True)

    def reach(self, place: Place) -> set[Num]:
        """The places between which the bending must be known, to find a movement."""
        basis = self.basis(place)
        found = {place.x, basis.origin}
        if basis.is_span:
            found.update(basis.ends)
        elif place.kind == "deflection":
            found.add(min(basis.ends, key=lambda end: abs(end - basis.origin)))
        for hinge in found & set(self._lenders):
            if self._lenders[hinge] is not self.part(place):
                found |= self.reach(Place("deflection", hinge))
        return found


class ByTangents(Way):
    """`sentences` has one template for each move: "span", "level", "slope" and "deflection"."""

    sentences: ClassVar[Mapping[str, str]]
    uses_level_points = True

    def turn(self, origin: Num, x: Num) -> Worked:
        """The slope at x less that at `origin`."""
        raise NotImplementedError

    def drop(self, origin: Num, x: Num) -> Worked:
        """The deflection at x less what it would be along the tangent at `origin`."""
        raise NotImplementedError

    def aliases(self, place: Place, scaled: Num) -> list[Expr]:
        """The method's own name for a movement, if it has one."""
        return []

    def slots(self, other: Num) -> dict[str, Cell]:
        """What else its sentences name."""
        return {}

    @cached_property
    def anchors(self) -> Anchors:
        """The tangents that the supports, and any symmetry, allow."""
        known = set(self.held)
        if self.uses_level_points and self.middle is not None:
            known.add(Place("slope", self.middle))
        return Anchors(self.sheet, known)

    def _say(self, move: str, x: Num, other: Num) -> None:
        names = {"point": spot(self.sheet, x), "other": spot(self.sheet, other)}
        self.lines.append(say(self.sentences[move], **names, **self.slots(other)))

    def _slope(self, x: Num, towards: Num) -> Place:
        return self.place("slope", x, heading_to(x, towards).ahead)

    def _deflection(self, x: Num) -> Worked:
        return number(self.movement(Place("deflection", x)))

    def work(self, place: Place) -> Chain:
        """From the tangent, or for the tangent itself from the deflections that are known."""
        basis, x = self.anchors.basis(place), place.x
        is_level = self.uses_level_points and self.found.get(Place("slope", x)) == 0
        origin = self._slope(basis.origin, x)
        if place.kind == "deflection" and (x == basis.origin or is_level):
            worked = self._under_own_tangent(place, basis)
        elif basis.is_span and x in basis.ends and (x == basis.origin or origin not in self.found):
            worked = self._across_span(x, next(end for end in basis.ends if end != x))
        else:
            worked = self._from_tangent(place, origin)
        return worked.chain(*self.aliases(place, worked.value))

    def _across_span(self, x: Num, other: Num) -> Worked:
        chord = self._deflection(other) - self._deflection(x)
        self._say("span", x, other)
        return (chord + opposite(self.drop(x, other))) / run(self.sheet, x, other)

    def _under_own_tangent(self, place: Place, basis: Basis) -> Worked:
        x, changes = place.x, stops(self.sheet)

        def effort(end: Num) -> tuple[int, bool, Num]:
            passed = sum(min(x, end) < at < max(x, end) for at in changes)
            return passed, bool(self.sheet.analysis.moment.at(end)), abs(end - x)

        other = min(basis.ends, key=effort)
        slope, known = number(self.movement(Place("slope", x))), self._deflection(other)
        self._say("level", x, other)
        return known - slope * run(self.sheet, x, other) + opposite(self.drop(x, other))

    def _from_tangent(self, place: Place, origin: Place) -> Worked:
        slope = number(self.movement(origin))
        if place.kind == "slope":
            self._say("slope", place.x, origin.x)
            return slope + self.turn(origin.x, place.x)
        line = self._deflection(origin.x) + slope * run(self.sheet, origin.x, place.x)
        self._say("deflection", place.x, origin.x)
        return line + self.drop(origin.x, place.x)
