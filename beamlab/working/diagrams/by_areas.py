"""The method of areas: the load's area changes the shear, and the shear's area the moment."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from beamlab.document.blocks import Block, Equation, Figure, Step, paragraph, phrase, say
from beamlab.maths.expression import Expr, Integral, Var, marked, num, polynomial, product, total
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.free_body import Areas
from beamlab.solver.quantities import Quantity
from beamlab.working.context import Sheet
from beamlab.working.diagrams.moments import peak_names
from beamlab.working.diagrams.stretches import Stretch
from beamlab.working.diagrams.walks import Walk, sides_note, start_of_walk
from beamlab.working.loads.loading import Loading, Push
from beamlab.working.loads.spreads import HALF

_SHAPES = {
    "rectangle": "{start} to {end}: a rectangle",
    "triangle": "{start} to {end}: a triangle",
    "trapezoid": "{start} to {end}: a trapezoid",
    "curve": "{start} to {end}: under a curve",
}


class AreaMethod:
    """The two steps. With `with_peaks`, the moment's walk stops at each zero of the shear."""

    def __init__(self, sheet: Sheet, loading: Loading, *, with_peaks: bool) -> None:
        self.sheet, self.loading, self.walk = sheet, loading, Walk(sheet, loading)
        self.peaks = peak_names(sheet, sheet.peaks if with_peaks else [])
        self.gain = -self.walk.gain

    def shear_step(self) -> Step:
        """The shear at each key point."""
        analysis, lines = self.sheet.analysis, list(self.walk.lines(by_areas=True))
        rule = "The shear falls by the area under the load, and jumps down by each downward force."
        if self.walk.gain > 0:
            rule = (
                "The shear rises by the area under the load, and jumps up by each downward force."
            )
        step = Step("Shear force from the area under the load", [], ["shear"])
        if analysis.load:
            caption = "The spread load, with downward load drawn as positive."
            step.add(Figure(Areas(analysis, "load"), caption))
        step.add(paragraph(start_of_walk(self.sheet), rule, sides_note(lines)), *lines)
        return step

    def moment_step(self) -> Step:
        """The moment at each key point and each peak."""
        rule = "Add each area under the shear diagram, with an area below the axis negative."
        if self.gain < 0:
            rule = (
                "Subtract each area under the shear diagram, with an area below the axis negative."
            )
        jump = "A clockwise couple makes the moment jump up."
        if self.sheet.walks_leftward:
            jump = "A clockwise couple makes the moment jump down."
        why = paragraph(start_of_walk(self.sheet), rule, bool(self.loading.couples) and jump)
        caption = "The shear diagram, and the area of each part."
        lines = [Figure(Areas(self.sheet.analysis, "shear"), caption), why, *self._moment_lines()]
        return Step("Bending moment from the area under the shear", lines, ["moment"])

    def _name(self, x: Num, side: str) -> Var:
        if x in self.peaks:
            return self.peaks[x]
        symbol = self.sheet.convention.moment_symbol
        return self.sheet.value_name(symbol, self.sheet.analysis.moment, x, side)

    def _place(self, x: Num) -> str:
        return self.sheet.letter(x) or str(self.sheet.crossing_name("shear", x))

    def _moment_lines(self) -> Iterator[Block]:
        sheet, walk, unit = self.sheet, self.walk, self.sheet.moment_unit
        stops = sorted([*(p.x for p in sheet.points), *self.peaks], reverse=sheet.walks_leftward)
        value, way = ZERO, sheet.walk.way
        for x, following in pairwise(stops):
            couples, name = self.loading.couples_at(x), self._name(x, walk.leaving)
            if couples or x is stops[0]:
                jump = total([value, *(marked(c.size * way, c.part) for c in couples)])
                yield Equation(name, jump, name.value, unit=unit, note=_jump_note(couples))
            arrival, note = self._name(following, walk.arriving), ""
            start, end = sorted((x, following))
            area = sheet.analysis.shear.area(start, end)
            if sheet.analysis.shear.poly_from(start):
                yield from self._area_lines(x, following, area)
            else:
                note = phrase("no shear from {point}, so level", point=self._place(x))
            value = arrival.value
            carried = total([name.value, area * self.gain])
            yield Equation(arrival, carried, value, unit=unit, note=note)

    def _area_lines(self, x: Num, following: Num, area: Num) -> Iterator[Block]:
        start, end = sorted((x, following))
        stretch = Stretch(self.sheet, self.loading, (start + end) / 2)
        near, far = self.sheet.outward.ordered((start, end))
        if len(stretch.force_shape) > 2 or stretch.is_fitted:
            yield from stretch.needs_lines((start + end) / 2)
            kind, sides = "curve", _under_a_curve(stretch, near, far)
        else:
            width = stretch.offset(far) if near == stretch.near.x else self.sheet.gap(near, far)
            kind, working = _under_a_line(
                stretch.force.at(start), stretch.force.at(end, "left"), width
            )
            sides = [working]
        self.walk.areas += 1
        name = Var("area", str(self.walk.areas), area)
        note = phrase(_SHAPES[kind], start=self._place(x), end=self._place(following))
        yield Equation(name, *sides, area, unit=self.sheet.moment_unit, note=note)

    def value_lines(self, wanted: Quantity) -> Iterator[Block]:
        """The shear or the moment between key points, from the key point before it."""
        stretch = Stretch(self.sheet, self.loading, wanted.x)
        offset = num(abs(wanted.x - stretch.near.x))
        template = "From {near} to the place {place}, the shear changes by the area under the load."
        working = stretch.force_working(offset)
        if wanted.kind == "moment":
            template = (
                "From {near} to the place {place}, the moment changes by the area under the shear."
            )
            working = stretch.moment_working(stretch.area(offset))
        yield say(template, near=stretch.near.letter, place=self.sheet.place(wanted.x))
        yield from stretch.needs_lines(wanted.x)
        yield Equation(wanted.name, working, wanted.value, unit=wanted.unit)


def _under_a_line(first: Num, last: Num, width: Expr) -> tuple[str, Expr]:
    if first == last:
        return "rectangle", product(first, width)
    kind = "trapezoid" if first and last else "triangle"
    if first <= 0 and last <= 0:
        return kind, -product(HALF, num(-first) + -last, width)
    return kind, product(HALF, num(first) + last, width)


def _under_a_curve(stretch: Stretch, near: Num, far: Num) -> list[Expr]:
    """The integral, and then its terms with the limits put in."""
    low, high = stretch.offset(near), stretch.offset(far)
    working = stretch.area(high)
    if near != stretch.near.x:
        working -= stretch.area(low)
    if stretch.is_fitted:
        return [working]
    s = stretch.variable(far)
    return [Integral(polynomial(stretch.force_shape, s), s, low, high), working]


def _jump_note(couples: Sequence[Push]) -> str:
    if not couples:
        return "no couple acts at this end"
    if all(couple.source == "reaction" for couple in couples):
        return "the support's moment makes it jump"
    return "the couple makes it jump"
