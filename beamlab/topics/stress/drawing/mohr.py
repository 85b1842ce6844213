"""Draws a stress element, the same turned to its principal planes, and Mohr's circle."""

import math

from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import figure_width
from beamlab.drawing.section_outline import AXIS, EDGE
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import SMALL_SIZE, Point, Scene, Style
from beamlab.maths.numbers import Num, sign
from beamlab.topics.stress.drawing.notes import figures
from beamlab.topics.stress.element import Element

_WIDTH, _BESIDE = 620, 560
_ELEMENTS_HEIGHT, _CIRCLE_HEIGHT = 200, 224
_HALF, _ARROW, _GAP, _RADIUS = 24, 22, 6, 68
_FACE = EDGE._replace(fill="muted", opacity=0.18)
_DOT, _STEPS = Style("ink", 1, "ink"), 48


def height_for(width: float) -> float:
    """The height of the whole figure, whose circle goes under the elements if it is narrow."""
    return _CIRCLE_HEIGHT if width >= _BESIDE else _ELEMENTS_HEIGHT + _CIRCLE_HEIGHT


@scene_of.register
def draw(element: Element, width: float | None = None) -> Scene:
    """The stresses at one point."""
    width = figure_width(width, _WIDTH)
    canvas = Canvas(width, height_for(width))
    paint(canvas, element, 0, float(element.radius))
    return canvas.finish()


def paint(canvas: Canvas, element: Element, top: float, largest: float) -> None:
    """Add the figure right across a picture. A circle of the `largest` radius fills its room."""
    width, stresses = canvas.scene.width, element.cut.stresses
    room, centre = width, (width / 2, top + _ELEMENTS_HEIGHT + _CIRCLE_HEIGHT / 2 + 8)
    if width >= _BESIDE:
        room, centre = width * 0.52, (width * 0.76, top + _CIRCLE_HEIGHT / 2 + 8)
    canvas.band = (top, top + _ELEMENTS_HEIGHT + 10)
    _square(canvas, element, (room / 4, top))
    _turned(canvas, element, (room * 3 / 4, top))
    canvas.band = (centre[1] - _CIRCLE_HEIGHT / 2 - 8, canvas.scene.height)
    _circle(canvas, element, centre, _RADIUS / (largest or 1))
    canvas.band = (0, canvas.scene.height)
    canvas.scene.description = (
        f"{canvas.scene.description} An element with a normal stress of "
        f"{stresses.amount(element.normal)} and a shear stress of {stresses.amount(element.shear)}"
        f". Its Mohr's circle runs from {stresses.amount(element.minor)} to "
        f"{stresses.amount(element.major)}."
    ).strip()


def _colour(stress: Num) -> str:
    return "moment" if stress >= 0 else "load"


def _at(centre: Point, degrees: float, along: float, down: float) -> Point:
    """A point of an element that has been turned clockwise."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return centre[0] + along * cos - down * sin, centre[1] + along * sin + down * cos


def _body(canvas: Canvas, centre: Point, degrees: float) -> None:
    corners = [_at(centre, degrees + 90 * k, _HALF, _HALF) for k in range(5)]
    canvas.line(*corners, style=_FACE)


def _pull(canvas: Canvas, centre: Point, degrees: float, stress: Num) -> None:
    """The arrows of a normal stress on two opposite faces."""
    if not stress:
        return
    for turn in (degrees, degrees + 180):
        near, far = (_at(centre, turn, _HALF + _GAP + reach, 0) for reach in (3, 3 + _ARROW))
        canvas.arrow(near, far, _colour(stress), reverse=stress < 0)


def _caption(
    canvas: Canvas, element: Element, at: Point, name: tuple[str, str], value: Num, colour: str
) -> None:
    text = f" = {figures(element.cut.stresses.shape, value)}"
    canvas.label(at, text, "c", name=name, colour=colour, size=SMALL_SIZE, rank=0)


def _heading(canvas: Canvas, at: Point, text: str) -> None:
    canvas.label(at, text, "c", colour="muted", size=SMALL_SIZE, rank=0)


def _square(canvas: Canvas, element: Element, corner: Point) -> None:
    (x, top), centre = corner, (corner[0], corner[1] + 92)
    _heading(canvas, (x, top + 14), "the element")
    _body(canvas, centre, 0)
    _pull(canvas, centre, 0, element.normal)
    if element.shear:
        reach = (_HALF - 5) * sign(element.clockwise_shear)
        # Neighbouring faces' arrows meet head to head, or tail to tail.
        for face, way in enumerate((reach, -reach, reach, -reach)):
            tail, tip = (_at(centre, 90 * face, _HALF + _GAP - 1, end) for end in (-way, way))
            canvas.arrow(tail, tip, "shear", 1.5)
    _caption(canvas, element, (x, top + 166), ("σ", ""), element.normal, _colour(element.normal))
    _caption(canvas, element, (x, top + 186), ("τ", ""), element.shear, "shear")


def _turned(canvas: Canvas, element: Element, corner: Point) -> None:
    (x, top), centre, angle = corner, (corner[0], corner[1] + 92), element.angle
    turn = figures(element.cut.stresses.shape, angle)
    _heading(canvas, (x, top + 14), f"turned θ = {turn}°")
    reach = _HALF + _GAP + _ARROW + 10
    canvas.line((x - reach, centre[1]), (x + reach, centre[1]), style=AXIS)
    _body(canvas, centre, angle)
    _pull(canvas, centre, angle, element.major)
    _pull(canvas, centre, angle + 90, element.minor)
    _caption(canvas, element, (x, top + 166), ("σ", "1"), element.major, "moment")
    _caption(canvas, element, (x, top + 186), ("σ", "2"), element.minor, "load")


def _circle(canvas: Canvas, element: Element, centre: Point, scale: float) -> None:
    """Shear that turns the element clockwise is plotted upward, so both turn the same way."""
    (x, y), radius = centre, float(element.radius) * scale
    unit = element.cut.stresses.unit
    _heading(canvas, (x, y - _CIRCLE_HEIGHT / 2 + 6), f"Mohr's circle ({unit})")
    origin = x - float(element.normal) / 2 * scale
    canvas.arrow((x - _RADIUS - 30, y), (x + _RADIUS + 44, y), "muted", 1)
    canvas.arrow((origin, y + _RADIUS + 10), (origin, y - _RADIUS - 24), "muted", 1)
    canvas.label((x + _RADIUS + 44, y), "", "e", name=("σ", ""), colour="muted")
    canvas.label((origin, y - _RADIUS - 18), "", "w e", name=("τ", ""), colour="muted")
    if not radius:
        canvas.circle(centre, 3, _DOT)
        return
    turns = (2 * math.pi * k / _STEPS for k in range(_STEPS + 1))
    ring = [(x + radius * math.cos(turn), y + radius * math.sin(turn)) for turn in turns]
    canvas.line(*ring, style=Style("ink", 1.6))
    rise = float(element.clockwise_shear) * scale
    upright, level = (origin + float(element.normal) * scale, y - rise), (origin, y + rise)
    canvas.line(upright, level, style=Style("reaction", 1.6))
    for point in (upright, level):
        canvas.circle(point, 3.5, Style("reaction", 1, "reaction"))
    for point, name, ways, colour in (
        ((x + radius, y), ("σ", "1"), "se ne", "moment"),
        ((x - radius, y), ("σ", "2"), "sw nw", "load"),
        ((x, y + radius), ("τ", "p"), "s se sw", "shear"),
    ):
        canvas.circle(point, 2.5, _DOT)
        canvas.label(point, "", ways, name=name, colour=colour)
    ways = "ne e n nw" if element.normal >= 0 else "nw w n ne"
    canvas.label(upright, "(σ, τ)", f"{ways} | se sw", colour="reaction", size=SMALL_SIZE)
