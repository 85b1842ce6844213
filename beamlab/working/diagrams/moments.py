"""The bending moment at each key point, and its greatest values."""

from collections.abc import Callable, Iterable, Iterator

from beamlab.document.blocks import Block, Equation, Step, Words
from beamlab.errors import listed
from beamlab.maths.expression import Expr, Var, is_zero, product, total
from beamlab.maths.numbers import Num
from beamlab.solver.piecewise import Ordinate
from beamlab.working.context import Sheet, sense_of_moment
from beamlab.working.diagrams.crossings import neighbours
from beamlab.working.diagrams.walks import sides_note
from beamlab.working.loads.loading import MOST_TERMS, Loading


def _carried_on(sheet: Sheet, loading: Loading, x: Num, side: str) -> tuple[Expr, str]:
    """The moment at x from the moment and shear at the key point before it."""
    analysis = sheet.analysis
    if side == "right" and sheet.letter(x) and (couples := loading.couples_at(x)):
        return total([analysis.moment.at(x, "left"), *(c.size for c in couples)]), "with the couple"
    point = analysis.point_at(x)
    before = sheet.points[sheet.index_of[point.letter] - 1] if point else neighbours(sheet, x)[0]
    terms = [
        analysis.moment.at(before.x),
        product(analysis.upward_shear.at(before.x), x - before.x),
    ]
    for spread in loading.spreads_over(before.x, x):
        terms += [term for _, term in loading.spread_moments(spread, before.x, x, x)]
    return total(terms), f"carried on from the moment and shear at {before.letter}"


def moment_lines(sheet: Sheet, loading: Loading, name: Var, x: Num, side: str) -> Iterator[Block]:
    """The moment at x, from whichever part of the beam has fewer forces."""
    counts = {part: loading.count(x, part) for part in ("left", "right")}
    part = "right" if counts["right"] < counts["left"] else "left"
    if sheet.from_free_end:
        wall = sheet.beam.supports[0].at
        part = "right" if x > wall or (x == wall and side == "right") else "left"
    elif sheet.origin and counts[part] and counts[sheet.origin] <= MOST_TERMS:
        part = sheet.origin
    if counts[part] > MOST_TERMS and x > 0:
        working, note = _carried_on(sheet, loading, x, side)
    else:
        yield from loading.intensities(loading.cut_spreads(x), x)
        working = loading.moment_terms(x, side, part)
        note = "" if sheet.from_free_end else f"from the {part}"
        if is_zero(working):
            note = f"nothing to its {part} has a moment about it"
            note = "no couple acts at this end" if x in (0, sheet.beam.length) else note
    if x in sheet.beam.hinges:
        note = "zero, as it must be at a hinge"
    yield Equation(name, working, name.value, unit=sheet.moment_unit, note=note)


def moment_step(sheet: Sheet, loading: Loading) -> Step:
    """The bending moment at each key point, on both sides of a couple."""
    moment = sheet.analysis.moment
    lines: list[Block] = []
    for point in sheet.points[::-1] if sheet.walks_leftward else sheet.points:
        sides = ["right"] if point is sheet.points[0] else ["left"]
        if moment.at(point.x, "left") != moment.at(point.x, "right"):
            sides = ["right", "left"] if sheet.walks_leftward else ["left", "right"]
        for side in sides:
            name = sheet.value_name("M", moment, point.x, side)
            lines += moment_lines(sheet, loading, name, point.x, side)
    which = "whichever side has fewer forces"
    if sheet.from_free_end:
        which = "the side of the free end"
    elif sheet.origin:
        which = f"its {sheet.origin}"
    why = (
        f"At each key point, add up the moments of the forces on {which}. Upward forces make "
        "the beam sag (positive), and downward forces make it hog (negative)."
    )
    if any(couple.source == "load" or not sheet.from_free_end for couple in loading.couples):
        why += " A clockwise couple adds if it is on the left, and subtracts if it is on the right."
    return Step("Bending moment", [Words(why, sides_note(lines)), *lines], ["moment"])


def _place_of(sheet: Sheet, ordinate: Ordinate) -> str:
    left, right = sheet.analysis.moment.sides(ordinate.x)
    if left != right:
        return f"just {ordinate.side} of {sheet.letter(ordinate.x)}"
    return sheet.place(ordinate.x)


def peak_name(sheet: Sheet, x: Num) -> Var:
    """The moment at a zero of shear between key points, numbered from the left if need be."""
    number = str(sheet.peaks.index(x) + 1) if len(sheet.peaks) > 1 else ""
    return Var("M", f"peak{number}", sheet.analysis.moment.at(x))


def greatest_step(sheet: Sheet, lines_for: Callable[[Var, Num], Iterable[Block]]) -> Step:
    """The greatest sagging and hogging moments. `lines_for` works out a peak between key points."""
    moment, title = sheet.analysis.moment, "Greatest bending moment"
    if not moment:
        return Step(title, ["The bending moment is zero throughout."], ["peaks"])
    extremes = {
        tag: ordinate
        for tag, ordinate, sign in (("max", moment.max, 1), ("min", moment.min, -1))
        if moment.sign_of(ordinate.value) == sign
    }
    lines: list[Block | str] = []
    for x in sheet.peaks:
        tag = next((tag for tag, o in extremes.items() if o.x == x), "")
        lines.append(f"Where the shear is zero, {sheet.place(x)}:")
        lines += lines_for(Var("M", tag, moment.at(x)) if tag else peak_name(sheet, x), x)
    if not sheet.peaks:
        lines.append("The moment has no peak between key points, so compare its values at them.")
    for tag, ordinate in extremes.items():
        x, value = ordinate.x, ordinate.value
        ties = {o.x: o for o in moment.ordinates if not moment.sign_of(o.value - value)}
        level = next((p for p in moment.pieces if p.start == x and p.poly == (value,)), None)
        where = listed(_place_of(sheet, tie) for tie in list(ties.values())[:6])
        if level:
            where = f"all the way from {sheet.letter(x)} to {sheet.letter(level.end)}"
        result = Equation(Var("M", tag, value), value, unit=sheet.moment_unit)
        lines.append(
            Words(f"The greatest {sense_of_moment(value)} moment is ", result, f", {where}.")
        )
    return Step(title, lines, ["peaks"])
