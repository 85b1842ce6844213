"""Writes out a few linear equations, and solves them as one would by hand."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, Words
from beamlab.maths.expression import Expr, Var, num, over, product, times, total
from beamlab.maths.numbers import Num


class Row(NamedTuple):
    """Σ coefficient × unknown = right."""

    coefficients: dict[Var, Num]
    right: Num

    def equation(self, note: str = "") -> Equation:
        """The row as it is printed."""
        left = total(product(c, name) for name, c in self.coefficients.items())
        return Equation(left, self.right, note=note)


def solved(rows: Sequence[Row], state: Callable[[Var, Expr], Equation]) -> Iterator[Block]:
    """Each unknown's line, as `state` writes it from the unknown and its sum."""
    pending = [Row({n: c for n, c in row.coefficients.items() if c}, row.right) for row in rows]
    found: set[Var] = set()

    def unknowns(row: Row) -> list[Var]:
        return [name for name in row.coefficients if name not in found]

    while names := list(dict.fromkeys(name for row in pending for name in unknowns(row))):
        pending = [row for row in pending if unknowns(row)]
        if row := next((row for row in pending if len(unknowns(row)) == 1), None):
            (name,) = unknowns(row)
            known = (-times(c, n.value) for n, c in row.coefficients.items() if n in found)
            yield state(name, over(total([row.right, *known]), row.coefficients[name]))
            found.add(name)
        elif len(names) == 2 and not any(found & set(row.coefficients) for row in pending):
            (a, b, p), (c, d, q) = (
                [*(r.coefficients[n] for n in names), r.right] for r in pending[:2]
            )
            yield Words("Eliminate ", names[1], " between the two equations, then substitute back:")
            yield state(
                names[0], over(product(p, d) - product(q, b), product(a, d) - product(c, b))
            )
            found.add(names[0])
        else:
            yield Words("Solve these together, by elimination or with a calculator's solver:")
            yield from (state(name, num(name.value)) for name in names)
            return
