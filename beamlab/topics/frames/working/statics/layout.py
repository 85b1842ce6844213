"""The frame as rigid pieces, and the unknown forces that tie them to each other and the ground."""

from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from beamlab.maths.numbers import Num
from beamlab.model.supports import Roller
from beamlab.topics.frames.working.actions import Action
from beamlab.topics.frames.working.sheet import CLOCKWISE, RIGHT, UP, FrameSheet, Way, way_at

Key = TypeVar("Key", bound=Hashable)
ROUNDING = 1e-9
_REACTIONS = {
    "vertical": ("R", "", UP),
    "horizontal": ("H", "", RIGHT),
    "moment": ("M", "R", CLOCKWISE),
}


class Node(NamedTuple):
    """A point of the frame, or the end there of a `member` that has been taken off it."""

    letter: str
    member: int | None = None


# A free body is some of the pieces, each known by one of its nodes.
Body: TypeAlias = frozenset[Node]


@dataclass(frozen=True, eq=False)
class Tie:
    """An unknown: a "reaction", the force in a "link" or a "hinge", or a force at a "cut".

    `index` is that of the reaction or the member. A cut's `force` is "axial", "shear" or "moment".
    """

    kind: str
    base: str
    below: str
    acts: tuple[tuple[Node, Way], ...]
    index: int
    part: str = ""
    force: str = ""

    @property
    def way(self) -> Way:
        """How it acts on the first of its nodes."""
        return self.acts[0][1]


class Independent(Generic[Key]):
    """Takes rows one at a time, and says of each whether it adds anything to those before."""

    def __init__(self, rounding: float = ROUNDING) -> None:
        self._rounding = rounding
        self._rows: list[tuple[Key, dict[Key, Num]]] = []

    def takes(self, row: Mapping[Key, Num]) -> bool:
        """Whether a row is new. If so it is kept."""
        rest = dict(row)
        for pivot, known in self._rows:
            if factor := rest.pop(pivot, 0):
                for key, value in known.items():
                    rest[key] = rest.get(key, 0) - factor * value
        if not rest:
            return False
        pivot = max(rest, key=lambda key: abs(rest[key]))
        size = rest.pop(pivot)
        if abs(size) <= self._rounding * max(map(abs, row.values())):
            return False
        self._rows.append((pivot, {key: value / size for key, value in rest.items()}))
        return True


class Groups(Generic[Key]):
    """Things that are joined into groups, each known by one of its things."""

    def __init__(self) -> None:
        self._next: dict[Key, Key] = {}

    def leader(self, key: Key) -> Key:
        """The one that a thing's group is known by."""
        while key in self._next:
            key = self._next[key]
        return key

    def join(self, first: Key, second: Key) -> bool:
        """Put two in one group. Says whether they were apart."""
        first, second = self.leader(first), self.leader(second)
        if first != second:
            self._next[second] = first
        return first != second


@lru_cache(maxsize=64)
def end_ways(sheet: FrameSheet, member: int, side: int) -> Mapping[str, Way]:
    """How a positive N, V and M at one end act on the member."""
    slope, way = sheet.slopes[member], 1 - 2 * side
    return {
        "axial": slope.along.directed(-way),
        "shear": slope.across.directed(-way * sheet.convention.shear_sign),
        "moment": CLOCKWISE.directed(way),
    }


class Layout:
    """The pieces that are left when the `links` are taken out and the hinges undone.

    A hinge's pin stays with one of its members. A closed ring is cut, so each piece is a tree. If
    it `is_pin_jointed`, the links' shears and moments are known already, and each joint is a piece.
    """

    def __init__(
        self, sheet: FrameSheet, links: Collection[int], is_pin_jointed: bool = False
    ) -> None:
        self.sheet, self.frame = sheet, sheet.frame
        self.links, self.is_pin_jointed = links, is_pin_jointed
        self.members = [index for index in range(len(self.frame.bars)) if index not in links]
        self.loose = set(self._unpinned())
        self._groups, self.cuts = Groups[Node](), set[Node]()
        for index in () if is_pin_jointed else self.members:
            first, last = self.ends(index)
            if not self._groups.join(first, last):
                cut = Node(first.letter, index)
                self.cuts.add(cut)
                self.loose.add(cut)
                self._groups.join(last, cut)
        self.ties = [*self._joining(), *map(self._link, links), *self._reactions()]

    def _unpinned(self) -> Iterator[Node]:
        """The pinned ends that do not keep their pins."""
        frame = self.frame
        held = {each.letter for each in self.sheet.analysis.unknowns if each.restraint.clockwise}
        for letter, meeting in frame.meeting.items():
            ends = [(k, frame.bars[k].pinned[side]) for k, side in meeting if k not in self.links]
            pinned = [Node(letter, index) for index, is_pinned in ends if is_pinned]
            keeps_pin = len(pinned) == len(ends) and letter not in held
            yield from pinned[1:] if keeps_pin else pinned

    def node(self, letter: str, member: int | None) -> Node:
        """The node that a member has at a point."""
        own = Node(letter, member)
        return own if own in self.loose else Node(letter)

    def ends(self, member: int) -> tuple[Node, Node]:
        """The nodes at a member's start and end."""
        bar = self.frame.bars[member]
        return self.node(bar.start.letter, member), self.node(bar.end.letter, member)

    def piece(self, node: Node) -> Node:
        """The piece that a node is part of."""
        return self._groups.leader(node)

    def piece_under(self, action: Action) -> Node:
        """The piece that a load acts on."""
        if action.letter:
            return self.piece(self.node(action.letter, action.member))
        return self.piece(self.ends(action.member or 0)[1])

    @cached_property
    def pieces(self) -> dict[Node, list[int]]:
        """Each piece with its members. A pin that only links meet at has none."""
        found: dict[Node, list[int]] = {self.piece(Node(k)): [] for k in self.frame.points}
        for index in () if self.is_pin_jointed else self.members:
            found.setdefault(self.piece(self.ends(index)[1]), []).append(index)
        return found

    def meeting(self, node: Node) -> list[tuple[int, int]]:
        """The members that are one with a node, each with the side that is there."""
        ends = self.frame.meeting[node.letter]
        return [(k, side) for k, side in ends if k not in self.links and self.ends(k)[side] == node]

    def _joining(self) -> Iterator[Tie]:
        sheet = self.sheet
        letters = [node.letter for node in self.loose - self.cuts]
        for node in sorted(self.loose, key=lambda node: (node in self.cuts, node)):
            member, pin = node.member or 0, Node(node.letter)
            side = self.ends(member).index(node)
            below = sheet.end_name(member, side)
            if node in self.cuts:
                for force, way in end_ways(sheet, member, side).items():
                    acts = (node, way), (pin, way.directed(-1))
                    yield Tie("cut", sheet.symbols[force], below, acts, member, force=force)
                continue
            if letters.count(node.letter) == 1:
                below = node.letter
            for axis, way in (("x", RIGHT), ("y", UP)):
                acts = (node, way), (pin, way.directed(-1))
                base = sheet.letter("Q", "S", "J")
                yield Tie("hinge", base, below + axis, acts, member, f"hinge-{node.letter}")

    def _link(self, member: int) -> Tie:
        bar, along = self.frame.bars[member], self.sheet.slopes[member].along
        acts = (Node(bar.start.letter), along), (Node(bar.end.letter), along.directed(-1))
        symbol = self.sheet.symbols["axial"]
        return Tie("link", symbol, bar.label, acts, member, f"member-{member}", "axial")

    def _reactions(self) -> Iterator[Tie]:
        for index, held in enumerate(self.sheet.analysis.unknowns):
            support = self.frame.supports[held.support]
            base, below, way = _REACTIONS.get(held.restraint.kind, _REACTIONS["vertical"])
            if isinstance(support, Roller):
                base = "R"
                if held.restraint.kind == "inclined":
                    way = way_at(support.angle)
            acts = ((Node(held.letter), way),)
            yield Tie(
                "reaction", base, below + held.letter, acts, index, f"reaction-{held.support}"
            )

    def crossing(self, body: Body) -> list[tuple[Tie, Node, Way]]:
        """The ties that act on a body from outside it, with where and how."""
        found = []
        for tie, pieces in self._pieces_of.items():
            inside = [act for act, piece in zip(tie.acts, pieces, strict=True) if piece in body]
            if len(inside) == 1:
                found.append((tie, *inside[0]))
        return found

    @cached_property
    def _pieces_of(self) -> dict[Tie, list[Node]]:
        return {tie: [self.piece(node) for node, _ in tie.acts] for tie in self.ties}

    def members_of(self, body: Body) -> list[int]:
        """The members that are wholly in a body."""
        return [
            index
            for index in range(len(self.frame.bars))
            if all(self.piece(node) in body for node in self.ends(index))
        ]

    def parts_without(self, removed: Collection[Tie]) -> list[Body]:
        """What the frame falls into when some ties are taken away."""
        groups, parts = Groups[Node](), dict[Node, set[Node]]()
        for tie, pieces in self._pieces_of.items():
            if tie not in removed:
                groups.join(pieces[0], pieces[-1])
        for piece in self.pieces:
            parts.setdefault(groups.leader(piece), set()).add(piece)
        return [frozenset(part) for part in parts.values()]

    def redundants(self, known: Collection[Tie] = ()) -> list[Tie]:
        """Ties that can be released to leave a determinate frame, besides those that are known.

        The frame is kept whole if it can be, and on the support that holds it best.
        """
        columns = Independent[tuple[Node, int]]()
        ties = sorted((tie for tie in self.ties if tie not in known), key=self._dispensability)
        spare = [tie for tie in ties if not columns.takes(self._column(tie))]
        return [tie for tie in self.ties if tie in spare]

    def _dispensability(self, tie: Tie) -> tuple[int, int]:
        if tie.kind != "reaction":
            return 0, 0
        unknowns = self.sheet.analysis.unknowns
        held = unknowns[tie.index]
        count = sum(each.support == held.support for each in unknowns)
        return 1 + bool(held.restraint.stiffness), -count

    def _column(self, tie: Tie) -> dict[tuple[Node, int], float]:
        column: dict[tuple[Node, int], float] = {}
        for node, way in tie.acts:
            piece = self.piece(node)
            for sense, share in enumerate(self.shares(node, way, piece.letter)):
                column[piece, sense] = column.get((piece, sense), 0.0) + share
        return {key: share for key, share in column.items() if abs(share) > ROUNDING}

    def shares(self, node: Node, way: Way, pivot: str) -> tuple[float, float, float]:
        """A unit force's parts and its moment, which is in lengths of the frame's own size."""
        (x, y), (x0, y0) = self._places[node.letter], self._places[pivot]
        right, up, clockwise = (float(share.value) for share in way)
        return right, up, clockwise + (right * (y - y0) - up * (x - x0)) / self.frame.size

    @cached_property
    def _places(self) -> dict[str, tuple[float, float]]:
        return {letter: (float(x), float(y)) for letter, x, y in self.frame.points.values()}


def usual_layout(sheet: FrameSheet, bent: Iterable[int] = ()) -> Layout:
    """The frame as it is built. A link that a load is to have `bent` is like any other member."""
    frame, others = sheet.frame, set(bent)
    return Layout(
        sheet, [k for k in range(len(frame.bars)) if frame.is_link(k) and k not in others]
    )
