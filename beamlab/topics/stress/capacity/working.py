"""Puts the working of a capacity question together."""

from collections.abc import Iterator

from beamlab.document.blocks import Block, Cell, Equation, Step, listing, results_step, say
from beamlab.maths.expression import given, over, quantity
from beamlab.model.sections.geometry import is_lettered
from beamlab.model.sections.material import stress_unit
from beamlab.model.units import LENGTH
from beamlab.model.values import as_typed, is_bare
from beamlab.solver.quantities import quantities
from beamlab.topics.stress.capacity.question import Question
from beamlab.topics.stress.capacity.resistance import resistance_step
from beamlab.topics.stress.capacity.safe_load import safe_load_step
from beamlab.topics.stress.capacity.size_needed import (
    greatest_moment,
    modulus_step,
    size_step,
    stiffness_step,
)
from beamlab.topics.stress.questions import Greatest
from beamlab.topics.stress.solver import LoneStresses
from beamlab.topics.stress.working import lone
from beamlab.topics.stress.working.lines import chain, factor_of
from beamlab.topics.stress.working.properties import Needs, section_steps
from beamlab.working.context import Sheet
from beamlab.working.opening import given_step
from beamlab.working.request import Request
from beamlab.working.steps import body_steps

_WANTED = {
    "resistance": "the moment of resistance",
    "safe-load": "the safe load",
    "modulus-needed": "the least section modulus",
    "stiffness-needed": "the least stiffness",
    "size-needed": "the least size of section",
}
_NOTHING = "With none of these results, there is no load to scale or size to find."


def capacity_steps(question: Question, vary: str | None) -> list[Step]:
    """From the problem to its results, which are also left in `question.found`."""
    found = list(_findings(question, vary))
    rows = [row for step in found for row in step.results]
    wanted = [_WANTED[step.focus[0]] for step in found] or ["what it can carry"]
    task = say("Find {names}.", names=listing(wanted))
    if sheet := question.sheet:
        problem = given_step(sheet, None, bends=bool(question.shown.sag), task=task)
        body, warnings = list(_of_beam(question, sheet)), sheet.analysis.warnings
    else:
        setting, stresses = question.setting, question.shown.stresses
        assert setting and isinstance(stresses, LoneStresses)
        problem, warnings = lone.problem_step(setting, stresses, task), stresses.warnings
        asked = [Greatest(row.shown.kind) for row in question.rows]
        properties, others = lone.body(setting, stresses, asked, moduli=True)
        body = [*properties, *others]
    problem.add(*_limits(question))
    steps = [problem, *body, *found]
    if sheet and question.setting and not question.rows:
        steps[-1].add(_NOTHING)
    if rows:
        steps.append(results_step(rows))
        steps[-1].add(*(say("Warning: {warning}", warning=text) for text in warnings))
    return steps


def _findings(question: Question, vary: str | None) -> Iterator[Step]:
    case, setting = question.shown, question.setting
    if setting and case.limits.bending:
        yield resistance_step(question, setting)
    if question.rows and (question.beam is None or question.beam.loads):
        yield safe_load_step(question)
    is_plain = setting is None or not (setting.stresses.has_axial or setting.shape.is_composite)
    if case.limits.bending and is_plain and greatest_moment(case):
        yield modulus_step(question)
    if step := stiffness_step(question):
        yield step
    if setting and setting.shape.parts and (step := size_step(question, setting, vary)):
        yield step


def _of_beam(question: Question, sheet: Sheet) -> Iterator[Step]:
    """The steps that lead to each result that has a limit."""
    analysis, sag, setting = sheet.analysis, question.shown.sag, question.setting
    words = [f"stress_{check.kind}" for check in question.shown.checks if check.material]
    if not any(row.kind != "deflection" for row in question.rows):
        words = []
    bends = any(word != "stress_shear" for word in words)
    if setting and question.shown.limits.bending and not bends:
        yield from section_steps(setting, Needs())
    if setting is None and question.shown.limits.bending:
        words.append("M_max" if analysis.moment.peak.value > 0 else "M_min")
    if sag and sag.size:
        if sag.size == abs(analysis.deflection.peak.value):
            words.append("deflection_max")
        elif letter := sheet.letter(sag.x):
            words.append(f"deflection_{letter}")
        else:
            words.append(f"deflection({as_typed(sag.x)})")
    if words:
        yield from body_steps(sheet, Request(find=quantities(words, analysis)))


def _limits(question: Question) -> Iterator[Block]:
    case, units, changes = question.shown, question.units, []
    lines: dict[str, Cell] = {}
    for limit in case.limits.stresses:
        name = question.allowed_name(limit.kind, limit.material, case.allowed(limit))
        unit = "" if is_lettered(limit.value) else stress_unit(units)
        if str(name) in lines:
            continue
        lines[str(name)] = Equation(name, given(limit.value), unit=unit)
        if (factor := case.per_unit(limit)) != 1:
            lines[str(name)] = quantity(given(limit.value), unit)
            numbers = over(limit.value, factor_of(factor))
            if factor < 1:
                numbers = given(limit.value) * factor_of(1 / factor)
            changes.append(Equation(name, numbers))
    if lines:
        yield say("The stresses must keep within {limits}.", limits=listing(lines.values()))
    if changes:
        template = "With each letter in the unit of its sample, that is {limits}."
        if case.stresses and case.stresses.shape.in_beam_units:
            template = "With every letter in {force} and {length}, that is {limits}."
        yield say(template, limits=listing(changes), force=units.force, length=units.length)
    yield from _deflection_limit(question)


def _deflection_limit(question: Question) -> Iterator[Block]:
    limit, sheet = question.shown.limits.deflection, question.sheet
    if limit is None or sheet is None:
        return
    if limit.of_span:
        template = "No span or overhang may deflect by more than its length over {divisor}."
        if question.shown.sag and question.shown.sag.span == sheet.beam.length:
            template = "The deflection must keep within the span over {divisor}."
        yield say(template, divisor=given(limit.value))
        return
    name = question.allowed_name("deflection", None, limit.value)
    unit = "" if is_lettered(limit.value) else sheet.beam.units.label(LENGTH)
    line = chain(name, limit.value, unit=unit)
    if is_bare(limit.typed) or is_lettered(limit.value):
        yield say("The deflection must keep within {limit}.", limit=line)
    else:
        template = "The deflection must keep within {typed}, which is {limit}."
        yield say(template, typed=limit.typed, limit=line)
