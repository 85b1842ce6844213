"""The questions that can be asked of a section under its forces."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from beamlab.document.blocks import listing, phrase
from beamlab.errors import BeamError, UnknownNameError, quoted, suggestion
from beamlab.exercises.questions import Question, Target, prompt_for
from beamlab.exercises.senses import CLOCKWISE, TENSION, Sense
from beamlab.maths.expression import Expr, Var
from beamlab.maths.numbers import Num, from_float
from beamlab.model.sections.geometry import FIRST_MOMENT, SECOND_MOMENT, Constituent
from beamlab.model.sections.material import section_units
from beamlab.model.units import ANGLE, INTENSITY, LENGTH, STRESS, Dimension
from beamlab.topics.stress import questions as cut_words
from beamlab.topics.stress.element import Element
from beamlab.topics.stress.joints import Joint
from beamlab.topics.stress.peaks import read_material
from beamlab.topics.stress.places import where_in_section
from beamlab.topics.stress.solver import SENSES, LoneStresses
from beamlab.topics.stress.working.first_moments import first_moment_name
from beamlab.topics.stress.working.lines import Setting, subscript
from beamlab.topics.stress.working.properties import centroid_name, inertia_name

# For each head of a key, that of the word by which `explain` works it out.
_FINDS = {
    **dict.fromkeys(("centroid", "I"), ""),
    **{f"stress_{kind}": f"stress_{kind}" for kind in ("max", "tension", "compression", "shear")},
    **dict.fromkeys(("first_moment", "shear_flow"), "shear_flow"),
    **{name: name for name in ("spacing", "normal_at", "shear_at")},
    **dict.fromkeys(("major", "minor", "greatest_shear", "angle"), "principal"),
}
_OF_A_POINT = ("normal_at", "shear_at", "major", "minor", "greatest_shear", "angle")
_WORD = re.compile(r"([^()]*?)\s*(?:\((.*)\))?")
_PROMPTS = {
    "centroid": "Find {name}, the height of the neutral axis above the base.",
    "I": "Find {name}, the second moment of area about the neutral axis.",
    "transformed": "Find {name}, the second moment of area of the section transformed into "
    "{material}.",
    "stress_max": "Find the size of the greatest bending stress in the {material}.",
    "stress_tension": "Find the greatest tensile stress in the {material}.",
    "stress_compression": "Find the size of the greatest compressive stress in the {material}.",
    "stress_shear": "Find the size of the greatest shear stress in the {material}.",
    "first_moment": "Find {name}, the first moment of the area that the joint {where} holds on.",
    "shear_flow": "Find the size of {name}, the shear flow in the joint {where}.",
    "spacing": "Fasteners that each carry {force} make the joint {where}, {rows} abreast. Find "
    "{name}, their greatest spacing.",
    "normal_at": "Find {name}, the normal stress {where}, taking {positive} as positive.",
    "shear_at": "Find the size of {name}, the shear stress {where}.",
    "major": "Find {name}, the major principal stress {where}, taking {positive} as positive.",
    "minor": "Find {name}, the minor principal stress {where}, taking {positive} as positive.",
    "greatest_shear": "Find {name}, the greatest shear stress on any plane {where}.",
    "angle": "Find {name}, the angle from the beam's axis to the major principal stress {where}. "
    "Take {positive} as positive, from −90° to 90°.",
}
# The kinds by which marking knows that a slip of units may have been made more than once.
_KINDS = {STRESS: "stress"}


class Asked(NamedTuple):
    """A question, with what it is about and the word for its working, if it needs one."""

    head: str
    question: Question
    find: str
    about: cut_words.Question | None
    material: Constituent | None


class _Answer(NamedTuple):
    name: Expr
    value: Num
    dimension: Dimension = STRESS
    sense: Sense | None = None
    where: str = ""


def asked_by(word: str, stresses: LoneStresses) -> Iterator[Asked]:
    """The questions that a word stands for: "principal(50)" is all six at that level."""
    match = _WORD.fullmatch(word.strip())
    heads = {head.lower(): head for head in (*_FINDS, "principal")}
    head = heads.get("_".join(match[1].lower().split())) if match else None
    if not match or head is None:
        raise UnknownNameError(
            f"{quoted(word)} is not a result of a section. {suggestion(word, heads.values())}"
        )
    for each in _OF_A_POINT if head == "principal" else [head]:
        yield _asked(each, (match[2] or "").strip(), stresses)


def _asked(head: str, inside: str, stresses: LoneStresses) -> Asked:
    shape, brackets = stresses.shape, f"({inside})" if inside else ""
    find, about, material = "", None, None
    if _FINDS[head]:
        find = _FINDS[head] + brackets
        about = cut_words.read_question(find, stresses, None)
    if isinstance(about, cut_words.Greatest) and inside:
        material = read_material(shape, inside)
    answer = _answer(head, about, material, Setting(stresses))
    units, slots = section_units(stresses.units), {"where": answer.where, "material": "section"}
    kind = _KINDS.get(answer.dimension, f"section-{head}")
    is_size = answer.sense is None and answer.dimension in (STRESS, INTENSITY)
    target = Target(
        kind,
        answer.name,
        answer.value,
        answer.dimension,
        units,
        sense=answer.sense,
        by_size=is_size,
    )
    template = _PROMPTS[head]
    if material:
        slots["material"] = material.name
    if head == "I" and shape.is_composite:
        template, slots["material"] = _PROMPTS["transformed"], shape.reference.name
    if isinstance(about, cut_words.Spacing):
        strength = shape.reader.written(about.fasteners.strength)
        slots |= {"force": f"{strength} {stresses.units.force}", "rows": str(about.fasteners.rows)}
    unit = stresses.unit if answer.dimension == STRESS else units.label(answer.dimension)
    scale = float(about.radius) if isinstance(about, Element) and head != "angle" else 0.0
    prompt = prompt_for(template, target, **slots)
    question = Question(head + brackets, prompt, unit, float(answer.value), target, scale)
    return Asked(head, question, find, about, material)


def _answer(
    head: str, about: cut_words.Question | None, material: Constituent | None, setting: Setting
) -> _Answer:
    stresses, shape = setting.stresses, setting.shape
    cut = stresses.most_sheared
    match about:
        case None if head == "centroid":
            return _Answer(centroid_name(shape), shape.centroid, LENGTH)
        case None:
            return _Answer(inertia_name(shape), shape.inertia, SECOND_MOMENT)
        case cut_words.Greatest():
            worst, kind = stresses.worst(about.kind, material), about.kind
            if kind == "max":
                kind = max(SENSES, key=lambda each: stresses.worst(each, material).value)
            return _Answer(setting.greatest(kind, worst), worst.value)
        case cut_words.NormalAt():
            own = about.materials[0]
            name = Var("σ", subscript(shape, own), cut.normal_stress(about.y, own))
            return _Answer(name, name.value, STRESS, TENSION, _level(setting, about.y, own))
        case cut_words.ShearAt():
            level = about.level
            name = Var("τ", subscript(shape, level.material), cut.shear_stress(level))
            return _Answer(name, abs(name.value), where=_level(setting, level.y, level.material))
        case Element():
            return _of_element(head, about, _level(setting, about.level.y, about.level.material))
    return _of_joint(head, about, setting)


def _level(setting: Setting, y: Num, material: Constituent) -> str:
    where = where_in_section(setting.stresses, y, material)
    if len(setting.shape.materials_at(y)) > 1:
        return phrase("in the {material} {where}", material=material.name, where=where)
    return where


def _of_element(head: str, element: Element, where: str) -> _Answer:
    if head == "angle":
        angle = from_float(element.angle)
        return _Answer(Var("θ", value=angle), angle, ANGLE, CLOCKWISE, where)
    if head == "greatest_shear":
        return _Answer(Var("τ", "p", element.radius), element.radius, where=where)
    below, value = {"major": ("1", element.major), "minor": ("2", element.minor)}[head]
    return _Answer(Var("σ", below, value), value, STRESS, TENSION, where)


def _joint_words(setting: Setting, joint: Joint) -> str:
    """Where a joint is, without giving the neutral axis away."""
    if joint.y is None:
        parts = listing(piece.name for piece in joint.pieces if piece.sign > 0)
        return phrase("round {parts}", parts=parts)
    shape = setting.shape
    return phrase("{height} above the base", height=shape.amount(shape.centroid - joint.y))


def _of_joint(head: str, about: cut_words.Flow | cut_words.Spacing, setting: Setting) -> _Answer:
    cut, joint = setting.stresses.most_sheared, about.joint
    where, moment = _joint_words(setting, joint), joint.first_moment
    if isinstance(about, cut_words.Spacing):
        spacing = about.fasteners.spacing(cut, joint)
        if spacing is None:
            raise BeamError("That joint carries no shear, so it has no spacing to ask for.")
        return _Answer(Var("s", value=spacing), spacing, LENGTH, where=where)
    if head == "first_moment":
        return _Answer(first_moment_name(moment), moment, FIRST_MOMENT, where=where)
    return _Answer(Var("q", value=cut.flow(moment)), abs(cut.flow(moment)), INTENSITY, where=where)
