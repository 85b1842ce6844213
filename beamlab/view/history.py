"""Undo and redo, over snapshots of a widget's state."""

from collections import deque
from collections.abc import Callable
from typing import Generic, TypeVar

from beamlab.view.controls import Button

Snapshot = TypeVar("Snapshot")
_MOST_STEPS = 200


class History(Generic[Snapshot]):
    """`take` copies the state, in a form that can be compared; `restore` goes back to a copy."""

    def __init__(self, take: Callable[[], Snapshot], restore: Callable[[Snapshot], None]) -> None:
        self._take, self._restore = take, restore
        self._past: deque[Snapshot] = deque(maxlen=_MOST_STEPS)
        self._future: list[Snapshot] = []
        self._present, self._gesture = take(), ""

    def record(self, gesture: str) -> None:
        """Note the state, if it is new. Every change of one gesture is the same step."""
        now = self._take()
        if now == self._present:
            return
        if not gesture or gesture != self._gesture:
            self._past.append(self._present)
        self._present, self._gesture = now, gesture
        self._future.clear()
        if now == self._past[-1]:
            # A drag has come back to where it began.
            self._past.pop()
            self._gesture = ""

    def undo(self) -> None:
        """Go back a step, if there is one."""
        if self._past:
            self._future.append(self._present)
            self._go_to(self._past.pop())

    def redo(self) -> None:
        """Go forward again."""
        if self._future:
            self._past.append(self._present)
            self._go_to(self._future.pop())

    def _go_to(self, snapshot: Snapshot) -> None:
        self._restore(snapshot)
        self._present, self._gesture = self._take(), ""

    def shortcut(self, name: str) -> None:
        """Act on a key, if it is one of the two."""
        if name == "undo":
            self.undo()
        elif name == "redo":
            self.redo()

    def buttons(self) -> list[Button]:
        """Undo and Redo."""
        return [
            Button("Undo", self.undo, "Ctrl+Z", disabled=not self._past),
            Button("Redo", self.redo, "Ctrl+Y", disabled=not self._future),
        ]
