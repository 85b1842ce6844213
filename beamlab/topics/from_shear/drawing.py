"""A shear diagram as a question shows it: with its ordinates and lengths, and nothing more."""

from beamlab.document.blocks import phrase
from beamlab.drawing.beam import draw_dimensions, draw_letter_row
from beamlab.drawing.panels import Panel
from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import Scales, level_frame, picture_width
from beamlab.drawing.stack import heading_of
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Scene, Style
from beamlab.model.units import FORCE, LENGTH
from beamlab.solver.analysis import Analysis
from beamlab.topics.from_shear.solver import Reading, runs_of

_HEIGHT = 200


@scene_of.register
def draw(reading: Reading, width: float | None = None) -> Scene:
    """The diagram as it was given, without the beam."""
    return draw_given_shear(reading.analysis, width)


def draw_given_shear(analysis: Analysis, width: float | None = None) -> Scene:
    """The shear diagram over the key points' letters and the distances between them."""
    beam, shear, points = analysis.beam, analysis.shear, analysis.points
    width = picture_width(width)
    canvas = Canvas(width, _HEIGHT + 62, _described(analysis), decimal=beam.convention.decimal)
    frame = level_frame(float(beam.length), width, _HEIGHT)
    span = Scales().fit("shear", float(shear.min.value), float(shear.max.value))
    panel = Panel("shear", shear, frame, 0, _HEIGHT, span)
    panel.draw(canvas)
    heading = heading_of(beam, "shear")
    panel.title(canvas, heading.text, heading.key, heading.short_key)
    panel.label_ordinates(canvas, points, peaks=False)
    for run in runs_of(analysis):
        if run.needs_middle:
            canvas.circle(panel.point(run.centre, run.middle), 2.5, Style("", 0, "shear"))
            if all(turn.x != run.centre for turns in shear.turning_points for turn in turns):
                panel.ordinate(canvas, run.centre, run.middle, rank=2)
    canvas.band = (0, canvas.scene.height)
    draw_letter_row(canvas, frame, points, _HEIGHT + 12)
    draw_dimensions(canvas, frame, beam, [point.x for point in points], 44)
    return canvas.finish()


def _described(analysis: Analysis) -> str:
    beam, letter = analysis.beam, analysis.letter_at
    sentences = ["A shear force diagram."]
    for part in analysis.shear.pieces:
        template = "{start} to {end}, {width}: a straight line from {first} to {last}."
        if len(part.poly) > 2:
            template = "{start} to {end}, {width}: a parabola from {first} to {last}."
        sentences.append(
            phrase(
                template,
                start=letter(part.start),
                end=letter(part.end),
                width=beam.amount(part.end - part.start, LENGTH),
                first=beam.written(part.first),
                last=beam.amount(part.last, FORCE),
            )
        )
    return " ".join(sentences)
