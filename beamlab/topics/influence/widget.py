"""A unit load, a train or a uniform load crosses the beam and traces an influence line."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from beamlab.arguments import explains_arguments
from beamlab.display import live_figure_svg, scene_markdown
from beamlab.document.blocks import Block, Step, say
from beamlab.drawing.scales import Scales
from beamlab.errors import BeamError
from beamlab.graphics.svg import to_svg
from beamlab.maths.expression import Var
from beamlab.maths.numbers import ONE, ZERO, Num, from_float
from beamlab.model.beam import Beam
from beamlab.model.loads import UDL
from beamlab.model.supports import Pin, Roller
from beamlab.model.units import LENGTH
from beamlab.model.values import Given
from beamlab.solver.diagram import position
from beamlab.solver.solution import Solution, warn_of
from beamlab.topics.influence.drawing_trains import snapshot_stack
from beamlab.topics.influence.loads import Band, Moving, Train, read_moving
from beamlab.topics.influence.page import Page
from beamlab.topics.influence.solver import Line, Quantity, Structure
from beamlab.topics.influence.solver_trains import Crossing, Snapshot, Stand, standing
from beamlab.topics.influence.sums import Placed
from beamlab.topics.influence.working import derive
from beamlab.view.carrier import carried
from beamlab.view.controls import PRESENT, Box, Button, Menu, Tick
from beamlab.view.live import STILL_TITLE, Board, Drag, Live
from beamlab.view.pane import Piece, Shown, numbered
from beamlab.view.slider import Slider, player, round_step, snapped
from beamlab.working.explain import Working

# Where the load or the first axle is, by the side from which it comes to a jump.
_LOAD_TITLES = {
    "": "The load at x = {x}",
    "left": "The load just left of x = {x}",
    "right": "The load just right of x = {x}",
}
_AXLE_TITLES = {
    "": "Axle 1 at x = {x}",
    "left": "Axle 1 just left of x = {x}",
    "right": "Axle 1 just right of x = {x}",
}


class InfluenceExplorer(Live):
    """A load that walks across a beam. Get one from `explore_influence`."""

    def __init__(self, structure: Structure, quantity: Quantity, train: Moving | None) -> None:
        self._structure, self._is_unit_load = structure, train is None
        self._train = train or Train((ONE,), (ZERO,))
        self._take(structure.line(quantity))
        super().__init__("bl-influence bl-natural", live_figure_svg)
        self._scales, self._per_x, self._grabbed = Scales(steady=True), 1.0, 0.0
        # The exact position that the "Worst" button found, which no slider step may hold.
        self._pinned: Stand | None = None
        self._section_x = quantity.x if quantity.kind != "reaction" else structure.beam.length / 2
        self._make_controls(quantity)
        self.refresh()

    def _take(self, line: Line) -> None:
        """Find a line's equations, once for all the load's positions."""
        page = Page(self._structure)
        steps: list[Step] = []
        self._line, self._derived = line, derive(page, line, steps)
        self._steps = page.finished(steps)
        self._shape = numbered(self._steps)

    def _make_controls(self, quantity: Quantity) -> None:
        beam, reactions = self._structure.beam, self._structure.reactions
        length, unit = float(beam.length), beam.units.length
        step, read = round_step(length, 60), partial(beam.reader.read, dimension=LENGTH)
        span = (-float(self._train.offsets[-1]), length)
        label = f"Load at ({unit})" if self._is_unit_load else f"Axle 1 at ({unit})"
        if isinstance(self._train, Band):
            label = f"Left end at ({unit})"
        start = snapped(length / 4, step)
        self._load = Slider(label, start, span, self._move_load, read=read, step=step)
        self._section = Slider(
            f"Section at ({unit})",
            float(self._section_x),
            (0, length),
            self._move_section,
            read=partial(position, beam),
            step=step,
        )
        lines = {
            f"Shear {beam.convention.shear_symbol}": "shear",
            f"Moment {beam.convention.moment_symbol}": "moment",
            **{f"Reaction {name}": name for name in reactions},
        }
        chosen = next((name for name in reactions if reactions[name] == quantity), quantity.kind)
        self._menu = Menu("Line for", lines, chosen)
        self._side = Menu("Section", {"just right": "right", "just left": "left"}, quantity.side)
        self._whole = Tick("Whole line")

    def _exact(self, value: float) -> Num:
        """A slider's value as a position. On a beam in letters, it is a share of the length."""
        beam = self._structure.beam
        marks = [*(point.x for point in self._structure.points), self._section_x]
        near = [x for x in marks if abs(float(x) - value) < 1e-8 * float(beam.length)]
        if near:
            return near[0]
        if not beam.reader.symbols:
            return beam.reader.lift(from_float(value))
        return beam.length * Fraction(value / float(beam.length)).limit_denominator(200)

    def _move_load(self, _: float) -> None:
        self._pinned = None

    def _move_section(self, value: float) -> None:
        self._section_x = min(self._exact(value), self._structure.beam.length)

    def _go_to_worst(self) -> None:
        quantity = self._current_line().quantity
        self._pinned = Crossing(self._structure, [self._train], "", quantity).peak
        self._load.show(float(self._pinned.place))
        self._whole.value = True

    def _current_line(self) -> Line:
        structure, choice = self._structure, self._menu.value
        quantity = structure.reactions.get(choice) or structure.section(
            choice, self._section_x, self._side.value
        )
        if quantity != self._line.quantity:
            self._take(structure.line(quantity))
            self._pinned = None
        return self._line

    def _snapshot(self, whole: bool) -> Snapshot:
        line = self._current_line()
        stand = self._pinned or standing(line, self._train, self._exact(self._load.value))
        return Snapshot(line, stand, self._is_unit_load, whole)

    def _now_step(self, snapshot: Snapshot) -> Step:
        line, stand, beam = snapshot.line, snapshot.stand, self._structure.beam
        side = stand.nudge if self._is_on_jump(snapshot) else ""
        # A copy, which has not yet worked out any ordinate.
        page, derived = Page(self._structure), replace(self._derived)
        x, template = beam.amount(stand.place, LENGTH), _AXLE_TITLES[side]
        lines: list[Block]
        if not self._is_unit_load:
            lines = Placed(page, stand, 0).value_lines(derived, Var(*line.name))
        elif 0 <= stand.place <= beam.length:
            lines = [say("Put its position into the equation of the line:")]
            lines.append(derived.ordinate(stand.place, stand.nudge))
        else:
            lines = [say("It is off the beam, so it does nothing.")]
        if self._is_unit_load:
            template = _LOAD_TITLES[side]
        elif isinstance(stand.train, Band):
            template = "The load's left end at x = {x}"
        return page.finished([Step(template.format(x=x), lines)])[0]

    def _is_on_jump(self, snapshot: Snapshot) -> bool:
        line, stand = snapshot.line, snapshot.stand
        return bool(standing(line, stand.train, stand.place).value != stand.value)

    def picture(self) -> str:
        self._showing = self._snapshot(self._whole.value)
        stack = snapshot_stack(self._showing, self._scales, self.screen.width)
        scene, self._per_x = stack.finish(), stack.frame.per_x
        scene.handles = [
            handle._replace(label=_handle_label(handle.key))
            for handle in scene.handles
            if handle.key == "section" or handle.key.endswith((".at", ".both"))
        ]
        return to_svg(scene, live=True)

    def pane(self, count: int | None) -> Sequence[Piece]:
        return [Shown(self._now_step(self._showing)), *self._shape]

    def warnings(self) -> Sequence[str]:
        return self._structure.warnings

    def board(self) -> Board:
        beam, quantity = self._structure.beam, self._line.quantity
        inner = [support.at for support in beam.supports if 0 < support.at < beam.length]
        self._section.disabled = quantity.kind == "reaction"
        self._side.disabled = self._section.disabled or quantity.x not in inner
        worst = Button("Worst position", self._go_to_worst, "Go to the largest value")
        return Board(
            toolbar=[
                Box("bl-row", [player(self._load, "Walk the load across"), worst, self._whole]),
                self._menu,
                self._side,
                Box("bl-row bl-last", [PRESENT]),
            ],
            controls=[Box("bl-sliders", [self._load, self._section])],
        )

    def dragged(self, drag: Drag) -> None:
        slider = self._section if drag.handle == "section" else self._load
        if drag.is_new:
            self._grabbed = slider.value
        shift = drag.dx / self._per_x
        if drag.key:
            shift = sum(drag.key) * slider.step
        slider.move_to(self._grabbed + shift)

    def still(self) -> str:
        snapshot = self._snapshot(whole=True)
        picture = scene_markdown(snapshot_stack(snapshot).finish(), STILL_TITLE)
        steps = [*self._steps, self._now_step(snapshot)]
        return f"{picture}\n\n{Working(steps).to_markdown()}"


def _handle_label(key: str) -> str:
    return "Move the section" if key == "section" else "Move the load"


@explains_arguments
def explore_influence(
    beam: Beam | Solution | None = None,
    quantity: str = "M",
    at: Given | None = None,
    *,
    side: str = "right",
    axles: Given | Iterable[Given] | UDL | None = None,
    spacing: Given | Iterable[Given] | None = None,
) -> InfluenceExplorer:
    """A unit load walks across the beam and traces the influence line of a quantity.

    Args:
        beam: The beam or its solution; its own loads play no part. By default, one that overhangs.
        quantity: "M" (the default), "V", or a reaction such as "R_A".
        at: The section's position, in the beam's unit of length. By default, the middle of the
            longest span.
        side: "right" (the default) or "left" of a support that is at the section.
        axles: The loads of a train, in the beam's unit of force, or a `UDL` as for
            `moving_loads`, to cross in place of the unit load. By default there is none.
        spacing: The distance between its axles, in the beam's unit of length: one, or a list.

    Example:
        >>> span = bl.Beam.simply_supported(10)
        >>> crossing = bl.explore_influence(span, "V", at=4, axles=[40, 60], spacing=3)
    """
    if beam is None:
        beam = Beam(10, [Pin(0), Roller(8)])
    structure = Structure(beam)
    warn_of(beam)
    if axles is None and spacing is not None:
        raise BeamError("There is a spacing but no train. Give its loads too: axles=[40, 60].")
    train = None if axles is None else read_moving(structure.beam, axles, spacing)
    if (kind := structure.kind_of(quantity)) and at is None:
        start, end = max(structure.spans, key=lambda span: span[1] - span[0])
        traced = structure.section(kind, (start + end) / 2)
    else:
        traced = structure.quantity(quantity, at, side)
    return carried(InfluenceExplorer(structure, traced, train))
