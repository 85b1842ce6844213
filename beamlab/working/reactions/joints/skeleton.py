"""The members, their ends, and the joints that can turn."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from beamlab.maths.expression import Var
from beamlab.maths.numbers import ONE, Num
from beamlab.working.bending.worked import Worked


class End(NamedTuple):
    """The end at `near` of the member that runs to `far`."""

    near: str
    far: str

    @property
    def name(self) -> str:
        """Its subscript."""
        return self.near + self.far

    @property
    def other(self) -> "End":
        """The member's other end."""
        return End(self.far, self.near)


@dataclass(frozen=True, eq=False)
class Member:
    """A straight member of one EI. It is `hinged` at any points where it takes no moment.

    One that `is_mirrored` crosses an axis of symmetry, and only its first end is worked.
    """

    start: str
    end: str
    length: Num
    rigidity: Num = ONE
    hinged: Collection[str] = ()
    is_mirrored: bool = False

    @property
    def ends(self) -> list[End]:
        """The ends that are worked."""
        first = End(self.start, self.end)
        if self.is_mirrored:
            return [first]
        return [first, first.other]


@dataclass(frozen=True)
class Skeleton:
    """Members between `points`, whose order the working keeps. The `walls` cannot turn.

    An overhang has no stiffness: it only puts a known moment on the joint at its near end.
    """

    points: Sequence[str]
    members: Sequence[Member]
    walls: Collection[str] = ()
    overhangs: Sequence[End] = ()

    @cached_property
    def member_of(self) -> dict[End, Member]:
        """The member of each end but the overhangs'."""
        return {end: member for member in self.members for end in member.ends}

    @cached_property
    def ends(self) -> list[End]:
        """Every end, joint by joint."""
        order = {point: index for index, point in enumerate(self.points)}
        ends = [*self.member_of, *self.overhangs]
        return sorted(ends, key=lambda end: (order[end.near], order[end.far]))

    @cached_property
    def joint_of(self) -> dict[End, str]:
        """The joint that each end turns with, if it can turn. A hinged end is its own joint."""
        found = {}
        for end in self.ends:
            member = self.member_of.get(end)
            if member and end.near in member.hinged:
                found[end] = end.name
            elif end.near not in self.walls:
                found[end] = end.near
        return found

    @cached_property
    def joints(self) -> dict[str, list[End]]:
        """Each joint that can turn, with its ends."""
        found: dict[str, list[End]] = {}
        for end, joint in self.joint_of.items():
            found.setdefault(joint, []).append(end)
        return found

    @cached_property
    def pinned(self) -> list[End]:
        """The ends that alone hold their joints, so that statics gives their moments."""
        held = ([end for end in ends if end in self.member_of] for ends in self.joints.values())
        return [ends[0] for ends in held if len(ends) == 1]

    @cached_property
    def shared_joints(self) -> list[str]:
        """The joints that two or more members hold."""
        pins = {self.joint_of[end] for end in self.pinned}
        return [joint for joint in self.joints if joint not in pins]

    def carries_over(self, end: End) -> bool:
        """Whether turning an end puts a moment on the other end of its member."""
        return end.other in self.member_of and end.other not in self.pinned

    def neighbours(self, joint: str) -> set[str]:
        """The joints that releasing this one puts out of balance."""
        reached = [end.other for end in self.joints[joint] if self.carries_over(end)]
        return {self.joint_of[end] for end in reached if end in self.joint_of}

    @cached_property
    def needs_iteration(self) -> bool:
        """Whether two joints would put each other out of balance for ever."""
        return any(self.neighbours(joint) for joint in self.shared_joints)


@dataclass(frozen=True)
class Notation:
    """The letters and the unit to write in. Letters that are `taken` mean something else."""

    unit: str = ""
    moment: str = "M"
    load: str = "w"
    taken: Collection[str] = ()

    def letter(self, *choices: str) -> str:
        """The first of some letters that is free."""
        return next((letter for letter in choices if letter not in self.taken), choices[-1])

    def general(self, *choices: str) -> Worked:
        """Such a letter, for a formula that is stated before its numbers are put in."""
        return Worked(Var(self.letter(*choices)), ONE)
