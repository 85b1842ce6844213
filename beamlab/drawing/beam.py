"""The loaded beam: its bar, supports, hinges, letters and dimensions."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from beamlab.drawing.loads import CROWD, LONGEST_NAME
from beamlab.drawing.scales import HALF_DEPTH, ROOMY, Frame
from beamlab.drawing.spread_loads import formula_text
from beamlab.drawing.supports import FEW_SUPPORTS, HALF_WIDTH, draw_support
from beamlab.graphics.canvas import Canvas, shortened, type_size
from beamlab.graphics.rows import spread_out
from beamlab.graphics.scene import FONT_SIZE, SMALL_SIZE, Point, Style, text_width
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.resolved import Resolved, Stiffness
from beamlab.model.supports import Roller, Support
from beamlab.model.units import ANGLE, INTENSITY, LENGTH, MOMENT, RIGIDITY
from beamlab.solver.keypoints import KeyPoint

# From the beam's centre line down to its dimension line.
DIMENSION_DROP = ROOMY.dimension_drop
_BAR = Style("ink", 1.3, "muted", 0.35)
_THIN = Style("muted", 0.9)
# Half the depth of a bar of no stiffness, and what the stiffest has on top of that.
_THINNEST, _THICKENING = 1.5, 3
# With more stretches of EI than this, one is labelled only where there is room.
_FEW_STRETCHES = 3
_TAPER_STEPS = 16
_HINGE_RADIUS = 5
# How far below the beam a support's letter and its notes stand.
_LETTER_DROP, _NOTE_DROP = 14.5, 20
_LETTER_SPACE = 8
# The width that each key point needs to be sure of its letter, to try for one, or as a support.
_FOR_LETTER, _FOR_A_TRY, _FOR_SUPPORT = 32, 20, 54
# A letter in a row of them may stand this far from its point.
_MOST_SHIFT = 72
# A dimension shorter than this is given only where there is room.
_NARROW, _TICK = 44, 4
_SLOPE_NOTE_RISE = 30


def draw_bar(canvas: Canvas, frame: Frame, start: Num, end: Num, half: float = HALF_DEPTH) -> None:
    """A length of beam."""
    canvas.stamp(_bar, (frame.at(start), frame.at(end)), frame.normal, (half, half))


def _bar(canvas: Canvas, line: Sequence[Point], normal: Point, halves: Sequence[float]) -> None:
    """A bar through some points, with half its depth at each."""
    (nx, ny), stations = normal, list(zip(line, halves, strict=True))
    upper = [(x + nx * half, y + ny * half) for (x, y), half in stations]
    lower = [(x - nx * half, y - ny * half) for (x, y), half in stations]
    canvas.line(*upper, *reversed(lower), style=_BAR)


def draw_structure(canvas: Canvas, frame: Frame, beam: Resolved) -> None:
    """The bar, deeper where it is stiffer, with its supports and hinges."""
    canvas.part = "beam"
    if len(beam.rigidity) > 1 or any(stretch.taper for stretch in beam.rigidity):
        _varying_bar(canvas, frame, beam)
    else:
        draw_bar(canvas, frame, ZERO, beam.length)
    longest = min(LONGEST_NAME, canvas.scene.width / 2.5)
    for index, support in enumerate(beam.supports):
        canvas.part = f"beam support-{index}"
        draw_support(canvas, frame, beam, index)
        notes = list(_notes(beam, support))
        if support.name and beam.points.get(support.name) != support.at:
            notes.insert(0, shortened(support.name, longest, SMALL_SIZE))
        _note(canvas, frame.at(support.at, -_NOTE_DROP), "; ".join(notes), "e w se sw")
    for index, place in enumerate(beam.hinges):
        canvas.part, (x, y) = f"beam hinges hinge-{index}", frame.at(place)
        canvas.circle((x, y), _HINGE_RADIUS, Style("ink", 1.6, "paper"))
        canvas.handle(f"hinges.{index}.at", (x, y, x, y))


def _note(canvas: Canvas, near: Point, text: str, ways: str, optional: bool = False) -> None:
    canvas.label(near, text, ways, colour="muted", size=SMALL_SIZE, rank=2, optional=optional)


def _varying_bar(canvas: Canvas, frame: Frame, beam: Resolved) -> None:
    """A stepped or tapered bar, with the EI of each stretch under it."""
    profiles = [_rigidities(stretch) for stretch in beam.rigidity]
    stiffest = max(value for profile in profiles for _, value in profile)
    many = len(beam.rigidity) > _FEW_STRETCHES
    for stretch, profile in zip(beam.rigidity, profiles, strict=True):
        line = tuple(frame.at(x) for x, _ in profile)
        halves = tuple(_THINNEST + _THICKENING * value / stiffest for _, value in profile)
        canvas.stamp(_bar, line, frame.normal, halves)
        text = beam.amount(stretch.value, RIGIDITY)
        if stretch.taper:
            text = f"{formula_text(beam, stretch.taper, canvas.scene.width)} {beam.unit(RIGIDITY)}"
        under = frame.at((stretch.start + stretch.end) / 2, -_THINNEST - _THICKENING)
        _note(canvas, under, f"EI = {text}".strip(), "s se sw | n", many)


def _rigidities(stretch: Stiffness) -> list[tuple[float, float]]:
    """Positions along a stretch, each with the EI there."""
    steps = _TAPER_STEPS if stretch.taper else 1
    length = stretch.end - stretch.start
    places = [stretch.start + length * k / steps for k in range(steps + 1)]
    return [(float(x), float(stretch.at(x))) for x in places]


def _notes(beam: Resolved, support: Support) -> Iterator[str]:
    """What a support's symbol cannot show."""
    sinks = getattr(support, "settlement", 0)
    if sinks > 0:
        yield f"sinks {beam.amount(sinks, LENGTH)}"
    elif sinks:
        yield f"rises {beam.amount(-sinks, LENGTH)}"
    if len(beam.supports) > FEW_SUPPORTS:
        return
    if stiffness := getattr(support, "stiffness", 0):
        yield f"k = {beam.amount(stiffness, INTENSITY)}"
    if stiffness := getattr(support, "rotational_stiffness", 0):
        yield f"{beam.amount(stiffness, MOMENT)} per rad"
    if isinstance(support, Roller) and support.restraints()[0].kind == "inclined":
        yield f"acts at {beam.amount(support.angle, ANGLE)}"


def draw_letters(canvas: Canvas, frame: Frame, points: Sequence[KeyPoint], drop: float = 0) -> None:
    """Each key point's letter under the beam, or `drop` further down, in their points' order."""
    canvas.part, width = "beam", canvas.scene.width
    is_crowded = len(points) > min(CROWD, width / _FOR_LETTER)
    if len(points) > width / _FOR_A_TRY:
        points = [point for point in points if point.has("supports") or point.has("ends")]
    if sum(point.has("supports") for point in points) > width / _FOR_SUPPORT:
        # No room beside the supports: the letters at the foot of the picture serve.
        points = [points[0], points[-1]]
    places = [frame.at(point.x) for point in points]
    xs, held = [x for x, _ in places], [point.has("supports") for point in points]
    sides = {k: _side_of_support(xs, k, width) for k, is_held in enumerate(held) if is_held}
    if not frame.per_y:
        size = type_size(FONT_SIZE, canvas.phone)
        widths = [text_width(point.letter, size, None, True) + _LETTER_SPACE for point in points]
        xs = _between_supports(xs, widths, sides, width)
    for k, point in enumerate(points):
        reach, rank, below, ways = 31, -1, HALF_DEPTH + drop, "s | se sw"
        if held[k]:
            rank, below, ways = -2, _LETTER_DROP, sides[k]
            if frame.per_y:
                ways += " sw se nw ne"
        elif is_crowded:
            reach = 8
        canvas.label(
            (xs[k], places[k][1] + below),
            point.letter,
            ways,
            bold=True,
            reach=reach,
            rank=rank,
            optional=is_crowded,
            along=(frame.per_x, frame.per_y),
        )


def _side_of_support(xs: list[float], index: int, width: float) -> str:
    """Ways for a support's letter: towards the middle, unless the other side has more room."""
    before, x, after = [-math.inf, *xs, math.inf][index : index + 3]
    left, right = x - before, after - x
    goes_right = x < width / 2
    if min(left, right) < _FOR_SUPPORT:
        goes_right = right > left
    return "e | w" if goes_right else "w | e"


def _between_supports(
    xs: list[float], widths: list[float], sides: dict[int, str], width: float
) -> list[float]:
    """Places for letters, moved apart where they would touch each other or a support."""
    moved = list(xs)
    for before, after in pairwise([-1, *sides, len(xs)]):
        low, high = 0.0, width
        if before in sides:
            low = xs[before] + HALF_WIDTH
            if sides[before].startswith("e"):
                low += widths[before]
        if after in sides:
            high = xs[after] - HALF_WIDTH
            if sides[after].startswith("w"):
                high -= widths[after]
        inner = slice(before + 1, after)
        moved[inner] = _apart(xs[inner], widths[inner], low, high)
    return moved


def _apart(xs: list[float], widths: list[float], low: float, high: float) -> list[float]:
    """The places spread out, unless that would take one too far from its point."""
    moved = spread_out(xs, widths, low, high)
    if moved and all(abs(new - old) <= _MOST_SHIFT for new, old in zip(moved, xs, strict=True)):
        return moved
    return xs


def draw_letter_row(canvas: Canvas, frame: Frame, points: Sequence[KeyPoint], y: float) -> None:
    """The key points' letters in one faint row, as under a diagram."""
    canvas.part, width = "beam", canvas.scene.width
    size = type_size(SMALL_SIZE, canvas.phone)
    if len(points) > width / _FOR_A_TRY:
        points = [point for point in points if point.has("supports") or point.has("ends")]
    widths = [text_width(point.letter, size) + _LETTER_SPACE for point in points]
    xs = [frame.at(point.x)[0] for point in points]
    for point, x in zip(
        points, _apart(xs, widths, frame.left / 2, width - frame.left / 2), strict=True
    ):
        canvas.label(
            (x, y),
            point.letter,
            "c",
            colour="muted",
            size=SMALL_SIZE,
            reach=0,
            optional=True,
            band=(0, canvas.scene.height),
        )


def draw_dimensions(
    canvas: Canvas,
    frame: Frame,
    beam: Resolved,
    places: Sequence[Num],
    drop: float = DIMENSION_DROP,
) -> None:
    """A chain of the distances between these places, measured along the beam."""
    canvas.part = "beam"
    nx, ny = frame.normal
    ticks = [(x - nx * drop, y - ny * drop) for x, y in map(frame.at, places)]
    canvas.stamp(_chain, tuple(ticks), (nx, ny))
    ways, size = "n s", type_size(SMALL_SIZE, canvas.phone)
    if frame.per_y:
        ways = "nw se" if frame.per_y < 0 else "ne sw"
    for (start, end), (a, b) in zip(pairwise(places), pairwise(ticks), strict=True):
        room, text = math.dist(a, b), beam.amount(end - start, LENGTH)
        if text_width(text, size) + _LETTER_SPACE > room:
            text = beam.written(end - start)
        canvas.label(
            ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2),
            text,
            ways,
            colour="muted",
            size=SMALL_SIZE,
            reach=12,
            optional=room < _NARROW,
        )


def _chain(canvas: Canvas, ticks: tuple[Point, ...], normal: Point) -> None:
    dx, dy = normal[0] * _TICK, normal[1] * _TICK
    canvas.line(ticks[0], ticks[-1], style=_THIN)
    canvas.path([((x + dx, y + dy), (x - dx, y - dy)) for x, y in ticks], _THIN)


def draw_slope(canvas: Canvas, frame: Frame, beam: Resolved) -> None:
    """A note of an inclined beam's angle or rise, in the corner over its lower end."""
    cos, sin = beam.axis
    if not sin:
        return
    rise, run = (beam.amount(abs(share) * beam.length, LENGTH) for share in (sin, cos))
    if sin > 0:
        corner, text = 0.0, f"rises {rise} in {run}"
    else:
        corner, text = canvas.scene.width, f"falls {rise} in {run}"
    if beam.incline is not None:
        text = f"inclined at {beam.amount(abs(beam.incline), ANGLE)}"
    canvas.part = "beam"
    top = min(frame.at(ZERO)[1], frame.at(beam.length)[1])
    near = (corner, top - _SLOPE_NOTE_RISE)
    canvas.label(near, text, "s n", colour="muted", size=SMALL_SIZE, rank=-0.5)
