"""Everything that acts on the beam, across it or along it, ready to be written into sums."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from functools import cached_property
from typing import Any, NamedTuple

from beamlab.document.blocks import Block, Equation
from beamlab.errors import listed
from beamlab.maths.expression import Expr, Var, num, product, total
from beamlab.maths.numbers import Num
from beamlab.model.loads import SpreadLoad
from beamlab.working.context import Sheet
from beamlab.working.loads.spreads import Spread, spread_of

# With more forces than this on each side, a moment is carried on from the point before.
MOST_TERMS = 6


class Push(NamedTuple):
    """A force (downward, or to the right) or a clockwise couple at one place."""

    at: Num
    size: Num
    source: str  # "reaction", "load" or "couple"


class Loading:
    """The point forces and spread loads in one direction: "across" or "along" the beam."""

    def __init__(self, sheet: Sheet, direction: str = "across") -> None:
        self.sheet, beam = sheet, sheet.beam
        self.spreads: list[Spread] = []
        actions: list[tuple[Any, str]] = []
        for action in sheet.analysis.reaction_actions:
            actions.append((action, "reaction"))
        for index, load in sheet.loads:
            if not isinstance(load, SpreadLoad):
                actions += [(action, "load") for action in beam.load_actions[index]]
            elif share := load.shares(beam.axis)[direction == "along"]:
                spread = spread_of(index, load, share, beam.reader.symbols)
                if spread.curve or spread.first or spread.last:
                    self.spreads.append(spread)
        actions.sort(key=lambda entry: float(entry[0].at))
        self.forces = [
            Push(a.at, getattr(a, direction), s) for a, s in actions if getattr(a, direction)
        ]
        self.couples = [Push(a.at, a.couple, s) for a, s in actions if a.couple]
        self._shown: set[tuple[int, Num]] = set()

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
        middle = (float(start) + float(end)) / 2
        found = [spread for low, high, spread in self._spans if low < middle < high]
        if len(found) <= 3 or any(spread.curve for spread in found):
            return found
        first, last = (sum(s.intensity(x) for s in found) for x in (start, end))
        return [Spread(-1, start, end, first, last)]

    def intensities(self, spreads: list[Spread], *places: Num) -> list[Block]:
        """Lines that find a varying load's height at these places, the first time it is needed."""
        sheet, lines = self.sheet, []
        for spread in spreads:
            for x in places if not spread.curve and not spread.is_uniform else ():
                if spread.start < x < spread.end and (spread.index, x) not in self._shown:
                    self._shown.add((spread.index, x))
                    height = spread.intensity(x)
                    name = Var(sheet.convention.load_symbol, sheet.letter(x) or "x", height)
                    working, unit = spread.intensity_working(x), sheet.intensity_unit
                    note = f"the varying load {sheet.place(x) if sheet.letter(x) else 'there'}"
                    lines.append(Equation(name, working, height, unit=unit, note=note))
        return list(lines)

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
        return [spread for low, high, spread in self._spans if low < float(x) < high]

    def _on_part(self, pushes: list[Push], x: Num, side: str, part: str) -> list[Push]:
        if part == "left":
            return [p for p in pushes if p.at < x or (side == "right" and p.at == x)]
        return [p for p in pushes if p.at > x or (side == "left" and p.at == x)]

    def _stretches(self, x: Num, part: str) -> list[tuple[Spread, Num, Num]]:
        if part == "left":
            return [(s, s.start, min(s.end, x)) for s in self.spreads if s.start < x]
        return [(s, max(s.start, x), s.end) for s in self.spreads if s.end > x]

    def force_terms(self, x: Num, side: str, part: str) -> Expr:
        """The upward shear, or the tension, just to one `side` of x, from one `part`'s forces."""
        terms = [(p.at, num(p.size)) for p in self._on_part(self.forces, x, side, part)]
        terms += [((a + b) / 2, spread.total(a, b)) for spread, a, b in self._stretches(x, part)]
        terms.sort(key=lambda term: float(term[0]), reverse=part == "right")
        return total(-term if part == "left" else term for _, term in terms)

    def moment_terms(self, x: Num, side: str, part: str) -> Expr:
        """The sagging moment just to one `side` of x, from the forces on one `part`."""
        terms = [
            (p.at, product(-p.size, abs(x - p.at)))
            for p in self._on_part(self.forces, x, side, part)
        ]
        terms += [
            (p.at, num(p.size if part == "left" else -p.size))
            for p in self._on_part(self.couples, x, side, part)
        ]
        for spread, start, end in self._stretches(x, part):
            terms += self.spread_moments(spread, start, end, x)
        terms.sort(key=lambda term: float(term[0]), reverse=part == "right")
        return total(term for _, term in terms)

    def spread_moments(
        self, spread: Spread, start: Num, end: Num, x: Num
    ) -> list[tuple[Num, Expr]]:
        """The sagging moment at x of part of a spread load, term by term, with their places."""
        if spread.curve:
            return [(start, -spread.integral(start, end, about=x))]
        # A whole load's resultant has been worked out already, unless it had to be resolved.
        is_known = (start, end) == (spread.start, spread.end) and spread.index >= 0
        is_known = is_known and self.sheet.is_flat and not self.sheet.beam.hinges
        return [
            (s.centroid, -product(s.size if is_known else s.working, abs(x - s.centroid)))
            for s in spread.shapes(start, end)
        ]


def source_words(pushes: list[Push], couple: bool = False) -> str:
    """What makes a diagram jump, such as "the reaction and the point load"."""
    names = {"reaction": "the support's moment" if couple else "the reaction"}
    names["load"] = "the couple" if couple else "the point load"
    return listed(dict.fromkeys(names[push.source] for push in pushes))
