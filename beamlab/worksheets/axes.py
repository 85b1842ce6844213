"""Blank axes under a question's picture, for a student to draw the diagrams on."""

from collections.abc import Sequence

from beamlab.drawing.beam import draw_letter_row
from beamlab.drawing.scales import level_frame
from beamlab.drawing.stack import heading_of
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Scene, Style
from beamlab.solver.analysis import Analysis

# In pixels: all the diagrams together, the most for one, and the rows of a title and of letters.
_ALL_DIAGRAMS, _TALLEST, _TITLE_ROW, _LETTER_ROW = 390, 170, 24, 20
_GUIDE = Style("muted", 0.5, dashed=True)


def with_blank_axes(top: Scene, analysis: Analysis, diagrams: Sequence[str]) -> Scene:
    """The scene over an axis for each diagram. Each is in its middle, to give no sign away."""
    height = min(_TALLEST, _ALL_DIAGRAMS // len(diagrams))
    foot = top.height + height * len(diagrams)
    canvas = Canvas(top.width, foot + _LETTER_ROW, f"{top.description} Blank axes are under it.")
    canvas.scene.shapes += top.shapes
    frame = level_frame(float(analysis.beam.length), top.width)
    places = [frame.at(point.x)[0] for point in analysis.points]
    for index, name in enumerate(diagrams):
        start = top.height + height * index
        upper, lower = start + _TITLE_ROW, start + height
        middle, title_level = (upper + lower) / 2, start + _TITLE_ROW / 2
        heading = heading_of(analysis.beam, name)
        canvas.part, canvas.band = f"{name}-panel", (start, lower)
        canvas.path([((x, upper), (x, lower)) for x in places], _GUIDE)
        canvas.line((places[0], middle), (places[-1], middle), style=Style("ink", 1.2))
        canvas.label((0, title_level), heading.text, "e", colour=name, size=13, bold=True, rank=-1)
        canvas.label((top.width, title_level), heading.key, "w", colour="muted", size=13)
        canvas.label((places[0] - 4, middle), "0", "w", colour="muted", size=13)
    canvas.band = (foot, foot + _LETTER_ROW)
    draw_letter_row(canvas, frame, analysis.points, foot + _LETTER_ROW / 2)
    return canvas.finish()
