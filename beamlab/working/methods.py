"""Puts the steps of a working together, for each method that courses teach."""

from collections.abc import Callable, Mapping

from beamlab.model.errors import choose
from beamlab.solver.analysis import Analysis
from beamlab.working.assumptions import assumption_steps
from beamlab.working.blocks import Step
from beamlab.working.by_areas import by_areas
from beamlab.working.by_macaulay import by_macaulay
from beamlab.working.by_sections import by_sections
from beamlab.working.crossings import contraflexure_step, zero_shear_step
from beamlab.working.deflection import deflection_steps
from beamlab.working.indeterminate import count_steps, reaction_steps
from beamlab.working.loading import Loading, across_and_along
from beamlab.working.moments import greatest_step, moment_lines, moment_step
from beamlab.working.resultants import Resultants
from beamlab.working.sheet import Sheet
from beamlab.working.walks import axial_steps, shear_step


def by_points(sheet: Sheet) -> list[Step]:
    """Values at the key points, from the forces on one side."""
    loading = Loading(sheet)
    return [
        shear_step(sheet, loading),
        zero_shear_step(sheet),
        moment_step(sheet, loading),
        greatest_step(sheet, lambda name, x: moment_lines(sheet, loading, name, x, "right")),
    ]


METHODS: Mapping[str, Callable[[Sheet], list[Step]]] = {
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
) -> list[Step]:
    """The whole working, from the loads to the stresses."""
    method, sheet = choose(method, METHODS, "The method"), Sheet(analysis, origin, about)
    if method == "sections" and sheet.walks_leftward:
        sheet = Sheet(analysis, "right", about)
    deflection = bool(analysis.beam.rigidity) if deflection is None else deflection
    resultants = Resultants(sheet)
    steps = [
        *assumption_steps(sheet, deflection),
        *count_steps(sheet),
        *resultants.steps(),
        *reaction_steps(sheet, resultants.forces),
        *across_and_along(sheet),
        *METHODS[method](sheet),
        contraflexure_step(sheet),
        *axial_steps(sheet),
    ]
    if deflection:
        steps += deflection_steps(sheet, method == "macaulay" and not sheet.from_right)
    return steps + _stress_steps(analysis)


def _stress_steps(analysis: Analysis) -> list[Step]:
    if analysis.beam.section is None:
        return []
    from beamlab.working.stress import stress_steps

    return stress_steps(analysis)
