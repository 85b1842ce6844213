"""Places each label where it touches no line and no other label."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import groupby, pairwise, product
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from beamlab.graphics.occupancy import EDGE, Room, boxes_along
from beamlab.graphics.scene import Box, Label, Path, Point, Scene, Style, label_extent

# In place of compass points: the first free place down and to the left, for a caption.
SWEEP = "sweep"
# Where a label may go, as compass points from the thing that it labels.
_WAYS = {
    "n": (0, -1), "s": (0, 1), "e": (1, 0), "w": (-1, 0),
    "ne": (1, -1), "nw": (-1, -1), "se": (1, 1), "sw": (-1, 1), "c": (0, 0),
}  # fmt: skip
_COMPASS = [(math.sin(k * math.pi / 8), -math.cos(k * math.pi / 8)) for k in range(16)]
_LEADER_WIDTH = 0.6
_LEADER_GAP = 2
# The gaps at which a label counts as right by its point, and those at which it stands off.
_CLOSE_GAPS, _NEAR = (4, 8, 12, 16), 20
_FAR_GAPS = range(27, 55, 7)
_CORNER_GAP, _SIDE_GAP = 6, 3
# Beyond these a label needs a leader. One with a name says for itself what it is about.
_UNLED, _UNLED_WITH_NAME = 22, 42
_WORD_SPACE = 4
# How many free but poor places are passed over in the hope of a good one.
_PATIENCE = 12
# Labels whose tops are this close are read as one row, from left to right.
_SAME_ROW = 24

# A direction (east, south), a sideways gap and an upright gap.
_Spot: TypeAlias = tuple[float, float, int, int]
Segment: TypeAlias = tuple[Point, Point]


class Request(NamedTuple):
    """A label, centred for now on the point that it is about. `Canvas.label` explains the rest."""

    label: Label
    ways: str
    band: tuple[float, float]
    reach: float
    rank: float
    optional: bool
    along: Point | None
    shorter: str


class _Found(NamedTuple):
    """Where a label goes, and the hairline to its point if it has to stand off.

    A place whose leader is broken, or crosses a neighbour's, serves only if no other does.
    """

    centre: Point
    box: Box
    leader: tuple[Segment, ...] = ()
    is_good: bool = True


class Placer:
    """Adds labels to a scene, and remembers where they are."""

    def __init__(self, scene: Scene, room: Room) -> None:
        self._scene, self._room = scene, room
        self._boxes: list[Box] = []
        # For each colour and size: the x of each label's point, its own x, and its top.
        self._alike: dict[tuple[str, float], list[tuple[float, float, float]]] = defaultdict(list)
        # For labels that keep an order: how far along it each one's point is, and the label.
        self._ordered: list[Point] = []

    def place_all(self, requests: list[Request]) -> None:
        """Place the labels, the lowest rank first."""
        rank = attrgetter("rank")
        for _, equals in groupby(sorted(requests, key=rank), key=rank):
            # One that must stand off waits, or it could take the place by another's point.
            waiting = [each for each in equals if not self._place_near(each)]
            for each in waiting:
                if not self._place_far(each) and not each.optional:
                    self._scene.left_out.append(each.label.text)

    def _place_near(self, request: Request) -> bool:
        return self._place(request, _near_spots(request.ways, request.reach))

    def _place_far(self, request: Request) -> bool:
        tries = [request]
        if request.shorter:
            tries.append(request._replace(label=request.label._replace(text=request.shorter)))
        far = _far_spots(request.ways, request.reach)
        if self._place(request, far):
            return True
        if any(self._place_near(each) or self._place(each, far) for each in tries[1:]):
            return True
        if request.optional:
            return False
        return any(self._place(each, _anywhere(), at_any_cost=True) for each in tries)

    def _place(self, request: Request, spots: Sequence[_Spot], at_any_cost: bool = False) -> bool:
        found = self._first_free(request, spots)
        if not found or not (found.is_good or at_any_cost):
            return False
        label, (centre, box, leader, _) = request.label, found
        if leader:
            self._scene.shapes.append(Path(leader, Style(label.colour, _LEADER_WIDTH), label.part))
            self._room.take(boxes_along(leader, _LEADER_WIDTH / 2, False))
        left, top, right, bottom = box
        self._room.take([(left - _WORD_SPACE, top, right + _WORD_SPACE, bottom - 1)])
        self._boxes.append(box)
        self._alike[label.colour, label.size].append((label.centre[0], centre[0], top))
        if request.along:
            self._ordered.append((_dot(label.centre, request.along), _dot(centre, request.along)))
        self._scene.shapes.append(Label(centre, *label[1:]))
        return True

    def _first_free(self, request: Request, spots: Sequence[_Spot]) -> _Found | None:
        (near_x, near_y), text, _, size, _, name, bold = request.label
        half, above, below = label_extent(text, size, name, bold)
        highest, lowest = request.band
        low, high = half + EDGE + 1, self._scene.width - half - EDGE - 1
        if low > high:
            return None
        is_free, last_resort, patience = self._room.is_free, None, _PATIENCE
        for east, south, sideways, gap in spots:
            y = near_y + south * (below + gap)
            top, bottom = y - above, y + below
            if top < highest or bottom > lowest:
                continue
            x = near_x + east * (half + sideways)
            if x < low:
                x = low
            elif x > high:
                x = high
            if not is_free(x - half, top, x + half, bottom):
                continue
            found = self._readable(request, (x, y), (x - half, top, x + half, bottom))
            if found and found.is_good:
                return found
            if found and not last_resort and max(gap, sideways) > _NEAR:
                last_resort = found
            patience -= 1
            if last_resort and patience < 0:
                break
        return last_resort

    def _readable(self, request: Request, centre: Point, box: Box) -> _Found | None:
        """A free place with any leader that it needs, unless it would be misread there."""
        label = request.label
        if request.along and self._is_out_of_order(label.centre, centre, request.along):
            return None
        top, start = box[1], _nearest(box, label.centre)
        unled = _UNLED_WITH_NAME if label.name else _UNLED
        if request.optional or math.dist(start, label.centre) <= unled:
            if not label.name and self._is_swapped(label, centre[0], top):
                return None
            return _Found(centre, box)
        leader = self._clear_of_labels((start, label.centre))
        is_whole = leader == ((start, label.centre),)
        if label.name:
            return _Found(centre, box, leader if is_whole else ())
        is_swapped = self._is_swapped(label, centre[0], top)
        if is_swapped and not is_whole:
            return None
        return _Found(centre, box, leader, is_whole and not is_swapped)

    def _is_swapped(self, label: Label, x: float, top: float) -> bool:
        """Whether it would stand beside a like label, in the opposite order to their points."""
        point = label.centre[0]
        for other_point, other_x, other_top in self._alike[label.colour, label.size]:
            if (x - other_x) * (point - other_point) < 0 and abs(top - other_top) <= _SAME_ROW:
                return True
        return False

    def _is_out_of_order(self, point: Point, centre: Point, along: Point) -> bool:
        own_point, own = _dot(point, along), _dot(centre, along)
        return any(
            own_point != other_point and (own - other) * (own_point - other_point) <= 0
            for other_point, other in self._ordered
        )

    def broken_at_labels(self, points: Sequence[Point]) -> tuple[tuple[Point, ...], ...]:
        """A run of lines as the runs that are left of it between the labels."""
        runs: list[list[Point]] = []
        for line in pairwise(points):
            for start, end in self._clear_of_labels(line):
                if not runs or runs[-1][-1] != start:
                    runs.append([start])
                runs[-1].append(end)
        return tuple(map(tuple, runs))

    def _clear_of_labels(self, line: Segment) -> tuple[Segment, ...]:
        """A line, less those parts of it that pass close to a label."""
        (x0, y0), (x1, y1) = line
        left, right = min(x0, x1) - _LEADER_GAP, max(x0, x1) + _LEADER_GAP
        top, bottom = min(y0, y1) - _LEADER_GAP, max(y0, y1) + _LEADER_GAP
        near = [
            b for b in self._boxes if b[0] < right and b[2] > left and b[1] < bottom and b[3] > top
        ]
        if not near:
            return (line,)
        gaps = sorted(gap for box in near if (gap := _within(line, box)))
        if not gaps:
            return (line,)

        def at(share: float) -> Point:
            return x0 + (x1 - x0) * share, y0 + (y1 - y0) * share

        kept, reached = [], 0.0
        for enters, leaves in gaps:
            if enters > reached:
                kept.append((at(reached), at(enters)))
            reached = max(reached, leaves)
        if reached < 1:
            kept.append((at(reached), line[1]))
        return tuple(kept)


def _nearest(box: Box, point: Point) -> Point:
    """Where a leader to a point would leave a box."""
    (x, y), (left, top, right, bottom) = point, box
    if x < left:
        x = left - _LEADER_GAP
    elif x > right:
        x = right + _LEADER_GAP
    if y < top:
        y = top - _LEADER_GAP
    elif y > bottom:
        y = bottom + _LEADER_GAP
    return x, y


def _dot(first: Point, second: Point) -> float:
    return first[0] * second[0] + first[1] * second[1]


def _around(rounds: list[tuple[int, str]], reach: float) -> list[_Spot]:
    spots: list[_Spot] = []
    for gap, ways in rounds:
        if gap > max(_CLOSE_GAPS[0], reach):
            continue
        for east, south in map(_WAYS.__getitem__, ways.split()):
            sideways = _CORNER_GAP if south else gap + _SIDE_GAP
            spots.append((east, south, sideways, gap))
    return spots


@lru_cache(maxsize=128)
def _near_spots(ways: str, reach: float) -> list[_Spot]:
    """The spots right by a point, the best first."""
    if ways == SWEEP:
        grid = product(range(2, int(reach), 40), range(1, 100, 20))
        return [(-1, 1, *gaps) for gaps in sorted(grid, key=lambda g: g[0] + 4 * g[1])]
    best, _, others = ways.partition("|")
    rounds = [(gap, best) for gap in _CLOSE_GAPS] + [(gap, others) for gap in _CLOSE_GAPS[:-1]]
    return _around([*rounds, (_NEAR, f"{best} {others}")], reach)


@lru_cache(maxsize=128)
def _far_spots(ways: str, reach: float) -> list[_Spot]:
    """The same ways, farther out."""
    if ways == SWEEP:
        return []
    return _around([(gap, ways.replace("|", "")) for gap in _FAR_GAPS], reach)


@cache
def _anywhere() -> list[_Spot]:
    """Any way at all, rather than go without: rings round the point, then a wide grid."""
    rings = [(*way, radius, radius) for radius in range(14, 190, 11) for way in _COMPASS]
    grid = sorted(product(range(0, 400, 25), range(0, 120, 6)), key=lambda gap: math.hypot(*gap))
    return [*rings, *((*_WAYS[way], *gap) for gap in grid for way in ("ne", "nw", "se", "sw"))]


def _within(line: Segment, box: Box) -> tuple[float, float] | None:
    """The shares of a line's length at which it comes within a pixel of a box, and leaves."""
    enters, leaves = 0.0, 1.0
    for a, b, low, high in zip(*line, box[:2], box[2:], strict=True):
        run = b - a or 1e-9
        first, last = sorted(((low - 1 - a) / run, (high + 1 - a) / run))
        enters, leaves = max(enters, first), min(leaves, last)
    if enters > leaves:
        return None
    return enters, leaves
