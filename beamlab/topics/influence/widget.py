"""A unit load, or a train of axles, walks across the beam and traces an influence line."""

from fractions import Fraction
from functools import partial

import ipywidgets as widgets

from beamlab.arguments import explains_arguments
from beamlab.display import scene_markdown
from beamlab.document.blocks import Step
from beamlab.document.formats import step_html
from beamlab.drawing.scales import Scales
from beamlab.errors import BeamError
from beamlab.graphics.svg import to_svg
from beamlab.maths.numbers import ONE, ZERO, Num, from_float
from beamlab.model.beam import Beam
from beamlab.model.supports import Pin, Roller
from beamlab.model.units import LENGTH
from beamlab.model.values import Value
from beamlab.solver.diagram import position
from beamlab.solver.solution import Solution
from beamlab.topics.influence.drawing_trains import snapshot_stack
from beamlab.topics.influence.solver import Line, Quantity, Structure, section_kind
from beamlab.topics.influence.solver_trains import (
    Crossing,
    Snapshot,
    Stand,
    Train,
    read_train,
    standing,
)
from beamlab.topics.influence.working import shape_steps, unit_load_lines
from beamlab.topics.influence.working_trains import sum_lines
from beamlab.view.live import STILL_TITLE, Drag, LiveWidget, box
from beamlab.view.slider import Slider, round_step, snapped
from beamlab.working.explain import Working

_FRAME_MS = 90


class InfluenceExplorer(LiveWidget):
    """A load that walks across a beam. Get one from `explore_influence`."""

    def __init__(self, structure: Structure, quantity: Quantity, train: Train | None) -> None:
        self._structure, self._is_unit_load = structure, train is None
        self._train = train or Train((ONE,), (ZERO,))
        self._line = structure.line(quantity)
        self._shape: list[str] = []
        super().__init__("bl-influence")
        self._scales, self._per_x, self._grabbed = Scales(steady=True), 1.0, 0.0
        # The exact position that the "Worst" button found, which no slider step may hold.
        self._pinned: Stand | None = None
        self._section_x = quantity.x if quantity.kind != "reaction" else structure.beam.length / 2
        self._make_controls(quantity)

    def _make_controls(self, quantity: Quantity) -> None:
        beam, reactions = self._structure.beam, self._structure.reactions
        length, unit = float(beam.length), beam.units.length
        step, read = round_step(length, 60), partial(beam.reader.read, dimension=LENGTH)
        span = (-float(self._train.offsets[-1]), length)
        label = f"{'Load' if self._is_unit_load else 'Axle 1'} at ({unit})"
        start = snapped(length / 4, step)
        self._load = Slider(self, label, start, span, self._move_load, read=read, step=step)
        self._section = Slider(
            self,
            f"Section at ({unit})",
            float(self._section_x),
            (0, length),
            self._move_section,
            read=partial(position, beam),
            step=step,
        )
        sections = [(f"Shear {beam.convention.shear_symbol}", "shear"), ("Moment M", "moment")]
        named = [(f"Reaction {name}", name) for name in reactions]
        self._menu = self.dropdown("Line for", [*sections, *named])
        self._side = self.dropdown("Section", [("just right", "right"), ("just left", "left")])
        self._whole = self.checkbox("Whole line", False)
        frames = round((self._load.slider.max - self._load.slider.min) / step)
        self._play = widgets.Play(0, max=frames, interval=_FRAME_MS, show_repeat=False)
        self._play.tooltip = "Walk the load across"
        self._play.observe(self.handler(self._walk), "value")
        worst = self.button("Worst position", self._go_to_worst, "Go to the largest value")
        self.toolbar.children = [self._play, worst, self._whole, self._menu, self._side]
        self.controls.children = [box("bl-sliders", [self._load, self._section])]
        with self.change():
            names = [name for name, found in reactions.items() if found == quantity]
            self._menu.value, self._side.value = (*names, quantity.kind)[0], quantity.side

    def _exact(self, value: float) -> Num:
        """A slider's value as a position. On a beam in letters, it is a share of the length."""
        beam = self._structure.beam
        marks = [*(point.x for point in self._structure.points), self._section_x]
        near = [x for x in marks if abs(float(x) - value) < 1e-8 * float(beam.length)]
        if near or not beam.reader.symbols:
            return near[0] if near else beam.reader.lift(from_float(value))
        return beam.length * Fraction(value / float(beam.length)).limit_denominator(200)

    def _move_load(self, _: float) -> None:
        self._pinned = None

    def _move_section(self, value: float) -> None:
        self._section_x = min(self._exact(value), self._structure.beam.length)

    def _walk(self, frame: int) -> None:
        self._load.move_to(self._load.slider.min + frame * self._load.step)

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
            self._line, self._shape, self._pinned = structure.line(quantity), [], None
        return self._line

    def _snapshot(self, whole: bool) -> Snapshot:
        line = self._current_line()
        stand = self._pinned or standing(line, self._train, self._exact(self._load.value))
        return Snapshot(line, stand, self._is_unit_load, whole)

    def _now_step(self, snapshot: Snapshot) -> Step:
        line, stand, beam = snapshot.line, snapshot.stand, self._structure.beam
        where = f"{f'just {stand.nudge} of' if self._is_on_jump(snapshot) else 'at'} x = "
        where += beam.amount(stand.place, LENGTH)
        if not self._is_unit_load:
            return Step(f"Axle 1 {where}", sum_lines(line, stand))
        if not 0 <= stand.place <= beam.length:
            return Step(f"The load {where}", ["It is off the beam, so it does nothing."])
        return Step(f"The load {where}", unit_load_lines(line, stand.place, stand.nudge))

    def _is_on_jump(self, snapshot: Snapshot) -> bool:
        line, stand = snapshot.line, snapshot.stand
        return bool(standing(line, stand.train, stand.place).value != stand.value)

    def render(self) -> tuple[str, list[str]]:
        snapshot = self._snapshot(self._whole.value)
        line, beam = snapshot.line, self._structure.beam
        is_section = line.quantity.kind != "reaction"
        self._section.slider.disabled = self._section.entry.disabled = not is_section
        inner = [support.at for support in beam.supports if 0 < support.at < beam.length]
        self._side.disabled = not (is_section and line.quantity.x in inner)
        stack = snapshot_stack(snapshot, self._scales)
        scene, self._per_x = stack.finish(), stack.frame.per_x
        scene.handles = [h for h in scene.handles if h.key == "section" or h.key.endswith(".at")]
        if not self._shape:
            steps = shape_steps(line, figure=False)
            self._shape = [step_html(step, number) for number, step in enumerate(steps, 1)]
        return to_svg(scene, live=True), [step_html(self._now_step(snapshot)), *self._shape]

    def dragged(self, drag: Drag) -> None:
        slider = self._section if drag.handle == "section" else self._load
        self._grabbed = slider.value if drag.is_new else self._grabbed
        slider.move_to(
            self._grabbed + (drag.key[0] * slider.step if drag.key else drag.dx / self._per_x)
        )

    def still(self) -> str:
        snapshot = self._snapshot(whole=True)
        picture = scene_markdown(snapshot_stack(snapshot).finish(), STILL_TITLE)
        steps = [*shape_steps(snapshot.line, figure=False), self._now_step(snapshot)]
        return f"{picture}\n\n{Working(steps).to_markdown()}"


@explains_arguments
def explore_influence(
    beam: Beam | Solution | None = None,
    quantity: str = "M",
    at: Value = None,
    *,
    side: str = "right",
    axles: Value = None,
    spacing: Value = None,
) -> InfluenceExplorer:
    """A unit load walks across the beam and traces the influence line of a quantity.

    The arguments are those of `influence`; with no `at`, the section starts in the middle of the
    longest span. Give `axles` and `spacing` to have a train cross instead.
    """
    if beam is None:
        beam = Beam(10, [Pin(0), Roller(8)])
    structure = Structure(beam)
    if axles is None and spacing is not None:
        raise BeamError("There is a spacing but no train. Give its loads too: axles=[40, 60].")
    train = None if axles is None else read_train(structure.beam, axles, spacing)
    if (kind := section_kind(quantity)) and at is None:
        start, end = max(structure.spans, key=lambda span: span[1] - span[0])
        return InfluenceExplorer(structure, structure.section(kind, (start + end) / 2), train)
    return InfluenceExplorer(structure, structure.quantity(quantity, at, side), train)
