"""The plot of a design question: the goal's quantity against the symbol."""

import math
import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby

from beamlab.drawing.registry import scene_of
from beamlab.drawing.scales import picture_width
from beamlab.graphics.canvas import LINE_HEIGHT, Canvas, shortened
from beamlab.graphics.scene import Point, Scene, Style
from beamlab.topics.design.family import Regime, rounded
from beamlab.topics.design.solver import Study

_HEIGHT, _SAMPLES, _MOST_TIMES = 320, 64, 4
_LEFT, _BESIDE, _TOP, _BOTTOM = 84, 40, 44, _HEIGHT - 50
_KEY_IN_A_ROW, _SWATCH = 520, 28
_STYLES = (Style("moment", 2.2), Style("shear", 2.2, dashed=True))

Curve = list[tuple[float, list[float]]]


def _window(study: Study) -> tuple[Fraction, Fraction]:
    """The whole range; or where it has no end, enough of it to hold what matters."""
    family = study.family
    low, high = family.regimes[0].low, family.regimes[-1].high
    ends = [end for span in (*family.regimes, *study.spans) for end in span if end]
    places = [point.at for point in (*ends, *study.answers)]
    if any(regime.holds(family.sample) for regime in family.regimes):
        places.append(family.sample)
    if not low and not high:
        places.append(Fraction(0))
    spare = (max(places) - min(places) or family.size) / 2
    return _ends(Regime(low, high), min(places) - spare / 4, max(places) + spare)


def _ends(regime: Regime, start: Fraction, end: Fraction) -> tuple[Fraction, Fraction]:
    """A range's own ends, or these where it has none."""
    if regime.low:
        start = regime.low.at
    if regime.high:
        end = regime.high.at
    return start, end


def _curves(study: Study, start: Fraction, end: Fraction) -> Iterator[Curve]:
    """The goal's sides along each regime, so that a jump between two is left as a gap."""
    for regime in study.family.regimes:
        first, last = _ends(regime, start, end)
        count = max(4, round(_SAMPLES * (last - first) / (end - start)))
        hair = (last - first) / 2000
        places = {first + hair + (last - first - 2 * hair) * k / count for k in range(count + 1)}
        marks = (*study.answers, *study.repeats, *(e for span in study.spans for e in span if e))
        places = {*map(rounded, places), *(p.at for p in marks if first < p.at < last)}
        sides = ((at, study.family.sides(at)) for at in sorted(places))
        yield [(float(at), list(map(float, values or ()))) for at, values in sides]


def _heights(curves: list[Curve], marked: list[float]) -> tuple[float, float]:
    """A range that leaves out the spike of a beam that is nearly a mechanism."""
    values = sorted(v for curve in curves for _, sides in curve for v in sides)
    tail = len(values) // 8
    usual = [0.0, values[tail], values[-1 - tail], *marked]
    if any(marked):
        # A stress soars as its section shrinks, and would flatten all that is near the answer.
        most = _MOST_TIMES * max(map(abs, marked))
        usual = [min(max(value, -most), most) for value in usual]
    reach = max(usual) - min(usual)
    low = min(*usual, max(values[0], min(usual) - reach))
    high = max(*usual, min(values[-1], max(usual) + reach))
    return (low, high + (high - low) / 12) if high > low else (-1.0, 1.0)


def _ticks(low: float, high: float) -> list[float]:
    power = 10.0 ** math.floor(math.log10((high - low) / 7))
    step = next(power * k for k in (1, 2, 5, 10) if (high - low) / (power * k) <= 7)
    counts = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return [float(f"{k * step:.10g}") for k in counts]


@scene_of.register
def draw(study: Study, width: float | None = None) -> Scene:
    """Each side of the goal as a curve, with a ring at every answer."""
    family, goal, window = study.family, study.goal, _window(study)
    width, written = picture_width(width), family.beam.resolved.written
    right = width - _BESIDE
    start, end = map(float, window)
    curves = list(_curves(study, *window))
    ends = [point for span in study.spans for point in span if point]
    marks = {
        float(point.at): float(sides[-1])
        for point in (*study.answers, *ends)
        if (sides := family.sides(point.at))
    }
    low, high = _heights(curves, list(marks.values()))

    def place(at: float, value: float) -> Point:
        across, up = (at - start) / (end - start), (value - low) / (high - low)
        return _LEFT + (right - _LEFT) * across, _BOTTOM - (_BOTTOM - _TOP) * up

    met = ", ".join(f"{family.name} = {written(at)}" for at in marks) or "no single value"
    canvas = Canvas(
        width,
        _HEIGHT,
        f"A plot of {' and '.join(goal.texts)} against {family.name}, from {written(start)} to "
        f"{written(end)}. Marked: {met}.",
    )
    canvas.line((_LEFT, _TOP), (_LEFT, _BOTTOM), (right, _BOTTOM), style=Style("ink", 1))
    if low < 0:
        canvas.line(place(start, 0), place(end, 0), style=Style("muted", 0.7))
    for tick in _ticks(start, end):
        x, y = place(tick, low)
        canvas.line((x, y), (x, y + 4))
        canvas.label((x, y + 4), written(tick), "s", size=12, reach=8, optional=True)
    for tick in _ticks(low, high):
        x, y = place(start, tick)
        canvas.line((x - 4, y), (x, y))
        canvas.label((x - 4, y), written(tick), "w", size=12, reach=8, optional=True)
    for index, style in enumerate(_STYLES[: len(goal.sides)]):
        for curve in curves:
            points = (
                place(at, sides[index]) if sides and low <= sides[index] <= high else None
                for at, sides in curve
            )
            runs = ([p for p in run if p] for _, run in groupby(points, key=bool))
            canvas.path([run for run in runs if len(run) > 1], style)
    canvas.band = (_TOP - 18, _BOTTOM)
    for at, value in marks.items():
        canvas.line(place(at, value), place(at, low), style=Style("muted", 0.9, dashed=True))
        canvas.circle(place(at, value), 4.2, Style("ink", 1.6, "paper"))
        text = f"{family.name} = {written(at)}"
        canvas.label(place(at, value), text, "n ne nw se sw", bold=True, size=13, rank=0)
    canvas.band = (0, _HEIGHT)
    _legend(canvas, study)
    return canvas.finish()


def _legend(canvas: Canvas, study: Study) -> None:
    family, unit = study.family, study.family.goal_unit
    width = canvas.scene.width
    for index, (text, style) in enumerate(zip(study.goal.texts, _STYLES, strict=False)):
        x, y, room = _LEFT + index * (width - _LEFT) / 2, 16, (width - _LEFT) / 2 - _SWATCH - 24
        if width < _KEY_IN_A_ROW:
            x, y, room = 12, 10 + index * LINE_HEIGHT, width - _SWATCH - 36
        canvas.line((x, y), (x + _SWATCH, y), style=style)
        name = None
        if parts := re.fullmatch(r"(\w)_(\w+)", text):
            name, text = (parts[1], parts[2]), ""
        if unit and study.goal.sides[index].names:
            text += f" ({unit})"
        at, text = (x + _SWATCH + 2, y), shortened(text, room, 13, bold=True)
        canvas.label(at, text, "e", colour=style.stroke, size=13, name=name, bold=True, rank=-1)
    words = family.name
    if family.unit:
        words += f" ({family.unit})"
    if family.others:
        words += ", with " + ", ".join(
            f"{k} = {family.beam.resolved.written(family.samples[k])}" for k in family.others
        )
    centre = ((_LEFT + width - _BESIDE) / 2, _HEIGHT - 13)
    canvas.label(centre, shortened(words, width - 120, 13), "c", size=13, rank=-1)
