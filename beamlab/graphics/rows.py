"""Sets labels out along a row, in order and without touching."""

from collections.abc import Sequence


def spread_out(
    centres: Sequence[float], widths: Sequence[float], low: float, high: float
) -> list[float] | None:
    """Centres as near to these as fit side by side between two ends; None if they cannot."""
    slack = high - low - sum(widths)
    if slack < 0:
        return None
    # Packed against the low end, each wants to move up by some amount. Neighbours that would pass
    # each other move together, by the mean of what they want.
    packed: list[float] = []
    groups: list[tuple[float, int]] = []
    edge = low
    for centre, width in zip(centres, widths, strict=True):
        packed.append(edge + width / 2)
        edge += width
        wanted, count = centre - packed[-1], 1
        while groups and groups[-1][0] / groups[-1][1] > wanted / count:
            more, others = groups.pop()
            wanted, count = wanted + more, count + others
        groups.append((wanted, count))
    moves = [min(max(wanted / count, 0), slack) for wanted, count in groups for _ in range(count)]
    return [place + move for place, move in zip(packed, moves, strict=True)]


class Rows:
    """Rows across a picture, in which stretches are booked one by one."""

    def __init__(self, gap: float) -> None:
        self._gap = gap
        self._booked: dict[int, list[tuple[float, float]]] = {}

    def reserve(self, row: int, left: float, right: float) -> None:
        """Take a stretch, whatever is there."""
        self._booked.setdefault(row, []).append((left, right))

    def book(self, row: int, left: float, right: float) -> bool:
        """Take a stretch and a gap at each end of it, if the stretch is free."""
        if any(left < end and start < right for start, end in self._booked.get(row, ())):
            return False
        self.reserve(row, left - self._gap, right + self._gap)
        return True
