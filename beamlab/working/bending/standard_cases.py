"""The standard cases of a cantilever and of a simple span, and any straight load as a sum of them.

Each formula gives EI times a downward deflection or a clockwise slope, for a member measured from
its left end, under a downward load or a clockwise couple. One measured from the right is mirrored.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from beamlab.document.blocks import Figure, Words, phrase, say
from beamlab.maths.expression import Expr, Var
from beamlab.maths.numbers import Num
from beamlab.model.supports import Fixed, Pin, Roller, Support
from beamlab.solver.figures.bending import Loaded
from beamlab.working.bending import formulas
from beamlab.working.bending.acting import Acting, Point
from beamlab.working.bending.formulas import Case, Sizes
from beamlab.working.bending.places import gap, general, heading_from, spot
from beamlab.working.bending.worked import Worked, number
from beamlab.working.context import Sheet
from beamlab.working.loads.spreads import Spread

_PIN, _ROLLER, _WALL = Pin(0), Roller(0), Fixed(0)
# A share of the way from a load to an end that is no special place, and so has no short formula.
_ASIDE = 1 / math.pi


class Member(NamedTuple):
    """A length of beam with one EI: a simple span, or a cantilever built in at its `root`."""

    start: Num
    end: Num
    root: Num | None = None

    def other_end(self, end: Num) -> Num:
        """The end that is not this one."""
        return self.end if end == self.start else self.start

    @property
    def supports(self) -> list[Support]:
        """The symbols that it is drawn on."""
        if self.root is None:
            return [_PIN.unchecked(at=self.start), _ROLLER.unchecked(at=self.end)]
        return [_WALL.unchecked(at=self.root)]


class Movement(NamedTuple):
    """A formula in general letters, the same worked in numbers, and a note of the end that its
    distances are from, if it has any.
    """

    formula: Expr
    worked: Worked
    note: str


@dataclass(frozen=True)
class StandardLoad:
    """One case on a member. It acts `at` a place, or is spread from its `origin` end to there.

    A `size` that is a sum must be worked out on a line before the case's formulas use its value.
    """

    sheet: Sheet
    member: Member
    case: Case
    size: Worked
    at: Num
    origin: Num

    def _origin_for(self, x: Num) -> Num:
        """A force or a couple inside a span is measured from the end on the side of x."""
        if not self.case.is_either_way:
            return self.origin
        return self.member.start if float(x) <= float(self.at) else self.member.end

    def _sign(self, kind: str, origin: Num) -> int:
        is_flipped = (kind == "slope") != (self.case.load == "couple")
        return -1 if is_flipped and origin != self.member.start else 1

    def movement(self, kind: str, x: Num, way: int = 1) -> Movement:
        """EI times the "slope" or "deflection" at x: clockwise or down, unless `way` is -1."""
        sheet, origin = self.sheet, self._origin_for(x)
        far = self.member.other_end(origin)
        lengths = [(origin, far), (origin, self.at), (self.at, far), (origin, x)]
        sizes = Sizes(self.size.tidied(), *(gap(sheet, *ends) for ends in lengths))
        letters = general_sizes(sheet, self.case.load)
        if self.at == far:
            letters = letters._replace(a=letters.L)
        formula, sign = self.case.formula(kind, sizes), way * self._sign(kind, origin)
        stated, note = formula(letters).scaled(sign).shown, ""
        distances = {letters.a.shown, letters.b.shown, letters.d.shown} - {letters.L.shown}
        if distances & set(stated.leaves()):
            note = phrase("from {point}", point=spot(sheet, origin))
        return Movement(stated, formula(sizes).scaled(sign), note)

    def _curve(self, x: float) -> Callable[[float], float]:
        """The deflection on x's side of the load. Its formula is written once, for speed."""
        origin = self._origin_for(x)
        near, far, at = float(origin), float(self.member.other_end(origin)), float(self.at)
        lengths = map(abs, (far - near, at - near, far - at, x - near))
        names = [Var("", value=value) for value in (float(self.size.value), *lengths)]
        sizes = Sizes(*(Worked(name, name.value) for name in names))
        formula = self.case.formula("deflection", sizes)(sizes).shown
        sign = self._sign("deflection", origin)

        def deflection(place: float) -> float:
            names[-1].value = abs(place - near)
            return sign * formula.evaluate()

        return deflection

    @cached_property
    def _curves(self) -> list[Callable[[float], float]]:
        at = float(self.at)
        return [self._curve(at + (float(end) - at) * _ASIDE) for end in self.member[:2]]

    def _deflection(self, x: float) -> float:
        left, right = self._curves
        return left(x) if x < float(self.at) or self.at == self.member.end else right(x)

    def acting(self) -> Acting:
        """The load itself."""
        size, empty = self.size.tidied(), Acting(self.sheet)
        if self.case.load == "force":
            return empty.plus(forces=[Point(self.at, size)])
        if self.case.load == "couple":
            return empty.plus(couples=[Point(self.at, size)])
        near, far = (size.value * share for share in self.case.outline)
        if self.origin < self.at:
            return Acting(self.sheet, spreads=[Spread(-1, self.origin, self.at, near, far)])
        return Acting(self.sheet, spreads=[Spread(-1, self.at, self.origin, far, near)])

    def figure(self, caption: str) -> Figure:
        """The member under this load alone, and the shape that it bends to."""
        member, analysis = self.member, self.sheet.analysis
        supports, loads = member.supports, self.acting().as_loads
        beam = Loaded(
            analysis, member.start, member.end, supports, loads, (), bent=self._deflection
        )
        return Figure(beam, caption)

    @property
    def symbol(self) -> Var:
        """The letter that its formulas have for its size, standing for that."""
        letter = general_sizes(self.sheet, self.case.load).W.shown
        assert isinstance(letter, Var)
        return Var(letter.base, letter.below, self.size.value)


def general_sizes(sheet: Sheet, load: str) -> Sizes:
    """The letters of the formulas, clear of any that the beam has."""
    size = general(sheet, "P", "F", "W", "Q")
    if load == "spread":
        size = general(sheet, sheet.convention.load_symbol, "q", "p", "w")
    elif load == "couple":
        size = general(sheet, "C", "K", "T")
    choices = (("L", "l", "λ"), ("a", "c", "α"), ("b", "e", "β"), ("d", "u", "ξ"))
    return Sizes(size, *(general(sheet, *letters) for letters in choices))


def legend(sheet: Sheet) -> Words:
    """What the letters of the formulas stand for."""
    _, length, a, b, d = general_sizes(sheet, "force")
    return say(
        "In the formulas, {L} is the length of the span or the cantilever. From the end that is "
        "named, it is {a} to the load or to where the load stops, and {d} to the place wanted; "
        "{b} is the rest of the length beyond {a}.",
        L=length.shown,
        a=a.shown,
        b=b.shown,
        d=d.shown,
    )


def standard_loads(member: Member, loads: Acting) -> list[StandardLoad]:
    """The loads on a member as standard cases. They must lie within it, and none be a curve."""
    sheet, found = loads.sheet, []
    for points, is_couple in ((loads.forces, False), (loads.couples, True)):
        for at, size in points:
            if chosen := _at_a_point(member, at, is_couple=is_couple):
                found.append(StandardLoad(sheet, member, chosen[0], size, at, chosen[1]))
    for spread in loads.spreads:
        origin = _origin_of(member, spread)
        parts = _spread_cases(sheet, member, spread, origin)
        found += [StandardLoad(sheet, member, *part) for part in parts if part[1].value]
    return found


def _at_a_point(member: Member, at: Num, *, is_couple: bool) -> tuple[Case, Num] | None:
    """The case and its origin, unless the load goes straight into a support."""
    if member.root is None and at in (member.start, member.end):
        return (formulas.SPAN_END_COUPLE, member.other_end(at)) if is_couple else None
    if at == member.root:
        return None
    force, couple, origin = formulas.SPAN_POINT, formulas.SPAN_COUPLE, member.start
    if member.root is not None:
        force, couple, origin = formulas.CANTILEVER_POINT, formulas.CANTILEVER_COUPLE, member.root
    return couple if is_couple else force, origin


def _origin_of(member: Member, spread: Spread) -> Num:
    if member.root is not None:
        return member.root
    grows = spread.start == member.start and abs(spread.first) <= abs(spread.last)
    return member.end if spread.end == member.end and not grows else member.start


def _spread_cases(
    sheet: Sheet, member: Member, spread: Spread, origin: Num
) -> Iterator[tuple[Case, Worked, Num, Num]]:
    """A straight load as loads that start at the origin. One that starts later is cancelled."""
    ends = [(spread.start, number(spread.first)), (spread.end, number(spread.last))]
    (near, first), (far, last) = heading_from(left=origin == member.start).ordered(ends)
    uniform, falling = formulas.CANTILEVER_UNIFORM, formulas.CANTILEVER_FALLING
    rising: Case | None = formulas.CANTILEVER_RISING
    if member.root is None:
        uniform, falling, rising = formulas.SPAN_PART_UNIFORM, formulas.SPAN_FALLING, None
        if far in (member.start, member.end):
            uniform, rising = formulas.SPAN_UNIFORM, formulas.SPAN_RISING
    if near == origin and rising and abs(first.value) <= abs(last.value):
        yield uniform, first, far, origin
        yield rising, last - first, far, origin
    elif near == origin:
        yield uniform, last, far, origin
        yield falling, first - last, far, origin
    else:
        drop, width = first - last, gap(sheet, near, far)
        yield uniform, last, far, origin
        yield falling, drop * gap(sheet, origin, far) / width, far, origin
        if member.root is None:
            uniform = formulas.SPAN_PART_UNIFORM
        yield uniform, -first, near, origin
        yield falling, -(drop * gap(sheet, origin, near) / width), near, origin
