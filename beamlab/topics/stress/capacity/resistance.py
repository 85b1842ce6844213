"""The working for the moment of resistance."""

from collections.abc import Iterator
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, Result, Step, paragraph, phrase, say
from beamlab.maths.expression import Expr, Var, num, over, product
from beamlab.maths.numbers import Num
from beamlab.model.sections.geometry import Fibre, Shape
from beamlab.model.units import MOMENT
from beamlab.topics.stress.capacity.case import Case
from beamlab.topics.stress.capacity.limits import StressLimit
from beamlab.topics.stress.capacity.question import Question
from beamlab.topics.stress.solver import SENSES
from beamlab.topics.stress.working.lines import Setting, chain, factor_of, ratio_name
from beamlab.topics.stress.working.properties import inertia_name

_WAYS = {"sagging": 1, "hogging": -1}
_CONCLUSIONS = {
    "sagging": "Sagging, it resists {moment}.",
    "hogging": "Hogging, it resists {moment}.",
    "": "Sagging or hogging, it resists {moment}.",
}
_LABELS = {
    "sagging": "Sagging moment of resistance",
    "hogging": "Hogging moment of resistance",
    "": "Moment of resistance",
}


class _Bound(NamedTuple):
    """The size of the moment that brings one fibre to its limit, in the beam's units."""

    limit: StressLimit
    fibre: Fibre
    allowed: Num
    moment: Num


def _bounds(case: Case, way: int) -> list[_Bound]:
    assert case.stresses
    shape, factor, found = case.stresses.shape, case.stresses.factor(MOMENT), []
    for limit in case.limits.bending:
        own = (fibre for fibre in shape.outer_fibres if fibre.material == limit.material)
        sense = way * SENSES[limit.kind]
        fibre = max(own, key=lambda fibre: sense * fibre.y)
        if sense * fibre.y > 0:
            allowed = case.allowed(limit)
            per_moment = abs(shape.stress_per_moment(fibre.y)) * fibre.material.ratio * factor
            found.append(_Bound(limit, fibre, allowed, allowed / per_moment))
    return found


def resistance_step(question: Question, setting: Setting) -> Step:
    """The moment that each limit allows, and the least of them for sagging and for hogging."""
    step = Step("Find the moment of resistance", [_opening(setting)], ["resistance"])
    bounds = {sense: _bounds(question.shown, way) for sense, way in _WAYS.items()}
    least, names = {}, dict[tuple[int, Num], Var]()
    for sense, way in _WAYS.items():
        if sampled := [bound.moment for bound in _bounds(question.sampled, way)]:
            least[sense] = bounds[sense][sampled.index(min(sampled))]
            question.found.resistance[sense] = least[sense].moment
    every = [bound for each in bounds.values() for bound in each]
    distinct = set(map(_key, every))
    symbol, unit = setting.stresses.convention.moment_symbol, setting.stresses.given_unit(MOMENT)
    for bound in every:
        if _key(bound) not in names:
            below = str(len(names) + 1) if len(distinct) > 1 else "r"
            names[_key(bound)] = Var(symbol, below, bound.moment)
            step.add(_line(question, setting, bound, names[_key(bound)], _kind(bound, every)))
    if len(least) == 2 and least["sagging"].moment == least["hogging"].moment:
        least, bounds = {"": least["sagging"]}, {"": every}
    for sense, bound in least.items():
        kind = _kind(bound, bounds[sense])
        name = Var(symbol, {"": "r"}.get(sense, sense[:3]), bound.moment)
        answer = Equation(name, bound.moment, unit=unit)
        remark = ""
        if len({_key(each) for each in bounds[sense]}) > 1:
            limit = question.limit_words(kind, bound.limit.material)
            remark = phrase("{limit} governs", limit=limit)
            line = Equation(name, names[_key(bound)], bound.moment, unit=unit)
            first = say(_CONCLUSIONS[sense], moment=line)
            step.add(paragraph(first, say("That is the least, so {limit} governs.", limit=limit)))
        elif len(distinct) > 1:
            step.add(say(_CONCLUSIONS[sense], moment=answer))
        step.results.append(Result(_LABELS[sense], answer, remark))
        if question.found.governs is None:
            question.found.governs, question.found.material = kind, bound.limit.material
    return step


def _key(bound: _Bound) -> tuple[int, Num]:
    return bound.limit.material.number, bound.moment


def _kind(bound: _Bound, others: list[_Bound]) -> str:
    """The limit's kind, or "bending" if both tension and compression give that moment."""
    kinds = {other.limit.kind for other in others if _key(other) == _key(bound)}
    return "bending" if len(kinds) > 1 else bound.limit.kind


def _opening(setting: Setting) -> Block:
    stresses, moment, sigma = setting.stresses, setting.general("moment"), Var("σ")
    law = Equation(moment, Var("Z") * sigma)
    if setting.shape.is_composite:
        law = Equation(moment, over(Var("I") * sigma, Var("n") * Var(setting.depthwise)))
    template = (
        "The moment of resistance is the size of the moment {law} that first brings an outer fibre "
        "to its allowable stress."
    )
    return paragraph(say(template, law=law), *_provisos(setting, stresses.factor(MOMENT)))


def _provisos(setting: Setting, factor: Num) -> Iterator[str]:
    stresses = setting.stresses
    if factor != 1:
        yield phrase(
            "Dividing by {factor} turns {small} into {large}.",
            factor=factor_of(factor),
            small=stresses.section_unit(MOMENT),
            large=stresses.units.label(MOMENT),
        )
    if stresses.has_axial:
        yield "This leaves out the axial force."


def _line(question: Question, setting: Setting, bound: _Bound, name: Var, kind: str) -> Equation:
    shape, material, fibre = setting.shape, bound.limit.material, bound.fibre
    allowed = question.allowed_name(bound.limit.kind, material, bound.allowed)
    top, below = _modulus_terms(setting, shape, fibre)
    law, numbers = top * allowed, product(top.value, allowed.value)
    divisors: list[Expr] = [*below]
    sizes = [num(each.value) for each in below]
    if (factor := setting.stresses.factor(MOMENT)) != 1:
        divisors.append(factor_of(factor))
        sizes.append(factor_of(factor))
    if divisors:
        law, numbers = over(law, product(*divisors)), over(numbers, product(*sizes))
    note = question.limit_words(kind, material)
    if not shape.is_symmetrical:
        note = phrase("{limit}, at the {face}", limit=note, face=fibre.face)
    unit = setting.stresses.given_unit(MOMENT)
    return chain(name, law, numbers, bound.moment, unit=unit, note=note)


def _modulus_terms(setting: Setting, shape: Shape, fibre: Fibre) -> tuple[Var, list[Var]]:
    """Z over nothing, or I over n and y."""
    if not shape.is_composite:
        return setting.modulus(fibre.face), []
    if fibre.material.ratio == 1:
        return inertia_name(shape), [setting.reach(fibre)]
    return inertia_name(shape), [ratio_name(shape, fibre.material), setting.reach(fibre)]
