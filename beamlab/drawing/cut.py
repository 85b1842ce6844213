"""Marks the movable cut on the whole picture."""

import math

from beamlab.drawing.stack import Stack
from beamlab.graphics.scene import Style
from beamlab.maths.numbers import Num
from beamlab.solver.analysis import Analysis

_LINE = Style("ink", 1.4, dashed=True)
_ABOVE_BEAM, _BELOW_BEAM = 20, 24
# How far the tangent runs each way from the cut, and how far it may climb in that run.
_TANGENT_REACH, _TANGENT_RISE = 52, 20
_SPOT_RADIUS = 4


def mark_cut(stack: Stack, analysis: Analysis, x: Num) -> None:
    """A line through the beam and each diagram at x, and the tangent to the moment there.

    The lines give way to labels, so that these stay still while the cut moves.
    """
    canvas, (across, level) = stack.canvas, stack.frame.at(x)
    canvas.part, top, bottom = "beam cut", level - _ABOVE_BEAM, level + _BELOW_BEAM
    canvas.guide((across, top), (across, bottom), _LINE)
    canvas.handle("cut", (across, top, across, bottom))
    for name, panel in stack.panels.items():
        canvas.part = f"{name}-panel {name} cut"
        across, level = panel.point(x, panel.curve.at(x))
        top, bottom = panel.top + panel.above / 2, panel.top + panel.height
        canvas.guide((across, top), (across, bottom), _LINE)
        canvas.handle("cut", (across, top, across, bottom))
        if name == "moment":
            slope = float(analysis.upward_shear.at(x)) * panel.per_value / panel.frame.per_x
            run = _TANGENT_REACH / math.hypot(1, slope)
            if run * abs(slope) > _TANGENT_RISE:
                run = _TANGENT_RISE / abs(slope)
            rise = run * slope
            canvas.guide(
                (across - run, level - rise), (across + run, level + rise), Style("shear", 2)
            )
        canvas.circle((across, level), _SPOT_RADIUS, Style("ink", 1.4, name))
