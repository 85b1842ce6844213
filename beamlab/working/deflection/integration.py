"""Slope and deflection by integrating the moment twice."""

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, Step, Words, paragraph, say
from beamlab.maths import polynomial as poly
from beamlab.maths.elimination import Elimination
from beamlab.maths.expression import Expr, Macaulay, Var, num, polynomial, product, times, total
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.solver.equilibrium import Unknown
from beamlab.working.bending.places import free_letter, gap
from beamlab.working.bending.released import ground_movement, slant_lines
from beamlab.working.bending.segments import Segment
from beamlab.working.bending.simultaneous import Row, solve, solved
from beamlab.working.bending.worked import Chain, Worked, is_reordering, number, summed
from beamlab.working.context import Sheet
from beamlab.working.deflection.holds import Place, shifts
from beamlab.working.deflection.integrals import ByQuadrature, InBrackets, Integrals
from beamlab.working.deflection.level import Search
from beamlab.working.deflection.targets import Target
from beamlab.working.deflection.way import Way
from beamlab.working.diagrams.roots import solve_for
from beamlab.working.request import Wanted

_TIMES = {"slope": 1, "deflection": 2}


class _Condition(NamedTuple):
    """`factor` times the sum for a place, and `slide` times the beam's shift, make `amount`."""

    place: Place
    why: Words
    amount: Worked
    factor: Num = ONE
    slide: Num = ZERO


class Integration(Way):
    """x runs from the sheet's datum, as in the rest of the working.

    From the right-hand end, the first integral is therefore minus the slope.
    """

    def __init__(self, sheet: Sheet, wanted: Wanted) -> None:
        super().__init__(sheet, wanted)
        flexure, constant = self.flexure, free_letter(sheet, "C", "D")
        self.integrals: Integrals
        if flexure.is_tapered or (flexure.is_stepped and sheet.analysis.fitted):
            self.integrals = ByQuadrature(flexure, self.moments)
        else:
            self.integrals = InBrackets(flexure)
        self.first, self.second = Var(constant, "1"), Var(constant, "2")
        kink = free_letter(sheet, "K", "J")
        hinges = sorted(sheet.beam.hinges, key=sheet.distance)
        self.kinks = {x: Var(kink, sheet.letter(x)) for x in hinges}
        self.shift = Var(free_letter(sheet, "U", "S"))

    def group_of(self, target: Target) -> Hashable:
        """The slopes share a step, and so do the deflections."""
        return target.kind, target.rank

    def opening(self) -> Iterator[Step]:
        """The moment's expression, its two integrals, and their constants."""
        yield from self.integrals.moment_steps()
        conditions = list(self._fitting())
        yield Step(
            "Integrate twice for the slope and the deflection", self._integrating(), ["beam"]
        )
        yield Step("Find the constants from the boundary conditions", conditions, ["beam"])

    def _symbol(self, kind: str, value: Num) -> Var:
        """What the first or the second integral gives."""
        if kind == "slope" and self.sheet.from_right:
            return Var(self.symbols["deflection"], value=value, above="′")
        return Var(self.symbols[kind], value=value)

    def _integrating(self) -> Iterator[Block]:
        sheet, y, x = self.sheet, self.symbols["deflection"], self.integrals.x
        moment = Var(*sheet.beam.name_at_cut(sheet.convention.moment_symbol))
        law = Equation(Var("EI") * Var(y, above="′′"), times(-self.sign, moment))
        template = "Then {law}. Integrate once for {slope}, and again for {y}."
        if sheet.from_right:
            template = (
                "Then {law}. Integrate once for {gradient}, and again for {y}. Since {x} runs to "
                "the left, {slope} is minus {gradient}."
            )
        names = {"slope": Var("θ"), "gradient": Var(y, above="′"), "y": Var(y), "x": x}
        yield paragraph(self.signs(), say(template, law=law, **names))
        yield from self.flexure.lines()
        yield from self.integrals.lines(self.flexure.times(Var(y, above="′′")))
        if self.kinks:
            template = "The slope jumps at a hinge, which adds a constant {kink} from there on."
            yield say(template, kink=Var(next(iter(self.kinks.values())).base))
        for kind, count in _TIMES.items():
            terms = self.integrals.general(count)
            for at, kink in self.kinks.items():
                terms.append(kink * Macaulay(x - sheet.distance(at)) ** (count - 1))
            terms += [self.first] if kind == "slope" else [self.first * x, self.second]
            name = self._symbol(kind, total(terms).evaluate() / float(self.flexure.reference))
            yield Equation(self.flexure.times(name), total(terms))

    def _constants(self, place: Place) -> dict[Var, Worked]:
        """What each constant is multiplied by at a place."""
        sheet, x = self.sheet, place.x
        far_side = sheet.outward.ahead
        passed = [
            at
            for at in self.kinks
            if sheet.distance(at) < sheet.distance(x) or (at == x and place.side == far_side)
        ]
        if place.kind == "slope":
            return dict.fromkeys([*(self.kinks[at] for at in passed), self.first], number(ONE))
        arms = {self.kinks[at]: gap(sheet, at, x) for at in passed}
        return {**arms, self.first: number(sheet.distance(x)), self.second: number(ONE)}

    def _held_conditions(self) -> Iterator[_Condition]:
        sheet = self.sheet
        for place, (amount, reason) in self.held.items():
            if place.kind == "slope":
                amount = amount.directed(sheet.outward.way)
            known = amount.line(self._symbol(place.kind, amount.value))
            if amount.value:
                known.unit = self.flexure.plain_unit(place.kind)
            x = Equation(Var("x", value=sheet.distance(place.x)), sheet.distance(place.x))
            why = say("Where {x}, {known} ({reason}):", x=x, known=known, reason=reason)
            yield _Condition(place, why, self.flexure.stiffened(amount.tidied()))

    def _shifting_condition(self, unknown: Unknown, size: Num) -> _Condition:
        """A support's movement along its reaction, which is part deflection and part shift."""
        sheet, (x, across, along, _) = self.sheet, unknown.unit
        moved = ground_movement(sheet, unknown)
        if stiffness := unknown.restraint.stiffness:
            moved -= number(size) / number(stiffness)
        template = "In the direction of {reaction}, {point} moves by {amount}:"
        name, amount = sheet.reaction_name(unknown, size), moved.line(unit=sheet.length_unit)
        why = say(template, reaction=name, point=sheet.letter(x), amount=amount)
        stiffened = self.flexure.stiffened(moved.tidied())
        return _Condition(Place("deflection", x), why, stiffened, across * self.sign, along)

    def _conditions(self) -> list[_Condition]:
        """Those that move least and are nearest the datum come first, being the simplest."""
        sheet, found = self.sheet, list(self._held_conditions())
        if shifts(sheet):
            pairs = zip(sheet.analysis.unknowns, sheet.analysis.sizes, strict=True)
            found += [self._shifting_condition(u, size) for u, size in pairs if not u.unit.couple]
        return sorted(
            found,
            key=lambda c: (bool(c.amount.value), sheet.distance(c.place.x), _TIMES[c.place.kind]),
        )

    def _fitting(self) -> Iterator[Block]:
        sheet, rows, independent = self.sheet, [], Elimination()
        if shifts(sheet):
            yield say(
                "The beam also shifts along its length. Write {shift} for that shift, to the "
                "right, as the sums have it.",
                shift=self.shift,
            )
            yield from slant_lines(sheet)
        zeros: list[Var] = []
        for condition in self._conditions():
            arms = {n: arm for n, arm in self._constants(condition.place).items() if n not in zeros}
            row = {name: arm.value * condition.factor for name, arm in arms.items()}
            row[self.shift] = condition.slide
            if independent.require({name: c for name, c in row.items() if c}):
                self.lines = [condition.why]
                rows.append(self._equation(condition, arms, row))
                yield from self.lines
                if len(rows[-1].unknowns) == 1 and not rows[-1].right:
                    zeros += rows.pop().unknowns
        for name in zeros:
            name.value = ZERO
        rows = [
            Row({n: r.coefficients[n] for n in r.unknowns if n not in zeros}, r.right) for r in rows
        ]
        solve(rows)
        yield from solved(rows, self._constant)

    def _equation(self, condition: _Condition, arms: dict[Var, Worked], row: dict[Var, Num]) -> Row:
        """Write a condition out, and gather its terms if there is more than one constant in it."""
        place, known = condition.place, number(ZERO)
        if condition.factor:
            known = self.integrals.at(_TIMES[place.kind], place.x, self.lines)
        left = total([known.shown, *(product(arm.shown, name) for name, arm in arms.items())])
        left = times(condition.factor, left) + product(condition.slide, self.shift)
        gathered = Row(row, (condition.amount - known.scaled(condition.factor)).value)
        self.lines.append(Equation(left, condition.amount.shown))
        is_alone = len(gathered.unknowns) == 1 and row[gathered.unknowns[0]] == 1
        if (known.value or condition.amount.value) and not is_alone:
            self.lines.append(gathered.equation())
        elif not gathered.right and len(gathered.unknowns) == 1 and left not in row:
            self.lines.append(Equation(gathered.unknowns[0], 0))
        return gathered

    def _constant(self, name: Var, working: Expr) -> Equation:
        kind = "deflection" if name in (self.second, self.shift) else "slope"
        return Equation(name, working, name.value, unit=self.flexure.unit(kind))

    def _sum(self, place: Place, lines: list[Block]) -> Worked:
        """The first or the second integral at a place, with its constants."""
        terms = [self.integrals.at(_TIMES[place.kind], place.x, lines)]
        for name, arm in self._constants(place).items():
            terms.append(number(name.value) if arm.value == 1 else number(name.value) * arm)
        if place.kind == "slope":
            return summed(terms).directed(self.sheet.outward.way)
        return summed(terms)

    def work(self, place: Place) -> Chain:
        """The place put into one of the two expressions."""
        sheet, distance = self.sheet, self.sheet.distance(place.x)
        if sheet.letter(place.x) or place.x in sheet.asked:
            x = Equation(Var("x", value=distance), distance, unit=sheet.length_unit)
            self.lines.append(say("Put {x}:", x=x))
        return self._sum(place, self.lines).chain()

    def level_point(self, near: Num) -> Num:
        """The first integral, with the brackets that are on in that stretch, set to zero."""
        sheet, integrals = self.sheet, self.integrals
        if not isinstance(integrals, InBrackets) or sheet.analysis.fitted:
            return super().level_point(near)
        segment = Segment(sheet, *self.stretch_round(near), left=not sheet.from_right)
        edge = self.place("slope", segment.start, "right")
        search = Search(self.flexure, segment, edge.x, self._sum(edge, []).value, near)
        template = "The deflection peaks where the slope is zero, which is within {stretch}."
        self.lines.append(say(template, stretch=search.stretch))
        x, origin = Var("x", value=sheet.distance(search.x)), ZERO
        variable = x
        if segment.low > segment.high - segment.low:
            # So far along, the powers of x would nearly cancel.
            origin, variable = segment.low, sheet.spare("s", x.value - segment.low)
            template = "To keep the numbers small, put {change}."
            self.lines.append(say(template, change=Equation(x, origin + variable)))
        shape = poly.shifted(segment.in_variable(search.pieces[0].poly), origin)
        shape = poly.scale(shape, sheet.outward.way)
        constants = [name.value for name in self._constants(Place("slope", search.x))]
        live = total([*integrals.live(segment.low, origin, variable), *constants])
        name = self.flexure.times(self._symbol("slope", ZERO))
        tidy = polynomial(shape, variable)
        self.lines.append(Equation(name, tidy if is_reordering(live, tidy) else live, tidy, 0))
        ends = segment.high - origin, search.stretch, segment.low - origin
        self.lines += solve_for(sheet, shape, variable, *ends)
        if origin:
            whole = num(origin) + variable.value
            self.lines.append(Equation(x, whole, x.value, unit=sheet.length_unit))
        return search.x
