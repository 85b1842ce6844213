"""Says which part of a mechanism can move, and what would hold it."""

from bisect import bisect_right
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from beamlab.errors import BeamError, UnstableBeamError, listed
from beamlab.maths.elimination import Elimination, Form
from beamlab.maths.fitting import NOISE
from beamlab.maths.numbers import DIGITS, ONE, ZERO, Num, probe
from beamlab.model.loads import PointAction
from beamlab.model.resolved import Resolved
from beamlab.model.units import FORCE, LENGTH, MOMENT
from beamlab.solver.equilibrium import Unknown, unknowns_of
from beamlab.solver.forces import resultant

# Sines and roots are carried to `DIGITS` digits. What is left when they cancel is below this.
_DUST = Fraction(1, 10 ** (DIGITS - 8))
_UNHELD = "Nothing holds the beam up. Add a pin and a roller, or one fixed support."


def squared_up(unit: PointAction) -> PointAction:
    """A unit force, put exactly along or across the beam if only rounding keeps it from that."""
    if not (unit.across and unit.along):
        return unit
    return PointAction(unit.at, _swept(unit.across), _swept(unit.along), unit.couple)


def _swept(value: Num) -> Num:
    return value if abs(probe(value)) > _DUST else ZERO


def _free_motion(beam: Resolved, unknowns: Sequence[Unknown]) -> tuple[list[Num], Num] | None:
    """A movement that nothing resists: the drop of each end and hinge, and the slide lengthwise."""
    joints = [ZERO, *sorted(beam.hinges), beam.length]
    constraints = Elimination()
    for unknown in unknowns:
        at, across, along, couple = squared_up(unknown.unit)
        k = min(bisect_right(joints, at), len(joints) - 1)
        share = (at - joints[k - 1]) / (joints[k] - joints[k - 1])
        form: Form = {k - 1: across * (1 - share), k: across * share, "slide": along}
        rest = constraints.reduced({k - 1: -ONE, k: ONE} if couple else form)
        constraints.require({key: c for key, c in rest.items() if abs(probe(c)) > _DUST})
    freedoms = [*reversed(range(len(joints))), "slide"]
    free = next((key for key in freedoms if key not in constraints.pivots), None)
    if free is None:
        return None
    motion = constraints.solution({free: ONE})
    *drops, slide = (_swept(motion.get(key, ZERO)) for key in (*range(len(joints)), "slide"))
    return drops, slide


def mechanism(beam: Resolved, unknowns: Sequence[Unknown], ways: int = 1) -> UnstableBeamError:
    """The error for a beam whose rigid parts can move in so many `ways` with nothing resisting."""
    if not unknowns:
        return UnstableBeamError(_UNHELD)
    message = _one_movement(beam, unknowns)
    if ways > 1:
        message += f" It can move in {ways} ways in all, so it may need {ways} such changes."
    return UnstableBeamError(message)


def load_scale(beam: Resolved) -> float:
    """A force as large as all the loads together, with none cancelling another."""
    total = 0.0
    for action in beam.actions:
        if isinstance(action, PointAction):
            sizes = [action.across, action.along, action.couple / beam.length]
        else:
            width, shapes = action.end - action.start, (action.across, action.along)
            sizes = [c * width**power for shape in shapes for power, c in enumerate(shape, 1)]
        total += sum(abs(float(size)) for size in sizes)
    return total


def check_afloat(beam: Resolved) -> None:
    """Refuse a beam with no supports, unless it is in one piece and its loads balance."""
    if not beam.loads:
        raise UnstableBeamError(_UNHELD)
    if beam.hinges:
        raise UnstableBeamError(
            "Nothing holds the beam up, so it would fold at a hinge. Add supports, or remove "
            "the hinges."
        )
    across, along, turning = resultant(beam.actions, ZERO, left_only=False)
    cos, sin = beam.axis
    floor = load_scale(beam) * (NOISE if beam.is_fitted else float(_DUST))
    totals = (
        (across * cos - along * sin, FORCE, "downward", "upward"),
        (across * sin + along * cos, FORCE, "to the right", "to the left"),
        (turning, MOMENT, "clockwise about its left end", "anticlockwise about its left end"),
    )
    left_over = [
        f"{beam.amount(abs(size), dimension)} {positive if size > 0 else negative}"
        for size, dimension, positive, negative in totals
        if abs(float(size)) > floor * float(beam.length) ** dimension.length
    ]
    if left_over:
        raise UnstableBeamError(
            "Nothing holds the beam up, and its loads do not balance: they leave "
            f"{listed(left_over)}. Make them balance, or add a pin and a roller, or one fixed "
            "support."
        )


def _one_movement(beam: Resolved, unknowns: Sequence[Unknown]) -> str:
    motion = _free_motion(beam, unknowns)
    assert motion
    (drops, slide), joints = motion, [ZERO, *sorted(beam.hinges), beam.length]
    parts = list(zip(pairwise(joints), pairwise(drops), strict=True))
    turns = [(second - first) / (end - start) for (start, end), (first, second) in parts]
    kinks = zip(joints[1:], pairwise(turns), strict=False)
    folds = [x for x, (left, right) in kinks if abs(probe((right - left) * beam.length)) > _DUST]

    def place(x: Num) -> str:
        return beam.amount(x, LENGTH)

    if not folds:
        if abs(probe(drops[0] - drops[-1])) <= _DUST:
            return (
                "The whole beam can slide, because no support resists that movement. Add a "
                "pin, or make a support fixed."
            )
        pivot = beam.length * drops[0] / (drops[0] - drops[-1])
        is_on_beam = 0 <= pivot <= beam.length and not slide
        about = f" about the point at {place(pivot)}" if is_on_beam else ""
        return (
            f"The whole beam can turn{about}, because every reaction passes through one point. "
            "Add a support somewhere else, or make one fixed."
        )
    moving = [ends for ends, end_drops in parts if any(end_drops)]
    loosest = max(zip(joints, drops, strict=True), key=lambda joint: abs(joint[1]))[0]
    mend = f"Add a support at {place(loosest)}"
    if any(support.at == loosest for support in beam.supports):
        mend = f"Make the support at {place(loosest)} a pin"
    return (
        f"The part of the beam from {place(moving[0][0])} to {place(moving[-1][1])} can move "
        f"freely, folding at the hinge at {place(loosest if loosest in folds else folds[0])}. "
        f"{mend}, or remove that hinge."
    )


def check_joints(beam: Resolved) -> None:
    """Refuse what has no single answer, though the equations of statics seem to give one."""
    _check_places(beam)
    if beam.axis.sin or any(getattr(support, "angle", 90) != 90 for support in beam.supports):
        # Rounded sines can make slanted reactions just miss the one point that they all meet in.
        unknowns = unknowns_of(beam)
        if _free_motion(beam, unknowns):
            raise mechanism(beam, unknowns)


def _check_places(beam: Resolved) -> None:
    """Refuse two supports in one place, and a couple on a hinge."""
    places = sorted((support.at, n) for n, support in enumerate(beam.supports, 1))
    for (x, first), (other, second) in pairwise(places):
        if x == other:
            raise BeamError(
                f"Supports {first} and {second} are both at {beam.amount(x, LENGTH)}, so there "
                "is no telling what each one carries. Move or remove one."
            )
    if not beam.hinges:
        return
    turning = [
        (f"Load {n} puts a couple", action.at)
        for n, actions in enumerate(beam.load_actions, 1)
        for action in actions
        if isinstance(action, PointAction) and action.couple
    ] + [
        (f"Support {n} holds rotation", support.at)
        for n, support in enumerate(beam.supports, 1)
        if any(restraint.clockwise for restraint in support.restraints())
    ]
    for what, x in turning:
        if x in beam.hinges:
            raise BeamError(
                f"{what} exactly at the hinge at {beam.amount(x, LENGTH)}, so there is no telling "
                "which side it acts on. Move it a little to one side."
            )
