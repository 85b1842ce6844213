"""How the letters of a formula are measured, where that is not as their samples are.

With E and a section wholly in letters, or for a stress wholly in letters, a formula holds in any
consistent units. Its samples, in mm and MPa beside kN and m, are not in such units.
"""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from beamlab.model.beam import Beam
from beamlab.model.description import words_in
from beamlab.model.sections.material import to_section_units
from beamlab.model.units import FORCE, MOMENT, STRESS
from beamlab.solver.analysis import Analysis
from beamlab.solver.section_hook import section_topic
from beamlab.solver.vocabulary import STRESSES
from beamlab.topics.design.goals import Goal


class Scales(NamedTuple):
    """What multiplies each sample to go into a formula, and what divides a stress in MPa or ksi."""

    letters: dict[str, Fraction]
    stress: Fraction


def scales_of(beam: Beam, goal: Goal, in_letters: Callable[[], Analysis | None]) -> Scales:
    """The scales for a goal, given a way to solve the beam in letters."""
    resolved = beam.resolved
    letters = dict(resolved.reader.scales)
    analysis = in_letters() if goal.has(*STRESSES) else None
    if analysis is None or section_topic().results(analysis).unit:
        return Scales(letters, Fraction(1))
    dimension = FORCE if goal.has("stress_shear") else MOMENT
    factor = Fraction(to_section_units(resolved.units, STRESS if letters else dimension))
    # A letter that the goal alone uses, as the f of "stress_max = f", is a stress.
    used = str({key: value for key, value in beam.to_dict().items() if key != "symbols"})
    for side in goal.sides:
        for name in side.names & set(beam.symbols):
            if name not in words_in(used):
                letters[name] = 1 / factor
    return Scales(letters, factor)
