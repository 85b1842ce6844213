"""Single forces and couples, each on a side of its point where there is room."""

import math
from collections.abc import Iterator, Mapping

from beamlab.graphics.canvas import CLOSE_BY, REACH, Canvas, bounds
from beamlab.graphics.scene import Box, Point, text_width
from beamlab.maths.numbers import Num
from beamlab.model.supports import Roller
from beamlab.model.units import FORCE, MOMENT, Dimension
from beamlab.topics.frames.drawing.directions import (
    DOWN,
    LEFT,
    RIGHT,
    ROUND,
    UP,
    Spokes,
    dot,
    left_of,
    opposite,
    step,
    unit,
    ways_towards,
)
from beamlab.topics.frames.figures import Arrow, Turn
from beamlab.topics.frames.model.resolved import ResolvedFrame, Wrench

ARROW_LENGTH = 27
_WIDTH, _GAP = 2.3, 5
# An arrow needs this many degrees between itself and whatever else leaves its point.
_CLEAR = 24
# How far out it starts: past a support's symbol, beside one, and past a couple's arc.
_PAST_SYMBOL, _BESIDE_SYMBOL, _PAST_ARC = 31, 17, 26
# A picture this wide has room for labels beyond the ends of its frame.
ROOMY = 440
_ASIDE, _BESIDE_TAIL = 11, 7
_ARC_RADIUS, _HALF_SWEEP = 21, 68
# A level arrow's label goes over or under it if it is wider than this.
_SHORT_LABEL, _NEAR = 55, 20
# The sines of the angles within which a direction counts as level, or as square to another.
_LEVEL, _SQUARE = 0.3, 0.2


class Forces:
    """Draws forces one by one, and remembers the room that they take.

    `middle` is that of the frame. Where the picture `is_low`, labels save height and not width.
    """

    def __init__(
        self, canvas: Canvas, spokes: Spokes, middle: Point, optional: bool, is_low: bool
    ) -> None:
        self.canvas, self.spokes, self._optional = canvas, spokes, optional
        self._middle, self._is_low = middle, is_low
        self._symbols: dict[tuple[int, int], Point] = {}
        self._arcs: dict[tuple[int, int], Point] = {}

    def note_support(self, point: Point, outward: Point) -> None:
        """Keep arrows clear of a support's symbol."""
        self._symbols[_key(point)] = outward

    def _start(self, point: Point, side: Point) -> float:
        gap = _GAP
        if (arc := self._arcs.get(_key(point))) and dot(arc, side) > -_SQUARE:
            gap = _PAST_ARC
        if outward := self._symbols.get(_key(point)):
            gap = max(gap, _PAST_SYMBOL if dot(outward, side) > _SQUARE else _BESIDE_SYMBOL)
        return gap

    def arrow(
        self, point: Point, force: Arrow, length: float = ARROW_LENGTH, shorter: str = ""
    ) -> Box:
        """A force that pushes on its point, or pulls if that side is taken. Gives its box."""
        direction, spokes = unit(force.right, force.up), self.spokes
        sides = [opposite(direction), direction]
        if (outward := self._symbols.get(_key(point))) and force.colour == "reaction":
            # Beyond the symbol, or else on the side that faces away from the frame.
            away = unit(point[0] - self._middle[0], self._middle[1] - point[1])
            sides.sort(key=lambda side: -round(3 * dot(side, outward) + dot(side, away), 3))
        side = spokes.freest(point, sides, enough=_CLEAR)
        near = step(point, side, self._start(point, side))
        if spokes.clearance(point, side) < _CLEAR / 2:
            aside = spokes.freest(point, (left_of(side), opposite(left_of(side))))
            near = step(step(near, aside, _ASIDE), side, _GAP)
            spokes.at(point).append(aside)
        spokes.at(point).append(side)
        far = step(near, side, length)
        self.canvas.arrow(far, near, force.colour, _WIDTH, reverse=dot(side, direction) > 0)
        anchor, ways = far, ways_towards(side)
        if abs(side[1]) < _LEVEL and text_width(force.text, name=force.name) > _SHORT_LABEL:
            # Along the arrow, from its inner end outward.
            out = "e" if side[0] > 0 else "w"
            anchor, ways = step(near, side, -_GAP), f"n{out} s{out} | n s"
        elif self._is_low and outward == side == DOWN:
            anchor = step(far, side, -_BESIDE_TAIL)
            ways = "e w | s" if point[0] > self._middle[0] else "w e | s"
        self._label(anchor, force, ways, shorter)
        return bounds([near, far], _WIDTH)

    def turn(self, point: Point, couple: Turn, shorter: str = "") -> Box:
        """A couple as an arc round its point. Gives its box."""
        side = self.spokes.freest(point, (UP, DOWN, LEFT, RIGHT, *ROUND), enough=85)
        side = self._symbols.get(_key(point), side)
        self._arcs[_key(point)] = side
        angle = math.degrees(math.atan2(-side[1], side[0]))
        half = _HALF_SWEEP if couple.clockwise else -_HALF_SWEEP
        self.canvas.arc_arrow(point, _ARC_RADIUS, (angle + half, angle - half), couple.colour)
        flanks = [step(step(point, side, 13), left_of(side), way * _ARC_RADIUS) for way in (1, -1)]
        # At one end of the arc, which leaves its middle for a force.
        middle, outward = self._middle[0], 1 if self.canvas.scene.width > ROOMY else -1
        x, y = flank = min(flanks, key=lambda p: (-outward * round(abs(p[0] - middle)), p[1]))
        way = (x - point[0]) / _ARC_RADIUS, (y - point[1]) / _ARC_RADIUS
        self._label(flank, couple, ways_towards(way), shorter)
        return bounds([*flanks, step(point, side, _ARC_RADIUS)])

    def _label(self, near: Point, force: Arrow | Turn, ways: str, shorter: str) -> None:
        # A label that can lose its unit does so before it stands off.
        reach = _NEAR if shorter else REACH
        self.canvas.label(
            near,
            force.text,
            ways,
            colour=force.colour,
            name=force.name,
            rank=0,
            reach=CLOSE_BY if self._optional else reach,
            optional=self._optional,
            shorter=shorter,
        )


def _key(point: Point) -> tuple[int, int]:
    return round(point[0]), round(point[1])


def reaction_arrows(
    frame: ResolvedFrame, reactions: Mapping[str, Wrench]
) -> Iterator[Arrow | Turn]:
    """The reactions that are not zero, each pointing the way that it acts."""

    def text(size: Num, dimension: Dimension) -> str:
        return f" = {frame.in_brief(abs(size), dimension)}"

    for index, support in enumerate(frame.supports):
        letter, part = support.at, f"reactions reaction-{index}"
        at, (right, up, clockwise) = frame.points[letter][1:], reactions[letter]
        level, upright = ("H", letter), ("R", letter)
        if isinstance(support, Roller) and right:
            # A roller has one reaction, whichever way it points.
            size = right / support.restraints()[0].right
            yield Arrow(at, right, up, upright, text(size, FORCE), part=part)
            continue
        if clockwise:
            name = "M", f"R{letter}"
            yield Turn(at, bool(clockwise > 0), name, text(clockwise, MOMENT), part=part)
        if up > 0:
            yield Arrow(at, 0, up, upright, text(up, FORCE), part=part)
        elif up:
            # As on a beam, where R is upward when positive.
            words = f" = {frame.in_brief(up, FORCE)} (down)"
            yield Arrow(at, 0, up, upright, words, part=part)
        if right:
            yield Arrow(at, right, 0, level, text(right, FORCE), part=part)
