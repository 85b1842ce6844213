"""Bending moments written stretch by stretch, and the integrals of their products over EI."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, Words, say
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Expr, Integral, Var, over, polynomial, product, times
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.maths.polynomial import Poly
from beamlab.solver.compatibility import over_rigidity, stretch_at
from beamlab.solver.piecewise import Piece, Piecewise, piece
from beamlab.working.bending.acting import Acting
from beamlab.working.bending.flexure import Flexure
from beamlab.working.bending.places import between, heading_from, rigidity_steps
from beamlab.working.bending.products import in_fractions, integrand, product_integral
from beamlab.working.bending.worked import Chain, Worked, clean_sum, is_reordering, number, summed
from beamlab.working.context import Sheet
from beamlab.working.heading import mirrored

# With more stretches than this, a moment's expressions are too many to be read.
_MOST_STRETCHES = 24


class Segment:
    """A stretch of the beam, with a variable that is measured from the `left` or the right end."""

    def __init__(self, sheet: Sheet, start: Num, end: Num, *, left: bool) -> None:
        self.sheet, self.start, self.end, self.left = sheet, start, end, left
        self.heading = heading_from(left=left)
        self.origin = self.heading.ordered((ZERO, sheet.beam.length))[0]
        self.low, self.high = sorted((self.reach(start), self.reach(end)))
        self.variable = variable_from(sheet, left=left)
        self.variable.value = (float(self.low) + float(self.high)) / 2

    def reach(self, x: Num) -> Num:
        """The variable's value at a place, and the other way about."""
        return abs(x - self.origin)

    def position(self, variable: Var) -> Expr:
        """The distance from the left end, for something measured as the variable is."""
        return self.origin + times(self.heading.way, variable)

    @property
    def label(self) -> str:
        """Its name: "A to C"."""
        return between(self.sheet, self.start, self.end)

    def in_variable(self, shape: Poly) -> Poly:
        """A polynomial in the distance from its start, as one in the variable."""
        if self.left:
            shape = poly.shifted(shape, -self.start)
        else:
            shape = mirrored(shape, self.sheet.beam.length - self.start)
        sizes = [c * self.high**power for power, c in enumerate(shape)]
        largest = max(sizes, key=abs, default=ZERO)
        kept = (clean_sum([size, largest, -largest]) for size in sizes)
        return poly.trimmed(size and c for size, c in zip(kept, shape, strict=True))

    def from_start(self, shape: Poly) -> Poly:
        """A polynomial in the variable, as one in the distance from its start."""
        return poly.shifted(shape, self.low) if self.left else mirrored(shape, self.high)


def variable_from(sheet: Sheet, *, left: bool) -> Var:
    """x if it is measured from the datum, and another letter if from the other end."""
    return Var("x") if left != sheet.from_right else sheet.spare("z")


def measuring(sheet: Sheet, segments: Iterable[Segment]) -> Iterator[Words]:
    """The sentence that says where each variable starts, the first time that it is used."""
    for left in dict.fromkeys(segment.left for segment in segments):
        if sheet.is_new("variable", left):
            end = heading_from(left=left).ordered(sheet.points)[0].letter
            name = variable_from(sheet, left=left)
            yield say("Measure {variable} from {end}.", variable=name, end=end)


class Moments:
    """A bending moment's `curve`, with all that is `acting` to cause it, under one `name`."""

    def __init__(self, name: Var, acting: Acting, curve: Piecewise) -> None:
        self.name, self.acting, self.curve, self.sheet = name, acting, curve, acting.sheet
        self._shapes: dict[tuple[Num, bool], Poly] = {}
        self._said: set[tuple[Num, Num, bool]] = set()

    @cached_property
    def places(self) -> list[Num]:
        """In order, the ends and every place where its expression changes."""
        return sorted({ZERO, self.sheet.beam.length, *self.acting.places})

    @cached_property
    def is_written(self) -> bool:
        """Whether it has a polynomial for each of a few stretches."""
        is_fitted = any(spread.is_fitted for spread in self.acting.spreads)
        return not is_fitted and len(self.places) <= _MOST_STRETCHES + 1

    @property
    def breaks(self) -> list[Num]:
        """The places at which an integral of it is split."""
        return self.places if self.is_written else []

    def is_zero(self, segment: Segment) -> bool:
        """Whether it is zero all along a segment."""
        if self.is_written:
            return not self.shape(segment)
        return not any(part.poly for part in self.curve.between(segment.start, segment.end))

    def shape(self, segment: Segment) -> Poly:
        """Its polynomial on a segment, in the segment's variable."""
        key = (segment.start, segment.left)
        if key not in self._shapes:
            self._shapes[key] = segment.in_variable(self.curve.poly_from(segment.start))
        return self._shapes[key]

    def lines(self, segments: Sequence[Segment]) -> Iterator[Block]:
        """Its expression on each of these, unless that has been given."""
        if not self.is_written:
            if self.sheet.is_new("unwritten moment"):
                yield say(
                    "{moment} has no short expression under this load, so its integrals are "
                    "worked numerically from its diagram.",
                    moment=self.name,
                )
            return
        runs: dict[tuple[int, bool], list[Segment]] = {}
        for segment in filter(self.shape, segments):
            index = bisect_right(self.places, segment.start)
            runs.setdefault((index, segment.left), []).append(segment)
        for (index, left), run in runs.items():
            start, end = self.places[index - 1], self.places[index]
            if (index, not left) in runs:
                # It is wanted from both ends, and each expression is given for its own part.
                start, end = run[0].start, run[-1].end
            if (start, end, left) not in self._said:
                self._said.add((start, end, left))
                yield self._line(run[0], between(self.sheet, start, end))

    def _line(self, segment: Segment, note: str) -> Equation:
        variable = segment.variable
        working = self.acting.moment_in(variable, segment.start, segment.end, left=segment.left)
        tidy = in_fractions(self.shape(segment), variable)
        if is_reordering(working, tidy):
            return Equation(self.name, tidy, note=note)
        return Equation(self.name, working, tidy, note=note)


def real_moments(acting: Acting) -> Moments:
    """The solved beam's own moment, from its loads and reactions."""
    sheet = acting.sheet
    name = Var(*sheet.beam.name_at_cut(sheet.convention.moment_symbol))
    return Moments(name, acting, sheet.analysis.moment)


def is_lighter_on_left(actings: Sequence[Acting], start: Num, end: Num) -> bool:
    """Whether a stretch's moments take fewer terms from the left end than from the right."""
    sheet, saved = actings[0].sheet, 0
    if sheet.is_cantilever:
        return bool(end <= sheet.beam.supports[0].at)
    for acting in actings:
        points = [point.at for point in (*acting.forces, *acting.couples)]
        saved += sum(at >= end for at in points) - sum(at <= start for at in points)
        saved += sum(spread.start >= end for spread in acting.spreads)
        saved -= sum(spread.end <= start for spread in acting.spreads)
    return saved > 0 or (saved == 0 and not sheet.from_right)


def turning_place(moments: Sequence[Moments]) -> Num:
    """The place up to which to measure from the left end, and beyond which from the right."""
    actings = [each.acting for each in moments if each.is_written]
    places = sorted({x for each in moments for x in each.breaks})
    for start, end in pairwise(places):
        if not is_lighter_on_left(actings, start, end):
            return start
    return moments[0].sheet.beam.length


def segments_of(moments: Sequence[Moments], turn: Num) -> list[Segment]:
    """The stretches on which none of these moments is zero, and EI and their expressions hold."""
    sheet = moments[0].sheet
    places = {ZERO, turn, sheet.beam.length, *rigidity_steps(sheet)}
    places.update(x for each in moments for x in each.breaks)
    found = [Segment(sheet, a, b, left=a < turn) for a, b in pairwise(sorted(places))]
    return [segment for segment in found if not any(m.is_zero(segment) for m in moments)]


class Part(NamedTuple):
    """One segment's integral: the sides of its line, its value, and its share of a sum over EI."""

    segment: Segment
    sides: list[Expr]
    value: Num
    share: Worked

    def line(self, *names: Expr) -> Equation:
        """It worked out."""
        return Equation(*names, *self.sides, self.value, note=self.segment.label)


def integral_of(flexure: Flexure, segment: Segment, first: Poly, second: Poly) -> Part:
    """The integral over EI of two polynomials in a segment's variable."""
    variable, low, high = segment.variable, segment.low, segment.high
    if stretch := flexure.taper_at(segment.start):
        body = over(
            integrand(first, second, variable),
            flexure.formula(stretch, segment.position(segment.variable)),
        )
        whole = piece(segment.start, segment.end, segment.from_start(first))
        value = _over_rigidity(flexure, segment, [whole], second)
        return Part(segment, [Integral(body, variable, low, high)], value, number(value))
    sides, value = product_integral(first, second, variable, low, high)
    return Part(segment, sides, value, flexure.softened(number(value), segment.start))


def moment_integral(flexure: Flexure, segment: Segment, moments: Moments, weight: Poly) -> Part:
    """The same for a moment and a polynomial, numerically if the moment has no expression."""
    if moments.is_written:
        return integral_of(flexure, segment, moments.shape(segment), weight)
    pieces = moments.curve.between(segment.start, segment.end)
    value, body = _over_rigidity(flexure, segment, pieces, weight), moments.name
    weighted: Expr = body
    if weight != (ONE,):
        weighted = product(body, polynomial(weight, segment.variable))
    share = number(value)
    if stretch := flexure.taper_at(segment.start):
        weighted = over(weighted, flexure.formula(stretch, segment.position(segment.variable)))
    else:
        value *= stretch_at(flexure.stretches, segment.start).value
        share = flexure.softened(number(value), segment.start)
    integral = Integral(weighted, segment.variable, segment.low, segment.high)
    return Part(segment, [integral], value, share)


def _over_rigidity(
    flexure: Flexure, segment: Segment, pieces: Iterable[Piece], weight: Poly
) -> Num:
    stretch, local = stretch_at(flexure.stretches, segment.start), segment.from_start(weight)
    return clean_sum(
        poly.area(poly.multiply(shape, poly.shifted(local, low - segment.start)), high - low)
        for part in pieces
        for low, high, shape in over_rigidity(part.poly, part.start, part.end, stretch)
    )


def products(flexure: Flexure, first: Moments, second: Moments, turn: Num) -> list[Part]:
    """The integrals of one moment times another over EI. The second must be written."""
    segments = segments_of([first, second], turn)
    return [moment_integral(flexure, each, first, second.shape(each)) for each in segments]


def added_up(parts: Sequence[Part], others: Sequence[Worked], lines: list[Block]) -> Chain:
    """The sum of some integrals and other terms. Unless it is just one, each goes on `lines`."""
    others = [term for term in others if term.value]
    if len(parts) == 1 and not others and parts[0].share.value == parts[0].value:
        return Chain(parts[0].sides, parts[0].value)
    lines += (part.line() for part in parts)
    return summed([*(part.share for part in parts), *others]).chain()
