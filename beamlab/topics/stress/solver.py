"""What the forces along a beam do to its section, in exact numbers and the section's units."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from beamlab.errors import BeamError
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import written
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.model.sections.geometry import NO_AREA, Level, Shape, is_lettered
from beamlab.model.sections.material import stress_unit, to_section_units
from beamlab.model.units import FORCE, MOMENT, Dimension
from beamlab.solver.analysis import Analysis
from beamlab.solver.piecewise import Piecewise, piece


class Worst(NamedTuple):
    """The size of a greatest stress, and where it is: just to one `side` of x, at y."""

    value: Num
    x: Num
    side: str
    y: Num


class Stresses:
    """The stresses in one solved beam. Tension is positive, and y is down from the centroid."""

    def __init__(self, analysis: Analysis) -> None:
        beam = analysis.beam
        if beam.section is None:
            raise BeamError(
                "The beam has no section, so its stresses are not known. Give it one, such as "
                "beam.replace(section=Section.rectangle(100, 200))."
            )
        self.analysis, self.beam = analysis, beam
        self.shape: Shape = beam.section
        # A formula wholly in letters holds in any consistent units. With axial force the units
        # must stay in, since they decide whether N/A or My/I is the larger.
        self.is_formula = self.shape.in_letters and is_lettered(beam.length) and not analysis.axial
        self.unit = "" if self.is_formula else stress_unit(beam.units)

    @property
    def obstacle(self) -> str:
        """Why the stresses cannot be found; empty if they can."""
        return NO_AREA if self.analysis.axial and not self.shape.has_area else ""

    def factor(self, dimension: Dimension) -> Num:
        """What brings a value from the beam's units into the section's."""
        return ONE if self.is_formula else to_section_units(self.beam.units, dimension)

    def amount(self, stress: Num) -> str:
        """A stress with its unit, as plain text."""
        return f"{written(stress)} {self.unit}".strip()

    def at(self, x: Num, side: str = "right") -> "Cut":
        """The section just to one side of x."""
        analysis, side = self.analysis, side or "right"
        forces = []
        for curve in (analysis.moment, analysis.shear, analysis.axial):
            value = curve.at(x, side)
            forces.append(value if curve.sign_of(value) else ZERO)
        return Cut(self, x, side, *forces)

    def _along(self, y: Num) -> Piecewise:
        """The stress in one fibre, along the beam."""
        analysis, shape = self.analysis, self.shape
        bending = analysis.moment.scaled(self.factor(MOMENT) * y / shape.inertia)
        if not analysis.axial:
            return bending
        direct = analysis.axial.scaled(self.factor(FORCE) / shape.area)
        pairs = zip(bending.pieces, direct.pieces, strict=True)
        parts = [piece(a.start, a.end, poly.add(a.poly, b.poly)) for a, b in pairs]
        return Piecewise(parts, bending.noise)

    @cached_property
    def _outer(self) -> list[tuple[Num, Piecewise]]:
        return [(y, self._along(y)) for y in reversed(self.shape.fibres.values())]

    def _worst(self, sense: int) -> Worst:
        found = []
        for y, curve in self._outer:
            x, value, side = curve.max if sense > 0 else curve.min
            size = abs(value) if curve.sign_of(value) == sense else ZERO
            found.append(Worst(size, x, side or "right", y))
        return min(found, key=lambda worst: (-worst.value, worst.x))

    @cached_property
    def tension(self) -> Worst:
        """The greatest tension; the leftmost of equals."""
        return self._worst(1)

    @cached_property
    def compression(self) -> Worst:
        """The size of the greatest compression."""
        return self._worst(-1)

    @cached_property
    def shear(self) -> Worst:
        """The size of the greatest shear stress."""
        peak, level = self.analysis.shear.peak, self.shape.shear_peak
        cut = self.at(peak.x, peak.side)
        return Worst(abs(cut.shear_stress(level)), cut.x, cut.side, level.y)

    def used(self, allowable: Mapping[str, Num]) -> dict[str, Num]:
        """The share of each allowable stress that the worst place in the beam uses."""
        return {kind: getattr(self, kind).value / limit for kind, limit in allowable.items()}


class Cut(NamedTuple):
    """The section at one place, with the forces on it in the beam's units."""

    stresses: Stresses
    x: Num
    side: str
    moment: Num
    shear: Num
    axial: Num

    @property
    def direct_stress(self) -> Num:
        """N/A."""
        stresses = self.stresses
        return self.axial * stresses.factor(FORCE) / stresses.shape.area if self.axial else ZERO

    def normal_stress(self, y: Num) -> Num:
        """N/A + My/I."""
        stresses = self.stresses
        bending = self.moment * stresses.factor(MOMENT) * y / stresses.shape.inertia
        return self.direct_stress + bending

    def shear_stress(self, level: Level) -> Num:
        """VAȳ/(Ib), with the sign of the shear force."""
        return self.shear * self.stresses.factor(FORCE) * level.ratio / self.stresses.shape.inertia

    @property
    def neutral_axis(self) -> Num | None:
        """The y at which the stress is zero, if that is in the section."""
        if not self.axial:
            return ZERO
        top, bottom = self.stresses.shape.fibres.values()
        upper, lower = self.normal_stress(top), self.normal_stress(bottom)
        return None if upper * lower > 0 else top + (bottom - top) * upper / (upper - lower)

    def greatest(self, kind: str) -> Num:
        """The size of the greatest "tension", "compression" or "shear" in this section."""
        shape = self.stresses.shape
        if kind == "shear":
            return abs(self.shear_stress(shape.shear_peak))
        sense = 1 if kind == "tension" else -1
        return max(ZERO, *(sense * self.normal_stress(y) for y in shape.fibres.values()))

    @property
    def rigidity(self) -> Num | None:
        """EI here, in the beam's units, if it is known."""
        found = [s.value for s in self.stresses.beam.rigidity if s.start <= self.x <= s.end]
        return found[0 if self.side == "left" else -1] if found else None


class Profile(NamedTuple):
    """A picture to be drawn: the section at a cut, beside its stresses "σ", "τ" or both."""

    cut: Cut
    symbols: str = "στ"
