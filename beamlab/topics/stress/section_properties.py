"""The working for a section: its centroid, its second moment of area and its moduli."""

import math
import re
from typing import Any

from beamlab.document.blocks import Block, Cell, Equation, Figure, Grid, Step, Words
from beamlab.maths.expression import Brackets, Expr, Var, num, over, product, total
from beamlab.maths.numbers import Num
from beamlab.model.sections.geometry import AREA, FIRST_MOMENT, SECOND_MOMENT, Part, Shape
from beamlab.model.units import LENGTH, Dimension


def chain(*sides: Any, unit: str = "", note: str = "") -> Equation:
    """A law, its numbers and its result, less any side that only repeats another in letters."""
    nodes = [num(side) for side in sides]
    if not unit:
        nodes = list({re.sub(r"[×() ]", "", str(node)): node for node in nodes}.values())
    return Equation(*nodes, unit=unit, note=note)


def pi() -> Var:
    """π, as it is printed."""
    return Var("π", value=math.pi)


def is_symmetrical(shape: Shape) -> bool:
    """Whether the top and bottom fibres are equally far from the neutral axis."""
    return bool(shape.depth == 2 * shape.centroid)


def modulus_name(shape: Shape, fibre: str) -> Var:
    """Z, or Z_top or Z_bottom where the two differ."""
    return Var("Z", "" if is_symmetrical(shape) else fibre, shape.modulus(fibre))


def area_terms(part: Part) -> Expr:
    """A rectangle's or triangle's area as a product, negative for a hole."""
    box = product(part.width, part.depth)
    box = over(box, 2) if part.form == "triangle" else box
    return box if part.sign > 0 else -box


def section_steps(shape: Shape) -> list[Step]:
    """From the dimensions to I and Z."""
    first: list[Block | str] = [Figure(shape, "The section, with its neutral axis.")]
    if shape.warning:
        first.append(shape.warning)
    if shape.bands and len(shape.parts) > 1:
        return [
            Step("Find the centroid of the section", [*first, *_centroid(shape)]),
            Step("Find the second moment of area", [*_parallel_axes(shape), *_moduli(shape)]),
        ]
    form = shape.parts[0].form if shape.parts else "table"
    lines = {"table": _given, "circle": _round}.get(form, _plain)(shape)
    return [Step("Find the properties of the section", [*first, *lines, *_moduli(shape)])]


def _given(shape: Shape) -> list[Block | str]:
    inertia = Equation(Var("I", value=shape.inertia), shape.inertia, unit=shape.unit(SECOND_MOMENT))
    return [Words("The table gives ", inertia, ".")]


def _plain(shape: Shape) -> list[Block | str]:
    part = shape.parts[0]
    b, d = Var("b", value=part.width), Var("d", value=part.depth)
    is_triangle = part.form == "triangle"
    divisor, share = (36, 3) if is_triangle else (12, 2)
    place = "a third of the way up" if is_triangle else "at half its depth"
    return [
        f"The neutral axis passes through the centroid, which for a {part.form} is {place}.",
        chain(Var("A", value=shape.area), area_terms(part), shape.area, unit=shape.unit(AREA)),
        chain(_centroid_name(shape), over(part.depth, share), shape.centroid, unit=shape.unit()),
        chain(
            Var("I", value=shape.inertia),
            over(b * d**3, divisor),
            over(product(part.width, num(part.depth) ** 3), divisor),
            shape.inertia,
            unit=shape.unit(SECOND_MOMENT),
        ),
    ]


def difference_of_powers(shape: Shape, power: int) -> tuple[Expr, Expr]:
    """Dⁿ − dⁿ for a tube, or dⁿ for a circle: in names, and in numbers."""
    sizes = [part.width for part in shape.parts]
    names = [Var(n, value=size) for n, size in zip("Dd"[-len(sizes) :], sizes, strict=True)]
    law, numbers = (
        total(-(num(size) ** power) if k else num(size) ** power for k, size in enumerate(group))
        for group in (names, sizes)
    )
    return law, numbers


def _round(shape: Shape) -> list[Block | str]:
    lines: list[Block | str] = ["The neutral axis passes through the centroid, at the centre."]
    if len(shape.parts) > 1:
        outside, bore = (part.width for part in shape.parts)
        inside = num(outside) - product(2, shape.values["thickness"])
        lines.append(chain(Var("d", value=bore), inside, bore, unit=shape.unit(), note="inside"))
    for name, value, power, divisor, dimension in (
        ("A", shape.area, 2, 4, AREA),
        ("I", shape.inertia, 4, 64, SECOND_MOMENT),
    ):
        sides = (over(product(pi(), side), divisor) for side in difference_of_powers(shape, power))
        lines.append(chain(Var(name, value=value), *sides, value, unit=shape.unit(dimension)))
    return lines


def _centroid_name(shape: Shape) -> Var:
    return Var("h", value=shape.centroid, bar=True)


def _head(shape: Shape, name: Expr, dimension: Dimension) -> Cell:
    return Words(name, f" ({shape.unit(dimension)})" if shape.unit() else "")


def _centroid(shape: Shape) -> list[Block | str]:
    area, height, parts = Var("A"), Var("h"), shape.parts
    moment: Num = shape.area * shape.centroid
    head: list[Cell] = [
        "Part",
        Words(Var("b"), " × ", Var("d")),
        _head(shape, area, AREA),
        _head(shape, height, LENGTH),
        _head(shape, area * height, FIRST_MOMENT),
    ]
    rows: list[list[Cell]] = [
        [p.name, product(p.width, p.depth), *map(num, (p.area, p.centroid, p.area * p.centroid))]
        for p in parts
    ]
    holes = " A hole counts as a negative area." if any(p.sign < 0 for p in parts) else ""
    return [
        Words(
            "The neutral axis passes through the centroid. Split the section into rectangles, "
            "each with its centre at a height ",
            height,
            f" above the base.{holes}",
        ),
        Grid(head, [*rows, ["Total", "", num(shape.area), "", num(moment)]]),
        chain(
            _centroid_name(shape),
            over(Var("Σ") * area * height, Var("Σ") * area),
            over(moment, shape.area),
            shape.centroid,
            unit=shape.unit(),
            note="above the base",
        ),
    ]


def _parallel_axes(shape: Shape) -> list[Block | str]:
    own, gap = over(Var("b") * Var("d") ** 3, 12), Var("h") - _centroid_name(shape)
    shift = Var("A") * Brackets(gap) ** 2
    head = ["Part", _head(shape, own, SECOND_MOMENT), _head(shape, shift, SECOND_MOMENT)]
    rows: list[list[Cell]] = []
    for part in shape.parts:
        offset = abs(part.centroid - shape.centroid)
        cube = over(product(part.width, num(part.depth) ** 3), 12)
        about_centre = chain(cube if part.sign > 0 else -cube, part.inertia)
        moved = chain(product(part.area, num(offset) ** 2), part.area * offset**2)
        rows.append([part.name, Words(about_centre), Words(moved)])
    own_total = sum(part.inertia for part in shape.parts)
    shift_total = shape.inertia - own_total
    return [
        Words(
            "By the parallel-axis theorem, each rectangle gives ",
            own,
            " about its own centre, and ",
            shift,
            " more for its distance from the neutral axis.",
        ),
        Grid(head, [*rows, ["Total", num(own_total), num(shift_total)]]),
        chain(
            Var("I", value=shape.inertia),
            total([own_total, shift_total]),
            shape.inertia,
            unit=shape.unit(SECOND_MOMENT),
        ),
    ]


def _moduli(shape: Shape) -> list[Block | str]:
    is_even = is_symmetrical(shape)
    lines: list[Block | str] = [
        f"Both outer fibres are {shape.amount(shape.centroid)} from the neutral axis, so there is "
        "one section modulus."
        if is_even
        else f"The bottom fibre is {shape.amount(shape.centroid)} from the neutral axis and the "
        f"top one {shape.amount(-shape.fibres['top'])}, so each has its own section modulus."
    ]
    for fibre in ("bottom",) if is_even else ("top", "bottom"):
        reach = abs(shape.fibres[fibre])
        law = over(Var("I", value=shape.inertia), Var("y", "outer" if is_even else fibre, reach))
        sides = (law, over(shape.inertia, reach), shape.modulus(fibre))
        lines.append(chain(modulus_name(shape, fibre), *sides, unit=shape.unit(FIRST_MOMENT)))
    return lines
