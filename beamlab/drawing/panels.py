"""One diagram in the stack: its curve, its shading and its labelled ordinates."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from beamlab.drawing.scales import Frame
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Label, Point, Style
from beamlab.maths.expression import written
from beamlab.maths.numbers import Num, brief
from beamlab.solver.keypoints import KeyPoint
from beamlab.solver.piecewise import Piecewise

# Room above a curve for the title and a label, and below it for a label.
_ABOVE, _BELOW = 42, 22
_HATCH_GAP = 6
_CROWD = 20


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
    show: Callable[[Num], str] = lambda value: written(brief(value))

    def __post_init__(self) -> None:
        low, high = self.span
        per_value = (self.height - _ABOVE - _BELOW) / (high - low)
        self.axis = self.top + _ABOVE + (-low if self.downward else high) * per_value
        self.per_value = per_value if self.downward else -per_value

    def point(self, x: Num, value: Num = 0) -> Point:
        """Where a value at a position is drawn."""
        across = self.frame.left + float(x) * self.frame.per_x
        return across, self.axis + float(value) * self.per_value

    def outline(self) -> list[Point]:
        """The curve from the axis at one end to the axis at the other, with upright jumps."""
        pieces = self.curve.pieces
        points = [self.point(pieces[0].start)]
        for part in pieces:
            first, last = self.point(part.start, part.first), self.point(part.end, part.last)
            if first != points[-1] or part is pieces[0]:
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
            hatch = self._hatch(outline)
            canvas.path(
                [((x, axis), (x, y)) for x, y in hatch], Style(self.name, 0.6), blocks=False
            )
            canvas.block(
                *[
                    (x - 1, y, x + 1, axis) if y < axis else (x - 1, axis, x + 1, y)
                    for x, y in hatch
                ]
            )
        canvas.line(*(outline if shaded else outline[1:-1]), style=Style(self.name, 2.2))

    def _hatch(self, outline: list[Point]) -> list[Point]:
        """Where evenly spaced uprights meet the curve's negative parts."""
        axis, way = self.axis, self.per_value
        found: list[Point] = []
        for (x0, y0), (x1, y1) in pairwise(outline):
            if x1 > x0 and ((y0 - axis) * way < 0 or (y1 - axis) * way < 0):
                for x in range(math.ceil(x0 / _HATCH_GAP) * _HATCH_GAP, math.ceil(x1), _HATCH_GAP):
                    y = y0 + (y1 - y0) * (x - x0) / (x1 - x0)
                    if (y - axis) * way < 0:
                        found.append((x, y))
        return found

    def title(self, canvas: Canvas, text: str, key: str) -> None:
        """The diagram's name at its top left, and the key to its signs at its top right."""
        canvas.part = f"{self.name}-panel"
        level, width = self.top + 10, canvas.scene.width
        canvas.label((0, level), text, "e n s", colour=self.name, size=13, bold=True, rank=-1)
        canvas.label((width, level), key, "w n s", colour="muted", size=11.5, rank=2, optional=True)

    def mark_hidden(self, canvas: Canvas) -> None:
        """Say that the curve is hidden, since a bare axis would read as zero."""
        middle = (canvas.scene.width / 2, self.axis - 12)
        canvas.scene.shapes.append(Label(middle, "hidden for now", "muted", 13, "beam"))

    def ordinate(
        self,
        canvas: Canvas,
        x: Num,
        value: Num,
        side: str = "",
        rank: float = 1,
        bold: bool = False,
    ) -> None:
        """Label one value, on the outside of the curve and never on the wrong `side` of a jump.

        A rank of 0 is bold. Above 2, the label is left out unless it fits right by its point.
        """
        near = self.point(x, value)
        out, back = ("n", "s") if near[1] <= self.axis else ("s", "n")
        # Inside only a deep area. Across the axis, only with a minus sign to say where it belongs.
        depth, text = abs(near[1] - self.axis), self.show(value)
        may_cross = depth < 12 and text.startswith("−")
        way = {"left": "w", "right": "e", "": ""}[side]
        ways = f"{out}{way} | {out} {way}" if way else f"{out} {out}e {out}w | e w"
        ways += f" {back}" if may_cross else f" {back}{way}" if depth > 28 else ""
        crowded = rank > 2
        canvas.label(
            near,
            text,
            ways,
            colour=self.name,
            bold=bold or rank == 0,
            reach=4 if crowded else 48,
            rank=rank,
            optional=crowded,
            fence=None if may_cross else self.axis,
        )

    def _key_ordinates(self, points: Sequence[KeyPoint]) -> list["_Mark"]:
        """The values at the key points that are not zero, on both sides of a jump."""
        marks: list[_Mark] = []
        level_from = -math.inf
        for point in points:
            x, (left, right) = float(point.x), self.curve.sides(point.x)
            for value, side in (
                [(left, "left"), (right, "right")] if left != right else [(left, "")]
            ):
                is_short = (x - level_from) * self.frame.per_x < 135
                if is_short and side != "right" and marks and marks[-1][:2] == (level_from, value):
                    # One label serves a short level stretch, where two would crowd each other.
                    marks[-1] = _Mark((x + marks[-1].x) / 2, value, "", (*marks[-1].places, x))
                elif self.curve.sign_of(value):
                    marks.append(_Mark(x, value, side, (x,)))
            level_from = x if len(self.curve.piece_at(point.x).poly) < 2 else -math.inf
        return marks

    def label_ordinates(self, canvas: Canvas, points: Sequence[KeyPoint], peaks: bool) -> None:
        """Label every key ordinate and turning point. With `peaks`, extremes are bold."""
        curve, canvas.part = self.curve, f"{self.name}-panel {self.name}"
        extremes = {float(ordinate.value): float(ordinate.x) for ordinate in (curve.max, curve.min)}
        if not curve:
            middle = self.point(curve.pieces[-1].end / 2)
            canvas.label(middle, "zero throughout", "n s", colour=self.name, size=12.5)
        marks = self._key_ordinates(points)
        crowded = len(marks) + sum(map(len, curve.turning_points)) > _CROWD

        def label(mark: _Mark) -> None:
            place = extremes.get(float(mark.value))
            is_extreme = place in (mark.x, *mark.places) if crowded else place is not None
            if len(marks) > 3 * _CROWD and not is_extreme:
                return  # there would be no telling which point it belongs to
            # A turning point has a guide line to stand beside, so it can wait for its neighbours.
            rank = (0.5 if is_extreme else 3) if crowded else 1 if mark.places else 1.5
            self.ordinate(canvas, mark.x, mark.value, mark.side, rank, peaks and is_extreme)

        smooth = (mark for mark in marks if not (crowded or mark.side or mark.places[1:]))
        uprights = [(self.point(mark.x), self.point(mark.x, mark.value)) for mark in smooth]
        canvas.path(uprights, Style(self.name, 0.7))
        for mark in marks:
            label(mark)
        canvas.part += " peaks" if peaks else ""
        for x, value, _ in (turn for turns in curve.turning_points for turn in turns):
            if curve.sign_of(value):
                label(_Mark(float(x), value, "", ()))


class _Mark(NamedTuple):
    """A value to label at x, and the key points that it stands for."""

    x: float
    value: Num
    side: str
    places: tuple[float, ...]
