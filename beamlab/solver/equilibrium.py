"""The unknown reactions, and the equations of statics that they must satisfy."""

from collections.abc import Sequence
from typing import NamedTuple

from beamlab.maths.elimination import CONSTANT, Elimination, Form, combined
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.model.loads import PointAction
from beamlab.model.resolved import Resolved
from beamlab.model.supports import Restraint
from beamlab.solver.forces import resultant

# The support index of a restraint that stands in where nothing holds the beam.
IMAGINARY = -1


class Unknown(NamedTuple):
    """One reaction component: its support's index, its direction, and the action of one unit."""

    support: int
    restraint: Restraint
    unit: PointAction

    def action(self, size: Num) -> PointAction:
        """What a reaction of this size does to the beam."""
        return PointAction(self.unit.at, *(part and part * size for part in self.unit[1:]))


def unknown_for(beam: Resolved, support: int, at: Num, restraint: Restraint) -> Unknown:
    """The unknown for one restraint."""
    across, along = beam.axis.resolve(restraint.right, -restraint.up)
    return Unknown(support, restraint, PointAction(at, across, along, restraint.clockwise))


def unknowns_of(beam: Resolved) -> list[Unknown]:
    """Every reaction component, from left to right.

    A beam on rollers alone gets an imaginary sideways restraint, which must come out as zero.
    One with no supports gets an imaginary pin and roller, from which to measure its deflection.
    """
    sideways, upward = Restraint("horizontal", ONE, ZERO), Restraint("vertical", ZERO, ONE)
    if not beam.supports:
        start = beam.reader.lift(ZERO)
        held = ((start, sideways), (start, upward), (beam.length, upward))
        return [unknown_for(beam, IMAGINARY, at, restraint) for at, restraint in held]
    order = sorted(range(len(beam.supports)), key=lambda index: beam.supports[index].at)
    found = [
        unknown_for(beam, index, beam.supports[index].at, restraint)
        for index in order
        for restraint in beam.supports[index].restraints()
    ]
    if found and not any(unknown.restraint.right for unknown in found):
        found.insert(0, unknown_for(beam, IMAGINARY, found[0].unit.at, sideways))
    return found


def statics(beam: Resolved, unknowns: Sequence[Unknown]) -> Elimination:
    """Force and moment balance and a zero moment at each hinge. Unknowns are keyed by index."""
    equations = Elimination()
    across: Form = {}
    turning: Form = {}  # clockwise about the left end
    along: Form = {}
    hinges = sorted(beam.hinges, reverse=True)

    def hinge_equation(x: Num) -> None:
        loads = {CONSTANT: resultant(beam.actions, x, left_only=True)[2]}
        equations.require({**combined(turning, across, -x), **loads})

    for index, unknown in enumerate(unknowns):
        unit = unknown.unit
        while hinges and hinges[-1] <= unit.at:
            hinge_equation(hinges.pop())
        if unit.across:
            across[index] = unit.across
        if unit.along:
            along[index] = unit.along
        if unit.couple or (unit.across and unit.at):
            turning[index] = unit.couple or unit.across * unit.at
    for x in reversed(hinges):
        hinge_equation(x)
    totals = resultant(beam.actions, ZERO, left_only=False)
    for form, total in zip((across, along, turning), totals, strict=True):
        equations.require({**form, CONSTANT: total})
    return equations
