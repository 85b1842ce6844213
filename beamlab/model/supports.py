"""The kinds of support, and the movements that each one prevents."""

from dataclasses import dataclass
from typing import NamedTuple

from beamlab.arguments import explains_arguments
from beamlab.maths.numbers import ONE, ZERO, Num, cos_sin
from beamlab.model.items import Item
from beamlab.model.units import ANGLE, INTENSITY, LENGTH, MOMENT
from beamlab.model.values import Value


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


def _rotational_spring(stiffness: Num | None) -> tuple[Restraint, ...]:
    return (_ROTATION._replace(stiffness=stiffness),) if stiffness else ()


@dataclass(frozen=True, repr=False)
class Support(Item):
    """Something that holds the beam at one position."""

    at: Value

    def restraints(self) -> tuple[Restraint, ...]:
        """The reactions that it can give. Its values must be exact numbers."""
        raise NotImplementedError


@explains_arguments
@dataclass(frozen=True, repr=False)
class Pin(Support):
    """Holds the beam in place but lets it turn. `settlement` is downward."""

    TYPE = "pin"
    KEYS = {"at": LENGTH, "settlement": LENGTH, "rotational_stiffness": MOMENT}
    settlement: Value = 0
    rotational_stiffness: Value = None

    def restraints(self) -> tuple[Restraint, ...]:
        return (_VERTICAL, _HORIZONTAL, *_rotational_spring(self.rotational_stiffness))


@explains_arguments
@dataclass(frozen=True, repr=False)
class Roller(Support):
    """Pushes along one line, at `angle` anticlockwise from the right: 90 a floor, 0 a wall."""

    TYPE = "roller"
    KEYS = {"at": LENGTH, "settlement": LENGTH, "angle": ANGLE}
    settlement: Value = 0
    angle: Value = 90

    def restraints(self) -> tuple[Restraint, ...]:
        right, up = cos_sin(self.angle)
        if not right or not up:
            return (_VERTICAL if up else _HORIZONTAL,)
        return (Restraint("inclined", right, up),)


@explains_arguments
@dataclass(frozen=True, repr=False)
class Fixed(Support):
    """Built in: the beam can neither move nor turn there."""

    TYPE = "fixed"
    KEYS = {"at": LENGTH, "settlement": LENGTH}
    settlement: Value = 0

    def restraints(self) -> tuple[Restraint, ...]:
        return (_VERTICAL, _HORIZONTAL, _ROTATION)


@explains_arguments
@dataclass(frozen=True, repr=False)
class Guided(Support):
    """Slides vertically, but holds rotation and horizontal movement."""

    TYPE = "guided"
    KEYS = {"at": LENGTH}

    def restraints(self) -> tuple[Restraint, ...]:
        return (_HORIZONTAL, _ROTATION)


@explains_arguments
@dataclass(frozen=True, repr=False)
class Spring(Support):
    """A vertical spring: `stiffness` is force per length, `rotational_stiffness` per radian."""

    TYPE = "spring"
    KEYS = {"at": LENGTH, "stiffness": INTENSITY, "rotational_stiffness": MOMENT}
    stiffness: Value
    rotational_stiffness: Value = None

    def restraints(self) -> tuple[Restraint, ...]:
        vertical = (_VERTICAL._replace(stiffness=self.stiffness),) if self.stiffness else ()
        return (*vertical, *_rotational_spring(self.rotational_stiffness))


SUPPORT_TYPES: dict[str, type[Support]] = {
    kind.TYPE: kind for kind in (Pin, Roller, Fixed, Guided, Spring)
}
