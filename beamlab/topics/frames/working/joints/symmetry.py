"""Whether a frame and its loads are their own image in an upright line."""

from collections import Counter
from collections.abc import Hashable, Iterator

from beamlab.maths.numbers import Num, cos_sin
from beamlab.model.loads import UDL, Couple, LinearLoad, PointLoad
from beamlab.topics.frames.model.resolved import Placed, ResolvedFrame


def mirror_of(frame: ResolvedFrame) -> dict[str, str]:
    """Each point's image, or nothing if the frame or its loads are not symmetrical."""
    xs = [joint.x for joint in frame.points.values()]
    middle = (min(xs) + max(xs)) / 2
    letters = {(joint.x - middle, joint.y): letter for letter, joint in frame.points.items()}
    if any((-x, y) not in letters for x, y in letters):
        return {}
    if Counter(_features(frame, middle, 1)) != Counter(_features(frame, middle, -1)):
        return {}
    return {letter: letters[-x, y] for (x, y), letter in letters.items()}


def _features(frame: ResolvedFrame, middle: Num, way: int) -> Iterator[Hashable]:
    """All that matters about each member, support and load, with x from the middle either way."""

    def seen(x: Num, y: Num) -> tuple[Num, Num]:
        return way * (x - middle), y

    for bar in frame.bars:
        ends = zip((seen(*joint[1:]) for joint in bar.ends), bar.pinned, strict=True)
        yield "member", frozenset(ends), bar.EI
    for support in frame.supports:
        place, sinks = seen(*frame.points[support.at][1:]), getattr(support, "settlement", 0)
        for restraint in support.restraints():
            yield "support", place, restraint.kind, way * restraint.right * restraint.up, sinks
    for placed in frame.loads:
        marks = [
            (seen(*place), way * right, up, way * turn)
            for place, right, up, turn in _marks(frame, placed)
        ]
        yield "load", frozenset(marks)


def _marks(frame: ResolvedFrame, placed: Placed) -> Iterator[tuple[tuple[Num, Num], Num, Num, Num]]:
    """Where a load is, or starts and stops, with its size there to the right, up and clockwise."""
    load = placed.load
    if placed.member is None:
        yield frame.points[placed.letter][1:], *placed.wrench
        return
    bar = frame.bars[placed.member]
    if isinstance(load, PointLoad | Couple):
        yield bar.point_at(load.at), *placed.wrench
        return
    assert isinstance(load, UDL | LinearLoad)
    heights = (load.value,) * 2 if isinstance(load, UDL) else (load.start_value, load.end_value)
    right, down = (share * load.projection(bar.axis) for share in cos_sin(load.angle))
    for x, height in zip((load.start, load.end), heights, strict=True):
        yield bar.point_at(x), height * right, -height * down, 0
