"""A section's dimensions in words, and the other sizes that follow from them."""

from collections.abc import Iterator

from beamlab.document.blocks import Equation, Words, listing, paragraph, phrase, say
from beamlab.maths.expression import Expr, Var, given, num, product, quantity, total
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.sections.geometry import Part, Shape
from beamlab.model.sections.kinds import dimension_of, sizes_in
from beamlab.topics.stress.working.lines import chain

_MOST_LISTED = 6
_SHAPES = {
    "rectangle": "The section is a rectangle, {width} wide and {depth} deep.",
    "circle": "The section is a circle, {diameter} across.",
    "hollow_rectangle": "The section is a box, {width} wide and {depth} deep, with walls "
    "{thickness} thick.",
    "tube": "The section is a tube, {diameter} across, with a wall {thickness} thick.",
    "tee": "The section is a tee, {width} wide and {depth} deep. Its flange is "
    "{flange_thickness} thick and its web {web_thickness}.",
    "inverted_tee": "The section is an inverted tee, {width} wide and {depth} deep. Its flange is "
    "{flange_thickness} thick and its web {web_thickness}.",
    "i_beam": "The section is an I, {width} wide and {depth} deep. Its flanges are "
    "{flange_thickness} thick and its web {web_thickness}.",
    "channel": "The section is a channel, {width} wide and {depth} deep. Its flanges are "
    "{flange_thickness} thick and its web {web_thickness}.",
    "triangle": "The section is a triangle, {width} wide and {depth} deep.",
}
_EXCEPTIONS = {
    ("hollow_rectangle", "web_thickness"): "Its sides, though, are {size} thick.",
    ("i_beam", "bottom_width"): "The bottom flange is {size} wide.",
    ("i_beam", "bottom_thickness"): "The bottom flange, though, is {size} thick.",
}
_TABLE_NAMES = {"I": "I", "Z": "Z", "area": "A"}


def description(shape: Shape, depthwise: str) -> Words:
    """The section in a sentence or two. `depthwise` is the letter for a distance from its axis."""
    if shape.kind == "rectangles":
        return _built_up(shape)
    if shape.kind == "table":
        figures = []
        for key, value in shape.values.items():
            name = Var(depthwise, key.removeprefix("y_"), value)
            if key in _TABLE_NAMES:
                name = Var(_TABLE_NAMES[key], value=value)
            figures.append(Equation(name, given(value), unit=shape.unit(dimension_of(key))))
        return say("A table gives the section {figures}.", figures=listing(figures))
    sizes = {key: quantity(given(size), shape.unit()) for _, key, size in sizes_in(shape.values)}
    others = (
        say(template, size=sizes[key])
        for (kind, key), template in _EXCEPTIONS.items()
        if kind == shape.kind and key in sizes
    )
    return paragraph(say(_SHAPES[shape.kind], **sizes), *others)


def _built_up(shape: Shape) -> Words:
    if len(shape.parts) > _MOST_LISTED:
        template = "The section is made of the {count} rectangles of the figure."
        return say(template, count=len(shape.parts))
    parts = (
        phrase(
            "{part} is {width} by {depth}",
            part=part.name,
            width=given(part.width),
            depth=quantity(given(part.depth), shape.unit()),
        )
        for part in shape.parts
    )
    return say("The section is made of rectangles, width by depth: {parts}.", parts=listing(parts))


def _less(whole: Var, name: Var, note: str, unit: str, *walls: Var) -> Equation:
    """A size that is what is left of a whole one. A wall that is given twice counts twice."""
    first = walls[0]
    if len(walls) == 2 and first is walls[1]:
        law, numbers = whole - 2 * first, num(whole.value) - product(2, first.value)
    else:
        law = total([whole, *(-wall for wall in walls)])
        numbers = total([whole.value, *(-num(wall.value) for wall in walls)])
    return chain(name, law, numbers, name.value, unit=unit, note=note)


def inner_sizes(shape: Shape) -> Iterator[Equation]:
    """The sizes of its parts that a named shape does not give."""
    values, unit, parts = shape.values, shape.unit(), {part.name: part for part in shape.parts}
    depth = Var("D", value=shape.depth)
    wall = Var("t", value=values.get("thickness"))
    flange, web = (Var("t", key[0], values.get(f"{key}_thickness")) for key in ("flange", "web"))
    if shape.kind == "tube":
        yield _less(depth, Var("d", value=parts["hole"].width), "inside", unit, wall, wall)
    elif shape.kind == "hollow_rectangle":
        hole, width = parts["hole"], Var("B", value=values["width"])
        side = web if "web_thickness" in values else wall
        yield _less(width, Var("b", "hole", hole.width), "the hole's width", unit, side, side)
        yield _less(depth, Var("d", "hole", hole.depth), "its depth", unit, wall, wall)
    elif "left flange" in parts:
        leg = Var("d", "f", parts["left flange"].depth)
        yield _less(depth, leg, "the depth of a flange", unit, web)
    elif "web" in parts:
        flanges = [flange]
        if "bottom_thickness" in values:
            flanges.append(Var("t", "bottom", values["bottom_thickness"]))
        elif "bottom flange" in parts:
            flanges.append(flange)
        stem = Var("d", "w", parts["web"].depth)
        yield _less(depth, stem, "the depth of the web", unit, *flanges)


def height_sum(shape: Shape, height: Num) -> Expr:
    """A height above the base at which some part starts or ends, from the given dimensions."""
    if not height or (height == shape.depth and "depth" in shape.values):
        return num(height)
    entries = [*shape.values.get("parts", ()), *shape.values.get("holes", ())]
    base = entries[0].get("bottom", ZERO) - shape.parts[0].bottom if entries else ZERO
    is_given = any(entry.get("bottom") == height + base for entry in entries)
    under = next((part for part in shape.parts if part.top == height), None)
    if is_given or under is None:
        return num(height + base) - num(base)
    return height_sum(shape, under.bottom) + num(under.depth)


def centre_sum(shape: Shape, part: Part) -> Expr:
    """The height of a rectangle's centre."""
    return height_sum(shape, part.bottom) + num(part.depth) / 2
