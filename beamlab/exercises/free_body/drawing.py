"""A free body as far as a student has drawn it."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from beamlab.drawing.scales import HALF_DEPTH
from beamlab.drawing.stack import Stack
from beamlab.graphics.scene import Scene
from beamlab.maths.numbers import Num
from beamlab.model.loads import PointLoad
from beamlab.solver.analysis import Analysis
from beamlab.solver.keypoints import KeyPoint

_REACH, _RADIUS = 30, 22


class Arrow(NamedTuple):
    """The force that a student puts in place of the load with this number, from 0."""

    load: int
    size: Num
    x: Num


def draw_attempt(
    analysis: Analysis,
    reactions: Mapping[Num, Collection[str]],
    arrows: Sequence[Arrow],
    width: float | None,
) -> Scene:
    """A support or a spread load stays in the picture until something is put in its place."""
    beam, loads, points = analysis.beam, list(analysis.beam.loads), list(analysis.points)
    for number, size, x in arrows:
        angle = getattr(loads[number], "angle", 90)
        loads[number] = PointLoad(1, 0).unchecked(value=size, at=x, angle=angle)
        if all(point.x != x for point in points):
            points.append(KeyPoint(x, "", ()))
    supports = tuple(support for support in beam.supports if not reactions.get(support.at))
    attempt = replace(beam, supports=supports, loads=tuple(loads))
    stack = Stack(attempt, points=sorted(points, key=lambda point: point.x), width=width)
    for x, parts in reactions.items():
        for part in sorted(parts):
            name = _draw_reaction(stack, analysis, x, part)
            stack.canvas.scene.description += f" Reaction {'_'.join(name)}."
    scene = stack.finish()
    scene.handles = []
    return scene


def _draw_reaction(stack: Stack, analysis: Analysis, at: Num, part: str) -> tuple[str, str]:
    """One unknown, drawn in its positive sense."""
    canvas, (x, y), letter = stack.canvas, stack.frame.at(at), analysis.letter_at(at)
    canvas.part = "reactions"
    way, outer, inner = (1, "e", "w") if at * 2 > analysis.beam.length else (-1, "w", "e")
    if part == "moment":
        middle = 90 - 90 * way
        canvas.arc_arrow((x, y), _RADIUS, (middle + 70, middle - 70), "reaction")
        name, near, ways = ("M", f"R{letter}"), (x + way * 16, y - _RADIUS), f"n n{outer} n{inner}"
    elif part == "horizontal":
        level = y if at in (0, analysis.beam.length) else y + 12
        left, right = sorted((x + way * 3, x + way * (3 + _REACH + 6)))
        canvas.arrow((left, level), (right, level), "reaction", 2.2)
        name, near, ways = ("H", letter), (x + way * (_REACH + 8), level), f"s s{outer} n"
    else:
        here = (support for support in analysis.beam.supports if support.at == at)
        angle = math.radians(float(getattr(next(here), "angle", 60)) if part == "inclined" else 90)
        tip = (x, y + HALF_DEPTH + 1)
        near = (x - _REACH * math.cos(angle), tip[1] + _REACH * math.sin(angle))
        canvas.arrow(near, tip, "reaction", 2.2)
        name, ways = ("R", letter), f"{inner} {outer} s"
    canvas.label(near, "", ways, colour="reaction", name=name, rank=0)
    return name
