"""The one hook through which the stress topic adds to a beam that has a section."""

from collections.abc import Iterable
from importlib import import_module
from typing import TYPE_CHECKING, Protocol

from beamlab.solver.analysis import Analysis

if TYPE_CHECKING:
    from beamlab.document.blocks import Step
    from beamlab.topics.stress.results import Stress


class SectionTopic(Protocol):
    """What a section adds to a beam's results and to its working."""

    def results(self, analysis: Analysis) -> "Stress":
        """The object that users know as `solution.stress`."""

    def summary(self, analysis: Analysis) -> list[tuple[str, str]]:
        """The greatest stresses, each with its label."""

    def steps(self, analysis: Analysis) -> Iterable["Step"]:
        """The working for the section's properties and stresses."""


def section_topic() -> SectionTopic:
    """The hook, which the stress topic fills. It is loaded when first needed."""
    hook: SectionTopic = import_module("beamlab.topics.stress.hook").SECTION_TOPIC
    return hook
