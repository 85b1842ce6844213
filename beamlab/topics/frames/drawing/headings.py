"""The words of a frame's picture: the diagrams' headings, and what a screen reader is told."""

from beamlab.drawing.description import item_words
from beamlab.drawing.panels import HEADING_ROW
from beamlab.drawing.stack import Heading, heading_of
from beamlab.graphics.canvas import Canvas, shortened, type_size
from beamlab.graphics.scene import SMALL_SIZE, text_width
from beamlab.topics.frames.drawing.body import CROWD
from beamlab.topics.frames.model.naming import some_of
from beamlab.topics.frames.model.resolved import ResolvedFrame
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.summary import movement_scale, summary

HEADING_HEIGHT = 2 * HEADING_ROW - 1
_EDGE = 6
_SHORT_NAMES = {"axial": "Axial", "shear": "Shear", "moment": "Moment", "deflection": "Shape"}


def heading(frame: ResolvedFrame, kind: str) -> Heading:
    """What a diagram is called, and which way is positive in it."""
    if kind == "deflection":
        unit = movement_scale(frame)[1]
        if unit.startswith("/"):
            unit = f"× 1{unit}"
        return Heading("Deflected shape", "", unit, "movements are magnified", "magnified")
    usual, convention = heading_of(frame.beams[0], kind), frame.convention
    if kind == "shear":
        sense = "clockwise" if convention.shear_sign > 0 else "anticlockwise"
        return usual._replace(key=f"+ turns a piece {sense}", short_key=f"+ {sense}")
    if kind == "moment":
        key = f"+ stretches the dashed side; drawn on the {convention.moment_side} side"
        return usual._replace(key=key, short_key="+ pulls dashed side")
    return usual


def draw_heading(canvas: Canvas, kind: str, words: Heading) -> None:
    """A diagram's name over its middle, with the key to its signs under that."""
    canvas.part, size = f"{kind}-panel", type_size(SMALL_SIZE, canvas.phone)
    middle, room = canvas.scene.width / 2, canvas.scene.width - _EDGE
    texts = (words.text, words._replace(name=_SHORT_NAMES[kind]).text)
    text = next((each for each in texts if text_width(each, size, bold=True) <= room), texts[-1])
    top = HEADING_ROW / 2 + 1
    text = shortened(text, room, size, bold=True)
    canvas.label((middle, top), text, "c", colour=kind, size=SMALL_SIZE, bold=True, rank=-5)
    key = next((k for k in (words.key, words.short_key) if text_width(k, size) <= room), "")
    level = top + HEADING_ROW - 1
    canvas.label((middle, level), key, "c", colour="muted", size=SMALL_SIZE, rank=-4, optional=True)


def describe(frame: ResolvedFrame, analysis: FrameAnalysis | None, title: str | None) -> str:
    """The frame and its loads, then any results."""
    places = (
        f"{letter} ({frame.written(x)}; {frame.written(y)})"
        for letter, x, y in frame.points.values()
    )
    items = [item_words(frame.beams[0], support) for support in frame.supports[:CROWD]]
    for placed in frame.loads[:CROWD]:
        items.append(item_words(frame.beams[0], placed.load))
        if placed.member is not None:
            items[-1] += f" on {frame.bars[placed.member].label}"
    if frame.hinges and not frame.is_truss:
        items.append(f"hinged at {some_of(frame.hinges)}")
    noun = "truss" if frame.is_truss else "frame"
    sentences = [
        f"A {noun} with the points {some_of(places)}, and the members "
        f"{some_of(bar.label for bar in frame.bars)}.",
        f"It has: {'; '.join(items) or 'no supports or loads'}.",
    ]
    if title:
        sentences.insert(0, f"{title}.")
    if analysis:
        sentences += [f"{label}: {value}." for label, value in summary(analysis)[: 2 * CROWD]]
    return " ".join(sentences)
