"""What goes into the sketch of a free body. None of it is worked out until the sketch is drawn."""

from collections.abc import Iterator
from functools import partial

from beamlab.document.blocks import Figure, phrase
from beamlab.maths.expression import Var, quantity
from beamlab.maths.numbers import ZERO, Num, cos_sin, probe
from beamlab.model.loads import SpreadLoad
from beamlab.solver.figures.sketch import Arrow, Contents, Force, Height, Patch, Sketch, Span
from beamlab.working.context import Sheet
from beamlab.working.loads.loading import Loading, Push, on_part
from beamlab.working.loads.spreads import Spread, spread_of

# A sketch of more forces than this could not be read.
MOST_ARROWS = 12
_CURVE_POINTS = 24


def sized(sheet: Sheet, force: Force) -> Iterator[Arrow]:
    """A known force as an arrow for each of its parts."""
    at, part, name = force.at, force.part, force.name
    if force.down:
        yield Arrow(Force(at, force.down, part=part, name=name), sheet.force(abs(force.down)))
        name = None
    if force.right:
        yield Arrow(
            Force(at, right=force.right, part=part, name=name), sheet.force(abs(force.right))
        )
    if force.clockwise:
        couple = Force(at, clockwise=force.clockwise, part=part, name=name)
        yield Arrow(couple, sheet.torque(abs(force.clockwise)))


def pushed(sheet: Sheet, push: Push, *, is_couple: bool = False) -> Force:
    """A force across the beam, or a couple, under its name if it is a whole reaction."""
    force, name = Force(push.at, push.size, part=push.part), Var("R", sheet.letter(push.at))
    if is_couple:
        force, name = force._replace(down=ZERO, clockwise=push.size), Var("M", f"R{name.below}")
    # A reaction that acts downward is negative in the sums, and so is shown by its size alone.
    is_as_found = is_couple or (push.size < 0 and not sheet.is_coupled)
    if push.source == "reaction" and is_as_found:
        return force._replace(name=name)
    return force


def outline(spread: Spread, start: Num, end: Num) -> list[tuple[Num, Num]]:
    """The corners of part of a load."""
    if spread.curve:
        low, high, heights = probe(start), probe(end), spread.heights()
        places = [low + (high - low) * k / _CURVE_POINTS for k in range(_CURVE_POINTS + 1)]
        top = [(x, heights.at(x)) for x in places]
    else:
        top = [(x, spread.intensity(x)) for x in (start, end)]
    return [(start, ZERO), *top, (end, ZERO)]


def patches(sheet: Sheet, spread: Spread, start: Num, end: Num) -> Iterator[Patch]:
    """Part of a load with its heights, and the line that splits a trapezoid."""
    corners = outline(spread, start, end)
    if spread.curve:
        yield Patch(corners)
        return
    tops = corners[1:2] if spread.is_uniform else corners[1:3]
    labels = [Height(x, h, quantity(abs(h), sheet.intensity_unit)) for x, h in tops if h]
    yield Patch(corners, labels)
    (_, first), (_, last) = corners[1:3]
    if first != last and first * last > 0:
        level = min(first, last, key=abs)
        yield Patch([(start, level), (end, level)], is_imagined=True)


def vertical_patches(sheet: Sheet, start: Num, end: Num) -> Iterator[Patch]:
    """The outlines of the spread loads' vertical parts between two places."""
    for index, load in sheet.loads:
        if isinstance(load, SpreadLoad):
            share = cos_sin(getattr(load, "angle", 90))[1] * load.projection(sheet.beam.axis)
            spread = spread_of(index, load, share, sheet.beam.reader.symbols)
            low, high = max(start, spread.start), min(end, spread.end)
            if share and low < high:
                yield from patches(sheet, spread, low, high)


def span(sheet: Sheet, start: Num, end: Num) -> Span:
    """A dimension with its length."""
    return Span(start, end, sheet.length(abs(end - start)))


def ends_of_part(sheet: Sheet, x: Num, part: str) -> tuple[Num, Num]:
    """Where the "left" or "right" part starts and ends, when the beam is cut at x."""
    return (ZERO, x) if part == "left" else (x, sheet.beam.length)


def part_figure(sheet: Sheet, loading: Loading, x: Num, side: str, part: str) -> list[Figure]:
    """The part on one side of a cut, with resultants and lever arms, unless it is too crowded."""
    start, end = ends_of_part(sheet, x, part)
    if start == end or loading.count(x, part) > MOST_ARROWS:
        return []
    contents = partial(_part, sheet, loading, x, side, part)
    template = "The part left of the cut {place}, with resultants and lever arms."
    if part == "right":
        template = "The part right of the cut {place}, with resultants and lever arms."
    sketch = Sketch(sheet.analysis, start, end, contents, cut=x, level=True)
    return [Figure(sketch, phrase(template, place=sheet.place(x)))]


def _part(sheet: Sheet, loading: Loading, x: Num, side: str, part: str) -> Contents:
    forces = [pushed(sheet, push) for push in on_part(loading.forces, x, side, part)]
    forces += [pushed(sheet, c, is_couple=True) for c in on_part(loading.couples, x, side, part)]
    outlines: list[Patch] = []
    for spread, start, end in loading.stretches(x, part):
        outlines += patches(sheet, spread, start, end)
        if not spread.curve:
            forces += [
                Force(s.centroid, s.size, part=spread.part) for s in spread.shapes(start, end)
            ]
    arms = [span(sheet, force.at, x) for force in forces if force.down]
    along = on_part(Loading(sheet, "along").forces, x, side, part)
    forces += [Force(push.at, right=push.size, part=push.part) for push in along]
    return Contents([arrow for force in forces for arrow in sized(sheet, force)], outlines, arms)
