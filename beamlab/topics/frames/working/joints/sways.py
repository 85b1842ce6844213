"""A sway or a settlement written out: how far each joint moves, and each member turns."""

import math
from collections.abc import Iterator
from dataclasses import replace

from beamlab.document.blocks import Block, Equation, Figure, Words, listing, phrase, say
from beamlab.maths.expression import Expr, Var, product, times, total
from beamlab.maths.numbers import ONE, ZERO, Num, from_float, probe
from beamlab.topics.frames.figures import FramePart, Span
from beamlab.topics.frames.model.resolved import Joint
from beamlab.topics.frames.working.facts import NOTHING, Calc, Fact, added, passage, plain
from beamlab.topics.frames.working.figures import Later, pointer
from beamlab.topics.frames.working.joints.linkage import Freedom, Hold, Linkage
from beamlab.topics.frames.working.sheet import RIGHT, UP, FrameSheet, Way, way_at
from beamlab.topics.frames.working.statics.layout import Independent
from beamlab.working.bending.simultaneous import Row, solve, solved

_MOVES = {
    (0, True): "It moves {points} to the right by {size}.",
    (0, False): "It moves {points} to the left by {size}.",
    (1, True): "It moves {points} up by {size}.",
    (1, False): "It moves {points} down by {size}.",
}
# The greatest movement in a figure, as a share of the frame's size.
_DRAWN = 0.16
_HEIGHT = 110


class Sway:
    """The movements when the `leader` moves by 1, or with no leader when the supports sink."""

    def __init__(
        self, sheet: FrameSheet, linkage: Linkage, leader: Freedom | None, tag: str
    ) -> None:
        self.sheet, self.linkage, self.leader, self._tag = sheet, linkage, leader, tag
        self.shape = linkage.shape(leader)
        self._holds = [hold for hold in linkage.holds if hold.shares.keys() & self.shape.keys()]
        is_plain = all(len({axis for _, axis in hold.shares}) == 1 for hold in self._holds)
        self.lines = passage(self._listed() if is_plain else self._worked_out())

    def _listed(self) -> Iterator[Words]:
        groups: dict[tuple[int, Num], list[str]] = {}
        for (letter, axis), size in self.shape.items():
            groups.setdefault((axis, size), []).append(letter)
        for (axis, size), letters in groups.items():
            amount = self.sheet.amount(abs(size)) if self.leader is None else "1"
            yield say(_MOVES[axis, bool(size > 0)], size=amount, points=listing(letters))

    def _worked_out(self) -> Iterator[Block]:
        given = {self.leader}
        given.update(next(iter(hold.shares)) for hold in self._holds if len(hold.shares) == 1)
        names = {
            (letter, axis): Var("d", f"{letter}{'xy'[axis]}{self._tag}")
            for letter, axis in self.shape
            if (letter, axis) not in given
        }
        yield say(
            "Each joint moves {right} to the right and {up} upward. A member keeps its length, so "
            "its run and its rise, times how far its end moves from its start each way, add up to "
            "zero.",
            right=Var("d", "x"),
            up=Var("d", "y"),
        )
        rows, independent = [], Independent[Var]()
        for hold in self._holds:
            row = Row(
                {names[k]: share for k, share in hold.shares.items() if k in names},
                self._known(hold, names),
            )
            if independent.takes({name: probe(share) for name, share in row.coefficients.items()}):
                rows.append(row)
                yield self._hold_line(hold, names)
        solve(rows)
        yield from solved(rows, lambda name, working: Equation(name, working, name.value))

    def _known(self, hold: Hold, names: dict[Freedom, Var]) -> Num:
        moves = (
            share * self.shape.get(k, ZERO) for k, share in hold.shares.items() if k not in names
        )
        return (hold.settled if self.leader is None else ZERO) - sum(moves, ZERO)

    def _hold_line(self, hold: Hold, names: dict[Freedom, Var]) -> Equation:
        moves = {k: names.get(k, self.shape.get(k, ZERO)) for k in hold.shares}
        if hold.member is not None:
            terms = [times(share, moves[k]) for k, share in hold.shares.items()]
            return Equation(total(terms), 0, note=self.sheet.frame.bars[hold.member].label)
        letter, _ = next(iter(hold.shares))
        way = way_at(hold.angle)
        terms = [product(move, way[axis].shown) for (_, axis), move in moves.items()]
        rises = hold.settled / way.up.value if self.leader is None else ZERO
        return Equation(
            total(terms),
            product(rises, way.up.shown),
            note=phrase("the roller at {point}", point=letter),
        )

    def _move(self, freedom: Freedom) -> Calc:
        size = self.shape.get(freedom, ZERO)
        return Fact(plain(size).shown, size, [self.lines]).calc if size else NOTHING

    def towards(self, letter: str, way: Way) -> Calc:
        """How far a joint moves one way."""
        return added(self._move((letter, axis)) * way[axis] for axis in (0, 1))

    def drop(self, member: int) -> Calc:
        """How much further a member's end moves than its start, towards its dashed side."""
        bar, across = self.sheet.frame.bars[member], self.sheet.slopes[member].across
        terms = []
        for axis in (0, 1):
            first, last = (self._move((joint.letter, axis)) for joint in bar.ends)
            if first.value != last.value:
                terms.append((last - first) * across[axis])
        return added(terms).in_numbers()

    def figure(self, name: Expr) -> Figure:
        """The hinged frame in its swayed shape."""
        assert self.leader is not None
        frame, (letter, axis) = self.sheet.frame, self.leader

        def make() -> FramePart:
            scale = _DRAWN * frame.size / max(abs(float(size)) for size in self.shape.values())
            points = {k: self._moved(joint, scale) for k, joint in frame.points.items()}
            bars = []
            for bar in frame.bars:
                start, end = points[bar.start.letter], points[bar.end.letter]
                run, rise = end.x - start.x, end.y - start.y
                length = from_float(math.hypot(run, rise))
                bars.append(
                    replace(
                        bar,
                        start=start,
                        end=end,
                        run=run,
                        rise=rise,
                        length=length,
                        pinned=(True, True),
                        EI=ONE,
                        has_EI=False,
                    )
                )
            swayed = replace(frame, points=points, bars=tuple(bars), loads=())
            arrow = pointer(points[letter][1:], (RIGHT, UP)[axis], name, colour="deflection")
            spans = [Span(index) for index in self.linkage.members]
            return FramePart(
                swayed, spans, [arrow], dimensions=False, size=self.sheet.drawn_size(_HEIGHT)
            )

        return Figure(
            Later(make), phrase("The sway {name}, with every joint a hinge.", name=str(name))
        )

    def _moved(self, joint: Joint, scale: float) -> Joint:
        letter, x, y = joint
        right, up = (float(self.shape.get((letter, axis), ZERO)) * scale for axis in (0, 1))
        return Joint(letter, from_float(float(x) + right), from_float(float(y) + up))
