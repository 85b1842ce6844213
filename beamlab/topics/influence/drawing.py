"""An influence line under its beam."""

from beamlab.document.blocks import phrase
from beamlab.drawing.beam import draw_letters, draw_structure
from beamlab.drawing.panels import Panel
from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import Scales, beam_frame, figure_width
from beamlab.drawing.stack import Stack
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import SMALL_SIZE, Handle, Point, Scene, Style, text_width
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import Num
from beamlab.model.resolved import Resolved
from beamlab.solver.piecewise import Piecewise
from beamlab.topics.influence.release import Released
from beamlab.topics.influence.solver import Line

HEIGHT = 176
# The released beam: its width, the most that it is drawn to move, and the room round it.
_RELEASED_WIDTH, _MOVEMENT, _OVER, _UNDER, _MOST_RISE = 520, 44, 28, 52, 110
_SHAPE_STEPS = 16
_TITLE_ROOM = 12


@scene_of.register
def draw(line: Line, width: float | None = None) -> Scene:
    """The unloaded beam and the whole line."""
    stack = beam_with_section(line, line.structure.beam, HEIGHT, width=width)
    draw_line(stack, line)
    return stack.finish()


def beam_with_section(
    line: Line,
    beam: Resolved,
    spare_height: float,
    scales: Scales | None = None,
    width: float | None = None,
) -> Stack:
    """The beam under any loads, with the line's section marked and room left below."""
    structure, x = line.structure, line.quantity.x
    points = structure.points_with(x)
    stack = Stack(
        beam,
        title=structure.title,
        points=points,
        scales=scales,
        spare_height=spare_height + 4,
        width=width,
    )
    scene = stack.canvas.scene
    template = " The influence line for {quantity} runs {extent}."
    scene.description += phrase(template, quantity=line.words, extent=line.extent)
    scene.handles = [handle for handle in scene.handles if handle.key.startswith("loads.")]
    if line.quantity.kind != "reaction":
        stack.canvas.part, (across, level) = "beam cut", stack.frame.at(x)
        style = Style(line.quantity.kind, 2, dashed=True)
        stack.canvas.line((across, level - 16), (across, level + 16), style=style)
        scene.handles.append(Handle("section", (across - 7, level, across + 7, level + 24)))
    return stack


def hangs(line: Line) -> bool:
    """Whether positive values are drawn below the axis."""
    convention = line.structure.beam.convention
    return line.quantity.kind == "moment" and convention.moment_side == "tension"


def traced(curve: Piecewise, until: Num) -> Piecewise:
    """As much of a curve as lies left of a position."""
    return Piecewise(list(curve.between(curve.pieces[0].start, until)), curve.noise)


def draw_line(stack: Stack, line: Line, until: Num | None = None, labels: bool = True) -> Panel:
    """The line's panel, under what is already there. With `until`, it stops at that position."""
    canvas, curve = stack.canvas, line.curve
    span = Scales().fit("", float(curve.min.value), float(curve.max.value))
    panel = Panel(line.quantity.kind, curve, stack.axis, stack.bottom, HEIGHT, span, hangs(line))
    stack.bottom += HEIGHT
    canvas.band, canvas.part = (panel.top, stack.bottom + 2), f"{panel.name}-panel"
    if until is None:
        panel.draw(canvas)
    else:
        canvas.line(panel.point(0), panel.point(stack.beam.length), style=Style("ink", 1))
        panel.curve = traced(curve, until)
        if panel.curve.pieces:
            panel.draw(canvas)
    heading = with_unit("Influence line", line.unit)
    whole = phrase("{heading}: {quantity}", heading=heading, quantity=line.label)
    fits = text_width(whole, SMALL_SIZE, bold=True) < stack.width - _TITLE_ROOM
    panel.title(canvas, whole if fits else heading, *sign_keys(line))
    if labels and panel.curve.pieces:
        reached = [point for point in stack.points if until is None or point.x <= until]
        panel.label_ordinates(canvas, reached, peaks=until is None)
    return panel


def with_unit(heading: str, unit: str) -> str:
    """A heading with its unit, if it has one."""
    return f"{heading} ({unit})" if unit else heading


def sign_keys(line: Line) -> tuple[str, str]:
    """Which way is positive, at length and in short."""
    template = "+ is {sense}, drawn below" if hangs(line) else "+ is {sense}"
    return phrase(template, sense=line.sense), phrase("+ {sense}", sense=line.sense)


@scene_of.register
def draw_released(released: Released, width: float | None = None) -> Scene:
    """The beam where it stood, and over it the shape that it is pushed into."""
    line, width = released.line, figure_width(width, _RELEASED_WIDTH)
    beam, curve, (kind, cut, _, _) = line.structure.beam, line.curve, line.quantity
    scale, (cos, sin) = _MOVEMENT / curve.size, map(float, beam.axis)
    top = max(float(curve.max.value) * scale, 0) + _OVER
    frame = beam_frame(float(beam.length), cos, sin, top, width, _MOST_RISE)
    lowest = max(frame.level, frame.at(beam.length)[1])
    height = lowest + max(-float(curve.min.value) * scale + _OVER, _UNDER)
    template = "The beam with {quantity} released, moved into the shape of the influence line."
    canvas = Canvas(width, round(height), phrase(template, quantity=line.words))
    draw_structure(canvas, frame, beam)
    draw_letters(canvas, frame, line.structure.points_with(cut))

    def moved(x: Num, ordinate: Num) -> Point:
        return frame.at(x, float(ordinate) * scale)

    canvas.part, runs = "beam", []
    for part in curve.pieces:
        step, shape = float(part.end - part.start) / _SHAPE_STEPS, tuple(map(float, part.poly))
        along = [k * step for k in range(_SHAPE_STEPS + 1)]
        runs.append([moved(float(part.start) + s, poly.evaluate(shape, s)) for s in along])
    canvas.path(runs, Style(kind, 3))
    for x in beam.hinges:
        canvas.circle(moved(x, curve.at(x)), 3.5, Style(kind, 1.5, "paper"))
    left, right = (moved(cut, ordinate) for ordinate in curve.sides(cut))
    text = "1 radian" if line.acts_as == "moment" else "1"
    if kind == "moment":
        canvas.circle(left, 4, Style("ink", 1.5, "paper"))
    elif kind == "shear":
        canvas.line(left, right, style=Style("ink", 1.2, dashed=True))
    elif line.acts_as == "vertical":
        canvas.arrow(frame.at(cut), left, "ink", 1.6)
    canvas.label(min(left, right, key=lambda point: point[1]), text, "n ne nw | e w", rank=0)
    return canvas.finish()
