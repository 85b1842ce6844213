"""A frame's loads, drawn to scale on the side from which they push."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from beamlab.drawing.loads import LONGEST_NAME
from beamlab.drawing.scales import Scales
from beamlab.drawing.spread_loads import Profile, cut_to, profile_of
from beamlab.graphics.canvas import CLOSE_BY, REACH, Canvas, bounds, shortened
from beamlab.graphics.scene import Point, Style
from beamlab.maths.numbers import Num
from beamlab.model.loads import UDL, Couple, LinearLoad, Load, PointLoad
from beamlab.model.units import ANGLE, FORCE, INTENSITY, MOMENT
from beamlab.topics.frames.drawing.arrows import Forces
from beamlab.topics.frames.drawing.body import CROWD, Body, Limb
from beamlab.topics.frames.drawing.directions import DOWN, dot, opposite, step, ways_towards
from beamlab.topics.frames.drawing.fitting import Viewport
from beamlab.topics.frames.figures import Arrow, Turn
from beamlab.topics.frames.model.plan import POSITIONS
from beamlab.topics.frames.model.resolved import Placed

_LONGEST_ARROW, _SHORTEST_ARROW = 42, 22
_TALLEST_BLOCK, _LOWEST_BLOCK, _FACE = 24, 9, 4
# Between two blocks on one member, for the lower one's label.
_STACK_GAP = 22
# Among many members, a block is no taller than this share of a middling one.
_MOST_SHARE = 0.25
# How much an arrow may be lengthened, to stand clear of blocks.
_MOST_LENGTHENING = 60
_ARROW_GAP, _SHORTEST_IN_BLOCK, _LENGTHWISE_ARROW = 18, 6, 13
# The sine of the angle to its member below which a load's arrows are drawn along it.
_NEARLY_ALONG = 0.34
_BLOCK = Style("load", 1.2, "load", 0.1)
_TINY = 1e-9


class _Block(NamedTuple):
    """A spread load of one sign, as drawn: its two feet, and its height at each."""

    feet: tuple[Point, Point]
    heights: tuple[float, float]
    out: Point  # from the feet to the outer edge
    direction: Point  # of its arrows

    def stand(self, share: float) -> tuple[Point, Point]:
        """The foot and the top, this share of the way along."""
        ((x0, y0), (x1, y1)), (first, last) = self.feet, self.heights
        foot = x0 + (x1 - x0) * share, y0 + (y1 - y0) * share
        return foot, step(foot, self.out, first + (last - first) * share)


class _Layer(NamedTuple):
    """A stretch of one member that has a block on one side, out to `top` pixels."""

    member: int
    start: float
    end: float
    out: Point
    top: float


def _draw_block(canvas: Canvas, block: _Block) -> None:
    (foot, top), (far_foot, far_top) = block.stand(0), block.stand(1)
    canvas.line(foot, top, far_top, far_foot, style=_BLOCK)
    count, arrows = max(1, round(math.dist(foot, far_foot) / _ARROW_GAP)), []
    for k in range(count + 1):
        near, far = block.stand(k / count)
        if math.dist(near, far) < _SHORTEST_IN_BLOCK:
            continue
        if dot(block.out, block.direction) < -_NEARLY_ALONG:
            arrows.append((far, near))
        elif 0 < k < count:
            middle, half = ((near[0] + far[0]) / 2, (near[1] + far[1]) / 2), _LENGTHWISE_ARROW / 2
            arrows.append(
                (step(middle, block.direction, -half), step(middle, block.direction, half))
            )
    canvas.arrows(arrows, "load", 1)


def _direction(load: PointLoad | UDL | LinearLoad, sign: float) -> Point:
    angle = math.radians(float(load.angle))
    way = math.copysign(1, sign)
    return round(way * math.cos(angle), 12), round(way * math.sin(angle), 12)


class LoadPainter:
    """Draws those of a frame's loads, or of the `chosen` ones, that lie on a body."""

    def __init__(self, body: Body, scales: Scales, chosen: Sequence[int] | None = None) -> None:
        self._body, self._frame = body, body.frame
        every = range(len(body.frame.loads)) if chosen is None else chosen
        self._loads = {index: body.frame.loads[index] for index in every}
        loads = {index: placed.load for index, placed in self._loads.items()}
        self._spreads = {k: load for k, load in loads.items() if isinstance(load, UDL | LinearLoad)}
        self._profiles = {index: profile_of(load) for index, load in self._spreads.items()}
        forces = [load.value for load in loads.values() if isinstance(load, PointLoad)]
        heights = [w for profile in self._profiles.values() for _, w in profile]
        self._per_force = _LONGEST_ARROW / scales.size("force", forces)
        self._per_intensity = _TALLEST_BLOCK / scales.size("intensity", heights)
        self._layers: list[_Layer] = []
        self.is_crowded = len(loads) > CROWD

    def _limbs(self, placed: Placed) -> Iterator[Limb]:
        return (limb for limb in self._body.limbs if limb.member == placed.member)

    def stops(self, limb: Limb) -> list[Num]:
        """Where loads stand, start and end between the two ends of a limb, in order."""
        indices = self._loads.keys() & self._frame.member_loads[limb.member]
        xs = (getattr(self._loads[k].load, key, None) for k in indices for key in POSITIONS)
        return sorted({x for x in xs if x is not None and limb.start < x < limb.end})

    def draw(self, forces: Forces, view: Viewport) -> None:
        """The spread loads, and then the single ones, which stand clear of them."""
        canvas, self._layers = forces.canvas, []
        for index, spread in self._spreads.items():
            canvas.part = f"beam load-{index}"
            for limb in self._limbs(self._loads[index]):
                self._spread(canvas, view, index, spread, limb)
        for index, placed in self._loads.items():
            canvas.part, load = f"beam load-{index}", placed.load
            if not isinstance(load, PointLoad | Couple):
                continue
            if placed.letter in self._body.joints:
                self._single(forces, index, load, view.at(*self._body.joints[placed.letter]))
            for limb in self._limbs(placed):
                if limb.start <= load.at <= limb.end:
                    point = limb.at(view, load.at)
                    if limb.start < load.at < limb.end:
                        forces.spokes.at(point).extend((limb.along, opposite(limb.along)))
                    self._single(forces, index, load, point)

    def _named(self, load: Load, text: str, width: float) -> tuple[str, str]:
        """A label, and the same without the load's name."""
        if not load.name:
            return text, ""
        return f"{shortened(load.name, min(LONGEST_NAME, width / 2.5))}: {text}", text

    def _single(self, forces: Forces, index: int, load: PointLoad | Couple, point: Point) -> None:
        frame, canvas = self._frame, forces.canvas
        if isinstance(load, Couple):
            size = frame.amount(abs(load.value), MOMENT)
            text, shorter = self._named(load, size, canvas.scene.width)
            box = forces.turn(point, Turn(point, load.value >= 0, None, text, "load"), shorter)
            canvas.circle(point, 3.2, Style("", 0, "load"))
        else:
            dx, dy = direction = _direction(load, float(load.value))
            size = frame.amount(abs(load.value), FORCE) + self._slant(load, direction)
            text, shorter = self._named(load, size, canvas.scene.width)
            length = max(_SHORTEST_ARROW, abs(float(load.value)) * self._per_force)
            length += self._blocks_at(self._loads[index], opposite(direction))
            box = forces.arrow(point, Arrow(point, dx, -dy, None, text, "load"), length, shorter)
        canvas.handle(f"loads.{index}.at", box, "move")

    def _slant(self, load: PointLoad | UDL | LinearLoad, direction: Point) -> str:
        if not direction[0] or not direction[1]:
            return ""
        slant = round(abs(math.degrees(math.atan(direction[1] / direction[0]))), 4)
        if getattr(load.angle, "form", None) is not None:
            slant = load.angle  # a letter, which has no size to give
        return f" at {self._frame.amount(slant, ANGLE)}"

    def _blocks_at(self, placed: Placed, side: Point) -> float:
        """How far spread loads reach from where a single load acts, on one side."""
        frame, places = self._frame, {placed.member: vars(placed.load)["at"]}
        if placed.member is None:
            places = {k: frame.bars[k].length * end for k, end in frame.meeting[placed.letter]}
        tops = [
            layer.top
            for layer in self._layers
            if layer.member in places
            and layer.start - _TINY <= float(places[layer.member]) <= layer.end + _TINY
            and dot(layer.out, side) > _NEARLY_ALONG
        ]
        return min(max(tops, default=0), _MOST_LENGTHENING)

    def _spread(
        self, canvas: Canvas, view: Viewport, index: int, load: UDL | LinearLoad, limb: Limb
    ) -> None:
        whole = self._profiles[index]
        start, end = max(whole[0][0], float(limb.start)), min(whole[-1][0], float(limb.end))
        if end - start < _TINY * limb.length:
            return
        profile = cut_to(whole, start, end)
        blocks = [self._block(view, load, limb, pair, profile) for pair in pairwise(profile)]
        for block in blocks:
            canvas.stamp(_draw_block, block)
        first, last = blocks[0].stand(0), blocks[-1].stand(1)
        canvas.handle(f"loads.{index}.both", bounds([*first, *last]), "grab")
        canvas.handle(f"loads.{index}.start", bounds(first), "move")
        canvas.handle(f"loads.{index}.end", bounds(last), "move")
        if isinstance(load, UDL) or load.start_value == load.end_value:
            size = load.value if isinstance(load, UDL) else load.start_value
            self._label(canvas, load, blocks[0], 0.5, size)
            return
        if load.start_value and start == whole[0][0]:
            self._label(canvas, load, blocks[0], 0, load.start_value)
        if load.end_value and end == whole[-1][0]:
            self._label(canvas, load, blocks[-1], 1, load.end_value)

    def _block(
        self, view: Viewport, load: UDL | LinearLoad, limb: Limb, pair: Profile, profile: Profile
    ) -> _Block:
        (start, first), (end, last) = pair
        direction = _direction(load, first + last)
        across = dot(direction, limb.left)
        out = opposite(direction)
        if abs(across) <= _NEARLY_ALONG:
            out = self._body.outside(limb)
        under = [
            layer.top + _STACK_GAP
            for layer in self._layers
            if layer.member == limb.member
            and layer.start < end - _TINY
            and layer.end > start + _TINY
            and dot(layer.out, limb.left) * dot(out, limb.left) > 0
        ]
        base = max(under, default=_FACE)
        feet = [step(limb.at(view, x), out, base) for x in (start, end)]
        if load.per == "horizontal" and direction == DOWN and abs(across) > _NEARLY_ALONG:
            # As books draw snow: level, over the highest point that it covers.
            base += abs(feet[0][1] - feet[1][1])
            feet = [(x, min(y for _, y in feet)) for x, _ in feet]
        peak = max(abs(w) for _, w in profile)
        scale = max(self._per_intensity, _LOWEST_BLOCK / (peak or 1))
        if self._body.is_crowded:
            scale = min(scale, _MOST_SHARE * self._body.typical_length * view.scale / (peak or 1))
        self._layers.append(_Layer(limb.member, start, end, out, base + peak * scale))
        return _Block((feet[0], feet[1]), (abs(first) * scale, abs(last) * scale), out, direction)

    def _label(
        self, canvas: Canvas, load: UDL | LinearLoad, block: _Block, share: float, size: Num
    ) -> None:
        (x0, y0), (x1, y1) = block.feet
        words = self._frame.amount(abs(size), INTENSITY) + self._slant(load, block.direction)
        if load.per == "horizontal" and abs(y1 - y0) > 1:
            words += " on plan"
        normal = (y1 - y0, x0 - x1)
        if dot(normal, block.out) < 0:
            normal = opposite(normal)
        text, shorter = self._named(load, words, canvas.scene.width)
        canvas.label(
            block.stand(share)[1],
            text,
            ways_towards(normal),
            colour="load",
            rank=0,
            reach=CLOSE_BY if self.is_crowded else REACH,
            optional=self.is_crowded,
            shorter=shorter,
        )
