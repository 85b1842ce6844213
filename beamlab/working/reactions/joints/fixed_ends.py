"""Fixed-end moments: what a load puts on the ends of a member that is locked at both.

A member is read from its start, as a beam is from the left. A formula is written once: given
general letters it prints itself, and given numbers it works itself out.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from beamlab.document.blocks import Block, Cell, Grid, say
from beamlab.maths.expression import Var, product
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.working.bending.acting import Point
from beamlab.working.bending.worked import Worked, number, summed
from beamlab.working.loads.spreads import Spread
from beamlab.working.reactions.joints.skeleton import End, Member, Notation
from beamlab.working.reactions.strips import strip_integral


class Loads(NamedTuple):
    """What acts between a member's ends. Positions are on an axis where it starts at `origin`.

    `drop` is how much further its far end moves than its start, the way that the loads act.
    """

    forces: Sequence[Point] = ()
    couples: Sequence[Point] = ()
    spreads: Sequence[Spread] = ()
    origin: Num = ZERO
    drop: Num = ZERO


class _Sizes(NamedTuple):
    """A load W on a length L, with a of it on one side and b on the other."""

    W: Worked
    L: Worked
    a: Worked
    b: Worked


_Formula = Callable[[_Sizes], Worked]


class _Case(NamedTuple):
    words: str
    kind: str
    first: _Formula
    second: _Formula


def _beside_part(s: _Sizes) -> Worked:
    return s.W * s.a**2 * (6 * s.L**2 - 8 * s.a * s.L + 3 * s.a**2) / (12 * s.L**2)


def _beyond_part(s: _Sizes) -> Worked:
    return s.W * s.a**3 * (4 * s.L - 3 * s.a) / (12 * s.L**2)


_CENTRAL = _Case(
    "a point load at mid-span", "force", lambda s: -s.W * s.L / 8, lambda s: s.W * s.L / 8
)
_POINT = _Case(
    "a point load, {a} from the first end and {b} from the second",
    "force",
    lambda s: -s.W * s.a * s.b**2 / s.L**2,
    lambda s: s.W * s.a**2 * s.b / s.L**2,
)
_COUPLE = _Case(
    "a clockwise couple, {a} from the first end and {b} from the second",
    "couple",
    lambda s: s.W * s.b * (2 * s.a - s.b) / s.L**2,
    lambda s: s.W * s.a * (2 * s.b - s.a) / s.L**2,
)
_UNIFORM = _Case(
    "a uniform load on the whole span",
    "spread",
    lambda s: -s.W * s.L**2 / 12,
    lambda s: s.W * s.L**2 / 12,
)
_RISING = _Case(
    "a triangular load, greatest at the second end",
    "spread",
    lambda s: -s.W * s.L**2 / 30,
    lambda s: s.W * s.L**2 / 20,
)
_FALLING = _Case(
    "a triangular load, greatest at the first end",
    "spread",
    lambda s: -s.W * s.L**2 / 20,
    lambda s: s.W * s.L**2 / 30,
)
_FIRST_PART = _Case(
    "a uniform load on a length {a} at the first end",
    "spread",
    lambda s: -_beside_part(s),
    _beyond_part,
)
_SECOND_PART = _Case(
    "a uniform load on a length {a} at the second end",
    "spread",
    lambda s: -_beyond_part(s),
    _beside_part,
)


def _of_drop(s: _Sizes) -> Worked:
    return -6 * s.W / s.L**2


_DROP = _Case("the second end moves {drop} further than the first", "drop", _of_drop, _of_drop)
_Pair = tuple[Worked, Worked]


def fixed_name(end: End, value: Num) -> Var:
    """The name of an end's fixed-end moment."""
    return Var("FEM", end.name, value)


class FixedEnds:
    """The fixed-end `moments` of the members that are added, and the lines that work them out."""

    def __init__(self, notation: Notation) -> None:
        self.notation = notation
        self.moments: dict[End, Num] = {}
        self.lines: list[Block] = []
        self._used: dict[_Case, None] = {}
        self._said: set[str] = set()

    def add(self, member: Member, loads: Loads) -> None:
        """Work out both ends of a member."""
        pairs = list(self._pairs(member, loads))
        for index, end in enumerate(member.ends):
            self.add_sum(end, summed(pair[index] for pair in pairs))

    def add_sum(self, end: End, moment: Worked, note: str = "") -> None:
        """Take an end's moment from elsewhere, as an overhang's is from statics."""
        self.moments[end] = moment.value
        name = fixed_name(end, moment.value)
        self.lines.append(moment.line(name, unit=self.notation.unit, note=note))

    def blocks(self) -> list[Block]:
        """The table of the formulas that were used, then the lines."""
        if not self._used:
            return self.lines
        table = Grid(["Load", "First end", "Second end"], list(map(self._row, self._used)))
        return [table, *self.lines]

    def _row(self, case: _Case) -> list[Cell]:
        general = self.notation.general
        drop = general("Δ", "d")
        sizes = {
            "force": general("P", "F", "W", "Q"),
            "couple": general("C", "K", "T"),
            "spread": general(self.notation.load, "q", "p", "w"),
            "drop": general("EI") * drop,
        }
        a, b = general("a", "c", "α"), general("b", "e", "β")
        letters = _Sizes(sizes[case.kind], general("L", "l", "λ"), a, b)
        words = say(case.words, a=a.shown, b=b.shown, drop=drop.shown)
        return [words, case.first(letters).shown, case.second(letters).shown]

    def _case(self, case: _Case, size: Worked, length: Num, a: Num = ZERO) -> _Pair:
        self._used[case] = None
        sizes = _Sizes(size, number(length), number(a), number(length - a))
        return case.first(sizes), case.second(sizes)

    def _pairs(self, member: Member, loads: Loads) -> Iterator[_Pair]:
        length = member.length
        for at, size in loads.forces:
            a = at - loads.origin
            yield self._case(_CENTRAL if 2 * a == length else _POINT, size, length, a)
        for at, size in loads.couples:
            yield self._case(_COUPLE, size, length, at - loads.origin)
        for spread in loads.spreads:
            yield from self._spread(spread, loads.origin, length)
        if loads.drop:
            yield self._case(_DROP, number(member.rigidity) * number(loads.drop), length)

    def _spread(self, spread: Spread, origin: Num, length: Num) -> Iterator[_Pair]:
        low, high = spread.start - origin, spread.end - origin
        is_whole = high - low == length
        if spread.curve or not (is_whole or spread.is_uniform):
            yield self._integrated(spread, origin, length)
        elif not spread.is_uniform:
            for case, height in ((_FALLING, spread.first), (_RISING, spread.last)):
                if height:
                    yield self._case(case, number(height), length)
        elif is_whole:
            yield self._case(_UNIFORM, number(spread.first), length)
        elif high == length:
            yield self._case(_SECOND_PART, number(spread.first), length, high - low)
        else:
            yield self._case(_FIRST_PART, number(spread.first), length, high)
            if low:
                self._say_once(
                    "A load that touches neither end is run back to the first end, and the part "
                    "that was added is taken off again."
                )
                yield self._case(_FIRST_PART, number(-spread.first), length, low)

    def _say_once(self, template: str, **slots: Cell) -> None:
        if template not in self._said:
            self._said.add(template)
            self.lines.append(say(template, **slots))

    def _integrated(self, spread: Spread, origin: Num, length: Num) -> _Pair:
        """Each strip of the load is a point load."""
        self._used[_POINT] = None
        s, span = Var(self.notation.letter("s", "u", "z", "ξ")), number(length)
        self._say_once("Any other load is a row of point loads, at {s} from the first end.", s=s)
        rest = span.shown - s
        effects = [
            ((ZERO, length**2, -2 * length, ONE), product(s, rest**2)),
            ((ZERO, ZERO, length, -ONE), product(s**2, rest)),
        ]
        first, second = (strip_integral(spread, origin, s, *effect) for effect in effects)
        self.lines += [first.line(), second.line()]
        return -number(first.value) / span**2, number(second.value) / span**2
