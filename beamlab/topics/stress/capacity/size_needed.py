"""The working for the section modulus, the stiffness and the size that the loads need."""

from dataclasses import replace
from fractions import Fraction

from beamlab.document.blocks import Equation, Figure, Result, Step, paragraph, phrase, say
from beamlab.errors import BeamError
from beamlab.maths.expression import Expr, Power, Root, Var, num, over, product
from beamlab.maths.numbers import ONE, Num, plain
from beamlab.model.sections.geometry import FIRST_MOMENT, SECOND_MOMENT, Shape, is_lettered
from beamlab.model.sections.kinds import converted, resized, sizes_in
from beamlab.model.sections.material import section_units, to_section_units
from beamlab.model.sections.section import Section
from beamlab.model.units import MOMENT, RIGIDITY
from beamlab.topics.stress.capacity import sizing
from beamlab.topics.stress.capacity.case import Case
from beamlab.topics.stress.capacity.question import Question, Row
from beamlab.topics.stress.capacity.safe_load import trials
from beamlab.topics.stress.figures import Dimensioned
from beamlab.topics.stress.solver import LoneStresses
from beamlab.topics.stress.working.lines import Setting, chain, factor_of

_SYMBOLS = {
    **{"width": ("B", ""), "depth": ("D", ""), "diameter": ("D", ""), "thickness": ("t", "")},
    **{"flange_thickness": ("t", "f"), "web_thickness": ("t", "w")},
    **{"bottom_width": ("B", "bottom"), "bottom_thickness": ("t", "bottom")},
}
_FALLS = {
    "bending": "That divides the bending stress by {power}.",
    "shear": "That divides the shear stress by {power}.",
    "deflection": "That divides the deflection by {power}.",
}
_JUST_USED = 0.9999


def greatest_moment(case: Case) -> Num:
    """The size of the moment that a section must carry."""
    if isinstance(case.stresses, LoneStresses):
        return abs(case.stresses.cut.moment)
    assert case.analysis
    return abs(case.analysis.moment.peak.value)


def _is_formula(case: Case, allowed: Num) -> bool:
    """Whether the modulus holds in any consistent units."""
    if case.stresses:
        return case.stresses.is_formula
    return bool(case.analysis and is_lettered(case.analysis.beam.length) and is_lettered(allowed))


def modulus_step(question: Question) -> Step:
    """Z = M/σ, for a section of one material with equal top and bottom."""
    case, sampled = question.shown, [limit.value for limit in question.sampled.limits.bending]
    limit, moment = case.limits.bending[sampled.index(min(sampled))], greatest_moment(case)
    allowed = question.allowed_name(limit.kind, limit.material, case.allowed(limit))
    units, symbol = question.units, question.convention.moment_symbol
    factor, unit = to_section_units(units, MOMENT), section_units(units).label(FIRST_MOMENT)
    if _is_formula(case, limit.value):
        factor, unit = ONE, ""
    needed = question.found.modulus = moment * factor / allowed.value
    name, peak = Var("Z", "min", needed), Var(symbol, "peak", moment * factor)
    numbers, note = num(moment), ""
    if factor != 1:
        numbers = product(moment, factor_of(factor))
        small = section_units(units).label(MOMENT)
        template = "1 {large} is {factor} {small}"
        note = phrase(template, large=units.label(MOMENT), factor=factor_of(factor), small=small)
    template = (
        "A section with equal top and bottom must keep to {allowed} in both, under the largest "
        "moment, whose size is {moment}."
    )
    sides = (over(peak, allowed), over(numbers, allowed.value))
    return Step(
        "Find the section modulus needed",
        [
            say(template, allowed=allowed, moment=peak),
            chain(name, *sides, needed, unit=unit, note=note),
        ],
        ["modulus-needed"],
        [Result("Section modulus needed", Equation(name, needed, unit=unit))],
    )


def stiffness_step(question: Question) -> Step | None:
    """The least I, or failing that EI, where the deflection is in proportion to one over it."""
    analysis = question.shown.analysis
    if analysis is None or not question.shown.sag or not question.shown.sag.size:
        return None
    beam, check = analysis.beam, question.shown.checks[-1]
    if analysis.supports_move or len(beam.rigidity) > 1 or analysis.is_tapered:
        return None
    now, what = Var("EI", value=beam.rigidity[0].value), "Stiffness needed"
    unit = beam.unit(RIGIDITY)
    if beam.material:
        now, what = Var("I", value=beam.material.inertia), "Second moment of area needed"
        unit = "" if question.in_letters else beam.material.units.label(SECOND_MOMENT)
        question.found.inertia = now.value * check.used
    name = Var(now.base, "min", now.value * check.used)
    allowed = question.allowed_name("deflection", None, check.allowed)
    law = over(now * question.actual_name(check), allowed)
    numbers = over(product(now.value, check.actual), check.allowed)
    opening = say("The deflection is in inverse proportion to {stiffness}.", stiffness=now)
    return Step(
        "Find the stiffness needed",
        [opening, chain(name, law, numbers, name.value, unit=unit)],
        ["stiffness-needed"],
        [Result(what, Equation(name, name.value, unit=unit))],
    )


def size_step(question: Question, setting: Setting, key: str | None) -> Step | None:
    """The factor k on one dimension or on all, and the dimensions that it gives."""
    case, rows = question.sampled, question.rows
    assert case.stresses
    shape, k = case.stresses.shape, Var("k")
    opening = say("Multiply every dimension by {k}.", k=k)
    if key:
        opening = say("Multiply the {dimension} by {k}.", dimension=key.replace("_", " "), k=k)
    step = Step("Find the size of section needed", [opening], ["size-needed"])
    if case.analysis and case.limits.deflection and not case.analysis.beam.material:
        step.add("EI is given apart from the section, so this size is for the stresses alone.")
        case = replace(case, limits=case.limits._replace(deflection=None))
        rows = [row for row in rows if row.kind != "deflection"]
    if not rows:
        return None
    if powers := sizing.size_powers(case, shape, key):
        factor, shown = _by_powers(question, step, rows, powers)
    else:
        factor = sizing.size_by_trial(case, shape, key)
        shown = num(factor)
        step.add(say("No single power of {k} gives these results, so find it by trial.", k=k))
        if question.in_letters:
            step.add("That has to be done at the sample values.")
        step.add(trials(k, factor, lambda each: _resized_case(case, shape, each, key)))
    _new_sizes(step, setting.shape, key, shown)
    needed = resized(shape, sizing.rounded_up(factor), key)
    data = converted({"type": shape.kind, **needed.values}, lambda size, _: plain(size))
    question.found.section = Section(data, _reader=shape.reader)
    if not question.in_letters:
        step.add(Figure(Dimensioned(needed), "The least size."))
    if max(check.used for check in case.with_shape(needed).checks) > _JUST_USED:
        step.add("Round up to a size that is made.")
    else:
        step.add("The shape allows no less, though it is still within its limits.")
    return step


def _resized_case(case: Case, shape: Shape, factor: float, key: str | None) -> Case | None:
    try:
        return case.with_shape(resized(shape, Fraction(factor), key))
    except BeamError:
        return None


def _root(value: Expr, power: int) -> Expr:
    if power == 1:
        return value
    return Root(value) if power == 2 else Power(value, over(1, power))


def _by_powers(
    question: Question, step: Step, rows: list[Row], powers: dict[str, int]
) -> tuple[float, Expr]:
    """The factor that governs: at the samples, and as it is shown."""
    worst: dict[str, Row] = {}
    for row in sorted(rows, key=lambda row: row.sampled.used):
        worst[row.effect] = row
    found = []
    for effect, power in powers.items():
        if effect not in worst:
            continue
        row, check = worst[effect], worst[effect].shown
        root = _root(num(check.used), power)
        numbers = root
        if not question.in_letters:
            numbers, root = _root(over(check.actual, check.allowed), power), num(root.evaluate())
        below = question.tag(effect, None) if len(worst) > 1 else ""
        allowed = question.allowed_name(check.kind, check.material, check.allowed)
        law = _root(over(question.actual_name(check), allowed), power)
        step.add(say(_FALLS[effect], power=Var("k") ** power))
        step.add(chain(Var("k", below, root.evaluate()), law, numbers, root))
        found.append((float(row.sampled.used) ** (1 / power), root, row))
    factor, root, row = max(found, key=lambda each: each[0])
    if len(found) > 1:
        limit = question.limit_words(row.kind, row.shown.material)
        template = "The largest is needed, so {limit} governs the size."
        step.add(paragraph(say(template, limit=limit)))
    return factor, root


def _new_sizes(step: Step, shape: Shape, key: str | None, factor: Expr) -> None:
    for owner, entry, size in sizes_in(shape.values):
        if not owner and key in (None, entry):
            (base, below), value = _SYMBOLS[entry], float(size) * factor.evaluate()
            name, words = Var(base, f"{below},min".lstrip(","), value), entry.replace("_", " ")
            answer = product(size, factor)
            if not answer.is_named:
                answer = num(value)
            step.add(chain(name, product(size, factor), answer, unit=shape.unit(), note=words))
            what = phrase("Least {dimension}", dimension=words)
            step.results.append(Result(what, Equation(name, answer, unit=shape.unit())))
    if not step.results:
        line = Equation(Var("k", value=factor.evaluate()), factor)
        step.results.append(Result("Least multiple of every dimension", line))
