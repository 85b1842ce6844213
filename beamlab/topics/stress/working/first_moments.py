"""The working for Aȳ, the first moment of the area beyond a layer, and for that layer's width."""

from collections.abc import Iterator, Sequence

from beamlab.document.blocks import Block, Equation
from beamlab.maths.expression import Expr, Root, Var, num, over, product, total
from beamlab.maths.numbers import Num, sign
from beamlab.model.sections.geometry import FIRST_MOMENT, Level, Part, Shape
from beamlab.topics.stress.joints import Joint
from beamlab.topics.stress.working.dimensions import centre_sum, height_sum
from beamlab.topics.stress.working.lines import Setting, chain, signed
from beamlab.topics.stress.working.properties import area_terms, difference_of_powers


def first_moment_name(value: Num | None = None) -> Expr:
    """Aȳ, standing for a value or for none."""
    if value is None:
        return Var("A") * Var("y", bar=True)
    return Var("A", value=value) * Var("y", value=1, bar=True)


def level_lines(setting: Setting, y: Num) -> Iterator[Equation]:
    """Where a joint, a change of width or a triangle's middle is, unless that is known."""
    shape, name = setting.shape, Var(setting.depthwise, value=y)
    if not shape.parts:
        return
    height = shape.centroid - y
    if any(band.bottom == height for band in shape.bands[1:]):
        terms = height_sum(shape, height)
    elif shape.kind == "triangle" and 2 * height == shape.depth:
        terms = over(shape.depth, 2)
    else:
        return
    if y and setting.is_new(name):
        yield chain(name, num(shape.centroid) - terms, y, unit=shape.unit())


def first_moment_lines(shape: Shape, joint: Joint) -> Iterator[Block]:
    """Aȳ, after any sizes of its pieces that are not yet known."""
    sides: list[Expr] = []
    if joint.y is None:
        sides.append(_whole_parts(shape, joint.pieces))
    elif shape.parts[0].form == "circle":
        yield from _chords(shape, joint.y, sides)
    elif shape.kind == "triangle":
        yield from _tip(shape, joint.y, sides)
    else:
        yield from _rectangles(shape, joint.y, sides)
    name = first_moment_name(joint.first_moment)
    yield chain(name, *sides, joint.first_moment, unit=shape.unit(FIRST_MOMENT))


def _whole_parts(shape: Shape, pieces: Sequence[Part]) -> Expr:
    way = sign(sum(piece.area * (piece.centroid - shape.centroid) for piece in pieces))
    terms = []
    for piece in pieces:
        arm = num(way * (piece.centroid - shape.centroid))
        if piece not in shape.transformed_parts:
            arm = signed(way, centre_sum(shape, piece) - shape.centroid)
        terms.append(product(area_terms(piece), arm))
    return total(terms)


def _rectangles(shape: Shape, y: Num, sides: list[Expr]) -> Iterator[Block]:
    """Whole rectangles at their known distances, and what lies beyond y of those that it cuts."""
    way, terms = -1 if y > 0 else 1, []
    depths: dict[Num, Expr] = {}
    for piece in shape.beyond(y):
        if piece in shape.transformed_parts:
            terms.append(product(area_terms(piece), way * (piece.centroid - shape.centroid)))
            continue
        terms.append(product(area_terms(piece), num(abs(y)) + over(piece.depth, 2)))
        if y > 0:
            edge = num(shape.centroid) - height_sum(shape, piece.bottom)
        else:
            edge = height_sum(shape, piece.top) - shape.centroid
        if y or piece.depth != shape.centroid:
            depths.setdefault(piece.depth, edge - abs(y))
    for number, (depth, numbers) in enumerate(depths.items(), 1):
        name = Var("d", str(number) if len(depths) > 1 else "", depth, "′")
        yield chain(name, numbers, depth, unit=shape.unit(), note="the depth beyond the layer")
    sides.append(total(terms))


def _tip(shape: Shape, y: Num, sides: list[Expr]) -> Iterator[Block]:
    """The small triangle above y."""
    (whole,), (tip,) = shape.parts, shape.beyond(y)
    reach, unit = -shape.fibres["top"], shape.unit()
    depth = Var("d", value=tip.depth, above="′")
    yield chain(depth, num(reach) + y, tip.depth, unit=unit, note="the depth above the layer")
    width = over(product(whole.width, tip.depth), whole.depth)
    name = Var("b", value=tip.width, above="′")
    yield chain(name, width, tip.width, unit=unit, note="its width, by similar triangles")
    sides.append(product(area_terms(tip), num(reach) - over(product(2, tip.depth), 3)))


def _chords(shape: Shape, y: Num, sides: list[Expr]) -> Iterator[Block]:
    """A circle's segment has the first moment c³/12, where c is its chord."""
    if not y:
        sides += (over(side, 12) for side in difference_of_powers(shape, 3))
        return
    laws, cubes = [], []
    for part, (letter, below) in zip(shape.parts, (("D", "o"), ("d", "i")), strict=False):
        if chord := abs(part.width_at(shape.centroid - y, "above")):
            name, diameter = Var("b", below, chord), Var(letter, value=part.width)
            law = Root(diameter**2 - 4 * Var("y", value=y) ** 2)
            numbers = Root(num(part.width) ** 2 - product(4, num(abs(y)) ** 2))
            yield chain(name, law, numbers, chord, unit=shape.unit(), note="a chord")
            laws.append(signed(part.sign, name**3))
            cubes.append(signed(part.sign, num(chord) ** 3))
    sides += (over(total(laws), 12), over(total(cubes), 12))


def width_lines(shape: Shape, level: Level) -> Iterator[Block]:
    """A layer's width, where it is not that of one part."""
    height = shape.centroid - level.y
    widths = [part.width_at(height, level.side) for part in shape.transformed_parts]
    widths = [width for width in widths if width]
    if len(widths) > 1:
        width = sum(widths)
        yield chain(Var("b", value=width), total(widths), width, unit=shape.unit())
