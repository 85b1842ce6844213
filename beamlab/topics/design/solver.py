"""Answers a design question: which values of a symbol meet a goal, and the algebra behind each."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from beamlab.errors import BeamError
from beamlab.maths.numbers import Num
from beamlab.maths.symbolic.sym import lifted
from beamlab.maths.symbolic.sym import rounded as decimal
from beamlab.model.beam import Beam
from beamlab.model.loads import PointAction
from beamlab.model.sections.kinds import sizes_in
from beamlab.solver.analysis import Analysis
from beamlab.topics.design.algebra import Factor, Point, has_letters
from beamlab.topics.design.family import Family, Lettered, Regime, rounded
from beamlab.topics.design.search import Search, is_met

_NEAR = Fraction(1, 10**7)
_STRETCH = Fraction(21, 20)


@dataclass
class Case:
    """One piece of the reasoning.

    Its `kind` is "equation" (the goal's own), "always" (true throughout), "balance" (an optimum
    where two formulas meet), "level" (one where the rate of change is zero), "edge" (one at the
    end of a regime) or "trial" (no polynomial describes it).
    """

    kind: str
    regime: Regime
    views: list[Lettered] = field(default_factory=list)
    sides: list[Num] = field(default_factory=list)
    factors: list[Factor] = field(default_factory=list)
    found: list[Point] = field(default_factory=list)


class Study:
    """A design question, answered: by single values (`answers`) or whole ranges (`spans`)."""

    def __init__(self, family: Family) -> None:
        self.family, self.goal, self.algebra = family, family.goal, family.algebra
        self.cases: list[Case] = []
        self.spans: list[Regime] = []
        self.approached: Fraction | None = None
        self._stretched: dict[str, list[Fraction | None]] = {}
        found = None if self.goal.sense or self.goal.moves_along else self._by_algebra()
        if found is None:
            self.cases, self.spans = [], []
            found = self._by_trial()
        single = {p.at: p for p in found if not any(span.holds(p.at) for span in self.spans)}
        # Two supports that swap places give the same beam again, which is no second answer.
        distinct: dict[object, Point] = {}
        for point in sorted(single.values(), key=self.remoteness):
            distinct.setdefault(self._likeness(point), point)
        self.answers = sorted(distinct.values(), key=lambda point: point.at)
        self.repeats = [point for point in single.values() if point not in self.answers]

    def remoteness(self, point: Point) -> tuple[float, Fraction]:
        """Orders values by their distance from the sample; of two as near, the greater first."""
        return float(f"{float(abs(point.at - self.family.sample)):.8g}"), -point.at

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What suggests a slip in the beam that the answer gives."""
        beam = self.nearest_beam()
        return Analysis(beam.resolved).warnings if beam else ()

    def nearest_beam(self) -> Beam | None:
        """The beam in numbers for the answer that is nearest the sample, if there is one."""
        if not (answers := self.chosen()):
            return None
        return self.family.numeric(min(answers, key=self.remoteness).at)

    def _likeness(self, point: Point) -> object:
        def figures(*values: Num) -> tuple[str, ...]:
            return tuple(f"{float(value or 0):.8g}" for value in values)

        beam = self.family.numeric(point.at).resolved
        supports = []
        for support in beam.supports:
            # A pin and a roller that swap places bend the beam alike.
            held = [v for r in support.restraints() if r.kind != "horizontal" for v in r[1:]]
            supports.append(figures(support.at, getattr(support, "settlement", 0), *held))
        loads = (
            figures(*a) if isinstance(a, PointAction) else figures(*a[:2], *a.across, 0, *a.along)
            for a in beam.actions
        )
        sizes = [value for stretch in beam.rigidity for value in stretch[:3]]
        if beam.section:
            sizes += [size for _, _, size in sizes_in(beam.section.values)]
        rest = figures(beam.length, *beam.axis, *sorted(beam.hinges), *sizes)
        return tuple(sorted(supports)), tuple(sorted(loads)), rest

    def _by_algebra(self) -> list[Point] | None:
        """Every root in every regime; None if the equation is not a polynomial one."""
        family = self.family
        for regime in family.regimes:
            view = self._view(family.typical(regime))
            if view is None:
                return None
            last = next(reversed(self.cases), None)
            if last and last.regime.high == regime.low and _alike(last.views[0], view):
                last.regime = Regime(last.regime.low, regime.high)
            else:
                gap = view.sides[0] - view.sides[1]
                kind, factors = "equation" if gap else "always", self.algebra.factors(gap)
                self.cases.append(Case(kind, regime, [view], view.sides, factors))
        for case in self.cases:
            roots = (root for factor in case.factors for root in factor.roots)
            case.found = [r for r in roots if case.regime.holds(r.at) and is_met(family, r.at)]
            self._view_at_answer(case)
            if case.kind == "always":
                low = case.regime.low
                if self.spans and self.spans[-1].high == low:
                    low = self.spans.pop().low
                self.spans.append(Regime(low, case.regime.high))
        found = [root for case in self.cases for root in case.found]
        for end in self.family.ends:
            is_new = all(end.at != root.at for root in found)
            if is_new and not any(s.holds(end.at) for s in self.spans) and is_met(family, end.at):
                self.cases.append(Case("edge", Regime(end, end), found=[end]))
                found.append(end)
        return found

    def _view_at_answer(self, case: Case) -> None:
        """Where several orders of the points share a formula, take the one that has the answer."""
        if case.found and case.regime not in self.family.regimes:
            regime = next(r for r in self.family.regimes if r.holds(case.found[0].at))
            case.views = [self._view(self.family.typical(regime)) or case.views[0]]

    def _view(self, near: Fraction) -> Lettered | None:
        try:
            view = self.family.lettered(near)
        except BeamError:
            return None
        return view if all(map(self.algebra.is_rational, view.sides)) else None

    def _by_trial(self) -> list[Point]:
        search, found = Search(self.family), []
        self.approached = search.approached
        for index, (low, high) in enumerate(search.runs):
            first = self._end(low, 2 * index)
            if first and low == high:
                found.append(first)
            else:
                self.spans.append(Regime(first, self._end(high, 2 * index + 1)))
        return found

    def _end(self, at: Fraction | None, index: int) -> Point | None:
        return None if at is None else self._explained(at, index)

    def _explained(self, at: Fraction, index: int) -> Point:
        """The exact value that a trial has come close to, with the case that gives it."""
        size = max(abs(at), self.family.size)
        edge = next((end for end in self.family.ends if abs(end.at - at) < size * _NEAR), None)
        if edge:
            at = edge.at
        regime = next(r for r in self.family.regimes if r.holds(at))
        if edge:
            self.cases.append(Case("edge", regime, found=[edge]))
            return edge
        for case in self._conditions(regime, at, size * _NEAR * 100):
            case.factors = self.algebra.factors(case.sides[0] - case.sides[1])
            roots = (root for factor in case.factors for root in factor.roots)
            case.found = [root for root in roots if abs(root.at - at) < size * _NEAR][:1]
            if case.found:
                self.cases.append(case)
                return case.found[0]
        at = Fraction(f"{float(at):.10g}") if abs(at) > size * _NEAR / 100 else Fraction(0)
        point = Point(at, self._in_letters(at, index))
        self.cases.append(Case("trial", regime, found=[point]))
        return point

    def _conditions(self, regime: Regime, at: Fraction, step: Fraction) -> Iterator[Case]:
        views = [view for way in (-1, 1) if (view := self._view(rounded(at + way * step)))]
        if not self.goal.sense:
            yield from (Case("equation", regime, [view], view.sides) for view in views)
        elif len(views) == 2:
            # The two were solved at different probes, so bring one to the other's.
            below, above = lifted(views[0].sides[0]), lifted(views[1].sides[0])
            if below.expr != above.expr:
                if above.form is not None and below.form is not None:
                    above = _moved(above, below)
                yield Case("balance", regime, views, [below, above])
            elif self.algebra.holds_symbol(below):
                yield Case("level", regime, views[:1], [self.algebra.derivative(below), lifted(0)])

    def _in_letters(self, at: Fraction, index: int) -> Num:
        """A trial's answer as a number times powers of the other letters, if it is one."""
        family = self.family
        value = decimal(at * self.algebra.scale)
        if not at:
            return value
        for name in family.others:
            moved = self._with_stretched(name)[index : index + 1]
            if not moved or not moved[0] or moved[0] / at <= 0 or not family.samples[name]:
                return None
            power = math.log(moved[0] / at) / math.log(_STRETCH)
            if abs(power - round(power)) > 1e-5:
                return None
            value *= (family.letters[name] / self.algebra.samples[name]) ** round(power)
        return value

    def _with_stretched(self, name: str) -> list[Fraction | None]:
        """The ends of the runs when one of the other symbols is made a little larger."""
        if name not in self._stretched:
            family = self.family
            try:
                samples = {**family.samples, name: family.samples[name] * _STRETCH}
                beam = family.beam.replace(symbols=samples)
                runs = Search(Family(beam, family.name, self.goal.text, family.between)).runs
            except BeamError:
                runs = []
            self._stretched[name] = [end for run in runs for end in run]
        return self._stretched[name]

    def chosen(self) -> list[Point]:
        """Every single answer, and one value from within each span, in order."""
        return sorted([*self.answers, *map(self._within, self.spans)], key=lambda point: point.at)

    def _within(self, span: Regime) -> Point:
        family, (low, high) = self.family, span
        options = [end for end in span if end]
        if low and high and low.exact is not None and high.exact is not None:
            shares = (Fraction(1, 2), Fraction(1, 4), Fraction(3, 8))
            options = [self.algebra.point(low.exact + (high.exact - low.exact) * s) for s in shares]
        is_plain = not any(end.exact is None or has_letters(end.exact) for end in span if end)
        if is_plain and span.holds(family.sample):
            options.insert(0, self.algebra.plain_point(family.sample))
        return next((p for p in options if family.sides(p.at)), Point(family.inside(span)))


def _alike(first: Lettered, second: Lettered) -> bool:
    """Whether two orders of the points give the same formulas."""

    def formulas(view: Lettered) -> list[object]:
        reactions = sorted(view.analysis.reactions.items())
        values = [m.value for m in view.measures.values()] + [v for _, r in reactions for v in r]
        return [lifted(value).expr for value in values]

    return formulas(first) == formulas(second)


def _moved(value: Num, other: Num) -> Num:
    """A value with the probes that another has for the letters they share."""
    probes = {**dict(value.alphabet.probes), **dict(other.alphabet.probes)}
    alphabet = type(value.alphabet)(tuple(probes.items()), value.alphabet.lengths)
    return alphabet.number(value.form.set_field(alphabet.field))
