"""The chains of distances under a frame and beside it, and dimensions of a figure's own."""

import math
from collections.abc import Iterable
from itertools import pairwise

from beamlab.graphics.canvas import Canvas, type_size
from beamlab.graphics.scene import SMALL_SIZE, Point, Style, text_width
from beamlab.maths.numbers import Num, brief
from beamlab.model.units import LENGTH
from beamlab.topics.frames.drawing.directions import (
    DOWN,
    RIGHT,
    left_of,
    opposite,
    step,
    unit,
    ways_towards,
)
from beamlab.topics.frames.drawing.fitting import Fit, Margins, Viewport
from beamlab.topics.frames.figures import Measure, Place
from beamlab.topics.frames.model.resolved import ResolvedFrame

_THIN, _TICK = Style("muted", 0.9), 4
_CLEAR, _LABEL_ROW, _SPACE = 6, 25, 8
# A dimension shorter than these is given only where there is room.
_NARROW, _LOW = 40, 18
_MEASURE_OFFSET = 20


def _distinct(values: Iterable[Num], size: float) -> list[Num]:
    kept: list[Num] = []
    for value in sorted(values, key=float):
        if not kept or float(value) - float(kept[-1]) > 1e-9 * size:
            kept.append(value)
    return kept


class Chains:
    """The horizontal and vertical distances between some places."""

    def __init__(self, frame: ResolvedFrame, places: list[Place]) -> None:
        self._frame = frame
        self._xs = _distinct((x for x, _ in places), frame.size)
        self._ys = _distinct((y for _, y in places), frame.size)

    def _text(self, distance: Num) -> str:
        return self._frame.amount(brief(distance), LENGTH)

    def margins(self, phone: bool) -> Margins:
        """The room that they need."""
        size = type_size(SMALL_SIZE, phone)
        widths = [text_width(self._text(high - low), size) for low, high in pairwise(self._ys)]
        right = _CLEAR + 2 * _SPACE + max(widths) if widths else 0
        bottom = _CLEAR + _LABEL_ROW if len(self._xs) > 1 else 0
        # In steps, so that a changing dimension seldom moves the picture.
        return Margins(right=math.ceil(right / 20) * 20, bottom=bottom)

    def draw(self, canvas: Canvas, fit: Fit) -> None:
        """Both chains, outside all else."""
        canvas.part, (_, _, right, bottom) = "beam dimensions", fit.used
        under = [(fit.view.at(x, 0)[0], bottom + _CLEAR) for x in self._xs]
        beside = [(right + _CLEAR, fit.view.at(0, y)[1]) for y in self._ys]
        self._chain(canvas, self._xs, under, DOWN)
        self._chain(canvas, self._ys, beside, RIGHT)

    def _chain(self, canvas: Canvas, values: list[Num], ticks: list[Point], out: Point) -> None:
        if len(ticks) < 2:
            return
        canvas.stamp(_ruled, tuple(ticks), out)
        size = type_size(SMALL_SIZE, canvas.phone)
        for (low, high), (a, b) in zip(pairwise(values), pairwise(ticks), strict=True):
            room, text = math.dist(a, b), self._text(high - low)
            if out == DOWN and text_width(text, size) + _SPACE > room:
                text = self._frame.written(brief(high - low))
            canvas.label(
                ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2),
                text,
                "s | n" if out == DOWN else "e | w",
                colour="muted",
                size=SMALL_SIZE,
                reach=8,
                rank=-1,
                optional=room < (_NARROW if out == DOWN else _LOW),
            )


def _ruled(canvas: Canvas, ticks: tuple[Point, ...], out: Point) -> None:
    marks = [(step(tick, out, _TICK), step(tick, out, -_TICK)) for tick in ticks]
    canvas.path([(ticks[0], ticks[-1]), *marks], _THIN)


def draw_measure(canvas: Canvas, view: Viewport, measure: Measure) -> None:
    """One dimension, on the right-hand side of the way from its start to its end."""
    (x0, y0), (x1, y1) = measure.start, measure.end
    out = opposite(left_of(unit(x1 - x0, y1 - y0)))
    a, b = (step(view.at(*end), out, _MEASURE_OFFSET) for end in (measure.start, measure.end))
    canvas.part = "beam dimensions"
    _ruled(canvas, (a, b), out)
    middle = (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
    canvas.label(middle, measure.text, ways_towards(out), colour="muted", size=SMALL_SIZE)
