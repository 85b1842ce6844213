"""Macaulay's method: one expression in brackets for the whole beam."""

from collections.abc import Iterator

from beamlab.document.blocks import Block, Equation, Figure, Step, paragraph, phrase, say
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import (
    Applied,
    Expr,
    Integral,
    Macaulay,
    Var,
    directed,
    marked,
    num,
    polynomial,
    product,
    total,
)
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.figures.sketch import Contents, Patch, Sketch, Span
from beamlab.solver.piecewise import Piecewise
from beamlab.solver.quantities import Quantity
from beamlab.working.context import Sheet
from beamlab.working.diagrams.crossings import in_x
from beamlab.working.diagrams.cut import bending_law
from beamlab.working.diagrams.walks import sides_note, turning_lines
from beamlab.working.loads import singularity as singular
from beamlab.working.loads import sketches
from beamlab.working.loads.loading import Loading, on_part
from beamlab.working.loads.spreads import Spread

_MOMENT, _SHEAR = 0, -1  # how many times the moment is integrated
_TITLE = "Write one expression for the bending moment"
# By the power of the term.
_SPREAD_TERMS = {
    2: "A uniform load's resultant is its height times the loaded length, and its arm is half "
    "that length: hence the length squared, over two.",
    3: "The part of a load that varies evenly is a triangle, whose arm is a third of the loaded "
    "length: hence its rate of change times the length cubed, over six.",
}


class Brackets:
    """The moment and the shear of a whole beam as Macaulay's expressions."""

    def __init__(self, sheet: Sheet, loading: Loading | None = None) -> None:
        self.sheet, self.loading = sheet, loading or Loading(sheet)
        self.terms = singular.moment_terms(sheet, self.loading)
        self.curves = [spread for spread in self.loading.spreads if spread.is_fitted]
        # Any place would do to stand for x, but an integral is smooth only past its load.
        beam = sheet.beam
        self.x = Var("x", value=beam.length if self.curves else beam.length * 9972 / 9973)
        self.part = sheet.outward.behind
        self.signs = {_MOMENT: 1, _SHEAR: sheet.outward.way * sheet.convention.shear_sign}

    def _signed(self, order: int) -> tuple[list[singular.Term], int]:
        """The terms of the moment or the shear, and the curves' sign."""
        sign = self.signs[order]
        terms = [term.integrated(order) for term in self.terms if term.power + order >= 0]
        return [term._replace(size=term.size * sign) for term in terms], sign

    def expression(self, symbol: str, curve: Piecewise, order: int) -> Equation:
        """M(x), or with order -1 the shear."""
        sheet, x, (terms, sign) = self.sheet, self.x, self._signed(order)
        written = [marked(term.written(x, brackets=True), term.part) for term in terms]
        for spread in self.curves:
            t = sheet.spare("t")
            height = spread.formula(sheet.distance(t))
            ends = sorted(map(sheet.distance, (spread.start, spread.end)))
            integral = Integral(product(height, Macaulay(x - t) ** (order + 1)), t, *ends)
            written.append(directed(-sign, integral))
        value = curve.at(sheet.distance(x.value))
        return Equation(Applied(Var(symbol, value=value), x), total(written))

    def _stopping_short(self) -> list[Spread]:
        far_end = self.sheet.far_end.x
        spreads = self.loading.spreads
        return [s for s in spreads if far_end not in (s.start, s.end) and not s.is_fitted]

    def moment_step(self) -> Step:
        """The expression for the moment, and how to read it."""
        sheet = self.sheet
        moment = self.expression(sheet.convention.moment_symbol, sheet.analysis.moment, _MOMENT)
        is_one_stretch = len(sheet.points) == 2
        if is_one_stretch and sheet.has_said("equation for", "moment") and not self.curves:
            return self._restated(moment)
        cut = "Take the moment of all that lies between there and a cut in the last stretch."
        if is_one_stretch:
            cut = "Take the moment of all that lies between there and a cut."
        bracket = say(
            "A bracket {bracket} counts as zero while what is inside it is negative, so each load "
            "switches on as the cut passes it.",
            bracket=Macaulay(self.x - sheet.spare("a")),
        )
        why = paragraph(
            say("From here on, measure {x} from {datum}.", x=self.x, datum=sheet.datum.letter),
            cut,
            bool(self.curves or any(term.start for term in self.terms)) and bracket,
            bool(self._stopping_short())
            and "A spread load that stops short is carried on to the end of the beam, and "
            "cancelled from where it stops by an equal and opposite one.",
        )
        lines = [*self._figure(), why, *self._varying_loads(), *self._spread_terms()]
        return Step(_TITLE, [*lines, bending_law(self.part), moment], ["beam"])

    def _restated(self, moment: Equation) -> Step:
        """The equation that the beam's one cut gave, in the form in which it is integrated."""
        name, terms = moment.sides
        found = polynomial(in_x(self.sheet, self.sheet.analysis.moment, ZERO), self.x)
        why = say("The one cut holds all along the beam: {found}.", found=Equation(name, found))
        lines: list[Block] = [why]
        if str(terms) != str(found):
            lines += [say("The same, in a form that is easy to integrate:"), moment]
        return Step(_TITLE, lines, ["beam"])

    def _spread_terms(self) -> Iterator[Block]:
        """Why the terms of the spread loads have the form that they do."""
        powers = {term.power for term in self.terms}
        sentences = [say(text) for power, text in _SPREAD_TERMS.items() if power in powers]
        if sentences:
            yield paragraph(*sentences)

    def _varying_loads(self) -> Iterator[Block]:
        """Each varying load in powers of the distance from its start, whose sizes the terms use."""
        sheet, x = self.sheet, self.x
        varying = [s for s in self.loading.spreads if not s.is_uniform and not s.is_fitted]
        if varying:
            yield say("Write each varying load in terms of the distance from where it starts:")
        for spread in varying:
            near, far, shape = singular.from_datum(sheet, spread)
            tag = sheet.letter(spread.start) + sheet.letter(spread.end)
            name = Var(sheet.convention.load_symbol, tag, poly.evaluate(shape, x.value - near))
            sides = [Applied(name, x), self._height(spread, near), self._in_powers(near, shape)]
            yield Equation(*sides)
            if spread.curve and far != sheet.beam.length:
                beyond = self._in_powers(far, poly.shifted(shape, far - near))
                yield Equation(*sides[:2], beyond, note="the same, from where it stops")

    def _height(self, spread: Spread, near: Num) -> Expr:
        if not spread.curve:
            return spread.height(self.x - near, self.sheet.outward)
        return spread.formula(self.sheet.distance(self.x))

    def _in_powers(self, start: Num, shape: poly.Poly) -> Expr:
        terms = singular.load_terms(start, shape, -1)
        return total(term.integrated(-2).written(self.x, brackets=False) for term in terms)

    def _figure(self) -> Iterator[Figure]:
        sheet = self.sheet
        if len(self.terms) > sketches.MOST_ARROWS:
            return
        before, last = sheet.outward.ordered(sheet.points)[-2:]
        cut = (2 * last.x + before.x) / 3
        start, end = sketches.ends_of_part(sheet, cut, self.part)
        sketch = Sketch(
            sheet.analysis, start, end, lambda: self._contents(cut), cut=cut, level=True
        )
        caption = "The beam up to the cut."
        if self._stopping_short():
            caption = (
                "The beam up to a cut, with each load that stops short carried on and cancelled."
            )
        yield Figure(sketch, caption)

    def _contents(self, cut: Num) -> Contents:
        sheet, loading, part = self.sheet, self.loading, self.part
        forces = [sketches.pushed(sheet, p) for p in on_part(loading.forces, cut, "left", part)]
        couples = on_part(loading.couples, cut, "left", part)
        forces += [sketches.pushed(sheet, couple, is_couple=True) for couple in couples]
        patches = [
            p for each in loading.stretches(cut, part) for p in sketches.patches(sheet, *each)
        ]
        for spread in self._stopping_short():
            _, stop = spread.edges(sheet.outward)
            if not spread.curve:
                top = [(x, spread.intensity(x)) for x in (stop, cut)]
                for way in (1, -1):
                    corners = [(stop, ZERO), *((x, way * h) for x, h in top), (cut, ZERO)]
                    patches.append(Patch(corners, is_imagined=True))
        starts = dict.fromkeys([ZERO, *(term.start for term in self.terms)])
        spans = [Span(sheet.distance(start), cut, str(self.x - start)) for start in starts]
        return Contents(
            [a for force in forces for a in sketches.sized(sheet, force)], patches, spans
        )

    def value(self, name: Expr, order: int, x: Num, side: str) -> Equation:
        """The expression with one place put in."""
        sheet, (terms, sign) = self.sheet, self._signed(order)
        distance, is_beyond = sheet.distance(x), side == sheet.outward.ahead
        is_plain = sheet.letter(x) or x in sheet.asked
        working = total(
            marked(
                term.at(distance) if is_plain else term.written(num(distance), brackets=False),
                term.part,
            )
            for term in terms
            if term.start < distance or (is_beyond and term.start == distance)
        )
        for spread in self.curves:
            near, far = sorted(map(sheet.distance, (spread.start, spread.end)))
            if near < distance:
                limits = num(distance), num(min(far, distance))
                term = singular.curve_term(sheet, spread, *limits, order + 1)
                working += directed(sign, term)
        curve, unit = sheet.analysis.moment, sheet.moment_unit
        if order == _SHEAR:
            curve, unit = sheet.analysis.shear, sheet.force_unit
        note = phrase("{x} = {distance}", x=self.x, distance=sheet.length(distance))
        return Equation(name, working, curve.at(x, side), unit=unit, note=note)

    def values(self, symbol: str, curve: Piecewise, order: int) -> list[Block]:
        """The values at every key point, on both sides of a jump."""
        sheet = self.sheet
        lines: list[Block] = []
        for point in sheet.outward.ordered(sheet.points):
            for side in sheet.outward.sides(curve, point.x):
                name = sheet.value_name(symbol, curve, point.x, side)
                lines.append(self.value(name, order, point.x, side))
        return lines

    def _shear_lines(self) -> list[Block]:
        sheet = self.sheet
        if not sheet.is_new("shear in brackets"):
            return []
        rule = "The shear is the slope of the moment, so differentiate each bracket as a whole."
        if self.signs[_SHEAR] < 0:
            rule = "The shear is minus the moment's slope, so differentiate each bracket whole."
        has_steps = any(term.start and term.power == 1 for term in self.terms)
        why = paragraph(rule, has_steps and "A bracket to the power 0 is 1 once it is switched on.")
        return [why, self.expression(sheet.convention.shear_symbol, sheet.analysis.shear, _SHEAR)]

    def shear_step(self) -> Step:
        """The expression for the shear, and its value at each key point."""
        sheet = self.sheet
        values = self.values(sheet.convention.shear_symbol, sheet.analysis.shear, _SHEAR)
        why = paragraph(
            "Put in each key point, leaving out the brackets that are off.", sides_note(values)
        )
        lines = [*self._shear_lines(), why, *values, *turning_lines(sheet, self.loading)]
        return Step("Shear force", lines, ["shear"])

    def key_moments_step(self) -> Step:
        """The moment at each key point."""
        values = self.values(
            self.sheet.convention.moment_symbol, self.sheet.analysis.moment, _MOMENT
        )
        why = paragraph(
            "Put each key point into the expression for the moment.", sides_note(values)
        )
        return Step("Bending moment", [why, *values], ["moment"])

    def peak_lines(self, name: Var, x: Num) -> list[Block]:
        """The moment at a zero of shear."""
        why = say("Where the shear is zero, {place}:", place=self.sheet.place(x))
        return [why, self.value(name, _MOMENT, x, "right")]

    def value_lines(self, wanted: Quantity) -> list[Block]:
        """The shear or the moment at a place that was asked for."""
        if wanted.kind == "shear":
            return [*self._shear_lines(), self.value(wanted.name, _SHEAR, wanted.x, wanted.side)]
        return [self.value(wanted.name, _MOMENT, wanted.x, wanted.side)]
