"""What can be asked of one section. The words of `find` are its methods, written as text."""

import re
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from beamlab.errors import BeamError, choose, quoted, suggestion
from beamlab.limits import MAX_FORMULA_LENGTH
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.sections.geometry import Constituent, Level
from beamlab.model.values import Value
from beamlab.solver.vocabulary import STRESSES
from beamlab.topics.stress.element import Element, read_element, read_level, read_y
from beamlab.topics.stress.joints import Fasteners, Joint, joint_at, read_fasteners, read_joint
from beamlab.topics.stress.solver import LoneStresses


class Greatest(NamedTuple):
    """The greatest "tension", "compression", "shear" or "max"."""

    kind: str


class NormalAt(NamedTuple):
    """σ at a level, in each of these materials."""

    y: Num
    materials: list[Constituent]


class ShearAt(NamedTuple):
    """τ in a layer."""

    level: Level


class Flow(NamedTuple):
    """The shear flow in a joint."""

    joint: Joint


class Spacing(NamedTuple):
    """How far apart the fasteners of a joint may be."""

    joint: Joint
    fasteners: Fasteners


Question: TypeAlias = Greatest | NormalAt | ShearAt | Flow | Spacing | Element

# Each method's arguments in order, of which it needs the first so many.
_CALLS = {
    "normal_at": (("y",), 1),
    "shear_at": (("y", "layer"), 0),
    "shear_flow": (("y", "part"), 0),
    "spacing": (("strength", "y", "part", "rows"), 1),
    "principal": (("y", "layer"), 1),
}
_OTHER_NAMES = {
    **dict.fromkeys(("normal", "stress", "sigma", "σ"), "normal_at"),
    **dict.fromkeys(("shear", "shear_stress", "tau", "τ"), "shear_at"),
    **dict.fromkeys(("flow", "q"), "shear_flow"),
}
_CALL = re.compile(r"([^()]+?)\s*(?:\((.*)\))?")
# A comma between two digits is a decimal one, and one in square brackets is part of a list.
_BETWEEN_ARGUMENTS = re.compile(r"(?:(?<!\d),|,(?!\d))(?![^\[]*\])")


def flow_question(stresses: LoneStresses, y: Value, part: Value) -> Flow:
    """The joint that is meant, which in a section with none is the neutral axis."""
    return Flow(read_joint(stresses.shape, y, part) or joint_at(stresses.shape, ZERO))


def spacing_question(
    stresses: LoneStresses, strength: Value, y: Value, part: Value, rows: Value
) -> Spacing:
    """The joint and the fasteners that are meant."""
    fasteners = read_fasteners(strength, rows, replace(stresses.shape.reader, units=stresses.units))
    joint = read_joint(stresses.shape, y, part)
    if joint is None:
        raise BeamError(
            "The section has no level joint right across it. Give the joint's y, or with part= "
            "the part that it holds on."
        )
    return Spacing(joint, fasteners)


def read_question(text: object, stresses: LoneStresses, only: Constituent | None) -> Question:
    """What a word such as "stress_max" or "spacing(1.2 kN, rows=2)" asks."""
    call, name = None, ""
    if isinstance(text, str) and len(text) <= MAX_FORMULA_LENGTH:
        call = _CALL.fullmatch(text.strip())
        if call:
            name = "_".join(call[1].lower().split())
    name = _OTHER_NAMES.get(name, name)
    if name in STRESSES:
        return Greatest(name.removeprefix("stress_"))
    if not call or name not in _CALLS:
        raise BeamError(
            f"{quoted(text)} is not a result of a section. {suggestion(name, [*STRESSES, *_CALLS])}"
        )
    given, shape = _arguments(call[0], name, call[2] or ""), stresses.shape
    y, part, layer = given.get("y"), given.get("part"), given.get("layer")
    parts = None
    if part is not None:
        parts = [_bare(each) for each in part.strip("[]()").split(",")]
    if name == "normal_at":
        place = read_y(shape, y, only)
        return NormalAt(place, [only] if only else shape.materials_at(place))
    if name == "shear_at":
        return ShearAt(read_level(shape, y or 0, layer, only))
    if name == "shear_flow":
        return flow_question(stresses, y, parts)
    if name == "spacing":
        return spacing_question(stresses, given["strength"], y, parts, given.get("rows", 1))
    return read_element(stresses.cut, y, layer, only)


def _bare(text: str) -> str:
    text = text.strip()
    is_quoted = len(text) > 1 and text[0] == text[-1] and text[0] in "'\""
    return text[1:-1] if is_quoted else text


def _arguments(word: str, name: str, inside: str) -> dict[str, str]:
    keys, needed = _CALLS[name]
    pieces = [piece for piece in _BETWEEN_ARGUMENTS.split(inside) if piece.strip()]
    if len(pieces) > len(keys):
        raise BeamError(f"{quoted(word)} has too many values. It takes {', '.join(keys)}.")
    found = {}
    for key, piece in zip(keys, pieces, strict=False):
        named, equals, value = piece.rpartition("=")
        if equals:
            key = choose(named.strip(), keys, f"In {quoted(word)}, the name")
        found[key] = _bare(value)
    for key in keys[:needed]:
        if key not in found:
            raise BeamError(f'{quoted(word)} has no {key}. Put it in brackets: "{name}(50)".')
    return found
