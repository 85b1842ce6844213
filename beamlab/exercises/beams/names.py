"""What feedback calls the loads, supports and places of a beam."""

from beamlab.document.blocks import phrase
from beamlab.exercises.questions import Target
from beamlab.model.loads import Bracket, Couple, PointLoad, SpreadLoad
from beamlab.model.units import FORCE
from beamlab.solver.analysis import Analysis
from beamlab.working.context import Sheet


def load_name(analysis: Analysis, index: int) -> str:
    """One load, such as "the 15 kN load at E"."""
    load, letter = analysis.beam.loads[index], analysis.letter_at
    if isinstance(load, SpreadLoad):
        ends = {"start": letter(load.start), "end": letter(load.end)}
        return phrase("the spread load from {start} to {end}", **ends)
    if isinstance(load, Couple):
        return phrase("the couple at {point}", point=letter(load.at))
    assert isinstance(load, PointLoad | Bracket)
    size = analysis.beam.amount(abs(load.value), FORCE)
    return phrase("the {size} load at {point}", size=size, point=letter(load.at))


def place_name(analysis: Analysis, target: Target) -> str:
    """Where a question is about: "at C", "just left of C" or "3.5 m from A"."""
    sheet = Sheet(analysis)
    place = sheet.place(target.x)
    if target.kind in ("shear", "moment", "axial"):
        place = sheet.place_on(analysis.curve(target.kind), target.x, target.side)
    return analysis.beam.convention.digits(place)
