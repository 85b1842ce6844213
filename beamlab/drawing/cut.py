"""Marks the movable cut on the whole picture."""

import math

from beamlab.drawing.stack import Stack
from beamlab.graphics.scene import Handle, Style
from beamlab.maths.numbers import Num
from beamlab.solver.analysis import Analysis

_TANGENT_REACH = 52


def mark_cut(stack: Stack, analysis: Analysis, x: Num) -> None:
    """A line through the beam and each diagram at x, and the tangent to the moment there."""
    canvas, style = stack.canvas, Style("ink", 1.4, dashed=True)
    canvas.part = "beam cut"
    across, level = stack.frame.at(x)
    canvas.line((across, level - 20), (across, level + 24), style=style)
    canvas.scene.handles.append(Handle("cut", (across - 7, level - 20, across + 7, level + 24)))
    for name, panel in stack.panels.items():
        canvas.part = f"{name}-panel {name} cut"
        spot = panel.point(x, panel.curve.at(x))
        top, bottom = panel.top + 22, panel.top + panel.height - 4
        canvas.line((spot[0], top), (spot[0], bottom), style=style)
        canvas.scene.handles.append(Handle("cut", (spot[0] - 8, top, spot[0] + 8, bottom)))
        if name == "moment":
            rise = float(analysis.upward_shear.at(x)) * panel.per_value / panel.frame.per_x
            run = _TANGENT_REACH / math.hypot(1, rise)
            run = min(run, 20 / abs(rise)) if rise else run
            ends = [(spot[0] + way * run, spot[1] + way * run * rise) for way in (-1, 1)]
            canvas.line(*ends, style=Style("shear", 2))
        canvas.circle(spot, 4, Style("ink", 1.4, name))
