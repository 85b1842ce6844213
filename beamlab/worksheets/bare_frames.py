"""A frame with nothing on it, once for each diagram that a student is to draw."""

import math
from collections.abc import Sequence

from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import SMALL_SIZE, Scene, Style
from beamlab.topics.frames.drawing import structure
from beamlab.topics.frames.drawing.body import Body
from beamlab.topics.frames.drawing.fitting import Viewport
from beamlab.topics.frames.drawing.headings import heading
from beamlab.topics.frames.model.resolved import ResolvedFrame

# In pixels: the room to draw in on each side, and the most for the members' height.
_ROOM, _TALLEST = 48, 130
_NARROWEST, _TITLE_ROW = 280, 22
_MEMBER, _HINGE = Style("ink", 1.4), 3


def bare_frames(frame: ResolvedFrame, diagrams: Sequence[str], width: float) -> Scene:
    """The frames side by side. Each has the same room all round it, to give no sign away."""
    body = Body(frame)
    x0, y0, x1, y1 = body.extent
    columns = max(1, min(len(diagrams), int(width // _NARROWEST)))
    wide, slight = width / columns, frame.size / _TALLEST
    scale = min((wide - 2 * _ROOM) / max(x1 - x0, slight), _TALLEST / max(y1 - y0, slight))
    tall = math.ceil(2 * _TITLE_ROW + 2 * _ROOM + (y1 - y0) * scale)
    rows = math.ceil(len(diagrams) / columns)
    canvas = Canvas(width, rows * tall, "The bare frame, once for each diagram to be drawn.")
    for index, name in enumerate(diagrams):
        row, column = divmod(index, columns)
        spare = max(0, (row + 1) * columns - len(diagrams))
        middle, top, words = (column + 0.5 + spare / 2) * wide, row * tall, heading(frame, name)
        view = Viewport(middle - (x0 + x1) / 2 * scale, top + tall - _ROOM + y0 * scale, scale)
        canvas.part = f"{name}-panel"
        title, key = (middle, top + _TITLE_ROW / 2), (middle, top + _TITLE_ROW * 1.5)
        canvas.label(title, words.text, "c", colour=name, size=SMALL_SIZE, bold=True, rank=-5)
        canvas.label(key, words.short_key, "c", colour="muted", size=SMALL_SIZE, rank=-4)
        structure.draw_members(canvas, view, body, _MEMBER)
        if name == "moment":
            structure.draw_fibres(canvas, view, body)
        structure.draw_hinges(canvas, view, body, _HINGE)
        structure.draw_letters(canvas, view, body, body.spokes(view), faint=True)
    return canvas.finish()
