"""The pictures by which stresses show themselves."""

import math

from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import figure_width
from beamlab.errors import BeamError
from beamlab.graphics.canvas import LINE_HEIGHT, Canvas, wrapped
from beamlab.graphics.scene import Scene
from beamlab.model.units import LENGTH
from beamlab.topics.stress.cut import Principal, SectionStress, element_of
from beamlab.topics.stress.drawing import mohr
from beamlab.topics.stress.drawing.profile import HEIGHT, WIDTH, paint
from beamlab.topics.stress.peaks import stresses_of
from beamlab.topics.stress.results import Stress
from beamlab.topics.stress.solver import Profile, Stressed

_NARROWEST_PANEL, _CAPTION, _LONE_WIDTH = 300, 44, 520


def _canvas(stresses: Stressed, width: float, height: float) -> Canvas:
    """A picture with any warnings under that height."""
    if stresses.obstacle:
        raise BeamError(stresses.obstacle)
    warnings = [text for text in (stresses.shape.warning, *stresses.warnings) if text]
    lines = [line for text in warnings for line in wrapped(text, width - 16)]
    canvas = Canvas(width, height + len(lines) * LINE_HEIGHT + 4, " ".join(warnings))
    canvas.part = "warning"
    canvas.paragraph(height, lines, "load")
    canvas.part = ""
    return canvas


@scene_of.register
def draw_beam(stress: Stress, width: float | None = None) -> Scene:
    """The stresses through the depth, wherever tension, compression or shear is greatest."""
    stresses = stresses_of(stress)
    tension, compression = stresses.tension, stresses.compression
    views = [("Greatest tension", tension, "σ"), ("Greatest compression", compression, "σ")]
    if (tension.x, tension.side) == (compression.x, compression.side):
        views = [("Greatest tension and compression", tension, "σ")]
    if stresses.shape.parts:
        views.append(("Greatest shear stress", stresses.shear, "τ"))
    width = figure_width(width, WIDTH * len(views))
    columns = max(1, min(len(views), int(width // _NARROWEST_PANEL)))
    room, tall = width / columns, HEIGHT + _CAPTION
    canvas = _canvas(stresses, width, tall * math.ceil(len(views) / columns))
    for index, (caption, worst, symbol) in enumerate(views):
        left, top = room * (index % columns), tall * (index // columns)
        place = f"at x = {stresses.beam.amount(worst.x, LENGTH)}"
        canvas.scene.description = f"{canvas.scene.description} {caption}, {place}.".lstrip()
        paint(canvas, Profile(stresses.at(worst.x, worst.side), symbol), (left, top), room)
        canvas.label((left + room / 2, top + HEIGHT + 12), caption, "c", size=13)
        canvas.label((left + room / 2, top + HEIGHT + 31), place, "c", size=13)
    return canvas.finish()


@scene_of.register
def draw_section(cut: SectionStress, width: float | None = None) -> Scene:
    """The section beside its stresses."""
    stresses, width = stresses_of(cut), figure_width(width, _LONE_WIDTH)
    symbols = "σ"
    if stresses.cut.shear:
        symbols = "στ" if stresses.cut.moment or stresses.cut.axial else "τ"
    canvas = _canvas(stresses, width, HEIGHT)
    paint(canvas, Profile(stresses.cut, symbols), (0, 0), width)
    return canvas.finish()


@scene_of.register
def draw_principal(principal: Principal, width: float | None = None) -> Scene:
    """Its element and Mohr's circle."""
    return mohr.draw(element_of(principal), width)
