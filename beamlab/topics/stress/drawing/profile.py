"""Draws the section at a cut, beside its stresses through the depth."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import figure_width
from beamlab.drawing.section_outline import AXIS, colour_of, describe, fitted, outline
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import SMALL_SIZE, Point, Scene, Style, text_width
from beamlab.maths.numbers import Num, sign
from beamlab.model.sections.geometry import Constituent, Shape
from beamlab.topics.stress.drawing.notes import figures
from beamlab.topics.stress.solver import Cut, Profile, shear_peak

WIDTH, HEIGHT = 380, 218
_HEADING, _MIDDLE, _TALLEST, _FLATTEST = 14, 124, 132, 90
# The section's share of the width, beside one graph or two.
_SHARES = {1: 0.38, 2: 0.29}
_WORDS = {1: "tension", -1: "compression"}
_COLOURS = {1: "moment", -1: "load", 0: "ink"}
_BEYOND, _BESIDE = {"top": "n", "bottom": "s"}, {"above": "ne e", "below": "se e"}
_VALUE_ROOM, _MOST_LABELS, _CURVE_STEPS = 48, 9, 24
# The room for the sample of a line before its name, and the gap that is left in it.
_KEY_LINE, _KEY_GAP = 22, 8
MARK = Style("reaction", 1.8)


class Depthwise(NamedTuple):
    """Where the top and bottom of a section are drawn, and the y of each."""

    top: float
    bottom: float
    fibres: tuple[float, float]

    @property
    def per_y(self) -> float:
        """Pixels to a unit of y."""
        return (self.bottom - self.top) / (self.fibres[1] - self.fibres[0])

    def level(self, y: Num) -> float:
        """The picture's y for the section's."""
        return self.top + (float(y) - self.fibres[0]) * self.per_y


class _Graph(NamedTuple):
    canvas: Canvas
    cut: Cut
    depthwise: Depthwise
    left: float
    room: float


@scene_of.register
def draw(profile: Profile, width: float | None = None) -> Scene:
    """The section and its σ and τ, to the scale of the greatest anywhere in the beam."""
    canvas = Canvas(figure_width(width, WIDTH), HEIGHT)
    paint(canvas, profile, (0, 0), canvas.scene.width)
    return canvas.finish()


def paint(canvas: Canvas, profile: Profile, corner: Point, width: float) -> Depthwise:
    """Add a profile to a picture, `HEIGHT` deep from a top left corner."""
    cut, shape, (left, top) = profile.cut, profile.cut.stresses.shape, corner
    symbols = profile.symbols if shape.parts else "σ"
    column, middle, tall = width * _SHARES[len(symbols)], top + _MIDDLE, float(_TALLEST)
    canvas.band = (top, top + HEIGHT)
    if shape.has_depth:
        placing = fitted(shape, (left + column / 2, middle), (column - 16, _TALLEST))
        outline(canvas, shape, placing)
        tall = 2 * (placing.base - middle)
    upper, lower = map(float, shape.fibres.values())
    section = Depthwise(middle - tall / 2, middle + tall / 2, (upper, lower))
    # A flat section is drawn small, but its stresses need some height.
    half = max(tall, _FLATTEST) / 2
    graph = Depthwise(middle - half, middle + half, (upper, lower))

    def rule(y: Num, style: Style) -> None:
        near, far, turn = section.level(y), graph.level(y), left + column
        canvas.line((left + 2, near), (turn - 4, near), (turn + 4, far), style=style)
        canvas.guide((turn + 4, far), (left + width - 4, far), style)

    axis = cut.neutral_axis if "σ" in symbols else 0
    if axis is not None:
        rule(axis, AXIS)
        heading = "centroid" if cut.axial and axis == 0 else "neutral axis"
        # The sample of the line stands beside its name: under it, it would pass for the axis.
        words_width, key = text_width(heading, SMALL_SIZE), top + _HEADING
        start = max(left, left + (column - words_width - _KEY_LINE) / 2)
        canvas.line((start, key), (start + _KEY_LINE - _KEY_GAP, key), style=AXIS)
        centre = start + _KEY_LINE + words_width / 2
        canvas.label((centre, key), heading, "c", colour="muted", size=SMALL_SIZE)
    if profile.marked is not None:
        rule(profile.marked, MARK)
    words, room = [canvas.scene.description, describe(shape)], (width - column) / len(symbols)
    unit = f" ({cut.stresses.unit})" if cut.stresses.unit else ""
    for index, symbol in enumerate(symbols):
        start = left + column + room * index
        canvas.label((start + room / 2, top + _HEADING), unit, "c", name=(symbol, ""), size=13)
        painter = _normal if symbol == "σ" else _shear
        words += painter(_Graph(canvas, cut, graph, start, room))
    canvas.scene.description = " ".join(filter(None, words))
    canvas.band = (0, canvas.scene.height)
    return graph


def _stretches(shape: Shape, material: Constituent) -> list[tuple[Num, Num]]:
    """The top and bottom y of each run of layers that has some of a material."""
    if not shape.is_composite:
        return [(shape.fibres["top"], shape.fibres["bottom"])]
    found: list[tuple[Num, Num]] = []
    for band in reversed(shape.bands):
        if shape.width_at(band.bottom, "above", material):
            upper, lower = shape.centroid - band.top, shape.centroid - band.bottom
            if found and found[-1][1] == upper:
                upper = found.pop()[0]
            found.append((upper, lower))
    return found


def _normal(graph: _Graph) -> Iterator[str]:
    canvas, cut, depthwise = graph.canvas, graph.cut, graph.depthwise
    shape, middle = cut.stresses.shape, graph.left + graph.room / 2
    scale = graph.room * 0.4 / (float(cut.stresses.worst("max").value) or 1)

    def point(y: Num, material: Constituent) -> Point:
        return middle + float(cut.normal_stress(y, material)) * scale, depthwise.level(y)

    for material in shape.materials:
        for upper, lower in _stretches(shape, material):
            stops = [upper, lower]
            if cut.normal_stress(upper) * cut.normal_stress(lower) < 0:
                stops.insert(1, cut.neutral_axis)
            for a, b in pairwise(stops):
                if sense := sign(cut.normal_stress((a + b) / 2)):
                    colour = colour_of(material) if shape.is_composite else _COLOURS[sense]
                    first, last = point(a, material), point(b, material)
                    corners = [(middle, first[1]), first, last, (middle, last[1])]
                    canvas.line(*corners, style=Style(colour, 1.6, colour, 0.2))
    canvas.line((middle, depthwise.top), (middle, depthwise.bottom))
    for fibre in shape.outer_fibres:
        stress = cut.normal_stress(fibre.y, fibre.material)
        sense, signed = sign(stress), figures(shape, stress)
        text = f"{figures(shape, abs(stress))} {_WORDS.get(sense, '')}".strip()
        way = _BEYOND[fibre.face]
        if shape.is_composite:
            side = "e" if sense > 0 else "w"
            ways = f"{way}{side} {way} {side} | ne nw se sw"
            spot, colour = point(fibre.y, fibre.material), colour_of(fibre.material)
            is_minor = fibre.y != cut.stresses.worst("max", fibre.material).y
            canvas.label(spot, signed, ways, colour=colour, size=SMALL_SIZE, optional=is_minor)
            yield f"The {fibre.material.name} has {text} at its {fibre.face}."
        else:
            spot, colour = (middle, depthwise.level(fibre.y)), _COLOURS[sense]
            # A long formula has no room, and is in the working beside the picture.
            brief = min(signed, _WORDS.get(sense, signed), key=len)
            canvas.label(spot, text, way, colour=colour, size=13, reach=20, rank=0, shorter=brief)
            yield f"The stress is {text} at the {fibre.face}."


def _round_curve(shape: Shape) -> list[tuple[float, float]]:
    radii = [float(part.width) / 2 for part in shape.parts]
    turns = [math.sin((k / _CURVE_STEPS - 0.5) * math.pi) for k in range(_CURVE_STEPS + 1)]
    found = []
    for y in sorted({radius * turn for radius in radii for turn in turns}):
        outer, inner = [math.sqrt(max(0, r * r - y * y)) for r in (*radii, 0)][:2]
        found.append((y, (outer**2 + outer * inner + inner**2) / 3))
    return found


def _shear_curve(shape: Shape, material: Constituent) -> list[tuple[float, float]]:
    """Values of y, each with its Aȳ/b in one material. In floats, since it is only for drawing."""
    depth, centroid = float(shape.depth), float(shape.centroid)
    if shape.kind == "triangle":
        shares = [k / _CURVE_STEPS for k in range(_CURVE_STEPS + 1)]
        return [(centroid - depth * share, depth**2 * share * (1 - share) / 3) for share in shares]
    if not shape.bands:
        return _round_curve(shape)
    found, below = [], 0.0
    for band in shape.bands:
        low, high = float(band.bottom), float(band.top)
        width = float(sum(part.width_at(band.bottom, "above") for part in shape.transformed_parts))
        ratio = float(material.ratio) if shape.width_at(band.bottom, "above", material) else 0
        count = 2 + int(_CURVE_STEPS * (high - low) / depth)
        for height in (low + (high - low) * k / count for k in range(count + 1)):
            added = (height - low) * (centroid - (low + height) / 2)
            found.append((centroid - height, ratio * (below / width + added)))
        below += width * (high - low) * (centroid - (low + high) / 2)
    return found


def _shear(graph: _Graph) -> Iterator[str]:
    canvas, cut, depthwise = graph.canvas, graph.cut, graph.depthwise
    stresses, shape = cut.stresses, cut.stresses.shape
    peak, greatest = cut.greatest("shear"), float(stresses.shear.value)
    start = graph.left + graph.room * 0.06
    reach = (graph.room * 0.88 - _VALUE_ROOM) * float(peak) / (greatest or 1)
    scale = reach / float(shape.shear_peak.ratio)
    canvas.line((start, depthwise.top), (start, depthwise.bottom))
    peaks = [shear_peak(shape, material) for material in shape.materials]
    levels = peaks
    if peak and not shape.is_composite and len(shape.key_levels) <= _MOST_LABELS:
        levels = shape.key_levels
    colours = {m: colour_of(m) if shape.is_composite else "shear" for m in shape.materials}
    for material, colour in colours.items():
        if peak:
            curve = _shear_curve(shape, material)
            points = [(start + ratio * scale, depthwise.level(y)) for y, ratio in curve]
            canvas.line(*points, style=Style(colour, 1.6, colour, 0.2))
    for level in levels:
        is_peak = level is shape.shear_peak
        spot = (start + float(level.ratio) * scale, depthwise.level(level.y))
        ways = _BESIDE[level.side]
        text, colour = figures(shape, abs(cut.shear_stress(level))), colours[level.material]
        if is_peak:
            canvas.label(spot, text, "e | ne se", colour=colour, size=13, rank=0, shorter="peak")
        else:
            ways = f"{ways} | ne se"
            canvas.label(spot, text, ways, colour=colour, size=13, reach=12, optional=True)
    yield f"The greatest shear stress is {stresses.amount(peak)}."
