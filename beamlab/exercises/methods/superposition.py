"""The stages of superposition, for a beam of one EI with one spare vertical reaction."""

import math
from functools import partial

from beamlab.exercises.methods.stages import Formula, Kind, Route, Stage, Values, constant
from beamlab.exercises.mistakes import Fault, fault
from beamlab.exercises.senses import DOWNWARD
from beamlab.maths.expression import Var
from beamlab.maths.numbers import ONE, Num
from beamlab.model.units import RIGIDITY_BY_LENGTH, Dimension
from beamlab.working.bending.acting import acting_of, loads_on
from beamlab.working.bending.places import free_letter
from beamlab.working.bending.standard_cases import StandardLoad, standard_loads
from beamlab.working.context import Sheet
from beamlab.working.reactions.force_method import usual_release
from beamlab.working.reactions.redundants import member_at, taken_away

_UNDER_LOAD = Kind(
    "released-deflection",
    RIGIDITY_BY_LENGTH,
    DOWNWARD,
    "With the support at {point} taken away, find {name}, EI times the deflection there under "
    "{load} alone ({positive} is positive).",
    "Draw the released beam with just this load, and find it in the table of standard cases.",
    "Use the formula for the place where the support was, which need not be under the load or at "
    "midspan.",
)
_UNDER_UNIT = _UNDER_LOAD._replace(
    dimension=Dimension(0, 3, "a length cubed"),
    prompt="Find {name}, EI times the deflection at {point} for each unit of upward force there "
    "({positive} is positive).",
    method="It is a point load of size 1, at the place where the deflection is wanted. It pushes "
    "upward, so the deflection is negative.",
)
_FIT_HINTS = (
    "The support does not let the beam move there.",
    "The deflections under the loads, and the reaction times the deflection under one unit of it, "
    "add up to zero.",
)


def _stage(load: StandardLoad, x: Num) -> Stage:
    def movement(kind: str, at: Num) -> Num:
        return load.movement(kind, at).worked.value

    start, end, root = load.member
    places = [load.at] if root is not None else [load.at, (start + end) / 2]
    wrong = next((at for at in places if at != x and movement("deflection", at)), x)
    slips = {
        fault("deflection-at-wrong-place"): constant(movement("deflection", wrong)),
        fault("slope-for-deflection"): constant(movement("slope", x)),
    }
    return Stage(constant(movement("deflection", x)), slips)


def superposition(sheet: Sheet) -> Route:
    """The deflection in each standard case, the redundant, and the other vertical reactions."""
    route, release = Route(sheet), usual_release(sheet)
    (unknown,) = (sheet.analysis.unknowns[index] for index in taken_away(release))
    x, point = unknown.unit.at, sheet.letter(unknown.unit.at)
    member, letter = member_at(release, x), free_letter(sheet, "δ", "f")
    loads = standard_loads(member, loads_on(sheet))
    cases = [*loads, *standard_loads(member, acting_of(sheet, [unknown.action(ONE)]))]
    nouns = {}
    for count, load in enumerate(cases, 1):
        kind = _UNDER_LOAD if count <= len(loads) else _UNDER_UNIT
        key, name = f"EI_delta_{count}", Var("EI") * Var(letter, f"{point},{count}")
        nouns[key] = "the point load" if load.case.load == "force" else "the uniform load"
        route.ask(key, kind, name, _stage(load, x), point=point, load=nouns[key])
    *keys, unit = nouns

    def redundant(left_out: str, values: Values) -> float:
        movement = sum(values[key] for key in keys if key != left_out)
        return -movement / values[unit] if values[unit] else math.nan

    slips: dict[Fault, Formula] = {}
    if len(keys) > 1:
        slips = {fault("load-left-out", load=nouns[key]): partial(redundant, key) for key in keys}
    route.ask_usual(f"R_{point}", Stage(partial(redundant, ""), slips, hints=_FIT_HINTS))
    for index, other in zip(release.kept, release.unknowns, strict=True):
        if other.unit.across:
            word = f"R_{sheet.letter(other.unit.at)}"
            route.ask_usual(word, Stage(constant(sheet.analysis.sizes[index])))
    return route
