"""Builds a scene, and places each label where it touches no line and no other label."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from beamlab.drawing.scene import (
    FONT_SIZE,
    Box,
    Circle,
    Label,
    Path,
    Point,
    Scene,
    Style,
    text_width,
)

_COLUMN = 4
_EDGE = 2
# Where a label may go, as compass points from the thing that it labels.
_WAYS = {
    "n": (0, -1), "s": (0, 1), "e": (1, 0), "w": (-1, 0),
    "ne": (1, -1), "nw": (-1, -1), "se": (1, 1), "sw": (-1, 1), "c": (0, 0),
}  # fmt: skip
_COMPASS = [(math.sin(k * math.pi / 8), -math.cos(k * math.pi / 8)) for k in range(16)]


class _Request(NamedTuple):
    label: Label
    ways: str
    band: tuple[float, float]
    reach: float
    rank: float
    optional: bool
    fence: float | None


class Canvas:
    """A scene in the making. Labels wait until `finish`, when every line is known.

    What is taken is kept as one bit mask of rows for each narrow column, which makes asking
    whether a box is free a handful of integer operations.
    """

    def __init__(self, width: float, height: float, description: str = "") -> None:
        self.scene = Scene(width, height, description)
        self.part = ""
        # Labels asked for from now on stay between these two heights.
        self.band = (0.0, height)
        self._taken = [0] * (int(width) // _COLUMN + 2)
        self._requests: list[_Request] = []

    def block(self, box: Box) -> None:
        """Keep labels out of a box."""
        left, top, right, bottom = box
        if bottom < 0:
            return
        rows, taken = (4 << int(bottom)) - (1 << int(top) if top > 0 else 1), self._taken
        first, last = int(left) // _COLUMN if left > 0 else 0, int(right) // _COLUMN + 1
        if last - first > 12:
            taken[first:last] = map(rows.__or__, taken[first:last])
            return
        for column in range(first, last if last < len(taken) else len(taken)):
            taken[column] |= rows

    def _block_line(self, start: Point, end: Point, margin: float) -> None:
        (x0, y0), (x1, y1) = (start, end) if start[0] <= end[0] else (end, start)
        if x0 == x1 or y0 == y1:
            top, bottom = (y0, y1) if y0 < y1 else (y1, y0)
            return self.block((x0 - margin, top - margin, x1 + margin, bottom + margin))
        steps = int(min(x1 - x0, abs(y1 - y0)) / 4) + 1
        dx, dy = (x1 - x0) / steps, (y1 - y0) / steps
        above, below = (dy - margin, margin) if dy < 0 else (-margin, dy + margin)
        for _ in range(steps):
            self.block((x0 - margin, y0 + above, x0 + dx + margin, y0 + below))
            x0, y0 = x0 + dx, y0 + dy

    def is_free(self, box: Box) -> bool:
        """Whether a box is inside the picture and touches nothing."""
        left, top, right, bottom = box
        if left < _EDGE or top < _EDGE:
            return False
        if right > self.scene.width - _EDGE or bottom > self.scene.height - _EDGE:
            return False
        rows = (2 << int(bottom)) - (1 << int(top))
        for column in self._taken[int(left) // _COLUMN : int(right) // _COLUMN + 1]:
            if column & rows:
                return False
        return True

    def path(self, runs: Iterable[Sequence[Point]], style: Style, *, blocks: bool = True) -> None:
        """Several runs of lines in one style. With `blocks`, labels keep off the lines."""
        kept = tuple(map(tuple, runs))
        if not kept:
            return
        self.scene.shapes.append(Path(kept, style, self.part))
        for run in kept if blocks else ():
            for start, end in pairwise((*run, run[0]) if style.fill else run):
                self._block_line(start, end, style.width / 2)

    def line(self, *points: Point, style: Style = Style(), blocks: bool = True) -> None:  # noqa: B008
        """One run of lines, or with a fill a polygon."""
        self.path([points], style, blocks=blocks)

    def circle(self, centre: Point, radius: float, style: Style) -> None:
        """A circle that labels keep off."""
        self.scene.shapes.append(Circle(centre, radius, style, self.part))
        x, y = centre
        self.block((x - radius - 1, y - radius - 1, x + radius + 1, y + radius + 1))

    def arrow(
        self, tail: Point, tip: Point, colour: str, width: float = 2.0, *, reverse: bool = False
    ) -> None:
        """A straight arrow."""
        self.arrows([(tip, tail) if reverse else (tail, tip)], colour, width)

    def arrows(
        self, ends: Iterable[tuple[Point, Point]], colour: str, width: float, *, blocks: bool = True
    ) -> None:
        """Straight arrows, each from its tail to its tip."""
        shafts, heads = [], []
        for tail, tip in ends:
            length = math.dist(tail, tip)
            if length < 1:
                continue
            size = min(length, 3 + 3.2 * width)
            dx, dy = (tip[0] - tail[0]) / length * size, (tip[1] - tail[1]) / length * size
            x, y = tip[0] - dx, tip[1] - dy
            shafts.append((tail, (x, y)))
            heads.append((tip, (x - dy * 0.42, y + dx * 0.42), (x + dy * 0.42, y - dx * 0.42)))
            if blocks:
                xs, ys = zip(*heads[-1], strict=True)
                self.block((min(xs), min(ys), max(xs), max(ys)))
        self.path(shafts, Style(colour, width), blocks=blocks)
        self.path(heads, Style("", 0, colour), blocks=False)

    def arc_arrow(
        self, centre: Point, radius: float, degrees: tuple[float, float], colour: str
    ) -> None:
        """A curved arrow between two angles, measured anticlockwise from pointing right."""
        start, end = map(math.radians, degrees)
        head = math.copysign(min(9.4 / radius, abs(end - start) / 2), end - start)
        angles = [start + (end - head - start) * k / 10 for k in range(11)] + [end]
        points = [
            (centre[0] + radius * math.cos(a), centre[1] - radius * math.sin(a)) for a in angles
        ]
        self.line(*points[:-1], style=Style(colour, 2))
        self.arrow(points[-2], points[-1], colour)

    def label(
        self,
        near: Point,
        text: str,
        ways: str = "n",
        *,
        colour: str = "ink",
        size: float = FONT_SIZE,
        name: tuple[str, str] | None = None,
        bold: bool = False,
        reach: float = 48,
        rank: float = 1,
        optional: bool = False,
        fence: float | None = None,
    ) -> None:
        """Ask for a label by a point, trying `ways` ("n ne nw") and moving out as far as `reach`.

        Ways after a "|" are tried only if the others have no room close by. Lower ranks are
        placed first. Unless it is `optional`, one with no room is recorded in
        the scene's `left_out`. It crosses the height `fence` only from afar, with a leader.
        """
        if not text and not name:
            return
        label = Label(near, text, colour, size, self.part, name, bold)
        self._requests.append(_Request(label, ways, self.band, reach, rank, optional, fence))

    def _centres(self, request: _Request, half_width: float) -> Iterator[Point]:
        label = request.label
        (x, y), half_height = label.centre, label.size * (0.7 if label.name else 0.55)
        low, high = half_width + _EDGE + 1, self.scene.width - half_width - _EDGE - 1
        for dx, dy, sideways, gap in _offsets(request.ways, request.reach):
            across = x + dx * (half_width + sideways)
            across = low if across < low else high if across > high else across
            yield across, y + dy * (half_height + gap)
        # Then any way at all, rather than go without.
        for radius in range(14, 190, 11) if not request.optional else ():
            for east, south in _COMPASS:
                across = x + east * (half_width + radius)
                yield min(max(across, low), high), y + south * (half_height + radius)

    def finish(self) -> Scene:
        """Place the labels and hand over the scene."""
        placed: list[tuple[Label, Box]] = []
        for request in sorted(self._requests, key=lambda request: request.rank):
            if not self._place(request, placed) and not request.optional:
                self.scene.left_out.append(request.label.text)
        self._requests = []
        return self.scene

    def _place(self, request: _Request, placed: list[tuple[Label, Box]]) -> bool:
        """Put a label in the first free spot. One that stands off gets a hairline to its point."""
        label, (highest, lowest) = request.label, request.band
        half = text_width(label.text, label.size, label.name, label.bold) / 2
        above, below = label.size * 0.55, label.size * (0.7 if label.name else 0.55)
        for x, y in self._centres(request, half):
            left, top, right, bottom = box = (x - half, y - above, x + half, y + below)
            if top < highest or bottom > lowest or not self.is_free(box):
                continue
            start = _nearest((left - 2, top - 2, right + 2, bottom + 2), label.centre)
            is_far = math.dist(start, label.centre) > (42 if label.name else 22)
            fence = request.fence
            if fence is not None and (y - fence) * (label.centre[1] - fence) < 0 and not is_far:
                continue
            if is_far and not request.optional:
                if not any(_crosses(start, label.centre, other) for _, other in placed):
                    self.part = label.part
                    self.line(start, label.centre, style=Style(label.colour, 0.6))
                elif not label.name:
                    continue
            elif not label.name and any(_is_swapped(label, box, *p) for p in placed[-4:]):
                continue
            self.block((left - 4, top, right + 4, bottom - 1))
            placed.append((label, box))
            self.scene.shapes.append(Label((x, y), *label[1:]))
            return True
        return False


@lru_cache(maxsize=128)
def _offsets(ways: str, reach: float) -> list[tuple[int, int, int, int]]:
    """The spots to try, nearest and best first: direction, sideways gap and upright gap."""
    best, _, others = ways.partition("|")
    rounds = [(gap, best) for gap in (4, 8, 12, 16)] + [(gap, others) for gap in (4, 8, 12)]
    rounds += [(gap, f"{best} {others}") for gap in range(20, 55, 7)]
    return [
        (*_WAYS[way], 6 if _WAYS[way][1] else gap + 3, gap)
        for gap, choices in rounds
        for way in choices.split()
        if gap <= max(4, reach)
    ]


def _is_swapped(label: Label, box: Box, other: Label, other_box: Box) -> bool:
    """Whether two like labels would stand side by side in the opposite order to their points."""
    if label.colour != other.colour or abs(box[1] - other_box[1]) > 24:
        return False
    apart = box[0] + box[2] - other_box[0] - other_box[2]
    return apart * (label.centre[0] - other.centre[0]) < 0


def _crosses(start: Point, end: Point, box: Box) -> bool:
    """Whether a line passes within a pixel of a box."""
    enters, leaves = 0.0, 1.0
    for a, b, low, high in zip(start, end, box[:2], box[2:], strict=True):
        run = b - a or 1e-9
        first, last = sorted(((low - 1 - a) / run, (high + 1 - a) / run))
        enters, leaves = max(enters, first), min(leaves, last)
    return enters <= leaves


def _nearest(box: Box, point: Point) -> Point:
    return min(max(point[0], box[0]), box[2]), min(max(point[1], box[1]), box[3])


def shortened(text: str, width: float, size: float = FONT_SIZE, bold: bool = False) -> str:
    """Text cut to fit a width."""
    if text_width(text, size, bold=bold) <= width:
        return text
    while text and text_width(text + "…", size, bold=bold) > width:
        text = text[:-1]
    return text + "…"
