"""A moving load on its influence line, and the envelopes that it leaves."""

from dataclasses import replace
from itertools import pairwise

from beamlab.document.blocks import phrase
from beamlab.drawing.panels import Panel
from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import Frame, Scales, level_frame
from beamlab.drawing.stack import Stack, heading_of
from beamlab.graphics.scene import Scene, Style
from beamlab.maths.numbers import ZERO, Num, brief
from beamlab.model.units import LENGTH
from beamlab.solver.analysis import Analysis
from beamlab.solver.piecewise import Piecewise, piece
from beamlab.topics.influence.drawing import (
    HEIGHT,
    beam_with_section,
    draw_line,
    hangs,
    sign_keys,
    traced,
    with_unit,
)
from beamlab.topics.influence.loads import Band, Train
from beamlab.topics.influence.solver import Quantity
from beamlab.topics.influence.solver_trains import (
    Bent,
    Crossing,
    Snapshot,
    Stand,
    axles_on,
    effect,
    loaded,
)

# About how many sections an envelope is drawn through. Its value is exact at each.
_SECTIONS = 48
_SECTIONS_IN_LETTERS = 16
_SIDES = ("left", "right")
# With more axles than this on the line, their ordinates are labelled only where there is room.
_FEW_AXLES = 6
_SPAN_FOR_LABELS, _OPTIONAL_RANK = 130, 3


@scene_of.register
def draw(subject: Crossing | Snapshot, width: float | None = None) -> Scene:
    """A crossing at its worst or as its envelopes, or one instant of it."""
    if isinstance(subject, Snapshot):
        return snapshot_stack(subject, width=width).finish()
    if subject.quantity:
        return snapshot_stack(
            Snapshot(subject.line(subject.quantity), subject.peak), width=width
        ).finish()
    return _envelopes(subject, width)


@scene_of.register
def draw_bent(bent: Bent, width: float | None = None) -> Scene:
    """The loaded beam over its bending moment diagram."""
    beam, structure = loaded(*bent), bent.line.structure
    points = structure.points
    if isinstance(bent.stand.train, Train):
        points = structure.points_with(bent.stand.quantity.x)
    stack = Stack(beam, Analysis(beam), diagrams=["moment"], points=points, width=width, warn=False)
    return stack.finish()


def snapshot_stack(
    snapshot: Snapshot, scales: Scales | None = None, width: float | None = None
) -> Stack:
    """The loads on the beam, the ordinate under each, and for a train the sum as it crosses."""
    line, stand, is_unit_load, whole, with_history = snapshot
    beam = loaded(line, stand)
    has_sum = with_history and not is_unit_load and stand.axle is None
    stack = beam_with_section(line, beam, 2 * HEIGHT if has_sum else HEIGHT, scales, width)
    until = stand.place if is_unit_load and not whole else None
    panel, canvas = draw_line(stack, line, until, labels=is_unit_load), stack.canvas
    spots = [(x, line.under(x, stand.nudge)) for _, x in axles_on(line, stand)]
    if isinstance(stand.train, Band):
        spots = _draw_covered(stack, panel, *stand.train.covering(stand.place, beam.length))
    for x, value in spots:
        _spot(stack, panel, x, value, optional=len(spots) > _FEW_AXLES)
    if not is_unit_load:
        for x, value, _ in (line.curve.max, line.curve.min):
            if line.cleaned(value) and (x, value) not in spots:
                panel.ordinate(canvas, x, value, rank=2)
    if has_sum:
        _draw_sum(stack, snapshot)
    canvas.scene.description += phrase(
        " With the load at {x}, it is {value}.",
        x=beam.amount(stand.place, LENGTH),
        value=beam.written(stand.value),
    )
    return stack


def _draw_covered(stack: Stack, panel: Panel, start: Num, end: Num) -> list[tuple[Num, Num]]:
    """Shade the area under a uniform load, and return the ordinates that bound it."""
    if start == end:
        return []
    parts = panel.curve.between(start, end)
    covered = Piecewise([part for part in parts if part.start != part.end])
    outline = replace(panel, curve=covered).outline()
    stack.canvas.line(*outline, style=Style("", 0, "load", 0.3), blocks=False)
    return [(start, covered.at(start)), (end, covered.at(end))]


def _spot(stack: Stack, panel: Panel, x: Num, value: Num, optional: bool = False) -> None:
    """A load's own ordinate."""
    canvas, point = stack.canvas, panel.point(x, value)
    canvas.line(panel.point(x), point, style=Style("load", 1.8))
    canvas.circle(point, 4, Style("ink", 1.2, "load"))
    ways = "n ne nw | e w s" if point[1] <= panel.axis else "s se sw | e w n"
    if panel.curve.noise and not panel.curve.sign_of(value):
        value = ZERO
    text = stack.beam.written(brief(value))
    canvas.label(point, text, ways, colour="load", bold=True, rank=-1, optional=optional)


def _draw_sum(stack: Stack, snapshot: Snapshot) -> None:
    line, stand, whole = snapshot.line, snapshot.stand, snapshot.whole
    curve, beam, canvas = effect(line, stand.train), stack.beam, stack.canvas
    start, end = curve.pieces[0].start, curve.pieces[-1].end
    left, _, per_x, _ = level_frame(float(end - start), stack.width)
    heights = [float(value) for value in (curve.min.value, curve.max.value, stand.value)]
    span = Scales().fit("", min(heights), max(heights))
    frame = Frame(left - float(start) * per_x, 0, per_x)
    shown = curve if whole else traced(curve, stand.place)
    panel = Panel(line.quantity.kind, shown, frame, stack.bottom, HEIGHT, span, hangs(line))
    canvas.band = (panel.top, panel.top + HEIGHT + 2)
    canvas.line(panel.point(start), panel.point(end), style=Style("ink", 1))
    if shown.pieces:
        panel.draw(canvas)
    keys = "against the position of axle 1", "by axle 1"
    if isinstance(stand.train, Band):
        keys = "against the position of its left end", "by its left end"
    panel.title(canvas, with_unit("As the load crosses", beam.unit(line.dimension)), *keys)
    for x, ways in ((start, "w s n"), (end, "e s n")):
        text = beam.amount(x, LENGTH)
        canvas.label(panel.point(x), text, ways, colour="muted", size=12, optional=True)
    _spot(stack, panel, stand.place, stand.value)
    for extreme in (curve.max, curve.min) if whole else ():
        if extreme.value and abs(float(extreme.value - stand.value)) > curve.size * 1e-9:
            panel.ordinate(canvas, extreme.x, extreme.value)


def _envelopes(crossing: Crossing, width: float | None) -> Scene:
    line = crossing.line(crossing.peak.quantity)
    stack = beam_with_section(line, loaded(line, crossing.peak), 2 * (HEIGHT + 20), width=width)
    stack.canvas.scene.description = "A beam with a moving load in its worst position."
    for kind in ("shear", "moment"):
        _draw_envelope(stack, crossing, kind)
    return stack.finish()


def _steps(crossing: Crossing, start: Num, end: Num) -> set[Num]:
    """Where the shear envelope jumps: at the distances from a free end that an axle just fits."""
    beam, offsets = crossing.structure.beam, crossing.trains[0].offsets
    if not isinstance(crossing.trains[0], Train):
        return set()
    held = [support.at for support in beam.supports if support.TYPE not in ("guided", "spring")]
    gaps = {a - b for a in offsets for b in offsets if 0 < a - b < end - start}
    tips = [(x, way) for x, way in ((start, 1), (end, -1)) if x in (0, beam.length)]
    nearest = sorted(gaps)[: _SECTIONS // 2]
    return {x + way * gap for x, way in tips if x not in held for gap in nearest}


def _ranges(crossing: Crossing, kind: str, through: list[Num]) -> list[list[tuple[Stand, Stand]]]:
    """For each span, the least and greatest value at sections along it."""
    beam, found = crossing.structure.beam, []
    total = _SECTIONS_IN_LETTERS if beam.reader.symbols else _SECTIONS
    for start, end in crossing.spans:
        count = max(4, 2 * round(total / 2 * float((end - start) / beam.length)))
        places = {start + (end - start) * k / count for k in range(count)}
        places |= {x for x in (*through, *beam.hinges) if start < x < end}
        sections = [*(Quantity(kind, x) for x in sorted(places)), Quantity(kind, end, "left")]
        if kind == "shear":
            sections += (Quantity(kind, x, s) for x in _steps(crossing, start, end) for s in _SIDES)
            sections.sort(key=lambda section: (float(section.x), section.side))
        found.append([crossing.range_at(section) for section in sections])
    return found


def _draw_envelope(stack: Stack, crossing: Crossing, kind: str) -> None:
    beam, canvas, extremes = stack.beam, stack.canvas, crossing.overall(kind)
    spans = _ranges(crossing, kind, [stand.quantity.x for stand in extremes])
    span = Scales().fit("", *(float(stand.value) for stand in extremes))
    downward, height = hangs(crossing.line(extremes[0].quantity)), HEIGHT + 20
    has_room = stack.width / len(spans) > _SPAN_FOR_LABELS
    usual_rank = 1 if has_room else _OPTIONAL_RANK
    for bound, extreme in enumerate(extremes):
        pieces = []
        for stands in spans:
            ends = [(float(pair[bound].quantity.x), float(pair[bound].value)) for pair in stands]
            pieces += [
                piece(a, b, (first, (last - first) / (b - a)))
                for (a, first), (b, last) in pairwise(ends)
                if a < b
            ]
        panel = Panel(kind, Piecewise(pieces), stack.axis, stack.bottom, height, span, downward)
        panel.draw(canvas)
        marks = [(extreme, "")]
        for stands in spans:
            marks += [(stands[0][bound], "right"), (stands[-1][bound], "left")]
        seen = set()
        for stand, side in marks:
            key = (float(stand.quantity.x), float(stand.value))
            if stand.value and key not in seen:
                seen.add(key)
                rank = 0 if stand is extreme else usual_rank
                panel.ordinate(canvas, stand.quantity.x, stand.value, side, rank)
        if extreme.value:
            canvas.circle(panel.point(extreme.quantity.x, extreme.value), 3, Style("", 0, kind))
    line = crossing.line(extremes[0].quantity)
    heading = heading_of(beam, kind)
    name = phrase("Envelope of {symbol}", symbol=heading.symbol)
    panel.title(canvas, with_unit(name, heading.unit), *sign_keys(line))
    least, greatest = (beam.amount(stand.value, line.dimension) for stand in extremes)
    template = " The envelope of {symbol} runs from {least} to {greatest}."
    canvas.scene.description += phrase(
        template, symbol=heading.symbol, least=least, greatest=greatest
    )
    stack.bottom += height
