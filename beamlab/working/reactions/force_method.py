"""The force method: release the redundant reactions, then make the beam fit its supports again."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from beamlab.document.blocks import Block, Cell, Equation, Grid, Step, Words
from beamlab.maths.elimination import Elimination
from beamlab.maths.expression import (
    Expr,
    Integral,
    Negative,
    Var,
    num,
    over,
    polynomial,
    product,
    total,
)
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.maths.polynomial import Poly
from beamlab.solver import released
from beamlab.solver.compatibility import ground_movement, rigidity_at
from beamlab.solver.released import Case
from beamlab.working.context import Sheet
from beamlab.working.loads.resultants import turning
from beamlab.working.reactions.statics import Sought, sought_reaction, stated
from beamlab.working.simultaneous import Row, solved

# Past these sizes the integrals, and then the equations themselves, are too long to be read.
_MOST_WITH_INTEGRALS = 3
_MOST_STRETCHES = 12
_MOST_WITH_EQUATIONS = 8


def release_steps(sheet: Sheet) -> tuple[list[Step], list[int]]:
    """The steps that find the redundant reactions, and those reactions' indices."""
    analysis = sheet.analysis
    released_all = released.redundants_of(analysis)
    indices = [
        index
        for index in released_all
        if sheet.is_coupled or analysis.unknowns[index].restraint.kind != "horizontal"
    ]
    sought = [sought_reaction(sheet, analysis.unknowns[k], analysis.sizes[k]) for k in indices]
    focus = [f"reaction-{analysis.unknowns[index].support}" for index in indices]
    if len(indices) > _MOST_WITH_EQUATIONS:
        why = (
            f"Release {len(indices)} reactions, to leave a determinate beam. At each release, the "
            "movement made by the loads and by the released reactions together must be what the "
            "support allows. Call the reactions X. The equation for release i is:"
        )
        moved = Var("δ", "i0") + Var("δ", "i1") * Var("X", "1") + Var("δ", "i2") * Var("X", "2")
        lines: list[Block | str] = [
            why,
            Equation(moved + Var("…"), Var("Δ", "i")),
            _unit_load_method(),
            "They are too many to print with their numbers. Solved together, they give:",
            *(stated(sheet, each) for each in sought),
        ]
        return [Step("Make the beam fit its supports", lines, focus)], indices
    method = _ForceMethod(sheet, released_all, indices, sought)
    return [method.releasing(), method.movements(), method.fitting(focus)], indices


def _unit_load_method() -> Words:
    integral = Integral(over(Var("m", "i") * Var("m", "j"), Var("EI")), Var("x"))
    return Words(
        "By the unit-load method, the movement at release i under case j is ",
        Equation(Var("δ", "ij"), integral),
        ", where case 0 is the loads.",
    )


def _sense(sought: Sought) -> str:
    unit = sought.unit
    if unit.clockwise:
        return turning(unit.clockwise)
    if unit.down and unit.right:
        return "along the roller's line"
    return "upward" if unit.down else "to the right" if unit.right > 0 else "to the left"


def _product_integral(first: Poly, second: Poly, s: Var, width: Num) -> Expr:
    """∫ first × second ds, with no factor of 1 and any sign in front."""
    ones = [shape[0] for shape in (first, second) if shape in ((1,), (-1,))]
    factors = [polynomial(shape, s) for shape in (first, second) if shape not in ((1,), (-1,))]
    body = factors[0] ** 2 if factors and first == second else product(*factors or [num(1)])
    is_negative = (ones.count(-1) == 1) != isinstance(body, Negative)
    integral = Integral(-body if isinstance(body, Negative) else body, s, 0, width)
    return -integral if is_negative else integral


class _ForceMethod:
    """Case 0 is the loads on the released beam; case j is one unit of redundant j."""

    def __init__(
        self, sheet: Sheet, every: list[int], indices: list[int], sought: list[Sought]
    ) -> None:
        self.sheet, self.sought, analysis = sheet, sought, sheet.analysis
        ways = [
            -ONE if s.value != analysis.sizes[k] else ONE
            for s, k in zip(sought, indices, strict=True)
        ]
        self.indices = indices
        self.cases = [released.case(analysis, every)]
        self.cases += [
            released.case(analysis, every, k, w) for k, w in zip(indices, ways, strict=True)
        ]
        self.rigidity, self.reference = sheet.rigidity, sheet.rigidity.value
        self.numbers = range(1, len(self.cases))
        pieces = self.cases[0].forces.moment.pieces
        self.is_short = len(pieces) <= _MOST_STRETCHES and not analysis.fitted
        self.coefficients: dict[tuple[int, int], Num] = {}
        # The releases whose movement gives an equation that the others do not.
        self.fitted_releases: list[int] = []

    def _name(self, number: int) -> Var:
        return Var("m", str(number)) if number else Var("M", "loads")

    def _reactions(self, case: Case) -> list[str | Expr | Equation]:
        """A case's reactions, upward, to the right and clockwise."""
        sheet = self.sheet
        parts: list[str | Expr | Equation] = []
        for index, unknown, _ in sheet.reactions:
            if (
                case.sizes[index]
                and index not in self.indices
                and (sheet.is_coupled or unknown.restraint.kind != "horizontal")
            ):
                sought = sought_reaction(sheet, unknown, case.sizes[index])
                is_sideways_or_moment = unknown.restraint.kind in ("horizontal", "moment")
                sense = f" {_sense(sought)}" if is_sideways_or_moment else ""
                parts += [", ", Equation(sought.name, sought.value), sense]
        return [", with reactions ", *parts[1:]] if parts else []

    def releasing(self) -> Step:
        sheet, s = self.sheet, self.sheet.spare("s")
        names: list[Any] = [
            p for each in self.sought for p in (", ", each.name, f" ({_sense(each)})")
        ][1:]
        lines: list[Block | str] = [
            Words("Take away ", *names, ". What is left is determinate, so solve it by statics:"),
            Words(
                "Under the loads it has the moment ",
                self._name(0),
                *self._reactions(self.cases[0]),
                ".",
            ),
        ]
        for number, each in enumerate(self.sought, 1):
            lines.append(
                Words(
                    "Under one unit of ",
                    each.name,
                    " alone it has the moment ",
                    self._name(number),
                    *self._reactions(self.cases[number]),
                    ".",
                )
            )
        if self.is_short:
            rows: list[list[Cell]] = [
                [
                    Words(num(parts[0].start), " to ", num(parts[0].end)),
                    *(polynomial(part.poly, s) for part in parts),
                ]
                for parts in zip(*(case.forces.moment.pieces for case in self.cases), strict=True)
            ]
            lines.append(Words("In each stretch, with ", s, " measured from its left end:"))
            lines.append(
                Grid(
                    [f"From {sheet.points[0].letter}", *map(self._name, range(len(self.cases)))],
                    rows,
                )
            )
        plural = "s" if len(self.sought) > 1 else ""
        return Step(f"Release the redundant reaction{plural}", lines, ["beam"])

    def _integrals(self, first: Case, second: Case) -> Iterator[Expr]:
        s = self.sheet.spare("s")
        for a, b in zip(first.forces.moment.pieces, second.forces.moment.pieces, strict=True):
            if a.poly and b.poly:
                integral = _product_integral(a.poly, b.poly, s, a.end - a.start)
                stiffness = rigidity_at(self.sheet.analysis.rigidity, a.start)
                yield (
                    integral
                    if stiffness == self.reference
                    else product(over(self.reference, stiffness), integral)
                )

    def _movement(self, i: int, j: int) -> Equation:
        """EI times the movement at release i in case j, springs included."""
        analysis, first, second = self.sheet.analysis, self.cases[j], self.cases[i]
        bending = released.bending_work(analysis, first, second) * self.reference
        is_written = self.is_short and len(self.sought) <= _MOST_WITH_INTEGRALS
        terms, value = (
            list(self._integrals(first, second)) if is_written else [num(bending)],
            bending,
        )
        for unknown, a, b in zip(analysis.unknowns, first.sizes, second.sizes, strict=True):
            if (stiffness := unknown.restraint.stiffness) and a and b:
                terms.append(over(product(self.reference, a, b), stiffness))
                value += self.reference * a * b / stiffness
        self.coefficients[i, j] = self.coefficients[j, i] = value = analysis.without_rounding(value)
        name = Var("δ", f"{i}{j}", value / self.reference)
        return Equation(self.rigidity * name, total(terms), value)

    def movements(self) -> Step:
        analysis = self.sheet.analysis
        lines: list[Block | str] = [_unit_load_method()]
        if self.rigidity.below:
            lines.append(
                Words(
                    "Work in terms of ",
                    Equation(self.rigidity, self.reference),
                    ", and scale each stretch by its own stiffness.",
                )
            )
        if not analysis.has_deflection:
            lines.append("EI is not given, but these reactions do not depend on it. Take it as 1.")
        if any(unknown.restraint.stiffness for unknown in analysis.unknowns):
            lines.append(
                "Each spring adds its force in one case times its force in the other, over its "
                "stiffness."
            )
        moves = {
            (i, j): self._movement(i, j) for i in self.numbers for j in (0, *self.numbers[i - 1 :])
        }
        independent = Elimination()
        for i in self.numbers:
            row = independent.reduced({j: self.coefficients[i, j] for j in self.numbers})
            if any(analysis.without_rounding(c) for c in row.values()):
                independent.require(row)
                self.fitted_releases.append(i)
        lines += [line for pair, line in moves.items() if set(pair) & set(self.fitted_releases)]
        if len(self.fitted_releases) < len(self.sought):
            lines.append(
                "Some of these reactions can pull along the beam without bending it, so bending "
                "alone does not settle them all."
            )
        return Step("Find the movements of the released beam", lines, ["beam"])

    def _settlement(self, number: int) -> tuple[Expr, Num]:
        """EI times the work that a unit case's reactions do as their supports settle."""
        analysis, sizes = self.sheet.analysis, self.cases[number].sizes
        moves = [
            (size, ground_movement(analysis.beam, u))
            for u, size in zip(analysis.unknowns, sizes, strict=True)
        ]
        work = sum((size * move for size, move in moves), ZERO)
        terms = total(num(move) if size == 1 else product(size, move) for size, move in moves)
        return product(self.reference, terms), work * self.reference

    def _axial_rows(self) -> Iterator[tuple[Row, list[Block]]]:
        """The beam cannot stretch between two supports that both hold it along its length."""
        sheet = self.sheet
        held = [
            unknown.unit.at
            for _, unknown, _ in sheet.reactions
            if sheet.beam.supports[unknown.support].TYPE in ("pin", "fixed")
            or (unknown.unit.along and not unknown.unit.across and not unknown.restraint.stiffness)
        ]
        for start, end in pairwise(dict.fromkeys(held)) if sheet.is_coupled else ():
            s = self.sheet.spare("s")
            lines: list[Block] = [
                Words(
                    f"The beam keeps its length from {sheet.letter(start)} to {sheet.letter(end)}, "
                    "so the area under its axial force there is zero. That area, in each case, is:"
                )
            ]
            areas = [case.forces.axial.area(start, end) for case in self.cases]
            for number, (case, area) in enumerate(zip(self.cases, areas, strict=True)):
                parts = [
                    Integral(polynomial(part.poly, s), s, 0, part.end - part.start)
                    if len(part.poly) > 1
                    else product(part.first, part.end - part.start)
                    for part in case.forces.axial.between(start, end)
                ]
                name = Var("area", str(number), area)
                lines.append(Equation(name, total(parts) if self.is_short else area, area))
            names = (each.name for each in self.sought)
            yield Row(dict(zip(names, areas[1:], strict=True)), -areas[0]), lines

    def fitting(self, focus: list[str]) -> Step:
        sheet, names = self.sheet, [each.name for each in self.sought]
        settles = any(self._settlement(number)[1] for number in self.numbers)
        why = "At each release the movements must add up to " + (
            "what the settlements allow: each unit case's upward reactions times the rise of "
            "their supports."
            if settles
            else "zero, since the support is really there."
        )
        lines: list[Block | str] = [why]
        rows = []
        for i in self.fitted_releases:
            coefficients = {names[j - 1]: self.coefficients[i, j] for j in self.numbers}
            working, allowed = self._settlement(i)
            left = total(
                [self.coefficients[i, 0], *(product(c, n) for n, c in coefficients.items())]
            )
            lines.append(Equation(left, working, allowed))
            rows.append(Row(coefficients, allowed - self.coefficients[i, 0]))
        for row, areas in self._axial_rows():
            lines += [*areas, row.equation()]
            rows.append(row)
        by_name = dict(zip(names, self.sought, strict=True))
        lines += solved(rows, lambda name, working: stated(sheet, by_name[name], working))
        return Step("Make the beam fit its supports", lines, focus)
