"""Puts the steps of a working together, for each method that courses teach."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import islice

from beamlab.document.blocks import Step
from beamlab.errors import choose
from beamlab.solver.analysis import Analysis
from beamlab.solver.section_hook import section_topic
from beamlab.working.assumptions import assumption_steps
from beamlab.working.context import Sheet
from beamlab.working.deflection import deflection_steps
from beamlab.working.diagrams.by_areas import by_areas
from beamlab.working.diagrams.by_macaulay import by_macaulay
from beamlab.working.diagrams.by_sections import by_sections
from beamlab.working.diagrams.crossings import contraflexure_step, zero_shear_step
from beamlab.working.diagrams.moments import greatest_step, moment_lines, moment_step
from beamlab.working.diagrams.walks import axial_steps, shear_step
from beamlab.working.loads.loading import Loading
from beamlab.working.loads.resolving import across_and_along
from beamlab.working.loads.resultants import Resultants
from beamlab.working.reactions.choice import count_steps, reaction_steps


def by_points(sheet: Sheet) -> Iterator[Step]:
    """Values at the key points, from the forces on one side."""
    loading = Loading(sheet)
    yield shear_step(sheet, loading)
    yield zero_shear_step(sheet)
    yield moment_step(sheet, loading)
    yield greatest_step(sheet, lambda name, x: moment_lines(sheet, loading, name, x, "right"))


METHODS: Mapping[str, Callable[[Sheet], Iterable[Step]]] = {
    "points": by_points,
    "sections": by_sections,
    "areas": by_areas,
    "macaulay": by_macaulay,
}


def steps_for(
    analysis: Analysis,
    method: str = "points",
    origin: str | None = None,
    about: str | None = None,
    deflection: bool | None = None,
    *,
    count: int | None = None,
) -> list[Step]:
    """The working, from the loads to the deflection, or just its first `count` steps."""
    method, sheet = choose(method, METHODS, "The method"), Sheet(analysis, origin, about)
    if method == "sections" and sheet.walks_leftward:
        sheet = Sheet(analysis, "right", about)
    deflection = bool(analysis.beam.rigidity) if deflection is None else deflection
    return list(islice(_each_step(sheet, method, deflection), count))


def _each_step(sheet: Sheet, method: str, deflection: bool) -> Iterator[Step]:
    resultants = Resultants(sheet)
    yield from assumption_steps(sheet, deflection)
    yield from count_steps(sheet)
    yield from resultants.steps()
    yield from reaction_steps(sheet, resultants.forces)
    yield from across_and_along(sheet)
    yield from METHODS[method](sheet)
    yield contraflexure_step(sheet)
    yield from axial_steps(sheet)
    if sheet.beam.section is not None:
        # Before the deflection, which needs the EI that they find.
        yield from section_topic().steps(sheet.analysis)
    if deflection:
        yield from deflection_steps(sheet, method == "macaulay" and not sheet.from_right)
