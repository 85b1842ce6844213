"""A section as a question shows it: with its dimensions, and without its centroid."""

from beamlab.drawing.section_outline import Placing, describe, extent, fitted, outline
from beamlab.exercises.drawing import below
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Point, Scene, Style
from beamlab.model.sections.geometry import Band, Shape

_HEIGHT, _ROOM = 196, (120, 130)
_GAP, _TICK = 14, 4
_MOST_BANDS = 3
_THIN = Style("muted", 1)


def with_section(top: Scene, shape: Shape) -> Scene:
    """A scene with the section drawn under it. One from a table has no shape to draw."""
    if not shape.parts:
        return top
    canvas = below(top, _HEIGHT)
    canvas.scene.description += f" {describe(shape)}"
    canvas.part, canvas.band = "section", (top.height, top.height + _HEIGHT)
    canvas.label((4, top.height + 14), "Section", "e", bold=True)
    placing = fitted(shape, (top.width / 2, top.height + _HEIGHT / 2 + 2), _ROOM)
    outline(canvas, shape, placing)
    left, right = extent(shape)
    half = (right - left) / 2 * placing.scale
    west, crown = placing.middle - half - _GAP, placing.level(shape.depth)
    _dimension(canvas, (west, crown), (west, placing.base), shape.amount(shape.depth), "w")
    if not shape.bands:
        _round_or_pointed(canvas, shape, placing, half)
        return canvas.finish()
    _across(canvas, shape, placing, shape.bands[-1], crown - _GAP + _TICK, "n")
    if shape.bands[0].runs != shape.bands[-1].runs:
        _across(canvas, shape, placing, shape.bands[0], placing.base + _GAP - _TICK, "s")
    if 1 < len(shape.bands) <= _MOST_BANDS:
        _plates(canvas, shape, placing, placing.middle + half + _GAP)
    return canvas.finish()


def _dimension(canvas: Canvas, start: Point, end: Point, text: str, ways: str) -> None:
    dx, dy = (_TICK, 0) if start[0] == end[0] else (0, _TICK)
    ticks = [((x - dx, y - dy), (x + dx, y + dy)) for x, y in (start, end)]
    canvas.path([(start, end), *ticks], _THIN)
    canvas.label(((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), text, ways, size=13)


def _across(
    canvas: Canvas, shape: Shape, placing: Placing, band: Band, level: float, ways: str
) -> None:
    """The width of a band's last solid run."""
    middle, (low, high) = sum(extent(shape)) / 2, band.runs[-1]
    start, end = (placing.middle + (float(x) - middle) * placing.scale for x in (low, high))
    _dimension(canvas, (start, level), (end, level), shape.amount(high - low), ways)


def _plates(canvas: Canvas, shape: Shape, placing: Placing, east: float) -> None:
    """The thickness of each flange, and of a web that lies between two."""
    bands = shape.bands
    web = max(bands, key=lambda band: band.top - band.bottom)
    for band in bands:
        if band != web:
            ends = (east, placing.level(band.top)), (east, placing.level(band.bottom))
            _dimension(canvas, *ends, shape.amount(band.top - band.bottom), "e")
    if web not in (bands[0], bands[-1]):
        _across(canvas, shape, placing, web, placing.level((web.top + web.bottom) / 2), "e w")


def _round_or_pointed(canvas: Canvas, shape: Shape, placing: Placing, half: float) -> None:
    """A triangle's base, or the bore of a tube."""
    if shape.kind == "triangle":
        level = placing.base + _GAP - _TICK
        ends = (placing.middle - half, level), (placing.middle + half, level)
        _dimension(canvas, *ends, shape.amount(shape.parts[0].width), "s")
    for hole in shape.parts[1:]:
        east = placing.middle + half + _GAP
        ends = (east, placing.level(hole.top)), (east, placing.level(hole.bottom))
        _dimension(canvas, *ends, shape.amount(hole.depth), "e")
