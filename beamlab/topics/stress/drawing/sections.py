"""Draws a section with every dimension, and the area that a layer or a joint holds on."""

import math
from collections.abc import Sequence

from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import figure_width
from beamlab.drawing.section_outline import (
    AXIS,
    Placing,
    across,
    corners,
    describe,
    extent,
    paint_parts,
)
from beamlab.graphics.canvas import LINE_HEIGHT, Canvas
from beamlab.graphics.scene import SMALL_SIZE, Point, Scene, Style, text_width
from beamlab.maths.numbers import Num
from beamlab.model.sections.geometry import Part, Shape
from beamlab.topics.stress.drawing.notes import (
    Note,
    draw_notes,
    figures,
    notes_height,
    notes_width,
    paint_seamed,
)
from beamlab.topics.stress.figures import AreaBeyond, Dimensioned
from beamlab.topics.stress.joints import Joint

_WIDTH, _TALLEST, _SHORTEST = 420, 150, 70
_TOP, _FOOT, _STAND_OFF, _TICK = 40, 30, 12, 4
_DIMENSION, _SHADED = Style("muted", 1), Style("", 0, "shear", 0.5)
_ARC_STEPS = 24
# A transformed section is drawn at most so many times as wide as it is deep.
_WIDEST = 2
# The heights within a part at which its note may point, and how far apart two must be.
_SHARES, _APART = (0.5, 0.85, 0.15, 0.68, 0.32), 14


class _Page:
    """A section between its dimensions on the left and a column of notes on the right."""

    def __init__(
        self,
        shape: Shape,
        sides: tuple[float, float],
        notes: Sequence[Sequence[str]],
        width: float | None,
    ) -> None:
        self.shape, width, depth = shape, figure_width(width, _WIDTH), float(shape.depth)
        margin = min(text_width(figures(shape, shape.depth), SMALL_SIZE), width / 5) + 26
        column = min(notes_width(notes), width / 2)
        room, breadth = width - margin - column - _STAND_OFF, sides[1] - sides[0]
        scale = min(room / breadth, _TALLEST / depth)
        tall = max(depth * scale, _SHORTEST, notes_height(notes) - _TOP)
        self.canvas = Canvas(width, _TOP + tall + _FOOT, describe(shape))
        middle = margin + room / 2
        self.placing = Placing(middle, _TOP + (tall + depth * scale) / 2, scale)
        self.left, self.right = middle - breadth * scale / 2, middle + breadth * scale / 2
        self.origin, self.axis = self.left - sides[0] * scale, self.placing.level(shape.centroid)

    def dimension(self, start: Point, end: Point, text: str, ways: str) -> None:
        """A level or upright dimension line."""
        dx, dy = (_TICK, 0) if start[0] == end[0] else (0, _TICK)
        ticks = [((x - dx, y - dy), (x + dx, y + dy)) for x, y in (start, end)]
        self.canvas.path([(start, end), *ticks], _DIMENSION)
        centre = ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
        self.canvas.label(centre, text, ways, size=SMALL_SIZE)

    def neutral_axis(self, lines: Sequence[str]) -> Note:
        """Draws the axis, and gives its note."""
        end = (self.right + _STAND_OFF / 2, self.axis)
        self.canvas.line((self.left - _STAND_OFF / 2, self.axis), end, style=AXIS)
        return Note(end, lines, "muted")

    def finish(self, notes: Sequence[Note]) -> Scene:
        """Adds the notes and the unit."""
        canvas, height = self.canvas, self.canvas.scene.height
        draw_notes(canvas, notes, self.right + _STAND_OFF, height - LINE_HEIGHT - 2)
        if unit := self.shape.unit():
            centre = (self.placing.middle, height - LINE_HEIGHT / 2 - 2)
            canvas.label(centre, f"sizes in {unit}", "c", colour="muted", size=SMALL_SIZE, rank=-1)
        canvas.scene.description += " " + "; ".join(", ".join(note.lines) for note in notes) + "."
        return canvas.finish()


def _widened(shape: Shape) -> list[Part]:
    """Each part widened about its own middle, pushing out those that lie beside it."""
    middle, found = sum(extent(shape)) / 2, []
    solids = [part for part in shape.parts if part.sign > 0]

    def growth(part: Part, low: float, high: float) -> float:
        inside = min(high, float(part.right)) - max(low, float(part.left))
        return max(inside, 0) * (float(part.material.ratio) - 1)

    for part in shape.parts:
        left = float(part.left)
        low, high = sorted([left, middle])
        beside = (other for other in solids if other.is_level_with(part))
        shift = math.copysign(sum(growth(other, low, high) for other in beside), left - middle)
        found.append(part._replace(left=left + shift, width=float(part.transformed.width)))
    return found


def _narrowed_to(parts: list[Part], most: float) -> list[Part]:
    """Parts drawn narrower than they are, if together they would be too flat to see."""
    breadth = max(part.right for part in parts) - min(part.left for part in parts)
    share = min(most / breadth, 1)
    return [part._replace(left=part.left * share, width=part.width * share) for part in parts]


def _part_lines(shape: Shape, part: Part, is_transformed: bool) -> list[str]:
    if part.form == "circle":
        return [part.name, f"{figures(shape, part.width)} across"]
    width = part.transformed.width if is_transformed else part.width
    lines = [part.name, f"{figures(shape, width)} × {figures(shape, part.depth)}"]
    if shape.is_composite and part.sign > 0 and not is_transformed:
        lines.insert(1, part.material.name)
    is_stacked = not part.bottom or any(other.top == part.bottom for other in shape.parts)
    if not is_stacked:
        lines.append(f"{figures(shape, part.bottom)} from base")
    return lines


def _anchors(page: _Page, parts: Sequence[Part]) -> list[Point]:
    """A point in each part for its note, no two of them level and none on the neutral axis."""
    placing, taken, found = page.placing, [page.axis], []
    for part in parts:
        shares = (1.0,) if part.name == "outside" else _SHARES
        levels = [placing.level(float(part.bottom) + s * float(part.depth)) for s in shares]
        clear = (level for level in levels if all(abs(level - y) > _APART for y in taken))
        taken.append(next(clear, levels[0]))
        middle = float(part.left) + float(part.width) / 2
        found.append((page.origin + middle * placing.scale, taken[-1]))
    return found


@scene_of.register
def draw_dimensioned(figure: Dimensioned, width: float | None = None) -> Scene:
    """The overall width and depth, a note of each part's size, and the neutral axis."""
    shape, parts, sides = figure.shape, list(figure.shape.parts), extent(figure.shape)
    if figure.is_transformed:
        parts = _narrowed_to(_widened(shape), _WIDEST * float(shape.depth))
        sides = (min(part.left for part in parts), max(part.right for part in parts))
    texts = [_part_lines(shape, part, figure.is_transformed) for part in shape.parts]
    if len(parts) < 2:
        texts = []
    axis_lines = ["neutral axis", f"{figures(shape, shape.centroid)} from base"]
    page = _Page(shape, sides, [*texts, axis_lines], width)
    canvas, placing = page.canvas, page.placing
    if figure.is_transformed:
        paint_parts(canvas, parts, page.origin, placing)
    else:
        paint_seamed(canvas, shape, placing)
    top, beside = placing.level(shape.depth), page.left - _STAND_OFF
    page.dimension((beside, top), (beside, placing.base), figures(shape, shape.depth), "w")
    if shape.parts and not figure.is_transformed:
        breadth = max(part.right for part in parts) - min(part.left for part in parts)
        ends = [(x, top - _STAND_OFF) for x in (page.left, page.right)]
        page.dimension(ends[0], ends[1], figures(shape, breadth), "n")
    notes = [Note(*pair) for pair in zip(_anchors(page, parts), texts, strict=False)]
    if figure.has_axis:
        notes.append(page.neutral_axis(axis_lines))
    return page.finish(notes)


def _segment(page: _Page, disc: Part, y: Num) -> list[Point]:
    """The part of a circle beyond a level; a hole's is traced the other way round."""
    radius, way = float(disc.width) / 2, 1 if y > 0 else -1
    half, scale = math.acos(min(abs(float(y)) / radius, 1)), page.placing.scale * radius
    turns = [half * (2 * k / _ARC_STEPS - 1) * disc.sign for k in range(_ARC_STEPS + 1)]
    return [
        (page.placing.middle + scale * math.sin(turn), page.axis + way * scale * math.cos(turn))
        for turn in turns
    ]


def _shaded(page: _Page, joint: Joint) -> tuple[list[list[Point]], float]:
    """The outlines of the area that a joint holds on, and that area, transformed."""
    shape, placing = page.shape, page.placing
    if joint.y is not None and shape.parts[0].form == "circle":
        area = 0.0
        for disc in shape.parts:
            half = math.acos(min(2 * abs(float(joint.y)) / float(disc.width), 1))
            area += disc.sign * float(disc.width) ** 2 / 4 * (half - math.sin(2 * half) / 2)
        return [_segment(page, disc, joint.y) for disc in shape.parts], area
    pieces = joint.pieces if joint.y is None else shape.beyond(joint.y)
    area = float(sum(piece.area for piece in pieces))
    if shape.kind == "triangle":
        half, foot = float(pieces[0].width) / 2, placing.level(pieces[0].bottom)
        ends = [(across(shape, placing, x), foot) for x in (-half, half)]
        return [[*ends, (placing.middle, placing.level(shape.depth))]], area
    real = (piece._replace(width=piece.width / piece.material.ratio) for piece in pieces)
    return [corners(piece, page.origin, placing)[:: piece.sign] for piece in real], area


@scene_of.register
def draw_area(figure: AreaBeyond, width: float | None = None) -> Scene:
    """The area shaded, with its centroid and the distance ȳ from that to the neutral axis."""
    shape, joint = figure.shape, figure.joint
    texts = [["area A"], ["neutral axis"]]
    if joint.y:
        texts.append(["layer", f"{figures(shape, abs(joint.y))} from axis"])
    page = _Page(shape, extent(shape), texts, width)
    canvas, placing = page.canvas, page.placing
    paint_seamed(canvas, shape, placing)
    outlines, area = _shaded(page, joint)
    canvas.path(outlines, _SHADED, blocks=False)
    xs, ys = zip(*(point for run in outlines for point in run), strict=True)
    arm = float(joint.first_moment) / area * placing.scale
    level = page.axis + math.copysign(arm, sum(ys) / len(ys) - page.axis)
    centroid = ((min(xs) + max(xs)) / 2, level)
    canvas.circle(centroid, 3, Style("ink", 1, "ink"))
    beside = page.left - _STAND_OFF
    canvas.line((beside, level), centroid, style=Style("muted", 0.7, dashed=True))
    page.dimension((beside, level), (beside, page.axis), "ȳ", "w")
    notes = [Note(centroid, texts[0], "shear"), page.neutral_axis(texts[1])]
    if joint.y:
        layer = placing.level(shape.centroid - joint.y)
        canvas.line(
            (page.left - _TICK, layer), (page.right + _TICK, layer), style=Style("shear", 2)
        )
        notes.append(Note((page.right + _TICK, layer), texts[2]))
    return page.finish(notes)
