"""Draws the small figures of a working: a force resolved, a bracket, and similar triangles."""

import math

from beamlab.drawing.beam import draw_bar
from beamlab.drawing.scales import HALF_DEPTH, Frame, figure_width
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Point, Scene, Style
from beamlab.maths.expression import Var, quantity
from beamlab.maths.numbers import Num, sign
from beamlab.model.resolved import Resolved
from beamlab.model.units import FORCE, LENGTH, MOMENT, Dimension
from beamlab.solver.figures.details import BracketReplaced, ResolvedForce, SimilarTriangles

_THIN = Style("muted", 0.9)
_GUIDE = Style("muted", 0.8, dashed=True)
_FORCE = 100
_ARC = 34
_EDGE = 30
# The shortest that a triangle's share of the width is drawn, so that its label fits.
_LEAST_SHARE = 0.22


def draw(
    subject: ResolvedForce | BracketReplaced | SimilarTriangles, width: float | None = None
) -> Scene:
    """The picture of any of the three."""
    if isinstance(subject, ResolvedForce):
        return _resolved(subject, figure_width(width, 340))
    if isinstance(subject, BracketReplaced):
        return _bracket(subject, figure_width(width, 440))
    return _triangles(subject, figure_width(width, 380))


def _amount(beam: Resolved, value: Num, dimension: Dimension) -> str:
    return beam.convention.digits(quantity(value, beam.unit(dimension)))


def _dimension(canvas: Canvas, left: float, right: float, y: float) -> Point:
    """Draws a level dimension line, and gives its middle."""
    ticks = [((x, y - 4), (x, y + 4)) for x in (left, right)]
    canvas.path([((left, y), (right, y)), *ticks], _THIN)
    return (left + right) / 2, y


def _away(point: Point, centre: Point) -> str:
    """The ways for a label that lead away from the middle of a figure."""
    dx, dy = point[0] - centre[0], point[1] - centre[1]
    level, upright = "e" if dx > 0 else "w", "s" if dy > 0 else "n"
    if abs(dx) > abs(dy):
        return f"{level} {upright}{level} {upright}"
    return f"{upright} {upright}{level} {level}"


def _resolved(force: ResolvedForce, width: float) -> Scene:
    """The force and its two parts, all ending on one point of the beam."""
    size = math.hypot(float(force.right), float(force.down))
    whole = (-_FORCE * float(force.right) / size, -_FORCE * float(force.down) / size)
    cos, sin = float(force.axis.cos), float(force.axis.sin)
    share = whole[0] * cos - whole[1] * sin
    along = (share * cos, -share * sin)
    across = (whole[0] - along[0], whole[1] - along[1])
    stub = 26 * abs(sin) + HALF_DEPTH
    heights = [-stub, stub, whole[1], along[1], across[1]]
    tip = (width / 2 - whole[0] / 2, _EDGE - min(heights))
    description = "A force resolved into two parts at right angles."
    canvas = Canvas(width, round(tip[1] + max(heights) + _EDGE), description)
    draw_bar(canvas, Frame(tip[0], tip[1], cos, -sin), -26, 26)
    tail, *corners = ((tip[0] + dx, tip[1] + dy) for dx, dy in (whole, across, along))
    centre = ((tip[0] + tail[0]) / 2, (tip[1] + tail[1]) / 2)
    canvas.line(corners[0], tail, corners[1], style=_GUIDE)
    for corner, name in zip(corners, (force.across, force.along), strict=True):
        canvas.arrow(corner, tip, "shear", 1.8)
        canvas.label(corner, "", _away(corner, centre), colour="shear", name=_name(name))
    canvas.arrow(tail, tip, "load", 2.4)
    digits = force.beam.convention.digits
    canvas.label(tail, digits(force.size), _away(tail, centre), colour="load", rank=0)
    _angle(canvas, tip, whole, across if force.from_normal else along, digits(force.angle))
    return canvas.finish()


def _name(name: Var) -> tuple[str, str]:
    return name.base, name.below


def _angle(canvas: Canvas, corner: Point, first: Point, second: Point, text: str) -> None:
    start = math.atan2(first[1], first[0])
    sweep = math.remainder(math.atan2(second[1], second[0]) - start, math.tau)

    def at(share: float, radius: float) -> Point:
        angle = start + sweep * share
        return corner[0] + radius * math.cos(angle), corner[1] + radius * math.sin(angle)

    canvas.line(*(at(k / 8, _ARC) for k in range(9)), style=_THIN)
    canvas.label(at(0.5, _ARC + 20), text, "c | n s e w", colour="muted")


def _bracket(figure: BracketReplaced, width: float) -> Scene:
    beam, level = figure.beam, 112
    value: Num = figure.bracket.value
    arm: Num = figure.bracket.arm
    way, half = sign(arm), width / 5
    canvas = Canvas(width, level + 34, "A bracket, and the force and couple that replace it.")
    joints = (width / 4 - way * half / 3, 3 * width / 4)
    for middle, joint in zip((width / 4, 3 * width / 4), joints, strict=True):
        draw_bar(canvas, Frame(middle, level, 1), -half, half)
        canvas.label((joint, level + HALF_DEPTH), figure.letter, "s", bold=True)
    canvas.label((width / 2, level - 40), "=", "c", size=20)
    hook, shelf = joints[0] + way * half, level - 36
    corners = (joints[0], level - HALF_DEPTH), (joints[0], shelf), (hook, shelf)
    canvas.line(*corners, style=Style("ink", 2.5))
    middle_of_arm = _dimension(canvas, joints[0], hook, shelf + 10)
    canvas.label(middle_of_arm, _amount(beam, abs(arm), LENGTH), "s", colour="muted")
    for x, foot in ((hook, shelf - 2), (joints[1], level - HALF_DEPTH)):
        canvas.arrow((x, level - 82), (x, foot), "load", 2.2, reverse=value < 0)
        canvas.label((x, level - 82), _amount(beam, abs(value), FORCE), "n", colour="load")
    sweep = (170, 10) if value * arm > 0 else (10, 170)
    canvas.arc_arrow((joints[1], level - 4), 26, sweep, "load")
    couple = _amount(beam, abs(value * arm), MOMENT)
    canvas.label((joints[1] + 6, level - 30), couple, "ne nw", colour="load")
    return canvas.finish()


def _triangles(figure: SimilarTriangles, width: float) -> Scene:
    beam, colour = figure.beam, figure.diagram
    first, last = map(float, figure.heights)
    share = min(max(first / (first - last), _LEAST_SHARE), 1 - _LEAST_SHARE)
    left, right, depth = 84, width - 84, 90
    way = math.copysign(1, first)
    if colour == "moment" and beam.convention.moment_side == "tension":
        way = -way
    rises = (way * depth * share, -way * depth * (1 - share))
    axis, crossing = 14 + max(rises), left + (right - left) * share
    canvas = Canvas(width, depth + 62, f"Two similar triangles of the {colour} diagram.")
    canvas.line((left, axis), (right, axis), style=Style("ink", 1.2))
    dimension = FORCE if colour == "shear" else MOMENT
    for k, (x, outward) in enumerate(((left, "w"), (right, "e"))):
        corners = (crossing, axis), (x, axis - rises[k]), (x, axis)
        canvas.line(*corners, style=Style("", 0, colour, 0.15), blocks=False)
        canvas.line(*corners, style=Style(colour, 1.8))
        size = _amount(beam, abs(figure.heights[k]), dimension)
        canvas.label((x, axis - rises[k] * 0.7), size, outward, colour=colour)
        canvas.label((x, axis), figure.letters[k], "s" if rises[k] > 0 else "n", bold=True)
    foot = depth + 30
    canvas.line((crossing, axis), (crossing, foot), style=_GUIDE)
    middles = [_dimension(canvas, left, crossing, foot), _dimension(canvas, crossing, right, foot)]
    near, far = middles[::-1] if figure.from_right else middles
    rest = beam.convention.digits(str(figure.width - figure.unknown))
    canvas.label(near, str(figure.unknown), "s", colour="muted")
    canvas.label(far, rest, "s", colour="muted")
    return canvas.finish()
