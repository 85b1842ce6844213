"""Pictures for predicting a diagram: one being sketched, and several to choose from."""

from collections.abc import Sequence
from itertools import pairwise

from beamlab.drawing.panels import Panel
from beamlab.drawing.scales import MARGIN, WIDTH, Frame, Scales
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Handle, Point, Scene, Style
from beamlab.maths.expression import written
from beamlab.maths.numbers import Num, probe
from beamlab.model.resolved import Resolved
from beamlab.model.units import FORCE, MOMENT
from beamlab.solver.keypoints import KeyPoint
from beamlab.solver.piecewise import Piecewise

_SKETCH_HEIGHT, _CHOICE_HEIGHT = 190, 150
# The two handles of a key point stand this far to each side of it.
_APART = 8
_GUIDE = Style("muted", 0.5, dashed=True)


def _below(top: Scene, height: float) -> Canvas:
    """A canvas that starts with a finished scene, and has room under it."""
    canvas = Canvas(WIDTH, top.height + height, top.description)
    canvas.scene.shapes += top.shapes
    return canvas


def hangs(beam: Resolved, name: str) -> bool:
    """Whether a diagram's positive values are drawn below its axis."""
    return name == "moment" and beam.convention.moment_side == "tension"


def _heading(beam: Resolved, name: str) -> tuple[str, str]:
    if name == "shear":
        words, unit = f"Shear force {beam.convention.shear_symbol}", beam.unit(FORCE)
        key = f"+ is left side {'up' if beam.convention.shear_sign > 0 else 'down'}"
    else:
        words, unit = "Bending moment M", beam.unit(MOMENT)
        key = "+ is sagging" + (", drawn below" if hangs(beam, name) else "")
    return (f"{words} ({unit})" if unit else words), key


class SketchPad:
    """The question's picture, over diagrams that a student draws."""

    def __init__(self, top: Scene, beam: Resolved, points: Sequence[KeyPoint], count: int) -> None:
        self.canvas = _below(top, count * _SKETCH_HEIGHT + 18)
        self.beam, self.points, self.bottom = beam, points, top.height
        self.frame = Frame(MARGIN, 0, (WIDTH - 2 * MARGIN) / float(beam.length))

    def _panel(self, name: str, curve: Piecewise, reach: float) -> Panel:
        span, downward = (-reach, reach), hangs(self.beam, name)
        panel = Panel(name, curve, self.frame, self.bottom, _SKETCH_HEIGHT, span, downward)
        panel.title(self.canvas, *_heading(self.beam, name))
        return panel

    def open(self, name: str, drawn: Piecewise, reach: float) -> Panel:
        """A diagram with a handle at each side of each key point, and in each stretch's middle."""
        canvas = self.canvas
        canvas.band = (self.bottom, self.bottom + _SKETCH_HEIGHT)
        panel = self._panel(name, drawn, reach)
        uprights = [(panel.point(p.x, -reach), panel.point(p.x, reach)) for p in self.points]
        canvas.path(uprights, _GUIDE)
        for value in () if self.beam.reader.symbols else (-reach, 0, reach):
            near = (MARGIN - 6, panel.point(0, value)[1])
            canvas.label(near, written(value), "w", colour="muted", size=11.5, optional=True)
        panel.draw(canvas)
        for index, (start, end) in enumerate(pairwise(self.points)):
            low, high = probe(start.x), probe(end.x)
            first, last = drawn.at(low), drawn.at(high, "left")
            bulge = (drawn.at((low + high) / 2) - (first + last) / 2) * panel.per_value
            shape = "straight" if not bulge else f"bulges {'down' if bulge > 0 else 'up'}ward"
            middle = panel.point((low + high) / 2, drawn.at((low + high) / 2))
            for part, centre, words in (
                (
                    "first",
                    panel.point(low, first),
                    f"just right of {start.letter}: {written(first)}",
                ),
                ("bulge", middle, f"from {start.letter} to {end.letter}: {shape}"),
                ("last", panel.point(high, last), f"just left of {end.letter}: {written(last)}"),
            ):
                self._handle(name, f"{name}.{index}.{part}", centre, f"{name.capitalize()} {words}")
        self.bottom += _SKETCH_HEIGHT
        return panel

    def _handle(self, colour: str, key: str, centre: Point, label: str) -> None:
        x, y = centre
        if key.endswith("bulge"):
            corners = (x - 6, y), (x, y - 6), (x + 6, y), (x, y + 6)
            self.canvas.line(*corners, style=Style(colour, 1.5, "paper"))
        else:
            x += _APART if key.endswith("first") else -_APART
            self.canvas.circle((x, y), 5, Style("paper", 1, colour))
        box = (x - _APART, y - 11, x + _APART, y + 11)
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
        for x in dict.fromkeys(map(float, faults)):
            centre, foot = self.frame.at(x)[0], self.bottom + _SKETCH_HEIGHT - 9
            strokes = [((centre - 4, foot - 4 * k), (centre + 4, foot + 4 * k)) for k in (1, -1)]
            canvas.path(strokes, Style("load", 2.2))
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
    canvas = _below(top, _CHOICE_HEIGHT * ((len(curves) + 1) // 2))
    for index, (letter, curve) in enumerate(zip("abcd", curves, strict=False)):
        left, level = WIDTH / 2 * (index % 2), top.height + _CHOICE_HEIGHT * (index // 2)
        frame = Frame(left + 44, 0, (WIDTH / 2 - 70) / float(beam.length))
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
