"""The M/EI diagram: cut into simple shapes, and as the load on the conjugate beam."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from beamlab.drawing import beam as structure
from beamlab.drawing.figures.bending import (
    WIDTH,
    draw_hinges,
    draw_supports,
    finished,
    frame_between,
    points_of,
)
from beamlab.drawing.scales import HALF_DEPTH, Frame, figure_width
from beamlab.drawing.spread_loads import Block, draw_block
from beamlab.graphics.canvas import Canvas, shortened
from beamlab.graphics.scene import SMALL_SIZE, Scene, Style
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ZERO, Num, brief
from beamlab.model.resolved import Resolved
from beamlab.solver.compatibility import over_rigidity, stretch_at
from beamlab.solver.figures.bending import Conjugate, Slab, Slabs
from beamlab.solver.piecewise import Piecewise, piece

_STEPS = 16
_HEADING, _ROOM, _DEPTH, _LETTERS = 20, 22, 120, 20
_FEW, _DEEPER = 4, 190
_LOAD, _DIMENSION_DROP = 58, 54
_SAGGING, _HOGGING = Style("moment", 1.3, "moment", 0.12), Style("moment", 1.3, "moment", 0.3)
# With more shapes than this, a name is given only where it fits right by its centroid.
_CROWD = 10


class _Placed(NamedTuple):
    """A shape's two edges, as heights at places from its start to its end."""

    slab: Slab
    places: list[float]
    foot: list[float]
    top: list[float]


def _stacked(slabs: Sequence[Slab]) -> Iterator[_Placed]:
    """A stretch's shapes stand on one another, each on its own side of the axis."""
    for (start, end), group in groupby(slabs, key=lambda slab: (slab.start, slab.end)):
        places = [float(start) + float(end - start) * k / _STEPS for k in range(_STEPS + 1)]
        piles = {way: [0.0 for _ in places] for way in (True, False)}
        for slab in group:
            heights = [slab.height(x) for x in places]
            is_sagging = sum(heights) > 0
            foot = piles[is_sagging]
            piles[is_sagging] = [a + b for a, b in zip(foot, heights, strict=True)]
            yield _Placed(slab, places, foot, piles[is_sagging])


def _heading(canvas: Canvas, text: str, colour: str) -> None:
    text = shortened(text, canvas.scene.width - 12, SMALL_SIZE, bold=True)
    canvas.label((0, _HEADING / 2), text, "e", colour=colour, size=SMALL_SIZE, bold=True, rank=-1)


def draw_slabs(subject: Slabs, width: float | None = None) -> Scene:
    """Each shape in outline, with its name at its centroid."""
    analysis, width, placed = (
        subject.analysis,
        figure_width(width, WIDTH),
        [*_stacked(subject.slabs)],
    )
    beam = analysis.beam
    start, end = min(s.start for s in subject.slabs), max(s.end for s in subject.slabs)
    way = -1 if beam.convention.moment_side == "tension" else 1
    heights = [0.0, *(way * h for each in placed for h in (*each.foot, *each.top))]
    depth = _DEEPER if len(placed) > _FEW else _DEPTH
    scale = depth / (max(heights) - min(heights))
    frame = frame_between(start, end, width, _HEADING + _ROOM + max(heights) * scale)
    foot = _HEADING + depth + 2 * _ROOM
    description = "The diagram of moment over EI, cut into simple shapes with their centroids."
    canvas = Canvas(width, foot + 2 * _LETTERS + 6, description, decimal=beam.convention.decimal)
    canvas.part = "moment"
    _heading(canvas, subject.heading, "moment")
    canvas.line(frame.at(start), frame.at(end))
    for each in placed:
        _draw_slab(canvas, frame, way * scale, each, is_crowded=len(placed) > _CROWD)
    _label_heights(canvas, frame, way * scale, placed, beam)
    edges = sorted({x for slab in subject.slabs for x in (slab.start, slab.end)})
    structure.draw_dimensions(canvas, frame, beam, edges, foot + _LETTERS - 2 - frame.level)
    points = [point for point in analysis.points if start <= point.x <= end]
    if points:
        structure.draw_letter_row(canvas, frame, points, foot + _LETTERS + 14)
    return finished(canvas)


def _draw_slab(
    canvas: Canvas, frame: Frame, scale: float, placed: _Placed, *, is_crowded: bool
) -> None:
    slab, places, foot, top = placed
    upper = [frame.at(x, height * scale) for x, height in zip(places, top, strict=True)]
    lower = [frame.at(x, height * scale) for x, height in zip(places, foot, strict=True)]
    style = _SAGGING if sum(top) > sum(foot) else _HOGGING
    canvas.line(*upper, *reversed(lower), style=style._replace(stroke="", width=0), blocks=False)
    canvas.line(*upper, *reversed(lower), upper[0], style=Style("moment", style.width))
    index = _nearest(slab, slab.centroid)
    centre = frame.at(slab.centroid, (foot[index] + top[index]) / 2 * scale)
    canvas.circle(centre, 2, Style("", 0, "ink"))
    canvas.label(centre, "", "e w n s ne nw se sw", name=slab.name, reach=70, optional=is_crowded)


def _label_heights(
    canvas: Canvas, frame: Frame, scale: float, placed: Sequence[_Placed], beam: Resolved
) -> None:
    """Each shape's own height, unless another stands on it there."""
    labelled = set()
    for slab, _, foot, top in placed:
        for x, height in slab.tops:
            index = _nearest(slab, x)
            ends = [frame.at(x, edge[index] * scale) for edge in (foot, top)]
            is_covered = any(
                other.slab.start == slab.start
                and other.foot[index] == top[index] != other.top[index]
                for other in placed
            )
            if is_covered or (x, height) in labelled:
                continue
            labelled.add((x, height))
            # One that stands on another would seem to be the height of both, if put at its top.
            near, ways = ends[1], "n ne nw" if ends[1][1] < ends[0][1] else "s se sw"
            if foot[index]:
                canvas.line(*ends, style=Style("moment", 0.8, dashed=True))
                near, ways = (ends[0][0], (ends[0][1] + ends[1][1]) / 2), "e w"
            text = beam.written(brief(height))
            canvas.label(near, text, ways, colour="moment", reach=10, rank=2, optional=True)


def _nearest(slab: Slab, x: Num) -> int:
    """The index of a place among those at which a shape's edges are known."""
    return round(_STEPS * float(x - slab.start) / float(slab.end - slab.start))


def _load_of(subject: Conjugate) -> Piecewise:
    analysis, pieces = subject.analysis, []
    for part in analysis.moment.pieces:
        stretch = stretch_at(analysis.rigidity, part.start)
        shape = poly.scale(part.poly, subject.reference)
        pieces += [piece(*each) for each in over_rigidity(shape, part.start, part.end, stretch)]
    return Piecewise(pieces, analysis.moment.noise)


def _profile(load: Piecewise) -> list[tuple[float, float]]:
    """The load at enough places to draw it, with a corner wherever it changes sign."""
    samples, length = [], float(load.pieces[-1].end)
    for part in load.pieces:
        shape, width = tuple(map(float, part.poly)), float(part.end - part.start)
        count = math.ceil(3 * _STEPS * width / length)
        shares = (width * k / count for k in range(count + 1))
        samples += [(float(part.start) + s, float(poly.evaluate(shape, s))) for s in shares]
    profile = samples[:1]
    for (x0, w0), (x1, w1) in pairwise(samples):
        if w0 * w1 < 0:
            profile.append((x0 + (x1 - x0) * w0 / (w0 - w1), 0.0))
        profile.append((x1, w1))
    return profile


def draw_conjugate(subject: Conjugate, width: float | None = None) -> Scene:
    """The conjugate beam, with arrows that show which way its load pushes."""
    analysis, beam, width = subject.analysis, subject.analysis.beam, figure_width(width, WIDTH)
    frame = frame_between(ZERO, beam.length, width, _HEADING + _ROOM + _LOAD + HALF_DEPTH + 6)
    description = "The conjugate beam, loaded with the real beam's moment over EI."
    height = round(frame.level + _DIMENSION_DROP + _ROOM)
    canvas = Canvas(width, height, description, decimal=beam.convention.decimal)
    canvas.part, load = "beam", _load_of(subject)
    _heading(canvas, subject.heading, "load")
    way, scale = beam.convention.deflection_sign, _LOAD / (load.size or 1)
    profile = tuple((x, way * w) for x, w in _profile(load))
    block = Block(frame, profile, HALF_DEPTH + 0.5, scale, math.pi / 2)
    draw_block(canvas, block, "")
    structure.draw_bar(canvas, frame, ZERO, beam.length)
    draw_supports(canvas, frame, beam, (ZERO, beam.length), subject.supports)
    draw_hinges(canvas, [frame.at(x) for x in subject.hinges])
    points = points_of(analysis, {point.x for point in analysis.points}, subject.supports)
    heights: list[tuple[Num, Num]] = [(load.peak.x, load.peak.value)]
    heights += [(point.x, value) for point in points for value in load.sides(point.x)]
    for rank, (x, value) in enumerate(dict.fromkeys(heights)):
        if load.sign_of(value):
            near, text = block.top(float(x), float(value)), beam.written(brief(abs(value)))
            canvas.label(near, text, "n ne nw", colour="load", reach=12, optional=rank > 0)
    structure.draw_letters(canvas, frame, points)
    structure.draw_dimensions(canvas, frame, beam, [point.x for point in points], _DIMENSION_DROP)
    return finished(canvas)
