"""The questions about an influence line and a train."""

from collections.abc import Iterator

from beamlab.document.blocks import phrase
from beamlab.exercises import senses
from beamlab.exercises.questions import Question, Target, prompt_for
from beamlab.exercises.senses import Sense
from beamlab.maths.expression import Var, written
from beamlab.maths.numbers import Num
from beamlab.model.units import LENGTH, MOMENT, Dimension
from beamlab.solver.diagram import outward
from beamlab.topics.influence.solver import Line
from beamlab.topics.influence.solver_trains import Crossing

_RATIO = Dimension(0, 0, "a plain number")
_PLACES = {"": "at {point}", "left": "just left of {point}", "right": "just right of {point}"}
_ORDINATE = "Find {name}, the line's ordinate for a unit load {place} ({positive} is positive)."
_EXTREMES = {
    1: "Find {name}, the greatest positive value of {what} ({positive} is positive).",
    -1: "Find {name}, the greatest negative value of {what} ({positive} is positive).",
}
_ANYWHERE = {
    "shear": "the shear force at any section",
    "moment": "the bending moment at any section",
}
_REACTION_SENSES = {"horizontal": senses.RIGHTWARD, "moment": senses.CLOCKWISE}


def _sense(line: Line) -> Sense:
    structure, quantity = line.structure, line.quantity
    if quantity.kind == "moment":
        return senses.SAGGING
    if quantity.kind == "shear":
        return senses.of_shear(structure.beam.convention.shear_sign)
    kind = structure.analysis.unknowns[quantity.unknown].restraint.kind
    return _REACTION_SENSES.get(kind, senses.UPWARD)


def _ordinate(line: Line, x: Num, side: str, tag: str, point: str) -> Question:
    beam, value = line.structure.beam, line.under(x, side)
    name = Var("η", line.structure.letter_at(x), value, {"left": "−", "right": "+"}.get(side, ""))
    dimension = LENGTH if line.dimension == MOMENT else _RATIO
    target = Target("ordinate", name, value, dimension, beam.units, x, side, sense=_sense(line))
    prompt = prompt_for(_ORDINATE, target, place=phrase(_PLACES[side], point=point))
    key = "_".join(filter(None, [f"ordinate{tag}", side]))
    return Question(key, prompt, line.unit, outward(beam, value), target, line.curve.size)


def ordinate_at(line: Line, x: Num, side: str = "") -> Question:
    """The ordinate at any place."""
    if letter := line.structure.letter_at(x):
        return _ordinate(line, x, side, f"_{letter}", letter)
    if x == line.quantity.x:
        return _ordinate(line, x, side, "_section", "the section")
    place = f"x = {line.structure.beam.amount(x, LENGTH)}"
    return _ordinate(line, x, side, f"({written(x)})", place)


def ordinate_questions(line: Line) -> Iterator[Question]:
    """Each key ordinate that is not zero, on both sides of a jump."""
    structure = line.structure
    for point in structure.points_with(line.quantity.x):
        is_inside = 0 < point.x < structure.beam.length
        jumps = is_inside and line.under(point.x, "left") != line.under(point.x, "right")
        for side in ("left", "right") if jumps else ("",):
            if line.curve.sign_of(line.under(point.x, side)):
                yield ordinate_at(line, point.x, side)


def extreme_questions(crossing: Crossing) -> Iterator[Question]:
    """The greatest value of each sign that the train causes."""
    beam, (least, greatest) = crossing.structure.beam, crossing.extremes
    scale = abs(float(crossing.peak.value))
    for stand, way, tag in ((greatest, 1, "max"), (least, -1, "min")):
        if stand.value * way <= 0:
            continue
        line = crossing.line(stand.quantity)
        name, x = Var(line.name[0], tag, stand.value), stand.quantity.x
        target = Target("train", name, stand.value, line.dimension, beam.units, x, which=way)
        target = target._replace(sense=_sense(line), by_size=way < 0)
        what = line.words if crossing.quantity else _ANYWHERE[crossing.kind]
        letter = {"shear": "V", "moment": "M"}.get(stand.quantity.kind, line.name[0])
        prompt, unit = prompt_for(_EXTREMES[way], target, what=what), beam.unit(line.dimension)
        yield Question(f"{letter}_{tag}", prompt, unit, outward(beam, stand.value), target, scale)
