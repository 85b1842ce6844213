"""The row of buttons over an explorer, and the keys that press them."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

from beamlab.view.controls import PRESENT, Box, Button, Fold, Part
from beamlab.view.exploring.reveal import Reveal
from beamlab.view.exploring.wanted import Wanted


class Undoable(Protocol):
    """A history of any kind of snapshot."""

    def buttons(self) -> list[Button]:
        """Undo and Redo."""

    def shortcut(self, name: str) -> None:
        """Act on a key, if it is one of the two."""


class Toolbar(NamedTuple):
    """What the buttons act on. `noun` is what is being explored."""

    noun: str
    wants: Wanted
    history: Undoable
    reveal: Reveal
    export: Part
    reset: Callable[[], None]
    keep: Callable[[], None]

    def parts(
        self, shows: Sequence[Part], switches: Sequence[Part], can_change: bool, is_keeping: bool
    ) -> list[Part]:
        """The buttons that were asked for. `shows` join the ticks, and `switches` follow them."""
        wants, edits, middle = self.wants, list[Part](), list(shows)
        if can_change:
            edits += self.history.buttons()
        if wants("reset"):
            edits.append(Button("Reset", self.reset, f"Go back to the first {self.noun}"))
        if wants("hide"):
            middle = [*self.reveal.ticks.values(), *middle]
        if wants.is_all:
            middle = [Fold("bl-leftward", middle, "Show")]
        middle += switches
        if can_change:
            tip = "Keep these diagrams as a faint trace, to compare"
            middle.append(Button("Keep", self.keep, tip, pressed=is_keeping))
        return [
            Box("bl-row", edits),
            Box("bl-row", self.reveal.buttons, hidden=not wants("steps")),
            Box("bl-row", middle),
            Box("bl-row bl-last", [self.export, PRESENT]),
        ]

    def shortcut(self, name: str) -> None:
        """Act on "undo", "redo", "next" or "back"."""
        if name == "next":
            self.reveal.next()
        elif name == "back":
            self.reveal.back()
        else:
            self.history.shortcut(name)
