"""A beam's stresses as users meet them."""

from __future__ import annotations

import math

from beamlab.errors import BeamError, choose
from beamlab.model.values import Given, Result
from beamlab.solver.analysis import Analysis
from beamlab.solver.diagram import position
from beamlab.topics.stress.cut import SectionStress
from beamlab.topics.stress.peaks import Peaks, Unit, outward
from beamlab.topics.stress.solver import Cut, Forces, LoneStresses, Stresses


class Stress(Peaks[Stresses]):
    """The stresses in a beam with a section: `solution.stress`.

    They are in MPa, or ksi with US units. `y` is measured down from the centroid, in mm or
    inches, and may be "top" or "bottom". Where materials lie side by side, a stress is that in
    the stiffest, unless `of` picks another.

    Example:
        >>> beam = bl.Beam.simply_supported(4, [bl.UDL(5)], section=bl.Section.rectangle(100, 200))
        >>> bl.solve(beam).stress.tension
        15 MPa at 2 m, in the bottom fibre
    """

    def __init__(self, analysis: Analysis) -> None:
        super().__init__(Stresses(analysis))

    def _cut(self, x: Given, side: str) -> Cut:
        side = choose(side, ("left", "right"), "side =")
        return self._stresses.at(position(self._stresses.beam, x), side)

    def at(self, x: Given, *, side: str = "right") -> SectionStress:
        """One section of the beam, for its shear flow and principal stresses.

        Args:
            x: Its position from the left end (m).
            side: At a jump, just to the "left" or "right" (the default).

        Example:
            >>> beam = bl.Beam.cantilever(1, [bl.UDL(80)], section=bl.Section.rectangle(100, 200))
            >>> bl.solve(beam).stress.at(0).principal(0).major
            6.0
        """
        beam, cut = self._stresses, self._cut(x, side)
        forces = Forces(cut.moment, cut.shear, cut.axial)
        found = SectionStress(LoneStresses(beam.shape, beam.units, beam.convention, forces, beam))
        found._material = self._material
        return found

    def normal_at(
        self, x: Given, y: Given, *, side: str = "right", unit: Unit | None = None
    ) -> Result:
        """σ = N/A + My/I, with tension positive.

        Args:
            x: The position from the left end (m).
            y: The distance down from the centroid (mm), or "top" or "bottom".
            side: At a jump, just to the "left" or "right" (the default) of x.
            unit: The unit of the result. Default MPa, or ksi with US units.

        Example:
            >>> beam = bl.Beam.cantilever(2, [bl.UDL(5)], section=bl.Section.rectangle(100, 200))
            >>> bl.solve(beam).stress.normal_at(0, "top")
            15.0
        """
        return self._normal(self._cut(x, side), y, unit)

    def shear_at(
        self,
        x: Given,
        y: Given = 0,
        *,
        side: str = "right",
        layer: str | None = None,
        unit: Unit | None = None,
    ) -> Result:
        """τ = VAȳ/(Ib), with the sign of V.

        Args:
            x: The position from the left end (m).
            y: The distance down from the centroid (mm), or "top" or "bottom". Default 0.
            side: At a jump, just to the "left" or "right" (the default) of x.
            layer: Where the width jumps, just "above" or "below" y. Default the narrower.
            unit: The unit of the result. Default MPa, or ksi with US units.

        Example:
            >>> beam = bl.Beam.cantilever(2, [bl.UDL(5)], section=bl.Section.rectangle(100, 200))
            >>> bl.solve(beam).stress.shear_at(0)
            0.75
        """
        return self._shear(self._cut(x, side), y, layer, unit)

    def radius(self, x: Given, *, side: str = "right") -> Result:
        """The radius of curvature EI/M in the beam's length unit: negative where it hogs.

        Args:
            x: The position from the left end (m).
            side: At a jump, just to the "left" or "right" (the default).

        Example:
            >>> section = bl.Section.rectangle(100, 200)
            >>> beam = bl.Beam.simply_supported(4, [bl.UDL(5)], section=section, E="12 GPa")
            >>> bl.solve(beam).stress.radius(2)
            80.0
        """
        cut = self._cut(x, side)
        if cut.rigidity is None:
            raise BeamError(
                'The radius of curvature needs the stiffness. Give the beam E, such as E="200 GPa".'
            )
        if not cut.moment:
            return math.inf
        return outward(self._stresses.shape, cut.rigidity / cut.moment)
