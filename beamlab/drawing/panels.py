"""One diagram in the stack: its curve, its shading and its labelled ordinates."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from beamlab.drawing.canvas import Canvas
from beamlab.drawing.frame import Frame
from beamlab.drawing.scene import Point, Style
from beamlab.model.maths.numbers import Num
from beamlab.model.maths.tree import written
from beamlab.solver.keypoints import KeyPoint
from beamlab.solver.piecewise import Piecewise

# Room above a curve for the title and a label, and below it for a label.
_ABOVE, _BELOW = 42, 22
_HATCH_GAP = 6
_CROWD = 16


@dataclass
class Panel:
    """A diagram's place in the picture. `name` is both its colour and its part."""

    name: str
    curve: Piecewise
    frame: Frame
    top: float
    height: float
    span: tuple[float, float]
    downward: bool = False  # whether positive values are drawn below the axis
    show: Callable[[Num], str] = written

    def __post_init__(self) -> None:
        low, high = self.span
        per_value = (self.height - _ABOVE - _BELOW) / (high - low)
        self.axis = self.top + _ABOVE + (-low if self.downward else high) * per_value
        self.per_value = per_value if self.downward else -per_value

    def point(self, x: Num, value: Num = 0) -> Point:
        """Where a value at a position is drawn."""
        return self.frame.left + float(x) * self.frame.per_x, self.axis + float(
            value
        ) * self.per_value

    def outline(self) -> list[Point]:
        """The curve from the axis at one end to the axis at the other, with upright jumps."""
        pieces = self.curve.pieces
        points = [self.point(pieces[0].start)]
        for part in pieces:
            first, last = self.point(part.start, part.first), self.point(part.end, part.last)
            if first != points[-1]:
                points.append(first)
            if len(part.poly) > 2:
                count = min(40, math.ceil((last[0] - first[0]) / 11))
                step = float(part.end - part.start) / max(count, 1)
                shape = [float(c) for c in reversed(part.poly)]
                for k in range(1, count):
                    value, s = 0.0, k * step
                    for coefficient in shape:
                        value = value * s + coefficient
                    points.append(
                        (first[0] + s * self.frame.per_x, self.axis + value * self.per_value)
                    )
            points.append(last)
        return [*points, (points[-1][0], self.axis)]

    def draw(self, canvas: Canvas, *, shaded: bool = True) -> None:
        """The axis and the curve. Positive areas are tinted and negative ones hatched as well."""
        outline, axis = self.outline(), self.axis
        canvas.band = (self.top, self.top + self.height + 2)
        canvas.part = f"{self.name}-panel"
        canvas.line(outline[0], outline[-1], style=Style("ink", 1))
        canvas.part = f"{self.name}-panel {self.name}"
        if shaded:
            canvas.line(*outline, style=Style("", 0, self.name, 0.15), blocks=False)
            hatch = []
            for (x0, y0), (x1, y1) in zip(outline, outline[1:], strict=False):
                if x1 > x0 and min((y0 - axis) * self.per_value, (y1 - axis) * self.per_value) < 0:
                    for k in range(math.ceil(x0 / _HATCH_GAP), math.ceil(x1 / _HATCH_GAP)):
                        x = k * _HATCH_GAP
                        y = y0 + (y1 - y0) * (x - x0) / (x1 - x0)
                        if (y - axis) * self.per_value < 0:
                            hatch.append(((x, axis), (x, y)))
                            canvas.block((x - 1, min(y, axis), x + 1, max(y, axis)))
            canvas.path(hatch, Style(self.name, 0.6), blocks=False)
        canvas.line(*(outline if shaded else outline[1:-1]), style=Style(self.name, 2.2))

    def title(self, canvas: Canvas, text: str, key: str) -> None:
        """The diagram's name at its top left, and the key to its signs at its top right."""
        canvas.part = f"{self.name}-panel"
        level, width = self.top + 10, canvas.scene.width
        canvas.label((0, level), text, "e n s", colour=self.name, size=13, bold=True, rank=-1)
        canvas.label((width, level), key, "w n s", colour="muted", size=11.5, rank=2, optional=True)

    def ordinate(self, canvas: Canvas, x: Num, value: Num, side: str = "", rank: int = 1) -> None:
        """Label one value, on the outside of the curve and towards `side` of a jump."""
        near = self.point(x, value)
        out, back = ("n", "s") if near[1] <= self.axis else ("s", "n")
        ways = {
            "left": f"{out}w {out} {out}e | w {back}w",
            "right": f"{out}e {out} {out}w | e {back}e",
            "": f"{out} {out}e {out}w | e w {back}",
        }[side]
        crowded = rank > 1
        canvas.label(
            near,
            self.show(value),
            ways,
            colour=self.name,
            bold=rank == 0,
            rank=rank,
            reach=4 if crowded else 48,
            optional=crowded,
        )

    def label_ordinates(self, canvas: Canvas, points: Sequence[KeyPoint], peaks: bool) -> None:
        """Label every key ordinate, on both sides of a jump. With `peaks`, the greatest are bold."""
        curve, canvas.part = self.curve, f"{self.name}-panel {self.name}"
        extremes = {(float(o.x), float(o.value)) for o in (curve.max, curve.min)}
        rank = 3 if len(points) > _CROWD else 1
        found: list[tuple[Num, Num, str]] = []
        level_from = None
        for index, point in enumerate(points):
            x, part = point.x, curve.piece_at(point.x)
            left, right = curve.at(x, "left"), curve.at(x, "right")
            is_level = len(part.poly) < 2 and index < len(points) - 1
            sides = [(left, "left"), (right, "right")] if left != right else [(left, "")]
            for value, side in sides:
                # One label serves a short level stretch, where two would crowd each other.
                if (
                    side != "right"
                    and level_from
                    and float(x - level_from[0]) * self.frame.per_x < 90
                ):
                    if found and found[-1][:2] == level_from:
                        found[-1] = ((x + level_from[0]) / 2, value, "")
                        extremes |= {
                            (float(found[-1][0]), v) for _, v in extremes if v == float(value)
                        }
                        continue
                if curve.sign_of(value):
                    found.append((x, value, side))
            level_from = (x, right) if is_level else None
        if len(points) <= _CROWD:
            uprights = [
                (self.point(x), self.point(x, value)) for x, value, side in found if not side
            ]
            keyed = {self.point(point.x)[0] for point in points}
            canvas.path([u for u in uprights if u[0][0] in keyed], Style(self.name, 0.7))
        for x, value, side in found:
            is_extreme = (float(x), float(value)) in extremes
            self.ordinate(canvas, x, value, side, (0 if peaks else 1) if is_extreme else rank)
        canvas.part += " peaks" if peaks else ""
        for turn in (turn for turns in curve.turning_points for turn in turns):
            if curve.sign_of(turn.value):
                is_extreme = (float(turn.x), float(turn.value)) in extremes
                self.ordinate(
                    canvas, turn.x, turn.value, "", (0 if peaks else 1) if is_extreme else rank
                )
