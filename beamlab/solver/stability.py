"""Says which part of a mechanism can move, and what would hold it."""

from collections.abc import Sequence
from itertools import pairwise

from beamlab.model.errors import BeamError, UnstableBeamError
from beamlab.model.loads import PointAction
from beamlab.model.maths.linear import Elimination, Form
from beamlab.model.maths.numbers import ONE, ZERO, Num
from beamlab.model.resolved import Resolved
from beamlab.model.units import LENGTH
from beamlab.solver.equilibrium import Unknown


def mechanism(beam: Resolved, unknowns: Sequence[Unknown]) -> UnstableBeamError:
    """The error for a beam whose rigid parts can move without any support resisting."""
    if not unknowns:
        return UnstableBeamError(
            "Nothing holds the beam up. Add a pin and a roller, or one fixed support."
        )
    hinges = sorted(beam.hinges)

    def drop(x: Num) -> Form:
        return {"drop": ONE, "turn": x, **{k: x - h for k, h in enumerate(hinges) if h < x}}

    constraints = Elimination()
    for unknown in unknowns:
        at, across, along, couple = unknown.unit
        if couple:
            constraints.require({"turn": ONE, **{k: ONE for k, h in enumerate(hinges) if h < at}})
        else:
            constraints.require({**{k: c * across for k, c in drop(at).items()}, "slide": along})
    freedoms = ["turn", "drop", *range(len(hinges)), "slide"]
    motion = constraints.solution({next(k for k in freedoms if k not in constraints.pivots): ONE})
    joints = [ZERO, *hinges, beam.length]
    drops = [sum((c * motion.get(k, ZERO) for k, c in drop(x).items()), ZERO) for x in joints]

    def place(x: Num) -> str:
        return beam.amount(x, LENGTH)

    if not hinges or not any(drops):
        if drops[0] == drops[-1]:
            return UnstableBeamError(
                "The whole beam can slide, because no support resists that movement. Make one "
                "of the supports a pin."
            )
        pivot = beam.length * drops[0] / (drops[0] - drops[-1])
        about = f" about the point at {place(pivot)}" if 0 <= pivot <= beam.length else ""
        return UnstableBeamError(
            f"The whole beam can turn{about}, because every reaction passes through one point. "
            "Add a support somewhere else, or make one fixed."
        )
    moving = [ends for ends, d in zip(pairwise(joints), pairwise(drops), strict=True) if any(d)]
    loosest = max(zip(joints, drops, strict=True), key=lambda joint: abs(joint[1]))[0]
    folds = [h for k, h in enumerate(hinges) if motion.get(k)]
    how, mend = "", ""
    if folds:
        fold = loosest if loosest in folds else folds[0]
        how, mend = f", folding at the hinge at {place(fold)}", ", or remove that hinge"
    return UnstableBeamError(
        f"The part of the beam from {place(moving[0][0])} to {place(moving[-1][1])} can move "
        f"freely{how}. Add a support at {place(loosest)}{mend}."
    )


def check_joints(beam: Resolved) -> None:
    """Refuse what has no single answer: two supports in one place, or a couple on a hinge."""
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
