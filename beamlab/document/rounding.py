"""Chooses how each side of an equation shows its rounded numbers.

A result has four figures. Its sum gets the fewest guard digits with which a calculator reaches
that result, or simple fractions where those make the line exact.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from beamlab.maths.expression import (
    Brackets,
    Expr,
    Integral,
    Marked,
    Negative,
    Number,
    Power,
    Product,
    Sum,
    Var,
    over,
    total,
)
from beamlab.maths.nodes import unwrapped
from beamlab.maths.numbers import FIGURES, simple_fraction

_FEW_DIGITS = 2
_MOST_DIGITS = 9


class Shown(NamedTuple):
    """One side as it is printed: its guard digits, and the sign that goes before it."""

    side: Expr
    extra: int
    sign: str


class _Goal(NamedTuple):
    """A printed number that the sums on its left must reach."""

    true: float
    printed: float
    tolerance: float

    def for_sum(self, terms: Expr) -> "_Goal":
        """A zero is reached to the fifth figure of the largest term that cancels."""
        if self.true:
            return self
        return self._replace(tolerance=_half_unit(_largest(terms), FIGURES + 1))


def as_they_are(sides: Sequence[Expr], relation: str) -> list[Shown]:
    """The sides with no guard digits."""
    return [Shown(sides[0], 0, ""), *[Shown(side, 0, relation) for side in sides[1:]]]


def settled(sides: Sequence[Expr], keep_fraction: bool) -> list[Shown]:
    """Equal sides, some of whose numbers are rounded."""
    if keep_fraction and (exact := _with_result_as_fraction(sides)):
        return as_they_are(exact, "=")
    *earlier, last = sides
    is_from_exact_numbers = earlier and not any(side.is_rounded for side in earlier)
    if last.is_named and is_from_exact_numbers and (formula := _in_fractions(last)):
        return as_they_are([*earlier, formula], "=")
    shown = _guarded(sides, 0)
    needed = max(each.extra for each in shown)
    if needed > _FEW_DIGITS and sides[-1].is_rounded and _number_of(sides[-1]):
        # The result is close to a half, where one more figure in it spares several in the sum.
        longer = _guarded(sides, 1)
        if max(each.extra for each in longer) < needed:
            return longer
    return shown


def _with_result_as_fraction(sides: Sequence[Expr]) -> list[Expr]:
    if not _number_of(sides[-1]) or not sides[-1].is_rounded:
        return []
    exact = [fraction for fraction in map(_in_fractions, sides) if fraction is not None]
    if len(exact) < len(sides):
        return []
    if len(exact) > 1 and str(exact[-2]) == str(exact[-1]):
        exact.pop()
    return [*exact, sides[-1]]


def _guarded(sides: Sequence[Expr], result_extra: int) -> list[Shown]:
    shown, goal = as_they_are(sides, "="), None
    shown[-1] = shown[-1]._replace(extra=result_extra)
    for index in reversed(range(len(sides))):
        terms = _arithmetic(sides[index])
        if terms is None:
            continue
        if goal and terms.is_rounded and _leads_to(terms, goal):
            shown[index], is_exact = _reaching(shown[index], terms, goal.for_sum(terms))
            if not goal.true and not is_exact:
                shown[index + 1] = shown[index + 1]._replace(sign="≈")
        if number := _number_of(terms):
            goal = _goal_of(terms, number, shown[index].extra)
    return shown


def _reaching(shown: Shown, terms: Expr, goal: _Goal) -> tuple[Shown, bool]:
    """The side printed so that its terms reach the goal, and whether they reach it exactly."""
    extra, miss = 0, abs(terms.evaluate(0) - goal.printed)
    while miss >= goal.tolerance and extra < _MOST_DIGITS:
        extra += 1
        miss = abs(terms.evaluate(extra) - goal.printed)
    is_exact = miss <= goal.tolerance * 1e-7
    wants_fractions = extra >= _FEW_DIGITS or (goal.true == goal.printed and not is_exact)
    if wants_fractions and (fractions := _in_fractions(shown.side)):
        return shown._replace(side=fractions), True
    return shown._replace(extra=extra), is_exact


def _leads_to(terms: Expr, goal: _Goal) -> bool:
    """Whether the goal is these terms' sum, as it is not in 5 − 2x = 0."""
    return not _number_of(terms) and abs(terms.evaluate() - goal.true) <= 1e-6 * _largest(terms)


def _goal_of(terms: Expr, number: Number, extra: int) -> _Goal:
    digits = number.printed(extra).partition("e")[0].replace(".", "").strip("0")
    if not number.is_rounded:
        extra = 0
    tolerance = _half_unit(number.evaluate(extra), max(FIGURES + extra, len(digits)))
    return _Goal(terms.evaluate(), terms.evaluate(extra), tolerance)


def _half_unit(size: float, figures: int) -> float:
    """Just under half a unit in the last of so many significant figures."""
    if not size or not math.isfinite(size):
        return 0.0
    return 0.4995 * 10.0 ** (math.floor(math.log10(size)) + 1 - figures)


def _largest(terms: Expr) -> float:
    if type(terms) is Sum:
        return max([abs(term.evaluate()) for term in terms.children])
    if abs(size := terms.evaluate()) > 1e-9:
        return abs(size)
    return max([1.0, *map(_largest, terms.children)])


def _number_of(node: Expr) -> Number | None:
    """The number, if that and its sign are all there is."""
    if type(node) is Negative:
        node = node.children[0]
    node = unwrapped(node)
    return node if type(node) is Number else None


def _arithmetic(side: Expr) -> Expr | None:
    """The part of a side that can be typed into a calculator."""
    if _can_be_typed(side):
        return side
    if type(side) is Sum and (terms := list(filter(_can_be_typed, side.children))):
        return total(terms)
    return None


def _can_be_typed(node: Expr, bound: Var | None = None) -> bool:
    if not node.is_named or node is bound:
        return True
    if type(node) is Var:
        return node.base == "π"
    if type(node) is Integral:
        has_limits = bool(node.limits) and all(map(_can_be_typed, node.limits))
        return has_limits and _can_be_typed(node.body, node.variable)
    return bool(node.children) and all(_can_be_typed(child, bound) for child in node.children)


def _in_fractions(node: Expr) -> Expr | None:
    """It with each rounded number as a simple fraction; None if one is not, or is in a fraction."""
    if not node.is_rounded:
        return node
    if isinstance(node, Number):
        fraction = simple_fraction(node.value)
        return over(*fraction) if fraction else None
    if not isinstance(node, Sum | Product | Negative | Power | Brackets | Marked):
        return None
    children = [exact for exact in map(_in_fractions, node.children) if exact is not None]
    return node.rebuilt(children) if len(children) == len(node.children) else None
