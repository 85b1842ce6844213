"""Draws the section at a cut, beside its stresses through the depth."""

import math
from itertools import pairwise

from beamlab.drawing.registry import scene_of
from beamlab.drawing.section_outline import AXIS, Placing, describe, fitted, outline
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Scene, Style
from beamlab.maths.expression import written
from beamlab.maths.numbers import Num, in_letters, probe
from beamlab.model.sections.geometry import Shape
from beamlab.model.units import LENGTH
from beamlab.topics.stress.solver import Cut, Profile

WIDTH, HEIGHT = 360, 214
_MIDDLE, _TALLEST = 122, 132
_SENSES = {True: ("tension", "moment"), False: ("compression", "load")}


@scene_of.register
def draw(profile: Profile, width: float | None = None) -> Scene:
    """The section and its σ and τ, to the scale of the greatest anywhere in the beam."""
    canvas = Canvas(WIDTH, HEIGHT)
    paint(canvas, profile)
    return canvas.finish()


def paint(canvas: Canvas, profile: Profile, left: float = 0) -> None:
    """Add a profile to a picture, starting this far across."""
    cut, stresses = profile.cut, profile.cut.stresses
    shape = stresses.shape
    symbols = profile.symbols if shape.parts else "σ"
    column = 100 if len(symbols) > 1 else 150
    placing = fitted(shape, (left + column / 2, _MIDDLE), (column - 16, _TALLEST))
    outline(canvas, shape, placing)
    # A flat section is drawn small, but its stresses need the whole height.
    is_flat = placing.base - _MIDDLE < 30
    graph = Placing(0, _MIDDLE + 45, 90 / float(shape.depth)) if is_flat else placing
    words = [describe(shape), f"At {stresses.beam.amount(cut.x, LENGTH)}:"]
    axis = cut.neutral_axis if "σ" in symbols else 0
    if axis is not None:
        near, far = (p.level(shape.centroid - axis) for p in (placing, graph))
        ends = [(2, near), (column - 4, near), (column + 4, far), (WIDTH - 4, far)]
        canvas.line(*((left + x, y) for x, y in ends), style=AXIS)
    heading = (
        "section" if axis is None else "centroid" if cut.axial and axis == 0 else "neutral axis"
    )
    canvas.label((left + column / 2, 14), heading, "c", colour="muted", size=12)
    if axis is not None:
        canvas.line((left + column / 2 - 16, 27), (left + column / 2 + 16, 27), style=AXIS)
    room = (WIDTH - column) / len(symbols)
    for index, symbol in enumerate(symbols):
        middle = left + column + room * (index + 0.5)
        unit = f" ({stresses.unit})" if stresses.unit else ""
        canvas.label((middle, 14), unit, "c", name=(symbol, ""), size=13)
        words.append((_normal if symbol == "σ" else _shear)(canvas, cut, graph, middle, room))
    canvas.scene.description = f"{canvas.scene.description} {' '.join(words)}".strip()


def figures(value: Num) -> str:
    """A stress to four figures, which is all that a small picture has room for."""
    return written(value if in_letters(value) else float(f"{float(value):.4g}"))


def _normal(canvas: Canvas, cut: Cut, graph: Placing, middle: float, room: float) -> str:
    stresses, shape = cut.stresses, cut.stresses.shape
    greatest = float(max(stresses.tension.value, stresses.compression.value))
    scale = room * 0.4 / greatest if greatest else 0
    stops = [(y, cut.normal_stress(y)) for y in shape.fibres.values()]
    points = [(middle + float(s) * scale, graph.level(shape.centroid - y)) for y, s in stops]
    (_, top), (_, bottom) = points
    if stops[0][1] * stops[1][1] < 0:
        points.insert(1, (middle, graph.level(shape.centroid - cut.neutral_axis)))
    for a, b in pairwise(points):
        if a[0] != middle or b[0] != middle:
            colour = _SENSES[a[0] + b[0] > 2 * middle][1]
            canvas.line((middle, a[1]), a, b, (middle, b[1]), style=Style(colour, 1.6, colour, 0.2))
    canvas.line((middle, top), (middle, bottom))
    said = []
    for (_, stress), level, way in zip(stops, (top, bottom), "ns", strict=True):
        sense, colour = _SENSES[bool(stress > 0)] if stress else ("", "ink")
        said.append(f"{figures(abs(stress))} {sense}".strip())
        canvas.label((middle, level), said[-1], way, colour=colour, size=12, reach=20, rank=0)
    return f"the stress is {said[0]} at the top and {said[1]} at the bottom."


def _shear_curve(shape: Shape) -> list[tuple[float, float]]:
    """Heights from the base up, each with its Aȳ/b. In floats, since this is only for drawing."""
    depth, centroid = float(shape.depth), float(shape.centroid)
    if shape.kind == "triangle":
        return [(depth * k / 24, depth**2 * k * (24 - k) / 3 / 24**2) for k in range(25)]
    if not shape.bands:
        radii = [float(part.width) / 2 for part in shape.parts]
        turns = [math.sin(k * math.pi / 24) for k in range(-12, 13)]
        found = []
        for y in sorted({radius * turn for radius in radii for turn in turns}):
            outer, inner = [math.sqrt(max(0, r * r - y * y)) for r in (*radii, 0)][:2]
            found.append((centroid + y, (outer**2 + outer * inner + inner**2) / 3))
        return found
    found, below = [], 0.0
    for band in shape.bands:
        low, high = float(band.bottom), float(band.top)
        width = float(sum(probe(end) - probe(start) for start, end in band.runs))
        count = 2 + int(20 * (high - low) / depth)
        for height in (low + (high - low) * k / count for k in range(count + 1)):
            added = (height - low) * (centroid - (low + height) / 2)
            found.append((height, below / width + added))
        below = found[-1][1] * width
    return found


def _shear(canvas: Canvas, cut: Cut, graph: Placing, middle: float, room: float) -> str:
    stresses, shape = cut.stresses, cut.stresses.shape
    peak, greatest = cut.greatest("shear"), float(stresses.shear.value)
    start = middle - room * 0.44
    reach = (room * 0.88 - 44) * float(peak) / greatest if greatest else 0
    scale = reach / float(shape.shear_peak.ratio)
    canvas.line((start, graph.base), (start, graph.level(shape.depth)))
    if peak:
        points = [(start + ratio * scale, graph.level(h)) for h, ratio in _shear_curve(shape)]
        canvas.line(*points, style=Style("shear", 1.6, "shear", 0.2))
    for level in shape.key_levels if peak and len(shape.key_levels) < 10 else [shape.shear_peak]:
        is_peak = level is shape.shear_peak
        spot = (start + float(level.ratio) * scale, graph.level(shape.centroid - level.y))
        ways = "e" if is_peak and level.y else "se e" if level.side == "below" else "ne e"
        canvas.label(
            spot,
            figures(abs(cut.shear_stress(level))),
            f"{ways} | ne se",
            colour="shear",
            size=12,
            reach=48 if is_peak else 12,
            rank=0 if is_peak else 1,
            optional=not is_peak,
        )
    return f"The greatest shear stress is {stresses.amount(peak)}."
