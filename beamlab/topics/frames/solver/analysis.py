"""The solver: one frame's reactions, diagrams and movements in exact numbers."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from beamlab.errors import BeamError
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.resolved import Resolved
from beamlab.solver.piecewise import Piecewise, piece
from beamlab.topics.frames.model.resolved import Bar, ResolvedFrame, Wrench
from beamlab.topics.frames.solver.dust import FLOAT_ROUNDING, ROUNDING, Duster
from beamlab.topics.frames.solver.elimination import Row
from beamlab.topics.frames.solver.equations import TURN, WAYS, Equations
from beamlab.topics.frames.solver.loading import Loading
from beamlab.topics.frames.solver.mechanism import check_held
from beamlab.topics.frames.solver.slips import Slips
from beamlab.topics.frames.solver.sparse import Arithmetic, SingularError

# The fractions of an indeterminate frame lengthen with its size. Past this many members they are
# kept only on request, since no working or float could show the difference.
_MOST_IN_FRACTIONS = 16
# The most members times letters and surds that an indeterminate frame's equations may hold.
_MOST_IN_LETTERS = 24


class Shift(NamedTuple):
    """How far a joint moves. A hinge has no one rotation."""

    right: Num
    down: Num
    clockwise: Num | None


@dataclass(frozen=True)
class MemberForces:
    """One member's diagrams. `shear` follows the convention; `upward_shear` is always dM/dx."""

    bar: Bar
    beam: Resolved
    upward_shear: Piecewise
    shear: Piecewise
    moment: Piecewise
    axial: Piecewise


class FrameAnalysis:
    """A solved frame, for the working and the picture. `FrameSolution` is its public face."""

    def __init__(self, frame: ResolvedFrame) -> None:
        self.frame = frame
        self._loadings = list(map(Loading, frame.bars, frame.beams))
        self._equations = equations = Equations(frame, self._loadings)
        self.redundancy, self.unknowns = equations.redundancy, equations.held
        self._arithmetic = Arithmetic.FRACTIONS
        if frame.reader.lifts:
            self._arithmetic = Arithmetic.LETTERS
        elif frame.is_rounded or (self.redundancy and len(frame.bars) > _MOST_IN_FRACTIONS):
            self._arithmetic = Arithmetic.DECIMALS
        self._shapes: dict[int, tuple[Piecewise, Piecewise]] = {}
        self._found, self._moves = self._solved(equations)
        if self.redundancy:
            self._check_rigidity()

    def _solved(self, equations: Equations) -> tuple[Row, Row | None]:
        """The forces, and the movements if they were needed to find them."""
        frame, arithmetic = self.frame, self._arithmetic
        # Exact equations show their own faults, so those are looked for only if there are any.
        if self.redundancy >= 0 and not frame.is_rounded and not frame.reader.lifts:
            with suppress(SingularError):
                if self.redundancy:
                    return equations.directly(arithmetic)
                return equations.statics(arithmetic), None
        check_held(equations)
        if not self.redundancy:
            return equations.statics(arithmetic), None
        self._check_letters()
        return equations.with_sharing(arithmetic)

    def _check_letters(self) -> None:
        if not self.frame.reader.lifts:
            return
        forms = [
            value.form
            for force in self._equations.forces
            for value in (*force.pushes.values(), *force.flexibility.values())
            if getattr(value, "form", None) is not None
        ]
        atoms = {
            atom
            for form in forms
            for part in (form.numer, form.denom)
            for atom, degree in zip(part.ring.symbols, part.degrees(), strict=True)
            if degree > 0
        }
        if len(atoms) * len(self.frame.bars) > _MOST_IN_LETTERS:
            raise BeamError(
                "This frame is indeterminate, and its exact results would hold too many letters "
                "or square roots to be of use. Solve it in numbers: leave out exact=True, or use "
                "frame.with_numbers()."
            )

    def _check_rigidity(self) -> None:
        """Refuse a frame whose forces depend on an EI that it has not got."""
        if self.has_movement:
            return
        frame = self.frame
        stiffer = replace(frame, bars=tuple(replace(bar, EI=bar.EI * 2) for bar in frame.bars))
        other, _ = self._solved(Equations(stiffer, self._loadings))
        for index in range(len(self._equations.forces)):
            if self._forces.value(other[index] - self._found[index]):
                raise _needs_rigidity("The forces in this frame depend on its stiffness")

    @cached_property
    def noise(self) -> float:
        """The share of the greatest result that may be only rounding."""
        if self._arithmetic is not Arithmetic.DECIMALS:
            return 0.0
        return FLOAT_ROUNDING if self.frame.has_long_coordinates else ROUNDING

    @cached_property
    def _forces(self) -> Duster:
        if not self.noise:
            return Duster()
        frame, equations = self.frame, self._equations
        sizes = [
            abs(float(self._found[index]) * float(push)) / (frame.size if way % WAYS == TURN else 1)
            for index, force in enumerate(equations.forces)
            for way, push in force.pushes.items()
        ]
        for placed in frame.loads:
            for key, dimension in placed.load.KEYS.items():
                if dimension.force:
                    size = abs(float(getattr(placed.load, key)))
                    sizes.append(size / frame.size**dimension.length)
        return Duster(self.noise * max(sizes))

    def _dusted(self, wrench: Wrench) -> Wrench:
        forces, moments = self._forces, self._forces.times(self.frame.size)
        return Wrench(
            forces.value(wrench.right), forces.value(wrench.up), moments.value(wrench.clockwise)
        )

    @cached_property
    def sizes(self) -> list[Num]:
        """The size of each of the `unknowns`, in the direction of its restraint."""
        return [self._forces.value(self._found[held.unknown]) for held in self.unknowns]

    @cached_property
    def reactions(self) -> dict[str, Wrench]:
        """What each support does to the frame, by its letter, in the order given."""
        totals = {support.at: [ZERO, ZERO, ZERO] for support in self.frame.supports}
        for held in self.unknowns:
            for part, share in enumerate(held.restraint[1:4]):
                if share:
                    totals[held.letter][part] = self._found[held.unknown] * share
        return {letter: self._dusted(Wrench(*parts)) for letter, parts in totals.items()}

    def _from_joints(self, index: int) -> tuple[Num, Num, Num, Num]:
        """The shear, moment and tension at a member's first joint, and the moment at its last."""
        tension, moments = self._equations.members[index]
        first, last = (ZERO if unknown is None else self._found[unknown] for unknown in moments)
        pull = self._found[tension] * self.frame.bars[index].length
        return self._loadings[index].start_shear(first, last), first, pull, last

    def end_forces(self, index: int) -> tuple[Wrench, Wrench]:
        """What its two joints do to a member, in true directions."""
        bar, loading = self.frame.bars[index], self._loadings[index]
        shear, first, tension, last = self._from_joints(index)
        at_start = bar.in_true_directions(-shear, -tension)
        at_end = bar.in_true_directions(shear + loading.shear, tension + loading.axial)
        return self._dusted(Wrench(*at_start, first)), self._dusted(Wrench(*at_end, -last))

    @cached_property
    def members(self) -> list[MemberForces]:
        """Each member's diagrams, in the order given."""
        return list(map(self._member, range(len(self.frame.bars))))

    def _member(self, index: int) -> MemberForces:
        frame, forces = self.frame, self._forces
        shear, moment, tension, _ = self._from_joints(index)
        found = self._loadings[index].forces(shear, moment, tension, self.noise)
        upward = forces.curve(found.shear)
        return MemberForces(
            frame.bars[index],
            frame.beams[index],
            upward,
            upward.scaled(frame.convention.shear_sign),
            forces.times(frame.size).curve(found.moment),
            forces.curve(found.axial),
        )

    def curve(self, index: int, kind: str) -> Piecewise:
        """A member's "shear", "moment", "axial", "slope" or "deflection", in the convention."""
        if kind in ("slope", "deflection"):
            slope, deflection = self.bent(index)
            shape = slope if kind == "slope" else deflection
            return shape.scaled(self.frame.convention.deflection_sign)
        member = self.members[index]
        return {"shear": member.shear, "moment": member.moment, "axial": member.axial}[kind]

    @cached_property
    def supports_move(self) -> bool:
        """Whether any support is a spring or settles."""
        forces = (self._equations.forces[held.unknown] for held in self.unknowns)
        return any(force.flexibility or force.strain for force in forces)

    @property
    def has_movement(self) -> bool:
        """Whether the movements can be found, if only as multiples of 1/EI."""
        return self.frame.has_rigidity or not self.supports_move

    @cached_property
    def _ways(self) -> Row:
        if not self.has_movement:
            raise _needs_rigidity("The movements of this frame are not just multiples of 1/EI")
        if self._moves is None:
            return self._equations.movements(self._found, self._arithmetic)
        return self._moves

    @cached_property
    def _lengths(self) -> Duster:
        if not self.noise:
            return Duster()
        size, bars = self.frame.size, self.frame.bars
        moves = [
            abs(float(move)) * (size if way % WAYS == TURN else 1)
            for way, move in self._ways.items()
        ]
        bending = [float(bar.length) ** 3 / float(bar.EI) for bar in bars if not all(bar.pinned)]
        return Duster(
            max(self.noise * max(moves, default=0), self._forces.floor * min(bending, default=0))
        )

    @property
    def farthest(self) -> float:
        """The greatest distance that a joint moves."""
        ways, firsts = self._ways, self._equations.first_way.values()
        return max([math.hypot(float(ways[way]), float(ways[way + 1])) for way in firsts])

    def shift(self, letter: str) -> Shift:
        """How far a joint moves and turns."""
        first, ways, lengths = self._equations.first_way[letter], self._ways, self._lengths
        turn = None
        if not self.frame.is_hinge(letter):
            turn = lengths.times(1 / self.frame.size).value(ways[first + TURN])
        elif len(self.frame.meeting[letter]) == 1:
            ((index, side),) = self.frame.meeting[letter]
            turn = self.bent(index)[0].at(self.frame.bars[index].length * side)
        return Shift(lengths.value(ways[first]), lengths.value(-ways[first + 1]), turn)

    def bent(self, index: int) -> tuple[Piecewise, Piecewise]:
        """A member's clockwise slope, and its deflection towards the walker's right."""
        if index not in self._shapes:
            self._shapes[index] = self._bent(index)
        return self._shapes[index]

    def _bent(self, index: int) -> tuple[Piecewise, Piecewise]:
        bar, moment = self.frame.bars[index], self.members[index].moment
        ways = [self._equations.first_way[joint.letter] for joint in bar.ends]
        first, last = (bar.axis.resolve(self._ways[k], -self._ways[k + 1])[0] for k in ways)
        _, loose = _integrated(moment, bar.EI, ZERO, first)
        turn = (last - loose.pieces[-1].last) / bar.length
        slope, deflection = _integrated(moment, bar.EI, turn, first)
        lengths = self._lengths
        if self.noise:
            lengths = Duster(max(lengths.floor, self.noise * deflection.size))
        return lengths.times(1 / self.frame.size).curve(slope), lengths.curve(deflection)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What suggests a slip, in sentences for every output to show beside the results."""
        return tuple(self.slips.warnings())

    @cached_property
    def slips(self) -> Slips:
        """The checks on its sizes."""
        return Slips(self)


def _integrated(
    moment: Piecewise, rigidity: Num, turn: Num, drop: Num
) -> tuple[Piecewise, Piecewise]:
    """The slope and the deflection that start from these values."""
    slopes, drops = [], []
    for part in moment.pieces:
        shape = poly.integral(tuple(-c / rigidity for c in part.poly), turn)
        slopes.append(piece(part.start, part.end, shape))
        drops.append(piece(part.start, part.end, poly.integral(shape, drop)))
        turn, drop = slopes[-1].last, drops[-1].last
    return Piecewise(slopes, moment.noise), Piecewise(drops, moment.noise)


def _needs_rigidity(reason: str) -> BeamError:
    return BeamError(f"{reason}, because a support settles or is a spring. Give the frame EI.")
