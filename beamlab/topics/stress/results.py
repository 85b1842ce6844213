"""A beam's stresses as users meet them."""

import math
from dataclasses import dataclass, field
from typing import Any

from beamlab.errors import BeamError, choose, quoted
from beamlab.hooks import Shown, notebook
from beamlab.maths.numbers import Num
from beamlab.model.sections.section import fibre_at, level_at
from beamlab.model.units import LENGTH, STRESS
from beamlab.model.values import Value
from beamlab.solver.analysis import Analysis
from beamlab.solver.diagram import outward, position
from beamlab.topics.stress.solver import Cut, Stresses, Worst


def _in_unit(stresses: Stresses, value: Num, unit: Any) -> Any:
    if unit is not None:
        if not stresses.unit:
            raise BeamError(
                "A stress wholly in letters has no unit to change. Put numbers in first, with "
                "beam.with_numbers(...)."
            )
        if not isinstance(unit, str) and not hasattr(unit, "dimensionality"):
            raise BeamError(f'{quoted(unit)} is not a unit. Give one such as "kgf/cm2".')
        value = value / stresses.shape.reader.units.factor(unit, STRESS)
    return outward(stresses.beam, value)


@dataclass(frozen=True, repr=False)
class PeakStress:
    """A greatest stress. `value` is its size, at `x` along the beam and `y` below the centroid."""

    value: Any
    x: Any
    y: Any
    unit: str
    _exact: tuple[Stresses, Worst] = field(compare=False)

    def to(self, unit: str) -> Any:
        """The value in another unit, such as "kgf/cm2" or "psi"."""
        return _in_unit(self._exact[0], self._exact[1].value, unit)

    def __repr__(self) -> str:
        return described(*self._exact)


class Stress(Shown):
    """The stresses in a beam with a section: `solution.stress`.

    They are in MPa, or ksi with US units. `y` is measured down from the centroid, in mm or
    inches, and may be "top" or "bottom".
    """

    def __init__(self, analysis: Analysis) -> None:
        self._stresses = Stresses(analysis)
        self.unit, self.warning = self._stresses.unit, self._stresses.shape.warning

    def _peak(self, worst: Worst) -> PeakStress:
        value, x, y = (outward(self._stresses.beam, v) for v in (worst.value, worst.x, worst.y))
        return PeakStress(value, x, y, self.unit, (self._stresses, worst))

    @property
    def tension(self) -> PeakStress:
        """The greatest tension anywhere in the beam; the leftmost of equals."""
        return self._peak(self._stresses.tension)

    @property
    def compression(self) -> PeakStress:
        """The greatest compression anywhere in the beam, as a size."""
        return self._peak(self._stresses.compression)

    @property
    def shear(self) -> PeakStress:
        """The greatest shear stress anywhere in the beam, as a size."""
        return self._peak(self._stresses.shear)

    def _cut(self, x: Value, side: str) -> Cut:
        side = choose(side, ("left", "right"), "side =")
        return self._stresses.at(position(self._stresses.beam, x), side)

    def normal_at(self, x: Value, y: Value, *, side: str = "right", unit: str | None = None) -> Any:
        """σ = N/A + My/I, with tension positive, just to the "left" or "right" of x."""
        stress = self._cut(x, side).normal_stress(fibre_at(self._stresses.shape, y))
        return _in_unit(self._stresses, stress, unit)

    def shear_at(
        self,
        x: Value,
        y: Value = 0,
        *,
        side: str = "right",
        layer: str | None = None,
        unit: str | None = None,
    ) -> Any:
        """τ = VAȳ/(Ib), with the sign of V.

        Where the width jumps, `layer` is "above" or "below"; without it, the narrower is taken.
        """
        layer = None if layer is None else choose(layer, ("above", "below"), "layer =")
        level = level_at(self._stresses.shape, y, layer)
        return _in_unit(self._stresses, self._cut(x, side).shear_stress(level), unit)

    def radius(self, x: Value, *, side: str = "right") -> Any:
        """The radius of curvature EI/M in the beam's length unit: negative where it hogs."""
        cut = self._cut(x, side)
        if cut.rigidity is None:
            raise BeamError(
                'The radius of curvature needs the stiffness. Give the beam E, such as E="200 GPa".'
            )
        return outward(self._stresses.beam, cut.rigidity / cut.moment) if cut.moment else math.inf

    def __repr__(self) -> str:
        return "\n".join(f"{label}: {text}" for label, text in stress_summary(self._stresses))

    def _repr_svg_(self) -> str:
        return notebook().picture(self)


def stresses_of(stress: Stress) -> Stresses:
    """The exact stresses behind the public ones."""
    return stress._stresses


def where_in_section(stresses: Stresses, y: Num) -> str:
    """A fibre in words: "in the top fibre", "at the neutral axis" and so on."""
    shape = stresses.shape
    for name, edge in shape.fibres.items():
        if y == edge:
            return f"in the {name} fibre"
    axis = "the centroid" if stresses.analysis.axial else "the neutral axis"
    return f"{shape.amount(abs(y))} {'below' if y > 0 else 'above'} {axis}" if y else f"at {axis}"


def described(stresses: Stresses, worst: Worst) -> str:
    """A greatest stress and its place, in words."""
    if not worst.value:
        return "none"
    place = stresses.beam.amount(worst.x, LENGTH)
    return f"{stresses.amount(worst.value)} at {place}, {where_in_section(stresses, worst.y)}"


def stress_summary(stresses: Stresses) -> list[tuple[str, str]]:
    """Each greatest stress with its label, and any warning about the shape."""
    if stresses.obstacle:
        return [("Stresses", stresses.obstacle)]
    lines = [
        ("Greatest tensile stress", described(stresses, stresses.tension)),
        ("Greatest compressive stress", described(stresses, stresses.compression)),
    ]
    if stresses.shape.parts:
        lines.append(("Greatest shear stress", described(stresses, stresses.shear)))
    return lines + ([("Warning", stresses.shape.warning)] if stresses.shape.warning else [])
