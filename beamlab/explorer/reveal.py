"""For lectures: hide the working or a diagram, then show it a step at a time."""

from collections.abc import Collection, Sequence
from typing import Any

from beamlab.document.blocks import Step
from beamlab.view.live import LiveWidget

HIDEABLE = ("reactions", "shear", "moment", "axial", "deflection", "working")
# Few beams have these, so they get a tick box only if they start hidden.
_RARE = ("axial", "deflection")
# Parts of the picture that are the question, and so are never held back.
_GIVEN = ("beam", "load-", "support-", "hinges")
# Counted when the steps are next drawn: during a move, not all of them are known.
_ALL_BUT_ONE = -1


class Reveal:
    """The tick boxes and step buttons, and what they leave showing."""

    def __init__(self, owner: LiveWidget, hide: Collection[str]) -> None:
        names = [name for name in HIDEABLE if name in hide or name not in _RARE]
        self.ticks = {name: owner.checkbox(name.capitalize(), name not in hide) for name in names}
        self.buttons: list[Any] = [
            owner.button("Back", lambda: self._step(-1), "Go back one step"),
            owner.button("Next step", lambda: self._step(1), "Show the working one step at a time"),
            owner.button("Show all", self._show_all),
        ]
        self.shown: int | None = None  # how many steps; None is all of them, with none lit
        self._count = 0

    def _step(self, by: int) -> None:
        if self.shown is None:
            is_hidden = not all(tick.value for tick in self.ticks.values())
            self._show_all()
            self.shown = 1 if by > 0 else 0 if is_hidden else _ALL_BUT_ONE
        else:
            self.shown = max(0, min(self.shown, self._count) + by)
            self.shown = None if self.shown > self._count else self.shown

    def _show_all(self) -> None:
        self.shown = None
        for tick in self.ticks.values():
            tick.value = True

    @property
    def needs_steps(self) -> bool:
        """Whether the working has to be worked out at all."""
        return bool(self.ticks["working"].value) or self.shown is not None

    def apply(self, steps: Sequence[Step]) -> tuple[Sequence[Step], set[str], set[str]]:
        """The steps to show, the parts of the picture to light, and the parts to hide."""
        self._count = len(steps)
        if self.shown == _ALL_BUT_ONE:
            self.shown = self._count - 1
        hidden = {name for name, tick in self.ticks.items() if not tick.value}
        shown, lit = steps[: self.shown], set()
        if self.shown is not None:
            lit = set(shown[-1].focus) if shown else set()
            reached = {part for step in shown for part in step.focus}
            coming = {part for step in steps[self.shown :] for part in step.focus}
            hidden |= {part for part in coming - reached if not part.startswith(_GIVEN)}
        return [] if "working" in hidden else shown, lit, hidden
