"""Gaussian elimination of sparse equations, in an order that keeps them sparse."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from heapq import heapify, heappop, heappush
from math import gcd
from typing import TypeAlias

from beamlab.maths.fast_fraction import ratio
from beamlab.maths.numbers import Num

# The coefficient of each unknown in one equation.
Row: TypeAlias = dict[int, Num]


class Elimination:
    """Eliminates the equations `row + constant = 0`, whose lists it uses up.

    The pairs of equation and unknown in `first` go first. Then the shortest equation goes next,
    with whichever of its unknowns is in the fewest others. A coefficient that cancels to less than
    `dust` of itself is taken as zero.
    """

    def __init__(
        self,
        rows: list[Row],
        constants: list[Num],
        first: Iterable[tuple[int, int]] = (),
        dust: Num = 0,
    ) -> None:
        self._rows, self._constants, self._dust = rows, constants, dust
        # For each unknown that is settled: its equation, and what the rest of that is divided by.
        self.pivots: dict[int, tuple[int, Num]] = {}
        # The equations that follow from the others, or else contradict them.
        self.dependent: set[int] = set()
        self._holders: dict[int, set[int]] = defaultdict(set)
        for index, row in enumerate(rows):
            for unknown in row:
                self._holders[unknown].add(index)
        self._waiting = set(range(len(rows)))
        for index, unknown in first:
            self._settle(index, unknown)
        self._settle_the_rest()

    def _settle_the_rest(self) -> None:
        rows, holders, waiting = self._rows, self._holders, self._waiting
        queue = [(len(rows[index]), index) for index in waiting]
        heapify(queue)
        while waiting:
            size, index = heappop(queue)
            if index not in waiting or size != len(rows[index]):
                continue
            if not size:
                waiting.remove(index)
                self.dependent.add(index)
                continue
            _, chosen = min([(len(holders[unknown]), unknown) for unknown in rows[index]])
            for other in self._settle(index, chosen):
                heappush(queue, (len(rows[other]), other))

    def _settle(self, index: int, chosen: int) -> set[int]:
        """Use one equation to take an unknown out of the others. Gives those that changed."""
        rows, holders = self._rows, self._holders
        self._waiting.remove(index)
        for unknown in rows[index]:
            holders[unknown].remove(index)
        pivot = -rows[index].pop(chosen)
        self.pivots[chosen] = index, pivot
        others = holders.pop(chosen)
        for other in others:
            self._replace(index, other, rows[other].pop(chosen), pivot)
        return others

    def _replace(self, source: int, index: int, coefficient: Num, pivot: Num) -> None:
        self._add(source, index, coefficient / pivot)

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
                holders[unknown].remove(index)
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


class WholeElimination(Elimination):
    """The same for equations in whole numbers, which it keeps whole: fractions are far slower."""

    def _replace(self, source: int, index: int, coefficient: int, pivot: int) -> None:
        rows, constants = self._rows, self._constants
        common = gcd(coefficient, pivot)
        scale = pivot // common
        if scale in (1, -1):
            self._add(source, index, coefficient // pivot)
            return
        target = rows[index]
        for unknown in target:
            target[unknown] *= scale
        constants[index] *= scale
        self._add(source, index, coefficient // common)
        common = gcd(constants[index], *target.values())
        if common > 1:
            constants[index] //= common
            for unknown in target:
                target[unknown] //= common

    def fractions(self) -> Row:
        """The unknowns that are not zero."""
        tops: dict[int, int] = {}
        bottom = 1
        for unknown, (index, pivot) in reversed(self.pivots.items()):
            total = self._constants[index] * bottom
            for other, coefficient in self._rows[index].items():
                if other in tops:
                    total += coefficient * tops[other]
            if total % pivot:
                scale = abs(pivot) // gcd(total, pivot)
                total, bottom = total * scale, bottom * scale
                tops = {other: top * scale for other, top in tops.items()}
            if total:
                tops[unknown] = total // pivot
        return {unknown: ratio(top, bottom) for unknown, top in tops.items()}
