"""Explains a wrong answer about a frame."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property

from beamlab.document.blocks import phrase
from beamlab.errors import BeamError
from beamlab.exercises.answers.comparing import agrees
from beamlab.exercises.frames.carrying import Carrier, before
from beamlab.exercises.frames.cuts import Cut, Side, unit_share
from beamlab.exercises.frames.hints import nudges
from beamlab.exercises.frames.joints import by_joints
from beamlab.exercises.frames.misreadings import (
    Misread,
    WrongReactions,
    misreadings,
    sideways_moment,
    sizes_in,
    wrong_reactions,
)
from beamlab.exercises.frames.setter import Setter
from beamlab.exercises.frames.statics import (
    SIDEWAYS,
    UPWARD,
    Part,
    Push,
    Statics,
    resolved,
    slopes,
    swapped,
)
from beamlab.exercises.marking import Carried, Script
from beamlab.exercises.mistakes import Outcome, fault
from beamlab.exercises.questions import Question
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.units import FORCE
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.loading import Loading
from beamlab.topics.frames.solver.quantities import FrameQuantity, quantity
from beamlab.topics.frames.solver.summary import FORCES

_OUT_OF_BALANCE = {
    SIDEWAYS: "Your reactions and the loads do not balance horizontally: {excess} is left over.",
    UPWARD: "Your reactions and the loads do not balance vertically: {excess} is left over.",
}
_AT_MIDDLE = (
    "That is the moment at the middle of the member. It peaks where the shear changes sign, and "
    "the moments at the member's ends move that place."
)
_OWN_REACTION = (
    "You have left out the reaction at {point}. A support on your side of the cut pushes on the "
    "frame, as a load does."
)
_FIXING = (
    "The moment at the fixed support is missing. It stops the frame turning there, so it gives a "
    "moment as well as two forces."
)


class FrameDiagnosis:
    """The mistakes on one frame, each worked through to the value that it gives."""

    def __init__(self, analysis: FrameAnalysis, setter: Setter) -> None:
        self.analysis, self.frame, self._found = analysis, analysis.frame, setter.found
        self._statics = Statics(analysis)
        self._carrier = Carrier(self._statics, setter)

    @cached_property
    def _misread(self) -> list[Misread]:
        return list(misreadings(self.analysis))

    @cached_property
    def _wrong_reactions(self) -> list[WrongReactions]:
        return list(wrong_reactions(self._statics))

    def carried(self, question: Question, script: Script) -> Iterator[Carried]:
        """The values that follow from the script's earlier errors."""
        return self._carrier.consequences(question, script)

    def implied(self, question: Question, script: Script) -> str:
        """What the student's reactions leave out of balance, or else the method."""
        asked = script.of_kind(script.questions, "reaction")
        if question in asked and all(each.key in script.given for each in asked):
            sizes = self._carrier.sizes(script, list(script.wrong))
            for balance, template in _OUT_OF_BALANCE.items():
                row, true = self._statics.row(balance), self.analysis.sizes
                excess = abs(sum(((sizes[k] - true[k]) * row[k] for k in row), ZERO))
                if question.target.which in row and float(excess) > question.margin:
                    return phrase(template, excess=self.frame.in_brief(excess, FORCE))
        return nudges(self._found(question), self.analysis)[-1]

    def outcomes(self, question: Question, script: Script) -> Iterator[Outcome]:
        """What each mistake gives, less those that the script's reactions rule out."""
        found = self._found(question)
        if question.target.kind == "reaction":
            yield from self._in_reaction(found)
        elif found.kind in FORCES:
            cut = Cut(found, self._statics)
            yield from self._at_section(cut, question)
            yield from self._from_elsewhere(cut, script)
            yield from self._in_free_body(cut, self._carrier.sizes(script, list(script.wrong)))
            yield from self._at_joints(cut, question, script)
        else:
            for made, other, _ in self._misread:
                with suppress(BeamError):
                    yield Outcome(made, quantity(found.key, other).value * found.factor)

    def _in_reaction(self, found: FrameQuantity) -> Iterator[Outcome]:
        assert found.unknown is not None
        share = unit_share(found, self.analysis)
        for made, other, _ in self._misread:
            yield Outcome(made, sizes_in(other, self.analysis)[found.unknown] * share)
        for made, sizes in self._wrong_reactions:
            yield Outcome(made, sizes[found.unknown] * share)
        if found.kind == "fixing":
            yield Outcome(fault("wall-moment-forgotten", _FIXING), ZERO)
        elif found.kind == "horizontal":
            yield Outcome(fault("thrust-left-out"), ZERO)

    def _fits(self, sizes: Sequence[Num], script: Script) -> bool:
        """Whether the reactions that the student gave are these."""
        own = self._carrier.sizes(script, list(script.given))
        return all(
            agrees(own[q.target.which], sizes[q.target.which], q.tolerance, q.margin)
            for q in script.of_kind(script.given, "reaction")
        )

    def _from_elsewhere(self, cut: Cut, script: Script) -> Iterator[Outcome]:
        """Mistakes that begin in the reactions."""
        true = self.analysis
        for made, other, _ in self._misread:
            if self._fits(sizes_in(other, true), script):
                yield Outcome(made, cut.value(other))
        for made, sizes in self._wrong_reactions:
            if not self._fits(sizes, script):
                continue
            remote = made._replace(is_remote=True)
            for side in cut.sides():
                yield Outcome(remote, cut.value(true, cut.from_reactions(side, sizes, true.sizes)))
            for visits in self._carrier.routes:
                tensions = by_joints(self._statics, visits, sizes, {})
                yield Outcome(remote, tensions.get(cut.member, cut.found.signed))

    def _in_free_body(self, cut: Cut, sizes: Sequence[Num]) -> Iterator[Outcome]:
        """Mistakes at the cut itself, made with the student's own reactions."""
        true = self.analysis
        for side in cut.sides():
            for made, other, is_in_loads in self._misread:
                if is_in_loads:
                    errors = cut.from_reactions(side, sizes, other.sizes)
                    yield Outcome(made, cut.value(other, errors))
            own = cut.from_reactions(side, sizes, true.sizes)
            for held, size in zip(true.unknowns, sizes, strict=True):
                if held.letter in side.part.letters:
                    missing = self._statics.reaction(held, -size * side.way)
                    made = fault("reaction-left-out", _OWN_REACTION, point=held.letter)
                    if held.restraint.kind == "horizontal":
                        made = fault("thrust-left-out")
                    elif held.restraint.kind == "moment":
                        made = fault("wall-moment-forgotten", _FIXING)
                    yield Outcome(made, cut.value(true, [*own, missing]))
            if cut.kind == "moment" and not cut.found.extreme:
                couple = Push(ZERO, ZERO, clockwise=-self._sideways(cut, side) * side.way)
                yield Outcome(fault("horizontal-load-arm"), cut.value(true, [*own, couple]))

    def _sideways(self, cut: Cut, side: Side) -> Num:
        """The moment about a cut of the horizontal loads in a free body."""
        letters, members = side.part
        if cut.x == (cut.bar.length if side.way > 0 else 0):
            members |= {cut.member}
        return sideways_moment(
            self._statics.loads(Part(letters, members)), cut.bar.point_at(cut.x)[1]
        )

    def _at_section(self, cut: Cut, question: Question) -> Iterator[Outcome]:
        """The right free body, misread."""
        found, curve = cut.found, self.analysis.curve(cut.member, cut.kind)
        if not found.extreme and 0 < cut.x < cut.bar.length:
            yield Outcome(fault("wrong-side-of-jump"), sum(curve.sides(cut.x)) - found.signed)
        if cut.kind == "moment":
            yield from self._in_moment(cut)
            return
        if cut.kind == "axial" and not question.target.by_size:
            yield Outcome(fault("tension-for-compression"), -found.value)
        if not found.extreme:
            yield from self._in_resolving(cut)

    def _in_moment(self, cut: Cut) -> Iterator[Outcome]:
        found, bar, frame = cut.found, cut.bar, self.frame
        if found.extreme and 0 < cut.x < bar.length:
            middle = self.analysis.curve(cut.member, "moment").at(bar.length / 2)
            yield Outcome(fault("peak-at-midspan", _AT_MIDDLE), middle)
        if found.extreme or not found.letter:
            return
        if len(frame.meeting[found.letter]) > 1:
            yield Outcome(fault("corner-as-pin", point=found.letter), ZERO)
        if not self.analysis.redundancy:
            return
        ends = frame.meeting[found.letter]
        for member, side in (end for end in ends if frame.member_loads[end[0]]):
            if member == cut.member:
                yield Outcome(fault("corner-as-wall"), self._fixed_end_moment(member, side))
            elif len(ends) == 2:
                # The moment goes round a corner, with its sign if the members run the same way.
                way = -1 if ends[0][1] == ends[1][1] else 1
                yield Outcome(fault("corner-as-wall"), way * self._fixed_end_moment(member, side))

    def _fixed_end_moment(self, member: int, side: int) -> Num:
        bar = self.frame.bars[member]
        turns = Loading(bar, self.frame.beams[member]).end_turns
        return (2 * turns[1 - side] - 4 * turns[side]) / bar.length

    def _in_resolving(self, cut: Cut) -> Iterator[Outcome]:
        bar, push = cut.bar, cut.resultant()
        if not self.frame.is_link(cut.member):
            other = {"axial": "shear", "shear": "axial"}[cut.kind]
            size = resolved([push], bar, cut.x, bar.axis)[other]
            yield from (Outcome(fault("axial-and-shear-swapped"), way * size) for way in (1, -1))
        if not slopes(bar):
            return
        for part in filter(None, (push.right, push.up)):
            made = fault("force-not-resolved", member=bar.label)
            yield from (Outcome(made, way * part) for way in (1, -1))
        if not self.frame.is_truss:
            value = resolved([push], bar, cut.x, swapped(bar))[cut.kind]
            way = cut.shear_sign if cut.kind == "shear" else 1
            yield Outcome(fault("sine-for-cosine"), value * way)

    def _at_joints(self, cut: Cut, question: Question, script: Script) -> Iterator[Outcome]:
        """Mistakes at the joints of a truss, made with the student's own earlier answers."""
        sizes = self._carrier.sizes(script, list(script.wrong))
        own = self._carrier.tensions(script, before(question, script))
        for visits in self._carrier.routes:
            tensions = by_joints(self._statics, visits, sizes, own, swapped)
            yield Outcome(fault("sine-for-cosine"), tensions.get(cut.member, cut.found.signed))
            for index, held in enumerate(self.analysis.unknowns):
                if held.restraint.kind == "horizontal" and sizes[index]:
                    fewer = [*sizes[:index], ZERO, *sizes[index + 1 :]]
                    tensions = by_joints(self._statics, visits, fewer, own)
                    made = fault("thrust-left-out")
                    yield Outcome(made, tensions.get(cut.member, cut.found.signed))
