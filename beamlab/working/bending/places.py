"""Places on the beam as the working names and measures them, and letters that are free for use."""

from beamlab.document.blocks import phrase
from beamlab.maths.expression import Var
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.loads import PointAction
from beamlab.working.bending.worked import Worked, number
from beamlab.working.context import Sheet
from beamlab.working.heading import LEFTWARD, RIGHTWARD, Heading


def is_dimensioned(sheet: Sheet, x: Num) -> bool:
    """Whether the question gives a place, so that its distance from another needs no sum."""
    return bool(sheet.letter(x)) or x in sheet.asked or x in rigidity_steps(sheet)


def rigidity_steps(sheet: Sheet) -> list[Num]:
    """Where one stretch of EI gives way to the next."""
    return [stretch.end for stretch in sheet.beam.rigidity[:-1]]


def stops(sheet: Sheet) -> list[Num]:
    """In order, every place where the load, a support or EI changes."""
    return sorted({*(point.x for point in sheet.points), *rigidity_steps(sheet)})


def gap(sheet: Sheet, first: Num, second: Num) -> Worked:
    """The distance between two places. One that the working found is measured from the datum."""
    if first == second:
        return number(ZERO)
    if is_dimensioned(sheet, first) and is_dimensioned(sheet, second):
        return number(abs(first - second))
    for end, x in ((first, second), (second, first)):
        if end == sheet.far_end.x and sheet.has_said("from the other end", x):
            return number(abs(first - second))
    near, far = sorted((sheet.distance(first), sheet.distance(second)))
    return number(far) - number(near)


def run(sheet: Sheet, start: Num, end: Num) -> Worked:
    """The same, but negative if `end` is left of `start`."""
    length = gap(sheet, start, end)
    return length if start < end else -length


def heading_to(start: Num, end: Num) -> Heading:
    """The way from one place to another."""
    return heading_from(left=start < end)


def heading_from(*, left: bool) -> Heading:
    """The way along the beam from its left end, or else from its right."""
    return RIGHTWARD if left else LEFTWARD


def spot(sheet: Sheet, x: Num) -> str:
    """A place's letter, or else its distance from the datum."""
    return sheet.letter(x) or phrase("x = {distance}", distance=sheet.length(sheet.distance(x)))


def between(sheet: Sheet, start: Num, end: Num) -> str:
    """A stretch's name: "A to C"."""
    return phrase("{start} to {end}", start=spot(sheet, start), end=spot(sheet, end))


def free_letter(sheet: Sheet, *choices: str) -> str:
    """The first of some letters that stands for nothing else in this working."""
    convention = sheet.convention
    taken = {convention.shear_symbol, convention.moment_symbol, convention.axial_symbol}
    taken |= set(sheet.beam.reader.symbols)
    return next((letter for letter in choices if letter not in taken), choices[-1])


def general(sheet: Sheet, *choices: str) -> Worked:
    """Such a letter, to stand in a formula that is stated before its numbers are put in."""
    return Worked(Var(free_letter(sheet, *choices)), number(1).value)


def bends_symmetrically(sheet: Sheet) -> bool:
    """Whether the loads, the supports and EI are the same seen from either end."""
    beam = sheet.beam
    if not sheet.is_symmetrical or sheet.analysis.is_tapered:
        return False
    for stretch, twin in zip(beam.rigidity, reversed(beam.rigidity), strict=True):
        if stretch.value != twin.value or stretch.start + twin.end != beam.length:
            return False
    holds = [
        (
            [(r.kind, r.stiffness) for r in support.restraints() if r.kind != "horizontal"],
            getattr(support, "settlement", ZERO),
        )
        for support in sorted(beam.supports, key=lambda support: support.at)
    ]
    return holds == holds[::-1]


def loaded_points(sheet: Sheet) -> list[Num]:
    """Where a point load pushes across the beam."""
    actions = sheet.beam.actions
    return sorted({each.at for each in actions if isinstance(each, PointAction) and each.across})
