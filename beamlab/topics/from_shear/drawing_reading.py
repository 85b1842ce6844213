"""The picture of a shear diagram that is being read backwards."""

from beamlab.drawing.registry import scene_of
from beamlab.graphics.scene import Scene
from beamlab.topics.from_shear.drawing import draw_given_shear
from beamlab.topics.from_shear.solver import Reading


@scene_of.register
def draw(reading: Reading, width: float | None = None) -> Scene:
    """The diagram as it was given, without the beam."""
    return draw_given_shear(reading.analysis, width)
