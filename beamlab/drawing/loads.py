"""Loads drawn to scale above the beam."""

import math
from collections.abc import Callable
from typing import NamedTuple

from beamlab.drawing.scales import HALF_DEPTH, ROOMY, Frame, Scales, Spacing
from beamlab.drawing.spread_loads import (
    DOWN,
    Block,
    angle_of,
    block_labels,
    cut_to,
    draw_block,
    profile_of,
)
from beamlab.graphics.canvas import CLOSE_BY, REACH, Canvas, bounds, shortened
from beamlab.graphics.scene import SMALL_SIZE, Point, Style
from beamlab.maths.numbers import Num
from beamlab.model.loads import Bracket, Couple, Load, PointLoad, SpreadLoad
from beamlab.model.resolved import Resolved
from beamlab.model.units import ANGLE, FORCE, LENGTH, MOMENT

# With more loads than this, a label is drawn only if it fits right by its load.
CROWD = 14
LONGEST_NAME = 230
_FACE = HALF_DEPTH + 0.5
_ARROW_WIDTH = 2.4
_SHORTEST_ARROW, _SHORTEST_SLANTING = 14.0, 34.0
# A level arrow stands this far clear of the beam, on a stalk.
_STALK = 7
_COUPLE_RADIUS = 20
_CLOCKWISE, _ANTICLOCKWISE = (192, 4), (-12, 176)
_BRACKET_RISE, _BRACKET_EDGE = 16, 12
_LEAST_HEADROOM = 36.0
# A block's label may have to stand higher than an arrow's, to clear a neighbour.
_OVER_BLOCK = 14
_TINY = 1e-9


class _Layer(NamedTuple):
    """The stretch of a spread load, and the heights between which it is stacked."""

    start: float
    end: float
    base: float
    top: float


class LoadPainter:
    """Draws a beam's loads, or those parts of them that lie `within` a stretch."""

    def __init__(
        self,
        beam: Resolved,
        scales: Scales,
        within: tuple[Num, Num] | None = None,
        spacing: Spacing = ROOMY,
    ) -> None:
        self.beam, self.within, self._spacing = beam, within, spacing
        self._spreads = {k: i for k, i in enumerate(beam.loads) if isinstance(i, SpreadLoad)}
        self.profiles = {index: profile_of(load) for index, load in self._spreads.items()}
        self._forces = [load for load in beam.loads if isinstance(load, PointLoad | Bracket)]
        self.per_force = spacing.arrow / scales.size("force", [i.value for i in self._forces])
        heights = [w for profile in self.profiles.values() for _, w in profile]
        self.per_intensity = spacing.spread / scales.size("intensity", heights)
        self.crowded = len(beam.loads) > CROWD
        self._over: dict[int, _Layer] = {}
        self._under: dict[int, _Layer] = {}
        for index in self.profiles:
            self._stack(index, self._under if self._bears(index) else self._over)
        tops = [layer.top for layer in (*self._over.values(), *self._under.values())]
        self.squeeze = spacing.stack / max([spacing.stack, *tops])

    def _bears(self, index: int) -> bool:
        """Whether a spread load is what holds up a beam that has no supports."""
        if self.beam.supports or angle_of(self._spreads[index]) != DOWN:
            return False
        return all(w <= 0 for _, w in self.profiles[index])

    def _stack(self, index: int, layers: dict[int, _Layer]) -> None:
        """Put a spread load on top of those that it overlaps, with room for their labels."""
        profile = self.profiles[index]
        start, end = profile[0][0], profile[-1][0]
        slack = (end - start) * _TINY
        overlapped = [i for i in layers.values() if i.start < end - slack and i.end > start + slack]
        base = max((layer.top + self._spacing.stack_gap for layer in overlapped), default=0.0)
        tallest = max(abs(w) for _, w in profile) * self.per_intensity
        layers[index] = _Layer(start, end, base, base + tallest)

    @property
    def headroom(self) -> float:
        """The height needed above the beam, labels included."""
        tops = [layer.top * self.squeeze + _OVER_BLOCK for layer in self._over.values()]
        for load in self._forces:
            rise = _BRACKET_RISE if isinstance(load, Bracket) else 0
            tops.append(self._stack_at(load.at) + rise + self._arrow_length(load))
        return max([_LEAST_HEADROOM, *tops]) + self._spacing.over_loads

    @property
    def footroom(self) -> float:
        """How far the loads that bear a beam up reach below it."""
        return max((layer.top for layer in self._under.values()), default=0) * self.squeeze

    def _stack_at(self, x: Num) -> float:
        place = float(x)
        tops = [layer.top for layer in self._over.values() if layer.start <= place <= layer.end]
        return max(tops, default=0) * self.squeeze

    def _arrow_length(self, load: PointLoad | Bracket) -> float:
        return max(_SHORTEST_ARROW, abs(float(load.value)) * self.per_force)

    def draw(
        self, canvas: Canvas, frame: Frame, holds: Callable[[Num], bool] | None = None
    ) -> None:
        """Draw the loads. `holds` says which single places belong to the part being drawn."""
        for index, spread in self._spreads.items():
            canvas.part = f"beam load-{index}"
            self._spread(canvas, frame, index, spread)
        for index, load in enumerate(self.beam.loads):
            if not isinstance(load, PointLoad | Couple | Bracket) or (holds and not holds(load.at)):
                continue
            canvas.part, key = f"beam load-{index}", f"loads.{index}.at"
            if isinstance(load, PointLoad):
                self._point(canvas, frame, key, load)
            elif isinstance(load, Couple):
                self._couple(canvas, frame, key, load)
            else:
                self._bracket(canvas, frame, key, load)

    def _label(self, canvas: Canvas, load: Load, near: Point, text: str, ways: str) -> None:
        unnamed = ""
        if load.name:
            name = shortened(load.name, min(LONGEST_NAME, canvas.scene.width / 2.5))
            text, unnamed = f"{name}: {text}", text
        canvas.label(
            near,
            text,
            ways,
            colour="load",
            rank=0,
            reach=CLOSE_BY if self.crowded else REACH,
            optional=self.crowded,
            shorter=unnamed,
        )

    def _point(self, canvas: Canvas, frame: Frame, key: str, load: PointLoad) -> None:
        angle = math.radians(float(load.angle))
        if load.value < 0:
            angle += math.pi
        dx, dy = math.cos(angle), math.sin(angle)
        length = self._stack_at(load.at) + self._arrow_length(load)
        text, (x, y) = self.beam.amount(abs(load.value), FORCE), frame.at(load.at, _FACE)
        if abs(dx) > _TINY:
            length = max(length, _SHORTEST_SLANTING)
        if abs(dy) < _TINY:
            canvas.line((x, y), (x, y - _STALK), style=Style("load", 1))
            y -= _STALK
        elif abs(dx) > _TINY:
            slant = round(abs(math.degrees(math.atan(dy / dx))), 4)
            if getattr(load.angle, "form", None) is not None:
                slant = load.angle  # a letter, which has no size to give
            text += f" at {self.beam.amount(slant, ANGLE)}"
        # Every arrow stands above the beam, so one that lifts starts there and the rest end there.
        lifts = dy < -_TINY
        back = length if lifts else -length
        far = (x + dx * back, y + dy * back)
        canvas.arrow(far, (x, y), "load", _ARROW_WIDTH, reverse=lifts)
        self._label(canvas, load, far, text, "n ne nw e w")
        canvas.handle(key, bounds([far, (x, y)], HALF_DEPTH))

    def _couple(self, canvas: Canvas, frame: Frame, key: str, load: Couple) -> None:
        x, y = frame.at(load.at)
        sweep = _CLOCKWISE if load.value >= 0 else _ANTICLOCKWISE
        canvas.arc_arrow((x, y), _COUPLE_RADIUS, sweep, "load")
        canvas.circle((x, y), 2.6, Style("", 0, "load"))
        top = (x, y - max(_COUPLE_RADIUS + 1, self._stack_at(load.at) + HALF_DEPTH))
        self._label(canvas, load, top, self.beam.amount(abs(load.value), MOMENT), "n ne nw")
        canvas.handle(key, (x - _COUPLE_RADIUS, y - _COUPLE_RADIUS, x + _COUPLE_RADIUS, y))

    def _bracket(self, canvas: Canvas, frame: Frame, key: str, load: Bracket) -> None:
        x, y = frame.at(load.at, HALF_DEPTH)
        reach = float(load.arm) * math.hypot(frame.per_x, frame.per_y)
        tip_x = min(max(x + reach, _BRACKET_EDGE), canvas.scene.width - _BRACKET_EDGE)
        under_tip = y + (tip_x - x) * frame.per_y / frame.per_x
        level = min(y, under_tip) - self._stack_at(load.at) - _BRACKET_RISE
        canvas.line((x, y), (x, level), (tip_x, level), style=Style("ink", 3))
        near = (tip_x, level - 2)
        far = (tip_x, near[1] - self._arrow_length(load))
        canvas.arrow(far, near, "load", _ARROW_WIDTH, reverse=load.value < 0)
        self._label(canvas, load, far, self.beam.amount(abs(load.value), FORCE), "n ne nw")
        if load.arm:
            arm = self.beam.amount(abs(load.arm), LENGTH)
            ways = "n ne e" if reach < 0 else "n nw w"
            canvas.label(((x + tip_x) / 2, level - 1), arm, ways, colour="muted", size=SMALL_SIZE)
        canvas.handle(key, bounds([far, (x, y)], HALF_DEPTH))

    def _spread(self, canvas: Canvas, frame: Frame, index: int, load: SpreadLoad) -> None:
        profile = self.profiles[index]
        if self.within:
            start = max(profile[0][0], float(self.within[0]))
            end = min(profile[-1][0], float(self.within[1]))
            if end - start < _TINY * float(self.beam.length):
                return
            profile = cut_to(profile, start, end)
        if index in self._over:
            way, layer = 1, self._over[index]
        else:
            way, layer = -1, self._under[index]
        base, scale = _FACE + layer.base * self.squeeze, self.per_intensity * self.squeeze
        angle = math.radians(float(angle_of(load)))
        block = Block(frame, tuple(profile), way * base, way * scale, angle)
        canvas.stamp(draw_block, block, f"loads.{index}")
        for near, text, ways in block_labels(self.beam, load, block, canvas.scene.width):
            self._label(canvas, load, near, text, ways)
