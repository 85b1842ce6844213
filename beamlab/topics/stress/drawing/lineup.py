"""Draws sections side by side to one scale, with bars for their strength and stiffness."""

import math
from collections.abc import Sequence

from beamlab.drawing.scales import picture_width
from beamlab.drawing.section_outline import AXIS, Placing, extent, outline
from beamlab.graphics.canvas import LINE_HEIGHT, Canvas, shortened
from beamlab.graphics.scene import SMALL_SIZE, Scene, Style
from beamlab.maths.numbers import Num
from beamlab.model.sections.geometry import Shape

_WIDTH, _NARROWEST_COLUMN = 680, 84
# How far a section may reach from its axis, and the tallest bar: in one row, and in several.
_ROOMY, _TIGHT = (100, 105), (56, 52)
_NAME_ROOM, _VALUE_ROOM, _BAR_OFFSET, _BAR_HALF = 30, 24, 20, 13
_KEY = (
    ("Solid bar: strength, Z", "moment"),
    ("Open bar: stiffness, I", "deflection"),
    ("as multiples of the first", "muted"),
)
_KEY_IN_A_ROW = 540


def weaker_modulus(shape: Shape) -> Num:
    """The section modulus of the fibre that is stressed the more."""
    return min(map(shape.modulus, shape.fibres))


def lineup(named: Sequence[tuple[str, Shape]], width: float | None = None) -> Scene:
    """Each section on one neutral axis, with its Z and I as multiples of the first one's."""
    width, shapes = picture_width(width, _WIDTH), [shape for _, shape in named]
    rows = math.ceil(len(named) / (width // _NARROWEST_COLUMN))
    columns, (reach, bar) = math.ceil(len(named) / rows), _ROOMY if rows == 1 else _TIGHT
    room, tall = width / columns, 2 * reach + _NAME_ROOM + _VALUE_ROOM + bar + 20
    measures = [(float(weaker_modulus(shape)), float(shape.inertia)) for shape in shapes]
    ratios = [(z / measures[0][0], i / measures[0][1]) for z, i in measures]
    words = (f"{name}, {z:.3g}" for (name, _), (z, _) in zip(named, ratios, strict=True))
    key_rows = 1 if width >= _KEY_IN_A_ROW else len(_KEY)
    height = rows * tall + key_rows * LINE_HEIGHT + 12
    canvas = Canvas(width, height, f"Sections of equal area, by strength: {'; '.join(words)}.")
    widest = max(right - left for left, right in map(extent, shapes))
    furthest = max(abs(float(y)) for shape in shapes for y in shape.fibres.values())
    scale, tallest = min((room - 12) / widest, reach / furthest), max(map(max, ratios))
    for index, (name, shape) in enumerate(named):
        row, column = divmod(index, columns)
        middle, axis, floor = room * (column + 0.5), row * tall + reach + 12, (row + 1) * tall
        if not column:
            canvas.line((4, axis), (width - 4, axis), style=AXIS)
            canvas.line((4, floor), (width - 4, floor))
        outline(canvas, shape, Placing(middle, axis + float(shape.centroid) * scale, scale))
        label = shortened(name, room - 8, SMALL_SIZE)
        canvas.label((middle, axis + reach + _NAME_ROOM / 2), label, "c", size=SMALL_SIZE)
        bars = ((-_BAR_OFFSET, "moment", 0.75), (_BAR_OFFSET, "deflection", 0.04))
        for (offset, colour, opacity), ratio in zip(bars, ratios[index], strict=True):
            x, top = middle + offset, floor - bar * ratio / tallest
            left, right = x - _BAR_HALF, x + _BAR_HALF
            corners = [(left, floor), (left, top), (right, top), (right, floor)]
            canvas.line(*corners, style=Style(colour, 1.4, colour, opacity))
            canvas.label((x, top), f"{ratio:.3g}", "n", colour=colour, size=SMALL_SIZE, reach=30)
    for index, (text, colour) in enumerate(_KEY):
        centre = (width / 2, rows * tall + 16 + index * LINE_HEIGHT)
        if key_rows == 1:
            centre = (width / 2 + (index - 1) * 175, rows * tall + 16)
        canvas.label(centre, text, "c", colour=colour, size=SMALL_SIZE)
    return canvas.finish()
