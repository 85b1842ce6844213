"""Indeterminate beams by adding up standard cases, each of which is drawn."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from beamlab.document.blocks import Block, Equation, Step, listing, paragraph, phrase, say
from beamlab.maths.expression import Expr, Var, product, total
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.solver.compatibility import stretch_at
from beamlab.solver.equilibrium import Unknown
from beamlab.working.bending.acting import Acting, Point, loads_on
from beamlab.working.bending.flexure import Flexure
from beamlab.working.bending.places import between, free_letter
from beamlab.working.bending.released import bending_indices
from beamlab.working.bending.simultaneous import Row, gathered, solve, solved
from beamlab.working.bending.standard_cases import Member, StandardLoad, legend, standard_loads
from beamlab.working.bending.worked import Worked, number, summed
from beamlab.working.context import Sheet, sense_of_moment
from beamlab.working.reactions import spans as rows_of_spans
from beamlab.working.reactions.force_method import described, usual_release
from beamlab.working.reactions.joints.rotations import Linear, combined
from beamlab.working.reactions.locked import rotation_letter
from beamlab.working.reactions.plan import Plan
from beamlab.working.reactions.redundants import (
    Reading,
    Redundant,
    end_couples,
    is_hinged_into_spans,
    member_at,
    moment_redundant,
    support_redundant,
    taken_away,
)
from beamlab.working.reactions.statics import Sought, sought_reaction, stated

_MOST_FIGURES = 16


def superposition_plan(sheet: Sheet) -> Plan:
    """The released beam under each load and under each redundant, and the fit."""
    if is_hinged_into_spans(sheet):
        spans = _SimpleSpans(sheet)
        steps = [spans.releasing, spans.cases.unit_step, spans.fitting, spans.reactions]
        return Plan(steps, bending_indices(sheet))
    method = _SupportsTakenAway(sheet)
    return Plan([method.releasing, method.cases.unit_step, method.fitting], method.indices)


def _settlement(sheet: Sheet, unknown: Unknown) -> Worked:
    return number(getattr(sheet.beam.supports[unknown.support], "settlement", ZERO))


class _Cases:
    """Numbers the cases, and keeps what each adds to EI times each movement that is read."""

    def __init__(
        self, sheet: Sheet, redundants: Sequence[Redundant], readings: Sequence[Reading]
    ) -> None:
        self.sheet, self.flexure, self.redundants = sheet, Flexure(sheet), redundants
        self.known: dict[Reading, list[Worked]] = {reading: [] for reading in readings}
        self.units: dict[Reading, list[tuple[Num, Var]]] = {reading: [] for reading in readings}
        self.letters = {"deflection": free_letter(sheet, "δ", "f"), "slope": rotation_letter(sheet)}
        self.settled: dict[Reading, Num] = {}
        self.count = 0

    def _own_name(self, reading: Reading, value: Num) -> Expr:
        """The member's own EI times a movement in the latest case."""
        sheet, (start, end, _), rigidity = self.sheet, reading.member, self.flexure.name
        if self.flexure.is_stepped:
            own = stretch_at(self.flexure.stretches, start).value
            rigidity = Var("EI", sheet.letter(start) + sheet.letter(end), own)
        tag = f"{reading.tag},{self.count}"
        return rigidity * Var(self.letters[reading.kind], tag, value / rigidity.value)

    def _case(self, load: StandardLoad, lines: list[Block]) -> dict[Reading, Worked]:
        sheet, member, found = self.sheet, load.member, {}
        self.count += 1
        units = {"force": sheet.force_unit, "couple": sheet.moment_unit}
        size = load.size.line(load.symbol, unit=units.get(load.case.load, sheet.intensity_unit))
        template = "Case {count} is {name}, {member}, with {size}."
        where = between(sheet, member.start, member.end)
        lines.append(say(template, count=self.count, name=load.case.name, member=where, size=size))
        if self.count <= _MOST_FIGURES:
            lines.append(load.figure(phrase("Case {count}.", count=self.count)))
        for reading in (each for each in self.known if each.member == member):
            formula, worked, note = load.movement(reading.kind, reading.x)
            lines.append(worked.line(self._own_name(reading, worked.value), formula, note=note))
            found[reading] = worked.tidied()
        return found

    def _read(self, loads: Mapping[Member, Acting]) -> Iterator[StandardLoad]:
        """The standard cases on the members where some movement is wanted."""
        for member, acting in loads.items():
            if any(reading.member == member for reading in self.known):
                yield from standard_loads(member, acting)

    def load_lines(self, loads: Mapping[Member, Acting]) -> list[Block]:
        """The signs, the letters of the formulas, and a case for each load."""
        sheet, kinds = self.sheet, {reading.kind for reading in self.known}
        deflection, slope = (Var(self.letters[kind]) for kind in ("deflection", "slope"))
        signs = paragraph(
            "Each load bends the released beam as if it acted alone.",
            "deflection" in kinds
            and say("A deflection {name} is positive downward.", name=deflection),
            "slope" in kinds and say("A slope {name} is positive clockwise.", name=slope),
            legend(sheet),
        )
        edges = [x for member in loads for x in (member.start, member.end)]
        lines: list[Block] = [signs, *loads_on(sheet).heights(*edges)]
        for load in self._read(loads):
            for reading, movement in self._case(load, lines).items():
                self.known[reading].append(movement)
        return lines

    def unit_step(self) -> Step:
        """The same for one unit of each redundant."""
        lines: list[Block] = []
        for name, loads, _ in self.redundants:
            cases = list(self._read(loads))
            if cases:
                template = (
                    "Put on one unit of {name}. What that does is later multiplied by {name}."
                )
                lines.append(say(template, name=name))
            for load in cases:
                for reading, movement in self._case(load, lines).items():
                    self.units[reading].append((movement.value, name))
        if len(self.redundants) > 1:
            return Step("Put each redundant alone on the released beam", lines, ["beam"])
        return Step("Put the redundant alone on the released beam", lines, ["beam"])

    def add_settling(self, reading: Reading, movement: Worked) -> Iterator[Equation]:
        """What the settling of the supports that are left adds to a movement, if anything."""
        if movement.value:
            scaled = self.flexure.stiffened(movement)
            self.settled[reading] = scaled.value
            name = Var(self.letters[reading.kind], f"{reading.tag},s", movement.value)
            yield scaled.line(self.flexure.times(name), note="carried by the supports that settle")

    def movement(self, reading: Reading) -> tuple[Expr, Linear]:
        """The least EI times a whole movement: case by case, and with its terms gathered."""
        known, units = summed(self.known[reading]), self.units[reading]
        cases = total([known.shown, *(product(size, name) for size, name in units)])
        written = self.flexure.softened(Worked(cases, ONE), reading.member.start)
        factor, settled = written.value, self.settled.get(reading, ZERO)
        parts = [(factor * size, Linear({name: ONE})) for size, name in units]
        return written.shown + settled, combined(parts, factor * known.value + settled)


def _row(left: Linear, right: Linear) -> Row:
    terms, constant = combined([(ONE, left), (-ONE, right)])
    # A row is written with its own unknown, which has the largest coefficient, positive.
    way = ONE if max(terms.values(), key=lambda size: abs(float(size))) > 0 else -ONE
    return Row({name: way * size for name, size in terms.items()}, -way * constant)


def _solving(rows: Sequence[Row], state: Callable[[Var, Expr], Equation]) -> list[Block]:
    solve(rows)
    return [say("Gather the terms, and solve:"), *gathered(rows), *solved(rows, state)]


class _SupportsTakenAway:
    def __init__(self, sheet: Sheet) -> None:
        analysis = sheet.analysis
        self.sheet, self.release = sheet, usual_release(sheet)
        self.indices = taken_away(self.release)
        self.unknowns = [analysis.unknowns[index] for index in self.indices]
        self.sought, self.ways, self.redundants = [], [], []
        for index, unknown in zip(self.indices, self.unknowns, strict=True):
            # The solved beam says only which way to draw each arrow, as a student's guess would.
            sought = sought_reaction(sheet, unknown, analysis.sizes[index])
            way = ONE if sought.value == analysis.sizes[index] else -ONE
            self.sought.append(sought)
            self.ways.append(way)
            self.redundants.append(support_redundant(self.release, unknown, sought.name, way))
        self.cases = _Cases(sheet, self.redundants, [each.readings[0] for each in self.redundants])

    def _loads(self, member: Member) -> Acting:
        loads, (start, end, root) = loads_on(self.sheet), member
        if root is not None:
            return loads.within(start, end, start, end)
        couples = [*end_couples(loads, start, left=True), *end_couples(loads, end, left=False)]
        return loads.within(start, end).plus(couples=couples)

    def releasing(self) -> Step:
        members = [member_at(self.release, unknown.unit.at) for unknown in self.unknowns]
        template = "Take away {redundants}, to leave a cantilever."
        if self.release.wall is None:
            template = "Take away {redundants}, to leave a simple span."
        why = paragraph(
            say(template, redundants=listing(map(described, self.sought))),
            self.release.wall is None
            and members[0].end - members[0].start != self.sheet.beam.length
            and "An overhang acts on the span as a couple at its end.",
        )
        lines = self.cases.load_lines({member: self._loads(member) for member in members})
        return Step("Release the beam, and put each load on it alone", [why, *lines], ["beam"])

    def _carried(self, reading: Reading) -> Worked:
        """How a place moves with the supports that are left, if they settle."""
        first, last = (_settlement(self.sheet, self.release.unknowns[k]) for k in (0, -1))
        start, end, root = reading.member
        if root is not None:
            return first if reading.kind == "deflection" else number(ZERO)
        if reading.kind == "slope":
            return (last - first) / number(end - start)
        if first.value == last.value:
            return first
        return first + (last - first) * number(reading.x - start) / number(end - start)

    def _allowed(self, unknown: Unknown, name: Var, way: Num) -> tuple[str, Expr, Linear]:
        """Why a released support may move, and EI times how far: written, and gathered."""
        flexure, sinks = self.cases.flexure, number(ZERO)
        template = "{point} does not turn, so its slopes add up to zero:"
        if not unknown.unit.couple:
            sinks = flexure.stiffened(_settlement(self.sheet, unknown))
            template = "{point} stays on its support, so its deflections add up to zero:"
        if sinks.value:
            template = "The deflections at {point} add up to its settlement:"
        if not unknown.restraint.stiffness:
            return template, sinks.shown, Linear({}, sinks.value)
        against = -way * (unknown.unit.couple or unknown.unit.across)
        gives = flexure.stiffened(Worked(name, ONE)) / number(unknown.restraint.stiffness)
        gives = gives.scaled(against)
        template = "The spring at {point} gives way by {name} over its stiffness:"
        return template, sinks.shown + gives.shown, Linear({name: gives.value}, sinks.value)

    def _stated(self, name: Var, working: Expr) -> Equation:
        sought = next(each for each in self.sought if each.name is name)
        return stated(self.sheet, Sought(name, sought.unit, name.value, sought.unknown), working)

    def fitting(self) -> Step:
        lines: list[Block] = []
        rows = []
        for unknown, way, redundant in zip(self.unknowns, self.ways, self.redundants, strict=True):
            (reading,) = redundant.readings
            lines += self.cases.add_settling(reading, self._carried(reading))
            written, movement = self.cases.movement(reading)
            template, allowed, limit = self._allowed(unknown, redundant.name, way)
            lines += [
                say(template, point=reading.tag, name=redundant.name),
                Equation(written, allowed),
            ]
            rows.append(_row(movement, limit))
        focus = [f"reaction-{unknown.support}" for unknown in self.unknowns]
        return Step("Make the beam fit its supports", lines + _solving(rows, self._stated), focus)


class _SimpleSpans:
    """The moment at an inner support is that just left of it: a couple there is a span's load."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.loads = sheet, loads_on(sheet)
        self.spans = rows_of_spans.spans_of(self.loads)
        self.members = [Member(span.start, span.end) for span in self.spans]
        supports = [self.spans[0].left, *(span.right for span in self.spans)]
        self.inner = [support.at for support in supports[1:-1]]
        held = [each.at for each in supports if each.TYPE == "fixed" or each.at in self.inner]
        self.names = {x: self._name(x) for x in held}
        # A moment in the far half of a symmetrical beam goes into the sums as its twin.
        self.twins = {x: x for x in held}
        if rows_of_spans.is_worked_by_halves(self.loads) and not any(map(self._couples_at, held)):
            self.twins = {x: min(x, sheet.beam.length - x) for x in held}
        redundants = {
            x: moment_redundant(sheet, x, self.members, self.names[twin])
            for x, twin in self.twins.items()
        }
        self.joints = [each for x, each in redundants.items() if self.twins[x] == x]
        readings = [reading for joint in self.joints for reading in joint.readings]
        self.cases = _Cases(sheet, list(redundants.values()), readings)

    def _couples_at(self, x: Num) -> Sequence[Point]:
        return self.loads.within(x, x, x).couples if x in self.inner else ()

    def _name(self, x: Num) -> Var:
        sheet, side = self.sheet, "right" if x == self.spans[0].start else "left"
        name = sheet.value_name(sheet.convention.moment_symbol, sheet.analysis.moment, x, side)
        return Var(name.base, name.below, above=name.above)

    def _known_couples(self, x: Num, *, left: bool) -> Sequence[Point]:
        """The couples on a span's left-hand or right-hand end, besides the redundant."""
        if x not in self.names:
            return end_couples(self.loads, x, left=left)
        return self._couples_at(x) if left else ()

    def releasing(self) -> Step:
        loads = {}
        for member, span in zip(self.members, self.spans, strict=True):
            first = self._known_couples(span.start, left=True)
            last = self._known_couples(span.end, left=False)
            loads[member] = span.loads.plus(couples=[*first, *last])
        why = paragraph(
            say(
                "Hinge the beam at its supports, so that each span is a simple span. That takes "
                "away the bending moment at each, which is positive sagging: {redundants}.",
                redundants=listing(self.names.values()),
            ),
            len(self.joints) < len(self.names)
            and "By symmetry, each in the right-hand half equals its twin in the left.",
            any(len(loads[m]) > len(s.loads) for m, s in zip(self.members, self.spans, strict=True))
            and "An overhang, or a couple at a support, acts on a span as a couple at its end.",
        )
        lines = self.cases.load_lines(loads)
        return Step("Release the beam, and put each load on it alone", [why, *lines], ["beam"])

    def _tilt(self, member: Member) -> Worked:
        span = self.spans[self.members.index(member)]
        return span.drop / span.length

    def _stated(self, name: Var, working: Expr) -> Equation:
        note = sense_of_moment(name.value)
        return Equation(name, working, name.value, unit=self.sheet.moment_unit, note=note)

    def fitting(self) -> Step:
        lines, rows = list(self.cases.flexure.lines()), []
        for joint in self.joints:
            for reading in joint.readings:
                lines += self.cases.add_settling(reading, self._tilt(reading.member))
            sides = [self.cases.movement(reading) for reading in joint.readings]
            template = "The beam has no hinge at {point}, so both spans have one slope there:"
            if len(sides) == 1:
                template = "{point} does not turn, so its slopes add up to zero:"
                sides.append((total([]), Linear({})))
            (left, first), (right, second) = sides
            lines += [say(template, point=joint.name.below), Equation(left, right)]
            rows.append(_row(first, second))
        lines += _solving(rows, self._stated)
        for x, twin in self.twins.items():
            if x != twin:
                self.names[x].value = self.names[twin].value
                lines.append(self._stated(self.names[x], self.names[twin]))
        return Step("Make the beam fit its supports", lines, ["beam"])

    def _sagging(self, x: Num, *, left: bool) -> Worked:
        """The bending moment just inside a span's left-hand or right-hand end."""
        own = number(self.names[x].value if x in self.names else ZERO)
        couples = self._known_couples(x, left=left)
        return summed([own, *(size.tidied().scaled(1 if left else -1) for _, size in couples)])

    def reactions(self) -> Step:
        moments = [
            [self._sagging(span.start, left=True), self._sagging(span.end, left=False)]
            for span in self.spans
        ]
        return rows_of_spans.reactions_step(self.sheet, self.spans, moments)
