"""The small figures of a working: a force resolved, a bracket, and similar triangles."""

from dataclasses import dataclass

from beamlab.maths.expression import Var
from beamlab.maths.numbers import Num
from beamlab.model.loads import Axis, Bracket
from beamlab.model.resolved import Resolved


@dataclass(frozen=True)
class ResolvedForce:
    """A force, given by its parts to the `right` and `down`, split across and along an axis.

    `angle` is the label of its angle to the axis, or with `from_normal` to the axis's normal.
    """

    beam: Resolved
    right: Num
    down: Num
    axis: Axis
    size: str
    across: Var
    along: Var
    angle: str
    from_normal: bool = False


@dataclass(frozen=True)
class BracketReplaced:
    """A bracket at the key point `letter`, beside the force and couple that it amounts to."""

    beam: Resolved
    bracket: Bracket
    letter: str


@dataclass(frozen=True)
class SimilarTriangles:
    """A straight piece of the "shear" or "moment" diagram, from left to right across its axis.

    The crossing is `unknown` from the left end, or with `from_right` from the right.
    """

    beam: Resolved
    diagram: str
    letters: tuple[str, str]
    heights: tuple[Num, Num]
    width: Num
    unknown: Var
    from_right: bool
