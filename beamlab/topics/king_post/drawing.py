"""A king-post trussed beam, with the force in each member."""

from beamlab.drawing import beam as structure
from beamlab.drawing.description import describe
from beamlab.drawing.loads import LoadPainter
from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import HALF_DEPTH, Scales, beam_frame, picture_width
from beamlab.drawing.supports import draw_reaction
from beamlab.graphics.canvas import Canvas, shortened
from beamlab.graphics.scene import Scene, Style
from beamlab.model.units import FORCE, LENGTH
from beamlab.topics.king_post.solver import Truss

# The post is drawn to scale between these lengths, in pixels.
_SHORTEST, _LONGEST = 70, 220


@scene_of.register
def draw(truss: Truss, width: float | None = None) -> Scene:
    """The loaded beam over its post and ties."""
    beam, title, points = truss.drawn, truss.bare.title, truss.solution.analysis.points
    loads, width = LoadPainter(beam, Scales()), picture_width(width)
    frame = beam_frame(float(beam.length), 1, 0, loads.headroom + (44 if title else 20), width)
    drop = min(max(float(truss.depth) * frame.per_x, _SHORTEST), _LONGEST)
    canvas = Canvas(width, round(frame.level + drop + 84), describe(beam, None, title))
    if title:
        text = shortened(title, width - 12, 15, bold=True)
        canvas.label((width / 2, 13), text, "c", size=15, bold=True, rank=-3)
    top, foot = frame.at(truss.at, -HALF_DEPTH), frame.at(truss.at, -drop)
    left, right = frame.at(0), frame.at(beam.length)
    canvas.part = "beam"
    canvas.line(left, foot, right, style=Style("axial", 2))
    canvas.line(top, foot, style=Style("ink", 5))
    canvas.circle(foot, 4, Style("ink", 1.5, "paper"))
    loads.draw(canvas, frame)
    structure.draw_structure(canvas, frame, beam)
    structure.draw_letters(canvas, frame, points)
    structure.draw_dimensions(canvas, frame, beam, [point.x for point in points], drop + 66)
    for index, parts in truss.outside.reactions.items():
        letter = truss.solution.analysis.letter_at(beam.supports[index].at)
        draw_reaction(canvas, frame, beam, index, f"{letter}′", parts)
    canvas.part = "beam"
    texts = []
    for member in truss.members:
        force = member.pull * truss.push
        sense = "" if not force else " tension" if force > 0 else " thrust"
        texts.append(f"{member.name} {beam.amount(abs(force), FORCE)}{sense}")
    canvas.scene.description += f" Under it is a king post: {'; '.join(texts)}."
    if beam.reader.symbols:
        # The forces in letters are too long for a label, so it has the names from the working.
        texts = ["tie T₁", "tie T₂", "post", "beam thrust H"]
    below = (foot[0], foot[1] + 6)
    lower = (foot[0], foot[1] + 24)
    over_beam = (width / 2, frame.level - loads.headroom - 6)
    ties = [((end[0] + 3 * foot[0]) / 4, (end[1] + 3 * foot[1]) / 4 + 2) for end in (left, right)]
    spots = [(ties[0], "sw s"), (ties[1], "se s"), (below, "s"), (over_beam, "c s")]
    for text, (near, ways) in zip(texts, spots, strict=True):
        canvas.label(near, text, ways, colour="axial", size=13, rank=0)
    depth = f"{beam.amount(truss.depth, LENGTH)} deep"
    canvas.label(lower, depth, "s e w", colour="muted", size=12.5)
    return canvas.finish()
