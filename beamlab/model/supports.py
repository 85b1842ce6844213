"""The kinds of support, and the movements that each one prevents."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from beamlab.arguments import explains_arguments
from beamlab.maths.numbers import ONE, ZERO, Num, cos_sin
from beamlab.model.items import Item
from beamlab.model.units import ANGLE, INTENSITY, LENGTH, MOMENT
from beamlab.model.values import Given, Value


class Restraint(NamedTuple):
    """One unknown reaction: a force in the direction (right, up), or a clockwise couple."""

    kind: str  # "vertical", "horizontal", "inclined" or "moment"
    right: Num
    up: Num
    clockwise: Num = ZERO
    stiffness: Num | None = None  # None is rigid


_VERTICAL = Restraint("vertical", ZERO, ONE)
_HORIZONTAL = Restraint("horizontal", ONE, ZERO)
_ROTATION = Restraint("moment", ZERO, ZERO, ONE)


def _spring(restraint: Restraint, stiffness: Num | None) -> tuple[Restraint, ...]:
    if not stiffness:
        return ()
    return (restraint._replace(stiffness=stiffness),)


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Support(Item):
    """Something that holds the beam at one position."""

    at: Value

    def restraints(self) -> tuple[Restraint, ...]:
        """The reactions that it can give. Its values must be exact numbers."""
        raise NotImplementedError


@explains_arguments
@dataclass(frozen=True, init=False, repr=False, eq=False)
class Pin(Support):
    """Holds the beam in place but lets it turn.

    Args:
        at: Its distance from the left end, in the beam's length unit (m).
        settlement: How far it sinks, in the beam's length unit (m). Default 0.
        rotational_stiffness: Moment per radian (kN·m), if it resists turning. Default none.
        name: A name for the picture and for error messages. Default none.

    Example:
        >>> beam = bl.Beam(6, [bl.Pin(0), bl.Roller(6)], [bl.UDL(4)])
        >>> bl.solve(beam).reactions["A"].vertical
        12.0
    """

    TYPE = "pin"
    KEYS = {"at": LENGTH, "settlement": LENGTH, "rotational_stiffness": MOMENT}
    settlement: Value = 0
    rotational_stiffness: Value = None

    def __init__(
        self,
        at: Given,
        settlement: Given = 0,
        rotational_stiffness: Given | None = None,
        *,
        name: str | None = None,
    ) -> None:
        self._keep(name, at=at, settlement=settlement, rotational_stiffness=rotational_stiffness)

    def restraints(self) -> tuple[Restraint, ...]:
        return (_VERTICAL, _HORIZONTAL, *_spring(_ROTATION, self.rotational_stiffness))


@explains_arguments
@dataclass(frozen=True, init=False, repr=False, eq=False)
class Roller(Support):
    """Pushes along one line, and lets the beam turn and roll.

    Args:
        at: Its distance from the left end, in the beam's length unit (m).
        settlement: How far it sinks, in the beam's length unit (m). Default 0.
        angle: The line of its reaction, in degrees anticlockwise from the right. Default 90, a
            floor; 0 is a smooth wall.
        name: A name for the picture and for error messages. Default none.

    Example:
        >>> beam = bl.Beam(6, [bl.Pin(0), bl.Roller(4)], [bl.PointLoad(10, at=6)])
        >>> bl.solve(beam).reactions["B"].vertical
        15.0
    """

    TYPE = "roller"
    KEYS = {"at": LENGTH, "settlement": LENGTH, "angle": ANGLE}
    settlement: Value = 0
    angle: Value = 90

    def __init__(
        self, at: Given, settlement: Given = 0, angle: Given = 90, *, name: str | None = None
    ) -> None:
        self._keep(name, at=at, settlement=settlement, angle=angle)

    def restraints(self) -> tuple[Restraint, ...]:
        right, up = cos_sin(self.angle)
        if not right:
            return (_VERTICAL,)
        if not up:
            return (_HORIZONTAL,)
        return (Restraint("inclined", right, up),)


@explains_arguments
@dataclass(frozen=True, init=False, repr=False, eq=False)
class Fixed(Support):
    """Built in: the beam can neither move nor turn there.

    Args:
        at: Its distance from the left end, in the beam's length unit (m).
        settlement: How far it sinks, in the beam's length unit (m). Default 0.
        name: A name for the picture and for error messages. Default none.

    Example:
        >>> bl.solve(bl.Beam(2, [bl.Fixed(0)], [bl.UDL(3)])).moment(0)
        -6.0
    """

    TYPE = "fixed"
    KEYS = {"at": LENGTH, "settlement": LENGTH}
    settlement: Value = 0

    def __init__(self, at: Given, settlement: Given = 0, *, name: str | None = None) -> None:
        self._keep(name, at=at, settlement=settlement)

    def restraints(self) -> tuple[Restraint, ...]:
        return (_VERTICAL, _HORIZONTAL, _ROTATION)


@explains_arguments
@dataclass(frozen=True, init=False, repr=False, eq=False)
class Guided(Support):
    """Slides vertically, but holds rotation and horizontal movement.

    Args:
        at: Its distance from the left end, in the beam's length unit (m).
        name: A name for the picture and for error messages. Default none.

    Example:
        >>> bl.solve(bl.Beam(2, [bl.Guided(0), bl.Roller(2)], [bl.UDL(3)])).moment(0)
        6.0
    """

    TYPE = "guided"
    KEYS = {"at": LENGTH}

    def __init__(self, at: Given, *, name: str | None = None) -> None:
        self._keep(name, at=at)

    def restraints(self) -> tuple[Restraint, ...]:
        return (_HORIZONTAL, _ROTATION)


@explains_arguments
@dataclass(frozen=True, init=False, repr=False, eq=False)
class Spring(Support):
    """A vertical spring.

    Args:
        at: Its distance from the left end, in the beam's length unit (m).
        stiffness: Force per length that it is pressed, in the beam's units (kN/m).
        rotational_stiffness: Moment per radian (kN·m), if it resists turning. Default none.
        name: A name for the picture and for error messages. Default none.

    Example:
        >>> beam = bl.Beam(6, [bl.Pin(0), bl.Spring(6, 400)], [bl.UDL(4)], EI=9000)
        >>> bl.solve(beam).deflection(6)
        0.03
    """

    TYPE = "spring"
    KEYS = {"at": LENGTH, "stiffness": INTENSITY, "rotational_stiffness": MOMENT}
    stiffness: Value
    rotational_stiffness: Value = None

    def __init__(
        self,
        at: Given,
        stiffness: Given,
        rotational_stiffness: Given | None = None,
        *,
        name: str | None = None,
    ) -> None:
        self._keep(name, at=at, stiffness=stiffness, rotational_stiffness=rotational_stiffness)

    def restraints(self) -> tuple[Restraint, ...]:
        return (*_spring(_VERTICAL, self.stiffness), *_spring(_ROTATION, self.rotational_stiffness))


SUPPORT_TYPES: dict[str, type[Support]] = {
    kind.TYPE: kind for kind in (Pin, Roller, Fixed, Guided, Spring)
}
