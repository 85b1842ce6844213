"""Slope and deflection as a sum of standard cases."""

from itertools import pairwise

from beamlab.document.blocks import Equation, paragraph, phrase, say
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.loads import DistributedLoad
from beamlab.working.bending.acting import Acting, Point
from beamlab.working.bending.places import between, gap, heading_to, rigidity_steps, run
from beamlab.working.bending.standard_cases import Member, StandardLoad, legend, standard_loads
from beamlab.working.bending.worked import Chain, Worked, number, summed
from beamlab.working.context import Sheet
from beamlab.working.deflection.holds import Place, objection_to_shifting
from beamlab.working.deflection.tangents import ByTangents
from beamlab.working.request import Wanted

_MOST_FIGURES = 24


def objection_to_cases(sheet: Sheet) -> str | None:
    """Why the standard cases do not cover a beam."""
    if sheet.analysis.is_tapered:
        return "Its EI varies, and each standard case has one EI."
    if any(isinstance(load, DistributedLoad) for load in sheet.beam.loads):
        return "A load given by a formula is not a standard case."
    return objection_to_shifting(sheet)


def is_of_loads_alone(sheet: Sheet) -> bool:
    """Whether the cases follow from the loads, as on a plain simple span and its overhangs."""
    places = [support.at for support in sheet.beam.supports]
    if any(unknown.unit.couple for unknown in sheet.analysis.unknowns):
        return False
    return len(places) == 2 and not any(
        min(places) < x < max(places) for x in rigidity_steps(sheet)
    )


class Superposition(ByTangents):
    """A span is a simple span with its end moments. Anything else is a chain of cantilevers."""

    is_pointwise = True
    uses_level_points = False
    sentences = {
        "span": "EI changes within the span, so take it as a cantilever from {point}. The slope "
        "at {point} is the one that brings {other} back to its place.",
        "level": "Take the beam as a cantilever from {point}, and find how far {other} is from it.",
        "slope": "Take the beam as a cantilever from {other}, and add any slope at {other}.",
        "deflection": "Take the beam as a cantilever from {other}, and add what any movement of "
        "{other} does to {point}.",
    }

    def __init__(self, sheet: Sheet, wanted: Wanted) -> None:
        super().__init__(sheet, wanted)
        self._cases: dict[Member, dict[int, StandardLoad]] = {}
        self._sums: dict[tuple[Member, str, Num], Worked] = {}
        self._count = 0

    def first_lines(self) -> None:
        """The principle, and the letters of the formulas."""
        why = "Each load bends the beam as if it acted alone, so add up the standard cases."
        self.lines += [paragraph(self.signs(), why, legend(self.sheet)), *self.flexure.lines()]

    def work(self, place: Place) -> Chain:
        """Within a span of one EI, its cases and the tilt of its chord."""
        basis, sheet = self.anchors.basis(place), self.sheet
        start, end = basis.ends[0], basis.ends[-1]
        is_stepped = any(start < x < end for x in rigidity_steps(sheet))
        if not basis.is_span or is_stepped or not start <= place.x <= end:
            return super().work(place)
        first, last = (number(self.movement(Place("deflection", x))) for x in (start, end))
        bending = self._bent(Member(start, end), place.kind, place.x)
        if first.value or last.value:
            template = "The ends of {span} move, so add the movement of the line joining them."
            self.lines.append(say(template, span=between(sheet, start, end)))
        if place.kind == "slope":
            return (bending + (last - first) / gap(sheet, start, end)).chain()
        tilt = (last - first) * gap(sheet, start, place.x) / gap(sheet, start, end)
        return (bending + first + tilt).chain()

    def turn(self, origin: Num, x: Num) -> Worked:
        """The slopes of the cantilevers, added."""
        links = self._links(origin, x)
        return summed(self._bent(member, "slope", at) for member, at in links)

    def drop(self, origin: Num, x: Num) -> Worked:
        """Each cantilever's deflection, and what its end's slope adds beyond it."""
        terms = []
        for member, at in self._links(origin, x):
            terms.append(self._bent(member, "deflection", at))
            if at != x:
                terms.append(self._bent(member, "slope", at) * run(self.sheet, at, x))
        return summed(terms)

    def _links(self, origin: Num, x: Num) -> list[tuple[Member, Num]]:
        """The cantilevers of one EI from `origin` to x, each with the place that it leads to."""
        beam, way = self.sheet.beam, heading_to(origin, x).way
        steps = sorted(rigidity_steps(self.sheet), key=lambda at: way * at)
        inner = sorted((support.at for support in beam.supports), key=lambda at: way * at)[:-1]
        edges = [ZERO, beam.length, *steps, *beam.hinges, *inner]
        tip = min((at for at in edges if way * (at - x) >= 0), key=lambda at: way * at)
        joints = [origin, *(at for at in steps if (at - origin) * (x - at) > 0)]
        if len(joints) > 1 and self.sheet.is_new("chain of cantilevers"):
            sentence = (
                "Each length of one EI is a cantilever on the end of the one before, whose slope "
                "there swings all that lies beyond."
            )
            self.lines.append(say(sentence))
        members = [Member(min(a, b), max(a, b), a) for a, b in pairwise([*joints, tip])]
        return list(zip(members, [*joints[1:], x], strict=True))

    def _loads(self, member: Member) -> Acting:
        """What is on a member, with the forces that the rest of the beam puts on its ends."""
        sheet, ordinates, lines = self.sheet, self.ordinates, self.lines
        start, end, root = member
        lines += ordinates.acting.heights(start, end)
        tips = [x for x in (start, end) if x != root]
        if root is not None and tips[0] in (0, sheet.beam.length):
            return ordinates.acting.within(start, end, *tips)
        forces, couples = [], []
        for x in tips:
            inward = heading_to(x, member.other_end(x))
            side, way = inward.ahead, inward.way
            couples.append(Point(x, ordinates.moment(x, side, lines).scaled(way)))
            if root is not None:
                forces.append(Point(x, ordinates.shear(x, side, lines).scaled(-way)))
        loads = ordinates.acting.within(start, end)
        whole = loads.plus(forces, couples)
        if len(whole) > len(loads):
            template = "What the rest of the beam does to the ends of {member} counts as load."
            lines.append(say(template, member=between(sheet, start, end)))
        return whole

    def _introduce(self, count: int, load: StandardLoad) -> None:
        sheet, member = self.sheet, load.member
        units = {"force": sheet.force_unit, "couple": sheet.moment_unit}
        size = load.size.line(load.symbol, unit=units.get(load.case.load, sheet.intensity_unit))
        where = between(sheet, member.start, member.end)
        template = "Case {count} is {name}, {member}, with {size}."
        self.lines.append(say(template, count=count, name=load.case.name, member=where, size=size))
        if count <= _MOST_FIGURES:
            self.lines.append(load.figure(phrase("Case {count}.", count=count)))

    def _bent(self, member: Member, kind: str, x: Num) -> Worked:
        """The sum of a member's cases at one place, each on a line of its own."""
        if (member, kind, x) in self._sums:
            return self._sums[member, kind, x]
        is_new = member not in self._cases
        if is_new:
            loads = standard_loads(member, self._loads(member))
            self._cases[member] = dict(enumerate(loads, self._count + 1))
            self._count += len(loads)
        values = []
        for count, load in self._cases[member].items():
            if is_new:
                self._introduce(count, load)
            formula, worked, note = load.movement(kind, x, self.sign)
            name = self.scaled_name(Place(kind, x), worked.value, str(count))
            self.lines.append(Equation(name, formula, worked.shown, worked.value, note=note))
            values.append(worked.tidied())
        self._sums[member, kind, x] = self.flexure.softened(summed(values), member.start)
        return self._sums[member, kind, x]
