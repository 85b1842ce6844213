"""The working for a design question: the condition, the equation, and which roots are kept."""

from collections.abc import Iterator
from fractions import Fraction

from beamlab.document.blocks import Block, Equation, Figure, Step, Words
from beamlab.errors import listed
from beamlab.maths.expression import (
    Expr,
    Quotient,
    Root,
    Var,
    num,
    over,
    polynomial,
    product,
    put_in,
    total,
    written,
)
from beamlab.maths.numbers import ZERO, Num
from beamlab.topics.design.algebra import Factor, Point
from beamlab.topics.design.family import Lettered, Regime
from beamlab.topics.design.goals import Measure, Quantity
from beamlab.topics.design.solver import Case, Study
from beamlab.topics.design.words import Part, Wording, size_of
from beamlab.working.context import Sheet, sense_of_moment

_COUNTS = {2: "two", 3: "three", 4: "four"}


class Reasons:
    """Puts a `Study` into words and equations."""

    def __init__(self, study: Study) -> None:
        self.study, self.family, self.goal = study, study.family, study.goal
        self.words = Wording(study.family)
        self.best = "least" if self.goal.sense > 0 else "greatest"

    def _samples(self) -> str:
        family = self.family
        return listed(f"{name} = {written(family.samples[name])}" for name in family.others)

    def _range(self) -> list[Part]:
        joined: list[Regime] = []
        for regime in self.family.regimes:
            joins = joined and joined[-1].high == regime.low
            joined.append(Regime(joined.pop().low if joins else regime.low, regime.high))
        return [part for span in joined for part in (" or ", *self.words.span(span))][1:]

    def _unfit(self) -> list[Point]:
        """The ends of regimes at which there is no beam, or it is a mechanism."""
        return [end for end in self.family.ends if not self.family.sides(end.at)]

    def _except(self, points: list[Point]) -> list[Part]:
        return [", except at ", *self.words.values(points, " and ")] if points else []

    def verdict(self) -> Words:
        """The answer in a sentence or two."""
        study, words = self.study, self.words
        if not study.answers and not study.spans:
            return self._none()
        parts: list[Part] = list(words.values(study.answers, " or " if study.spans else " and "))
        for span in study.spans:
            parts += [" or any " if parts else "Any ", words.symbol(), " ", *words.span(span)]
        if len(study.answers) > 1 and not study.spans:
            count = _COUNTS.get(len(study.answers), len(study.answers))
            parts = [f"There are {count} answers: ", *parts, ". Each"]
        gaps = [end for end in self._unfit() if any(span.holds(end.at) for span in study.spans)]
        parts += [" gives ", *words.goal(), *self._except(gaps), "."]
        points = [*study.answers, *(end for span in study.spans for end in span if end)]
        if any(point.exact is None for point in points):
            parts.append(f" That is for {self._samples()}: no formula in letters was found.")
        return Words(*parts)

    def _none(self) -> Words:
        words, near = self.words, self.study.approached
        if near is None:
            where = f", with {self._samples()}" if self.family.others else ""
            tried = ["no ", words.symbol(), " ", *self._range()]
            return Words("There is no answer: ", *tried, " gives ", *words.goal(), f"{where}.")
        end = next(
            (e for e in self.family.ends if abs(e.at - near) < self.family.size / 1000), None
        )
        way: list[Part] = [" grows without limit" if near > 0 else " falls without limit"]
        if end:
            way = [" nears ", *words.limit(end), ", where it is not reached"]
        trend = f" keeps {'falling' if self.goal.sense > 0 else 'rising'} as "
        mend = ". Give limits with between=."
        return Words("There is no answer: ", words.goal()[1], trend, words.symbol(), *way, mend)

    def steps(self) -> list[Step]:
        """The whole working."""
        caption = f"The goal as {self.family.name} varies"
        caption += f", with {self._samples()}." if self.family.others else "."
        steps = [Step("State the condition", [*self._condition(), Figure(self.study, caption)])]
        repeats = self.study.repeats
        cases = [
            c for c in self.study.cases if not c.found or any(p not in repeats for p in c.found)
        ]
        for number, case in enumerate(cases, 1):
            title = "Form the equation and solve it" if case.factors else "Test the condition"
            if case.kind in ("edge", "trial"):
                title = "Read the answer from the plot" if self.goal.sense else "Find it by trial"
            title = f"Case {number}: {title.lower()}" if len(cases) > 1 else title
            steps.append(Step(title, self._case(case)))
        again = [Words(*self.words.value(p), " gives the same beam over again.") for p in repeats]
        return [*steps, Step("Answer", [self.verdict(), *again, *self._results()])]

    def _condition(self) -> Iterator[Block]:
        words, family = self.words, self.family
        yield Words("Find the ", words.symbol(), " that gives ", *words.goal(), ".")
        if any(quantity.below == "peak" for quantity in self.goal.quantities.values()):
            yield Words("A peak is the largest value along the beam, whatever its sign.")
        why = "The beam is valid" if family.between is None else "Within the limits, it is valid"
        yield Words(
            f"{why} for ", words.symbol(), " ", *self._range(), *self._except(self._unfit()), "."
        )
        pairs = zip(family.regimes, family.regimes[1:], strict=False)
        if cuts := [a.high for a, b in pairs if a.high and a.high == b.low]:
            yield Words(
                "Points of the beam pass each other at ",
                *words.values(cuts, " and "),
                ", so each side is looked at separately.",
            )
        if family.others:
            yield Words(f"Values are put in order by taking {self._samples()}.")

    def _case(self, case: Case) -> Iterator[Block]:
        words, root = self.words, case.found[0] if case.found else None
        if case.kind in ("edge", "trial"):
            how = (
                "Here the range ends, or two points of the beam meet: "
                if case.kind == "edge"
                else "No polynomial describes this, so close in on it by trial: "
            )
            yield Words(how, *words.values(case.found), ".")
            return
        first = case.views[0]
        order = ", ".join(point.letter for point in first.analysis.points)
        is_merged = case.regime not in self.family.regimes
        said = "" if is_merged else f", the points are in the order {order}, and"
        yield Words(
            "With ", words.symbol(), " ", *words.span(case.regime), f"{said} the reactions are:"
        )
        yield from self._reactions(first, root)
        if case.kind == "balance":
            is_range = any(root in span for span in self.study.spans)
            best = "this end of the best range" if is_range else "the best one"
            for view, way in zip(case.views, ("below", "above"), strict=True):
                yield Words(f"For values just {way} {best}:")
                yield from self._measures(view, root)
            what = "The range ends" if is_range else f"It is {self.best}"
            yield Words(f"{what} where the one takes over from the other:")
        else:
            if root and any(quantity.is_extreme for quantity in self.goal.quantities.values()):
                # Elsewhere, the greatest value may be in another place and have another formula.
                near = words.limit(Point(Fraction(f"{float(root.at):.2g}")))
                given = f", with {self._samples()}" if self.family.others else ""
                yield Words("The plot shows an answer near ", *near, f"{given}. Close to that:")
            yield from self._measures(first, root)
        if case.kind == "always":
            yield Words("The two sides are the same, so the condition holds throughout.")
            return
        if not case.factors:
            yield Words("No value of ", words.symbol(), " makes the two sides equal.")
            return
        sides = [words.at(side, root) for side in case.sides]
        if case.kind == "level":
            yield Words(f"It is {self.best} where its rate of change is zero:")
            rate = Quotient(product(Var("d"), words.goal()[1]), product(Var("d"), words.symbol()))
            sides.insert(0, rate)
        elif case.kind == "equation":
            yield Words("So the condition is:")
        yield Equation(*(total([side]) for side in sides))
        if len(case.factors) > 1:
            yield Words("Bring everything to one side and factorise. Each factor may be zero:")
        else:
            yield Words("Clear the fractions, cancel and collect the terms:")
        for factor in case.factors:
            yield from self._solved(case, factor)

    def _reactions(self, view: Lettered, root: Point | None) -> Iterator[Block]:
        sheet = Sheet(view.analysis)
        for _, unknown, size in sheet.reactions:
            if size or unknown.restraint.kind != "horizontal":
                value = self.words.at(size, root)
                yield Equation(sheet.reaction_name(unknown, value.evaluate()), value)

    def _measures(self, view: Lettered, root: Point | None) -> Iterator[Block]:
        for key, quantity in self.goal.quantities.items():
            measure, name = view.measures[key], self.words.quantity(quantity)
            if quantity.is_extreme:
                yield Words(name, *self._governing(view, quantity, measure, root), ":")
            if quantity.kind not in ("R", "H", "M_R"):
                yield Equation(name, self.words.at(measure.value, root))

    def _governing(
        self, view: Lettered, quantity: Quantity, measure: Measure, root: Point | None
    ) -> list[Part]:
        sense = sense_of_moment(measure.signed) if quantity.kind == "moment" else ""
        what = f" is the {sense} moment" if sense else " is found"
        if letter := view.analysis.letter_at(measure.x):
            return [f"{what} at {letter}"]
        where = "the shear is zero" if quantity.kind == "moment" else "the curve is level"
        return [f"{what} where {where}, at ", Equation(Var("x"), self.words.at(measure.x, root))]

    def _solved(self, case: Case, factor: Factor) -> Iterator[Block]:
        words, shape, roots = self.words, factor.poly, factor.roots
        symbol = words.symbol(size_of(roots[0])) if roots else words.symbol()
        if shape != (0, 1):
            yield Equation(polynomial(shape, symbol, rising=False), 0)
        if not roots:
            yield Words("This has no real root.")
        elif len(shape) == 3 and shape[1]:
            yield Words("By the quadratic formula:")
        elif len(shape) > 3:
            yield Words("By trial or with a calculator's solver, its real roots are:")
        for index, root in enumerate(roots):
            if len(shape) == 3 and shape[1]:
                sum_ = _quadratic(shape, is_low=len(roots) > 1 and not index)
                yield Equation(words.symbol(size_of(root)), sum_, words.forms(root)[0])
            yield Words(*words.value(root), *self._fate(case, root))

    def _fate(self, case: Case, root: Point) -> list[Part]:
        study = self.study

        def is_among(points: list[Point]) -> bool:
            return any(abs(p.at - root.at) < self.family.size / 10**7 for p in points)

        if is_among(study.repeats):
            return [" is no new answer: it gives the same beam as another."]
        if is_among(case.found):
            return [" is kept."]
        if not case.regime.holds(root.at):
            return [" is rejected: this equation holds only ", *self.words.span(case.regime), "."]
        if not self.family.sides(root.at):
            return [" is rejected: there the beam cannot stand."]
        if is_among(study.answers):
            return [" is an answer as well."]
        if self.goal.sense:
            return [f" is rejected: the plot shows that it does not give the {self.best} value."]
        return [" is rejected: there the result comes from another formula, and misses the goal."]

    def _results(self) -> Iterator[Block]:
        """Each answer put back into the beam."""
        family, words = self.family, self.words
        for answer in self.study.chosen():
            sides = family.sides(answer.at)
            assert sides
            pairs = [
                (words.formula(side.root), value)
                for side, value in zip(self.goal.sides, sides, strict=True)
                if side.names & set(self.goal.quantities)
            ]
            if len(sides) > 1:
                # What is left of a rounded answer is not part of the result.
                is_zero = not self.goal.sides[1].names and not sides[1]
                pairs = [(name, ZERO if is_zero else value) for name, value in pairs]
            given = f" (and {self._samples()})" if family.others else ""
            place = Equation(words.symbol(answer.at), answer.at, unit=words.unit)
            yield Words("Solving the beam afresh with ", place, f"{given} gives:")
            unit = family.goal_unit
            yield from (Equation(name, value, unit=unit) for name, value in pairs)


def _quadratic(shape: tuple[Num, ...], is_low: bool) -> Expr:
    c, b, a = shape
    root = Root(put_in(b) ** 2 - product(4, a, c))
    return over(total([-num(b), -root if is_low else root]), product(2, a))
