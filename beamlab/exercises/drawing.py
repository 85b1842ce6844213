"""Pictures for predicting a diagram: one being sketched, and several to choose from."""

import math
from collections.abc import Sequence
from itertools import pairwise

from beamlab.document.blocks import phrase
from beamlab.drawing.panels import Panel
from beamlab.drawing.scales import Frame, Scales, level_frame
from beamlab.drawing.stack import heading_of
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Handle, Point, Scene, Style
from beamlab.maths.numbers import Num, probe, sign
from beamlab.model.resolved import Resolved
from beamlab.solver.keypoints import KeyPoint
from beamlab.solver.piecewise import Piecewise

_SKETCH_HEIGHT, _CHOICE_HEIGHT = 190, 150
# The two handles of a key point stand this far to each side of it, and are twice this wide.
_APART = 12
# In a narrower picture, the diagrams to choose from go one to a row.
_TWO_ABREAST = 480
# By the way that a stretch bulges on the page, where y runs downward.
_SHAPES = {
    0: "{name} from {start} to {end}: straight",
    1: "{name} from {start} to {end}: bulges downward",
    -1: "{name} from {start} to {end}: bulges upward",
}
_GUIDE = Style("muted", 0.5, dashed=True)


def below(top: Scene, height: float, decimal: str = ".") -> Canvas:
    """A canvas that starts with a finished scene, and has room under it."""
    canvas = Canvas(top.width, top.height + height, top.description, decimal=decimal)
    canvas.scene.shapes += top.shapes
    return canvas


def hangs(beam: Resolved, name: str) -> bool:
    """Whether a diagram's positive values are drawn below its axis."""
    return heading_of(beam, name).hangs


class SketchPad:
    """The question's picture, over diagrams that a student draws."""

    def __init__(self, top: Scene, beam: Resolved, points: Sequence[KeyPoint], count: int) -> None:
        self.canvas = below(top, count * _SKETCH_HEIGHT + 18, beam.convention.decimal)
        self.beam, self.points, self.bottom = beam, points, top.height
        self.frame = level_frame(float(beam.length), top.width)

    def _panel(self, name: str, curve: Piecewise, reach: float) -> Panel:
        span, downward = (-reach, reach), hangs(self.beam, name)
        panel = Panel(name, curve, self.frame, self.bottom, _SKETCH_HEIGHT, span, downward)
        heading = heading_of(self.beam, name)
        panel.title(self.canvas, heading.text, heading.key)
        return panel

    def _axes(self, name: str, curve: Piecewise, reach: float) -> Panel:
        """A panel with an upright guide at each key point."""
        self.canvas.band = (self.bottom, self.bottom + _SKETCH_HEIGHT)
        panel = self._panel(name, curve, reach)
        uprights = [(panel.point(p.x, -reach), panel.point(p.x, reach)) for p in self.points]
        self.canvas.path(uprights, _GUIDE)
        return panel

    def open(self, name: str, drawn: Piecewise, reach: float, faults: Sequence[Num] = ()) -> Panel:
        """A diagram with a handle at each side of each key point, and in each stretch's middle.

        A cross goes under each of the `faults`, which shows where to look and not what is true.
        """
        canvas, panel, written = self.canvas, self._axes(name, drawn, reach), self.beam.written
        if not self.beam.reader.symbols:
            for value in (-reach, 0, reach):
                near = (self.frame.left - 6, panel.point(0, value)[1])
                canvas.label(near, written(value), "w", colour="muted", size=11.5, optional=True)
        panel.draw(canvas)
        for index, (start, end) in enumerate(pairwise(self.points)):
            low, high = probe(start.x), probe(end.x)
            first, middle, last = drawn.at(low), drawn.at((low + high) / 2), drawn.at(high, "left")
            bulge = sign((middle - (first + last) / 2) * panel.per_value)
            slots = {"name": name.capitalize(), "start": start.letter, "end": end.letter}
            for part, x, value, template in (
                ("first", low, first, "{name} just right of {start}: {value}"),
                ("bulge", (low + high) / 2, middle, _SHAPES[bulge]),
                ("last", high, last, "{name} just left of {end}: {value}"),
            ):
                words = phrase(template, value=written(value), **slots)
                self._handle(name, f"{name}.{index}.{part}", panel.point(x, value), words)
        self._crosses(faults)
        self.bottom += _SKETCH_HEIGHT
        return panel

    def _crosses(self, faults: Sequence[Num]) -> None:
        self.canvas.part = "sketch"
        for x in dict.fromkeys(map(float, faults)):
            centre, foot = self.frame.at(x)[0], self.bottom + _SKETCH_HEIGHT - 9
            strokes = [((centre - 4, foot - 4 * k), (centre + 4, foot + 4 * k)) for k in (1, -1)]
            self.canvas.path(strokes, Style("load", 2.2))

    def _handle(self, colour: str, key: str, centre: Point, label: str) -> None:
        x, y = centre
        if key.endswith("bulge"):
            corners = (x - 6, y), (x, y - 6), (x + 6, y), (x, y + 6)
            self.canvas.line(*corners, style=Style(colour, 1.5, "paper"))
        else:
            x += _APART if key.endswith("first") else -_APART
            self.canvas.circle((x, y), 5, Style("paper", 1, colour))
        box = (x - _APART, y - _APART, x + _APART, y + _APART)
        self.canvas.scene.handles.append(Handle(key, box, "ns-resize", label))

    def overlay(
        self, name: str, drawn: Piecewise, true: Piecewise, reach: float, faults: Sequence[Num]
    ) -> None:
        """The true diagram with the sketch dashed over it, and a cross under each fault."""
        canvas = self.canvas
        canvas.band = (self.bottom, self.bottom + _SKETCH_HEIGHT)
        panel = self._panel(name, true, reach)
        panel.draw(canvas)
        panel.label_ordinates(canvas, self.points, peaks=name == "moment")
        canvas.part = "sketch"
        sketch = Panel(name, drawn, self.frame, panel.top, panel.height, panel.span, panel.downward)
        canvas.line(*sketch.outline(), style=Style("ink", 1.8, dashed=True))
        self._crosses(faults)
        self.bottom += _SKETCH_HEIGHT

    def finish(self) -> Scene:
        """Letter the key points and hand over the scene."""
        self.canvas.part, self.canvas.band = "beam", (0, self.canvas.scene.height)
        for point in self.points:
            near = (self.frame.at(point.x)[0], self.bottom + 8)
            self.canvas.label(
                near, point.letter, "c", colour="muted", size=12, reach=0, optional=True
            )
        return self.canvas.finish()


def draw_choices(
    top: Scene, beam: Resolved, points: Sequence[KeyPoint], name: str, curves: Sequence[Piecewise]
) -> Scene:
    """The question's picture over small diagrams, (a) to (d), with no values on them."""
    abreast = 2 if top.width >= _TWO_ABREAST else 1
    canvas, room = (
        below(top, _CHOICE_HEIGHT * math.ceil(len(curves) / abreast)),
        top.width / abreast,
    )
    for index, (letter, curve) in enumerate(zip("abcd", curves, strict=False)):
        left, level = room * (index % abreast), top.height + _CHOICE_HEIGHT * (index // abreast)
        frame = Frame(left + 44, 0, (room - 70) / float(beam.length))
        span = Scales().fit(name, float(curve.min.value), float(curve.max.value))
        panel = Panel(name, curve, frame, level - 22, _CHOICE_HEIGHT + 14, span, hangs(beam, name))
        panel.draw(canvas)
        canvas.band = (level, level + _CHOICE_HEIGHT)
        canvas.label((left + 18, level + 24), f"({letter})", "c", bold=True, rank=-1)
        for point in points:
            near = (frame.at(point.x)[0], level + _CHOICE_HEIGHT - 17)
            canvas.label(near, point.letter, "c", colour="muted", size=12, reach=0, optional=True)
        canvas.scene.description += f" Diagram ({letter}): {_in_words(curve)}."
    return canvas.finish()


def _in_words(curve: Piecewise) -> str:
    """A diagram's stretches from the left, with heights as percentages of its peak."""
    words = []
    for part in curve.pieces[:12]:
        first, last = (round(100 * float(v) / (curve.size or 1)) for v in (part.first, part.last))
        shape = "straight"
        if len(part.poly) > 2:
            middle = curve.at((part.start + part.end) / 2)
            shape = f"curved through {round(100 * float(middle) / curve.size)}"
        words.append(f"{shape} from {first} to {last}")
    return ", then ".join(words)
