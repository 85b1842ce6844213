"""What forces do to a section, in exact numbers and the section's units.

Tension is positive, and y is down from the centroid.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from beamlab.errors import BeamError
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import written
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.model.conventions import Convention
from beamlab.model.sections.geometry import (
    NO_AREA,
    ONE_MATERIAL,
    Constituent,
    Fibre,
    Level,
    Shape,
    is_lettered,
)
from beamlab.model.sections.material import section_units, stress_unit, to_section_units
from beamlab.model.sections.slips import extent, in_words, lone_slip, with_unit
from beamlab.model.units import FORCE, MOMENT, STRESS, Dimension, Units
from beamlab.solver.analysis import Analysis
from beamlab.solver.piecewise import Piecewise, piece

SENSES = {"tension": 1, "compression": -1}
# Not even a wire takes more.
_MOST_PASCALS = 5 * 10**9
# An overstressed section smaller than these was likely given in cm, or in metres.
_SLIGHT_MM, _TINY_MM = 60, 3


class Worst(NamedTuple):
    """The size of a greatest stress, and where it is: just to one `side` of x, at y."""

    value: Num
    x: Num
    side: str
    y: Num
    material: Constituent


class Forces(NamedTuple):
    """What a section carries, in the beam's units."""

    moment: Num
    shear: Num
    axial: Num


class Stressed(ABC):
    """A section under forces in `units`: those all along a beam, or just one set."""

    def __init__(
        self, shape: Shape, units: Units, convention: Convention, is_formula: bool, has_axial: bool
    ) -> None:
        self.shape, self.units, self.convention = shape, units, convention
        # A formula wholly in letters holds in any consistent units, and so names none.
        self.is_formula, self.has_axial = is_formula, has_axial
        self.unit = "" if is_formula else stress_unit(units)

    @abstractmethod
    def at(self, x: Num, side: str = "right") -> "Cut":
        """The section just to one side of x."""

    @abstractmethod
    def _extremes(self, sense: int) -> Iterator[Worst]:
        """The greatest tension (1) or compression (-1) in each outer fibre, the lowest first."""

    @property
    @abstractmethod
    def most_sheared(self) -> "Cut":
        """The section with the largest shear force."""

    @property
    @abstractmethod
    def warnings(self) -> tuple[str, ...]:
        """What suggests a slip of units."""

    @property
    def obstacle(self) -> str:
        """Why the stresses cannot be found; empty if they can."""
        return NO_AREA if self.has_axial and not self.shape.has_area else ""

    def factor(self, dimension: Dimension) -> Num:
        """What brings a value from the beam's units into the section's."""
        return ONE if self.is_formula else to_section_units(self.units, dimension)

    def section_unit(self, dimension: Dimension) -> str:
        """The unit in which a force or a moment goes into a stress formula."""
        return "" if self.is_formula else section_units(self.units).label(dimension)

    def given_unit(self, dimension: Dimension) -> str:
        """The unit in which it is given. Letters have none."""
        return "" if self.shape.reader.symbols else self.units.label(dimension)

    def amount(self, stress: Num) -> str:
        """A stress with its unit, as plain text."""
        return f"{self.convention.digits(written(stress))} {self.unit}".strip()

    def worst(self, kind: str, material: Constituent | None = None) -> Worst:
        """The greatest "tension", "compression", "shear" or "max" of the first two.

        It is that of one material if one is named, and the leftmost of equals.
        """
        if kind == "max":
            return max((self.worst(each, material) for each in SENSES), key=lambda w: w.value)
        if kind == "shear":
            cut, level = self.most_sheared, shear_peak(self.shape, material)
            return Worst(abs(cut.shear_stress(level)), cut.x, cut.side, level.y, level.material)
        found = (each for each in self._bending[kind] if material in (None, each.material))
        return min(found, key=lambda worst: (-worst.value, worst.x))

    @cached_property
    def _bending(self) -> dict[str, list[Worst]]:
        return {kind: list(self._extremes(sense)) for kind, sense in SENSES.items()}

    @property
    def tension(self) -> Worst:
        """The greatest tension."""
        return self.worst("tension")

    @property
    def compression(self) -> Worst:
        """The size of the greatest compression."""
        return self.worst("compression")

    @cached_property
    def shear(self) -> Worst:
        """The size of the greatest shear stress."""
        return self.worst("shear")


def shear_peak(shape: Shape, material: Constituent | None) -> Level:
    """The layer with the greatest shear stress in one material, or in any."""
    levels = (level for level in shape.key_levels if material in (None, level.material))
    return max(levels, key=lambda level: level.ratio)


def _without_noise(curve: Piecewise, value: Num) -> Num:
    return value if curve.sign_of(value) else ZERO


class Stresses(Stressed):
    """The stresses all along one solved beam."""

    def __init__(self, analysis: Analysis) -> None:
        beam, has_axial = analysis.beam, bool(analysis.axial)
        shape = beam.section
        if shape is None:
            raise BeamError(
                "The beam has no section, so its stresses are not known. Give it one, such as "
                "beam.replace(section=Section.rectangle(100, 200))."
            )
        self.analysis, self.beam = analysis, beam
        # With axial force the units stay in, since they decide whether N/A or My/I is the larger.
        is_general = shape.in_letters and is_lettered(beam.length) and not has_axial
        is_formula = is_general or shape.in_beam_units
        super().__init__(shape, beam.units, beam.convention, is_formula, has_axial)

    def at(self, x: Num, side: str = "right") -> "Cut":
        analysis, side = self.analysis, side or "right"
        moment, shear, axial = (
            _without_noise(curve, curve.at(x, side))
            for curve in (analysis.moment, analysis.shear, analysis.axial)
        )
        rigidity = self.beam.rigidity_at(x, side) if self.beam.rigidity else None
        return Cut(self, x, side, moment, shear, axial, rigidity)

    @property
    def most_sheared(self) -> "Cut":
        peak = self.analysis.shear.peak
        return self.at(peak.x, peak.side)

    @property
    def warnings(self) -> tuple[str, ...]:
        return self.analysis.warnings

    def _along(self, fibre: Fibre) -> Piecewise:
        """The stress in one fibre, along the beam."""
        analysis, shape, ratio = self.analysis, self.shape, fibre.material.ratio
        per_moment = ratio * self.factor(MOMENT) * shape.stress_per_moment(fibre.y)
        bending = analysis.moment.scaled(per_moment)
        if not self.has_axial:
            return bending
        direct = analysis.axial.scaled(ratio * self.factor(FORCE) / shape.transformed_area)
        pairs = zip(bending.pieces, direct.pieces, strict=True)
        parts = [piece(a.start, a.end, poly.add(a.poly, b.poly)) for a, b in pairs]
        return Piecewise(parts, bending.noise)

    @cached_property
    def _outer(self) -> list[tuple[Fibre, Piecewise]]:
        return [(fibre, self._along(fibre)) for fibre in reversed(self.shape.outer_fibres)]

    def _extremes(self, sense: int) -> Iterator[Worst]:
        for fibre, curve in self._outer:
            x, value, side = curve.max if sense > 0 else curve.min
            size = abs(value) if curve.sign_of(value) == sense else ZERO
            yield Worst(size, x, side or "right", fibre.y, fibre.material)


class LoneStresses(Stressed):
    """The stresses in a section that is looked at by itself. Its one `cut` is at x = 0."""

    def __init__(
        self,
        shape: Shape,
        units: Units,
        convention: Convention,
        forces: Forces,
        of_beam: Stresses | None = None,
    ) -> None:
        is_formula = shape.in_letters and not forces.axial
        if of_beam:
            is_formula = of_beam.is_formula
        super().__init__(shape, units, convention, is_formula, bool(forces.axial))
        self.forces, self._of_beam = forces, of_beam
        self.cut = Cut(self, ZERO, "right", *forces, None)

    def at(self, x: Num, side: str = "right") -> "Cut":
        return self.cut

    @property
    def most_sheared(self) -> "Cut":
        return self.cut

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        if self._of_beam:
            return self._of_beam.warnings
        if slip := lone_slip(self.shape, is_bare=False):
            return (slip,)
        if self.shape.reader.symbols or self.obstacle:
            return ()
        kinds = {"max": MOMENT if self.forces.moment else FORCE}
        if self.forces.shear and self.shape.parts:
            kinds["shear"] = FORCE
        for kind, dimension in kinds.items():
            stress = self.worst(kind).value
            if stress * section_units(self.units).size(STRESS) > _MOST_PASCALS:
                excess = f"A stress of {self.amount(stress)} is more than any material can take."
                return (f"{excess} {self._cause(dimension)}",)
        return ()

    def _cause(self, dimension: Dimension) -> str:
        """A question about the dimensions if the section is slight, or else about its forces."""
        shape, given = self.shape, self.units.label(dimension)
        if shape.unit() == "mm" and shape.has_depth and extent(shape) < _SLIGHT_MM:
            meant = "m" if extent(shape) < _TINY_MM else "cm"
            return (
                f"Were the section's dimensions meant in {in_words(meant)}? If so, give each its "
                f"unit, as in {with_unit(shape.depth, meant)}."
            )
        small = Units("lb", "in") if self.units.is_us else Units("N", "mm")
        if small.label(dimension) == given:
            return f"Check the section's dimensions: bare ones are in {shape.unit()}."
        return f"Were the forces meant in {small.label(dimension)}? Bare ones are in {given}."

    def _extremes(self, sense: int) -> Iterator[Worst]:
        for fibre in reversed(self.shape.outer_fibres):
            size = max(ZERO, sense * self.cut.normal_stress(fibre.y, fibre.material))
            yield Worst(size, ZERO, "right", fibre.y, fibre.material)


class Cut(NamedTuple):
    """The section at one place, with the forces on it and any EI in the beam's units."""

    stresses: Stressed
    x: Num
    side: str
    moment: Num
    shear: Num
    axial: Num
    rigidity: Num | None

    def normal_stress(self, y: Num, material: Constituent = ONE_MATERIAL) -> Num:
        """N/A + My/I, times the material's modular ratio."""
        stresses, shape = self.stresses, self.stresses.shape
        stress = self.moment * stresses.factor(MOMENT) * shape.stress_per_moment(y)
        if self.axial:
            stress += self.axial * stresses.factor(FORCE) / shape.transformed_area
        return stress * material.ratio

    def flow(self, first_moment: Num) -> Num:
        """VAȳ/I, with the sign of the shear force."""
        if not first_moment:
            return ZERO
        return self.shear * self.stresses.factor(FORCE) * first_moment / self.stresses.shape.inertia

    def shear_stress(self, level: Level) -> Num:
        """VAȳ/(Ib), with the sign of the shear force."""
        return self.flow(level.ratio)

    @property
    def neutral_axis(self) -> Num | None:
        """The y at which the stress is zero, if that is in the section."""
        if not self.axial:
            return ZERO
        top, bottom = self.stresses.shape.fibres.values()
        upper, lower = self.normal_stress(top), self.normal_stress(bottom)
        if upper * lower > 0:
            return None
        return top + (bottom - top) * upper / (upper - lower)

    def greatest(self, kind: str, material: Constituent | None = None) -> Num:
        """The size of the greatest "tension", "compression" or "shear" in this section."""
        shape = self.stresses.shape
        if kind == "shear":
            return abs(self.shear_stress(shear_peak(shape, material)))
        fibres = (fibre for fibre in shape.outer_fibres if material in (None, fibre.material))
        return max(ZERO, *(SENSES[kind] * self.normal_stress(f.y, f.material) for f in fibres))


class Profile(NamedTuple):
    """A picture to be drawn: the section at a cut, beside its stresses "σ", "τ" or both.

    A level that is `marked` has a line across it.
    """

    cut: Cut
    symbols: str = "στ"
    marked: Num | None = None
