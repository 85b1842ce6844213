"""The explorer's state: a beam being edited, and what is showing of its solution."""

from collections.abc import Sequence
from html import escape
from typing import TYPE_CHECKING

from beamlab.display import live_figure_svg, scene_markdown
from beamlab.document.formats import markdown_text
from beamlab.drawing.cut import mark_cut
from beamlab.drawing.icons import GIVEN_PARTS
from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import Scales
from beamlab.drawing.stack import Stack
from beamlab.errors import BeamError, quoted
from beamlab.explorer import picture, pointing
from beamlab.explorer.cut_panel import CutPanel
from beamlab.explorer.editor import Editor, Snapshot
from beamlab.explorer.items import Items
from beamlab.explorer.lookup import slider_finder, wanted_controls
from beamlab.explorer.methods import Methods
from beamlab.graphics.scene import Scene
from beamlab.graphics.svg import to_svg
from beamlab.model.beam import Beam
from beamlab.model.examples import examples
from beamlab.model.values import Value
from beamlab.solver.analysis import Analysis
from beamlab.solver.solution import Solution, warn_of
from beamlab.view.controls import Fold, Part, Tick
from beamlab.view.dock import Dock
from beamlab.view.exploring.export import Exports, python_for
from beamlab.view.exploring.reveal import Reveal, Showing
from beamlab.view.exploring.toolbar import Toolbar
from beamlab.view.history import History
from beamlab.view.live import STILL_TITLE, Board, Drag, Live, Term
from beamlab.view.pane import Piece, Shown
from beamlab.working.explain import Working

if TYPE_CHECKING:
    import ipywidgets

# In place of the picture's description, which no screen reader could keep up with during a move.
_MOVING = "The beam and its diagrams, changing."
_HIDEABLE = ("reactions", "shear", "moment", "axial", "deflection", "working")


class Explorer(Live):
    """A beam with sliders. Get one from `explore`.

    It is an ipywidgets widget. `beam` and `solution` are as the sliders have them now, and can be
    observed. `slider` gives an ipywidgets slider that is bound to one of its own.
    """

    WATCHED = ("beam", "solution")

    def __init__(
        self,
        beam: Beam,
        controls: list[str] | None,
        method: str,
        hide: list[str],
        cut: Value,
        allowable: Value,
        reactions: str | None = None,
        deflection: str | None = None,
    ) -> None:
        super().__init__("", live_figure_svg)
        self._methods = Methods(method, reactions, deflection)
        self._reveal = Reveal(_HIDEABLE, hide, ("axial", "deflection"), GIVEN_PARTS)
        self._editor, self._dock = Editor(beam), Dock()
        self._wants = wanted_controls(self._editor, controls)
        self._items = Items(self._editor, self._wants, self._dock)
        self._cut = CutPanel(self._editor, self._dock, cut, allowable)
        self._python = Tick("Python", css="bl-desk")
        self._history = History(self._snapshot, self._restore)
        export = Exports("beam", self._editor.beam, self._still_svg, self._working).menu(self)
        self._toolbar = Toolbar(
            "beam", self._wants, self._history, self._reveal, export, self._reset, self._keep
        )
        self._start, self._scales = beam, Scales(steady=True)
        self._kept: Analysis | None = None
        self._stack: Stack | None = None
        self._pictured: Analysis | None = None
        self._showing = Showing((), set(), set())
        # What is pointed at: a position along the beam, or a term of the working.
        self._pointed: float | Term | None = None
        self._read_from = 0.0
        self.board()  # The picture marks the item that the dock starts on.
        self.refresh()

    @property
    def beam(self) -> Beam:
        """The beam as the sliders have it now. Assign one to explore that instead."""
        return self._editor.beam()

    @beam.setter
    def beam(self, beam: Beam) -> None:
        checked = beam_of(beam)
        warn_of(checked)
        with self.change():
            self._editor.load(checked)

    @property
    def solution(self) -> Solution:
        """The solution that is showing. In an impossible state, this raises its `BeamError`."""
        return self._editor.solution()

    def slider(self, name: str) -> "ipywidgets.FloatSlider":
        """An ipywidgets slider that moves one of the explorer's own, and is moved by it.

        Args:
            name: The slider, as `controls=` names it ("load 1 at", "support B at", "length", a
                symbol) or as the board does ("UDL on AC size"); or "cut", or a dimension of the
                section. It need not be on show. Its values are in the beam's units.

        Example:
            >>> explorer = bl.explore(bl.Beam.simply_supported(6, [bl.PointLoad(12, at=3)]))
            >>> explorer.slider("load 1 at").value = 2
            >>> explorer.solution.reactions["A"].vertical
            8.0
        """
        from beamlab.view.bound import Binding

        return Binding(self, slider_finder(self._editor, self._cut, name)).widget

    def _snapshot(self) -> tuple[Snapshot, float]:
        return self._editor.snapshot(), self._cut.slider.value

    def _restore(self, snapshot: tuple[Snapshot, float]) -> None:
        self._editor.restore(snapshot[0])
        self._follow_start()
        self._cut.slider.show(snapshot[1])

    def _follow_start(self) -> None:
        """Begin afresh, if the editor has been given another beam."""
        if self._start is not self._editor.start:
            self._start, self._scales, self._kept = self._editor.start, Scales(steady=True), None
            self._cut.start_again(self._cut.slider.value)

    def changed(self, gesture: str) -> None:
        self._follow_start()
        if self._cut.slider.value > self._editor.draft.length and not self._editor.has_symbols:
            self._cut.slider.show(max(self._editor.draft.length, 0))
        self._history.record(gesture)

    def _reset(self) -> None:
        self._editor.load(self._editor.start)
        self._scales = Scales(steady=True)

    def _keep(self) -> None:
        self._kept = None if self._kept else self.solution.analysis

    def _revealed(self, analysis: Analysis) -> Showing:
        return self._reveal.apply(self._methods.steps(analysis, staged=self._reveal.is_stepping))

    def _diagrams(self, analysis: Analysis, hidden: set[str]) -> list[str]:
        names = picture.diagrams_of(analysis, self._methods.with_deflection(analysis))
        if self._wants("hide", "steps") or self._reveal.is_stepping:
            return names
        # Nothing could ever fill a hidden diagram's space.
        return [name for name in names if name not in hidden]

    def picture(self) -> str:
        self._methods.follow(bool(self.beam.resolved.rigidity))
        solution, screen = self.solution, self.screen
        analysis = solution.analysis
        self._showing = Showing((), set(), self._reveal.unticked)
        if self._reveal.is_stepping:
            # The later steps say what is still to be hidden.
            self._showing = self._revealed(analysis)
            if joints := picture.relaxing(self._showing.steps, screen.width):
                # The diagrams are still hidden, so their room goes to the beam as it relaxes.
                self._stack, self._pictured = None, analysis
                return joints
        stack = Stack(
            analysis.beam,
            analysis,
            title=solution.beam.title,
            diagrams=self._diagrams(analysis, self._showing.hidden),
            scales=self._scales,
            width=screen.width,
            height=screen.height,
            phone=screen.is_phone,
            kept=self._kept,
            warn=False,
            description=_MOVING if self.is_skimming else "",
        )
        if self._cut.tick.value:
            mark_cut(stack, analysis, self._cut.place(analysis))
        self.css = self._classes(is_tall=len(stack.panels) > 2 or bool(analysis.beam.axis.sin))
        if not stack.panels and "bl-picture-only" in self.css:
            # A beam alone would leave the board empty, and its sliders far below.
            self.css += " bl-natural"
        return self._painted(stack)

    def picture_in_trouble(self) -> str:
        """A mechanism is drawn, so that the support being dragged stays in hand."""
        beam, points, screen = self.beam, self._editor.points(), self.screen
        self._showing, self.css = Showing((), set(), set()), self.css or self._classes(False)
        stack = Stack(
            beam.resolved,
            title=beam.title,
            scales=self._scales,
            points=points,
            width=screen.width,
            phone=screen.is_phone,
        )
        return self._painted(stack)

    def _painted(self, stack: Stack) -> str:
        _, lit, hidden = self._showing
        self._pictured = stack.analysis
        self._stack, self._items.left, self._items.per_x = (
            stack,
            stack.frame.left,
            stack.frame.per_x,
        )
        scene = picture.finished(stack, hidden)
        scene.handles = picture.with_handles(stack, self._editor.names(), self._items.can_drag)
        selected = self._dock.selected if self._dock.has_tabs else ""
        return picture.painted(scene, lit, hidden, selected)

    def _classes(self, is_tall: bool) -> str:
        has_pane = "working" not in self._reveal.unticked or self._cut.tick.value
        classes = {
            "bl-explorer": True,
            "bl-stepping": True,
            "bl-tall": is_tall,
            "bl-picture-only": not (has_pane or self._wants("hide", "steps", "cut", "python")),
        }
        return " ".join(name for name, applies in classes.items() if applies)

    def pane(self, count: int | None) -> Sequence[Piece]:
        analysis, (steps, _, hidden) = self.solution.analysis, self._showing
        pieces = self._cut.pieces(analysis, hidden, self.screen.pane_width)
        if self._python.value:
            pieces.insert(
                0, f'<pre class="bl-python">{escape(python_for("beam", self.beam))}</pre>'
            )
        current = len(steps)
        if not self._reveal.is_stepping and "working" not in hidden:
            steps = self._methods.steps(analysis, count and max(count - len(pieces), 0))
        return [*pieces, *(Shown(step, n, n == current) for n, step in enumerate(steps, 1))]

    def warnings(self) -> Sequence[str]:
        return self.solution.analysis.warnings

    def overlay(self) -> str:
        stack, pointed, hidden = self._stack, self._pointed, self._showing.hidden
        if stack is None or stack.analysis is None or pointed is None:
            return ""
        if isinstance(pointed, Term):
            return pointing.lever(stack, pointed, hidden)
        if not stack.panels:
            return ""
        x = pointing.nearest_place(stack, stack.analysis, pointed)
        return pointing.reading(stack, stack.analysis, x, hidden)

    def board(self) -> Board:
        wants = self._wants
        groups = [*self._items.groups(), *self._cut.groups(wants("section"))]
        sliders = [slider for group in groups for slider in (*group.sliders, *group.rare)]
        mark = self._editor.decimal_mark
        for slider in sliders:
            slider.decimal_mark = mark
        options: list[Part] = []
        if wants("method"):
            rare = list(self._methods.rare)
            if wants("convention"):
                rare.append(self._items.convention_menu())
            options = [
                *self._methods.menus(self._pictured),
                Fold("", rare, "Options"),
            ]
        return Board(
            toolbar=self._buttons(can_change=bool(sliders) or wants("edit", "examples")),
            palette=self._items.palette(),
            options=options,
            controls=self._dock.parts(groups, tabs=self._items.can_edit),
        )

    def _buttons(self, can_change: bool) -> list[Part]:
        wants, shows, switches = self._wants, list[Part](), list[Part]()
        if wants("deflection") and "deflection" not in self._reveal.ticks:
            shows.append(self._methods.deflection)
        if wants("convention") and not wants("method"):
            switches.append(self._items.convention_menu())
        ticks = {"cut": self._cut.tick, "python": self._python}
        switches += [tick for name, tick in ticks.items() if wants(name)]
        return self._toolbar.parts(shows, switches, can_change, self._kept is not None)

    def selected(self, handle: str) -> None:
        self._pointed = None
        self._dock.select(handle.rpartition(".")[0] or handle)

    def dragged(self, drag: Drag) -> None:
        if self._stack is None:
            return
        if drag.handle == pointing.READ:
            self._step_reading(drag)
        elif drag.handle == "cut":
            self._cut.dragged(drag, self._stack.frame.per_x)
        elif self._items.can_drag(drag.handle):
            self._editor.dragged(drag, self._stack.frame.per_x)

    def _step_reading(self, drag: Drag) -> None:
        analysis = self.solution.analysis
        if drag.is_new:
            self._read_from = self._pointed if isinstance(self._pointed, float) else 0.0
        x = self._read_from + sum(drag.key or ()) * pointing.reading_step(analysis)
        self._pointed = min(max(x, 0.0), float(analysis.beam.length))

    def pointed(self, at: tuple[float, float] | Term | None) -> None:
        self._pointed = None
        if isinstance(at, Term):
            self._pointed = at
        elif at and self._stack and any(at[1] >= p.top for p in self._stack.panels.values()):
            self._pointed = self._stack.axis.position(at[0])

    def shortcut(self, name: str) -> None:
        if name == "delete":
            self._items.remove_selected()
        else:
            self._toolbar.shortcut(name)

    def _still_parts(self) -> tuple[Scene, set[str], Working]:
        """The picture at its usual size, what is hidden of it, and the working, as they show."""
        solution = self.solution
        analysis = solution.analysis
        steps, _, hidden = self._revealed(analysis)
        diagrams = self._diagrams(analysis, hidden)
        stack = Stack(
            analysis.beam, analysis, title=solution.beam.title, diagrams=diagrams, kept=self._kept
        )
        working = Working([*self._cut.still_steps(analysis), *steps])
        return picture.finished(stack, hidden), hidden, working

    def _still_svg(self) -> str:
        scene, hidden, _ = self._still_parts()
        return to_svg(scene, hidden=hidden)

    def _working(self) -> Working:
        """All of the working, whatever is hidden for now."""
        analysis = self.solution.analysis
        steps = [*self._cut.still_steps(analysis), *self._methods.steps(analysis)]
        return Working(steps, self.beam.title)

    def still(self) -> str:
        try:
            scene, hidden, working = self._still_parts()
        except BeamError as error:
            beam = scene_markdown(scene_of(self._editor.start), STILL_TITLE)
            return f"{beam}\n\n{markdown_text(str(error))}"
        return f"{scene_markdown(scene, STILL_TITLE, hidden)}\n\n{working.to_markdown()}"


def beam_of(subject: object) -> Beam:
    """The beam that a user means: itself, a solution's, or an example by name."""
    if isinstance(subject, Solution):
        return subject.beam
    if isinstance(subject, str):
        subject = examples[subject]
    if not isinstance(subject, Beam):
        raise BeamError(f"{quoted(subject)} is not a beam. Make one with Beam(...) or load(...).")
    return subject
