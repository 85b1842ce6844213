"""How far a frame moves, by virtual work."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from beamlab.document.blocks import Block, Equation, Result, paragraph, phrase, say
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import (
    Applied,
    Expr,
    Integral,
    Var,
    directed,
    num,
    over,
    polynomial,
    product,
)
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.maths.roots import roots_within
from beamlab.topics.frames.solver.quantities import FrameQuantity, quantities
from beamlab.topics.frames.solver.summary import measure_of
from beamlab.topics.frames.working.actions import Action, Spot
from beamlab.topics.frames.working.bending.released import case_diagram, released_figure
from beamlab.topics.frames.working.bending.work import Work
from beamlab.topics.frames.working.closing import name_of, where
from beamlab.topics.frames.working.facts import (
    Calc,
    Draft,
    Fact,
    led,
    needed_for,
    plain,
    pruned,
    shortened,
)
from beamlab.topics.frames.working.loading import (
    Loads,
    PointOn,
    length_between,
    member_action,
    spot_on,
)
from beamlab.topics.frames.working.sheet import CLOCKWISE, RIGHT, UP, Naming, Way
from beamlab.topics.frames.working.statics.case import Case, released
from beamlab.topics.frames.working.statics.layout import usual_layout
from beamlab.topics.frames.working.statics.planning import Plan
from beamlab.topics.frames.working.statics.solving import Solving
from beamlab.working.bending.products import in_fractions
from beamlab.working.context import by_sign
from beamlab.working.diagrams.roots import root_lines

# A greatest movement this near a key point, as a share of its member, is at that point.
_HAIR = 1e-9
_NOUNS = {"sway": "Horizontal movement", "deflection": "Deflection", "slope": "Rotation"}
_TITLES = {
    "sway": "Find the horizontal movement {place}",
    "deflection": "Find the deflection {place}",
    "slope": "Find the rotation {place}",
}
_GREATEST = {
    "sway": "Greatest horizontal movement",
    "deflection": "Greatest deflection",
    "slope": "Greatest rotation",
}


class _Target(NamedTuple):
    """A movement of the joint `letter`, or of a `member` so far from its start."""

    kind: str
    letter: str
    member: int | None
    x: Calc


class Movements:
    """Movements of a frame whose forces have been found."""

    def __init__(self, solving: Solving) -> None:
        self.solving, self.sheet, self.real = solving, solving.sheet, solving.case
        self.work, self.sign = Work(self.sheet), self.sheet.convention.deflection_sign
        self._law = paragraph(
            "A unit load that does work through the movement measures it. The capitals are the "
            "real forces, and the small letters those of the unit load.",
            bool(self.sheet.analysis.redundancy)
            and "The unit load may act on any determinate frame that is released from this one.",
            *self.work.legend(),
        )

    def answer(self, wanted: FrameQuantity) -> tuple[list[Draft], Fact, Result]:
        """The steps for one movement, the movement, and its row of the results."""
        sheet, drafts, bars = self.sheet, list[Draft](), self.sheet.frame.bars
        x = plain(wanted.x)
        if wanted.member is not None and wanted.extreme:
            x = self._located(wanted, wanted.member, drafts)
        elif wanted.member is not None and wanted.x == bars[wanted.member].length:
            x = sheet.slopes[wanted.member].length
        target = _Target(wanted.kind, wanted.letter, wanted.member, x)
        draft, fact = self._found(target, name_of(wanted, ZERO), wanted.unit)
        if wanted.extreme and not drafts:
            template = "The deflected shape shows that it is greatest {place}."
            draft.items.insert(0, say(template, place=self._place(target)))
        fact.uses = (*fact.uses, *x.uses)
        if wanted.factor != 1 and fact.value:
            quoted = fact.calc.in_numbers() * plain(ONE * wanted.factor)
            lines = quoted.found(name_of(wanted, ZERO), wanted.quoted_unit).blocks
            fact.blocks = [*fact.blocks, *lines]
        value = abs(fact.value) if wanted.value != wanted.signed else fact.value
        line = Equation(
            name_of(wanted, value * wanted.factor), value * wanted.factor, unit=wanted.quoted_unit
        )
        if self.work.scale:
            unit = wanted.unit.removesuffix("/EI")
            line = Equation(self.work.scaled(name_of(wanted, value)), value, unit=unit)
        what = (_GREATEST if wanted.extreme else _NOUNS)[wanted.kind]
        remark = ", ".join(filter(None, [self._sense(target, fact.value), self._place(target)]))
        return [*drafts, draft], fact, Result(what, line, remark)

    def _place(self, target: _Target) -> str:
        if target.member is None:
            return phrase("at {point}", point=target.letter)
        return where(self.sheet, target.member, target.x.value)

    def _sense(self, target: _Target, value: Num) -> str:
        if target.kind == "sway":
            return by_sign(value, "to the right", "to the left")
        if target.kind == "slope":
            return by_sign(value * self.sign, "clockwise", "anticlockwise")
        if target.member is None:
            return by_sign(value * self.sign, "downward", "upward")
        return by_sign(value * self.sign, "towards the dashed side", "away from the dashed side")

    def _stated(self, calc: Calc, name: Var | Applied, unit: str, note: str) -> Fact:
        fact = calc.found(name, unit.removesuffix("/EI"), note)
        line = fact.blocks[0]
        assert isinstance(line, Equation)
        fact.name = line.sides[0] = self.work.scaled(name)
        return fact

    def _found(self, target: _Target, name: Var | Applied, unit: str) -> tuple[Draft, Fact]:
        title = phrase(_TITLES[target.kind], place=self._place(target))
        focus = ["deflection", f"point-{target.letter}"]
        known = self.solving.known_movement(target.kind, target.letter)
        if known and self._is_of_a_joint(target):
            value = known.calc.directed(1 if target.kind == "sway" else self.sign).in_numbers()
            fact = self._stated(value, name, unit, self._sense(target, value.value))
            words = say("It was found with the end moments, as {name}.", name=known.name)
            if not known.uses:
                words = say("{point} is held, and cannot move that way.", point=target.letter)
            return Draft(title, [words, fact], focus), fact
        case, items = self._unit_case(target)
        integrals, work = self.work.of(self.real, case)
        fact = self._stated(work, name, unit, self._sense(target, work.value))
        items += led([self.sheet.in_x], [*case.take(), *self.real.take()])
        kind = "axial" if self.sheet.frame.is_truss and target.member is None else "moment"
        if integrals:
            force = self.sheet.symbol(kind, case.naming)
            items.append(case_diagram(case, kind, phrase("The diagram of {force}.", force=force)))
        general = Equation(_general(name), self.work.law())
        draft = Draft(title, [*items, self._law, general, *integrals, fact], focus)
        return pruned([draft], needed_for([fact]))[0], fact

    def _is_of_a_joint(self, target: _Target) -> bool:
        """A member's end turns with its joint, unless it is pinned."""
        if target.member is None:
            return True
        pinned = self.sheet.frame.bars[target.member].pinned
        return target.kind == "slope" and not pinned[int(bool(target.x))]

    def _unit_case(self, target: _Target) -> tuple[Case, list[Block | Fact]]:
        sheet = self.sheet
        sheet.unit_cases += 1
        naming = Naming(str(sheet.unit_cases), is_unit=True)
        loads, lines = self._unit_load(target, naming.tag)
        layout = usual_layout(sheet, [] if target.member is None else [target.member])
        redundants = layout.redundants()
        holding = {
            t.acts[0][0].letter for t in layout.ties if t.kind == "reaction" and t not in redundants
        }
        plan = Plan(layout, redundants, min(holding) if len(holding) == 1 else "")
        case = Case(plan, loads, released(redundants), naming)
        template = "Take the loads off, and put a unit force {place}, acting {sense}."
        if target.kind == "slope":
            template = "Take the loads off, and put a unit couple {place}, acting {sense}."
        words = paragraph(
            say(template, place=self._place(target), sense=self._sense(target, ONE)),
            say("Its forces are marked {tag}.", tag=naming.tag),
        )
        figure = released_figure(plan, "The unit load.", unit_loads=loads.actions)
        return case, [sheet.signs, words, figure, *lines, *case.all_lines()]

    def _unit_load(self, target: _Target, tag: str) -> tuple[Loads, list[Fact]]:
        sheet, member, one = self.sheet, target.member, plain(ONE)
        ways = {
            "sway": RIGHT,
            "deflection": UP.directed(-self.sign),
            "slope": CLOCKWISE.directed(self.sign),
        }
        way: Way = ways[target.kind]
        if member is None:
            spot = Spot.of(sheet.frame.points[target.letter])
            meeting = sheet.frame.meeting[target.letter]
            # A lone member's pinned end turns with the member, and not with any support there.
            own = meeting[0][0] if way.clockwise and sheet.frame.is_hinge(target.letter) else None
            return Loads([Action(one, way, spot, target.letter, own)]), []
        x, signed = target.x.value, one.directed(self.sign)
        point = PointOn(x, couple=signed)
        if target.kind == "deflection":
            way, point = sheet.slopes[member].across.directed(self.sign), PointOn(x, across=signed)
        spot, lines = spot_on(sheet, member, target.x, way, f"U{tag}")
        action = member_action(sheet, Action(one, way, spot, member=member), x)
        if action.letter:
            return Loads([action]), []
        return Loads([action], {member: [point]}), lines

    def _located(self, wanted: FrameQuantity, member: int, drafts: list[Draft]) -> Calc:
        """Where in a member a movement is greatest. The deflected shape shows which stretch."""
        sheet, walk = self.sheet, self.real.walks[member]
        index, bar = walk.stretch_at(wanted.x), sheet.frame.bars[member]
        low, high = walk.stretches[index]
        if min(float(wanted.x - low), float(high - wanted.x)) < _HAIR * float(bar.length):
            stop = min((low, high), key=lambda stop: abs(float(stop - wanted.x)))
            return length_between(sheet, member, ZERO, stop)
        x = Var("x", "0")
        template = "By the deflected shape it is greatest in {member}, where the moment is zero."
        lines, uses = list[Block](), list[Fact]()
        if wanted.kind == "deflection":
            template = "By the deflected shape it is greatest in {member}, where the slope is zero."
            start = _Target("slope", bar.start.letter, member, plain(ZERO))
            draft, turn = self._found(
                start, Var("θ", bar.label), measure_of(sheet.frame, "slope")[1]
            )
            drafts.append(draft)
            shape = self._slope(member, index, turn, lines, uses)
        else:
            shape, moment = walk.curve("moment", index, 0)
            uses.append(moment)
        roots = roots_within(poly.shifted(shape, low), high - low)
        x.value = shortened(low + min(roots, key=lambda root: abs(float(low + root - wanted.x))))
        has_letters = bool(sheet.frame.reader.symbols)
        lines.append(Equation(polynomial(shape, x), 0))
        lines += root_lines(shape, x, (low, high), "the stretch", sheet.length_unit, has_letters)
        rest = sheet.slopes[member].length - plain(x.value)
        note = phrase("from {point}", point=bar.end.letter)
        lines.append(Equation(rest.shown, rest.value, unit=sheet.length_unit, note=note))
        place = Fact(x, x.value, [*uses, *rest.uses], lines)
        items: list[Block | Fact] = [say(template, member=bar.label)]
        items += [*led([sheet.in_x], walk.take()), place]
        drafts.append(Draft("Find where it is greatest", items, ["deflection", f"member-{member}"]))
        return place.calc

    def _slope(
        self, member: int, last: int, turn: Fact, lines: list[Block], uses: list[Fact]
    ) -> poly.Poly:
        """The slope in one stretch: that at the start, less the area of M/EI so far."""
        walk, bar, now = self.real.walks[member], self.sheet.frame.bars[member], turn.value
        template = "From {point}, the slope falls by the area under {curvature}."
        if self.sign < 0:
            template = "From {point}, the slope rises by the area under {curvature}."
        curvature = over(Var(self.sheet.symbols["moment"]), Var("EI"))
        lines.append(say(template, point=bar.start.letter, curvature=curvature))
        uses.append(turn)
        for index, (low, high) in enumerate(walk.stretches[: last + 1]):
            moment, fact = walk.curve("moment", index, 0)
            uses.append(fact)
            area = poly.integral(poly.scale(moment, -self.sign / bar.EI))
            shape = poly.add(area, poly.trimmed([now - poly.evaluate(area, low)]))
            t, x = Var("t"), Var("x", value=(low + high) / 2)
            top = x if index == last else num(high)
            value = poly.evaluate(shape, x.value if index == last else high)
            change = product(over(1, bar.EI), Integral(in_fractions(moment, t), t, low, top))
            name = self.work.scaled(Applied(Var("θ", bar.label, value), top))
            result = polynomial(shape, x) if index == last else num(value)
            lines.append(Equation(name, now + directed(-self.sign, change), result))
            now = value
        return shape


def _general(name: Var | Applied) -> Expr:
    """The same name with no value, for a law."""
    if isinstance(name, Applied):
        return Applied(Var(name.name.base, name.name.below), name.argument)
    return Var(name.base, name.below)


def usual_movements(movements: Movements) -> Iterator[Draft]:
    """Both parts of the movement of the joint that moves most, or else the greatest deflection."""
    analysis = movements.sheet.analysis
    shifts = {letter: analysis.shift(letter) for letter in analysis.frame.points}
    letter = max(shifts, key=lambda k: math.hypot(float(shifts[k].right), float(shifts[k].down)))
    sizes = zip(("sway", "deflection"), shifts[letter], strict=False)
    words = [f"{kind}_{letter}" for kind, size in sizes if size]
    if not words:
        words = ["deflection_max"]
    for wanted in quantities(words, analysis):
        drafts, _, row = movements.answer(wanted)
        drafts[-1].results.append(row)
        yield from drafts
