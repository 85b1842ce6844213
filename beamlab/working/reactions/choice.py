"""Counts the unknowns, names the kind of beam, and chooses how to find its reactions."""

from collections.abc import Callable, Collection, Iterator, Sequence

from beamlab.document.blocks import Block, Step, Words, listing, paragraph, say
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.figures.sketch import Force
from beamlab.working.bending.acting import Acting, loads_on, opposite
from beamlab.working.bending.flexure import product_steps
from beamlab.working.bending.worked import Worked, number, summed
from beamlab.working.context import Sheet
from beamlab.working.reactions.force_method import force_plan
from beamlab.working.reactions.moment_distribution import (
    distribution_plan,
    objection_to_distribution,
)
from beamlab.working.reactions.plan import Plan
from beamlab.working.reactions.redundants import objection_to_superposition
from beamlab.working.reactions.slope_deflection import slope_deflection_plan
from beamlab.working.reactions.spans import objection_to_spans
from beamlab.working.reactions.statics import Statics, sought_reaction, stated
from beamlab.working.reactions.superposition import superposition_plan
from beamlab.working.reactions.three_moment import objection_to_three_moment, three_moment_plan
from beamlab.working.suiting import Method, Methods, no_objection

_MOST_NAMES = 12


def _is_sideways(sheet: Sheet, index: int) -> bool:
    """Whether a reaction is horizontal, on a beam where that has nothing to do with bending."""
    return not sheet.is_coupled and sheet.analysis.unknowns[index].restraint.kind == "horizontal"


def bending_degree(sheet: Sheet) -> int:
    """The degree of indeterminacy, less spare horizontal reactions that cause no bending."""
    if not sheet.analysis.redundancy:
        return 0
    spare_sideways = sum(_is_sideways(sheet, index) for index, _, _ in sheet.reactions) - 1
    return sheet.analysis.redundancy - max(0, spare_sideways)


def _method(
    plan: Callable[[Sheet], Plan], objection: Callable[[Sheet], str | None]
) -> Method[Callable[[Sheet], Plan]]:
    """A method that, besides its own objection, has nothing to do on a determinate beam."""

    def whole_objection(sheet: Sheet) -> str | None:
        if not bending_degree(sheet):
            return "It is statically determinate, so statics alone finds its reactions."
        return objection(sheet)

    return Method(plan, whole_objection)


REACTION_METHODS = Methods(
    "reactions",
    {
        "force": _method(force_plan, no_objection),
        "superposition": _method(superposition_plan, objection_to_superposition),
        "three-moment": _method(three_moment_plan, objection_to_three_moment),
        "slope-deflection": _method(slope_deflection_plan, objection_to_spans),
        "moment-distribution": _method(distribution_plan, objection_to_distribution),
    },
)


def _kind(sheet: Sheet) -> Words:
    types = sorted(support.TYPE for support in sheet.beam.supports)
    if sheet.beam.hinges:
        return say("This is a hinged beam.")
    if "spring" in types:
        return say("This is a beam on elastic supports.")
    if len(types) > 2:
        return say("This is a continuous beam of {count} spans.", count=len(types) - 1)
    if types == ["fixed", "fixed"]:
        return say("This is a fixed beam, built in at both supports.")
    if types in (["fixed", "pin"], ["fixed", "roller"]):
        return say("This is a propped cantilever.")
    if "guided" in types:
        return say("This is a beam with a guided support.")
    return say("This is a beam on two supports.")


def _verdict(degree: int) -> Words:
    if not degree:
        return say("So it is statically determinate: statics alone finds every reaction.")
    template = (
        "So it is statically indeterminate to degree {degree}: {degree} more equations must come "
        "from how the beam deforms."
    )
    if degree == 1:
        template = (
            "So it is statically indeterminate to degree 1: one more equation must come from how "
            "the beam deforms."
        )
    return say(template, degree=degree)


def count_steps(sheet: Sheet) -> list[Step]:
    """How many unknowns and equations there are, unless the beam is plainly determinate."""
    hinges, degree = len(sheet.beam.hinges), bending_degree(sheet)
    if not degree and not hinges:
        return []
    names = [
        sheet.reaction_name(unknown, size)
        for index, unknown, size in sheet.reactions
        if not _is_sideways(sheet, index)
    ]
    unknowns = "Apart from horizontal forces, it has {count} unknown reactions."
    statics = "Statics gives two equations, for vertical forces and for moments."
    if sheet.is_coupled:
        unknowns = "It has {count} unknown reactions."
        statics = "Statics gives three equations: two of force, and one of moment."
    counted = paragraph(
        _kind(sheet),
        say(unknowns, count=len(names)),
        len(names) <= _MOST_NAMES and say("They are {names}.", names=listing(names)),
        statics,
        bool(hinges) and "Each hinge gives one more, since it carries no moment.",
    )
    return [Step("Count the unknowns and the equations", [counted, _verdict(degree)], ["beam"])]


def _plan(sheet: Sheet, method: str | None) -> Plan:
    if method is None and not bending_degree(sheet):
        return Plan([], [])
    if method is None:
        is_continuous = len(sheet.beam.supports) > 2 and not objection_to_three_moment(sheet)
        method = "three-moment" if is_continuous else "force"
    return REACTION_METHODS.chosen(sheet, method)(sheet)


def are_redundants(sheet: Sheet, method: str | None, indices: Collection[int]) -> bool:
    """Whether a method finds these reactions by itself, with no statics to follow."""
    return set(indices) <= set(_plan(sheet, method).found)


def _made(sheet: Sheet, makers: Sequence[Callable[[], Step]]) -> Iterator[Step]:
    if makers and sheet.analysis.supports_move:
        yield from product_steps(sheet)
    yield from (make() for make in makers)


def redundant_steps(sheet: Sheet, method: str | None) -> Iterator[Step]:
    """Just the method's own steps."""
    return _made(sheet, _plan(sheet, method).steps)


def reaction_steps(sheet: Sheet, loads: list[Force], method: str | None = None) -> Iterator[Step]:
    """The steps that find every reaction of any beam that has supports."""
    plan = _plan(sheet, method)
    yield from _made(sheet, plan.steps[:-1])
    # The last is held back, since the check goes on it if statics has nothing left to find.
    last = [make() for make in plan.steps[-1:]]
    sideways = [index for index, _, _ in sheet.reactions if _is_sideways(sheet, index)]
    known = {*plan.found, *(sideways if len(sideways) > 1 else ())}
    rest = Statics(sheet, loads, known).steps(last)
    yield from (*last, *rest)
    if len(sideways) > 1 and any(load.right for load in loads):
        yield _sharing_step(sheet, sideways)


def _share(pushes: Acting, x: Num, other: Num | None, end: Num) -> Worked:
    """What a support takes from one side: by the lever rule, or all of it if none lies beyond."""
    if other is None:
        return pushes.within(*sorted((x, end)), *{end} - {x}).total()
    turning = pushes.within(*sorted((x, other))).turning(other)
    return (turning if x > other else opposite(turning)) / number(abs(x - other))


def _sharing_step(sheet: Sheet, indices: Sequence[int]) -> Step:
    """The horizontal reactions of a level beam that is held sideways in several places."""
    unknowns, pushes = [sheet.analysis.unknowns[k] for k in indices], loads_on(sheet, "along")
    held = [unknown.unit.at for unknown in unknowns]
    why = say(
        "The beam cannot change its length between two supports that both hold it sideways. With "
        "a uniform EA, each takes a share of a horizontal load in proportion to the load's "
        "distance from the other. A load outside them all goes to the nearest."
    )
    lines: list[Block] = [why, *pushes.heights(*held)]
    for unknown, before, after in zip(unknowns, [None, *held[:-1]], [*held[1:], None], strict=True):
        x = unknown.unit.at
        sides = [_share(pushes, x, before, ZERO), _share(pushes, x, after, sheet.beam.length)]
        taken = summed([*sides, pushes.within(x, x, x).total()])
        sought = sought_reaction(sheet, unknown, -taken.value)
        lines.append(stated(sheet, sought, (taken if taken.value > 0 else opposite(taken)).shown))
    return Step("Share the horizontal load between the supports", lines, ["reactions"])
