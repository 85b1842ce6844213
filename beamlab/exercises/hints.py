"""Hints for a question: a nudge, then the method, then the step worked out."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from beamlab.document.blocks import Block, Equation, Step, Words
from beamlab.exercises.questions import Question, Target
from beamlab.maths.expression import Var
from beamlab.solver.analysis import Analysis
from beamlab.working.context import Sheet
from beamlab.working.reactions.choice import bending_degree

WORKED = 3
_HINTS: Mapping[str, tuple[str, str]] = {
    "reaction": (
        "Sketch the whole beam as a free body. About which point would other unknowns drop out?",
        "Replace each spread load by its total, acting at its centroid. Take moments about one "
        "support to find the other reaction, then balance the forces. Couples need no lever arm.",
    ),
    "wall": (
        "The wall alone holds the beam. What must it supply to stop it falling, and turning?",
        "Replace each spread load by its total, acting at its centroid. The wall's force balances "
        "the loads, and its moment balances each load times its distance from the wall. Couples "
        "need no lever arm.",
    ),
    "hinged": (
        "What is the bending moment at a hinge?",
        "Take moments about a hinge for the beam on one side of it alone: they add up to zero. "
        "Then use the balance of the whole beam.",
    ),
    "redundant": (
        "Count the reactions and the equations of statics. What else do you know of the supports?",
        "Statics is not enough: the bent beam must also fit its supports. Use that to find the "
        "extra reactions or the support moments, then balance forces and moments for the rest.",
    ),
    "horizontal": (
        "Which loads push sideways, and which support can push back?",
        "Resolve each slanting force. Its horizontal part is its size times the cosine of its "
        "angle to the horizontal, and all the horizontal forces add up to zero.",
    ),
    "shared": (
        "More than one support holds the beam sideways. Can its length between them change?",
        "Find each load's horizontal part. Two supports share it, each in proportion to the "
        "load's distance from the other. A load outside them all goes to the nearest.",
    ),
    "leaning": (
        "Which way can each support push? About which point would most unknowns drop out?",
        "Take moments about a point that leaves one unknown, with each lever arm measured square "
        "to its force. Then balance the vertical forces, and the horizontal ones.",
    ),
    "shear": (
        "Cut the beam {where} and cover one side. Which forces are left?",
        "Add the forces across the beam on the left of the cut, taking {positive} as positive. "
        "Count only the part of a spread load that is on that side, and no couples.",
    ),
    "moment": (
        "Cut the beam {where}. Which side has fewer forces?",
        "On one side of the cut, multiply each force's part across the beam by its distance from "
        "the cut. Upward forces sag the beam (positive), and downward ones hog it. A clockwise "
        "couple on the left adds.",
    ),
    "axial": (
        "Cut the beam {where}. Which forces on one side act along the beam?",
        "Resolve each force along the beam, and add those on one side of the cut. A force that "
        "pulls away from the cut gives tension, which is positive.",
    ),
    "zero-shear": (
        "Between which two key points does the shear go from one sign to the other?",
        "Start at the key point before it. The shear is zero where the spread load since that "
        "point has used up the shear there. Then add that point's own distance from the left end.",
    ),
    "peak": (
        "What is the shear doing where the bending moment stops rising or falling?",
        "Work out the moment wherever the shear changes sign, at any built-in end, and on both "
        "sides of any couple. Then compare them.",
    ),
    "contraflexure": (
        "Between which two key points does the moment go from one sign to the other?",
        "Write the moment in that stretch in terms of the distance, and set it to zero. Keep the "
        "root that lies in the stretch, and measure it from the left end.",
    ),
    "stress": (
        "Where along the beam is the bending greatest, and which face does it stretch?",
        "Use σ = My/I, where y runs from the neutral axis to the face. For a rectangle, "
        "I = bd³/12. Put M and the section into the same units first.",
    ),
    "combined": (
        "Both bending and axial force stress this beam. Where, and on which face, do they add?",
        "Use σ = {axial}/A + My/I, with tension positive and y measured down from the neutral "
        "axis to the face. Put the forces and the section into the same units first.",
    ),
    "deflection": (
        "Sketch the bent beam. Where does it move most, and what is its slope there?",
        "Integrate the bending moment twice and divide by EI, fixing the two constants from the "
        "supports. The largest deflection is where the slope is zero, or at an end or a hinge.",
    ),
    "jump": (
        "What makes a shear diagram jump?",
        "The force {where} is the size of the jump there. Take the shear as zero beyond each end.",
    ),
    "intensity": (
        "What makes a shear diagram slope?",
        "The load per length is the change in shear along the stretch, divided by its length.",
    ),
    "area": (
        "How is the change in bending moment related to the shear diagram?",
        "Start from zero at the left end, and {add} the area of the shear diagram as far as the "
        "point. Area below the axis is negative.",
    ),
}
# These answers lean on the steps before them, back as far as one with such a focus.
_LEANS_BACK_TO: Mapping[str, set[str]] = {
    "reaction": set(),
    "deflection": {"contraflexure", "axial", "stress"},
    "stress": {"contraflexure", "axial"},
}


def _theme(target: Target, analysis: Analysis, from_shear: bool) -> str:
    if from_shear and target.kind in ("reaction", "load", "moment"):
        return "area" if target.kind == "moment" else "jump"
    if target.kind == "stress" and analysis.axial:
        return "combined"
    return _reaction_theme(target, analysis) if target.kind == "reaction" else target.kind


def _reaction_theme(target: Target, analysis: Analysis) -> str:
    sheet = Sheet(analysis)
    sideways = sum(bool(unknown.restraint.right) for unknown in analysis.unknowns)
    is_leaning = sheet.is_coupled and sideways > 1
    if analysis.unknowns[target.which].restraint.kind == "horizontal" and not is_leaning:
        return "shared" if sideways > 1 else "horizontal"
    if bending_degree(sheet):
        return "redundant"
    if is_leaning and not analysis.beam.hinges:
        return "leaning"
    if analysis.beam.hinges:
        return "hinged"
    return "wall" if len(analysis.beam.supports) == 1 else "reaction"


def nudges(question: Question, analysis: Analysis, *, from_shear: bool) -> list[str]:
    """Two hints in words, neither of which holds a result."""
    target, letter = question.target, analysis.letter_at(question.target.x)
    where = f"just {target.side} of {letter}" if target.name.above else f"at {letter}"
    theme, is_up = _theme(target, analysis, from_shear), analysis.beam.convention.shear_sign > 0
    words = {
        "where": where,
        "positive": "upward" if is_up else "downward",
        "add": "add" if is_up else "take away",
        "axial": analysis.beam.convention.axial_symbol,
    }
    return [text.format(**words) for text in _HINTS[theme]]


def _names(block: Block, name: Var) -> bool:
    first = block.sides[0] if isinstance(block, Equation) else None
    return isinstance(first, Var) and str(first) == str(name)


def _in_reading(target: Target, steps: Sequence[Step]) -> list[Step]:
    """From a shear diagram's working: a load's own line, or else the areas and the moments."""
    for step in steps if target.kind in ("reaction", "load", "intensity") else ():
        for why, line in pairwise(step.blocks):
            if _names(line, target.name):
                return [Step(step.title, [why, line])]
    return [step for step in steps if step.equations and not step.focus][1:]


def _with_its_sign(question: Question, analysis: Analysis) -> list[Step]:
    """The working gives a sideways or turning reaction by its size, but the box wants its sign."""
    target = question.target
    if target.kind != "reaction" or target.value >= 0:
        return []
    if analysis.unknowns[target.which].restraint.kind not in ("horizontal", "moment"):
        return []
    answer = Equation(target.name, target.value, unit=question.unit)
    words = Words(f"The question takes {target.sense} as positive, so answer ", answer, ".")
    return [Step("Give it its sign", [words])]


def worked_steps(
    question: Question, analysis: Analysis, steps: Sequence[Step], *, from_shear: bool
) -> list[Step]:
    """The part of the working that answers a question, with as little else as will do."""
    target, kind = question.target, question.target.kind
    if from_shear and kind != "contraflexure":
        return _in_reading(target, steps)
    focus = {{"peak": "peaks", "stress": "bending-stress"}.get(kind, kind)}
    if kind == "reaction":
        focus = {"reactions", f"reaction-{analysis.unknowns[target.which].support}"}
    found = [step for step in steps if focus & set(step.focus)]
    named = [step for step in found if any(_names(block, target.name) for block in step.blocks)]
    if kind in ("shear", "moment", "axial") and named:
        step = named[0]
        lines = [block for block in step.blocks if _names(block, target.name)]
        return [Step(step.title, [*(b for b in step.blocks[:1] if isinstance(b, Words)), *lines])]
    if kind in _LEANS_BACK_TO and found:
        end = steps.index(named[0] if named else found[-1])
        stops = [k for k, step in enumerate(steps[:end]) if _LEANS_BACK_TO[kind] & set(step.focus)]
        return [*steps[max(stops, default=-1) + 1 : end + 1], *_with_its_sign(question, analysis)]
    return found[:1] or list(steps)
