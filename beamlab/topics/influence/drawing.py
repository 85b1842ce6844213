"""An influence line under its beam."""

from beamlab.drawing.panels import Panel
from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import Scales
from beamlab.drawing.stack import Stack
from beamlab.graphics.scene import Handle, Scene, Style
from beamlab.maths.expression import written
from beamlab.maths.numbers import Num
from beamlab.model.resolved import Resolved
from beamlab.model.units import LENGTH
from beamlab.solver.piecewise import Piecewise
from beamlab.topics.influence.solver import Line

HEIGHT = 176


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
    low, high = (
        f"{written(o.value)} {line.unit}".strip() + f" at {beam.amount(o.x, LENGTH)}"
        for o in (line.curve.min, line.curve.max)
    )
    scene = stack.canvas.scene
    scene.description += f" The influence line for {line.words} runs from {low} to {high}."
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
    unit = f" ({line.unit})" if line.unit else ""
    key = f"+ is {line.sense}" + (", drawn below" if panel.downward else "")
    panel.title(canvas, f"Influence line{unit}: {line.words[4:]}", key)
    if labels and panel.curve.pieces:
        reached = [point for point in stack.points if until is None or point.x <= until]
        panel.label_ordinates(canvas, reached, peaks=until is None)
    return panel
