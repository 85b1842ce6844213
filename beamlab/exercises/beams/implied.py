"""What to say when no known mistake fits: what the numbers imply, or the earliest step to check."""

from beamlab.document.blocks import phrase
from beamlab.errors import listed
from beamlab.exercises.beams.carrying import own_reactions
from beamlab.exercises.beams.misreadings import on_part
from beamlab.exercises.beams.names import load_name, place_name
from beamlab.exercises.beams.reworking import PARTS, Reworker
from beamlab.exercises.beams.stresses import STRESSES, force_behind
from beamlab.exercises.marking import Script
from beamlab.exercises.questions import Question, Target
from beamlab.maths.numbers import ZERO, Num, brief
from beamlab.model.units import FORCE, LENGTH, MOMENT, Dimension
from beamlab.solver.analysis import Analysis
from beamlab.solver.forces import resultant

_MOST_LISTED = 6
# Rounded answers balance only to about this share of the largest value.
_BALANCED = 0.005
_UNBALANCED_MOMENT = {
    True: "With your {names}, the moments about {pivot} leave {amount} clockwise, where they must "
    "add up to zero. Check each force and its lever arm.",
    False: "With your {names}, the moments about {pivot} leave {amount} anticlockwise, where they "
    "must add up to zero. Check each force and its lever arm.",
}
_UNBALANCED_LIFT = {
    True: "With your {names}, the vertical forces leave {amount} upward, where they must add up "
    "to zero. Add up the loads again.",
    False: "With your {names}, the vertical forces leave {amount} downward, where they must add "
    "up to zero. Add up the loads again.",
}
_UNBALANCED_PUSH = {
    True: "With your {names}, the horizontal forces leave {amount} to the right, where they must "
    "add up to zero. Resolve each slanting force again.",
    False: "With your {names}, the horizontal forces leave {amount} to the left, where they must "
    "add up to zero. Resolve each slanting force again.",
}
_ON_THE_PART = {
    "left": "Cut the beam {place}. The left part carries {forces}: check what each one adds.",
    "right": "Cut the beam {place}. The right part carries {forces}: check what each one adds.",
}
_NOT_ZERO = {
    "zero-shear": "At your {x} from {datum} the shear is {amount}, and not zero. Start again from "
    "the key point before the shear changes sign.",
    "contraflexure": "At your {x} from {datum} the moment is {amount}, and not zero. Check your "
    "expression for the moment in the stretch where it changes sign.",
}
_FORCE_IMPLIED = {
    "stress": "In this section, your stress needs a bending moment of {amount}. If that is not the "
    "moment that you used, check I and y.",
    "shear-stress": "In this section, your stress needs a shear force of {amount}. If that is not "
    "the force that you used, check the first moment of area, I and the width.",
}


def implied(reworker: Reworker, question: Question, script: Script) -> str:
    """Something true of the student's own answer; empty if there is nothing to work out."""
    analysis, target = reworker.analysis, question.target
    value = script.wrong[question.key]
    if analysis.beam.reader.symbols:
        # What is left over in letters may be any formula, however long.
        return _forces_on_part(analysis, target)
    if target.kind == "reaction":
        return _out_of_balance(reworker, question, script)
    if target.is_position:
        return _not_a_crossing(analysis, target, value)
    if target.kind in STRESSES and (force := force_behind(analysis, target)):
        dimension = MOMENT if target.kind == "stress" else FORCE
        amount = _size(analysis, force.value * value / target.value, dimension)
        return phrase(_FORCE_IMPLIED[target.kind], amount=amount)
    found = (_load_implied(analysis, question, script), _forces_on_part(analysis, target))
    return " ".join(filter(None, found))


def earlier_step(question: Question, script: Script) -> str:
    """Where the reactions are wrong or not given, a sentence that sends the student back there."""
    asked = script.of_kind(script.questions, "reaction")
    if question.target.kind == "reaction" or not asked:
        return ""
    if wrong := script.of_kind(script.wrong, "reaction"):
        return phrase(
            "It does not follow from your own reactions either. Put {names} right first.",
            names=_names(wrong),
        )
    if missing := [q for q in asked if q.key not in script.given]:
        return phrase(
            "Answer {names} too, so that an error there can be traced.", names=_names(missing)
        )
    return "Your reactions are right, so the slip comes after them."


def _names(questions: list[Question]) -> str:
    return listed(str(question.target.name) for question in questions[:_MOST_LISTED])


def _size(analysis: Analysis, value: Num, dimension: Dimension) -> str:
    return analysis.beam.amount(brief(abs(value)), dimension)


def _out_of_balance(reworker: Reworker, question: Question, script: Script) -> str:
    analysis, own = reworker.analysis, reworker.analysis.unknowns[question.target.which]
    wrong = script.of_kind(script.wrong, "reaction")
    sizes = own_reactions(reworker, script, script.wrong)
    errors = [size - true for size, true in zip(sizes, analysis.sizes, strict=True)]
    units = [unknown.unit for unknown in analysis.unknowns]
    pivots = [support.at for support in analysis.beam.supports if support.at != own.unit.at]
    if own.restraint.kind == "moment":
        pivots = [own.unit.at]
    for pivot in pivots[:1]:
        turns = [resultant([unit], pivot, left_only=False)[2] for unit in units]
        if turns[question.target.which]:
            left = sum((e * turn for e, turn in zip(errors, turns, strict=True)), ZERO)
            if abs(float(left)) > _BALANCED * analysis.moment.size:
                return phrase(
                    _UNBALANCED_MOMENT[bool(left > 0)],
                    names=_names([q for q in wrong if turns[q.target.which]]),
                    pivot=analysis.letter_at(pivot),
                    amount=_size(analysis, left, MOMENT),
                )
    templates, shares = _UNBALANCED_LIFT, [u.restraint.up for u in analysis.unknowns]
    if own.restraint.kind == "horizontal":
        templates, shares = _UNBALANCED_PUSH, [u.restraint.right for u in analysis.unknowns]
    left = sum((error * share for error, share in zip(errors, shares, strict=True)), ZERO)
    if shares[question.target.which] and abs(float(left)) > _BALANCED * question.scale:
        names = _names([q for q in wrong if shares[q.target.which]])
        return phrase(templates[bool(left > 0)], names=names, amount=_size(analysis, left, FORCE))
    return ""


def _not_a_crossing(analysis: Analysis, target: Target, x: Num) -> str:
    beam, datum = analysis.beam, analysis.points[0].letter
    if not 0 <= x <= beam.length:
        length = beam.amount(beam.length, LENGTH)
        return phrase(
            "That is off the beam, which is {length} long. Measure from {datum}.",
            length=length,
            datum=datum,
        )
    curve, dimension = analysis.moment, MOMENT
    if target.kind == "zero-shear":
        curve, dimension = analysis.shear, FORCE
    if abs(float(curve.at(x))) <= _BALANCED * curve.size:
        return (
            "The diagram is at or near zero there, but that is not the crossing that is asked for."
        )
    amount = beam.amount(brief(curve.at(x)), dimension)
    return phrase(_NOT_ZERO[target.kind], x=beam.amount(x, LENGTH), datum=datum, amount=amount)


def _load_implied(analysis: Analysis, question: Question, script: Script) -> str:
    """Two shears say what load lies between them."""
    target, keys = question.target, list(script.questions)
    earlier = script.of_kind(script.given.keys() & keys[: keys.index(question.key)], "shear")
    if target.kind != "shear" or not earlier or earlier[-1].target.x > target.x:
        return ""
    fall = script.given[earlier[-1].key] - script.wrong[question.key]
    template = (
        "With your {earlier}, it means that the forces between the two add up to {amount} down."
    )
    if fall * analysis.beam.convention.shear_sign < 0:
        template = (
            "With your {earlier}, it means that the forces between the two add up to {amount} up."
        )
    return phrase(template, earlier=earlier[-1].target.name, amount=_size(analysis, fall, FORCE))


def _forces_on_part(analysis: Analysis, target: Target) -> str:
    """The forces on the side of a cut that has fewer of them."""
    if target.kind not in ("shear", "moment", "axial"):
        return ""
    found = {}
    for part in PARTS:
        cut = (target.x, target.side, part)
        held = on_part((a for a in analysis.reaction_actions if any(a[1:])), *cut)
        letters = dict.fromkeys(analysis.letter_at(action[0]) for action in held)
        names = [phrase("the reaction at {point}", point=letter) for letter in letters]
        for index, actions in enumerate(analysis.beam.load_actions):
            if list(on_part(actions, *cut)):
                names.append(load_name(analysis, index))
        found[part] = names
    part = min(PARTS, key=lambda side: len(found[side]))
    if not 0 < len(found[part]) <= _MOST_LISTED:
        return ""
    place = place_name(analysis, target)
    return phrase(_ON_THE_PART[part], place=place, forces=listed(found[part]))
