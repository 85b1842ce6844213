"""Rows of values that show themselves as a table."""

from collections.abc import Iterable, Mapping
from html import escape
from typing import Any

from beamlab.maths.expression import written


class Table(list[dict[str, Any]]):
    """A list of rows, each a dictionary: index it, loop over it, or hand it to pandas."""

    def __init__(self, rows: Iterable[dict[str, Any]], units: Mapping[str, str]) -> None:
        super().__init__(rows)
        self._units = units

    def _cells(self) -> list[list[str]]:
        keys = list(self[0]) if self else []
        head = [f"{key} ({self._units[key]})" if self._units.get(key) else key for key in keys]
        rows = [[written(v) if isinstance(v, float) else str(v) for v in r.values()] for r in self]
        return [head, *rows]

    def __repr__(self) -> str:
        cells = self._cells()
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        return "\n".join("  ".join(map(str.rjust, row, widths)) for row in cells)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_html_(self) -> str:
        head, *rows = self._cells()

        def line(cells: list[str], tag: str) -> str:
            return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"

        body = "".join(line(row, "td") for row in rows)
        return f"<table><thead>{line(head, 'th')}</thead><tbody>{body}</tbody></table>"
