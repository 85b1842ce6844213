"""A topic's result, whose short `repr` stands for it in a terminal."""

from typing import Protocol

from beamlab.working.explain import Working


class _Terminal(Protocol):
    def text(self, text: str) -> None: ...


class Summarised(Working):
    """A working whose `repr` gives its results alone."""

    def _repr_pretty_(self, printer: _Terminal, cycle: bool) -> None:
        printer.text(repr(self))
