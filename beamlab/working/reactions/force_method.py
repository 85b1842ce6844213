"""The force method: release the redundant reactions, then make the beam fit its supports again."""

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import pairwise

from beamlab.document.blocks import (
    Block,
    Cell,
    Equation,
    Grid,
    Step,
    Words,
    listing,
    paragraph,
    phrase,
    say,
)
from beamlab.maths.elimination import Elimination
from beamlab.maths.expression import Expr, Integral, Var, over, product, total
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.solver.compatibility import anchors_of
from beamlab.solver.equilibrium import IMAGINARY
from beamlab.working.bending.acting import opposite
from beamlab.working.bending.flexure import Flexure
from beamlab.working.bending.places import free_letter
from beamlab.working.bending.released import (
    Case,
    Release,
    bending_indices,
    determinate_set,
    ground_movement,
    real_loads,
    single,
    slant_lines,
)
from beamlab.working.bending.segments import (
    Part,
    added_up,
    measuring,
    products,
    segments_of,
    turning_place,
)
from beamlab.working.bending.simultaneous import Row, gathered, solve, solved
from beamlab.working.bending.worked import Worked, clean_sum, number, summed
from beamlab.working.context import Sheet
from beamlab.working.loads.resolving import resolved_loads
from beamlab.working.reactions.plan import Plan
from beamlab.working.reactions.statics import Sought, sought_reaction, stated

# Past these sizes the integrals go in a table, and then the equations are too many to be read.
_MOST_IN_LINES, _MOST_WITH_EQUATIONS = 3, 8


def usual_release(sheet: Sheet) -> Release:
    """The determinate beam that a book would leave: a cantilever or a simple span, if it can."""
    unknowns, supports = sheet.analysis.unknowns, sheet.beam.supports
    walls = [
        u.support
        for u in unknowns
        if u.support != IMAGINARY and supports[u.support].TYPE == "fixed"
    ]
    outermost = (unknowns[0].unit.at, unknowns[-1].unit.at)

    def reluctance(index: int) -> tuple[bool, ...]:
        unknown = unknowns[index]
        return (
            unknown.support not in walls[:1],
            bool(unknown.restraint.clockwise),
            unknown.restraint.stiffness is not None,
            unknown.unit.at not in outermost,
        )

    return Release(sheet, determinate_set(sheet, sorted(bending_indices(sheet), key=reluctance)))


def force_plan(sheet: Sheet) -> Plan:
    """The released beam under the loads and under each redundant, its movements, and the fit."""
    method = _ForceMethod(sheet)
    count = len(method.indices)
    if count > _MOST_WITH_EQUATIONS:
        return Plan([method.in_brief], method.indices)
    groups = [[k] for k in method.numbers] if count <= _MOST_IN_LINES else [method.numbers]
    units = [partial(method.under_units, group) for group in groups]
    return Plan([method.releasing, *units, method.movements, method.fitting], method.indices)


def described(sought: Sought) -> Words:
    """A redundant, and the way that it is taken to act."""
    unit = sought.unit
    if unit.clockwise:
        template = "{name} (clockwise)" if unit.clockwise > 0 else "{name} (anticlockwise)"
    elif unit.down:
        template = "{name} (along the roller's line)" if unit.right else "{name} (upward)"
    else:
        template = "{name} (to the right)" if unit.right > 0 else "{name} (to the left)"
    return say(template, name=sought.name)


class _ForceMethod:
    """Case 0 is the loads on the released beam; case j is one unit of redundant j."""

    def __init__(self, sheet: Sheet) -> None:
        analysis = sheet.analysis
        self.sheet, self.flexure, self.release = sheet, Flexure(sheet), usual_release(sheet)
        self.indices = [k for k in bending_indices(sheet) if k not in self.release.kept]
        self.numbers = list(range(1, len(self.indices) + 1))
        # The solved beam says only which way to draw each arrow, as a student's guess would.
        self.sought = {
            j: sought_reaction(sheet, analysis.unknowns[k], analysis.sizes[k])
            for j, k in zip(self.numbers, self.indices, strict=True)
        }
        self.ways = {
            j: ONE if self.sought[j].value == analysis.sizes[k] else -ONE
            for j, k in zip(self.numbers, self.indices, strict=True)
        }
        self.unknowns = {
            j: analysis.unknowns[k] for j, k in zip(self.numbers, self.indices, strict=True)
        }
        self.focus = [f"reaction-{unknown.support}" for unknown in self.unknowns.values()]
        self.letter, self.delta = free_letter(sheet, "m", "n"), "δ"
        symbols, moment = sheet.beam.reader.symbols, sheet.convention.moment_symbol
        self.loaded = Var(moment, "0")
        if f"{moment}0" in symbols or f"{moment}_0" in symbols:
            self.loaded = Var(moment, "loads")
        if "y" in symbols:
            # δ then stands for the deflection.
            self.delta = "f"
        self.movement: dict[tuple[int, int], Num] = {}

    @cached_property
    def cases(self) -> list[Case]:
        sheet = self.sheet
        cases = [Case(self.release, real_loads(sheet), self.loaded, "0")]
        for j, unknown in self.unknowns.items():
            cause = single(sheet, unknown.action(self.ways[j]))
            cases.append(Case(self.release, cause, Var(self.letter, str(j)), str(j)))
        return cases

    @cached_property
    def turn(self) -> Num:
        if self.release.wall is not None:
            return self.release.wall
        return turning_place([case.moments for case in self.cases])

    def _case_lines(self, case: Case) -> Iterator[Block]:
        segments = segments_of([case.moments], self.turn)
        yield from case.statics(segments)
        yield from measuring(self.sheet, segments)
        yield from case.moments.lines(segments)

    def releasing(self) -> Step:
        sheet, case = self.sheet, self.cases[0]
        why = say(
            "Take away {redundants}. What is left is determinate. Under the loads, its moment is "
            "{moment}.",
            redundants=listing(map(described, self.sought.values())),
            moment=case.moments.name,
        )
        figure = case.figure("The released beam under the loads.", sheet.moment_unit)
        lines = [why, *resolved_loads(sheet), *slant_lines(sheet), figure, *self._case_lines(case)]
        if len(self.numbers) > 1:
            return Step("Release the redundant reactions", lines, ["beam"])
        return Step("Release the redundant reaction", lines, ["beam"])

    def under_units(self, numbers: Sequence[int]) -> Step:
        lines: list[Block] = []
        for j in numbers:
            case, name = self.cases[j], self.sought[j].name
            unit = "" if self.unknowns[j].unit.couple else self.sheet.length_unit
            template = "Under one unit of {name} alone, the moment is {moment}."
            caption = phrase("The released beam under unit load {j}.", j=j)
            lines += [
                say(template, name=name, moment=case.moments.name),
                case.figure(caption, unit),
            ]
            lines += self._case_lines(case)
        points = listing(
            dict.fromkeys(self.sheet.letter(self.unknowns[j].unit.at) for j in numbers)
        )
        title = "Put a unit load on the released beam at {points}"
        if all(self.unknowns[j].unit.couple for j in numbers):
            title = "Put a unit couple on the released beam at {points}"
        return Step(phrase(title, points=str(points)), lines, [self.focus[j - 1] for j in numbers])

    def _virtual_work(self, i: str, j: str, first: Expr) -> Equation:
        body = over(first * Var(self.letter, i), Var("EI"))
        return Equation(Var(self.delta, i + j), Integral(body, Var("x")))

    def _law(self) -> Words:
        if len(self.numbers) == 1:
            return say(
                "By virtual work, in the direction of {name}, the loads move the release by "
                "{loads}, and one unit of the redundant moves it by {unit}.",
                name=self.sought[1].name,
                loads=self._virtual_work("1", "0", self.loaded),
                unit=self._virtual_work("1", "1", Var(self.letter, "1")),
            )
        return say(
            "By virtual work, case j moves release i by {law}, in the direction of its redundant. "
            "The order of i and j makes no difference. Case 0 is the loads, with {moment}.",
            law=self._virtual_work("i", "j", Var(self.letter, "j")),
            moment=self.loaded,
        )

    def _springs(self, i: int, j: int) -> list[Worked]:
        """What the springs that were not released add to a movement."""
        terms = []
        for index, unknown in zip(self.release.kept, self.release.unknowns, strict=True):
            if stiffness := unknown.restraint.stiffness:
                first, second = (number(self.cases[k].sizes[index]) for k in (i, j))
                terms.append(self.flexure.stiffened(first * second) / number(stiffness))
        return terms

    def _name(self, i: int, j: int | str, scaled: Num) -> Expr:
        return self.flexure.times(Var(self.delta, f"{i}{j}", scaled / self.flexure.reference))

    def _row(self, name: Expr, part: Part) -> list[Cell]:
        """An integral as a row of a table, with its integrand in a cell of its own."""
        bodies = [side.body for side in part.sides if isinstance(side, Integral)]
        stages = [side for side in part.sides if not isinstance(side, Integral)] or part.sides
        limits = say(
            "{low} to {high}",
            low=number(part.segment.low).shown,
            high=number(part.segment.high).shown,
        )
        return [name, limits, Equation(*bodies), Equation(*stages, part.value)]

    def movements(self) -> Step:
        sheet, is_long = self.sheet, len(self.numbers) > _MOST_IN_LINES
        remarks = paragraph(
            self._law(),
            not sheet.analysis.has_deflection
            and "EI is not given, but these reactions do not depend on it, so take it as 1.",
            any(unknown.restraint.stiffness for unknown in self.release.unknowns)
            and "A spring that is still there adds its force in one case times its force in the "
            "other, over its stiffness.",
        )
        lines: list[Block] = []
        rows: list[list[Cell]] = []
        pairs = [(i, j) for i in self.numbers for j in (0, *self.numbers[i - 1 :])]
        for i, j in pairs:
            parts = products(self.flexure, self.cases[j].moments, self.cases[i].moments, self.turn)
            if is_long:
                chain = summed([*(part.share for part in parts), *self._springs(i, j)]).chain()
                rows += [self._row(Var(self.delta, f"{i}{j}"), part) for part in parts]
            else:
                chain = added_up(parts, self._springs(i, j), lines)
            self.movement[i, j] = self.movement[j, i] = chain.value
            lines.append(chain.line(self._name(i, j, chain.value)))
        if rows:
            lines.insert(0, Grid(["For", "Limits", "Product of the moments", "Integral"], rows))
        blocks = [remarks, *self.flexure.lines(), *lines]
        return Step("Find the movements of the released beam", blocks, ["beam"])

    def _carried(self, i: int) -> Worked:
        """How far the settling of the supports that are left moves release i."""
        sheet, sizes = self.sheet, self.cases[i].sizes
        moves = {k: ground_movement(sheet, sheet.analysis.unknowns[k]) for k in sizes}
        return summed(-number(sizes[k]) * move for k, move in moves.items())

    def _allowed(self, i: int) -> tuple[Words, Worked, Worked]:
        """Why, and how far, release i may move: a set amount, less so much for each unit of it."""
        unknown, name, nothing = self.unknowns[i], self.sought[i].name, number(ZERO)
        point = self.sheet.letter(unknown.unit.at)
        if stiffness := unknown.restraint.stiffness:
            template = "The spring at {point} gives way by {name} over its stiffness:"
            return say(template, point=point, name=name), nothing, number(stiffness)
        moved = ground_movement(self.sheet, unknown).scaled(self.ways[i])
        template = "{point} does not move in the direction of {name}:"
        if moved.value:
            template = "{point} moves only as its support does, taken in the direction of {name}:"
        elif unknown.unit.couple:
            template = "{point} does not turn:"
        return say(template, point=point, name=name), moved, nothing

    def _condition(self, i: int, lines: list[Block]) -> Row:
        flexure, own, carried = self.flexure, self.sought[i].name, self._carried(i)
        why, moved, stiffness = self._allowed(i)
        known, right = [number(self.movement[i, 0])], flexure.stiffened(moved)
        if carried.value:
            settled = flexure.stiffened(carried)
            lines.append(settled.line(self._name(i, "s", settled.value)))
            known.append(settled.tidied())
        coefficients = {self.sought[j].name: self.movement[i, j] for j in self.numbers}
        left = total([summed(known).shown, *(product(c, name) for name, c in coefficients.items())])
        allowed = right.shown
        if stiffness.value:
            gives = flexure.stiffened(Worked(own, ONE)) / stiffness
            allowed, coefficients[own] = -gives.shown, coefficients[own] + gives.value
        lines += [why, Equation(left, allowed)]
        return Row(coefficients, (right - summed(known)).value)

    def _length_rows(self, lines: list[Block]) -> Iterator[Row]:
        """The beam cannot stretch between two supports that both hold it along its length."""
        sheet = self.sheet
        for start, end in pairwise(x for x, _ in anchors_of(sheet.analysis.unknowns)):
            template = (
                "The beam keeps its length from {start} to {end}, so the area under its axial "
                "force there is zero. A push makes a tension beyond it, so in each case:"
            )
            lines.append(say(template, start=sheet.letter(start), end=sheet.letter(end)))
            areas = []
            for j, along in enumerate(case.along for case in self.cases):
                lines += along.heights(start, end)
                whole, before = (along.part(x, "left", left=True).turning(x) for x in (end, start))
                areas.append(whole + opposite(before))
                lines.append(areas[-1].line(Var("area", str(j), areas[-1].value)))
            coefficients = {self.sought[j].name: areas[j].value for j in self.numbers}
            terms = (product(c, name) for name, c in coefficients.items())
            lines.append(Equation(total([areas[0].value, *terms]), 0))
            yield Row(coefficients, -areas[0].value)

    def _independent(self) -> list[int]:
        """The releases whose movement says something that those before it do not."""
        if not self.sheet.is_coupled:
            return self.numbers
        equations, found = Elimination(), []
        for i in self.numbers:
            row = {j: self.movement[i, j] for j in self.numbers}
            if stiffness := self.unknowns[i].restraint.stiffness:
                row[i] += self.flexure.reference / stiffness
            rest = equations.reduced(dict(row.items())).values()
            if any(clean_sum([c, row[i], -row[i]]) for c in rest):
                equations.require({j: c for j, c in row.items() if c})
                found.append(i)
        return found

    def _compatibility(self) -> Iterator[Block]:
        settles = any(self._carried(i).value for i in self.numbers)
        i = "1" if len(self.numbers) == 1 else "i"
        moves: list[Expr] = [Var(self.delta, f"{i}0")]
        if settles:
            moves.append(Var(self.delta, f"{i}s"))
        moves += [Var(self.delta, f"{i}{j}") * self.sought[j].name for j in self.numbers]
        yield say("The movements at a release must add up to what its support allows:")
        yield Equation(total(moves), Var("Δ", i))
        if not self.flexure.is_tapered:
            yield say("Put in the numbers, with each term times {EI}.", EI=self.flexure.name)
        if settles:
            yield say(
                "The supports that were not released settle, and carry the beam with them. That "
                "movement, {settled}, is the unit's upward reactions times their settlements.",
                settled=Var(self.delta, f"{i}s"),
            )

    def _stated(self, name: Var, working: Expr) -> Equation:
        j = next(j for j, sought in self.sought.items() if sought.name is name)
        sought = Sought(name, self.sought[j].unit, name.value, self.unknowns[j])
        return stated(self.sheet, sought, working)

    def fitting(self) -> Step:
        lines, releases = list(self._compatibility()), self._independent()
        rows = [self._condition(i, lines) for i in releases]
        if len(releases) < len(self.numbers):
            lines.append(say("The other reactions can pull along the beam without bending it."))
            rows += self._length_rows(lines)
        solve(rows)
        if len(rows) > 1:
            lines.append(say("With their terms gathered:"))
        lines += [*gathered(rows), *solved(rows, self._stated)]
        return Step("Make the beam fit its supports", lines, self.focus)

    def in_brief(self) -> Step:
        """For so many redundants that nobody would work them by hand."""
        why = say(
            "Release {count} reactions, to leave a determinate beam. At each release, the "
            "movements made by the loads and by the released reactions {X} must add up to what "
            "the support allows:",
            count=len(self.numbers),
            X=Var("X"),
        )
        moves = [Var(self.delta, f"i{j}") * Var("X", str(j)) for j in (1, 2)]
        law = Equation(total([Var(self.delta, "i0"), *moves, Var("…")]), Var("Δ", "i"))
        lines: list[Block] = [why, law, self._law()]
        lines.append(say("That is too many to work by hand. Solved by computer, they give:"))
        lines += (stated(self.sheet, sought) for sought in self.sought.values())
        return Step("Make the beam fit its supports", lines, self.focus)
