"""Draws the pictures of the theory: a bent length of beam, and the slices that prove formulas."""

import math

from beamlab.drawing.registry import scene_of
from beamlab.drawing.section_outline import AXIS, EDGE, SOLID
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Handle, Point, Scene, Style
from beamlab.model.conventions import Convention
from beamlab.topics.theory.subjects import BentLength, Sketch

DEPTH = 130
_PULL, _PUSH = Style("moment", 1.6, "moment", 0.2), Style("load", 1.6, "load", 0.2)


@scene_of.register
def draw(sketch: Sketch | BentLength, width: float | None = None) -> Scene:
    """One of the theory's pictures."""
    if isinstance(sketch, BentLength):
        return _bent(sketch)
    painter, description = _SKETCHES[sketch.name]
    canvas = Canvas(520, 250, description)
    painter(canvas, sketch.convention)
    return canvas.finish()


def _bent(bent: BentLength) -> Scene:
    angle, middle = math.radians(bent.degrees), (310.0, 104 + DEPTH * bent.neutral)
    top, bottom = -bent.neutral * DEPTH, (1 - bent.neutral) * DEPTH
    changes = ("shortened", "stretched") if angle > 0 else ("stretched", "shortened")
    state = f"its top {changes[0]} and its bottom {changes[1]}" if angle else "not bent"
    canvas = Canvas(620, 342, f"A short length of beam, {state}.")

    def at(along: float, y: float) -> Point:
        """The place of a fibre y below the neutral layer; `along` runs from -1 to 1."""
        if not angle:
            return middle[0] + along * DEPTH, middle[1] + y
        radius, turn = 2 * DEPTH / angle, along * angle / 2
        x = middle[0] + (radius + y) * math.sin(turn)
        return x, middle[1] + (radius + y) * math.cos(turn) - radius

    def arc(y: float) -> list[Point]:
        return [at(k / 12 - 1, y) for k in range(25)]

    for edge, change, side in zip((top, bottom), changes, "ns", strict=True):
        colour = "muted" if not angle else "moment" if change == "stretched" else "load"
        canvas.path([[*arc(edge), *reversed(arc(0))]], Style("", 0, colour, 0.16), blocks=False)
        canvas.path([arc(edge * k / 4) for k in (1, 2, 3)], Style(colour, 0.7))
        if angle:
            canvas.label(at(0, edge), change, side, colour=colour)
    canvas.path([(at(k / 3, top), at(k / 3, bottom)) for k in range(-2, 3)], Style("muted", 0.7))
    canvas.line(*arc(top), *reversed(arc(bottom)), at(-1, top), style=EDGE)
    canvas.line(*arc(0), style=Style("ink", 1.8, dashed=True))
    y = (bent.fibre - bent.neutral) * DEPTH
    canvas.line(*arc(y), style=Style("shear", 3.5))
    canvas.label(at(-1, 0), "neutral layer", "w | nw sw", size=13)
    canvas.label(at(1, y), "fibre at y", "e | se ne", colour="shear", size=13)
    if angle:
        _centre_lines(canvas, bent, [at(way, top if angle > 0 else bottom) for way in (-1, 1)])
    for way in (-1, 1):
        x, level = at(way, (top + bottom) / 2)
        if angle:
            tilt = bent.degrees / 2
            ends = (tilt - 24, tilt + 24)[:: 1 if angle > 0 else -1]
            sweep = (ends[0], ends[1]) if way > 0 else (180 - ends[0], 180 - ends[1])
            canvas.arc_arrow((x + way * 62, level), 70, sweep, "moment")
            canvas.label((x + way * 132, level), "", "e" if way > 0 else "w", name=("M", ""))
        label = "Bend the beam: up sags it" if way > 0 else ""
        box = (x - 26, level - DEPTH / 2, x + 26, level + DEPTH / 2)
        canvas.scene.handles.append(Handle("bend", box, "ns-resize", label))
    return canvas.finish()


def _centre_lines(canvas: Canvas, bent: BentLength, corners: list[Point]) -> None:
    """The end faces carried on towards the centre of the bend, which is off the picture."""
    half, way = math.radians(abs(bent.degrees)) / 2, math.copysign(1, bent.degrees)
    for side, (x, y) in zip((1, -1), corners, strict=True):
        end = (x + side * 40 * math.sin(half), y - way * 40 * math.cos(half))
        canvas.line((x, y), end, style=AXIS)
    for row, text in enumerate(("the ends meet at an angle θ,", "R from the neutral layer")):
        level = (14 if way > 0 else 312) + 17 * row
        canvas.label((310, level), text, "c", colour="muted", size=13)


def _box(left: float, top: float, right: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]


def _solid(canvas: Canvas, corners: list[Point]) -> None:
    canvas.path([corners], SOLID, blocks=False)
    canvas.path([corners], EDGE)


def _strip(canvas: Canvas, _: Convention) -> None:
    _solid(canvas, _box(110, 35, 200, 215))
    canvas.line(*_box(110, 176, 200, 186), style=Style("shear", 1.4, "shear", 0.5))
    canvas.line((96, 125), (470, 125), style=AXIS)
    canvas.label((96, 125), "neutral axis", "w", colour="muted", size=13)
    canvas.label((110, 181), "", "w", name=("dA", ""), colour="shear")
    canvas.arrow((220, 125), (220, 181), "ink", 1.2)
    canvas.label((220, 150), "", "e", name=("y", ""))
    canvas.line((370, 125), (370, 35), (290, 35), style=_PUSH)
    canvas.line((370, 125), (370, 215), (450, 215), style=_PULL)
    canvas.arrow((370, 181), (420, 181), "shear", 2.4)
    canvas.label((424, 178), "", "e", name=("σ", ""), colour="shear")
    canvas.label((330, 35), "compression", "n", colour="load")
    canvas.label((410, 215), "tension", "s", colour="moment")


def _shear_slice(canvas: Canvas, _: Convention) -> None:
    canvas.path([_box(150, 35, 240, 205)], EDGE)
    _solid(canvas, _box(150, 160, 240, 205))
    canvas.line((20, 120), (500, 120), style=AXIS)
    canvas.label((340, 120), "neutral axis", "n", colour="muted", size=13)
    levels = (166, 183, 200)
    canvas.arrows([((150, y), (150 - (y - 120) * 0.6, y)) for y in levels], "moment", 1.6)
    canvas.arrows([((240, y), (240 + (y - 120) * 0.95, y)) for y in levels], "moment", 1.6)
    canvas.arrow((228, 153), (162, 153), "shear", 2.4)
    canvas.label((195, 150), "", "n", name=("τ", ""), colour="shear")
    canvas.label((110, 206), "from M", "s", colour="moment")
    canvas.label((296, 206), "from M + δM", "s", colour="moment")
    canvas.label((195, 35), "", "n", name=("δx", ""))
    canvas.path([_box(400, 35, 470, 205)], EDGE)
    _solid(canvas, _box(400, 160, 470, 205))
    canvas.label((435, 183), "", "c", name=("A", ""))
    canvas.label((435, 160), "", "n", name=("b", ""))
    canvas.arrow((484, 120), (484, 183), "ink", 1.2)
    canvas.label((486, 150), "", "e", name=("ȳ", ""))


def _load_slice(canvas: Canvas, convention: Convention) -> None:
    _solid(canvas, _box(210, 80, 310, 190))
    canvas.arrows([((x, 42), (x, 79)) for x in range(212, 310, 24)], "load", 1.6)
    canvas.line((212, 42), (308, 42), style=Style("load", 1.6))
    canvas.label((260, 42), "", "n", name=(convention.load_symbol, ""), colour="load")
    canvas.label((260, 190), "", "s", name=("δx", ""))
    shear = convention.shear_symbol
    for way, force, moment in ((-1, shear, "M"), (1, f"{shear} + δ{shear}", "M + δM")):
        x, reach = 260 + 64 * way, 42 * way * convention.shear_sign
        canvas.arrow((x, 135 - reach), (x, 135 + reach), "shear", 2.4)
        canvas.label(
            (x + 4 * way, 186), "", "se" if way > 0 else "s", name=(force, ""), colour="shear"
        )
        canvas.arc_arrow((x, 135), 52, (-48, 48) if way > 0 else (228, 132), "moment")
        side = "e" if way > 0 else "w"
        canvas.label((x + 54 * way, 135), "", side, name=(moment, ""), colour="moment")


def _curve(canvas: Canvas, _: Convention) -> None:
    def at(x: float) -> Point:
        return x, 50 + 130 * math.sin((x - 40) * math.pi / 440)

    canvas.arrow((40, 50), (505, 50), "muted", 1.2)
    canvas.arrow((40, 50), (40, 215), "muted", 1.2)
    canvas.label((500, 48), "", "n", name=("x", ""))
    canvas.label((38, 205), "", "w", name=("y", ""))
    canvas.line(*(at(40 + 10 * k) for k in range(45)), style=Style("deflection", 3))
    for x, text in ((120, "θ"), (215, "θ + dθ")):
        y, slope = at(x)[1], 130 * math.pi / 440 * math.cos((x - 40) * math.pi / 440)
        canvas.line((x - 42, y - 42 * slope), (x + 42, y + 42 * slope))
        canvas.line((x, 50), (x, y), style=AXIS)
        canvas.circle((x, y), 3, Style("ink", 1, "ink"))
        canvas.label((x, y + 8), "", "sw s", name=(text, ""))
    canvas.label((168, 48), "", "n", name=("dx", ""))
    canvas.label((380, 185), "bent to a radius R", "s", colour="deflection")


_SKETCHES = {
    "strip": (_strip, "A strip of a section, y below the neutral axis, and the stress on it."),
    "shear-slice": (_shear_slice, "A block at the foot of a slice, held by shear on its top."),
    "load-slice": (_load_slice, "A slice of beam with its load, shear forces and moments."),
    "curve": (_curve, "A sagging beam, with its slope at two points a short way apart."),
}
