"""Solves sparse linear equations in fractions, in letters or in long decimals."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Context, Decimal, localcontext
from enum import Enum
from math import lcm

from beamlab.maths.fast_fraction import quick, ratio
from beamlab.maths.numbers import DIGITS, ZERO, Num, in_letters, probe
from beamlab.topics.frames.solver.elimination import Elimination, Row, WholeElimination

# So many spare digits that no pivot need be chosen for its size.
_WORKING, _KEPT = Context(prec=76), Context(prec=DIGITS)
# What a subtraction leaves, as a share, when it should leave nothing: of rounded roots, and of
# coordinates that came from floats.
_ROUNDING, _NEARLY_IN_LINE = Decimal("1e-30"), Decimal("1e-11")


class Arithmetic(Enum):
    """The kind of number that equations are solved in. `DECIMALS` keeps `DIGITS` digits."""

    FRACTIONS = "fractions"
    LETTERS = "letters"
    DECIMALS = "decimals"


class SingularError(Exception):
    """Some equations do not settle all their unknowns."""


def solved(
    rows: Sequence[Row],
    constants: Sequence[Num],
    arithmetic: Arithmetic,
    first: Sequence[tuple[int, int]] = (),
) -> Row:
    """The unknowns of `row + constant = 0`. `first` is as for `Elimination`."""
    done: Elimination
    if arithmetic is Arithmetic.FRACTIONS:
        done = WholeElimination(*_whole(rows, constants), first)
        values = done.fractions()
    elif arithmetic is Arithmetic.LETTERS:
        bare = [{unknown: _bare(c) for unknown, c in row.items()} for row in rows]
        done = Elimination(bare, list(map(_bare, constants)))
        values = done.solution()
    else:
        with localcontext(_WORKING):
            done = Elimination(_decimals(rows), list(map(_decimal, constants)), first, _ROUNDING)
            values = {k: from_decimal(_KEPT.plus(value)) for k, value in done.solution().items()}
    if done.dependent:
        raise SingularError
    return defaultdict(lambda: ZERO, values)


def _whole(rows: Sequence[Row], constants: Sequence[Num]) -> tuple[list[Row], list[Num]]:
    """Each equation times its common denominator."""
    whole_rows, whole_constants = [], []
    for row, constant in zip(rows, constants, strict=True):
        # The private names are many times quicker than the properties.
        scale = lcm(constant._denominator, *[c._denominator for c in row.values()])
        whole_rows.append({k: c._numerator * (scale // c._denominator) for k, c in row.items()})
        whole_constants.append(constant._numerator * (scale // constant._denominator))
    return whole_rows, whole_constants


def _decimal(value: Num) -> Decimal:
    top, bottom = probe(value).as_integer_ratio()
    return Decimal(top) / bottom


def _decimals(rows: Sequence[Row]) -> list[Row]:
    return [{unknown: _decimal(c) for unknown, c in row.items()} for row in rows]


def _bare(value: Num) -> Num:
    """A `Sym` that holds no letter as the fraction that it is, which is far quicker."""
    if in_letters(value) and value.form is None:
        return quick(value.probe)
    return value


def from_decimal(value: Decimal) -> Num:
    """A decimal as an exact fraction."""
    return ratio(*value.as_integer_ratio())


class Rank:
    """Which of some geometrical conditions are independent, and what they leave free.

    Conditions that differ only by a float's rounding count as one, so that three points which
    were meant to be in line do not make an arch.
    """

    def __init__(self, rows: Sequence[Row]) -> None:
        with localcontext(_WORKING):
            self._done = Elimination(_decimals(rows), [0 for _ in rows], dust=_NEARLY_IN_LINE)
        self.settled, self.dependent = self._done.pivots.keys(), self._done.dependent

    def mode(self, free: int) -> dict[int, float]:
        """The values that go with a unit value of one free unknown."""
        with localcontext(_WORKING):
            values = self._done.solution({free: Decimal(1)})
        return {unknown: float(value) for unknown, value in values.items()}
