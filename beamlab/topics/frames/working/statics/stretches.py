"""A member cut into stretches in which nothing starts or stops, and the load on each."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from beamlab.document.blocks import phrase
from beamlab.maths.expression import Var, quantity
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.units import INTENSITY, Dimension
from beamlab.topics.frames.working.facts import NOTHING, Calc, Fact, added, plain
from beamlab.topics.frames.working.loading import Loads, SpreadOn, length_between
from beamlab.topics.frames.working.sheet import FrameSheet

# The direction of the loads that change each force.
DIRECTIONS = {"axial": "along", "shear": "across", "moment": "across"}
_GROWTH = Dimension(1, -2, "the growth of a load")
_LOADS = {"across": "the load across it", "along": "the load along it towards {point}"}


class Ramp(NamedTuple):
    """The load per length at the two ends of a stretch, and how fast it grows between them."""

    ends: tuple[Calc, Calc] = (NOTHING, NOTHING)
    gradient: Calc = NOTHING


_NO_LOAD = Ramp()


class MemberLoads:
    """What acts between a member's ends. A load that must be worked out is put on `lines`."""

    def __init__(self, sheet: FrameSheet, member: int, loads: Loads, lines: list[Fact]) -> None:
        self.sheet, self.member, self.lines = sheet, member, lines
        self.bar = sheet.frame.bars[member]
        self.points, self.spreads = loads.points.get(member, []), loads.spreads.get(member, [])
        stops = {ZERO, self.bar.length, *(point.x for point in self.points)}
        stops.update(x for spread in self.spreads for x in (spread.start, spread.end))
        self.stretches = list(pairwise(sorted(stops)))
        self._ramps: dict[tuple[int, str], Ramp] = {}
        self._used = Counter[str]()

    def has_load(self, direction: str) -> bool:
        """Whether any force acts "across" or "along" it, between its ends."""
        is_spread = any(spread.direction == direction for spread in self.spreads)
        return is_spread or any(getattr(point, direction) for point in self.points)

    def ramp(self, index: int, direction: str) -> Ramp:
        """The load "across" or "along" one stretch."""
        if not self.spreads:
            return _NO_LOAD
        if (index, direction) not in self._ramps:
            self._ramps[index, direction] = self._new_ramp(index, direction)
        return self._ramps[index, direction]

    def _new_ramp(self, index: int, direction: str) -> Ramp:
        low, high = self.stretches[index]
        over_it = [s for s in self.spreads if s.direction == direction and s.start <= low < s.end]
        if not over_it:
            return _NO_LOAD
        sheet, (first, last) = (
            self.sheet,
            (added(self._height(s, x) for s in over_it) for x in (low, high)),
        )
        letter = sheet.letter(sheet.convention.load_symbol, "q", "r")
        if direction == "along":
            letter = sheet.letter("p" if letter != "p" else "g", "t", "g")
        if first.value == last.value:
            return Ramp((self._intensity(first, letter, direction, None),) * 2)
        ends = (
            self._intensity(first, letter, direction, low),
            self._intensity(last, letter, direction, high),
        )
        rise = (ends[1] - ends[0]) / length_between(sheet, self.member, low, high)
        name = self._load_name(sheet.letter("k", "c", "j"))
        note = phrase("its growth per length towards {point}", point=self.bar.end.letter)
        self.lines.append(rise.in_numbers().found(name, sheet.frame.unit(_GROWTH), note))
        return Ramp(ends, self.lines[-1].calc)

    def _height(self, spread: SpreadOn, x: Num) -> Calc:
        if x == spread.start or spread.first.value == spread.last.value:
            return spread.first
        if x == spread.end:
            return spread.last
        width = length_between(self.sheet, self.member, spread.start, spread.end)
        return spread.first + (spread.last - spread.first) * plain(x - spread.start) / width

    def _load_name(self, letter: str, x: Num | None = None) -> Var:
        if len(self.stretches) == 1:
            return Var(letter, self.sheet.end_name(self.member, int(bool(x))))
        self._used[letter] += 1
        return Var(letter, f"{self.bar.label}{self._used[letter]}")

    def _intensity(self, height: Calc, letter: str, direction: str, x: Num | None) -> Calc:
        """A load as it goes into a formula: a line states it if the question does not."""
        if not height or (height.uses and isinstance(height.formula, Var)):
            return height
        is_plain = height.value > 0 and not height.formula.children
        if is_plain and direction == "across" and x is None:
            return height.called(Var(letter))
        note = phrase(_LOADS[direction], point=self.bar.end.letter)
        unit = self.sheet.frame.unit(INTENSITY)
        if x is not None:
            note = phrase("{load}, {place}", load=note, place=self.place(x))
        self.lines.append(height.in_numbers().found(self._load_name(letter, x), unit, note))
        return self.lines[-1].calc

    def place(self, x: Num) -> str:
        """A place on the member, in words."""
        if not x or x == self.bar.length:
            return phrase("at {point}", point=self.bar.ends[int(x > 0)].letter)
        distance = quantity(x, self.sheet.length_unit)
        return phrase("{distance} from {point}", distance=distance, point=self.bar.start.letter)

    def jump(self, kind: str, x: Num) -> Calc:
        """How much a force grows on passing a place, towards the member's end."""
        if not self.points:
            return NOTHING
        here = [point for point in self.points if point.x == x]
        if kind == "moment":
            return added(point.couple for point in here)
        sign = self.sheet.convention.shear_sign if kind == "shear" else 1
        return added(getattr(point, DIRECTIONS[kind]) for point in here).directed(-sign)
