"""Draws a free body with its resultants and lever arms."""

import math
from collections import Counter
from collections.abc import Sequence

from beamlab.drawing.beam import draw_bar
from beamlab.drawing.free_body import draw_cut_face
from beamlab.drawing.scales import HALF_DEPTH, Frame, figure_width
from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Point, Scene, Style
from beamlab.maths.numbers import Num, sign
from beamlab.solver.figures.sketch import Arrow, Contents, Force, Patch, Sketch, Span

_WIDTH = 520
_MARGIN = 62
_MOST_RISE = 130
_SHAFT = 40
_PATCH = 28
_LABEL = 24
# Between one dimension and the next: below the beam, and beside it.
_ROW, _COLUMN = 26, 70
_CROWD = 12
_THIN = Style("muted", 0.9)
_GUIDE = Style("muted", 0.6, dashed=True)


def draw(sketch: Sketch, width: float | None = None) -> Scene:
    """The sketch, laid out for a width."""
    return _Painter(sketch, sketch.contents(), figure_width(width, _WIDTH)).scene()


def _colour(force: Force) -> str:
    if force.part.startswith("load"):
        return "load"
    return "reaction" if force.part.startswith("reaction") else "shear"


def _rows(spans: Sequence[Span]) -> list[tuple[int, Span]]:
    """Each dimension with its row: the shortest nearest the beam, and none overlapping."""
    placed: list[tuple[int, Span]] = []
    for span in sorted(spans, key=lambda span: abs(float(span.end - span.start))):
        low, high = sorted((span.start, span.end))
        under = [
            row
            for row, other in placed
            if max(other.start, other.end) > low and min(other.start, other.end) < high
        ]
        placed.append((max(under, default=-1) + 1, span))
    return placed


class _Painter:
    def __init__(self, sketch: Sketch, contents: Contents, width: float) -> None:
        self.sketch, self.contents, self.analysis = sketch, contents, sketch.analysis
        spans = list(dict.fromkeys(span for span in contents.spans if span.start != span.end))
        self.rows = _rows([span for span in spans if not span.upright])
        self.columns = [span for span in spans if span.upright][: int(width // (3 * _COLUMN))]
        heights = [float(h) for patch in contents.patches for _, h in patch.outline]
        self.per_load = _PATCH / (max(map(abs, heights), default=0) or 1)
        self.shaft = _SHAFT + _PATCH / 2 * bool(heights)
        above, below = (self._deepest_stack(way) for way in (1, -1))
        self.frame = self._frame(width, max(above * self.shaft, _SHAFT) + 2 * _LABEL - 8)
        lowest = max(self.frame.at(x)[1] for x in (sketch.start, sketch.end))
        self.first_row = lowest + max(below * self.shaft, _SHAFT - 8) + _LABEL + 14
        height = self.first_row + max((row for row, _ in self.rows), default=-1) * _ROW + _LABEL
        self.canvas = Canvas(width, round(height), self._description())
        # How far the arrows at each place already reach, above (1) and below (-1) the beam.
        self.reach: dict[tuple[Num, int], float] = {}

    def _deepest_stack(self, way: int) -> int:
        forces = (arrow.force for arrow in self.contents.arrows)
        return max(Counter(f.at for f in forces if f.down * way > 0).values(), default=0)

    def _frame(self, width: float, top: float) -> Frame:
        sketch, beam = self.sketch, self.analysis.beam
        slope = 0.0 if sketch.level else float(beam.axis.sin) / float(beam.axis.cos)
        room = width - 2 * _MARGIN - _COLUMN * len(self.columns)
        length = float(sketch.end - sketch.start) or float(beam.length)
        # A short part is drawn short, so that it still looks like a piece of the whole.
        run = room * min(1.0, 0.5 + length / float(beam.length))
        if abs(slope) * run > _MOST_RISE:
            run = _MOST_RISE / abs(slope)
        per_x, start = run / length, float(sketch.start)
        left, level = _MARGIN + (room - run) / 2, top + max(run * slope, 0)
        return Frame(left - start * per_x, level + start * per_x * slope, per_x, -per_x * slope)

    def _description(self) -> str:
        ends = (self.sketch.start, self.sketch.end)
        start, end = (self.analysis.letter_at(x) or "the cut" for x in ends)
        return f"The free body of the beam from {start} to {end}, with the forces that act on it."

    def scene(self) -> Scene:
        sketch, canvas = self.sketch, self.canvas
        for patch in self.contents.patches:
            self._patch(patch)
        canvas.part = "beam"
        draw_bar(canvas, self.frame, sketch.start, sketch.end)
        if sketch.pivot is not None:
            canvas.circle(self.frame.at(sketch.pivot), 3.5, Style("ink", 1, "ink"))
        for arrow in self.contents.arrows:
            canvas.part = arrow.force.part
            self._arrow(arrow)
        canvas.part = "beam"
        if sketch.cut is not None:
            way = -1 if sketch.cut == sketch.start else 1
            draw_cut_face(canvas, self.frame, self.analysis, sketch.cut, way, with_values=False)
        self._letters()
        self._level_dimensions()
        self._upright_dimensions()
        return canvas.finish()

    def _text(self, text: str) -> str:
        return self.analysis.beam.convention.digits(text)

    def _letters(self) -> None:
        sketch = self.sketch
        points = [p for p in self.analysis.points if sketch.start <= p.x <= sketch.end]
        for point in points:
            ways = "sw se" if point.x == sketch.start else "se sw"
            near, is_crowded = self.frame.at(point.x, -HALF_DEPTH), len(points) > _CROWD
            self.canvas.label(near, point.letter, ways, bold=True, rank=-1, optional=is_crowded)

    def _on_patch(self, x: Num, height: Num) -> Point:
        rise = float(height) * self.per_load
        return self.frame.at(x, rise + math.copysign(HALF_DEPTH, rise))

    def _patch(self, patch: Patch) -> None:
        corners = [self._on_patch(x, height) for x, height in patch.outline]
        self.canvas.line(*corners, style=Style("", 0, "load", 0.13), blocks=False)
        self.canvas.line(*corners, style=Style("load", 0.8, dashed=patch.is_imagined))
        for x, height, text in patch.labels:
            ways = "n ne nw | e w" if height >= 0 else "s se sw | e w"
            near = self._on_patch(x, height)
            self.canvas.label(near, self._text(text), ways, colour="load", rank=2, optional=True)

    def _arrow(self, arrow: Arrow) -> None:
        force = arrow.force
        if force.clockwise:
            near, ways = self._couple(force)
        elif force.down:
            near, ways = self._across(force)
        elif force.right:
            near, ways = self._along(force)
        else:
            return
        text, name = self._text(arrow.size), None
        if force.name is not None:
            name, text = (force.name.base, force.name.below), text and f" = {text}"
        self.canvas.label(near, text, ways, colour=_colour(force), name=name, rank=0)

    def _couple(self, force: Force) -> tuple[Point, str]:
        x, y = self.frame.at(force.at)
        sweep, ways = (170, 10), "n ne nw"
        if force.at == self.sketch.start:
            sweep, ways = (230, 80), "nw n"
        elif force.at == self.sketch.end:
            sweep, ways = (100, -50), "ne n"
        first, last = sweep if force.clockwise > 0 else sweep[::-1]
        self.canvas.arc_arrow((x, y), 24, (first, last), _colour(force))
        return (x, y - 25), ways

    def _across(self, force: Force) -> tuple[Point, str]:
        """An arrow that ends on the beam, or on the arrow that is there already."""
        way = sign(force.down)
        size = math.hypot(float(force.right), float(force.down))
        dx, dy = float(force.right) / size, float(force.down) / size
        reached = self.reach.get((force.at, way), HALF_DEPTH)
        self.reach[force.at, way] = reached + self.shaft
        tip = self.frame.at(force.at, way * (reached + 1))
        tail = (tip[0] - dx * (self.shaft - 2), tip[1] - dy * (self.shaft - 2))
        self.canvas.arrow(tail, tip, _colour(force), 2.2)
        if way > 0:
            return tail, "n ne nw | e w"
        is_on_the_left = force.at * 2 < self.sketch.start + self.sketch.end
        return (tail[0], tail[1] - 8), "e w | s se sw" if is_on_the_left else "w e | s sw se"

    def _along(self, force: Force) -> tuple[Point, str]:
        """An arrow beyond the end of the beam, or else just above it."""
        way = sign(force.right)
        x, y = self.frame.at(force.at)
        outward = {self.sketch.start: -1, self.sketch.end: 1}.get(force.at)
        if outward is None or (force.at, 0) in self.reach:
            y, ends = y - 12, [x - way * _SHAFT, x - way * 3]
        else:
            self.reach[force.at, 0] = _SHAFT
            ends = sorted([x + outward * 5, x + outward * (_SHAFT + 3)], reverse=way < 0)
        self.canvas.arrow((ends[0], y), (ends[1], y), _colour(force), 2.2)
        return (sum(ends) / 2, y - 3), "n nw ne | s"

    def _level_dimensions(self) -> None:
        canvas, is_chain = self.canvas, len(self.rows) > 1 and not any(row for row, _ in self.rows)
        feet: dict[Num, float] = {}
        for row, span in self.rows:
            y = self.first_row + row * _ROW
            left, right = sorted(self.frame.at(x)[0] for x in (span.start, span.end))
            ticks = [((x, y - 4), (x, y + 4)) for x in (left, right)]
            canvas.path([((left, y), (right, y)), *ticks], _THIN)
            middle = ((left + right) / 2, y + 2)
            text, is_cramped = self._text(span.text), is_chain and right - left < _SHAFT
            canvas.label(middle, text, "n | s ne nw", colour="muted", optional=is_cramped)
            for x in (span.start, span.end):
                feet[x] = max(y, feet.get(x, y))
        for x, foot in feet.items():
            across, top = self.frame.at(x, -self.reach.get((x, -1), HALF_DEPTH) - 4)
            canvas.guide((across, top), (across, foot), _GUIDE)

    def _upright_dimensions(self) -> None:
        for column, span in enumerate(self.columns):
            across = self.canvas.scene.width - 10 - column * _COLUMN
            ends = [self.frame.at(x) for x in (span.start, span.end)]
            self.canvas.line(*((across, y) for _, y in ends), style=_THIN)
            for x, y in ends:
                self.canvas.guide((x + 8, y), (across + 4, y), _GUIDE)
            middle = (across, (ends[0][1] + ends[1][1]) / 2)
            self.canvas.label(middle, self._text(span.text), "w", colour="muted", rank=1)
