"""The stresses at one point of a section, on planes of every slope."""

import math
from dataclasses import dataclass
from functools import cached_property

from beamlab.errors import BeamError, choose
from beamlab.maths.numbers import ZERO, Num, sqrt
from beamlab.model.sections.geometry import ONE_MATERIAL, Constituent, Level, Shape, is_lettered
from beamlab.model.sections.reading import fibre_at
from beamlab.model.values import Value
from beamlab.topics.stress.solver import Cut


@dataclass(frozen=True)
class Element:
    """A small square at a level, with σ on its upright faces and τ on all four.

    As the subject of a figure, it is drawn beside its Mohr's circle.
    """

    cut: Cut
    level: Level

    @cached_property
    def normal(self) -> Num:
        """σ."""
        return self.cut.normal_stress(self.level.y, self.level.material)

    @cached_property
    def shear(self) -> Num:
        """τ, with the sign of the shear force."""
        return self.cut.shear_stress(self.level)

    @property
    def clockwise_shear(self) -> Num:
        """τ, positive where it acts down the right face and up the left."""
        return self.shear * self.cut.stresses.convention.shear_sign

    @cached_property
    def radius(self) -> Num:
        """That of Mohr's circle, which is the greatest shear stress on any plane."""
        if not self.shear or not self.normal:
            return abs(self.normal) / 2 + abs(self.shear)
        return sqrt(self.normal**2 / 4 + self.shear**2)

    @property
    def major(self) -> Num:
        """The greater principal stress, which is never a compression."""
        return self.normal / 2 + self.radius

    @property
    def minor(self) -> Num:
        """The lesser principal stress, which is never a tension."""
        return self.normal / 2 - self.radius

    @property
    def angle(self) -> float:
        """Degrees clockwise from the beam's axis to the major stress: above −90, and up to 90."""
        return math.degrees(math.atan2(2 * float(self.clockwise_shear), float(self.normal))) / 2


def read_y(shape: Shape, y: Value, material: Constituent | None) -> Num:
    """A y that a user asks about. In one material, "top" and "bottom" are its own."""
    if material is None:
        return fibre_at(shape, y)
    faces = {fibre.face: fibre.y for fibre in shape.outer_fibres if fibre.material == material}
    if isinstance(y, str) and y.strip().lower() in faces:
        return faces[y.strip().lower()]
    place = fibre_at(shape, y)
    if material not in shape.materials_at(place):
        raise BeamError(
            f"There is no {material.name} at y = {shape.amount(place)}. It lies between "
            f"{shape.amount(faces['top'])} and {shape.amount(faces['bottom'])}."
        )
    return place


def read_level(shape: Shape, y: Value, layer: Value, material: Constituent | None) -> Level:
    """The layer that a user asks about."""
    side = "" if layer is None else choose(layer, ("above", "below"), "layer =")
    level = shape.level(read_y(shape, y, material), side, material)
    if level.first_moment and not level.width:
        name = level.material.name
        raise BeamError(f"There is no {name} just {side} that level. Leave out layer=.")
    return level


def read_element(cut: Cut, y: Value, layer: Value, material: Constituent | None) -> Element:
    """The element that a user asks about."""
    shape = cut.stresses.shape
    place = read_y(shape, y, material)
    if not shape.parts and (not cut.shear or place in shape.fibres.values()):
        # With no shear stress there, no width is needed.
        element = Element(cut, Level(place, "", ZERO, ZERO, ONE_MATERIAL))
    else:
        element = Element(cut, read_level(shape, y, layer, material))
    if is_lettered(element.normal) or is_lettered(element.shear):
        raise BeamError("Principal stresses need numbers, not letters. Use beam.with_numbers().")
    return element
