"""The loads made ready for the sums: as resultants, and along and across their members."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, phrase, say
from beamlab.maths.expression import Var, over
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.model.loads import UDL, Couple, LinearLoad, PointLoad
from beamlab.model.units import INTENSITY
from beamlab.topics.frames.model.resolved import Placed
from beamlab.topics.frames.working.actions import Action, Spot, share_of
from beamlab.topics.frames.working.facts import (
    MINUS,
    NOTHING,
    PLUS,
    Calc,
    Draft,
    Fact,
    needed_for,
    plain,
    sign_of,
)
from beamlab.topics.frames.working.figures import resolved_figure, resultants_figure
from beamlab.topics.frames.working.sheet import CLOCKWISE, FrameSheet, Way, way_at
from beamlab.working.bending.worked import Worked

# Normal and tangential.
_SUBSCRIPTS = {"across": "n", "along": "t"}
_COORDINATES = {"x": "its coordinate to the right", "y": "its coordinate upward"}
_HALF = Calc(over(1, 2), Worked(over(1, 2), ONE / 2))
_TWO_THIRDS = Calc(over(2, 3), Worked(over(2, 3), 2 * ONE / 3))


class PointOn(NamedTuple):
    """A force, towards the dashed side and towards the member's end, and a clockwise couple."""

    x: Num
    across: Calc = NOTHING
    along: Calc = NOTHING
    couple: Calc = NOTHING


class SpreadOn(NamedTuple):
    """A load per length of its member, at its two ends, "across" or "along" the member."""

    direction: str
    start: Num
    end: Num
    first: Calc
    last: Calc


@dataclass
class Loads:
    """One load case: `actions` for a free body, and what is between each member's ends.

    `resultants` are those of the actions that stand for a spread load, with their names.
    """

    actions: list[Action] = field(default_factory=list)
    points: dict[int, list[PointOn]] = field(default_factory=dict)
    spreads: dict[int, list[SpreadOn]] = field(default_factory=dict)
    resultants: list[tuple[Var, Action]] = field(default_factory=list)


def arrow_of(way: Way, size: Num = ONE) -> str:
    """The arrow for a level or an upright force."""
    right, up = way.right.value * size, way.up.value * size
    if bool(right) == bool(up):
        return ""
    if right:
        return "→" if right > 0 else "←"
    return "↑" if up > 0 else "↓"


def with_arrow(fact: Fact, way: Way) -> Fact:
    """A force whose last line says which way it acts."""
    line = fact.blocks[-1]
    assert isinstance(line, Equation)
    line.arrow = arrow_of(way, fact.value)
    return fact


def shapes_of(first: Calc, last: Calc) -> Iterator[tuple[Calc, int]]:
    """A straight load's rectangle and triangles: the mean height, and the centroid in sixths."""
    level = NOTHING
    if first.value * last.value > 0:
        level = min(first, last, key=lambda height: abs(height.value))
        yield level, 3
    for height, sixths in ((first, 2), (last, 4)):
        if height.value != level.value:
            size = height - level
            yield (_HALF * size.directed(size.value)).directed(size.value), sixths


def sixths_of(length: Calc, sixths: int) -> Calc:
    """A third, a half or two thirds of a length."""
    if sixths == 4:
        return _TWO_THIRDS * length
    return length / plain(6 // sixths)


def spot_on(
    sheet: FrameSheet, member: int, distance: Calc, way: Way, below: str
) -> tuple[Spot, list[Fact]]:
    """The spot so far along a member, and the lines for the coordinates that a lever arm needs."""
    bar, along = sheet.frame.bars[member], sheet.slopes[member].along
    if not (bar.run and bar.rise) and not distance.uses and not distance.shown.children:
        return Spot(*map(plain, bar.point_at(distance.value))), []
    x, y = plain(bar.start.x) + distance * along.right, plain(bar.start.y) + distance * along.up
    return _worked_out(sheet, member, Spot(x, y), way, below)


def _worked_out(
    sheet: FrameSheet, member: int, spot: Spot, way: Way, below: str
) -> tuple[Spot, list[Fact]]:
    bar, coordinates, facts = sheet.frame.bars[member], [], []
    needs = (bar.run and way.up, bar.rise and way.right)
    for letter, calc, is_needed in zip("xy", spot, needs, strict=True):
        if is_needed:
            name, note = Var(letter, below, bar=True), _COORDINATES[letter]
            facts.append(calc.in_numbers().found(name, sheet.length_unit, note))
            coordinates.append(facts[-1].calc.in_numbers())
        else:
            coordinates.append(plain(calc.value))
    return Spot(*coordinates), facts


def member_action(sheet: FrameSheet, action: Action, x: Num) -> Action:
    """An action on a member. At an end it is on the joint, unless it is a couple by a hinge."""
    assert action.member is not None
    bar = sheet.frame.bars[action.member]
    if 0 < x < bar.length:
        return action
    side = int(x > 0)
    action = action._replace(letter=bar.ends[side].letter, spot=Spot.of(bar.ends[side]))
    if action.way.clockwise and bar.pinned[side]:
        return action
    return action._replace(member=None)


class Loading:
    """The frame's own `loads`, and the steps that make them ready."""

    def __init__(self, sheet: FrameSheet) -> None:
        self._sheet, self.loads = sheet, Loads()
        self._whole: list[Fact] = []
        self._local: list[Block | Fact] = []
        self._count = 0
        for index, placed in enumerate(sheet.frame.loads):
            if isinstance(placed.load, UDL | LinearLoad):
                self._spread(index, placed.load, placed.member or 0)
            elif isinstance(placed.load, PointLoad | Couple) and placed.load.value:
                self._point(index, placed, placed.load)

    def before(self, drafts: Iterable[Draft], all_at_once: bool) -> Iterator[Draft]:
        """Some steps after those that make the loads ready.

        Unless they come `all_at_once`, each resultant waits for the first step that needs it.
        """
        if self._whole and all_at_once:
            yield self._resultants_draft()
        yield from self._local_drafts()
        for draft in drafts:
            if not all_at_once:
                needed = needed_for(item for item in draft.items if isinstance(item, Fact))
                first = next((k for k, item in enumerate(draft.items) if isinstance(item, Fact)), 0)
                draft.items[first:first] = [fact for fact in self._whole if fact in needed]
            yield draft

    def _local_drafts(self) -> Iterator[Draft]:
        if self._local:
            words = say(
                "A load across a member is positive towards its dashed side, and one along it is "
                "positive from the member's first letter to its second."
            )
            title = "Resolve the loads across and along their members"
            yield Draft(title, [words, *self._local], self._parts)

    @cached_property
    def _parts(self) -> list[str]:
        return [f"load-{index}" for index in range(len(self._sheet.frame.loads))]

    def _resultants_draft(self) -> Draft:
        if not self.loads.resultants:
            words = say("The sums need each force's level and upright parts, and where it acts.")
            items: list[Block | Fact] = [words, *self._whole]
            return Draft("Make the loads ready for the sums", items, self._parts)
        words = say("A resultant is the area under its load, and acts at that area's centroid.")
        items = [words, *self._whole]
        if not self._sheet.is_partial and self._sheet.analysis.redundancy:
            items.insert(1, resultants_figure(self._sheet, self.loads.resultants))
        return Draft("Replace each spread load by its resultant", items, self._parts)

    def _components(self, name: Var, action: Action, note: str) -> list[Action]:
        """A slanting force as a level one and an upright one."""
        if not action.way.right or not action.way.up:
            return [action]
        parts = []
        ways = (Way(right=sign_of(action.way.right.value)), Way(up=sign_of(action.way.up.value)))
        for axis, share, way in zip("xy", action.way, ways, strict=False):
            size = (action.size * share.directed(share.value)).in_numbers()
            fact = size.found(Var(name.base, name.below + axis), self._sheet.force_unit, note)
            self._whole.append(with_arrow(fact, way))
            parts.append(action._replace(size=fact.calc, way=way))
        return parts

    def _point(self, index: int, placed: Placed, load: PointLoad | Couple) -> None:
        sheet, member = self._sheet, placed.member
        size: Num = load.value
        way = _way_of(load.angle) if isinstance(load, PointLoad) else CLOCKWISE
        way, below = way.directed(size), str(index + 1)
        action = Action(plain(abs(size)), way, _NOWHERE, placed.letter, member, f"load-{index}")
        if member is None:
            action = action._replace(spot=Spot.of(sheet.frame.points[placed.letter]))
        else:
            action = member_action(sheet, action._replace(letter=""), load.at)
        name = Var(sheet.letter("P", "G", "J"), below)
        note = phrase("the load at {point}", point=action.letter)
        if member is not None and not action.letter:
            note = phrase("the point load on {member}", member=sheet.frame.bars[member].label)
            action = self._between_ends(action, member, load.at, name)
        self.loads.actions += self._components(name, action, note)

    def _between_ends(self, action: Action, member: int, x: Num, name: Var) -> Action:
        sheet, slope = self._sheet, self._sheet.slopes[member]
        spot, lines = spot_on(sheet, member, plain(x), action.way, name.base + name.below)
        self._whole += lines
        across, along = (
            self._resolved(action.size, share_of(action.way, way), name, member, direction)
            for direction, way in (("across", slope.across), ("along", slope.along))
        )
        point = PointOn(x, across, along, action.size * action.way.clockwise)
        self.loads.points.setdefault(member, []).append(point)
        return action._replace(spot=spot)

    def _resolved(
        self, size: Calc, share: Calc, name: Var, member: int, direction: str, unit: str = ""
    ) -> Calc:
        """A load's part in one of its member's directions, with a line if that takes a sum."""
        if share.is_sign or not share or not size:
            return size * share
        sheet = self._sheet
        template = "across {member}" if direction == "across" else "along {member}"
        note = phrase(template, member=sheet.frame.bars[member].label)
        own = Var(name.base, name.below + _SUBSCRIPTS[direction], above=name.above)
        fact = (size * share).found(own, unit or sheet.force_unit, note)
        if not self._local:
            self._local.append(resolved_figure(sheet, member))
        self._local.append(fact)
        return fact.calc

    def _spread(self, index: int, load: UDL | LinearLoad, member: int) -> None:
        sheet, slope = self._sheet, self._sheet.slopes[member]
        heights = (load.value,) * 2 if isinstance(load, UDL) else (load.start_value, load.end_value)
        first, last = map(plain, heights)
        way, projection = _way_of(load.angle), PLUS
        if load.per == "horizontal":
            projection = slope.along.right * sign_of(slope.along.right.value)
        if not projection:
            return
        for height, sixths in shapes_of(first, last):
            self._resultant(index, load, member, height, sixths, way)
        unit, symbol = sheet.frame.unit(INTENSITY), sheet.convention.load_symbol
        for direction, axis in (("across", slope.across), ("along", slope.along)):
            share = projection * share_of(way, axis)
            if not share:
                continue
            names = Var(symbol, str(index + 1)), Var(symbol, str(index + 1), above="′")
            ends = [self._resolved(first, share, names[0], member, direction, unit)] * 2
            if last.value != first.value:
                ends[1] = self._resolved(last, share, names[1], member, direction, unit)
            spread = SpreadOn(direction, load.start, load.end, *ends)
            self.loads.spreads.setdefault(member, []).append(spread)

    def _resultant(
        self, index: int, load: UDL | LinearLoad, member: int, height: Calc, sixths: int, way: Way
    ) -> None:
        sheet, bar = self._sheet, self._sheet.frame.bars[member]
        start, end = _ends(load)
        self._count += 1
        name, way = Var(sheet.letter("W", "G", "J"), str(self._count)), way.directed(height.value)
        template = "the rectangle on {member}" if sixths == 3 else "the triangle on {member}"
        note = phrase(template, member=bar.label)
        area = height.directed(height.value) * self._width(load, member)
        fact = with_arrow(area.in_numbers().found(name, sheet.force_unit, note), way)
        if end - start == bar.length:
            x, y = (
                plain(origin) + sixths_of(plain(abs(reach)), sixths) * sign_of(reach)
                for origin, reach in ((bar.start.x, bar.run), (bar.start.y, bar.rise))
            )
            spot, lines = _worked_out(sheet, member, Spot(x, y), way, name.below)
        else:
            distance = plain(start) + sixths_of(
                length_between(self._sheet, member, start, end), sixths
            )
            spot, lines = spot_on(sheet, member, distance, way, name.below)
        self._whole += [fact, *lines]
        action = Action(fact.calc, way, spot, member=member, part=f"load-{index}")
        self.loads.resultants.append((name, action))
        self.loads.actions += self._components(name, action, "")

    def _width(self, load: UDL | LinearLoad, member: int) -> Calc:
        """The length that a load's intensity is given for."""
        bar, (start, end) = self._sheet.frame.bars[member], _ends(load)
        if load.per != "horizontal":
            return length_between(self._sheet, member, start, end)
        if end - start == bar.length:
            return plain(abs(bar.run))
        cos = self._sheet.slopes[member].along.right.directed(bar.run)
        return length_between(self._sheet, member, start, end) * cos


_NOWHERE = Spot(plain(ZERO), plain(ZERO))


def _way_of(angle: Num) -> Way:
    """The way that a load acts: its angle is clockwise from the right."""
    right, up, _ = way_at(angle)
    return Way(right, up * MINUS)


def _ends(load: UDL | LinearLoad) -> tuple[Num, Num]:
    return load.start, load.end


def length_between(sheet: FrameSheet, member: int, start: Num, end: Num) -> Calc:
    """The distance between two places on a member. One to a sloping member's end is worked out."""
    length = sheet.slopes[member].length
    if end == length.value and length.uses:
        return length - plain(start)
    return plain(end - start)
