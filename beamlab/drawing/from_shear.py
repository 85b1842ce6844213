"""The picture of a shear diagram that is being read backwards."""

from beamlab.drawing.given_shear import draw_given_shear
from beamlab.drawing.scene import Scene
from beamlab.solver.from_shear import Reading


def draw(reading: Reading) -> Scene:
    """The diagram as it was given, without the beam."""
    return draw_given_shear(reading.analysis)
