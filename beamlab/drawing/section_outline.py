"""Draws a cross-section."""

import math
from itertools import pairwise
from typing import NamedTuple

from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Point, Scene, Style, text_width
from beamlab.maths.expression import written
from beamlab.model.sections.geometry import AREA, FIRST_MOMENT, SECOND_MOMENT, Shape
from beamlab.model.sections.kinds import KINDS, sizes_in

EDGE, SOLID = Style("ink", 1.4), Style("", 0, "muted", 0.28)
AXIS = Style("muted", 1, dashed=True)
LOPSIDED = "No vertical axis of symmetry: simple bending may not hold."
_TURN = [(math.cos(k * math.pi / 24), math.sin(k * math.pi / 24)) for k in range(49)]


class Placing(NamedTuple):
    """Where a section is drawn: the middle of its base, and pixels to a unit of length."""

    middle: float
    base: float
    scale: float

    def level(self, height: float) -> float:
        """The picture's y at a height above the base."""
        return self.base - float(height) * self.scale


def extent(shape: Shape) -> tuple[float, float]:
    """The left and right of a shape. One from a table is given a nominal width."""
    if shape.bands:
        lefts, rights = zip(*((b.runs[0][0], b.runs[-1][1]) for b in shape.bands), strict=True)
        return float(min(lefts)), float(max(rights))
    half = float(shape.parts[0].width) / 2 if shape.parts else float(shape.depth) / 5
    return -half, half


def fitted(shape: Shape, middle: Point, room: tuple[float, float]) -> Placing:
    """The largest placing about a point that fits a width and a height."""
    left, right = extent(shape)
    scale = min(room[0] / (right - left), room[1] / float(shape.depth))
    return Placing(middle[0], middle[1] + float(shape.depth) * scale / 2, scale)


def outline(canvas: Canvas, shape: Shape, placing: Placing) -> None:
    """The section itself."""
    left, right = extent(shape)

    def at(x: float, height: float) -> Point:
        return placing.middle + (float(x) - (left + right) / 2) * placing.scale, placing.level(
            height
        )

    depth = float(shape.depth)
    if not shape.parts:
        canvas.path([(at(left, h), at(right, h)) for h in (0, depth)], EDGE)
        canvas.line(at(0, 0), at(0, depth), style=Style("ink", 1.4, dashed=True))
        return
    if shape.bands:
        fills, edges = [], []
        for band in shape.bands:
            for low, high in band.runs:
                corners = [
                    (low, band.bottom),
                    (low, band.top),
                    (high, band.top),
                    (high, band.bottom),
                ]
                fills.append([at(*corner) for corner in corners])
                edges += [fills[-1][:2], fills[-1][2:]]
        ends = [[], *([float(x) for run in band.runs for x in run] for band in shape.bands), []]
        heights = [0, *(band.top for band in shape.bands)]
        # A level edge lies wherever just one of two neighbouring layers is solid.
        for height, (lower, upper) in zip(heights, pairwise(ends), strict=True):
            xs = sorted(lower + upper)
            pairs = zip(xs[::2], xs[1::2], strict=True)
            edges += [[at(a, height), at(b, height)] for a, b in pairs if a != b]
    elif shape.kind == "triangle":
        fills = edges = [[at(left, 0), at(0, depth), at(right, 0), at(left, 0)]]
    else:
        # A hole is traced the other way round, which leaves it unfilled.
        radii = [(float(part.width) / 2, part.sign) for part in shape.parts]
        fills = edges = [[at(r * c, depth / 2 + way * r * s) for c, s in _TURN] for r, way in radii]
    canvas.path(fills, SOLID, blocks=False)
    canvas.path(edges, EDGE)


def describe(shape: Shape) -> str:
    """The shape and its dimensions, in words."""
    sizes = [
        f"{key.replace('_', ' ')} {shape.amount(value)}"
        for owner, key, value in sizes_in(shape.values)
        if not owner and key not in ("I", "area")
    ]
    return ", ".join([f"Section: {KINDS[shape.kind].noun}", *sizes]) + "."


def draw(shape: Shape, width: float | None = None, with_properties: bool = False) -> Scene:
    """A section with its overall dimensions and neutral axis, and perhaps its properties."""
    description = (
        f"{describe(shape)} Its centroid is {shape.amount(shape.centroid)} above its base."
    )
    warned = with_properties and shape.warning
    canvas = Canvas(620 if with_properties else 360, 236 if warned else 210, description)
    # Long dimensions stand beside the section, which gives way to them.
    beside = max(text_width(shape.amount(size), 12) for size in (shape.depth, shape.centroid))
    placing = fitted(shape, (170, 114), (min(140, max(40, 280 - 2 * beside)), 150))
    outline(canvas, shape, placing)
    left, right = extent(shape)
    half = (right - left) / 2 * placing.scale
    top, axis = placing.level(shape.depth), placing.level(shape.centroid)
    canvas.line((164 - half, axis), (192 + half, axis), style=AXIS)
    canvas.label((192 + half, axis), "neutral axis", "e ne", colour="muted", size=12)
    _dimension(
        canvas, (156 - half, top), (156 - half, placing.base), shape.amount(shape.depth), "w"
    )
    rise = shape.amount(shape.centroid)
    _dimension(canvas, (184 + half, axis), (184 + half, placing.base), rise, "e se")
    if shape.parts:
        runs = [x for band in shape.bands for run in band.runs for x in run]
        breadth = shape.amount(max(runs) - min(runs) if runs else shape.parts[0].width)
        _dimension(canvas, (170 - half, top - 12), (170 + half, top - 12), breadth, "n")
    if with_properties:
        _properties(canvas, shape)
    if warned:
        canvas.label((310, 220), LOPSIDED, "c", colour="load", size=13)
        canvas.scene.description += f" {shape.warning}"
    return canvas.finish()


def _dimension(canvas: Canvas, start: Point, end: Point, text: str, ways: str) -> None:
    dx, dy = (4, 0) if start[0] == end[0] else (0, 4)
    ticks = [((x - dx, y - dy), (x + dx, y + dy)) for x, y in (start, end)]
    canvas.path([(start, end), *ticks], Style("muted", 1))
    canvas.label(((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), text, ways, size=12)


def _properties(canvas: Canvas, shape: Shape) -> None:
    rows = [(("A", ""), shape.area, AREA)] if shape.has_area else []
    rows.append((("I", ""), shape.inertia, SECOND_MOMENT))
    rows += [(("Z", fibre), shape.modulus(fibre), FIRST_MOMENT) for fibre in shape.fibres]
    canvas.label((375, 46), KINDS[shape.kind].noun, "e", bold=True, reach=4)
    for row, (name, value, dimension) in enumerate(rows):
        text = f" = {written(value)} {shape.unit(dimension)}".rstrip()
        canvas.label((375, 78 + 30 * row), text, "e", name=name, reach=4)
