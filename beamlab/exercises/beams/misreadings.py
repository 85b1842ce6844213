"""Loads as a student who makes one mistake would take them."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from beamlab.exercises.mistakes import Fault, fault
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ZERO, Num, sign
from beamlab.maths.polynomial import Poly
from beamlab.model.loads import Action, Axis, Load, PointAction, SpreadAction
from beamlab.model.resolved import Resolved
from beamlab.solver.analysis import Analysis
from beamlab.solver.forces import resultant


class Body(NamedTuple):
    """A free body from `low` to `high`, with moments about `pivot`. `places` are key points."""

    low: Num = ZERO
    high: Num = ZERO
    pivot: Num = ZERO
    places: Sequence[Num] = ()


# An action on a body, as it is misread.
Misreading: TypeAlias = Callable[[Action, Body], Action]


def _not_multiplied(action: Action, body: Body) -> Action:
    if isinstance(action, PointAction):
        return action
    share = 1 / (action.end - action.start)
    across, along = (poly.scale(shape, share) for shape in (action.across, action.along))
    return action._replace(across=across, along=along)


def _each_slope(change: Callable[[Poly, Num], Poly]) -> Misreading:
    """A misreading that changes each straight, sloping shape of a spread load."""

    def misread(action: Action, body: Body) -> Action:
        if isinstance(action, PointAction):
            return action
        across, along = (
            change(shape, action.end - action.start) if len(shape) == 2 else shape
            for shape in (action.across, action.along)
        )
        return action._replace(across=across, along=along)

    return misread


def doubled_triangle(shape: Poly, width: Num) -> Poly:
    """A trapezoid whose triangle, above its rectangle, is twice as tall."""
    level = min(shape[0], poly.evaluate(shape, width), key=abs)
    return (2 * shape[0] - level, 2 * shape[1])


def _reflected(shape: Poly, width: Num) -> Poly:
    return tuple(c * (-1) ** power for power, c in enumerate(poly.shifted(shape, width)))


def _levelled(shape: Poly, width: Num) -> Poly:
    return (poly.evaluate(shape, width / 2),)


def _from_wrong_end(action: Action, body: Body) -> Action:
    ends = body.low + body.high
    if isinstance(action, PointAction):
        return action._replace(at=ends - action.at)
    width = action.end - action.start
    shapes = (_reflected(shape, width) for shape in (action.across, action.along))
    return SpreadAction(ends - action.end, ends - action.start, *shapes)


def _couple_times(factor: int) -> Misreading:
    def misread(action: Action, body: Body) -> Action:
        if isinstance(action, SpreadAction):
            return action
        return action._replace(couple=action.couple * factor)

    return misread


def _components_swapped(action: Action, body: Body) -> Action:
    if not (action.across and action.along):
        return action
    if isinstance(action, PointAction):
        way = sign(action.across) * sign(action.along)
        return action._replace(across=action.along * way, along=action.across * way)
    way = sign(action.across[-1]) * sign(action.along[-1])
    across, along = (poly.scale(shape, way) for shape in (action.along, action.across))
    return action._replace(across=across, along=along)


def lumped(action: Action) -> Action:
    """A spread load as one force at its centroid."""
    across, along, moment = resultant([action], ZERO, left_only=False)
    if isinstance(action, PointAction) or not across:
        return action
    return PointAction(moment / across, across, along, ZERO)


def _lumped_at(place: Callable[[SpreadAction, Body], Num]) -> Misreading:
    def misread(action: Action, body: Body) -> Action:
        if isinstance(action, PointAction):
            return action
        across, along, _ = resultant([action], ZERO, left_only=False)
        return PointAction(place(action, body), across, along, ZERO)

    return misread


def _moved(action: Action, by: Num) -> Action:
    if isinstance(action, PointAction):
        return action._replace(at=action.at + by)
    return action._replace(start=action.start + by, end=action.end + by)


def _from_own_edge(action: Action, body: Body) -> Action:
    """The gap between the pivot and a spread load is left out of its arm."""
    if isinstance(action, PointAction):
        return action
    nearest = min(max(body.pivot, action.start), action.end)
    return _moved(action, body.pivot - nearest)


def _from_next_point(action: Action, body: Body) -> Action:
    """One link of the chain of dimensions is taken for the whole arm of a point load."""
    if isinstance(action, SpreadAction) or not action.across:
        return action
    low, high = sorted((action.at, body.pivot))
    between = [x for x in body.places if low < x < high]
    nearest = min(between, key=lambda x: abs(x - action.at), default=body.pivot)
    return _moved(action, body.pivot - nearest)


def _from_beam_end(action: Action, body: Body) -> Action:
    """With moments about a support, arms are measured from the tip of the overhang behind it."""
    tip = body.places[0] if body.pivot == body.low else body.places[-1]
    return _moved(action, body.pivot - tip)


# These give one wrong beam, whichever free body is drawn.
WHOLE_BEAM: Mapping[Fault, Misreading] = {
    fault("couple-left-out"): _couple_times(0),
    fault("couple-reversed"): _couple_times(-1),
    fault("sine-for-cosine"): _components_swapped,
}
# These are made afresh on each free body, on all its loads alike.
ON_ALL_LOADS: Mapping[Fault, Misreading] = {
    **WHOLE_BEAM,
    fault("spread-not-multiplied"): _not_multiplied,
    fault("triangle-without-half"): _each_slope(doubled_triangle),
    fault("centroid-at-wrong-third"): _each_slope(_reflected),
    fault("lever-arm-from-wrong-end"): _from_wrong_end,
}
BY_NAME = {made.name: misread for made, misread in ON_ALL_LOADS.items()}
AT_THE_MIDDLE = fault(
    "resultant-misplaced",
    "The resultant of a sloping load has been put at its middle. A triangle's acts one third of "
    "the way from the tall end.",
)
_AT_MIDSPAN = fault(
    "resultant-misplaced",
    "A spread load's resultant has been put at midspan. It acts at the centroid of the load "
    "itself.",
)
_FROM_OWN_EDGE = fault(
    "distance-from-wrong-point",
    "A spread load's lever arm has been measured from the edge of that load. Measure it from the "
    "point that you take moments about.",
)
_FROM_NEXT_POINT = fault(
    "distance-from-wrong-point",
    "A point load's lever arm has been measured from the next point along. Add up the dimensions "
    "all the way to the point that you take moments about.",
)
FROM_BEAM_END = fault(
    "distance-from-wrong-point",
    "A lever arm has been measured from the end of the beam, and not from the support.",
)
# These put a force in the wrong place: one force, or all that they apply to.
MISPLACINGS: Sequence[tuple[Fault, Misreading]] = (
    (fault("resultant-misplaced"), _lumped_at(lambda action, body: action.start)),
    (fault("resultant-misplaced"), _lumped_at(lambda action, body: action.end)),
    (AT_THE_MIDDLE, _each_slope(_levelled)),
    (_FROM_OWN_EDGE, _from_own_edge),
    (_FROM_NEXT_POINT, _from_next_point),
)
# These are made only in finding the reactions of a span.
ON_A_SPAN: Sequence[tuple[Fault, Misreading]] = (
    (_AT_MIDSPAN, _lumped_at(lambda action, body: (body.low + body.high) / 2)),
    (FROM_BEAM_END, _from_beam_end),
)


def each_and_all(
    misread: Misreading, actions: Sequence[Action], body: Body
) -> Iterator[list[Action]]:
    """The actions with all of them misread, and then with each one alone."""
    every = [misread(action, body) for action in actions]
    changed = [index for index, action in enumerate(actions) if every[index] != action]
    if changed:
        yield every
    if len(changed) > 1:
        yield from ([*actions[:k], every[k], *actions[k + 1 :]] for k in changed)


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


@dataclass(frozen=True, repr=False)
class _Acting(Load):
    KEYS = {}
    acting: Sequence[Action]

    def actions(self, axis: Axis) -> list[Action]:
        return list(self.acting)


def solved_under(beam: Resolved, actions: Sequence[Action]) -> Analysis:
    """The same beam, solved with these actions in place of its loads."""
    return Analysis(replace(beam, loads=(_Acting(actions),)))
