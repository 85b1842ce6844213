"""The kinds of load, and the actions that each one puts on the beam."""

from dataclasses import dataclass
from typing import NamedTuple

from beamlab.arguments import explains_arguments
from beamlab.errors import choose
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ONE, ZERO, Num, cos_sin
from beamlab.maths.polynomial import Poly
from beamlab.model.items import Item
from beamlab.model.units import ANGLE, FORCE, INTENSITY, LENGTH, MOMENT
from beamlab.model.values import Value


class Axis(NamedTuple):
    """The direction of the beam: cosine and sine of its angle, rising to the right."""

    cos: Num = ONE
    sin: Num = ZERO

    def resolve(self, right: Num, down: Num) -> tuple[Num, Num]:
        """A force in true directions as (across the beam, downward; along it, to the right)."""
        if not self.sin:
            return down, right
        return down * self.cos + right * self.sin, right * self.cos - down * self.sin


class PointAction(NamedTuple):
    """A force and a clockwise couple at one place, in the beam's own directions."""

    at: Num
    across: Num
    along: Num
    couple: Num


class SpreadAction(NamedTuple):
    """A load per length in the beam's own directions, as polynomials in x - start."""

    start: Num
    end: Num
    across: Poly
    along: Poly


Action = PointAction | SpreadAction


@dataclass(frozen=True, repr=False)
class Load(Item):
    """Something that pushes or turns the beam."""

    def actions(self, axis: Axis) -> list[Action]:
        """What it does to the beam. Its values must be exact numbers."""
        raise NotImplementedError


@explains_arguments
@dataclass(frozen=True, repr=False)
class PointLoad(Load):
    """A force at one place. `angle` 90 is straight down, 0 points right and 180 left."""

    TYPE = "point"
    KEYS = {"value": FORCE, "at": LENGTH, "angle": ANGLE}
    value: Value
    at: Value
    angle: Value = 90

    def actions(self, axis: Axis) -> list[Action]:
        across, along = axis.resolve(*cos_sin(self.angle))
        return [PointAction(self.at, self.value * across, along and self.value * along, ZERO)]


@explains_arguments
@dataclass(frozen=True, repr=False)
class Couple(Load):
    """A turning moment at one place, clockwise when positive."""

    TYPE = "couple"
    KEYS = {"value": MOMENT, "at": LENGTH}
    value: Value
    at: Value

    def actions(self, axis: Axis) -> list[Action]:
        return [PointAction(self.at, ZERO, ZERO, self.value)]


@explains_arguments
@dataclass(frozen=True, repr=False)
class Bracket(Load):
    """A weight hung from an arm that is joined at `at` and reaches `arm` to the right."""

    TYPE = "bracket"
    KEYS = {"value": FORCE, "at": LENGTH, "arm": LENGTH}
    value: Value
    at: Value
    arm: Value

    def actions(self, axis: Axis) -> list[Action]:
        return [PointAction(self.at, *axis.resolve(ZERO, self.value), self.value * self.arm)]


class SpreadLoad(Load):
    """A load spread from `start` to `end`, per length of the beam or per horizontal length."""

    start: Value
    end: Value
    per: str

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.per != "length":
            object.__setattr__(self, "per", choose(self.per, ("length", "horizontal"), "per ="))

    def intensity(self) -> list[tuple[Num, Num, Poly]]:
        """Start, end and the polynomial in x - start, for each piece of the load."""
        raise NotImplementedError

    def projection(self, axis: Axis) -> Num:
        """What turns its given intensity into one per length of the beam."""
        return axis.cos if self.per == "horizontal" else ONE

    def shares(self, axis: Axis) -> tuple[Num, Num]:
        """How much of its given intensity acts across the beam, and along it."""
        across, along = axis.resolve(*cos_sin(getattr(self, "angle", 90)))
        projection = self.projection(axis)
        return across * projection, along * projection

    def actions(self, axis: Axis) -> list[Action]:
        across, along = self.shares(axis)
        return [
            SpreadAction(start, end, poly.scale(shape, across), poly.scale(shape, along))
            for start, end, shape in self.intensity()
        ]


@explains_arguments
@dataclass(frozen=True, repr=False)
class UDL(SpreadLoad):
    """A uniformly distributed load, over the whole beam unless `start` or `end` is given."""

    TYPE = "udl"
    KEYS = {"value": INTENSITY, "start": LENGTH, "end": LENGTH, "angle": ANGLE}
    value: Value
    start: Value = None
    end: Value = None
    angle: Value = 90
    per: str = "length"

    def intensity(self) -> list[tuple[Num, Num, Poly]]:
        return [(self.start, self.end, poly.trimmed([self.value]))]


@explains_arguments
@dataclass(frozen=True, repr=False)
class LinearLoad(SpreadLoad):
    """A load that varies in a straight line: a triangle or a trapezoid."""

    TYPE = "linear"
    KEYS = {
        "start_value": INTENSITY,
        "end_value": INTENSITY,
        "start": LENGTH,
        "end": LENGTH,
        "angle": ANGLE,
    }
    start_value: Value
    end_value: Value
    start: Value = None
    end: Value = None
    angle: Value = 90
    per: str = "length"

    def intensity(self) -> list[tuple[Num, Num, Poly]]:
        gradient = (self.end_value - self.start_value) / (self.end - self.start)
        return [(self.start, self.end, poly.trimmed([self.start_value, gradient]))]


@explains_arguments
@dataclass(frozen=True, repr=False)
class DistributedLoad(SpreadLoad):
    """A downward load whose intensity is a formula in the beam's x, such as "3*x**2"."""

    TYPE = "distributed"
    KEYS = {"value": INTENSITY, "start": LENGTH, "end": LENGTH}
    value: Value
    start: Value = None
    end: Value = None
    per: str = "length"

    def intensity(self) -> list[tuple[Num, Num, Poly]]:
        # Once the beam has read it, the value is a `curves.Curve`.
        return list(self.value.pieces)


LOAD_TYPES: dict[str, type[Load]] = {
    kind.TYPE: kind for kind in (PointLoad, UDL, LinearLoad, DistributedLoad, Couple, Bracket)
}
