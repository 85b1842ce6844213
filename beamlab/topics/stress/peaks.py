"""What the stresses of a beam and of a lone section share, as users meet them."""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Generic, Self, TypeAlias, TypeVar

from beamlab.errors import BeamError, choose, quoted
from beamlab.hooks import Shown, notebook
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.sections.geometry import Constituent, Shape
from beamlab.model.sections.material import section_units
from beamlab.model.units import STRESS
from beamlab.model.values import Result, Value
from beamlab.topics.stress.element import read_level, read_y
from beamlab.topics.stress.places import described, stress_summary
from beamlab.topics.stress.solver import Cut, Stressed, Worst

if TYPE_CHECKING:
    import pint

Unit: TypeAlias = "str | pint.Unit"
Exact = TypeVar("Exact", bound=Stressed)


def outward(shape: Shape, value: Num) -> Result:
    """An exact number as users get it: a float, or SymPy for exact results and letters."""
    if shape.reader.lifts:
        return (shape.reader.lift(ZERO) + value).expr
    return float(value)


def in_unit(stresses: Stressed, stress: Num, unit: Unit | None) -> Result:
    """A stress as users get it, in its usual unit or in another."""
    if unit is not None:
        if not stresses.unit:
            raise BeamError(
                "A stress wholly in letters has no unit to change. Put numbers in first, with "
                "beam.with_numbers(...)."
            )
        if not isinstance(unit, str) and not hasattr(unit, "dimensionality"):
            raise BeamError(f'{quoted(unit)} is not a unit. Give one such as "kgf/cm2".')
        stress = stress / section_units(stresses.units).factor(unit, STRESS)
    return outward(stresses.shape, stress)


def read_material(shape: Shape, given: Value) -> Constituent:
    """The material that a user names, or numbers from 1."""
    if not shape.is_composite:
        raise BeamError(
            f"The section is of one material, so {quoted(given)} picks none. To have several, "
            'give the parts of Section.rectangles their own "E".'
        )
    numbered = {str(material.number + 1): material for material in shape.materials}
    named = {material.name: material for material in shape.materials}
    word = str(given).strip()
    return named.get(word) or numbered.get(word) or named[choose(given, named, "The material")]


@dataclass(frozen=True, repr=False)
class PeakStress:
    """A greatest stress.

    Attributes:
        value: Its size, in `unit`.
        x: Where it is along the beam (m), or 0 in a section with no beam.
        y: How far it is below the centroid (mm).
        unit: "MPa" or "ksi"; empty for a formula wholly in letters.
    """

    value: Result
    x: Result
    y: Result
    unit: str
    _exact: tuple[Stressed, Worst] = field(compare=False)

    def to(self, unit: Unit) -> Result:
        """The value in another unit.

        Args:
            unit: Such as "kgf/cm2" or "psi".

        Example:
            >>> bl.Section.rectangle(100, 200).under(moment=10).tension.to("kPa")
            15000.0
        """
        return in_unit(self._exact[0], self._exact[1].value, unit)

    def __repr__(self) -> str:
        return described(*self._exact)


class Peaks(Shown, Generic[Exact]):
    """The greatest stresses, in all of a section or in one of its materials."""

    def __init__(self, stresses: Exact) -> None:
        self._stresses = stresses
        self._material: Constituent | None = None
        self.unit, self.warning = stresses.unit, stresses.shape.warning

    def of(self, material: str | int) -> Self:
        """The same stresses, in just one material of a section that has several.

        Args:
            material: Its name, or its number from 1 in the order of the parts.

        Example:
            >>> plated = bl.Section.rectangles([
            ...     {"width": 100, "depth": 10, "E": "200 GPa", "material": "steel"},
            ...     {"width": 100, "depth": 200, "E": "10 GPa", "material": "timber"},
            ... ])
            >>> round(plated.under(moment=10).of("timber").compression.value, 2)
            8.61
        """
        narrowed = copy(self)
        narrowed._material = read_material(self._stresses.shape, material)
        return narrowed

    def _peak(self, kind: str) -> PeakStress:
        worst = self._stresses.worst(kind, self._material)
        value, x, y = (outward(self._stresses.shape, v) for v in (worst.value, worst.x, worst.y))
        return PeakStress(value, x, y, self.unit, (self._stresses, worst))

    @property
    def tension(self) -> PeakStress:
        """The greatest tension anywhere; the leftmost of equals."""
        return self._peak("tension")

    @property
    def compression(self) -> PeakStress:
        """The greatest compression anywhere, as a size."""
        return self._peak("compression")

    @property
    def shear(self) -> PeakStress:
        """The greatest shear stress anywhere, as a size."""
        return self._peak("shear")

    def _normal(self, cut: Cut, y: Value, unit: Unit | None) -> Result:
        shape = self._stresses.shape
        place = read_y(shape, y, self._material)
        material = self._material or shape.materials_at(place)[0]
        return in_unit(self._stresses, cut.normal_stress(place, material), unit)

    def _shear(self, cut: Cut, y: Value, layer: str | None, unit: Unit | None) -> Result:
        level = read_level(self._stresses.shape, y, layer, self._material)
        return in_unit(self._stresses, cut.shear_stress(level), unit)

    def _lines(self) -> list[tuple[str, str]]:
        warnings = [("Warning", text) for text in self._stresses.warnings]
        return [*warnings, *stress_summary(self._stresses, self._material)]

    def __repr__(self) -> str:
        return "\n".join(f"{label}: {text}" for label, text in self._lines())

    def _repr_markdown_(self) -> str:
        if self._stresses.obstacle:
            return self._stresses.obstacle
        return notebook().with_results(self, self._lines())

    def _repr_svg_(self) -> str:
        return notebook().picture(self)


def stresses_of(peaks: Peaks[Exact]) -> Exact:
    """The exact stresses behind the public ones."""
    return peaks._stresses


def material_of(peaks: Peaks[Exact]) -> Constituent | None:
    """The material to which they have been narrowed, if any."""
    return peaks._material
