"""The members that a picture shows, and where they lie in it."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from statistics import median
from typing import NamedTuple

from beamlab.graphics.canvas import bounds
from beamlab.graphics.scene import Box, Point
from beamlab.maths.numbers import ZERO, Num
from beamlab.topics.frames.drawing.directions import Spokes, left_of, opposite, unit
from beamlab.topics.frames.drawing.fitting import Viewport
from beamlab.topics.frames.figures import Span
from beamlab.topics.frames.model.resolved import Bar, ResolvedFrame

# With more members than this, notes and lesser labels are drawn only where they fit.
CROWD = 14


class Limb(NamedTuple):
    """As much of a member as is drawn. `origin` is its start, and `along` a pixel's step."""

    member: int
    bar: Bar
    start: Num
    end: Num
    origin: Point
    along: Point

    def place(self, x: Num) -> Point:
        """The coordinates of the place this far from the member's start."""
        distance = float(x)
        return self.origin[0] + self.along[0] * distance, self.origin[1] - self.along[1] * distance

    def at(self, view: Viewport, x: Num, out: float = 0) -> Point:
        """Where that is drawn, or the point `out` pixels to the walker's left of it."""
        (x0, y0), (dx, dy), (left, base, scale) = self.origin, self.along, view
        distance = float(x)
        across, down = left + (x0 + dx * distance) * scale, base - (y0 - dy * distance) * scale
        return across + dy * out, down - dx * out

    @property
    def left(self) -> Point:
        """The walker's left, which is the top of a beam that runs to the right."""
        return left_of(self.along)

    @property
    def length(self) -> float:
        """The length that is drawn, in the frame's units."""
        return float(self.end) - float(self.start)

    def reaches(self, side: int) -> bool:
        """Whether it is drawn right up to its start (0) or its end (1)."""
        return bool(self.end == self.bar.length) if side else not self.start


class Body:
    """A frame, or some spans of it."""

    def __init__(self, frame: ResolvedFrame, spans: Sequence[Span] | None = None) -> None:
        self.frame = frame
        if spans is None:
            spans = [Span(index) for index in range(len(frame.bars))]
        self.limbs = [self._limb(*span) for span in spans]
        self.is_crowded = len(self.limbs) > CROWD

    def _limb(self, member: int, start: Num | None, end: Num | None) -> Limb:
        bar = self.frame.bars[member]
        origin = float(bar.start.x), float(bar.start.y)
        last = bar.length if end is None else end
        return Limb(member, bar, start or ZERO, last, origin, unit(bar.run, bar.rise))

    @cached_property
    def joints(self) -> dict[str, Point]:
        """The coordinates of each point that it reaches."""
        return {
            joint.letter: (float(joint.x), float(joint.y))
            for limb in self.limbs
            for side, joint in enumerate(limb.bar.ends)
            if limb.reaches(side)
        }

    @cached_property
    def extent(self) -> Box:
        """Its least x and y, and its greatest."""
        return bounds(limb.place(x) for limb in self.limbs for x in (limb.start, limb.end))

    @cached_property
    def typical_length(self) -> float:
        """The length of a middling member."""
        return median(limb.length for limb in self.limbs)

    def outside(self, limb: Limb) -> Point:
        """The side of a member that faces away from the middle of the frame."""
        (x, y), (x0, y0, x1, y1) = limb.place((limb.start + limb.end) / 2), self.extent
        away = (x - (x0 + x1) / 2) * limb.left[0] - (y - (y0 + y1) / 2) * limb.left[1]
        if math.isclose(away, 0, abs_tol=1e-9 * self.frame.size):
            away = -limb.left[1] or -limb.left[0]
        return limb.left if away > 0 else opposite(limb.left)

    def lines(self, view: Viewport) -> Iterator[tuple[Point, Point]]:
        """The two ends of each limb, as drawn."""
        return ((limb.at(view, limb.start), limb.at(view, limb.end)) for limb in self.limbs)

    def spokes(self, view: Viewport) -> Spokes:
        """The directions in which members leave their ends."""
        spokes = Spokes()
        for limb, (first, last) in zip(self.limbs, self.lines(view), strict=True):
            spokes.at(first).append(limb.along)
            spokes.at(last).append(opposite(limb.along))
        return spokes
