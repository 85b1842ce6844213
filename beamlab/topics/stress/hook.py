"""What this topic adds to the straight beam: the stresses of a section, and their working."""

from collections.abc import Iterable, Sequence

from beamlab.document.blocks import Step
from beamlab.errors import BeamError, warn
from beamlab.maths.numbers import Num
from beamlab.model.conventions import Convention
from beamlab.model.sections.geometry import Shape
from beamlab.model.units import Units
from beamlab.solver.analysis import Analysis
from beamlab.solver.quantities import Quantity
from beamlab.topics.stress.cut import SectionStress
from beamlab.topics.stress.peaks import material_of, stresses_of
from beamlab.topics.stress.places import stress_summary
from beamlab.topics.stress.results import Stress
from beamlab.topics.stress.solver import Forces, LoneStresses, Stresses, Worst
from beamlab.topics.stress.working.beam import needed_words, stress_steps
from beamlab.topics.stress.working.lone import lone_steps
from beamlab.working.explain import Options, Working, working_of


class StressTopic:
    """Fills both `solver.section_hook.SectionTopic` and `model.sections.hook.CutTopic`."""

    def results(self, analysis: Analysis) -> Stress:
        return Stress(analysis)

    def greatest(self, analysis: Analysis, kind: str) -> tuple[Worst, str]:
        stresses = Stresses(analysis)
        return stresses.worst(kind), stresses.unit

    def summary(self, analysis: Analysis) -> list[tuple[str, str]]:
        try:
            return stress_summary(Stresses(analysis))
        except BeamError as error:
            return [("Stresses", str(error))]

    def needs(self, analysis: Analysis, wanted: Sequence[Quantity]) -> list[str]:
        return needed_words(Stresses(analysis), _kinds(wanted))

    def steps(self, analysis: Analysis, wanted: Sequence[Quantity] | None) -> Iterable[Step]:
        return stress_steps(analysis, None if wanted is None else _kinds(wanted))

    def under(
        self, shape: Shape, units: Units, convention: Convention, forces: dict[str, Num]
    ) -> SectionStress:
        stresses = LoneStresses(shape, units, convention, Forces(**forces))
        for text in stresses.warnings:
            warn(text)
        return SectionStress(stresses)


def _kinds(wanted: Sequence[Quantity]) -> list[str]:
    return [quantity.kind.removeprefix("stress_") for quantity in wanted]


@working_of.register
def _working(cut: SectionStress, options: Options) -> Working:
    of_a_beam = (options.origin, options.about, options.reactions, options.deflection)
    if options.method != "points" or any(of_a_beam):
        raise BeamError("A section by itself has no reactions or diagrams. Give only find=.")
    return Working(lone_steps(stresses_of(cut), options.find, material_of(cut)))


SECTION_TOPIC = StressTopic()
