"""The step that resolves forces across and along the beam."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, Figure, Step, paragraph, phrase, say
from beamlab.maths.expression import Var, directed, product, quantity
from beamlab.maths.numbers import ZERO, Num, cos_sin
from beamlab.model.loads import Axis, Bracket, DistributedLoad, PointLoad, SpreadLoad
from beamlab.model.supports import Roller
from beamlab.solver.equilibrium import Unknown
from beamlab.solver.figures.details import ResolvedForce
from beamlab.solver.figures.sketch import Contents, Force, Sketch
from beamlab.working.context import Sheet, by_sign
from beamlab.working.loads import sketches
from beamlab.working.loads.components import (
    angle_text,
    down_arrow,
    given_heights,
    right_arrow,
    share_by,
)
from beamlab.working.loads.loading import Loading, subscript


class _Whole(NamedTuple):
    """A force or an intensity to be resolved, by its parts to the right and downward."""

    name: Var
    right: Num
    down: Num
    unit: str


def across_and_along(sheet: Sheet) -> list[Step]:
    """The step, on an inclined beam or where a roller slants."""
    slanting = [
        line
        for _, unknown, size in sheet.reactions
        if unknown.restraint.kind == "inclined" and size
        for line in _slanting_reaction(sheet, unknown, size)
    ]
    if sheet.is_flat:
        use = "Its vertical part makes shear, and its horizontal part makes axial force."
        step = Step("Resolve the slanting reaction", [use, *slanting], ["reactions"])
        return [step] if slanting else []
    wholes = list(_reactions(sheet))
    if sheet.is_new("loads resolved"):
        wholes += _loads(sheet)
    lines = [*slanting, *_lines(sheet, wholes)]
    if len(sheet.points) <= sketches.MOST_ARROWS:
        contents = partial(_laid_flat, sheet)
        sketch = Sketch(sheet.analysis, ZERO, sheet.beam.length, contents, level=True)
        lines.append(Figure(sketch, "The beam laid flat, with the forces across and along it."))
    return [Step("Resolve each force across and along the beam", lines, ["beam"])]


def resolved_loads(sheet: Sheet) -> list[Block]:
    """The lines for a sloping beam's loads alone, for a method that needs them before reactions."""
    if sheet.is_flat or not sheet.is_new("loads resolved"):
        return []
    return list(_lines(sheet, list(_loads(sheet))))


def _lines(sheet: Sheet, wholes: list[_Whole]) -> Iterator[Block]:
    if sheet.is_new("laid flat"):
        yield paragraph(
            "Shear is made by the parts of the forces across the beam, and axial force by the "
            "parts along it.",
            "Think of the beam as laid flat: downward then means pressing on its upper face.",
        )
        yield from _first_figure(sheet, wholes)
    for whole in wholes:
        yield from _resolved(sheet, whole)


def _slanting_reaction(sheet: Sheet, unknown: Unknown, size: Num) -> Iterator[Block]:
    roller, name = sheet.beam.supports[unknown.support], sheet.reaction_name(unknown, size)
    assert isinstance(roller, Roller)
    right, down = size * unknown.restraint.right, -size * unknown.restraint.up
    upright = Var("R", subscript(name.below, "y"), abs(down))
    level = Var("R", subscript(name.below, "x"), abs(right))
    label, angle = sheet.force(abs(size)), angle_text(roller.angle)
    force = ResolvedForce(sheet.beam, right, down, Axis(), label, upright, level, angle)
    yield Figure(force, phrase("The reaction at {point}, resolved.", point=name.below))
    for part, function, arrow in (
        (upright, "sin", down_arrow(down)),
        (level, "cos", right_arrow(right)),
    ):
        working = product(abs(size), share_by(function, roller.angle))
        yield Equation(part, working, part.value, unit=sheet.force_unit, arrow=arrow)


def _reactions(sheet: Sheet) -> Iterator[_Whole]:
    for _, unknown, size in sheet.reactions:
        right, down = size * unknown.restraint.right, -size * unknown.restraint.up
        if right or down:
            yield _Whole(sheet.reaction_name(unknown, size), right, down, sheet.force_unit)


def _loads(sheet: Sheet) -> Iterator[_Whole]:
    for _, load in sheet.loads:
        right, down = cos_sin(getattr(load, "angle", 90))
        if isinstance(load, PointLoad | Bracket) and load.value:
            name = Var("P", sheet.letter(load.at))
            yield _Whole(name, load.value * right, load.value * down, sheet.force_unit)
        elif isinstance(load, DistributedLoad):
            name = Var("k", sheet.letter(load.start) + sheet.letter(load.end))
            yield _Whole(name, ZERO, load.projection(sheet.beam.axis), "")
        elif isinstance(load, SpreadLoad):
            for tag, height in given_heights(sheet, load):
                name, size = (
                    Var(sheet.convention.load_symbol, tag),
                    load.projection(sheet.beam.axis),
                )
                yield _Whole(
                    name, height * size * right, height * size * down, sheet.intensity_unit
                )


def _part_name(whole: _Whole, way: str, value: Num) -> Var:
    return Var(whole.name.base, subscript(whole.name.below, way), abs(value))


def _first_figure(sheet: Sheet, wholes: list[_Whole]) -> Iterator[Figure]:
    """A vertical force and a horizontal one, since the angle sits differently in each."""
    vertical = next((whole for whole in wholes if not whole.right and whole.unit), None)
    horizontal = next((whole for whole in wholes if not whole.down), None)
    for whole in filter(None, (vertical, horizontal)):
        names = _part_name(whole, "across", 0), _part_name(whole, "along", 0)
        label = quantity(abs(whole.down or whole.right), whole.unit)
        parts, axis = (whole.right, whole.down), sheet.beam.axis
        force = ResolvedForce(sheet.beam, *parts, axis, label, *names, "α", whole is vertical)
        caption = "A vertical force, resolved across and along the beam."
        if whole is horizontal:
            caption = "A horizontal force, resolved across and along the beam."
        yield Figure(force, caption)


def _resolved(sheet: Sheet, whole: _Whole) -> Iterator[Block]:
    right, down, axis = whole.right, whole.down, sheet.beam.axis
    across, along = axis.resolve(right, down)
    towards = by_sign(along, sheet.points[-1].letter, sheet.points[0].letter)
    if whole.name.base == "k":
        template = "The curved load keeps its shape, and is multiplied by a factor {factor}:"
        yield say(template, factor=Var("k"))
    for way, working, value, note in (
        (
            "across",
            product(down, axis.cos) + product(right, axis.sin),
            across,
            by_sign(across, "downward", "upward"),
        ),
        (
            "along",
            product(right, axis.cos) - product(down, axis.sin),
            along,
            towards and phrase("towards {end}", end=towards),
        ),
    ):
        sized = directed(value, working)
        yield Equation(_part_name(whole, way, value), sized, abs(value), unit=whole.unit, note=note)


def _laid_flat(sheet: Sheet) -> Contents:
    across, along = Loading(sheet), Loading(sheet, "along")
    forces = [Force(push.at, push.size, part=push.part) for push in across.forces]
    forces += [Force(push.at, right=push.size, part=push.part) for push in along.forces]
    forces += [Force(push.at, clockwise=push.size, part=push.part) for push in across.couples]
    return Contents(
        [arrow for force in forces for arrow in sketches.sized(sheet, force)],
        [patch for s in across.spreads for patch in sketches.patches(sheet, s, s.start, s.end)],
        [sketches.span(sheet, a.x, b.x) for a, b in pairwise(sheet.points)],
    )
