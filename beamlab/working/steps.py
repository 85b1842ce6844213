"""Puts the steps of a working together. Each is made only when it is reached."""

from collections.abc import Iterable, Iterator
from itertools import islice

from beamlab.document.blocks import Result, Step
from beamlab.document.notation import with_decimal
from beamlab.errors import BeamError, choose
from beamlab.solver.analysis import Analysis
from beamlab.solver.quantities import Quantity, quantities
from beamlab.solver.section_hook import section_topic
from beamlab.working.closing import answer_step, closing_step
from beamlab.working.context import Sheet
from beamlab.working.deflection.methods import (
    DEFLECTION_METHODS,
    deflection_needs,
    deflection_steps,
    needs_reactions,
)
from beamlab.working.diagrams.methods import (
    METHODS,
    Needs,
    diagram_steps,
    needs_of,
    reactions_in_sums,
)
from beamlab.working.loads.components import component_steps
from beamlab.working.loads.resolving import across_and_along
from beamlab.working.loads.resultants import Resultants
from beamlab.working.opening import given_step
from beamlab.working.reactions.choice import (
    REACTION_METHODS,
    are_redundants,
    count_steps,
    reaction_steps,
    redundant_steps,
)
from beamlab.working.reactions.statics import Statics
from beamlab.working.request import DIAGRAMS, MOVEMENTS, REACTIONS, STRESSES, Request, Wanted

__all__ = ["METHODS", "body_steps", "check_methods", "steps_for"]


def steps_for(
    analysis: Analysis,
    method: str = "points",
    origin: str | None = None,
    about: str | None = None,
    deflection: bool | str | None = None,
    *,
    reactions: str | None = None,
    find: Iterable[str] | None = None,
    count: int | None = None,
    staged: bool = False,
) -> list[Step]:
    """The working, from the problem to its results, or just its first `count` steps.

    If it is `staged`, each release of a moment distribution is a step too.
    """
    method, sheet = choose(method, METHODS, "The method"), Sheet(analysis, origin, about)
    if method == "sections" and sheet.walks_leftward:
        sheet = Sheet(analysis, "right", about)
    sheet.is_staged = staged
    wanted = None if find is None else quantities(find, analysis)
    if wanted == []:
        raise BeamError('find is empty. Name something, as in find=["M_max"], or leave it out.')
    if deflection is None:
        deflection = bool(analysis.beam.rigidity)
    if isinstance(deflection, str):
        deflection = DEFLECTION_METHODS.named(deflection)
    if reactions is not None:
        REACTION_METHODS.chosen(sheet, reactions)
    steps = _framed(sheet, Request(method, reactions, deflection, wanted))
    return [with_decimal(step, sheet.convention.decimal) for step in islice(steps, count)]


def check_methods(reactions: str | None, deflection: str | None) -> None:
    """Refuse a word that names no method, before any work is done."""
    for methods, word in ((REACTION_METHODS, reactions), (DEFLECTION_METHODS, deflection)):
        if word is not None:
            methods.named(word)


def _framed(sheet: Sheet, request: Request) -> Iterator[Step]:
    if any(each.key == "M_max" and each.value < 0 for each in request.find or ()):
        # A beam that only hogs has its greatest moment under the name that the question gave it.
        sheet.greatest_moments = {"max": sheet.analysis.moment.min}
    yield given_step(sheet, request.find, bends=request.bends)
    results: list[Result] = []
    for step in body_steps(sheet, request):
        results += step.results
        yield step
    if request.find is None:
        yield closing_step(sheet, results)
    else:
        yield answer_step(sheet, request.find)


def body_steps(sheet: Sheet, request: Request) -> Iterator[Step]:
    """The steps between the problem and the results, for a topic that has its own of those."""
    stresses, diagrams = request.wanted(STRESSES), _diagrams_wanted(sheet, request)
    needs = needs_of(sheet, request.method, diagrams)
    sheet.asked += [each.x for each in request.find or () if _is_at_a_given_place(each)]
    for step in _first_steps(sheet, request, _reactions_wanted(sheet, request, needs)):
        yield step
        if _are_support_moments_enough(sheet, request):
            return
    if diagrams != [] or request.bends:
        yield from across_and_along(sheet)
    yield from _noted(sheet, diagram_steps(sheet, request.method, needs))
    if sheet.beam.section is not None and stresses != []:
        sheet.is_new("section's properties")
        yield from section_topic().steps(sheet.analysis, stresses)
    if request.bends:
        if request.method == "macaulay" and needs.bends:
            sheet.is_new("moment in brackets")
        yield from deflection_steps(sheet, request.deflection, request.wanted(MOVEMENTS))


def _are_support_moments_enough(sheet: Sheet, request: Request) -> bool:
    """Whether all that is asked is moments that were found on the way to the reactions."""
    if not request.find or request.bends:
        return False
    return all(each.kind == "moment" and sheet.has_found(each.name) for each in request.find)


def _diagrams_wanted(sheet: Sheet, request: Request) -> Wanted:
    """What was asked of the diagrams, and what the stresses and the deflection need of them."""
    asked, words = request.wanted(DIAGRAMS), []
    if asked is None:
        return None
    if stresses := request.wanted(STRESSES):
        words += section_topic().needs(sheet.analysis, stresses)
    if movements := request.wanted(MOVEMENTS):
        words += deflection_needs(sheet, movements)
    return [*asked, *quantities(words, sheet.analysis)]


def _is_at_a_given_place(quantity: Quantity) -> bool:
    return not quantity.extreme and quantity.kind not in ("zero_shear", "contraflexure")


def _reactions_wanted(sheet: Sheet, request: Request, needs: Needs) -> set[int] | None:
    """The indices of the reactions that must be found; None for all of them."""
    asked = request.wanted(REACTIONS)
    if asked is None:
        return None
    movements = request.wanted(MOVEMENTS)
    if movements and needs_reactions(sheet, request.deflection, movements):
        return None
    in_sums = reactions_in_sums(sheet, request.method, needs)
    if in_sums is None:
        return None
    wanted = in_sums | {each.unknown for each in asked if each.unknown is not None}
    is_by_statics = not wanted or not sheet.analysis.redundancy
    if is_by_statics or are_redundants(sheet, request.reactions, wanted):
        return wanted
    return None


def _first_steps(sheet: Sheet, request: Request, wanted: set[int] | None) -> Iterator[Step]:
    """The loads made ready for the sums, and then the reactions."""
    resultants, is_floating = Resultants(sheet), sheet.analysis.is_floating
    is_redundant = bool(wanted and sheet.analysis.redundancy)
    if is_redundant or (wanted is None and not is_floating):
        yield from count_steps(sheet)
    if request.find is None:
        yield from resultants.steps()
    elif wanted == set() or is_redundant:
        yield from _as_one(list(component_steps(sheet)))
    else:
        yield from _as_one(list(resultants.steps()))
    if is_redundant:
        yield from _noted(sheet, redundant_steps(sheet, request.reactions))
    elif wanted is None and is_floating:
        yield Statics(sheet, resultants.forces).balance_step()
    elif wanted is not None or not (sheet.analysis.redundancy or request.reactions):
        yield from Statics(sheet, resultants.forces, wanted=wanted).each_step()
    else:
        yield from _noted(sheet, reaction_steps(sheet, resultants.forces, request.reactions))


def _noted(sheet: Sheet, steps: Iterable[Step]) -> Iterator[Step]:
    for step in steps:
        sheet.take_note(step)
        yield step


def _as_one(steps: list[Step]) -> list[Step]:
    if len(steps) < 2:
        return steps
    together = Step("Make the loads ready for the sums", [])
    for step in steps:
        together.absorb(step)
    return [together]
