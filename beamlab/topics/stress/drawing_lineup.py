"""Draws sections side by side to one scale, with bars for their strength and stiffness."""

from collections.abc import Sequence

from beamlab.drawing.section_outline import AXIS, Placing, extent, outline
from beamlab.graphics.canvas import Canvas, shortened
from beamlab.graphics.scene import Scene, Style
from beamlab.maths.numbers import Num
from beamlab.model.sections.geometry import Shape

_WIDTH, _AXIS, _FLOOR, _BAR = 680, 112, 385, 105


def weaker_modulus(shape: Shape) -> Num:
    """The section modulus of the fibre that is stressed the more."""
    return min(map(shape.modulus, shape.fibres))


def lineup(named: Sequence[tuple[str, Shape]]) -> Scene:
    """Each section on one neutral axis, with its Z and I as multiples of the first one's."""
    shapes, room = [shape for _, shape in named], _WIDTH / len(named)
    measures = [(float(weaker_modulus(shape)), float(shape.inertia)) for shape in shapes]
    ratios = [(z / measures[0][0], i / measures[0][1]) for z, i in measures]
    words = (f"{name}, {z:.3g}" for (name, _), (z, _) in zip(named, ratios, strict=True))
    canvas = Canvas(_WIDTH, 425, f"Sections of equal area, by strength: {'; '.join(words)}.")
    widest = max(right - left for left, right in map(extent, shapes))
    furthest = max(abs(float(y)) for shape in shapes for y in shape.fibres.values())
    scale, tallest = min((room - 12) / widest, 100 / furthest), max(map(max, ratios))
    canvas.line((4, _AXIS), (_WIDTH - 4, _AXIS), style=AXIS)
    for index, (name, shape) in enumerate(named):
        middle = room * (index + 0.5)
        outline(canvas, shape, Placing(middle, _AXIS + float(shape.centroid) * scale, scale))
        canvas.label((middle, 230), shortened(name, room - 8, 13), "c", size=13)
        for way, ratio, paint in zip((-1, 1), ratios[index], (0.75, 0.04), strict=True):
            x, top = middle + way * 20, _FLOOR - _BAR * ratio / tallest
            colour = "moment" if way < 0 else "deflection"
            corners = [(x - 13, _FLOOR), (x - 13, top), (x + 13, top), (x + 13, _FLOOR)]
            canvas.line(*corners, style=Style(colour, 1.4, colour, paint))
            canvas.label((x, top), f"{ratio:.3g}", "n", colour=colour, size=12, reach=30)
    canvas.line((4, _FLOOR), (_WIDTH - 4, _FLOOR))
    canvas.label((170, 407), "Solid bar: strength, Z", "c", colour="moment", size=13)
    canvas.label((345, 407), "Open bar: stiffness, I", "c", colour="deflection", size=13)
    canvas.label((530, 407), "as multiples of the first", "c", colour="muted", size=13)
    return canvas.finish()
