"""Builds a scene from lines, arrows and labels."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from typing import Any

from beamlab.graphics.labels import Request, place_labels
from beamlab.graphics.occupancy import Room, boxes_along
from beamlab.graphics.scene import (
    FONT_SIZE,
    SMALL_SIZE,
    Box,
    Circle,
    Label,
    Path,
    Point,
    Scene,
    Style,
    text_width,
)


class Canvas:
    """A scene in the making. Labels wait until `finish`, when every line is known."""

    def __init__(self, width: float, height: float, description: str = "") -> None:
        self.scene = Scene(width, height, description)
        self.part = ""
        # Labels asked for from now on stay between these two heights.
        self.band = (0.0, height)
        self._room = Room(width, height)
        self._requests: list[Request] = []

    def block(self, *boxes: Box) -> None:
        """Keep labels out of boxes."""
        self._room.take(boxes)

    def path(self, runs: Iterable[Sequence[Point]], style: Style, *, blocks: bool = True) -> None:
        """Several runs of lines in one style. With `blocks`, labels keep off the lines."""
        if kept := tuple(map(tuple, runs)):
            self.scene.shapes.append(Path(kept, style, self.part))
            if blocks:
                self._room.take(boxes_along(kept, style.width / 2, bool(style.fill)))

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
        label = Label(near, text, colour, max(size, SMALL_SIZE), self.part, name, bold)
        self._requests.append(Request(label, ways, self.band, reach, rank, optional, fence))

    def stamp(self, draw: Callable[..., None], *arguments: Hashable) -> None:
        """Call `draw(canvas, *arguments)`, or copy what the same call drew lately.

        Much of a picture stays the same while a slider moves. `draw` must depend on its
        arguments alone, and ask for no label.
        """
        scene = self.scene
        drawn = _stamp(scene.width, scene.height, self.part, draw, arguments)
        scene.shapes += drawn.scene.shapes
        self._room.take_from(drawn._room)

    def finish(self) -> Scene:
        """Place the labels and hand over the scene."""
        place_labels(self.scene, self._room, self._requests)
        self._requests = []
        return self.scene


@lru_cache(maxsize=64)
def _stamp(
    width: float, height: float, part: str, draw: Callable[..., None], arguments: tuple[Any, ...]
) -> Canvas:
    canvas = Canvas(width, height)
    canvas.part = part
    draw(canvas, *arguments)
    return canvas


def shortened(text: str, width: float, size: float = FONT_SIZE, bold: bool = False) -> str:
    """Text cut to fit a width."""
    if text_width(text, size, bold=bold) <= width:
        return text
    while text and text_width(text + "…", size, bold=bold) > width:
        text = text[:-1]
    return text + "…"
