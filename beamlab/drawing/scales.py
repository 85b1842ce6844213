"""Where the beam lies in a picture, and the scales that its loads and diagrams are drawn to."""

import math
from dataclasses import dataclass, field
from typing import NamedTuple

from beamlab.graphics.scene import Point
from beamlab.maths.numbers import Num

WIDTH = 660
NARROWEST = 280
MARGIN = 58
_NARROW_MARGIN = 46
_NARROW = 480
HALF_DEPTH = 3.5
_HEADROOM = 1.3


class Frame(NamedTuple):
    """Pixels for positions: the beam's left end is at (left, level), `per_x` and `per_y` on."""

    left: float
    level: float
    per_x: float
    per_y: float = 0.0

    def at(self, x: Num, above: float = 0.0) -> Point:
        """The point on the beam's centre line at x, or straight above it."""
        along = float(x)
        return self.left + along * self.per_x, self.level + along * self.per_y - above

    def position(self, across: float) -> float:
        """The x that is drawn this many pixels from the picture's left edge."""
        return (across - self.left) / self.per_x

    @property
    def normal(self) -> Point:
        """The unit vector square to the beam, out of its upper face."""
        size = math.hypot(self.per_x, self.per_y)
        return self.per_y / size, -self.per_x / size


def picture_width(width: float | None, usual: float = WIDTH) -> float:
    """The width of a picture that fills the room that it is given."""
    return max(round(width or usual), NARROWEST)


def figure_width(width: float | None, usual: float) -> float:
    """The width of a figure that gives way in a narrow place, and gains nothing in a wide one."""
    return min(picture_width(width, usual), usual)


def margin(width: float) -> float:
    """The room beyond each end of a beam, for a wall and its reactions."""
    return _NARROW_MARGIN if width < _NARROW else MARGIN


def level_frame(length: float, width: float, level: float = 0) -> Frame:
    """The frame of a level beam, or of the diagrams under any beam, across a picture."""
    return Frame(margin(width), level, (width - 2 * margin(width)) / length)


def beam_frame(
    length: float, cos: float, sin: float, top: float, width: float = WIDTH, most_rise: float = 190
) -> Frame:
    """A frame whose highest point is at `top`. A steep beam is drawn shorter, at its true angle."""
    run = width - 2 * margin(width)
    if abs(sin) * run > most_rise * cos:
        run = most_rise * cos / abs(sin)
    rise = run * sin / cos
    return Frame((width - run) / 2, top + max(rise, 0), run / length, -rise / length)


@dataclass
class Scales:
    """The range that each quantity is drawn to.

    A still picture fits its values. A `steady` one keeps its ranges from one drawing to the
    next while the values fit reasonably, so that a bigger load looks bigger.
    """

    steady: bool = False
    ranges: dict[str, tuple[float, float]] = field(default_factory=dict)

    def fit(self, name: str, low: float, high: float) -> tuple[float, float]:
        """A range that holds zero and these values."""
        low, high = min(low, 0.0), max(high, 0.0)
        old = self.ranges.get(name)
        if not self.steady:
            return (low, high) if high > low else (-1.0, 1.0)
        if old and old[0] <= low and high <= old[1] and not 0 < high - low < (old[1] - old[0]) / 8:
            return old
        if high == low:
            return -1.0, 1.0
        spare = (high - low) * (_HEADROOM - 1)
        low, high = (
            low - spare * (low < 0) / (1 + (high > 0)),
            high + spare * (high > 0) / (1 + (low < 0)),
        )
        if old and high - low > (old[1] - old[0]) / 2:
            low, high = min(low, old[0]), max(high, old[1])
        self.ranges[name] = low, high
        return low, high

    def size(self, name: str, sizes: list[float]) -> float:
        """The size that gets the longest arrow."""
        return self.fit(name, 0.0, max(map(abs, sizes), default=0.0))[1]
