"""The working for bending stress: the law, the change of units, and σ in each outer fibre."""

from collections.abc import Iterator, Sequence

from beamlab.document.blocks import (
    Block,
    Cell,
    Equation,
    Figure,
    Result,
    Step,
    paragraph,
    phrase,
    say,
)
from beamlab.maths.expression import Expr, Operand, Var, given, over, product, put_in, total
from beamlab.maths.numbers import Num
from beamlab.model.sections.geometry import Constituent, Fibre
from beamlab.model.sections.material import section_units
from beamlab.model.units import LENGTH, MOMENT
from beamlab.topics.stress.places import label
from beamlab.topics.stress.solver import SENSES, Cut, Profile, Stresses
from beamlab.topics.stress.working.between_points import peak_lines
from beamlab.topics.stress.working.lines import Setting, chain, factor_of, ratio_name, subscript
from beamlab.topics.stress.working.properties import inertia_name
from beamlab.working.context import by_sign

_FOCUS = ["moment", "stress", "bending-stress"]
_PEAKS = {
    "max": "The greatest sagging moment is {place}.",
    "min": "The greatest hogging moment is {place}.",
    "": "Try the section {place}.",
}
# By the kind of stress, whether there are several materials, and whether there is any such stress.
_CONCLUSIONS = {
    ("tension", False, True): "The greatest tension is {stress}, {where}.",
    ("compression", False, True): "The greatest compression is {stress}, {where}.",
    ("tension", False, False): "No fibre is in tension: {stress}.",
    ("compression", False, False): "No fibre is in compression: {stress}.",
    ("tension", True, True): "The {material}'s greatest tension is {stress}, {where}.",
    ("compression", True, True): "The {material}'s greatest compression is {stress}, {where}.",
    ("tension", True, False): "None of the {material} is in tension: {stress}.",
    ("compression", True, False): "None of the {material} is in compression: {stress}.",
}


def critical_cuts(stresses: Stresses, kinds: Sequence[str]) -> list[Cut]:
    """The sections that a student must try."""
    moment, shape = stresses.analysis.moment, stresses.shape
    if stresses.has_axial:
        worst = [stresses.worst(kind, material) for material in shape.materials for kind in kinds]
        places = [(each.x, each.side) for each in worst if each.value]
    else:
        peaks = [moment.peak]
        if not shape.is_symmetrical:
            peaks = [at for at, way in ((moment.max, 1), (moment.min, -1)) if at.value * way > 0]
        places = [(at.x, at.side) for at in peaks if moment.sign_of(at.value)]
    distinct: dict[tuple[Num, Num], Cut] = {}
    for cut in (stresses.at(*place) for place in places):
        distinct.setdefault((cut.moment, cut.axial), cut)
    return list(distinct.values())


def bending_step(setting: Setting, cuts: Sequence[Cut], kinds: Sequence[str]) -> Step:
    """σ in the outer fibres of each cut, and the greatest "tension" or "compression" of all."""
    stresses = setting.stresses
    step = Step("Find the greatest bending stresses", [_law(setting, len(cuts))], _FOCUS)
    for cut in cuts:
        step.add(*_at_cut(setting, cut))
    sentences = []
    for material in setting.shape.materials:
        for kind in kinds:
            worst = stresses.worst(kind, material)
            stress = Equation(setting.greatest(kind, worst), worst.value, unit=stresses.unit)
            where = setting.where(worst, "moment") if worst.value else "none"
            step.results.append(Result(label(stresses, kind, material), stress, where))
            template = _CONCLUSIONS[kind, setting.shape.is_composite, bool(worst.value)]
            sentences.append(say(template, stress=stress, where=where, material=material.name))
    step.add(paragraph(*sentences))
    return step


def units_sentence(setting: Setting) -> str:
    """Which units to work in; empty for a formula."""
    stresses = setting.stresses
    if not stresses.unit:
        return ""
    units = section_units(stresses.units)
    template = "Work in {force} and {length}, so that stresses come out in {stress}."
    return phrase(template, force=units.force, length=units.length, stress=stresses.unit)


def _law(setting: Setting, count: int) -> Block:
    shape, moment, sigma = setting.shape, setting.general("moment"), Var("σ")
    distance = Var(setting.depthwise)
    bending = Equation(sigma, over(moment * distance, Var("I")))
    if shape.is_composite:
        template = (
            "At a distance {y} from the neutral axis, the transformed section has {law}. "
            "The real stress is {n} times that, and is greatest in each material's outer fibres."
        )
        first = say(template, y=distance, law=bending, n=Var("n"))
    else:
        template = (
            "At a distance {y} from the neutral axis, {law}. That is greatest in the outer "
            "fibres, where it is {outer}."
        )
        first = say(template, y=distance, law=bending, outer=over(moment, Var("Z")))
    more = None
    if setting.stresses.has_axial:
        direct = over(setting.general("axial"), Var("A"))
        more = say("The axial force adds {direct} to every fibre.", direct=direct)
    elif count > 1:
        more = say("Top and bottom differ, so try both the greatest sagging and hogging moments.")
    signs = "Tension is positive, and a sagging moment stretches the bottom."
    return paragraph(first, signs, more, units_sentence(setting))


def _at_cut(setting: Setting, cut: Cut) -> Iterator[Block | str]:
    shape, place = setting.shape, setting.place(cut, "moment")
    caption = "The stress through the depth."
    if setting.sheet:
        yield from peak_lines(setting, setting.sheet, cut)
        caption = phrase("The stress through the depth, {place}.", place=place)
        yield say(_PEAKS["" if cut.axial else setting.extreme(cut)], place=place)
    yield from setting.converted("moment", cut)
    yield from setting.converted("axial", cut)
    is_even = shape.is_symmetrical and not cut.axial
    for fibre in shape.outer_fibres:
        if not is_even or fibre.y * cut.moment > 0:
            yield _in_fibre(setting, cut, fibre)
    if is_even:
        yield "By symmetry, the opposite fibre has as much compression."
    yield Figure(Profile(cut, "σ"), caption)


def _in_fibre(setting: Setting, cut: Cut, fibre: Fibre) -> Equation:
    shape, moment = setting.shape, setting.name("moment", cut)
    if shape.is_composite:
        reach = setting.reach(fibre)
        law = over(moment * reach, inertia_name(shape))
        numbers = over(product(put_in(moment.value), reach.value), shape.inertia)
    else:
        modulus = setting.modulus(fibre.face)
        law, numbers = over(moment, modulus), over(put_in(moment.value), modulus.value)
    if fibre.y < 0:
        law, numbers = -law, -numbers
    stress = cut.normal_stress(fibre.y, fibre.material)
    name = Var("σ", subscript(shape, fibre.material, fibre.face), stress)
    return _stress_line(setting, cut, name, fibre.material, (law, numbers))


def normal_line(setting: Setting, cut: Cut, y: Num, material: Constituent, name: Var) -> Equation:
    """σ at any y, which is signed."""
    shape, moment = setting.shape, setting.name("moment", cut)
    if not shape.has_depth:
        return _in_fibre(setting, cut, next(f for f in shape.outer_fibres if f.y == y))
    law = over(moment * Var(setting.depthwise, value=y), inertia_name(shape))
    numbers = over(product(put_in(moment.value), put_in(y)), shape.inertia)
    return _stress_line(setting, cut, name, material, (law, numbers))


def _stress_line(
    setting: Setting, cut: Cut, name: Var, material: Constituent, bending: tuple[Expr, Expr]
) -> Equation:
    """A stress from the law and the numbers of its bending part."""
    laws: list[Operand] = []
    sums: list[Operand] = []
    if cut.axial:
        force, area = setting.name("axial", cut), setting.shape.transformed_area
        laws.append(over(force, Var("A", value=area)))
        sums.append(over(force.value, area))
    if cut.moment or not cut.axial:
        laws.append(bending[0])
        sums.append(bending[1])
    law, numbers = total(laws), total(sums)
    if material.ratio != 1:
        law, numbers = ratio_name(setting.shape, material) * law, product(material.ratio, numbers)
    note = by_sign(name.value, *SENSES)
    return chain(name, law, numbers, name.value, unit=setting.stresses.unit, note=note)


def curvature_lines(setting: Setting, stresses: Stresses, cut: Cut) -> Iterator[Block]:
    """The radius to which a cut is bent, if the beam has an EI."""
    beam = stresses.beam
    if cut.rigidity is None or not cut.moment or stresses.analysis.is_tapered:
        return
    place, radius = setting.place(cut, "moment"), cut.rigidity / cut.moment
    law = Equation(Var("ρ"), over(Var("EI"), setting.general("moment")))
    template = "The radius of curvature {place} is {law}."
    slots: dict[str, Cell] = {"place": place, "law": law}
    numbers = over(cut.rigidity, put_in(cut.moment))
    if material := beam.material:
        # With the moment in the section's units, the radius comes out in them too.
        divisors = [put_in(setting.name("moment", cut).value)]
        template = "With {modulus}, the radius of curvature {place} is {law}."
        modulus = Var("E", subscript(setting.shape, setting.shape.reference), material.modulus)
        slots["modulus"] = Equation(modulus, given(material.modulus), unit=stresses.unit)
        if (factor := material.factor / stresses.factor(MOMENT)) != 1:
            divisors.append(factor_of(factor))
        numbers = over(product(material.modulus, material.inertia), product(*divisors))
    yield say(template, **slots)
    yield chain(Var("ρ", value=radius), numbers, radius, unit=beam.unit(LENGTH))
