"""The values on a frame that follow rightly from a student's own earlier errors."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import takewhile
from typing import NamedTuple

from beamlab.exercises.answers.comparing import agrees
from beamlab.exercises.frames.cuts import Cut, Side, unit_share
from beamlab.exercises.frames.joints import Visit, by_joints, route
from beamlab.exercises.frames.setter import Setter
from beamlab.exercises.frames.statics import SIDEWAYS, UPWARD, Statics, behind
from beamlab.exercises.marking import Carried, Script
from beamlab.exercises.questions import Question
from beamlab.maths.numbers import ZERO, Num
from beamlab.topics.frames.solver.summary import FORCES

_ROUNDED = 0.005
# The order in which reactions are found: by statics. Redundants are found from the other end.
_KINDS = ("inclined", "vertical", "horizontal", "moment")


class _Section(NamedTuple):
    """The last question of each kind on a member, whose `way` is -1 if it is walked backward."""

    member: int
    way: int
    latest: Mapping[str, Question]


def _traced(keys: Sequence[str], value_of: Callable[[Sequence[str]], Num]) -> Iterator[Carried]:
    """The value that some wrong answers lead to, with those of them that matter."""
    if keys:
        value = value_of(keys)
        used = [key for key in keys if value_of([k for k in keys if k != key]) != value]
        if used:
            yield Carried(tuple(used), value)


class Carrier:
    """An answer follows only from earlier ones, so that one error is always the student's own."""

    def __init__(self, statics: Statics, setter: Setter) -> None:
        self.statics, self.analysis, self.frame = statics, statics.analysis, statics.frame
        self._found = setter.found

    @cached_property
    def routes(self) -> list[list[Visit]]:
        """The method of joints from each support, if this is a truss."""
        if not self.frame.is_truss:
            return []
        return [route(self.frame, support.at) for support in self.frame.supports[:2]]

    def sizes(self, script: Script, keys: Sequence[str]) -> list[Num]:
        """The reactions, with the student's own for any among these keys."""
        sizes = list(self.analysis.sizes)
        for question in script.of_kind(keys, "reaction"):
            share = unit_share(self._found(question), self.analysis)
            sizes[question.target.which] = script.given[question.key] / share
        return sizes

    def tensions(self, script: Script, keys: Sequence[str]) -> dict[int, Num]:
        """The student's own forces in the members of a truss."""
        asked = ((self._found(q), q.key) for q in script.of_kind(keys, "axial"))
        return {
            found.member: script.given[key]
            for found, key in asked
            if found.member is not None and not found.extreme
        }

    def consequences(self, question: Question, script: Script) -> Iterator[Carried]:
        """Each value that would follow from wrong answers, with their keys."""
        if question.target.kind == "reaction":
            yield from self._by_balance(question, script)
        elif question.target.kind in FORCES:
            cut, earlier = Cut(self._found(question), self.statics), before(question, script)
            reactions = [q.key for q in script.of_kind(script.wrong, "reaction")]
            for side in cut.sides():
                yield from _traced(reactions, partial(self._at_cut, cut, side, script))
            for visits in self.routes:
                for keys in ([key for key in earlier if key in script.wrong], reactions):
                    yield from _traced(keys, partial(self._at_joint, cut, visits, script, earlier))
            if not self.frame.is_truss:
                yield from self._along_members(cut, script, earlier)

    def _turn(self, unknown: int) -> tuple[int, int]:
        """When a reaction is found. Moments about the first support give the last one's first."""
        place = _KINDS.index(self.analysis.unknowns[unknown].restraint.kind)
        return -place if self.analysis.redundancy else place, -unknown

    def _by_balance(self, question: Question, script: Script) -> Iterator[Carried]:
        statics, target, true = self.statics, question.target, self.analysis.sizes
        wrong = [q for q in script.of_kind(script.wrong, "reaction") if q is not question]
        own, sizes = script.wrong[question.key], self.sizes(script, list(script.wrong))
        for balance in (SIDEWAYS, UPWARD, *statics.hinges(), *statics.whole()):
            row = statics.row(balance)
            others = [q for q in wrong if q.target.which in row]
            unknowns = {q.target.which for q in others}
            if target.which not in row or not others:
                continue
            if max(map(self._turn, unknowns)) >= self._turn(target.which):
                continue
            # Two reactions that are swapped balance, but neither was found from the other.
            if balance == UPWARD and any(agrees(own, q.target.value, _ROUNDED) for q in others):
                continue
            excess = sum((sizes[k] - true[k]) * row[k] for k in unknowns)
            change = excess / row[target.which] * unit_share(self._found(question), self.analysis)
            yield Carried(tuple(q.key for q in others), target.value - change)

    def _at_cut(self, cut: Cut, side: Side, script: Script, keys: Sequence[str]) -> Num:
        errors = cut.from_reactions(side, self.sizes(script, keys), self.analysis.sizes)
        return cut.value(self.analysis, errors)

    def _at_joint(
        self, cut: Cut, visits: list[Visit], script: Script, earlier: list[str], keys: Sequence[str]
    ) -> Num:
        own = self.tensions(script, keys)
        if own:
            own |= self.tensions(script, [key for key in earlier if key not in script.wrong])
        tensions = by_joints(self.statics, visits, self.sizes(script, keys), own)
        return tensions.get(cut.member, cut.found.signed)

    def _neighbours(self, member: int) -> Iterator[tuple[int, int]]:
        """A member and those that it alone meets, each with -1 if that is walked the other way."""
        yield member, 1
        for side, joint in enumerate(self.frame.bars[member].ends):
            others = [end for end in self.frame.meeting[joint.letter] if end[0] != member]
            if len(others) == 1:
                ((other, near),) = others
                yield other, -1 if near == side else 1

    def _along_members(self, cut: Cut, script: Script, earlier: list[str]) -> Iterator[Carried]:
        """An error at one section stays, along its member and round a corner."""
        asked = [q for q in script.of_kind(earlier, *FORCES) if not self._found(q).extreme]
        for member, way in self._neighbours(cut.member):
            latest = {q.target.kind: q for q in asked if self._found(q).member == member}
            wrong = [q.key for q in latest.values() if q.key in script.wrong]
            value_of = partial(self._further_on, cut, _Section(member, way, latest), script)
            for keys in (*([key] for key in wrong), wrong):
                yield from _traced(keys, value_of)

    def _further_on(self, cut: Cut, section: _Section, script: Script, keys: Sequence[str]) -> Num:
        member, way, latest = section
        errors = dict.fromkeys(FORCES, ZERO)
        for kind, question in latest.items():
            if question.key in keys:
                errors[kind] = script.wrong[question.key] - question.target.value
        errors["shear"] *= cut.shear_sign
        x = latest["moment"].target.x if "moment" in latest else ZERO
        return cut.value(self.analysis, [behind(self.frame.bars[member], x, **errors).times(way)])


def before(question: Question, script: Script) -> list[str]:
    """The keys of the answers that were given to earlier questions."""
    keys = takewhile(lambda key: key != question.key, script.questions)
    return [key for key in keys if key in script.given]
