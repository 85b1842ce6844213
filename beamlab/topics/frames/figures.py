"""What the figures of a frame's steps are about. `drawing/registry.py` draws them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol, TypeAlias

from beamlab.maths.numbers import Num
from beamlab.solver.piecewise import Piecewise
from beamlab.topics.frames.model.resolved import ResolvedFrame

# An x and a y in the frame's own coordinates.
Place: TypeAlias = tuple[Num, Num]


class Diagrams(Protocol):
    """A frame with diagrams on its members. Only a `FrameAnalysis` has a deflected shape too."""

    @property
    def frame(self) -> ResolvedFrame:
        """The frame."""

    def curve(self, index: int, kind: str) -> Piecewise:
        """One member's "axial", "shear" or "moment"."""


class Span(NamedTuple):
    """The member with this index, between two distances from its start. None is its own end."""

    member: int
    start: Num | None = None
    end: Num | None = None


class Arrow(NamedTuple):
    """A force that acts at a place. Only the direction of `right` and `up` matters.

    Its label is a symbol and subscript, then the text: ("H", "A") and " = 5 kN".
    """

    at: Place
    right: Num
    up: Num
    name: tuple[str, str] | None = None
    text: str = ""
    colour: str = "reaction"
    part: str = ""


class Turn(NamedTuple):
    """A couple that acts at a place, labelled as an `Arrow` is."""

    at: Place
    clockwise: bool
    name: tuple[str, str] | None = None
    text: str = ""
    colour: str = "reaction"
    part: str = ""


class Measure(NamedTuple):
    """A dimension of the figure's own, such as the x of a cut, between two places."""

    start: Place
    end: Place
    text: str


@dataclass(frozen=True)
class FramePart:
    """A frame, or any part of it, with the forces given. As it stands it is the loaded frame.

    Loads are drawn where they lie on the `spans`. A span that stops short of a joint is cut there.
    """

    frame: ResolvedFrame
    spans: Sequence[Span] | None = None  # None is every member
    forces: Sequence[Arrow | Turn] = ()
    loads: Sequence[int] | None = None  # their indices; None is all
    supports: bool = True
    dimensions: bool = True  # between its joints, its loads and its forces
    measures: Sequence[Measure] = ()
    size: float = 240  # the most pixels for the width or the height of its members


@dataclass(frozen=True)
class FrameDiagram:
    """The "axial", "shear", "moment" or "deflection" diagram, on some members or all."""

    analysis: Diagrams
    kind: str
    members: Sequence[int] | None = None
    heading: str | None = None  # None is the usual one, and "" is none
    size: float = 240
