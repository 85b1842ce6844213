"""The picture by which `solution.stress` shows itself."""

from beamlab.drawing.registry import scene_of
from beamlab.drawing.section_outline import LOPSIDED
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Scene
from beamlab.model.units import LENGTH
from beamlab.topics.stress.drawing import HEIGHT, WIDTH, paint
from beamlab.topics.stress.results import Stress, stresses_of
from beamlab.topics.stress.solver import Profile


@scene_of.register
def draw(stress: Stress, width: float | None = None) -> Scene:
    """The stresses through the depth, wherever tension, compression or shear is greatest."""
    stresses = stresses_of(stress)
    tension, compression = stresses.tension, stresses.compression
    views = [("tension", tension, "σ"), ("compression", compression, "σ")]
    if (tension.x, tension.side) == (compression.x, compression.side):
        views = [("tension and compression", tension, "σ")]
    if stresses.shape.parts:
        views.append(("shear stress", stresses.shear, "τ"))
    warned = bool(stress.warning)
    canvas = Canvas(WIDTH * len(views), HEIGHT + 44 + 22 * warned, stress.warning or "")
    for index, (name, worst, symbol) in enumerate(views):
        paint(canvas, Profile(stresses.at(worst.x, worst.side), symbol), WIDTH * index)
        middle, place = WIDTH * (index + 0.5), stresses.beam.amount(worst.x, LENGTH)
        canvas.label((middle, HEIGHT + 12), f"Greatest {name}", "c", bold=True, size=13)
        canvas.label((middle, HEIGHT + 31), f"at x = {place}", "c", size=13)
    if warned:
        canvas.label((canvas.scene.width / 2, HEIGHT + 53), LOPSIDED, "c", colour="load", size=13)
    return canvas.finish()
