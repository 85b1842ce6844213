"""Hints for a question about a beam: a nudge, then the method, then the step worked out."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from beamlab.document.blocks import Block, Equation, Step, Words, phrase, say
from beamlab.exercises.beams.hint_words import HINTS
from beamlab.exercises.beams.names import place_name
from beamlab.exercises.questions import Question, Target
from beamlab.maths.expression import Expr
from beamlab.model.loads import PointAction, SpreadAction
from beamlab.model.sections.geometry import Shape
from beamlab.solver.analysis import Analysis
from beamlab.working.context import Sheet
from beamlab.working.reactions.choice import bending_degree

WORKED = 3
# The focus of the steps that answer each kind, where that is not the kind's own name.
_FOCUS = {
    "peak": "peaks",
    "stress": "bending-stress",
    "shear-stress": "stress",
    "shear-peak": "shear",
    "slope": "deflection",
}
_DIAGRAMS = {"reactions", "peaks", "contraflexure", "axial"}
# These answers lean on the steps before them, back as far as one with such a focus.
_LEANS_BACK_TO: Mapping[str, set[str]] = {
    "reaction": set(),
    "slope": {*_DIAGRAMS, "stress"},
    "deflection": {*_DIAGRAMS, "stress"},
    "stress": _DIAGRAMS,
    "shear-stress": _DIAGRAMS,
}


def _theme(target: Target, analysis: Analysis, from_shear: bool, by_areas: bool) -> str:
    if target.kind == "moment" and (from_shear or by_areas):
        return "area"
    if target.kind == "load" or (from_shear and target.kind == "reaction"):
        return "jump"
    if target.kind == "stress" and analysis.axial:
        return "combined"
    if target.kind == "deflection" and target.which:
        return "greatest-deflection"
    if target.kind == "reaction":
        return _reaction_theme(target, analysis)
    return target.kind


def _reaction_theme(target: Target, analysis: Analysis) -> str:
    sheet = Sheet(analysis)
    sideways = sum(bool(unknown.restraint.right) for unknown in analysis.unknowns)
    is_leaning = sheet.is_coupled and sideways > 1
    if analysis.unknowns[target.which].restraint.kind == "horizontal" and not is_leaning:
        return "shared" if sideways > 1 else "horizontal"
    if bending_degree(sheet):
        return "redundant"
    if analysis.beam.hinges:
        return "hinged"
    if is_leaning:
        return "leaning"
    return "wall" if len(analysis.beam.supports) == 1 else "reaction"


def _features(analysis: Analysis) -> Iterator[str]:
    """What this beam has, of the things that a hint may speak of."""
    beam, moment = analysis.beam, analysis.moment
    degrees = {len(a.across) for a in beam.actions if isinstance(a, SpreadAction)}
    points = [action for action in beam.actions if isinstance(action, PointAction)]
    held = [support.at for support in beam.supports]
    has = {
        beam.convention.shear: True,
        "spread": degrees,
        "uniform": 1 in degrees,
        "sloping": 2 in degrees,
        "curved": max(degrees, default=0) > 2,
        "couple": any(action.couple for action in points),
        "slant": any(action.along for action in beam.actions),
        "wall": any(support.TYPE == "fixed" for support in beam.supports),
        "prop": any(support.TYPE in ("pin", "roller") for support in beam.supports),
        "hinge": beam.hinges,
        "overhang": held and any(not min(held) <= p.x <= max(held) for p in analysis.points),
        "both ways": moment.sign_of(moment.max.value) > 0 > moment.sign_of(moment.min.value),
    }
    yield from (feature for feature, is_there in has.items() if is_there)
    if beam.section is not None:
        yield from _section_features(beam.section)


def _section_features(shape: Shape) -> Iterator[str]:
    if shape.kind in ("rectangle", "triangle", "table"):
        yield shape.kind
    elif shape.kind in ("circle", "tube"):
        yield "round"
    else:
        yield "built-up"
        if shape.centroid * 2 != shape.depth:
            yield "lopsided"


def nudges(
    question: Question, analysis: Analysis, *, from_shear: bool = False, by_areas: bool = False
) -> list[str]:
    """Two hints in words, made for this beam. Neither holds a result."""
    target, convention = question.target, analysis.beam.convention
    hint, features = (
        HINTS[_theme(target, analysis, from_shear, by_areas)],
        set(_features(analysis)),
    )
    slots = {
        "where": place_name(analysis, target),
        "axial": convention.axial_symbol,
        "shear": convention.shear_symbol,
        "moment": convention.moment_symbol,
    }
    sentences = []
    for entry in hint.method:
        if isinstance(entry, str):
            sentences.append(entry)
        elif entry[0] in features:
            sentences.append(entry[1])
    return [phrase(hint.nudge, **slots), " ".join(phrase(each, **slots) for each in sentences)]


def _names(block: Block, name: Expr) -> bool:
    return isinstance(block, Equation) and str(block.sides[0]) == str(name)


def answer_step(question: Question, analysis: Analysis, steps: Sequence[Step]) -> int:
    """The index of the step that finds an answer; of the last step, if none is known to."""
    target = question.target
    focus = {_FOCUS.get(target.kind, target.kind)}
    if target.kind == "reaction":
        focus = {"reactions", f"reaction-{analysis.unknowns[target.which].support}"}
    focused = [k for k, step in enumerate(steps) if focus & set(step.focus)]
    named = [k for k, s in enumerate(steps) if any(_names(e, target.name) for e in s.equations)]
    if found := [k for k in focused if k in named] or named:
        return found[0]
    if target.kind in _LEANS_BACK_TO:
        focused.reverse()
    giving = [k for k, step in enumerate(steps) if _gives(step, target)]
    if target.kind in ("shear", "moment", "axial") and not analysis.letter_at(target.x):
        focused = [k for k in focused if k in giving] or giving[::-1]
    return next(iter([k for k in focused if k in giving] or focused or giving), len(steps) - 1)


def _gives(step: Step, target: Target) -> bool:
    """Whether a step works out the value, under whatever name."""
    size = abs(float(target.value))
    results = (equation.sides[-1] for equation in step.equations if len(equation.sides) > 2)
    return any(math.isclose(abs(result.evaluate()), size) for result in results)


def _in_reading(target: Target, steps: Sequence[Step]) -> list[Step]:
    """From a shear diagram's working: a load's own line, or else the areas and the moments."""
    if target.kind in ("reaction", "load", "intensity"):
        for step in steps:
            for why, line in pairwise(step.blocks):
                if _names(line, target.name):
                    return [Step(step.title, [why, line])]
    return [step for step in steps if step.equations and not step.focus][1:]


def _with_its_sign(question: Question, analysis: Analysis) -> list[Step]:
    """The working gives a sideways or turning reaction by its size, but the box wants its sign."""
    target = question.target
    if target.kind != "reaction" or target.value >= 0 or not target.sense:
        return []
    if analysis.unknowns[target.which].restraint.kind not in ("horizontal", "moment"):
        return []
    words = say(
        "The question takes {positive} as positive, so answer {answer}.",
        positive=target.sense.positive,
        answer=Equation(target.name, target.value, unit=question.unit),
    )
    return [Step("Give it its sign", [words])]


def worked_steps(
    question: Question, analysis: Analysis, steps: Sequence[Step], *, from_shear: bool = False
) -> list[Step]:
    """The part of the working that answers a question, with as little else as will do."""
    target, kind = question.target, question.target.kind
    if from_shear and kind != "contraflexure":
        return _in_reading(target, steps)
    if kind in ("ordinate", "train"):
        return list(steps)
    end = answer_step(question, analysis, steps)
    step = steps[end]
    lines = [block for block in step.blocks if _names(block, target.name)]
    if kind in ("shear", "moment", "axial") and lines:
        return [Step(step.title, [*(b for b in step.blocks[:1] if isinstance(b, Words)), *lines])]
    if kind in _LEANS_BACK_TO:
        stops = [k for k, step in enumerate(steps[:end]) if _LEANS_BACK_TO[kind] & set(step.focus)]
        # The first step only states the problem.
        return [*steps[max(stops, default=0) + 1 : end + 1], *_with_its_sign(question, analysis)]
    return [step]
