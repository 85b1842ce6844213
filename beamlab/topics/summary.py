"""How a topic sums up: its short `repr`, and rows for its table of results."""

from collections.abc import Iterator
from typing import Protocol

from beamlab.document.blocks import Equation, Result
from beamlab.maths.expression import Var
from beamlab.working.context import Sheet
from beamlab.working.explain import Working

_MOMENTS = {"max": "Greatest sagging moment", "min": "Greatest hogging moment"}


class _Terminal(Protocol):
    def text(self, text: str) -> None: ...


class Summarised(Working):
    """A working whose `repr` gives its results alone."""

    def _repr_pretty_(self, printer: _Terminal, cycle: bool) -> None:
        printer.text(repr(self))


def moment_results(sheet: Sheet) -> Iterator[Result]:
    """The greatest sagging and hogging moments."""
    for tag, (x, value, side) in sheet.greatest_moments.items():
        name = Var(sheet.convention.moment_symbol, tag, value)
        where = sheet.place_on(sheet.analysis.moment, x, side)
        yield Result(_MOMENTS[tag], Equation(name, value, unit=sheet.moment_unit), where)
