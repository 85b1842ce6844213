"""A shear diagram as a question shows it: with its ordinates and lengths, and nothing more."""

from beamlab.drawing.beam import draw_dimensions
from beamlab.drawing.panels import Panel
from beamlab.drawing.scales import Scales, level_frame, picture_width
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Scene
from beamlab.maths.expression import written
from beamlab.model.units import FORCE, LENGTH
from beamlab.solver.analysis import Analysis

_HEIGHT = 200


def draw_given_shear(analysis: Analysis, width: float | None = None) -> Scene:
    """The shear diagram over the key points' letters and the distances between them."""
    beam, shear, points = analysis.beam, analysis.shear, analysis.points
    width = picture_width(width)
    canvas = Canvas(width, _HEIGHT + 62, _described(analysis))
    frame = level_frame(float(beam.length), width, _HEIGHT)
    span = Scales().fit("shear", float(shear.min.value), float(shear.max.value))
    panel = Panel("shear", shear, frame, 0, _HEIGHT, span)
    panel.draw(canvas)
    unit, way = beam.unit(FORCE), "up" if beam.convention.shear_sign > 0 else "down"
    heading = f"Shear force {beam.convention.shear_symbol}" + (f" ({unit})" if unit else "")
    panel.title(canvas, heading, f"+ is left side {way}")
    panel.label_ordinates(canvas, points, peaks=False)
    canvas.part, canvas.band = "beam", (0, canvas.scene.height)
    for point in points:
        canvas.label(frame.at(point.x, -12), point.letter, "c", bold=True, reach=0, optional=True)
    draw_dimensions(canvas, frame, beam, [point.x for point in points], 44)
    return canvas.finish()


def _described(analysis: Analysis) -> str:
    beam, letter = analysis.beam, analysis.letter_at
    stretches = (
        f"{letter(p.start)} to {letter(p.end)}, {beam.amount(p.end - p.start, LENGTH)}: "
        f"from {written(p.first)} to {beam.amount(p.last, FORCE)}"
        for p in analysis.shear.pieces
    )
    is_curved = any(len(part.poly) > 2 for part in analysis.shear.pieces)
    shapes = "lines and parabolas" if is_curved else "straight lines"
    return f"A shear force diagram of {shapes}. {'; '.join(stretches)}."
