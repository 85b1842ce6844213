"""Rows of values that show themselves as a table."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Protocol

from beamlab.maths.expression import written
from beamlab.model.serialise import Data


class _PrettyPrinter(Protocol):
    def text(self, text: str) -> None: ...


class Table(list[Data]):
    """A list of rows, each a dictionary: index it, loop over it, or hand it to pandas."""

    def __init__(
        self,
        rows: Iterable[Data],
        units: Mapping[str, str],
        decimal: str = ".",
        warnings: Sequence[str] = (),
    ) -> None:
        super().__init__(rows)
        self._units, self._decimal = units, decimal
        self._notes = [f"Warning: {text}" for text in warnings]

    def _heading(self, key: str) -> str:
        if self._units.get(key):
            return f"{key} ({self._units[key]})"
        return key

    def _cell(self, value: object) -> str:
        text = written(value) if isinstance(value, float) else str(value)
        return text.replace(".", self._decimal)

    def _cells(self) -> list[list[str]]:
        head = [self._heading(key) for row in self[:1] for key in row]
        return [head, *([self._cell(value) for value in row.values()] for row in self)]

    def __repr__(self) -> str:
        cells = self._cells()
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        return "\n".join([*self._notes, *("  ".join(map(str.rjust, row, widths)) for row in cells)])

    def _repr_pretty_(self, printer: _PrettyPrinter, cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_html_(self) -> str:
        head, *rows = self._cells()

        def line(cells: list[str], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

        body = "".join(line(row, "td") for row in rows)
        notes = "".join(f"<p>{escape(note)}</p>" for note in self._notes)
        return f"{notes}<table><thead>{line(head, 'th')}</thead><tbody>{body}</tbody></table>"
