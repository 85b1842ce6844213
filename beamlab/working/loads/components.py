"""Before any sum: the beam's slope, inclined loads resolved, and brackets replaced."""

import math
from collections.abc import Iterator

from beamlab.document.blocks import Block, Equation, Figure, Step, paragraph, phrase, say
from beamlab.maths.expression import (
    Expr,
    Function,
    Root,
    Var,
    directed,
    num,
    over,
    product,
    quantity,
)
from beamlab.maths.numbers import Num, cos_sin, in_letters, probe
from beamlab.model.loads import UDL, Axis, Bracket, LinearLoad, PointLoad, SpreadLoad
from beamlab.solver.figures.details import BracketReplaced, ResolvedForce
from beamlab.working.context import Sheet, by_sign
from beamlab.working.loads.loading import subscript

_MOST_FIGURES = 3


def down_arrow(value: Num) -> str:
    """The arrow for a force that is downward when positive."""
    return by_sign(value, "↓", "↑")


def right_arrow(value: Num) -> str:
    """The arrow for a force that is to the right when positive."""
    return by_sign(value, "→", "←")


def turning(value: Num) -> str:
    """The word for a moment that is clockwise when positive."""
    return by_sign(value, "clockwise", "anticlockwise")


def acute(degrees: Num) -> Num:
    """The angle between a direction and the horizontal. An angle in letters is left as it is."""
    if in_letters(degrees) and degrees.form is not None:
        return degrees
    angle = probe(degrees) % 180
    return min(angle, 180 - angle)


def angle_text(degrees: Num) -> str:
    """That angle for a sentence or a label."""
    angle = num(acute(degrees))
    return quantity(angle, "" if angle.is_named else "°")


def share_by(name: str, degrees: Num) -> Expr:
    """The size of the "sin" or "cos" of a direction's angle to the horizontal."""
    share = Function(name, acute(degrees), degrees=True)
    return directed(share.evaluate(), share)


def given_heights(sheet: Sheet, load: SpreadLoad) -> list[tuple[str, Num]]:
    """A straight load's given heights, each with the letters that say where it is."""
    start, end = sheet.letter(load.start), sheet.letter(load.end)
    if isinstance(load, LinearLoad):
        return [(tag, h) for tag, h in ((start, load.start_value), (end, load.end_value)) if h]
    return [(start + end, load.value)] if isinstance(load, UDL) and load.value else []


def component_steps(sheet: Sheet) -> Iterator[Step]:
    """Those of these steps that the beam needs."""
    if not sheet.is_flat:
        yield _slope_step(sheet)
    slanting = [(index, load) for index, load in sheet.loads if _is_slanting(load)]
    if slanting:
        lines: list[Block] = [say("Split each into a vertical part and a horizontal part.")]
        for count, (_, load) in enumerate(slanting):
            assert isinstance(load, PointLoad | UDL | LinearLoad)
            lines += _resolved(sheet, load, is_drawn=count < _MOST_FIGURES)
        yield Step("Resolve the inclined loads", lines, [f"load-{k}" for k, _ in slanting])
    brackets = [(k, b) for k, b in sheet.loads if isinstance(b, Bracket) and b.value and b.arm]
    if brackets:
        lines = [say("A load can be moved to the joint, if its moment about the joint goes too.")]
        for count, (_, bracket) in enumerate(brackets):
            lines += _bracket(sheet, bracket, is_drawn=count < _MOST_FIGURES)
        focus = [f"load-{index}" for index, _ in brackets]
        yield Step("Replace each bracket by a force and a couple", lines, focus)


def _is_slanting(load: object) -> bool:
    angle: Num = getattr(load, "angle", 90)
    return angle != 90 and all(cos_sin(angle))


def _slope_step(sheet: Sheet) -> Step:
    beam = sheet.beam
    cos, sin = beam.axis.cos, abs(beam.axis.sin)
    alpha = Var("α", value=math.degrees(math.asin(sin)))
    sine, cosine = (Function(name, alpha, degrees=True) for name in ("sin", "cos"))
    why = paragraph(
        say("The beam makes an angle {angle} with the horizontal.", angle=alpha),
        say(
            "A distance along it, times {cosine}, is the lever arm of a vertical force; times "
            "{sine}, it is the lever arm of a horizontal one.",
            cosine=cosine,
            sine=sine,
        ),
    )
    lines: list[Block] = [why]
    if beam.incline is None:
        lines.append(Equation(sine, over(sin * beam.length, beam.length), sin))
        lines.append(Equation(cosine, Root(1 - num(sin) ** 2), cos))
    else:
        lines.append(Equation(sine, Function("sin", abs(beam.incline), degrees=True), sin))
        lines.append(Equation(cosine, Function("cos", abs(beam.incline), degrees=True), cos))
    for _, load in sheet.loads:
        if isinstance(load, SpreadLoad) and load.per == "horizontal":
            lines += _per_length(sheet, load, cosine)
    return Step("Find the slope of the beam", lines, ["beam"])


def _per_length(sheet: Sheet, load: SpreadLoad, cosine: Function) -> Iterator[Block]:
    yield say(
        "The load from {start} to {end} is given per horizontal length. Per length of beam it is "
        "{cosine} times as much.",
        start=sheet.letter(load.start),
        end=sheet.letter(load.end),
        cosine=cosine,
    )
    cos = sheet.beam.axis.cos
    for tag, height in given_heights(sheet, load):
        name = Var(sheet.convention.load_symbol, tag, height * cos)
        yield Equation(name, product(height, cos), name.value, unit=sheet.intensity_unit)


def _resolved(
    sheet: Sheet, load: PointLoad | UDL | LinearLoad, *, is_drawn: bool
) -> Iterator[Block]:
    angle = angle_text(load.angle)
    sizes: list[tuple[str, Num]]
    if isinstance(load, PointLoad):
        symbol, unit, sizes = "P", sheet.force_unit, [(sheet.letter(load.at), load.value)]
        what = phrase("The load at {point}", point=sheet.letter(load.at))
    else:
        symbol, unit = sheet.convention.load_symbol, sheet.intensity_unit
        scale = load.projection(sheet.beam.axis)
        sizes = [(tag, height * scale) for tag, height in given_heights(sheet, load)]
        start, end = sheet.letter(load.start), sheet.letter(load.end)
        what = phrase("The load from {start} to {end}", start=start, end=end)
    yield say("{load} makes an angle of {angle} with the horizontal.", load=what, angle=angle)
    right, down = cos_sin(load.angle)
    for tag, size in sizes:
        upright = Var(symbol, subscript(tag, "y"), abs(size * down))
        level = Var(symbol, subscript(tag, "x"), abs(size * right))
        if is_drawn and size:
            is_drawn, label = False, quantity(abs(size), unit)
            parts = (size * right, size * down)
            force = ResolvedForce(sheet.beam, *parts, Axis(), label, upright, level, angle)
            yield Figure(force, phrase("{load}, resolved.", load=what))
        for name, function, arrow in (
            (upright, "sin", down_arrow(size * down)),
            (level, "cos", right_arrow(size * right)),
        ):
            working = product(abs(size), share_by(function, load.angle))
            yield Equation(name, working, name.value, unit=unit, arrow=arrow)


def _bracket(sheet: Sheet, load: Bracket, *, is_drawn: bool) -> Iterator[Block]:
    value: Num = load.value
    arm: Num = load.arm
    letter = sheet.letter(load.at)
    if is_drawn:
        caption = phrase("The bracket at {point}, as a force and a couple.", point=letter)
        yield Figure(BracketReplaced(sheet.beam, load, letter), caption)
    template = "The bracket at {point} gives {size} downward there, and this couple:"
    if value < 0:
        template = "The bracket at {point} gives {size} upward there, and this couple:"
    yield say(template, point=letter, size=sheet.force(abs(value)))
    name = Var("M", subscript(letter, "bracket"), abs(value * arm))
    working, note = product(abs(value), abs(arm)), turning(value * arm)
    yield Equation(name, working, name.value, unit=sheet.moment_unit, note=note)
