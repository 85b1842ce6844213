"""A frame's members, hinges, supports and letters."""

import math
from collections.abc import Iterator

from beamlab.drawing.loads import LONGEST_NAME
from beamlab.drawing.supports import DEPTH, HALF_WIDTH, draw_spiral, draw_symbol
from beamlab.graphics.canvas import Canvas, bounds, shortened
from beamlab.graphics.scene import SMALL_SIZE, Point, Style
from beamlab.maths.numbers import ONE, brief
from beamlab.model.supports import Fixed, Guided, Roller, Spring, Support
from beamlab.model.units import ANGLE, FORCE, INTENSITY, LENGTH, MOMENT
from beamlab.topics.frames.drawing.body import Body, Limb
from beamlab.topics.frames.drawing.directions import (
    DOWN,
    LEFT,
    RIGHT,
    ROUND,
    UP,
    Spokes,
    left_of,
    opposite,
    step,
    ways_towards,
)
from beamlab.topics.frames.drawing.fitting import Viewport
from beamlab.topics.frames.model.resolved import ResolvedFrame

MEMBER_WIDTH = 3.4
_FIBRE, _FIBRE_GAP, _FIBRE_SHORT_OF_END = Style("muted", 1, dashed=True), 5.5, 8
_HINGE, _HINGE_RADIUS = Style("ink", 1.6, "paper"), 4.5
_CUT, _HALF_CUT = Style("muted", 1.2), 9
# The degrees that a support's symbol needs between itself and any member.
_CLEAR_OF_MEMBERS, _ALONG = 50, 15
_MOST_LETTERS = 40
# The most characters in a ratio such as 1.25.
_SIMPLE_RATIO = 4
# A direction this many degrees from every member is behind them all.
_BEHIND = 115
_LETTER_OFFSET, _BESIDE_SUPPORT = 3, 7


def draw_members(canvas: Canvas, view: Viewport, body: Body, style: Style | None = None) -> None:
    """The members, with a stroke across each one that is cut."""
    for limb, ends in zip(body.limbs, body.lines(view), strict=True):
        canvas.part = f"beam member-{limb.member}"
        # A little past each joint, so that a corner is square.
        width = (style or Style(width=MEMBER_WIDTH)).width
        first, last = step(ends[0], limb.along, -width / 2), step(ends[1], limb.along, width / 2)
        canvas.line(first, last, style=style or Style("ink", width))
        for side, end in enumerate(ends):
            if not limb.reaches(side):
                across = (step(end, limb.left, way * _HALF_CUT) for way in (1, -1))
                canvas.line(*across, style=_CUT)


def draw_fibres(canvas: Canvas, view: Viewport, body: Body) -> None:
    """The dashed line on the side of each member that a positive moment stretches."""
    canvas.part, runs = "beam fibres", []
    short = _FIBRE_SHORT_OF_END / view.scale
    for limb in body.limbs:
        if not body.frame.is_link(limb.member) and limb.length > 3 * short:
            places = float(limb.start) + short, float(limb.end) - short
            runs.append([limb.at(view, x, -_FIBRE_GAP) for x in places])
    canvas.path(runs, _FIBRE)


def draw_hinges(canvas: Canvas, view: Viewport, body: Body, radius: float = _HINGE_RADIUS) -> None:
    """A ring at each hinge, and one just inside each member's own pinned end."""
    frame = body.frame
    for letter, place in body.joints.items():
        if frame.is_hinge(letter):
            canvas.part = f"beam hinges hinge-{letter}"
            canvas.circle(view.at(*place), radius, _HINGE)
    for limb, ends in zip(body.limbs, body.lines(view), strict=True):
        for side, joint in enumerate(limb.bar.ends):
            if limb.bar.pinned[side] and limb.reaches(side) and not frame.is_hinge(joint.letter):
                canvas.part = f"beam hinges hinge-{joint.letter}"
                inward = (1 - 2 * side) * (radius + MEMBER_WIDTH)
                canvas.circle(step(ends[side], limb.along, inward), radius, _HINGE)


def outward_of(support: Support, point: Point, spokes: Spokes) -> Point:
    """The direction in which a support's symbol reaches out from its point."""
    if isinstance(support, Fixed):
        return spokes.freest(point, (DOWN, LEFT, RIGHT, UP), enough=_BEHIND)
    choices: tuple[Point, ...] = (DOWN, LEFT, RIGHT, UP)
    if isinstance(support, Guided):
        choices = LEFT, RIGHT
    elif isinstance(support, Spring):
        choices = DOWN, UP
    elif isinstance(support, Roller):
        angle = math.radians(float(support.angle))
        ground = round(-math.cos(angle), 12), round(math.sin(angle), 12)
        choices = ground, opposite(ground)
    if not choices[0][1]:
        return spokes.freest(point, choices)
    return spokes.freest(point, choices, enough=_CLEAR_OF_MEMBERS)


def draw_supports(canvas: Canvas, view: Viewport, body: Body, spokes: Spokes) -> dict[str, Point]:
    """The supports' symbols. Gives the direction of each, by its letter."""
    found = {}
    for index, support in enumerate(body.frame.supports):
        if support.at not in body.joints:
            continue
        canvas.part, point = f"beam support-{index}", view.at(*body.joints[support.at])
        outward = found[support.at] = outward_of(support, point, spokes)
        is_clamp = isinstance(support, Fixed) and _is_hemmed_in(point, outward, spokes)
        canvas.stamp(draw_symbol, "clamp" if is_clamp else support.TYPE, point, outward)
        if getattr(support, "rotational_stiffness", None):
            draw_spiral(canvas, point)
        base, side = step(point, outward, DEPTH), left_of(outward)
        corners = [step(base, side, way * HALF_WIDTH) for way in (1, -1)]
        canvas.handle(f"supports.{index}", bounds([step(point, outward, 12), *corners]), "pointer")
        notes = "; ".join(_notes(body.frame, support, canvas.scene.width))
        _note(canvas, base, notes, ways_towards(outward), body.is_crowded)
    return found


def _is_hemmed_in(point: Point, outward: Point, spokes: Spokes) -> bool:
    """Whether a wall would lie across a member, or along one that runs straight through."""
    sides = left_of(outward), opposite(left_of(outward))
    is_through = all(spokes.clearance(point, side) < _ALONG for side in sides)
    return is_through or spokes.clearance(point, outward) < _CLEAR_OF_MEMBERS


def _notes(frame: ResolvedFrame, support: Support, width: float) -> Iterator[str]:
    """What a support's symbol cannot show."""
    if support.name and support.name != support.at:
        yield shortened(support.name, min(LONGEST_NAME, width / 2.5), SMALL_SIZE)
    sinks = getattr(support, "settlement", 0)
    if sinks > 0:
        yield f"sinks {frame.amount(sinks, LENGTH)}"
    elif sinks:
        yield f"rises {frame.amount(-sinks, LENGTH)}"
    if stiffness := getattr(support, "stiffness", 0):
        yield f"k = {frame.amount(stiffness, INTENSITY)}"
    if stiffness := getattr(support, "rotational_stiffness", 0):
        yield f"{frame.amount(stiffness, MOMENT)} per rad"
    if isinstance(support, Roller) and support.restraints()[0].kind == "inclined":
        yield f"acts at {frame.amount(support.angle, ANGLE)}"


def _note(canvas: Canvas, near: Point, text: str, ways: str, optional: bool) -> None:
    canvas.label(near, text, ways, colour="muted", size=SMALL_SIZE, rank=2, optional=optional)


def draw_rigidities(canvas: Canvas, view: Viewport, body: Body) -> None:
    """Each member's EI and EA, where they are not the same throughout."""
    frame = body.frame
    bending = _rigidities(frame)
    has_several_EAs = len({bar.EA for bar in frame.bars}) > 1
    for limb in body.limbs:
        notes = []
        if limb.member in bending:
            notes.append(bending[limb.member])
        if has_several_EAs and limb.bar.EA:
            notes.append(f"EA = {frame.amount(brief(limb.bar.EA), FORCE)}")
        canvas.part, inside = f"beam member-{limb.member}", opposite(body.outside(limb))
        near = step(_middle(view, limb), inside, _FIBRE_GAP)
        _note(canvas, near, ", ".join(notes), ways_towards(inside), body.is_crowded)


def _middle(view: Viewport, limb: Limb) -> Point:
    return limb.at(view, (float(limb.start) + float(limb.end)) / 2)


def _rigidities(frame: ResolvedFrame) -> dict[int, str]:
    """The note on each member that bends, unless all are alike. Simple multiples are shown so."""
    values = {k: bar.EI for k, bar in enumerate(frame.bars) if not frame.is_link(k)}
    if len(set(values.values())) < 2:
        return {}
    usual = min(values.values()) if frame.has_rigidity else ONE
    ratios = {k: frame.written(brief(value / usual)) for k, value in values.items()}
    if frame.has_rigidity and max(map(len, ratios.values())) > _SIMPLE_RATIO:
        return {k: f"EI = {frame.written(brief(value))}" for k, value in values.items()}
    notes = {k: "EI" if values[k] == usual else f"{ratio}EI" for k, ratio in ratios.items()}
    if frame.has_rigidity and usual != 1:
        notes[min(values, key=values.__getitem__)] = f"EI = {frame.written(brief(usual))}"
    return notes


def draw_letters(
    canvas: Canvas, view: Viewport, body: Body, spokes: Spokes, *, faint: bool = False
) -> None:
    """Each point's letter, where there is most room. `faint` ones give way to values."""
    held = {support.at for support in body.frame.supports}
    for letter, place in body.joints.items():
        canvas.part, point = f"beam point-{letter}", view.at(*place)
        way = spokes.freest(point, ROUND, enough=_BEHIND)
        near = step(point, way, _BESIDE_SUPPORT if letter in held and not faint else _LETTER_OFFSET)
        best, _, others = ways_towards(way).partition("|")
        ways = f"{best} | {others} {ways_towards(opposite(way)).partition('|')[0]}"
        if faint:
            canvas.label(
                near, letter, ways, colour="muted", size=SMALL_SIZE, rank=4, optional=True, reach=12
            )
        else:
            canvas.label(
                near, letter, ways, bold=True, rank=-2, optional=len(body.joints) > _MOST_LETTERS
            )
