"""Loads as a student who makes one mistake would take them."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ZERO, Num, sign
from beamlab.maths.polynomial import Poly
from beamlab.model.loads import Action, Axis, Load, PointAction, SpreadAction
from beamlab.model.resolved import Resolved
from beamlab.solver.analysis import Analysis
from beamlab.solver.forces import resultant

# One action, and the two ends of the free body that it is on, give the action as it is misread.
Misreading: TypeAlias = Callable[[Action, Num, Num], Action]


def _not_multiplied(action: Action, low: Num, high: Num) -> Action:
    if isinstance(action, PointAction):
        return action
    share = 1 / (action.end - action.start)
    across, along = (poly.scale(shape, share) for shape in (action.across, action.along))
    return action._replace(across=across, along=along)


def _each_shape(action: Action, change: Callable[[Poly, Num], Poly]) -> Action:
    """A spread load with each of its straight, sloping shapes changed."""
    if isinstance(action, PointAction):
        return action
    across, along = (
        change(shape, action.end - action.start) if len(shape) == 2 else shape
        for shape in (action.across, action.along)
    )
    return action._replace(across=across, along=along)


def doubled_triangle(shape: Poly, width: Num) -> Poly:
    """A trapezoid whose triangle, above its rectangle, is twice as tall."""
    level = min(shape[0], poly.evaluate(shape, width), key=abs)
    return (2 * shape[0] - level, 2 * shape[1])


def _reflected(shape: Poly, width: Num) -> Poly:
    return tuple(-c if power % 2 else c for power, c in enumerate(poly.shifted(shape, width)))


def _from_wrong_end(action: Action, low: Num, high: Num) -> Action:
    if isinstance(action, PointAction):
        return action._replace(at=low + high - action.at)
    width = action.end - action.start
    shapes = (_reflected(shape, width) for shape in (action.across, action.along))
    return SpreadAction(low + high - action.end, low + high - action.start, *shapes)


def _couple_times(factor: int) -> Misreading:
    def misread(action: Action, low: Num, high: Num) -> Action:
        if isinstance(action, SpreadAction):
            return action
        return action._replace(couple=action.couple * factor)

    return misread


def _components_swapped(action: Action, low: Num, high: Num) -> Action:
    if not (action.across and action.along):
        return action
    if isinstance(action, PointAction):
        way = sign(action.across) * sign(action.along)
        return action._replace(across=action.along * way, along=action.across * way)
    way = sign(action.across[-1]) * sign(action.along[-1])
    across, along = (poly.scale(shape, way) for shape in (action.along, action.across))
    return action._replace(across=across, along=along)


# These three give one wrong beam. The rest are made afresh on each free body.
WHOLE_BEAM = ("couple-left-out", "couple-reversed", "sine-for-cosine")
MISREADINGS: Mapping[str, Misreading] = {
    "couple-left-out": _couple_times(0),
    "couple-reversed": _couple_times(-1),
    "sine-for-cosine": _components_swapped,
    "spread-not-multiplied": _not_multiplied,
    "triangle-without-half": lambda action, low, high: _each_shape(action, doubled_triangle),
    "centroid-at-wrong-third": lambda action, low, high: _each_shape(action, _reflected),
    "lever-arm-from-wrong-end": _from_wrong_end,
}


def on_part(actions: Iterable[Action], x: Num, side: str, part: str) -> Iterator[Action]:
    """What acts on the "left" or "right" part of a beam that is cut just to one side of x."""
    for action in actions:
        if isinstance(action, PointAction):
            is_left = action.at < x or (action.at == x and side == "right")
            if is_left == (part == "left"):
                yield action
        elif part == "left" and action.start < x:
            yield action._replace(end=min(action.end, x))
        elif part == "right" and action.end > x:
            skipped = max(x - action.start, ZERO)
            shapes = (poly.shifted(shape, skipped) for shape in (action.across, action.along))
            yield SpreadAction(action.start + skipped, action.end, *shapes)


def lumped(action: Action) -> Action:
    """A spread load as one force at its centroid."""
    across, along, moment = resultant([action], ZERO, left_only=False)
    if isinstance(action, PointAction) or not across:
        return action
    return PointAction(moment / across, across, along, ZERO)


@dataclass(frozen=True, repr=False)
class _Acting(Load):
    KEYS = {}
    acting: Sequence[Action]

    def actions(self, axis: Axis) -> list[Action]:
        return list(self.acting)


def solved_under(beam: Resolved, actions: Sequence[Action]) -> Analysis:
    """The same beam, solved with these actions in place of its loads."""
    return Analysis(replace(beam, loads=(_Acting(actions),)))
