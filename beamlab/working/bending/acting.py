"""Forces, couples and spread loads on a length of beam, and the sums of statics for them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, phrase
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import (
    Applied,
    Expr,
    Integral,
    Var,
    over,
    product,
    times,
    total,
)
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.loads import UDL, Couple, LinearLoad, Load, PointAction, PointLoad
from beamlab.working.bending.places import gap, heading_from, run
from beamlab.working.bending.worked import Worked, clean_sum, number, summed
from beamlab.working.context import Sheet
from beamlab.working.heading import Heading
from beamlab.working.loads.loading import Loading, subscript
from beamlab.working.loads.spreads import Spread

_HALF = number(1) / 2
# Copied with the working's own exact values, for figures.
_FORCE, _COUPLE, _UNIFORM, _LINEAR = PointLoad(1, 0), Couple(1, 0), UDL(1), LinearLoad(0, 1)


class Point(NamedTuple):
    """A downward force, or a clockwise couple, at one place."""

    at: Num
    size: Worked


@dataclass(frozen=True)
class Acting:
    """What acts in one direction: across the beam, unless it was made for along it."""

    sheet: Sheet
    forces: Sequence[Point] = ()
    couples: Sequence[Point] = ()
    spreads: Sequence[Spread] = ()

    def __len__(self) -> int:
        return len(self.forces) + len(self.couples) + len(self.spreads)

    def plus(self, forces: Iterable[Point] = (), couples: Iterable[Point] = ()) -> "Acting":
        """The same with more, less any of no size."""
        return Acting(
            self.sheet,
            [*self.forces, *(force for force in forces if force.size.value)],
            [*self.couples, *(couple for couple in couples if couple.size.value)],
            self.spreads,
        )

    @property
    def places(self) -> set[Num]:
        """Where something acts, starts or stops."""
        ends = {x for spread in self.spreads for x in (spread.start, spread.end)}
        return ends | {point.at for point in (*self.forces, *self.couples)}

    def within(self, start: Num, end: Num, *ends: Num) -> "Acting":
        """What lies between two places, with what acts right at those given again as `ends`."""

        def kept(points: Sequence[Point]) -> list[Point]:
            return [point for point in points if start < point.at < end or point.at in ends]

        cuts = [(s, max(s.start, start), min(s.end, end)) for s in self.spreads]
        spreads = [_cut(spread, low, high) for spread, low, high in cuts if low < high]
        return Acting(self.sheet, kept(self.forces), kept(self.couples), spreads)

    def part(self, x: Num, side: str, *, left: bool) -> "Acting":
        """What acts on the left or the right part, for a cut just to one `side` of x."""
        heading = heading_from(left=left)
        outer = heading.ordered((ZERO, self.sheet.beam.length))[0]
        ends = {outer} - {x}
        if side == heading.ahead:
            ends.add(x)
        return self.within(min(outer, x), max(outer, x), *ends)

    def heights(self, *places: Num) -> Iterator[Equation]:
        """The lines for the height of each varying load where it is cut, unless they are said."""
        sheet = self.sheet
        varying = [s for s in self.spreads if not s.curve and not s.is_uniform]
        for spread, x in ((s, x) for s in varying for x in places if s.start < x < s.end):
            if not sheet.is_new("height", spread.index, spread.tag, x):
                continue
            first, letter = number(spread.first), sheet.letter(x)
            rise = (number(spread.last) - first) * gap(sheet, spread.start, x)
            height = first + rise / gap(sheet, spread.start, spread.end)
            name = Var(sheet.convention.load_symbol, subscript(letter, spread.tag), height.value)
            label = name if letter else Applied(name, sheet.distance(x))
            note = phrase("the varying load {place}", place=sheet.place(x))
            yield height.line(label, unit=sheet.intensity_unit, note=note)

    def total(self) -> Worked:
        """The downward force."""
        terms = [force.size for force in self.forces]
        for spread in self.spreads:
            if spread.curve:
                terms.append(_under_curve(spread, None))
            else:
                terms += [size for size, _ in self._shapes(spread)]
        return summed(terms)

    def turning(self, about: Num) -> Worked:
        """The clockwise moment about a place."""
        terms = [force.size * run(self.sheet, about, force.at) for force in self.forces]
        for spread in self.spreads:
            if spread.curve:
                terms.append(_under_curve(spread, about))
            else:
                shapes = self._shapes(spread)
                terms += [size * self._arm(spread, sixths, about) for size, sixths in shapes]
        return summed([*terms, *(couple.size for couple in self.couples)])

    def sagging(self, x: Num, *, left: bool) -> Worked:
        """The bending moment at x, if this is all that acts on its left, or on its right."""
        return self.turning(x).directed(heading_from(left=left).way)

    def _shapes(self, spread: Spread) -> Iterator[tuple[Worked, int]]:
        """A straight load's rectangle and triangles: each one's size, and its centroid's place."""
        width, level = gap(self.sheet, spread.start, spread.end), ZERO
        if spread.first * spread.last > 0:
            level = min(spread.first, spread.last, key=abs)
            yield number(level) * width, 3
        for height, sixths in ((spread.first, 2), (spread.last, 4)):
            if height != level:
                yield _HALF * (number(height) - number(level)) * width, sixths

    def _inside(self, spread: Spread, sixths: int) -> Worked:
        """So many sixths of a load's length."""
        width = gap(self.sheet, spread.start, spread.end)
        if sixths == 4:
            return number(2) / 3 * width
        return width / (6 // sixths)

    def _arm(self, spread: Spread, sixths: int, about: Num) -> Worked:
        if about >= spread.end:
            return -(gap(self.sheet, spread.end, about) + self._inside(spread, 6 - sixths))
        return run(self.sheet, about, spread.start) + self._inside(spread, sixths)

    def moment_in(self, variable: Var, start: Num, end: Num, *, left: bool) -> Expr:
        """The bending moment in a stretch where nothing changes, from the left or the right end."""
        heading = heading_from(left=left)
        origin, way = heading.ordered((ZERO, self.sheet.beam.length))[0], heading.way

        def reach(x: Num) -> Num:
            return abs(x - origin)

        near = min(reach(start), reach(end))
        terms = [
            (reach(force.at), -product(force.size.shown, variable - reach(force.at)))
            for force in self.forces
        ]
        terms += [(reach(couple.at), couple.size.scaled(way).shown) for couple in self.couples]
        for spread in self.spreads:
            low, high = sorted((reach(spread.start), reach(spread.end)))
            if spread.curve:
                t = self.sheet.spare("t")
                body = product(spread.formula(origin + times(way, t)), variable - t)
                terms.append((low, -Integral(body, t, low, high if high <= near else variable)))
            elif high <= near:
                for size, sixths in self._shapes(spread):
                    inside = self._inside(spread, heading.ordered((sixths, 6 - sixths))[0])
                    terms.append((low, -product(size.shown, variable - low - inside.shown)))
            else:
                terms += [(low, term) for term in _cut_through(spread, variable - low, heading)]
        live = sorted((term for term in terms if term[0] <= near), key=lambda term: term[0])
        return total(term for _, term in live)

    def as_loads(self) -> list[Load]:
        """The same as loads, for a figure."""
        loads: list[Load] = [_FORCE.unchecked(value=p.size.value, at=p.at) for p in self.forces]
        loads += [_COUPLE.unchecked(value=p.size.value, at=p.at) for p in self.couples]
        for spread in self.spreads:
            ends = {"start": spread.start, "end": spread.end}
            if spread.curve:
                loads.append(self.sheet.beam.loads[spread.index])
            elif spread.is_uniform:
                loads.append(_UNIFORM.unchecked(value=spread.first, **ends))
            else:
                heights = {"start_value": spread.first, "end_value": spread.last}
                loads.append(_LINEAR.unchecked(**heights, **ends))
        return loads


def opposite(worked: Worked) -> Worked:
    """Minus a sum, with each of its terms' signs changed."""
    return worked.directed(-1)


def _cut(spread: Spread, start: Num, end: Num) -> Spread:
    if (start, end) == (spread.start, spread.end):
        return spread
    first, last = spread.intensity(start), spread.intensity(end)
    return replace(spread, start=start, end=end, first=first, last=last)


def _cut_through(spread: Spread, length: Expr, heading: Heading) -> list[Expr]:
    """The moments at a cut of the rectangle and the triangle of load on so much length."""
    near, far = heading.ordered((spread.first, spread.last))
    terms = [-(number(near) * Worked(length**2, ZERO) / 2).shown]
    if near != far:
        gradient = (number(far) - number(near)) / number(spread.end - spread.start)
        terms.append(-product(gradient.shown, over(length**3, 6)))
    return terms


def _under_curve(spread: Spread, about: Num | None) -> Worked:
    """A curved load's size, or its clockwise moment about a place."""
    x, values = Var("x"), []
    for part in spread.heights().between(spread.start, spread.end):
        shape = part.poly
        if about is not None:
            shape = poly.multiply(shape, poly.trimmed([part.start - about, number(1).value]))
        values.append(poly.area(shape, part.end - part.start))
    body = spread.formula(x)
    if about is not None:
        body = product(body, x - about)
    return Worked(Integral(body, x, spread.start, spread.end), clean_sum(values))


def acting_of(sheet: Sheet, actions: Iterable[PointAction], direction: str = "across") -> Acting:
    """The forces of some actions in one direction, and across the beam their couples too."""
    ordered = sorted(actions, key=lambda action: float(action.at))
    if direction == "along":
        return Acting(sheet).plus(Point(each.at, number(each.along)) for each in ordered)
    forces = [Point(each.at, number(each.across)) for each in ordered]
    return Acting(sheet).plus(forces, [Point(each.at, number(each.couple)) for each in ordered])


def loads_on(sheet: Sheet, direction: str = "across", *more: PointAction) -> Acting:
    """The beam's loads, "across" or "along" it, with any `more` such as its reactions."""
    actions = [action for action in sheet.beam.actions if isinstance(action, PointAction)]
    points = acting_of(sheet, [*more, *actions], direction)
    return replace(points, spreads=Loading(sheet, direction).spreads)


class Ordinates:
    """The solved beam's moment and shear at single places, each worked out the first time."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.acting = loads_on(sheet, "across", *sheet.analysis.reaction_actions)

    def _lighter(self, kind: str, x: Num, side: str) -> tuple[Acting, bool]:
        """The part to take, and whether it is the left. One with no support is best."""
        parts = {left: self.acting.part(x, side, left=left) for left in (True, False)}
        # A force right at the cut has no moment about it, but it does change the shear.
        held = [
            unit.at < x or (unit.at == x and side == "right")
            for unit in (unknown.unit for unknown in self.sheet.analysis.unknowns)
            if unit.couple or unit.at != x or kind == "shear"
        ]
        left = min(parts, key=lambda left: (left in held, len(parts[left])))
        return parts[left], left

    def _name(self, symbol: str, kind: str, x: Num, side: str) -> Expr:
        sheet, curve = self.sheet, self.sheet.analysis.curve(kind)
        if sheet.letter(x):
            return sheet.value_name(symbol, curve, x, side)
        return Applied(Var(symbol, value=curve.at(x)), sheet.distance(x))

    def moment(self, x: Num, side: str, lines: list[Block]) -> Worked:
        """The sagging moment just to one side of x. Any lines that it needs go on `lines`."""
        sheet, value = self.sheet, self.sheet.analysis.moment.at(x, side)
        name = self._name(sheet.convention.moment_symbol, "moment", x, side)
        if value and sheet.is_new("value", str(name), name.evaluate()):
            part, left = self._lighter("moment", x, side)
            lines += self.acting.heights(x)
            lines.append(part.sagging(x, left=left).line(name, unit=sheet.moment_unit))
        return number(value)

    def shear(self, x: Num, side: str, lines: list[Block]) -> Worked:
        """The same for the upward force on the left."""
        sheet, value = self.sheet, self.sheet.analysis.upward_shear.at(x, side)
        name = self._name(sheet.convention.shear_symbol, "shear", x, side)
        if value and sheet.is_new("value", str(name), name.evaluate()):
            part, left = self._lighter("shear", x, side)
            force = part.total().directed(
                -heading_from(left=left).way * sheet.convention.shear_sign
            )
            lines += self.acting.heights(x)
            lines.append(force.line(name, unit=sheet.force_unit))
        return number(value)
