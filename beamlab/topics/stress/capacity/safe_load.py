"""The working for the safe load: the multiple of its loads that a beam can carry."""

import math
from collections.abc import Callable, Iterator

from beamlab.document.blocks import (
    Block,
    Cell,
    Equation,
    Grid,
    Result,
    Step,
    paragraph,
    phrase,
    say,
)
from beamlab.maths.expression import Var, given, num, over, product
from beamlab.maths.numbers import Num, from_float
from beamlab.model.beam import Beam
from beamlab.model.loads import DistributedLoad
from beamlab.model.resolved import Resolved
from beamlab.model.units import LENGTH
from beamlab.topics.stress.capacity import sizing
from beamlab.topics.stress.capacity.case import Case
from beamlab.topics.stress.capacity.question import Question, Row
from beamlab.topics.stress.working.lines import chain

_TITLE = "Find the safe load"
_LOADS = {
    "point": "{number} (point load)",
    "udl": "{number} (uniform load)",
    "linear": "{number} (varying load)",
    "distributed": "{number} (curved load)",
    "couple": "{number} (couple)",
    "bracket": "{number} (bracket)",
}
_ENDS = {"start_value": "{load}, at its start", "end_value": "{load}, at its end"}
# How far either side of an answer found by trial the table shows.
_NEARBY = (0.98, 1.0, 1.02)


def deflection_lines(question: Question) -> Iterator[Block]:
    """The deflection that is allowed, and the size of that which the beam has."""
    sag, limit, sheet = question.shown.sag, question.shown.limits.deflection, question.sheet
    if sag is None or limit is None or sheet is None:
        return
    check, unit = question.shown.checks[-1], sheet.beam.unit(LENGTH)
    actual = Equation(question.actual_name(check), sag.size, unit=unit)
    template = "In size, the deflection that comes nearest its limit is {size}, {place}."
    yield say(template, size=actual, place=sheet.place(sag.x))
    if limit.of_span:
        name = question.allowed_name("deflection", None, sag.allowed)
        yield chain(name, over(sag.span, limit.value), sag.allowed, unit=unit)


def safe_load_step(question: Question) -> Step:
    """The factor on the loads that each limit allows, and the loads times the least."""
    step = Step(_TITLE, deflection_lines(question), ["safe-load"])
    if question.beam and sizing.settles(question.sampled):
        _by_trial(question, question.beam, step)
        return step
    template = (
        "These results are in proportion to the load. So each limit allows the loads to be "
        "multiplied by {factor}, the limit over the result."
    )
    step.add(say(template, factor=Var("λ")))
    for row in question.rows:
        check, factor = row.shown, 1 / row.shown.used
        below = question.tag(row.kind, check.material) if len(question.rows) > 1 else ""
        allowed = question.allowed_name(check.kind, check.material, check.allowed)
        sides = (over(allowed, question.actual_name(check)), over(check.allowed, check.actual))
        note = question.limit_words(row.kind, check.material)
        step.add(chain(Var("λ", below, factor), *sides, factor, note=note))
    row = max(question.rows, key=lambda row: row.sampled.used)
    _conclude(question, step, row, 1 / row.shown.used, float(1 / row.sampled.used))
    return step


def _conclude(question: Question, step: Step, row: Row, factor: Num, sampled: float) -> None:
    found, line = question.found, Equation(Var("λ", value=factor), factor)
    found.load_factor, found.governs, found.material = factor, row.kind, row.shown.material
    limit = question.limit_words(row.kind, row.shown.material)
    sentences = []
    if len(question.rows) > 1:
        template = "The least is {factor}, so {limit} governs."
        if question.in_letters:
            template = "At the sample values the least is {factor}, so {limit} governs."
        sentences.append(say(template, factor=line, limit=limit))
    if not question.in_letters and sampled >= 1:
        sentences.append(say("The loads as given are safe."))
    elif not question.in_letters:
        sentences.append(say("The loads as given are too great."))
    if sentences:
        step.add(paragraph(*sentences))
    step.results.append(
        Result("Safe multiple of the loads", line, phrase("{limit} governs", limit=limit))
    )
    if question.beam and question.sheet:
        found.safe_beam = sizing.with_loads_times(question.beam, sampled)
        step.add(Grid(["Load", "Safe value"], list(_safe_loads(question.sheet.beam, factor))))


def _safe_loads(beam: Resolved, factor: Num) -> Iterator[list[Cell]]:
    for number, load in enumerate(beam.loads, 1):
        name = load.name or phrase(_LOADS[load.TYPE], number=number)
        if isinstance(load, DistributedLoad):
            yield [name, say("{factor} times its formula", factor=num(factor))]
            continue
        for key, dimension in load.KEYS.items():
            if dimension.force:
                size, label = getattr(load, key), phrase(_ENDS.get(key, "{load}"), load=name)
                numbers = product(factor, given(size))
                yield [label, chain(numbers, factor * size, unit=beam.unit(dimension))]


def trials(name: Var, answer: float, case_at: Callable[[float], Case | None]) -> Grid:
    """A table of the largest share of a limit that is used, at an answer and either side of it."""
    rows: list[list[Cell]] = []
    for value in (answer * share for share in _NEARBY):
        if case := case_at(value):
            rows.append([num(value), num(max(check.used for check in case.checks))])
    return Grid([name, "Largest result over its limit"], rows)


def _by_trial(question: Question, beam: Beam, step: Step) -> None:
    case = question.sampled
    step.add("Settlement adds to these results, so they are not in proportion to the load.")
    factor = sizing.load_factor_by_trial(case, beam)
    if not factor:
        question.found.load_factor = 0
        step.add("The settlement alone takes the beam past a limit.")
        return
    if math.isinf(factor):
        step.add("The loads add nothing to them.")
        return
    template = "Solve the beam again with its loads times {factor}, until it just meets a limit."
    step.add(say(template, factor=Var("λ")))
    if question.in_letters:
        step.add("That has to be done at the sample values.")
    step.add(trials(Var("λ"), factor, lambda each: sizing.under_loads_times(case, beam, each)))
    check = max(sizing.under_loads_times(case, beam, factor).checks, key=lambda check: check.used)
    _conclude(question, step, Row(check.kind, check, check), from_float(factor), factor)
