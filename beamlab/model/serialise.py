"""A beam as plain data and as Python source, and lists of items read from either."""

from collections.abc import Iterable, Mapping
from dataclasses import MISSING, fields
from fractions import Fraction
from itertools import islice
from typing import Any, TypeVar

from beamlab.errors import BeamError, choose, listed, plain_key, quoted
from beamlab.limits import MAX_STRETCHES
from beamlab.model.conventions import PRESETS, Convention
from beamlab.model.items import Item
from beamlab.model.values import blamed

FORMAT = 1
BEAM_KEYS = (
    *("title", "units", "length", "incline", "rise", "per", "hinges", "EI", "E"),
    *("convention", "symbols", "section", "supports", "loads"),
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
AnyItem = TypeVar("AnyItem", bound=Item)


def read_keys(data: object, keys: Iterable[str], label: str) -> dict[str, Any]:
    """A table's entries under their proper keys, whatever their case and spacing."""
    if not isinstance(data, Mapping):
        raise BeamError(f"{label} is {quoted(data)}, not a table of keys and values. Give one.")
    found: dict[str, Any] = {}
    for key, value in data.items():
        name = choose(key, keys, f"{label}: the key")
        if name in found:
            raise BeamError(f'{label} has the key "{name}" twice. Remove one.')
        found[name] = value
    return {key: value for key, value in found.items() if value is not None}


def read_list(given: Any, noun: str, limit: int) -> tuple[Any, ...]:
    """Several things as a tuple. One thing on its own is taken as a list of one."""
    if given is None:
        return ()
    if type(given) not in (list, tuple):
        try:
            given = [given] if isinstance(given, str | Mapping) else iter(given)
        except TypeError:
            given = [given]
    things = tuple(islice(given, limit + 1))
    if len(things) > limit:
        raise BeamError(f"A beam can have {limit} {noun}s at most. Combine or remove some.")
    return things


def read_items(
    given: Any, noun: str, types: Mapping[str, type[AnyItem]], limit: int
) -> tuple[AnyItem, ...]:
    """Supports or loads, each given as an object or as a table with a "type"."""
    kinds = tuple(types.values())
    return tuple(
        item if isinstance(item, kinds) else read_item(item, f"{noun.title()} {number}", types)
        for number, item in enumerate(read_list(given, noun, limit), 1)
    )


def read_item(data: object, label: str, types: Mapping[str, type[AnyItem]]) -> AnyItem:
    """One item from a table whose "type" is among `types`."""
    if not isinstance(data, Mapping):
        classes = listed((kind.__name__ for kind in types.values()), "or")
        raise BeamError(f"{label} is {quoted(data)}, which does not belong there. Use {classes}.")
    word = next((value for key, value in data.items() if plain_key(key) == "type"), None)
    if word is None:
        raise BeamError(f'{label} has no "type". Give it one of {listed(types, "or")}.')
    meant = _TYPE_NAMES.get(plain_key(word), "")
    kind = types[meant if meant in types else choose(word, types, f"{label}: the type")]
    label = f"{label} ({kind.TYPE})"
    arguments = read_keys(data, ["type", *(entry.name for entry in fields(kind))], label)
    del arguments["type"]
    for entry in fields(kind):
        if entry.default is MISSING and entry.name not in arguments:
            raise BeamError(f'{label} has no "{entry.name}". Add it.')
    try:
        return kind(**arguments)
    except BeamError as error:
        raise BeamError(f"{label}, {str(error).removeprefix(kind.__name__ + ', ')}") from None


def read_rigidity(given: Any) -> Any:
    """EI as one value, or as a tuple of stretches with checked keys."""
    if not isinstance(given, list | tuple | Mapping):
        return given
    stretches = []
    for number, part in enumerate(read_list(given, "EI step", MAX_STRETCHES), 1):
        label = f"EI stretch {number}"
        stretches.append(read_keys(part, ("start", "end", "value"), label))
        if "value" not in stretches[-1]:
            raise blamed(BeamError('it has no "value". Add it.'), label)
    return tuple(stretches) or None


def beam_arguments(data: object) -> dict[str, Any]:
    """The arguments of `Beam` that a dictionary holds."""
    if isinstance(data, Mapping):
        # Before the keys, since a later format may well have keys that this one lacks.
        version = next((v for k, v in data.items() if plain_key(k) == "format"), FORMAT)
        if quoted(version).strip('" ') not in (str(FORMAT), f"{FORMAT}.0"):
            raise BeamError(
                f"The beam is in format {quoted(version)}, but this beamlab reads format "
                f"{FORMAT}. Upgrade beamlab, or correct the format number."
            )
    arguments = read_keys(data, ("format", *BEAM_KEYS), "The beam")
    arguments.pop("format", None)
    if "length" not in arguments:
        raise BeamError('The beam has no "length". Add it, such as length = 6.')
    return arguments


def _present(kept: Mapping[str, Any]) -> dict[str, Any]:
    absent: tuple[object, ...] = (None, (), {}, PRESETS["default"])
    return {key: kept[key] for key in BEAM_KEYS if kept.get(key) not in absent}


def beam_data(kept: Mapping[str, Any]) -> dict[str, Any]:
    """A beam's arguments as data that TOML and JSON can both hold."""
    data = {"format": FORMAT, **_data(_present(kept))}
    return {**data, "supports": data.get("supports", []), "loads": data.get("loads", [])}


def _data(value: Any) -> Any:
    if isinstance(value, Item):
        return {"type": value.TYPE, **_data(dict(value.given()))}
    if isinstance(value, Convention):
        return value.as_value()
    if isinstance(value, Mapping):
        return {key: _data(item) for key, item in value.items()}
    if isinstance(value, tuple | list):
        return [_data(item) for item in value]
    too_long_for_toml = isinstance(value, int) and abs(value) >= 2**63
    return str(value) if isinstance(value, Fraction) or too_long_for_toml else value


def beam_source(kept: Mapping[str, Any], prefix: str = "") -> str:
    """The Python that makes a beam. `prefix` goes before each class name, as in "bl."."""
    present = _present(kept)
    lines = [repr(_data(present.pop("length")))]
    for key in ("supports", "loads"):
        items = [prefix + repr(item) for item in present.pop(key, ())]
        if len(", ".join(items)) < 60:
            lines.append(f"{key}=[{', '.join(items)}]")
        else:
            lines.append(f"{key}=[\n" + "".join(f"        {item},\n" for item in items) + "    ]")
    if present["units"] == "kN-m":
        del present["units"]
    lines += [f"{key}={_data(value)!r}" for key, value in present.items()]
    return f"{prefix}Beam(\n" + "".join(f"    {line},\n" for line in lines) + ")"
