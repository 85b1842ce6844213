"""Finds the scale at which a drawing, with all that stands round it, fits its room.

Arrows and labels keep their size whatever the scale, so the drawing is first made on a `Gauge`,
which only notes how far they reach.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple, TypeAlias

from beamlab.graphics.canvas import Canvas, bounds
from beamlab.graphics.scene import Box, Point, Style, label_extent
from beamlab.maths.numbers import Num

_EDGE, _LABEL_GAP = 5, 7
_ROUGH_MARGIN = 45
# What an arrow and a short label need beside the members.
_FOR_ARROWS = 68
# The members keep this share of the width, and labels that then have no room beside them get more
# above and below.
_LEAST_SHARE, _SQUEEZED_ROOM = 0.42, 16
# A steady picture leaves this much to spare, and is drawn afresh when it could be this much larger.
_SLACK, _TOO_SMALL = 0.94, 1.35
_TALLEST = 3
_MORE_ROOM = 30


class Viewport(NamedTuple):
    """Pixels for coordinates: the origin is at (left, base), and y is upward."""

    left: float
    base: float
    scale: float

    def at(self, x: Num, y: Num) -> Point:
        """Where a place is drawn."""
        return self.left + float(x) * self.scale, self.base - float(y) * self.scale

    def place(self, point: Point) -> Point:
        """The place that is drawn at a point."""
        return (point[0] - self.left) / self.scale, (self.base - point[1]) / self.scale


Painter: TypeAlias = Callable[[Canvas, Viewport], None]


class Margins(NamedTuple):
    """Pixels on each side of something."""

    left: float = 0
    top: float = 0
    right: float = 0
    bottom: float = 0


class Room(NamedTuple):
    """What a drawing may take. It is taller than `height` only to be drawn at its `least_scale`."""

    width: float
    height: float
    size: float  # at most, of its members' width or height
    least_scale: float = 0
    reserved: Margins = Margins()  # outside all that is painted, for headings and dimensions
    phone: bool = False
    least_margin: float = 0


class Fit(NamedTuple):
    """A drawing's place in its room. `used` is the box that its painters stay within."""

    view: Viewport
    height: float
    used: Box
    room: Room

    def heightened(self) -> "Fit":
        """The same with more room above and below, for labels that found none."""
        (left, top, right, bottom), more = self.used, 2 * _MORE_ROOM
        view = self.view._replace(base=self.view.base + _MORE_ROOM)
        return Fit(view, self.height + more, (left, top, right, bottom + more), self.room)

    def canvas(self, decimal: str) -> Canvas:
        """A canvas of the right size."""
        return Canvas(self.room.width, self.height, phone=self.room.phone, decimal=decimal)


class Gauge(Canvas):
    """A canvas that keeps nothing but the box round what is drawn on it."""

    def __init__(self, width: float, phone: bool) -> None:
        super().__init__(width, 0, phone=phone)
        self._points: list[Point] = []

    def block(self, *boxes: Box) -> None:
        for box in boxes:
            self._points += (box[:2], box[2:])

    def path(self, runs: Iterable[Sequence[Point]], style: Style, *, blocks: bool = True) -> None:
        for run in runs:
            self._points += run

    def arrows(
        self, ends: Iterable[tuple[Point, Point]], colour: str, width: float, *, blocks: bool = True
    ) -> None:
        for pair in ends:
            self._points += pair

    def stamp(self, draw: Callable[..., None], *arguments: Hashable) -> None:
        draw(self, *arguments)

    def reach(self) -> Box:
        """The box, with each label that must be shown in the place that it asks for first."""
        for request in self._requests:
            if request.optional:
                continue
            (x, y), text, _, size, _, name, bold = request.label
            half, above, below = label_extent(text, size, name, bold)
            way = request.ways.split()[0]
            x += (("e" in way) - ("w" in way)) * (half + _LABEL_GAP)
            y += (("s" in way) - ("n" in way)) * (below + _LABEL_GAP)
            self.block((x - half, y - above, x + half, y + below))
        return bounds(self._points, _EDGE)


def _reach(painters: Sequence[Painter], view: Viewport, room: Room) -> Box:
    gauge = Gauge(room.width, room.phone)
    for paint in painters:
        paint(gauge, view)
    return gauge.reach()


def _margins(reach: Box, extent: Box, view: Viewport) -> Margins:
    (left, bottom), (right, top) = view.at(*extent[:2]), view.at(*extent[2:])
    gaps = (left - reach[0], top - reach[1], reach[2] - right, reach[3] - bottom)
    return Margins(*(max(gap, _EDGE) for gap in gaps))


def _placed(extent: Box, margins: Margins, room: Room, slack: float = 1) -> Fit:
    """The largest drawing that fits with these margins, in the middle of the width."""
    (x0, y0, x1, y1), kept = extent, room.reserved
    wide, high = x1 - x0, y1 - y0
    left, top, right, bottom = (max(margin, room.least_margin) for margin in margins)
    bare_left, bare_right = min(left, _FOR_ARROWS), min(right, _FOR_ARROWS)
    width = room.width - kept.left - kept.right
    tall = room.height - kept.top - kept.bottom - top - bottom
    scale = room.size / max(wide, high)
    if high:
        scale = min(scale, max(tall / high, min(room.least_scale, _TALLEST * room.height / high)))
    if wide:
        needed = min(room.least_scale * wide, width - bare_left - bare_right)
        scale = min(scale, max(width - left - right, width * _LEAST_SHARE, needed) / wide)
    scale *= slack
    spare = width - wide * scale - left - right
    if spare < -1:
        free, wanted = left + right + spare, left + right - bare_left - bare_right
        if free > bare_left + bare_right:
            left = bare_left + (left - bare_left) * (free - bare_left - bare_right) / wanted
        else:
            left = free * bare_left / (bare_left + bare_right)
        right, spare = free - left, 0
        top, bottom = top + _SQUEEZED_ROOM, bottom + _SQUEEZED_ROOM
    headroom = high * scale * (1 / slack - 1)
    first, base = kept.left + spare / 2 + left, kept.top + top + headroom + high * scale
    used = (first - left, kept.top, first + wide * scale + right, base + bottom)
    view = Viewport(round(first) - x0 * scale, round(base) + y0 * scale, scale)
    return Fit(view, math.ceil(used[3] + kept.bottom), used, room)


def fitted(painters: Sequence[Painter], extent: Box, room: Room, slack: float = 1) -> Fit:
    """One fit for all the painters. `extent` is the least and greatest x and y of the members."""
    rough = _placed(extent, Margins(*[_ROUGH_MARGIN] * 4), room)
    for _ in range(2):
        margins = _margins(_reach(painters, rough.view, room), extent, rough.view)
        fit = _placed(extent, margins, room, slack)
        if math.isclose(fit.view.scale, rough.view.scale, rel_tol=0.1):
            break
        rough = fit
    return fit


def refitted(painters: Sequence[Painter], extent: Box, room: Room, old: Fit | None) -> Fit:
    """The old fit while it serves, so that a picture stays still as its frame changes."""
    if old is None or old.room._replace(least_scale=room.least_scale) != room:
        return fitted(painters, extent, room, _SLACK)
    reach, kept = _reach(painters, old.view, room), room.reserved
    best = _placed(extent, _margins(reach, extent, old.view), room, _SLACK)
    is_inside = (
        reach[0] >= kept.left - _EDGE
        and reach[1] >= kept.top - _EDGE
        and reach[2] <= room.width - kept.right + _EDGE
        and reach[3] <= old.height - kept.bottom + _EDGE
    )
    if not is_inside or best.view.scale > old.view.scale * _TOO_SMALL:
        return best
    right = min(max(old.used[2], reach[2]), room.width - kept.right)
    return old._replace(used=(*old.used[:2], right, old.used[3]), room=room)
