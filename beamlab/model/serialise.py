"""A beam as plain data and as Python source, and lists of items read from either."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import MISSING, fields
from fractions import Fraction
from functools import cache
from itertools import islice
from numbers import Real
from typing import Any, TypeAlias, TypeVar

from beamlab.errors import BeamError, choose, listed, plain_key, quoted
from beamlab.limits import MAX_STRETCHES
from beamlab.model.conventions import PRESETS, Convention
from beamlab.model.items import Item
from beamlab.model.values import Value, blamed

# A table of plain data, such as TOML and JSON hold.
Data: TypeAlias = dict[str, Any]
# It rises only if an old key gets a new meaning: a release refuses a key that it lacks, by name.
FORMAT = 1
BEAM_KEYS = (
    *("title", "units", "length", "incline", "rise", "per", "hinges", "EI", "E", "I"),
    *("convention", "points", "symbols", "section", "supports", "loads"),
)
_OTHER_NAMES = {
    "pin": ("pinned",),
    "fixed": ("built_in", "clamped", "encastre"),
    "point": ("point_load", "pointload"),
    "udl": ("uniform",),
    "linear": ("linear_load", "linearload"),
    "distributed": ("distributed_load", "distributedload"),
    "couple": ("moment",),
}
_TYPE_NAMES = {other: name for name, others in _OTHER_NAMES.items() for other in others}
# The plain kinds come first, since they are far quicker to recognise.
_NUMBERS = (int, float, Real)
_SHORT_LIST = 60
AnyItem = TypeVar("AnyItem", bound=Item)


def read_keys(data: object, keys: Iterable[str], label: str) -> Data:
    """A table's entries under their proper keys, whatever their case and spacing."""
    if not isinstance(data, Mapping):
        raise BeamError(f"{label} is {quoted(data)}, not a table of keys and values. Give one.")
    found: Data = {}
    for key, value in data.items():
        name = choose(key, keys, f"{label}: the key")
        if name in found:
            raise BeamError(f'{label} has the key "{name}" twice. Remove one.')
        found[name] = value
    return {key: value for key, value in found.items() if value is not None}


def is_frame(given: object) -> bool:
    """Whether something is a pandas DataFrame. Asking this way does not import pandas."""
    return hasattr(given, "columns") and hasattr(given, "to_dict")


def read_list(given: Value, noun: str, limit: int, owner: str = "beam") -> tuple[Value, ...]:
    """Several things as a tuple. One thing on its own is a list of one; a DataFrame is its rows."""
    if given is None:
        return ()
    if type(given) not in (list, tuple):
        given = _things_in(given, limit)
    things = tuple(islice(given, limit + 1))
    if len(things) > limit:
        raise BeamError(f"A {owner} can have {limit} {noun}s at most. Combine or remove some.")
    return things


def _things_in(given: Value, limit: int) -> Iterable[Value]:
    if is_frame(given):
        rows = map(_filled, given[: limit + 1].to_dict("records"))
        return [row for row in rows if row]
    if isinstance(given, str | Mapping):
        return [given]
    try:
        things: Iterable[Value] = iter(given)
    except TypeError:
        things = [given]
    return things


def _filled(row: Mapping[str, Value]) -> Data:
    """A table's row without its empty cells, which pandas gives as NaN, NA or None."""
    return {key: cell for key, cell in row.items() if not _is_empty(cell)}


def _is_empty(cell: object) -> bool:
    if isinstance(cell, str):
        return not cell.strip()
    if isinstance(cell, _NUMBERS):
        return cell != cell
    return cell is None or type(cell).__name__ == "NAType"


def read_items(
    given: Value, noun: str, types: Mapping[str, type[AnyItem]], limit: int
) -> tuple[AnyItem, ...]:
    """Supports or loads, each given as an object or as a table with a "type"."""
    kinds = tuple(types.values())
    items = list(read_list(given, noun, limit))
    for index, item in enumerate(items):
        if not isinstance(item, kinds):
            items[index] = read_item(item, f"{noun.title()} {index + 1}", types)
    return tuple(items)


def read_item(data: Value, label: str, types: Mapping[str, type[AnyItem]]) -> AnyItem:
    """One item from a table, or a DataFrame's row, whose "type" is among `types`."""
    if hasattr(data, "iloc"):
        data = data.to_dict()
    if not isinstance(data, Mapping):
        classes = listed((kind.__name__ for kind in types.values()), "or")
        raise BeamError(f"{label} is {quoted(data)}, which does not belong there. Use {classes}.")
    data = _filled(data)
    word = data.get("type") or next((data[key] for key in data if plain_key(key) == "type"), None)
    if word is None:
        raise BeamError(f'{label} has no "type". Give it one of {listed(types, "or")}.')
    kind = types.get(_TYPE_NAMES.get(plain_key(word), ""))
    kind = kind or types[choose(word, types, f"{label}: the type")]
    label = f"{label} ({kind.TYPE})"
    keys, needed = _keys_of(kind)  # type: ignore[arg-type]
    arguments = read_keys(data, keys, label)
    del arguments["type"]
    for key in needed:
        if key not in arguments:
            raise BeamError(f'{label} has no "{key}". Add it.')
    try:
        return kind(**arguments)
    except BeamError as error:
        raise BeamError(f"{label}, {str(error).removeprefix(kind.__name__ + ', ')}") from None


@cache
def _keys_of(kind: type[Item]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The keys that an item's table may have, and those that it must."""
    keys = ("type", *(entry.name for entry in fields(kind)))
    return keys, tuple(entry.name for entry in fields(kind) if entry.default is MISSING)


def read_rigidity(given: Value) -> Value:
    """EI as one value, or as a tuple of stretches with checked keys."""
    if not isinstance(given, list | tuple | Mapping) and not is_frame(given):
        return given
    stretches = []
    for number, part in enumerate(read_list(given, "EI step", MAX_STRETCHES), 1):
        label = f"EI stretch {number}"
        stretches.append(read_keys(part, ("start", "end", "value"), label))
        if "value" not in stretches[-1]:
            raise blamed(BeamError('it has no "value". Add it.'), label)
    return tuple(stretches) or None


def check_format(data: object, owner: str = "beam") -> None:
    """Refuse a later format. This comes before the keys, since it may well have new ones."""
    if not isinstance(data, Mapping):
        return
    version = next((v for k, v in data.items() if plain_key(k) == "format"), FORMAT)
    if quoted(version).strip('" ') not in (str(FORMAT), f"{FORMAT}.0"):
        raise BeamError(
            f"The {owner} is in format {quoted(version)}, but this beamlab reads format "
            f"{FORMAT}. Upgrade beamlab, or correct the format number."
        )


def beam_arguments(data: object) -> Data:
    """The arguments of `Beam` that a dictionary holds."""
    check_format(data)
    arguments = read_keys(data, ("format", *BEAM_KEYS), "The beam")
    arguments.pop("format", None)
    if "length" not in arguments:
        raise BeamError('The beam has no "length". Add it, such as length = 6.')
    return arguments


def _present(kept: Mapping[str, Value]) -> Data:
    absent: tuple[object, ...] = (None, (), {}, PRESETS["default"])
    given = {**kept, "units": str(kept["units"])}
    return {key: given[key] for key in BEAM_KEYS if given.get(key) not in absent}


def beam_data(kept: Mapping[str, Value]) -> Data:
    """A beam's arguments as data that TOML and JSON can both hold."""
    data = {"format": FORMAT, **as_data(_present(kept))}
    return {**data, "supports": data.get("supports", []), "loads": data.get("loads", [])}


def as_data(value: Value) -> Value:
    """Items, conventions and numbers as what TOML and JSON can both hold."""
    if isinstance(value, Item):
        return {"type": value.TYPE, **as_data(dict(value.given()))}
    if isinstance(value, Convention):
        return value.as_value()
    if isinstance(value, Mapping):
        return {key: as_data(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [as_data(item) for item in value]
    too_long_for_toml = isinstance(value, int) and abs(value) >= 2**63
    if isinstance(value, Fraction) or too_long_for_toml:
        return str(value)
    return value


def list_source(key: str, items: Sequence[str], brackets: str = "[]") -> str:
    """An argument that is a list, on one line if it is short."""
    opening, closing = brackets[0], brackets[1]
    if len(", ".join(items)) < _SHORT_LIST:
        return f"{key}={opening}{', '.join(items)}{closing}"
    return f"{key}={opening}\n" + "".join(f"        {item},\n" for item in items) + f"    {closing}"


def beam_source(kept: Mapping[str, Value], prefix: str = "") -> str:
    """The Python that makes a beam. `prefix` goes before each class name, as in "bl."."""
    present = _present(kept)
    lines = [repr(as_data(present.pop("length")))]
    for key in ("supports", "loads"):
        lines.append(list_source(key, [prefix + repr(item) for item in present.pop(key, ())]))
    if present["units"] == "kN-m":
        del present["units"]
    lines += [f"{key}={as_data(value)!r}" for key, value in present.items()]
    return f"{prefix}Beam(\n" + "".join(f"    {line},\n" for line in lines) + ")"
