"""A beam as one of its symbols varies: where it is valid, and where its key points change order."""

import re
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from beamlab.errors import BeamError, quoted, suggestion
from beamlab.maths.numbers import ZERO, Num, from_float, plain
from beamlab.maths.symbolic.sym import ROOT, lifted
from beamlab.model.beam import Beam
from beamlab.model.serialise import read_list
from beamlab.model.units import ANGLE, LENGTH, RIGIDITY, Dimension
from beamlab.model.values import blamed, exact
from beamlab.solver.analysis import Analysis
from beamlab.solver.keypoints import key_points, remember
from beamlab.topics.design.algebra import Algebra, Point, has_letters
from beamlab.topics.design.goals import Goal, Measure, read_goal

MAX_REGIMES = 40
# A share of the way along a range at which nothing special is likely to happen.
_ORDINARY = Fraction(463, 1000)
_NOT_VALUES = ("type", "name", "title", "units", "convention", "per", "shape", "symbols")


class Regime(NamedTuple):
    """A range of the symbol over which the key points keep one order. None is no limit."""

    low: Point | None
    high: Point | None

    def holds(self, at: Fraction) -> bool:
        """Whether a value is within it or at one of its ends."""
        return (not self.low or self.low.at <= at) and (not self.high or at <= self.high.at)


class Lettered(NamedTuple):
    """The beam solved in letters for one order of its points, with the goal measured on it."""

    analysis: Analysis
    measures: dict[str, Measure]
    sides: list[Num]


class Family:
    """The beams that one beam in letters stands for as the symbol `name` varies."""

    def __init__(self, beam: object, symbol: object, goal: object, between: object) -> None:
        if not isinstance(beam, Beam):
            raise BeamError(f"{quoted(beam)} is not a beam. Make one with Beam(...) or load(...).")
        self.beam, self.name, self.between = beam, str(symbol).strip(), between
        if self.name not in beam.symbols:
            mend = 'Use a letter for the unknown, and declare it: symbols={"a": 1}.'
            mend = suggestion(self.name, beam.symbols) if beam.symbols else mend
            raise BeamError(f"The beam has no symbol {quoted(symbol)}. {mend}")
        self.samples = {name: exact(value) for name, value in beam.symbols.items()}
        self.letters = beam.resolved.reader.symbols
        self.sample, self.others = self.samples[self.name], sorted({*self.samples} - {self.name})
        self.algebra = Algebra(self.letters[self.name], self.samples)
        self.goal: Goal = read_goal(goal, beam.resolved)
        self._points = key_points(beam.resolved, {})
        self._tried: dict[Fraction, list[Fraction] | None] = {}
        self._refusal = "between= leaves it no room."
        self.regimes = self._regimes()

    @cached_property
    def dimension(self) -> Dimension | None:
        """What the symbol measures, if it stands as a whole term of some value."""
        beam = self.beam
        values = [(v, LENGTH) for v in (beam.length, beam.rise, *beam.hinges)]
        values += [(beam.incline, ANGLE), (beam.EI, RIGIDITY)]
        for item in (*beam.supports, *beam.loads):
            values += [(getattr(item, key), dimension) for key, dimension in item.KEYS.items()]
        term = re.compile(rf"(^-?|[+-] ){self.name}($| [+-])")
        return next((d for v, d in values if isinstance(v, str) and term.search(v)), None)

    @cached_property
    def goal_unit(self) -> str:
        """The unit of the goal's sides, if one of them is a bare quantity."""
        beam, goal = self.beam.resolved, self.goal
        for side in goal.sides:
            if side.root[0] == "name" and (quantity := goal.quantities.get(side.root[1])):
                if quantity.kind in ("slope", "deflection") and not beam.rigidity:
                    power = 2 if quantity.kind == "slope" else 3
                    return beam.units.label(Dimension(1, power, "")) + "/EI"
                return beam.units.label(quantity.dimension) if quantity.dimension else "rad"
        return ""

    @cached_property
    def ends(self) -> list[Point]:
        """Where the regimes start and stop, in order."""
        return list({end.at: end for regime in self.regimes for end in regime if end}.values())

    @cached_property
    def size(self) -> Fraction:
        """A typical size for the symbol, against which closeness is judged."""
        ends = [abs(end.at) for end in self.ends]
        sizes = (abs(self.sample), max(ends, default=ZERO))
        return min(filter(None, sizes), default=Fraction(1))

    def numeric(self, at: Fraction) -> Beam:
        """The beam in numbers, with the other symbols at their samples."""
        return self.beam.with_numbers(**{self.name: at})

    def sides(self, at: Fraction) -> list[Fraction] | None:
        """The sides of the goal at one value; None if the beam cannot stand there."""
        if at not in self._tried:
            values, goal = {**self.samples, self.name: at}, self.goal
            try:
                measures = goal.measures(Analysis(self.numeric(at).resolved), values)
                self._tried[at] = goal.values(measures, values, Fraction)
            except BeamError as error:
                self._tried[at] = None
                if at == self.sample or len(self._tried) == 1:
                    self._refusal = str(error)
        return self._tried[at]

    def lettered(self, near: Fraction) -> Lettered:
        """The beam in letters, with its points in the order that they have near a value."""
        samples = {**self.beam.symbols, self.name: near}
        beam = self.beam.replace(symbols={self.letters[k].expr: v for k, v in samples.items()})
        analysis, reader = Analysis(beam.resolved, remember(self._points, {})), beam.resolved.reader
        measures = self.goal.measures(analysis, reader.symbols)
        return Lettered(analysis, measures, self.goal.values(measures, reader.symbols, reader.lift))

    def inside(self, regime: Regime) -> Fraction:
        """An ordinary value within a range."""
        low, high = regime
        if low and high:
            return low.at + (high.at - low.at) * _ORDINARY
        step = (abs(self.sample) or 1) * _ORDINARY
        return low.at + step if low else high.at - step if high else self.sample + step

    def _limits(self) -> Regime:
        if self.between is None:
            if self.dimension != ANGLE:
                return Regime(None, None)
            is_incline = self.algebra.holds_symbol(self.beam.resolved.incline)
            return Regime(*map(self.algebra.point, (-90, 90) if is_incline else (0, 180)))
        given = read_list(self.between, "limit", 100)
        if len(given) != 2:
            raise BeamError(
                f"between={quoted(self.between)} is not two limits. Write between=(0, 5)."
            )
        reader = self.beam.resolved.reader
        try:
            ends = [v if v is None else reader.read(v, self.dimension or LENGTH) for v in given]
        except BeamError as error:
            raise blamed(error, "between") from None
        if any(map(self.algebra.holds_symbol, ends)):
            raise BeamError(f"between= holds {self.name} itself. Give limits without it.")
        low, high = (None if end is None else self.algebra.point(end) for end in ends)
        if low and high and low.at >= high.at:
            raise BeamError(f"between={quoted(self.between)} is empty. Put the lower limit first.")
        return Regime(low, high)

    def _gaps(self) -> Iterator[Num]:
        """Whatever changes the order of the points, or spoils the beam, by passing zero."""
        beam, moves = self.beam.resolved, self.algebra.holds_symbol
        places = [point.x for point in self._points] + [part.end for part in beam.rigidity]
        for quantity in self.goal.quantities.values():
            places += [quantity.place.value(self.letters, lifted)] if quantity.place else []
        moving, fixed = [x for x in places if moves(x)], [x for x in places if not moves(x)]
        if len(moving) * len(places) > 25 * MAX_REGIMES:
            raise BeamError(f"{self.name} moves too many points past each other. Use fewer loads.")
        if self.between is None and not all(map(self.algebra.is_rational, moving)):
            raise BeamError(
                f"A position holds a root or a sine of {self.name}, so its range cannot be "
                "worked out. Give it with between=."
            )
        yield from (first - second for first, second in combinations(moving, 2))
        yield from (first - second for first in moving for second in fixed)
        yield from (part.value for part in beam.rigidity)
        yield from (r.stiffness for support in beam.supports for r in support.restraints())
        yield from (1 - beam.axis.sin, 1 + beam.axis.sin)

    def _regimes(self) -> list[Regime]:
        limits, algebra = self._limits(), self.algebra
        self.sides(self.sample)
        gaps = dict.fromkeys(gap for gap in self._gaps() if algebra.is_rational(gap))
        cuts = {
            root.at: root
            for gap in gaps
            for factor in algebra.factors(gap)
            for root in factor.roots
            if limits.holds(root.at) and root.at not in (end.at for end in limits if end)
        }
        ends = [limits.low, *(cuts[at] for at in sorted(cuts)), limits.high]
        every = [Regime(*pair) for pair in pairwise(ends)]
        if len(every) > MAX_REGIMES:
            raise BeamError(
                f"The key points change order more than {MAX_REGIMES} times as {self.name} "
                "varies. Narrow its range with between=."
            )
        valid = [regime for regime in every if self.sides(self.inside(regime))]
        if not valid:
            self._tried.clear()
            self.sides(self.sample if limits.holds(self.sample) else self.inside(limits))
            where = "" if self.between is None else " in that range"
            raise BeamError(f"No value of {self.name}{where} can be tried. {self._refusal}")
        return valid

    def designed(self, answer: Point) -> Beam:
        """The beam with an answer in place of the symbol. Other symbols stay where they can."""
        value, at = answer.exact, answer.at
        # An irrational value is kept to ten digits, so that the beam prints as one would type it.
        at = at if at.denominator < 10**9 else Fraction(f"{float(at):.10g}")
        if not self.others or value is None or value.expr.has(ROOT):
            return self.numeric(at)
        text = str(value.expr) if has_letters(value) else str(plain(at))
        data = _substituted(self.beam.to_dict(), re.compile(rf"\b{self.name}\b"), f"({text})")
        samples = {k: v for k, v in self.beam.symbols.items() if k != self.name}
        beam = Beam.from_dict({**data, "symbols": samples})
        return beam.replace(symbols={self.letters[k].expr: v for k, v in samples.items()})


def _substituted(data: Any, name: re.Pattern[str], text: str) -> Any:
    if isinstance(data, dict):
        return {k: v if k in _NOT_VALUES else _substituted(v, name, text) for k, v in data.items()}
    if isinstance(data, list | tuple):
        return [_substituted(item, name, text) for item in data]
    return name.sub(text, data) if isinstance(data, str) else data


def rounded(value: Num) -> Fraction:
    """A trial value with no more digits than a float has, so that solving for it stays quick."""
    return from_float(float(value))
