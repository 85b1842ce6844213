"""The method of joints, as a student works it from their own numbers."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from beamlab.exercises.frames.statics import Push, Statics, load_pushes
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.loads import Axis
from beamlab.topics.frames.model.resolved import Bar, ResolvedFrame

# Two members whose directions differ by less than this sine are in line.
_IN_LINE = 1e-9


class Visit(NamedTuple):
    """A joint, and the one or two members whose forces it gives."""

    letter: str
    members: tuple[int, ...]


def route(frame: ResolvedFrame, start: str) -> list[Visit]:
    """The joints in an order that works, each as near the start as can be."""
    origin, known, visits = frame.points[start], set[int](), list[Visit]()

    def distance(letter: str) -> tuple[float, float]:
        _, x, y = frame.points[letter]
        return abs(float(x - origin.x)), abs(float(y - origin.y))

    letters = sorted(frame.points, key=distance)
    while True:
        options = (
            Visit(letter, tuple(k for k, _ in frame.meeting[letter] if k not in known))
            for letter in letters
        )
        visit = next((each for each in options if _is_ready(frame, each)), None)
        if visit is None:
            return visits
        visits.append(visit)
        known.update(visit.members)


def _is_ready(frame: ResolvedFrame, visit: Visit) -> bool:
    if len(visit.members) != 2:
        return len(visit.members) == 1
    first, second = (frame.bars[index].axis for index in visit.members)
    return abs(float(_cross(first, second))) > _IN_LINE


def _cross(first: Axis, second: Axis) -> Num:
    return first.cos * second.sin - first.sin * second.cos


def true_axis(bar: Bar) -> Axis:
    """A member's direction, rightly taken."""
    return bar.axis


def by_joints(
    statics: Statics,
    visits: Sequence[Visit],
    sizes: Sequence[Num],
    own: Mapping[int, Num],
    axis_of: Callable[[Bar], Axis] = true_axis,
) -> dict[int, Num]:
    """The tension that each member's joint gives it, from these reactions and `own` tensions."""
    frame, found = statics.frame, dict[int, Num]()
    outside: dict[str, list[Push]] = {letter: [] for letter in frame.points}
    for held, size in zip(statics.analysis.unknowns, sizes, strict=True):
        outside[held.letter].append(statics.reaction(held, size))
    for index, placed in enumerate(frame.loads):
        outside[placed.letter] += load_pushes(frame, index)
    for letter, members in visits:
        right = sum((push.right for push in outside[letter]), ZERO)
        up = sum((push.up for push in outside[letter]), ZERO)
        pulls = {}
        for index, side in frame.meeting[letter]:
            cos, sin = axis_of(frame.bars[index])
            pull = pulls[index] = Axis(-cos, -sin) if side else Axis(cos, sin)
            if index not in members:
                tension = own.get(index, found[index])
                right, up = right + tension * pull.cos, up + tension * pull.sin
        tensions = _balancing(Axis(right, up), [pulls[index] for index in members])
        found.update(zip(members, tensions, strict=True))
    return found


def _balancing(force: Axis, pulls: Sequence[Axis]) -> list[Num]:
    """The tensions in one or two directions that balance a force."""
    if len(pulls) == 1:
        return [-force.cos * pulls[0].cos - force.sin * pulls[0].sin]
    first, second = pulls
    spread = _cross(first, second)
    return [_cross(second, force) / spread, _cross(force, first) / spread]
