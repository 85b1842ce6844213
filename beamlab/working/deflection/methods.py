"""The methods for slope and deflection, and which of them suit a beam."""

from collections.abc import Callable, Iterator, Sequence

from beamlab.document.blocks import Step
from beamlab.solver.quantities import Quantity
from beamlab.working.bending.places import bends_symmetrically, is_dimensioned
from beamlab.working.context import Sheet
from beamlab.working.deflection.integration import Integration
from beamlab.working.deflection.moment_area import (
    ConjugateBeam,
    MomentArea,
    objection_to_areas,
    objection_to_conjugate,
)
from beamlab.working.deflection.superposition import (
    Superposition,
    is_of_loads_alone,
    objection_to_cases,
)
from beamlab.working.deflection.virtual_work import VirtualWork
from beamlab.working.deflection.way import Way
from beamlab.working.request import Wanted
from beamlab.working.suiting import Method, Methods, no_objection

DEFLECTION_METHODS: Methods[Callable[[Sheet, Wanted], Way]] = Methods(
    "deflection",
    {
        "integration": Method(Integration, no_objection),
        "superposition": Method(Superposition, objection_to_cases),
        "moment-area": Method(MomentArea, objection_to_areas),
        "conjugate-beam": Method(ConjugateBeam, objection_to_conjugate),
        "virtual-work": Method(VirtualWork, no_objection),
    },
)


def deflection_needs(sheet: Sheet, wanted: Sequence[Quantity]) -> list[str]:
    """The words for what the diagrams must give first: a peak slope is at a zero moment."""
    is_needed = any(
        each.kind == "slope" and each.extreme and not is_dimensioned(sheet, each.x)
        for each in wanted
    )
    return ["x_contraflexure"] if is_needed else []


def needs_reactions(sheet: Sheet, method: str | bool, wanted: Sequence[Quantity]) -> bool:
    """Whether they must be found first. Most methods work a plain cantilever from its free end."""
    if not isinstance(method, str) or method == "integration":
        return True
    if sheet.is_coupled or sheet.analysis.supports_move or objection_to_cases(sheet):
        return True
    if method == "superposition" and is_of_loads_alone(sheet):
        middle = sheet.beam.length / 2 if bends_symmetrically(sheet) else None
        return any(not is_dimensioned(sheet, each.x) and each.x != middle for each in wanted)
    return not sheet.is_cantilever


def deflection_steps(sheet: Sheet, method: str | bool, wanted: Wanted) -> Iterator[Step]:
    """The steps by one method, or with True by integration."""
    way = DEFLECTION_METHODS.chosen(sheet, method if isinstance(method, str) else "integration")
    if wanted is None and not sheet.analysis.deflection:
        yield Step("Find the deflection", ["The beam stays straight and still."], ["deflection"])
        return
    yield from way(sheet, wanted).steps()
