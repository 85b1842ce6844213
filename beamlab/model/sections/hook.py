"""The hook through which the stress topic answers `Section.under`."""

from importlib import import_module
from typing import TYPE_CHECKING, Protocol

from beamlab.maths.numbers import Num
from beamlab.model.conventions import Convention
from beamlab.model.sections.geometry import Shape
from beamlab.model.units import Units

if TYPE_CHECKING:
    from beamlab.topics.stress.cut import SectionStress


class CutTopic(Protocol):
    """What forces do to a section with no beam."""

    def under(
        self, shape: Shape, units: Units, convention: Convention, forces: dict[str, Num]
    ) -> "SectionStress":
        """The stresses from the "moment", "shear" and "axial" of `forces`, which are in `units`."""


def cut_topic() -> CutTopic:
    """The hook, which the stress topic fills. It is loaded when first needed."""
    hook: CutTopic = import_module("beamlab.topics.stress.hook").SECTION_TOPIC
    return hook
