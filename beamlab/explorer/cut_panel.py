"""The explorer's movable cut: the free body on one side of it, and the section there."""

from fractions import Fraction
from functools import partial
from typing import Any

from beamlab.display import live_figure_svg
from beamlab.document.blocks import Step
from beamlab.document.formats import step_html
from beamlab.drawing.cut import mark_cut
from beamlab.drawing.stack import Stack
from beamlab.explorer.editor import Editor
from beamlab.maths.numbers import Num, from_float
from beamlab.model.sections.material import read_allowable
from beamlab.model.units import LENGTH
from beamlab.model.values import Value
from beamlab.solver.analysis import Analysis
from beamlab.solver.diagram import position
from beamlab.view.live import Drag, LiveWidget, box, replace_children
from beamlab.view.slider import Slider, round_step, snapped
from beamlab.working.diagrams.cut import cut_step


class CutPanel:
    """The tick box that opens the cut, its controls, and what it adds to the picture and pane."""

    def __init__(self, owner: LiveWidget, editor: Editor, at: Value, allowable: Value) -> None:
        self._owner, self._editor, self._allowable = owner, editor, allowable
        self._x = None if at is None else float(position(editor.beam().resolved, at))
        if allowable is not None and "section" in editor.draft.data:
            read_allowable(allowable, editor.reader)
        is_open = at is not None or "section" in editor.draft.data
        self.tick = owner.checkbox("Cut", is_open, lambda _: self.rebuild())
        self.box = box("bl-sliders")
        self._slider: Slider | None = None
        self._section: Any = None
        self._grabbed, self._per_x = 0.0, 1.0

    def rebuild(self) -> None:
        """Make the controls that suit the beam now being explored."""
        owner, editor, length = self._owner, self._editor, self._editor.draft.length
        self._slider = self._section = None
        controls = []
        if self.tick.value:
            step = round_step(length, 100)
            if self._x is None or self._x > length:
                self._x = snapped(length * 0.4, step)
            label, read = (
                f"Cut at ({editor.reader.units.length})",
                partial(editor.reader.read, dimension=LENGTH),
            )
            action = partial(setattr, self, "_x")
            self._slider = Slider(owner, label, self._x, (0, length), action, read=read, step=step)
            self._part = owner.dropdown(
                "Free body", [("left part", "left"), ("right part", "right")]
            )
            controls = [self._slider, self._part]
            if "section" in editor.draft.data:
                from beamlab.topics.stress.widget_panel import SectionPanel

                section, units = editor.draft.data["section"], editor.reader.units
                self._section = SectionPanel(
                    owner, section, units, self._allowable, editor.wants("section")
                )
                controls += self._section.controls
        replace_children(self.box, controls)

    def _place(self, analysis: Analysis) -> Num:
        assert self._slider
        beam, length = analysis.beam, float(analysis.beam.length)
        self._slider.show(min(self._slider.value, length), (0, length))
        x = min(from_float(self._slider.value), beam.length)
        if beam.reader.lifts:
            return beam.length * Fraction(float(x) / length).limit_denominator(100)
        return x

    def show(self, stack: Stack, analysis: Analysis, hidden: set[str]) -> list[str]:
        """Mark the cut on the picture, and return its pieces of the pane."""
        if not self._slider:
            return []
        x, self._per_x = self._place(analysis), stack.axis.per_x
        mark_cut(stack, analysis, x)
        step = cut_step(analysis, x, self._part.value, tangent="moment" not in hidden)
        pane = [self._section.html(analysis, x)] if self._section else []
        return [*pane, step_html(step, None, live_figure_svg)]

    def still_steps(self, analysis: Analysis) -> list[Step]:
        """What the cut shows, for the still copy."""
        if not self._slider:
            return []
        x = self._place(analysis)
        steps = self._section.still_steps(analysis, x) if self._section else []
        return [*steps, cut_step(analysis, x, self._part.value, tangent=False)]

    def dragged(self, drag: Drag) -> None:
        """Follow the cut's handle."""
        if self._slider:
            self._grabbed = self._slider.value if drag.is_new else self._grabbed
            self._slider.move_to(self._grabbed + drag.dx / self._per_x)
