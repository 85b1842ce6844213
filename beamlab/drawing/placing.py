"""Places each label where it touches no line and no other label."""

import math
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from beamlab.drawing.room import EDGE, Room, boxes_along
from beamlab.drawing.scene import Box, Label, Path, Point, Scene, Style, text_width

# Where a label may go, as compass points from the thing that it labels.
_WAYS = {
    "n": (0, -1), "s": (0, 1), "e": (1, 0), "w": (-1, 0),
    "ne": (1, -1), "nw": (-1, -1), "se": (1, 1), "sw": (-1, 1), "c": (0, 0),
}  # fmt: skip
_COMPASS = [(math.sin(k * math.pi / 8), -math.cos(k * math.pi / 8)) for k in range(16)]
_LEADER = 0.6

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


def place_labels(scene: Scene, room: Room, requests: list[Request]) -> None:
    """Add the labels to the scene, the lowest rank first."""
    placed: list[tuple[Label, Box]] = []
    for request in sorted(requests, key=lambda request: request.rank):
        label = request.label
        if not (found := _first_free(request, room, placed, scene.width)):
            if not request.optional:
                scene.left_out.append(label.text)
            continue
        centre, box, leader = found
        if leader:
            runs = ((leader, label.centre),)
            scene.shapes.append(Path(runs, Style(label.colour, _LEADER), label.part))
            room.take(boxes_along(runs, _LEADER / 2, False))
        room.take([(box[0] - 4, box[1], box[2] + 4, box[3] - 1)])
        placed.append((label, box))
        scene.shapes.append(Label(centre, *label[1:]))


def _first_free(
    request: Request, room: Room, placed: list[tuple[Label, Box]], width: float
) -> tuple[Point, Box, Point | None] | None:
    """A label's centre and box, and where its hairline starts if it has to stand off."""
    label, ways, (highest, lowest), reach, _, optional, fence = request
    (near_x, near_y), text, _, size, _, name, bold = label
    half = text_width(text, size, name, bold) / 2
    above, below = size * 0.55, size * (0.7 if name else 0.55)
    low, high = half + EDGE + 1, width - half - EDGE - 1
    for east, south, sideways, gap in _spots(ways, reach, optional):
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
        if is_far and not optional:
            if not _crosses_any(start, label.centre, placed):
                return (x, y), box, start
            if not name:
                continue
        elif not name and _is_swapped(label, box, placed[-4:]):
            continue
        return (x, y), box, None
    return None


@lru_cache(maxsize=128)
def _spots(ways: str, reach: float, optional: bool) -> list[_Spot]:
    """The spots to try, nearest and best first."""
    best, _, others = ways.partition("|")
    rounds = [(gap, best) for gap in (4, 8, 12, 16)] + [(gap, others) for gap in (4, 8, 12)]
    rounds += [(gap, f"{best} {others}") for gap in range(20, 55, 7)]
    spots: list[_Spot] = [
        (*_WAYS[way], 6 if _WAYS[way][1] else gap + 3, gap)
        for gap, choices in rounds
        for way in choices.split()
        if gap <= max(4, reach)
    ]
    # Then any way at all, rather than go without.
    radii = () if optional else range(14, 190, 11)
    return spots + [(*way, radius, radius) for radius in radii for way in _COMPASS]


def _is_swapped(label: Label, box: Box, neighbours: list[tuple[Label, Box]]) -> bool:
    """Whether it would stand beside a like label, in the opposite order to their points."""
    for other, (left, top, right, _) in neighbours:
        if other.colour == label.colour and -24 <= box[1] - top <= 24:
            apart = box[0] + box[2] - left - right
            if apart * (label.centre[0] - other.centre[0]) < 0:
                return True
    return False


def _crosses_any(start: Point, end: Point, placed: list[tuple[Label, Box]]) -> bool:
    """Whether a line passes within a pixel of any label."""
    top, bottom = sorted((start[1], end[1]))
    level = [box for _, box in placed if box[1] - 2 < bottom and box[3] + 2 > top]
    return any(_crosses(start, end, box) for box in level)


def _crosses(start: Point, end: Point, box: Box) -> bool:
    enters, leaves = 0.0, 1.0
    for a, b, low, high in zip(start, end, box[:2], box[2:], strict=True):
        run = b - a or 1e-9
        first, last = sorted(((low - 1 - a) / run, (high + 1 - a) / run))
        enters, leaves = max(enters, first), min(leaves, last)
    return enters <= leaves
