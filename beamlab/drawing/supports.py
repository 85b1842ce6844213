"""The textbook symbols for supports, and the arrows of their reactions."""

import math
from collections.abc import Callable

from beamlab.drawing.scales import HALF_DEPTH, Frame
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Handle, Point, Style
from beamlab.maths.expression import written
from beamlab.maths.numbers import Num, brief
from beamlab.model.resolved import Resolved
from beamlab.model.supports import Fixed, Guided, Roller, Support
from beamlab.model.units import FORCE, MOMENT

_OUTLINE = Style("ink", 1.4, "paper")
_LINE = Style("ink", 1.4)
_HATCH = Style("muted", 1)
_DEPTH = 28
# With more supports than this, a reaction is labelled by its bare value.
FEW_SUPPORTS = 5


def _turned(origin: Point, direction: Point) -> Callable[[float, float], Point]:
    """Coordinates (sideways, outward) for a symbol that reaches out from a point."""
    (x, y), (dx, dy) = origin, direction
    return lambda side, out: (x + out * dx + side * dy, y + out * dy - side * dx)


def _ground(canvas: Canvas, at: Callable[[float, float], Point], out: float, half: int) -> None:
    canvas.line(at(-half, out), at(half, out), style=_LINE, blocks=False)
    ticks = [(at(side + 5, out), at(side, out + 5)) for side in range(-half, half - 4, 5)]
    canvas.path(ticks, _HATCH, blocks=False)
    xs, ys = zip(at(-half, out), at(half, out), at(-half, out + 5), at(half, out + 5), strict=True)
    canvas.block((min(xs) - 1, min(ys) - 1, max(xs) + 1, max(ys) + 1))


def _outward(beam: Resolved, support: Support, frame: Frame) -> Point:
    """The direction in which a support's symbol reaches out from the beam."""
    is_right = support.at * 2 > beam.length
    if isinstance(support, Fixed):
        up_x, up_y = frame.normal
        return (-up_y, up_x) if is_right else (up_y, -up_x)
    if isinstance(support, Guided):
        return (1.0, 0.0) if is_right else (-1.0, 0.0)
    if isinstance(support, Roller) and support.angle != 90:
        angle = math.radians(float(support.angle))
        dx, dy = -math.cos(angle), math.sin(angle)
        if abs(dy) < 1e-9 and support.at in (0, beam.length):
            return (1.0, 0.0) if is_right else (-1.0, 0.0)
        return dx, dy
    return 0.0, 1.0


def draw_support(canvas: Canvas, frame: Frame, beam: Resolved, index: int) -> None:
    """One support's symbol."""
    support, centre = beam.supports[index], frame.at(beam.supports[index].at)
    is_inner = support.TYPE == "fixed" and 0 < support.at < beam.length
    outward = frame.normal if is_inner else _outward(beam, support, frame)
    canvas.stamp(_symbol, "clamp" if is_inner else support.TYPE, centre, outward)
    x, y = centre
    if getattr(support, "rotational_stiffness", None):
        turns = [(k * 0.5, 4 + k * 0.42) for k in range(24)]
        spiral = [(x + r * math.cos(a), y + r * math.sin(a)) for a, r in turns]
        canvas.line(*spiral, style=Style("ink", 1.1))
    canvas.scene.handles.append(Handle(f"supports.{index}.at", (x - 16, y + 1, x + 16, y + _DEPTH)))


def _symbol(canvas: Canvas, kind: str, centre: Point, outward: Point) -> None:
    """A support of some type, or a "clamp": a fixed one with beam on both sides."""
    at, top = _turned(centre, outward), HALF_DEPTH
    if kind == "clamp":
        _ground(canvas, at, 5, 13)
        _ground(canvas, _turned(centre, (-outward[0], -outward[1])), 5, 13)
    elif kind == "fixed":
        canvas.line(at(-23, 0), at(23, 0), style=Style("ink", 2.6))
        _ground(canvas, at, 1, 23)
    elif kind == "guided":
        canvas.line(at(-15, 0), at(15, 0), style=Style("ink", 2.4))
        for side in (-8.0, 8.0):
            canvas.circle(at(side, 4.5), 3.2, _OUTLINE)
        _ground(canvas, at, 8.5, 23)
    elif kind == "spring":
        coils = [at(7 if k % 2 else -7, top + 4.5 + 2.4 * k) for k in range(6)]
        canvas.line(at(0, top), at(0, top + 3), *coils, at(0, top + 18), at(0, 23), style=_LINE)
        _ground(canvas, at, 23, 13)
    else:
        base = 16 if kind == "roller" else 22
        canvas.line(at(0, top), at(-10, base), at(10, base), style=_OUTLINE)
        for side in (-5.5, 5.5) if kind == "roller" else ():
            canvas.circle(at(side, 19.3), 2.7, _OUTLINE)
        _ground(canvas, at, 22.5, 15)


def draw_reaction(
    canvas: Canvas, frame: Frame, beam: Resolved, index: int, letter: str, parts: tuple[Num, ...]
) -> None:
    """The arrows of one support's reaction, each pointing the way that it acts."""
    support, (horizontal, vertical, moment) = beam.supports[index], parts
    (x, y), way = frame.at(support.at), 1 if support.at * 2 > beam.length else -1
    inward, outward = ("w", "e") if way > 0 else ("e", "w")
    is_roller = isinstance(support, Roller)

    def value(near: Point, name: tuple[str, str], size: Num, ways: str) -> None:
        size = brief(size)
        text = " = " + beam.amount(abs(size), MOMENT if name[0] == "M" else FORCE)
        if name[0] == "R" and size < 0:
            text = f" = {beam.amount(size, FORCE)} ({'left' if name[1][-1] == 'x' else 'down'})"
        if len(beam.supports) > FEW_SUPPORTS and name[0] == "R":
            short = {"colour": "reaction", "size": 11, "reach": 4, "optional": True}
            canvas.label((x, y + _DEPTH + 26), written(size), "s", **short)  # type: ignore[arg-type]
            return
        canvas.label(near, text, ways, colour="reaction", name=name, rank=0)

    if vertical or any(restraint.kind == "vertical" for restraint in support.restraints()):
        near, far = (x, y + _DEPTH + 2), (x, y + _DEPTH + 26)
        if vertical:
            canvas.arrow(*((far, near) if vertical > 0 else (near, far)), "reaction", 2.2)
        name = ("R", f"{letter}y" if is_roller and horizontal else letter)
        value((x, far[1] - 9), name, vertical, f"{inward} {outward} s")
    if horizontal:
        gap = 30 if is_roller and not vertical else 17
        drop = 0 if support.at in (0, beam.length) else 14
        near, far = (x + way * gap, y + drop), (x + way * (gap + 25), y + drop)
        canvas.arrow(*((near, far) if horizontal * way > 0 else (far, near)), "reaction", 2.2)
        name = ("R", f"{letter}x" if vertical else letter) if is_roller else ("H", letter)
        size = horizontal if is_roller and vertical else abs(horizontal)
        value(far, name, size, f"n n{outward} s s{outward} s{inward}")
    if moment:
        middle = 0 if way > 0 else 180
        sweep = (middle + 62, middle - 62) if moment > 0 else (middle - 62, middle + 62)
        canvas.arc_arrow((x + way * 6, y), 26, sweep, "reaction")
        value((x + way * 20, y - 26), ("M", f"R{letter}"), moment, f"n n{inward} | n{outward}")
