"""What superposition releases, so that all that is left is standard cases.

With one redundant a support is taken away, to leave a cantilever or a simple span. With more, or
with a different EI in each span, the beam is hinged over its supports into simple spans.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from beamlab.maths.expression import Var
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.model.loads import DistributedLoad
from beamlab.solver.equilibrium import Unknown
from beamlab.working.bending.acting import Acting, Point, acting_of
from beamlab.working.bending.flexure import Flexure
from beamlab.working.bending.released import Release, bending_indices
from beamlab.working.bending.standard_cases import Member
from beamlab.working.bending.worked import number
from beamlab.working.context import Sheet
from beamlab.working.reactions.force_method import usual_release
from beamlab.working.reactions.spans import objection_to_spans, overhang, supports_in_order

# Each support that is taken away moves under every case, so the lines grow as its square.
_MOST_TAKEN_AWAY = 4


class Reading(NamedTuple):
    """The "deflection" or the "slope" of a member at x, and the subscript that it goes by."""

    member: Member
    kind: str
    x: Num
    tag: str


class Redundant(NamedTuple):
    """An unknown, what one unit of it puts on each member, and the movements that decide it."""

    name: Var
    loads: Mapping[Member, Acting]
    readings: Sequence[Reading]


def taken_away(release: Release) -> list[int]:
    """The indices of the reactions that a release does not keep."""
    return [index for index in bending_indices(release.sheet) if index not in release.kept]


def _objection_to_taking_away(sheet: Sheet) -> str | None:
    if sheet.is_coupled:
        return "It slopes or has a slanting roller, so horizontal forces bend it too."
    if sheet.beam.hinges:
        return "It has a hinge, and no standard case has one."
    if Flexure(sheet).is_stepped:
        return "Its EI changes along the released beam, and each standard case has one EI."
    release = usual_release(sheet)
    places = [sheet.analysis.unknowns[index].unit.at for index in taken_away(release)]
    first, last = release.unknowns[0].unit, release.unknowns[-1].unit
    is_rigid = not any(unknown.restraint.stiffness for unknown in release.unknowns)
    is_span = first.across and last.across and all(first.at <= x <= last.at for x in places)
    if not is_rigid or (release.wall is None and not is_span):
        return "No release leaves a cantilever or a simple span on rigid supports."
    if len(places) > _MOST_TAKEN_AWAY:
        return "It has too many redundants to add up their cases by hand."
    return None


def _can_be_hinged(sheet: Sheet) -> bool:
    has_inner_wall = any(support.TYPE == "fixed" for support in supports_in_order(sheet)[1:-1])
    return not has_inner_wall and not objection_to_spans(sheet)


def objection_to_superposition(sheet: Sheet) -> str | None:
    """Why the standard cases do not cover a beam."""
    if sheet.analysis.is_tapered:
        return "Its EI varies, and each standard case has one EI."
    if any(isinstance(load, DistributedLoad) for load in sheet.beam.loads):
        return "A load given by a formula is not a standard case."
    if _can_be_hinged(sheet):
        return None
    return _objection_to_taking_away(sheet)


def is_hinged_into_spans(sheet: Sheet) -> bool:
    """Whether the redundants are the moments over the supports, in a beam that the method suits."""
    if not _can_be_hinged(sheet):
        return False
    return bool(_objection_to_taking_away(sheet)) or len(taken_away(usual_release(sheet))) > 1


def member_at(release: Release, x: Num) -> Member:
    """The cantilever or the simple span of a released beam that holds a place."""
    if release.wall is None:
        return Member(release.unknowns[0].unit.at, release.unknowns[-1].unit.at)
    if x < release.wall:
        return Member(ZERO, release.wall, release.wall)
    return Member(release.wall, release.sheet.beam.length, release.wall)


def support_redundant(release: Release, unknown: Unknown, name: Var, way: Num) -> Redundant:
    """A reaction that is taken away, and acts in its restraint's direction times `way`."""
    sheet, x = release.sheet, unknown.unit.at
    member, kind = member_at(release, x), "slope" if unknown.unit.couple else "deflection"
    reading = Reading(member, kind, x, sheet.letter(x))
    return Redundant(name, {member: acting_of(sheet, [unknown.action(way)])}, [reading])


def moment_redundant(sheet: Sheet, x: Num, members: Sequence[Member], name: Var) -> Redundant:
    """The sagging moment over a support, which turns the end of each span beside it."""
    loads, readings = {}, []
    for member in members:
        if x in (member.start, member.end):
            size, far = (ONE, member.end) if x == member.start else (-ONE, member.start)
            loads[member] = Acting(sheet).plus(couples=[Point(x, number(size))])
            readings.append(Reading(member, "slope", x, sheet.letter(x) + sheet.letter(far)))
    return Redundant(name, loads, readings)


def end_couples(loads: Acting, x: Num, *, left: bool) -> list[Point]:
    """What turns the outer end of a simple span: its overhang, and any couple right there."""
    beyond = Point(x, overhang(loads, x, left=left).turning(x))
    return [beyond, *loads.within(x, x, x).couples]
