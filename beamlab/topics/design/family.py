"""A beam as one of its symbols varies: where it is valid, and where its key points change order."""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

from beamlab.errors import BeamError, quoted, suggestion
from beamlab.maths.numbers import ZERO, Num, from_float, plain
from beamlab.maths.symbolic.sym import ROOT, lifted
from beamlab.model.beam import Beam
from beamlab.model.sections.kinds import WORD_KEYS, dimension_of, sizes_in
from beamlab.model.sections.material import section_reader, stress_unit
from beamlab.model.serialise import read_list
from beamlab.model.units import ANGLE, FORCE, INTENSITY, LENGTH, MOMENT, RIGIDITY, STRESS, Dimension
from beamlab.model.values import Reader, Value, blamed, exact
from beamlab.solver.analysis import Analysis
from beamlab.solver.keypoints import key_points, remember
from beamlab.solver.quantities import Quantity
from beamlab.solver.vocabulary import STRESSES
from beamlab.topics.design.algebra import Algebra, Point, has_letters
from beamlab.topics.design.goals import Goal, read_goal
from beamlab.topics.design.scales import scales_of

MAX_REGIMES = 40
# A share of the way along a range at which nothing special is likely to happen.
_ORDINARY = Fraction(463, 1000)
_NOT_VALUES = ("type", "name", "title", "units", "convention", "per", "shape", "symbols")
_PLACES = ("bottom", "left")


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
    measures: dict[str, Quantity]
    sides: list[Num]


class Family:
    """The beams that one beam in letters stands for as the symbol `name` varies."""

    def __init__(self, beam: object, symbol: object, goal: object, between: object) -> None:
        if not isinstance(beam, Beam):
            raise BeamError(f"{quoted(beam)} is not a beam. Make one with Beam(...) or load(...).")
        self.beam, self.name, self.between = beam, str(symbol).strip(), between
        if self.name not in beam.symbols:
            mend = 'Use a letter for the unknown, and declare it: symbols={"a": 1}.'
            if beam.symbols:
                mend = suggestion(self.name, beam.symbols)
            raise BeamError(f"The beam has no symbol {quoted(symbol)}. {mend}")
        self.samples = {name: exact(value) for name, value in beam.symbols.items()}
        self.letters = beam.resolved.reader.symbols
        self.sample, self.others = self.samples[self.name], sorted({*self.samples} - {self.name})
        self.goal: Goal = read_goal(goal, beam.resolved)
        self.scales = scales_of(beam, self.goal, lambda: self.in_letters)
        self.algebra = Algebra(self.letters[self.name], self.samples, self.scales.letters)
        self._points = key_points(beam.resolved, {})
        self._tried: dict[Fraction, list[Fraction] | None] = {}
        self._refusal = "between= leaves it no room."
        self.regimes = self._regimes()

    @cached_property
    def in_letters(self) -> Analysis | None:
        """The beam solved in letters, if it stands at its samples."""
        try:
            return Analysis(self.beam.resolved)
        except BeamError:
            return None

    def _dimension_among(self, values: Iterable[tuple[Value, Dimension]]) -> Dimension | None:
        term = re.compile(rf"(^-?|[+-] ){self.name}($| [+-])")
        return next((of for v, of in values if isinstance(v, str) and term.search(v)), None)

    @cached_property
    def _on_beam(self) -> Dimension | None:
        beam = self.beam
        values: list[tuple[Value, Dimension]] = [
            (v, LENGTH) for v in (beam.length, beam.rise, *beam.hinges)
        ]
        values += [(beam.incline, ANGLE), (beam.EI, RIGIDITY)]
        for item in (*beam.supports, *beam.loads):
            values += [(getattr(item, key), dimension) for key, dimension in item.KEYS.items()]
        return self._dimension_among(values)

    @cached_property
    def dimension(self) -> Dimension | None:
        """What the symbol measures, if it stands as a whole term of some value."""
        sizes = [(key, value) for _, key, value in sizes_in(self.beam.section or {})]
        sizes += [("E", self.beam.E), ("I", self.beam.I)]
        return self._on_beam or self._dimension_among((v, dimension_of(key)) for key, v in sizes)

    @property
    def is_of_section(self) -> bool:
        """Whether the symbol is E, I or a dimension of the section, and so has their units."""
        return self.dimension is not None and self._on_beam is None

    @cached_property
    def _reader(self) -> Reader:
        reader = self.beam.resolved.reader
        return section_reader(reader) if self.is_of_section else reader

    @cached_property
    def unit(self) -> str:
        """That of the symbol, if it is known."""
        if self.dimension == STRESS:
            return stress_unit(self._reader.units)
        return self._reader.units.label(self.dimension) if self.dimension else ""

    @cached_property
    def usual(self) -> Fraction:
        """A value at which the goal can be measured: the sample, if that will do."""
        return self.sample if self.sides(self.sample) else self.inside(self.regimes[0])

    @cached_property
    def example(self) -> dict[str, Quantity]:
        """The goal's quantities on one beam in numbers, for their names and units."""
        return self.goal.measures(self.solved(self.usual), self.values_at(self.usual))

    @cached_property
    def goal_unit(self) -> str:
        """The unit of the goal's sides, if one of them is a bare quantity."""
        names = (side.root[1] for side in self.goal.sides if side.root[0] == "name")
        return next((self.example[name].unit for name in names if name in self.example), "")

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

    def solved(self, at: Fraction) -> Analysis:
        """That beam solved, with each letter on the item that has it at the samples."""
        return Analysis(self.numeric(at).resolved, remember(self._points, {}))

    def values_at(self, at: Fraction) -> dict[str, Fraction]:
        """The number for each symbol in the goal."""
        values = {**self.samples, self.name: at}
        if self.goal.has(*STRESSES):
            return values
        return {name: value * self.scales.letters.get(name, 1) for name, value in values.items()}

    def sides(self, at: Fraction) -> list[Fraction] | None:
        """The sides of the goal at one value; None if the beam cannot stand there."""
        if at not in self._tried:
            values, goal = self.values_at(at), self.goal
            try:
                measures = goal.measures(self.solved(at), values)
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
        sides = self.goal.values(measures, reader.symbols, reader.lift)
        for index, side in enumerate(self.goal.sides):
            if not side.names:
                sides[index] /= self.scales.stress
        return Lettered(analysis, measures, sides)

    def inside(self, regime: Regime) -> Fraction:
        """An ordinary value within a range."""
        low, high = regime
        if low and high:
            return low.at + (high.at - low.at) * _ORDINARY
        step = (abs(self.sample) or 1) * _ORDINARY
        if low:
            return low.at + step
        return high.at - step if high else self.sample + step

    def typical(self, regime: Regime) -> Fraction:
        """The sample if it is well within a range, since the working's pictures are drawn there."""
        is_inside = regime.holds(self.sample) and all(end.at != self.sample for end in self.ends)
        return self.sample if is_inside and self.sides(self.sample) else self.inside(regime)

    def _usual_limits(self) -> Regime:
        point = self.algebra.plain_point
        if self.dimension == ANGLE:
            if self.algebra.holds_symbol(self.beam.resolved.incline):
                return Regime(point(-90), point(90))
            return Regime(point(0), point(180))
        # A stress is a size, so a load turned upside down would reach it too: that is no answer.
        is_load = self._on_beam in (FORCE, INTENSITY, MOMENT)
        if is_load and self.goal.has(*STRESSES) and self.sample > 0:
            return Regime(point(0), None)
        return Regime(None, None)

    def _limit(self, given: Value) -> Point | None:
        if given is None:
            return None
        try:
            end = self._reader.read(given, self.dimension or LENGTH)
        except BeamError as error:
            raise blamed(error, "between") from None
        if self.algebra.holds_symbol(end):
            raise BeamError(f"between= holds {self.name} itself. Give limits without it.")
        return self.algebra.point(end) if has_letters(end) else self.algebra.plain_point(end)

    def _limits(self) -> Regime:
        if self.between is None:
            return self._usual_limits()
        given = read_list(self.between, "limit", 100)
        if len(given) != 2:
            raise BeamError(
                f"between={quoted(self.between)} is not two limits. Write between=(0, 5)."
            )
        low, high = map(self._limit, given)
        if low and high and low.at >= high.at:
            raise BeamError(f"between={quoted(self.between)} is empty. Put the lower limit first.")
        return Regime(low, high)

    def _section_sizes(self) -> Iterator[Num]:
        """What must stay above zero for the section to be one."""
        shape = self.beam.resolved.section
        if shape is None:
            return
        yield from (size for _, key, size in sizes_in(shape.values) if key not in _PLACES)
        yield from (size for part in shape.parts for size in (part.width, part.depth))
        if "web_thickness" in shape.values and shape.kind != "hollow_rectangle":
            yield from (part.width - shape.values["web_thickness"] for part in shape.parts)

    def _gaps(self) -> Iterator[Num]:
        """Whatever changes the order of the points, or spoils the beam, by passing zero."""
        beam, moves = self.beam.resolved, self.algebra.holds_symbol
        places = [point.x for point in self._points] + [part.end for part in beam.rigidity]
        places += [w.place.value(self.letters, lifted) for w in self.goal.words.values() if w.place]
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
        yield from self._section_sizes()
        if beam.material:
            yield beam.material.modulus
        if not beam.section or not beam.material:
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
        if at.denominator >= 10**9:
            at = Fraction(f"{float(at):.10g}")
        if not self.others or value is None or value.expr.has(ROOT):
            return self.numeric(at)
        # A formula that mixes the section's letters with the beam's would mix their units too.
        has_material = self.beam.section is not None or self.beam.E is not None
        if has_material and has_letters(value):
            return self.numeric(at)
        text = str(value.expr) if has_letters(value) else str(plain(at))
        data = _substituted(self.beam.to_dict(), re.compile(rf"\b{self.name}\b"), f"({text})")
        samples = {k: v for k, v in self.beam.symbols.items() if k != self.name}
        beam = Beam.from_dict({**data, "symbols": samples})
        return beam.replace(symbols={self.letters[k].expr: v for k, v in samples.items()})


def _substituted(data: Value, name: re.Pattern[str], text: str) -> Value:
    if isinstance(data, dict):
        kept = {key: data[key] for key in (*_NOT_VALUES, *WORD_KEYS) if key in data}
        return {key: _substituted(value, name, text) for key, value in data.items()} | kept
    if isinstance(data, list | tuple):
        return [_substituted(item, name, text) for item in data]
    return name.sub(text, data) if isinstance(data, str) else data


def rounded(value: Num) -> Fraction:
    """A trial value with no more digits than a float has, so that solving for it stays quick."""
    return from_float(float(value))
