"""The deflected shape, magnified, with how far the joints move."""

import math

from beamlab.drawing.scales import Scales
from beamlab.graphics.canvas import CLOSE_BY, REACH, Canvas
from beamlab.graphics.scene import SMALL_SIZE, Point, Style
from beamlab.topics.frames.drawing import structure
from beamlab.topics.frames.drawing.body import Body, Limb
from beamlab.topics.frames.drawing.diagrams import SMALL_HINGE, sampled
from beamlab.topics.frames.drawing.directions import ROUND, dot, opposite, step, ways_towards
from beamlab.topics.frames.drawing.fitting import Viewport
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.summary import extreme_of, movement_scale, shift_words

_AT_REST, _BENT = Style("muted", 1), Style("deflection", 2.2)
# The greatest movement as drawn: a share of a middling member, within these many pixels.
_SHARE, _LEAST, _MOST = 0.17, 9, 26
_FEW_JOINTS = 4
_PART = "deflection-panel deflection"


class ShapePainter:
    """The members of a body at rest and as they move."""

    kind = "deflection"

    def __init__(self, analysis: FrameAnalysis, body: Body, scales: Scales) -> None:
        self._analysis, self._body = analysis, body
        self._shifts = {letter: analysis.shift(letter) for letter in analysis.frame.points}
        self._moves = {k: (float(each.right), float(each.down)) for k, each in self._shifts.items()}
        self._paths = list(map(self._path, body.limbs))
        self._greatest = max(math.hypot(*move) for path in self._paths for _, move in path)
        self._peak = scales.size("deflection", [self._greatest])

    def _path(self, limb: Limb) -> list[tuple[float, Point]]:
        """Places along a member, each with its movement to the right and down."""
        first, last = (dot(self._moves[joint.letter], limb.along) for joint in limb.bar.ends)
        _, curve = self._analysis.bent(limb.member)
        return [
            (
                x,
                step(
                    step((0, 0), limb.left, -across),
                    limb.along,
                    first + (last - first) * x / limb.length,
                ),
            )
            for part in curve.pieces
            for x, across in sampled(part)
        ]

    def paint(self, canvas: Canvas, view: Viewport) -> None:
        """The frame at rest, its shape, and the movements."""
        body = self._body
        scale = min(max(_SHARE * body.typical_length * view.scale, _LEAST), _MOST) / self._peak
        structure.draw_members(canvas, view, body, _AT_REST)
        canvas.part = _PART
        runs = [
            [step(limb.at(view, x), move, scale) for x, move in path]
            for limb, path in zip(body.limbs, self._paths, strict=True)
        ]
        canvas.path(runs, _BENT)
        spokes = body.spokes(view)
        moving = [letter for letter in body.joints if any(self._moves[letter])]
        moving.sort(key=lambda letter: -math.hypot(*self._moves[letter]))
        for letter, place in body.joints.items():
            point = view.at(*place)
            moved = step(point, self._moves[letter], scale)
            if body.frame.is_hinge(letter):
                canvas.circle(moved, SMALL_HINGE, Style("deflection", 1.5, "paper"))
            if letter in moving:
                is_optional = len(moving) > _FEW_JOINTS and letter != moving[0]
                way = spokes.freest(point, (*ROUND[4:], *ROUND[:4]), enough=60)
                for words in shift_words(body.frame, self._shifts[letter]):
                    _label(canvas, moved, words, way, is_optional)
        self._label_peak(canvas, view, runs)
        structure.draw_letters(canvas, view, body, spokes, faint=True)

    def _label_peak(self, canvas: Canvas, view: Viewport, runs: list[list[Point]]) -> None:
        """The greatest deflection across a member, if that is between its ends."""
        frame, (x0, y0, x1, y1) = self._body.frame, self._body.extent
        if not self._greatest:
            middle = view.at((x0 + x1) / 2, (y0 + y1) / 2)
            words = "none, with no EA" if frame.is_truss and frame.loads else "zero throughout"
            canvas.label(middle, words, "c n s", colour=self.kind, size=SMALL_SIZE)
            return
        member, (x, value, _) = extreme_of(self._analysis, self.kind, "peak")
        for limb, path, run in zip(self._body.limbs, self._paths, runs, strict=True):
            if limb.member == member and limb.start < x < limb.end:
                nearest = min(range(len(path)), key=lambda k: abs(path[k][0] - float(x)))
                is_right = value * frame.convention.deflection_sign > 0
                size = frame.in_brief(abs(value) * movement_scale(frame)[0])
                _label(canvas, run[nearest], size, opposite(limb.left) if is_right else limb.left)


def _label(canvas: Canvas, near: Point, text: str, way: Point, is_optional: bool = False) -> None:
    canvas.label(
        near,
        text,
        ways_towards(way),
        colour="deflection",
        size=SMALL_SIZE,
        reach=CLOSE_BY if is_optional else REACH,
        rank=3 if is_optional else 1,
        optional=is_optional,
    )
