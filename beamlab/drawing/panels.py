"""One diagram in the stack: its curve, its shading and its labelled ordinates."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from beamlab.drawing.scales import Frame
from beamlab.graphics.canvas import CLOSE_BY, REACH, Canvas, shortened, type_size
from beamlab.graphics.labels import SWEEP
from beamlab.graphics.scene import SMALL_SIZE, Label, Point, Style, text_width
from beamlab.maths.expression import written
from beamlab.maths.numbers import Num, brief
from beamlab.solver.keypoints import KeyPoint
from beamlab.solver.piecewise import Piece, Piecewise

# The height of a row of headings, and of a row of labels outside a curve.
HEADING_ROW, LABEL_ROW = 18, 20
# A panel lower than this has no room for a row of headings.
FOR_HEADINGS = 104
_SPARE = 2
_HATCH_GAP = 6
# How far, in pixels, the straight steps of a curve may stray from it.
_STRAY = 0.2
_MOST_STEPS = 120
# A diagram is crowded when it has less width than this for each value.
_WIDTH_PER_LABEL = 27
# With less than this for each, there would be no telling which point a label belongs to.
_LEAST_WIDTH_PER_LABEL = 8
# One label serves a level stretch shorter than this, where two would crowd each other.
_SHORT_STRETCH = 135
# Labels centred on points closer than this would touch.
_CLOSE = 44
# An area this deep can hold its own label.
_DEEP = 28
_SIDES = {"left": "w", "right": "e", "": ""}
_EXTREME_RANK, _LAST_NEEDED_RANK, _OPTIONAL_RANK = 0.5, 2, 3


class _Mark(NamedTuple):
    """A value to label at x. A `plain` one is at a key point where nothing jumps."""

    x: float
    value: Num
    side: str = ""
    plain: bool = False
    is_turn: bool = False


def _in_brief(value: Num) -> str:
    return written(brief(value))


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
    show: Callable[[Num], str] = _in_brief
    # The room left above and below the span.
    above: float = HEADING_ROW + LABEL_ROW + 2 * _SPARE
    below: float = LABEL_ROW + _SPARE

    def __post_init__(self) -> None:
        low, high = self.span
        scale = (self.height - self.above - self.below) / (high - low)
        if self.downward:
            self.axis, self.per_value = self.top + self.above - low * scale, scale
        else:
            self.axis, self.per_value = self.top + self.above + high * scale, -scale

    @property
    def band(self) -> tuple[float, float]:
        """The heights between which its labels stay."""
        return self.top, self.top + self.height + _SPARE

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
                points += self._inner_points(part, first[0], last[0])
            points.append(last)
        return [*points, (points[-1][0], self.axis)]

    def _inner_points(self, part: Piece, left: float, right: float) -> list[Point]:
        """Enough points inside a curved piece for straight steps to stay true to it."""
        length = float(part.end - part.start)
        # In pixels, against the share of the way along the piece.
        shape = [float(c) * length**k * self.per_value for k, c in enumerate(part.poly)]
        bend = [k * (k - 1) * c for k, c in enumerate(shape)][2:]
        sharpest = max(abs(_height(bend, k / len(bend))) for k in range(len(bend) + 1))
        # A chord strays from a curve by an eighth of its bend times the square of its length.
        count = min(math.ceil(math.sqrt(sharpest / 8 / _STRAY)), _MOST_STEPS)
        shares = [k / count for k in range(1, count)]
        return [(left + (right - left) * s, self.axis + _height(shape, s)) for s in shares]

    def draw(self, canvas: Canvas, *, shaded: bool = True) -> None:
        """The axis and the curve. Positive areas are tinted and negative ones hatched as well."""
        outline, axis = self.outline(), self.axis
        canvas.band, canvas.part = self.band, f"{self.name}-panel"
        canvas.line(outline[0], outline[-1], style=Style("ink", 1))
        canvas.part = f"{self.name}-panel {self.name}"
        if shaded:
            canvas.line(*outline, style=Style("", 0, self.name, 0.15), blocks=False)
            hatch = [((x, axis), (x, y)) for x, y in self._hatch(outline)]
            canvas.path(hatch, Style(self.name, 0.6), blocks=False)
            # No label is so narrow as to fit between every other line.
            if self.downward:
                canvas.block(*[(x, y, x, axis) for _, (x, y) in hatch[::2]])
            else:
                canvas.block(*[(x, axis, x, y) for _, (x, y) in hatch[::2]])
        else:
            outline = outline[1:-1]
        canvas.line(*outline, style=Style(self.name, 2.2))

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

    def title(self, canvas: Canvas, text: str, key: str, short_key: str = "") -> None:
        """The diagram's name at its top left, and the key to its signs at its top right."""
        canvas.part = f"{self.name}-panel"
        level, width = self.top + HEADING_ROW / 2 + 1, canvas.scene.width
        text = shortened(text, width - 12, type_size(SMALL_SIZE, canvas.phone), bold=True)
        canvas.label(
            (0, level), text, "e n s", colour=self.name, size=SMALL_SIZE, bold=True, rank=-1
        )
        canvas.label(
            (width, level),
            key,
            "w",
            colour="muted",
            size=SMALL_SIZE,
            reach=0,
            rank=0,
            optional=True,
            shorter=short_key,
        )

    def title_in_margin(self, canvas: Canvas, symbol: str, unit: str, name: str, key: str) -> None:
        """For a panel too low for a row of headings. Its name and key go wherever there is room."""
        canvas.part = f"{self.name}-panel"
        x, y = self.frame.left / 2 - 1, self.top + self.height / 2
        if unit and text_width(f"({unit})", SMALL_SIZE) < self.frame.left - 2 * _SPARE:
            unit = f"({unit})"
        for level, text, bold in ((y - 8, symbol, True), (y + 8, unit, False)):
            canvas.label(
                (x, level), text, "c | n s", colour=self.name, size=SMALL_SIZE, bold=bold, rank=-1
            )
        canvas.label(
            (canvas.scene.width, self.top),
            f"{name}, {key}",
            SWEEP,
            colour=self.name,
            size=SMALL_SIZE,
            reach=canvas.scene.width - 2 * self.frame.left,
            rank=_OPTIONAL_RANK + 1,
            optional=True,
            shorter=name,
        )

    def mark_hidden(self, canvas: Canvas) -> None:
        """Say that the curve is hidden, since a bare axis would read as zero."""
        level = self.axis - 12
        if level < self.top + self.above:
            level = self.axis + 12
        middle, size = (canvas.scene.width / 2, level), type_size(SMALL_SIZE, canvas.phone)
        canvas.scene.shapes.append(Label(middle, "hidden for now", "muted", size, "beam"))

    def ordinate(
        self,
        canvas: Canvas,
        x: Num,
        value: Num,
        side: str = "",
        rank: float = 1,
        bold: bool = False,
    ) -> None:
        """Label one value, on its own side of the axis and its own `side` of a jump.

        A rank of 0 is bold. Above 2, the label is left out unless it fits right by its point.
        """
        near, (top, bottom) = self.point(x, value), canvas.band
        if float(value) * self.per_value <= 0:
            out, back, band = "n", "s", (top, self.axis)
        else:
            out, back, band = "s", "n", (self.axis, bottom)
        way = _SIDES[side]
        ways = f"{out}{way} | {out} {way}" if way else f"{out} {out}e {out}w | e w"
        if abs(near[1] - self.axis) > _DEEP:
            ways += f" {back}{way}"
        is_optional = rank > _LAST_NEEDED_RANK
        canvas.label(
            near,
            self.show(value).replace(".", canvas.decimal),
            ways,
            colour=self.name,
            bold=bold or rank == 0,
            reach=CLOSE_BY if is_optional else REACH,
            rank=rank,
            optional=is_optional,
            band=band,
        )

    def _key_ordinates(self, points: Sequence[KeyPoint]) -> list[_Mark]:
        """The values at the key points that are not zero, on both sides of a jump."""
        marks: list[_Mark] = []
        level_from = -math.inf
        for point in points:
            x, (left, right) = float(point.x), self.curve.sides(point.x)
            if left == right:
                here = [_Mark(x, left, plain=True)]
            elif float(left) * float(right) > 0:
                here = [_Mark(x, left, "left"), _Mark(x, right, "right")]
            else:
                # The axis parts the two values, so each may stand straight over its corner.
                here = [_Mark(x, left), _Mark(x, right)]
            is_short = (x - level_from) * self.frame.per_x < _SHORT_STRETCH
            if is_short and marks and marks[-1][:2] == (level_from, left):
                marks[-1] = _Mark((x + level_from) / 2, left)
                del here[0]
            marks += [mark for mark in here if self.curve.sign_of(mark.value)]
            is_level = len(self.curve.piece_at(point.x).poly) < 2
            level_from = x if is_level else -math.inf
        return marks

    def _turns(self, points: Sequence[KeyPoint]) -> Iterator[_Mark]:
        """The peaks and troughs between the key points, inside a piece or where two meet."""
        curve = self.curve
        for turns in curve.turning_points:
            yield from (_Mark(float(turn.x), turn.value, is_turn=True) for turn in turns)
        if len(curve.pieces) < len(points):
            return
        labelled, stops = {float(point.x) for point in points}, curve.ordinates
        for before, left, right, after in zip(stops, stops[1:], stops[2:], stops[3:], strict=False):
            if left.side == "left" and float(left.x) not in labelled:
                rise, fall = float(left.value - before.value), float(right.value - after.value)
                if rise and rise * fall >= 0:
                    yield _Mark(float(left.x), left.value, is_turn=True)

    def _marks(self, points: Sequence[KeyPoint]) -> list[_Mark]:
        turns = [turn for turn in self._turns(points) if self.curve.sign_of(turn.value)]
        return self._key_ordinates(points) + turns

    def with_room_for(self, points: Sequence[KeyPoint]) -> "Panel":
        """The same panel, with a second row on each side where one could not hold the labels."""
        places = sorted(self.point(mark.x, mark.value) for mark in self._marks(points))
        top, bottom = self.top + self.above, self.top + self.height - self.below
        high = [x for x, y in places if y < min(self.axis, top + LABEL_ROW)]
        low = [x for x, y in places if y > max(self.axis, bottom - LABEL_ROW)]
        return replace(
            self, above=self.above + _second_row(high), below=self.below + _second_row(low)
        )

    def label_ordinates(self, canvas: Canvas, points: Sequence[KeyPoint], peaks: bool) -> None:
        """Label every key ordinate and turning point. With `peaks`, extremes are bold.

        In a crowded diagram the two extremes are sure of a label, and then the larger values.
        """
        curve, part = self.curve, f"{self.name}-panel {self.name}"
        canvas.part = part
        if not curve:
            middle = self.point(curve.pieces[-1].end / 2)
            canvas.label(middle, "zero throughout", "n s", colour=self.name, size=SMALL_SIZE)
        marks = self._marks(points)
        length = float(curve.pieces[-1].end - curve.pieces[0].start) * self.frame.per_x
        room = max(length, canvas.scene.width / 2) / max(len(marks), 1)
        rank: float = 1
        if room < _WIDTH_PER_LABEL:
            rank = _OPTIONAL_RANK
            marks.sort(key=self._importance)
        else:
            uprights = [(self.point(m.x), self.point(m.x, m.value)) for m in marks if m.plain]
            canvas.path(uprights, Style(self.name, 0.7))
        extremes = {float(curve.max.value), float(curve.min.value)}
        unlabelled = set(extremes)
        for mark in marks:
            x, value, side, _, is_turn = mark
            canvas.part = f"{part} peaks" if peaks and is_turn else part
            size = float(value)
            bold = peaks and any(math.isclose(size, extreme) for extreme in extremes)
            if size in unlabelled:
                unlabelled.remove(size)
                side = side or self._free_side(mark, marks)
                self.ordinate(canvas, x, value, side, _EXTREME_RANK, bold)
            elif room >= _LEAST_WIDTH_PER_LABEL:
                self.ordinate(canvas, x, value, side, rank, bold)

    def _free_side(self, mark: _Mark, marks: list[_Mark]) -> str:
        """The side to which an extreme's label leans, to leave room for a close neighbour's."""
        sign, per_x = float(mark.value), self.frame.per_x
        gaps = [(other.x - mark.x) * per_x for other in marks if float(other.value) * sign > 0]
        close = [gap for gap in gaps if 0 < abs(gap) < _CLOSE]
        if close and max(close) < 0:
            return "right"
        if close and min(close) > 0:
            return "left"
        return ""

    def _importance(self, mark: _Mark) -> tuple[float, float]:
        """Larger first, and equals from the ends inward, so that symmetry shows in the labels."""
        middle = float(self.curve.pieces[-1].end) / 2
        share = abs(float(mark.value)) / self.curve.size
        return -round(share, 3), -round(abs(mark.x - middle) * self.frame.per_x)


def _second_row(xs: list[float]) -> float:
    """The extra height for labels at these places: none, unless three are close together."""
    is_packed = any(last - first < 2 * _CLOSE for first, last in zip(xs, xs[2:], strict=False))
    return HEADING_ROW if is_packed else 0


def _height(shape: list[float], share: float) -> float:
    value = 0.0
    for coefficient in reversed(shape):
        value = value * share + coefficient
    return value
