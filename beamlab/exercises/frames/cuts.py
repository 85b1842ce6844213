"""One asked value, read from any solution of a frame, and with errors in its free body."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from beamlab.exercises.frames.statics import Part, Push, Statics, behind, resolved
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.solver.piecewise import Piecewise, piece
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.quantities import FrameQuantity


class Side(NamedTuple):
    """A free body. Its `way` is 1 on the side of the member's start, and -1 on that of its end."""

    part: Part
    way: int


def unit_share(found: FrameQuantity, analysis: FrameAnalysis) -> Num:
    """A reaction's asked value for one unit of its unknown: a roller may push to the left."""
    assert found.unknown is not None
    if found.kind == "horizontal":
        return analysis.unknowns[found.unknown].restraint.right
    return ONE


class Cut:
    """An axial force, a shear or a moment in one member: at a place, or its extreme there."""

    def __init__(self, found: FrameQuantity, statics: Statics) -> None:
        assert found.member is not None
        self.found, self.statics, self.member = found, statics, found.member
        self.kind, self.x, self.bar = found.kind, found.x, statics.frame.bars[found.member]
        self.shear_sign = statics.frame.convention.shear_sign

    def sides(self) -> Iterator[Side]:
        """The two free bodies, unless the member is in a ring."""
        for end, way in enumerate((1, -1)):
            if part := self.statics.part(self.member, end):
                yield Side(part, way)

    def _change(self, errors: Sequence[Push], x: Num) -> Num:
        change = resolved(errors, self.bar, x, self.bar.axis)[self.kind]
        return change * self.shear_sign if self.kind == "shear" else change

    def value(self, analysis: FrameAnalysis, errors: Sequence[Push] = ()) -> Num:
        """Its value in a solution, with more acting on the side of the member's start."""
        curve = analysis.curve(self.member, self.kind)
        if not self.found.extreme:
            return curve.at(self.x, self.found.side) + self._change(errors, self.x)
        if errors:
            first, last = (self._change(errors, x) for x in (ZERO, self.bar.length))
            gradient = (last - first) / self.bar.length
            lines = ((part, (first + gradient * part.start, gradient)) for part in curve.pieces)
            pieces = [piece(p.start, p.end, poly.add(p.poly, line)) for p, line in lines]
            curve = Piecewise(pieces, curve.noise)
        extreme: Num = getattr(curve, self.found.extreme).value
        return extreme

    def from_reactions(self, side: Side, sizes: Sequence[Num], true: Sequence[Num]) -> list[Push]:
        """The errors that come of using these reactions in a free body, in place of the true."""
        changes = [(size - right) * side.way for size, right in zip(sizes, true, strict=True)]
        return self.statics.reactions(changes, side.part)

    def resultant(self) -> Push:
        """All that truly acts on the side of the member's start."""
        forces = self.statics.analysis.members[self.member]
        curves = (forces.axial, forces.upward_shear, forces.moment)
        return behind(self.bar, self.x, *(curve.at(self.x, self.found.side) for curve in curves))
