"""For lectures: hide the working or a diagram, then show it a step at a time."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from beamlab.document.blocks import Step
from beamlab.errors import choose
from beamlab.view.controls import Button, Tick

# Counted when the steps are next drawn: during a move, not all of them are known.
_ALL_BUT_ONE = -1


class Showing(NamedTuple):
    """The steps to show, the parts of the picture to light, and the parts to hide."""

    steps: Sequence[Step]
    lit: set[str]
    hidden: set[str]


class Reveal:
    """The tick boxes and step buttons, and what they leave showing.

    Of the parts that are `hideable`, the `rare` get a tick box only if they start hidden. Parts
    whose names start with one of `given` are never held back.
    """

    def __init__(
        self,
        hideable: Sequence[str],
        hide: Collection[str],
        rare: Collection[str],
        given: tuple[str, ...],
    ) -> None:
        hide = [choose(name, hideable, "hide =") for name in hide]
        names = [name for name in hideable if name in hide or name not in rare]
        self._given = given
        self.ticks = {name: Tick(name.capitalize(), name not in hide) for name in names}
        self.buttons = [
            Button("Back", self.back, "Go back one step"),
            Button("Next step", self.next, "Show the working one step at a time"),
            Button("Show all", self._show_all),
        ]
        self._shown: int | None = None  # how many steps; None is all of them, with none lit
        self._count = 0

    @property
    def is_stepping(self) -> bool:
        """Whether only some of the steps are showing."""
        return self._shown is not None

    @property
    def unticked(self) -> set[str]:
        """What the tick boxes hide."""
        return {name for name, tick in self.ticks.items() if not tick.value}

    def next(self) -> None:
        """Show one more step, or the first."""
        if self._shown is None:
            self._show_all()
            self._shown = 1
        elif self._shown >= self._count:
            self._shown = None
        else:
            self._shown += 1

    def back(self) -> None:
        """Show one step fewer."""
        if self._shown is not None:
            self._shown = max(0, min(self._shown, self._count) - 1)
            return
        was_hidden = bool(self.unticked)
        self._show_all()
        self._shown = 0 if was_hidden else _ALL_BUT_ONE

    def _show_all(self) -> None:
        self._shown = None
        for tick in self.ticks.values():
            tick.value = True

    def apply(self, steps: Sequence[Step]) -> Showing:
        """What is showing of the whole working."""
        self._count = len(steps)
        if self._shown == _ALL_BUT_ONE:
            self._shown = self._count - 1
        shown, lit, hidden = steps[: self._shown], set[str](), self.unticked
        if self._shown is not None:
            lit = {part for step in shown[-1:] for part in step.focus}
            reached = {part for step in shown for part in step.focus}
            coming = {part for step in steps[self._shown :] for part in step.focus}
            hidden |= {part for part in coming - reached if not part.startswith(self._given)}
        if "working" in hidden:
            shown = []
        return Showing(shown, lit, hidden)
