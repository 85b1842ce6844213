"""The messages between a widget's state and its page. `static/js/types.d.ts` has their twins.

A page has one request in flight, and the frame that answers it carries its `ticket`. A frame
holds only what has changed since the frame before, which is why frames are numbered.
"""

from collections.abc import Callable
from typing import NotRequired, TypedDict

from beamlab.view.live import Drag, Live, Screen, Term


class Event(TypedDict, total=False):
    """One thing that a person did. `key` names a control, a handle or a shortcut."""

    type: str
    key: str
    value: str
    gesture: str
    numbers: list[float]


class Room(TypedDict):
    """A `Screen`, as the page reports it."""

    width: float
    height: float
    pane_width: float
    first: int
    last: int | None


class Request(TypedDict):
    """From the page. With no event, it wants the rest of the pane, or has a new size."""

    ticket: str
    screen: NotRequired[Room]
    event: NotRequired[Event]
    # The page is new, or has missed a frame.
    whole: NotRequired[bool]


class PaneFrame(TypedDict):
    """The pieces that changed, by index; how many there are; and those that are up to date."""

    pieces: dict[str, str]
    count: int
    fresh: tuple[int, int]
    partial: bool


class Frame(TypedDict):
    """To the page. One with no `pane` is a picture that has gone ahead of its working."""

    number: int
    whole: bool
    ticket: str
    css: str
    stale: bool
    regions: dict[str, str]
    pane: PaneFrame | None
    downloads: list[tuple[str, str, str]]


class Wire:
    """Joins a state to the pages that show it. `send` gets each frame, ready for JSON."""

    def __init__(self, state: Live, send: Callable[[Frame], object]) -> None:
        self._state, self._send = state, send
        state.on_drawn = self._drawn
        self._number, self._ticket, self._gesture = 0, "", ""
        self._regions: dict[str, str] = {}
        self._pieces: list[str] = []

    def receive(self, request: Request) -> None:
        """Act on a request. It is always answered, or its page would wait."""
        state, before = self._state, self._state.screen
        self._ticket = request["ticket"]
        if request.get("whole"):
            self._regions, self._pieces = {}, []
        try:
            if "screen" in request:
                state.screen = Screen(**request["screen"])
            if "event" in request:
                self._act(request["event"])
            elif state.screen[:3] != before[:3]:
                state.redraw()
            else:
                state.finish_pane()
        finally:
            if self._ticket:
                self._drawn(True)

    def _act(self, event: Event) -> None:
        state, kind, key = self._state, event["type"], event.get("key", "")
        if kind == "point":
            state.pointed(_target(event))
            state.redraw_overlay()
        elif kind == "control":
            self._use(key, event)
        elif kind in ("drag", "press"):
            with state.change(event["gesture"], is_move=True):
                state.dragged(self._drag(event))
        elif kind == "select":
            with state.change(is_move=True):
                state.selected(key)
        elif kind == "shortcut":
            with state.change():
                state.shortcut(key)

    def _use(self, key: str, event: Event) -> None:
        controls = self._state.view.board.each_control()
        # The page may be a moment behind, and name a control that has gone.
        control = next((control for control in controls if control.key == key), None)
        if control and not control.disabled:
            with self._state.change(event.get("gesture", ""), is_move=control.MOVES):
                control.receive(event.get("value", ""))

    def _drag(self, event: Event) -> Drag:
        is_new, self._gesture = event["gesture"] != self._gesture, event["gesture"]
        across, along = event["numbers"]
        if event["type"] == "press":
            return Drag(event["key"], is_new, key=(int(across), int(along)))
        return Drag(event["key"], is_new, across, along)

    def _drawn(self, is_finished: bool) -> None:
        view, sent = self._state.view, self._regions
        self._regions = view.regions
        self._number += 1
        frame = Frame(
            number=self._number,
            whole=not sent,
            ticket="",
            css=view.css,
            stale=view.is_stale,
            regions={name: html for name, html in self._regions.items() if sent.get(name) != html},
            pane=None,
            downloads=[],
        )
        if is_finished:
            frame["pane"] = self._pane()
            frame["ticket"], self._ticket = self._ticket, ""
            frame["downloads"], view.downloads = list(view.downloads), []
        self._send(frame)

    def _pane(self) -> PaneFrame:
        pane, sent = self._state.view.pieces, dict(enumerate(self._pieces))
        self._pieces = list(pane.html)
        return PaneFrame(
            pieces={str(k): html for k, html in enumerate(pane.html) if sent.get(k) != html},
            count=len(pane.html),
            fresh=(pane.fresh.start, pane.fresh.stop),
            partial=pane.is_partial,
        )


def _target(event: Event) -> tuple[float, float] | Term | None:
    numbers = event.get("numbers", [])
    if event.get("value"):
        return Term(tuple(event["value"].split()), tuple(numbers))
    if numbers:
        return numbers[0], numbers[1]
    return None
