"""Axial force, shear or moment, drawn square to each member with its ordinates labelled."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from beamlab.drawing.scales import Scales
from beamlab.graphics.canvas import CLOSE_BY, REACH, Canvas
from beamlab.graphics.scene import SMALL_SIZE, Point, Style
from beamlab.maths.numbers import Num
from beamlab.solver.piecewise import Piece, Piecewise
from beamlab.topics.frames.drawing import structure
from beamlab.topics.frames.drawing.body import Body, Limb
from beamlab.topics.frames.drawing.directions import dot, opposite, step, ways_towards
from beamlab.topics.frames.drawing.fitting import Viewport
from beamlab.topics.frames.figures import Diagrams

AXIS = Style("ink", 1.6)
SMALL_HINGE = 3
# The greatest ordinate: a share of a middling member, within these many pixels.
_SHARE, _LOWEST, _TALLEST = 0.3, 13, 46
_HATCH_GAP, _CURVE_STEPS = 6, 14
# A diagram is crowded when its members have fewer pixels than this for each value.
_PIXELS_PER_LABEL = 24
_LEAN, _INSET = 0.36, 4
# The sine of a bend that counts as none, and one plus the cosine of the sharpest with one label.
_NEARLY_IN_LINE, _SHARPEST = 0.2, 0.6
_HALF_BAND = 5
# Among many members this short, a label is drawn only where it fits; and this short, not at all.
_ROOMY, _TINY = 80, 48


class _Mark(NamedTuple):
    """A value to label. `lean` is 1 if it belongs to what follows x, and -1 to what is before."""

    limb: Limb
    x: float
    value: Num
    lean: int = 0


def sampled(part: Piece) -> list[tuple[float, float]]:
    """Places along a piece with the value at each, enough to draw it with straight steps."""
    start, end = float(part.start), float(part.end)
    found = [(start, float(part.first))]
    if len(part.poly) > 2:
        shape = [float(c) for c in reversed(part.poly)]
        for k in range(1, _CURVE_STEPS):
            x, height = (end - start) * k / _CURVE_STEPS, 0.0
            for coefficient in shape:
                height = height * x + coefficient
            found.append((start + x, height))
    return [*found, (end, float(part.last))]


def _marks(limb: Limb, curve: Piecewise) -> Iterator[_Mark]:
    """Each level stretch once, both sides of each jump, each corner, and each turning point."""
    pieces, level_from = curve.pieces, None
    for k, (part, turns) in enumerate(zip(pieces, curve.turning_points, strict=True)):
        start, end = float(part.start), float(part.end)
        joins_last = k > 0 and pieces[k - 1].last == part.first
        joins_next = k + 1 < len(pieces) and pieces[k + 1].first == part.last
        next_is_level = joins_next and len(pieces[k + 1].poly) < 2
        if len(part.poly) < 2:
            level_from = start if level_from is None else level_from
            if not next_is_level:
                yield _Mark(limb, (level_from + end) / 2, part.first)
                level_from = None
            continue
        if not joins_last:
            yield _Mark(limb, start, part.first, 1)
        yield from (_Mark(limb, float(turn.x), turn.value) for turn in turns)
        if not next_is_level:
            yield _Mark(limb, end, part.last, 0 if joins_next else -1)


class DiagramPainter:
    """One diagram on the members of a body. Positive areas are tinted, and negative hatched too."""

    def __init__(self, analysis: Diagrams, kind: str, body: Body, scales: Scales) -> None:
        self.kind, self._body, self._frame = kind, body, analysis.frame
        self._curves = [analysis.curve(limb.member, kind) for limb in body.limbs]
        self._outlines = [
            [p for part in each.pieces for p in sampled(part)] for each in self._curves
        ]
        self._marks = [
            mark
            for limb, curve in zip(body.limbs, self._curves, strict=True)
            for mark in _marks(limb, curve)
            if curve.sign_of(mark.value) or (self._frame.is_truss and kind == "axial")
        ]
        self._marks.sort(key=lambda mark: -abs(float(mark.value)))
        self._peak = scales.size(kind, [mark.value for mark in self._marks[:1]])
        hangs = kind == "moment" and self._frame.convention.moment_side == "tension"
        self._side = -1 if hangs else 1

    def per_value(self, view: Viewport) -> float:
        """The pixels to the walker's left for one unit of the diagram."""
        tallest = min(max(_SHARE * self._body.typical_length * view.scale, _LOWEST), _TALLEST)
        return self._side * tallest / self._peak

    def tip(self, view: Viewport, limb: Limb, x: Num, value: Num) -> Point:
        """Where a value on a member is drawn."""
        if self._frame.is_truss:
            return limb.at(view, x)
        return limb.at(view, x, float(value) * self.per_value(view))

    def _part(self, limb: Limb) -> str:
        return f"{self.kind}-panel {self.kind} {self.kind}-{limb.member}"

    def paint(self, canvas: Canvas, view: Viewport) -> None:
        """The members, the diagram and its values."""
        body = self._body
        for limb, outline in zip(body.limbs, self._outlines, strict=True):
            canvas.part = self._part(limb)
            if not any(value for _, value in outline):
                continue
            if self._frame.is_truss:
                self._band(canvas, view, limb, outline[0][1])
            else:
                self._area(canvas, view, limb, outline)
        structure.draw_members(canvas, view, body, AXIS)
        if self.kind == "moment":
            structure.draw_fibres(canvas, view, body)
        structure.draw_hinges(canvas, view, body, SMALL_HINGE)
        if self._member_pixels(view) >= _TINY:
            structure.draw_letters(canvas, view, body, body.spokes(view), faint=True)
        self._label(canvas, view)

    def trace(self, canvas: Canvas, view: Viewport, kept: Diagrams) -> None:
        """The same diagram of an earlier frame with the same members, as a faint line."""
        canvas.part = f"{self.kind}-panel {self.kind} kept"
        for limb in self._body.limbs:
            stretch = limb.length / float(kept.frame.bars[limb.member].length)
            outline = [
                p for part in kept.curve(limb.member, self.kind).pieces for p in sampled(part)
            ]
            points = [self.tip(view, limb, x * stretch, value) for x, value in outline]
            canvas.trace(points, Style("muted", 1.3, dashed=True))

    def _area(self, canvas: Canvas, view: Viewport, limb: Limb, outline: Sequence[Point]) -> None:
        scale = self.per_value(view)
        edge = [limb.at(view, x, value * scale) for x, value in outline]
        edge = [limb.at(view, limb.start), *edge, limb.at(view, limb.end)]
        canvas.line(*edge, style=Style("", 0, self.kind, 0.15), blocks=False)
        hatch = [(limb.at(view, x), limb.at(view, x, v * scale)) for x, v in _hatch(outline, view)]
        canvas.path(hatch, Style(self.kind, 0.6))
        canvas.line(*edge, style=Style(self.kind, 1.9))

    def _band(self, canvas: Canvas, view: Viewport, limb: Limb, value: float) -> None:
        """A truss's bar, wider for a greater force. Areas would hide each other."""
        half = 2 + _HALF_BAND * abs(value) / self._peak
        start, end = float(limb.start), float(limb.end)
        corners = [(start, half), (end, half), (end, -half), (start, -half)]
        canvas.line(
            *(limb.at(view, *each) for each in corners),
            style=Style(self.kind, 0.9, self.kind, 0.15),
        )
        places = [x for x, _ in _hatch([(start, value), (end, value)], view)]
        hatch = [(limb.at(view, x, half), limb.at(view, x, -half)) for x in places]
        canvas.path(hatch, Style(self.kind, 0.8), blocks=False)

    def _member_pixels(self, view: Viewport) -> float:
        """The room that a middling member has for labels. That of a few members is not limited."""
        if not self._body.is_crowded:
            return math.inf
        return self._body.typical_length * view.scale

    def _label(self, canvas: Canvas, view: Viewport) -> None:
        body, marks = self._body, self._marks
        if not marks:
            canvas.part, (x0, y0, x1, y1) = f"{self.kind}-panel {self.kind}", body.extent
            middle = view.at((x0 + x1) / 2, (y0 + y1) / 2)
            canvas.label(middle, "zero throughout", "c n s", colour=self.kind, size=SMALL_SIZE)
            return
        pixels = sum(limb.length for limb in body.limbs) * view.scale
        is_crowded = pixels < _PIXELS_PER_LABEL * len(marks) or self._member_pixels(view) < _ROOMY
        highest, lowest = max(marks, key=_height), min(marks, key=_height)
        for mark, near, way in self._anchors(view):
            is_optional = is_crowded and mark is not highest and mark is not lowest
            if is_optional and self._member_pixels(view) < _TINY:
                continue
            canvas.part = self._part(mark.limb)
            canvas.label(
                near,
                self._frame.in_brief(mark.value),
                ways_towards(way),
                colour=self.kind,
                size=SMALL_SIZE,
                bold=self.kind == "moment" and mark is marks[0],
                reach=CLOSE_BY if is_optional else REACH,
                rank=3 if is_optional else 1,
                optional=is_optional,
            )

    def _anchors(self, view: Viewport) -> list[tuple[_Mark, Point, Point]]:
        """Where each label goes. One serves two members that meet with the same value."""
        found: list[tuple[_Mark, Point, Point]] = []
        at_joints: dict[tuple[str, float], int] = {}
        for mark in self._marks:
            near, way = self._anchor(view, mark)
            letter = self._plain_joint(mark)
            index = at_joints.setdefault((letter, float(mark.value)), len(found))
            if letter and index < len(found):
                first = found[index][0]
                if shared := self._shared_corner(view, first, mark):
                    found[index] = first, *shared
                    continue
            found.append((mark, near, way))
        return found

    def _plain_joint(self, mark: _Mark) -> str:
        """The letter of the joint that a mark is at, if just two members meet there."""
        bar = mark.limb.bar
        letter = {0.0: bar.start.letter, float(bar.length): bar.end.letter}.get(mark.x, "")
        return letter if letter and len(self._frame.meeting[letter]) == 2 else ""

    def _shared_corner(self, view: Viewport, *pair: _Mark) -> tuple[Point, Point] | None:
        """Where two members' diagrams meet, if they are in line or inside a corner."""
        one, other = pair
        outs, height = list(map(self._out, pair)), abs(float(one.value) * self.per_value(view))
        agreement = 1 + dot(*outs)
        is_inside = dot(outs[0], other.limb.along) * other.lean > -_NEARLY_IN_LINE
        if not is_inside or agreement < _SHARPEST:
            return None
        way = step(outs[0], outs[1], 1)
        return step(one.limb.at(view, one.x), way, height / agreement), way

    def _out(self, mark: _Mark) -> Point:
        """The side of its member on which a value is drawn."""
        left = mark.limb.left
        return left if float(mark.value) * self._side > 0 else opposite(left)

    def _anchor(self, view: Viewport, mark: _Mark) -> tuple[Point, Point]:
        """The point that a value's label is about, and the way in which it stands."""
        limb, x, value, lean = mark
        if self._frame.is_truss:
            out = self._body.outside(limb)
            if limb.along[0] and limb.along[1]:
                # Two diagonals may cross at their middles.
                x *= 0.7 if limb.along[1] > 0 else 1.3
            return step(limb.at(view, x), out, 2 + _HALF_BAND * abs(float(value)) / self._peak), out
        letter = {0.0: limb.bar.start.letter, limb.length: limb.bar.end.letter}.get(x)
        # Where several members meet, a label leans along its own, to say which it belongs to.
        is_shared = letter is not None and len(self._frame.meeting[letter]) > 2
        way = step(self._out(mark), limb.along, lean * (1 if is_shared else _LEAN))
        return step(self.tip(view, limb, x, value), limb.along, lean * _INSET), way


def _height(mark: _Mark) -> float:
    return float(mark.value)


def _hatch(outline: Sequence[Point], view: Viewport) -> Iterator[Point]:
    """Evenly spaced places along the negative parts of a diagram, with the value at each."""
    gap = _HATCH_GAP / view.scale
    for (x0, first), (x1, last) in pairwise(outline):
        if x1 > x0 and min(first, last) < 0:
            for k in range(math.ceil(x0 / gap), math.ceil(x1 / gap)):
                value = first + (last - first) * (k * gap - x0) / (x1 - x0)
                if value < 0:
                    yield k * gap, value
