"""Makes a page's widgets again, and serves them. `static/types.d.ts` has the messages' twins."""

import json
import os
import sys
from base64 import b64decode
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import TypedDict

from beamlab.errors import BeamError
from beamlab.practice.keeping import Marked, keeping
from beamlab.publish.guest import links
from beamlab.publish.guest.attempt import Attempt, Report
from beamlab.publish.guest.packs import LettersNeeded, Packs
from beamlab.publish.guest.showing import notebook_names
from beamlab.publish.guest.storage import Storage
from beamlab.publish.script import widget_key
from beamlab.view.carrier import carrying
from beamlab.view.live import SHARE, Live
from beamlab.view.wire import Frame, Request, Wire


class Plan(TypedDict):
    """What the page was published with. `front` is the address of its site's front page."""

    statements: list[tuple[int, str]]
    widgets: list[str]
    files: dict[str, str]
    has_letters: bool
    needs: list[str]
    front: str


class Platform(TypedDict):
    """What a learning platform holds for this student."""

    suspended: str
    mastery: str


class Order(TypedDict, total=False):
    """From the page. Its `type` is "start", "advance", "request" or "stored"."""

    type: str
    plan: Plan
    fragment: str
    platform: Platform | None
    stored: dict[str, str]
    is_refused: bool
    key: str
    request: Request


class Session:
    """The Python side of one page. `post` takes each message to it, as JSON."""

    def __init__(self, post: Callable[[str], object]) -> None:
        self._post_text = post
        self._names = notebook_names(lambda thing: None)
        self._storage = Storage(keep=lambda name, text: self._post("keep", name=name, text=text))
        self._made: list[Live] = []
        self._states: dict[str, Live] = {}
        self._wires: dict[str, Wire] = {}
        self._early: defaultdict[str, list[Request]] = defaultdict(list)
        self._linked: Live | None = None
        self._statements_run, self._trouble = 0, ""
        self._platform: Platform | None = None
        self._attempt = Attempt()
        self._reported: Report | None = None

    def obey(self, text: str) -> None:
        """Act on one order from the page."""
        order: Order = json.loads(text)
        actions = {
            "start": self._start,
            "advance": self._advance,
            "request": self._answer,
            "stored": self._take_stored,
        }
        with carrying(self._carry), keeping(self._storage):
            try:
                actions[order["type"]](order)
            except LettersNeeded:
                self._post("needs-letters", order=order)

    def _post(self, kind: str, **contents: object) -> None:
        self._post_text(json.dumps({"type": kind, **contents}))

    def _carry(self, state: Live) -> Live:
        self._made.append(state)
        return state

    def _start(self, order: Order) -> None:
        self._plan, self._platform = order["plan"], order["platform"]
        sys.meta_path.append(Packs(self._plan["has_letters"]))
        sys.path.append(os.getcwd())
        for name, content in self._plan["files"].items():
            Path(name).parent.mkdir(parents=True, exist_ok=True)
            Path(name).write_bytes(b64decode(content))
        if self._plan["front"]:
            SHARE.set(lambda text: self._post("link", fragment=links.fragment_for(text)))
        self._take_stored(order)
        if self._platform:
            self._attempt = Attempt.resumed(self._platform["suspended"])
            if self._attempt.work is not None:
                self._storage.texts = self._attempt.work
        if order["fragment"]:
            try:
                self._linked = links.widget_for(order["fragment"])
            except BeamError as error:
                self._post("bad-link", why=str(error))
        self._post("advanced", share=0)

    def _take_stored(self, order: Order) -> None:
        self._storage.texts.update(order["stored"])
        self._storage.is_refused = order["is_refused"] and not self._platform

    def _advance(self, order: Order) -> None:
        """Run one statement, so that the widgets made so far can be used between two."""
        statements = self._plan["statements"]
        number, source = statements[self._statements_run]
        self._made = []
        try:
            exec(source, self._names)  # noqa: S102
        except Exception as error:
            self._trouble = self._trouble or f"{type(error).__name__}: {error}"
        self._statements_run += 1
        for index, state in enumerate(self._made):
            if (key := widget_key(number, index)) in self._plan["widgets"]:
                self._serve(key, self._linked or state)
        if self._statements_run < len(statements):
            self._post("advanced", share=self._statements_run / len(statements))
        else:
            self._finish_starting()

    def _serve(self, key: str, state: Live) -> None:
        self._states[key], self._wires[key] = state, Wire(state, partial(self._send, key))
        for request in self._early.pop(key, ()):
            self._answer(Order(type="request", key=key, request=request))

    def _finish_starting(self) -> None:
        attempt, marked = self._attempt, self._marked()
        if attempt.resume_code and attempt.last_widget < len(marked):
            with suppress(BeamError):
                marked[attempt.last_widget]._resume_(attempt.resume_code)
        self._report()
        lost = [key for key in self._plan["widgets"] if key not in self._wires]
        self._post("ready", lost=lost, why=self._trouble)

    def _send(self, key: str, frame: Frame) -> None:
        self._post("frame", key=key, frame=frame)

    def _answer(self, order: Order) -> None:
        key, request = order["key"], order["request"]
        if key not in self._wires:
            self._early[key].append(request)
            return
        self._wires[key].receive(request)
        state = self._states[key]
        is_act = "event" in request and request["event"]["type"] != "point"
        if self._platform and is_act and isinstance(state, Marked):
            self._attempt.note(self._marked().index(state), state)
            self._report()

    def _marked(self) -> list[Marked]:
        return [state for state in self._states.values() if isinstance(state, Marked)]

    def _report(self) -> None:
        # Until every widget is made, nobody knows what the score is out of.
        if self._platform and self._statements_run == len(self._plan["statements"]):
            mastery = self._platform["mastery"]
            report = self._attempt.report(self._marked(), self._storage.texts, mastery)
            if report != self._reported:
                self._reported = report
                self._post("report", **report)
