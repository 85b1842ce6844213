"""A frame's statics as it is done by hand, to follow an error from where it is made."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ONE, ZERO, Num, cos_sin
from beamlab.model.loads import Axis, SpreadLoad
from beamlab.topics.frames.model.resolved import Bar, Joint, ResolvedFrame
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.equations import Held
from beamlab.topics.frames.solver.sparse import Arithmetic, Rank, solved


class Push(NamedTuple):
    """A force to the right and upward, and a clockwise couple, at a place."""

    x: Num
    y: Num
    right: Num = ZERO
    up: Num = ZERO
    clockwise: Num = ZERO

    def about(self, x: Num, y: Num) -> Num:
        """Its clockwise moment about a place."""
        return self.clockwise + self.right * (self.y - y) - self.up * (self.x - x)

    def times(self, factor: Num) -> "Push":
        """The same, so many times as large."""
        return Push(self.x, self.y, self.right * factor, self.up * factor, self.clockwise * factor)


class Part(NamedTuple):
    """The joints and the whole members on one side of a member."""

    letters: frozenset[str]
    members: frozenset[int]


class Balance(NamedTuple):
    """One equation: of the forces in a `way`, or of the moments about a `pivot`."""

    way: tuple[Num, Num] = (ZERO, ZERO)
    pivot: Joint | None = None
    part: Part | None = None  # None is the whole frame

    def of(self, push: Push) -> Num:
        """What a push adds to it."""
        if self.pivot:
            return push.about(self.pivot.x, self.pivot.y)
        return push.right * self.way[0] + push.up * self.way[1]


SIDEWAYS, UPWARD = Balance((ONE, ZERO)), Balance((ZERO, ONE))


def resolved(pushes: Iterable[Push], bar: Bar, x: Num, axis: Axis) -> dict[str, Num]:
    """The tension, dM/dx and moment at a cut, from what acts on the side of the member's start."""
    forces, place = dict.fromkeys(("axial", "shear", "moment"), ZERO), bar.point_at(x)
    for push in pushes:
        forces["axial"] -= push.right * axis.cos + push.up * axis.sin
        forces["shear"] += push.up * axis.cos - push.right * axis.sin
        forces["moment"] += push.about(*place)
    return forces


def behind(bar: Bar, x: Num, axial: Num, shear: Num, moment: Num) -> Push:
    """The one push that gives this tension, dM/dx and moment at a cut."""
    return Push(*bar.point_at(x), *bar.in_true_directions(-shear, -axial), moment)


def slopes(bar: Bar) -> bool:
    """Whether a member is neither level nor upright."""
    return bool(bar.run and bar.rise)


def swapped(bar: Bar) -> Axis:
    """A member's direction with the sine for the cosine, if it slopes."""
    if not slopes(bar):
        return bar.axis
    cos, sin = bar.axis
    if cos * sin > 0:
        return Axis(sin, cos)
    return Axis(-sin, -cos)


def load_pushes(frame: ResolvedFrame, index: int) -> list[Push]:
    """One load. A spread load is two forces at its ends, with the same sum and moment."""
    placed = frame.loads[index]
    load = placed.load
    if placed.member is None:
        return [Push(*frame.points[placed.letter][1:], *placed.wrench)]
    bar = frame.bars[placed.member]
    if not isinstance(load, SpreadLoad):
        return [Push(*bar.point_at(getattr(load, "at", ZERO)), *placed.wrench)]
    right, down = cos_sin(getattr(load, "angle", 90))
    pushes = []
    for start, end, shape in load.intensity():
        width, scale = end - start, load.projection(bar.axis)
        first = poly.moment_about_end(shape, width) / width * scale
        last = poly.area(shape, width) * scale - first
        for x, size in ((start, first), (end, last)):
            pushes.append(Push(*bar.point_at(x), size * right, -size * down))
    return pushes


class Statics:
    """The free bodies of one frame, and the equations that hold its reactions."""

    def __init__(self, analysis: FrameAnalysis) -> None:
        self.analysis, self.frame = analysis, analysis.frame
        self.part = cache(self._part)

    def _part(self, member: int, side: int) -> Part | None:
        """What hangs on a member's start (0) or end (1). None if the member is in a ring."""
        frame, ends = self.frame, self.frame.bars[member].ends
        letters, members, pending = set[str](), set[int](), [ends[side].letter]
        while pending:
            letter = pending.pop()
            letters.add(letter)
            for index, near in frame.meeting[letter]:
                if index != member and index not in members:
                    members.add(index)
                    pending.append(frame.bars[index].ends[1 - near].letter)
        if ends[1 - side].letter in letters:
            return None
        return Part(frozenset(letters), frozenset(members))

    def reaction(self, held: Held, size: Num) -> Push:
        """One reaction of some size."""
        return Push(*self.frame.points[held.letter][1:], *held.restraint[1:4]).times(size)

    def reactions(self, sizes: Sequence[Num], part: Part | None = None) -> list[Push]:
        """Reactions of these sizes, on a part or on the whole frame."""
        return [
            self.reaction(held, size)
            for held, size in zip(self.analysis.unknowns, sizes, strict=True)
            if size and (part is None or held.letter in part.letters)
        ]

    def loads(self, part: Part | None = None) -> list[Push]:
        """The loads on a part, or on the whole frame."""
        return [
            push
            for index, placed in enumerate(self.frame.loads)
            if part is None or _is_on(part, placed.letter, placed.member)
            for push in load_pushes(self.frame, index)
        ]

    def whole(self) -> list[Balance]:
        """The moments of the whole frame about each support."""
        return [Balance(pivot=self.frame.points[each.at]) for each in self.frame.supports]

    def hinges(self) -> Iterator[Balance]:
        """The moments about each hinge, of each part that meets there."""
        for index, bar in enumerate(self.frame.bars):
            for side, joint in enumerate(bar.ends):
                if bar.pinned[side] and (far := self.part(index, 1 - side)):
                    yield Balance(pivot=joint, part=far._replace(members=far.members | {index}))

    def row(self, balance: Balance) -> dict[int, Num]:
        """The coefficient of each reaction that an equation holds."""
        shares = {
            index: balance.of(self.reaction(held, ONE))
            for index, held in enumerate(self.analysis.unknowns)
            if balance.part is None or held.letter in balance.part.letters
        }
        return {index: share for index, share in shares.items() if share}

    def with_errors(
        self, errors: Mapping[Balance, Num], zero: int | None = None
    ) -> list[Num] | None:
        """The reactions from equations that are out by so much, perhaps with one taken as zero.

        None if these equations do not settle them.
        """
        sizes = self.analysis.sizes
        rows, constants = list(map(self.row, errors)), list(errors.values())
        if zero is not None:
            rows.append({zero: ONE})
            constants.append(sizes[zero])
        if len(rows) != len(sizes) or Rank(rows).dependent:
            return None
        changes = solved(rows, constants, Arithmetic.LETTERS)
        return [size + changes[index] for index, size in enumerate(sizes)]


def _is_on(part: Part, letter: str, member: int | None) -> bool:
    if member is None:
        return letter in part.letters
    return member in part.members
