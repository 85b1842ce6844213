"""The four methods of finding the diagrams."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from beamlab.document.blocks import Step
from beamlab.working.context import Sheet
from beamlab.working.diagrams.by_areas import by_areas
from beamlab.working.diagrams.by_macaulay import by_macaulay
from beamlab.working.diagrams.by_sections import by_sections
from beamlab.working.diagrams.crossings import contraflexure_step, zero_shear_step
from beamlab.working.diagrams.cut import cut_step
from beamlab.working.diagrams.moments import greatest_step, moment_lines, moment_step
from beamlab.working.diagrams.walks import axial_steps, shear_step
from beamlab.working.loads.loading import Loading
from beamlab.working.request import Wanted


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


def diagram_steps(sheet: Sheet, method: str, wanted: Wanted) -> Iterator[Step]:
    """The steps that find what is wanted of the shear, the moment and the axial force."""
    if wanted == []:
        return
    yield from METHODS[method](sheet)
    yield contraflexure_step(sheet)
    yield from axial_steps(sheet)
    for x in dict.fromkeys(each.x for each in wanted or () if not sheet.letter(each.x)):
        yield cut_step(sheet.analysis, x, "left", tangent=False)
