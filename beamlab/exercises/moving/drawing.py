"""A moving-load problem as it is set: the bare beam and its section, and the train apart."""

from itertools import pairwise

from beamlab.drawing.stack import Stack
from beamlab.exercises.drawing import below
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Scene, Style
from beamlab.model.resolved import Resolved
from beamlab.model.units import FORCE, INTENSITY, LENGTH
from beamlab.topics.influence.loads import Band, Train
from beamlab.topics.influence.solver import Line, Structure
from beamlab.topics.influence.solver_trains import Crossing

_HEIGHT, _ARROW, _WHEEL = 112, 36, 6
_GAP_WIDTH, _SIDE = 90, 50
_BAND_DEPTH, _BAND_GAPS = 26, 9
_THIN = Style("muted", 0.9)


def draw_given(
    structure: Structure,
    line: Line | None,
    crossing: Crossing | None,
    title: str | None,
    width: float | None,
) -> Scene:
    """The train is not on the beam, since where it should stand is the question."""
    points = structure.points_with(line.quantity.x) if line else structure.points
    stack = Stack(structure.beam, title=title, points=points, width=width)
    if line and line.quantity.kind != "reaction":
        stack.canvas.part, (x, y) = "beam cut", stack.frame.at(line.quantity.x)
        stack.canvas.line((x, y - 22), (x, y + 4), style=Style(line.quantity.kind, 2, dashed=True))
        stack.canvas.label((x, y - 22), "section", "n ne nw", colour=line.quantity.kind)
    scene = stack.finish()
    if not crossing:
        return scene
    canvas = below(scene, _HEIGHT)
    canvas.part, canvas.band = "train", (scene.height, scene.height + _HEIGHT)
    load, level = crossing.trains[0], scene.height + 72
    canvas.label((4, level - 60), "Moving load", "e", bold=True, optional=True)
    if isinstance(load, Band):
        _draw_band(canvas, structure.beam, load, level)
    else:
        _draw_train(canvas, structure.beam, load, level)
    return canvas.finish()


def _draw_band(canvas: Canvas, beam: Resolved, band: Band, level: float) -> None:
    middle, top = canvas.scene.width / 2, level - _BAND_DEPTH
    left, right = middle - _GAP_WIDTH, middle + _GAP_WIDTH
    places = [left + (right - left) * k / _BAND_GAPS for k in range(_BAND_GAPS + 1)]
    canvas.arrows([((x, top), (x, level)) for x in places], "load", 1.3)
    canvas.line((left, top), (right, top), style=Style("load", 1.6))
    size = beam.amount(band.intensity, INTENSITY)
    canvas.label((middle, top), size, "n", colour="load", rank=0)
    length = "longer than the beam" if band.is_long else beam.amount(band.length, LENGTH)
    foot = level + _WHEEL + 4
    ticks = [((x, foot - 4), (x, foot + 4)) for x in (left, right)]
    canvas.path([((left, foot), (right, foot)), *ticks], _THIN)
    canvas.label((middle, foot), length, "s", colour="muted")
    canvas.scene.description += f" Moving load: {size}, {length}."


def _draw_train(canvas: Canvas, beam: Resolved, train: Train, level: float) -> None:
    width, reach = canvas.scene.width, float(train.offsets[-1])
    run = min(_GAP_WIDTH * (len(train.weights) - 1), width - 2 * _SIDE)
    places = [(width - run) / 2 + run * float(offset) / (reach or 1) for offset in train.offsets]
    for x, weight in zip(places, train.weights, strict=True):
        top = (x, level - _WHEEL - _ARROW)
        canvas.arrow(top, (x, level - _WHEEL - 1), "load", 2.4)
        canvas.circle((x, level), _WHEEL, Style("ink", 1.4, "paper"))
        canvas.label(top, beam.amount(weight, FORCE), "n ne nw", colour="load", rank=0)
    foot = level + _WHEEL + 8
    for (left, right), (a, b) in zip(pairwise(places), pairwise(train.offsets), strict=True):
        ticks = [((x, foot - 4), (x, foot + 4)) for x in (left, right)]
        canvas.path([((left, foot), (right, foot)), *ticks], _THIN)
        canvas.label(((left + right) / 2, foot), beam.amount(b - a, LENGTH), "s", colour="muted")
    loads = ", ".join(beam.amount(weight, FORCE) for weight in train.weights)
    canvas.scene.description += f" Moving load: {loads}."
