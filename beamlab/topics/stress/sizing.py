"""How much load a section can take, and how large a section the loads need."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction

from beamlab.errors import BeamError
from beamlab.maths.numbers import Num
from beamlab.model.beam import Beam
from beamlab.model.loads import DistributedLoad, Load
from beamlab.model.sections.geometry import Shape
from beamlab.model.sections.kinds import resized
from beamlab.model.units import Dimension
from beamlab.model.values import Value
from beamlab.solver.analysis import Analysis
from beamlab.topics.stress.solver import Stresses

# The powers of a dimension to which Z, and the area that carries the shear, are proportional.
_POWERS = {"width": (1, 1), "depth": (2, 1), "diameter": (3, 2)}
_DOUBLINGS = 30


def with_loads_times(beam: Beam, factor: float) -> Beam:
    """The beam with every load multiplied by a factor."""

    def scaled(load: Load) -> Load:
        def convert(key: str, value: Value, dimension: Dimension) -> Value:
            if not dimension.force:
                return value
            if isinstance(load, DistributedLoad):
                return f"{factor:.12g}*({value})"
            return float(f"{float(Fraction(value)) * factor:.12g}")

        return load.converted(convert, "A load")

    return beam.with_loads([scaled(load) for load in beam.loads])


def settles(analysis: Analysis) -> bool:
    """Whether settlement stresses the beam, so that stress is not in proportion to load."""
    supports = analysis.beam.supports
    return bool(analysis.redundancy) and any(getattr(s, "settlement", 0) for s in supports)


def load_factor_by_trial(beam: Beam, allowable: Mapping[str, Num]) -> float:
    """The greatest safe multiple of the loads, for a beam whose supports settle."""

    def is_safe(factor: float) -> bool:
        return _is_safe(Analysis(with_loads_times(beam, factor).resolved), allowable)

    if not is_safe(0):
        return 0.0
    return _boundary(is_safe, 2) or math.inf


def size_powers(stresses: Stresses, key: str | None) -> tuple[int, int] | None:
    """The powers of a change of size by which bending and shear stress fall, if they do so."""
    analysis = stresses.analysis
    follows_size = analysis.redundancy and analysis.supports_move and analysis.beam.modulus
    if analysis.axial or follows_size:
        return None
    if key is None:
        return 3, 2
    return _POWERS[key] if len(stresses.shape.parts) == 1 else None


def size_by_trial(stresses: Stresses, allowable: Mapping[str, Num], key: str | None) -> float:
    """The least safe multiple of one dimension, or of all of them."""

    def is_safe(factor: float) -> bool:
        try:
            shape = resized(stresses.shape, Fraction(factor), key)
        except BeamError:
            return False
        return _is_safe(with_shape(stresses.analysis, shape), allowable)

    factor = _boundary(is_safe, 0.5)
    if factor is None:
        raise BeamError(
            f"No {key or 'size'} of this section brings its greatest stress to the allowable one. "
            "Vary another dimension, or choose another shape."
        )
    return factor


def with_shape(analysis: Analysis, shape: Shape) -> Analysis:
    """The same beam solved with another section."""
    beam = analysis.beam
    ratio = shape.inertia / beam.section.inertia if beam.modulus else 1
    rigidity = tuple(part._replace(value=part.value * ratio) for part in beam.rigidity)
    return Analysis(replace(beam, section=shape, rigidity=rigidity))


def rounded_up(factor: float) -> Fraction:
    """A factor to seven figures, on the large side."""
    step = Fraction(10) ** (math.floor(math.log10(factor)) - 6)
    return math.ceil(Fraction(factor) / step - Fraction(1, 1000)) * step


def _is_safe(analysis: Analysis, allowable: Mapping[str, Num]) -> bool:
    return bool(max(Stresses(analysis).used(allowable).values()) <= 1)


def _boundary(is_safe: Callable[[float], bool], riskier: float) -> float | None:
    """The safe side of the edge nearest to 1. Multiplying by `riskier` moves towards danger."""
    starts_safe = is_safe(1.0)
    # Fine steps at first, since a wall that has to stay inside its shape has little room to grow.
    step = (riskier if starts_safe else 1 / riskier) ** 0.25
    near = 1.0
    for count in range(_DOUBLINGS + 20):
        far = near * (step if count < 20 else step**4)
        if is_safe(far) != starts_safe:
            safe, unsafe = (near, far) if starts_safe else (far, near)
            for _ in range(32):
                middle = (safe + unsafe) / 2
                safe, unsafe = (middle, unsafe) if is_safe(middle) else (safe, middle)
            return safe
        near = far
    return None
