"""The bending moment at each key point, and its greatest values."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from beamlab.document.blocks import Block, Equation, Step, Words, listing, paragraph, phrase, say
from beamlab.maths.expression import Expr, Var, is_zero, marked, num, product, total
from beamlab.maths.numbers import Num
from beamlab.solver.piecewise import Ordinate
from beamlab.working.context import Sheet
from beamlab.working.diagrams.stretches import Stretch
from beamlab.working.diagrams.walks import sides_note
from beamlab.working.heading import FROM
from beamlab.working.loads.loading import MOST_TERMS, Loading
from beamlab.working.loads.sketches import part_figure

# A peak below this share of the greatest moment is not worth working out.
_SLIGHT = 0.05
_MOST_TIES = 6
_MOST_FIGURES = 2
_FROM_PART = {"left": "from the left", "right": "from the right"}
_NOTHING_ON_PART = {
    "left": "nothing to its left has a moment about it",
    "right": "nothing to its right has a moment about it",
}


def simpler_part(sheet: Sheet, loading: Loading, x: Num, side: str) -> str:
    """The part from which to take the moment at x: "left" or "right"."""
    if sheet.from_free_end:
        wall = sheet.beam.supports[0].at
        return "right" if x > wall or (x == wall and side == "right") else "left"
    counts = {part: loading.count(x, part) for part in ("left", "right")}
    part = "right" if counts["right"] < counts["left"] else "left"
    if sheet.origin and counts[part] and counts[sheet.origin] <= MOST_TERMS:
        return sheet.origin
    return part


class _KeyMoments:
    """The lines for the moment at each key point, in the order of the walk."""

    def __init__(self, sheet: Sheet, loading: Loading) -> None:
        self.sheet, self.loading, self.moment = sheet, loading, sheet.analysis.moment
        self.heading, self.points = sheet.walk, sheet.walk.ordered(sheet.points)
        self._figures = 0

    def _name(self, x: Num, side: str) -> Var:
        return self.sheet.value_name(self.sheet.convention.moment_symbol, self.moment, x, side)

    def lines(self) -> Iterator[Block]:
        for index, point in enumerate(self.points):
            for side in self.heading.sides(self.moment, point.x):
                yield from self._at(index, point.x, side)

    def _at(self, index: int, x: Num, side: str) -> Iterator[Block]:
        sheet, loading, name = self.sheet, self.loading, self._name(x, side)
        working, note = self._known(name, x, side)
        part = simpler_part(sheet, loading, x, side)
        if not note and index and loading.count(x, part) > MOST_TERMS:
            working, note = self._carried_on(self.points[index - 1].x, x, side)
        elif not note:
            cut = loading.cut_spreads(x)
            if any(not spread.is_uniform for spread in cut) and self._figures < _MOST_FIGURES:
                self._figures += 1
                yield from part_figure(sheet, loading, x, side, part)
            yield from loading.intensities(cut, x)
            working = loading.moment_terms(x, side, part)
            note = self._remark(working, x, part)
        yield Equation(name, working, name.value, unit=sheet.moment_unit, note=note)

    def _known(self, name: Var, x: Num, side: str) -> tuple[Expr, str]:
        """A reason why the moment needs no sum, if there is one."""
        sheet = self.sheet
        if not name.value and x in sheet.beam.hinges:
            return num(0), "a hinge carries no moment"
        if not name.value:
            return num(0), ""
        if sheet.has_found(name):
            return num(name.value), "found above"
        if sheet.is_mirror_image(x) and not sheet.is_cantilever:
            twin = self._name(sheet.beam.length - x, FROM[side].ahead)
            return twin, "by symmetry"
        return num(0), ""

    def _remark(self, working: Expr, x: Num, part: str) -> str:
        if not is_zero(working):
            return "" if self.sheet.from_free_end else _FROM_PART[part]
        if x in (0, self.sheet.beam.length):
            return "no couple acts at this end"
        return _NOTHING_ON_PART[part]

    def _carried_on(self, before: Num, x: Num, side: str) -> tuple[Expr, str]:
        """The moment at x from the moment and shear at the key point before it."""
        arriving, leaving = self.heading.behind, self.heading.ahead
        way, couples = self.heading.way, self.loading.couples_at(x)
        if side == leaving and couples:
            jumps = (marked(couple.size * way, couple.part) for couple in couples)
            return total([self.moment.at(x, arriving), *jumps]), "with the couple"
        shear = self.sheet.analysis.upward_shear.at(before, leaving)
        terms = [self.moment.at(before, leaving), product(shear, x - before)]
        start, end = sorted((before, x))
        for spread in self.loading.spreads_over(start, end):
            terms += [term for _, term in self.loading.spread_moments(spread, start, end, x)]
        template = "carried on from the moment and shear at {point}"
        return total(terms), phrase(template, point=self.sheet.letter(before))


def _which_side(sheet: Sheet) -> str:
    if sheet.from_free_end:
        return "By {law} at each key point, add up the moments of the forces on its free side."
    if sheet.origin == "left":
        return "By {law} at each key point, add up the moments of the forces on its left."
    if sheet.origin == "right":
        return "By {law} at each key point, add up the moments of the forces on its right."
    return "By {law} at each key point, add up the moments of the forces on its simpler side."


def moment_step(sheet: Sheet, loading: Loading) -> Step:
    """The bending moment at each key point, on both sides of a couple."""
    lines = list(_KeyMoments(sheet, loading).lines())
    if len(sheet.points) == 2 and not loading.couples:
        return Step("Bending moment", lines, ["moment"])
    why = paragraph(
        say(_which_side(sheet), law=Equation(Var("ΣM", value=0), 0)),
        "Upward forces make the beam sag (positive), and downward forces make it hog (negative).",
        any(couple.source == "load" or not sheet.from_free_end for couple in loading.couples)
        and "A clockwise couple adds if it is on the left, and subtracts if it is on the right.",
        sides_note(lines),
    )
    return Step("Bending moment", [why, *lines], ["moment"])


def peak_names(sheet: Sheet, places: Sequence[Num]) -> dict[Num, Var]:
    """Names for the moments at zeros of shear. Those that are not the greatest are numbered."""
    tags = {ordinate.x: tag for tag, ordinate in sheet.greatest_moments.items()}
    others = [x for x in places if x not in tags]
    tags |= {x: f"peak{k}" if len(others) > 1 else "peak" for k, x in enumerate(others, 1)}
    symbol, moment = sheet.convention.moment_symbol, sheet.analysis.moment
    return {x: Var(symbol, tags[x], moment.at(x)) for x in places}


def peak_by_area(sheet: Sheet, loading: Loading, name: Var, x: Num) -> Iterator[Block]:
    """The moment at a zero of shear, from the key point before it."""
    stretch = Stretch(sheet, loading, x)
    template = "From {near} to {zero}, the moment changes by the area under the shear."
    yield say(template, near=stretch.near.letter, zero=sheet.crossing_name("shear", x))
    if len(stretch.force_shape) > 2:
        yield from stretch.needs_lines(x)
    working = stretch.moment_working(stretch.area_to_zero(x))
    yield Equation(name, working, name.value, unit=sheet.moment_unit)


def _peak_lines(sheet: Sheet, lines_for: Callable[[Var, Num], Iterable[Block]]) -> Iterator[Block]:
    moment, greatest = sheet.analysis.moment, [o.x for o in sheet.greatest_moments.values()]
    places = [x for x in sheet.peaks if not sheet.is_mirror_image(x)]
    slight = [
        x for x in places if x not in greatest and abs(float(moment.at(x))) < _SLIGHT * moment.size
    ]
    for x, name in peak_names(sheet, [x for x in places if x not in slight]).items():
        yield from lines_for(name, x)
    for x in slight:
        yield say("The peak {place} is too small to matter.", place=sheet.place(x))
    if len(places) < len(sheet.peaks):
        yield say("By symmetry, the peaks in the other half are the same.")


def _greatest(sheet: Sheet, tag: str, ordinate: Ordinate) -> Words:
    moment, (x, value, _) = sheet.analysis.moment, ordinate
    ties = {o.x: o for o in moment.ordinates if not moment.sign_of(o.value - value)}
    # Two pieces of a fitted curve can give one peak twice, a hair apart.
    places = list(dict.fromkeys(sheet.place_on(moment, o.x, o.side) for o in ties.values()))
    where = listing(places[:_MOST_TIES])
    level = next((p for p in moment.pieces if p.start == x and p.poly == (value,)), None)
    if level and sheet.letter(x) and sheet.letter(level.end):
        where = say("all the way from {a} to {b}", a=sheet.letter(x), b=sheet.letter(level.end))
    result = Equation(
        Var(sheet.convention.moment_symbol, tag, value), value, unit=sheet.moment_unit
    )
    if value > 0:
        return say("The greatest sagging moment is {result}, {where}.", result=result, where=where)
    return say("The greatest hogging moment is {result}, {where}.", result=result, where=where)


def greatest_step(sheet: Sheet, lines_for: Callable[[Var, Num], Iterable[Block]] | None) -> Step:
    """The greatest sagging and hogging moments. `lines_for` works out a peak that is unknown."""
    lines = list(_peak_lines(sheet, lines_for)) if lines_for else []
    lines += (_greatest(sheet, *entry) for entry in sheet.greatest_moments.items())
    if not sheet.greatest_moments:
        lines = [say("The bending moment is zero throughout.")]
    return Step("Greatest bending moment", lines, ["peaks"])
