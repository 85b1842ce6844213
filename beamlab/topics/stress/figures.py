"""The pictures of a section that a working can ask to have drawn."""

from dataclasses import dataclass

from beamlab.model.sections.geometry import Shape
from beamlab.topics.stress.joints import Joint


@dataclass(frozen=True)
class Dimensioned:
    """A section with every dimension, or with `is_transformed` as if it were of one material."""

    shape: Shape
    has_axis: bool = True
    is_transformed: bool = False


@dataclass(frozen=True)
class AreaBeyond:
    """A section with the area that a joint or a layer holds on shaded."""

    shape: Shape
    joint: Joint
