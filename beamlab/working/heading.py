"""The two ways of going along a beam, so that a method is written once for both."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import Num
from beamlab.maths.polynomial import Poly
from beamlab.solver.piecewise import Piecewise

Item = TypeVar("Item")


@dataclass(frozen=True)
class Heading:
    """`way` is 1 to the right and -1 to the left. `behind` and `ahead` are "left" and "right"."""

    way: int
    behind: str
    ahead: str

    def ordered(self, items: Sequence[Item]) -> Sequence[Item]:
        """Things listed from left to right, in the order in which they are met."""
        return items[:: self.way]

    def seen(self, shape: Poly, width: Num) -> Poly:
        """A polynomial from the left end of a width, in the distance from the end met first."""
        return shape if self.way > 0 else mirrored(shape, width)

    def sides(self, curve: Piecewise, x: Num) -> list[str]:
        """The sides of x on which a diagram needs a value: both, in order, only at a jump."""
        left, right = curve.sides(x)
        if left != right:
            return [self.behind, self.ahead]
        if not x:
            return ["right"]
        if x == curve.pieces[-1].end:
            return ["left"]
        return [self.behind]


RIGHTWARD, LEFTWARD = Heading(1, "left", "right"), Heading(-1, "right", "left")
# The heading that starts from each end.
FROM = {"left": RIGHTWARD, "right": LEFTWARD}


def mirrored(shape: Poly, about: Num) -> Poly:
    """The polynomial q with q(s) = p(about - s)."""
    return tuple(c * (-1) ** k for k, c in enumerate(poly.shifted(shape, about)))
