"""`from_shear`, and the reasoning that leads from a shear diagram back to its beam."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from beamlab.arguments import explains_arguments
from beamlab.document.blocks import Block, Equation, Figure, Step, Words
from beamlab.errors import listed
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Expr, Var, num, over, product, put_in, total
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.beam import Beam
from beamlab.model.conventions import Convention
from beamlab.model.values import Value
from beamlab.solver.keypoints import KeyPoint
from beamlab.solver.piecewise import Piece
from beamlab.topics.from_shear.solver import Reading, read_shear
from beamlab.working.context import Sheet, sense_of_moment
from beamlab.working.diagrams.crossings import zero_shear_lines
from beamlab.working.explain import Working

_UNBALANCED = "The areas do not balance: that implies a wall (drawn) or a couple"


@explains_arguments
def from_shear(
    points: Iterable[Sequence[Value]],
    supports: Iterable[Any] | None = None,
    *,
    couple_at: Value = None,
    hinges: Iterable[Value] = (),
    title: str | None = None,
    units: str = "kN-m",
    convention: str | Convention | None = None,
    symbols: Mapping[Any, Value] | None = None,
) -> Beam:
    """The beam that has this shear diagram.

    `points` are its corners as (x, V), from left to right; a repeated x is a jump. A third value
    makes the stretch that ends at a corner a parabola: the shear halfway along it, or
    "level start" or "level end". `supports` are positions or supports; without them, they are
    put at the upward jumps. Areas that do not balance imply a wall, or a couple at `couple_at`.
    """
    keys = {"hinges": hinges, "title": title, "units": units, "convention": convention}
    reading = read_shear(points, supports, couple_at, symbols=symbols, **keys)
    beam = reading.solution.beam
    if reading.proposed and reading.imbalance and couple_at is None and title is None:
        return beam.replace(title=_UNBALANCED)
    return beam


@explains_arguments
def explain_from_shear(
    points: Iterable[Sequence[Value]],
    supports: Iterable[Any] | None = None,
    *,
    couple_at: Value = None,
    hinges: Iterable[Value] = (),
    title: str | None = None,
    units: str = "kN-m",
    convention: str | Convention | None = None,
    symbols: Mapping[Any, Value] | None = None,
) -> Working:
    """The reasoning behind `from_shear`, stretch by stretch. It takes the same arguments."""
    keys = {"hinges": hinges, "title": title, "units": units, "convention": convention}
    reading = read_shear(points, supports, couple_at, symbols=symbols, **keys)
    solution = reading.solution
    return Working(reading_steps(reading), solution.beam.title, solution)


def reading_steps(reading: Reading, *, figures: bool = True) -> list[Step]:
    """From the diagram to the supports, the loads and the bending moment."""
    reasons = _Reasons(reading)
    steps = [reasons.rules(figures), reasons.loads(), reasons.areas(), reasons.moments()]
    if figures:
        picture = Figure(reading.solution, "The beam, with its shear and bending moment.")
        steps.append(Step("Draw the beam", ["Solved afresh, it has the given diagram.", picture]))
    return steps


class _Reasons:
    def __init__(self, reading: Reading) -> None:
        self.reading, self.analysis = reading, reading.analysis
        self.sheet = sheet = Sheet(reading.analysis)
        self.shear, self.sign = self.analysis.shear, sheet.convention.shear_sign
        self.stretches = [
            (west, east, next(self.shear.between(west.x, east.x)))
            for west, east in pairwise(sheet.points)
        ]

    def rules(self, figures: bool) -> Step:
        way = "the way that the force points" if self.sign > 0 else "against the force"
        lines: list[Block | str] = [
            f"A jump is a point load or a reaction, and goes {way}. A level stretch is unloaded, "
            "a sloping one carries a uniform load, and a curved one a load that varies."
        ]
        if figures:
            lines.insert(0, Figure(self.reading, "The given shear force diagram."))
        if self.reading.proposed:
            lines.append(f"The diagram cannot tell a reaction from a point load. {self._choice()}")
        return Step("Read the diagram", lines)

    def _choice(self) -> str:
        """Why the supports were put where they are."""
        letters = listed(p.letter for p in self.sheet.points if p.has("supports"))
        if all(up > 0 for _, up, _ in self.analysis.reactions.values()):
            return f"Supports usually push up, so take the beam to be held at {letters}."
        if self.sheet.is_cantilever:
            return (
                "Its areas do not balance, so a wall must give a moment. One beam that fits is "
                f"held at {letters} alone."
            )
        return f"Too few of its forces push up to serve as supports, so hold the beam at {letters}."

    def loads(self) -> Step:
        lines: list[Block] = []
        for west, east, part in self.stretches:
            lines += [*self._jump(west), *self._spread(west, east, part)]
        return Step("Find the loads, from the left", [*lines, *self._jump(self.sheet.points[-1])])

    def _jump(self, point: KeyPoint) -> Iterator[Block]:
        left, right = self.shear.sides(point.x)
        left = ZERO if point is self.sheet.points[0] else left
        right = ZERO if point is self.sheet.points[-1] else right
        is_held, is_up = point.has("supports"), (right - left) * self.sign > 0
        if left == right:
            if is_held:
                yield Words(f"At {point.letter} there is no jump, so its reaction is zero.")
            return
        what = "the reaction" if is_up else "a reaction that holds the beam down"
        if not is_held:
            what = "an upward point load" if is_up else "a point load"
        yield Words(f"At {point.letter} it jumps {'up' if right > left else 'down'}: {what}.")
        high, low = max(left, right), min(left, right)
        yield Equation(
            Var("R" if is_held else "W", point.letter, high - low),
            _difference(high, low),
            high - low,
            unit=self.sheet.force_unit,
            arrow="↑" if is_up else "↓",
        )

    def _spread(self, west: KeyPoint, east: KeyPoint, part: Piece) -> Iterator[Block]:
        sheet, width = self.sheet, part.end - part.start
        where, symbol = f"From {west.letter} to {east.letter}", sheet.convention.load_symbol
        if len(part.poly) < 2:
            yield Words(f"{where} it is level: no load.")
        elif len(part.poly) == 2:
            yield Words(f"{where} it slopes: a uniform load, as large as the slope.")
            high, low = max(part.first, part.last), min(part.first, part.last)
            size = abs(part.poly[1])
            yield Equation(
                Var(symbol, west.letter + east.letter, size),
                over(_difference(high, low), width),
                size,
                unit=sheet.intensity_unit,
                arrow="↓" if part.poly[1] * self.sign < 0 else "↑",
            )
        else:
            middle = poly.evaluate(part.poly, width / 2)
            yield Words(
                f"{where} it is a parabola, through {sheet.force(middle)} halfway: a load that "
                "varies in a straight line. At each end the downward load is as large as the "
                "slope, which the shear at the start, middle and end gives."
            )
            for point, weights in ((west, (3, -4, 1)), (east, (-1, 4, -3))):
                pairs = zip(weights, (part.first, middle, part.last), strict=True)
                terms = [_times(weight * self.sign, value) for weight, value in pairs]
                size = -self.sign * poly.evaluate(poly.derivative(part.poly), point.x - west.x)
                name = Var(symbol, point.letter, size)
                yield Equation(name, over(total(terms), width), size, unit=sheet.intensity_unit)

    def areas(self) -> Step:
        sheet, unit = self.sheet, self.sheet.moment_unit
        lines: list[Block | str] = [
            f"Along each stretch the bending moment {'grows' if self.sign > 0 else 'falls'} by "
            "the area under the shear. Area below the axis is negative."
        ]
        sizes = [self.shear.area(west.x, east.x) for west, east, _ in self.stretches]
        for (west, east, part), size in zip(self.stretches, sizes, strict=True):
            name = Var("A", west.letter + east.letter, size)
            note = "Simpson's rule, exact for a parabola" if len(part.poly) > 2 else ""
            lines.append(Equation(name, _area(part), size, unit=unit, note=note))
        net = self.reading.imbalance * self.sign
        lines.append(Equation(Var("ΣA", value=net), total(sizes), net, unit=unit))
        return Step("Add up the areas", [*lines, self._verdict(sheet.torque(abs(net)))])

    def _verdict(self, size: str) -> str:
        letter = self.analysis.letter_at
        walls = [letter(a.at) for a in self.analysis.reaction_actions if a.couple]
        if not self.reading.imbalance:
            if walls:
                return f"The areas balance, so the moments at {listed(walls)} cancel each other."
            return "The areas balance, so no wall or couple is needed."
        way = "anticlockwise" if self.reading.imbalance > 0 else "clockwise"
        need = (
            f"The areas do not balance. That implies a wall or a couple, to give {size} {way}, "
            "and a shear diagram cannot show where."
        )
        couple = next((i for i in self.analysis.beam.loads if i.TYPE == "couple"), None)
        if couple:
            return f"{need} Here it is a couple at {letter(couple.at)}."  # type: ignore[attr-defined]
        other = " A couple would fit as well, with other bending moments." * self.reading.proposed
        return f"{need} Here it is the fixing at {listed(walls)}.{other}"

    def moments(self) -> Step:
        sheet, moment, unit = self.sheet, self.analysis.moment, self.sheet.moment_unit
        verb = "add" if self.sign > 0 else "take away"
        lines: list[Block | str] = [f"Start from zero, left of the beam, and {verb} each area."]
        for west, east, part in self.stretches:
            before, start = moment.sides(west.x)
            before = ZERO if west is sheet.points[0] else before
            if before != start:
                name = sheet.value_name("M", moment, west.x, "right")
                cause = "the couple" if self._has_couple(west.x) else "the wall's moment"
                change = num(before) + (start - before)
                lines.append(Equation(name, change, start, unit=unit, note=cause))
            for x in (x for x in self.shear.sign_changes if west.x < x < east.x):
                lines += zero_shear_lines(sheet, x)
                lead = next(self.shear.between(west.x, x))
                peak, area = moment.at(x), _area(lead)
                reached = num(start) + area if self.sign > 0 else start - area
                note = f"a peak, {sense_of_moment(peak)}" if peak else ""
                name = Var(*sheet.beam.name_at_cut("M"), peak)
                lines.append(Equation(name, reached, peak, unit=unit, note=note))
            name = sheet.value_name("M", moment, east.x, "left")
            reached = num(start) + self.sign * self.shear.area(part.start, part.end)
            note = sense_of_moment(name.value)
            lines.append(Equation(name, reached, name.value, unit=unit, note=note))
        peak = moment.peak
        lines.append(
            f"The largest is {sheet.torque(abs(peak.value))}, {sense_of_moment(peak.value)}, "
            f"{sheet.place(peak.x)}."
        )
        return Step("Bending moment", lines)

    def _has_couple(self, x: Num) -> bool:
        return any(a[0] == x and getattr(a, "couple", 0) for a in self.analysis.beam.actions)


def _difference(high: Num, low: Num) -> Expr:
    return num(high) - put_in(low) if high else num(-low)


def _times(weight: int, value: Num) -> Expr:
    return num(weight * value) if abs(weight) == 1 else product(weight, put_in(value))


def _area(part: Piece) -> Expr:
    width = part.end - part.start
    if len(part.poly) < 2:
        return product(part.first, width)
    if len(part.poly) == 2:
        return product(over(num(part.first) + part.last, 2), width)
    middle = poly.evaluate(part.poly, width / 2)
    return product(over(total([part.first, product(4, middle), part.last]), 6), width)
