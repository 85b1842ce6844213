"""Locating where a diagram crosses zero: at a jump, by similar triangles, or by a formula."""

from collections.abc import Iterator

from beamlab.document.blocks import Block, Equation, Figure, Step, Words, paragraph, phrase, say
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import (
    Applied,
    Expr,
    Quotient,
    Var,
    num,
    over,
    polynomial,
    product,
    quantity,
)
from beamlab.maths.numbers import Num
from beamlab.maths.polynomial import Poly
from beamlab.solver.figures.details import SimilarTriangles
from beamlab.solver.piecewise import Piecewise
from beamlab.working.context import Sheet
from beamlab.working.diagrams.roots import solve_for
from beamlab.working.diagrams.stretches import Stretch, neighbours
from beamlab.working.heading import mirrored
from beamlab.working.loads.loading import Loading
from beamlab.working.loads.spreads import share_of

__all__ = [
    "contraflexure_step",
    "in_x",
    "mirrored",
    "neighbours",
    "solve_for",
    "zero_shear_lines",
    "zero_shear_step",
]

_MOST_FIGURES = 2


class _Crossings:
    """The lines that find each change of sign of the "shear" or the "moment"."""

    def __init__(self, sheet: Sheet, loading: Loading, diagram: str) -> None:
        self.sheet, self.loading, self.diagram = sheet, loading, diagram
        self.curve: Piecewise = getattr(sheet.analysis, diagram)
        self.symbol, self.unit = sheet.symbol(diagram), sheet.unit_of(diagram)
        self._figures = 0
        self._solved = ""  # the stretch whose equation was written last

    def lines(self, changes: list[Num]) -> Iterator[Block]:
        """The lines for these crossings, in order from the datum."""
        sheet = self.sheet
        for x in sheet.outward.ordered(changes):
            if sheet.letter(x):
                yield self._at_key_point(x)
            elif sheet.is_symmetrical and 2 * x == sheet.beam.length:
                yield say("By symmetry, the shear is zero at the middle:")
                yield self._position(x, share_of(num(sheet.beam.length), 1, 2))
            elif sheet.is_mirror_image(x) and sheet.beam.length - x in changes:
                yield say("By symmetry, the {diagram} is also zero at:", diagram=self.diagram)
                yield self._position(
                    x, sheet.beam.length - num(sheet.distance(sheet.beam.length - x))
                )
            else:
                yield from self._within(Stretch(sheet, self.loading, x), x)

    def _position(self, x: Num, working: Expr) -> Equation:
        sheet, name = self.sheet, self.sheet.crossing_name(self.diagram, x)
        note = phrase("from {datum}", datum=sheet.datum.letter)
        return Equation(name, working, name.value, unit=sheet.length_unit, note=note)

    def _within(self, stretch: Stretch, x: Num) -> Iterator[Block]:
        sheet, shape = self.sheet, stretch.shape(self.curve)
        is_in_x = sheet.has_equations and not stretch.is_fitted
        is_straight = len(shape) == 2 and not stretch.is_fitted and not sheet.beam.reader.symbols
        is_named = is_straight and (is_in_x or stretch.near is sheet.datum)
        s = Var("x", value=sheet.distance(x)) if is_in_x else stretch.variable(x)
        if is_named:
            s = sheet.crossing_name(self.diagram, x)
        if self._solved == stretch.name:
            if len(shape) > 3:
                yield Equation(s, s.value, unit=sheet.length_unit, note="the next root")
        elif is_in_x:
            yield from self._from_its_equation(stretch, s)
        elif is_straight:
            yield from self._by_triangles(stretch, s, shape)
        else:
            yield from self._on_a_curve(stretch, s, shape)
        self._solved = stretch.name
        if not is_named:
            yield self._position(x, num(sheet.distance(x) - s.value) + s.value)

    def _at_key_point(self, x: Num) -> Words:
        sheet, stretches = self.sheet, self.curve.signed_stretches
        slots = {"diagram": self.diagram, "point": sheet.letter(x)}
        left, right = self.curve.sides(x)
        if not right and any(start == x and not sign for start, _, sign in stretches):
            end = next(start for start, _, sign in stretches if start > x and sign)
            return say(
                "The {diagram} is zero all the way from {point} to {end}, with opposite signs on "
                "the two sides. That counts as one change of sign, at {point}.",
                end=sheet.letter(end) or sheet.place(end),
                **slots,
            )
        if left != right:
            before, after = sheet.outward.ordered((left, right))
            return say(
                "At {point} the {diagram} jumps from {before} to {after}, and so changes sign.",
                before=quantity(before, self.unit),
                after=quantity(after, self.unit),
                **slots,
            )
        if x in sheet.beam.hinges:
            return say("The {diagram} passes through zero exactly at {point}, the hinge.", **slots)
        return say("The {diagram} passes through zero exactly at {point}.", **slots)

    def _wants_figure(self) -> bool:
        self._figures += 1
        return self._figures <= _MOST_FIGURES

    def _by_triangles(self, stretch: Stretch, s: Var, shape: Poly) -> Iterator[Block]:
        sheet, width = self.sheet, stretch.width
        first, last = shape[0], poly.evaluate(shape, width)
        template = (
            "The {diagram} runs in a straight line from {first} at {near} to {last} at {far}."
        )
        ends = {"near": stretch.near.letter, "far": stretch.far.letter}
        heights = {"first": quantity(first, self.unit), "last": quantity(last, self.unit)}
        if self._wants_figure():
            letters = (stretch.west.letter, stretch.east.letter)
            west, east = sheet.outward.ordered((first, last))
            figure = SimilarTriangles(
                sheet.beam, self.diagram, letters, (west, east), width, s, sheet.from_right
            )
            caption = "The {diagram} from {near} to {far} makes two similar triangles."
            yield Figure(figure, phrase(caption, diagram=self.diagram, **ends))
        yield paragraph(
            say(template, diagram=self.diagram, **ends, **heights),
            say("It is zero at {s} from {near}. By similar triangles:", s=s, near=ends["near"]),
        )
        first, last = abs(first), abs(last)
        yield Equation(Quotient(s, num(first)), Quotient(width - s, num(last)))
        working = over(product(width, first), num(first) + last)
        yield Equation(s, working, s.value, unit=sheet.length_unit)

    def _from_its_equation(self, stretch: Stretch, x: Var) -> Iterator[Block]:
        sheet, shape = self.sheet, in_x(self.sheet, self.curve, stretch.west.x)
        template = "Within {stretch}, set the {diagram} to zero:"
        yield say(template, stretch=stretch.name, diagram=self.diagram)
        yield Equation(Applied(Var(self.symbol, value=0), x), polynomial(shape, x), 0)
        start, end = (sheet.distance(point.x) for point in (stretch.near, stretch.far))
        yield from solve_for(sheet, shape, x, end, stretch.name, start)

    def _on_a_curve(self, stretch: Stretch, s: Var, shape: Poly) -> Iterator[Block]:
        sheet, near = self.sheet, stretch.near.letter
        if self.diagram == "shear":
            template = "The shear there is its value at {near}, changed by the area under the load."
            if len(stretch.load_shape) > 1 and self._wants_figure():
                yield stretch.load_figure(s)
            lines, sides = list(stretch.load_lines(s)), stretch.force_sides(s)
        else:
            template = (
                "The moment there is its value at {near}, changed by the area under the shear."
            )
            lines = list(stretch.force_lines(s))
            sides = [Applied(Var(self.symbol, value=0), s), stretch.moment_working(stretch.area(s))]
            if not stretch.is_fitted:
                sides.append(polynomial(shape, s))
        where = "The {diagram} is zero within {stretch}, at {s} from {near}."
        yield paragraph(
            say(where, diagram=self.diagram, stretch=stretch.name, s=s, near=near),
            say(template, near=near),
        )
        yield from lines
        yield Equation(*sides, 0)
        if stretch.is_fitted:
            yield Equation(s, s.value, unit=sheet.length_unit, note="by trial")
        else:
            yield from solve_for(sheet, shape, s, stretch.width, stretch.name)


def in_x(sheet: Sheet, curve: Piecewise, start: Num) -> Poly:
    """A diagram just right of `start`, as a polynomial in the distance from the datum."""
    shape = poly.shifted(curve.poly_from(start), -start)
    return sheet.outward.seen(shape, sheet.beam.length)


def zero_shear_step(sheet: Sheet, loading: Loading) -> Step:
    """Each place where the shear changes sign."""
    changes = sheet.analysis.shear.sign_changes
    lines: list[Block] = [say("The bending moment has a peak wherever the shear changes sign.")]
    lines += _Crossings(sheet, loading, "shear").lines(changes)
    if not changes:
        lines = [say("The shear never changes sign, so the moment has no peak between key points.")]
    return Step("Find where the shear changes sign", lines, ["zero-shear"])


def contraflexure_step(sheet: Sheet, loading: Loading | None = None) -> Step:
    """Each place where the bending moment changes sign."""
    moment = sheet.analysis.moment
    if moment.sign_changes:
        lines: list[Block] = [say("Contraflexure is where sagging changes to hogging, or back.")]
        lines += _Crossings(sheet, loading or Loading(sheet), "moment").lines(moment.sign_changes)
        return Step("Contraflexure", lines, ["contraflexure"])
    why = say("The moment never changes sign, so there is no point of contraflexure.")
    inner = moment.ordinates[1:-1]
    if touch := next((o for o in inner if not o.side and not moment.sign_of(o.value)), None):
        template = (
            "The moment touches zero {place} but keeps its sign, so that is no contraflexure."
        )
        why = say(template, place=sheet.place(touch.x))
    return Step("Contraflexure", [why], ["contraflexure"])


def zero_shear_lines(sheet: Sheet, x: Num) -> Iterator[Block]:
    """The lines that find one change of sign of the shear."""
    return _Crossings(sheet, Loading(sheet), "shear").lines([x])
