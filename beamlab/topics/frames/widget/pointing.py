"""What lies over the picture while something is pointed at: a reading, or a force and its arm."""

import math
from typing import NamedTuple

from beamlab.graphics.canvas import Canvas, bounds
from beamlab.graphics.scene import Handle, Point, Style
from beamlab.maths.numbers import Num, from_float
from beamlab.model.units import LENGTH
from beamlab.topics.frames.drawing.diagrams import DiagramPainter
from beamlab.topics.frames.drawing.directions import dot
from beamlab.topics.frames.drawing.headings import HEADING_HEIGHT
from beamlab.topics.frames.drawing.picture import Picture
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.quantities import symbol_of
from beamlab.topics.frames.solver.summary import FORCES, movement_scale
from beamlab.view.exploring.overlay import lit_shapes, overlay, plate
from beamlab.view.live import Term
from beamlab.view.slider import round_step, snapped

READ = "read"
# A reading this many pixels from an end, a load or a peak is taken there.
_PULL = 3
_KEY_STEPS, _POINTER_STEPS = 8, 40
_PLATE_RISE, _KEY_RISE = 20, 8
_ARM_ENDS = 4


class Reading(NamedTuple):
    """A place on the member with this index."""

    member: int
    x: Num


def reading_handle(picture: Picture) -> list[Handle]:
    """The diagrams as one handle, so that the keyboard can read them too."""
    if not picture.panels:
        return []
    left, top, right, bottom = bounds(
        corner for panel in picture.panels.values() for corner in (panel.box[:2], panel.box[2:])
    )
    box = left + 1, top, right - 1, bottom - 1
    return [Handle(READ, box, "crosshair", "Read the diagrams with the left and right arrows")]


def _landmarks(analysis: FrameAnalysis, member: int) -> list[Num]:
    forces = analysis.members[member]
    return [*forces.moment.starts, *forces.shear.sign_changes, forces.bar.length]


def stops(analysis: FrameAnalysis) -> list[Reading]:
    """The places that the keyboard reads, member by member."""
    found = []
    for member, bar in enumerate(analysis.frame.bars):
        step = round_step(float(bar.length), _KEY_STEPS)
        places = [
            from_float(snapped(k * step, step)) for k in range(math.ceil(float(bar.length) / step))
        ]
        by_place = {round(float(x), 6): x for x in (*places, *_landmarks(analysis, member))}
        found += [
            Reading(member, by_place[x]) for x in sorted(by_place) if by_place[x] <= bar.length
        ]
    return found


def reading_at(picture: Picture, analysis: FrameAnalysis, point: Point) -> Reading | None:
    """The round place on a member that is nearest to a point of a diagram."""
    for _, view, (left, top, right, bottom) in picture.panels.values():
        if not (left <= point[0] < right and top <= point[1] < bottom):
            continue
        nearest = []
        for limb in picture.body.limbs:
            origin = limb.at(view, 0)
            along = dot((point[0] - origin[0], point[1] - origin[1]), limb.along) / view.scale
            x = min(max(along, 0), limb.length)
            nearest.append((math.dist(limb.at(view, x), point), limb.member, x))
        _, member, x = min(nearest)
        mark = min(_landmarks(analysis, member), key=lambda each: abs(float(each) - x))
        length = analysis.frame.bars[member].length
        rounded = from_float(snapped(x, round_step(float(length), _POINTER_STEPS)))
        is_near = abs(float(mark) - x) * view.scale <= _PULL or rounded > length
        return Reading(member, mark if is_near else rounded)
    return None


def reading(picture: Picture, analysis: FrameAnalysis, at: Reading, hidden: set[str]) -> str:
    """One place marked on the frame and in each diagram that is showing, with its values."""
    frame, limb = analysis.frame, picture.body.limbs[at.member]
    canvas = Canvas(picture.scene.width, picture.scene.height)
    x, y = spot = limb.at(picture.view, at.x)
    canvas.circle(spot, 4, Style("ink", 1.2, "glow"))
    words = [f"{limb.bar.label}, {frame.in_brief(at.x, LENGTH)} from {limb.bar.start.letter}"]
    plate(canvas, (x, y + _PLATE_RISE), words[0], "ink")
    for kind, (painter, view, (left, top, right, _)) in picture.panels.items():
        if hidden & {kind, f"{kind}-{at.member}"}:
            continue
        tip = foot = limb.at(view, at.x)
        if isinstance(painter, DiagramPainter):
            tip = painter.tip(view, limb, at.x, analysis.curve(at.member, kind).at(at.x))
        canvas.line(foot, tip, style=Style("ink", 1))
        canvas.circle(tip, 4.5, Style("paper", 1.2, kind))
        words.append(_value_at(analysis, kind, at))
        # In place of the key to the signs.
        level = top + HEADING_HEIGHT - _KEY_RISE
        canvas.line((left, level), (right, level), style=Style("paper", 2 * _KEY_RISE + 1))
        plate(canvas, ((left + right) / 2, level + 1), words[-1], kind)
    return overlay(canvas.scene, ", ".join(words))


def _value_at(analysis: FrameAnalysis, kind: str, at: Reading) -> str:
    frame = analysis.frame
    name, (factor, unit) = "Across", movement_scale(frame)
    if kind in FORCES:
        name, factor, unit = symbol_of(kind, frame), 1, frame.unit(FORCES[kind])
    curve = analysis.curve(at.member, kind)
    values = (value * factor if curve.sign_of(value) else 0 for value in curve.sides(at.x))
    before, after = map(frame.in_brief, values)
    if before == after:
        return f"{name} = {after} {unit}".strip()
    return f"{name} = {before}, then {after}"


def lever(picture: Picture, term: Term, hidden: set[str]) -> str:
    """A term's force, lit, and its lever arm from the pivot."""
    canvas, words = lit_shapes(picture.scene, term.parts, hidden), ""
    if len(term.arm) == _ARM_ENDS:
        ends = term.arm[:2], term.arm[2:]
        (x0, y0), (x1, y1) = pivot, foot = [picture.view.at(*end) for end in ends]
        canvas.part = "lever-arm"
        canvas.line(pivot, foot, style=Style("glow", 5))
        canvas.arrows([(((x0 + x1) / 2, (y0 + y1) / 2), end) for end in (pivot, foot)], "ink", 1.4)
        canvas.circle(pivot, 5.5, Style("ink", 2, "glow"))
        if pivot != foot and not picture.frame.reader.symbols:
            words = picture.frame.in_brief(from_float(float(f"{math.dist(*ends):.4g}")), LENGTH)
            plate(canvas, ((x0 + x1) / 2, (y0 + y1) / 2 - _PLATE_RISE), words, "ink")
    return overlay(canvas.scene, words, term.parts)
