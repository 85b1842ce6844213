"""A free body as a student sketches it: arrows, the outlines of spread loads, and lever arms."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from beamlab.maths.expression import Var
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.analysis import Analysis


class Force(NamedTuple):
    """Something that acts at one place, in true directions. `at` is measured along the beam.

    `part` is what it belongs to in the beam's picture, and `name` what the working calls it.
    """

    at: Num
    down: Num = ZERO
    right: Num = ZERO
    clockwise: Num = ZERO
    part: str = ""
    name: Var | None = None


class Arrow(NamedTuple):
    """A force or a couple, labelled with its name and, once that is known, its size."""

    force: Force
    size: str = ""


class Height(NamedTuple):
    """A label on the outline of a spread load."""

    x: Num
    height: Num
    text: str


class Patch(NamedTuple):
    """A spread load's outline: places, each with the load's height there."""

    outline: Sequence[tuple[Num, Num]]
    labels: Sequence[Height] = ()
    is_imagined: bool = False


class Span(NamedTuple):
    """A dimension from one place to another: level, or on a slope possibly `upright`."""

    start: Num
    end: Num
    text: str
    upright: bool = False


class Contents(NamedTuple):
    """All that a sketch shows besides the beam."""

    arrows: Sequence[Arrow] = ()
    patches: Sequence[Patch] = ()
    spans: Sequence[Span] = ()


@dataclass(frozen=True)
class Sketch:
    """The beam from `start` to `end`. Its `contents` are worked out only if it is drawn.

    Moments are taken about `pivot`. The internal forces are shown on the face at `cut`. With
    `level`, a sloping beam is laid flat, so that down means across it.
    """

    analysis: Analysis
    start: Num
    end: Num
    contents: Callable[[], Contents]
    pivot: Num | None = None
    cut: Num | None = None
    level: bool = False
