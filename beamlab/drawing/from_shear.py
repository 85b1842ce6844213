"""The picture of a shear diagram that is being read backwards."""

from beamlab.drawing.given_shear import draw_given_shear
from beamlab.drawing.scene import Scene
from beamlab.solver.from_shear import Reading


def draw(reading: Reading) -> Scene:
    """The diagram as it was given, without the beam."""
    scene = draw_given_shear(reading.analysis)
    if any(len(part.poly) > 2 for part in reading.analysis.shear.pieces):
        scene.description = scene.description.replace("straight lines", "lines and parabolas")
    return scene
