"""Draws a cross-section."""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from beamlab.drawing.scales import NARROWEST, figure_width
from beamlab.graphics.canvas import LINE_HEIGHT, Canvas, shortened, wrapped
from beamlab.graphics.scene import SMALL_SIZE, Point, Scene, Style, text_width
from beamlab.maths.expression import num
from beamlab.maths.numbers import Num
from beamlab.maths.printers import TEXT
from beamlab.model.sections.geometry import (
    AREA,
    FIRST_MOMENT,
    SECOND_MOMENT,
    Constituent,
    Part,
    Shape,
)
from beamlab.model.sections.kinds import KINDS, sizes_in

EDGE, SOLID = Style("ink", 1.4), Style("", 0, "muted", 0.28)
AXIS = Style("muted", 1, dashed=True)
LOPSIDED = "No vertical axis of symmetry: simple bending may not hold."
_TURN = [(math.cos(k * math.pi / 24), math.sin(k * math.pi / 24)) for k in range(49)]
# The picture's width for the section alone and with its properties, and its height.
_COLUMN, _WITH_PROPERTIES, _HEIGHT = 360, 620, 206
# The level of the section's middle, and the limits of its size.
_LEVEL, _TALLEST, _THINNEST, _WIDEST = 114, 150, 40, 140
_STAND_OFF, _AXIS_OVERRUN, _WORD_GAP, _TICK = 14, 22, 12, 4
# Where the properties start when they stand beside the section, and the height of each.
_BESIDE: Point = (375, 46)
_ROW = 28

# The colour of each material, and how thickly the least stiff and the others are filled.
_SOFT_COLOUR, _COLOURS = "axial", ("deflection", "ink", "reaction")
_SOFTEST, _STIFFER = 0.16, 0.55

_Runs: TypeAlias = list[list[Point]]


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


def colour_of(material: Constituent) -> str:
    """The colour that stands for one of several materials."""
    if material.ratio == 1:
        return _SOFT_COLOUR
    return _COLOURS[material.number % len(_COLOURS)]


def across(shape: Shape, placing: Placing, x: Num) -> float:
    """The picture's x for a position across a section."""
    return placing.middle + (float(x) - sum(extent(shape)) / 2) * placing.scale


def corners(part: Part, origin: float, placing: Placing) -> list[Point]:
    """A rectangle's closed outline, where a position of 0 is at `origin`."""
    left, right = (origin + float(x) * placing.scale for x in (part.left, part.right))
    top, bottom = placing.level(part.top), placing.level(part.bottom)
    return [(left, bottom), (left, top), (right, top), (right, bottom), (left, bottom)]


def paint_parts(canvas: Canvas, parts: Iterable[Part], origin: float, placing: Placing) -> None:
    """Rectangles in the colours of their materials. In grey print, the stiffer are the darker."""
    for part in parts:
        opacity = _SOFTEST if part.material.ratio == 1 else _STIFFER
        style = EDGE._replace(fill=colour_of(part.material), opacity=opacity)
        if part.sign < 0:
            style = EDGE._replace(fill="paper")
        canvas.line(*corners(part, origin, placing), style=style)


def outline(canvas: Canvas, shape: Shape, placing: Placing) -> None:
    """The section itself."""
    (left, right), depth = extent(shape), float(shape.depth)

    def placed(runs: _Runs) -> _Runs:
        origin = placing.middle - (left + right) / 2 * placing.scale
        return [[(origin + x * placing.scale, placing.level(y)) for x, y in run] for run in runs]

    if shape.is_composite:
        paint_parts(canvas, shape.parts, across(shape, placing, 0), placing)
        return
    if not shape.parts:
        canvas.path(placed([[(left, height), (right, height)] for height in (0, depth)]), EDGE)
        canvas.path(placed([[(0, 0), (0, depth)]]), EDGE._replace(dashed=True))
        return
    if shape.bands:
        fills = _rectangles(shape)
        uprights = [side for corners in fills for side in (corners[:2], corners[2:])]
        edges = uprights + _level_edges(shape)
    elif shape.kind == "triangle":
        fills = edges = [[(left, 0), (0, depth), (right, 0), (left, 0)]]
    else:
        # A hole is traced the other way round, which leaves it unfilled.
        radii = [(float(part.width) / 2, part.sign) for part in shape.parts]
        fills = edges = [[(r * c, depth / 2 + way * r * s) for c, s in _TURN] for r, way in radii]
    canvas.path(placed(fills), SOLID, blocks=False)
    canvas.path(placed(edges), EDGE)


def _rectangles(shape: Shape) -> _Runs:
    """The solid parts of each layer, as positions across and heights."""
    found = []
    for band in shape.bands:
        bottom, top = float(band.bottom), float(band.top)
        for run in band.runs:
            low, high = map(float, run)
            found.append([(low, bottom), (low, top), (high, top), (high, bottom)])
    return found


def _level_edges(shape: Shape) -> _Runs:
    """These lie wherever just one of two neighbouring layers is solid."""
    ends = [[], *([float(x) for run in band.runs for x in run] for band in shape.bands), []]
    heights, edges = [0.0, *(float(band.top) for band in shape.bands)], []
    for height, (lower, upper) in zip(heights, pairwise(ends), strict=True):
        xs = sorted(lower + upper)
        pairs = zip(xs[::2], xs[1::2], strict=True)
        edges += [[(a, height), (b, height)] for a, b in pairs if a != b]
    return edges


def describe(shape: Shape) -> str:
    """The shape and its dimensions, in words."""
    sizes = [
        f"{key.replace('_', ' ')} {shape.amount(value)}"
        for owner, key, value in sizes_in(shape.values)
        if not owner and key not in ("I", "area")
    ]
    return ", ".join([f"Section: {KINDS[shape.kind].noun}", *sizes]) + "."


def draw(shape: Shape, width: float | None = None, with_properties: bool = False) -> Scene:
    """A section with its overall dimensions and neutral axis, and perhaps its properties.

    The properties stand beside the section, or under it in a narrow picture.
    """
    if not shape.has_depth:
        return _modulus_alone(shape)
    description = (
        f"{describe(shape)} Its centroid is {shape.amount(shape.centroid)} above its base."
    )
    width = figure_width(width, _WITH_PROPERTIES if with_properties else _COLUMN)
    height, corner, warning = _HEIGHT, _BESIDE, []
    rows = _properties(shape) if with_properties else []
    if with_properties:
        if width < _WITH_PROPERTIES:
            corner = (_ROW, _HEIGHT + _ROW / 2)
            height += _ROW * (len(rows) + 1)
        if shape.warning:
            warning = wrapped(LOPSIDED, width - _ROW)
            description += f" {shape.warning}"
    canvas = Canvas(width, height + len(warning) * LINE_HEIGHT + _TICK, description)
    _dimensioned(canvas, shape, min(width, _COLUMN))
    if rows:
        x, y = corner
        heading = KINDS[shape.kind].noun
        if shape.is_composite:
            heading = shortened(f"I and Z as {shape.reference.name}", width - x - _ROW, bold=True)
        canvas.label(corner, heading, "e", bold=True, reach=0)
        for row, (name, text) in enumerate(rows, 1):
            canvas.label((x, y + _ROW * row), text, "e", name=name, reach=0)
    canvas.paragraph(height, warning, "load")
    return canvas.finish()


def _modulus_alone(shape: Shape) -> Scene:
    """A section that is known only by its Z has no shape to draw."""
    modulus = shape.amount(shape.modulus("top"), FIRST_MOMENT)
    canvas = Canvas(NARROWEST, 2 * _ROW + _TICK, f"A section known only by its Z, {modulus}.")
    canvas.label((NARROWEST / 2, _ROW / 2), "section from a table", "c", bold=True)
    canvas.label((NARROWEST / 2, _ROW * 3 / 2), f" = {modulus}", "c", name=("Z", ""))
    return canvas.finish()


def _dimensioned(canvas: Canvas, shape: Shape, column: float) -> None:
    """The section at the left of a picture, with its depth, width and neutral axis."""
    depth, rise = shape.amount(shape.depth), shape.amount(shape.centroid)
    # The words on each side come first, and the section takes the room between them.
    on_left = text_width(depth, SMALL_SIZE) + _STAND_OFF + _WORD_GAP
    on_right = max(text_width(text, SMALL_SIZE) for text in (rise, "neutral axis"))
    on_right += _AXIS_OVERRUN + _WORD_GAP
    room = min(max(column - on_left - on_right, _THINNEST), _WIDEST)
    middle = (on_left + column - on_right) / 2
    placing = fitted(shape, (middle, _LEVEL), (room, _TALLEST))
    outline(canvas, shape, placing)
    left, right = (middle + way * _breadth(shape) * placing.scale / 2 for way in (-1, 1))
    top, axis = placing.level(shape.depth), placing.level(shape.centroid)
    end = (right + _AXIS_OVERRUN, axis)
    canvas.line((left - _TICK, axis), end, style=AXIS)
    canvas.label(end, "neutral axis", "e ne", colour="muted", size=SMALL_SIZE)
    _dimension(canvas, (left - _STAND_OFF, top), (left - _STAND_OFF, placing.base), depth, "w")
    _dimension(canvas, (right + _STAND_OFF, axis), (right + _STAND_OFF, placing.base), rise, "e se")
    if shape.parts:
        runs = [x for band in shape.bands for run in band.runs for x in run]
        breadth = shape.amount(max(runs) - min(runs) if runs else shape.parts[0].width)
        _dimension(canvas, (left, top - _STAND_OFF), (right, top - _STAND_OFF), breadth, "n")


def _breadth(shape: Shape) -> float:
    left, right = extent(shape)
    return right - left


def _dimension(canvas: Canvas, start: Point, end: Point, text: str, ways: str) -> None:
    dx, dy = (_TICK, 0) if start[0] == end[0] else (0, _TICK)
    ticks = [((x - dx, y - dy), (x + dx, y + dy)) for x, y in (start, end)]
    canvas.path([(start, end), *ticks], Style("muted", 1))
    canvas.label(((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), text, ways, size=SMALL_SIZE)


def _properties(shape: Shape) -> list[tuple[tuple[str, str], str]]:
    """The name and text of each property."""
    rows = [(("I", ""), shape.inertia, SECOND_MOMENT)]
    if shape.has_area:
        rows.insert(0, (("A", ""), shape.area, AREA))
    rows += [(("Z", fibre), shape.modulus(fibre), FIRST_MOMENT) for fibre in shape.fibres]
    found = []
    for name, value, dimension in rows:
        digits = num(value).write(TEXT).replace(".", shape.reader.decimal)
        found.append((name, f" = {digits} {shape.unit(dimension)}".rstrip()))
    return found
