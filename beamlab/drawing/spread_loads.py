"""A spread load as a block of arrows, and its labels."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from beamlab.drawing.scales import Frame
from beamlab.graphics.canvas import Canvas, bounds, shortened
from beamlab.graphics.scene import Point, Style
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import Num
from beamlab.model.curves import Curve
from beamlab.model.loads import UDL, DistributedLoad, LinearLoad, SpreadLoad
from beamlab.model.resolved import Resolved
from beamlab.model.units import ANGLE, INTENSITY

# Positions along the beam, each with the intensity there.
Profile: TypeAlias = Sequence[tuple[float, float]]

DOWN = 90
# The sine of the slope below which arrows are drawn level.
_NEARLY_LEVEL = 0.34
_CURVE_STEPS = 48
_ARROW_GAP, _SHORTEST_ARROW, _LEVEL_ARROW = 19, 6, 14
_HALF_HEAD = 3
_LONGEST_FORMULA = 260


def profile_of(load: SpreadLoad) -> Profile:
    """A spread load's intensity at enough places to draw it."""
    x0, x1 = float(load.start), float(load.end)
    if isinstance(load, UDL):
        return [(x0, float(load.value)), (x1, float(load.value))]
    if isinstance(load, LinearLoad):
        w0, w1 = float(load.start_value), float(load.end_value)
        if w0 * w1 < 0:
            return [(x0, w0), (x0 + (x1 - x0) * w0 / (w0 - w1), 0.0), (x1, w1)]
        return [(x0, w0), (x1, w1)]
    points = []
    for start, end, shape in load.intensity():
        floats, width = tuple(map(float, shape)), float(end - start)
        count = max(1, round(_CURVE_STEPS * width / (x1 - x0)))
        places = [width * k / count for k in range(count + 1)]
        points += [(float(start) + s, float(poly.evaluate(floats, s))) for s in places]
    return points


def angle_of(load: SpreadLoad) -> Num:
    """The direction of a spread load, in degrees."""
    return getattr(load, "angle", DOWN)


def _intensity_at(profile: Profile, x: float) -> float:
    for (x0, w0), (x1, w1) in pairwise(profile):
        if x <= x1 and x1 > x0:
            return w0 + (w1 - w0) * (x - x0) / (x1 - x0)
    return profile[-1][1]


def cut_to(profile: Profile, start: float, end: float) -> Profile:
    """The part of a profile between two positions inside it."""
    inside = [point for point in profile if start < point[0] < end]
    return [(start, _intensity_at(profile, start)), *inside, (end, _intensity_at(profile, end))]


class Block(NamedTuple):
    """A spread load as it is drawn: `base` pixels above the beam, and `scale` to a unit of it.

    Both are negative for a load that is drawn under the beam.
    """

    frame: Frame
    profile: tuple[tuple[float, float], ...]
    base: float
    scale: float
    angle: float

    @property
    def lean(self) -> float:
        """Slanting arrows lean the block over; nearly level ones lie inside an upright block."""
        down = math.sin(self.angle)
        if abs(down) <= _NEARLY_LEVEL:
            return 0.0
        return -math.cos(self.angle) / down

    def top(self, x: float, w: float) -> Point:
        """The point of the block's outer edge for an intensity w at x."""
        across, up = self.frame.at(x, self.base + abs(w) * self.scale)
        return across + self.lean * abs(w) * self.scale, up

    def outline(self) -> list[Point]:
        """The outer edge."""
        return [self.top(x, w) for x, w in self.profile]


def draw_block(canvas: Canvas, block: Block, key: str) -> None:
    """The block, its arrows, and its handles, whose keys start with `key`."""
    frame, profile, base, scale, angle = block
    start, end, dx, dy = profile[0][0], profile[-1][0], math.cos(angle), math.sin(angle)
    feet = frame.at(end, base), frame.at(start, base)
    canvas.line(*block.outline(), *feet, style=Style("load", 1.2, "load", 0.1))
    count = max(1, round((end - start) * frame.per_x / _ARROW_GAP))
    arrows, taken = [], []
    for k in range(count + 1):
        x = start + (end - start) * k / count
        w = _intensity_at(profile, x)
        if abs(w * scale) < _SHORTEST_ARROW:
            continue
        far, near = block.top(x, w), frame.at(x, base)
        top, bottom = sorted((far[1], near[1]))
        taken.append((far[0] - _HALF_HEAD, top, far[0] + _HALF_HEAD, bottom))
        if abs(dy) > _NEARLY_LEVEL:
            pushes = w * dy * scale > 0
            arrows.append((far, near) if pushes else (near, far))
        elif start < x < end:
            middle, half = (top + bottom) / 2, math.copysign(_LEVEL_ARROW / 2, dx * w)
            arrows.append(((near[0] - half, middle), (near[0] + half, middle)))
    canvas.block(*taken)
    is_upright = abs(dx) < 1e-9
    canvas.arrows(arrows, "load", 1, blocks=not is_upright)
    _add_handles(canvas, block, key)


def _add_handles(canvas: Canvas, block: Block, key: str) -> None:
    """One handle that moves the whole load, and one for each of its ends."""
    outline = block.outline()
    feet = [block.frame.at(x, block.base) for x, _ in (block.profile[0], block.profile[-1])]
    canvas.handle(f"{key}.both", bounds([*outline, *feet]), "grab")
    canvas.handle(f"{key}.start", bounds([outline[0], feet[0]]))
    canvas.handle(f"{key}.end", bounds([outline[-1], feet[1]]))


def block_labels(
    beam: Resolved, load: SpreadLoad, block: Block, width: float
) -> Iterator[tuple[Point, str, str]]:
    """The point, text and ways of each label of a load, in a picture this wide."""
    outline, remark = block.outline(), ""
    if angle_of(load) != DOWN:
        remark = f" at {beam.amount(angle_of(load), ANGLE)}"
    if load.per == "horizontal" and beam.axis.sin:
        remark += " on plan"
    out = "n" if block.scale > 0 else "s"
    ways = f"{out} {out}e {out}w"
    (x0, y0), (x1, y1) = outline[0], outline[-1]
    middle = ((x0 + x1) / 2, (y0 + y1) / 2)
    if isinstance(load, DistributedLoad):
        formula = formula_text(beam, load.value, width)
        farthest = min(outline, key=lambda point: point[1] * block.scale)
        yield farthest, f"{formula} {beam.unit(INTENSITY)}".strip() + remark, ways
    elif isinstance(load, UDL):
        yield middle, beam.amount(abs(load.value), INTENSITY) + remark, ways
    elif isinstance(load, LinearLoad):
        first, last = (
            beam.amount(abs(value), INTENSITY) + remark
            for value in (load.start_value, load.end_value)
        )
        if load.start_value == load.end_value:
            yield middle, first, ways
            return
        is_cut_short = block.profile[0][0] != float(load.start)
        if load.start_value and not is_cut_short and not _follows_on(beam, load):
            yield outline[0], first, ways
        if load.end_value and block.profile[-1][0] == float(load.end):
            yield outline[-1], last, f"{out} {out}w {out}e"


def formula_text(beam: Resolved, curve: Curve, width: float) -> str:
    """A formula in x as a label in a picture this wide."""
    text = curve.text.replace("**", "^").replace("*", "·").replace("pi", "π").replace("-", "−")
    return shortened(beam.convention.digits(text), min(_LONGEST_FORMULA, width / 2))


def _follows_on(beam: Resolved, load: LinearLoad) -> bool:
    """Whether another load ends where this one starts and at the same value, under one label."""
    return any(
        isinstance(other, LinearLoad)
        and other.end == load.start
        and other.end_value == load.start_value
        for other in beam.loads
    )
