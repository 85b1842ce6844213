"""Shape a shear diagram by hand, and the loads and the bending moment follow."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from beamlab.arguments import explains_arguments
from beamlab.display import scene_markdown
from beamlab.document.formats import step_html
from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import Scales
from beamlab.drawing.stack import Stack
from beamlab.errors import BeamError
from beamlab.graphics.scene import Handle, Style
from beamlab.graphics.svg import to_svg
from beamlab.maths.numbers import from_float, plain
from beamlab.model.beam import Beam
from beamlab.model.conventions import Convention
from beamlab.model.units import FORCE, LENGTH
from beamlab.model.values import Value
from beamlab.topics.from_shear.corners import corners_of
from beamlab.topics.from_shear.draft import Shape
from beamlab.topics.from_shear.solver import Reading, read_shear
from beamlab.topics.from_shear.working import reading_steps
from beamlab.view.live import STILL_TITLE, Drag, LiveWidget
from beamlab.view.slider import Slider, round_step
from beamlab.working.explain import Working

_START = ((0, 10), (6, 5.5), (6, -1.5), (16, -9), (16, 3), (18, 3))
_HOW = (
    "<p>Drag a dot, or tab to it and use the arrow keys. Filled dots are the two sides of a "
    "corner; a ring bends its stretch.</p>"
)
_SHIFT = {"left": -5, "right": 5, "middle": 0}


class ShearSketch(LiveWidget):
    """A shear diagram with handles. Get one from `explore_shear`."""

    def __init__(self, start: Reading, places: list[Fraction]) -> None:
        self._start, self._places = start, places
        self._reset_shape()
        super().__init__("bl-explorer", "bl-shear-sketch")
        beam = start.analysis.beam
        self._x_step = from_float(round_step(float(beam.length), 30))
        self._shear_step = from_float(round_step(start.analysis.shear.size, 16))
        self._blame = self.dropdown("Unbalanced areas mean", ["a couple", "a wall"])
        self._couple = Slider(
            self,
            f"Couple at ({beam.unit(LENGTH)})",
            0,
            (0, float(beam.length)),
            lambda _: None,
            read=lambda text: beam.reader.read(text, LENGTH),
        )
        self.toolbar.children = [
            self.button("Add corner", self._add, "Split the stretch that was moved last"),
            self.button("Remove corner", self._remove, "Remove the corner that was moved last"),
            self.button("Balance areas", self._balance, "Change the reactions until they balance"),
            self.button("Reset", self._reset),
            self._blame,
        ]
        self.controls.children = [self._couple]
        with self.change():
            self._reset()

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
        couples = [load.at for load in beam.loads if load.TYPE == "couple"]  # type: ignore[attr-defined]
        has_wall = any(support.TYPE == "fixed" for support in beam.supports)
        self._blame.value = "a wall" if has_wall and not couples else "a couple"
        self._couple.show(float(couples[0] if couples else beam.length / 2))

    def _read(self) -> Reading:
        beam, by_wall = self._start.solution.beam, self._blame.value == "a wall"
        supports = [support.unchecked(at=station.x) for support, station in self._supports]
        if by_wall and not any(support.TYPE == "fixed" for support in supports):
            supports = []
        return read_shear(
            self._shape.corners(),
            supports or None,
            None if by_wall else self._couple.value,
            units=beam.units,
            convention=beam.convention,
        )

    @property
    def beam(self) -> Beam:
        """The beam that the diagram now describes."""
        return self._read().solution.beam

    @property
    def points(self) -> list[tuple[Any, ...]]:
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

    def render(self) -> tuple[str, list[str]]:
        reading = self._read()
        analysis, amount = reading.analysis, reading.analysis.beam.amount
        has_couple = reading.imbalance and self._blame.value == "a couple"
        self._couple.layout.visibility = "visible" if has_couple else "hidden"
        stack = Stack(analysis.beam, analysis, diagrams=["shear", "moment"], scales=self._scales)
        canvas, self._panel = stack.canvas, stack.panels["shear"]
        canvas.part, canvas.scene.handles = "beam", []
        for index, side, at, shear in self._dots():
            x, y = self._panel.point(at, shear)
            station = self._shape.stations[index]
            # Two sides that meet are drawn apart, so that either can be picked up.
            is_inner = 0 < index < len(self._shape.stations) - 1
            x += _SHIFT[side] if is_inner and station.left == station.right else 0
            fill = "paper" if side == "middle" else "shear"
            canvas.circle((x, y), 3.5 if side == "middle" else 4.5, Style("shear", 1.5, fill))
            where = "at" if side == "middle" else f"just {side} of"
            label = f"Shear {where} {amount(at, LENGTH)}: {amount(shear, FORCE)}"
            box, cursor = (x - 7, y - 9, x + 7, y + 9), "ns-resize" if side == "middle" else "move"
            canvas.scene.handles.append(Handle(f"{index}.{side}", box, cursor, label))
        steps = reading_steps(reading, figures=False)
        pane = [_HOW, *(step_html(step, number) for number, step in enumerate(steps, 1))]
        return to_svg(stack.finish(), live=True), pane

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
            station.bulge *= abs(station.bulge) > self._shear_step / 2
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
    return ((value // step if count > 0 else -(-value // step)) + count) * step


@explains_arguments
def explore_shear(
    points: Iterable[Sequence[Value]] | None = None,
    supports: Iterable[Any] | None = None,
    *,
    couple_at: Value = None,
    units: str = "kN-m",
    convention: str | Convention | None = None,
) -> ShearSketch:
    """Drag the corners of a shear diagram, and watch the loads and the bending moment follow.

    The arguments are those of `from_shear`. With no `points`, it starts from an overhanging beam.
    """
    corners = corners_of(_START if points is None else points)
    start = read_shear(corners, supports, couple_at, units=units, convention=convention)
    beam = start.analysis.beam
    places = {beam.reader.read(corner.x, LENGTH) for corner in corners}
    return ShearSketch(start, sorted({Fraction(0), *places, *(s.at for s in beam.supports)}))
