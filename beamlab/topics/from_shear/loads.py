"""The step that reads the loads and reactions from a shear diagram's jumps and slopes."""

from collections.abc import Iterator
from itertools import pairwise

from beamlab.document.blocks import Block, Equation, Figure, Result, Step, phrase, say
from beamlab.maths.expression import Expr, Var, num, over, product, put_in
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.figures.sketch import Contents, Height, Patch, Sketch
from beamlab.solver.keypoints import KeyPoint
from beamlab.topics.from_shear.solver import Run, runs_of
from beamlab.working.context import Sheet
from beamlab.working.loads.sketches import span

# By whether there is a support, and whether the force is upward.
_FORCES = {
    (True, True): "the reaction",
    (True, False): "a reaction that holds the beam down",
    (False, True): "an upward point load",
    (False, False): "a point load",
}
_MOST_FIGURES = 3


def _difference(first: Num, second: Num) -> Expr:
    return num(first) - put_in(second) if first else num(-second)


def _arrow(downward: Num) -> str:
    return "↓" if downward > 0 else "↑"


class Loads:
    """Reads a diagram from the left, and keeps a row of results for each thing that it finds."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.sign = sheet, sheet.convention.shear_sign
        self.runs, self.symbol = runs_of(sheet.analysis), sheet.convention.load_symbol
        self._results: list[Result] = []
        self._figures = 0

    def step(self) -> Step:
        """Each jump and each stretch in turn."""
        lines: list[Block] = []
        starts = {run.part.start: run for run in self.runs}
        for point in self.sheet.points:
            lines += self._jump(point)
            if point.x in starts:
                lines += self._spread(starts[point.x])
        return Step("Find the loads, from the left", lines, results=self._results)

    def intensity(self, run: Run, x: Num) -> Num:
        """The downward load at a place in a stretch."""
        return -self.sign * run.slope(x)

    def _fall(self, first: Num, last: Num) -> Expr:
        """The downward load that takes the shear from one value to another."""
        return _difference(first, last) if self.sign > 0 else _difference(last, first)

    def _jump(self, point: KeyPoint) -> Iterator[Block]:
        sheet, is_held = self.sheet, point.has("supports")
        left, right = sheet.analysis.shear.sides(point.x)
        if point is sheet.points[0]:
            left = ZERO
        if point is sheet.points[-1]:
            right = ZERO
        if left == right:
            if is_held:
                yield say(
                    "At {point} there is no jump, so its reaction is zero.", point=point.letter
                )
            return
        downward, (low, high) = (left - right) * self.sign, sorted((left, right))
        template = "At {point} it jumps up: {force}."
        if right < left:
            template = "At {point} it jumps down: {force}."
        yield say(template, point=point.letter, force=_FORCES[is_held, bool(downward < 0)])
        symbol, what = ("R", "Reaction at {point}") if is_held else ("W", "Load at {point}")
        name, unit = Var(symbol, point.letter, high - low), sheet.force_unit
        yield Equation(name, _difference(high, low), name.value, unit=unit, arrow=_arrow(downward))
        row = Equation(name, name.value, unit=unit, arrow=_arrow(downward))
        self._results.append(Result(phrase(what, point=point.letter), row))

    def _spread(self, run: Run) -> Iterator[Block]:
        sheet, part = self.sheet, run.part
        ends = {"start": sheet.letter(part.start), "end": sheet.letter(part.end)}
        if len(part.poly) < 2:
            yield say("From {start} to {end} it is level: no load.", **ends)
            return
        if run.needs_middle:
            yield from self._by_halves(run, ends)
        elif run.is_curved:
            yield from self._triangle(run, ends)
        else:
            yield say(
                "From {start} to {end} it slopes: a uniform load, as large as the slope.", **ends
            )
            (low, high), downward = sorted((part.first, part.last)), self.intensity(run, part.start)
            name = Var(self.symbol, "".join(ends.values()), abs(downward))
            sum_, unit = over(_difference(high, low), part.end - part.start), sheet.intensity_unit
            yield Equation(name, sum_, name.value, unit=unit, arrow=_arrow(downward))
            row = Equation(name, name.value, unit=unit, arrow=_arrow(downward))
            self._results.append(Result(phrase("Load from {start} to {end}", **ends), row))
        for point in sheet.points:
            if part.start < point.x < part.end:
                yield from self._inside(run, point)

    def _end_name(self, run: Run, x: Num) -> Var:
        """The load at one end of a parabola, marked with its side if it changes there."""
        value, mark = self.intensity(run, x), ""
        beside = [other for other in self.runs if x in (other.part.start, other.part.end)]
        if any(other.is_curved and self.intensity(other, x) != value for other in beside):
            mark = "+" if x == run.part.start else "−"
        return Var(self.symbol, self.sheet.letter(x), value, mark)

    def _end_line(self, run: Run, x: Num, sum_: Expr) -> Equation:
        name, unit = self._end_name(run, x), self.sheet.intensity_unit
        note = "negative, so upward" if name.value < 0 else ""
        what = phrase("Varying load at {point}", point=name.below)
        self._results.append(Result(what, Equation(name, name.value, unit=unit), note))
        return Equation(name, sum_, name.value, unit=unit, note=note)

    def _figure(self, run: Run, cuts: list[Num], caption: str) -> Iterator[Figure]:
        self._figures += 1
        if self._figures > _MOST_FIGURES:
            return
        start, end = cuts[0], cuts[-1]

        def contents() -> Contents:
            tops = [(x, self.intensity(run, x)) for x in (start, end)]
            labels = [
                Height(x, w, f"{self.symbol} at {self.sheet.letter(x)}") for x, w in tops if w
            ]
            patches = [Patch([(start, ZERO), *tops, (end, ZERO)], labels)]
            for x in cuts[1:-1]:
                patches.append(Patch([(x, ZERO), (x, self.intensity(run, x))], is_imagined=True))
            spans = [span(self.sheet, low, high) for low, high in pairwise(cuts)]
            return Contents(patches=patches, spans=spans)

        yield Figure(Sketch(self.sheet.analysis, start, end, contents), caption)

    def _triangle(self, run: Run, ends: dict[str, str]) -> Iterator[Block]:
        part, width = run.part, run.part.end - run.part.start
        level, deep = part.start, part.end
        if run.slope(part.start):
            level, deep = deep, level
        yield say(
            "From {start} to {end} it is a parabola, level at {level}: a triangular load that is "
            "zero at {level}. The triangle's area is the change in the shear.",
            level=self.sheet.letter(level),
            **ends,
        )
        yield from self._figure(run, [part.start, part.end], "The triangular load.")
        name, fall = self._end_name(run, deep), self._fall(part.first, part.last)
        yield Equation(product(over(1, 2), product(width, name)), fall)
        yield self._end_line(run, deep, num(name.value))

    def _by_halves(self, run: Run, ends: dict[str, str]) -> Iterator[Block]:
        sheet, part, unit = self.sheet, run.part, self.sheet.intensity_unit
        half = (part.end - part.start) / 2
        yield say(
            "From {start} to {end} it is a parabola: a load that varies evenly. The mean load on "
            "each half is its change of shear over its length.",
            **ends,
        )
        yield Equation(over(2 * half, 2), half, unit=sheet.length_unit, note="each half")
        yield from self._figure(run, [part.start, run.centre, part.end], "The load, in two halves.")
        means = [self.intensity(run, run.centre + way * half / 2) for way in (-1, 1)]
        shears = pairwise((part.first, run.middle, part.last))
        for number, mean, pair in zip("12", means, shears, strict=True):
            name = Var(self.symbol, "".join(ends.values()) + number, mean)
            yield Equation(name, over(self._fall(*pair), half), mean, unit=unit)
        yield say("Each mean is the load at the middle of its half. Carry on to the two ends:")
        for x, (near, far) in ((part.start, means), (part.end, means[::-1])):
            yield self._end_line(run, x, near + product(over(1, 2), _difference(near, far)))

    def load_line(self, run: Run, x: Num, name: Var) -> Equation:
        """The load part of the way along a parabola."""
        part = run.part
        first, last = (self.intensity(run, end) for end in (part.start, part.end))
        share = over(self.sheet.gap(x, part.start), part.end - part.start)
        sum_ = first + product(_difference(last, first), share)
        return Equation(name, sum_, name.value, unit=self.sheet.intensity_unit)

    def _inside(self, run: Run, point: KeyPoint) -> Iterator[Block]:
        """The shear at a point that is not a corner of the diagram."""
        sheet, part = self.sheet, run.part
        first, here = self.intensity(run, part.start), self.intensity(run, point.x)
        yield say("The load up to {point} gives the shear there:", point=point.letter)
        load = product(first, point.x - part.start)
        if run.is_curved:
            yield self.load_line(run, point.x, Var(self.symbol, point.letter, here))
            load = product(over(1, 2), num(first) + here, point.x - part.start)
        name = Var(sheet.convention.shear_symbol, point.letter, sheet.analysis.shear.at(point.x))
        sum_ = part.first - load if self.sign > 0 else part.first + load
        yield Equation(name, sum_, name.value, unit=sheet.force_unit)
