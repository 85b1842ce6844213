"""The working for a design question: the beam in its letters, the equation, and the answer."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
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
from beamlab.errors import BeamError
from beamlab.maths.expression import Expr, num, over, quantity
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.analysis import Analysis
from beamlab.solver.quantities import Quantity
from beamlab.solver.vocabulary import REACTIONS, STRESSES
from beamlab.topics.design.algebra import Point
from beamlab.topics.design.equations import equation_lines
from beamlab.topics.design.family import Lettered, rounded
from beamlab.topics.design.solver import Case, Study
from beamlab.topics.design.verdict import unfit, verdict
from beamlab.topics.design.words import Wording, written_as
from beamlab.working.context import Sheet
from beamlab.working.opening import given_step
from beamlab.working.request import Request
from beamlab.working.steps import body_steps

# Past so many cases, the beam is worked through only for those that give an answer.
_MOST_WORKED = 3
# How far either side of an answer found by trial the table looks, and what counts as zero.
_NEARBY, _DUST = Fraction(1, 50), 1e-11
_SPELLED = {"in": "inches"}
_PEAK_MOMENTS = {
    (True, True): "{name} is the sagging moment at {point}:",
    (False, True): "{name} is the hogging moment at {point}:",
    (True, False): "{name} is the sagging moment where the shear is zero:",
    (False, False): "{name} is the hogging moment where the shear is zero:",
}


def design_steps(study: Study) -> list[Step]:
    """The whole working."""
    return list(_Writer(study).steps())


class _Writer:
    def __init__(self, study: Study) -> None:
        self.study, self.family, self.goal = study, study.family, study.goal
        self.words = Wording(study.family)
        self.cases = [
            case
            for case in study.cases
            if not case.found or any(point not in study.repeats for point in case.found)
        ]
        self._written: set[str] = set()
        self._values: list[Result] = []

    def steps(self) -> Iterator[Step]:
        yield self._problem()
        yield Step("See where the answer lies", self._condition())
        for number, case in enumerate(self.cases, 1):
            steps = list(self._case(case))
            if len(self.cases) > 1:
                for step in steps:
                    step.title = phrase("Case {number}. {title}", number=number, title=step.title)
            yield from steps
        yield self._answer()

    def _problem(self) -> Step:
        family, words = self.family, self.words
        task = "Find the value of {symbol} that gives {goal}."
        sentences = [say(task, symbol=words.symbol(), goal=words.goal())]
        for typed, value in self.goal.amounts.items():
            amount = quantity(value, family.goal_unit)
            if family.goal_unit and amount != typed:
                sentences.append(
                    say(
                        "In the units of the working, {typed} is {amount}.",
                        typed=typed,
                        amount=amount,
                    )
                )
        if not family.others:
            units, template = (
                family.beam.resolved.units,
                "Forces are in {force}, lengths in {length}.",
            )
            if family.is_of_section:
                template = "Forces are in {force}, lengths in {length}, and {symbol} in {unit}."
            length, unit = (_SPELLED.get(each, each) for each in (units.length, words.unit))
            slots = {"force": units.force, "length": length, "unit": unit}
            sentences.append(say(template, symbol=words.symbol(), **slots))
        analysis = family.in_letters or family.solved(family.usual)
        bends = self.goal.has("slope", "deflection")
        return given_step(Sheet(analysis), None, bends=bends, task=paragraph(*sentences))

    def _condition(self) -> Iterator[Block]:
        words, family = self.words, self.family
        slots: dict[str, Cell] = {"symbol": words.symbol(), "range": words.spans(family.regimes)}
        sentences: list[Words | str] = [say("Try {symbol} {range}.", **slots)]
        outermost = (family.regimes[0].low, family.regimes[-1].high)
        if gaps := [end for end in unfit(family) if end not in outermost]:
            template = "At {values} there is no beam that can stand."
            sentences.append(say(template, values=words.values(gaps)))
        if cuts := [a.high for a, b in pairwise(family.regimes) if a.high and a.high == b.low]:
            template = "Points pass each other at {values}, so each side is looked at separately."
            sentences.append(say(template, values=words.values(cuts)))
        if any(word.extreme == "peak" for word in self.goal.words.values()):
            sentences.append("A peak is the largest value along the beam, whatever its sign.")
        caption = phrase("The goal as {symbol} varies.", symbol=family.name)
        if family.others:
            template = "Values are put in order, and plotted, with {samples}."
            sentences.append(say(template, samples=words.samples()))
        yield paragraph(*sentences)
        yield Figure(self.study, caption)

    def _worked(self, analysis: Analysis, wanted: Sequence[Quantity]) -> list[Step]:
        """The beam's own steps to some quantities, less any that have been written."""
        found = []
        # Letters can grow too long for a line of working, though their result is short.
        with suppress(BeamError):
            for step in body_steps(Sheet(analysis), Request(find=wanted)):
                if (text := step.text()) not in self._written:
                    self._written.add(text)
                    found.append(step)
        return found

    def _case(self, case: Case) -> Iterator[Step]:
        if case.kind in ("edge", "trial"):
            yield from self._by_trial(case)
            return
        root, steps = next(iter(case.found), None), []
        if root or case.kind == "always" or len(self.cases) <= _MOST_WORKED:
            for view in case.views:
                steps += self._worked(view.analysis, list(view.measures.values()))
        title = "Form the equation and solve it" if case.factors else "Test the condition"
        last = Step(title, self._formulas(case, root), ["condition"])
        last.add(*equation_lines(self.study, self.words, case))
        for point in case.found:
            last.add(*self._put_back(case.views[0], point))
        first = [*steps, last][0]
        if (opening := self._range_of(case, root)).parts:
            first.blocks.insert(0, opening)
        yield from (*steps, last)

    def _range_of(self, case: Case, root: Point | None) -> Words:
        words, sentences = self.words, []
        if len(self.family.regimes) > 1:
            order = listing(point.letter for point in case.views[0].analysis.points)
            template = "Take {symbol} {range}, with the points in the order {order}."
            if case.regime not in self.family.regimes:
                template = "For {symbol} {range}, each order of the points gives the same results."
            span = words.span(case.regime)
            sentences.append(say(template, symbol=words.symbol(), range=span, order=order))
        if root and self.goal.moves_along:
            # Elsewhere, the greatest value may be in another place and have another formula.
            template = "The plot shows an answer near {near}. Close to that, work in letters."
            near = words.limit(Point(Fraction(f"{float(root.at):.2g}")))
            sentences.append(say(template, near=near))
        return paragraph(*sentences)

    def _formulas(self, case: Case, root: Point | None) -> Iterator[Block | str]:
        if case.kind != "balance":
            yield from self._measures(case.views[0], root)
            if self.family.scales.stress != 1 and (amounts := self._stress_amounts()):
                template = "To go with those letters, the stress that is wanted is {amounts}."
                yield say(template, amounts=listing(amounts))
            return
        yield "Just below that value:"
        yield from self._measures(case.views[0], root)
        yield "Just above it:"
        yield from self._measures(case.views[1], root)
        if any(root in span for span in self.study.spans):
            yield "The best range ends where the one takes over from the other:"
        else:
            yield "The best value is where the one takes over from the other:"

    def _stress_amounts(self) -> list[Cell]:
        factor = self.family.scales.stress
        sizes = (side.value({}) for side in self.goal.sides if not side.names)
        return [Equation(over(size, factor), size / factor) for size in sizes if size]

    def _measures(self, view: Lettered, root: Point | None) -> Iterator[Block]:
        for key, found in view.measures.items():
            name = self.words.quantity(key)
            if found.extreme and found.kind == "moment" and found.signed:
                template = _PEAK_MOMENTS[bool(found.signed > 0), bool(found.letter)]
                yield say(template, name=name, point=found.letter)
            elif found.extreme and found.letter and found.kind not in STRESSES:
                yield say("{name} is at {point}:", name=name, point=found.letter)
            yield Equation(name, self.words.at(found.value, root))

    def _put_back(self, view: Lettered, point: Point) -> Iterator[Block | str]:
        """Each quantity of the goal at an answer."""
        family, words = self.family, self.words
        is_general = family.others or family.scales.stress != 1
        if point not in self.study.answers or (is_general and not self.goal.sense):
            return
        if family.others and point.exact is None:
            return
        value = written_as(point)
        yield "Put that back in:"
        for key, found in view.measures.items():
            numbers, unit = words.put_in(num(found.value), value), family.example[key].unit
            result: Expr = num(_without_dust(numbers))
            if numbers.is_named and family.others:
                result, unit = num(family.algebra.substituted(found.value, point)), ""
            name = words.quantity(key)
            yield Equation(name, numbers, result, unit=unit)
            if self.goal.sense or found.kind in REACTIONS:
                what = phrase("With {value}", value=words.equation(point))
                self._values.append(Result(what, Equation(name, result, unit=unit)))

    def _by_trial(self, case: Case) -> Iterator[Step]:
        family, words, (point,) = self.family, self.words, case.found
        template = "No polynomial describes this, so close in on it by trial: {value}."
        if case.kind == "edge":
            template = "The plot shows it where the range ends, or two points meet: {value}."
        step = Step("Find it by trial", [say(template, value=words.value(point))], ["condition"])
        if case.kind == "trial":
            step.add(self._trials(point))
        yield step
        if point in self.study.answers and not family.others:
            analysis = family.solved(point.at)
            measures = self.goal.measures(analysis, family.values_at(point.at))
            if steps := self._worked(analysis, list(measures.values())):
                step.add("Check it by working the beam with that value.")
                yield from steps

    def _trials(self, point: Point) -> Grid:
        family, words = self.family, self.words
        named = [k for k, side in enumerate(self.goal.sides) if side.names]
        step, rows = (abs(point.at) or family.size) * _NEARBY, []
        for at in (rounded(point.at - step), point.at, rounded(point.at + step)):
            if sides := family.sides(at):
                rows.append([num(at), *(num(sides[k]) for k in named)])
        return Grid(
            [words.symbol(), *(words.formula(self.goal.sides[k].root) for k in named)], rows
        )

    def _answer(self) -> Step:
        study, words = self.study, self.words
        step = Step("Answer", [verdict(study)], ["results"])
        for point in study.repeats:
            step.add(say("{value} gives the same beam over again.", value=words.value(point)))
        if study.answers:
            rows = [Result("Value needed", words.equation(point)) for point in study.answers]
            step.add(*results_step([*rows, *self._values]).blocks)
        step.add(*(say("Warning: {warning}", warning=text) for text in study.warnings))
        return step


def _without_dust(sum_: Expr) -> Num:
    """A sum's value, or zero where its terms cancel but for the rounding of a root."""
    value = sum_.evaluate()
    largest = max(abs(leaf.evaluate()) for leaf in sum_.leaves())
    return ZERO if abs(value) < _DUST * min(largest, 1) else value
