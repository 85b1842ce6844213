"""The figures of the working for deflection and for indeterminate beams.

What costs anything to find is held as a function, which is called only if the figure is drawn.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from beamlab.maths.numbers import Num
from beamlab.model.loads import Load
from beamlab.model.supports import Support
from beamlab.solver.analysis import Analysis
from beamlab.solver.piecewise import Piecewise


class Diagram(NamedTuple):
    """A bending moment diagram, with the name and the unit that head it."""

    name: str
    unit: str
    curve: Callable[[], Piecewise]


@dataclass(frozen=True, eq=False)
class Loaded:
    """A length of the beam laid flat, on supports and under loads of the working's choosing.

    It has the beam's own hinges unless others are given. Under it goes a `diagram`, or over it
    the shape that it is `bent` to, as a downward deflection at any place.
    """

    analysis: Analysis
    start: Num
    end: Num
    supports: Sequence[Support]
    loads: Callable[[], Sequence[Load]]
    hinges: Sequence[Num] | None = None
    diagram: Diagram | None = None
    bent: Callable[[float], float] | None = None


class Mark(NamedTuple):
    """A "slope" or a "deflection" to point out, with its symbol and subscript."""

    kind: str
    x: Num
    side: str
    name: tuple[str, str]


class Offset(NamedTuple):
    """The distance of the beam at x from the tangent at `origin`."""

    origin: Num
    x: Num
    name: tuple[str, str]


@dataclass(frozen=True, eq=False)
class Deflected:
    """The deflected shape, with some of its movements and its offsets from tangents."""

    analysis: Analysis
    marks: Sequence[Mark]
    offsets: Sequence[Offset] = ()


class Slab(NamedTuple):
    """One simple shape of the M/EI diagram.

    `tops` are the places at which its height is given, each with that height.
    """

    name: tuple[str, str]
    start: Num
    end: Num
    centroid: Num
    height: Callable[[float], float]
    tops: Sequence[tuple[Num, Num]] = ()


@dataclass(frozen=True, eq=False)
class Slabs:
    """The M/EI diagram cut into simple shapes, under a `heading`."""

    analysis: Analysis
    heading: str
    slabs: Sequence[Slab]


@dataclass(frozen=True, eq=False)
class Conjugate:
    """The conjugate beam under its load, which is M times `reference` over EI."""

    analysis: Analysis
    supports: Sequence[Support]
    hinges: Sequence[Num]
    reference: Num
    heading: str
