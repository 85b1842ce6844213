"""The kinds of load, and the actions that each one puts on the beam."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from beamlab.arguments import explains_arguments
from beamlab.errors import choose
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ONE, ZERO, Num, cos_sin
from beamlab.maths.polynomial import Poly
from beamlab.model.items import Item
from beamlab.model.units import ANGLE, FORCE, INTENSITY, LENGTH, MOMENT
from beamlab.model.values import Given, Value


class Axis(NamedTuple):
    """The direction of the beam: cosine and sine of its angle, rising to the right."""

    cos: Num = ONE
    sin: Num = ZERO

    def resolve(self, right: Num, down: Num) -> tuple[Num, Num]:
        """A force in true directions as (across the beam, downward; along it, to the right)."""
        if not self.sin and self.cos > 0:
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


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Load(Item):
    """Something that pushes or turns the beam."""

    on: str | None = field(default=None, kw_only=True)

    def actions(self, axis: Axis) -> list[Action]:
        """What it does to the beam. Its values must be exact numbers."""
        raise NotImplementedError


@explains_arguments
@dataclass(frozen=True, init=False, repr=False, eq=False)
class PointLoad(Load):
    """A force at one place.

    Args:
        value: Its size, in the beam's force unit (kN).
        at: Its distance from the left end, in the beam's length unit (m). In a `Frame`, a point's
            letter, or a distance along the member that it is `on`.
        angle: Its direction in degrees: 90 (the default) is straight down, 0 right and 180 left.
        name: A name for the picture and for error messages. Default none.
        on: In a `Frame`, the member that carries it, such as "B-C". Distances are then measured
            from the end named first. Default none.

    Example:
        >>> bl.solve(bl.Beam.simply_supported(6, [bl.PointLoad(9, at=2)])).moment(2)
        12.0
    """

    TYPE = "point"
    KEYS = {"value": FORCE, "at": LENGTH, "angle": ANGLE}
    value: Value
    at: Value
    angle: Value = 90

    def __init__(
        self,
        value: Given,
        at: Given,
        angle: Given = 90,
        *,
        name: str | None = None,
        on: str | None = None,
    ) -> None:
        self._keep(name, value=value, at=at, angle=angle, on=on)

    def actions(self, axis: Axis) -> list[Action]:
        across, along = axis.resolve(*cos_sin(self.angle))
        return [PointAction(self.at, self.value * across, along and self.value * along, ZERO)]


@explains_arguments
@dataclass(frozen=True, init=False, repr=False, eq=False)
class Couple(Load):
    """A turning moment at one place.

    Args:
        value: Its size in the beam's units (kN·m), clockwise when positive.
        at: Its distance from the left end, in the beam's length unit (m). In a `Frame`, a point's
            letter, or a distance along the member that it is `on`.
        name: A name for the picture and for error messages. Default none.
        on: In a `Frame`, the member that carries it, such as "B-C". Distances are then measured
            from the end named first. Default none.

    Example:
        >>> bl.solve(bl.Beam.simply_supported(5, [bl.Couple(15, at=2)])).shear(1)
        -3.0
    """

    TYPE = "couple"
    KEYS = {"value": MOMENT, "at": LENGTH}
    value: Value
    at: Value

    def __init__(
        self, value: Given, at: Given, *, name: str | None = None, on: str | None = None
    ) -> None:
        self._keep(name, value=value, at=at, on=on)

    def actions(self, axis: Axis) -> list[Action]:
        return [PointAction(self.at, ZERO, ZERO, self.value)]


@explains_arguments
@dataclass(frozen=True, init=False, repr=False, eq=False)
class Bracket(Load):
    """A weight hung from an arm that is joined to the beam.

    Args:
        value: The weight, in the beam's force unit (kN).
        at: Where the arm is joined, in the beam's length unit (m) from the left end.
        arm: How far to the right of the joint the weight hangs (m); negative to the left.
        name: A name for the picture and for error messages. Default none.
        on: Always none, the default: a `Frame` does not take this load.

    Example:
        >>> bl.solve(bl.Beam.cantilever(2, [bl.Bracket(10, at=1, arm=0.5)])).moment(0)
        -15.0
    """

    TYPE = "bracket"
    KEYS = {"value": FORCE, "at": LENGTH, "arm": LENGTH}
    value: Value
    at: Value
    arm: Value

    def __init__(
        self, value: Given, at: Given, arm: Given, *, name: str | None = None, on: None = None
    ) -> None:
        self._keep(name, value=value, at=at, arm=arm, on=on)

    def actions(self, axis: Axis) -> list[Action]:
        return [PointAction(self.at, *axis.resolve(ZERO, self.value), self.value * self.arm)]


class SpreadLoad(Load):
    """A load spread from `start` to `end`, per length of the beam or per horizontal length."""

    start: Value
    end: Value
    per: str

    def _keep(self, name: str | None, **values: Value) -> None:
        values["per"] = choose(values["per"], ("length", "horizontal"), "per =")
        super()._keep(name, **values)

    def intensity(self) -> list[tuple[Num, Num, Poly]]:
        """Start, end and the polynomial in x - start, for each piece of the load."""
        raise NotImplementedError

    def projection(self, axis: Axis) -> Num:
        """What turns its given intensity into one per length of the beam."""
        return abs(axis.cos) if self.per == "horizontal" else ONE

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
@dataclass(frozen=True, init=False, repr=False, eq=False)
class UDL(SpreadLoad):
    """A uniformly distributed load.

    Args:
        value: Force per length, in the beam's units (kN/m).
        start: Where it starts, in the beam's length unit (m). Default the left end.
        end: Where it ends, also measured from the left end. Default the right end.
        angle: Its direction in degrees: 90 (the default) is straight down, 0 right and 180 left.
        per: On a sloping beam, whether it is per "length" of beam (the default) or per
            "horizontal" length.
        name: A name for the picture and for error messages. Default none.
        on: In a `Frame`, the member that carries it, such as "B-C". Distances are then measured
            from the end named first. Default none.

    Example:
        >>> bl.solve(bl.Beam.simply_supported(6, [bl.UDL(4, start=3)])).shear(0)
        3.0
    """

    TYPE = "udl"
    KEYS = {"value": INTENSITY, "start": LENGTH, "end": LENGTH, "angle": ANGLE}
    value: Value
    start: Value = None
    end: Value = None
    angle: Value = 90
    per: str = "length"

    def __init__(
        self,
        value: Given,
        start: Given | None = None,
        end: Given | None = None,
        angle: Given = 90,
        per: str = "length",
        *,
        name: str | None = None,
        on: str | None = None,
    ) -> None:
        self._keep(name, value=value, start=start, end=end, angle=angle, per=per, on=on)

    def intensity(self) -> list[tuple[Num, Num, Poly]]:
        return [(self.start, self.end, poly.trimmed([self.value]))]


@explains_arguments
@dataclass(frozen=True, init=False, repr=False, eq=False)
class LinearLoad(SpreadLoad):
    """A load that varies in a straight line: a triangle or a trapezoid.

    Args:
        start_value: Force per length at its start, in the beam's units (kN/m).
        end_value: Force per length at its end (kN/m).
        start: Where it starts, in the beam's length unit (m). Default the left end.
        end: Where it ends, also measured from the left end. Default the right end.
        angle: Its direction in degrees: 90 (the default) is straight down, 0 right and 180 left.
        per: On a sloping beam, whether it is per "length" of beam (the default) or per
            "horizontal" length.
        name: A name for the picture and for error messages. Default none.
        on: In a `Frame`, the member that carries it, such as "B-C". Distances are then measured
            from the end named first. Default none.

    Example:
        >>> bl.solve(bl.Beam.simply_supported(6, [bl.LinearLoad(0, 3)])).shear(0)
        3.0
    """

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

    def __init__(
        self,
        start_value: Given,
        end_value: Given,
        start: Given | None = None,
        end: Given | None = None,
        angle: Given = 90,
        per: str = "length",
        *,
        name: str | None = None,
        on: str | None = None,
    ) -> None:
        self._keep(
            name,
            start_value=start_value,
            end_value=end_value,
            start=start,
            end=end,
            angle=angle,
            per=per,
            on=on,
        )

    def intensity(self) -> list[tuple[Num, Num, Poly]]:
        gradient = (self.end_value - self.start_value) / (self.end - self.start)
        return [(self.start, self.end, poly.trimmed([self.start_value, gradient]))]


@explains_arguments
@dataclass(frozen=True, init=False, repr=False, eq=False)
class DistributedLoad(SpreadLoad):
    """A downward load whose intensity is a formula.

    Args:
        value: Force per length (kN/m), as a formula in x, the distance from the beam's left end.
        start: Where it starts, in the beam's length unit (m). Default the left end.
        end: Where it ends, also measured from the left end. Default the right end.
        per: On a sloping beam, whether it is per "length" of beam (the default) or per
            "horizontal" length.
        name: A name for the picture and for error messages. Default none.
        on: Always none, the default: a `Frame` does not take this load.

    Example:
        >>> bl.solve(bl.Beam.cantilever(2, [bl.DistributedLoad("3*x**2")])).shear(0)
        8.0
    """

    TYPE = "distributed"
    KEYS = {"value": INTENSITY, "start": LENGTH, "end": LENGTH}
    value: Value
    start: Value = None
    end: Value = None
    per: str = "length"

    def __init__(
        self,
        value: Given,
        start: Given | None = None,
        end: Given | None = None,
        per: str = "length",
        *,
        name: str | None = None,
        on: None = None,
    ) -> None:
        self._keep(name, value=value, start=start, end=end, per=per, on=on)

    def intensity(self) -> list[tuple[Num, Num, Poly]]:
        # Once the beam has read it, the value is a `curves.Curve`.
        return list(self.value.pieces)


LOAD_TYPES: dict[str, type[Load]] = {
    kind.TYPE: kind for kind in (PointLoad, UDL, LinearLoad, DistributedLoad, Couple, Bracket)
}
