"""The first steps: the problem in words, and the count of its unknowns."""

from collections.abc import Iterator, Sequence

from beamlab.document.blocks import (
    Block,
    Equation,
    Grid,
    Step,
    Words,
    listing,
    paragraph,
    phrase,
    say,
)
from beamlab.maths.expression import Var, given, product, quantity, total
from beamlab.maths.numbers import Num, cos_sin, sign
from beamlab.model.loads import UDL, Couple, LinearLoad, PointLoad
from beamlab.model.supports import Roller, Support
from beamlab.model.units import FORCE, INTENSITY, MOMENT, RIGIDITY
from beamlab.topics.frames.model.resolved import Placed
from beamlab.topics.frames.solver.quantities import FrameQuantity
from beamlab.topics.frames.working.facts import Draft
from beamlab.topics.frames.working.sheet import FrameSheet, acute
from beamlab.working.context import by_sign
from beamlab.working.opening import SUPPORTS

_MOST_LISTED = 12
_POINTS_IN_A_ROW = 8
_DIRECTIONS = {
    (0, 1): "downward",
    (0, -1): "upward",
    (1, 0): "to the right",
    (-1, 0): "to the left",
    (1, 1): "down to the right at {angle} to the horizontal",
    (1, -1): "up to the right at {angle} to the horizontal",
    (-1, 1): "down to the left at {angle} to the horizontal",
    (-1, -1): "up to the left at {angle} to the horizontal",
}


def problem_step(sheet: FrameSheet, find: Sequence[FrameQuantity] | None, moves: bool) -> Step:
    """The frame, its loads and its points, and then what to find. With `moves`, a movement too."""
    needs_stiffness = moves or bool(sheet.analysis.redundancy)
    sentences = [*structure_sentences(sheet), *loading_sentences(sheet)]
    if needs_stiffness:
        sentences += stiffness_sentences(sheet)
    blocks = [paragraph(*sentences), *_coordinates(sheet), *warnings_of(sheet)]
    return Step("The problem", [*blocks, _task(sheet, find, moves)], ["frame"])


def warnings_of(sheet: FrameSheet) -> list[Words]:
    """What suggests a slip in the question."""
    return [say("Warning: {warning}", warning=text) for text in sheet.analysis.warnings]


def _task(sheet: FrameSheet, find: Sequence[FrameQuantity] | None, moves: bool) -> Words:
    if find is not None:
        return say("Find {names}.", names=listing(wanted.name for wanted in find))
    task = "Find the reactions, and the axial force, shear force and bending moment in each member."
    if sheet.frame.is_truss:
        task = "Find the reactions and the force in each member."
    return paragraph(task, moves and "Find also how far the frame moves.")


def structure_sentences(sheet: FrameSheet) -> Iterator[Words]:
    """The members, the supports and the hinges."""
    frame, count = sheet.frame, len(sheet.frame.bars)
    supports = listing(phrase(SUPPORTS[each.TYPE], point=each.at) for each in frame.supports)
    if count > _MOST_LISTED:
        template = "The frame has the {count} members of the picture, with {supports}."
    elif count == 1:
        template = "The frame is the one member {members}, with {supports}."
    else:
        template = "The frame has the members {members}, with {supports}."
    yield say(template, count=count, members=sheet.labels(range(count)), supports=supports)
    for support in frame.supports:
        yield from _particulars(sheet, support)
    if frame.is_truss:
        yield say("Every joint is pinned, so it is a truss.")
        return
    hinges = [k for k, ends in frame.meeting.items() if frame.is_hinge(k) and len(ends) > 1]
    if hinges:
        yield say("It is hinged at {points}.", points=listing(hinges))
    for bar in frame.bars:
        pins = [j.letter for j, pinned in zip(bar.ends, bar.pinned, strict=True) if pinned]
        if pins := [letter for letter in pins if letter not in hinges]:
            yield say("{member} is pinned at {points}.", member=bar.label, points=listing(pins))


def _particulars(sheet: FrameSheet, support: Support) -> Iterator[Words]:
    point = str(support.at)
    for restraint in support.restraints():
        if isinstance(support, Roller) and restraint.kind == "horizontal":
            yield say("The roller at {point} pushes horizontally.", point=point)
        elif isinstance(support, Roller) and restraint.kind == "inclined":
            template = "The roller at {point} pushes at {angle}, anticlockwise from the right."
            yield say(template, point=point, angle=quantity(given(support.angle), "°"))
        elif restraint.stiffness and restraint.clockwise:
            size = sheet.amount(restraint.stiffness, MOMENT)
            yield say("{point} resists turning with {size} per radian.", point=point, size=size)
        elif restraint.stiffness:
            size = sheet.amount(restraint.stiffness, INTENSITY)
            yield say("The stiffness at {point} is {size}.", point=point, size=size)
    settlement: Num = getattr(support, "settlement", 0)
    if settlement:
        template = by_sign(settlement, "{point} settles by {size}.", "{point} rises by {size}.")
        yield say(template, point=point, size=sheet.amount(abs(settlement)))


def loading_sentences(sheet: FrameSheet) -> Iterator[Words]:
    """What the frame carries."""
    loads = sheet.frame.loads
    if not loads:
        yield say("It carries no load.")
    elif len(loads) > _MOST_LISTED:
        yield say("It carries the {count} loads of the picture.", count=len(loads))
    else:
        yield say("It carries {loads}.", loads=listing(_load(sheet, placed) for placed in loads))


def _direction(angle: Num, size: Num) -> str:
    right, down = (sign(share) * (sign(size) or 1) for share in cos_sin(angle))
    return phrase(_DIRECTIONS[right, down], angle=quantity(given(acute(angle)), "°"))


def _where(sheet: FrameSheet, placed: Placed, x: Num) -> str:
    if placed.member is None:
        return phrase("at {point}", point=placed.letter)
    bar = sheet.frame.bars[placed.member]
    if not x or x == bar.length:
        return phrase("on {member} at {point}", member=bar.label, point=bar.ends[int(x > 0)].letter)
    distance = quantity(x, sheet.length_unit)
    template = "on {member} at {distance} from {point}"
    return phrase(template, member=bar.label, distance=distance, point=bar.start.letter)


def _load(sheet: FrameSheet, placed: Placed) -> str:
    load = placed.load
    if isinstance(load, UDL | LinearLoad):
        return _spread_load(sheet, load, placed.member or 0)
    assert isinstance(load, PointLoad | Couple)
    value: Num = load.value
    where = _where(sheet, placed, load.at)
    if isinstance(load, PointLoad):
        size, direction = sheet.amount(abs(value), FORCE), _direction(load.angle, value)
        return phrase("{size} {direction} {where}", size=size, direction=direction, where=where)
    template = "a clockwise couple of {size} {where}"
    if value < 0:
        template = "an anticlockwise couple of {size} {where}"
    return phrase(template, size=sheet.amount(abs(value), MOMENT), where=where)


def _spread_load(sheet: FrameSheet, load: UDL | LinearLoad, member: int) -> str:
    bar = sheet.frame.bars[member]
    if isinstance(load, UDL):
        value: Num = load.value
        size, direction = sheet.amount(abs(value), INTENSITY), _direction(load.angle, value)
        words = phrase(
            "{size} {direction} on {member}", size=size, direction=direction, member=bar.label
        )
    else:
        words = phrase(
            "a load {direction} on {member} that varies evenly from {first} to {last}",
            direction=_direction(load.angle, 1),
            member=bar.label,
            first=sheet.amount(load.start_value, INTENSITY),
            last=sheet.amount(load.end_value, INTENSITY),
        )
    if (load.start, load.end) != (0, bar.length):
        start, end = (quantity(x, sheet.length_unit) for x in (load.start, load.end))
        template = "{load} (between {start} and {end} from {point})"
        if load.end == bar.length:
            template = "{load} (from {start} past {point} to {last})"
        letters = {"point": bar.start.letter, "last": bar.end.letter}
        words = phrase(template, load=words, start=start, end=end, **letters)
    if load.per == "horizontal":
        words = phrase("{load} (per horizontal length)", load=words)
    return words


def stiffness_sentences(sheet: FrameSheet) -> Iterator[Words]:
    """Each member's EI and EA."""
    frame, EI, EA = sheet.frame, Var("EI"), Var("EA")
    bending, stretching = dict[Num, list[int]](), dict[Num, list[int]]()
    for index, bar in enumerate(frame.bars):
        if not frame.is_link(index):
            bending.setdefault(bar.EI, []).append(index)
        if bar.EA:
            stretching.setdefault(bar.EA, []).append(index)
    for value, members in bending.items():
        size = sheet.amount(value, RIGIDITY) if frame.has_rigidity else product(given(value), EI)
        if len(bending) > 1:
            template = "The flexural rigidity of {members} is {size}."
        else:
            template = "The flexural rigidity is {size} throughout."
        yield say(template, members=sheet.labels(members), size=size)
    for value, members in stretching.items():
        template = "{EA} is {size} for {members}."
        if len(members) == len(frame.bars):
            template = "{EA} is {size} throughout."
        yield say(template, EA=EA, size=sheet.amount(value, FORCE), members=sheet.labels(members))
    if not stretching:
        yield say("The members do not change in length.")
    elif any(not bar.EA for bar in frame.bars):
        yield say("The other members do not change in length.")


def _coordinates(sheet: FrameSheet) -> Iterator[Block]:
    points, unit = list(sheet.frame.points.values()), sheet.length_unit
    heads = ["To the right", "Up"]
    if unit:
        heads = [phrase("{what} ({unit})", what=what, unit=unit) for what in heads]
    for start in range(0, len(points), _POINTS_IN_A_ROW):
        letters, xs, ys = zip(*points[start : start + _POINTS_IN_A_ROW], strict=True)
        yield Grid(["Point", *letters], [[heads[0], *map(given, xs)], [heads[1], *map(given, ys)]])


def count_draft(sheet: FrameSheet) -> Draft:
    """The unknowns against the equations of statics."""
    count, lines = _truss_count(sheet) if sheet.frame.is_truss else _frame_count(sheet)
    verdict = "There are as many equations as unknowns, so statics alone is enough."
    if count == 1:
        verdict = "There is one unknown too many, so it is statically indeterminate."
    elif count:
        verdict = "There are {count} unknowns too many, so it is statically indeterminate."
    return Draft("Count the unknowns", [*lines, say(verdict, count=count)], ["frame"])


def _truss_count(sheet: FrameSheet) -> tuple[int, list[Block]]:
    frame, unknowns = sheet.frame, sheet.analysis.unknowns
    members, joints = len(frame.bars), len(frame.points)
    reactions = sum(not held.restraint.clockwise for held in unknowns)
    words = say(
        "The unknowns are {members} member forces and {reactions} reactions. Each of the {joints} "
        "joints gives two equations.",
        members=members,
        reactions=reactions,
        joints=joints,
    )
    count = members + reactions - 2 * joints
    return count, [words, Equation(total([members, reactions, -product(2, joints)]), count)]


def _frame_count(sheet: FrameSheet) -> tuple[int, list[Block]]:
    frame, unknowns = sheet.frame, sheet.analysis.unknowns
    rings = len(frame.bars) - len(frame.points) + 1
    held = {each.letter for each in unknowns if each.restraint.clockwise}
    hinges = sum(sum(bar.pinned) for bar in frame.bars)
    hinges -= sum(frame.is_hinge(letter) and letter not in held for letter in frame.points)
    words = paragraph(
        say("The supports give {count} unknown reactions.", count=len(unknowns)),
        rings == 1 and "The closed ring of members adds three more unknowns.",
        rings > 1
        and say("Each of the {count} closed rings adds three more unknowns.", count=rings),
        "The whole frame has three equations of equilibrium.",
        hinges == 1 and "The moment is zero at the hinge, which is one more equation.",
        hinges > 1 and say("The zero moments at the hinges are {count} more.", count=hinges),
    )
    count = len(unknowns) + 3 * rings - 3 - hinges
    return count, [words, Equation(total([len(unknowns), product(3, rings), -3, -hinges]), count)]
