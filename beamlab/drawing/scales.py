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
# The farthest that a dimension line lies from a sloping beam, and the room that it then needs.
SLOPING_DROP, _ROOM_FOR_DIMENSIONS = 102, 112
HALF_DEPTH = 3.5
# A steady range is this much more than its values, and shrinks when they fill less than this of it.
_HEADROOM, _LEAST_SHARE = 1.3, 1 / 8


class Spacing(NamedTuple):
    """The heights, in pixels, of what is drawn round a beam."""

    arrow: float  # of the largest point load
    spread: float  # of the heaviest spread load
    stack: float  # at most, of spread loads on top of each other
    stack_gap: float  # between two of those, for the lower one's label
    over_loads: float  # for their labels
    over_wall: float  # above a beam with a fixing moment
    steady_headroom: float  # at least, above a beam whose loads may change
    rise: float  # at most, of a sloping beam
    dimension_drop: float  # from a beam down to its dimension line, past its reactions
    under_dimensions: float


ROOMY = Spacing(
    arrow=46, spread=30, stack=110, stack_gap=27, over_loads=30, over_wall=84,
    steady_headroom=96, rise=190, dimension_drop=80, under_dimensions=20,
)  # fmt: skip
TIGHT = Spacing(
    arrow=34, spread=21, stack=76, stack_gap=23, over_loads=26, over_wall=68,
    steady_headroom=70, rise=84, dimension_drop=75, under_dimensions=6,
)  # fmt: skip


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
    length: float,
    cos: float,
    sin: float,
    top: float,
    width: float = WIDTH,
    most_rise: float = ROOMY.rise,
) -> Frame:
    """A frame whose highest point is at `top`. A steep beam is drawn shorter, at its true angle."""
    # The dimension line of a sloping beam lies to one side of it, and must stay in the picture.
    run = width - 2 * max(margin(width), _ROOM_FOR_DIMENSIONS * abs(sin))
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
        if old and old[0] <= low and high <= old[1]:
            is_lost = 0 < high - low < (old[1] - old[0]) * _LEAST_SHARE
            if not is_lost:
                return old
        if high == low:
            return -1.0, 1.0
        if not self.steady:
            return low, high
        if low < 0 < high:
            spare = (high - low) * (_HEADROOM - 1) / 2
            low, high = low - spare, high + spare
        else:
            low, high = low * _HEADROOM, high * _HEADROOM
        if old and high - low > (old[1] - old[0]) / 2:
            low, high = min(low, old[0]), max(high, old[1])
        self.ranges[name] = low, high
        return low, high

    def size(self, name: str, sizes: list[Num]) -> float:
        """The size that gets the longest arrow."""
        return self.fit(name, 0.0, max((abs(float(size)) for size in sizes), default=0.0))[1]

    def most(self, name: str, needed: float) -> float:
        """Room that a steady picture never gives back, so that its parts do not jump about."""
        if self.steady:
            needed = max(needed, self.ranges.get(name, (0, 0))[1])
            self.ranges[name] = 0, needed
        return needed
