"""Locating where a diagram crosses zero: at a jump, by similar triangles, or by a formula."""

from bisect import bisect_right
from collections.abc import Iterator

from beamlab.model.maths import polynomial as poly
from beamlab.model.maths.numbers import Num, in_letters
from beamlab.model.maths.polynomial import Poly
from beamlab.model.maths.roots import quadratic_roots
from beamlab.model.maths.tree import (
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
from beamlab.solver.keypoints import KeyPoint
from beamlab.solver.piecewise import Piecewise
from beamlab.working.blocks import Block, Equation, Step, Words
from beamlab.working.sheet import Sheet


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
        why = f"is also within {stretch}: it is the other crossing"
    elif other == width:
        why = f"is the far end of {stretch}, where the value is already known to be zero"
    else:
        why = f"is rejected: it lies outside {stretch}, where this equation does not hold"
    yield Words(
        "The other root, ",
        num(other),
        f"{' ' * bool(sheet.length_unit)}{sheet.length_unit}, {why}.",
    )


def locate(
    sheet: Sheet, curve: Piecewise, x: Num, symbol: str, noun: str, unit: str
) -> Iterator[Block]:
    """The lines that find one change of sign."""

    def amount(value: Num) -> str:
        return f"{written(value)} {unit}".strip()

    if letter := sheet.letter(x):
        left, right = curve.at(x, "left"), curve.at(x, "right")
        flat = next((b for a, b, s in curve.signed_stretches if a == x and not s), None)
        if flat is not None:
            flat = next(a for a, _, s in curve.signed_stretches if a > x and s)
            yield Words(
                f"The {noun} is zero all the way from {letter} to "
                f"{sheet.place(flat).removeprefix('at ')}, with opposite signs on the two sides. "
                f"That counts as one change of sign, at {letter}."
            )
        elif left != right:
            yield Words(
                f"At {letter} the {noun} jumps from {amount(left)} to {amount(right)}, so it "
                "changes sign there."
            )
        else:
            hinge = ", the hinge" if x in sheet.beam.hinges else ""
            yield Words(f"The {noun} passes through zero exactly at {letter}{hinge}.")
        return
    west, east = neighbours(sheet, x)
    width, stretch = east.x - west.x, west.letter + east.letter
    near, far = (east, west) if sheet.from_right else (west, east)
    values = {west: curve.at(west.x, "right"), east: curve.at(east.x, "left")}
    s, shape = Var("s", value=abs(x - near.x)), curve.poly_from(west.x)
    shape = mirrored(shape, width) if sheet.from_right else shape
    if sheet.analysis.fitted and len(shape) > 4:
        yield Words(
            f"Within {stretch} the load is a curve, and no formula gives the place where the "
            f"{noun} is zero. By trial, its distance from {near.letter} is:"
        )
        yield Equation(s, s.value, unit=sheet.length_unit)
    elif len(shape) == 2:
        first, last = abs(values[near]), abs(values[far])
        yield Words(
            f"The {noun} {'falls' if values[near] > 0 else 'rises'} in a straight line from "
            f"{amount(values[near])} at {near.letter} to {amount(values[far])} at {far.letter}. "
            "By similar triangles, at ",
            s,
            f" from {near.letter}:",
        )
        yield Equation(Quotient(s, num(first)), Quotient(width - s, num(last)))
        yield Equation(
            s, over(product(width, first), num(first) + last), s.value, unit=sheet.length_unit
        )
    else:
        law = {3: "a parabola", 4: "a cubic"}.get(len(shape), "a curve")
        yield Words(
            f"Within {stretch} the {noun} is {law}. At ",
            s,
            f" from {near.letter}, it is its value at {near.letter} changed by the "
            + ("load on the length " if noun == "shear" else "shear and the load over the length "),
            s,
            ":",
        )
        yield Equation(Applied(Var(symbol, value=0), s), polynomial(shape, s), 0)
        yield from solve_for(sheet, shape, s, width, stretch)
    if near is not sheet.datum:
        place = Var("x", value=sheet.distance(x))
        working = num(sheet.distance(near.x)) + s.value
        yield Equation(
            place, working, place.value, unit=sheet.length_unit, note=f"from {sheet.datum.letter}"
        )


def zero_shear_step(sheet: Sheet) -> Step:
    """Each place where the shear changes sign."""
    shear, symbol = sheet.analysis.shear, sheet.convention.shear_symbol
    lines: list[Block | str] = ["The bending moment has a peak wherever this happens."]
    for x in shear.sign_changes:
        lines += locate(sheet, shear, x, symbol, "shear", sheet.force_unit)
    if not shear.sign_changes:
        lines = ["It never does, so the bending moment has no peak between key points."]
    return Step("Find where the shear changes sign", lines, ["zero-shear"])


def contraflexure_step(sheet: Sheet) -> Step:
    """Each place where the bending moment changes sign."""
    moment = sheet.analysis.moment
    lines: list[Block | str] = ["This is where the bending changes between sagging and hogging."]
    for x in moment.sign_changes:
        lines += locate(sheet, moment, x, "M", "moment", sheet.moment_unit)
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
