"""Loads drawn to scale above the beam."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from beamlab.drawing.scales import HALF_DEPTH, Frame, Scales
from beamlab.graphics.canvas import Canvas, shortened
from beamlab.graphics.scene import Handle, Point, Style
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import written
from beamlab.maths.numbers import Num
from beamlab.model.loads import Bracket, Couple, DistributedLoad, Load, PointLoad, SpreadLoad
from beamlab.model.resolved import Resolved
from beamlab.model.units import FORCE, INTENSITY, LENGTH, MOMENT

_LONGEST_ARROW = 46
_TALLEST_SPREAD = 30
_TALLEST_STACK = 110
# Between stacked loads there is room for the lower one's label.
_STACK_GAP = 27
# With more loads than this, a label is drawn only if it fits right by its load.
CROWD = 14
_NEARLY_LEVEL = 0.34


def _profile(load: Any) -> list[tuple[float, float]]:
    """A spread load's intensity at enough places to draw it."""
    if not isinstance(load, DistributedLoad):
        ends = [load.value] * 2 if load.TYPE == "udl" else [load.start_value, load.end_value]
        (x0, x1), (w0, w1) = (float(load.start), float(load.end)), map(float, ends)
        crossing = [(x0 + (x1 - x0) * w0 / (w0 - w1), 0.0)] if w0 * w1 < 0 else []
        return [(x0, w0), *crossing, (x1, w1)]
    points = []
    for start, end, shape in load.intensity():
        floats, width = tuple(map(float, shape)), float(end - start)
        count = max(1, round(32 * width / float(load.end - load.start)))
        places = [width * k / count for k in range(count + 1)]
        points += [(float(start) + s, float(poly.evaluate(floats, s))) for s in places]
    return points


def _between(profile: Sequence[tuple[float, float]], x: float) -> float:
    for (x0, w0), (x1, w1) in pairwise(profile):
        if x <= x1 and x1 > x0:
            return w0 + (w1 - w0) * (x - x0) / (x1 - x0)
    return profile[-1][1]


class _Block(NamedTuple):
    """A spread load as it is drawn: `base` pixels above the beam, and `scale` to a unit of it."""

    frame: Frame
    profile: tuple[tuple[float, float], ...]
    base: float
    scale: float
    angle: float

    @property
    def lean(self) -> float:
        """Slanting arrows lean the block over; nearly level ones lie inside an upright block."""
        down = math.sin(self.angle)
        return -math.cos(self.angle) / down if abs(down) > _NEARLY_LEVEL else 0.0

    def top(self, x: float, w: float) -> Point:
        across, up = self.frame.at(x, self.base + abs(w) * self.scale)
        return across + self.lean * abs(w) * self.scale, up

    def outline(self) -> list[Point]:
        return [self.top(x, w) for x, w in self.profile]


def _draw_block(canvas: Canvas, block: _Block) -> None:
    frame, profile, base, scale, angle = block
    start, end, dx, dy = profile[0][0], profile[-1][0], math.cos(angle), math.sin(angle)
    feet = frame.at(end, base), frame.at(start, base)
    canvas.line(*block.outline(), *feet, style=Style("load", 1.2, "load", 0.1))
    count = max(1, round((end - start) * frame.per_x / 19))
    arrows, taken = [], []
    for k in range(count + 1):
        x = start + (end - start) * k / count
        w = _between(profile, x)
        if abs(w) * scale < 6:
            continue
        far, near = block.top(x, w), frame.at(x, base)
        taken.append((far[0] - 3, far[1], far[0] + 3, near[1]))
        if abs(dy) > _NEARLY_LEVEL:
            arrows.append((far, near) if w * dy > 0 else (near, far))
        elif start < x < end:
            middle, half = (far[1] + near[1]) / 2, math.copysign(7, dx * w)
            arrows.append(((near[0] - half, middle), (near[0] + half, middle)))
    canvas.block(*taken)
    canvas.arrows(arrows, "load", 1, blocks=abs(block.lean) > 1e-9)


class LoadPainter:
    """Draws a beam's loads, or those parts of them that lie `within` a stretch."""

    def __init__(
        self, beam: Resolved, scales: Scales, within: tuple[Num, Num] | None = None
    ) -> None:
        self.beam, self.within = beam, within
        self.profiles = {
            k: _profile(i) for k, i in enumerate(beam.loads) if isinstance(i, SpreadLoad)
        }
        forces = [float(i.value) for i in beam.loads if isinstance(i, PointLoad | Bracket)]
        self.per_force = _LONGEST_ARROW / scales.size("force", forces)
        heights = [w for profile in self.profiles.values() for _, w in profile]
        self.per_intensity = _TALLEST_SPREAD / scales.size("intensity", heights)
        self.crowded = len(beam.loads) > CROWD
        # Overlapping spread loads are stacked: (start, end, top) of each, and each one's base.
        self.stack: list[tuple[float, float, float]] = []
        self.bases = {}
        for index, profile in self.profiles.items():
            start, end = profile[0][0], profile[-1][0]
            below = (
                top + _STACK_GAP
                for a, b, top in self.stack
                if a < end - 1e-12 and b > start + 1e-12
            )
            self.bases[index] = max(below, default=0.0)
            tallest = max(abs(w) for _, w in profile) * self.per_intensity
            self.stack.append((start, end, self.bases[index] + tallest))
        self.squeeze = _TALLEST_STACK / max([_TALLEST_STACK, *(top for _, _, top in self.stack)])

    @property
    def headroom(self) -> float:
        """The height needed above the beam, labels included."""
        tops = [top * self.squeeze + 14 for _, _, top in self.stack]
        loads: Any = self.beam.loads
        tops += [
            self._arrow_length(i) + 16 * isinstance(i, Bracket)
            for i in loads
            if i.TYPE in ("point", "bracket")
        ]
        return max([36.0, *tops]) + 30

    def _stack_at(self, x: Num) -> float:
        return (
            max((top for a, b, top in self.stack if a <= float(x) <= b), default=0) * self.squeeze
        )

    def _arrow_length(self, load: Any) -> float:
        return self._stack_at(load.at) + max(14.0, abs(float(load.value)) * self.per_force)

    def draw(
        self, canvas: Canvas, frame: Frame, holds: Callable[[Num], bool] | None = None
    ) -> None:
        """Draw the loads. `holds` says which single places belong to the part being drawn."""
        ordered = sorted(
            enumerate(self.beam.loads), key=lambda entry: entry[0] not in self.profiles
        )
        for index, load in ordered:
            canvas.part = f"beam load-{index}"
            if isinstance(load, SpreadLoad):
                self._spread(canvas, frame, index, load)
            elif holds is None or holds(load.at):  # type: ignore[attr-defined]
                painter = {PointLoad: self._point, Couple: self._couple, Bracket: self._bracket}
                painter[type(load)](canvas, frame, index, load)  # type: ignore[operator]

    def _label(self, canvas: Canvas, load: Load, near: Point, text: str, ways: str) -> None:
        if load.name:
            text = f"{shortened(load.name, 230)}: {text}"
        reach = 4 if self.crowded else 48
        canvas.label(near, text, ways, colour="load", rank=0, reach=reach, optional=self.crowded)

    def _point(self, canvas: Canvas, frame: Frame, index: int, load: PointLoad) -> None:
        angle, length = math.radians(float(load.angle)), self._arrow_length(load)
        way = -1 if load.value < 0 else 1
        dx, dy = math.cos(angle) * way, math.sin(angle) * way
        is_upward, is_level = dy < -1e-9, abs(dy) < 1e-9
        x, y = frame.at(load.at, HALF_DEPTH + (7 if is_level else 0.5))
        length = length if abs(dx) < 1e-9 else max(length, 34)
        back = length if is_upward else -length
        far = (x + dx * back, y + dy * back)
        canvas.arrow(*(((x, y), far) if is_upward else (far, (x, y))), "load", 2.4)
        text = self.beam.amount(abs(load.value), FORCE)
        if is_level:
            canvas.line((x, y), (x, y + 7), style=Style("load", 1))
        elif abs(dx) > 1e-9:
            slant = abs(math.degrees(math.atan(dy / dx)))
            is_letter = getattr(load.angle, "form", None) is not None
            text += (
                f" at {written(load.angle)}" if is_letter else f" at {written(round(slant, 4))}°"
            )
        self._label(canvas, load, far, text, "n ne nw e w")
        box = (min(x, far[0]) - 9, min(y, far[1]) - 6, max(x, far[0]) + 9, y + 3)
        canvas.scene.handles.append(Handle(f"loads.{index}.at", box))

    def _couple(self, canvas: Canvas, frame: Frame, index: int, load: Couple) -> None:
        x, y = frame.at(load.at)
        canvas.arc_arrow((x, y), 20, (205, 14) if load.value >= 0 else (-25, 166), "load")
        canvas.circle((x, y), 2.6, Style("", 0, "load"))
        top = max(21, self._stack_at(load.at) + HALF_DEPTH)
        self._label(
            canvas, load, (x, y - top), self.beam.amount(abs(load.value), MOMENT), "n ne nw"
        )
        canvas.scene.handles.append(Handle(f"loads.{index}.at", (x - 20, y - 20, x + 20, y + 2)))

    def _bracket(self, canvas: Canvas, frame: Frame, index: int, load: Bracket) -> None:
        x, y = frame.at(load.at, HALF_DEPTH)
        reach = float(load.arm) * math.hypot(frame.per_x, frame.per_y)
        tip_x = min(max(x + reach, 12), canvas.scene.width - 12)
        level = min(y, y + (tip_x - x) * frame.per_y / frame.per_x) - self._stack_at(load.at) - 16
        canvas.line((x, y), (x, level), (tip_x, level), style=Style("ink", 3))
        near, length = (tip_x, level - 2), self._arrow_length(load) - self._stack_at(load.at)
        far = (tip_x, level - 2 - length)
        canvas.arrow(*((near, far) if load.value < 0 else (far, near)), "load", 2.4)
        self._label(canvas, load, far, self.beam.amount(abs(load.value), FORCE), "n ne nw")
        if load.arm:
            arm, ways = self.beam.amount(abs(load.arm), LENGTH), "n ne e" if reach < 0 else "n nw w"
            canvas.label(((x + tip_x) / 2, level - 1), arm, ways, colour="muted", size=12)
        box = (min(x, tip_x) - 8, far[1] - 4, max(x, tip_x) + 8, y)
        canvas.scene.handles.append(Handle(f"loads.{index}.at", box))

    def _spread(self, canvas: Canvas, frame: Frame, index: int, load: Any) -> None:
        profile = self.profiles[index]
        start, end = profile[0][0], profile[-1][0]
        if self.within:
            start, end = max(start, float(self.within[0])), min(end, float(self.within[1]))
            if end - start < 1e-9 * float(self.beam.length):
                return
            inside = [point for point in profile if start < point[0] < end]
            profile = [(start, _between(profile, start)), *inside, (end, _between(profile, end))]
        base = HALF_DEPTH + 0.5 + self.bases[index] * self.squeeze
        scale, degrees = self.per_intensity * self.squeeze, float(getattr(load, "angle", 90))
        block = _Block(frame, tuple(profile), base, scale, math.radians(degrees))
        canvas.stamp(_draw_block, block)
        outline = block.outline()
        self._spread_labels(canvas, load, profile, outline)
        highest = min(y for _, y in outline) - 4
        (left, left_y), (right, right_y) = frame.at(start, base), frame.at(end, base)
        canvas.scene.handles += [
            Handle(f"loads.{index}.both", (left, highest, right, max(left_y, right_y)), "grab"),
            Handle(
                f"loads.{index}.start",
                (left - 6, min(outline[0][1], left_y - 14), left + 6, left_y),
            ),
            Handle(
                f"loads.{index}.end",
                (right - 6, min(outline[-1][1], right_y - 14), right + 6, right_y),
            ),
        ]

    def _spread_labels(
        self, canvas: Canvas, load: Any, profile: list[tuple[float, float]], outline: list[Point]
    ) -> None:
        beam, remark = self.beam, ""
        if getattr(load, "angle", 90) != 90:
            remark = f" at {written(load.angle)}°"
        if load.per == "horizontal" and beam.axis.sin:
            remark += " on plan"
        middle = ((outline[0][0] + outline[-1][0]) / 2, (outline[0][1] + outline[-1][1]) / 2)
        if isinstance(load, DistributedLoad):
            formula = load.value.formula.text({}).replace("**", "^").replace("*", "·")
            text = f"{shortened(formula.replace('pi', 'π'), 260)} {beam.unit(INTENSITY)}".strip()
            highest = min(outline, key=lambda point: point[1])
            self._label(canvas, load, highest, text + remark, "n ne nw")
        elif load.TYPE == "udl" or load.start_value == load.end_value:
            value = load.value if load.TYPE == "udl" else load.start_value
            self._label(
                canvas, load, middle, beam.amount(abs(value), INTENSITY) + remark, "n ne nw"
            )
        else:
            ends = (
                (0, load.start, load.start_value, "n ne nw"),
                (-1, load.end, load.end_value, "n nw ne"),
            )
            for which, x, value, ways in ends:
                twin = any(
                    other.TYPE == "linear" and other.end == x and other.end_value == value  # type: ignore[attr-defined]
                    for other in (beam.loads if which == 0 and not self.crowded else ())
                )
                if value and profile[which][0] == float(x) and not twin:
                    text = beam.amount(abs(value), INTENSITY) + remark
                    self._label(canvas, load, outline[which], text, ways)
