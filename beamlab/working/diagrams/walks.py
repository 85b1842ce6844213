"""Shear force and axial force at each key point, found by walking along the beam."""

from collections.abc import Iterator

from beamlab.document.blocks import Block, Equation, Step, Words
from beamlab.maths.expression import Expr, Var, num, total
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.piecewise import Piecewise
from beamlab.working.context import Sheet, sense_of_axial
from beamlab.working.loads.loading import Loading, source_words


def walk(
    sheet: Sheet,
    loading: Loading,
    curve: Piecewise,
    symbol: str,
    sign: int = 1,
    *,
    by_areas: bool = False,
) -> Iterator[Block]:
    """The lines that carry a diagram from one end to the other. `sign` is its convention's."""
    leftward = sheet.walks_leftward
    points = sheet.points[::-1] if leftward else sheet.points
    arriving, leaving = ("right", "left") if leftward else ("left", "right")
    is_axial = curve is sheet.analysis.axial

    def carried(value: Num, loads: list[Expr]) -> Expr:
        return total([value, *(load if leftward == (sign > 0) else -load for load in loads)])

    def line(x: Num, side: str, working: Expr, note: str) -> Equation:
        name = sheet.value_name(symbol, curve, x, side)
        if is_axial and name.value:
            note = sense_of_axial(name.value)
        return Equation(name, working, name.value, unit=sheet.force_unit, note=note)

    value = ZERO
    for before, point in zip([None, *points], points, strict=False):
        x, forces = point.x, loading.forces_at(point.x)
        if before:
            start, end = (x, before.x) if leftward else (before.x, x)
            spreads = loading.spreads_over(start, end)
            yield from loading.intensities(spreads, x)
            if spreads or not is_axial:
                loads = [spread.total(start, end) for spread in spreads]
                if by_areas and spreads:
                    area, note = (
                        sheet.analysis.load.area(start, end),
                        f"{before.letter} to {point.letter}",
                    )
                    name = Var("area", value=area)
                    yield Equation(name, total(loads), area, unit=sheet.force_unit, note=note)
                    loads = [num(area)]
                working = carried(value, loads)
                level = "" if spreads else f"no load from {before.letter}, so level"
                yield line(x, arriving, working, level)
            value = curve.at(x, arriving)
        way = 1 if leftward == (sign > 0) else -1
        jump = total([value, *(force.size * way for force in forces)])
        cause = source_words(forces)
        ending = "" if " and " in cause else "s"
        if point is points[-1]:
            if forces and value:
                note = f"{cause} at {point.letter} close{ending} it to zero"
                yield Equation(jump, 0, note=note)
        elif forces or not before:
            note = f"{cause} make{ending} it jump" if before else cause
            yield line(x, leaving, jump, note if forces else "no point force at this end")
            value = curve.at(x, leaving)


def shear_step(sheet: Sheet, loading: Loading) -> Step:
    """The shear force at each key point, on both sides of a jump."""
    shear, sign = sheet.analysis.shear, sheet.convention.shear_sign
    if not shear:
        why = (
            "Even with the reactions, no net force acts across the beam at any point, so the "
            "shear is zero throughout."
        )
        return Step("Shear force", [why], ["shear"])
    start = sheet.points[-1 if sheet.walks_leftward else 0]
    end = "right" if sheet.walks_leftward else "left"
    origin = f"the free end, {start.letter}"
    if not sheet.is_cantilever or start.has("supports"):
        origin = f"the {end}"
    adds, takes = (
        ("upward", "downward") if (sign > 0) != sheet.walks_leftward else ("downward", "upward")
    )
    lines = list(walk(sheet, loading, shear, sheet.convention.shear_symbol, sign))
    why = f"Walk from {origin}: add each {adds} force and subtract each {takes} one."
    if not sheet.is_flat:
        why += " Here downward means a positive part across the beam, and upward a negative one."
    return Step("Shear force", [Words(why, sides_note(lines)), *lines], ["shear"])


def sides_note(lines: list[Block]) -> str:
    """A sentence on what the raised − and + mean, if any line has them."""
    names = (line.sides[0] for line in lines if isinstance(line, Equation))
    if any(getattr(name, "above", "") for name in names):
        return " A raised − means just left of a point, and + just right of it."
    return ""


def axial_steps(sheet: Sheet) -> list[Step]:
    """The axial force as tension or thrust, if there is any."""
    axial = sheet.analysis.axial
    if not axial:
        return []
    end = "right" if sheet.walks_leftward else "left"
    why = (
        f"Walk from the {end}. A force that pulls towards that end stretches the beam beyond it "
        "(tension, positive); one that pushes the other way squashes it (thrust, negative). "
        "Where nothing pushes along the beam, the axial force stays the same."
    )
    lines = list(walk(sheet, Loading(sheet, "along"), axial, sheet.convention.axial_symbol))
    return [Step("Axial force", [why, *lines], ["axial"])]
