"""The working for a section: its centroid, its second moment of area and its moduli."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from beamlab.document.blocks import (
    Block,
    Cell,
    Equation,
    Figure,
    Grid,
    Result,
    Step,
    Words,
    listing,
    paragraph,
    phrase,
    say,
)
from beamlab.maths.expression import Expr, Var, given, num, over, product, total
from beamlab.model.sections.geometry import (
    AREA,
    FIRST_MOMENT,
    SECOND_MOMENT,
    Constituent,
    Part,
    Shape,
)
from beamlab.model.units import LENGTH, STRESS, Dimension
from beamlab.topics.stress.figures import Dimensioned
from beamlab.topics.stress.working.dimensions import (
    centre_sum,
    description,
    height_sum,
    inner_sizes,
)
from beamlab.topics.stress.working.lines import PI, Setting, chain, ratio_name, signed, subscript

_FOCUS = ["section"]
_DIVISORS = {"rectangle": 12, "triangle": 36}
_SOFTEST_PASCALS = 2 * 10**9
_B, _D, _A, _H, _E = Var("b"), Var("d"), Var("A"), Var("h"), Var("e")


class Needs(NamedTuple):
    """What later steps use besides I: the area, the distances to the outer fibres, and Z."""

    area: bool = False
    reaches: bool = True
    moduli: bool = True


def section_steps(setting: Setting, needs: Needs) -> Iterator[Step]:
    """From the dimensions to I and Z."""
    shape = setting.shape
    opening: list[Block | str] = [description(shape, setting.depthwise), shape.warning or ""]
    if shape.has_depth:
        caption = "The section, with its neutral axis."
        if shape.is_composite:
            caption = "The section as it is made."
        opening.append(Figure(Dimensioned(shape, has_axis=not shape.is_composite), caption))
    if shape.is_composite:
        yield Step("Transform the section", [*opening, *_transformation(setting)], _FOCUS)
        opening = []
    if shape.parts:
        opening += inner_sizes(shape)
    title = "Find the properties of the section"
    if len(shape.parts) > 1 and shape.bands and not is_mirrored(shape):
        yield Step("Find the centroid of the section", [*opening, *_centroid(shape)], _FOCUS)
        title, lines = "Find the second moment of area", _parallel_axes(shape)
    else:
        lines = [*opening, *_in_one_step(setting, needs)]
    step = Step(title, lines, _FOCUS)
    if shape.has_depth:
        inertia = Equation(inertia_name(shape), shape.inertia, unit=shape.unit(SECOND_MOMENT))
        remark = ""
        if shape.is_composite:
            remark = phrase("transformed into {material}", material=shape.reference.name)
        step.results.append(Result("Second moment of area", inertia, remark))
        step.add(*_outer_fibres(setting, needs))
    yield step


def inertia_name(shape: Shape) -> Var:
    """I."""
    return Var("I", value=shape.inertia)


def centroid_name(shape: Shape) -> Var:
    """The height of the centroid above the base."""
    return Var("h", value=shape.centroid, bar=True)


def is_mirrored(shape: Shape) -> bool:
    """Whether each rectangle has its twin as far from mid-depth on the other side."""
    parts = shape.transformed_parts
    upright = Counter((part.area, part.depth, part.bottom) for part in parts)
    return upright == Counter((part.area, part.depth, shape.depth - part.top) for part in parts)


def area_terms(part: Part) -> Expr:
    """A rectangle's or triangle's area as a product, negative for a hole."""
    box = product(part.width, part.depth)
    if part.form == "triangle":
        return over(box, 2)
    return signed(part.sign, box)


def material_sentences(setting: Setting) -> Iterator[Words]:
    """Which parts are of each material, and its E; nothing for a section of one."""
    shape = setting.shape
    if not shape.is_composite:
        return
    unit = setting.stresses.unit if _are_moduli(shape) else ""
    for material in shape.materials:
        parts = (part.name for part in shape.parts if part.material == material and part.sign > 0)
        yield say(
            "The {material}, with {modulus}, makes {parts}.",
            material=material.name,
            modulus=Equation(_modulus_name(shape, material), given(material.modulus), unit=unit),
            parts=listing(parts),
        )


def _modulus_name(shape: Shape, material: Constituent) -> Var:
    return Var("E", subscript(shape, material), material.modulus)


def _transformation(setting: Setting) -> Iterator[Block]:
    shape, reference = setting.shape, setting.shape.reference
    names = {material: _modulus_name(shape, material) for material in shape.materials}
    yield paragraph(*material_sentences(setting))
    yield paragraph(
        "The parts bend together, so at any level they have the same strain.",
        say(
            "A part {n} times as stiff as the {material} then carries {n} times the stress, and "
            "acts as {material} {n} times as wide.",
            n=Var("n"),
            material=reference.name,
        ),
    )
    for material, name in names.items():
        if material != reference:
            sides = (over(name, names[reference]), over(material.modulus, reference.modulus))
            yield chain(ratio_name(shape, material), *sides, material.ratio, note="modular ratio")
    for number, part in enumerate(shape.parts, 1):
        if part.material.ratio != 1:
            width = part.transformed.width
            numbers = product(part.material.ratio, part.width)
            name = Var("b", str(number), width)
            yield chain(name, numbers, width, unit=shape.unit(), note=part.name)
    caption = phrase(
        "The transformed section, all of {material}. Not to scale.", material=reference.name
    )
    yield Figure(Dimensioned(shape, is_transformed=True), caption)


def _are_moduli(shape: Shape) -> bool:
    """Whether the parts' values of E are real ones, and not ratios such as 1 and 20."""
    stiffest = max(material.modulus or 0 for material in shape.materials)
    return bool(stiffest * shape.reader.units.size(STRESS) > _SOFTEST_PASCALS)


def _in_one_step(setting: Setting, needs: Needs) -> list[Block | str]:
    shape = setting.shape
    if not shape.parts:
        return list(_from_table(setting))
    lines: list[Block | str]
    if shape.kind == "triangle":
        lines = ["The neutral axis passes through the centroid, a third of the way up."]
        height = over(shape.depth, 3)
    else:
        lines = ["By symmetry, the neutral axis is at half the depth."]
        height = over(height_sum(shape, shape.depth), 2)
    lines.append(chain(centroid_name(shape), height, shape.centroid, unit=shape.unit()))
    if shape.parts[0].form == "circle":
        return [*lines, *_round(shape, needs)]
    if needs.area:
        area, terms = shape.transformed_area, total(map(area_terms, shape.transformed_parts))
        lines.append(chain(Var("A", value=area), terms, area, unit=shape.unit(AREA)))
    if all(part.centroid == shape.centroid for part in shape.parts):
        return [*lines, *_centred(shape)]
    return [*lines, *_parallel_axes(shape)]


def _from_table(setting: Setting) -> Iterator[Block]:
    """The third of I, Z and the distance to the furthest fibre, where the table has Z."""
    shape, values = setting.shape, setting.shape.values
    if "Z" not in values or not shape.has_depth:
        return
    modulus = Var("Z", value=values["Z"])
    reach = setting.reach(max(shape.outer_fibres, key=lambda fibre: abs(fibre.y)))
    if "I" in values:
        sides = (over(inertia_name(shape), modulus), over(shape.inertia, modulus.value))
        yield chain(reach, *sides, reach.value, unit=shape.unit())
    else:
        sides = (modulus * reach, product(modulus.value, reach.value))
        yield chain(inertia_name(shape), *sides, shape.inertia, unit=shape.unit(SECOND_MOMENT))


def _own_inertia(part: Part) -> Expr:
    return signed(part.sign, over(product(part.width, num(part.depth) ** 3), _DIVISORS[part.form]))


def _centred(shape: Shape) -> Iterator[Block]:
    """I where every part has its centroid on the neutral axis."""
    parts, sides = shape.transformed_parts, []
    if len(parts) == 1:
        b, d = Var("b", value=parts[0].width), Var("d", value=parts[0].depth)
        sides.append(over(b * d**3, _DIVISORS[parts[0].form]))
    else:
        template = "Each rectangle is centred on that axis, so it gives {own}."
        yield paragraph(say(template, own=over(_B * _D**3, 12)), _holes(shape))
    sides.append(total(map(_own_inertia, parts)))
    yield chain(inertia_name(shape), *sides, shape.inertia, unit=shape.unit(SECOND_MOMENT))


def _holes(shape: Shape) -> str:
    return "A hole counts as negative." if any(part.sign < 0 for part in shape.parts) else ""


def difference_of_powers(shape: Shape, power: int) -> tuple[Expr, Expr]:
    """Dⁿ − dⁿ for a tube, or Dⁿ for a circle: in names, and in numbers."""
    outside, *bores = (part.width for part in shape.parts)
    law, numbers = Var("D", value=outside) ** power, num(outside) ** power
    for bore in bores:
        law, numbers = law - Var("d", value=bore) ** power, numbers - num(bore) ** power
    return law, numbers


def _round(shape: Shape, needs: Needs) -> Iterator[Block]:
    if needs.area:
        sides = (over(product(PI, side), 4) for side in difference_of_powers(shape, 2))
        yield chain(Var("A", value=shape.area), *sides, shape.area, unit=shape.unit(AREA))
    sides = (over(product(PI, side), 64) for side in difference_of_powers(shape, 4))
    yield chain(inertia_name(shape), *sides, shape.inertia, unit=shape.unit(SECOND_MOMENT))


def _head(shape: Shape, name: Expr, dimension: Dimension) -> Cell:
    if unit := shape.unit(dimension):
        return say("{name} ({unit})", name=name, unit=unit)
    return name


def _centroid(shape: Shape) -> list[Block | str]:
    area = shape.transformed_area
    head = [
        "Part",
        _head(shape, _A, AREA),
        _head(shape, _H, LENGTH),
        _head(shape, _A * _H, FIRST_MOMENT),
    ]
    rows: list[list[Cell]] = [
        [
            part.name,
            chain(area_terms(part), part.area),
            chain(centre_sum(shape, part), part.centroid),
            chain(product(part.area, part.centroid), part.area * part.centroid),
        ]
        for part in shape.transformed_parts
    ]
    areas = total(part.area for part in shape.transformed_parts)
    moments = total(part.area * part.centroid for part in shape.transformed_parts)
    law = over(Var("Σ") * _A * _H, Var("Σ") * _A)
    return [
        paragraph(
            "The neutral axis passes through the centroid.",
            say("Each rectangle has its centre at a height {h} above the base.", h=_H),
            _holes(shape),
        ),
        Grid(head, rows),
        chain(Var("Σ") * _A, areas, area, unit=shape.unit(AREA)),
        chain(
            centroid_name(shape),
            law,
            over(moments, area),
            shape.centroid,
            unit=shape.unit(),
            note="above the base",
        ),
    ]


def _offset_sum(shape: Shape, part: Part) -> Expr:
    """The distance from a rectangle's centre to the neutral axis."""
    if part.centroid == shape.centroid:
        return num(0)
    if is_mirrored(shape):
        lower = part._replace(bottom=min(part.bottom, shape.depth - part.top))
        return total([shape.centroid, -height_sum(shape, lower.bottom), -over(part.depth, 2)])
    high, low = max(part.centroid, shape.centroid), min(part.centroid, shape.centroid)
    return num(high) - num(low)


def _parallel_axes(shape: Shape) -> list[Block | str]:
    own, shift = over(_B * _D**3, 12), _A * _E**2
    head = ["Part", _head(shape, own, SECOND_MOMENT), _head(shape, _E, LENGTH)]
    head.append(_head(shape, shift, SECOND_MOMENT))
    rows: list[list[Cell]] = []
    terms, has_areas = [], not is_mirrored(shape)
    for part in shape.transformed_parts:
        offset = abs(part.centroid - shape.centroid)
        area = num(part.area) if has_areas else area_terms(part)
        terms += [part.inertia, part.area * offset**2]
        rows.append(
            [
                part.name,
                chain(_own_inertia(part), part.inertia),
                chain(_offset_sum(shape, part), offset),
                chain(product(area, num(offset) ** 2), part.area * offset**2),
            ]
        )
    template = (
        "By the parallel-axis theorem, each rectangle gives {own} about its own centre, and "
        "{shift} more for the distance {e} from that centre to the neutral axis."
    )
    return [
        say(template, own=own, shift=shift, e=_E),
        Grid(head, rows),
        chain(inertia_name(shape), total(terms), shape.inertia, unit=shape.unit(SECOND_MOMENT)),
    ]


def _outer_fibres(setting: Setting, needs: Needs) -> Iterator[Block | str]:
    shape = setting.shape
    fibres = shape.outer_fibres[1::2] if shape.is_symmetrical else shape.outer_fibres
    has_moduli = needs.moduli and not shape.is_composite
    if shape.parts and needs.reaches and (shape.is_composite or not shape.is_symmetrical):
        yield "The distances from the neutral axis to the outer fibres are:"
        for fibre in fibres:
            height = height_sum(shape, shape.centroid - fibre.y)
            gap = num(shape.centroid) - height if fibre.y > 0 else height - shape.centroid
            yield chain(setting.reach(fibre), gap, abs(fibre.y), unit=shape.unit())
    if not has_moduli or ("Z" in shape.values and shape.is_symmetrical):
        return
    if shape.is_symmetrical:
        reach = Equation(setting.reach(fibres[0]), shape.centroid, unit=shape.unit())
        yield say("Both outer fibres are at {reach}, so there is one section modulus.", reach=reach)
    else:
        yield "Each outer fibre has its own section modulus."
    for fibre in fibres:
        name, distance = setting.modulus(fibre.face), setting.reach(fibre)
        sides = (over(inertia_name(shape), distance), over(shape.inertia, distance.value))
        yield chain(name, *sides, name.value, unit=shape.unit(FIRST_MOMENT))
