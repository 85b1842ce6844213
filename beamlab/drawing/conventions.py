"""The picture that explains a convention: a slice of beam under each positive action."""

import math

from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Scene, Style
from beamlab.model.conventions import Convention

_SLICE = Style("ink", 1.3, "muted", 0.25)
_LEVEL = 84


def draw(convention: Convention, width: float | None = None) -> Scene:
    """Positive shear, moment and axial force, and the side on which each is drawn."""
    left = "up" if convention.shear_sign > 0 else "down"
    hangs = convention.moment_side == "tension"
    columns = (
        ("shear", f"Positive shear {convention.shear_symbol}", f"left side pushed {left}", False),
        ("moment", "Positive moment M", "sagging", hangs),
        ("axial", f"Positive axial force {convention.axial_symbol}", "tension", False),
    )
    words = (f"{a}: {b}, drawn {'below' if c else 'above'} the axis." for _, a, b, c in columns)
    canvas = Canvas(660, 250, " ".join(words))
    for column, (colour, heading, meaning, is_below) in enumerate(columns):
        x = 110 + 220 * column
        canvas.label((x, 16), heading, "c", colour=colour, bold=True)
        canvas.label((x, 136), meaning, "c")
        _slice(canvas, x, colour, convention)
        hump = [
            (x - 50 + 5 * k, 188 + (26 if is_below else -26) * math.sin(k * math.pi / 20))
            for k in range(21)
        ]
        canvas.line(*hump, style=Style(colour, 2, colour, 0.15))
        canvas.line((x - 66, 188), (x + 66, 188))
        canvas.label((x, 201 if is_below else 176), "+", "c", colour=colour, bold=True)
        side = f"drawn {'below' if is_below else 'above'} the axis"
        canvas.label((x, 234), side, "c", colour="muted", size=13)
    return canvas.finish()


def _slice(canvas: Canvas, x: float, action: str, convention: Convention) -> None:
    places = [k / 5 - 1 for k in range(11)]
    drop = {
        "shear": lambda t: 8 * t * convention.shear_sign,
        "moment": lambda t: 5 - 10 * t * t,
        "axial": lambda t: 0,
    }[action]
    top = [(x + 36 * t, _LEVEL - 14 + drop(t)) for t in places]
    canvas.line(*top, *((px, py + 28) for px, py in reversed(top)), style=_SLICE)
    for way in (-1, 1):
        if action == "shear":
            reach = 26 * way * convention.shear_sign
            canvas.arrow(
                (x + 48 * way, _LEVEL - reach), (x + 48 * way, _LEVEL + reach), action, 2.4
            )
        elif action == "moment":
            canvas.arc_arrow(
                (x + 32 * way, _LEVEL - 4), 28, (-55, 55) if way > 0 else (235, 125), action
            )
        else:
            canvas.arrow((x + 40 * way, _LEVEL), (x + 78 * way, _LEVEL), action, 2.4)
