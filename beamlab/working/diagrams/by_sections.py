"""The method of sections: a cut in each stretch, and V(x) and M(x) from its free body."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, Figure, Step, paragraph, phrase, say
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import (
    Applied,
    Brackets,
    Expr,
    Sum,
    Var,
    directed,
    marked,
    negated,
    num,
    polynomial,
    product,
    quantity,
    signed,
    times,
    total,
)
from beamlab.maths.numbers import Num
from beamlab.maths.polynomial import Poly
from beamlab.solver.figures.sketch import Arrow, Contents, Force, Height, Patch, Sketch, Span
from beamlab.solver.keypoints import KeyPoint
from beamlab.solver.piecewise import Piecewise
from beamlab.working.context import Sheet
from beamlab.working.diagrams.crossings import in_x
from beamlab.working.diagrams.cut import bending_law, shear_law
from beamlab.working.diagrams.walks import sides_note
from beamlab.working.heading import FROM
from beamlab.working.loads import singularity as singular
from beamlab.working.loads import sketches
from beamlab.working.loads.loading import MOST_TERMS, Loading, on_part
from beamlab.working.loads.spreads import HALF, Spread, share_of

_LAWS = ("zero", "constant", "a straight line", "parabolic", "cubic")
_MOST_FIGURES = 12
_OPENINGS = {
    "left": "Cut at {range}, measured from {datum}, and keep the left part.",
    "right": "Cut at {range}, measured from {datum}, and keep the right part.",
}
_CAPTIONS = {
    "left": "The left part, with the positive senses at the cut.",
    "right": "The right part, with the positive senses at the cut.",
}


class _Resultant(NamedTuple):
    """A downward force on the part, as it is written, with its lever arm and where it is drawn."""

    size: Expr
    arm: Expr
    at: Num
    part: str


class Section:
    """A cut anywhere between two neighbouring key points, the `near` one nearer the datum."""

    def __init__(self, sheet: Sheet, loading: Loading, near: KeyPoint, far: KeyPoint) -> None:
        self.sheet, self.loading, self.near, self.far = sheet, loading, near, far
        self.place = near.x + (far.x - near.x) * 3 / 5
        self.x = Var("x", value=sheet.distance(self.place))
        self.part, self.inward = sheet.outward.behind, sheet.outward.ahead
        self.way = sheet.outward.way
        self.west, self.east = sorted((near.x, far.x))
        # With many forces on the part, the shear and moment at its last key point stand for them.
        self.is_carried = (
            loading.count(self.place, self.part) > MOST_TERMS and near is not sheet.datum
        )

    @cached_property
    def through(self) -> list[Spread]:
        """The spread loads that the cut passes through."""
        if not self.is_carried:
            return self.loading.cut_spreads(self.place)
        west, east = self.west, self.east
        return [
            replace(s, start=west, end=east, first=s.intensity(west), last=s.intensity(east))
            for s in self.loading.spreads_over(west, east)
        ]

    @cached_property
    def passed(self) -> list[Spread]:
        """The spread loads that lie wholly on the part."""
        if self.is_carried:
            return []
        stretches = self.loading.stretches(self.place, self.part)
        return [spread for spread, start, end in stretches if self.place not in (start, end)]

    @property
    def is_fitted(self) -> bool:
        """Whether the load at the cut is a curve that is no polynomial."""
        return any(spread.is_fitted for spread in self.through)

    def _shape(self, curve: Piecewise) -> Poly:
        """The diagram in this stretch as a polynomial in x."""
        return in_x(self.sheet, curve, self.west)

    def _height(self, spread: Spread) -> Poly:
        """A straight load's height as a polynomial in x."""
        near, _, shape = singular.from_datum(self.sheet, spread)
        return poly.shifted(shape, -near)

    def _resultants(self, x: Expr) -> list[_Resultant]:
        sheet, found = self.sheet, []
        if self.is_carried:
            upward = self.way * sheet.analysis.upward_shear.at(self.near.x, self.inward)
            found.append(
                _Resultant(signed(-upward), x - sheet.distance(self.near.x), self.near.x, "")
            )
        else:
            for push in on_part(self.loading.forces, self.place, "left", self.part):
                found.append(
                    _Resultant(signed(push.size), x - sheet.distance(push.at), push.at, push.part)
                )
        for spread in self.passed:
            if not spread.curve:
                found += self._whole(spread, x)
        for spread in self.through:
            if not spread.curve:
                found += self._cut_through(spread, x)
        return sorted(found, key=lambda resultant: self.way * float(resultant.at))

    def _whole(self, spread: Spread, x: Expr) -> Iterator[_Resultant]:
        pieces = self.loading.found_pieces(spread, spread.start, spread.end)
        for ends in pieces or [(spread.start, spread.end)]:
            for shape in spread.shapes(*ends):
                size, arm = num(shape.size), x - self.sheet.distance(shape.centroid)
                if not pieces:
                    size, arm = shape.working, x + negated(shape.arm(self.sheet.datum.x))
                yield _Resultant(size, arm, shape.centroid, spread.part)

    def _cut_through(self, spread: Spread, x: Expr) -> Iterator[_Resultant]:
        """A rectangle of load, or the two triangles into which a diagonal splits any other."""
        edge, _ = spread.edges(self.sheet.outward)
        length, reach = x - self.sheet.distance(edge), self.place - edge
        first = spread.intensity(edge)
        if spread.is_uniform:
            arm = share_of(length, 1, 2)
            yield _Resultant(times(first, length), arm, edge + reach / 2, spread.part)
            return
        if first:
            size = product(HALF, first, length)
            yield _Resultant(size, share_of(length, 2, 3), edge + reach / 3, spread.part)
        last = polynomial(self._height(spread), x)
        size = product(HALF, last if isinstance(last, Sum) else Brackets(last), length)
        yield _Resultant(size, share_of(length, 1, 3), edge + 2 * reach / 3, spread.part)

    def _curves(self, x: Expr, power: int) -> Iterator[Expr]:
        """The integrals for the curved loads' forces, or with power 1 for their moments."""
        sheet = self.sheet
        for spread in self.passed:
            if spread.curve:
                far = max(map(sheet.distance, (spread.start, spread.end)))
                yield marked(singular.curve_term(sheet, spread, x, num(far), power), spread.part)
        for spread in self.through:
            if spread.curve:
                yield marked(singular.curve_term(sheet, spread, x, x, power), spread.part)

    def working(self, diagram: str, x: Expr) -> Expr:
        """The "shear" or the "moment" at x, as the sum of what acts on the part."""
        resultants = self._resultants(x)
        if diagram == "shear":
            upward = total([*(marked(-r.size, r.part) for r in resultants), *self._curves(x, 0)])
            return directed(self.way * self.sheet.convention.shear_sign, upward)
        couples = [num(self.sheet.analysis.moment.at(self.near.x, self.inward))]
        if not self.is_carried:
            pushes = on_part(self.loading.couples, self.place, "left", self.part)
            couples = [marked(push.size * self.way, push.part) for push in pushes]
        moments = (marked(-product(r.size, r.arm), r.part) for r in resultants)
        return total([*couples, *moments, *self._curves(x, 1)])

    def value(self, diagram: str, name: Expr, x: Num) -> Equation:
        """The diagram's value at one place, by putting its distance into the equation."""
        curve, distance = self.sheet.analysis.curve(diagram), num(self.sheet.distance(x))
        if self.is_fitted:
            working = self.working(diagram, distance)
        else:
            terms = enumerate(self._shape(curve))
            working = total(times(c, distance**k) if k else num(c) for k, c in terms)
        value = curve.at(x, "left" if x == self.east else "right")
        return Equation(name, working, value, unit=self.sheet.unit_of(diagram))

    def _equation(self, diagram: str) -> Equation:
        curve = self.sheet.analysis.curve(diagram)
        name = Applied(Var(self.sheet.symbol(diagram), value=curve.at(self.place)), self.x)
        sides, shape = [name, self.working(diagram, self.x)], self._shape(curve)
        if self.is_fitted:
            return Equation(*sides, note="a curve")
        note = phrase("of degree {degree}", degree=len(shape) - 1)
        if len(shape) < len(_LAWS):
            note = _LAWS[len(shape)]
        return Equation(*sides, polynomial(shape, self.x), note=note)

    def _ends(self, diagram: str) -> Iterator[Equation]:
        curve = self.sheet.analysis.curve(diagram)
        # A level stretch shows its value in its equation, but a mirror image cites it by name.
        if len(curve.poly_from(self.west)) > 1 or self.sheet.is_symmetrical:
            for point, side in ((self.near, self.inward), (self.far, self.part)):
                name = self.sheet.value_name(self.sheet.symbol(diagram), curve, point.x, side)
                if self.sheet.is_new("end of a stretch", str(name)):
                    yield self.value(diagram, name, point.x)

    def _carried_lines(self) -> Iterator[Block]:
        sheet, loading, x = self.sheet, self.loading, self.near.x
        if not self.is_carried:
            return
        template = "All that acts up to {point} comes to the shear and moment there."
        yield say(template, point=self.near.letter)
        for diagram, pushes, gain in (
            ("shear", loading.forces_at(x), -self.way * sheet.convention.shear_sign),
            ("moment", loading.couples_at(x), self.way),
        ):
            if pushes:
                curve = sheet.analysis.curve(diagram)
                name = sheet.value_name(self.sheet.symbol(diagram), curve, x, self.inward)
                jump = total([curve.at(x, self.part), *(push.size * gain for push in pushes)])
                yield Equation(name, jump, name.value, unit=self.sheet.unit_of(diagram))
        spreads = loading.spreads_over(self.west, self.east)
        yield from loading.intensities(spreads, self.west, self.east)

    def _load_lines(self) -> Iterator[Block]:
        sheet = self.sheet
        varying = [spread for spread in self.through if not spread.curve and not spread.is_uniform]
        for spread in varying:
            edge, _ = spread.edges(sheet.outward)
            template = (
                "The varying load on the part is a triangle. Its resultant is half its height "
                "times its length, and acts a third of that length from the cut."
            )
            if spread.intensity(edge):
                template = (
                    "A diagonal splits the varying load on the part into two triangles. Each "
                    "resultant is half a height times the length, and acts a third of that length "
                    "from its tall end."
                )
            tag = sheet.letter(spread.start) + sheet.letter(spread.end) if varying[1:] else ""
            name = Var(sheet.convention.load_symbol, tag, spread.intensity(self.place))
            working = spread.height(self.x - sheet.distance(edge), sheet.outward)
            tidy = polynomial(self._height(spread), self.x)
            yield say(template)
            yield Equation(Applied(name, self.x), working, tidy, note="its height at the cut")

    def step(self, diagrams: tuple[str, ...] = ("shear", "moment"), *, ends: bool = True) -> Step:
        """The free body and its sums, and with `ends` the values at the ends of the stretch."""
        sheet = self.sheet
        first, last = (sheet.distance(point.x) for point in (self.near, self.far))
        lines = [*self._carried_lines(), *self._load_lines()]
        laws = {"shear": shear_law(sheet, self.part), "moment": bending_law(self.part)}
        for diagram in diagrams:
            lines += [laws[diagram], self._equation(diagram)]
            sheet.is_new("equation for", diagram)
            if ends:
                lines += self._ends(diagram)
        within, sides = Equation(first, self.x, last, relation="<"), sides_note(lines)
        is_first_mention = bool(sides) and sheet.is_new("sides")
        why = paragraph(
            say(_OPENINGS[self.part], range=within, datum=sheet.datum.letter),
            is_first_mention and sides,
        )
        title = phrase("Cut between {near} and {far}", near=self.near.letter, far=self.far.letter)
        is_last = self.far is sheet.far_end
        return Step(title, [*self._figure(), why, *lines], diagrams if is_last else ["beam"])

    def _figure(self) -> Iterator[Figure]:
        sheet = self.sheet
        if len(sheet.points) <= _MOST_FIGURES and not self.is_carried:
            start, end = sketches.ends_of_part(sheet, self.place, self.part)
            sketch = Sketch(sheet.analysis, start, end, self._contents, cut=self.place, level=True)
            yield Figure(sketch, _CAPTIONS[self.part])

    def _contents(self) -> Contents:
        sheet, place, loading = self.sheet, self.place, self.loading
        pushes = on_part(loading.forces, place, "left", self.part)
        forces = [sketches.pushed(sheet, push) for push in pushes]
        couples = on_part(loading.couples, place, "left", self.part)
        forces += [sketches.pushed(sheet, couple, is_couple=True) for couple in couples]
        arrows = [arrow for force in forces for arrow in sketches.sized(sheet, force)]
        spans = [Span(sheet.datum.x, place, str(self.x))]
        for size, arm, at, part in self._resultants(self.x):
            spans.append(Span(at, place, str(arm)))
            if part not in [push.part for push in pushes]:
                down = size.evaluate()
                shown = directed(down, size)
                label = str(shown) if shown.children else quantity(shown, sheet.force_unit)
                arrows.append(Arrow(Force(at, down, part=part), label))
        patches = [
            patch for each in loading.stretches(place, self.part) for patch in self._patches(*each)
        ]
        return Contents(arrows, patches, spans)

    def _patches(self, spread: Spread, start: Num, end: Num) -> Iterator[Patch]:
        if spread.curve or spread.is_uniform or self.place not in (start, end):
            yield from sketches.patches(self.sheet, spread, start, end)
            return
        corners, edge = sketches.outline(spread, start, end), start + end - self.place
        name = f"{self.sheet.convention.load_symbol}(x)"
        yield Patch(corners, [Height(self.place, spread.intensity(self.place), name)])
        if first := spread.intensity(edge):
            yield Patch([(edge, first), (self.place, 0)], is_imagined=True)


def mirror_step(sheet: Sheet, sections: Sequence[Section]) -> Step:
    """The values in the far stretches of a symmetrical beam, from those in the near ones."""
    lines: list[Block] = [
        say(
            "The beam and its loads are symmetrical, so the other half needs no cuts. Its moments "
            "are the same, and its shears have the opposite sign."
        )
    ]
    for diagram, sign in (("shear", -1), ("moment", 1)):
        curve, symbol = sheet.analysis.curve(diagram), sheet.symbol(diagram)
        for section in sections:
            for point, side in ((section.near, section.inward), (section.far, section.part)):
                name = sheet.value_name(symbol, curve, point.x, side)
                twin_x = sheet.beam.length - point.x
                twin = sheet.value_name(symbol, curve, twin_x, FROM[side].ahead)
                if sheet.is_new("end of a stretch", str(name)):
                    unit = sheet.unit_of(diagram)
                    lines.append(Equation(name, directed(sign, twin), name.value, unit=unit))
    return Step("Use symmetry for the other half", lines, ["shear", "moment"])
