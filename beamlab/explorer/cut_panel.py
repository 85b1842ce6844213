"""The explorer's movable cut: the free body on one side of it, and the section there."""

from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING

from beamlab.document.blocks import Step
from beamlab.explorer.editor import Editor
from beamlab.maths.numbers import Num, from_float
from beamlab.model.resolved import Resolved
from beamlab.model.units import LENGTH
from beamlab.model.values import Value
from beamlab.solver.analysis import Analysis
from beamlab.solver.diagram import position
from beamlab.view.controls import Menu, Tick
from beamlab.view.dock import Dock, Group
from beamlab.view.live import Drag
from beamlab.view.pane import Piece, Shown
from beamlab.view.slider import Slider, round_step, snapped
from beamlab.working.diagrams.cut import cut_step

if TYPE_CHECKING:
    from beamlab.topics.stress.widget_panel import SectionPanel

_STEPS = 100
_USUAL_SHARE = 0.4


def place_on(beam: Resolved, x: float) -> Num:
    """A position as an exact one. On a beam in letters, it is a share of the length."""
    if beam.reader.lifts:
        return beam.length * Fraction(x / float(beam.length)).limit_denominator(_STEPS)
    return min(from_float(x), beam.length)


class CutPanel:
    """The tick box that opens the cut, its controls, and what it adds to the pane."""

    def __init__(self, editor: Editor, dock: Dock, at: Value, allowable: Value) -> None:
        self._editor, self._allowable = editor, allowable
        is_open = at is not None or "section" in editor.draft.data
        self.tick = Tick("Cut", is_open, lambda _: dock.select("cut"))
        if is_open:
            dock.select("cut")
        self._side = Menu("Free body", {"left part": "left", "right part": "right"}, "left")
        self._grabbed = 0.0
        self.start_again(None if at is None else float(position(editor.beam().resolved, at)))

    def start_again(self, x: float | None) -> None:
        """Make the controls that suit a new beam, with the cut at x if that is on it."""
        reader, length = self._editor.reader, self._editor.draft.length
        step = round_step(length, _STEPS)
        if x is None or x > length:
            x = snapped(length * _USUAL_SHARE, step)
        read = partial(reader.read, dimension=LENGTH)
        label = f"Cut at ({reader.units.length})"
        self.slider = Slider(label, x, (0, length), read=read, step=step, key="cut")
        self._section: SectionPanel | None = None
        if "section" in self._editor.draft.data:
            from beamlab.topics.stress import widget_panel

            self._section = widget_panel.SectionPanel(reader.units, self._allowable)

    def section_sliders(self) -> list[Slider]:
        """Those for the section's dimensions and the allowable stresses."""
        if self._section is None:
            return []
        return self._section.sliders(self._editor.draft.data["section"])

    def groups(self, with_section: bool) -> list[Group]:
        """Its controls, if it is open."""
        if not self.tick.value:
            return []
        groups = [Group("cut", "Cut", "beam", [self.slider], tools=[self._side])]
        if with_section:
            groups.append(Group("section", "Section", "beam", self.section_sliders()))
        return groups

    def place(self, analysis: Analysis) -> Num:
        """Where the cut is, which is kept on the beam."""
        length = float(analysis.beam.length)
        x = min(max(self.slider.value, 0), length)
        if (self.slider.value, self.slider.low, self.slider.high) != (x, 0, length):
            self.slider.show(x, (0, length))
        return place_on(analysis.beam, x)

    def pieces(self, analysis: Analysis, hidden: set[str], width: float) -> list[Piece]:
        """What it adds to the pane."""
        if not self.tick.value:
            return []
        x = self.place(analysis)
        free_body = Shown(cut_step(analysis, x, self._side.value, tangent="moment" not in hidden))
        if self._section:
            return [self._section.html(analysis, x, width), free_body]
        return [free_body]

    def still_steps(self, analysis: Analysis) -> list[Step]:
        """What the cut shows, for the still copy and for export."""
        if not self.tick.value:
            return []
        x = self.place(analysis)
        free_body = cut_step(analysis, x, self._side.value, tangent=False)
        if self._section:
            return [*self._section.still_steps(analysis, x), free_body]
        return [free_body]

    def dragged(self, drag: Drag, pixels_per_length: float) -> None:
        """Follow the cut's handle."""
        if drag.is_new:
            self._grabbed = self.slider.value
        shift = drag.dx / pixels_per_length
        if drag.key:
            shift = sum(drag.key) * self.slider.step
        self.slider.move_to(self._grabbed + shift)
