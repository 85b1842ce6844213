"""The step that resolves forces across and along the beam."""

from collections.abc import Iterator
from typing import Any

from beamlab.document.blocks import Block, Equation, Step, Words
from beamlab.maths.expression import Var, num, product
from beamlab.maths.numbers import Num, cos_sin
from beamlab.model.loads import DistributedLoad, SpreadLoad
from beamlab.working.context import Sheet


def across_and_along(sheet: Sheet) -> list[Step]:
    """The step, on an inclined beam or where a roller slants."""
    if sheet.is_flat:
        lines = list(_slanting_reactions(sheet))
        use = "Its upward part makes shear, and its part to the right makes axial force."
        title = "Resolve the slanting reaction"
        return [Step(title, [use, *lines], ["reactions"])] if lines else []
    why = Words(
        "Shear is made by the parts of the forces that are across the beam, and axial force by "
        "the parts along it. Take them as positive when they press on its upper face, and when "
        f"they point towards {sheet.points[-1].letter}."
    )
    blocks = [why, *_reactions(sheet), *_loads(sheet)]
    return [Step("Resolve each force across and along the beam", blocks, ["beam"])]


def _slanting_reactions(sheet: Sheet) -> Iterator[Block]:
    for _, unknown, size in sheet.reactions:
        if unknown.restraint.kind == "inclined" and size:
            name, unit = sheet.reaction_name(unknown, size), sheet.force_unit
            for tag, share in (("y", unknown.restraint.up), ("x", unknown.restraint.right)):
                part = Var("R", name.below + tag, size * share)
                yield Equation(part, product(size, share), size * share, unit=unit)


def _reactions(sheet: Sheet) -> Iterator[Block]:
    for _, unknown, size in sheet.reactions:
        name, restraint = sheet.reaction_name(unknown, size), unknown.restraint
        what = f"The {restraint.kind} reaction at {name.below}:"
        force = size * restraint.right, -size * restraint.up
        yield from _resolved(sheet, what, name, force, sheet.force_unit)


def _loads(sheet: Sheet) -> Iterator[Block]:
    load: Any
    for _, load in sheet.loads:
        right, down = cos_sin(getattr(load, "angle", 90))
        if isinstance(load, SpreadLoad):
            yield from _spread(sheet, load, right, down)
        elif load.TYPE != "couple":
            what, name = f"The load {sheet.place(load.at)}:", Var("P", sheet.letter(load.at))
            force = load.value * right, load.value * down
            yield from _resolved(sheet, what, name, force, sheet.force_unit)


def _spread(sheet: Sheet, load: SpreadLoad, right: Num, down: Num) -> Iterator[Block]:
    axis, name = sheet.beam.axis, Var(sheet.convention.load_symbol)
    share = load.projection(axis)
    where = f"The load from {sheet.letter(load.start)} to {sheet.letter(load.end)}"
    if isinstance(load, DistributedLoad):
        what = f"{where} keeps its shape, and is multiplied by one of these factors:"
        yield from _resolved(sheet, what, Var("k"), (share * right, share * down), "")
        return
    ends = {"value": ""}
    if load.TYPE == "linear":
        ends = {"start_value": ", at its start", "end_value": ", at its end"}
    for key, end in ends.items():
        size = getattr(load, key) * share
        force = size * right, size * down
        yield from _resolved(sheet, f"{where}{end}:", name, force, sheet.intensity_unit)


def _resolved(
    sheet: Sheet, what: str, name: Var, force: tuple[Num, Num], unit: str
) -> Iterator[Block]:
    """The lines for one force, which is given as its parts to the right and downward."""
    (right, down), axis = force, sheet.beam.axis
    if not (right or down):
        return
    cos, sin = num(axis.cos), num(axis.sin)
    sums = product(down, cos) + product(right, sin), product(right, cos) - product(down, sin)
    yield Words(what)
    for way, working, value in zip(("across", "along"), sums, axis.resolve(*force), strict=True):
        part = Var(name.base, f"{name.below},{way}".lstrip(","), value)
        yield Equation(part, working, value, unit=unit)
