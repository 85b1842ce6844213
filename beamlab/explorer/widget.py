"""The explorer: move a slider or drag a load, and the diagrams and the working follow."""

from collections.abc import Iterable
from html import escape
from typing import Any

from beamlab.arguments import explains_arguments
from beamlab.display import live_figure_svg, scene_markdown
from beamlab.document.blocks import Step
from beamlab.document.formats import markdown_text, step_html
from beamlab.drawing.description import describe
from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import Scales
from beamlab.drawing.stack import Stack, usual_diagrams
from beamlab.errors import BeamError, choose, quoted
from beamlab.explorer.cut_panel import CutPanel
from beamlab.explorer.editor import Editor
from beamlab.explorer.reveal import HIDEABLE, Reveal
from beamlab.graphics.scene import Scene
from beamlab.graphics.svg import to_svg
from beamlab.model.beam import Beam
from beamlab.model.examples import examples
from beamlab.model.values import Value
from beamlab.solver.analysis import Analysis
from beamlab.solver.keypoints import key_points, remember
from beamlab.solver.solution import Solution
from beamlab.view.live import STILL_TITLE, Drag, LiveWidget, box, discard
from beamlab.view.view import MORE_TO_COME
from beamlab.working.explain import Working
from beamlab.working.steps import METHODS, steps_for


class Explorer(LiveWidget):
    """A beam with sliders. Get one from `explore`."""

    def __init__(
        self,
        beam: Beam,
        controls: Iterable[str] | None,
        method: str,
        hide: Iterable[str],
        cut: Value,
        allowable: Value,
    ) -> None:
        method = choose(method, METHODS, "The method")
        hidden = [choose(name, HIDEABLE, "hide =") for name in _names(hide)]
        super().__init__("bl-explorer")
        self._scales, self._per_x = Scales(steady=True), 1.0
        self._solution: Solution | None = None
        try:
            self._editor = Editor(self, beam, None if controls is None else _names(controls))
            self._cut = CutPanel(self, self._editor, cut, allowable)
        except BeamError:
            self.close()
            raise
        self._reveal = Reveal(self, hidden)
        self._method = self.dropdown("Method", METHODS)
        self._origin = self.dropdown("From", [("usual end", ""), "left", "right"])
        self._about = self.dropdown("About", [("first support", 0), ("last support", -1)])
        self._deflection = self.checkbox("Deflection", False)
        self._has_rigidity = False
        self._python = self.checkbox("Python", False)
        self._lay_out()
        with self.change():
            self._method.value = method

    def _lay_out(self) -> None:
        wants, reveal = self._editor.wants, self._reveal
        top = {
            "hide": list(reveal.ticks.values()),
            "deflection": [] if "deflection" in reveal.ticks else [self._deflection],
            "cut": [self._cut.tick],
            "python": [self._python],
            "steps": reveal.buttons,
        }
        options = {"method": [self._method, self._origin, self._about]}
        self.toolbar.children = [w for name, group in top.items() if wants(name) for w in group]
        self._options = box("bl-row", options["method"] if wants("method") else [])
        self._unused = [w for group in (top | options).values() for w in group] + [self._deflection]
        if not reveal.needs_steps and not self._cut.tick.value and not self.toolbar.children:
            self.add_class("bl-picture-only")
        self.controls.children = [
            self._cut.box,
            self._editor.sliders_box,
            self._options,
            self._editor.tools,
        ]

    @property
    def beam(self) -> Beam:
        """The beam as the sliders have it now. Assign one to explore that instead."""
        return self._editor.beam()

    @beam.setter
    def beam(self, beam: Beam) -> None:
        checked = _beam_of(beam)
        with self.change():
            self._editor.load(checked)

    @property
    def solution(self) -> Solution:
        """The solution that is showing. In an impossible state, this raises its `BeamError`."""
        return self._solution or self._solve(self.beam)

    def _solve(self, beam: Beam) -> Solution:
        return Solution(beam, Analysis(beam.resolved, self._editor.letters))

    def _steps(self, analysis: Analysis, count: int | None = None) -> list[Step]:
        supports = [point.letter for point in analysis.points if point.has("supports")]
        about = supports[-1] if self._about.value else None
        deflection = self._deflection.value and analysis.has_deflection
        method, origin = self._method.value, self._origin.value
        return steps_for(analysis, method, origin, about, deflection, count=count)

    def render(self) -> tuple[str, list[str]]:
        solution = self._solved_afresh()
        analysis = solution.analysis
        # Step by step, the later steps say what is still to be hidden.
        count = self.pieces_needed if self._reveal.shown is None else None
        steps = self._steps(analysis, count) if self._reveal.needs_steps else []
        shown, lit, hidden = self._reveal.apply(steps)
        stack = self._stack(solution, hidden, self._scales)
        pane = self._cut.show(stack, analysis, hidden)
        if self._python.value:
            pane.insert(0, f'<pre class="bl-python">{escape(_source(solution.beam))}</pre>')
        pane += [step_html(step, number, live_figure_svg) for number, step in enumerate(shown, 1)]
        if lit and shown:
            pane[-1] = pane[-1].replace('class="bl-step"', 'class="bl-step bl-current"', 1)
        if len(shown) == count:
            pane.append(MORE_TO_COME)
        return self._painted(stack, lit, hidden), pane

    def _solved_afresh(self) -> Solution:
        """Solve the beam as the controls now have it, and bring the other controls into line."""
        self._solution, editor = None, self._editor
        beam = editor.beam()
        if editor.is_fresh:
            self._scales, editor.is_fresh = Scales(steady=True), False
            self._cut.rebuild()
            (self.add_class if beam.resolved.axis.sin else self.remove_class)("bl-sloping")
        if self._has_rigidity != bool(beam.resolved.rigidity):
            self._deflection.value = self._has_rigidity = not self._has_rigidity
        try:
            solution = self._solution = self._solve(beam)
        except BeamError:
            # Draw the mechanism itself, so that the support being dragged stays in hand.
            points = key_points(beam.resolved, editor.letters)
            stack = Stack(beam.resolved, title=beam.title, scales=self._scales, points=points)
            self.view.picture = self._painted(stack, set(), set())
            raise
        editor.letters = remember(solution.analysis.points, editor.letters)
        return solution

    def _stack(self, solution: Solution, hidden: set[str], scales: Scales) -> Stack:
        analysis, wants = solution.analysis, self._editor.wants
        names = [name for name in usual_diagrams(analysis) if name != "deflection"]
        names += ["deflection"] if self._deflection.value and analysis.has_deflection else []
        if not wants("hide", "steps"):
            # Nothing could ever fill a hidden diagram's space.
            names = [name for name in names if name not in hidden]
        title = solution.beam.title
        stack = Stack(analysis.beam, analysis, title=title, diagrams=names, scales=scales)
        for name in (name for name in names if name in hidden):
            stack.panels[name].mark_hidden(stack.canvas)
        return stack

    def _painted(self, stack: Stack, lit: set[str], hidden: set[str]) -> str:
        scene, self._per_x = _finished(stack, hidden), stack.frame.per_x
        scene.handles = [h for h in scene.handles if h.key == "cut" or self._editor.can_drag(h.key)]
        return to_svg(scene, live=True, lit=lit, hidden=hidden)

    def dragged(self, drag: Drag) -> None:
        if drag.handle == "cut":
            self._cut.dragged(drag)
        else:
            self._editor.dragged(drag, self._per_x)

    def still(self) -> str:
        try:
            solution = self.solution
        except BeamError as error:
            picture = scene_markdown(scene_of(self._editor.start), STILL_TITLE)
            return f"{picture}\n\n{markdown_text(str(error))}"
        shown, _, hidden = self._reveal.apply(self._steps(solution.analysis))
        scene = _finished(self._stack(solution, hidden, Scales()), hidden)
        steps = [*self._cut.still_steps(solution.analysis), *shown]
        return f"{scene_markdown(scene, STILL_TITLE, hidden)}\n\n{Working(steps).to_markdown()}"

    def close(self) -> None:
        for widget in self.__dict__.pop("_unused", ()):
            discard(widget)
        if editor := self.__dict__.get("_editor"):
            editor.close()
        super().close()


def _finished(stack: Stack, hidden: set[str]) -> Scene:
    scene = stack.finish()
    if hidden - {"working"}:
        scene.description = describe(stack.beam, None, None) + " Some results are hidden for now."
    return scene


def _source(beam: Beam) -> str:
    return f"import beamlab as bl\n\nbeam = {beam.source('bl.')}\nbl.explore(beam)"


def _names(given: Any) -> list[str]:
    return [given] if isinstance(given, str) or not isinstance(given, Iterable) else list(given)


def _beam_of(subject: object) -> Beam:
    if isinstance(subject, Solution):
        return subject.beam
    if isinstance(subject, str):
        return examples[subject]
    if not isinstance(subject, Beam):
        raise BeamError(f"{quoted(subject)} is not a beam. Make one with Beam(...) or load(...).")
    return subject


@explains_arguments
def explore(
    beam: Beam | Solution | None = None,
    *,
    controls: Iterable[str] | None = None,
    method: str = "points",
    hide: Iterable[str] = (),
    cut: Value = None,
    allowable: Value = None,
) -> Explorer:
    """Sliders, diagrams and the working, all live. With no beam, it starts from a good one.

    `controls` keeps only some, such as ["load 1 at", "steps"]. `hide` starts with any of
    "reactions", "shear", "moment", "axial", "deflection" and "working" hidden. `cut` opens a cut
    at that position. `allowable` is the allowable stress, for a beam with a section.
    """
    start = examples["simple-mixed"].replace(title=None) if beam is None else _beam_of(beam)
    return Explorer(start, controls, method, hide, cut, allowable)
