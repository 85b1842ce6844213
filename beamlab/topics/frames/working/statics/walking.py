"""N, V and M along one member, from their values at one end."""

from collections.abc import Iterator
from math import comb
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, phrase, say
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Applied, Var, num, polynomial, quantity
from beamlab.maths.numbers import ZERO, Num, in_letters
from beamlab.maths.polynomial import Poly
from beamlab.maths.roots import roots_within
from beamlab.solver.piecewise import Piece, Piecewise, piece
from beamlab.topics.frames.working.facts import NOTHING, PLUS, Calc, Fact, added, passage, plain
from beamlab.topics.frames.working.loading import Loads, length_between
from beamlab.topics.frames.working.sheet import FrameSheet, Naming
from beamlab.topics.frames.working.statics.stretches import DIRECTIONS, MemberLoads
from beamlab.working.bending.products import in_fractions
from beamlab.working.bending.worked import Worked, clean_sum
from beamlab.working.diagrams.roots import root_lines

# A peak this near the end of its stretch, as a share of it, is that end but for rounding.
_HAIR = 1e-12
_DIVISORS = {1: PLUS, 2: plain(2), 6: plain(6)}


class Value(NamedTuple):
    """A force at a distance from the member's start."""

    x: Num
    fact: Fact


class Curve(NamedTuple):
    """A force in one stretch as a polynomial in x, with the fact that states it."""

    shape: Poly
    fact: Fact


def _from_further_back(shape: Poly, distance: Num) -> Poly:
    """A polynomial in x − distance as one in x. A term that only rounding leaves is dropped."""
    return poly.trimmed(
        clean_sum(
            c * comb(k, power) * (-distance) ** (k - power)
            for k, c in enumerate(shape)
            if k >= power
        )
        for power in range(len(shape))
    )


class Walk:
    """A member under some `loads`, walked from its start (`side` 0) or its end (1).

    `values[kind]` has the facts at the two ends of each stretch, in the member's own order.
    Every new fact is put on `lines`, for the step that is being written to take.
    """

    def __init__(
        self, sheet: FrameSheet, member: int, side: int, loads: Loads, naming: Naming
    ) -> None:
        self.sheet, self.member, self.side, self.naming = sheet, member, side, naming
        self.bar = sheet.frame.bars[member]
        self.lines: list[Fact] = []
        self.loads = MemberLoads(sheet, member, loads, self.lines)
        self.stretches = self.loads.stretches
        self.values: dict[str, list[tuple[Fact, Fact]]] = {}
        self.turns: dict[str, list[Value]] = {kind: [] for kind in DIRECTIONS}
        self._curves: dict[tuple[int, str, int], Curve] = {}

    def take(self) -> list[Fact]:
        """The facts that no step has taken yet."""
        lines = self.lines.copy()
        self.lines.clear()
        return lines

    def end(self, kind: str, side: int) -> Fact:
        """A force at one end. One that has not been given a value is zero."""
        if kind not in self.values:
            return Fact(self.end_name(kind, side), ZERO)
        return self.values[kind][-side][side]

    def end_name(self, kind: str, side: int) -> Var:
        """What a force at one end is called. An axial force that never changes has one name."""
        if kind == "axial" and not self.loads.has_load("along"):
            side = 0
        name = self.naming.name(self._symbol(kind), self.sheet.end_name(self.member, side))
        name.value = ZERO
        return name

    def ordinates(self, kind: str) -> list[Value]:
        """Every value that was found, in the member's own order at each kind of place."""
        if kind not in self.values:
            return [Value(ZERO, self.end(kind, 0))]
        pairs = zip(self.stretches, self.values[kind], strict=True)
        ends = [Value(*end) for stops, facts in pairs for end in zip(stops, facts, strict=True)]
        return [*ends, *self.turns[kind]]

    def _symbol(self, kind: str) -> str:
        return self.sheet.symbol(kind, self.naming)

    def _stated(self, calc: Calc, name: Var | Applied, kind: str, note: str = "") -> Fact:
        fact = calc.found(name, self.sheet.unit(kind, self.naming), note)
        self.lines.append(fact)
        return fact

    def _from(self, side: int, x: Num) -> Num:
        return self.bar.length - x if side else x

    def _name(self, kind: str, x: Num, above: str = "") -> Var | Applied:
        if not x or x == self.bar.length:
            return self.end_name(kind, int(x > 0))
        below = self.sheet.end_name(self.member, self.side)
        return Applied(self.naming.name(self._symbol(kind), below, above), self._from(self.side, x))

    def _terms(self, kind: str, index: int, side: int) -> list[tuple[Calc, int]]:
        """What multiplies and divides each power of the distance from one end of a stretch."""
        ramp, way = self.loads.ramp(index, DIRECTIONS[kind]), 1 - 2 * side
        sign = self.sheet.convention.shear_sign
        if kind == "moment":
            shear = self.values["shear"][index][side].calc.directed(sign * way)
            return [(shear, 1), (-ramp.ends[side], 2), (ramp.gradient.directed(-way), 6)]
        if kind == "axial":
            sign = 1
        return [(ramp.ends[side].directed(-way * sign), 1), (ramp.gradient.directed(-sign), 2)]

    def _change(self, kind: str, index: int, side: int, distance: Calc) -> Calc:
        """How much a force has grown, so far into a stretch from one of its ends."""
        terms = enumerate(self._terms(kind, index, side), 1)
        return added(
            factor * distance**power / _DIVISORS[bottom]
            for power, (factor, bottom) in terms
            if factor is not NOTHING
        )

    def _shape(self, kind: str, index: int, side: int) -> Poly:
        """The same force as a polynomial in that distance."""
        growth = [factor.value / bottom for factor, bottom in self._terms(kind, index, side)]
        return poly.trimmed([self.values[kind][index][side].value, *growth])

    def _width(self, low: Num, high: Num) -> Calc:
        width = length_between(self.sheet, self.member, low, high)
        return width.called(Var(self.sheet.letter("s", "z", "ξ")))

    def run(self, kind: str, first: Fact, last: Fact | None = None) -> None:
        """Find a force all along from its `first` value. The shear must come before the moment."""
        side, now = self.side, first
        order = list(enumerate(self.stretches))[:: 1 - 2 * side]
        found = self.values[kind] = [(first, first)] * len(order)
        for index, stops in order:
            if jump := self.loads.jump(kind, stops[side]):
                name = self._name(kind, stops[side], "+")
                now = self._stated(now.calc + jump.directed(1 - 2 * side), name, kind)
            near = now
            if self.sheet.method == "sections" and not self.naming.tag:
                found[index] = near, near
                self.curve(kind, index, side)
            if last is not None and index == order[-1][0]:
                now = last
            else:
                now = self._far_value(kind, index, near, first)
            found[index] = (now, near) if side else (near, now)
        if self.loads.spreads and not self.naming.tag:
            for index, _ in order:
                self._turning(kind, index)
        if self.turns[kind]:
            self._name_extremes(kind)

    def _far_value(self, kind: str, index: int, near: Fact, first: Fact) -> Fact:
        side, stops = self.side, self.stretches[index]
        x, width = stops[1 - side], self._width(*stops)
        change, note = self._change(kind, index, side, width), ""
        is_end = not x or x == self.bar.length
        is_restated = is_end and (near is not first or (kind == "moment" and not self.naming.tag))
        if not change.uses and not change and not is_restated:
            return near
        if (
            kind == "moment"
            and self.sheet.method == "areas"
            and not self.loads.ramp(index, "across").gradient
        ):
            shears = self.values["shear"][index]
            if shears[0] is not shears[1]:
                area = (shears[side].calc + shears[1 - side].calc) * width / plain(2)
                change = area.directed(self.sheet.convention.shear_sign * (1 - 2 * side))
        value = near.calc + change
        if kind == "moment" and is_end and self.bar.pinned[1 - side] and not value:
            note = "as it must be at a hinge"
        mark = "−" if self.loads.jump(kind, x) else ""
        fact = self._stated(value, self._name(kind, x, mark), kind, note)
        if self.naming.tag and not value and not value.shown.children:
            fact.blocks = ()
        return fact

    def _turning(self, kind: str, index: int) -> None:
        """Find the peaks inside a stretch, which are where the force's slope is zero."""
        (low, high), side = self.stretches[index], self.side
        if len(shape := self._shape(kind, index, side)) < 3:
            return
        slope = poly.derivative(shape)
        for root in roots_within(slope, high - low):
            if min(float(root), float(high - low - root)) < _HAIR * float(high - low):
                continue
            place = self._root(kind, index, slope, root)
            change = self._change(kind, index, side, place.calc)
            if len(shape) == 3:
                rate, _ = self._terms(kind, index, side)[0]
                change = rate * place.calc / plain(2)
            value = self.values[kind][index][side].calc + change
            x = high - root if side else low + root
            self.turns[kind].append(Value(x, self._peak(kind, value, place, index)))

    def _name_extremes(self, kind: str) -> None:
        """A peak that is the member's greatest or least value is called so."""
        facts = [each.fact for each in self.ordinates(kind)]
        for word, way in (("max", 1), ("min", -1)):
            fact = max(facts, key=lambda each: way * float(each.value))
            if way * fact.value > 0 and any(fact is turn.fact for turn in self.turns[kind]):
                assert isinstance(fact.name, Var)
                fact.name.below = f"{self.bar.label},{word}"

    def _peak(self, kind: str, value: Calc, place: Fact, index: int) -> Fact:
        below = f"{self.bar.label},turn{len(self.turns[kind]) or ''}"
        fact = self._stated(value, Var(self._symbol(kind), below), kind)
        behind = self._from(self.side, self.stretches[index][self.side])
        if behind:
            origin = self.bar.ends[self.side].letter
            note = phrase("from {point}", point=origin)
            assert isinstance(place.name, Var)
            name = Var("x", place.name.below)
            line = (plain(behind) + place.calc).found(name, self.sheet.length_unit, note)
            self.lines.append(line)
            fact.uses = (*fact.uses, line)
        return fact

    def _root(self, kind: str, index: int, slope: Poly, root: Num) -> Fact:
        sheet, side, stops = self.sheet, self.side, self.stretches[index]
        (rate, _), (load, _), *_ = terms = self._terms(kind, index, side)
        count = sum(map(len, self.turns.values()))
        s = Var(sheet.letter("s", "z", "ξ"), f"{self.bar.label}{count + 1 if count else ''}", root)
        template = "The load changes sign at a distance {s} on from {start}, so {force} peaks:"
        if kind == "moment":
            template = "The shear is zero at a distance {s} on from {start}, so {force} peaks:"
        start = self.bar.ends[side].letter
        if 0 < stops[side] < self.bar.length:
            distance = quantity(self._from(side, stops[side]), sheet.length_unit)
            start = phrase("the point {distance} from {point}", distance=distance, point=start)
        blocks: list[Block] = [say(template, s=s, start=start, force=Var(self._symbol(kind)))]
        if len(slope) == 2:
            size = rate.directed(rate.value) / load.directed(load.value)
            if in_letters(root):
                # The division would only be a fraction over a fraction.
                size = plain(root).called(size.formula)
            blocks += size.found(s, sheet.length_unit).blocks
        else:
            variable = Calc(s, Worked(s, root))
            zero = rate + load * variable + terms[2][0] * variable**2 / plain(2)
            blocks += [Equation(zero.shown, polynomial(slope, s), 0)]
            has_letters = bool(sheet.frame.reader.symbols)
            ends, unit = (ZERO, stops[1] - stops[0]), sheet.length_unit
            blocks += root_lines(slope, s, ends, "the stretch", unit, has_letters)
        self.lines.append(Fact(s, root, [use for term, _ in terms for use in term.uses], blocks))
        return self.lines[-1]

    def stretch_at(self, x: Num, side: str = "right") -> int:
        """The index of the stretch on the "left" or "right" of a place."""
        for index, (_, high) in enumerate(self.stretches):
            if x < high or (x == high and side == "left"):
                return index
        return len(self.stretches) - 1

    def at(self, kind: str, x: Num, side: str, name: Var | Applied) -> Fact:
        """A force just to one side of a place. If it is new, it is worked out under this name."""
        if kind not in self.values:
            return Fact(name, ZERO)
        index = self.stretch_at(x, side)
        stops, facts = self.stretches[index], self.values[kind][index]
        if x in stops:
            return facts[stops.index(x)]
        width = self._width(*sorted((x, stops[self.side])))
        value = facts[self.side].calc + self._change(kind, index, self.side, width)
        return self._stated(value, name, kind)

    def curve(self, kind: str, index: int, side: int) -> Curve:
        """A force in one stretch, in the distance x from one end of the member."""
        if kind not in self.values:
            return Curve((), passage([]))
        if (index, kind, side) not in self._curves:
            self._curves[index, kind, side] = self._new_curve(kind, index, side)
        return self._curves[index, kind, side]

    def _new_curve(self, kind: str, index: int, side: int) -> Curve:
        low, high = sorted(self._from(side, x) for x in self.stretches[index])
        x, start = Var("x", value=(low + high) / 2), self.values[kind][index][side]
        shape = self._shape(kind, index, side)
        if low:
            shape = _from_further_back(shape, low)
        distance = Calc(x - low, Worked(x - low, x.value - low))
        value = start.calc + self._change(kind, index, side, distance)
        name = self.naming.name(self._symbol(kind), self.sheet.end_name(self.member, side))
        name.value, note = value.value, ""
        if len(self.stretches) > 1:
            note = phrase("from {low} to {high}", low=str(num(low)), high=str(num(high)))
        line = Equation(Applied(name, x), value.shown, in_fractions(shape, x), note=note)
        self.lines.append(passage([line], value.uses))
        if not shape and not value.shown.children:
            self.lines[-1].blocks = ()
        return Curve(shape, self.lines[-1])

    def is_zero(self, kind: str, index: int) -> bool:
        """Whether a force is zero all through a stretch."""
        return kind not in self.values or not self._shape(kind, index, self.side)

    def diagram(self, kind: str) -> Piecewise:
        """A force along the whole member, for a figure."""
        return Piecewise(list(self._pieces(kind)))

    def _pieces(self, kind: str) -> Iterator[Piece]:
        for index, (low, high) in enumerate(self.stretches):
            if kind not in self.values:
                yield piece(low, high, ())
            else:
                last = self.values[kind][index][1].value
                yield piece(low, high, self._shape(kind, index, 0))._replace(last=last)
