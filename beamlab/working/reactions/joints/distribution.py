"""The arithmetic of moment distribution: stiffnesses, factors, and rounds of releases.

The table is worked as a person works it. Every entry is rounded before it is used, so each column
adds up as it is printed, and the rounds stop when there is nothing left to carry over.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from beamlab.maths.expression import num
from beamlab.maths.numbers import FIGURES, ONE, ZERO, Num, probe
from beamlab.working.reactions.joints.skeleton import End, Skeleton

Moments: TypeAlias = Mapping[End, Num]

# The figures kept in a table's largest entry, and in a trial that shows what it is settling to.
_LEAST_FIGURES, _MOST_FIGURES, _TRIAL_FIGURES = 5, 7, 13
# A factor with a denominator below this is kept as a fraction.
_SIMPLE = 100


def stiffness_multiple(skeleton: Skeleton, end: End) -> int:
    """The moment that turns an end through one radian, in multiples of EI/L."""
    if skeleton.member_of[end].is_mirrored:
        return 2
    return 4 if skeleton.carries_over(end) else 3


def stiffness(skeleton: Skeleton, end: End) -> Num:
    """That moment. An overhang has none."""
    member = skeleton.member_of.get(end)
    if member is None:
        return ZERO
    return stiffness_multiple(skeleton, end) * member.rigidity / member.length


def factors_of(skeleton: Skeleton) -> dict[End, Num]:
    """Each end's share of its joint's stiffness. An end at a wall has none."""
    factors = dict.fromkeys(skeleton.ends, ZERO)
    for ends in skeleton.joints.values():
        own = {end: stiffness(skeleton, end) for end in ends}
        whole = sum(own.values(), ZERO)
        factors |= {end: value / whole for end, value in own.items()}
    return factors


def is_simple(factor: Num) -> bool:
    """Whether a factor is a fraction that is short enough to work with."""
    return probe(factor).denominator < _SIMPLE


class Release(NamedTuple):
    """A joint let go: the `terms` that put it out of balance, and what that does to the ends."""

    joint: str
    terms: list[Num]
    balance: dict[End, Num]
    carried: dict[End, Num]


@dataclass(frozen=True)
class Distribution:
    """A table, in the numbers that it prints. No two joints of one round are neighbours.

    `moments` are the end moments to go on with: its `totals`, which are kept unrounded if the
    table `is_exact`, as one is that comes to an end by itself.
    """

    skeleton: Skeleton
    factors: Moments
    fixed: Moments
    rounds: list[list[Release]]
    totals: Moments
    moments: Moments
    is_exact: bool

    def stages(self) -> Iterator[tuple[Release, Moments]]:
        """Each release in turn, with the end moments that it leaves."""
        moments = self.fixed
        for release in (release for releases in self.rounds for release in releases):
            changes = release.balance | release.carried
            moments = {end: moment + changes.get(end, ZERO) for end, moment in moments.items()}
            yield release, moments


def holds_letters(skeleton: Skeleton, fixed: Moments, couples: Mapping[str, Num]) -> bool:
    """Whether a table's entries would be formulas, which cannot be rounded."""
    values = [*fixed.values(), *couples.values(), *factors_of(skeleton).values()]
    return any(num(value).is_named for value in values)


def distribute(
    skeleton: Skeleton,
    fixed: Moments,
    couples: Mapping[str, Num],
    results: Callable[[Moments], Iterable[Num]] = lambda moments: (),
) -> Distribution:
    """The table for some fixed-end moments, and clockwise couples on the joints.

    It keeps the fewest figures that settle the printed figures of the end moments, and of any
    `results` that will be found from them. One that `holds_letters` must not need iteration.
    """
    table = _Table(skeleton, factors_of(skeleton), fixed, couples)
    if holds_letters(skeleton, fixed, couples):
        assert not skeleton.needs_iteration
        return table.worked(_Rounding())
    if not skeleton.needs_iteration:
        exact = table.worked(_Rounding())
        return replace(table.settled(exact, _no_results), moments=exact.totals, is_exact=True)
    largest = _largest([*fixed.values(), *couples.values()])
    return table.settled(table.worked(_Rounding.to(_TRIAL_FIGURES, largest)), results)


def _no_results(moments: Moments) -> Iterable[Num]:
    return ()


def _largest(values: Iterable[Num]) -> float:
    return max((abs(float(value)) for value in values), default=0) or 1.0


class _Rounding(NamedTuple):
    """Entries are whole numbers of a `unit`, and factors of a `factor_unit`; or else exact."""

    unit: Num = ZERO
    factor_unit: Num = ZERO

    @staticmethod
    def to(figures: int, largest: float) -> "_Rounding":
        ten = 10 * ONE
        return _Rounding(ten ** (math.floor(math.log10(largest)) + 1 - figures), ten**-figures)

    def entry(self, value: Num) -> Num:
        if not self.unit:
            return value
        return self.unit * round(probe(value) / self.unit)

    def factor(self, value: Num) -> Num:
        if not self.unit:
            return value
        if is_simple(value):
            return probe(value)
        return self.factor_unit * round(probe(value) / self.factor_unit)


class _Table(NamedTuple):
    skeleton: Skeleton
    factors: Moments
    fixed: Moments
    couples: Mapping[str, Num]

    def settled(
        self, limit: Distribution, results: Callable[[Moments], Iterable[Num]]
    ) -> Distribution:
        """The shortest table whose results print as the limit's do."""
        releases = [release for releases in limit.rounds for release in releases]
        entries = [value for release in releases for value in release.balance.values()]
        largest = _largest([*self.fixed.values(), *entries, *limit.totals.values()])
        goals = [*limit.totals.values(), *results(limit.totals)]
        for figures in range(_LEAST_FIGURES, _MOST_FIGURES + 1):
            table = self.worked(_Rounding.to(figures, largest))
            if all(map(_print_alike, [*table.totals.values(), *results(table.totals)], goals)):
                break
        return table

    def worked(self, rounding: _Rounding) -> Distribution:
        """Pinned ends are released first, and once; then the rest until they are in balance."""
        skeleton = self.skeleton
        factors = {end: rounding.factor(factor) for end, factor in self.factors.items()}
        fixed = {end: rounding.entry(self.fixed.get(end, ZERO)) for end in skeleton.ends}
        waiting = {
            joint: [*(fixed[end] for end in ends), -rounding.entry(self.couples.get(joint, ZERO))]
            for joint, ends in skeleton.joints.items()
        }
        pins = [skeleton.joint_of[end] for end in skeleton.pinned]
        joints = [joint for joint in pins if sum(waiting[joint])] or self._next_round(waiting)
        totals, rounds = dict(fixed), []
        while joints:
            rounds.append([self._release(j, waiting[j], factors, rounding) for j in joints])
            for release in rounds[-1]:
                waiting[release.joint] = []
                for end, change in (release.balance | release.carried).items():
                    totals[end] += change
                for end in release.carried.keys() & skeleton.joint_of.keys():
                    waiting[skeleton.joint_of[end]].append(release.carried[end])
            joints = self._next_round(waiting)
        return Distribution(skeleton, factors, fixed, rounds, totals, totals, not rounding.unit)

    def _next_round(self, waiting: Mapping[str, list[Num]]) -> list[str]:
        """The joint furthest out of balance, and any others that can go at the same time."""
        skeleton, chosen = self.skeleton, set[str]()
        sizes = {joint: abs(float(sum(waiting[joint]))) for joint in skeleton.shared_joints}
        for joint in sorted(sizes, key=lambda joint: -sizes[joint]):
            if sizes[joint] and not chosen & skeleton.neighbours(joint):
                chosen.add(joint)
        return [joint for joint in sizes if joint in chosen]

    def _release(
        self, joint: str, terms: list[Num], factors: Moments, rounding: _Rounding
    ) -> Release:
        skeleton, surplus = self.skeleton, sum(terms, ZERO)
        ends = [end for end in skeleton.joints[joint] if end in skeleton.member_of]
        balance = {end: rounding.entry(-surplus * factors[end]) for end in ends}
        # The stiffest end takes what rounding has left, so that the joint does balance.
        balance[max(ends, key=lambda end: float(factors[end]))] -= surplus + sum(balance.values())
        carrying = filter(skeleton.carries_over, ends)
        carried = {end.other: rounding.entry(balance[end] / 2) for end in carrying}
        return Release(joint, terms, balance, carried)


def _print_alike(value: Num, goal: Num) -> bool:
    first, second = float(value), float(goal)
    is_same = math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-9)
    return is_same or f"{first:.{FIGURES}g}" == f"{second:.{FIGURES}g}"
