"""Finds by trial where a goal is met, for goals that no single polynomial describes."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import pairwise

from beamlab.topics.design.family import Family, Regime, rounded

# The values that meet a goal, from one to another: both the same for a single answer.
Run = tuple[Fraction | None, Fraction | None]
Height = Callable[[Fraction], Fraction | None]

_TRIALS = 72
_MOST_DIPS = 8
_GOLDEN = Fraction(381966, 10**6)
_FINE = Fraction(1, 10**11)
_NEAR = Fraction(1, 10**7)
_LEVEL = Fraction(1, 10**20)


def _trials(family: Family, regime: Regime) -> Iterator[Fraction]:
    low, high = regime
    if low and high:
        count, width = max(8, _TRIALS // len(family.regimes)), high.at - low.at
        # The goal can jump where two points pass, so try just inside each end as well.
        shares = [_NEAR / 100, *(Fraction(k, count) for k in range(1, count)), 1 - _NEAR / 100]
        yield from (low.at, high.at, *(rounded(low.at + width * share) for share in shares))
        return
    start, ways = Fraction(0), [-1, 1]
    if low:
        start, ways = low.at, [1]
    elif high:
        start, ways = high.at, [-1]
    powers = [-30, -20, -14, -10, *(k / 2 for k in range(-14, 14)), *range(7, 25, 2)]
    yield start
    for way in ways:
        yield from (rounded(start + way * family.size * Fraction(2**power)) for power in powers)


def is_met(family: Family, at: Fraction) -> bool:
    """Whether an equation holds at a value, to within the rounding of that value."""
    sides = family.sides(at)
    if not sides or sides[0] == sides[1]:
        return bool(sides)
    step = (abs(at) or family.size) / 10**4
    nearby = (family.sides(rounded(at + way * step)) for way in (-1, 1))
    changes = [abs(each[0] - each[1]) for each in nearby if each]
    return bool(changes) and abs(sides[0] - sides[1]) < min(changes) / 1000


class Search:
    """The values of a family's symbol that meet its goal, at the other symbols' samples."""

    def __init__(self, family: Family) -> None:
        self.family = family
        self.grid = sorted({at for regime in family.regimes for at in _trials(family, regime)})
        # Where an optimum is only approached, towards a limit at which there is no beam.
        self.approached: Fraction | None = None
        self.runs: list[Run] = []
        for at in sorted(self._best() if family.goal.sense else self._roots()):
            if not any(self._covers(run, at) for run in self.runs):
                self.runs.append((self._reach(at, -1), self._reach(at, 1)))

    def height(self, at: Fraction) -> Fraction | None:
        """What is to be made zero, or least."""
        sides, sense = self.family.sides(at), self.family.goal.sense
        if not sides:
            return None
        return sides[0] * sense if sense else sides[0] - sides[1]

    def _size(self, at: Fraction) -> Fraction:
        return max(abs(at), self.family.size)

    def _covers(self, run: Run, at: Fraction) -> bool:
        slack = self._size(at) * _NEAR
        return (run[0] is None or run[0] - slack <= at) and (run[1] is None or at <= run[1] + slack)

    def _dips(self, height: Height) -> list[tuple[Fraction, Fraction, Fraction]]:
        """Each trial that is no higher than its neighbours, with them; the lowest first."""
        grid, found = self.grid, []
        for k, at in enumerate(grid):
            beside = [grid[max(k - 1, 0)], grid[min(k + 1, len(grid) - 1)]]
            here, others = height(at), [h for h in map(height, beside) if h is not None]
            if here is not None and others and here <= min(others):
                is_level = here == max(others)
                if is_level:
                    beside = [at, at]
                found.append((here, is_level, (beside[0], at, beside[1])))
        return [bracket for *_, bracket in sorted(found)[:_MOST_DIPS]]

    def _lowest(self, height: Height, low: Fraction, best: Fraction, high: Fraction) -> Fraction:
        """Golden-section search, which does not mind a kink."""
        while high - low > self._size(best) * _FINE:
            far = low if best - low > high - best else high
            trial = rounded(best + (far - best) * _GOLDEN)
            new, old = height(trial), height(best)
            if new is not None and old is not None and new < old:
                best, trial = trial, best
            if trial < best:
                low = trial
            else:
                high = trial
        return best

    def _edge(self, holds: Callable[[Fraction], bool], yes: Fraction, no: Fraction) -> Fraction:
        """Bisection, for the last value at which something holds."""
        while abs(yes - no) > (abs(yes) or self.family.size) * _FINE / 10:
            middle = rounded((yes + no) / 2)
            if holds(middle):
                yes = middle
            else:
                no = middle
        return yes

    def _best(self) -> list[Fraction]:
        places = [self._lowest(self.height, *dip) for dip in self._dips(self.height)]
        heights = {at: h for at in places if (h := self.height(at)) is not None}
        least = min(heights.values())
        typical = sorted(abs(h) for at in self.grid if (h := self.height(at)) is not None)
        slack = (abs(least) + typical[len(typical) // 4] / 100) * _NEAR / 10
        best = [at for at, h in heights.items() if h <= least + slack]
        reached = [at for at in best if not self._is_only_approached(at)]
        if not reached:
            self.approached = best[0]
        return reached

    def _is_only_approached(self, at: Fraction) -> bool:
        regimes, here = self.family.regimes, self.height(at)
        assert here is not None
        inward = self.grid[1] if at == self.grid[0] else self.grid[-2]
        is_far = (at == self.grid[0] and not regimes[0].low) or (
            at == self.grid[-1] and not regimes[-1].high
        )
        if is_far:
            return self.height(inward) != here
        ends = (end.at for end in self.family.ends)
        for end in (end for end in ends if 0 < abs(end - at) < self._size(at) * _NEAR):
            there = self.height(end)
            is_level = self.height(rounded(end + (at - end) * 1000)) == here
            return not is_level and (there is None or there - here > abs(here) * _NEAR * 100)
        return False

    def _sign(self, at: Fraction) -> int | None:
        height = self.height(at)
        return None if height is None else (height > 0) - (height < 0)

    def _miss(self, at: Fraction, way: int | None = None) -> Fraction | None:
        """How far the goal is missed: to one `way`, or in size."""
        height = self.height(at)
        if height is None:
            return None
        return height * way if way else abs(height)

    def _crossing(self, low: Fraction, high: Fraction) -> Fraction:
        return self._edge(lambda at: self._sign(at) == self._sign(low), low, high)

    def _roots(self) -> list[Fraction]:
        sign, touches = self._sign, []
        # A dip may touch zero, or cross it twice between one trial and the next.
        for low, at, high in self._dips(self._miss):
            if (way := sign(at)) and sign(low) == way == sign(high):
                touches.append(self._lowest(partial(self._miss, way=way), low, at, high))
        places = sorted({*self.grid, *touches})
        found = [at for at in places if sign(at) == 0]
        for low, high in pairwise(places):
            if (sign(low) or 0) * (sign(high) or 0) < 0:
                found.append(self._crossing(low, high))
        return [at for at in (*found, *touches) if is_met(self.family, at)]

    def _reach(self, start: Fraction, way: int) -> Fraction | None:
        """How far the goal stays met to one side. None is without limit."""
        level = self.height(start)
        assert level is not None

        def holds(at: Fraction) -> bool:
            height = self.height(at)
            return height is not None and abs(height - level) <= abs(level) * _LEVEL

        last = rounded(start + way * self._size(start) / 10**5)
        if not holds(last) or not any(regime.holds(last) for regime in self.family.regimes):
            return start
        for at in (at for at in self.grid[::way] if (at - last) * way > 0):
            if not holds(at):
                return self._edge(holds, last, at)
            last = at
        end = self.family.regimes[-1].high if way > 0 else self.family.regimes[0].low
        return end.at if end else None
