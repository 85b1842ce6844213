"""Locating where a diagram crosses zero: at a jump, by similar triangles, or by a formula."""

from bisect import bisect_right
from collections.abc import Iterator

from beamlab.document.blocks import Block, Equation, Step, Words
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import (
    Applied,
    Quotient,
    Root,
    Var,
    num,
    over,
    polynomial,
    product,
    put_in,
    total,
    written,
)
from beamlab.maths.numbers import Num, in_letters
from beamlab.maths.polynomial import Poly
from beamlab.maths.roots import quadratic_roots
from beamlab.solver.keypoints import KeyPoint
from beamlab.solver.piecewise import Piecewise
from beamlab.working.context import Sheet
from beamlab.working.loads.loading import Loading


def neighbours(sheet: Sheet, x: Num) -> tuple[KeyPoint, KeyPoint]:
    """The key points on either side of a place between two of them, left then right."""
    index = bisect_right(sheet.points, x, key=lambda point: point.x)
    return sheet.points[index - 1], sheet.points[index]


def mirrored(shape: Poly, about: Num) -> Poly:
    """The polynomial q with q(s) = p(about - s)."""
    return tuple(-c if k % 2 else c for k, c in enumerate(poly.shifted(shape, about)))


def solve_for(sheet: Sheet, shape: Poly, s: Var, width: Num, stretch: str) -> Iterator[Block]:
    """Lines that find the root `s` of a polynomial, and say why any other root is rejected."""
    unit = sheet.length_unit
    if not shape[0]:
        while not shape[0]:
            shape = shape[1:]
        yield Words(
            "The root at ", Equation(Var(s.base, value=0), 0), " is known already. Divide it out:"
        )
        yield Equation(polynomial(shape, s), 0)
    if shape[-1] < 0:
        shape = poly.scale(shape, -1)
    if len(shape) == 2:
        yield Equation(s, over(-shape[0], shape[1]), s.value, unit=unit)
    elif len(shape) == 3 and not shape[1]:
        root = Root(over(-shape[0], shape[2]))
        yield Equation(s, root, s.value, unit=unit, note=f"the negative root is outside {stretch}")
    elif len(shape) == 3:
        yield from _quadratic(sheet, shape, s, width, stretch)
    else:
        how = (
            "Its root"
            if in_letters(s.value)
            else "By trial or with a calculator's solver, its root"
        )
        yield Words(f"{how} within {stretch} is:")
        yield Equation(s, s.value, unit=unit)
        if in_letters(s.value) and "root(" in str(s.value):
            yield Words(
                "It has no closed form, so root(…) stands for the ",
                Var("z"),
                " between 0 and 1 at which the bracket is zero.",
            )


def _quadratic(sheet: Sheet, shape: Poly, s: Var, width: Num, stretch: str) -> Iterator[Block]:
    c, b, a = shape
    low, high = quadratic_roots(shape)
    is_low = abs(float(low) - float(s.value)) < abs(float(high) - float(s.value))
    root = Root(put_in(b) ** 2 - product(4, a, c))
    yield Words(
        "Use the quadratic formula on ", Equation(polynomial(shape, s, rising=False), 0), ":"
    )
    formula = over(total([-b, -root if is_low else root]), product(2, a))
    yield Equation(s, formula, s.value, unit=sheet.length_unit)
    other = high if is_low else low
    if 0 < other < width:
        why = f"is also within {stretch}"
    elif other == width:
        why = f"is the far end of {stretch}, where the value is already known to be zero"
    else:
        why = f"is rejected: it lies outside {stretch}, where this equation does not hold"
    yield Words(
        "The other root, ",
        num(other),
        f"{' ' * bool(sheet.length_unit)}{sheet.length_unit}, {why}.",
    )


class _Crossings:
    """The lines that find each change of sign of the "shear" or the "moment"."""

    def __init__(self, sheet: Sheet, noun: str) -> None:
        self.sheet, self.noun, self.is_shear = sheet, noun, noun == "shear"
        self.curve: Piecewise = getattr(sheet.analysis, noun)
        self.symbol = sheet.convention.shear_symbol if self.is_shear else "M"
        self.unit = sheet.force_unit if self.is_shear else sheet.moment_unit

    def lines(self, changes: list[Num]) -> Iterator[Block]:
        """The lines for these crossings, in order from the datum."""
        sheet, last = self.sheet, None
        for x in changes[::-1] if sheet.from_right else changes:
            if sheet.letter(x):
                yield self._at_key_point(x)
                continue
            west, east = neighbours(sheet, x)
            near, far = (east, west) if sheet.from_right else (west, east)
            s, shape = sheet.spare("s", abs(x - near.x)), self.curve.poly_from(west.x)
            shape = mirrored(shape, east.x - west.x) if sheet.from_right else shape
            if sheet.analysis.fitted and len(shape) > 4:
                yield from self._by_trial(x, s, west, near)
            elif len(shape) == 2 and sheet.has_equations:
                yield from self._from_its_equation(x, west, east)
                continue
            elif len(shape) == 2:
                yield from self._by_triangles(s, shape, near, far)
            elif near is last:
                yield Equation(s, s.value, unit=sheet.length_unit, note="the next root")
            else:
                yield from self._on_a_curve(s, shape, west, east, near)
            last = near
            if near is not sheet.datum:
                place, note = Var("x", value=sheet.distance(x)), f"from {sheet.datum.letter}"
                working = num(sheet.distance(near.x)) + s.value
                yield Equation(place, working, place.value, unit=sheet.length_unit, note=note)

    def _amount(self, value: Num) -> str:
        return f"{written(value)} {self.unit}".strip()

    def _at_key_point(self, x: Num) -> Words:
        sheet, noun, stretches = self.sheet, self.noun, self.curve.signed_stretches
        letter, (left, right) = sheet.letter(x), self.curve.sides(x)
        if not right and any(start == x and not sign for start, _, sign in stretches):
            end = next(start for start, _, sign in stretches if start > x and sign)
            return Words(
                f"The {noun} is zero all the way from {letter} to "
                f"{sheet.place(end).removeprefix('at ')}, with opposite signs on the two sides. "
                f"That counts as one change of sign, at {letter}."
            )
        if left != right:
            before, after = map(self._amount, (right, left) if sheet.from_right else (left, right))
            return Words(
                f"At {letter} the {noun} jumps from {before} to {after}, so it changes sign there."
            )
        hinge = ", the hinge" if x in sheet.beam.hinges else ""
        return Words(f"The {noun} passes through zero exactly at {letter}{hinge}.")

    def _by_triangles(self, s: Var, shape: Poly, near: KeyPoint, far: KeyPoint) -> Iterator[Block]:
        width, unit = abs(far.x - near.x), self.sheet.length_unit
        first, last = shape[0], poly.evaluate(shape, width)
        line = (
            f"The {self.noun} {'falls' if first > 0 else 'rises'} in a straight line from "
            f"{self._amount(first)} at {near.letter} to {self._amount(last)} at {far.letter}. "
        )
        if self.sheet.beam.reader.symbols:
            # In letters the triangles give fractions of fractions.
            yield Words(line, "At ", s, f" from {near.letter}:")
            yield Equation(Applied(Var(self.symbol, value=0), s), polynomial(shape, s), 0)
            yield Equation(s, s.value)
            return
        first, last = abs(first), abs(last)
        yield Words(line, "By similar triangles, at ", s, f" from {near.letter}:")
        yield Equation(Quotient(s, num(first)), Quotient(width - s, num(last)))
        yield Equation(s, over(product(width, first), num(first) + last), s.value, unit=unit)

    def _from_its_equation(self, place: Num, west: KeyPoint, east: KeyPoint) -> Iterator[Block]:
        sheet, x = self.sheet, Var("x", value=self.sheet.distance(place))
        shape = in_x(sheet, self.curve, west.x)
        yield Words(f"Between {west.letter} and {east.letter}, set the {self.noun} to zero:")
        yield Equation(Applied(Var(self.symbol, value=0), x), polynomial(shape, x), 0)
        working = x.value if sheet.beam.reader.symbols else over(-shape[0], shape[1])
        note = f"from {sheet.datum.letter}"
        yield Equation(x, working, x.value, unit=sheet.length_unit, note=note)

    def _on_a_curve(
        self, s: Var, shape: Poly, west: KeyPoint, east: KeyPoint, near: KeyPoint
    ) -> Iterator[Block]:
        sheet, stretch, width = self.sheet, west.letter + east.letter, east.x - west.x
        law = {3: "a parabola", 4: "a cubic"}.get(len(shape), "a curve")
        load = sheet.analysis.load.poly_from(west.x)
        load = mirrored(load, width) if sheet.from_right else load
        cause = "the area under the load"
        if not self.is_shear:
            cause = f"the moments of the shear at {near.letter} and of the load"
        yield Words(
            f"Within {stretch} the {self.noun} is {law}. At ",
            s,
            f" from {near.letter} the load is ",
            polynomial(load, s),
            f" {sheet.intensity_unit}".rstrip(),
            f", and the {self.noun} is its value at {near.letter}, changed by {cause} up to there:",
        )
        yield Equation(Applied(Var(self.symbol, value=0), s), polynomial(shape, s), 0)
        yield from solve_for(sheet, shape, s, width, stretch)

    def _by_trial(self, x: Num, s: Var, west: KeyPoint, near: KeyPoint) -> Iterator[Block]:
        sheet, analysis, loading = self.sheet, self.sheet.analysis, Loading(self.sheet)
        spreads, shear = loading.spreads_over(west.x, x), analysis.upward_shear.at(west.x)
        if self.is_shear:
            terms = [num(shear), *(-spread.total(west.x, x) for spread in spreads)]
            terms = terms if sheet.convention.shear_sign > 0 else [-term for term in terms]
        else:
            terms = [num(analysis.moment.at(west.x)), product(shear, x - west.x)]
            terms += [t for each in spreads for _, t in loading.spread_moments(each, west.x, x, x)]
        yield Words(
            f"Under the curved load, carry the {self.noun} on from {west.letter}, and try places "
            "until it comes to zero:"
        )
        yield Equation(Var(*sheet.beam.name_at_cut(self.symbol), 0), total(terms), 0)
        yield Equation(s, s.value, unit=sheet.length_unit, note=f"from {near.letter}")


def in_x(sheet: Sheet, curve: Piecewise, start: Num) -> Poly:
    """A diagram just right of `start`, as a polynomial in the distance from the datum."""
    shape = poly.shifted(curve.poly_from(start), -start)
    return mirrored(shape, sheet.beam.length) if sheet.from_right else shape


def zero_shear_step(sheet: Sheet) -> Step:
    """Each place where the shear changes sign."""
    shear = sheet.analysis.shear
    lines: list[Block | str] = ["The bending moment has a peak wherever this happens."]
    lines += _Crossings(sheet, "shear").lines(shear.sign_changes)
    if not shear.sign_changes:
        lines = ["It never does, so the bending moment has no peak between key points."]
    return Step("Find where the shear changes sign", lines, ["zero-shear"])


def contraflexure_step(sheet: Sheet) -> Step:
    """Each place where the bending moment changes sign."""
    moment = sheet.analysis.moment
    lines: list[Block | str] = ["This is where the bending changes between sagging and hogging."]
    lines += _Crossings(sheet, "moment").lines(moment.sign_changes)
    if not moment.sign_changes:
        inner = moment.ordinates[1:-1]
        touch = next((o for o in inner if not o.side and not moment.sign_of(o.value)), None)
        lines = [
            f"The moment touches zero {sheet.place(touch.x)} but does not change sign, so there "
            "is none."
            if touch
            else "The moment never changes sign, so there is none."
        ]
    return Step("Contraflexure", lines, ["contraflexure"])


def zero_shear_lines(sheet: Sheet, x: Num) -> Iterator[Block]:
    """The lines that find one change of sign of the shear."""
    return _Crossings(sheet, "shear").lines([x])
