"""The working for a beam's stresses: the change of units, then σ and τ."""

import math

from beamlab.document.blocks import Block, Equation, Figure, Step, Words
from beamlab.maths.expression import Expr, Var, num, over, product, put_in, total, written
from beamlab.maths.numbers import Num, probe
from beamlab.model.sections.geometry import FIRST_MOMENT, Level, Shape
from beamlab.model.units import FORCE, LENGTH, MOMENT, RIGIDITY, Dimension
from beamlab.solver.analysis import Analysis
from beamlab.topics.stress.results import where_in_section
from beamlab.topics.stress.section_properties import (
    area_terms,
    chain,
    difference_of_powers,
    is_symmetrical,
    section_steps,
)
from beamlab.topics.stress.solver import Cut, Profile, Stresses
from beamlab.working.context import Sheet, sense_of_moment

_MOST_LEVELS = 9


def stress_steps(analysis: Analysis) -> list[Step]:
    """The section's properties, and the greatest bending and shear stresses."""
    stresses, sheet = Stresses(analysis), Sheet(analysis)
    steps = section_steps(stresses.shape)
    if stresses.obstacle:
        return [*steps, Step("The stresses cannot be found", [stresses.obstacle])]
    return [*steps, bending_step(stresses, sheet), shear_step(stresses, sheet)]


def factor_of(factor: Num) -> Expr:
    """A factor between units, with a large power of ten written as one."""
    power = round(math.log10(factor))
    return num(10) ** power if power > 2 and factor == 10**power else num(factor)


def section_unit(stresses: Stresses, dimension: Dimension) -> str:
    """The unit in which a force or a moment goes into a stress formula."""
    return "" if stresses.is_formula else stresses.shape.reader.units.label(dimension)


def _converted(stresses: Stresses, symbol: str, value: Num, dimension: Dimension) -> Equation:
    factor, unit = stresses.factor(dimension), section_unit(stresses, dimension)
    name = Var(*stresses.beam.name_at_cut(symbol), value * factor)
    if factor == 1:
        return Equation(name, value, unit=unit)
    note = f"1 {stresses.beam.units.label(dimension)} is {factor_of(factor)} {unit}"
    return Equation(name, product(value, factor_of(factor)), value * factor, unit=unit, note=note)


def _place(sheet: Sheet, cut: Cut, *curves: str) -> str:
    diagrams = [getattr(sheet.analysis, name) for name in curves]
    jumps = any(curve.at(cut.x, "left") != curve.at(cut.x, "right") for curve in diagrams)
    letter = sheet.letter(cut.x)
    return f"just {cut.side} of {letter}" if jumps and letter else sheet.place(cut.x)


def _critical_cuts(stresses: Stresses) -> list[Cut]:
    """The sections that a student must try."""
    moment = stresses.analysis.moment
    if stresses.analysis.axial:
        places = [(w.x, w.side) for w in (stresses.tension, stresses.compression) if w.value]
    else:
        peaks = [moment.peak]
        if not is_symmetrical(stresses.shape):
            peaks = [o for o, s in ((moment.max, 1), (moment.min, -1)) if o.value * s > 0]
        places = [(o.x, o.side) for o in peaks if moment.sign_of(o.value)]
    cuts = (stresses.at(*place) for place in places)
    return list({(cut.moment, cut.axial): cut for cut in reversed(list(cuts))}.values())[::-1]


def bending_step(stresses: Stresses, sheet: Sheet) -> Step:
    """σ in the outer fibres, at each section where it could be greatest."""
    title, cuts = "Find the greatest bending stresses", _critical_cuts(stresses)
    if not cuts:
        why = "There is no bending moment, so there is no bending stress."
        return Step(title, [why], ["stress", "bending-stress"])
    sigma, y, axial = Var("σ"), Var("y"), stresses.analysis.axial
    moment = Var(*sheet.beam.name_at_cut("M"))
    law = Equation(over(sigma, y), over(moment, Var("I")), over(Var("E"), Var("R")))
    lines: list[Block | str] = [
        Words(
            "The bending equation is ",
            law,
            ", with ",
            y,
            " measured down from the centroid and tension positive. The stress is greatest in the "
            "outer fibres.",
        )
    ]
    if axial:
        direct = over(Var(*sheet.beam.name_at_cut(sheet.convention.axial_symbol)), Var("A"))
        rest = " to every fibre, so try each section where the sum is greatest."
        lines.append(Words("The axial force adds ", direct, rest))
    elif len(cuts) > 1:
        lines.append("Top and bottom differ, so try both the greatest sagging and hogging moments.")
    if stresses.unit:
        units = stresses.shape.reader.units
        lines.append(
            f"Work in {units.force} and {units.length}, so that stresses come out in "
            f"{units.force}/{units.length}², which is {stresses.unit}."
        )
    for cut in cuts:
        lines += _at_cut(cut, sheet)
    results = [
        f"the greatest {kind} is {stresses.amount(worst.value)}, "
        f"{where_in_section(stresses, worst.y)} "
        + _place(sheet, stresses.at(worst.x, worst.side), "moment", "axial")
        if worst.value
        else f"there is no {kind}"
        for kind, worst in (("tension", stresses.tension), ("compression", stresses.compression))
    ]
    lines.append(f"So {results[0]}; {results[1]}.")
    lines += _curvature(max(cuts, key=lambda cut: abs(cut.moment)), sheet)
    return Step(title, lines, ["moment", "stress", "bending-stress"])


def _at_cut(cut: Cut, sheet: Sheet) -> list[Block | str]:
    stresses, shape = cut.stresses, cut.stresses.shape
    place, sense = _place(sheet, cut, "moment", "axial"), sense_of_moment(cut.moment)
    symbol, moment = sheet.convention.axial_symbol, cut.moment * stresses.factor(MOMENT)
    force = cut.axial * stresses.factor(FORCE)
    if stresses.analysis.axial:
        bending = f"a {sense} moment of {sheet.torque(abs(cut.moment))}" if moment else "no moment"
        pull = f"a {'tension' if force > 0 else 'thrust'} of {sheet.force(abs(cut.axial))}"
        opening = (
            f"The section {place} carries {bending} and {pull if force else 'no axial force'}."
        )
    else:
        which = "moment" if is_symmetrical(shape) else f"{sense} moment"
        size = sheet.torque(abs(cut.moment)) + (f" {sense}" if is_symmetrical(shape) else "")
        opening = f"The greatest {which} is {size}, {place}."
    lines: list[Block | str] = [opening]
    lines += [_converted(stresses, "M", cut.moment, MOMENT)] if moment else []
    lines += [_converted(stresses, symbol, cut.axial, FORCE)] if force else []
    for fibre, y in shape.fibres.items():
        stress, laws, numbers = cut.normal_stress(y), [], []
        if force:
            laws.append(
                over(Var(*sheet.beam.name_at_cut(symbol), force), Var("A", value=shape.area))
            )
            numbers.append(over(force, shape.area))
        if moment:
            inertia = Var("I", value=shape.inertia)
            name = Var(*sheet.beam.name_at_cut("M"), moment)
            laws.append(over(name * Var("y", value=y), inertia))
            numbers.append(over(product(put_in(moment), put_in(y)), shape.inertia))
        note = "" if not stress else "tension" if stress > 0 else "compression"
        sides = (total(laws), total(numbers), stress)
        lines.append(chain(Var("σ", fibre, stress), *sides, unit=stresses.unit, note=note))
    lines.append(Figure(Profile(cut, "σ"), f"The stress through the depth, {place}."))
    return lines


def _curvature(cut: Cut, sheet: Sheet) -> list[Block | str]:
    shape, beam = cut.stresses.shape, sheet.beam
    if cut.rigidity is None or not cut.moment:
        return []
    size, rigidity = abs(cut.moment), Var("EI", value=cut.rigidity)
    place = _place(sheet, cut, "moment")
    lines: list[Block | str] = [f"The radius of curvature {place}, in the beam's units:"]
    if beam.modulus is not None:
        factor = beam.modulus * shape.inertia / cut.rigidity
        stiffness = over(product(beam.modulus, shape.inertia), factor_of(probe(factor)))
        lines.append(chain(rigidity, stiffness, cut.rigidity, unit=beam.unit(RIGIDITY)))
    radius = cut.rigidity / size
    sides = (over(rigidity, Var(*beam.name_at_cut("M"), size)), over(cut.rigidity, size), radius)
    return [*lines, chain(Var("R", value=radius), *sides, unit=beam.unit(LENGTH))]


def shear_step(stresses: Stresses, sheet: Sheet) -> Step:
    """τ at the neutral axis and at each change of width, where the shear force is greatest."""
    title, shape, peak = "Find the greatest shear stress", stresses.shape, sheet.analysis.shear.peak
    if not shape.parts:
        why = "The table gives no widths, so the shear stress cannot be found."
        return Step(title, [why], ["stress"])
    cut = stresses.at(peak.x, peak.side)
    if not cut.shear:
        return Step(title, ["There is no shear force, so there is no shear stress."], ["stress"])
    symbol, place = sheet.convention.shear_symbol, _place(sheet, cut, "shear")
    first_moment = Var("A") * Var("y", bar=True)
    force = Var(*sheet.beam.name_at_cut(symbol))
    law = Equation(Var("τ"), over(force * first_moment, Var("I") * Var("b")))
    lines: list[Block | str] = [
        Words(
            "In ",
            law,
            ", ",
            Var("b"),
            " is the width of a layer, and ",
            first_moment,
            " is the first moment, about the centroid, of the area beyond it. The greatest shear "
            f"force is {sheet.force(abs(cut.shear))} in size, {place}.",
        ),
        _converted(stresses, symbol, abs(cut.shear), FORCE),
    ]
    levels = shape.key_levels if len(shape.key_levels) <= _MOST_LEVELS else [shape.shear_peak]
    for y in dict.fromkeys(level.y for level in levels):
        lines += _at_level(cut, [level for level in levels if level.y == y])
    worst = stresses.shear
    lines += [
        Figure(Profile(cut, "τ"), f"The shear stress through the depth, {place}."),
        f"So the greatest shear stress is {stresses.amount(worst.value)}, "
        f"{where_in_section(stresses, worst.y)}{_REMARKS.get(shape.kind, '.')}",
    ]
    return Step(title, lines, ["shear", "stress"])


_REMARKS = {
    "rectangle": ": 1.5 times the average, as in any rectangle.",
    "circle": ": 4/3 of the average, as in any circle.",
    "triangle": ". In a triangle the peak is at half the depth, where it is 1.5 times the average.",
}


def _first_moment(shape: Shape, level: Level) -> list[Expr]:
    if shape.parts[0].form == "circle":
        sides = [over(side, 12) for side in difference_of_powers(shape, 3)]
        area = shape.area / 2
    else:
        pieces = shape.beyond(level.y)
        way = -1 if level.y > 0 else 1
        arms = [way * (piece.centroid - shape.centroid) for piece in pieces]
        sides = [total(map(product, map(area_terms, pieces), arms))]
        area = sum(piece.area for piece in pieces)
    return [Var("A", value=area) * Var("y", value=level.first_moment / area, bar=True), *sides]


def _at_level(cut: Cut, levels: list[Level]) -> list[Block | str]:
    stresses, shape, first = cut.stresses, cut.stresses.shape, levels[0]
    where = where_in_section(stresses, first.y).removeprefix("at ")
    area = f"the area {'below' if first.y > 0 else 'above'}"
    if len(levels) > 1:
        widths = f"{written(first.width)} to {shape.amount(levels[1].width)}"
        opening = f"At {where} the width jumps from {widths}, so the stress jumps too. For {area}:"
    else:
        opening = f"At {where} the width is {shape.amount(first.width)}. For {area}:"
    moment = chain(*_first_moment(shape, first), first.first_moment, unit=shape.unit(FIRST_MOMENT))
    lines: list[Block | str] = [opening, moment]
    force = abs(cut.shear) * stresses.factor(FORCE)
    for level in levels:
        stress = abs(cut.shear_stress(level))
        numbers = over(product(force, level.first_moment), product(shape.inertia, level.width))
        note = f"just {level.side}" if len(levels) > 1 else ""
        lines.append(chain(Var("τ", value=stress), numbers, stress, unit=stresses.unit, note=note))
    return lines
