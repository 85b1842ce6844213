"""The bodies that must balance, the unknowns on them, and the terms of their equations."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from beamlab.maths.expression import Expr, Var, marked, num, product, signed, times, total
from beamlab.maths.numbers import ONE, ZERO, Num, sign
from beamlab.model.supports import Roller
from beamlab.solver.equilibrium import Unknown
from beamlab.solver.figures.sketch import Arrow, Contents, Force, Span
from beamlab.working.context import Sheet
from beamlab.working.loads import sketches
from beamlab.working.loads.components import share_by


@dataclass(eq=False)
class Sought:
    """A reaction or a hinge force: `unit` is what one unit of it does, and `value` its size."""

    name: Var
    unit: Force
    value: Num
    unknown: Unknown | None = None


@dataclass(eq=False)
class Body:
    """The whole beam, or the part between two hinges. Hinge forces act on it times 1 or -1."""

    start: Num
    end: Num
    loads: list[Force] = field(default_factory=list)
    sought: dict[Sought, int] = field(default_factory=dict)


class Balance(NamedTuple):
    """One equation for a body: "vertical", "horizontal", or "moment" about a point.

    Upward, to the right and clockwise are positive.
    """

    body: Body
    kind: str
    about: Num = ZERO


def sought_reaction(sheet: Sheet, unknown: Unknown, size: Num) -> Sought:
    """A reaction taken upward, or, if it is sideways or a moment, the way that it really acts."""
    restraint = unknown.restraint
    way = -1 if restraint.kind in ("horizontal", "moment") and size < 0 else 1
    parts = (-restraint.up * way, restraint.right * way, restraint.clockwise * way)
    name = sheet.reaction_name(unknown, size * way)
    unit = Force(unknown.unit.at, *parts, f"reaction-{unknown.support}", name)
    return Sought(name, unit, size * way, unknown)


def parts_of(sheet: Sheet, whole: Body) -> list[Body]:
    """The beam split at its hinges. What acts right at a hinge goes with the part on its left."""
    parts = [Body(*ends) for ends in pairwise([ZERO, *sorted(sheet.beam.hinges), whole.end])]

    def part_at(x: Num) -> Body:
        return next(part for part in parts if x <= part.end)

    for load in whole.loads:
        part_at(load.at).loads.append(load)
    for sought in whole.sought:
        part_at(sought.unit.at).sought[sought] = 1
    for left, right in pairwise(parts):
        for sought in _hinge_forces(sheet, left.end):
            left.sought[sought] = -1
            right.sought = {sought: 1, **right.sought}
    return parts


def _hinge_forces(sheet: Sheet, x: Num) -> Iterator[Sought]:
    """What the hinge puts on the part to its right, taken the way that it really acts."""
    up, push = sheet.analysis.hinge_force(x)
    name, way = Var("Y", sheet.letter(x), abs(up)), ONE * (sign(up) or 1)
    yield Sought(name, Force(x, -way, part="hinges", name=name), abs(up))
    if sheet.is_coupled:
        name, way = Var("X", sheet.letter(x), abs(push)), ONE * (sign(push) or 1)
        yield Sought(name, Force(x, right=way, part="hinges", name=name), abs(push))


def effect(sheet: Sheet, balance: Balance, sought: Sought) -> Num:
    """What one unit of an unknown adds to an equation."""
    unit, axis = sought.unit, sheet.beam.axis
    if balance.kind == "vertical":
        found = -unit.down
    elif balance.kind == "horizontal":
        found = unit.right
    else:
        across, _ = axis.resolve(unit.right, unit.down)
        found = unit.clockwise + (across and across * (unit.at - balance.about))
    return sheet.analysis.without_rounding(found * balance.body.sought[sought])


class _Parts(NamedTuple):
    """A force's downward and rightward parts and its clockwise couple, as they are written."""

    down: Expr
    right: Expr
    clockwise: Expr


def _term(sheet: Sheet, balance: Balance, force: Force, parts: _Parts) -> Expr:
    if balance.kind == "vertical":
        return marked(-parts.down, force.part)
    if balance.kind == "horizontal":
        return marked(parts.right, force.part)
    couple, axis = parts.clockwise, sheet.beam.axis
    if force.clockwise:
        couple = marked(couple, force.part)
    if force.at == balance.about or not (force.down or (force.right and axis.sin)):
        return couple
    arm = sheet.gap(force.at, balance.about)
    if force.at < balance.about:
        arm = -arm
    if sheet.is_flat:
        turning = product(parts.down, arm)
    else:
        turning = product(parts.down, arm, axis.cos) + product(parts.right, arm, axis.sin)
    return total([marked(turning, force.part, balance.about, force.at), couple])


def _parts_of(sheet: Sheet, sought: Sought, size: Expr) -> _Parts:
    unit = sought.unit
    if not (unit.down and unit.right):
        return _Parts(*(_directed(size, way) for way in (unit.down, unit.right, unit.clockwise)))
    roller = roller_of(sheet, sought)
    sine, cosine = (share_by(name, roller.angle) for name in ("sin", "cos"))
    return _Parts(_directed(size * sine, unit.down), _directed(size * cosine, unit.right), num(0))


def roller_of(sheet: Sheet, sought: Sought) -> Roller:
    """The support that gives a slanting reaction."""
    assert sought.unknown
    roller = sheet.beam.supports[sought.unknown.support]
    assert isinstance(roller, Roller)
    return roller


def _directed(size: Expr, way: Num) -> Expr:
    if not way:
        return num(0)
    return times(sign(way), size)


def terms(sheet: Sheet, balance: Balance, found: Collection[Sought]) -> dict[Sought | int, Expr]:
    """An equation's terms from left to right, by unknown or by load. The `found` are numbers."""
    placed: list[tuple[Num, Sought | int, Expr]] = []
    for sought, way in balance.body.sought.items():
        if sought in found and not sought.value:
            continue
        size = signed(sought.value) if sought in found else sought.name
        parts = _parts_of(sheet, sought, _directed(size, way))
        placed.append((sought.unit.at, sought, _term(sheet, balance, sought.unit, parts)))
    for index, load in enumerate(balance.body.loads):
        parts = _Parts(num(load.down), num(load.right), num(load.clockwise))
        placed.append((load.at, index, _term(sheet, balance, load, parts)))
    placed.sort(key=lambda entry: float(entry[0]))
    return {key: term for _, key, term in placed}


def free_body(sheet: Sheet, balance: Balance, found: Collection[Sought]) -> Contents:
    """The sketch of a body, with the sizes that are known so far and the equation's lever arms."""
    body = balance.body
    arrows = [arrow for load in body.loads for arrow in sketches.sized(sheet, load)]
    shows_sideways = sheet.is_coupled or any(load.right for load in body.loads)
    for sought, way in body.sought.items():
        unit, size = sought.unit, ""
        if sought in found:
            size = sheet.torque(sought.value) if unit.clockwise else sheet.force(sought.value)
        if unit.down or unit.clockwise or shows_sideways:
            arrows.append(Arrow(unit._replace(down=unit.down * way, right=unit.right * way), size))
    patches = list(sketches.vertical_patches(sheet, body.start, body.end))
    if balance.kind != "moment":
        return Contents(arrows, patches)
    arms = [arm for arrow in arrows for arm in _arms(sheet, balance.about, arrow.force)]
    return Contents(arrows, patches, arms)


def _arms(sheet: Sheet, pivot: Num, force: Force) -> Iterator[Span]:
    along = num(abs(force.at - pivot))
    if sheet.is_flat:
        if force.down:
            yield sketches.span(sheet, pivot, force.at)
        return
    if force.down:
        yield Span(pivot, force.at, f"{along} cos α")
    if force.right:
        yield Span(pivot, force.at, f"{along} sin α", upright=True)
