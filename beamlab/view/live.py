"""What every widget is: a state in plain Python that renders itself and acts on events."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from html import escape
from typing import ClassVar, NamedTuple, Protocol, runtime_checkable

from beamlab.errors import BeamError
from beamlab.view.controls import Control, Part, markup
from beamlab.view.observers import Change, Observers
from beamlab.view.pane import Illustrator, Pane, Piece

# The live widget's CSS hides the outputs that hold something with this title.
STILL_TITLE = "A still copy. Run the cell for the live one."
# A published site sets this to what makes a link of the text of a JSON file.
SHARE: ContextVar[Callable[[str], None] | None] = ContextVar("share", default=None)
_PHONE_WIDTH = 440
# A pane that takes longer than this is worth a second message, so that the picture can go first.
_SLOW_SECONDS = 0.02


class Screen(NamedTuple):
    """The room that the page has, in the picture's pixels, and the pieces of the pane in view."""

    width: float = 540
    height: float = 450
    pane_width: float = 380
    first: int = 0
    # One past the last piece in view, or None if the end of the pane is in view.
    last: int | None = None

    @property
    def is_phone(self) -> bool:
        """Whether the picture needs its smallest type."""
        return self.width < _PHONE_WIDTH

    @property
    def in_view(self) -> range:
        """The indices of the pieces in view."""
        return range(self.first, self.last or sys.maxsize)


class Drag(NamedTuple):
    """A handle's movement since the gesture began: in pixels, or in `key` presses (right, up)."""

    handle: str
    is_new: bool
    dx: float = 0
    dy: float = 0
    key: tuple[int, int] | None = None


class Term(NamedTuple):
    """A term of the working that is pointed at: parts of the picture, and its `data-arm`."""

    parts: tuple[str, ...]
    arm: tuple[float, ...]


class Download(NamedTuple):
    """A file for the browser to save. For "image/png", the text is SVG that the page paints."""

    name: str
    media_type: str
    text: str


class Board(NamedTuple):
    """The controls, by where they stand."""

    toolbar: Sequence[Part] = ()
    heading: Sequence[Part] = ()  # under the toolbar, across the board
    palette: Sequence[Part] = ()  # beside the picture
    options: Sequence[Part] = ()  # above the pane
    controls: Sequence[Part] = ()

    def each_control(self) -> Iterator[Control]:
        """Every control, those out of sight included."""
        for parts in self:
            for part in parts:
                yield from part.controls()


@dataclass
class View:
    """What is on show."""

    pieces: Pane
    picture: str = ""
    overlay: str = ""
    message: str = ""
    warnings: Sequence[str] = ()
    board: Board = field(default_factory=Board)
    board_html: dict[str, str] = field(default_factory=dict)
    css: str = ""
    # The state is impossible, so the results on show belong to an earlier one and are hidden.
    is_stale: bool = False
    downloads: list[Download] = field(default_factory=list)

    @property
    def pane(self) -> list[str]:
        """The pieces of the pane, as HTML."""
        return self.pieces.html

    @property
    def regions(self) -> dict[str, str]:
        """The HTML in each region of the page, but for the pane."""
        return {
            **self.board_html,
            "picture": self.picture,
            "overlay": self.overlay,
            "message": escape(self.message),
            "warnings": "".join([f"<p>{escape(words)}</p>" for words in self.warnings]),
        }


class Live:
    """A picture, a pane beside it and controls, all rendered from the widget's own attributes.

    A subclass defines `picture`, `pane`, `board` and `still`, and calls `refresh` when it is
    built. Whatever a control or a handle does is followed by a redraw.
    """

    # The attributes that `observe` reports.
    WATCHED: ClassVar[tuple[str, ...]] = ()

    def __init__(self, css: str, illustrate: Illustrator) -> None:
        self.css, self.screen, self.view = css, Screen(), View(Pane(illustrate))
        # Set by the wire. It is told whether the frame is finished, or its picture alone.
        self.on_drawn: Callable[[bool], None] = lambda is_finished: None
        # While rendering a move: the page will ask for a whole redraw when the moves pause.
        self.is_skimming = False
        self.share = SHARE.get()
        self._observers = Observers(self, self.WATCHED)
        self._is_changing = False
        self._pane_seconds = 0.0

    def picture(self) -> str:
        """The picture as live SVG, laid out for `screen`. It is the first thing rendered."""
        raise NotImplementedError

    def pane(self, count: int | None) -> Sequence[Piece]:
        """The pieces of the pane. If there is a `count`, those after it may be left out."""
        raise NotImplementedError

    def board(self) -> Board:
        """The controls. They are rendered even when the state is impossible."""
        raise NotImplementedError

    def still(self) -> str:
        """Markdown for where widgets cannot run. Its pictures are titled `STILL_TITLE`."""
        raise NotImplementedError

    def picture_in_trouble(self) -> str:
        """The picture for a state that `picture` refused."""
        return self.view.picture

    def overlay(self) -> str:
        """SVG to lie over the picture, for what is being pointed at."""
        return ""

    def warnings(self) -> Sequence[str]:
        """Doubts about the results, shown beside them."""
        return ()

    def selected(self, handle: str) -> None:
        """A handle of the picture was touched or given the focus."""

    def dragged(self, drag: Drag) -> None:
        """A handle of the picture was moved."""

    def pointed(self, at: tuple[float, float] | Term | None) -> None:
        """The pointer is at a point of the picture, on a term, or gone. Only `overlay` follows."""

    def shortcut(self, name: str) -> None:
        """A key asks for "undo", "redo", "delete", or in Present for "next" or "back"."""

    def changed(self, gesture: str) -> None:
        """A change was made. Those with the same `gesture`, if it is not empty, are one drag."""

    def download(self, name: str, media_type: str, text: str) -> None:
        """Have the browser save a file."""
        self.view.downloads.append(Download(name, media_type, text))

    def observe(
        self, handler: Callable[[Change], object], names: str | Iterable[str] | None = None
    ) -> None:
        """Call a function whenever one of the widget's attributes changes, as ipywidgets does.

        Args:
            handler: Called with the change, which has `name`, `old` and `new`. It is not called
                while the widget's state is impossible.
            names: The attribute, such as "beam" or "solution", or several. By default, all.

        Example:
            >>> explorer = bl.explore()
            >>> explorer.observe(lambda change: print(change.new.length), "beam")
            >>> explorer.beam = bl.Beam.cantilever(3, [bl.UDL(2)])
            3
        """
        self._observers.add(handler, names)

    def after_each_change(self, listener: Callable[[], object]) -> None:
        """Call a function after each change, even one that leaves the state impossible."""
        self._observers.listeners.append(listener)

    def close(self) -> None:
        """Remove the widget from the page and free it.

        Example:
            >>> bl.explore().close()
        """
        self.on_drawn = lambda is_finished: None
        self._observers = Observers(self, self.WATCHED)

    def __repr__(self) -> str:
        return f"{type(self).__name__}: run this cell in Jupyter to use it."

    @contextmanager
    def change(self, gesture: str = "", *, is_move: bool = False) -> Iterator[None]:
        """Make changes, then redraw once. A notebook hides a callback's error, so it is shown."""
        if self._is_changing:
            yield
            return
        self._is_changing, self.view.message = True, ""
        try:
            with self._showing_errors():
                yield
            with self._showing_errors():
                self.changed(gesture)
            self.redraw(is_move=is_move)
        finally:
            self._is_changing = False
        self._tell_observers()

    def refresh(self) -> None:
        """Redraw, after a change that no control made."""
        with self.change():
            pass

    def redraw(self, *, is_move: bool = False) -> None:
        """Render everything, and hand it to the wire."""
        view, self.is_skimming = self.view, is_move and self.screen.last is not None
        view.is_stale, view.warnings, view.overlay = True, (), ""
        with self._showing_errors():
            view.picture = self._picture_or_trouble()
            view.overlay, view.warnings = self.overlay(), self.warnings()
            view.is_stale = False
        with self._showing_errors():
            view.board = self.board()
            view.board_html = dict(zip(Board._fields, map(markup, view.board), strict=True))
        view.css = self.css
        if not view.is_stale:
            if is_move and self._pane_seconds > _SLOW_SECONDS:
                self.on_drawn(False)
            self._write_pane(is_move)
        self.on_drawn(True)

    def redraw_overlay(self) -> None:
        """Render the overlay alone."""
        if not self.view.is_stale:
            with self._showing_errors():
                self.view.overlay = self.overlay()
        self.on_drawn(True)

    def finish_pane(self) -> None:
        """Render what a move left out, and the figures that are now in view."""
        view, screen = self.view, self.screen
        if view.pieces.is_partial and not view.is_stale:
            self.redraw()
            return
        if not view.is_stale:
            with self._showing_errors():
                view.pieces.illustrate(screen.in_view, screen.pane_width)
        self.on_drawn(True)

    def _picture_or_trouble(self) -> str:
        try:
            return self.picture()
        except BeamError:
            self.view.picture = self.picture_in_trouble()
            raise

    def _write_pane(self, is_move: bool) -> None:
        view, screen, start = self.view, self.screen, time.perf_counter()
        view.is_stale = True
        with self._showing_errors():
            if self.is_skimming:
                view.pieces.skim(self.pane(screen.last), screen.in_view, screen.pane_width)
            else:
                view.pieces.fill(self.pane(None), screen.in_view, screen.pane_width)
            view.is_stale = False
        if is_move:
            self._pane_seconds = time.perf_counter() - start

    def _tell_observers(self) -> None:
        before = self.view.message
        with self._showing_errors():
            self._observers.tell()
        if self.view.message != before:
            self.on_drawn(True)

    @contextmanager
    def _showing_errors(self) -> Iterator[None]:
        """The first error of a change is the one shown, since any others follow from it."""
        try:
            yield
        except BeamError as error:
            self.view.message = self.view.message or str(error)
        except Exception as error:
            self.view.message = self.view.message or f"Something went wrong: {error!r}"


@runtime_checkable
class Explorable(Protocol):
    """Something other than a beam that `explore` takes, since it has a widget of its own."""

    def _live_(self) -> Live:
        """A new state for its widget."""
