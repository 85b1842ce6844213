"""The kinds of section: the keys of each, its parts, and what makes one impossible."""

from collections.abc import Callable, Iterator, Mapping
from itertools import groupby, pairwise, product
from typing import Any, NamedTuple

from beamlab.errors import BeamError, choose, listed, plain_key, quoted
from beamlab.maths.expression import written
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.sections.geometry import AREA, SECOND_MOMENT, Band, Part, Shape
from beamlab.model.serialise import read_keys
from beamlab.model.units import LENGTH, Dimension
from beamlab.model.values import Reader, Value, blamed

MAX_RECTANGLES = 40
_PLATES = ("width", "depth", "flange_thickness", "web_thickness")
_PLACES = ("bottom", "left")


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
    "table": Kind("section from a table", ("I", "y_top"), ("y_bottom", "area")),
}
_OTHER_NAMES = {
    **dict.fromkeys(("i", "i_section", "ibeam"), "i_beam"),
    **dict.fromkeys(("t", "t_section"), "tee"),
    **dict.fromkeys(("pipe", "hollow_circle"), "tube"),
    **{"box": "hollow_rectangle", "rectangular": "rectangle", "circular": "circle"},
}


def dimension_of(key: str) -> Dimension:
    """What one of a section's keys measures."""
    return {"I": SECOND_MOMENT, "area": AREA}.get(key, LENGTH)


def checked_keys(data: object) -> dict[str, Any]:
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
    if "opening" in found:
        sides = ("right", "left", "up", "down")
        found["opening"] = choose(found["opening"], sides, f"{label}: the opening")
    for key in ("parts", "holes"):
        if key in found:
            found[key] = _rectangles(found[key], key, label)
    if not found.get("holes", True):
        del found["holes"]
    return {"type": name, **{key: value for key, value in found.items() if key != "type"}}


def _table(data: object, needed: tuple[str, ...], rest: tuple[str, ...], label: str) -> Any:
    found = read_keys(data, (*needed, *rest), label)
    for key in needed:
        if key not in found:
            raise BeamError(f'{label} has no "{key}". Add it.')
    return {key: found[key] for key in (*needed, *rest) if key in found}


def _as_list(given: Any) -> Any:
    """A NumPy array as a list, and anything else as it is."""
    return list(given[: MAX_RECTANGLES + 1]) if getattr(given, "ndim", 0) else given


def _rectangles(given: Any, key: str, label: str) -> tuple[dict[str, Any], ...]:
    given = [given] if isinstance(given, Mapping) else _as_list(given)
    if not isinstance(given, list | tuple) or not (key == "parts") <= len(given) <= MAX_RECTANGLES:
        raise BeamError(
            f"{label}: {key} must be a list of 1 to {MAX_RECTANGLES} rectangles, such as "
            '[{"width": 100, "depth": 20, "bottom": 0}].'
        )
    keys = ("width", "depth", *_PLACES)
    count = 2 if key == "parts" else 3
    found = []
    for number, entry in enumerate(map(_as_list, given), 1):
        if isinstance(entry, list | tuple) and len(entry) <= len(keys):
            entry = dict(zip(keys, entry, strict=False))
        found.append(_table(entry, keys[:count], keys[count:], f"{label}, {key[:-1]} {number}"))
    return tuple(found)


def converted(data: Mapping[str, Any], convert: Callable[[Value, Dimension], Value]) -> Any:
    """A checked table with each dimension passed through `convert`. Errors name the key."""

    def table(entries: Mapping[str, Any], label: str) -> dict[str, Any]:
        found = dict(entries)
        for key, value in entries.items():
            if key in ("parts", "holes"):
                numbered = enumerate(value, 1)
                found[key] = tuple(table(part, f"{label}, {key[:-1]} {n}") for n, part in numbered)
            elif key not in ("type", "opening"):
                try:
                    found[key] = convert(value, dimension_of(key))
                except BeamError as error:
                    raise blamed(error, label, key) from None
        return found

    return table(data, f"The section ({data['type']})")


def sizes_in(data: Mapping[str, Any]) -> Iterator[tuple[str, str, Value]]:
    """Each dimension of a checked table: the rectangle that it belongs to, its key and value."""
    for key, value in data.items():
        if key in ("parts", "holes"):
            for number, part in enumerate(value, 1):
                yield from ((f"{key[:-1]} {number}", k, size) for k, size in part.items())
        elif key not in ("type", "opening"):
            yield "", key, value


def build(numbers: Mapping[str, Any], reader: Reader) -> Shape:
    """The shape that a table of exact numbers describes, unless it is impossible."""
    kind, values = numbers["type"], {k: v for k, v in numbers.items() if k != "type"}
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
    except BeamError as error:
        raise blamed(error, f"The section ({kind})") from None
    if base := bands[0].bottom:
        parts = [part._replace(bottom=part.bottom - base) for part in parts]
        bands = [Band(band.bottom - base, band.top - base, band.runs) for band in bands]
    return Shape(kind, values, reader, tuple(parts), tuple(bands))


def resized(shape: Shape, factor: Num, key: str | None = None) -> Shape:
    """A shape with one dimension multiplied by a factor, or all of them."""
    numbers = {"type": shape.kind, **shape.values}
    if key:
        return build({**numbers, key: numbers[key] * factor}, shape.reader)
    return build(converted(numbers, lambda size, of: size * factor**of.length), shape.reader)


def _from_table(shape: Shape) -> Shape:
    # No shape is stiffer than one with all its area in its two outer fibres.
    reach = -shape.fibres["top"] * shape.fibres["bottom"]
    if "area" in shape.values and not shape.reader.symbols and shape.inertia > shape.area * reach:
        raise BeamError(
            f"no shape of that area and depth has an I of "
            f'{shape.amount(shape.inertia, SECOND_MOMENT)}. Check the units, as in "28.5 cm2".'
        )
    return shape


def _parts(kind: str, values: Mapping[str, Any], reader: Reader) -> list[Part]:
    def room(what: str, size: Num, key: str, *, may_fill: bool = False) -> Num:
        """What is left of the dimension `key` once `size` is taken from it."""
        whole, unit = values[key], reader.units.length
        if size > whole or (size == whole and not may_fill):
            raise BeamError(
                f"{what} {written(size)} {unit}, but its {key} is only {written(whole)} {unit}. "
                f"Use a smaller thickness, or a larger {key}."
            )
        return whole - size

    def centred(name: str, width: Num, depth: Num, bottom: Num = ZERO, sign: int = 1) -> Part:
        return Part(name, width, depth, bottom, -width / 2, sign)

    if kind == "rectangles":
        return _placed(values)
    if "diameter" in values:
        diameter, wall = values["diameter"], values.get("thickness")
        discs = [centred("outside" if wall else "circle", diameter, diameter)]
        if wall:
            bore = room("its two walls take", 2 * wall, "diameter")
            discs.append(centred("hole", bore, bore, wall, -1))
        return [disc._replace(form="circle", pi=reader.read("pi", LENGTH)) for disc in discs]
    width, depth = values["width"], values["depth"]
    if kind in ("rectangle", "triangle"):
        return [centred(kind, width, depth)._replace(form=kind)]
    if kind == "hollow_rectangle":
        wall = values["thickness"]
        across = room("its two sides take", 2 * values.get("web_thickness", wall), "width")
        down = room("its top and bottom take", 2 * wall, "depth")
        return [centred("outside", width, depth), centred("hole", across, down, wall, -1)]
    flange, web = values["flange_thickness"], values["web_thickness"]
    if (opening := values.get("opening", "right")) in ("up", "down"):
        room("its two flanges take", 2 * flange, "width")
        leg = room("its web takes", web, "depth")
        web_at, legs_at = (ZERO, web) if opening == "up" else (leg, ZERO)
        return [
            Part("web", width, web, web_at, ZERO),
            Part("left flange", flange, leg, legs_at, ZERO),
            Part("right flange", flange, leg, legs_at, width - flange),
        ]
    room("its web takes", web, "width", may_fill=True)
    if kind in ("tee", "inverted_tee"):
        stem = room("its flange takes", flange, "depth")
        if kind == "tee":
            return [centred("flange", width, flange, stem), centred("web", web, stem)]
        return [centred("web", web, stem, flange), centred("flange", width, flange)]
    if "bottom_width" in values:
        room("its web takes", web, "bottom_width", may_fill=True)
    lower = values.get("bottom_thickness", flange)
    stem = room("its two flanges take", flange + lower, "depth")
    plates = [
        centred("top flange", width, flange, lower + stem),
        centred("web", web, stem, lower),
        centred("bottom flange", values.get("bottom_width", width), lower),
    ]
    if kind == "channel":
        return [p._replace(left=ZERO if opening == "right" else -p.width) for p in plates]
    return plates


def _placed(values: Mapping[str, Any]) -> list[Part]:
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
