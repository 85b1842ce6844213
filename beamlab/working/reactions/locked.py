"""A continuous beam as members and joints: locked at first, and at last with its end moments."""

from collections.abc import Collection, Iterator
from functools import cached_property

from beamlab.document.blocks import Block, Equation, Figure, Step, Words, paragraph, say
from beamlab.maths.expression import Var
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.compatibility import stretch_at
from beamlab.solver.figures.joints import EndMoments, Joints
from beamlab.working.bending.acting import loads_on, opposite
from beamlab.working.bending.worked import Worked, number
from beamlab.working.context import Sheet, sense_of_moment
from beamlab.working.reactions import spans as rows_of_spans
from beamlab.working.reactions.joints.distribution import Moments
from beamlab.working.reactions.joints.fixed_ends import FixedEnds, Loads
from beamlab.working.reactions.joints.skeleton import End, Member, Notation, Skeleton
from beamlab.working.reactions.spans import Span

# A beam of more spans than this has no room for its end moments in a figure.
_MOST_DRAWN = 5


def rotation_letter(sheet: Sheet) -> str:
    """The letter of a clockwise rotation, which is not the slope's if that is anticlockwise."""
    is_free = sheet.convention.deflection_sign > 0 and "θ" not in sheet.beam.reader.symbols
    return "θ" if is_free else "φ"


class Locked:
    """The beam's `skeleton`, and its loads as `fixed` end moments and `couples` on the joints.

    Of a symmetrical beam only the left-hand half is worked.
    """

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.loads = sheet, loads_on(sheet)
        self.spans = rows_of_spans.spans_of(self.loads)
        self.is_halved = rows_of_spans.is_worked_by_halves(self.loads)
        convention = sheet.convention
        taken = {convention.shear_symbol, convention.moment_symbol, convention.axial_symbol}
        taken |= set(sheet.beam.reader.symbols)
        self.notation = Notation(
            sheet.moment_unit, convention.moment_symbol, convention.load_symbol, taken
        )
        worked = [span for span in self.spans if not self._is_in_far_half(span.start)]
        self.members = [(self._member(span), span) for span in worked]
        self.supports = [self.spans[0].left, *(span.right for span in self.spans)]

    def _is_in_far_half(self, x: Num) -> bool:
        """Whether a place is at or beyond a line of symmetry."""
        return self.is_halved and 2 * x >= self.sheet.beam.length

    def _member(self, span: Span) -> Member:
        sheet = self.sheet
        is_mirrored = self.is_halved and span.start + span.end == sheet.beam.length
        rigidity = stretch_at(sheet.analysis.rigidity, span.start).value
        letters = sheet.letter(span.start), sheet.letter(span.end)
        return Member(*letters, span.length.value, rigidity, is_mirrored=is_mirrored)

    @cached_property
    def _overhangs(self) -> dict[End, Worked]:
        """The moment that holds up each overhang, other than one that a wall holds."""
        sheet, found = self.sheet, {}
        for support, tip in ((self.supports[0], ZERO), (self.supports[-1], sheet.beam.length)):
            beyond = rows_of_spans.overhang(self.loads, support.at, left=not tip)
            if len(beyond) and support.TYPE != "fixed" and not self._is_in_far_half(support.at):
                end = End(sheet.letter(support.at), sheet.letter(tip))
                found[end] = opposite(beyond.turning(support.at))
        return found

    @cached_property
    def skeleton(self) -> Skeleton:
        """A support on a line of symmetry cannot turn, and so counts as a wall."""
        sheet = self.sheet
        walls = [
            sheet.letter(support.at)
            for support in self.supports
            if support.TYPE == "fixed" or (self.is_halved and 2 * support.at == sheet.beam.length)
        ]
        points = [point.letter for point in sheet.points]
        members = [member for member, _ in self.members]
        return Skeleton(points, members, walls, list(self._overhangs))

    @cached_property
    def couples(self) -> dict[str, Num]:
        """The clockwise couple on each joint that has one."""
        found: dict[str, Num] = {}
        for at, size in self.loads.couples:
            if (joint := self.sheet.letter(at)) in self.skeleton.joints:
                found[joint] = found.get(joint, ZERO) + size.value
        return found

    def fixed_ends(self, *, settled: bool) -> FixedEnds:
        """The fixed-end moments of the loads, and if `settled` of the settlements too."""
        fixed = FixedEnds(self.notation)
        for member, span in self.members:
            loads, drop = span.loads, span.drop
            if settled and drop.value:
                name = Var(self.notation.letter("Δ", "d"), span.letters(), drop.value)
                fixed.lines.append(drop.line(name, unit=self.sheet.length_unit))
            else:
                drop = number(ZERO)
            fixed.add(
                member, Loads(loads.forces, loads.couples, loads.spreads, span.start, drop.value)
            )
        for end, moment in self._overhangs.items():
            fixed.add_sum(end, moment, "holds up the overhang, by statics")
        return fixed

    def locking_step(self, fixed: FixedEnds, *, settled: bool) -> Step:
        """Every joint is locked, and each span is a fixed beam."""
        why = paragraph(
            "Lock every joint against turning, so that each span is built in at both ends.",
            "The moment on the end of a span is positive clockwise, and its first letter is the "
            "end that it acts on.",
            "A span's first end is its left-hand one.",
            self.is_halved and "The beam is symmetrical, so work only its left-hand half.",
            self.is_halved
            and len(self.spans) % 2 == 0
            and "The middle support does not turn, so it stays locked.",
        )
        lines: list[Block] = [why]
        caption = "Every joint locked, and the fixed-end moments on each span."
        supports = [self.sheet.letter(each.at) for each in self.supports if each.TYPE != "fixed"]
        lines += self.figures(caption, fixed.moments, fixed.moments, supports, settled=settled)
        lines += self.loads.heights(*(support.at for support in self.supports))
        lines += fixed.blocks()
        lines += self._couple_lines()
        return Step("Lock the joints and find the fixed-end moments", lines, ["beam"])

    def _couple_lines(self) -> Iterator[Words]:
        for joint, couple in self.couples.items():
            sizes = [size for at, size in self.loads.couples if self.sheet.letter(at) == joint]
            name = Var(self.notation.letter("C", "T"), joint, couple)
            yield say(
                "The couple at {joint} acts on the joint, and the end moments there must add up "
                "to it: {couple}.",
                joint=joint,
                couple=sum(sizes, number(ZERO)).line(name, unit=self.sheet.moment_unit),
            )

    def end_moments(self, moments: Moments) -> list[EndMoments]:
        """The clockwise moments on the ends of every span, the far half's by symmetry."""
        found = []
        for member, span in self.members:
            first, last = moments[member.ends[0]], moments[member.ends[-1]]
            found.append(
                EndMoments(span.start, span.end, first, -last if member.is_mirrored else last)
            )
        for span in self.spans[len(found) :]:
            twin = found[len(self.spans) - 1 - len(found)]
            found.append(EndMoments(span.start, span.end, -twin.last, -twin.first))
        return found

    def figures(
        self,
        caption: str,
        fixed: Moments,
        moments: Moments,
        locked: Collection[str] = (),
        before: Moments | None = None,
        *,
        settled: bool = True,
    ) -> list[Figure]:
        """The beam under some end moments with some joints `locked`, unless it is too long."""
        if len(self.spans) > _MOST_DRAWN:
            return []
        sheet = self.sheet
        clamps = {each.at for each in self.supports if sheet.letter(each.at) in locked}
        if self.is_halved:
            clamps |= {sheet.beam.length - x for x in clamps}
        subject = Joints(
            sheet.analysis,
            self.loads.as_loads,
            clamps,
            self.end_moments(moments),
            self.end_moments(fixed),
            self.end_moments(before or moments),
            settled,
        )
        return [Figure(subject, caption)]

    @cached_property
    def _free_reactions(self) -> list[float]:
        """What each support would carry if the spans had no end moments."""
        loads, last = self.loads, len(self.spans)
        found = [float(loads.within(s.at, s.at, s.at).total().value) for s in self.supports]
        for index, left in ((0, True), (last, False)):
            beyond = rows_of_spans.overhang(loads, self.supports[index].at, left=left)
            found[index] += float(beyond.total().value)
        for index, span in enumerate(self.spans):
            far = float(span.loads.turning(span.start).value / span.length.value)
            found[index] += float(span.loads.total().value) - far
            found[index + 1] += far
        return found

    def reactions(self, moments: Moments) -> list[float]:
        """The upward reactions that some end moments lead to, for seeing if they have settled."""
        found = list(self._free_reactions)
        for index, (start, end, first, last) in enumerate(self.end_moments(moments)):
            shear = float(first + last) / float(end - start)
            found[index] -= shear
            found[index + 1] += shear
        return found

    def support_moment_lines(self, moments: Moments) -> Iterator[Block]:
        """The bending moment at each support, from an end moment beside it."""
        sheet, symbol, said = self.sheet, self.notation.moment, set[str]()
        lines = []
        for member, span in self.members:
            sides = [(span.start, "right", 1), (span.end, "left", -1)]
            for end, (x, side, way) in zip(member.ends, sides, strict=False):
                name = sheet.value_name(symbol, sheet.analysis.moment, x, side)
                if str(name) in said or not moments[end]:
                    continue
                said.add(str(name))
                # A table's total is this value to its printed figures, so it is not found again.
                sheet.is_new("value", str(name), float(name.value))
                name.value, own = way * moments[end], Var(symbol, end.name, moments[end])
                sides_of_line = (name, own if way > 0 else -own, name.value)
                note = sense_of_moment(name.value)
                lines.append(Equation(*sides_of_line, unit=sheet.moment_unit, note=note))
        if lines:
            yield say(
                "A clockwise moment sags the left-hand end of a span, and hogs its right-hand end. "
                "So the bending moments at the supports are:"
            )
        yield from lines

    def reactions_step(self, moments: Moments) -> Step:
        """Each span's free body under its end moments, and the reactions."""
        sagging = [[number(each.first), number(-each.last)] for each in self.end_moments(moments)]
        return rows_of_spans.reactions_step(self.sheet, self.spans, sagging)
