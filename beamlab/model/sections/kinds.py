"""The kinds of section: the keys of each, its parts, and what makes one impossible."""

from collections.abc import Callable, Iterator, Mapping
from itertools import groupby, pairwise, product
from typing import NamedTuple

from beamlab.errors import BeamError, choose, listed, plain_key, quoted
from beamlab.maths.expression import written
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.items import checked_text
from beamlab.model.sections.composite import has_moduli, in_materials, with_moduli
from beamlab.model.sections.geometry import (
    AREA,
    FIRST_MOMENT,
    ONE_MATERIAL,
    SECOND_MOMENT,
    Band,
    Constituent,
    Part,
    Shape,
)
from beamlab.model.serialise import Data, read_keys
from beamlab.model.units import LENGTH, STRESS, Dimension
from beamlab.model.values import Reader, Value, blamed

MAX_RECTANGLES = 40
_PLATES = ("width", "depth", "flange_thickness", "web_thickness")
_PLACES = ("bottom", "left")
# The fewest rectangles of each sort, and how many of its keys each one must have.
_NEEDED = {"parts": (1, 2), "holes": (0, 3)}
_RECTANGLE_KEYS = {
    "parts": ("width", "depth", *_PLACES, "E", "material"),
    "holes": ("width", "depth", *_PLACES),
}
WORD_KEYS = ("type", "opening", "material")


class Kind(NamedTuple):
    """What a kind is called in a sentence, the keys that it needs and those that it may have."""

    noun: str
    needed: tuple[str, ...]
    optional: tuple[str, ...] = ()


KINDS = {
    "rectangle": Kind("rectangle", ("width", "depth")),
    "circle": Kind("circle", ("diameter",)),
    "hollow_rectangle": Kind(
        "hollow rectangle", ("width", "depth", "thickness"), ("web_thickness",)
    ),
    "tube": Kind("tube", ("diameter", "thickness")),
    "tee": Kind("tee", _PLATES),
    "inverted_tee": Kind("inverted tee", _PLATES),
    "i_beam": Kind("I-section", _PLATES, ("bottom_width", "bottom_thickness")),
    "channel": Kind("channel", _PLATES, ("opening",)),
    "triangle": Kind("triangle", ("width", "depth")),
    "rectangles": Kind("built-up section", ("parts",), ("holes",)),
    "table": Kind("section from a table", (), ("I", "y_top", "y_bottom", "area", "Z")),
}
_OTHER_NAMES = {
    **dict.fromkeys(("i", "i_section", "ibeam"), "i_beam"),
    **dict.fromkeys(("t", "t_section"), "tee"),
    **dict.fromkeys(("pipe", "hollow_circle"), "tube"),
    **{"box": "hollow_rectangle", "rectangular": "rectangle", "circular": "circle"},
}


def dimension_of(key: str) -> Dimension:
    """What one of a section's keys measures."""
    return {"I": SECOND_MOMENT, "Z": FIRST_MOMENT, "area": AREA, "E": STRESS}.get(key, LENGTH)


def checked_keys(data: object) -> Data:
    """A section's table under its proper keys, with none missing. The values are not yet read."""
    if not isinstance(data, Mapping):
        raise BeamError(
            f"The section is {quoted(data)}, which is not a shape. Give one such as "
            "Section.rectangle(100, 200)."
        )
    word = next((value for key, value in data.items() if plain_key(key) == "type"), None)
    if word is None:
        raise BeamError(f'The section has no "type". Give it one of {listed(KINDS, "or")}.')
    name = _OTHER_NAMES.get(plain_key(word)) or choose(word, KINDS, "The section's type")
    label, kind = f"The section ({name})", KINDS[name]
    found = _table(data, kind.needed, (*kind.optional, "type"), label)
    if name == "table":
        _check_table(found, label)
    if "opening" in found:
        sides = ("right", "left", "up", "down")
        found["opening"] = choose(found["opening"], sides, f"{label}: the opening")
    for key in ("parts", "holes"):
        if key in found:
            found[key] = _rectangles(found[key], key, label)
    if not found.get("holes", True):
        del found["holes"]
    return {"type": name, **{key: value for key, value in found.items() if key != "type"}}


def _check_table(found: Data, label: str) -> None:
    """A section from a table has Z, or two of I, y_top and Z, which settle the third."""
    if {"I", "y_top", "Z"} <= set(found):
        raise BeamError(f"{label} has I, y_top and Z, but any two give the third. Leave one out.")
    needed = ["y_top"] if "y_bottom" in found else []
    if "Z" not in found:
        needed = ["I", "y_top"]
    for key in needed:
        if key not in found:
            raise BeamError(f'{label} has no "{key}". Add it, or give its modulus "Z" alone.')


def _table(data: object, needed: tuple[str, ...], rest: tuple[str, ...], label: str) -> Data:
    found = read_keys(data, (*needed, *rest), label)
    for key in needed:
        if key not in found:
            raise BeamError(f'{label} has no "{key}". Add it.')
    return {key: found[key] for key in (*needed, *rest) if key in found}


def _as_list(given: Value) -> Value:
    """A NumPy array as a list, and anything else as it is."""
    if getattr(given, "ndim", 0):
        return list(given[: MAX_RECTANGLES + 1])
    return given


def _rectangles(given: Value, key: str, label: str) -> tuple[Data, ...]:
    if isinstance(given, Mapping):
        given = [given]
    given, (fewest, count) = _as_list(given), _NEEDED[key]
    if not isinstance(given, list | tuple) or not fewest <= len(given) <= MAX_RECTANGLES:
        raise BeamError(
            f"{label}: {key} must be a list of 1 to {MAX_RECTANGLES} rectangles, such as "
            '[{"width": 100, "depth": 20, "bottom": 0}].'
        )
    keys = _RECTANGLE_KEYS[key]
    found = []
    for number, entry in enumerate(map(_as_list, given), 1):
        if isinstance(entry, list | tuple) and len(entry) <= len(keys):
            entry = dict(zip(keys, entry, strict=False))
        owner = f"{label}, {key[:-1]} {number}"
        table = _table(entry, keys[:count], keys[count:], owner)
        if name := checked_text(table.pop("material", None), f"{owner}: the material"):
            table["material"] = name
        found.append(table)
    return tuple(found)


def converted(data: Mapping[str, Value], convert: Callable[[Value, Dimension], Value]) -> Data:
    """A checked table with each dimension passed through `convert`. Errors name the key."""

    def table(entries: Mapping[str, Value], label: str) -> Data:
        found = dict(entries)
        for key, value in entries.items():
            if key in ("parts", "holes"):
                numbered = enumerate(value, 1)
                found[key] = tuple(table(part, f"{label}, {key[:-1]} {n}") for n, part in numbered)
            elif key not in WORD_KEYS:
                try:
                    found[key] = convert(value, dimension_of(key))
                except BeamError as error:
                    raise blamed(error, label, key) from None
        return found

    return table(data, f"The section ({data['type']})")


def sizes_in(data: Mapping[str, Value]) -> Iterator[tuple[str, str, Value]]:
    """Each number of a checked table: the rectangle that it belongs to, its key and value."""
    for key, value in data.items():
        if key in ("parts", "holes"):
            for number, part in enumerate(value, 1):
                yield from ((f"{key[:-1]} {number}", k, size) for _, k, size in sizes_in(part))
        elif key not in WORD_KEYS:
            yield "", key, value


def measurements_in(data: Mapping[str, Value]) -> list[Value]:
    """The numbers that say how large a section is: all but the E of its parts."""
    return [value for _, key, value in sizes_in(data) if key != "E"]


def build(numbers: Mapping[str, Value], reader: Reader, modulus: Num | None = None) -> Shape:
    """The shape that a table of exact numbers describes, unless it is impossible.

    Where some parts carry an E, `modulus` is that of the rest.
    """
    kind, values = numbers["type"], {k: v for k, v in numbers.items() if k != "type"}
    materials: tuple[Constituent, ...] = (ONE_MATERIAL,)
    try:
        for owner, key, value in sizes_in(numbers):
            if key not in _PLACES and value <= 0:
                name = f"the {key} of {owner}" if owner else f"its {key}"
                raise BeamError(f"{name} is {written(value)}. Give one above zero.")
        if kind == "table":
            return _from_table(Shape(kind, values, reader))
        parts = _parts(kind, values, reader)
        if parts[0].form != "rectangle":
            return Shape(kind, values, reader, tuple(parts))
        bands = _bands(parts)
        if has_moduli(values):
            values["parts"] = with_moduli(values["parts"], modulus)
            parts, materials = in_materials(parts, values["parts"])
    except BeamError as error:
        raise blamed(error, f"The section ({kind})") from None
    if base := bands[0].bottom:
        parts = [part._replace(bottom=part.bottom - base) for part in parts]
        bands = [Band(band.bottom - base, band.top - base, band.runs) for band in bands]
    return Shape(kind, values, reader, tuple(parts), tuple(bands), materials)


def resized(shape: Shape, factor: Num, key: str | None = None) -> Shape:
    """A shape with one dimension multiplied by a factor, or all of them."""
    numbers = {"type": shape.kind, **shape.values}
    if key:
        return build({**numbers, key: numbers[key] * factor}, shape.reader)

    def scaled(size: Num, dimension: Dimension) -> Num:
        return size if dimension == STRESS else size * factor**dimension.length

    return build(converted(numbers, scaled), shape.reader)


def _from_table(shape: Shape) -> Shape:
    # No shape is stiffer than one with all its area in its two outer fibres.
    reach = -shape.fibres["top"] * shape.fibres["bottom"]
    is_judged = shape.has_area and shape.has_depth and not shape.reader.symbols
    if is_judged and shape.inertia > shape.area * reach:
        raise BeamError(
            f"no shape of that area and depth has an I of "
            f'{shape.amount(shape.inertia, SECOND_MOMENT)}. Check the units, as in "28.5 cm2".'
        )
    return shape


class _Sizes(NamedTuple):
    """A section's dimensions, which check that its walls fit within them."""

    values: Mapping[str, Num]
    reader: Reader

    def room(self, what: str, size: Num, key: str, *, may_fill: bool = False) -> Num:
        """What is left of the dimension `key` once `size` is taken from it."""
        whole, unit = self.values[key], self.reader.units.length
        if size > whole or (size == whole and not may_fill):
            raise BeamError(
                f"{what} {written(size)} {unit}, but its {key} is only {written(whole)} {unit}. "
                f"Use a smaller thickness, or a larger {key}."
            )
        return whole - size


def _centred(name: str, width: Num, depth: Num, bottom: Num = ZERO, sign: int = 1) -> Part:
    return Part(name, width, depth, bottom, -width / 2, sign)


def _parts(kind: str, values: Mapping[str, Value], reader: Reader) -> list[Part]:
    sizes = _Sizes(values, reader)
    if kind == "rectangles":
        return _placed(values)
    if kind in ("circle", "tube"):
        return _discs(sizes)
    if kind in ("rectangle", "triangle"):
        return [_centred(kind, values["width"], values["depth"])._replace(form=kind)]
    if kind == "hollow_rectangle":
        return _box(sizes)
    if kind == "channel":
        return _channel(sizes, values.get("opening", "right"))
    if kind == "i_beam":
        return _flanged(sizes)
    return _tee(sizes, kind)


def _discs(sizes: _Sizes) -> list[Part]:
    diameter = sizes.values["diameter"]
    discs = [_centred("circle", diameter, diameter)]
    if wall := sizes.values.get("thickness"):
        bore = sizes.room("its two walls take", 2 * wall, "diameter")
        discs = [_centred("outside", diameter, diameter), _centred("hole", bore, bore, wall, -1)]
    return [disc._replace(form="circle", pi=sizes.reader.read("pi", LENGTH)) for disc in discs]


def _box(sizes: _Sizes) -> list[Part]:
    values, wall = sizes.values, sizes.values["thickness"]
    across = sizes.room("its two sides take", 2 * values.get("web_thickness", wall), "width")
    down = sizes.room("its top and bottom take", 2 * wall, "depth")
    outside = _centred("outside", values["width"], values["depth"])
    return [outside, _centred("hole", across, down, wall, -1)]


def _tee(sizes: _Sizes, kind: str) -> list[Part]:
    width, _, flange, web = (sizes.values[key] for key in _PLATES)
    sizes.room("its web takes", web, "width", may_fill=True)
    stem = sizes.room("its flange takes", flange, "depth")
    if kind == "tee":
        return [_centred("flange", width, flange, stem), _centred("web", web, stem)]
    return [_centred("web", web, stem, flange), _centred("flange", width, flange)]


def _flanged(sizes: _Sizes) -> list[Part]:
    width, _, flange, web = (sizes.values[key] for key in _PLATES)
    for key in ("width", "bottom_width"):
        if key in sizes.values:
            sizes.room("its web takes", web, key, may_fill=True)
    lower = sizes.values.get("bottom_thickness", flange)
    stem = sizes.room("its two flanges take", flange + lower, "depth")
    return [
        _centred("top flange", width, flange, lower + stem),
        _centred("web", web, stem, lower),
        _centred("bottom flange", sizes.values.get("bottom_width", width), lower),
    ]


def _channel(sizes: _Sizes, opening: str) -> list[Part]:
    if opening == "right":
        return [part._replace(left=ZERO) for part in _flanged(sizes)]
    if opening == "left":
        return [part._replace(left=-part.width) for part in _flanged(sizes)]
    width, _, flange, web = (sizes.values[key] for key in _PLATES)
    sizes.room("its two flanges take", 2 * flange, "width")
    leg = sizes.room("its web takes", web, "depth")
    web_at, legs_at = (ZERO, web) if opening == "up" else (leg, ZERO)
    return [
        Part("web", width, web, web_at, ZERO),
        Part("left flange", flange, leg, legs_at, ZERO),
        Part("right flange", flange, leg, legs_at, width - flange),
    ]


def _placed(values: Mapping[str, Value]) -> list[Part]:
    """Rectangles are centred on one upright line and stacked upward, unless they say otherwise."""
    parts: list[Part] = []
    for key, sign in (("parts", 1), ("holes", -1)):
        for number, entry in enumerate(values.get(key, ()), 1):
            bottom = entry.get("bottom", parts[-1].top if parts else ZERO)
            left = entry.get("left", -entry["width"] / 2)
            name = f"{key[:-1]} {number}"
            parts.append(Part(name, entry["width"], entry["depth"], bottom, left, sign))
    return parts


def _bands(parts: list[Part]) -> list[Band]:
    """Lay the rectangles on the grid of their own edges, and read off the solid layers."""
    xs = sorted({x for part in parts for x in (part.left, part.left + part.width)})
    heights = sorted({height for part in parts for height in (part.bottom, part.top)})
    cells: dict[tuple[int, int], Part] = {}
    for part in parts:
        rows = range(heights.index(part.bottom), heights.index(part.top))
        for cell in product(rows, range(xs.index(part.left), xs.index(part.left + part.width))):
            other = cells.get(cell)
            if other and other.sign == part.sign:
                raise BeamError(f"{other.name} and {part.name} overlap. Move or shorten one.")
            if not other and part.sign < 0:
                raise BeamError(f"{part.name} is not wholly inside the parts. Move or shrink it.")
            cells[cell] = part
    solid = {cell for cell, part in cells.items() if part.sign > 0}
    if not solid:
        raise BeamError("the holes leave nothing of it. Make them smaller.")
    _check_joined(solid, cells)
    bands = []
    for row, (bottom, top) in enumerate(pairwise(heights)):
        marks = [(row, column) in solid for column in range(len(xs) - 1)]
        runs = [list(run) for on, run in groupby(range(len(marks)), marks.__getitem__) if on]
        if runs:
            bands.append(Band(bottom, top, tuple((xs[r[0]], xs[r[-1] + 1]) for r in runs)))
    return bands


def _check_joined(solid: set[tuple[int, int]], cells: Mapping[tuple[int, int], Part]) -> None:
    edge = [min(solid)]
    loose = solid - {edge[0]}
    while edge:
        row, column = edge.pop()
        near = loose & {(row + 1, column), (row - 1, column), (row, column + 1), (row, column - 1)}
        loose -= near
        edge += near
    if loose:
        raise BeamError(
            f"it falls into separate pieces at {cells[min(loose)].name}, so it would not bend as "
            "one. Make the pieces share an edge."
        )
