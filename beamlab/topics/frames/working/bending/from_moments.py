"""The rest of a frame's forces once its end moments are known: shears, axial forces, reactions."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from beamlab.document.blocks import Block, Equation, Figure, Words, listing, paragraph, phrase, say
from beamlab.maths.expression import Var
from beamlab.topics.frames.working.actions import HORIZONTAL, VERTICAL, Action, Spot
from beamlab.topics.frames.working.bending.compatibility import Compatibility
from beamlab.topics.frames.working.bending.work import Work
from beamlab.topics.frames.working.facts import (
    Calc,
    Draft,
    Fact,
    added,
    led,
    needed_for,
    plain,
    pruned,
)
from beamlab.topics.frames.working.loading import Loads, length_between, shapes_of, sixths_of
from beamlab.topics.frames.working.sheet import FrameSheet
from beamlab.topics.frames.working.statics.apart import check_lines, member_parts
from beamlab.topics.frames.working.statics.bodies import joint_figure, member_figure
from beamlab.topics.frames.working.statics.case import Case
from beamlab.topics.frames.working.statics.layout import Layout, Node, Tie
from beamlab.topics.frames.working.statics.planning import Plan
from beamlab.topics.frames.working.statics.walking import Walk


class FromMoments:
    """Works the members that are not `overhangs`. Those are walked first, in `case`."""

    def __init__(self, sheet: FrameSheet, loads: Loads, overhangs: Collection[int] = ()) -> None:
        self.sheet, self.loads = sheet, loads
        self.members = [k for k in range(len(sheet.frame.bars)) if k not in overhangs]
        self.layout = Layout(sheet, self.members, is_pin_jointed=True)
        self.case = Case(Plan(self.layout), loads)

    def drafts(
        self,
        moments: Mapping[int, tuple[Calc, Calc]],
        lead: Words,
        known: Mapping[Tie, Fact] | None = None,
    ) -> Iterator[Draft]:
        """From the diagram's value at each end of the members that bend, and any `known` ties."""
        for member, ends in moments.items():
            yield self._member_draft(member, ends, lead)
        loads, known = self._on_joints(), dict(known or {})
        items: list[Block | Fact] = []
        if self.layout.redundants(known):
            sharing = Compatibility(self.layout, loads, Work(self.sheet, is_uniform=True), known)
            yield from self._sharing_drafts(sharing)
            known = sharing.given()
            items += [known[tie] for tie in sharing.redundants]
        joints = Case(Plan(self.layout, list(known)), loads, known)
        items += [fact for move in joints.plan.moves for fact in joints.make(move)]
        self.case.ties = joints.ties
        words = say(
            "Each joint balances its loads and the shears of its members. What is left over is "
            "taken by their axial forces, or by a support."
        )
        items += led(
            [say("A load along a member changes its axial force:")], self.case.pull_links()
        )
        axial = [f"axial-{member}" for member in self.members]
        title = "Balance the joints for the axial forces and the reactions"
        yield Draft(title, [words, self._joints_figure(), *items], ["reactions", *axial])
        if not self.sheet.is_partial:
            yield from self._check()

    def _joints_figure(self) -> Figure:
        """The first joint at which members meet, as a pattern for the rest."""
        meeting = self.sheet.frame.meeting
        letter = next((letter for letter, ends in meeting.items() if len(ends) > 1), min(meeting))
        return joint_figure(self.case, Node(letter))

    def _sharing_drafts(self, sharing: Compatibility) -> Iterator[Draft]:
        names = listing(
            Equation(Var(n.base, n.below), Var(t.base, t.below)) for t, n in sharing.names.items()
        )
        words = paragraph(
            "The joints have more unknown forces than equations, and members that cannot change "
            "in length do not say how to share them.",
            say(
                "Give every member the same {EA}, and use the force method on the axial forces "
                "alone, with {names}.",
                EA=Var("EA"),
                names=names,
            ),
        )
        drafts = sharing.drafts()
        drafts = pruned(drafts, needed_for(sharing.sizes.values()))
        items = [item for draft in drafts for item in draft.items if not isinstance(item, Figure)]
        yield Draft("Share the axial forces that bending leaves open", [words, *items], ["frame"])

    def turning(self, member: int) -> Calc:
        """The anticlockwise moment of a member's own loads about its end, as it is read."""
        sheet, length = self.sheet, self.sheet.frame.bars[member].length
        terms = []
        for point in self.loads.points.get(member, ()):
            terms += [point.across * length_between(sheet, member, point.x, length), -point.couple]
        for spread in self.loads.spreads.get(member, ()):
            if spread.direction == "across":
                width = length_between(sheet, member, spread.start, spread.end)
                beyond = length_between(sheet, member, spread.end, length)
                for height, sixths in shapes_of(spread.first, spread.last):
                    terms.append(height * width * (beyond + sixths_of(width, 6 - sixths)))
        return added(terms)

    def _member_draft(self, member: int, ends: tuple[Calc, Calc], lead: Words) -> Draft:
        sheet, case, bar = self.sheet, self.case, self.sheet.frame.bars[member]
        walk = case.walks[member] = Walk(sheet, member, 0, self.loads, case.naming)
        first, last = (
            moment.found(walk.end_name("moment", side), sheet.moment_unit)
            for side, moment in enumerate(ends)
        )
        turning, loaded = self.turning(member), []
        if turning:
            note = phrase("the moment of its loads about {point}", point=bar.end.letter)
            name = Var(sheet.letter("T", "G", "J"), bar.label)
            loaded = [turning.in_numbers().found(name, sheet.moment_unit, note)]
        lever = added([last.calc, -first.calc, *(fact.calc for fact in loaded)])
        shear = lever.directed(sheet.convention.shear_sign) / sheet.slopes[member].length
        note = phrase("moments about {point}", point=bar.end.letter)
        start = shear.found(walk.end_name("shear", 0), sheet.force_unit, note)
        walk.run("shear", start)
        walk.run("moment", first, last)
        figure = member_figure(case, member, ("shear", "moment"))
        items: list[Block | Fact] = [sheet.signs, lead, first, last, figure, *loaded, start]
        items += walk.take()
        title = phrase("Find the shear and the moment in {member}", member=bar.label)
        return Draft(title, items, member_parts(member, ("shear", "moment")))

    def _on_joints(self) -> Loads:
        """All that acts on the joints but the axial forces at the members' starts."""
        case = self.case
        actions = [each for each in self.loads.actions if each.letter]
        for member in case.walks:
            actions += [action for side in (0, 1) for action in case.end_actions(member, side)]
        for member in self.members:
            end, along = self.sheet.frame.bars[member].end, self.sheet.slopes[member].along
            actions += [
                Action(size, along, Spot.of(end), end.letter) for size in self._along(member)
            ]
        return replace(self.loads, actions=actions, resultants=[])

    def _along(self, member: int) -> Iterator[Calc]:
        yield from (point.along for point in self.loads.points.get(member, ()))
        for spread in self.loads.spreads.get(member, ()):
            if spread.direction == "along":
                mean = spread.first
                if spread.first.value != spread.last.value:
                    mean = (spread.first + spread.last) / plain(2)
                yield mean * length_between(self.sheet, member, spread.start, spread.end)

    def _check(self) -> Iterator[Draft]:
        points, actions = self.sheet.frame.points, []
        for tie, fact in self.case.ties.items():
            if tie.kind == "reaction":
                spot = Spot.of(points[tie.acts[0][0].letter])
                actions.append(Action(fact.calc, tie.way, spot, part=tie.part))
        lines = list(check_lines([*actions, *self.loads.actions], (HORIZONTAL, VERTICAL)))
        if lines:
            words = say(
                "The reactions were found joint by joint. Together they must balance the loads."
            )
            yield Draft("Check the whole frame", [words, *lines], ["reactions"])
