"""Where a stress peaks between two key points, when the axial force varies as well."""

from collections.abc import Iterator

from beamlab.document.blocks import Block, Equation, phrase, say
from beamlab.maths.expression import Expr, Var, num, over, product, put_in
from beamlab.maths.numbers import Num
from beamlab.model.sections.geometry import Fibre
from beamlab.model.units import FORCE, INTENSITY, LENGTH, MOMENT
from beamlab.solver.keypoints import KeyPoint
from beamlab.topics.stress.solver import Cut
from beamlab.topics.stress.working.lines import Setting, chain, factor_of, signed
from beamlab.working.context import Sheet


def stretch_of(setting: Setting, cut: Cut) -> tuple[KeyPoint, KeyPoint] | None:
    """The key points either side of such a peak, if the shear and axial force run straight."""
    sheet = setting.sheet
    if sheet is None or sheet.letter(cut.x) or setting.extreme(cut):
        return None
    start = [point for point in sheet.points if point.x < cut.x][-1]
    end = next(point for point in sheet.points if point.x > cut.x)
    pieces = [curve.piece_at(cut.x) for curve in (sheet.analysis.shear, sheet.analysis.axial)]
    if all(len(p.poly) == 2 and p.start <= start.x and end.x <= p.end for p in pieces):
        return start, end
    return None


def _level_fibre(setting: Setting, cut: Cut, rate: Num) -> Fibre:
    """The outer fibre whose stress is level along the beam at this cut."""
    stresses = setting.stresses
    turning = cut._replace(moment=cut.shear * stresses.convention.shear_sign, axial=rate)
    return min(setting.shape.outer_fibres, key=lambda fibre: abs(turning.normal_stress(fibre.y)))


def _arm(setting: Setting, fibre: Fibre) -> Expr:
    """Z/A in the beam's unit of length: the moment that stresses a fibre as a unit force does."""
    shape, stresses = setting.shape, setting.stresses
    divisors = [num(shape.transformed_area)]
    if (factor := stresses.factor(MOMENT) / stresses.factor(FORCE)) != 1:
        divisors.append(factor_of(factor))
    if shape.is_composite:
        return over(shape.inertia, product(abs(fibre.y), *divisors))
    return over(shape.modulus(fibre.face), product(*divisors))


def peak_lines(setting: Setting, sheet: Sheet, cut: Cut) -> Iterator[Block]:
    """The place of the peak, and the moment and axial force there."""
    stretch = stretch_of(setting, cut)
    if stretch is None:
        if not sheet.letter(cut.x) and not setting.extreme(cut):
            yield say(
                "The load and the axial force both vary, so the place of the peak is found by "
                "trying sections along the beam."
            )
        return
    (start, end), unit, sign = stretch, sheet.beam.unit, sheet.convention.shear_sign
    first, last = setting.stresses.at(start.x), setting.stresses.at(end.x, "left")
    length, along, tag = end.x - start.x, cut.x - start.x, setting.tag(cut)
    rate = (last.axial - first.axial) / length
    fibre, slope = (
        _level_fibre(setting, cut, rate),
        over(Var(f"d{setting.general('axial')}"), Var("dx")),
    )
    law = over(Var("Z"), Var("A")) * slope
    numbers = product(_arm(setting, fibre), put_in(rate))
    if fibre.y * sign > 0:
        law, numbers = -law, -numbers
    template = (
        "From {start} to {end} the axial force varies too. So the {face} fibre's stress peaks "
        "where the changes in its two parts cancel, which is where {law}."
    )
    condition = Equation(setting.general("shear"), law)
    yield say(template, start=start.letter, end=end.letter, face=fibre.face, law=condition)
    yield chain(
        slope, over(num(last.axial) - put_in(first.axial), length), rate, unit=unit(INTENSITY)
    )
    yield chain(
        Var(sheet.convention.shear_symbol, tag, cut.shear), numbers, cut.shear, unit=unit(FORCE)
    )
    share = over(num(first.shear) - put_in(cut.shear), num(first.shear) - put_in(last.shear))
    note = phrase("from {start}, by similar triangles", start=start.letter)
    yield chain(Var("s", tag, along), product(length, share), along, unit=unit(LENGTH), note=note)
    if start != sheet.datum:
        place = sheet.distance(cut.x)
        step = signed(place - sheet.distance(start.x), num(along))
        yield chain(
            Var("x", tag, place), num(sheet.distance(start.x)) + step, place, unit=unit(LENGTH)
        )
    area = product(over(num(first.shear) + cut.shear, 2), along)
    name = Var(sheet.convention.moment_symbol, tag, cut.moment)
    moment = num(first.moment) + signed(sign, area)
    yield chain(name, moment, cut.moment, unit=unit(MOMENT), note="adding the area under the shear")
    name = Var(sheet.convention.axial_symbol, tag, cut.axial)
    yield chain(name, num(first.axial) + product(rate, along), cut.axial, unit=unit(FORCE))
