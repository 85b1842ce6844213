"""Draws the pictures of the theory: a bent length of beam, and the slices that prove formulas."""

import math
from typing import NamedTuple

from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import figure_width
from beamlab.drawing.section_outline import AXIS, EDGE, SOLID
from beamlab.graphics.canvas import LINE_HEIGHT, Canvas
from beamlab.graphics.scene import SMALL_SIZE, Handle, Point, Scene, Style
from beamlab.model.conventions import Convention
from beamlab.topics.theory.subjects import BentLength, Sketch

_BENT_WIDTH, _DEEPEST, _HEADROOM, _FOOTROOM = 620, 130, 104, 108
# The sketches are designed for the narrowest picture, and spread out to fill a wider one.
_DESIGNED, _SKETCH_WIDTH, _SKETCH_HEIGHT = 300, 440, 250
_PULL, _PUSH = Style("moment", 1.6, "moment", 0.2), Style("load", 1.6, "load", 0.2)
_NEUTRAL, _FIBRE = Style("ink", 1.8, dashed=True), Style("shear", 3.5)
_CHANGES = {1: ("stretched", "moment"), -1: ("shortened", "load"), 0: ("", "muted")}


@scene_of.register
def draw(sketch: Sketch | BentLength, width: float | None = None) -> Scene:
    """One of the theory's pictures."""
    if isinstance(sketch, BentLength):
        return _Bend(sketch, figure_width(width, _BENT_WIDTH)).scene()
    painter, description = _SKETCHES[sketch.name]
    canvas = Canvas(figure_width(width, _SKETCH_WIDTH), _SKETCH_HEIGHT, description)
    painter(_Pad(canvas, sketch.convention))
    return canvas.finish()


class _Bend:
    """A length of beam, bent about the middle of its neutral layer."""

    def __init__(self, bent: BentLength, width: float) -> None:
        self.bent, self.angle = bent, math.radians(bent.degrees)
        self.way = (self.angle > 0) - (self.angle < 0)
        self.depth = min(_DEEPEST, width / 4.2)
        self.middle = (width / 2, _HEADROOM + self.depth * bent.neutral)
        self.top, self.bottom = -bent.neutral * self.depth, (1 - bent.neutral) * self.depth
        description = "A short length of beam, not bent."
        if self.way:
            upper, lower = _CHANGES[-self.way][0], _CHANGES[self.way][0]
            description = f"A short length of beam, its top {upper} and its bottom {lower}."
        self.foot = _HEADROOM + self.depth + _FOOTROOM
        self.canvas = Canvas(width, self.foot + LINE_HEIGHT + 4, description)

    def at(self, along: float, y: float) -> Point:
        """The place of a fibre y below the neutral layer; `along` runs from -1 to 1."""
        x, level = self.middle
        if not self.way:
            return x + along * self.depth, level + y
        radius, turn = 2 * self.depth / self.angle, along * self.angle / 2
        return x + (radius + y) * math.sin(turn), level + (radius + y) * math.cos(turn) - radius

    def arc(self, y: float) -> list[Point]:
        return [self.at(k / 12 - 1, y) for k in range(25)]

    def scene(self) -> Scene:
        canvas, top, bottom = self.canvas, self.top, self.bottom
        for edge, way, ways in ((top, -self.way, "n"), (bottom, self.way, "s")):
            change, colour = _CHANGES[way]
            half = [*self.arc(edge), *reversed(self.arc(0))]
            canvas.path([half], Style("", 0, colour, 0.16), blocks=False)
            canvas.path([self.arc(edge * k / 4) for k in (1, 2, 3)], Style(colour, 0.7))
            canvas.label(self.at(0, edge), change, ways, colour=colour)
        sections = [(self.at(k / 3, top), self.at(k / 3, bottom)) for k in range(-2, 3)]
        canvas.path(sections, Style("muted", 0.7))
        canvas.line(*self.arc(top), *reversed(self.arc(bottom)), self.at(-1, top), style=EDGE)
        canvas.line(*self.arc(0), style=_NEUTRAL)
        canvas.line(*self.arc((self.bent.fibre - self.bent.neutral) * self.depth), style=_FIBRE)
        self._key()
        if self.way:
            self._centre_lines()
        for side in (-1, 1):
            self._end(side)
        return canvas.finish()

    def _key(self) -> None:
        level, middle = self.foot + LINE_HEIGHT / 2, self.middle[0]
        for x, style, text in (
            (middle - 125, _NEUTRAL, "neutral layer"),
            (middle + 20, _FIBRE, "fibre at y"),
        ):
            self.canvas.line((x, level), (x + 24, level), style=style)
            self.canvas.label((x + 26, level), text, "e", colour=style.stroke, size=SMALL_SIZE)

    def _centre_lines(self) -> None:
        """The end faces carried on towards the centre of the bend, which is off the picture."""
        half, inner, first = abs(self.angle) / 2, self.top, 14.0
        if self.way < 0:
            inner, first = self.bottom, self.foot - 2 * LINE_HEIGHT + 4
        for side in (-1, 1):
            x, y = self.at(side, inner)
            end = (x - side * 36 * math.sin(half), y - self.way * 36 * math.cos(half))
            self.canvas.line((x, y), end, style=AXIS)
        for row, text in enumerate(("the ends meet at an angle θ,", "R from the neutral layer")):
            centre = (self.middle[0], first + LINE_HEIGHT * row)
            self.canvas.label(centre, text, "c", colour="muted", size=SMALL_SIZE)

    def _end(self, side: int) -> None:
        """The moment on one end, and its handle."""
        canvas, (x, level) = self.canvas, self.at(side, (self.top + self.bottom) / 2)
        if self.way:
            tilt, radius = self.bent.degrees / 2, self.depth * 0.6
            start, end = tilt - 34 * self.way, tilt + 34 * self.way
            sweep = (start, end) if side > 0 else (180 - start, 180 - end)
            canvas.arc_arrow((x, level), radius, sweep, "moment")
            name, ways = (self.bent.moment_symbol, ""), "e | ne se" if side > 0 else "w | nw sw"
            canvas.label((x + side * radius, level), "", ways, name=name)
        label = "Bend the beam: up sags it" if side > 0 else ""
        box = (x - 26, level - self.depth / 2, x + 26, level + self.depth / 2)
        canvas.scene.handles.append(Handle("bend", box, "ns-resize", label))


class _Pad(NamedTuple):
    """A canvas for a sketch, in a convention's symbols."""

    canvas: Canvas
    convention: Convention

    def at(self, x: float, y: float) -> Point:
        """A point of the design, in the picture."""
        return x * self.canvas.scene.width / _DESIGNED, y

    def box(self, left: float, top: float, right: float, bottom: float) -> list[Point]:
        corners = [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]
        return [self.at(*corner) for corner in corners]

    def solid(self, left: float, top: float, right: float, bottom: float) -> None:
        self.canvas.line(*self.box(left, top, right, bottom), style=SOLID, blocks=False)
        self.canvas.line(*self.box(left, top, right, bottom), style=EDGE)

    def name(self, x: float, y: float, symbol: str, ways: str, colour: str = "ink") -> None:
        self.canvas.label(self.at(x, y), "", ways, name=(symbol, ""), colour=colour)

    def axis(self, y: float, label_at: float) -> None:
        self.canvas.line(self.at(10, y), self.at(_DESIGNED - 10, y), style=AXIS)
        at = self.at(label_at, y)
        self.canvas.label(at, "neutral axis", "n", colour="muted", size=13, reach=6, shorter="axis")


def _strip(pad: _Pad) -> None:
    canvas, at = pad.canvas, pad.at
    pad.solid(36, 35, 96, 215)
    canvas.line(*pad.box(36, 176, 96, 186), style=Style("shear", 1.4, "shear", 0.5))
    pad.axis(125, 146)
    pad.name(36, 181, "dA", "w", "shear")
    canvas.arrow(at(112, 125), at(112, 181), "ink", 1.2)
    pad.name(112, 150, "y", "e")
    canvas.line(at(230, 125), at(230, 35), at(180, 35), style=_PUSH)
    canvas.line(at(230, 125), at(230, 215), at(280, 215), style=_PULL)
    canvas.arrow(at(230, 181), at(261, 181), "shear", 2.4)
    pad.name(264, 176, "σ", "e ne", "shear")
    canvas.label(at(205, 35), "compression", "n", colour="load")
    canvas.label(at(255, 215), "tension", "s", colour="moment")


def _shear_slice(pad: _Pad) -> None:
    canvas, at, moment = pad.canvas, pad.at, pad.convention.moment_symbol
    for left, right in ((56, 116), (218, 262)):
        canvas.path([pad.box(left, 35, right, 205)], EDGE)
        pad.solid(left, 160, right, 205)
    pad.axis(120, 167)
    levels = (166, 183, 200)
    canvas.arrows([(at(56, y), at(56 - (y - 120) * 0.5, y)) for y in levels], "moment", 1.6)
    canvas.arrows([(at(116, y), at(116 + (y - 120) * 0.85, y)) for y in levels], "moment", 1.6)
    canvas.arrow(at(108, 153), at(64, 153), "shear", 2.4)
    pad.name(86, 150, "τ", "n", "shear")
    canvas.label(at(40, 206), f"from {moment}", "s", colour="moment")
    canvas.label(at(158, 206), f"from {moment} + δ{moment}", "s", colour="moment")
    pad.name(86, 35, "δx", "n")
    pad.name(240, 183, "A", "c")
    pad.name(240, 160, "b", "n")
    canvas.arrow(at(272, 120), at(272, 183), "ink", 1.2)
    pad.name(273, 150, "ȳ", "e")


def _load_slice(pad: _Pad) -> None:
    canvas, at, convention = pad.canvas, pad.at, pad.convention
    pad.solid(120, 80, 180, 190)
    canvas.arrows([(at(x, 42), at(x, 79)) for x in range(122, 180, 14)], "load", 1.6)
    canvas.line(at(122, 42), at(178, 42), style=Style("load", 1.6))
    pad.name(150, 42, convention.load_symbol, "n", "load")
    pad.name(150, 190, "δx", "s")
    shear, moment = convention.shear_symbol, convention.moment_symbol
    for way, force, couple, sweep, corner in (
        (-1, shear, moment, (228, 132), "w"),
        (1, f"{shear} + δ{shear}", f"{moment} + δ{moment}", (-48, 48), "e"),
    ):
        x, reach = 150 + 42 * way, 42 * way * convention.shear_sign
        canvas.arrow(at(x, 135 - reach), at(x, 135 + reach), "shear", 2.4)
        pad.name(x, 182, force, f"s{corner}", "shear")
        canvas.arc_arrow(at(x, 135), 40, sweep, "moment")
        pad.name(x + 20 * way, 100, couple, f"n{corner} n", "moment")


def _curve(pad: _Pad) -> None:
    canvas, start, span, sag, level = pad.canvas, 26, 250, 110, 70

    def on_curve(x: float) -> Point:
        return pad.at(x, level + sag * math.sin((x - start) * math.pi / span))

    is_down = pad.convention.deflection_sign > 0
    canvas.arrow(pad.at(start, level), pad.at(292, level), "muted", 1.2)
    tip = 215 if is_down else 14
    canvas.arrow(pad.at(start, level), pad.at(start, tip), "muted", 1.2)
    pad.name(286, level - 2, "x", "n")
    pad.name(start - 2, tip, "y", "w")
    canvas.line(*(on_curve(start + span * k / 40) for k in range(41)), style=Style("deflection", 3))
    for x, text in ((72, "θ"), (126, "θ + dθ")):
        point, (ahead, lower) = on_curve(x), on_curve(x + 0.01)
        slope = (lower - point[1]) / (ahead - point[0])
        canvas.line(*((point[0] + run, point[1] + run * slope) for run in (-28, 28)))
        canvas.line((point[0], level), point, style=AXIS)
        canvas.circle(point, 3, Style("ink", 1, "ink"))
        canvas.label((point[0], point[1] + 8), "", "sw s", name=(text, ""))
    pad.name(99, level - 2, "dx", "n")
    canvas.label(pad.at(210, 205), "bent to a radius R", "s", colour="deflection")


_SKETCHES = {
    "strip": (_strip, "A strip of a section, y below the neutral axis, and the stress on it."),
    "shear-slice": (_shear_slice, "A block at the foot of a slice, held by shear on its top."),
    "load-slice": (_load_slice, "A slice of beam with its load, shear forces and moments."),
    "curve": (_curve, "A sagging beam, with its slope at two points a short way apart."),
}
