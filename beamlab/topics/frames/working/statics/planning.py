"""Chooses the free bodies and the laws that find each tie, one unknown at a time if it can."""

from collections.abc import Collection, Iterable, Iterator
from functools import cached_property
from itertools import chain, combinations
from typing import NamedTuple

from beamlab.topics.frames.working.actions import HORIZONTAL, TURNING, VERTICAL
from beamlab.topics.frames.working.sheet import Way
from beamlab.topics.frames.working.statics.layout import (
    ROUNDING,
    Body,
    Independent,
    Layout,
    Node,
    Tie,
)

_SENSES = (HORIZONTAL, VERTICAL, TURNING)
# With more links than this, trying every section through three would take too long.
_MOST_LINKS_TO_CUT = 40


class Law(NamedTuple):
    """A body's balance in one sense. Moments are about the point `pivot`."""

    body: Body
    sense: str
    pivot: str = ""


class Move(NamedTuple):
    """Laws that together find as many ties."""

    laws: list[Law]
    ties: list[Tie]


class Plan:
    """How to work a layout whose `known` ties are given, under any loads.

    Each piece is walked from its ends to one joint, which is `root` if that is in it.
    """

    def __init__(self, layout: Layout, known: Collection[Tie] = (), root: str = "") -> None:
        self.layout, self.known, self._root = layout, known, root

    def rooted(self, root: str) -> "Plan":
        """The same moves, with the members walked to another joint."""
        plan = Plan(self.layout, self.known, root)
        plan.moves = self.moves
        return plan

    @cached_property
    def moves(self) -> list[Move]:
        """The moves that find all the other ties."""
        return list(_Planner(self.layout, self.known).moves())

    @cached_property
    def roots(self) -> list[Node]:
        """The joint of each piece at which its members meet last."""
        layout, roots = self.layout, []
        for members in filter(None, layout.pieces.values()):
            nodes = list(dict.fromkeys(node for k in members for node in layout.ends(k)))
            if Node(self._root) in nodes:
                roots.append(Node(self._root))
            else:
                roots.append(
                    min(reversed(nodes), key=lambda n: (n in layout.loose, self._depth(n)))
                )
        return roots

    def _depth(self, node: Node, behind: int | None = None) -> int:
        ends = [(k, side) for k, side in self.layout.meeting(node) if k != behind]
        return max(
            (1 + self._depth(self.layout.ends(k)[1 - side], k) for k, side in ends), default=0
        )

    @cached_property
    def walks(self) -> list[tuple[int, int]]:
        """Each member in turn, with the side that it is walked from."""
        return [walk for root in self.roots for walk in self._towards(root)]

    def _towards(self, node: Node, ahead: int | None = None) -> Iterator[tuple[int, int]]:
        for member, side in self.layout.meeting(node):
            if member != ahead:
                yield from self._towards(self.layout.ends(member)[1 - side], member)
                yield member, 1 - side


class _Planner:
    def __init__(self, layout: Layout, known: Collection[Tie]) -> None:
        self.layout = layout
        self.open = dict.fromkeys(tie for tie in layout.ties if tie not in known)
        self.whole = frozenset(layout.pieces)
        self.pieces = [frozenset([piece]) for piece in layout.pieces]
        self._rows: dict[Law, dict[Tie, float]] = {}
        self._crossing = {body: layout.crossing(body) for body in (self.whole, *self.pieces)}

    def moves(self) -> Iterator[Move]:
        last: list[Body] = []
        while self.open:
            move = self._for_reactions() or self._for_a_piece(last) or self._for_anything()
            last = [law.body for law in move.laws if law.body in self.pieces]
            for tie in move.ties:
                del self.open[tie]
            yield move

    def _for_reactions(self) -> Move | None:
        if self.layout.is_pin_jointed or all(tie.kind != "reaction" for tie in self.open):
            return None
        if move := self._single(self._laws(self.whole)):
            return move
        laws = [law for body in (self.whole, *self._sides) for law in self._laws(body)]
        laws = [law for law in laws if all(tie.kind == "reaction" for tie in self._row(law))]
        return self._single(laws) or self._pair(laws) or self._settled(self.whole)

    def _for_a_piece(self, last: list[Body]) -> Move | None:
        """Stay with the last piece if it can be finished; else take one with no pair to solve."""
        harder = None
        for move in filter(None, map(self._settled, [*last, *self.pieces])):
            if len(move.ties) == 1:
                return move
            harder = harder or move
        return harder

    def _for_anything(self) -> Move:
        """For a frame none of whose pieces can be settled by itself."""
        bodies = self.pieces
        if not self.layout.is_pin_jointed:
            bodies = [*self.pieces, *self._sides]
        laws = [law for body in bodies for law in self._laws(body)]
        move = self._single(laws) or self._pair(laws) or self._by_a_section()
        move = move or self._together(law for body in self.pieces for law in self._laws(body))
        assert move, "a frame that stands has a law for every unknown"
        return move

    def _by_a_section(self) -> Move | None:
        points = self.layout.frame.points
        for body in self._sections:
            turning = (Law(body, TURNING, letter) for letter in points)
            if move := self._single(chain(self._laws(body), turning)):
                return move
        return next(filter(None, map(self._settled, self._sections)), None)

    def _settled(self, body: Body) -> Move | None:
        """The first move on a body whose own laws are enough for all its unknowns."""
        count = sum(tie in self.open for tie, _, _ in self._ties_on(body))
        if not 0 < count <= len(_SENSES):
            return None
        laws = self._laws(body)
        together = self._together(laws)
        return together and (self._single(laws) or self._pair(laws) or together)

    def _single(self, laws: Iterable[Law]) -> Move | None:
        for law in laws:
            if len(row := self._row(law)) == 1:
                return Move([law], list(row))
        return None

    def _pair(self, laws: Iterable[Law]) -> Move | None:
        alike: dict[frozenset[Tie], list[Law]] = {}
        for law in laws:
            if len(row := self._row(law)) == 2:
                alike.setdefault(frozenset(row), []).append(law)
        return next(filter(None, map(self._together, alike.values())), None)

    def _together(self, laws: Iterable[Law]) -> Move | None:
        """As many of some laws as they hold unknowns, if so many are independent."""
        rows = Independent[Tie]()
        chosen = [law for law in laws if rows.takes(self._row(law))]
        ties = [tie for tie in self.open if any(tie in self._row(law) for law in chosen)]
        return Move(chosen, ties) if chosen and len(chosen) == len(ties) else None

    def _ties_on(self, body: Body) -> list[tuple[Tie, Node, Way]]:
        if body not in self._crossing:
            self._crossing[body] = self.layout.crossing(body)
        return self._crossing[body]

    def _laws(self, body: Body) -> list[Law]:
        """The two sums of forces, and moments about each point where a tie acts."""
        about = self.layout.sheet.about
        pivots = list(dict.fromkeys(node.letter for _, node, _ in self._ties_on(body)))
        laws = [Law(body, HORIZONTAL), Law(body, VERTICAL)]
        laws += [Law(body, TURNING, letter) for letter in pivots]
        if about and body == self.whole:
            laws.insert(0, Law(body, TURNING, about))
        return laws

    def _row(self, law: Law) -> dict[Tie, float]:
        """The open ties in a law, with their coefficients."""
        if law not in self._rows:
            sense = _SENSES.index(law.sense)
            shares = {
                tie: self.layout.shares(node, way, law.pivot or node.letter)[sense]
                for tie, node, way in self._ties_on(law.body)
            }
            self._rows[law] = {tie: share for tie, share in shares.items() if abs(share) > ROUNDING}
        return {tie: share for tie, share in self._rows[law].items() if tie in self.open}

    @cached_property
    def _sides(self) -> list[Body]:
        """The parts that hang together only at one hinge, the smallest first."""
        layout, sides = self.layout, dict[Body, None]()
        for letter in layout.frame.points:
            there = [
                tie
                for tie in layout.ties
                if tie.kind != "reaction" and any(node.letter == letter for node, _ in tie.acts)
            ]
            if not there:
                continue
            parts, pin = layout.parts_without(there), layout.piece(Node(letter))
            if not layout.pieces[pin]:
                parts = [part | {pin} for part in parts if pin not in part]
            sides |= dict.fromkeys(part for part in parts if part != self.whole)
        return sorted(sides, key=lambda side: len(layout.members_of(side)))

    @cached_property
    def _sections(self) -> list[Body]:
        """The parts that a cut through three links frees, the smallest first."""
        links = [tie for tie in self.layout.ties if tie.kind == "link"]
        if len(links) > _MOST_LINKS_TO_CUT or self.layout.is_pin_jointed:
            return []
        cuts = (self.layout.parts_without(three) for three in combinations(links, 3))
        smaller = dict.fromkeys(min(parts, key=len) for parts in cuts if len(parts) == 2)
        return sorted((part for part in smaller if len(part) > 1), key=len)
