"""The figures in the working: a part of the beam as a free body, and shaded areas."""

from itertools import pairwise

from beamlab.drawing import beam as structure
from beamlab.drawing.loads import LoadPainter
from beamlab.drawing.panels import Panel
from beamlab.drawing.scales import MARGIN, Frame, Scales, beam_frame, figure_width
from beamlab.drawing.supports import draw_reaction, draw_support
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Point, Scene, Style
from beamlab.maths.expression import quantity
from beamlab.maths.numbers import Num
from beamlab.model.units import FORCE, MOMENT
from beamlab.solver.analysis import Analysis
from beamlab.solver.free_body import Areas, FreeBody

_WIDTH = 480
_LEAST_SHARE = 0.18


def draw(subject: FreeBody | Areas, width: float | None = None) -> Scene:
    """The picture of either kind of figure."""
    if isinstance(subject, Areas):
        return _areas(subject, figure_width(width, _WIDTH))
    return _free_body(subject, figure_width(width, _WIDTH))


def _free_body(body: FreeBody, width: float) -> Scene:
    analysis, beam, start, end = body.analysis, body.analysis.beam, body.start, body.end
    loads = LoadPainter(beam, Scales(), (start, end))
    # A short part is drawn short, so that it still looks like a piece of the whole.
    length = max(float(end - start), float(beam.length) * _LEAST_SHARE)
    whole = beam_frame(
        length, float(beam.axis.cos), float(beam.axis.sin), max(loads.headroom, 62), width - 70
    )
    slack = (length - float(end - start)) / 2 - float(start)
    frame = Frame(
        whole.left + 35 + slack * whole.per_x, whole.level + slack * whole.per_y, *whole[2:]
    )
    lowest = max(frame.at(start)[1], frame.at(end)[1])
    canvas = Canvas(width, round(lowest + 100), _described(body))

    def holds(x: Num) -> bool:
        # What acts at a cut goes with the part on its left.
        return bool(start < x <= end or x == start == 0)

    loads.draw(canvas, frame, holds)
    canvas.part = "beam"
    structure.draw_bar(canvas, frame, start, end)
    for index, parts in analysis.reactions.items():
        if holds(at := beam.supports[index].at):
            draw_support(canvas, frame, beam, index)
            draw_reaction(canvas, frame, beam, index, analysis.letter_at(at), parts)
    points = [point for point in analysis.points if start <= point.x <= end]
    if points:
        structure.draw_letters(canvas, frame, points)
    if start != end:
        structure.draw_dimensions(canvas, frame, beam, sorted({start, end, *(p.x for p in points)}))
    for x, way in ((start, -1), (end, 1)):
        if 0 < x < beam.length:
            draw_cut_face(canvas, frame, analysis, x, way, with_values=True)
    canvas.scene.handles = []
    return canvas.finish()


def _described(body: FreeBody) -> str:
    start, end = (body.analysis.letter_at(x) or "the cut" for x in (body.start, body.end))
    return f"The free body of the beam from {start} to {end}, with the forces that act on it."


def draw_cut_face(
    canvas: Canvas, frame: Frame, analysis: Analysis, x: Num, way: int, *, with_values: bool
) -> None:
    """V, M and N in their positive senses. `way` is 1 on the right-hand face of a part."""
    beam, convention = analysis.beam, analysis.beam.convention
    (px, py), (nx, ny) = frame.at(x), frame.normal
    tx, ty = -ny * way, nx * way
    side, sweep = ("e", (-55, 55)) if way > 0 else ("w", (235, 125))

    def label(near: Point, symbol: str, key: str, ways: str) -> None:
        text = ""
        if with_values:
            dimension = MOMENT if key == "moment" else FORCE
            text = " = " + quantity(analysis.curve(key).at(x), beam.unit(dimension))
        name = beam.name_at_cut(symbol)
        canvas.label(near, convention.digits(text), ways, colour=key, name=name, rank=0)

    up = -way * convention.shear_sign * 19
    ends = [(px + 9 * tx + k * up * nx, py + 9 * ty + k * up * ny) for k in (-1, 1)]
    canvas.arrow(ends[0], ends[1], "shear", 2.2)
    label(max(ends, key=lambda end: end[1]), convention.shear_symbol, "shear", f"s s{side}")
    canvas.arc_arrow((px + 8 * tx, py + 8 * ty), 24, sweep, "moment")
    label((px + 24 * tx, py + 24 * ty - 22), convention.moment_symbol, "moment", f"n{side} n")
    if analysis.axial:
        tip = (px + 58 * tx, py + 58 * ty)
        canvas.arrow((px + 37 * tx, py + 37 * ty), tip, "axial", 2.2)
        label(tip, convention.axial_symbol, "axial", f"s s{side} n")


def _areas(areas: Areas, width: float) -> Scene:
    analysis, beam, name = areas.analysis, areas.analysis.beam, areas.diagram
    curve = getattr(analysis, name)
    canvas = Canvas(
        width,
        176,
        f"The {name} diagram, with the area of each stretch marked.",
        decimal=beam.convention.decimal,
    )
    frame = Frame(MARGIN / 2, 0, (width - MARGIN) / float(beam.length))
    span = Scales().fit(name, float(curve.min.value), float(curve.max.value))
    panel = Panel(name, curve, frame, 0, 156, span)
    panel.draw(canvas)
    unit = beam.unit(FORCE if name == "load" else MOMENT)
    panel.title(canvas, f"Areas under the {name}" + (f" ({unit})" if unit else ""), "")
    stops = {point.x for point in analysis.points}
    if name == "shear":
        stops.update(curve.sign_changes)
    crowded = len(stops) > 12
    for start, end in pairwise(sorted(stops)):
        canvas.line(panel.point(start), panel.point(start, curve.at(start)), style=Style(name, 0.8))
        if area := curve.area(start, end):
            middle = (start + end) / 2
            near, ways = panel.point(middle, curve.at(middle) / 2), "c | n"
            if area < 0:
                near, ways = panel.point(middle, curve.at(middle)), "s | se sw"
            canvas.label(
                near,
                beam.convention.digits(quantity(area)),
                ways,
                bold=True,
                optional=crowded,
            )
    canvas.band = (0, canvas.scene.height)
    for point in analysis.points:
        canvas.label(
            (frame.at(point.x)[0], 165),
            point.letter,
            "c",
            colour="muted",
            size=12,
            reach=0,
            optional=True,
        )
    return canvas.finish()
