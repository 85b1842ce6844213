"""Sorts the parts of a built-up section into materials, by their E and their names."""

from collections.abc import Mapping, Sequence

from beamlab.errors import BeamError, quoted
from beamlab.maths.numbers import Num
from beamlab.model.sections.geometry import Constituent, Part
from beamlab.model.values import Value

Entry = Mapping[str, Value]


def has_moduli(data: Mapping[str, Value]) -> bool:
    """Whether any part of a section carries its own E."""
    return any("E" in entry for entry in data.get("parts", ()))


def lacks_modulus(data: Mapping[str, Value]) -> bool:
    """Whether some parts have an E, and the others wait for that of a beam."""
    return has_moduli(data) and any("E" not in entry for entry in with_moduli(data["parts"], None))


def with_moduli(entries: Sequence[Entry], default: Num | None) -> tuple[Entry, ...]:
    """Each part with an E: its own, that of another part of its material, or else the default."""
    named = {entry["material"]: entry["E"] for entry in entries if {"material", "E"} <= set(entry)}
    found = []
    for entry in entries:
        modulus = entry.get("E", named.get(entry.get("material"), default))
        found.append(entry if modulus is None else {**entry, "E": modulus})
    return tuple(found)


def in_materials(
    parts: Sequence[Part], entries: Sequence[Entry]
) -> tuple[list[Part], tuple[Constituent, ...]]:
    """The parts and holes, each marked with its material, and those materials in order of use."""
    for number, entry in enumerate(entries, 1):
        if "E" not in entry:
            raise BeamError(
                f"part {number} has no E, though another part has. Give it one, or put the "
                "section on a beam that has an E for the rest."
            )
    names = {entry["E"]: entry["material"] for entry in reversed(entries) if "material" in entry}
    keys = [(entry.get("material", names.get(entry["E"], "")), entry["E"]) for entry in entries]
    distinct, least = list(dict.fromkeys(keys)), min(entry["E"] for entry in entries)
    materials = tuple(
        Constituent(index, name or f"material {index + 1}", modulus, modulus / least)
        for index, (name, modulus) in enumerate(distinct)
    )
    for material in materials:
        if any(other.name == material.name for other in materials[: material.number]):
            raise BeamError(f"{quoted(material.name)} has two values of E. Give it one.")
    solids = [
        part._replace(material=materials[distinct.index(key)])
        for part, key in zip(parts, keys, strict=False)
    ]
    return [*solids, *(_hole_in(solids, hole) for hole in parts[len(solids) :])], materials


def _hole_in(solids: Sequence[Part], hole: Part) -> Part:
    first, *others = (part.material for part in solids if part.overlaps(hole))
    if any(other != first for other in others):
        raise BeamError(f"{hole.name} passes through two materials. Give each its own hole.")
    return hole._replace(material=first)
