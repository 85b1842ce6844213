"""The textbook symbols for supports, and the arrows of their reactions."""

import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from beamlab.drawing.scales import HALF_DEPTH, Frame
from beamlab.graphics.canvas import Canvas, bounds
from beamlab.graphics.scene import SMALL_SIZE, Point, Style
from beamlab.maths.numbers import Num, brief
from beamlab.model.resolved import Resolved
from beamlab.model.supports import Fixed, Guided, Roller, Support
from beamlab.model.units import FORCE, MOMENT, Dimension

# With more supports than this, there is no room for notes and names beside them.
FEW_SUPPORTS = 5
# Half the width of a pin's or a roller's ground, and how far below the beam a symbol reaches.
HALF_WIDTH, DEPTH = 15, 28
# How far below the beam an upright reaction's arrow starts and ends, and its label's middle.
ARROW_TOP, ARROW_FOOT, BESIDE_ARROW = 30, 54, 44
_OUTLINE = Style("ink", 1.4, "paper")
_LINE = Style("ink", 1.4)
_HATCH, _HATCH_SIZE = Style("muted", 1), 5
_GROUND, _HALF_WALL, _HALF_CLAMP = 22.5, 23, 13
_ARROW_WIDTH, _LEVEL_ARROW = 2.2, 25
# A level arrow starts this far from its support, and inside a beam runs this far below it.
_CLEAR_OF_SYMBOL, _CLEAR_OF_ROLLER, _UNDER_BEAM = 17, 30, 14
_ARC_RADIUS, _ARC_OFFSET, _HALF_SWEEP = 26, 6, 62
_EDGE = 2

# A point of a symbol, from how far it is to the side and how far out from the beam.
_Axes: TypeAlias = Callable[[float, float], Point]


def _turned(origin: Point, direction: Point) -> _Axes:
    (x, y), (dx, dy) = origin, direction
    return lambda side, out: (x + out * dx + side * dy, y + out * dy - side * dx)


def _ground(canvas: Canvas, at: _Axes, out: float, half: int) -> None:
    canvas.line(at(-half, out), at(half, out), style=_LINE, blocks=False)
    sides, back = range(-half, half - _HATCH_SIZE + 1, _HATCH_SIZE), out + _HATCH_SIZE
    canvas.path([(at(s + _HATCH_SIZE, out), at(s, back)) for s in sides], _HATCH, blocks=False)
    canvas.block(bounds([at(-half, out), at(half, out), at(-half, back), at(half, back)], 1))


def nearer_end(beam: Resolved, support: Support) -> int:
    """1 if a support is nearer the right-hand end, else -1."""
    return 1 if float(support.at) * 2 > float(beam.length) else -1


def _outward(beam: Resolved, support: Support, frame: Frame) -> Point:
    """The direction in which a support's symbol reaches out from the beam."""
    way = nearer_end(beam, support)
    if isinstance(support, Fixed):
        up_x, up_y = frame.normal
        return -up_y * way, up_x * way
    if isinstance(support, Guided):
        return way, 0.0
    if isinstance(support, Roller) and support.angle != 90:
        angle = math.radians(float(support.angle))
        is_wall = abs(math.sin(angle)) < 1e-9
        if is_wall and support.at in (0, beam.length):
            return way, 0.0
        return -math.cos(angle), math.sin(angle)
    return 0.0, 1.0


def draw_support(canvas: Canvas, frame: Frame, beam: Resolved, index: int) -> None:
    """One support's symbol."""
    support = beam.supports[index]
    x, y = centre = frame.at(support.at)
    if isinstance(support, Fixed) and 0 < support.at < beam.length:
        canvas.stamp(draw_symbol, "clamp", centre, frame.normal)
    else:
        canvas.stamp(draw_symbol, support.TYPE, centre, _outward(beam, support, frame))
    if getattr(support, "rotational_stiffness", None):
        draw_spiral(canvas, centre)
    canvas.handle(f"supports.{index}.at", (x - HALF_WIDTH, y + 1, x + HALF_WIDTH, y + DEPTH))


def draw_spiral(canvas: Canvas, centre: Point) -> None:
    """A spring that resists turning."""
    (x, y), turns = centre, [(k * 0.5, 4 + k * 0.42) for k in range(24)]
    spiral = [(x + r * math.cos(a), y + r * math.sin(a)) for a, r in turns]
    canvas.line(*spiral, style=Style("ink", 1.1))


def draw_symbol(canvas: Canvas, kind: str, centre: Point, outward: Point) -> None:
    """The symbol for a type of support, reaching out from a point in any direction."""
    _SYMBOLS[kind](canvas, _turned(centre, outward))


def _pin(canvas: Canvas, at: _Axes) -> None:
    canvas.line(at(0, HALF_DEPTH), at(-10, 22), at(10, 22), style=_OUTLINE)
    _ground(canvas, at, _GROUND, HALF_WIDTH)


def _roller(canvas: Canvas, at: _Axes) -> None:
    canvas.line(at(0, HALF_DEPTH), at(-10, 16), at(10, 16), style=_OUTLINE)
    for side in (-5.5, 5.5):
        canvas.circle(at(side, 19.3), 2.7, _OUTLINE)
    _ground(canvas, at, _GROUND, HALF_WIDTH)


def _wall(canvas: Canvas, at: _Axes) -> None:
    canvas.line(at(-_HALF_WALL, 0), at(_HALF_WALL, 0), style=Style("ink", 2.6))
    _ground(canvas, at, 1, _HALF_WALL)


def _clamp(canvas: Canvas, at: _Axes) -> None:
    """A fixed support with beam on both sides of it."""
    _ground(canvas, at, 5, _HALF_CLAMP)
    _ground(canvas, lambda side, out: at(-side, -out), 5, _HALF_CLAMP)


def _guide(canvas: Canvas, at: _Axes) -> None:
    canvas.line(at(-HALF_WIDTH, 0), at(HALF_WIDTH, 0), style=Style("ink", 2.4))
    for side in (-8.0, 8.0):
        canvas.circle(at(side, 4.5), 3.2, _OUTLINE)
    _ground(canvas, at, 8.5, _HALF_WALL)


def _spring(canvas: Canvas, at: _Axes) -> None:
    coils = [at(-7 * (-1) ** k, 8 + 2.4 * k) for k in range(6)]
    canvas.line(at(0, HALF_DEPTH), at(0, 6.5), *coils, at(0, 21.5), at(0, _GROUND), style=_LINE)
    _ground(canvas, at, _GROUND, _HALF_CLAMP)


_SYMBOLS = {
    "pin": _pin,
    "roller": _roller,
    "fixed": _wall,
    "clamp": _clamp,
    "guided": _guide,
    "spring": _spring,
}


class Named(NamedTuple):
    """A reaction's label: its symbol and subscript, its text, and the same with no unit."""

    name: tuple[str, str]
    text: str
    short: str


def _named(
    beam: Resolved, name: tuple[str, str], size: Num, dimension: Dimension, negative: str = ""
) -> Named:
    """`negative` is the direction to add in words if the size is below zero."""
    size = brief(size)
    text = f" = {beam.amount(size, dimension)}"
    if negative and size < 0:
        text += f" ({negative})"
    return Named(name, text, f" = {beam.written(size)}")


def upright_label(beam: Resolved, index: int, letter: str, parts: tuple[Num, ...]) -> Named | None:
    """The label of a support's vertical reaction, even a zero one, if it can have one."""
    support, (horizontal, vertical, _) = beam.supports[index], parts
    if isinstance(support, Guided):
        return None
    if isinstance(support, Roller) and horizontal:
        if not vertical:
            return None
        letter += "y"
    return _named(beam, ("R", letter), vertical, FORCE, "down")


def _label(canvas: Canvas, near: Point, label: Named, ways: str) -> None:
    name, text, short = label
    canvas.label(near, text, ways, colour="reaction", name=name, rank=0, shorter=short)


def draw_reaction(
    canvas: Canvas,
    frame: Frame,
    beam: Resolved,
    index: int,
    letter: str,
    parts: tuple[Num, ...],
    *,
    label_upright: bool = True,
) -> None:
    """The arrows of one support's reaction, each pointing the way that it acts."""
    support, (horizontal, vertical, moment) = beam.supports[index], parts
    (x, y), way = frame.at(support.at), nearer_end(beam, support)
    inward, outward = ("w", "e") if way > 0 else ("e", "w")
    if vertical:
        canvas.stamp(_upright_arrow, x, y, bool(vertical < 0))
    if label_upright and (label := upright_label(beam, index, letter, parts)):
        if len(beam.supports) > FEW_SUPPORTS and not frame.per_y:
            foot, bare = (x, y + ARROW_FOOT), beam.written(brief(vertical))
            canvas.label(foot, bare, "s", colour="reaction", size=SMALL_SIZE, optional=True)
        else:
            _label(canvas, (x, y + BESIDE_ARROW), label, f"{inward} {outward} s")
    if horizontal:
        far = _level_arrow(canvas, frame, beam, support, parts)
        label = _level_label(beam, support, letter, parts)
        _label(canvas, far, label, f"n n{outward} s s{outward} s{inward}")
    if moment:
        middle, turn = 90 - 90 * way, math.copysign(_HALF_SWEEP, float(moment))
        centre = (x + way * _ARC_OFFSET, y)
        canvas.arc_arrow(centre, _ARC_RADIUS, (middle + turn, middle - turn), "reaction")
    if moment or isinstance(support, Fixed | Guided):
        over_arc = (x + way * (_ARC_RADIUS - _ARC_OFFSET), y - _ARC_RADIUS)
        label = _named(beam, ("M", f"R{letter}"), abs(moment), MOMENT)
        _label(canvas, over_arc, label, f"n n{inward} | n{outward}")


def _upright_arrow(canvas: Canvas, x: float, y: float, pulls: bool) -> None:
    canvas.arrow((x, y + ARROW_FOOT), (x, y + ARROW_TOP), "reaction", _ARROW_WIDTH, reverse=pulls)


def _level_arrow(
    canvas: Canvas, frame: Frame, beam: Resolved, support: Support, parts: tuple[Num, ...]
) -> Point:
    """Draw a horizontal reaction, and return its outer end."""
    (x, y), way = frame.at(support.at), nearer_end(beam, support)
    horizontal, vertical, _ = parts
    is_against_wall = isinstance(support, Roller) and not vertical
    gap = _CLEAR_OF_ROLLER if is_against_wall else _CLEAR_OF_SYMBOL
    if support.at not in (0, beam.length):
        y += _UNDER_BEAM
    outer = min(max(x + way * (gap + _LEVEL_ARROW), _EDGE), canvas.scene.width - _EDGE)
    near, far = (x + way * gap, y), (outer, y)
    canvas.arrow(near, far, "reaction", _ARROW_WIDTH, reverse=horizontal * way < 0)
    return far


def _level_label(beam: Resolved, support: Support, letter: str, parts: tuple[Num, ...]) -> Named:
    horizontal, vertical, _ = parts
    if not isinstance(support, Roller):
        return _named(beam, ("H", letter), abs(horizontal), FORCE)
    if vertical:
        return _named(beam, ("R", f"{letter}x"), horizontal, FORCE, "left")
    return _named(beam, ("R", letter), abs(horizontal), FORCE)
