"""A king-post trussed beam with the force in each member, and the joint under its post."""

import math

from beamlab.document.blocks import phrase
from beamlab.drawing import beam as structure
from beamlab.drawing.description import describe
from beamlab.drawing.loads import LoadPainter
from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import HALF_DEPTH, Scales, beam_frame, figure_width, picture_width
from beamlab.drawing.supports import draw_reaction
from beamlab.graphics.canvas import Canvas, shortened
from beamlab.graphics.scene import Point, Scene, Style
from beamlab.model.units import FORCE, LENGTH
from beamlab.topics.king_post.solver import Foot, Member, Truss, Unsolved

# The post is drawn to scale between these lengths, in pixels.
_SHORTEST, _LONGEST = 84, 220
_TITLE_ROW, _TOP_ROW, _TITLE_SIZE = 24, 20, 15
# From the foot of the post down to the dimension line, and to the edge of the picture.
_TO_DIMENSIONS, _TO_EDGE = 66, 84
_JOINT_WIDTH, _ARROW, _JOINT_ROOM, _LEAST_ANGLE = 360, 104, 34, math.radians(14)
_THIN = Style("muted", 0.9, dashed=True)


@scene_of.register
def draw(truss: Truss, width: float | None = None) -> Scene:
    """The loaded beam over its post and ties."""
    return _truss(truss, width, with_forces=True)


@scene_of.register
def draw_unsolved(subject: Unsolved, width: float | None = None) -> Scene:
    """The same before its forces are known."""
    return _truss(subject.truss, width, with_forces=False)


def _truss(truss: Truss, width: float | None, *, with_forces: bool) -> Scene:
    beam, title, analysis = truss.drawn, truss.bare.title, truss.solution.analysis
    loads, width = LoadPainter(beam, Scales()), picture_width(width)
    top = loads.headroom + _TOP_ROW + (_TITLE_ROW if title else 0)
    frame = beam_frame(float(beam.length), 1, 0, top, width)
    drop = min(max(float(truss.depth) * frame.per_x, _SHORTEST), _LONGEST)
    description = describe(beam, None, title) + " Under it is a king post, on two ties."
    canvas = Canvas(width, round(frame.level + drop + _TO_EDGE), description)
    if title:
        text = shortened(title, width - 12, _TITLE_SIZE, bold=True)
        canvas.label((width / 2, 13), text, "c", size=_TITLE_SIZE, bold=True, rank=-3)
    foot, ends = frame.at(truss.at, -drop), (frame.at(0), frame.at(beam.length))
    canvas.part = "beam"
    canvas.line(ends[0], foot, ends[1], style=Style("axial", 2))
    canvas.line(frame.at(truss.at, -HALF_DEPTH), foot, style=Style("ink", 5))
    canvas.circle(foot, 4, Style("ink", 1.5, "paper"))
    canvas.label(foot, truss.foot, "s", bold=True, rank=-1)
    loads.draw(canvas, frame)
    structure.draw_structure(canvas, frame, beam)
    structure.draw_letters(canvas, frame, analysis.points)
    places = [point.x for point in analysis.points]
    structure.draw_dimensions(canvas, frame, beam, places, drop + _TO_DIMENSIONS)
    middle = frame.at(truss.at, -drop / 2)
    canvas.label(middle, beam.amount(truss.depth, LENGTH), "e w se sw", colour="muted")
    if with_forces:
        for index, parts in truss.outside.reactions.items():
            letter = analysis.letter_at(beam.supports[index].at)
            draw_reaction(canvas, frame, beam, index, f"{letter}′", parts)
        _label_forces(canvas, truss, foot, ends, frame.level - loads.headroom - 6)
    return canvas.finish()


def _force_text(truss: Truss, member: Member) -> str:
    force = member.pull * truss.push
    template = "{member} {size} tension" if force > 0 else "{member} {size} thrust"
    if not force:
        template = "{member} {size}"
    return phrase(template, member=member.name, size=truss.drawn.amount(abs(force), FORCE))


def _label_forces(
    canvas: Canvas, truss: Truss, foot: Point, ends: tuple[Point, Point], over_loads: float
) -> None:
    canvas.part, beam = "beam", truss.drawn
    texts = [_force_text(truss, member) for member in truss.members]
    canvas.scene.description += f" {'; '.join(texts)}."
    short = [beam.amount(member.pull * truss.push, FORCE) for member in truss.members[:2]]
    if beam.reader.symbols:
        # The forces in letters are too long for a label, so it has the names from the working.
        short = [f"{truss.tension_symbol}₁", f"{truss.tension_symbol}₂"]
        texts = [*short, "post", "beam thrust H"]
    for end, text, shorter, ways in zip(ends, texts, short, ("sw s", "se s"), strict=False):
        near = ((end[0] + 3 * foot[0]) / 4, (end[1] + 3 * foot[1]) / 4 + 2)
        canvas.label(near, text, ways, colour="axial", rank=0, shorter=shorter, reach=24)
    canvas.label((foot[0], foot[1] + 24), texts[2], "s se sw", colour="axial", rank=0)
    canvas.label((canvas.scene.width / 2, over_loads), texts[3], "c s", colour="axial", rank=0)


@scene_of.register
def draw_foot(subject: Foot, width: float | None = None) -> Scene:
    """The three forces on the joint, with the triangle that gives each tie's direction."""
    truss, width = subject.truss, figure_width(width, _JOINT_WIDTH)
    beam = truss.drawn
    runs = (truss.at, beam.length - truss.at)
    angles = [max(math.atan2(float(truss.depth), float(run)), _LEAST_ANGLE) for run in runs]
    level = max(_ARROW * math.sin(max(angles)), _ARROW / 2) + _JOINT_ROOM
    template = "The joint {foot}: the post pushes down on it, and each tie pulls along its length."
    canvas = Canvas(width, round(level + _JOINT_ROOM), phrase(template, foot=truss.foot))
    joint = (width / 2, level)
    canvas.arrow((joint[0], level - _ARROW / 2 - 6), (joint[0], level - 5), "load", 2.2)
    canvas.label((joint[0], level - _ARROW / 2 - 6), "1", "n", colour="load", rank=0)
    for number, way, angle, run in zip("12", (-1, 1), angles, runs, strict=True):
        tip = (joint[0] + way * _ARROW * math.cos(angle), level - _ARROW * math.sin(angle))
        corner = (tip[0], level)
        canvas.arrow(joint, tip, "axial", 2.2)
        canvas.line(joint, corner, tip, style=_THIN)
        name = (truss.tension_symbol.lower(), number)
        canvas.label(tip, "", "n ne nw", colour="axial", name=name, rank=0)
        under = ((joint[0] + 2 * tip[0]) / 3, level)
        canvas.label(under, beam.amount(run, LENGTH), "s se sw", colour="muted")
        beside = (tip[0], (tip[1] + level) / 2)
        ways = "e se" if way > 0 else "w sw"
        canvas.label(beside, beam.amount(truss.depth, LENGTH), ways, colour="muted")
    canvas.circle(joint, 4, Style("ink", 1.5, "paper"))
    canvas.label(joint, truss.foot, "s", bold=True, rank=-1)
    return canvas.finish()
