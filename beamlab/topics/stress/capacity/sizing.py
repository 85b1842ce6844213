"""How much load a section can take, and how large a section the loads need."""

import math
from collections.abc import Callable
from fractions import Fraction

from beamlab.errors import BeamError
from beamlab.model.beam import Beam
from beamlab.model.loads import DistributedLoad, Load
from beamlab.model.sections.geometry import Shape
from beamlab.model.sections.kinds import resized
from beamlab.model.units import Dimension
from beamlab.model.values import Value
from beamlab.solver.analysis import Analysis
from beamlab.topics.stress.capacity.case import Case

# The powers of a dimension, or of all of them, by which each result falls.
_POWERS = {
    None: {"bending": 3, "shear": 2, "deflection": 4},
    "width": {"bending": 1, "shear": 1, "deflection": 1},
    "depth": {"bending": 2, "shear": 1, "deflection": 3},
    "diameter": {"bending": 3, "shear": 2, "deflection": 4},
}
_FINE_STEPS, _DOUBLINGS, _HALVINGS = 20, 30, 32


def with_loads_times(beam: Beam, factor: float) -> Beam:
    """A beam in numbers with every load multiplied by a factor."""

    def scaled(load: Load) -> Load:
        def convert(key: str, value: Value, dimension: Dimension) -> Value:
            if not dimension.force:
                return value
            if isinstance(load, DistributedLoad):
                return f"{factor:.12g}*({value})"
            return float(f"{float(Fraction(value)) * factor:.12g}")

        return load.converted(convert, "A load")

    return beam.with_loads([scaled(load) for load in beam.loads])


def settles(case: Case) -> bool:
    """Whether settlement adds to a result, which is then not in proportion to the load."""
    analysis = case.analysis
    if analysis is None or not (analysis.redundancy or case.limits.deflection):
        return False
    return any(getattr(support, "settlement", 0) for support in analysis.beam.supports)


def under_loads_times(case: Case, beam: Beam, factor: float) -> Case:
    """The same question with the loads multiplied."""
    return Case.of_beam(case.limits, Analysis(with_loads_times(beam, factor).resolved))


def load_factor_by_trial(case: Case, beam: Beam) -> float:
    """The greatest safe multiple of the loads, for a beam whose supports settle."""

    def is_safe(factor: float) -> bool:
        return under_loads_times(case, beam, factor).is_safe

    if not is_safe(0) and not is_safe(1):
        return 0.0
    return _boundary(is_safe, 2) or math.inf


def size_powers(case: Case, shape: Shape, key: str | None) -> dict[str, int] | None:
    """The powers of a change of size by which "bending", "shear" and "deflection" fall, if any."""
    analysis = case.analysis
    if case.stresses and case.stresses.has_axial:
        return None
    gives_way = analysis and analysis.supports_move and analysis.beam.material
    if analysis and gives_way and (analysis.redundancy or case.limits.deflection):
        return None
    if key is not None and len(shape.parts) > 1:
        return None
    return _POWERS[key]


def size_by_trial(case: Case, shape: Shape, key: str | None) -> float:
    """The least safe multiple of one dimension, or of all of them."""

    def is_safe(factor: float) -> bool:
        try:
            changed = resized(shape, Fraction(factor), key)
        except BeamError:
            return False
        return case.with_shape(changed).is_safe

    factor = _boundary(is_safe, 0.5)
    if factor is None:
        raise BeamError(
            f"No {key or 'size'} of this section brings it just to its limits. Vary another "
            "dimension, or choose another shape."
        )
    return factor


def rounded_up(factor: float) -> Fraction:
    """A factor to seven figures, on the large side."""
    step = Fraction(10) ** (math.floor(math.log10(factor)) - 6)
    return math.ceil(Fraction(factor) / step - Fraction(1, 1000)) * step


def _boundary(is_safe: Callable[[float], bool], riskier: float) -> float | None:
    """The safe side of the edge nearest to 1. Multiplying by `riskier` moves towards danger."""
    starts_safe = is_safe(1.0)
    step, near = riskier if starts_safe else 1 / riskier, 1.0
    # Fine steps at first, since a wall that has to stay inside its shape has little room to grow.
    for multiple in [step**0.25] * _FINE_STEPS + [step] * _DOUBLINGS:
        far = near * multiple
        if is_safe(far) != starts_safe:
            safe, unsafe = sorted((near, far), reverse=riskier < 1)
            return _halved(is_safe, safe, unsafe)
        near = far
    return None


def _halved(is_safe: Callable[[float], bool], safe: float, unsafe: float) -> float:
    for _ in range(_HALVINGS):
        middle = (safe + unsafe) / 2
        if is_safe(middle):
            safe = middle
        else:
            unsafe = middle
    return safe
