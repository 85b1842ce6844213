"""How a frame's joints could move if each were a hinge: its sways, and its settled shape."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

from beamlab.maths.elimination import CONSTANT, Elimination, Form
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.topics.frames.solver.analysis import FrameAnalysis

# A point's letter, with 0 for its movement to the right or 1 for that upward.
Freedom: TypeAlias = tuple[str, int]
Shape: TypeAlias = Mapping[Freedom, Num]


class Hold(NamedTuple):
    """Σ share × movement is zero, or `settled` once the supports have sunk.

    It is kept by a `member`, which cannot change in length, or else by a support.
    """

    shares: dict[Freedom, Num]
    settled: Num = ZERO
    member: int | None = None
    angle: Num = None  # of a roller that slants


class Linkage:
    """Some `members` of a frame, hinged at every joint. Any `mirror` letters move as images."""

    def __init__(
        self,
        analysis: FrameAnalysis,
        members: Sequence[int],
        mirror: Mapping[str, str] | None = None,
    ) -> None:
        self.frame, self.members = analysis.frame, members
        reached = {joint.letter for index in members for joint in self.frame.bars[index].ends}
        reached.update(held.letter for held in analysis.unknowns)
        self.letters = [letter for letter in self.frame.points if letter in reached]
        self.holds = [*self._by_supports(analysis), *map(self._by_member, members)]
        for letter, image in (mirror or {}).items():
            self.holds.append(Hold({(letter, 0): ONE} | {(image, 0): ONE}))
            if letter != image:
                self.holds.append(Hold({(letter, 1): ONE, (image, 1): -ONE}))

    def _by_supports(self, analysis: FrameAnalysis) -> Iterator[Hold]:
        for held in analysis.unknowns:
            ways = enumerate((held.restraint.right, held.restraint.up))
            sinks = getattr(self.frame.supports[held.support], "settlement", ZERO)
            if shares := {(held.letter, axis): share for axis, share in ways if share}:
                angle = getattr(self.frame.supports[held.support], "angle", None)
                yield Hold(shares, -sinks * held.restraint.up, angle=angle)

    def _by_member(self, index: int) -> Hold:
        bar, shares = self.frame.bars[index], dict[Freedom, Num]()
        for axis, reach in enumerate((bar.run, bar.rise)):
            if reach:
                share = reach if bar.run and bar.rise else ONE
                shares |= {(bar.end.letter, axis): share, (bar.start.letter, axis): -share}
        return Hold(shares, member=index)

    def _held(self, is_settled: bool) -> Elimination:
        equations = Elimination()
        for hold in self.holds:
            form: Form = dict(hold.shares.items())
            if is_settled:
                form[CONSTANT] = -hold.settled
            equations.require(form)
        return equations

    @cached_property
    def leaders(self) -> list[Freedom]:
        """The movements that measure its sways: sideways ones, where those will do."""
        equations = self._held(False)
        freedoms = [(letter, axis) for axis in (0, 1) for letter in self.letters]
        return [freedom for freedom in freedoms if equations.require({freedom: ONE})]

    @property
    def settles(self) -> bool:
        """Whether any support sinks."""
        return any(hold.settled for hold in self.holds)

    def shape(self, leader: Freedom | None) -> Shape:
        """The movements when one leader is 1 and the rest held. With none, the supports sink."""
        equations = self._held(leader is None)
        for freedom in self.leaders:
            equations.require({freedom: ONE, CONSTANT: -ONE if freedom == leader else ZERO})
        found = equations.solution()
        freedoms = [(letter, axis) for letter in self.letters for axis in (0, 1)]
        return {freedom: found[freedom] for freedom in freedoms if found.get(freedom)}
