"""A frame's end moments by slope-deflection, with an equation for each joint and each sway."""

from collections.abc import Iterator
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, listing, paragraph, say
from beamlab.maths.expression import Expr, Var, product, total
from beamlab.maths.numbers import Num
from beamlab.model.units import RIGIDITY, RIGIDITY_BY_LENGTH
from beamlab.topics.frames.solver.summary import shows_movement
from beamlab.topics.frames.working.actions import TURNING
from beamlab.topics.frames.working.facts import Calc, Draft, Fact, added, passage, shortened
from beamlab.topics.frames.working.joints.end_moments import ByEndMoments
from beamlab.topics.frames.working.joints.sways import Sway
from beamlab.topics.frames.working.loading import Loads
from beamlab.topics.frames.working.sheet import FrameSheet
from beamlab.working.bending.simultaneous import Row
from beamlab.working.reactions.joints.rotations import Linear, Rotations, combined


class _Unknown(NamedTuple):
    """A sway, with how far a unit of it turns each member."""

    name: Var
    sway: Sway
    turns: dict[int, Fact]


class BySlopeDeflection(ByEndMoments):
    """The slope-deflection equations. With no real EI, the unknowns are EI times movements."""

    def __init__(self, sheet: FrameSheet, loads: Loads, root: str = "") -> None:
        super().__init__(sheet, loads, root)
        self._is_scaled = not shows_movement(sheet.analysis) and not self.locked.linkage.settles
        self._sways = list(self._unknown_sways())

    def turning(self) -> Iterator[Draft]:
        sheet = self.sheet
        if self._sways:
            yield self._sway_draft()
        if not self.skeleton.joints and not self._sways:
            sentence = say(
                "No joint can turn or sway, so the fixed-end moments are the end moments."
            )
            same = passage([sentence], [self.locking])
            fixed = {end: self.fixed.moments[end] for end in self.skeleton.ends}
            yield Draft("Read off the end moments", [same, *self.keep(fixed, same)], ["frame"])
            return
        chords = {
            member: Linear(
                {each.name: each.turns[k].value for each in self._sways if k in each.turns}
            )
            for k, member in self.locked.members.items()
            if any(k in each.turns for each in self._sways)
        }
        # The results' θ is anticlockwise in a convention that has deflections upward.
        letter = self.notation.letter("θ", "φ")
        if sheet.convention.deflection_sign < 0:
            letter = self.notation.letter("φ", "ω")
        rotations = Rotations(
            self.skeleton,
            self.notation,
            self.fixed.moments,
            self.couples,
            chords,
            letter,
            self._is_scaled,
        )
        turns = [turn for each in self._sways for turn in each.turns.values()]
        members = passage(rotations.member_lines(), [self.locking, *turns])
        yield Draft(
            "Write the slope-deflection equations", [self._unknowns(rotations), members], ["frame"]
        )
        rows = list[Row]()
        swaying = [self._sway_equation(each, rotations, rows) for each in self._sways]
        joints = passage(rotations.joint_lines(self._stated, rows), [members, *swaying])
        if swaying:
            words = say(
                "Give the hinged frame a unit sway. The end moments and the loads do no work on "
                "it in all. For upright columns, this is the balance of horizontal forces on a "
                "storey. Its terms are gathered in the next step, after the joints' equations."
            )
            yield Draft("Write the equation for each sway", [words, *swaying], ["frame"])
        yield Draft("Balance the joints, and solve", [joints], ["frame"])
        self._record(rotations, joints)
        lines = passage(rotations.moment_lines(), [joints])
        moments = {end: shortened(value) for end, value in rotations.moments.items()}
        words = say("Put these back into each end's equation.")
        yield Draft("Find the end moments", [words, lines, *self.keep(moments, lines)], ["frame"])

    def _scaled(self, letter: str) -> str:
        return f"EI{letter}" if self._is_scaled else letter

    def _unknown_sways(self) -> Iterator[_Unknown]:
        sheet, leaders = self.sheet, self.locked.sways
        for number, leader in enumerate(leaders, 1):
            tag = str(number) if len(leaders) > 1 else ""
            sway, turns = Sway(sheet, self.locked.linkage, leader, tag), {}
            for index in self.locked.core:
                if drop := sway.drop(index):
                    below = ",".join(filter(None, [sheet.frame.bars[index].label, tag]))
                    name = Var(self.notation.letter("ψ", "ρ"), below, bar=True)
                    turns[index] = (drop / sheet.slopes[index].length).in_numbers().found(name)
            yield _Unknown(Var(self._scaled(self.notation.letter("Δ", "D")), tag), sway, turns)

    def _sway_draft(self) -> Draft:
        turn = self.notation.letter("ψ", "ρ")
        words = say(
            "With a hinge at every joint the frame could sway. A sway turns a member clockwise by "
            "{turn}: how far its end moves past its start, across it, over its length. {unit} is "
            "that for a sway of 1.",
            turn=Var(turn),
            unit=Var(turn, bar=True),
        )
        items: list[Block | Fact] = [words]
        for name, sway, turns in self._sways:
            assert sway.leader is not None
            letter, axis = sway.leader
            template = "Let {name} be how far {point} moves to the right, and take it as 1."
            if axis:
                template = "Let {name} be how far {point} moves upward, and take it as 1."
            plain = Var(name.base.removeprefix("EI"), name.below)
            items += [say(template, name=plain, point=letter), sway.figure(plain), sway.lines]
            items += turns.values()
        return Draft("Find how the frame can sway", items, ["frame"])

    def _unknowns(self, rotations: Rotations) -> Block:
        names = [*rotations.unknowns.values(), *(each.name for each in self._sways)]
        return paragraph(
            say("The unknowns are {names}.", names=listing(names)),
            "Rotations are clockwise.",
            self._is_scaled and say("Each rigidity is put in as a multiple of {EI}.", EI=Var("EI")),
        )

    def _sway_equation(self, unknown: _Unknown, rotations: Rotations, rows: list[Row]) -> Fact:
        """The lines for one sway. Its row is added to the `rows`."""
        names, forms, parts = [], [], list[tuple[Num, Linear]]()
        for index, member in self.locked.members.items():
            if turn := unknown.turns.get(index):
                names.append(
                    product(total(rotations.names[end] for end in member.ends), turn.value)
                )
                forms.append(
                    product(total(rotations.forms[e].shown for e in member.ends), turn.value)
                )
                parts += [(turn.value, rotations.forms[end]) for end in member.ends]
        work = self._load_work(unknown)
        lines: list[Block] = []
        if work.shown.children:
            name = Var(self.notation.letter("U", "E"), unknown.name.below)
            lines += work.in_numbers().found(name, note="the work of the loads").blocks
        terms, constant = combined(parts, work.value)
        order = [*rotations.unknowns.values(), *(each.name for each in self._sways)]
        rows.append(Row({name: terms[name] for name in order if name in terms}, -constant))
        lines += [Equation(total([*sum_, work.value]), 0) for sum_ in (names, forms)]
        return passage(lines, work.uses)

    def _load_work(self, unknown: _Unknown) -> Calc:
        """A load goes with its member's start, and turns with it. An overhang just goes along."""
        frame, linkage, terms = self.sheet.frame, self.locked.linkage, []
        actions = list(self.loads.actions)
        for index, side in self.locked.overhangs.items():
            actions += self.case.end_actions(index, 1 - side)
        for action in actions:
            letter, member = action.letter, action.member or 0
            if not letter and member in linkage.members:
                start = frame.bars[member].start
                letter = start.letter
                if turn := unknown.turns.get(member):
                    terms.append(action.term(TURNING, start) * turn.calc)
            if letter in linkage.letters:
                terms.append(action.size * unknown.sway.towards(letter, action.way))
        return added(terms)

    def _stated(self, name: Var, working: Expr) -> Equation:
        frame, is_sway = self.sheet.frame, any(name is each.name for each in self._sways)
        unit = self.sheet.length_unit if is_sway else "rad"
        if self._is_scaled:
            unit = frame.unit(RIGIDITY_BY_LENGTH if is_sway else RIGIDITY)
        return Equation(name, working, name.value, unit=unit, keep_fraction=True)

    def _record(self, rotations: Rotations, lines: Fact) -> None:
        """Keep the movements that were found, for a question that asks for one."""
        for joint, name in rotations.unknowns.items():
            self.movements["slope", joint] = Fact(name, shortened(name.value), [lines])
        for letter in () if self.locked.linkage.settles else self.locked.linkage.letters:
            moving = [each for each in self._sways if (letter, 0) in each.sway.shape]
            if len(moving) == 1 and moving[0].sway.shape[letter, 0] == 1:
                name = moving[0].name
                self.movements["sway", letter] = Fact(name, shortened(name.value), [lines])
