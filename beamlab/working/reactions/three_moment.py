"""Continuous beams by the three-moment equation."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from beamlab.document.blocks import (
    Block,
    Cell,
    Equation,
    Figure,
    Grid,
    Step,
    paragraph,
    phrase,
    say,
)
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Expr, Var, over, product, total
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.solver.figures.bending import Diagram, Loaded
from beamlab.solver.piecewise import Piecewise, piece
from beamlab.working.bending.acting import Acting, Point, loads_on
from beamlab.working.bending.flexure import Flexure
from beamlab.working.bending.places import bends_symmetrically, free_letter, general, heading_from
from beamlab.working.bending.released import bending_indices
from beamlab.working.bending.simultaneous import Row, gathered, solve, solved
from beamlab.working.bending.worked import Worked, number, summed
from beamlab.working.context import Sheet, sense_of_moment
from beamlab.working.loads.spreads import Spread
from beamlab.working.reactions import spans as rows_of_spans
from beamlab.working.reactions.plan import Plan
from beamlab.working.reactions.spans import Span
from beamlab.working.reactions.strips import strip_integral


class _Load(NamedTuple):
    """A load W on a span L, at a from the far end, or spread from a to b."""

    W: Worked
    L: Worked
    a: Worked
    b: Worked


_TERMS: Mapping[str, Callable[[_Load], Worked]] = {
    "point": lambda s: s.W * s.a * (s.L**2 - s.a**2) / s.L,
    "couple": lambda s: s.W * (s.L**2 - 3 * s.a**2) / s.L,
    "uniform": lambda s: s.W * s.L**3 / 4,
    "patch": lambda s: s.W * (s.b**2 - s.a**2) * (2 * s.L**2 - s.a**2 - s.b**2) / (4 * s.L),
    "near": lambda s: 8 * s.W * s.L**3 / 60,
    "far": lambda s: 7 * s.W * s.L**3 / 60,
}
_LOADS = {
    "point": "a point load, {a} from the far end",
    "couple": "a couple, {a} from the far end: clockwise for a right-hand end",
    "uniform": "a uniform load on the whole span",
    "patch": "a uniform load from {a} to {b} from the far end",
    "near": "a triangular load, greatest at this end",
    "far": "a triangular load, greatest at the far end",
}


def objection_to_three_moment(sheet: Sheet) -> str | None:
    """Why the equation does not hold for a beam."""
    for support in sheet.beam.supports:
        if support.TYPE == "fixed" and support.at not in (0, sheet.beam.length):
            template = "It is built in at {point}, which is not an end."
            return phrase(template, point=sheet.letter(support.at))
    return rows_of_spans.objection_to_spans(sheet)


def three_moment_plan(sheet: Sheet) -> Plan:
    """The load terms, the equations and the reactions."""
    method = _ThreeMoment(sheet)
    return Plan([method.load_terms, method.equations, method.reactions], bending_indices(sheet))


class _Terms:
    """6Ax̄/L for one end of a span, load by load. It notes which formulas it has used."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.used = sheet, dict[str, None]()
        self.lines: list[Block] = []

    def _formula(self, kind: str, size: Worked, span: Span, a: Num = ZERO, b: Num = ZERO) -> Worked:
        self.used[kind] = None
        return _TERMS[kind](_Load(size, span.length, number(a), number(b)))

    def of(self, span: Span, loads: Acting, *, at_right: bool) -> Worked:
        far, way = (span.start, 1) if at_right else (span.end, -1)
        terms = [self._formula("point", size, span, abs(at - far)) for at, size in loads.forces]
        for at, size in loads.couples:
            terms.append(self._formula("couple", size.scaled(way), span, abs(at - far)))
        for spread in loads.spreads:
            terms += self._spread(span, spread, far)
        return summed(terms)

    def _spread(self, span: Span, spread: Spread, far: Num) -> list[Worked]:
        a, b = sorted((abs(spread.start - far), abs(spread.end - far)))
        is_whole = b - a == span.length.value
        if spread.is_uniform:
            return [
                self._formula("uniform" if is_whole else "patch", number(spread.first), span, a, b)
            ]
        if spread.curve or not is_whole:
            return [self._integrated(span, spread, far)]
        heights = {
            "far": spread.intensity(far),
            "near": spread.intensity(span.start + span.end - far),
        }
        return [self._formula(kind, number(size), span) for kind, size in heights.items() if size]

    def _integrated(self, span: Span, spread: Spread, far: Num) -> Worked:
        """Each strip of the load is a point load."""
        self.used["point"] = None
        length, a = span.length, self.sheet.spare("s")
        effect = (ZERO, length.value**2, ZERO, -ONE)
        integral = strip_integral(spread, far, a, effect, product(a, length.shown**2 - a**2))
        if self.sheet.is_new("strips of load"):
            template = "Any other load is a row of point loads, at {a} from the far end."
            self.lines.append(say(template, a=a))
        self.lines.append(integral.line())
        return number(integral.value) / length

    def table(self) -> Iterator[Grid]:
        """The formulas that have been used."""
        sheet = self.sheet
        spread = general(sheet, sheet.convention.load_symbol, "q", "p", "w")
        sizes = {"point": general(sheet, "P", "F", "W", "Q"), "couple": general(sheet, "C", "K")}
        lengths = [general(sheet, *each) for each in (("L", "l"), ("a", "c", "α"), ("b", "e", "β"))]
        rows: list[list[Cell]] = [
            [
                say(_LOADS[kind], a=lengths[1].shown, b=lengths[2].shown),
                _TERMS[kind](_Load(sizes.get(kind, spread), *lengths)).shown,
            ]
            for kind in self.used
        ]
        if rows:
            yield Grid(["Load", "Its term"], rows)


class _ThreeMoment:
    """The moment at an inner support is that just left of it: a couple there is a span's load."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.loads, self.flexure = sheet, loads_on(sheet), Flexure(sheet)
        self.spans = rows_of_spans.spans_of(self.loads)
        self.supports = [self.spans[0].left, *(span.right for span in self.spans)]
        inner = {span.start for span in self.spans[1:]}
        self.couples = [couple for couple in self.loads.couples if couple.at in inner]
        self.is_symmetrical = bends_symmetrically(sheet) and not self.couples
        last = len(self.spans)
        self.twins = [min(k, last - k) if self.is_symmetrical else k for k in range(last + 1)]
        self.moments = [self._moment(support.at) for support in self.supports]
        self.joints = [
            k for k in sorted(set(self.twins)) if 0 < k < last or self.supports[k].TYPE == "fixed"
        ]
        self.symbol = free_letter(sheet, "T", "Z", "Φ")
        self.terms: dict[tuple[int, bool], Worked] = {}

    def _moment(self, x: Num) -> Var:
        mark = "−" if any(couple.at == x for couple in self.couples) else ""
        return Var(self.sheet.convention.moment_symbol, self.sheet.letter(x), above=mark)

    def _beside(self, joint: int) -> list[tuple[int, bool]]:
        """The spans at a support, each with whether that is its right-hand end."""
        sides = [(joint - 1, True), (joint, False)]
        return [(index, at_right) for index, at_right in sides if 0 <= index < len(self.spans)]

    def _couples_on(self, span: Span) -> list[Point]:
        return [couple for couple in self.couples if couple.at == span.start]

    def _free_moments(self) -> Piecewise:
        """For the figure: the moment less the straight line between each span's end moments."""
        moment, pieces = self.sheet.analysis.moment, []
        for span in self.spans:
            side = "left" if self._couples_on(span) else "right"
            first = moment.at(span.start, side)
            gradient = (moment.at(span.end, "left") - first) / span.length.value
            for part in moment.between(span.start, span.end):
                chord = poly.trimmed([-first - gradient * (part.start - span.start), -gradient])
                pieces.append(piece(part.start, part.end, poly.add(part.poly, chord)))
        return Piecewise(pieces, moment.noise)

    def load_terms(self) -> Step:
        sheet, terms, spans = self.sheet, _Terms(self.sheet), self.spans
        terms.lines += self.loads.heights(*(support.at for support in self.supports))
        for index, at_right in (side for joint in self.joints for side in self._beside(joint)):
            span, twin = spans[index], (len(spans) - 1 - index, not at_right)
            if self.is_symmetrical and twin in self.terms:
                worked, note = self.terms[twin], "by symmetry"
            else:
                loads = span.loads.plus(couples=self._couples_on(span))
                worked, note = terms.of(span, loads, at_right=at_right), ""
            name = Var(self.symbol, span.letters(at_right=at_right), worked.value)
            terms.lines.append(worked.line(name, note=note))
            self.terms[index, at_right] = worked.tidied()
        area, arm, length = Var("A"), Var("x", bar=True), general(sheet, "L", "l").shown
        why = say(
            "Take each span as simply supported. Its free moment diagram has an area {area}, with "
            "its centroid {arm} from the far end. The span's term at one end is {term}, and the "
            "first letter is the end that it is for.",
            area=area,
            arm=arm,
            term=Equation(Var(self.symbol), over(product(6, area, arm), length)),
        )
        start, end = spans[0].start, spans[-1].end
        diagram = Diagram("Free moments", sheet.moment_unit, self._free_moments)
        drawn, hinges = self.loads.within(start, end).as_loads, [span.start for span in spans[1:]]
        supports = rows_of_spans.simple_supports(spans)
        beam = Loaded(sheet.analysis, start, end, supports, drawn, hinges, diagram)
        figure = Figure(beam, "Each span simply supported, and its free moment diagram.")
        return Step(
            "Find each span's load terms", [why, figure, *terms.table(), *terms.lines], ["beam"]
        )

    def _law(self) -> Iterator[Block]:
        sheet, symbol = self.sheet, self.sheet.convention.moment_symbol
        first, middle, last = (Var(symbol, tag) for tag in "123")
        left, right = (Var(free_letter(sheet, "L", "l"), tag) for tag in ("12", "23"))
        loads = -Var(self.symbol, "21") - Var(self.symbol, "23")
        settles = any(getattr(support, "settlement", 0) for support in self.supports)
        if settles:
            sinks = [Var("Δ", tag) for tag in "123"]
            for other, length in ((sinks[0], left), (sinks[2], right)):
                loads += over(product(6, self.flexure.name, sinks[1] - other), length)
        yield say(
            "The beam has one slope over a support. For three supports in a row, 1, 2 and 3, with "
            "sagging positive, that gives:"
        )
        yield Equation(first * left + 2 * middle * (left + right) + last * right, loads)
        remarks = paragraph(
            settles and say("Here {sinks} is how far a support settles.", sinks=Var("Δ")),
            any(support.TYPE == "fixed" for support in self.supports)
            and "A built-in end acts as if there were a span of no length beyond it.",
            bool(self.couples) and "A couple at a support counts with the span on its right.",
            self.is_symmetrical and "By symmetry, only the left-hand half needs its equations.",
        )
        if remarks.parts:
            yield remarks
        yield from self.flexure.lines()
        if self.flexure.is_stepped:
            yield say("The factor multiplies a span's length on the left, and its term.")

    def _end_moments(self) -> Iterator[Block]:
        """The moment at an outer support that is free to turn, from what overhangs it."""
        for index, left in ((0, True), (len(self.spans), False)):
            if index not in self.joints and self.twins[index] == index:
                x, name = self.supports[index].at, self.moments[index]
                beyond = self.loads.part(x, heading_from(left=left).ahead, left=left)
                moment = beyond.sagging(x, left=left)
                name.value = moment.value
                note = "from what is beyond it" if moment.value else "a simple end"
                yield moment.line(name, unit=self.sheet.moment_unit, note=note)

    def _equation(self, joint: int) -> tuple[Equation, Row]:
        """One support's equation with the numbers put in, and the same with them gathered."""
        flexure, middle = self.flexure, self.moments[joint]
        coefficients: dict[Var, Num] = {}
        left, lengths, right, known = [], [], [], []
        for index, at_right in self._beside(joint):
            span, other = self.spans[index], index if at_right else index + 1
            length, far = flexure.softened(span.length, span.start), self.moments[self.twins[other]]
            lengths.append(length)
            if self.twins[other] in self.joints:
                coefficients[far] = coefficients.get(far, ZERO) + length.value
                left.append(product(far, length.shown))
            else:
                known.append(number(far.value) * length)
                left.append(known[-1].shown)
            own, others = (getattr(self.supports[k], "settlement", ZERO) for k in (joint, other))
            right.append(-flexure.softened(self.terms[index, at_right], span.start))
            if own != others:
                right.append(6 * flexure.stiffened(number(own) - number(others)) / span.length)
        both = summed(lengths)
        coefficients[middle] = coefficients.get(middle, ZERO) + 2 * both.value
        left.insert(min(joint, 1), product(2, middle, both.shown))
        note = phrase("at {point}", point=middle.below)
        in_order = {name: coefficients[name] for name in self.moments if name in coefficients}
        row = Row(in_order, (summed(right) - summed(known)).value)
        return Equation(total(left), summed(right).shown, note=note), row

    def _stated(self, name: Var, working: Expr) -> Equation:
        note = sense_of_moment(name.value)
        return Equation(name, working, name.value, unit=self.sheet.moment_unit, note=note)

    def equations(self) -> Step:
        lines = [*self._law(), *self._end_moments()]
        written, rows = zip(*map(self._equation, self.joints), strict=True)
        solve(rows)
        lines += (line for pair in zip(written, gathered(rows), strict=True) for line in pair)
        lines += solved(rows, self._stated)
        for name, twin in zip(self.moments, (self.moments[k] for k in self.twins), strict=True):
            if name is not twin:
                name.value = twin.value
                if twin.value:
                    lines.append(self._stated(name, twin))
        return Step("Write the three-moment equation at each support", lines, ["beam"])

    def reactions(self) -> Step:
        moments = [
            [
                summed([number(first.value), *(c.size for c in self._couples_on(span))]),
                number(last.value),
            ]
            for span, first, last in zip(self.spans, self.moments, self.moments[1:], strict=False)
        ]
        return rows_of_spans.reactions_step(self.sheet, self.spans, moments)
