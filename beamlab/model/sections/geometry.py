"""The exact geometry of a cross-section: parts added up, and holes taken away.

A height is measured up from the base. `y` is measured down from the centroid, so that a sagging
moment gives tension where y is positive.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from beamlab.errors import BeamError
from beamlab.maths.numbers import ONE, ZERO, Num, sqrt
from beamlab.model.units import LENGTH, Dimension
from beamlab.model.values import Reader, Value
from beamlab.model.values import is_lettered as is_lettered

AREA = Dimension(0, 2, "an area")
FIRST_MOMENT = Dimension(0, 3, "a section modulus")
SECOND_MOMENT = Dimension(0, 4, "a second moment of area")
NO_AREA = 'The section has no area, which the stress from an axial force needs. Add "area" to it.'
NO_DEPTH = (
    'The section is known only by its modulus Z, so its I and its depth are not known. Add "I" or '
    '"y_top" to it.'
)
_SIDES = ("above", "below")


class Constituent(NamedTuple):
    """One material of a section. `ratio` is its E over that of the least stiff one."""

    number: int  # its place in `Shape.materials`
    name: str
    modulus: Num | None
    ratio: Num


ONE_MATERIAL = Constituent(0, "", None, ONE)


class Fibre(NamedTuple):
    """The "top" or "bottom" `face` of one material."""

    face: str
    y: Num
    material: Constituent


class Part(NamedTuple):
    """A "rectangle", "circle" or "triangle". `sign` is -1 for a hole."""

    name: str
    width: Num
    depth: Num
    bottom: Num
    left: Num
    sign: int = 1
    form: str = "rectangle"
    pi: Num = None
    material: Constituent = ONE_MATERIAL

    @property
    def right(self) -> Num:
        """Where its right side is."""
        return self.left + self.width

    @property
    def transformed(self) -> "Part":
        """It widened by its modular ratio, so that in the least stiff material it bends alike."""
        return self._replace(width=self.width * self.material.ratio)

    def is_level_with(self, other: "Part") -> bool:
        """Whether some layer passes through both."""
        return bool(self.bottom < other.top and other.bottom < self.top)

    def overlaps(self, other: "Part") -> bool:
        """Whether the two share some area."""
        return self.is_level_with(other) and self.left < other.right and other.left < self.right

    @property
    def top(self) -> Num:
        """The height of its top."""
        return self.bottom + self.depth

    @property
    def area(self) -> Num:
        """Its area, negative for a hole."""
        box = self.sign * self.width * self.depth
        if self.form == "circle":
            return box * self.pi / 4
        if self.form == "triangle":
            return box / 2
        return box

    @property
    def centroid(self) -> Num:
        """The height of its own centroid."""
        return self.bottom + self.depth / (3 if self.form == "triangle" else 2)

    @property
    def inertia(self) -> Num:
        """Its second moment of area about its own centroid."""
        return (
            self.area * self.depth**2 / {"rectangle": 12, "circle": 16, "triangle": 18}[self.form]
        )

    def width_at(self, height: Num, side: str) -> Num:
        """Its width just "above" or "below" a height."""
        edge = self.top if side == "above" else self.bottom
        if not self.bottom <= height <= self.top or height == edge:
            return ZERO
        if self.form == "circle":
            return self.sign * 2 * sqrt((self.top - height) * (height - self.bottom))
        if self.form == "triangle":
            return self.sign * self.width * (self.top - height) / self.depth
        return self.sign * self.width

    def above(self, height: Num) -> "Part":
        """What is left of a rectangle or triangle above a height that is below its top."""
        if height <= self.bottom:
            return self
        width = abs(self.width_at(height, "above"))
        return self._replace(width=width, depth=self.top - height, bottom=height)

    def below(self, height: Num) -> "Part":
        """What is left of a rectangle below a height that is above its bottom."""
        return self._replace(depth=min(self.top, height) - self.bottom)


class Band(NamedTuple):
    """A layer of a shape made of rectangles, with the left and right of each solid run in it."""

    bottom: Num
    top: Num
    runs: tuple[tuple[Num, Num], ...]


class Level(NamedTuple):
    """A layer of fibres, just to one `side` of y, with the width and first moment there.

    The first moment is that of the transformed section. Where materials lie side by side they share
    the shear as their stiffnesses do, so `width` is that of the layer if it were all `material`.
    """

    y: Num
    side: str
    width: Num
    first_moment: Num
    material: Constituent = ONE_MATERIAL

    @property
    def ratio(self) -> Num:
        """Aȳ/b, to which the shear stress is proportional."""
        return self.first_moment / self.width if self.first_moment else ZERO


@dataclass(frozen=True, eq=False)
class Shape:
    """A section in exact numbers, in its `reader`'s units. One from a table has no `parts`.

    With several materials, its centroid, I and Z are those of the transformed section.
    """

    kind: str
    values: Mapping[str, Value]
    reader: Reader
    parts: tuple[Part, ...] = ()
    bands: tuple[Band, ...] = ()
    materials: tuple[Constituent, ...] = (ONE_MATERIAL,)

    @property
    def is_composite(self) -> bool:
        """Whether it has more than one material."""
        return len(self.materials) > 1

    @property
    def reference(self) -> Constituent:
        """The least stiff material, into which the others are transformed."""
        return min(self.materials, key=lambda material: material.ratio)

    @cached_property
    def transformed_parts(self) -> tuple[Part, ...]:
        """The parts, each widened by its modular ratio."""
        if not self.is_composite:
            return self.parts
        return tuple(part.transformed for part in self.parts)

    @cached_property
    def transformed_area(self) -> Num:
        """The area that carries an axial force, as if all of the least stiff material."""
        if not self.is_composite:
            return self.area
        return sum(part.area for part in self.transformed_parts)

    @cached_property
    def in_letters(self) -> bool:
        """Whether every dimension is a formula in the beam's symbols."""
        sizes = [size for part in self.parts for size in (part.width, part.depth)]
        return self.reader.lifts and all(map(is_lettered, sizes or self.values.values()))

    def unit(self, dimension: Dimension = LENGTH) -> str:
        """The unit to print. A section in letters has none."""
        return "" if self.in_letters else self.reader.units.label(dimension)

    def amount(self, value: Num, dimension: Dimension = LENGTH) -> str:
        """A value with its unit, as plain text."""
        return f"{self.reader.written(value)} {self.unit(dimension)}".strip()

    @property
    def in_beam_units(self) -> bool:
        """Whether its letters, and those of E, stand for values in the beam's own units."""
        return bool(self.reader.scales)

    @property
    def has_depth(self) -> bool:
        """Whether its depth and I are known, as they are not for a section that has only Z."""
        return bool(self.parts) or "I" in self.values or "y_top" in self.values

    @property
    def has_area(self) -> bool:
        """Whether the area is known, as it may not be for a section from a table."""
        return bool(self.parts) or "area" in self.values

    @cached_property
    def area(self) -> Num:
        """The area."""
        if not self.has_area:
            raise BeamError(NO_AREA)
        if not self.parts:
            return self.values["area"]
        return sum(part.area for part in self.parts)

    @property
    def _y_top(self) -> Num:
        """For a section from a table, the distance to the top fibre."""
        if not self.has_depth:
            raise BeamError(NO_DEPTH)
        if "y_top" in self.values:
            return self.values["y_top"]
        return self.values["I"] / self.values["Z"]

    @cached_property
    def centroid(self) -> Num:
        """The height of the centroid, which is also the distance to the bottom fibre."""
        if not self.parts:
            return self.values.get("y_bottom", self._y_top)
        moment = sum(part.area * part.centroid for part in self.transformed_parts)
        return moment / self.transformed_area

    @cached_property
    def depth(self) -> Num:
        """The overall depth."""
        if not self.parts:
            return self._y_top + self.centroid
        return self.bands[-1].top if self.bands else self.parts[0].top

    @cached_property
    def fibres(self) -> dict[str, Num]:
        """The y of the "top" fibre, which is negative, and of the "bottom" one.

        With no depth they are -1 and 1, which only say on which side each lies.
        """
        if not self.has_depth:
            return {"top": -ONE, "bottom": ONE}
        return {"top": self.centroid - self.depth, "bottom": self.centroid}

    @cached_property
    def inertia(self) -> Num:
        """The second moment of area about the neutral axis."""
        if "I" in self.values:
            return self.values["I"]
        if not self.parts:
            return self.values["Z"] * max(self._y_top, self.centroid)
        parts = self.transformed_parts
        return sum(p.inertia + p.area * (p.centroid - self.centroid) ** 2 for p in parts)

    @cached_property
    def outer_fibres(self) -> list[Fibre]:
        """The top and the bottom of each material, where its bending stress is greatest."""
        if not self.is_composite:
            return [Fibre(face, y, self.materials[0]) for face, y in self.fibres.items()]
        found = []
        for material in self.materials:
            bands = [band for band in self.bands if self.width_at(band.bottom, "above", material)]
            if bands:
                found.append(Fibre("top", self.centroid - bands[-1].top, material))
                found.append(Fibre("bottom", self.centroid - bands[0].bottom, material))
        return found

    @cached_property
    def is_symmetrical(self) -> bool:
        """Whether each material reaches as far above the neutral axis as below it."""
        tops, bottoms = self.outer_fibres[::2], self.outer_fibres[1::2]
        return all(top.y == -bottom.y for top, bottom in zip(tops, bottoms, strict=True))

    def modulus(self, fibre: str) -> Num:
        """The section modulus for the "top" or "bottom" fibre."""
        return 1 / abs(self.stress_per_moment(self.fibres[fibre]))

    def stress_per_moment(self, y: Num) -> Num:
        """y/I: the stress that a sagging moment of one unit causes at y."""
        if not self.has_depth:
            return y / self.values["Z"]
        return y / self.inertia

    def width_at(self, height: Num, side: str, material: Constituent | None = None) -> Num:
        """The solid width just "above" or "below" a height, or that of one material."""
        parts = (part for part in self.parts if material in (None, part.material))
        return sum((part.width_at(height, side) for part in parts), ZERO)

    def materials_at(self, y: Num, side: str = "") -> list[Constituent]:
        """The materials just to one side of y, or to either, with the stiffest first."""
        if not self.is_composite:
            return list(self.materials)
        height, sides = self.centroid - y, [side] if side else _SIDES
        found = (m for m in self.materials if any(self.width_at(height, way, m) for way in sides))
        return sorted(found, key=lambda material: -material.ratio)

    def level(self, y: Num, side: str = "", material: Constituent | None = None) -> Level:
        """The layer just "above" or "below" y. With no side, the narrower one that is solid.

        With no material, it is taken in the stiffest that is there.
        """
        if not self.parts:
            raise BeamError(
                "A section from a table has no widths, so its shear stress is not known. "
                "Give its shape, such as Section.i_beam(...)."
            )
        layers = {way: self._layer(y, way, material) for way in _SIDES}
        side = side or min(layers, key=lambda way: (not layers[way][0], layers[way][0]))
        if self.parts[0].form == "circle":
            moment = sum(part.width_at(self.centroid - y, side) ** 3 for part in self.parts) / 12
        else:
            pieces = self.beyond(y)
            moment = abs(sum((p.area * (p.centroid - self.centroid) for p in pieces), ZERO))
        width, material = layers[side]
        return Level(y, side, width, moment, material)

    def _layer(self, y: Num, side: str, material: Constituent | None) -> tuple[Num, Constituent]:
        """A layer's width in terms of one material, which is zero if that is not in it."""
        there = self.materials_at(y, side)
        material = material or next(iter(there), self.reference)
        if material not in there:
            return ZERO, material
        widths = (part.width_at(self.centroid - y, side) for part in self.transformed_parts)
        return sum(widths) / material.ratio, material

    def beyond(self, y: Num) -> list[Part]:
        """The transformed pieces from y to the nearer outer fibre; of a triangle, those above y."""
        height, parts = self.centroid - y, self.transformed_parts
        if y > 0 and self.bands:
            return [part.below(height) for part in parts if part.bottom < height]
        return [part.above(height) for part in parts if part.top > height]

    @cached_property
    def key_levels(self) -> list[Level]:
        """From the top down, where the shear stress could peak: both sides of each jump too."""
        found = [level for material in self.materials for level in self._key_levels(material)]
        return sorted(found, key=lambda level: level.y)

    def _key_levels(self, material: Constituent) -> list[Level]:
        found = []
        for band in reversed(self.bands[1:]):
            pair = [self.level(self.centroid - band.bottom, side, material) for side in _SIDES]
            if pair[0].width != pair[1].width:
                found += pair
        if self.kind == "triangle":
            found.append(self.level(self.centroid - self.depth / 2))
        if all(level.y for level in found):
            found.append(self.level(self.centroid * 0, "", material))
        return [level for level in found if level.width]

    @cached_property
    def shear_peak(self) -> Level:
        """The layer with the greatest shear stress; the highest of equals."""
        return max(self.key_levels, key=lambda level: level.ratio)

    @cached_property
    def warning(self) -> str | None:
        """Why simple bending may not hold, for a shape with no vertical axis of symmetry."""
        if not self.bands:
            return None
        twice_middle = self.bands[0].runs[0][0] + self.bands[0].runs[-1][1]
        is_mirrored = all(
            run[0] + mirrored[1] == twice_middle
            for band in self.bands
            for run, mirrored in zip(band.runs, reversed(band.runs), strict=True)
        )
        # Each part's first moment about the upright line down the middle.
        leaning = [p.transformed.area * (p.left + p.right - twice_middle) for p in self.parts]
        arms = (part.centroid - self.centroid for part in self.parts)
        twist = sum(moment * arm for moment, arm in zip(leaning, arms, strict=True))
        if is_mirrored and not twist and not sum(leaning):
            return None
        if twist:
            return (
                "This section has no vertical axis of symmetry, so simple bending does not hold: "
                "left free, it bends sideways and twists. These stresses are right only if the "
                "beam is held sideways and against twisting along its length."
            )
        return (
            "This section has no vertical axis of symmetry, so simple bending holds only if the "
            "loads pass through its shear centre, or it is held against twisting."
        )
