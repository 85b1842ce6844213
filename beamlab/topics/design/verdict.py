"""The answer to a design question, in a sentence or two."""

from collections.abc import Iterator

from beamlab.document.blocks import Cell, Words, paragraph, say
from beamlab.topics.design.algebra import Point
from beamlab.topics.design.family import Family, rounded
from beamlab.topics.design.solver import Study
from beamlab.topics.design.words import Wording, is_formula

_KEEPS_ITS_SIGN = "In a goal, max keeps its sign: for the largest size either way, write peak."
_A_LITTLE_MORE = 1.000001
_COUNTS = {2: "two", 3: "three", 4: "four"}
# By the goal's sense, and by where the symbol heads.
_APPROACHES = {
    (1, "end"): "There is no answer: {aim} keeps falling as {symbol} nears {end}, where it is not "
    "reached.",
    (-1, "end"): "There is no answer: {aim} keeps rising as {symbol} nears {end}, where it is not "
    "reached.",
    (1, "up"): "There is no answer: {aim} keeps falling as {symbol} grows without limit.",
    (-1, "up"): "There is no answer: {aim} keeps rising as {symbol} grows without limit.",
    (1, "down"): "There is no answer: {aim} keeps falling as {symbol} falls without limit.",
    (-1, "down"): "There is no answer: {aim} keeps rising as {symbol} falls without limit.",
}


def unfit(family: Family) -> list[Point]:
    """The ends of regimes at which there is no beam, or it is a mechanism."""
    return [end for end in family.ends if not family.sides(end.at)]


def verdict(study: Study) -> Words:
    """Every value and range that meets the goal, or why there is none."""
    if study.answers or study.spans:
        return paragraph(*_answers(study, Wording(study.family)))
    return _none(study, Wording(study.family))


def _answers(study: Study, words: Wording) -> Iterator[Words]:
    family, goal, count = study.family, words.goal(), len(study.answers)
    if count == 1:
        yield say("{value} gives {goal}.", value=words.value(study.answers[0]), goal=goal)
    elif count:
        yield say(
            "There are {count} answers: {values}. Each gives {goal}.",
            count=_COUNTS.get(count, count),
            values=words.values(study.answers),
            goal=goal,
        )
    if study.spans:
        slots: dict[str, Cell] = {
            "symbol": words.symbol(),
            "range": words.spans(study.spans),
            "goal": goal,
        }
        gaps = [end for end in unfit(family) if any(span.holds(end.at) for span in study.spans)]
        if gaps:
            template = "Any {symbol} {range} gives {goal}, except at {gaps}."
            yield say(template, gaps=words.values(gaps), **slots)
        else:
            yield say("Any {symbol} {range} gives {goal}.", **slots)
    points = [*study.answers, *(end for span in study.spans for end in span if end)]
    if family.others and any(point.exact is None for point in points):
        template = "That is for {samples}: no formula in letters was found."
        yield say(template, samples=words.samples())
    if any(_hides_a_larger_size(family, point) for point in study.answers):
        yield say(_KEEPS_ITS_SIGN)
    has_amount = any(not side.names and side.value({}) for side in family.goal.sides)
    if has_amount and family.beam.resolved.reader.scales and any(map(is_formula, points)):
        units = family.beam.resolved.units
        template = "Every letter in that is in {force} and {length}."
        yield say(template, force=units.force, length=units.length)


def _hides_a_larger_size(family: Family, answer: Point) -> bool:
    """Whether a "max" of the goal is passed, at an answer, by a value of the other sign.

    M_max is the greatest sagging moment to everyone, so hogging is no surprise.
    """
    words = family.goal.words.values()
    kinds = {word.kind for word in words if word.extreme == "max" and word.kind != "moment"}
    kinds -= {word.kind for word in words if word.extreme == "min"}
    at = rounded(answer.at)
    if not kinds or not family.sides(at):
        return False
    curves = map(family.solved(at).curve, kinds)
    return any(curve.size > _A_LITTLE_MORE * float(curve.max.value) for curve in curves)


def _none(study: Study, words: Wording) -> Words:
    family, near = study.family, study.approached
    if near is None:
        slots: dict[str, Cell] = {"symbol": words.symbol(), "range": words.spans(family.regimes)}
        template, hint = "There is no answer: no {symbol} {range} gives {goal}.", None
        if family.others:
            template = "There is no answer: no {symbol} {range} gives {goal}, with {samples}."
            slots["samples"] = words.samples()
        if any(word.extreme == "max" for word in family.goal.words.values()):
            hint = _KEEPS_ITS_SIGN
        return paragraph(say(template, goal=words.goal(), **slots), hint)
    heading = "up" if near > 0 else "down"
    limit = None
    for end in family.ends:
        if abs(end.at - near) < family.size / 1000:
            heading, limit = "end", words.limit(end)
    template = _APPROACHES[family.goal.sense, heading]
    reason = say(template, aim=words.aim(), symbol=words.symbol(), end=limit or "")
    return paragraph(reason, "Give limits with between=.")
