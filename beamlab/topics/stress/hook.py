"""What this topic adds to a beam that has a section."""

from collections.abc import Iterable, Sequence

from beamlab.document.blocks import Step
from beamlab.errors import BeamError
from beamlab.solver.analysis import Analysis
from beamlab.solver.quantities import Quantity
from beamlab.solver.section_hook import SectionTopic
from beamlab.topics.stress.results import Stress, stress_summary
from beamlab.topics.stress.solver import Stresses
from beamlab.topics.stress.working import stress_steps


class _StressTopic:
    def results(self, analysis: Analysis) -> Stress:
        return Stress(analysis)

    def summary(self, analysis: Analysis) -> list[tuple[str, str]]:
        try:
            return stress_summary(Stresses(analysis))
        except BeamError as error:
            return [("Stresses", str(error))]

    def needs(self, analysis: Analysis, wanted: Sequence[Quantity]) -> list[str]:
        return ["V_max", "M_max" if analysis.moment.peak.value >= 0 else "M_min"]

    def steps(self, analysis: Analysis, wanted: Sequence[Quantity] | None) -> Iterable[Step]:
        return stress_steps(analysis)


SECTION_TOPIC: SectionTopic = _StressTopic()
