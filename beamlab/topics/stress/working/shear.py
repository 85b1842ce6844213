"""The working for shear stress, for shear flow, and for the spacing of nails or bolts."""

from collections.abc import Iterator, Sequence

from beamlab.document.blocks import (
    Block,
    Equation,
    Figure,
    Result,
    Step,
    Words,
    listing,
    paragraph,
    phrase,
    say,
)
from beamlab.maths.expression import Var, given, over, product, put_in
from beamlab.model.sections.geometry import Level, Shape
from beamlab.model.units import FORCE, INTENSITY
from beamlab.topics.stress.figures import AreaBeyond
from beamlab.topics.stress.joints import Fasteners, Joint, joint_at
from beamlab.topics.stress.places import label
from beamlab.topics.stress.solver import Cut, Profile, shear_peak
from beamlab.topics.stress.working.first_moments import (
    first_moment_lines,
    first_moment_name,
    level_lines,
    width_lines,
)
from beamlab.topics.stress.working.lines import (
    Setting,
    chain,
    factor_of,
    ratio_name,
    signed,
    subscript,
)
from beamlab.topics.stress.working.properties import inertia_name, is_mirrored

_MOST_LEVELS = 9
_REMARKS = {
    "rectangle": "That is 1½ times the average, as in any rectangle.",
    "circle": "That is 4/3 of the average, as in any circle.",
    "triangle": "That is 1½ times the average, as in any triangle.",
}
_SIDES = {"above": "just above", "below": "just below"}


def shear_law(setting: Setting) -> Words:
    """τ = VAȳ/(Ib), with what its letters mean."""
    moment, b = first_moment_name(), Var("b")
    law = Equation(Var("τ"), over(setting.general("shear") * moment, Var("I") * b))
    template = (
        "The shear stress in a layer of width {b} is {law}, where {moment} is the first moment, "
        "about the centroid, of the area beyond that layer."
    )
    composite = None
    if setting.shape.is_composite:
        more = "Use the transformed section, and multiply by {n} for the real stress."
        composite = say(more, n=Var("n"))
    return paragraph(say(template, b=b, law=law, moment=moment), composite)


def shear_step(setting: Setting) -> Step:
    """τ at the neutral axis and at each change of width, where the shear force is largest."""
    stresses, shape, cut = setting.stresses, setting.shape, setting.stresses.most_sheared
    step = Step("Find the greatest shear stress", [shear_law(setting)], ["shear", "stress"])
    caption = "The size of the shear stress through the depth."
    if place := setting.place(cut, "shear"):
        step.add(say("The largest shear force is {place}.", place=place))
    step.add(*setting.converted("shear", cut))
    levels = _levels_to_try(shape)
    for y in dict.fromkeys(level.y for level in levels):
        step.add(*_at_level(setting, cut, [level for level in levels if level.y == y]))
    step.add(Figure(Profile(cut, "τ"), caption))
    sentences: list[Words | str | None] = []
    for material in shape.materials:
        worst = stresses.worst("shear", material)
        stress = Equation(setting.greatest("shear", worst), worst.value, unit=stresses.unit)
        where = setting.where(worst, "shear")
        step.results.append(Result(label(stresses, "shear", material), stress, where))
        template = "In size, the greatest shear stress is {stress}, {where}."
        if shape.is_composite:
            template = "In size, the {material}'s greatest shear stress is {stress}, {where}."
        sentences.append(say(template, stress=stress, where=where, material=material.name))
    step.add(paragraph(*sentences, _REMARKS.get(shape.kind)))
    return step


def _levels_to_try(shape: Shape) -> list[Level]:
    if shape.is_composite or shape.kind == "triangle" or len(shape.key_levels) > _MOST_LEVELS:
        return [shear_peak(shape, material) for material in shape.materials]
    if shape.bands and is_mirrored(shape):
        return [level for level in shape.key_levels if level.y <= 0]
    return shape.key_levels


def _at_level(setting: Setting, cut: Cut, levels: Sequence[Level]) -> Iterator[Block | str]:
    shape, y = setting.shape, levels[0].y
    is_jump = not shape.is_composite and len(levels) > 1
    if shape.kind == "triangle":
        yield "In a triangle the peak is at half the depth."
    elif not y:
        yield "At the level of the centroid:"
    else:
        yield "Where the width changes, the stress jumps."
    yield from level_lines(setting, y)
    if any(level == shear_peak(shape, level.material) for level in levels):
        yield area_figure(shape, joint_at(shape, y))
    yield from first_moment_lines(shape, joint_at(shape, y))
    for level in levels:
        note = _SIDES[level.side] if is_jump else ""
        yield from shear_lines(setting, cut, level, note)


def area_figure(shape: Shape, joint: Joint) -> Figure:
    """The shaded area whose first moment is wanted."""
    caption = "The area that the joint holds on."
    if joint.y is not None:
        caption = "The area beyond the layer."
    return Figure(AreaBeyond(shape, joint), caption)


def shear_lines(setting: Setting, cut: Cut, level: Level, note: str = "") -> Iterator[Block]:
    """τ in one layer, whose Aȳ has been found."""
    shape, material, force = setting.shape, level.material, setting.name("shear", cut)
    stress, width = cut.shear_stress(level), level.width * material.ratio
    yield from width_lines(shape, level)
    moment, inertia = first_moment_name(level.first_moment), inertia_name(shape)
    law = over(force * moment, inertia * Var("b", value=width))
    numbers = over(product(put_in(force.value), level.first_moment), product(shape.inertia, width))
    if material.ratio != 1:
        law, numbers = ratio_name(shape, material) * law, product(material.ratio, numbers)
    name = Var("τ", subscript(shape, material), stress)
    yield chain(name, law, numbers, stress, unit=setting.stresses.unit, note=note)


def _joint_name(setting: Setting, joint: Joint) -> str:
    if joint.y is None:
        parts = listing(piece.name for piece in joint.pieces if piece.sign > 0)
        return phrase("round {parts}", parts=parts)
    return phrase("at {y} = {level}", y=setting.depthwise, level=setting.length(joint.y))


def flow_step(setting: Setting, cut: Cut, joint: Joint) -> Step:
    """q = VAȳ/I in one joint."""
    shape, force = setting.shape, setting.name("shear", cut)
    law = Equation(Var("q"), over(setting.general("shear") * first_moment_name(), Var("I")))
    template = (
        "Each unit of a joint's length carries the shear flow {law}, where {moment} is the first "
        "moment, about the centroid, of the area that the joint holds on."
    )
    opening = say(template, law=law, moment=first_moment_name())
    step = Step("Find the shear flow", [opening, *setting.converted("shear", cut)], ["shear-flow"])
    if joint.y is not None:
        step.add(*level_lines(setting, joint.y))
    flow, unit = cut.flow(joint.first_moment), setting.stresses.section_unit(INTENSITY)
    name = Var("q", value=flow)
    if joint.first_moment:
        step.add(area_figure(shape, joint), *first_moment_lines(shape, joint))
        symbols = over(force * first_moment_name(joint.first_moment), inertia_name(shape))
        numbers = over(product(put_in(force.value), joint.first_moment), shape.inertia)
        step.add(chain(name, symbols, numbers, flow, unit=unit))
    else:
        template = "That area has no first moment, so {flow}."
        step.add(say(template, flow=Equation(name, 0)))
    result = Result("Shear flow", Equation(name, flow, unit=unit), _joint_name(setting, joint))
    step.results.append(result)
    return step


def spacing_step(setting: Setting, cut: Cut, joint: Joint, fasteners: Fasteners) -> Step:
    """How far apart the fasteners may be, once the shear flow has been found."""
    stresses, title = setting.stresses, "Find the spacing of the fasteners"
    spacing = fasteners.spacing(cut, joint)
    if spacing is None:
        return Step(title, ["The joint carries no shear, so any spacing will do."], ["spacing"])
    factor, flow = stresses.factor(FORCE), cut.flow(joint.first_moment)
    strength, name = Var("F", value=fasteners.strength * factor), Var("s", value=spacing)
    numbers = given(fasteners.strength)
    if factor != 1:
        numbers = product(numbers, factor_of(factor))
    template = "One fastener carries {force}, and must hold the flow on a length {s} of the joint."
    law, sum_ = over(strength, Var("q", value=flow)), over(strength.value, abs(flow))
    if fasteners.rows > 1:
        template = (
            "One fastener carries {force}, and {rows} abreast must hold the flow on a length {s} "
            "of the joint."
        )
        law = over(fasteners.rows * strength, Var("q", value=flow))
        sum_ = over(product(fasteners.rows, strength.value), abs(flow))
    force = Equation(strength, numbers, strength.value, unit=stresses.section_unit(FORCE))
    line = chain(name, signed(flow, law), sum_, spacing, unit=setting.shape.unit())
    opening = say(template, force=force, rows=fasteners.rows, s=Var("s"))
    answer = Equation(name, spacing, unit=setting.shape.unit())
    result = Result("Greatest spacing", answer, _joint_name(setting, joint))
    return Step(title, [opening, line, "Round that down to a handy size."], ["spacing"], [result])
