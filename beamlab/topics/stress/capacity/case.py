"""A beam or a lone section, held against its limits."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from beamlab.maths.numbers import ONE, Num
from beamlab.model.sections.geometry import Constituent, Shape, is_lettered
from beamlab.model.sections.material import to_section_units
from beamlab.model.units import FORCE, MOMENT, STRESS
from beamlab.solver.analysis import Analysis
from beamlab.topics.stress.capacity.limits import Limits, Sag, StressLimit, worst_sag
from beamlab.topics.stress.solver import LoneStresses, Stressed, Stresses


class Check(NamedTuple):
    """The greatest "tension", "compression", "shear" or "deflection", and what is allowed."""

    kind: str
    material: Constituent | None
    actual: Num
    allowed: Num

    @property
    def used(self) -> Num:
        """The share of the limit that is taken up."""
        return self.actual / self.allowed


@dataclass(frozen=True)
class Case:
    """A beam has an `analysis`, and whatever has a section has `stresses`."""

    limits: Limits
    analysis: Analysis | None
    stresses: Stressed | None

    @classmethod
    def of_beam(cls, limits: Limits, analysis: Analysis) -> "Case":
        """A solved beam, with or without a section."""
        return cls(limits, analysis, Stresses(analysis) if analysis.beam.section else None)

    def per_unit(self, limit: StressLimit) -> Num:
        """What divides a limit in MPa or ksi, to set it beside a stress that is a bare formula."""
        stresses = self.stresses
        if stresses is None or not stresses.is_formula or is_lettered(limit.value):
            return ONE
        if stresses.shape.in_beam_units:
            return to_section_units(stresses.units, STRESS)
        return to_section_units(stresses.units, FORCE if limit.kind == "shear" else MOMENT)

    def allowed(self, limit: StressLimit) -> Num:
        """A limit in the units of the stresses."""
        return limit.value / self.per_unit(limit)

    @cached_property
    def sag(self) -> Sag | None:
        """Where the deflection comes nearest to its limit, if it has one."""
        if self.analysis is None or self.limits.deflection is None:
            return None
        return worst_sag(self.limits.deflection, self.analysis)

    @cached_property
    def checks(self) -> list[Check]:
        """One for each limit that can be checked."""
        found = []
        if stresses := self.stresses:
            for limit in self.limits.stresses:
                # A section that has been resized has its own copy of each material.
                material = stresses.shape.materials[limit.material.number]
                actual = stresses.worst(limit.kind, material).value
                found.append(Check(limit.kind, material, actual, self.allowed(limit)))
        if self.sag:
            found.append(Check("deflection", None, self.sag.size, self.sag.allowed))
        return found

    @property
    def is_safe(self) -> bool:
        """Whether every limit is kept."""
        return all(check.used <= 1 for check in self.checks)

    def with_shape(self, shape: Shape) -> "Case":
        """The same with another section."""
        if isinstance(lone := self.stresses, LoneStresses):
            return replace(
                self, stresses=LoneStresses(shape, lone.units, lone.convention, lone.forces)
            )
        assert self.analysis
        beam = replace(self.analysis.beam, section=shape)
        if beam.material:
            material = beam.material._replace(inertia=shape.inertia)
            rigidity = (beam.rigidity[0]._replace(value=material.rigidity),)
            beam = replace(beam, material=material, rigidity=rigidity)
        return Case.of_beam(self.limits, Analysis(beam))
