"""What the supports say of the slope and the deflection, once the reactions are known."""

from typing import NamedTuple

from beamlab.document.blocks import phrase
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.compatibility import anchors_of
from beamlab.solver.equilibrium import IMAGINARY, Unknown
from beamlab.working.bending.worked import Worked, number
from beamlab.working.context import Sheet


class Place(NamedTuple):
    """A "slope" or a "deflection" at x. Only a slope at a hinge has a `side`."""

    kind: str
    x: Num
    side: str = ""


class Held(NamedTuple):
    """A movement that is known, in the convention's sign, and why."""

    amount: Worked
    reason: str


def shifts(sheet: Sheet) -> bool:
    """Whether the beam slides along its own length, by an amount that changes its deflection."""
    if not sheet.is_coupled:
        return False
    is_anchored = bool(anchors_of(sheet.analysis.unknowns))
    return not is_anchored or (not sheet.is_flat and sheet.analysis.supports_move)


def objection_to_shifting(sheet: Sheet) -> str | None:
    """Why a method that starts from known deflections at the supports cannot be used."""
    if shifts(sheet):
        return "It slides along its own length, so the deflections at its supports are not known."
    return None


def holds(sheet: Sheet) -> dict[Place, Held]:
    """Each movement that a support settles, from left to right."""
    found, is_shifting = {}, shifts(sheet)
    for unknown, size in zip(sheet.analysis.unknowns, sheet.analysis.sizes, strict=True):
        if unknown.unit.couple:
            found[Place("slope", unknown.unit.at)] = _turn(sheet, unknown, size)
        elif unknown.unit.across and not is_shifting:
            found[Place("deflection", unknown.unit.at)] = _drop(sheet, unknown, size)
    return found


def _turn(sheet: Sheet, unknown: Unknown, size: Num) -> Held:
    point, stiffness = sheet.letter(unknown.unit.at), unknown.restraint.stiffness
    if not stiffness:
        return Held(number(ZERO), phrase("{point} cannot turn", point=point))
    turn = (number(size) / number(stiffness)).scaled(-sheet.convention.deflection_sign)
    return Held(turn, phrase("the spring at {point} turns by moment over stiffness", point=point))


def _drop(sheet: Sheet, unknown: Unknown, size: Num) -> Held:
    point, sign = sheet.letter(unknown.unit.at), sheet.convention.deflection_sign
    if unknown.support == IMAGINARY and sheet.analysis.is_floating:
        return Held(number(ZERO), "measured from the line joining the ends")
    if stiffness := unknown.restraint.stiffness:
        reason = phrase("the spring at {point} gives by reaction over stiffness", point=point)
        return Held((number(size) / number(stiffness)).scaled(sign), reason)
    if sinks := getattr(sheet.beam.supports[unknown.support], "settlement", ZERO):
        template = "{point} settles" if sinks > 0 else "{point} rises"
        return Held(number(sinks * sign), phrase(template, point=point))
    return Held(number(ZERO), phrase("{point} is held", point=point))
