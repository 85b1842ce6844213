"""The picture that explains a convention: a slice of beam under each positive action."""

import math
from typing import NamedTuple

from beamlab.drawing.scales import WIDTH, figure_width
from beamlab.graphics.canvas import LINE_HEIGHT, Canvas
from beamlab.graphics.scene import SMALL_SIZE, Point, Scene, Style
from beamlab.model.conventions import Convention

_SLICE = Style("ink", 1.3, "muted", 0.25)
_HALF_LENGTH, _HALF_DEPTH = 36, 14
_HALF_HUMP, _HUMP, _HALF_AXIS = 50, 26, 62
_ARROW_WIDTH = 2.4
# From this width the actions stand side by side, and below it one under another.
_FOR_COLUMNS = 600
_COLUMN_HEIGHT, _ROW_HEIGHT = 250, 128
# How far below the top of its column or row a heading, a slice and a column's diagram are.
_HEADING, _SLICE_LEVEL, _DIAGRAM_LEVEL = 14, 62, 182
_CAPTION_DROP = 46


class _Action(NamedTuple):
    colour: str
    heading: str
    meaning: str
    side: str = "above the axis"


def _actions(convention: Convention) -> list[_Action]:
    pushed = "left side pushed up" if convention.shear_sign > 0 else "left side pushed down"
    moment = _Action("moment", f"Positive moment {convention.moment_symbol}", "sagging")
    if convention.moment_side == "tension":
        moment = moment._replace(side="below the axis")
    return [
        _Action("shear", f"Positive shear {convention.shear_symbol}", pushed),
        moment,
        _Action("axial", f"Positive axial force {convention.axial_symbol}", "tension"),
    ]


def draw(convention: Convention, width: float | None = None) -> Scene:
    """Positive shear, moment and axial force, and the side on which each is drawn."""
    actions, width = _actions(convention), figure_width(width, WIDTH)
    deflection = "Deflection is positive downward."
    if convention.deflection_sign < 0:
        deflection = "Deflection is positive upward."
    words = [f"{action.heading}: {action.meaning}, drawn {action.side}." for action in actions]
    in_columns = width >= _FOR_COLUMNS
    height = _COLUMN_HEIGHT if in_columns else _ROW_HEIGHT * len(actions)
    canvas = Canvas(width, height + LINE_HEIGHT + 6, " ".join([*words, deflection]))
    for index, action in enumerate(actions):
        if in_columns:
            x, top = width * (index + 0.5) / len(actions), 0
            piece, diagram = (x, _SLICE_LEVEL + 6.0), (x, float(_DIAGRAM_LEVEL))
        else:
            x, top = width / 2, _ROW_HEIGHT * index
            piece, diagram = (width * 0.29, top + _SLICE_LEVEL), (width * 0.79, top + _SLICE_LEVEL)
        canvas.label((x, top + _HEADING), action.heading, "c", colour=action.colour, bold=True)
        _slice(canvas, piece, action, convention.shear_sign)
        is_below = action.colour == "moment" and convention.moment_side == "tension"
        _diagram(canvas, diagram, action, _HUMP if is_below else -_HUMP)
    canvas.paragraph(height, [deflection], "deflection")
    return canvas.finish()


def _slice(canvas: Canvas, centre: Point, action: _Action, shear_sign: int) -> None:
    """A piece of beam, deformed by the action, with an arrow at each end."""
    (x, y), colour = centre, action.colour
    places = [k / 5 - 1 for k in range(11)]
    drops = {
        "shear": [8 * t * shear_sign for t in places],
        "moment": [5 - 10 * t * t for t in places],
        "axial": [0.0 for _ in places],
    }[colour]
    middle = [(x + _HALF_LENGTH * t, y + drop) for t, drop in zip(places, drops, strict=True)]
    upper = [(across, level - _HALF_DEPTH) for across, level in middle]
    lower = [(across, level + _HALF_DEPTH) for across, level in reversed(middle)]
    canvas.line(*upper, *lower, style=_SLICE)
    for way, sweep in ((-1, (235, 125)), (1, (-55, 55))):
        end = x + way * _HALF_LENGTH
        if colour == "shear":
            beside, reach = end + 12 * way, _HUMP * way * shear_sign
            canvas.arrow((beside, y - reach), (beside, y + reach), colour, _ARROW_WIDTH)
        elif colour == "moment":
            canvas.arc_arrow((end - 4 * way, y - 4), 2 * _HALF_DEPTH, sweep, colour)
        else:
            canvas.arrow((end + 4 * way, y), (end + 40 * way, y), colour, _ARROW_WIDTH)
    canvas.label((x, y + _CAPTION_DROP), action.meaning, "c", size=SMALL_SIZE)


def _diagram(canvas: Canvas, centre: Point, action: _Action, depth: float) -> None:
    """A positive diagram, which reaches `depth` below its axis."""
    (x, y), colour = centre, action.colour
    places = [k / 10 - 1 for k in range(21)]
    hump = [(x + _HALF_HUMP * t, y + depth * math.cos(t * math.pi / 2)) for t in places]
    canvas.line(*hump, style=Style(colour, 2, colour, 0.15))
    canvas.line((x - _HALF_AXIS, y), (x + _HALF_AXIS, y))
    canvas.label((x, y + depth / 2), "+", "c", colour=colour, bold=True)
    under, words = (x, y + _CAPTION_DROP), f"drawn {action.side}"
    canvas.label(under, words, "c", colour="muted", size=SMALL_SIZE, shorter=action.side)
