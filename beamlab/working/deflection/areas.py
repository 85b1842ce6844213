"""The M/EI diagram cut into simple shapes, each with its area and its centroid."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from beamlab.document.blocks import Block, Cell, Equation, Figure, Grid, listing, phrase, say
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Var
from beamlab.maths.numbers import ONE, ZERO, Num, probe
from beamlab.maths.polynomial import Poly
from beamlab.solver.compatibility import stretch_at
from beamlab.solver.figures.bending import Slab, Slabs
from beamlab.working.bending.acting import Ordinates
from beamlab.working.bending.flexure import Flexure
from beamlab.working.bending.places import between, free_letter, gap, general, heading_from
from beamlab.working.bending.segments import Moments, Segment, integral_of, measuring
from beamlab.working.bending.worked import Worked, number, summed
from beamlab.working.deflection import shapes
from beamlab.working.deflection.shapes import Cut


class Area(NamedTuple):
    """A shape's size, the distance of its centroid from the datum, and its picture."""

    size: Num
    distance: Num
    slab: Slab


class _Found(NamedTuple):
    """A shape before it is numbered: what its row of the table says, and what its picture needs."""

    noun: str
    heights: Cell
    size: Worked
    distance: Worked
    outline: Callable[[float], float]
    tops: Sequence[tuple[Num, Num]] = ()


class Areas:
    """Shapes are made as they are needed, between the `cuts` and the ends of what is asked for."""

    def __init__(
        self, flexure: Flexure, ordinates: Ordinates, moments: Moments, cuts: Iterable[Num]
    ) -> None:
        self.flexure, self.ordinates, self.moments = flexure, ordinates, moments
        self.sheet, self.cuts = flexure.sheet, sorted(set(cuts))
        self._made: dict[tuple[Num, Num], list[Area]] = {}
        self._count = 0

    @property
    def diagram(self) -> str:
        """What the diagram is of, as the sums have it."""
        heading, unit = f"{self.sheet.convention.moment_symbol}/EI", self.sheet.moment_unit
        if self.flexure.is_tapered:
            return heading
        return f"{heading} ({unit or '× 1'}/{self.flexure.name})"

    def between(self, first: Num, second: Num, lines: list[Block]) -> list[Area]:
        """The shapes between two places. The lines and the table for new ones go on `lines`."""
        start, end = sorted((first, second))
        stretches = list(pairwise([start, *(x for x in self.cuts if start < x < end), end]))
        rows: list[list[Cell]] = []
        slabs: list[Slab] = []
        nouns: list[str] = []
        for stretch in (ends for ends in stretches if ends not in self._made and start != end):
            self._made[stretch] = []
            for found in self._shapes(*stretch, lines):
                self._made[stretch].append(self._numbered(found, stretch, rows))
                slabs.append(self._made[stretch][-1].slab)
                nouns.append(found.noun)
        if rows:
            subject = Slabs(self.sheet.analysis, self.diagram, slabs)
            lines.append(Figure(subject, "The shapes, each with a dot at its centroid."))
            lines += self._legend(nouns)
            centroid = phrase("Centroid, from {datum}", datum=self.sheet.datum.letter)
            lines.append(Grid(["Shape", "Height", "Area", centroid], rows))
        return [area for stretch in stretches for area in self._made.get(stretch, ())]

    def _numbered(self, found: _Found, ends: tuple[Num, Num], rows: list[list[Cell]]) -> Area:
        self._count += 1
        sheet, tag, size = self.sheet, str(self._count), found.size
        name = Var(free_letter(sheet, "A", "S"), tag, size.value)
        centroid = found.distance.line(Var("x", name.base + tag, found.distance.value, bar=True))
        what = phrase("{shape}, {stretch}", shape=found.noun, stretch=between(sheet, *ends))
        rows.append([what, found.heights, size.line(name), centroid])
        at = sheet.distance(found.distance.value)
        slab = Slab((name.base, tag), *ends, at, found.outline, found.tops)
        return Area(size.value, found.distance.value, slab)

    def _legend(self, nouns: Sequence[str]) -> Iterator[Block]:
        sheet = self.sheet
        new = [noun for noun in dict.fromkeys(nouns) if sheet.is_new("shape", noun)]
        if rows := [row for row in shapes.legend(sheet) if row[0] in new]:
            width = general(sheet, "b", "l", "β").shown
            head = say("Shape of width {b}", b=width)
            yield Grid([head, "Height", "Area", "Centroid"], rows)

    def _shapes(self, start: Num, end: Num, lines: list[Block]) -> Iterator[_Found]:
        acting = self.ordinates.acting.within(start, end)
        if self.flexure.taper_at(start) or any(spread.curve for spread in acting.spreads):
            yield from self._by_integration(start, end, lines)
            return
        for cut in shapes.cut_up(self.ordinates, start, end, lines):
            heights = [self.flexure.softened(height, start) for height in cut.heights]
            if len(heights) == 1:
                yield self._simple(cut, heights[0], start, end)
            else:
                yield self._trapezoid(heights, start, end)

    def _simple(self, cut: Cut, height: Worked, start: Num, end: Num) -> _Found:
        sheet, kind, width = self.sheet, cut.kind, gap(self.sheet, start, end)
        tall, short = heading_from(left=cut.is_tall_at_start).ordered((start, end))
        if kind.is_symmetrical:
            tall, short = sorted((start, end), key=sheet.distance)
        inset, edge = kind.inset(width), number(sheet.distance(tall))
        distance = edge + inset.directed(sheet.distance(short) - edge.value)

        def outline(x: float) -> float:
            return float(height.value) * kind.outline((x - float(tall)) / float(short - tall))

        size = kind.area(width, height.tidied())
        top = (start + end) / 2 if kind.is_symmetrical else tall
        return _Found(kind.noun, height.line(), size, distance, outline, [(top, height.value)])

    def _trapezoid(self, heights: list[Worked], start: Num, end: Num) -> _Found:
        sheet, width = self.sheet, gap(self.sheet, start, end)
        first, last = (height.tidied() for height in heights)
        near, far = (number(abs(each.value)) for each in (first, last))
        if sheet.from_right:
            near, far = far, near
        edge = number(min(sheet.distance(start), sheet.distance(end)))

        def outline(x: float) -> float:
            share = (x - float(start)) / float(end - start)
            return float(first.value) * (1 - share) + float(last.value) * share

        size = shapes.trapezoid_area(width, first, last)
        distance = edge + shapes.trapezoid_inset(width, near, far)
        cell = listing(height.line() for height in heights)
        tops = [(start, first.value), (end, last.value)]
        return _Found(shapes.TRAPEZOID.noun, cell, size, distance, outline, tops)

    def _by_integration(self, start: Num, end: Num, lines: list[Block]) -> Iterator[_Found]:
        """A shape with no formula. One that crosses the axis is taken a term at a time."""
        sheet = self.sheet
        segment = Segment(sheet, start, end, left=not sheet.from_right)
        shape = self.moments.shape(segment)
        if not shape:
            return
        lines += [*measuring(sheet, [segment]), *self.moments.lines([segment])]
        signs = {s for a, b, s in sheet.analysis.moment.signed_stretches if a < end and b > start}
        terms = [shape]
        if signs >= {1, -1}:
            terms = [(*(ZERO for _ in range(power)), c) for power, c in enumerate(shape) if c]
        for term in terms:
            area, first = (
                integral_of(self.flexure, segment, term, w) for w in ((ONE,), (ZERO, ONE))
            )
            template = "The area is {area}, and its moment about {datum} is {moment}."
            sums = {
                "area": Equation(*area.sides, area.value),
                "moment": Equation(*first.sides, first.value),
            }
            lines.append(say(template, datum=sheet.datum.letter, **sums))
            distance = number(first.value) / number(area.value)
            yield _Found("curve", "", area.share, distance, self._outline(segment, term))

    def _outline(self, segment: Segment, shape: Poly) -> Callable[[float], float]:
        stretch = stretch_at(self.flexure.stretches, segment.start)

        def outline(x: float) -> float:
            share = round((x - float(segment.start)) / float(segment.end - segment.start) * 64)
            at = segment.start + (segment.end - segment.start) * share / 64
            moment = poly.evaluate(tuple(map(probe, shape)), probe(segment.reach(at)))
            return float(moment) * float(self.flexure.reference) / float(stretch.at(at))

        return outline

    def total(self, areas: Iterable[Area]) -> Worked:
        """Their sum."""
        return summed(number(area.size) for area in areas)

    def moment(self, areas: Iterable[Area], about: Num) -> Worked:
        """The sum of each times its centroid's distance from a place to one side of them all."""
        pivot, terms = self.sheet.distance(about), []
        for area in areas:
            near, far = sorted((pivot, area.distance))
            terms.append(number(area.size) * (number(far) - number(near)))
        return summed(terms)
