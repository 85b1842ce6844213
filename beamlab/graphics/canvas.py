"""Builds a scene from lines, arrows and labels."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache

from beamlab.graphics.labels import Placer, Request
from beamlab.graphics.occupancy import Room, boxes_along
from beamlab.graphics.scene import (
    FONT_SIZE,
    SMALL_SIZE,
    Box,
    Circle,
    Handle,
    Label,
    Path,
    Point,
    Scene,
    Style,
    text_width,
)

# The least width and height of something to be touched.
TARGET = 24
LINE_HEIGHT = 17
# How far a label may usually stand from its point, and how far if it is one of a crowd.
REACH, CLOSE_BY = 48, 8
_PHONE_SHRINK = 2
_INK = Style()
# An arrowhead's length is a least one and so many line widths; its half width is a share of that.
_HEAD_LEAST, _HEAD_PER_WIDTH, _HEAD_FLARE = 3, 3.2, 0.42
_ARC_WIDTH, _ARC_STEPS = 2, 10


def type_size(size: float, phone: bool) -> float:
    """The size at which a label is really set."""
    size = max(size, SMALL_SIZE)
    return size - _PHONE_SHRINK if phone else size


class Canvas:
    """A scene in the making. Labels wait until `finish`, when every line is known.

    A `phone` has smaller type. `decimal` is the sign for painters to put in the numbers they write.
    """

    def __init__(
        self,
        width: float,
        height: float,
        description: str = "",
        *,
        phone: bool = False,
        decimal: str = ".",
    ) -> None:
        self.scene, self.phone = Scene(width, height, description), phone
        self.decimal = decimal
        self.part = ""
        # Labels asked for from now on stay between these two heights.
        self.band = (0.0, height)
        self._room = Room(width, height)
        self._requests: list[Request] = []
        self._guides: list[tuple[Sequence[Point], Style, str]] = []

    def block(self, *boxes: Box) -> None:
        """Keep labels out of boxes."""
        self._room.take(boxes)

    def path(self, runs: Iterable[Sequence[Point]], style: Style, *, blocks: bool = True) -> None:
        """Several runs of lines in one style. With `blocks`, labels keep off the lines."""
        if kept := tuple(map(tuple, runs)):
            self.scene.shapes.append(Path(kept, style, self.part))
            if blocks:
                self._room.take(boxes_along(kept, style.width / 2, bool(style.fill)))

    def line(self, *points: Point, style: Style = _INK, blocks: bool = True) -> None:
        """One run of lines, or with a fill a polygon."""
        self.path([points], style, blocks=blocks)

    def guide(self, start: Point, end: Point, style: Style) -> None:
        """A straight line that gives way to labels: it is broken wherever one lies on it."""
        self.trace((start, end), style)

    def trace(self, points: Sequence[Point], style: Style) -> None:
        """A run of lines that gives way to labels in the same way."""
        self._guides.append((points, style, self.part))

    def circle(self, centre: Point, radius: float, style: Style) -> None:
        """A circle that labels keep off."""
        self.scene.shapes.append(Circle(centre, radius, style, self.part))
        (x, y), reach = centre, radius + style.width / 2
        # A room keeps one row more under each box.
        self.block((x - reach, y - reach, x + reach, y + reach - 1))

    def arrow(
        self, tail: Point, tip: Point, colour: str, width: float = 2.0, *, reverse: bool = False
    ) -> None:
        """A straight arrow."""
        if reverse:
            tail, tip = tip, tail
        self.arrows([(tail, tip)], colour, width)

    def arrows(
        self, ends: Iterable[tuple[Point, Point]], colour: str, width: float, *, blocks: bool = True
    ) -> None:
        """Straight arrows, each from its tail to its tip."""
        shafts, heads = [], []
        for tail, tip in ends:
            length = math.dist(tail, tip)
            if length < 1:
                continue
            share = min(length, _HEAD_LEAST + _HEAD_PER_WIDTH * width) / length
            dx, dy = (tip[0] - tail[0]) * share, (tip[1] - tail[1]) * share
            x, y = tip[0] - dx, tip[1] - dy
            side_x, side_y = dy * _HEAD_FLARE, dx * _HEAD_FLARE
            shafts.append((tail, (x, y)))
            heads.append((tip, (x - side_x, y + side_y), (x + side_x, y - side_y)))
        if blocks:
            self._room.take(map(bounds, heads))
        self.path(shafts, Style(colour, width), blocks=blocks)
        self.path(heads, Style("", 0, colour), blocks=False)

    def arc_arrow(
        self, centre: Point, radius: float, degrees: tuple[float, float], colour: str
    ) -> None:
        """A curved arrow between two angles, measured anticlockwise from pointing right.

        Labels keep out of the whole of its box, since one inside the curve seems to sit on it.
        """
        start, end = map(math.radians, degrees)
        head = min((_HEAD_LEAST + _HEAD_PER_WIDTH * _ARC_WIDTH) / radius, abs(end - start) / 2)
        sweep = end - start - math.copysign(head, end - start)
        angles = [start + sweep * k / _ARC_STEPS for k in range(_ARC_STEPS + 1)] + [end]
        points = [
            (centre[0] + radius * math.cos(a), centre[1] - radius * math.sin(a)) for a in angles
        ]
        self.line(*points[:-1], style=Style(colour, _ARC_WIDTH), blocks=False)
        self.block(bounds(points, _ARC_WIDTH / 2))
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
        reach: float = REACH,
        rank: float = 1,
        optional: bool = False,
        band: tuple[float, float] | None = None,
        along: Point | None = None,
        shorter: str = "",
    ) -> None:
        """Ask for a label by a point, trying `ways` ("n ne nw") and moving out as far as `reach`.

        Ways after a "|" are tried only if the others have no room close by, and the `shorter`
        text only after that. Lower ranks are placed first. Unless it is `optional`, one with no
        room is recorded in the scene's `left_out`. It stays between the heights of `band`.
        Labels given a direction `along` keep the order of their points in that direction.
        """
        if not text and not name:
            return
        label = Label(near, text, colour, type_size(size, self.phone), self.part, name, bold)
        self._requests.append(
            Request(label, ways, band or self.band, reach, rank, optional, along, shorter)
        )

    def paragraph(self, top: float, lines: Sequence[str], colour: str) -> None:
        """Lines of small text down the middle, each `LINE_HEIGHT` deep."""
        for row, text in enumerate(lines):
            centre = (self.scene.width / 2, top + (row + 0.5) * LINE_HEIGHT)
            self.label(centre, text, "c", colour=colour, size=SMALL_SIZE, rank=-3)

    def handle(self, key: str, box: Box, cursor: str = "ew-resize") -> None:
        """Something to drag. A box too small for a finger grows about its middle."""
        left, top, right, bottom = box
        wider, taller = max(TARGET - (right - left), 0) / 2, max(TARGET - (bottom - top), 0) / 2
        grown = (left - wider, top - taller, right + wider, bottom + taller)
        self.scene.handles.append(Handle(key, grown, cursor))

    def stamp(self, draw: Callable[..., None], *arguments: Hashable) -> None:
        """Call `draw(canvas, *arguments)`, or copy what the same call drew lately.

        Much of a picture stays the same while a slider moves. `draw` must depend on its
        arguments alone, and ask for no label.
        """
        scene = self.scene
        drawn = _stamp(scene.width, scene.height, self.part, draw, arguments)
        scene.shapes += drawn.scene.shapes
        scene.handles += drawn.scene.handles
        self._room.take_from(drawn._room)

    def finish(self) -> Scene:
        """Place the labels and hand over the scene."""
        placer = Placer(self.scene, self._room)
        placer.place_all(self._requests)
        for points, style, part in self._guides:
            if runs := placer.broken_at_labels(points):
                self.scene.shapes.append(Path(runs, style, part))
        self._requests, self._guides = [], []
        return self.scene


@lru_cache(maxsize=64)
def _stamp(
    width: float,
    height: float,
    part: str,
    draw: Callable[..., None],
    arguments: tuple[Hashable, ...],
) -> Canvas:
    canvas = Canvas(width, height)
    canvas.part = part
    draw(canvas, *arguments)
    return canvas


def bounds(points: Iterable[Point], margin: float = 0) -> Box:
    """The box round some points."""
    xs, ys = zip(*points, strict=True)
    return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin


def shortened(text: str, width: float, size: float = FONT_SIZE, bold: bool = False) -> str:
    """Text cut to fit a width."""
    if text_width(text, size, bold=bold) <= width:
        return text
    while text and text_width(text + "…", size, bold=bold) > width:
        text = text[:-1]
    return text + "…"


def wrapped(text: str, width: float, size: float = SMALL_SIZE) -> list[str]:
    """Text broken between words into lines that fit a width."""
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(shortened(word, width, size))
    return lines
