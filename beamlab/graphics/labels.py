"""Places each label where it touches no line and no other label."""

import math
from functools import cache, lru_cache
from itertools import groupby, product
from operator import attrgetter
from typing import NamedTuple, TypeAlias

from beamlab.graphics.occupancy import EDGE, Room, boxes_along
from beamlab.graphics.scene import Box, Label, Path, Point, Scene, Style, text_width

# Where a label may go, as compass points from the thing that it labels.
_WAYS = {
    "n": (0, -1), "s": (0, 1), "e": (1, 0), "w": (-1, 0),
    "ne": (1, -1), "nw": (-1, -1), "se": (1, 1), "sw": (-1, 1), "c": (0, 0),
}  # fmt: skip
_COMPASS = [(math.sin(k * math.pi / 8), -math.cos(k * math.pi / 8)) for k in range(16)]
_LEADER = 0.6
# The widest gap at which a label still counts as right by its point.
_NEAR = 20

# A direction (east, south), a sideways gap and an upright gap.
_Spot: TypeAlias = tuple[float, float, int, int]


class Request(NamedTuple):
    """A label, centred for now on the point that it is about. `Canvas.label` explains the rest."""

    label: Label
    ways: str
    band: tuple[float, float]
    reach: float
    rank: float
    optional: bool
    fence: float | None


class _Found(NamedTuple):
    """Where a label goes, and the hairline to its point if it has to stand off."""

    centre: Point
    box: Box
    leader: tuple[tuple[Point, Point], ...] = ()


def place_labels(scene: Scene, room: Room, requests: list[Request]) -> None:
    """Add the labels to the scene, the lowest rank first."""
    placed: list[tuple[Label, Box]] = []

    def place(request: Request, spots: list[_Spot]) -> bool:
        if not (found := _first_free(request, spots, room, placed, scene.width)):
            return False
        label, (centre, box, leader) = request.label, found
        if leader:
            scene.shapes.append(Path(leader, Style(label.colour, _LEADER), label.part))
            room.take(boxes_along(leader, _LEADER / 2, False))
        room.take([(box[0] - 4, box[1], box[2] + 4, box[3] - 1)])
        placed.append((label, box))
        scene.shapes.append(Label(centre, *label[1:]))
        return True

    rank = attrgetter("rank")
    for _, equals in groupby(sorted(requests, key=rank), key=rank):
        # One that must stand off waits, or it could take the place by another's point.
        waiting = [each for each in equals if not place(each, _near_spots(each.ways, each.reach))]
        for each in waiting:
            is_placed = place(each, _far_spots(each.ways, each.reach, each.optional))
            if not is_placed and not each.optional:
                scene.left_out.append(each.label.text)


def _first_free(
    request: Request, spots: list[_Spot], room: Room, placed: list[tuple[Label, Box]], width: float
) -> _Found | None:
    label, _, (highest, lowest), _, _, optional, fence = request
    (near_x, near_y), text, _, size, _, name, bold = label
    half = text_width(text, size, name, bold) / 2
    above, below = size * 0.55, size * (0.7 if name else 0.55)
    low, high = half + EDGE + 1, width - half - EDGE - 1
    last_resort = None
    for east, south, sideways, gap in spots:
        y = near_y + south * (below + gap)
        top, bottom = y - above, y + below
        if top < highest or bottom > lowest:
            continue
        x = near_x + east * (half + sideways)
        x = low if x < low else high if x > high else x
        left, right = x - half, x + half
        if not room.is_free(left, top, right, bottom):
            continue
        box = (left, top, right, bottom)
        start = (
            left - 2 if near_x < left - 2 else right + 2 if near_x > right + 2 else near_x,
            top - 2 if near_y < top - 2 else bottom + 2 if near_y > bottom + 2 else near_y,
        )
        is_far = math.dist(start, label.centre) > (42 if name else 22)
        if fence is not None and (y - fence) * (near_y - fence) < 0 and not is_far:
            continue
        if not is_far or optional:
            if name or not _is_swapped(label, box, placed[-4:]):
                return _Found((x, y), box)
            continue
        leader = _clear_of(start, label.centre, placed)
        if leader == ((start, label.centre),):
            return _Found((x, y), box, leader)
        if name:
            return _Found((x, y), box)
        if gap > _NEAR and not last_resort:
            last_resort = _Found((x, y), box, leader)
    return last_resort


def _around(rounds: list[tuple[int, str]], reach: float) -> list[_Spot]:
    return [
        (*_WAYS[way], 6 if _WAYS[way][1] else gap + 3, gap)
        for gap, ways in rounds
        for way in ways.split()
        if gap <= max(4, reach)
    ]


@lru_cache(maxsize=128)
def _near_spots(ways: str, reach: float) -> list[_Spot]:
    """The spots right by a point, the best first."""
    best, _, others = ways.partition("|")
    rounds = [(gap, best) for gap in (4, 8, 12, 16)] + [(gap, others) for gap in (4, 8, 12)]
    return _around([*rounds, (_NEAR, f"{best} {others}")], reach)


@lru_cache(maxsize=128)
def _far_spots(ways: str, reach: float, optional: bool) -> list[_Spot]:
    """The same ways farther out, and then any way at all rather than go without."""
    spots = _around([(gap, ways.replace("|", "")) for gap in range(27, 55, 7)], reach)
    return spots if optional else spots + _anywhere()


@cache
def _anywhere() -> list[_Spot]:
    rings = [(*way, radius, radius) for radius in range(14, 190, 11) for way in _COMPASS]
    grid = sorted(product(range(0, 500, 25), range(0, 120, 6)), key=lambda gap: math.hypot(*gap))
    return [*rings, *((*_WAYS[way], *gap) for gap in grid for way in ("ne", "nw", "se", "sw"))]


def _is_swapped(label: Label, box: Box, neighbours: list[tuple[Label, Box]]) -> bool:
    """Whether it would stand beside a like label, in the opposite order to their points."""
    for other, (left, top, right, _) in neighbours:
        if other.colour == label.colour and -24 <= box[1] - top <= 24:
            apart = box[0] + box[2] - left - right
            if apart * (label.centre[0] - other.centre[0]) < 0:
                return True
    return False


def _clear_of(
    start: Point, end: Point, placed: list[tuple[Label, Box]]
) -> tuple[tuple[Point, Point], ...]:
    """A line, less those parts of it that pass within a pixel of a label."""
    top, bottom = sorted((start[1], end[1]))
    level = (box for _, box in placed if box[1] - 2 < bottom and box[3] + 2 > top)
    gaps = sorted(gap for box in level if (gap := _within(start, end, box)))
    if not gaps:
        return ((start, end),)

    def at(share: float) -> Point:
        return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share

    kept, reached = [], 0.0
    for enters, leaves in (*gaps, (1.0, 1.0)):
        if enters > reached:
            kept.append((at(reached), at(enters)))
        reached = max(reached, leaves)
    return tuple(kept)


def _within(start: Point, end: Point, box: Box) -> tuple[float, float] | None:
    """The shares of a line's length at which it comes within a pixel of a box, and leaves."""
    enters, leaves = 0.0, 1.0
    for a, b, low, high in zip(start, end, box[:2], box[2:], strict=True):
        run = b - a or 1e-9
        first, last = sorted(((low - 1 - a) / run, (high + 1 - a) / run))
        enters, leaves = max(enters, first), min(leaves, last)
    return (enters, leaves) if enters <= leaves else None
