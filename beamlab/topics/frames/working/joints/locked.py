"""A frame as the joint methods see it: overhangs, a skeleton, and the ways that it can sway."""

from collections.abc import Iterator, Mapping
from functools import cached_property, lru_cache

from beamlab.maths.numbers import ZERO, sign
from beamlab.model.loads import Couple
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.working.joints.linkage import Freedom, Linkage
from beamlab.topics.frames.working.joints.symmetry import mirror_of
from beamlab.working.reactions.joints.skeleton import End, Member, Skeleton


class Locked:
    """A frame's geometry. If it has a `mirror`, it cannot sway, and its left half is worked."""

    def __init__(self, analysis: FrameAnalysis) -> None:
        self.analysis, self.frame = analysis, analysis.frame
        self.overhangs = dict(self._overhangs())
        self.core = [k for k in range(len(self.frame.bars)) if k not in self.overhangs]
        self.linkage = Linkage(analysis, self.core)
        # The members whose end moments are not plainly zero.
        self.bending = [
            k for k in self.core if not all(self.frame.bars[k].pinned) or self._is_turned(k)
        ]

    def _overhangs(self) -> Iterator[tuple[int, int]]:
        """Each member that hangs free, from the tips inward, with the side that is outermost."""
        frame, held = self.frame, {each.letter for each in self.analysis.unknowns}
        left = {letter: list(ends) for letter, ends in frame.meeting.items()}
        while tips := [k for k, ends in left.items() if len(ends) == 1 and k not in held]:
            member, side = left[tips[0]].pop()
            left[frame.bars[member].ends[1 - side].letter].remove((member, 1 - side))
            yield member, side

    def _is_turned(self, member: int) -> bool:
        """Whether a couple acts on a member right at one of its ends."""
        loads = (self.frame.loads[k].load for k in self.frame.member_loads[member])
        ends = (ZERO, self.frame.bars[member].length)
        return any(isinstance(load, Couple) and load.at in ends for load in loads)

    def end(self, member: int, side: int) -> End:
        """One end of a member."""
        ends = self.frame.bars[member].ends
        return End(ends[side].letter, ends[1 - side].letter)

    @cached_property
    def mirror(self) -> Mapping[str, str]:
        """Each point's image, if symmetry leaves the frame no way to sway."""
        mirror = mirror_of(self.frame)
        if not mirror or self.linkage.settles or any(map(self._is_turned, self.core)):
            return {}
        for member in self.bending:
            first, last = self.end(member, 0)
            if self._side(first, mirror) * self._side(last, mirror) < 0 and mirror[first] != last:
                return {}
        core = {letter: mirror[letter] for letter in self.linkage.letters}
        return {} if Linkage(self.analysis, self.core, core).leaders else mirror

    def _side(self, letter: str, mirror: Mapping[str, str]) -> int:
        """-1 left of the line of symmetry, 0 on it and 1 right of it. With none, all is left."""
        if not mirror:
            return -1
        return sign(self.frame.points[letter].x - self.frame.points[mirror[letter]].x)

    def is_worked(self, letter: str) -> bool:
        """Whether a point is in the half that is worked, and off the line of symmetry."""
        return self._side(letter, self.mirror) < 0

    @property
    def sways(self) -> list[Freedom]:
        """The movements that measure its unknown sways."""
        return [] if self.mirror else self.linkage.leaders

    @cached_property
    def members(self) -> dict[int, Member]:
        """The members that are worked."""
        found = {}
        for index in self.bending:
            bar, ends = self.frame.bars[index], self.end(index, 0)
            if not any(map(self.is_worked, ends)):
                continue
            hinged = [letter for letter, pinned in zip(ends, bar.pinned, strict=True) if pinned]
            crosses = self.mirror.get(ends.near) == ends.far
            if crosses and not self.is_worked(ends.near):
                ends = ends.other
            found[index] = Member(*ends, bar.length, bar.EI, hinged, crosses)
        return found

    @cached_property
    def roots(self) -> dict[End, tuple[int, int]]:
        """The end of each overhang that is on a joint being worked, with its member and side."""
        ends = {self.end(k, 1 - side): (k, 1 - side) for k, side in self.overhangs.items()}
        letters = [letter for letter in self.linkage.letters if self.is_worked(letter)]
        return {end: place for end, place in ends.items() if end.near in letters}

    @cached_property
    def skeleton(self) -> Skeleton:
        """Its members and joints. A joint on the line of symmetry cannot turn."""
        walls = {held.letter for held in self.analysis.unknowns if held.restraint.clockwise}
        walls.update(letter for letter, image in self.mirror.items() if letter == image)
        return Skeleton(
            list(self.frame.points), list(self.members.values()), walls, list(self.roots)
        )

    @property
    def unknown_count(self) -> int:
        """How many rotations and sways slope-deflection must find."""
        return len(self.skeleton.shared_joints) + len(self.sways)

    def image(self, end: End) -> End:
        """An end's image in the line of symmetry."""
        return End(self.mirror[end.near], self.mirror[end.far])


@lru_cache(maxsize=1)
def locked_frame(analysis: FrameAnalysis) -> Locked:
    """The latest is kept, since the menu, the choice of method and the working all ask for it."""
    return Locked(analysis)
