"""The whole working for a section that is looked at by itself."""

from collections.abc import Iterator, Sequence

from beamlab.document.blocks import (
    Cell,
    Equation,
    Step,
    Words,
    listing,
    paragraph,
    results_step,
    say,
)
from beamlab.document.notation import with_decimal
from beamlab.errors import BeamError
from beamlab.maths.expression import given
from beamlab.maths.numbers import Num
from beamlab.model.sections.geometry import Constituent
from beamlab.topics.stress.element import Element
from beamlab.topics.stress.joints import Joint, level_joints
from beamlab.topics.stress.places import where_in_section
from beamlab.topics.stress.questions import (
    Flow,
    Greatest,
    NormalAt,
    Question,
    ShearAt,
    Spacing,
    read_question,
)
from beamlab.topics.stress.solver import LoneStresses
from beamlab.topics.stress.working.beam import NO_BENDING, NO_SHEAR, NO_WIDTHS, bending_kinds
from beamlab.topics.stress.working.bending import bending_step
from beamlab.topics.stress.working.lines import DIMENSIONS, Setting
from beamlab.topics.stress.working.points import element_steps, layer_step, normal_step
from beamlab.topics.stress.working.properties import Needs, section_steps
from beamlab.topics.stress.working.shear import flow_step, shear_step, spacing_step

_MOST_JOINTS = 3
_GREATEST = {
    "tension": "the greatest tensile stress",
    "compression": "the greatest compressive stress",
    "max": "the greatest bending stresses",
    "shear": "the greatest shear stress",
}
_FORCES = {
    "moment": ("a sagging moment {force}", "a hogging moment {force}"),
    "shear": ("a shear force {force}", "a shear force {force}"),
    "axial": ("a tension {force}", "a thrust {force}"),
}


def lone_steps(
    stresses: LoneStresses, find: Sequence[str] | None, only: Constituent | None
) -> list[Step]:
    """From the problem to its results: the usual ones, or those that `find` names."""
    if find is not None and not find:
        raise BeamError(
            'find is empty. Name something, as in find=["stress_max"], or leave it out.'
        )
    if stresses.obstacle:
        raise BeamError(stresses.obstacle)
    setting = Setting(stresses)
    if find is None:
        asked = list(_usual(stresses))
    else:
        asked = _distinct([read_question(word, stresses, only) for word in find])
    names = [_wanted(setting, question) for question in asked] or ["its properties"]
    task = say("Find {names}.", names=listing(dict.fromkeys(names)))
    properties, steps = body(setting, stresses, asked)
    if find is None and stresses.cut.shear and not stresses.shape.parts:
        [*properties, *steps][-1].add(NO_WIDTHS)
    rows = [row for step in steps for row in step.results]
    if find is None or not rows:
        closing = results_step([*properties[-1].results, *rows])
    else:
        closing = results_step(rows, "Answer")
    closing.add(*warning_sentences(stresses))
    whole = [problem_step(setting, stresses, task), *properties, *steps, closing]
    return [with_decimal(step, stresses.convention.decimal) for step in whole]


def warning_sentences(stresses: LoneStresses) -> list[Words]:
    """What suggests a slip of units."""
    return [say("Warning: {warning}", warning=text) for text in stresses.warnings]


def forces_sentence(setting: Setting, stresses: LoneStresses) -> Words:
    """What the section carries."""
    forces: list[Cell] = []
    for force, value in stresses.forces._asdict().items():
        if value:
            unit = stresses.given_unit(DIMENSIONS[force])
            positive, negative = _FORCES[force]
            amount = Equation(setting.general(force, value), given(value), unit=unit)
            forces.append(say(positive if value > 0 else negative, force=amount))
    if not forces:
        return say("A beam's cross-section is given.")
    return say("A section carries {forces}.", forces=listing(forces))


def problem_step(setting: Setting, stresses: LoneStresses, task: Words) -> Step:
    """The forces on the section, and what is to be found."""
    opening = forces_sentence(setting, stresses)
    return Step("The problem", [paragraph(opening, task), *warning_sentences(stresses)])


def _distinct(asked: Sequence[Question]) -> list[Question]:
    """The questions, less those that are answered on the way to a principal stress."""
    levels = [question.level for question in asked if isinstance(question, Element)]
    passed = [*map(ShearAt, levels), *(NormalAt(level.y, [level.material]) for level in levels)]
    return [question for question in asked if question not in passed]


def _usual(stresses: LoneStresses) -> Iterator[Question]:
    cut, shape = stresses.cut, stresses.shape
    if cut.moment or cut.axial:
        yield Greatest("max")
    if cut.shear and shape.parts:
        yield Greatest("shear")
    if cut.shear and shape.kind == "rectangles":
        distinct = {joint.first_moment: joint for joint in reversed(level_joints(shape))}
        for moment in sorted(distinct, reverse=True)[:_MOST_JOINTS]:
            yield Flow(distinct[moment])


def _wanted(setting: Setting, question: Question) -> str:
    stresses = setting.stresses
    match question:
        case Greatest():
            return _GREATEST[question.kind]
        case Flow():
            return "the shear flow in the joint"
        case Spacing():
            return "the spacing of the fasteners"
        case NormalAt():
            template, y, material = "the normal stress {where}", question.y, question.materials[0]
        case ShearAt():
            template, y, material = "the shear stress {where}", *_place_of(question)
        case Element():
            template, y, material = "the principal stresses {where}", *_place_of(question)
    return str(say(template, where=where_in_section(stresses, y, material)))


def _place_of(question: ShearAt | Element) -> tuple[Num, Constituent]:
    return question.level.y, question.level.material


def body(
    setting: Setting, stresses: LoneStresses, asked: Sequence[Question], *, moduli: bool = False
) -> tuple[list[Step], list[Step]]:
    """The steps for the section's properties, and then those that answer some questions."""
    cut = stresses.cut
    kinds = [question.kind for question in asked if isinstance(question, Greatest)]
    senses = bending_kinds(kinds)
    has_area = stresses.shape.has_area and (stresses.has_axial or not (asked or moduli))
    needs = Needs(area=has_area, moduli=moduli or bool(senses) or not asked)
    properties, steps = list(section_steps(setting, needs)), []
    if senses and (cut.moment or cut.axial):
        steps.append(bending_step(setting, [cut], senses))
    elif senses:
        properties[-1].add(NO_BENDING)
    if "shear" in kinds and stresses.shear.value:
        steps.append(shear_step(setting))
    elif "shear" in kinds:
        properties[-1].add(NO_SHEAR)
    return properties, [*steps, *_at_places(setting, stresses, asked)]


def _at_places(
    setting: Setting, stresses: LoneStresses, asked: Sequence[Question]
) -> Iterator[Step]:
    cut, joints = stresses.cut, list[Joint]()
    for question in asked:
        if isinstance(question, Flow | Spacing) and question.joint not in joints:
            joints.append(question.joint)
            yield flow_step(setting, cut, question.joint)
        match question:
            case Spacing():
                yield spacing_step(setting, cut, question.joint, question.fasteners)
            case NormalAt():
                yield normal_step(setting, cut, question.y, question.materials)
            case ShearAt():
                yield layer_step(setting, cut, question.level)
            case Element():
                yield from element_steps(setting, question)
