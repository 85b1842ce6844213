"""The one hook through which the stress topic adds to a beam that has a section."""

from collections.abc import Iterable, Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Protocol

from beamlab.solver.analysis import Analysis

if TYPE_CHECKING:
    from beamlab.document.blocks import Step
    from beamlab.solver.quantities import Quantity
    from beamlab.topics.stress.results import Stress
    from beamlab.topics.stress.solver import Worst


class SectionTopic(Protocol):
    """What a section adds to a beam's results and to its working."""

    def results(self, analysis: Analysis) -> "Stress":
        """The object that users know as `solution.stress`."""

    def greatest(self, analysis: Analysis, kind: str) -> "tuple[Worst, str]":
        """The greatest "tension", "compression", "shear" or "max" exactly, and its unit."""

    def summary(self, analysis: Analysis) -> list[tuple[str, str]]:
        """The greatest stresses, each with its label."""

    def needs(self, analysis: Analysis, wanted: "Sequence[Quantity]") -> list[str]:
        """The words, such as "M_max", for what must be found before these stresses can be."""

    def steps(self, analysis: Analysis, wanted: "Sequence[Quantity] | None") -> Iterable["Step"]:
        """The working for the stresses that are `wanted`, or with None for the usual ones.

        With none wanted, it gives only the properties from which a deflection gets its EI.
        """


def section_topic() -> SectionTopic:
    """The hook, which the stress topic fills. It is loaded when first needed."""
    hook: SectionTopic = import_module("beamlab.topics.stress.hook").SECTION_TOPIC
    return hook
