"""A frame in exact numbers, checked and ready for the solver."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from beamlab.maths.expression import quantity
from beamlab.maths.numbers import ZERO, Num, cos_sin, probe
from beamlab.model.conventions import Convention
from beamlab.model.loads import Axis, Couple, Load, PointLoad
from beamlab.model.resolved import Resolved, Stiffness, amount
from beamlab.model.supports import Support
from beamlab.model.units import Dimension, Units
from beamlab.model.values import Reader
from beamlab.topics.frames.model.naming import Names, joined

# A denominator this long belongs to a rounded root or sine, or to a float that held one.
LONG = 10**11


def _is_square(angle: Num) -> bool:
    return float(angle) % 90 == 0


class Joint(NamedTuple):
    """A point of the frame, with y upward."""

    letter: str
    x: Num
    y: Num


class Wrench(NamedTuple):
    """A force to the right and upward, and a clockwise couple."""

    right: Num = ZERO
    up: Num = ZERO
    clockwise: Num = ZERO


@dataclass(frozen=True)
class Bar:
    """A member in exact numbers. It is read as a beam, walked from its start to its end."""

    start: Joint
    end: Joint
    run: Num
    rise: Num
    length: Num
    axis: Axis
    EI: Num  # 1 where it is not given
    has_EI: bool
    EA: Num | None  # None is rigid
    # Whether its start and its end are free to turn, through a hinge or a pin of its own.
    pinned: tuple[bool, bool]

    @property
    def name(self) -> str:
        """As it is typed: "B-C"."""
        return f"{self.start.letter}-{self.end.letter}"

    @property
    def label(self) -> str:
        """As it is printed: "BC"."""
        return joined(self.start.letter, self.end.letter)

    @property
    def square(self) -> Num:
        """Its length squared, which is exact even where its length is not."""
        if not self.run or not self.rise:
            return self.length * self.length
        return self.run * self.run + self.rise * self.rise

    @property
    def ends(self) -> tuple[Joint, Joint]:
        """Its start and its end."""
        return self.start, self.end

    def point_at(self, x: Num) -> tuple[Num, Num]:
        """The coordinates of the place this far from its start."""
        share = x / self.length
        return self.start.x + self.run * share, self.start.y + self.rise * share

    def in_true_directions(self, across: Num, along: Num) -> tuple[Num, Num]:
        """A force towards the walker's right and along the walk, as one to the right and up."""
        cos, sin = self.axis
        if not sin:
            return along * cos, -across * cos
        return along * cos + across * sin, along * sin - across * cos


class Placed(NamedTuple):
    """A load in exact numbers, at the joint `letter` or else on the bar with the index `member`.

    On a bar, its positions are from the bar's start, whichever way round the user named it.
    """

    load: Load
    letter: str = ""
    member: int | None = None

    @property
    def wrench(self) -> Wrench:
        """A point load or a couple in true directions."""
        if isinstance(self.load, Couple):
            return Wrench(clockwise=self.load.value)
        assert isinstance(self.load, PointLoad)
        right, down = cos_sin(self.load.angle)
        return Wrench(self.load.value * right, -self.load.value * down)


@dataclass(frozen=True)
class ResolvedFrame:
    """A frame whose every value is a `Num` in its own units. Items keep the user's order.

    A support's `at` is a letter. `dataclasses.replace` gives the same frame with other supports,
    bars or loads.
    """

    points: Mapping[str, Joint]
    bars: tuple[Bar, ...]
    supports: tuple[Support, ...]
    hinges: tuple[str, ...]
    loads: tuple[Placed, ...]
    convention: Convention
    reader: Reader

    @property
    def units(self) -> Units:
        """The force and length in which the numbers are."""
        return self.reader.units

    def unit(self, dimension: Dimension) -> str:
        """The unit to print. A frame in letters has none."""
        return self.beams[0].unit(dimension)

    def written(self, value: Num) -> str:
        """A number as plain text, with the convention's decimal sign."""
        return self.reader.written(value)

    def in_brief(self, value: Num, dimension: Dimension | None = None) -> str:
        """A result to four figures, as a picture has room for, and with any dimension its unit."""
        figures = self.convention.digits(quantity(value))
        return f"{figures} {self.unit(dimension)}".strip() if dimension else figures

    def amount(self, value: Num, dimension: Dimension) -> str:
        """A value with its unit, as plain text."""
        return amount(value, dimension, self.reader)

    @cached_property
    def names(self) -> Names:
        """Its points and members by name."""
        return Names(self.points, [(bar.start.letter, bar.end.letter) for bar in self.bars])

    @cached_property
    def meeting(self) -> Mapping[str, list[tuple[int, int]]]:
        """For each letter, the index of each bar there, with 0 for its start or 1 for its end."""
        found: dict[str, list[tuple[int, int]]] = {letter: [] for letter in self.points}
        for index, bar in enumerate(self.bars):
            for side, joint in enumerate(bar.ends):
                found[joint.letter].append((index, side))
        return found

    def is_hinge(self, letter: str) -> bool:
        """Whether every member at a point is free to turn there."""
        return all(self.bars[index].pinned[side] for index, side in self.meeting[letter])

    @cached_property
    def member_loads(self) -> list[list[int]]:
        """For each bar, the indices of the loads on it."""
        found: list[list[int]] = [[] for _ in self.bars]
        for index, placed in enumerate(self.loads):
            if placed.member is not None:
                found[placed.member].append(index)
        return found

    def is_link(self, index: int) -> bool:
        """Whether a bar is pinned at both ends and has no load between them."""
        return all(self.bars[index].pinned) and not self.member_loads[index]

    @cached_property
    def is_truss(self) -> bool:
        """Whether every bar is a link, and so has only an axial force."""
        return all(map(self.is_link, range(len(self.bars))))

    @cached_property
    def has_rigidity(self) -> bool:
        """Whether movements are lengths. Otherwise they are multiples of 1/EI."""
        if self.is_truss or any(bar.EA for bar in self.bars):
            return True
        return all(bar.has_EI or self.is_link(index) for index, bar in enumerate(self.bars))

    @cached_property
    def beams(self) -> tuple[Resolved, ...]:
        """Each bar as a beam with its loads and no supports, whose `axis` may point any way."""
        return tuple(map(self._beam, self.bars, self.member_loads))

    def _beam(self, bar: Bar, loads: list[int]) -> Resolved:
        rigidity: tuple[Stiffness, ...] = ()
        if self.has_rigidity:
            rigidity = (Stiffness(ZERO, bar.length, bar.EI),)
        return Resolved(
            length=bar.length,
            supports=(),
            loads=tuple(self.loads[index].load for index in loads),
            hinges=(),
            rigidity=rigidity,
            axis=bar.axis,
            incline=None,
            convention=self.convention,
            reader=self.reader,
            points={},
            section=None,
            material=None,
        )

    @cached_property
    def size(self) -> float:
        """Its width or its height, whichever is greater."""
        xs = [float(joint.x) for joint in self.points.values()]
        ys = [float(joint.y) for joint in self.points.values()]
        return max(max(xs) - min(xs), max(ys) - min(ys))

    @cached_property
    def has_long_coordinates(self) -> bool:
        """Whether a coordinate has so many digits that it must have been rounded."""
        places = (value for joint in self.points.values() for value in joint[1:])
        return any(probe(value).denominator > LONG for value in places)

    @cached_property
    def is_rounded(self) -> bool:
        """Whether a length, a sine or a coordinate is not an exact fraction."""
        angles = [getattr(item, "angle", 90) for item in self.supports]
        angles += [getattr(placed.load, "angle", 90) for placed in self.loads]
        values = [bar.length for bar in self.bars if bar.run and bar.rise]
        values += [share for angle in angles if not _is_square(angle) for share in cos_sin(angle)]
        return self.has_long_coordinates or any(probe(v).denominator > LONG for v in values)
