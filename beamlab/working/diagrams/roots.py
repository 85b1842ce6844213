"""Solves a polynomial for a distance, as one would by hand."""

from collections.abc import Iterator

from beamlab.document.blocks import Block, Equation, phrase, say
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import (
    Applied,
    Expr,
    Root,
    Var,
    over,
    polynomial,
    product,
    put_in,
    total,
)
from beamlab.maths.numbers import ZERO, Num, in_letters
from beamlab.maths.polynomial import Poly
from beamlab.maths.roots import quadratic_roots
from beamlab.working.context import Sheet


def solve_for(
    sheet: Sheet, shape: Poly, s: Var, width: Num, stretch: str, start: Num = ZERO
) -> Iterator[Block]:
    """Lines that find the root `s` between `start` and `width`, and reject any other."""
    has_letters = bool(sheet.beam.reader.symbols)
    return root_lines(shape, s, (start, width), stretch, sheet.length_unit, has_letters)


def root_lines(
    shape: Poly, s: Var, ends: tuple[Num, Num], stretch: str, unit: str, has_letters: bool
) -> Iterator[Block]:
    """The same for any structure."""
    if not shape[0]:
        while not shape[0]:
            shape = shape[1:]
        yield say("The root at zero is not the one wanted. Divide by {s}:", s=s)
        yield Equation(polynomial(shape, s), 0)
    if shape[-1] < 0:
        shape = poly.scale(shape, -1)
    if len(shape) > 3:
        yield from _by_trial(s, stretch, unit)
    elif len(shape) == 3 and shape[1]:
        yield from _quadratic(shape, s, ends, stretch, unit)
    else:
        working, note = over(-shape[0], shape[-1]), ""
        if len(shape) == 3:
            working = Root(working)
            note = phrase("the negative root is outside {stretch}", stretch=stretch)
        # In letters the division would only be a fraction over a fraction.
        yield Equation(s, s.value if has_letters else working, s.value, unit=unit, note=note)


def _by_trial(s: Var, stretch: str, unit: str) -> Iterator[Block]:
    template = "By trial or with a calculator's solver, its root within {stretch} is:"
    if in_letters(s.value):
        template = "Its root within {stretch} is:"
    yield say(template, stretch=stretch)
    line = Equation(s, s.value, unit=unit)
    yield line
    if any(map(_is_unsolved, line.sides[-1].leaves())):
        yield say(
            "It has no closed form, so root(…) stands for the {z} between 0 and 1 at which the "
            "bracket is zero.",
            z=Var("z"),
        )


def _is_unsolved(leaf: Expr) -> bool:
    return isinstance(leaf, Applied)


def _quadratic(
    shape: Poly, s: Var, ends: tuple[Num, Num], stretch: str, unit: str
) -> Iterator[Block]:
    c, b, a = shape
    low, high = quadratic_roots(shape)
    root = Root(put_in(b) ** 2 - product(4, a, c))
    signed: Expr = root
    other = low
    if abs(float(low) - float(s.value)) < abs(float(high) - float(s.value)):
        signed, other = -root, high
    tidy = Equation(polynomial(shape, s, rising=False), 0)
    yield say("Use the quadratic formula on {equation}:", equation=tidy)
    yield Equation(s, over(total([-b, signed]), product(2, a)), s.value, unit=unit)
    template = "rejected: it lies outside {stretch}"
    if ends[0] < other < ends[1]:
        template = "also within {stretch}"
    elif other in ends:
        template = "an end of {stretch}, where the value is known to be zero"
    formula, note = over(total([-b, -signed]), product(2, a)), phrase(template, stretch=stretch)
    yield Equation(Var(s.base, s.below, other), formula, other, unit=unit, note=note)
