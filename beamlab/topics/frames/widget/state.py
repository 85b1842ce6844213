"""The explorer's state: a frame being edited, and what is showing of its solution."""

from collections.abc import Sequence
from contextlib import suppress
from html import escape
from typing import TYPE_CHECKING

from beamlab.display import live_figure_svg, scene_markdown
from beamlab.document.blocks import Step
from beamlab.document.formats import markdown_text
from beamlab.drawing.icons import GIVEN_PARTS
from beamlab.drawing.registry import scene_of
from beamlab.errors import BeamError, UnstableBeamError, choose, quoted
from beamlab.graphics.scene import Scene
from beamlab.graphics.svg import to_svg
from beamlab.solver.solution import solve
from beamlab.topics.frames.drawing.picture import Picture, Steady
from beamlab.topics.frames.model.frame import Frame
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.solution import FrameSolution
from beamlab.topics.frames.widget import pointing, showing
from beamlab.topics.frames.widget.dragging import Gesture
from beamlab.topics.frames.widget.editor import Editor
from beamlab.topics.frames.widget.items import Items
from beamlab.topics.frames.widget.methods import Methods
from beamlab.view.controls import Fold, Part, Tick, flag
from beamlab.view.dock import Dock
from beamlab.view.exploring.export import Exports, python_for
from beamlab.view.exploring.opening import Opening, explorer_of
from beamlab.view.exploring.reveal import Reveal, Showing
from beamlab.view.exploring.toolbar import Toolbar
from beamlab.view.exploring.wanted import Wanted
from beamlab.view.history import History
from beamlab.view.live import STILL_TITLE, Board, Drag, Live, Term
from beamlab.view.pane import Piece, Shown
from beamlab.view.slider import Slider
from beamlab.working.explain import Working

if TYPE_CHECKING:
    import ipywidgets

# In place of the picture's description, which no screen reader could keep up with during a move.
_MOVING = "The frame and its diagrams, changing."
_HIDEABLE = ("reactions", "axial", "shear", "moment", "deflection", "working")
_GROUPS = (
    *("loads", "supports", "dimensions", "points", "members", "symbols", "diagram"),
    *("hide", "steps", "method", "convention", "deflection", "python", "edit", "examples", "reset"),
)


class FrameExplorer(Live):
    """A frame with sliders. Get one from `explore`.

    It is an ipywidgets widget. `frame` and `solution` are as the sliders have them now, and can be
    observed. `slider` gives an ipywidgets slider that is bound to one of its own.
    """

    WATCHED = ("frame", "solution")

    def __init__(self, frame: Frame, opening: Opening) -> None:
        super().__init__("", live_figure_svg)
        self._reveal = Reveal(_HIDEABLE, opening.hide, ("deflection",), GIVEN_PARTS)
        self._editor, self._dock = Editor(frame), Dock()
        self._methods, self._diagrams = Methods(opening), showing.Diagrams(bool(opening.deflection))
        self._wants = self._wanted(opening.controls)
        self._items = Items(self._editor, self._wants, self._dock)
        self._python = Tick("Python", css="bl-desk")
        self._history = History(self._editor.snapshot, self._editor.restore)
        export = Exports("frame", self._editor.frame, self._still_svg, self._working).menu(self)
        self._toolbar = Toolbar(
            "frame", self._wants, self._history, self._reveal, export, self._reset, self._keep
        )
        self._start, self._steady = frame, Steady()
        self._kept: FrameAnalysis | None = None
        self._picture: Picture | None = None
        self._gesture: Gesture | None = None
        self._showing = Showing((), set(), set())
        self._pointed: pointing.Reading | Term | None = None
        self._read_from = 0
        with suppress(UnstableBeamError):
            self._methods.start(self.solution.analysis)
        self.board()  # The picture marks the item that the dock starts on.
        self.refresh()

    def _wanted(self, names: list[str] | None) -> Wanted:
        if names is None:
            return Wanted(None)
        tags = (tag for dial in self._editor.dials() for tag in (dial.name, *dial.tags))
        known = [*_GROUPS, *dict.fromkeys(tags)]
        return Wanted([choose(name, known, "The control") for name in names])

    @property
    def frame(self) -> Frame:
        """The frame as the sliders have it now. Assign one to explore that instead."""
        return self._editor.frame()

    @frame.setter
    def frame(self, frame: Frame) -> None:
        if not isinstance(frame, Frame):
            raise BeamError(
                f"{quoted(frame)} is not a frame. Make one with Frame(...) or load(...)."
            )
        _warn_of(frame)
        with self.change():
            self._editor.load(frame)

    @property
    def solution(self) -> FrameSolution:
        """The solution that is showing. In an impossible state, this raises its `BeamError`."""
        return self._editor.solution()

    def slider(self, name: str) -> "ipywidgets.FloatSlider":
        """An ipywidgets slider that moves one of the explorer's own, and is moved by it.

        Args:
            name: The slider, as `controls=` names it: "load 1 size", "width", "height 2",
                "point B x", "member BC EI" or a symbol. It need not be on show. Its values are
                in the frame's units.

        Example:
            >>> explorer = bl.explore(bl.examples["portal"])
            >>> explorer.slider("height").value = 2
            >>> explorer.solution.reactions["D"].vertical
            35.0
        """
        from beamlab.view.bound import Binding

        editor = self._editor
        chosen = choose(name, [dial.name for dial in editor.dials()], "The slider")

        def find() -> Slider | None:
            return next(
                (editor.slider(dial) for dial in editor.dials() if dial.name == chosen), None
            )

        return Binding(self, find).widget

    def changed(self, gesture: str) -> None:
        if self._start is not self._editor.start:
            self._start, self._steady, self._kept = self._editor.start, Steady(), None
        self._history.record(gesture)

    def _reset(self) -> None:
        self._editor.load(self._editor.start)
        self._steady = Steady()

    def _keep(self) -> None:
        self._kept = None if self._kept else self.solution.analysis

    def _trace(self, analysis: FrameAnalysis) -> FrameAnalysis | None:
        """The kept diagrams, while the frame has the members that they are drawn on."""
        if self._kept and [bar.name for bar in self._kept.frame.bars] != [
            bar.name for bar in analysis.frame.bars
        ]:
            self._kept = None
        return self._kept

    def _steps(self, analysis: FrameAnalysis, count: int | None = None) -> list[Step]:
        return self._methods.steps(analysis, self._diagrams.has_shape(analysis), count)

    def _revealed(self, analysis: FrameAnalysis) -> Showing:
        shown = showing.piece_by_piece(self._reveal.apply(self._steps(analysis)))
        return shown._replace(hidden=shown.hidden | self._reveal.unticked)

    def _names(self, analysis: FrameAnalysis, hidden: set[str]) -> list[str]:
        names = self._diagrams.names(analysis)
        if self._wants("hide", "steps") or self._reveal.is_stepping:
            return names
        # Nothing could ever fill a hidden diagram's space.
        return [name for name in names if name not in hidden]

    def picture(self) -> str:
        solution, screen = self.solution, self.screen
        analysis = solution.analysis
        self._diagrams.follow(analysis)
        self._methods.follow(analysis)
        self._showing = Showing((), set(), self._reveal.unticked)
        if self._reveal.is_stepping:
            # The later steps say what is still to be hidden.
            self._showing = self._revealed(analysis)
        self._steady.is_hurried = self.is_skimming
        names = self._names(analysis, self._showing.hidden)
        if self._wants("diagram"):
            names = self._diagrams.chosen(names, analysis, screen, self._showing.steps)
        picture = Picture(
            analysis.frame,
            analysis,
            title=solution.frame.title,
            diagrams=names,
            width=screen.width,
            height=screen.height or None,
            phone=screen.is_phone,
            steady=self._steady,
            kept=self._trace(analysis),
            hidden=self._showing.hidden,
            warn=False,
            description=_MOVING if self.is_skimming else "",
        )
        return self._painted(picture)

    def picture_in_trouble(self) -> str:
        """A mechanism is drawn where it stood, so that what is being dragged stays in hand."""
        frame, screen = self.frame, self.screen
        self._showing = Showing((), set(), set())
        picture = Picture(
            frame.resolved,
            title=frame.title,
            width=screen.width,
            height=screen.height or None,
            phone=screen.is_phone,
            steady=self._steady,
        )
        return self._painted(picture)

    def _painted(self, picture: Picture) -> str:
        _, lit, hidden = self._showing
        if self._picture and self._picture.frame is not picture.frame:
            # The place that was being read may be on the frame no longer.
            self._pointed = None
        self._picture, self._items.view = picture, picture.view
        has_pane = "working" not in self._reveal.unticked or self._wants("hide", "steps", "python")
        self.css = "bl-explorer bl-stepping bl-tall" + flag("bl-picture-only", not has_pane)
        picture.scene.handles = showing.handles(picture, self._items)
        selected = self._dock.selected if self._dock.has_tabs else ""
        return showing.painted(picture.scene, lit, hidden, selected)

    def pane(self, count: int | None) -> Sequence[Piece]:
        (steps, _, hidden), pieces = self._showing, list[Piece]()
        if self._python.value:
            pieces.append(f'<pre class="bl-python">{escape(python_for("frame", self.frame))}</pre>')
        current = len(steps)
        if not self._reveal.is_stepping and "working" not in hidden:
            steps = self._steps(self.solution.analysis, count and max(count - len(pieces), 0))
        return [*pieces, *(Shown(step, n, n == current) for n, step in enumerate(steps, 1))]

    def warnings(self) -> Sequence[str]:
        return self.solution.analysis.warnings

    def overlay(self) -> str:
        picture, pointed, hidden = self._picture, self._pointed, self._showing.hidden
        if picture is None or picture.analysis is None or pointed is None:
            return ""
        if isinstance(pointed, Term):
            return pointing.lever(picture, pointed, hidden)
        return pointing.reading(picture, picture.analysis, pointed, hidden)

    def board(self) -> Board:
        wants, groups = self._wants, self._items.groups()
        options: list[Part] = []
        shows: list[Part] = []
        switches: list[Part] = []
        if wants("deflection") and "deflection" not in self._reveal.ticks:
            shows.append(self._diagrams.shape)
        if wants("diagram"):
            shows.append(self._diagrams.menu)
        conventions = [self._items.convention_menu()] if wants("convention") else []
        if wants("method"):
            options = [self._methods.menu, Fold("", conventions, "Options")]
        else:
            switches += conventions
        if wants("python"):
            switches.append(self._python)
        can_change = any(group.sliders for group in groups) or wants("edit", "examples")
        return Board(
            toolbar=self._toolbar.parts(shows, switches, can_change, self._kept is not None),
            palette=self._items.palette(),
            options=options,
            controls=self._dock.parts(groups, tabs=self._items.can_edit),
        )

    def selected(self, handle: str) -> None:
        self._pointed = None
        if handle != pointing.READ:
            self._dock.select(".".join(handle.split(".")[:2]))

    def dragged(self, drag: Drag) -> None:
        if self._picture is None:
            return
        if drag.handle == pointing.READ:
            self._step_reading(drag)
        elif self._items.can_drag(drag.handle):
            if drag.is_new or not self._gesture or self._gesture.handle != drag.handle:
                self._gesture = Gesture(self._editor.draft, drag.handle, self._picture.view.scale)
            self._gesture.move(drag)

    def _step_reading(self, drag: Drag) -> None:
        if not drag.key:
            return
        stops = pointing.stops(self.solution.analysis)
        if drag.is_new:
            self._read_from = next((k for k, stop in enumerate(stops) if stop == self._pointed), -1)
        self._pointed = stops[min(max(self._read_from + sum(drag.key), 0), len(stops) - 1)]

    def pointed(self, at: tuple[float, float] | Term | None) -> None:
        self._pointed = None
        if isinstance(at, Term):
            self._pointed = at
        elif at and self._picture and self._picture.analysis:
            self._pointed = pointing.reading_at(self._picture, self._picture.analysis, at)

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
        picture = Picture(
            analysis.frame,
            analysis,
            title=solution.frame.title,
            diagrams=self._names(analysis, hidden),
            kept=self._trace(analysis),
            hidden=hidden,
        )
        return picture.scene, hidden, Working(steps)

    def _still_svg(self) -> str:
        scene, hidden, _ = self._still_parts()
        return to_svg(scene, hidden=hidden)

    def _working(self) -> Working:
        """All of the working, whatever is hidden for now."""
        return Working(self._steps(self.solution.analysis), self.frame.title)

    def still(self) -> str:
        try:
            scene, hidden, working = self._still_parts()
        except BeamError as error:
            frame = scene_markdown(scene_of(self._editor.start), STILL_TITLE)
            return f"{frame}\n\n{markdown_text(str(error))}"
        return f"{scene_markdown(scene, STILL_TITLE, hidden)}\n\n{working.to_markdown()}"


def _warn_of(frame: Frame) -> None:
    with suppress(BeamError):
        solve(frame)


@explorer_of.register
def _explorer(subject: Frame | FrameSolution, opening: Opening) -> FrameExplorer:
    frame = subject.frame if isinstance(subject, FrameSolution) else subject
    explorer = FrameExplorer(frame, opening)
    _warn_of(frame)
    return explorer
