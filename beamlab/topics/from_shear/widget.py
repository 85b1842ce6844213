"""Shape a shear diagram by hand, and the loads and the bending moment follow."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from beamlab.arguments import explains_arguments
from beamlab.display import live_figure_svg, scene_markdown
from beamlab.drawing.panels import Panel
from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import Scales
from beamlab.drawing.stack import Stack
from beamlab.errors import BeamError
from beamlab.graphics.scene import Handle, Style
from beamlab.graphics.svg import to_svg
from beamlab.maths.numbers import from_float, plain
from beamlab.model.beam import Beam
from beamlab.model.conventions import Convention
from beamlab.model.loads import Couple
from beamlab.model.supports import Support
from beamlab.model.units import FORCE, LENGTH
from beamlab.model.values import Given
from beamlab.topics.from_shear.corners import corners_of
from beamlab.topics.from_shear.draft import Shape
from beamlab.topics.from_shear.solver import Reading, read_shear
from beamlab.topics.from_shear.working import reading_steps
from beamlab.view.carrier import carried
from beamlab.view.controls import PRESENT, Box, Button, Menu, as_options
from beamlab.view.live import STILL_TITLE, Board, Drag, Live
from beamlab.view.pane import Piece, numbered
from beamlab.view.slider import Slider, round_step
from beamlab.working.explain import Working

_START = ((0, 10), (6, 5.5), (6, -1.5), (16, -9), (16, 3), (18, 3))
_HOW = (
    '<p class="bl-aside">Drag a dot, or tab to it and use the arrow keys. Filled dots are the two '
    "sides of a corner; a ring bends its stretch.</p>"
)
_SIDEWAYS = {"left": -1, "right": 1, "middle": 0}
_APART = 5
_HALF_TARGET = 12
_LABELS = {
    "left": "Shear just left of {x}: {shear}",
    "right": "Shear just right of {x}: {shear}",
    "middle": "Shear at {x}: {shear}",
}


class ShearSketch(Live):
    """A shear diagram with handles. Get one from `explore_shear`."""

    WATCHED = ("beam", "points")

    def __init__(self, start: Reading, places: list[Fraction]) -> None:
        super().__init__("bl-explorer bl-shear-sketch", live_figure_svg)
        self._start, self._places = start, places
        beam = start.analysis.beam
        self._x_step = from_float(round_step(float(beam.length), 30))
        self._shear_step = from_float(round_step(start.analysis.shear.size, 16))
        self._blame = Menu("Unbalanced areas mean", as_options(["a couple", "a wall"]), "a couple")
        self._couple = Slider(
            f"Couple at ({beam.unit(LENGTH)})",
            0,
            (0, float(beam.length)),
            read=lambda text: beam.reader.read(text, LENGTH),
        )
        self._last_read: tuple[object, Reading] = None, start
        self._reset()
        self.refresh()

    def _reset_shape(self) -> None:
        start = self._start
        self._shape = Shape(start.analysis.shear, self._places)
        by_place = {station.x: station for station in self._shape.stations}
        given = () if start.proposed else start.analysis.beam.supports
        # A support that was asked for stays with its corner.
        self._supports = [(support, by_place[support.at]) for support in given]
        self._scales = Scales(steady=True)
        self._last: tuple[int, str] | None = None

    def _reset(self) -> None:
        self._reset_shape()
        beam = self._start.analysis.beam
        couples = [load.at for load in beam.loads if isinstance(load, Couple)]
        has_wall = any(support.TYPE == "fixed" for support in beam.supports)
        self._blame.value = "a wall" if has_wall and not couples else "a couple"
        self._couple.show(float(couples[0] if couples else beam.length / 2))

    def _read(self) -> Reading:
        beam, by_wall = self._start.solution.beam, self._blame.value == "a wall"
        supports = [support.unchecked(at=station.x) for support, station in self._supports]
        if by_wall and not any(support.TYPE == "fixed" for support in supports):
            supports = []
        corners, couple_at = self._shape.corners(), None if by_wall else self._couple.value
        given = corners, supports, couple_at
        if given != self._last_read[0]:
            keys = {"units": beam.units, "convention": beam.convention}
            self._last_read = given, read_shear(corners, supports or None, couple_at, **keys)
        return self._last_read[1]

    @property
    def beam(self) -> Beam:
        """The beam that the diagram now describes."""
        return self._read().solution.beam

    @property
    def points(self) -> list[tuple[float | Fraction, ...]]:
        """The corners of the diagram, as `from_shear` takes them."""
        return [tuple(map(plain, corner)) for corner in self._shape.corners()]

    def _add(self) -> None:
        stations = self._shape.stations
        index = max(range(1, len(stations)), key=lambda k: stations[k].x - stations[k - 1].x)
        if self._last:
            index = self._last[0] + (self._last[1] == "right")
        self._shape.split(index)
        self._last = index, "left"

    def _remove(self) -> None:
        index = self._last[0] if self._last else 0
        if any(station is self._shape.stations[index] for _, station in self._supports if index):
            raise BeamError("That corner has a support, so it stays. Move another one first.")
        self._shape.remove(index)
        self._last = None

    def _balance(self) -> None:
        reading = self._read()
        held = sorted(support.at for support in reading.analysis.beam.supports)
        start, *_, end = held if len(held) > 1 else [station.x for station in self._shape.stations]
        sign = reading.analysis.beam.convention.shear_sign
        self._shape.lift(start, end, -sign * reading.imbalance / (end - start))

    def _dots(self) -> Iterator[tuple[int, str, Fraction, Fraction]]:
        stations = self._shape.stations
        for index, station in enumerate(stations):
            if index:
                yield index, "middle", *self._shape.middle(index)
                yield index, "left", station.x, station.left
            if station is not stations[-1]:
                yield index, "right", station.x, station.right

    def picture(self) -> str:
        analysis, screen = self._read().analysis, self.screen
        stack = Stack(
            analysis.beam,
            analysis,
            diagrams=["shear", "moment"],
            scales=self._scales,
            width=screen.width,
            height=screen.height,
            phone=screen.is_phone,
        )
        self._panel: Panel = stack.panels["shear"]
        stack.canvas.part, stack.canvas.scene.handles = "beam", []
        for dot in self._dots():
            self._draw_dot(stack, *dot)
        return to_svg(stack.finish(), live=True)

    def _draw_dot(self, stack: Stack, index: int, side: str, at: Fraction, shear: Fraction) -> None:
        (x, y), station = self._panel.point(at, shear), self._shape.stations[index]
        target, amount = x, stack.beam.amount
        if 0 < index < len(self._shape.stations) - 1:
            # The two sides of a corner may be close, and either must be easy to pick up.
            target += _SIDEWAYS[side] * (_HALF_TARGET - 2)
            if station.left == station.right:
                x += _SIDEWAYS[side] * _APART
        radius, fill, cursor = 4.5, "shear", "move"
        if side == "middle":
            radius, fill, cursor = 3.5, "paper", "ns-resize"
        stack.canvas.circle((x, y), radius, Style("shear", 1.5, fill))
        label = _LABELS[side].format(x=amount(at, LENGTH), shear=amount(shear, FORCE))
        box = (target - _HALF_TARGET, y - _HALF_TARGET, target + _HALF_TARGET, y + _HALF_TARGET)
        stack.canvas.scene.handles.append(Handle(f"{index}.{side}", box, cursor, label))

    def pane(self, count: int | None) -> Sequence[Piece]:
        return [_HOW, *numbered(reading_steps(self._read(), figures=False))]

    def board(self) -> Board:
        buttons = [
            Button("Add corner", self._add, "Split the stretch that was moved last"),
            Button("Remove corner", self._remove, "Remove the corner that was moved last"),
            Button("Balance areas", self._balance, "Change the reactions until they balance"),
            Button("Reset", self._reset),
        ]
        self._couple.disabled = self._blame.value == "a wall" or not self._last_read[1].imbalance
        return Board(
            toolbar=[Box("bl-row", buttons), Box("bl-row bl-last", [PRESENT])],
            controls=[Box("bl-item", [self._blame, Box("bl-sliders", [self._couple])])],
        )

    def selected(self, handle: str) -> None:
        number, side = handle.split(".")
        self._last = int(number), side

    def dragged(self, drag: Drag) -> None:
        number, side = drag.handle.split(".")
        index, shape = int(number), self._shape
        if drag.is_new:
            place = next(dot[2:] for dot in self._dots() if dot[:2] == (index, side))
            # The scale may change under a drag, so the whole gesture uses the first one.
            self._grip, self._last = (*place, self._panel), (index, side)
        x, shear, panel = self._grip
        right, up = drag.key or (
            round(drag.dx / panel.frame.per_x / self._x_step),
            round(drag.dy / panel.per_value / self._shear_step),
        )
        station, shear = shape.stations[index], _stepped(shear, up, self._shear_step)
        if side == "middle":
            station.bulge += shear - shape.middle(index)[1]
            # A chord's middle need not lie on a step, so let a nearly straight stretch snap to it.
            if abs(station.bulge) <= self._shear_step / 2:
                station.bulge = Fraction(0)
        else:
            setattr(station, side, shear)
            way = 1 if right > 0 else -1
            for count in range(0, right + way, way):
                shape.slide(index, _stepped(x, count, self._x_step))

    def still(self) -> str:
        try:
            reading = self._read()
        except BeamError:
            reading = self._start
        picture = scene_markdown(scene_of(reading.solution), STILL_TITLE)
        return f"{picture}\n\n{Working(reading_steps(reading, figures=False)).to_markdown()}"


def _stepped(value: Fraction, count: int, step: Fraction) -> Fraction:
    """So many round steps from a value, which need not be round itself."""
    if not count:
        return value
    if count > 0:
        return (math.floor(value / step) + count) * step
    return (math.ceil(value / step) + count) * step


@explains_arguments
def explore_shear(
    points: Iterable[Sequence[Given]] | None = None,
    supports: Iterable[Given | Support] | None = None,
    *,
    couple_at: Given | None = None,
    units: str = "kN-m",
    convention: str | Convention | None = None,
) -> ShearSketch:
    """Drag the corners of a shear diagram, and watch the loads and the bending moment follow.

    Args:
        points: The diagram's corners from left to right, each (x, shear) in `units`, as for
            `from_shear`. By default, those of an overhanging beam.
        supports: The supports, or their positions. By default they are read from the diagram.
        couple_at: Where a couple acts if the areas do not balance, in the unit of length. By
            default, a wall takes it.
        units: The force and length units, "kN-m" by default.
        convention: The signs that the diagram follows: a `Convention` or its name. By default,
            upward forces on the left are positive.

    Example:
        >>> sketch = bl.explore_shear([(0, 6), (2, 6), (2, -3), (6, -3)])
        >>> sketch.beam.loads
        (PointLoad(9, at=2),)
    """
    corners = corners_of(_START if points is None else points)
    start = read_shear(corners, supports, couple_at, units=units, convention=convention)
    beam = start.analysis.beam
    places = {beam.reader.read(corner.x, LENGTH) for corner in corners}
    places |= {Fraction(0), *(support.at for support in beam.supports)}
    return carried(ShearSketch(start, sorted(places)))
