"""A frame's equations: the equilibrium of its joints, and the fit of its members between them.

Each member has three unknown forces: its tension over its length, and the moment at each end
that is not pinned. With those, equilibrium holds no square root, whatever the members' slopes.
The same coefficients, read the other way, say how the joints' movements strain the members.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from beamlab.errors import BeamError, UnstableBeamError
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.model.supports import Restraint
from beamlab.topics.frames.model.resolved import Bar, ResolvedFrame, Wrench
from beamlab.topics.frames.solver.loading import Loading
from beamlab.topics.frames.solver.sparse import Rank, Row, solved

# A joint can move to the right, upward and clockwise. Those ways are numbered in threes.
WAYS = 3
TURN = 2
_LEFT_OVER = 1e-9


@dataclass(slots=True)
class Force:
    """An unknown force. Its member is strained by a `flexibility` to each, plus `strain`."""

    pushes: Row  # what one unit of it does to the joints, by way
    flexibility: Row = field(default_factory=dict)
    strain: Num = ZERO


class MemberUnknowns(NamedTuple):
    """The indices of a member's forces. A pinned end has no moment."""

    tension: int
    moments: tuple[int | None, int | None]


class Held(NamedTuple):
    """One unknown reaction: its support's index and letter, its direction, and its own index."""

    support: int
    letter: str
    restraint: Restraint
    unknown: int


def _row(entries: Iterable[tuple[int, Num]]) -> Row:
    return {key: value for key, value in entries if value}


class Equations:
    """The unknown `forces`, and the `loads` that they balance in each way that a joint can move."""

    def __init__(self, frame: ResolvedFrame, loadings: Sequence[Loading]) -> None:
        self.frame, self._loadings = frame, loadings
        self.first_way = {letter: WAYS * k for k, letter in enumerate(frame.points)}
        self.forces: list[Force] = []
        self.members = list(map(self._add_member, frame.bars, loadings))
        self.held = list(self._add_supports())
        # A hinge has no turn of its own.
        ways = {first + way for first in self.first_way.values() for way in range(TURN)}
        ways.update(way for force in self.forces for way in force.pushes)
        self.loads: Row = dict.fromkeys(sorted(ways), ZERO)
        self._add_loads()

    @property
    def redundancy(self) -> int:
        """How many more unknowns there are than equations of statics."""
        return len(self.forces) - len(self.loads)

    def _add(self, force: Force) -> int:
        self.forces.append(force)
        return len(self.forces) - 1

    def _pair(self, bar: Bar, right: Num, up: Num) -> Row:
        """A force on a member's first joint, and the opposite on its last."""
        first, last = self.first_way[bar.start.letter], self.first_way[bar.end.letter]
        return _row([(first, right), (first + 1, up), (last, -right), (last + 1, -up)])

    def _add_member(self, bar: Bar, loading: Loading) -> MemberUnknowns:
        square = bar.run * bar.run + bar.rise * bar.rise
        tension = self._add(Force(self._pair(bar, bar.run, bar.rise)))
        if bar.EA:
            self.forces[tension].flexibility[tension] = square * bar.length / bar.EA
            self.forces[tension].strain = bar.length * loading.axial_area / bar.EA
        moments: list[int | None] = [None, None]
        right, up = -bar.rise / square, bar.run / square
        for side, (joint, turn) in enumerate(zip(bar.ends, (-ONE, ONE), strict=True)):
            if not bar.pinned[side]:
                pushes = self._pair(bar, -turn * right, -turn * up)
                pushes[self.first_way[joint.letter] + TURN] = turn
                moments[side] = self._add(Force(pushes, strain=loading.end_turns[side] / bar.EI))
        far = bar.length / bar.EI / 6
        both = [index for index in moments if index is not None]
        for index in both:
            self.forces[index].flexibility = dict.fromkeys(both, far) | {index: far + far}
        return MemberUnknowns(tension, (moments[0], moments[1]))

    def _add_supports(self) -> Iterator[Held]:
        for index, support in enumerate(self.frame.supports):
            first, sinks = self.first_way[support.at], getattr(support, "settlement", ZERO)
            for restraint in support.restraints():
                pushes = _row(enumerate(restraint[1 : 1 + WAYS], first))
                force = Force(pushes, strain=sinks * restraint.up)
                unknown = self._add(force)
                if restraint.stiffness:
                    force.flexibility[unknown] = ONE / restraint.stiffness
                yield Held(index, support.at, restraint, unknown)

    def _push(self, letter: str, wrench: Wrench) -> None:
        for way, size in enumerate(wrench, self.first_way[letter]):
            if size:
                self.loads[way] += size

    def _add_loads(self) -> None:
        for bar, loading in zip(self.frame.bars, self._loadings, strict=True):
            if loading.is_loaded:
                for joint, wrench in zip(bar.ends, loading.on_joints(), strict=True):
                    self._push(joint.letter, wrench)
        for number, placed in enumerate(self.frame.loads, 1):
            if placed.member is not None:
                continue
            letter, wrench = placed.letter, placed.wrench
            if wrench.clockwise and self.first_way[letter] + TURN not in self.loads:
                bar = self.frame.bars[self.frame.meeting[letter][0][0]]
                raise UnstableBeamError(
                    f"Load {number} is a couple on the hinge at {letter}, which would only spin. "
                    f'Put it on one member there: on="{bar.name}", at="{letter}".'
                )
            self._push(letter, wrench)

    def statics(self, rounds: bool) -> Row:
        """The forces of a determinate frame."""
        rows = _equilibrium(dict(enumerate(self.forces)), self.loads)
        return solved(list(rows.values()), list(self.loads.values()), rounds=rounds)

    def movements(self, sizes: Row, rounds: bool) -> Row:
        """The movements of a determinate frame that has these forces, by way."""
        strains = [
            sum((c * sizes[other] for other, c in force.flexibility.items()), force.strain)
            for force in self.forces
        ]
        return solved([force.pushes for force in self.forces], strains, rounds=rounds)

    def with_compatibility(self, rounds: bool) -> tuple[Row, Row]:
        """The forces and the movements of an indeterminate frame."""
        rigid = [index for index, force in enumerate(self.forces) if not force.flexibility]
        rank = Rank([self.forces[index].pushes for index in rigid])
        spare = {rigid[k] for k in rank.dependent}
        needed = {index: force for index, force in enumerate(self.forces) if index not in spare}
        sizes, moves = self._settled(needed, self.loads, rounds)
        if spare:
            self._check_fit(spare, moves)
            stretchy = {index: Force(self.forces[index].pushes) for index in rigid}
            self._give_uniform_rigidity(stretchy, sizes)
            more, _ = self._settled(stretchy, dict.fromkeys(rank.settled, ZERO), rounds)
            for index in rigid:
                sizes[index] += more[index]
        return sizes, moves

    def _settled(self, forces: dict[int, Force], loads: Row, rounds: bool) -> tuple[Row, Row]:
        """The sizes of some forces that balance the loads and fit together, and the movements."""
        shift = len(self.forces)
        rows = list(_equilibrium(forces, loads).values())
        for force in forces.values():
            moves = {shift + way: c for way, c in force.pushes.items() if way in loads}
            rows.append(force.flexibility | moves)
        constants = [*loads.values(), *(force.strain for force in forces.values())]
        found = solved(rows, constants, rounds=rounds)
        return found, {way: found[shift + way] for way in loads}

    def _give_uniform_rigidity(self, forces: dict[int, Force], sizes: Row) -> None:
        """Rigid members share what statics leaves open as they would with one large EA."""
        for bar, loading, unknowns in zip(
            self.frame.bars, self._loadings, self.members, strict=True
        ):
            if force := forces.get(unknowns.tension):
                cube = (bar.run * bar.run + bar.rise * bar.rise) * bar.length
                force.flexibility[unknowns.tension] = cube
                force.strain = cube * sizes[unknowns.tension] + bar.length * loading.axial_area

    def _check_fit(self, spare: Iterable[int], moves: Row) -> None:
        """Refuse a settlement that rigid members cannot follow."""
        sinks = {
            held.letter: abs(float(self.forces[held.unknown].strain))
            for held in self.held
            if held.restraint.up
        }
        if not any(sinks.values()):
            return
        for index in spare:
            force = self.forces[index]
            gap = sum((c * moves[way] for way, c in force.pushes.items()), force.strain)
            lever = max(abs(float(c)) for c in force.pushes.values())
            if abs(float(gap)) > _LEFT_OVER * lever * max(sinks.values()):
                raise BeamError(
                    f"The support at {max(sinks, key=sinks.__getitem__)} cannot settle unless a "
                    "member changes its length, and members with no EA do not. Give the frame EA."
                )


def _equilibrium(forces: dict[int, Force], ways: Iterable[int]) -> dict[int, Row]:
    rows: dict[int, Row] = {way: {} for way in ways}
    for index, force in forces.items():
        for way, coefficient in force.pushes.items():
            if way in rows:
                rows[way][index] = coefficient
    return rows
