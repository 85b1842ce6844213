"""A beam of the working's choosing with its diagram, and the deflected shape with its tangents."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from beamlab.drawing import beam as structure
from beamlab.drawing.loads import LoadPainter
from beamlab.drawing.panels import Panel
from beamlab.drawing.scales import TIGHT, Frame, Scales, figure_width, level_frame
from beamlab.drawing.supports import draw_support
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Point, Scene, Style
from beamlab.maths.numbers import ZERO, Num, brief
from beamlab.model.loads import Axis, SpreadLoad
from beamlab.model.resolved import Resolved
from beamlab.model.supports import Support
from beamlab.solver.analysis import Analysis
from beamlab.solver.figures.bending import Deflected, Diagram, Loaded, Mark, Offset
from beamlab.solver.keypoints import KeyPoint

WIDTH = 480
_DIMENSION_DROP, _UNDER_DIMENSIONS, _PANEL = 54, 8, 122
_STEPS = 48
# The greatest movement that is drawn, in pixels: of a standard case, and of the whole beam.
_SLIGHT_BEND, _BEND = 26, 96
_OVER_SHAPE, _UNDER_SHAPE, _TANGENT = 36, 44, 44
_BENT = Style("deflection", 2.2)
_DASHED = Style("deflection", 1.4, dashed=True)
_AXIS = Style("muted", 1, dashed=True)
_LINE = Style("axial", 1.3)
_HINGE = Style("ink", 1.6, "paper")
_HINGE_RADIUS = 5


def frame_between(start: Num, end: Num, width: float, level: float) -> Frame:
    """The frame in which a length of the beam fills a picture."""
    frame = level_frame(float(end - start), width, level)
    return frame._replace(left=frame.left - float(start) * frame.per_x)


def draw_supports(
    canvas: Canvas, frame: Frame, beam: Resolved, ends: tuple[Num, Num], held: Sequence[Support]
) -> None:
    """Supports on a length of the beam, which face as they would if that were all of it."""
    start, end = ends
    moved = tuple(support.unchecked(at=support.at - start) for support in held)
    part = replace(beam, length=end - start, supports=moved)
    for index in range(len(moved)):
        draw_support(canvas, frame._replace(left=frame.at(start)[0]), part, index)


def draw_hinges(canvas: Canvas, centres: Sequence[Point]) -> None:
    """A ring at each place."""
    for centre in centres:
        canvas.circle(centre, _HINGE_RADIUS, _HINGE)


def points_of(analysis: Analysis, places: set[Num], held: Sequence[Support]) -> list[KeyPoint]:
    """Places in order, with their letters, and marked as supports only where one is drawn."""
    supported = {support.at for support in held}
    return [
        KeyPoint(x, analysis.letter_at(x), (("supports" if x in supported else "ends", 0, "at"),))
        for x in sorted(places | supported)
    ]


def finished(canvas: Canvas) -> Scene:
    """The scene, in which nothing can be dragged."""
    canvas.scene.handles = []
    return canvas.finish()


def draw_loaded(subject: Loaded, width: float | None = None) -> Scene:
    """The beam and its loads, over its diagram or with the shape that it bends to."""
    analysis, start, end = subject.analysis, subject.start, subject.end
    width, loads = figure_width(width, WIDTH), tuple(subject.loads())
    beam = replace(analysis.beam, loads=loads, supports=tuple(subject.supports), axis=Axis())
    painter = LoadPainter(beam, Scales(), (start, end), TIGHT)
    frame = frame_between(start, end, width, painter.headroom)
    foot = frame.level + _DIMENSION_DROP + _UNDER_DIMENSIONS
    height = foot + (_PANEL + 4 if subject.diagram else 14)
    description = "A length of the beam, with the supports and the loads of this case."
    canvas = Canvas(width, round(height), description, decimal=beam.convention.decimal)
    painter.draw(canvas, frame)
    canvas.part = "beam"
    structure.draw_bar(canvas, frame, start, end)
    draw_supports(canvas, frame, beam, (start, end), subject.supports)
    hinges = beam.hinges if subject.hinges is None else subject.hinges
    draw_hinges(canvas, [frame.at(x) for x in hinges])
    places = {start, end, *hinges}
    for load in loads:
        ends = (load.start, load.end) if isinstance(load, SpreadLoad) else (vars(load)["at"],)
        places.update(x for x in ends if start < x < end)
    points = points_of(analysis, places, subject.supports)
    if subject.bent:
        _draw_bent(canvas, frame, float(start), float(end), subject.bent)
    structure.draw_letters(canvas, frame, points)
    structure.draw_dimensions(canvas, frame, beam, [point.x for point in points], _DIMENSION_DROP)
    if subject.diagram:
        _draw_diagram(canvas, frame._replace(level=foot), beam, subject.diagram, points)
    return finished(canvas)


def _draw_bent(
    canvas: Canvas, frame: Frame, start: float, end: float, bent: Callable[[float], float]
) -> None:
    places = [start + (end - start) * k / (_STEPS // 2) for k in range(_STEPS // 2 + 1)]
    drops = [bent(x) for x in places]
    scale = _SLIGHT_BEND / (max(map(abs, drops)) or 1)
    line = [frame.at(x, -drop * scale) for x, drop in zip(places, drops, strict=True)]
    canvas.line(*line, style=_DASHED)


def _draw_diagram(
    canvas: Canvas, frame: Frame, beam: Resolved, diagram: Diagram, points: list[KeyPoint]
) -> None:
    curve, hangs = diagram.curve(), beam.convention.moment_side == "tension"
    span = Scales().fit("moment", float(curve.min.value), float(curve.max.value))

    def show(value: Num) -> str:
        return beam.written(brief(value))

    panel = Panel("moment", curve, frame, frame.level, _PANEL, span, hangs, show)
    panel.draw(canvas)
    heading = f"{diagram.name} ({diagram.unit})" if diagram.unit else diagram.name
    panel.title(canvas, heading, "+ is sagging")
    panel.label_ordinates(canvas, points, peaks=False)


class _Shape:
    """The deflected shape at a scale that leaves room for the tangents too."""

    def __init__(self, subject: Deflected, width: float) -> None:
        analysis = self.analysis = subject.analysis
        self.samples = [
            (float(part.start) + s, _height(part.poly, s))
            for part in analysis.deflection.pieces
            for s in _shares(float(part.end - part.start), float(analysis.beam.length))
        ]
        drops = [0.0, *(drop for _, drop in self.samples), *map(self.on_tangent, subject.offsets)]
        low, high = min(drops), max(drops)
        self.scale = _BEND / (high - low) if high > low else 0.0
        level = _OVER_SHAPE - low * self.scale
        self.frame = level_frame(float(analysis.beam.length), width, level)
        self.height = level + high * self.scale + _UNDER_SHAPE

    def drop(self, x: Num) -> float:
        return float(self.analysis.deflection.at(x))

    def on_tangent(self, offset: Offset) -> float:
        slope = self.analysis.slope.at(
            offset.origin, "right" if offset.x > offset.origin else "left"
        )
        return self.drop(offset.origin) + float(slope) * float(offset.x - offset.origin)

    def point(self, x: Num, drop: float) -> Point:
        return self.frame.at(x, -drop * self.scale)


def _shares(width: float, length: float) -> list[float]:
    count = math.ceil(_STEPS * width / length)
    return [width * k / count for k in range(count + 1)]


def _height(shape: Sequence[Num], s: float) -> float:
    return sum(float(c) * s**power for power, c in enumerate(shape))


def draw_deflected(subject: Deflected, width: float | None = None) -> Scene:
    """The deflected shape over the straight line that the beam started as."""
    analysis, beam, width = subject.analysis, subject.analysis.beam, figure_width(width, WIDTH)
    shape = _Shape(subject, width)
    description = "The deflected shape of the beam, with the movements that are found marked."
    canvas, frame = (
        Canvas(width, round(shape.height) + 18, description, decimal=beam.convention.decimal),
        shape.frame,
    )
    canvas.part = "beam"
    canvas.line(frame.at(ZERO), frame.at(beam.length), style=_AXIS)
    for index, support in enumerate(beam.supports):
        moved = frame._replace(level=shape.point(ZERO, shape.drop(support.at))[1])
        draw_support(canvas, moved, beam, index)
    canvas.part = "deflection"
    canvas.line(*(shape.point(*sample) for sample in shape.samples), style=_BENT)
    draw_hinges(canvas, [shape.point(x, shape.drop(x)) for x in beam.hinges])
    for offset in subject.offsets:
        _draw_offset(canvas, shape, offset)
    for mark in subject.marks:
        _draw_mark(canvas, shape, mark, is_crowded=len(subject.marks) > 4)
    structure.draw_letter_row(canvas, frame, analysis.points, shape.height + 6)
    return finished(canvas)


def _dimension(canvas: Canvas, first: Point, second: Point, colour: str) -> Point:
    canvas.arrow(first, second, colour, 1.3)
    return first[0], (first[1] + second[1]) / 2


def _draw_offset(canvas: Canvas, shape: _Shape, offset: Offset) -> None:
    touch = shape.point(offset.origin, shape.drop(offset.origin))
    far = shape.point(offset.x, shape.on_tangent(offset))
    canvas.line(touch, far, style=_LINE)
    middle = _dimension(canvas, far, shape.point(offset.x, shape.drop(offset.x)), "axial")
    ways = "e w | s n se sw" if offset.x > offset.origin else "w e | s n sw se"
    canvas.label(middle, "", ways, colour="axial", name=offset.name)


def _draw_mark(canvas: Canvas, shape: _Shape, mark: Mark, *, is_crowded: bool) -> None:
    on_curve = shape.point(mark.x, shape.drop(mark.x))
    if mark.kind == "deflection":
        near = _dimension(canvas, shape.frame.at(mark.x), on_curve, "deflection")
        ways = "e w | n s"
    else:
        slope = float(shape.analysis.slope.at(mark.x, mark.side)) * shape.scale / shape.frame.per_x
        is_leftward = mark.side == "left" or mark.x == shape.analysis.beam.length
        across = (-_TANGENT if is_leftward else _TANGENT) / math.hypot(1, slope)
        near = (on_curve[0] + across, on_curve[1] + across * slope)
        canvas.line(on_curve, near, style=_LINE)
        near, ways = on_curve, "n ne nw | e w s"
    canvas.label(near, "", ways, colour="deflection", name=mark.name, optional=is_crowded)
