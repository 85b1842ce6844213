"""Directions in the picture, and which of them are still free round each point."""

import math
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from beamlab.graphics.scene import Point
from beamlab.maths.numbers import Num

RIGHT, DOWN, LEFT, UP = (1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)
_COMPASS = ("e", "se", "s", "sw", "w", "nw", "n", "ne")
_DIAGONAL = math.sqrt(0.5)
# Where a letter stands best, if there is a choice.
ROUND = (
    *((x * _DIAGONAL, y * _DIAGONAL) for y in (-1, 1) for x in (-1, 1)),
    *(UP, DOWN, LEFT, RIGHT),
)


def unit(right: Num, up: Num) -> Point:
    """A true direction as a unit vector of the picture, whose y is downward."""
    x, y = float(right), -float(up)
    size = math.hypot(x, y) or 1.0
    return x / size, y / size


def step(point: Point, direction: Point, distance: float) -> Point:
    """The point so far from another."""
    return point[0] + direction[0] * distance, point[1] + direction[1] * distance


def opposite(direction: Point) -> Point:
    """The other way."""
    return -direction[0], -direction[1]


def left_of(direction: Point) -> Point:
    """The left-hand side of someone who walks this way."""
    return direction[1], -direction[0]


def dot(first: Point, second: Point) -> float:
    """How far one direction goes along another."""
    return first[0] * second[0] + first[1] * second[1]


@lru_cache(maxsize=512)
def ways_towards(direction: Point) -> str:
    """Compass points for a label that lies this way, the nearest first."""
    exact = math.atan2(direction[1], direction[0]) / (math.pi / 4)
    best = round(exact)
    turn = 1 if exact > best else -1
    first, *near, left, right = (_COMPASS[(best + turn * k) % 8] for k in (0, 1, -1, 2, -2))
    return f"{first} {' '.join(near)} | {left} {right}"


class Spokes:
    """The directions in which something already leaves each point of a picture."""

    def __init__(self) -> None:
        self._taken: dict[tuple[int, int], list[Point]] = defaultdict(list)

    def at(self, point: Point) -> list[Point]:
        """The list for one point, to read or add to."""
        return self._taken[round(point[0]), round(point[1])]

    def clearance(self, point: Point, direction: Point) -> float:
        """The degrees between a direction and the nearest one that is taken."""
        return _clearance(direction, tuple(self.at(point)))

    def freest(self, point: Point, choices: Iterable[Point], enough: float = 180) -> Point:
        """The first choice with `enough` degrees of clearance, or else the one with most."""
        return _freest(tuple(choices), tuple(self.at(point)), enough)


def _clearance(direction: Point, taken: tuple[Point, ...]) -> float:
    nearest = max((dot(direction, other) for other in taken), default=-1.0)
    return round(math.degrees(math.acos(min(max(nearest, -1.0), 1.0))), 3)


# Most joints look the same from one move of a slider to the next.
@lru_cache(maxsize=512)
def _freest(choices: tuple[Point, ...], taken: tuple[Point, ...], enough: float) -> Point:
    return max(choices, key=lambda choice: min(_clearance(choice, taken), enough))
