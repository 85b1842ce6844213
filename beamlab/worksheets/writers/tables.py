"""Fits a table to a page at the size of the text: by wrapping its cells, then by cutting it."""

from collections.abc import Sequence

from beamlab.document.blocks import Cell, Grid, Words
from beamlab.document.formats import maths_pieces
from beamlab.maths.printers import TEXT

# In characters: a line of the page, and the gap between two columns.
_LINE, _GAP = 86, 3


def _least_width(cell: Cell) -> int:
    """The longest run that cannot be broken."""
    if isinstance(cell, Words):
        return max(map(_least_width, cell.parts), default=0)
    if isinstance(cell, str):
        return max(map(len, cell.split()), default=0)
    return max(map(len, maths_pieces(cell, TEXT)))


def _columns(grid: Grid) -> list[Sequence[Cell]]:
    return list(zip(*filter(None, [grid.head, *grid.rows]), strict=True))


def _least(grid: Grid) -> list[int]:
    return [_GAP + max(map(_least_width, column)) for column in _columns(grid)]


def _natural(grid: Grid) -> list[int]:
    return [_GAP + max(len(str(cell)) for cell in column) for column in _columns(grid)]


def column_count(grid: Grid) -> int:
    """How many columns a table has, with or without headings."""
    return len(grid.head or grid.rows[0])


def has_headings(grid: Grid) -> bool:
    """Whether any heading has something in it."""
    return any(map(str, grid.head))


def cut_to_fit(grid: Grid) -> list[Grid]:
    """The table as one or more that fit a page, each with the first column to name its rows."""
    if sum(_natural(grid)) <= _LINE:
        return [grid]
    least, groups = _least(grid), [[0]]
    for place in range(1, len(least)):
        used = sum(least[each] for each in groups[-1])
        if used + least[place] > _LINE and len(groups[-1]) > 1:
            groups.append([0])
        groups[-1].append(place)

    def picked(row: Sequence[Cell], places: list[int]) -> list[Cell]:
        return [cell for place, cell in enumerate(row) if place in places]

    return [Grid(picked(grid.head, g), [picked(row, g) for row in grid.rows]) for g in groups]


def shares_of_line(grid: Grid) -> list[float] | None:
    """Each column's share of a line if cells must wrap, and None if they need not."""
    natural = _natural(grid)
    if sum(natural) <= _LINE:
        return None
    least = _least(grid)
    spare, wanted = max(_LINE - sum(least), 0), max(sum(natural) - sum(least), 1)
    widths = [low + (high - low) * spare / wanted for low, high in zip(least, natural, strict=True)]
    return [width / sum(widths) for width in widths]
