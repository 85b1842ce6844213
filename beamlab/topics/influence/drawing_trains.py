"""A train on its influence line, and the envelopes that it leaves."""

from itertools import pairwise

from beamlab.drawing.panels import Panel
from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import Frame, Scales, level_frame
from beamlab.drawing.stack import Stack
from beamlab.graphics.scene import Scene, Style
from beamlab.maths.expression import written
from beamlab.maths.numbers import Num, brief
from beamlab.model.units import FORCE, LENGTH, MOMENT
from beamlab.solver.piecewise import Piecewise, piece
from beamlab.topics.influence.drawing import HEIGHT, beam_with_section, draw_line, hangs, traced
from beamlab.topics.influence.solver import Quantity
from beamlab.topics.influence.solver_trains import Crossing, Snapshot, Stand, axles_on, effect

# About how many sections an envelope is drawn through. Its value is exact at each.
_SECTIONS = 48
_SECTIONS_IN_LETTERS = 16
_SIDES = ("left", "right")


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


def snapshot_stack(
    snapshot: Snapshot, scales: Scales | None = None, width: float | None = None
) -> Stack:
    """The loads on the beam, the ordinate under each, and for a train the sum as it crosses."""
    line, stand, is_unit_load, whole = snapshot
    loaded = line.structure.carrying(axles_on(line, stand))
    has_sum = not is_unit_load and stand.axle is None
    stack = beam_with_section(line, loaded, HEIGHT * (1 + has_sum), scales, width)
    until = stand.place if is_unit_load and not whole else None
    panel, canvas = draw_line(stack, line, until, labels=is_unit_load), stack.canvas
    places = [load.at for load in loaded.loads]  # type: ignore[attr-defined]
    for x in places:
        value = line.under(x, stand.nudge)
        _spot(stack, panel, x, value, optional=len(places) > 6)
    if has_sum:
        _draw_sum(stack, snapshot)
    canvas.scene.description += (
        f" With the load at {loaded.amount(stand.place, LENGTH)}, it is {written(stand.value)}."
    )
    return stack


def _spot(stack: Stack, panel: Panel, x: Num, value: Num, optional: bool = False) -> None:
    """A load's own ordinate."""
    canvas, point = stack.canvas, panel.point(x, value)
    canvas.line(panel.point(x), point, style=Style("load", 1.8))
    canvas.circle(point, 4, Style("ink", 1.2, "load"))
    ways = "n ne nw | e w s" if point[1] <= panel.axis else "s se sw | e w n"
    text = written(brief(value))
    canvas.label(point, text, ways, colour="load", bold=True, rank=-1, optional=optional)


def _draw_sum(stack: Stack, snapshot: Snapshot) -> None:
    line, stand, _, whole = snapshot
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
    unit = f" ({beam.unit(line.dimension)})" if beam.unit(FORCE) else ""
    panel.title(canvas, f"Its value as the train crosses{unit}", "against the position of axle 1")
    for x, ways in ((start, "w s n"), (end, "e s n")):
        text = beam.amount(x, LENGTH)
        canvas.label(panel.point(x), text, ways, colour="muted", size=12, optional=True)
    _spot(stack, panel, stand.place, stand.value)
    for extreme in (curve.max, curve.min) if whole else ():
        if extreme.value and abs(float(extreme.value - stand.value)) > curve.size * 1e-9:
            panel.ordinate(canvas, extreme.x, extreme.value)


def _envelopes(crossing: Crossing, width: float | None) -> Scene:
    line = crossing.line(crossing.peak.quantity)
    loaded = crossing.structure.carrying(axles_on(line, crossing.peak))
    stack = beam_with_section(line, loaded, 2 * (HEIGHT + 20), width=width)
    stack.canvas.scene.description = "A beam with a train in its worst position."
    for kind in ("shear", "moment"):
        _draw_envelope(stack, crossing, kind)
    return stack.finish()


def _steps(crossing: Crossing, start: Num, end: Num) -> set[Num]:
    """Where the shear envelope jumps: at the distances from a free end that an axle just fits."""
    beam, offsets = crossing.structure.beam, crossing.trains[0].offsets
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
                rank = 0 if stand is extreme else 1 if len(spans) < 5 else 2
                panel.ordinate(canvas, stand.quantity.x, stand.value, side, rank)
        if extreme.value:
            canvas.circle(panel.point(extreme.quantity.x, extreme.value), 3, Style("", 0, kind))
    line = crossing.line(extremes[0].quantity)
    unit = beam.unit(MOMENT if kind == "moment" else FORCE)
    noun = f"{'shear force' if kind == 'shear' else 'bending moment'} {line.name[0]}"
    key_text = f"+ is {line.sense}" + (", drawn below" if downward else "")
    panel.title(canvas, f"Envelope of {noun}" + (f" ({unit})" if unit else ""), key_text)
    least, greatest = (f"{written(stand.value)} {unit}".strip() for stand in extremes)
    canvas.scene.description += f" The envelope of {noun} runs from {least} to {greatest}."
    stack.bottom += height
