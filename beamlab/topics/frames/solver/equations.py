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
from beamlab.topics.frames.solver.elimination import Row
from beamlab.topics.frames.solver.loading import Loading
from beamlab.topics.frames.solver.sparse import Arithmetic, Rank, solved

# A joint can move to the right, upward and clockwise. Those ways are numbered in threes.
WAYS = 3
TURN = 2
_LEFT_OVER = 1e-9
_MINUS_ONE, _SIX = -ONE, 6 * ONE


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

    def _add_member(self, bar: Bar, loading: Loading) -> MemberUnknowns:
        first, last = self.first_way[bar.start.letter], self.first_way[bar.end.letter]
        square, pull, turn, back = bar.square, Row(), Row(), Row()
        if bar.run:
            pull[first], pull[last] = bar.run, -bar.run
            turn[first + 1] = back[last + 1] = bar.run / square
            turn[last + 1] = back[first + 1] = -turn[first + 1]
        if bar.rise:
            pull[first + 1], pull[last + 1] = bar.rise, -bar.rise
            turn[last] = back[first] = bar.rise / square
            turn[first] = back[last] = -turn[last]
        turn[first + TURN], back[last + TURN] = _MINUS_ONE, ONE
        tension = self._add(Force(pull))
        if bar.EA:
            per_force = bar.length / bar.EA
            self.forces[tension].flexibility[tension] = square * per_force
            if area := loading.axial_area:
                self.forces[tension].strain = area * per_force
        moments: list[int | None] = [None, None]
        for side, (pushes, angle) in enumerate(zip((turn, back), loading.end_turns, strict=True)):
            if not bar.pinned[side]:
                moments[side] = self._add(Force(pushes, {}, angle and angle / bar.EI))
        if both := [index for index in moments if index is not None]:
            far = bar.length / (bar.EI * _SIX)
            near = far + far
            for index in both:
                self.forces[index].flexibility = dict.fromkeys(both, far) | {index: near}
        return MemberUnknowns(tension, (moments[0], moments[1]))

    def _add_supports(self) -> Iterator[Held]:
        for index, support in enumerate(self.frame.supports):
            first, sinks = self.first_way[support.at], getattr(support, "settlement", ZERO)
            for restraint in support.restraints():
                pushes = {way: c for way, c in enumerate(restraint[1 : 1 + WAYS], first) if c}
                force = Force(pushes, {}, sinks * restraint.up if sinks else ZERO)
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

    def statics(self, arithmetic: Arithmetic) -> Row:
        """The forces of a determinate frame."""
        rows = _equilibrium(dict(enumerate(self.forces)), self.loads)
        return solved(list(rows.values()), list(self.loads.values()), arithmetic)

    def movements(self, sizes: Row, arithmetic: Arithmetic) -> Row:
        """The movements of a determinate frame that has these forces, by way."""
        strains = [
            sum((c * sizes[other] for other, c in force.flexibility.items()), force.strain)
            for force in self.forces
        ]
        return solved([force.pushes for force in self.forces], strains, arithmetic)

    def directly(self, arithmetic: Arithmetic) -> tuple[Row, Row]:
        """The forces and the movements of an indeterminate frame, if rigidity leaves none open."""
        return self._settled(dict(enumerate(self.forces)), self.loads, arithmetic)

    def with_sharing(self, arithmetic: Arithmetic) -> tuple[Row, Row]:
        """The same for any indeterminate frame that is held."""
        rigid = [index for index, force in enumerate(self.forces) if not force.flexibility]
        rank = Rank([self.forces[index].pushes for index in rigid])
        spare = {rigid[k] for k in rank.dependent}
        needed = {index: force for index, force in enumerate(self.forces) if index not in spare}
        sizes, moves = self._settled(needed, self.loads, arithmetic)
        if spare:
            self._check_fit(spare, moves)
            stretchy = {index: Force(self.forces[index].pushes) for index in rigid}
            self._give_uniform_rigidity(stretchy, sizes)
            more, _ = self._settled(stretchy, dict.fromkeys(rank.settled, ZERO), arithmetic)
            for index in rigid:
                sizes[index] += more[index]
        return sizes, moves

    def _settled(
        self, forces: dict[int, Force], loads: Row, arithmetic: Arithmetic
    ) -> tuple[Row, Row]:
        """The sizes of some forces that balance the loads and fit together, and the movements."""
        # A way that a support holds still needs no unknown, and its equation gives the reaction.
        still = {
            index: way
            for index, force in forces.items()
            if len(force.pushes) == 1 and not force.flexibility and not force.strain
            for way in force.pushes.keys() & loads.keys()
        }
        shift, moving = len(self.forces), loads.keys() - still.values()
        balances = _equilibrium(forces, loads)
        rows, constants = list(balances.values()), list(loads.values())
        first = [
            (row, index)
            for row, way in enumerate(loads)
            if way not in moving
            for index in balances[way].keys() & still.keys()
        ]
        for index, force in forces.items():
            if index in still:
                continue
            if force.flexibility:
                # Taking these out first leaves the stiffness method's equations, which fill least.
                first.append((len(rows), index))
            moves = {shift + way: c for way, c in force.pushes.items() if way in moving}
            rows.append(force.flexibility | moves)
            constants.append(force.strain)
        found = solved(rows, constants, arithmetic, first)
        return found, {way: found[shift + way] for way in loads}

    def _give_uniform_rigidity(self, forces: dict[int, Force], sizes: Row) -> None:
        """Rigid members share what statics leaves open as they would with one large EA."""
        for bar, loading, unknowns in zip(
            self.frame.bars, self._loadings, self.members, strict=True
        ):
            if force := forces.get(unknowns.tension):
                cube = bar.square * bar.length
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
