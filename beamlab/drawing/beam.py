"""The loaded beam: its bar, supports, hinges, letters and dimensions."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from beamlab.drawing.loads import CROWD
from beamlab.drawing.scales import HALF_DEPTH, Frame
from beamlab.drawing.supports import FEW_SUPPORTS, draw_support
from beamlab.graphics.canvas import Canvas, shortened
from beamlab.graphics.scene import Handle, Point, Style
from beamlab.maths.expression import written
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.resolved import Resolved
from beamlab.model.supports import Support
from beamlab.model.units import ANGLE, INTENSITY, LENGTH, MOMENT, RIGIDITY
from beamlab.solver.keypoints import KeyPoint

# From the beam's centre line down to its dimension line.
DIMENSION_DROP = 80
# With more stretches of EI than this, one is labelled only where there is room.
_FEW_STRETCHES = 3
_THIN = Style("muted", 0.9)


def draw_bar(canvas: Canvas, frame: Frame, start: Num, end: Num, half: float = HALF_DEPTH) -> None:
    """A length of beam."""
    canvas.stamp(_bar, frame.at(start), frame.at(end), frame.normal, half)


def _bar(canvas: Canvas, start: Point, end: Point, normal: Point, half: float) -> None:
    (x0, y0), (x1, y1), (nx, ny) = start, end, normal
    nx, ny = nx * half, ny * half
    corners = (x0 + nx, y0 + ny), (x1 + nx, y1 + ny), (x1 - nx, y1 - ny), (x0 - nx, y0 - ny)
    canvas.line(*corners, style=Style("ink", 1.3, "muted", 0.35))


def draw_structure(canvas: Canvas, frame: Frame, beam: Resolved) -> None:
    """The bar, deeper where it is stiffer, with its supports and hinges."""
    canvas.part = "beam"
    if len(beam.rigidity) > 1:
        stiffest = max(float(stretch.value) for stretch in beam.rigidity)
        for start, end, value in beam.rigidity:
            draw_bar(canvas, frame, start, end, 1.5 + 3 * float(value) / stiffest)
            text = f"EI = {beam.amount(value, RIGIDITY)}"
            near = frame.at((start + end) / 2, -5)
            many = len(beam.rigidity) > _FEW_STRETCHES
            canvas.label(near, text, "s se sw | n", colour="muted", size=12, rank=2, optional=many)
    else:
        draw_bar(canvas, frame, ZERO, beam.length)
    for index, support in enumerate(beam.supports):
        canvas.part = f"beam support-{index}"
        draw_support(canvas, frame, beam, index)
        if notes := list(_notes(beam, support)):
            near = frame.at(support.at, -20)
            canvas.label(near, ", ".join(notes), "e w se sw", colour="muted", size=12, rank=2)
    canvas.part = "beam hinges"
    for index, place in enumerate(beam.hinges):
        x, y = frame.at(place)
        canvas.circle((x, y), 5, Style("ink", 1.6, "paper"))
        canvas.scene.handles.append(Handle(f"hinges.{index}.at", (x - 9, y - 9, x + 9, y + 9)))


def _notes(beam: Resolved, support: Support) -> Iterator[str]:
    """What a support's symbol cannot show."""
    if support.name:
        yield shortened(support.name, 230, 12)
    if sinks := getattr(support, "settlement", 0):
        yield f"{'sinks' if sinks > 0 else 'rises'} {beam.amount(abs(sinks), LENGTH)}"
    if len(beam.supports) > FEW_SUPPORTS:
        return
    if stiffness := getattr(support, "stiffness", 0):
        yield f"k = {beam.amount(stiffness, INTENSITY)}"
    if stiffness := getattr(support, "rotational_stiffness", 0):
        yield f"{beam.amount(stiffness, MOMENT)} per rad"
    if any(restraint.kind == "inclined" for restraint in support.restraints()):
        yield f"acts at {beam.amount(support.angle, ANGLE)}"  # type: ignore[attr-defined]


def draw_letters(canvas: Canvas, frame: Frame, points: Sequence[KeyPoint]) -> None:
    """Each key point's letter, under the beam."""
    canvas.part = "beam"
    crowded = len(points) > CROWD
    named = [p for p in points if len(points) <= 2 * CROWD or p.has("supports") or p.has("ends")]
    if sum(point.has("supports") for point in points) > 9:
        # No room beside the supports: the letters at the foot of the picture serve.
        named = [points[0], points[-1]]
    for point in named:
        near, held = frame.at(point.x, -HALF_DEPTH), point.has("supports")
        ways = "s se sw"
        if held:
            near, ways = frame.at(point.x, -14.5), "e w" if point.x * 2 < points[-1].x else "w e"
            ways += " | sw se nw ne" if frame.per_y else ""
        reach = 4 if crowded and not held else 31
        canvas.label(
            near, point.letter, ways, bold=True, reach=reach, rank=-1 - held, optional=crowded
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
    ways = "n s" if not frame.per_y else "nw se" if frame.per_y < 0 else "ne sw"
    for (start, end), (a, b) in zip(pairwise(places), pairwise(ticks), strict=True):
        narrow = abs(b[0] - a[0]) + abs(b[1] - a[1]) < 44
        text = written(end - start) if narrow else beam.amount(end - start, LENGTH)
        middle = ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)
        canvas.label(
            middle, text, ways, colour="muted", size=12.5, reach=12, rank=1, optional=narrow
        )


def _chain(canvas: Canvas, ticks: tuple[Point, ...], normal: Point) -> None:
    nx, ny = normal
    canvas.line(ticks[0], ticks[-1], style=_THIN)
    canvas.path([((x + 4 * nx, y + 4 * ny), (x - 4 * nx, y - 4 * ny)) for x, y in ticks], _THIN)


def draw_slope(canvas: Canvas, frame: Frame, beam: Resolved) -> None:
    """A note of an inclined beam's angle or rise."""
    if not beam.axis.sin:
        return
    if beam.incline is not None:
        text = f"inclined at {written(abs(beam.incline))}°"
    else:
        verb = "rises" if beam.axis.sin > 0 else "falls"
        text = f"{verb} {beam.amount(abs(beam.axis.sin) * beam.length, LENGTH)}"
        text += f" in {beam.amount(beam.axis.cos * beam.length, LENGTH)}"
    canvas.part = "beam"
    corner = 0 if beam.axis.sin > 0 else canvas.scene.width
    top = min(frame.at(ZERO)[1], frame.at(beam.length)[1])
    canvas.label((corner, top - 30), text, "s n", colour="muted", size=12.5, rank=2)
