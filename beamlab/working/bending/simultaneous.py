"""A few linear equations, solved and written out as one would by hand."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, say
from beamlab.maths.elimination import CONSTANT, Elimination, Form
from beamlab.maths.expression import Expr, Var, num, over, product, times, total
from beamlab.maths.numbers import FIGURES, ZERO, Num, from_float, in_letters
from beamlab.working.bending.worked import clean_sum

_MOST_SPARE_DIGITS = 6
# With more equations than this it takes too long to try how many digits they need.
_MOST_TRIED, _USUAL_SPARE_DIGITS = 8, 2


class Row(NamedTuple):
    """Σ coefficient × unknown = right."""

    coefficients: dict[Var, Num]
    right: Num

    @property
    def unknowns(self) -> list[Var]:
        """The unknowns that it really holds."""
        return [name for name, coefficient in self.coefficients.items() if coefficient]

    def equation(self, note: str = "", spare_digits: int = 0) -> Equation:
        """The row as it is printed."""
        left = total(product(c, name) for name, c in self.coefficients.items())
        return Equation(left, self.right, note=note, spare_digits=spare_digits)


def _solution(rows: Sequence[Row]) -> dict[Var, Num]:
    equations = Elimination()
    for row in rows:
        form: Form = {name: row.coefficients[name] for name in row.unknowns}
        equations.require({**form, CONSTANT: -row.right})
    found = equations.solution()
    return {name: found.get(name, ZERO) for row in rows for name in row.unknowns}


def solve(rows: Sequence[Row]) -> None:
    """Give each unknown its exact value. Lines that name it may have been written already."""
    values = _solution(rows)
    for name, value in values.items():
        row = next(row for row in rows if row.coefficients.get(name))
        others = [row.coefficients[n] * values[n] for n in row.unknowns if n is not name]
        name.value = value if clean_sum([-row.right, *others]) else ZERO


def gathered(rows: Sequence[Row]) -> list[Equation]:
    """The solved rows as they are printed, with the digits that a calculator's solver needs."""
    digits = _spare_digits(rows)
    return [row.equation(spare_digits=digits) for row in rows]


def _spare_digits(rows: Sequence[Row]) -> int:
    numbers = [value for row in rows for value in (row.right, *row.coefficients.values())]
    if len(rows) < 3 or any(map(in_letters, numbers)):
        return 0
    if len(rows) > _MOST_TRIED:
        return _USUAL_SPARE_DIGITS
    for extra in range(_MOST_SPARE_DIGITS):
        rounded = [
            Row(
                {n: _as_printed(c, extra) for n, c in row.coefficients.items()},
                _as_printed(row.right, extra),
            )
            for row in rows
        ]
        found = _solution(rounded).items()
        if all(math.isclose(v, n.value, rel_tol=10.0**-FIGURES) for n, v in found if n.value):
            return extra
    return _MOST_SPARE_DIGITS


def _as_printed(value: Num, extra: int) -> Num:
    return from_float(num(value).evaluate(extra))


def solved(rows: Sequence[Row], state: Callable[[Var, Expr], Equation]) -> Iterator[Block]:
    """For rows that `solve` has had: each unknown's line, as `state` writes it from its sum."""
    found: set[Var] = set()

    def open_in(row: Row) -> list[Var]:
        return [name for name in row.unknowns if name not in found]

    while pending := [row for row in rows if open_in(row)]:
        names = list(dict.fromkeys(name for row in pending for name in open_in(row)))
        if row := next((row for row in pending if len(open_in(row)) == 1), None):
            (name,) = open_in(row)
            known = (-times(row.coefficients[n], n.value) for n in row.unknowns if n in found)
            yield state(name, _divided(total([row.right, *known]), row.coefficients[name], name))
            found.add(name)
        elif len(names) == 2 and not any(found & set(row.unknowns) for row in pending):
            template = "Eliminate {name} between the two equations, then put back:"
            if pending[0].coefficients[names[1]] == pending[1].coefficients[names[1]]:
                template = "Subtract the second equation to remove {name}, then put back:"
            yield say(template, name=names[1])
            yield state(names[0], _eliminated(pending[0], pending[1], *names))
            found.add(names[0])
        else:
            yield say("Solve these together, by elimination or with a calculator's solver:")
            yield from (state(name, num(name.value)) for name in names)
            return


def _divided(top: Expr, bottom: Num, name: Var) -> Expr:
    # In letters the division would only be a fraction over a fraction.
    return num(name.value) if in_letters(name.value) else over(top, bottom)


def _eliminated(first: Row, second: Row, kept: Var, dropped: Var) -> Expr:
    if in_letters(kept.value):
        return num(kept.value)
    a, b = first.coefficients[kept], first.coefficients[dropped]
    c, d = second.coefficients[kept], second.coefficients[dropped]
    if b == d:
        return over(total([first.right, -num(second.right)]), total([a, -num(c)]))
    return over(product(first.right, d) - product(second.right, b), product(a, d) - product(c, b))
