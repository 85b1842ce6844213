"""The pictures of a frame, of its solution and of the figures of its steps."""

from beamlab.display import Plotting, plotted
from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import Scales, figure_width
from beamlab.drawing.stack import Heading
from beamlab.graphics.scene import Scene
from beamlab.topics.frames.drawing.body import Body
from beamlab.topics.frames.drawing.fitting import Margins, Room, fitted
from beamlab.topics.frames.drawing.headings import HEADING_HEIGHT, draw_heading, heading
from beamlab.topics.frames.drawing.loaded import Loaded
from beamlab.topics.frames.drawing.picture import FOR_LETTERS, LEAST_IN_DIAGRAM, Picture, painter_of
from beamlab.topics.frames.figures import FrameDiagram, FramePart, Span
from beamlab.topics.frames.model.frame import Frame
from beamlab.topics.frames.model.naming import some_of
from beamlab.topics.frames.solver.solution import FrameSolution, solved

_FIGURE_WIDTH, _FIGURE_HEIGHT = 520, 330


@scene_of.register
def _loaded_frame(frame: Frame, width: float | None = None) -> Scene:
    return Picture(frame.resolved, title=frame.title, width=width).scene


@scene_of.register
def _frame_and_diagrams(solution: FrameSolution, width: float | None = None) -> Scene:
    analysis = solution.analysis
    return Picture(analysis.frame, analysis, title=solution.frame.title, width=width).scene


@plotted.register
def _for_plot(subject: Frame | FrameSolution, wanted: Plotting) -> tuple[Scene, list[float]]:
    solution = solved(subject)
    picture = Picture(
        solution.analysis.frame,
        solution.analysis,
        title=solution.frame.title,
        diagrams=wanted.diagrams,
        width=wanted.width,
        height=wanted.height,
        in_bands=wanted.in_bands,
    )
    return picture.scene, [panel.box[1] for panel in picture.panels.values()]


@scene_of.register
def _part(part: FramePart, width: float | None = None) -> Scene:
    loaded = Loaded(part)
    _, scene = loaded.still(loaded.room(figure_width(width, _FIGURE_WIDTH), _FIGURE_HEIGHT))
    members = some_of(dict.fromkeys(limb.bar.label for limb in loaded.body.limbs))
    labels = ["".join([*(force.name or ()), force.text]) for force in part.forces]
    scene.description = f"The members {members}, with their loads."
    if any(labels):
        scene.description += f" Other forces: {'; '.join(filter(None, labels))}."
    return scene


@scene_of.register
def _diagram(figure: FrameDiagram, width: float | None = None) -> Scene:
    frame = figure.analysis.frame
    spans = None if figure.members is None else [Span(index) for index in figure.members]
    body, words = Body(frame, spans), heading(frame, figure.kind)
    painter = painter_of(figure.analysis, figure.kind, body, Scales())
    if figure.heading:
        words = Heading(figure.heading, "", "", words.key, words.short_key)
    top = 0 if figure.heading == "" else HEADING_HEIGHT
    least, wide = LEAST_IN_DIAGRAM / body.typical_length, figure_width(width, _FIGURE_WIDTH)
    room = Room(
        wide, _FIGURE_HEIGHT, figure.size, least, Margins(top=top), least_margin=FOR_LETTERS
    )
    fit = fitted([painter.paint], body.extent, room)
    canvas = fit.canvas(frame.convention.decimal)
    if top:
        draw_heading(canvas, painter.kind, words)
    painter.paint(canvas, fit.view)
    canvas.scene.description = f"{words.text}, on {some_of(limb.bar.label for limb in body.limbs)}."
    return canvas.finish()
