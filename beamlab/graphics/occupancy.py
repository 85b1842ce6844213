"""Which parts of a picture are taken, so that labels can keep off them."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import pairwise
from math import floor

from beamlab.graphics.scene import Box, Point

# No label comes nearer than this to the edge of the picture.
EDGE = 2
_COLUMN = 4
_WIDE = 20


class Room:
    """One bit mask of rows for each narrow column, so a box is a handful of integer operations."""

    def __init__(self, width: float, height: float) -> None:
        self._right, self._bottom = width - EDGE, height - EDGE
        self._columns = [0] * (int(width) // _COLUMN + 2)
        # Wide boxes are few, and quicker to list than to mark: first column, last column, rows.
        self._strips: list[tuple[int, int, int]] = []
        self._strip_rows = 0

    def take(self, boxes: Iterable[Box]) -> None:
        """Mark boxes as taken. They may reach outside the picture."""
        columns, count = self._columns, len(self._columns)
        for left, top, right, bottom in boxes:
            if bottom < 0 or right < 0:
                continue
            if top < 0 or left < 0:
                top, left = max(top, 0), max(left, 0)
            # The bits from the top row to one row under the bottom.
            rows = (4 << floor(bottom)) - (1 << floor(top))
            column, last = floor(left) // _COLUMN, floor(right) // _COLUMN + 1
            if last > count or last - column > _WIDE:
                self._strips.append((column, last, rows))
                self._strip_rows |= rows
                continue
            while column < last:
                columns[column] |= rows
                column += 1

    def is_free(self, left: float, top: float, right: float, bottom: float) -> bool:
        """Whether a box is inside the picture and touches nothing."""
        if left < EDGE or top < EDGE or right > self._right or bottom > self._bottom:
            return False
        rows = (2 << floor(bottom)) - (1 << floor(top))
        first, last = floor(left) // _COLUMN, floor(right) // _COLUMN + 1
        for taken in self._columns[first:last]:
            if taken & rows:
                return False
        if rows & self._strip_rows:
            for start, end, taken in self._strips:
                if taken & rows and start < last and first < end:
                    return False
        return True

    def take_from(self, other: "Room") -> None:
        """Mark as taken all that is taken in a finished room of the same size."""
        columns = self._columns
        for column, rows in other._marked:
            columns[column] |= rows
        self._strips += other._strips
        self._strip_rows |= other._strip_rows

    @cached_property
    def _marked(self) -> list[tuple[int, int]]:
        return [(column, rows) for column, rows in enumerate(self._columns) if rows]


def boxes_along(runs: Iterable[Sequence[Point]], margin: float, closed: bool) -> list[Box]:
    """Boxes that cover lines. A slanting line gets a staircase of them."""
    boxes = []
    for run in runs:
        for (x0, y0), (x1, y1) in pairwise((*run, run[0]) if closed else run):
            if x1 < x0:
                x0, y0, x1, y1 = x1, y1, x0, y0
            dx, dy = x1 - x0, y1 - y0
            if dx < _COLUMN or -_COLUMN < dy < _COLUMN:
                top, bottom = (y0, y1) if dy > 0 else (y1, y0)
                boxes.append((x0 - margin, top - margin, x1 + margin, bottom + margin))
                continue
            steps = floor(min(dx, abs(dy)) / _COLUMN) + 1
            dx, dy = dx / steps, dy / steps
            above, below = (dy - margin, margin) if dy < 0 else (-margin, dy + margin)
            for _ in range(steps):
                boxes.append((x0 - margin, y0 + above, x0 + dx + margin, y0 + below))
                x0, y0 = x0 + dx, y0 + dy
    return boxes
