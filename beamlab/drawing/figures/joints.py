"""A continuous beam with its clamps, the shape that it has relaxed to, and its end moments."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace

from beamlab.drawing import beam as structure
from beamlab.drawing.figures.bending import draw_supports, finished
from beamlab.drawing.loads import LoadPainter
from beamlab.drawing.scales import TIGHT, Frame, Scales, figure_width, level_frame
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import SMALL_SIZE, Point, Scene, Style
from beamlab.maths.expression import quantity
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.compatibility import stretch_at
from beamlab.solver.figures.joints import EndMoments, Joints

_WIDTH = 560
# In pixels: from the beam to its letters, the room round its shape, and that under its spans.
_LETTER_DROP, _OVER_SHAPE, _UNDER_SHAPE, _FOOT = 43, 6, 48, 58
# The greatest movement is drawn as a share of the width, within limits.
_BEND_SHARE, _LEAST_BEND, _MOST_BEND = 0.07, 24, 50
_CLAMP, _ARC, _GAP = 7, 13, 20
_STEPS = 16
_BENT = Style("deflection", 2.2)
_BEFORE = Style("muted", 1.3, dashed=True)
_AXIS = Style("muted", 0.6)
_SPAN = Style("ink", 3)
_LOCKED = Style("ink", 1, "ink")
_FREE = Style("ink", 1.4, "paper")


def _added(subject: Joints, spans: Sequence[EndMoments]) -> list[Point]:
    """Places, and the deflection that these moments' excess over the solved beam's adds there."""
    analysis, added, turns = subject.analysis, [], []
    for start, end, first, last in spans:
        near = float(first) - float(analysis.moment.at(start, "right"))
        far = -float(last) - float(analysis.moment.at(end, "left"))
        length = float(end - start)
        give = length / (6 * float(stretch_at(analysis.rigidity, start).value))
        lift, tilt = _lift(subject, start), (_lift(subject, end) - _lift(subject, start)) / length
        turns += [give * (2 * near + far) - tilt, -give * (near + 2 * far) - tilt]
        for t in (k / _STEPS for k in range(_STEPS + 1)):
            sag = give * length * t * (1 - t) * (near * (2 - t) + far * (1 + t))
            added.append((float(start) + length * t, sag - lift - tilt * length * t))
    left = _overhang(added[0], 0.0, turns[0])
    right = _overhang(added[-1], float(analysis.beam.length), turns[-1])
    return [*left[::-1], *added, *right]


def _lift(subject: Joints, x: Num) -> float:
    """How far above its place in the solved beam a support is drawn."""
    return 0.0 if subject.is_settled else float(subject.analysis.deflection.at(x))


def _overhang(root: Point, tip: float, turn: float) -> list[Point]:
    x, drop = root
    if math.isclose(x, tip):
        return []
    reaches = [(tip - x) * k / _STEPS for k in range(_STEPS + 1)]
    return [(x + reach, drop + turn * reach) for reach in reaches]


def _solved(subject: Joints, places: Sequence[float]) -> Iterator[float]:
    """The solved beam's deflections, in floats, which are far quicker than its exact ones."""
    pieces = subject.analysis.deflection.pieces
    starts = [float(part.start) for part in pieces]
    shapes = [[float(c) for c in reversed(part.poly)] for part in pieces]
    for x in places:
        index, drop = max(bisect_right(starts, x) - 1, 0), 0.0
        for coefficient in shapes[index]:
            drop = drop * (x - starts[index]) + coefficient
        yield drop


def draw_joints(subject: Joints, width: float | None = None) -> Scene:
    """Three rows: the loaded beam, its shape, and each span apart with its end moments."""
    analysis, width = subject.analysis, figure_width(width, _WIDTH)
    beam = replace(analysis.beam, loads=tuple(subject.loads()))
    painter = LoadPainter(beam, Scales(), (ZERO, beam.length), TIGHT)
    frame = level_frame(float(beam.length), width, painter.headroom)
    description = "The beam, the shape that it bends to, and the moments on the ends of each span."
    bend = min(max(_BEND_SHARE * width, _LEAST_BEND), _MOST_BEND)
    shape_level = frame.level + _LETTER_DROP + _OVER_SHAPE + bend
    spans_level = shape_level + bend + _UNDER_SHAPE
    height = round(spans_level + _FOOT)
    canvas = Canvas(width, height, description, decimal=beam.convention.decimal)
    painter.draw(canvas, frame)
    canvas.part = "beam"
    structure.draw_bar(canvas, frame, ZERO, beam.length)
    draw_supports(canvas, frame, beam, (ZERO, beam.length), beam.supports)
    for x in sorted({ZERO, beam.length, *(support.at for support in beam.supports)}):
        canvas.label(frame.at(x, -_LETTER_DROP), analysis.letter_at(x), "c | e w", bold=True)
    _draw_shapes(canvas, frame._replace(level=shape_level), subject, bend)
    _draw_spans(canvas, frame._replace(level=spans_level), subject)
    key = "End moments: + is clockwise."
    if subject.clamps:
        key = "A square is a lock. End moments: + is clockwise."
    canvas.label((width / 2, height - 10), key, "c", colour="muted", size=SMALL_SIZE, optional=True)
    return finished(canvas)


def _draw_shapes(canvas: Canvas, frame: Frame, subject: Joints, bend: float) -> None:
    analysis, added = subject.analysis, _added(subject, subject.moments)
    solved = list(_solved(subject, [x for x, _ in added]))

    def shape_under(moments: Sequence[EndMoments]) -> list[Point]:
        own = added if moments == subject.moments else _added(subject, moments)
        return [(x, more + drop) for (x, more), drop in zip(own, solved, strict=True)]

    shape, before, locked = map(shape_under, (subject.moments, subject.before, subject.fixed))
    largest = max(abs(drop) for _, drop in locked)
    if subject.is_settled:
        largest = max(largest, *map(abs, solved))
    # A stage may overshoot both; then it is the scale that gives way.
    largest = max(largest, *(0.8 * abs(drop) for _, drop in [*shape, *before]))
    scale = bend / (largest or 1)
    canvas.line(frame.at(ZERO), frame.at(analysis.beam.length), style=_AXIS)
    if before != shape:
        canvas.line(*(frame.at(x, -drop * scale) for x, drop in before), style=_BEFORE)
    canvas.line(*(frame.at(x, -drop * scale) for x, drop in shape), style=_BENT)
    for support in analysis.beam.supports:
        drop = float(analysis.deflection.at(support.at)) - _lift(subject, support.at)
        x, y = frame.at(support.at, -drop * scale)
        if support.at in subject.clamps or support.TYPE == "fixed":
            left, top, right, bottom = x - _CLAMP, y - _CLAMP, x + _CLAMP, y + _CLAMP
            canvas.line((left, top), (right, top), (right, bottom), (left, bottom), style=_LOCKED)
        else:
            canvas.circle((x, y), 4, _FREE)


def _draw_spans(canvas: Canvas, frame: Frame, subject: Joints) -> None:
    """A span's first moment is written over it and its last under it, so that neither strays."""
    analysis, moment = subject.analysis, subject.analysis.moment
    first, last, length = subject.moments[0].start, subject.moments[-1].end, analysis.beam.length
    spans = list(subject.moments)
    if first:
        spans.append(EndMoments(ZERO, first, ZERO, -moment.at(first, "left")))
    if last != length:
        spans.append(EndMoments(last, length, moment.at(last, "right"), ZERO))
    for span in spans:
        (left, y), (right, _) = frame.at(span.start), frame.at(span.end)
        gap = min(_GAP, (right - left) / 3)
        canvas.line((left + gap, y), (right - gap, y), style=_SPAN)
        ends = [
            (left + gap, span.first, (260, 100), y - _ARC, "n ne"),
            (right - gap, span.last, (80, -80), y + _ARC, "s sw"),
        ]
        for x, size, (start, end), level, ways in ends:
            if size:
                canvas.arc_arrow((x, y), _ARC, (start, end) if size > 0 else (end, start), "moment")
            if size or span in subject.moments:
                text = analysis.beam.convention.digits(quantity(size))
                canvas.label((x, level), text, ways, colour="moment")
