"""Sparse linear equations, eliminated in an order that keeps them sparse."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from decimal import Context, Decimal, localcontext
from heapq import heapify, heappop, heappush
from typing import TypeAlias

from beamlab.maths.fast_fraction import quick
from beamlab.maths.numbers import DIGITS, ZERO, Num, in_letters, probe

# The coefficient of each unknown in one equation.
Row: TypeAlias = dict[int, Num]
# So many spare digits that no pivot need be chosen for its size.
_WORKING, _KEPT = Context(prec=100), Context(prec=DIGITS)
# What a subtraction leaves, as a share, when it should leave nothing: of rounded roots, and of
# coordinates that came from floats.
_ROUNDING, _NEARLY_IN_LINE = Decimal("1e-30"), Decimal("1e-11")


class Elimination:
    """Gaussian elimination of the equations `row + constant = 0`, whose lists it uses up.

    The shortest equation goes next, with whichever of its unknowns is in the fewest others. A
    coefficient that cancels to less than `dust` of itself is taken as zero.
    """

    def __init__(self, rows: list[Row], constants: list[Num], dust: Num = 0) -> None:
        self._rows, self._constants, self._dust = rows, constants, dust
        # For each unknown that is settled, its equation and its coefficient there.
        self.pivots: dict[int, tuple[int, Num]] = {}
        # The equations that follow from the others.
        self.dependent: set[int] = set()
        self._holders: dict[int, set[int]] = defaultdict(set)
        for index, row in enumerate(rows):
            for unknown in row:
                self._holders[unknown].add(index)
        self._eliminate()

    def _eliminate(self) -> None:
        rows, holders, done = self._rows, self._holders, set()
        queue = [(len(row), index) for index, row in enumerate(rows)]
        heapify(queue)
        while queue:
            size, index = heappop(queue)
            row = rows[index]
            if index in done or size != len(row):
                continue
            done.add(index)
            if not row:
                self.dependent.add(index)
                continue
            for unknown in row:
                holders[unknown].discard(index)
            _, chosen = min([(len(holders[unknown]), unknown) for unknown in row])
            pivot = -row.pop(chosen)
            self.pivots[chosen] = index, pivot
            for other in holders.pop(chosen):
                self._add(index, other, rows[other].pop(chosen) / pivot)
                heappush(queue, (len(rows[other]), other))

    def _add(self, source: int, index: int, factor: Num) -> None:
        target, holders, dust = self._rows[index], self._holders, self._dust
        for unknown, coefficient in self._rows[source].items():
            change = factor * coefficient
            if unknown not in target:
                target[unknown] = change
                holders[unknown].add(index)
                continue
            left = target[unknown] + change
            if not left or (dust and abs(left) < dust * abs(change)):
                del target[unknown]
                holders[unknown].discard(index)
            else:
                target[unknown] = left
        if self._constants[source]:
            self._constants[index] += factor * self._constants[source]

    def solution(self, free: Mapping[int, Num] | None = None) -> Row:
        """The unknowns that are not zero, taking any that is not settled from `free` or as zero."""
        values = dict(free or {})
        for unknown, (index, pivot) in reversed(self.pivots.items()):
            total = self._constants[index]
            for other, coefficient in self._rows[index].items():
                if other in values:
                    total += coefficient * values[other]
            if total:
                values[unknown] = total / pivot
        return values


def _decimal(value: Num) -> Decimal:
    top, bottom = probe(value).as_integer_ratio()
    return Decimal(top) / bottom


def _bare(value: Num) -> Num:
    """A `Sym` that holds no letter as the fraction that it is, which is far quicker."""
    if in_letters(value) and value.form is None:
        return quick(value.probe)
    return value


def solved(rows: Sequence[Row], constants: Sequence[Num], *, rounds: bool) -> Row:
    """The unknowns of `row + constant = 0`, exactly, or with `rounds` to `DIGITS` digits."""
    values: Row = defaultdict(lambda: ZERO)
    if not rounds:
        exact = [{unknown: _bare(c) for unknown, c in row.items()} for row in rows]
        values.update(Elimination(exact, list(map(_bare, constants))).solution())
        return values
    with localcontext(_WORKING):
        decimal = [{unknown: _decimal(c) for unknown, c in row.items()} for row in rows]
        found = Elimination(decimal, list(map(_decimal, constants)), _ROUNDING).solution()
    for unknown, value in found.items():
        values[unknown] = from_decimal(_KEPT.plus(value))
    return values


def from_decimal(value: Decimal) -> Num:
    """A decimal as an exact fraction."""
    top, bottom = value.as_integer_ratio()
    return quick(top) / bottom


class Rank:
    """Which of some geometrical conditions are independent, and what they leave free.

    Conditions that differ only by a float's rounding count as one, so that three points which
    were meant to be in line do not make an arch.
    """

    def __init__(self, rows: Sequence[Row]) -> None:
        with localcontext(_WORKING):
            decimal = [{unknown: _decimal(c) for unknown, c in row.items()} for row in rows]
            self._done = Elimination(decimal, [0 for _ in rows], _NEARLY_IN_LINE)
        self.settled, self.dependent = self._done.pivots.keys(), self._done.dependent

    def mode(self, free: int) -> dict[int, float]:
        """The values that go with a unit value of one free unknown."""
        with localcontext(_WORKING):
            values = self._done.solution({free: Decimal(1)})
        return {unknown: float(value) for unknown, value in values.items()}
