"""What lies over the picture while something is pointed at: a reading, or a force and its arm."""

from beamlab.drawing.panels import Panel
from beamlab.drawing.stack import Stack
from beamlab.explorer.cut_panel import place_on
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Handle, Style
from beamlab.maths.numbers import Num, brief, from_float
from beamlab.model.units import FORCE, LENGTH, MOMENT
from beamlab.solver.analysis import Analysis
from beamlab.solver.summary import deflection_scale
from beamlab.view.exploring.overlay import PLATE_HALF_HEIGHT, lit_shapes, overlay, plate
from beamlab.view.live import Term
from beamlab.view.slider import round_step, snapped

READ = "read"
# A reading this many pixels from a key point or a peak is taken there.
_PULL = 4
_ARM_HEIGHT = 24


def reading_step(analysis: Analysis) -> float:
    """The distance between one place that can be read and the next."""
    return round_step(float(analysis.beam.length), 50)


def reading_handle(stack: Stack) -> list[Handle]:
    """The diagrams as one handle, so that the keyboard can read them too."""
    if not stack.panels:
        return []
    top = min(panel.top for panel in stack.panels.values())
    box = (1, top, stack.canvas.scene.width - 1, stack.canvas.scene.height - 1)
    return [Handle(READ, box, "crosshair", "Read the diagrams with the left and right arrows")]


def nearest_place(stack: Stack, analysis: Analysis, x: float) -> Num:
    """The key point or peak that is close to x, or else the nearest round position."""
    marks = [*(point.x for point in analysis.points), *analysis.shear.sign_changes]
    nearest = min(marks, key=lambda mark: abs(float(mark) - x))
    rounded = min(max(snapped(x, reading_step(analysis)), 0), float(analysis.beam.length))
    reach = min(_PULL / stack.axis.per_x, reading_step(analysis) * 0.51)
    if abs(float(nearest) - x) <= reach or float(nearest) == rounded:
        return nearest
    return place_on(analysis.beam, rounded)


def reading(stack: Stack, analysis: Analysis, x: Num, hidden: set[str]) -> str:
    """A line through the diagrams at x, with the value of each that is showing."""
    canvas = Canvas(stack.canvas.scene.width, stack.canvas.scene.height)
    across, panels = stack.axis.at(x)[0], list(stack.panels.values())
    foot = panels[-1].top + panels[-1].height
    canvas.line((across, panels[0].top), (across, foot), style=Style("ink", 1))
    canvas.circle(stack.frame.at(x), 4, Style("ink", 1.2, "glow"))
    words = [f"x = {analysis.beam.amount(brief(x), LENGTH)}"]
    plate(canvas, (across, canvas.scene.height - PLATE_HALF_HEIGHT - 1), words[0], "ink")
    for panel in panels:
        if panel.name not in hidden:
            words.append(_value_at(analysis, panel, x))
            canvas.circle(panel.point(x, panel.curve.at(x)), 4.5, Style("paper", 1.2, panel.name))
            plate(canvas, (across, panel.top + PLATE_HALF_HEIGHT), words[-1], panel.name)
    return overlay(canvas.scene, ", ".join(words))


def _value_at(analysis: Analysis, panel: Panel, x: Num) -> str:
    beam, convention = analysis.beam, analysis.beam.convention
    symbol, unit = {
        "shear": (convention.shear_symbol, beam.unit(FORCE)),
        "moment": (convention.moment_symbol, beam.unit(MOMENT)),
        "axial": (convention.axial_symbol, beam.unit(FORCE)),
        "deflection": ("Deflection", deflection_scale(analysis)[1]),
    }[panel.name]
    values = (panel.show(panel.curve.at(x, side)) for side in ("left", "right"))
    left, right = (f"{convention.digits(value)} {unit}".strip() for value in values)
    if left == right:
        return f"{symbol} = {right}"
    return f"{symbol} = {left}, then {right}"


def lever(stack: Stack, term: Term, hidden: set[str]) -> str:
    """A term's force, lit, and its lever arm from the pivot."""
    canvas, words = lit_shapes(stack.canvas.scene, term.parts, hidden), ""
    if len(term.arm) == 2:
        words = _draw_arm(canvas, stack, *term.arm)
    return overlay(canvas.scene, words, term.parts)


def _draw_arm(canvas: Canvas, stack: Stack, pivot: float, force: float) -> str:
    frame, beam, words = stack.frame, stack.beam, ""
    canvas.part = "lever-arm"
    canvas.line(frame.at(pivot), frame.at(force), style=Style("glow", 5))
    canvas.circle(frame.at(force), 3, Style("", 0, "ink"))
    canvas.circle(frame.at(pivot), 5.5, Style("ink", 2, "glow"))
    # On a slope the arm depends on the force's direction, so only its two ends are marked.
    if beam.axis.sin or pivot == force:
        return words
    ends = frame.at(pivot, _ARM_HEIGHT), frame.at(force, _ARM_HEIGHT)
    middle = frame.at((pivot + force) / 2, _ARM_HEIGHT)
    canvas.line(*ends, style=Style("paper", 7))
    canvas.path([(frame.at(x), frame.at(x, _ARM_HEIGHT + 6)) for x in (pivot, force)], Style())
    canvas.arrows([(middle, end) for end in ends], "ink", 1.6)
    if not beam.reader.symbols:
        words = beam.amount(from_float(float(f"{abs(force - pivot):.4g}")), LENGTH)
        plate(canvas, (middle[0], middle[1] - PLATE_HALF_HEIGHT - 5), words, "ink")
    return words
