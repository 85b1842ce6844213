"""The reasoning that leads from a shear diagram back to its beam."""

from collections.abc import Iterator
from itertools import pairwise

from beamlab.document.blocks import (
    Block,
    Cell,
    Equation,
    Figure,
    Grid,
    Result,
    Step,
    Words,
    listing,
    paragraph,
    phrase,
    results_step,
    say,
)
from beamlab.document.notation import with_decimal
from beamlab.maths.expression import Expr, Var, given, num, over, product, put_in, quantity, total
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.loads import Couple
from beamlab.solver.quantities import quantities
from beamlab.topics.from_shear.loads import Loads
from beamlab.topics.from_shear.solver import Reading, Run
from beamlab.topics.summary import moment_results
from beamlab.working.context import Sheet, sense_of_moment
from beamlab.working.diagrams.crossings import zero_shear_lines
from beamlab.working.request import Request
from beamlab.working.steps import body_steps


def reading_steps(reading: Reading, *, figures: bool = True) -> list[Step]:
    """From the diagram to the supports, the loads and the bending moment."""
    reasons = _Reasons(reading)
    loads, areas = reasons.loads.step(), reasons.areas()
    steps = [reasons.problem(figures), loads, areas, *reasons.fixing_steps(), reasons.moments()]
    closing = results_step([*loads.results, *reasons.greatest()])
    if figures:
        caption = "The beam. Solved afresh, it has the given shear diagram."
        closing.add(Figure(reading.solution, caption))
    return [with_decimal(step, reasons.sheet.convention.decimal) for step in (*steps, closing)]


class _Reasons:
    def __init__(self, reading: Reading) -> None:
        self.reading, self.analysis = reading, reading.analysis
        self.sheet = sheet = Sheet(reading.analysis)
        self.shear, self.sign = self.analysis.shear, sheet.convention.shear_sign
        self.loads = Loads(sheet)
        self.walls = [sheet.letter(a.at) for a in self.analysis.reaction_actions if a.couple]
        self.couples = [load for load in sheet.beam.loads if isinstance(load, Couple)]

    def problem(self, figures: bool) -> Step:
        rule = "A jump is a point load or a reaction, and goes the way that the force points."
        if self.sign < 0:
            rule = "A jump is a point load or a reaction, and goes against the force."
        step = Step("The problem", ["A beam has this shear force diagram."], ["beam"])
        if figures:
            step.add(Figure(self.reading, "The given shear force diagram."))
        rows = [self._row(run) for run in self.loads.runs]
        step.add(Grid(["Stretch", "Length", "From", "To", "Shape"], rows))
        step.add(
            paragraph(*self._supports(), "Find its loads, its reactions and its bending moment."),
            paragraph(
                rule,
                "A level stretch is unloaded, a sloping one carries a uniform load, and a curved "
                "one a load that varies.",
            ),
        )
        return step

    def _row(self, run: Run) -> list[Cell]:
        sheet, part, shape = self.sheet, run.part, "straight"
        if run.needs_middle:
            middle = quantity(given(run.middle), sheet.force_unit)
            shape = phrase("a parabola, through {middle} halfway", middle=middle)
        elif run.is_curved:
            level = part.end if run.slope(part.start) else part.start
            shape = phrase("a parabola, level at {point}", point=sheet.letter(level))
        length = quantity(given(part.end - part.start), sheet.length_unit)
        ends = (quantity(given(shear), sheet.force_unit) for shear in (part.first, part.last))
        return [sheet.letter(part.start) + sheet.letter(part.end), length, *ends, shape]

    def _supports(self) -> Iterator[Words]:
        """Where the supports are, and why, if they were chosen here."""
        sheet, corners = self.sheet, {run.part.start for run in self.loads.runs}
        for point in sheet.points[:-1]:
            if point.x not in corners:
                slots = {"x": sheet.length(point.x), "datum": sheet.datum.letter}
                yield say("{point} is {x} from {datum}.", point=point.letter, **slots)
        if sheet.beam.hinges:
            yield say(
                "It is hinged at {points}.", points=listing(map(sheet.letter, sheet.beam.hinges))
            )
        if self.reading.proposed:
            yield say("The diagram cannot tell a reaction from a point load.")
        if not self.reading.proposed:
            template = "It is held at {points}."
        elif all(up > 0 for _, up, _ in self.analysis.reactions.values()):
            template = "Supports usually push up, so take the beam to be held at {points}."
        elif sheet.is_cantilever:
            template = (
                "Its areas do not balance, so a wall must give a moment. One beam that fits is "
                "held at {points} alone."
            )
        else:
            template = (
                "Too few of its forces push up to serve as supports, so hold the beam at {points}."
            )
        if held := [point.letter for point in sheet.points if point.has("supports")]:
            yield say(template, points=listing(held))

    def _run_at(self, x: Num) -> Run:
        return next(run for run in self.loads.runs if x < run.part.end)

    def _area(self, start: Num, end: Num) -> Expr:
        """The area under part of one stretch."""
        run, width = self._run_at(start), self.sheet.gap(start, end)
        first, last = self.shear.at(start), self.shear.at(end, "left")
        if len(run.part.poly) < 2:
            return product(first, width)
        straight = product(over(1, 2), num(first) + last, width)
        if not run.is_curved:
            return straight
        near, far = (self.loads.intensity(run, x) for x in (start, end))
        return straight + self._bulge(num(near), num(far), width)

    def _bulge(self, near: Expr, far: Expr, width: Expr) -> Expr:
        if self.sign < 0:
            near, far = far, near
        return product(over(1, 12), far - put_in(near), width**2)

    def areas(self) -> Step:
        sheet, unit = self.sheet, self.sheet.moment_unit
        law = "Along each stretch the bending moment grows by the area under the shear."
        if self.sign < 0:
            law = "Along each stretch the bending moment falls by the area under the shear."
        step = Step("Add up the areas", [paragraph(law, "Area below the axis is negative.")])
        if any(run.is_curved for run in self.loads.runs):
            step.add(*self._parabola_law())
        sizes = []
        for west, east in pairwise(sheet.points):
            sizes.append(self.shear.area(west.x, east.x))
            name = Var("A", west.letter + east.letter, sizes[-1])
            step.add(Equation(name, self._area(west.x, east.x), name.value, unit=unit))
        net = self.reading.imbalance * self.sign
        step.add(Equation(Var("ΣA", value=net), total(sizes), net, unit=unit), self._verdict())
        return step

    def _parabola_law(self) -> Iterator[Block]:
        convention, width = self.sheet.convention, self.sheet.spare("l")
        first, last = (Var(convention.shear_symbol, end) for end in "12")
        near, far = (Var(convention.load_symbol, end) for end in "12")
        yield say(
            "Under a parabola of length {width}, the area is the trapezoid and a bulge, which "
            "comes from the downward loads at its two ends:",
            width=width,
        )
        straight = product(over(1, 2), first + last, width)
        yield Equation(Var("A"), straight + self._bulge(near, far, width))

    def _verdict(self) -> Words:
        imbalance = self.reading.imbalance
        if not imbalance and self.walls:
            template = "The areas balance, so the moments at {walls} cancel each other."
            return say(template, walls=listing(self.walls))
        if not imbalance:
            return say("The areas balance, so no wall or couple is needed.")
        template = "That implies a wall or a couple, to give {size} clockwise."
        if imbalance > 0:
            template = "That implies a wall or a couple, to give {size} anticlockwise."
        need = paragraph(
            "The areas do not balance.",
            say(template, size=self.sheet.torque(abs(imbalance))),
            "A shear diagram cannot show where.",
        )
        if self.couples:
            point = self.sheet.letter(self.couples[0].at)
            return paragraph(need, say("Here it is a couple at {point}.", point=point))
        return paragraph(
            need,
            say("Here it is the fixing at {walls}.", walls=listing(self.walls)),
            self.reading.proposed and "A couple would fit as well, with other bending moments.",
        )

    def fixing_steps(self) -> list[Step]:
        """Where two walls share the net area, only the beam's bending can say how."""
        if len(self.walls) < 2:
            return []
        wanted = quantities([f"M_R{wall}" for wall in self.walls], self.analysis)
        steps = list(body_steps(Sheet(self.analysis), Request(find=wanted)))
        why = "The diagram cannot say how the walls share their moment, so solve the beam for it."
        steps[0].blocks.insert(0, say(why))
        return steps

    def moments(self) -> Step:
        sheet, moment, unit = self.sheet, self.analysis.moment, self.sheet.moment_unit
        symbol, how = (
            sheet.convention.moment_symbol,
            "Start from zero, left of the beam, and add each area.",
        )
        if self.sign < 0:
            how = "Start from zero, left of the beam, and take away each area."
        step = Step("Bending moment", [how])
        for west, east in pairwise(sheet.points):
            before, start = moment.sides(west.x)
            if west is sheet.points[0]:
                before = ZERO
            if before != start:
                name = sheet.value_name(symbol, moment, west.x, "right")
                has_couple = any(couple.at == west.x for couple in self.couples)
                cause = "the couple" if has_couple else "the wall's moment"
                change = num(before) + (start - before)
                step.add(Equation(name, change, start, unit=unit, note=cause))
            for x in self.shear.sign_changes:
                if west.x < x < east.x:
                    step.add(*self._peak(west.x, x))
            name = sheet.value_name(symbol, moment, east.x, "left")
            reached = num(start) + self.sign * self.shear.area(west.x, east.x)
            note = sense_of_moment(name.value)
            step.add(Equation(name, reached, name.value, unit=unit, note=note))
        return step

    def _peak(self, start: Num, x: Num) -> Iterator[Block]:
        sheet, moment, run = self.sheet, self.analysis.moment, self._run_at(start)
        yield from zero_shear_lines(sheet, x)
        tag = sheet.crossing_name("shear", x).below
        if run.is_curved:
            name = Var(sheet.convention.load_symbol, tag, self.loads.intensity(run, x))
            yield self.loads.load_line(run, x, name)
        peak, area, first = moment.at(x), self._area(start, x), num(moment.at(start))
        note = phrase("a peak, {sense}", sense=sense_of_moment(peak)) if peak else ""
        name = Var(sheet.convention.moment_symbol, tag, peak)
        reached = first + area if self.sign > 0 else first - area
        yield Equation(name, reached, peak, unit=sheet.moment_unit, note=note)

    def greatest(self) -> Iterator[Result]:
        sheet = self.sheet
        for couple in self.couples:
            way = "clockwise" if couple.value > 0 else "anticlockwise"
            point, size = sheet.letter(couple.at), abs(couple.value)
            value = Equation(Var("C", point, size), size, unit=sheet.moment_unit)
            yield Result(phrase("Couple at {point}", point=point), value, way)
        yield from moment_results(sheet)
