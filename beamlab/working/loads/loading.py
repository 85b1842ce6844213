"""Everything that acts on the beam, across it or along it, ready to be written into sums."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, phrase
from beamlab.maths.expression import (
    Applied,
    Expr,
    Var,
    directed,
    marked,
    num,
    product,
    signed,
    total,
)
from beamlab.maths.numbers import Num
from beamlab.model.loads import PointAction, SpreadLoad
from beamlab.working.context import Sheet
from beamlab.working.heading import FROM
from beamlab.working.loads.spreads import Spread, spread_of

# With more forces than this on each side, a moment is carried on from the point before.
MOST_TERMS = 6


class Push(NamedTuple):
    """A force (downward, or to the right) or a clockwise couple at one place."""

    at: Num
    size: Num
    source: str  # "reaction" or "load"
    part: str  # of the beam's picture


class Loading:
    """The point forces and spread loads in one direction: "across" or "along" the beam."""

    def __init__(self, sheet: Sheet, direction: str = "across") -> None:
        self.sheet, beam, analysis = sheet, sheet.beam, sheet.analysis
        self.spreads: list[Spread] = []
        actions = [
            (action, "reaction", f"reaction-{unknown.support}")
            for unknown, action in zip(analysis.unknowns, analysis.reaction_actions, strict=True)
        ]
        for index, load in sheet.loads:
            if isinstance(load, SpreadLoad):
                self._add_spread(index, load, direction)
                continue
            for action in beam.load_actions[index]:
                assert isinstance(action, PointAction)
                actions.append((action, "load", f"load-{index}"))
        actions.sort(key=lambda entry: float(entry[0].at))
        self.forces = [
            Push(action.at, size, source, part)
            for action, source, part in actions
            if (size := getattr(action, direction))
        ]
        self.couples = [
            Push(a.at, a.couple, source, part) for a, source, part in actions if a.couple
        ]

    def _add_spread(self, index: int, load: SpreadLoad, direction: str) -> None:
        beam = self.sheet.beam
        across, along = load.shares(beam.axis)
        share, tag = (across, "y") if direction == "across" else (along, "x")
        if not self.sheet.is_flat:
            tag = direction
        elif not (across and along):
            tag = ""
        spread = spread_of(index, load, share, beam.reader.symbols, tag)
        if share and (spread.curve or spread.first or spread.last):
            self.spreads.append(spread)

    @cached_property
    def _forces_at(self) -> dict[str, list[Push]]:
        return self._by_letter(self.forces)

    @cached_property
    def _couples_at(self) -> dict[str, list[Push]]:
        return self._by_letter(self.couples)

    def _by_letter(self, pushes: list[Push]) -> dict[str, list[Push]]:
        found = defaultdict(list)
        for push in pushes:
            found[self.sheet.letter(push.at)].append(push)
        return found

    def forces_at(self, x: Num) -> list[Push]:
        """The point forces at one key point."""
        return self._forces_at.get(self.sheet.letter(x), [])

    def couples_at(self, x: Num) -> list[Push]:
        """The couples at one key point."""
        return self._couples_at.get(self.sheet.letter(x), [])

    @cached_property
    def _spans(self) -> list[tuple[float, float, Spread]]:
        return [(float(spread.start), float(spread.end), spread) for spread in self.spreads]

    def spreads_over(self, start: Num, end: Num) -> list[Spread]:
        """The spread loads on a stretch between neighbouring key points; many become one."""
        found = self.cut_spreads((float(start) + float(end)) / 2)
        if len(found) <= MOST_TERMS or any(spread.curve for spread in found):
            return found
        first, last = (sum(s.intensity(x) for s in found) for x in (start, end))
        return [Spread(-1, start, end, first, last)]

    def intensities(self, spreads: list[Spread], *places: Num) -> list[Block]:
        """Lines that find a varying load's height at these places, the first time it is needed."""
        lines: list[Block] = []
        for spread in spreads:
            if spread.index < 0:
                lines += self._added_up(spread)
            elif not spread.curve and not spread.is_uniform:
                lines += (line for x in places for line in height_line(self.sheet, spread, x))
        return lines

    def _added_up(self, together: Spread) -> Iterator[Block]:
        sheet, parts = self.sheet, self.cut_spreads((together.start + together.end) / 2)
        for x in (together.start,) if together.is_uniform else (together.start, together.end):
            if sheet.is_new("all loads", together.start, x, together.first):
                yield from self.intensities(parts, x)
                heights, height = [part.intensity(x) for part in parts], together.intensity(x)
                note = phrase("all the spread loads {place}", place=sheet.place(x))
                name = Var(sheet.convention.load_symbol, "all", height)
                yield Equation(name, total(heights), height, unit=sheet.intensity_unit, note=note)

    @cached_property
    def _edges(self) -> tuple[list[float], list[float]]:
        points = [float(push.at) for push in (*self.forces, *self.couples)]
        return (
            sorted(points + [low for low, _, _ in self._spans]),
            sorted(points + [high for _, high, _ in self._spans]),
        )

    def count(self, x: Num, part: str) -> int:
        """How many things act on the "left" or "right" part of the beam, away from x itself."""
        starts, ends = self._edges
        if part == "left":
            return bisect_left(starts, float(x))
        return len(ends) - bisect_right(ends, float(x))

    def cut_spreads(self, x: Num) -> list[Spread]:
        """The spread loads that a section at x passes through."""
        place = float(x)
        return [spread for low, high, spread in self._spans if low < place < high]

    def stretches(self, x: Num, part: str) -> list[tuple[Spread, Num, Num]]:
        """Each spread load on one part of the beam, with its start and end there."""
        if part == "left":
            return [(s, s.start, min(s.end, x)) for s in self.spreads if s.start < x]
        return [(s, max(s.start, x), s.end) for s in self.spreads if s.end > x]

    def force_terms(self, x: Num, side: str, part: str) -> Expr:
        """The upward shear, or the tension, just to one `side` of x, from one `part`'s forces."""
        terms = [
            (p.at, marked(signed(p.size), p.part)) for p in on_part(self.forces, x, side, part)
        ]
        terms += [
            ((start + end) / 2, marked(spread.total(start, end), spread.part))
            for spread, start, end in self.stretches(x, part)
        ]
        terms.sort(key=lambda term: float(term[0]), reverse=part == "right")
        return directed(-FROM[part].way, total(term for _, term in terms))

    def moment_terms(self, x: Num, side: str, part: str) -> Expr:
        """The sagging moment just to one `side` of x, from the forces on one `part`."""
        way = FROM[part].way
        terms = [
            (p.at, marked(-product(signed(p.size), abs(x - p.at)), p.part, x, p.at))
            for p in on_part(self.forces, x, side, part)
        ]
        terms += [
            (p.at, marked(p.size * way, p.part)) for p in on_part(self.couples, x, side, part)
        ]
        for spread, start, end in self.stretches(x, part):
            terms += self.spread_moments(spread, start, end, x)
        terms.sort(key=lambda term: float(term[0]), reverse=part == "right")
        return total(term for _, term in terms)

    def spread_moments(
        self, spread: Spread, start: Num, end: Num, x: Num
    ) -> list[tuple[Num, Expr]]:
        """The sagging moment at x of part of a spread load, term by term, with their places."""
        if spread.curve:
            return [(start, marked(-spread.integral(start, end, about=x), spread.part))]
        if pieces := self.found_pieces(spread, start, end):
            shapes = [shape for ends in pieces for shape in spread.shapes(*ends)]
            terms = [product(s.size, self.sheet.gap(x, s.centroid)) for s in shapes]
        else:
            shapes = spread.shapes(start, end)
            terms = [product(s.working, s.arm(x)) for s in shapes]
        return [
            (shape.centroid, marked(-term, spread.part, x, shape.centroid))
            for shape, term in zip(shapes, terms, strict=True)
        ]

    def found_pieces(self, spread: Spread, start: Num, end: Num) -> list[tuple[Num, Num]]:
        """The pieces of this much of a load, if their resultants have been worked out already."""
        sheet = self.sheet
        if not sheet.has_resultants or not sheet.is_flat or spread.index < 0:
            return []
        cuts = cuts_of(sheet, spread)
        if start not in cuts or end not in cuts:
            return []
        return list(pairwise(cuts[cuts.index(start) : cuts.index(end) + 1]))


def on_part(pushes: list[Push], x: Num, side: str, part: str) -> list[Push]:
    """Those that act on the "left" or "right" part, when the cut is just to one side of x."""
    if part == "left":
        return [p for p in pushes if p.at < x or (side == "right" and p.at == x)]
    return [p for p in pushes if p.at > x or (side == "left" and p.at == x)]


def cuts_of(sheet: Sheet, spread: Spread) -> list[Num]:
    """A load's ends and the hinges under it, between which it has a resultant each."""
    hinges = sorted(x for x in sheet.beam.hinges if spread.start < x < spread.end)
    return [spread.start, *hinges, spread.end]


def subscript(*tags: str) -> str:
    """A place and a direction as one subscript, such as "C,y"."""
    return ",".join(filter(None, tags))


def height_line(sheet: Sheet, spread: Spread, x: Num) -> list[Equation]:
    """A varying load's height inside its length, by proportion, unless it has been found."""
    if not spread.start < x < spread.end or not sheet.is_new("height", spread.index, spread.tag, x):
        return []
    height, letter = spread.intensity(x), sheet.letter(x)
    name = Var(sheet.convention.load_symbol, subscript(letter, spread.tag), height)
    note = phrase("the varying load {place}", place=sheet.place(x))
    working, unit = spread.intensity_working(x), sheet.intensity_unit
    return [
        Equation(name if letter else Applied(name, num(x)), working, height, unit=unit, note=note)
    ]
