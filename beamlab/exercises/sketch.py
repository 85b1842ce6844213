"""A student's sketch of a diagram, and its marking on jumps, slopes, curvature and signs."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from beamlab.exercises.drawing import hangs
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ZERO, Num, probe, sign
from beamlab.solver.analysis import Analysis
from beamlab.solver.piecewise import Piecewise, piece

FEATURES = ("jumps", "slopes", "curvature", "signs")
# A true change of fewer grid steps than this is too small to ask anyone to draw.
_FAINT = 1.5
_SIGNS = {1: "positive", 0: "zero", -1: "negative"}


class Stretch(NamedTuple):
    """The values at a stretch's ends, and how far its middle stands off the line between them."""

    first: float = 0.0
    last: float = 0.0
    bulge: float = 0.0


class Check(NamedTuple):
    """One of the `FEATURES` at one place: whether it is right, and the rule that settles it."""

    feature: str
    x: Num
    correct: bool
    rule: str


def curve_through(places: Sequence[Num], stretches: Sequence[Stretch]) -> Piecewise:
    """Straight lines and parabolas between key points."""
    pieces = []
    for (start, end), stretch in zip(pairwise(map(probe, places)), stretches, strict=True):
        (first, last, bulge), width = map(Fraction, stretch), end - start
        shape = (first, (last - first + 4 * bulge) / width, -4 * bulge / width**2)
        pieces.append(piece(start, end, poly.trimmed(shape)))
    return Piecewise(pieces)


def bulges_of(curve: Piecewise, start: Num, end: Num) -> list[float]:
    """How far a stretch stands off its chord at a quarter, a half and three quarters along."""
    first, last = curve.at(start), curve.at(end, "left")
    shares = (Fraction(k, 4) for k in (1, 2, 3))
    gaps = (curve.at(start + (end - start) * t) - first - (last - first) * t for t in shares)
    return [float(gap) if curve.sign_of(gap) else 0.0 for gap in gaps]


def stretches_of(curve: Piecewise, places: Sequence[Num]) -> list[Stretch]:
    """The nearest that a sketch can come to a true diagram."""
    return [
        Stretch(float(curve.at(a)), float(curve.at(b, "left")), bulges_of(curve, a, b)[1])
        for a, b in pairwise(places)
    ]


def jump_at(analysis: Analysis, name: str, x: Num) -> Num:
    """The change in a diagram across x, taking it as zero beyond the ends."""
    curve = getattr(analysis, name)
    after = curve.at(x) if x < analysis.beam.length else ZERO
    change = after - (curve.at(x, "left") if x > 0 else ZERO)
    return change if curve.sign_of(change) else ZERO


def jump_rule(analysis: Analysis, name: str, x: Num) -> str:
    """Why a diagram jumps at a key point, or does not."""
    letter, change = analysis.letter_at(x), jump_at(analysis, name, x)
    cause = "point force" if name == "shear" else "couple"
    if not change:
        effect = "is zero there" if x in (0, analysis.beam.length) else "does not jump"
        is_pushed = name == "shear" and (analysis.axial or analysis.beam.axis.sin)
        cause += " across the beam" if is_pushed else ""
        return f"There is no net {cause} at {letter}, so the {name} {effect}."
    if name == "shear":
        way = "An upward" if change * analysis.beam.convention.shear_sign > 0 else "A downward"
    else:
        way = "A clockwise" if change > 0 else "An anticlockwise"
    moves = "up" if (change > 0) != hangs(analysis.beam, name) else "down"
    return f"{way} {cause} acts at {letter}, so going right the {name} diagram jumps {moves}."


def _slope_rule(analysis: Analysis, name: str, between: str, change: float) -> str:
    moves = "higher" if (change > 0) != hangs(analysis.beam, name) else "lower"
    ends = f"ends {moves} than it starts" if change else "ends at the height where it starts"
    if name == "shear":
        way = "upward" if change * analysis.beam.convention.shear_sign > 0 else "downward"
        load = f"The spread load {between} is {way}" if change else f"No net load acts {between}"
        return f"{load}, so the shear diagram {ends}."
    area = "positive" if change * analysis.beam.convention.shear_sign > 0 else "negative"
    return (
        f"The area of the shear diagram {between} is {area if change else 'zero'}, so the moment "
        f"diagram {ends}."
    )


def curvature_rule(analysis: Analysis, name: str, start: Num, end: Num) -> str:
    """Why a diagram is straight between two key points, or bulges the way that it does."""
    between = f"from {analysis.letter_at(start)} to {analysis.letter_at(end)}"
    ways = {sign(Fraction(b)) for b in bulges_of(getattr(analysis, name), start, end)} - {0}
    if not ways:
        cause = "The load does not vary" if name == "shear" else "The shear is constant"
        return f"{cause} {between}, so the {name} diagram is straight."
    shape = "is curved"
    if len(ways) == 1:
        shape = "bulges upward" if (1 in ways) != hangs(analysis.beam, name) else "bulges downward"
    if name == "shear":
        return f"The load varies {between}, so the shear diagram {shape}, steepest under most load."
    return f"A spread load changes the shear {between}, so the moment diagram {shape}."


def mark_sketch(
    analysis: Analysis, name: str, drawn: Sequence[Stretch], step: float
) -> Iterator[Check]:
    """Compare the directions in a sketch of the "shear" or "moment" with the true ones."""
    curve, places = getattr(analysis, name), [point.x for point in analysis.points]

    def same_way(sketched: float, true: float) -> bool:
        if abs(sketched) < step / 2:
            return abs(true) < _FAINT * step
        return sketched * true > 0

    padded = [Stretch(), *drawn, Stretch()]
    for x, (before, after) in zip(places, pairwise(padded), strict=True):
        true = float(jump_at(analysis, name, x))
        # However small it is, a jump is there to be seen in the loads.
        correct = same_way(after.first - before.last, sign(Fraction(true)) * 2 * step)
        yield Check("jumps", x, correct, jump_rule(analysis, name, x))
    for (start, end), sketched in zip(pairwise(places), drawn, strict=True):
        middle, letters = (start + end) / 2, (analysis.letter_at(start), analysis.letter_at(end))
        rise = curve.at(end, "left") - curve.at(start)
        change = float(rise) if curve.sign_of(rise) else 0.0
        rule = _slope_rule(analysis, name, f"from {letters[0]} to {letters[1]}", change)
        yield Check("slopes", middle, same_way(sketched.last - sketched.first, change), rule)
        ways = {sign(Fraction(bulge)) for bulge in bulges_of(curve, start, end)} - {0} or {0}
        correct = sign(Fraction(sketched.bulge)) in ways
        yield Check("curvature", middle, correct, curvature_rule(analysis, name, start, end))
    for x, (before, after) in zip(places[1:-1], pairwise(drawn), strict=True):
        sides = {"left": before.last, "right": after.first}
        true_values = {side: curve.sign_of(v := curve.at(x, side)) and float(v) for side in sides}
        correct = all(same_way(sides[side], true_values[side]) for side in sides)
        left, right = (_SIGNS[sign(Fraction(value))] for value in true_values.values())
        letter = analysis.letter_at(x)
        words = f"{left} at {letter}"
        if left != right:
            words = f"{left} just left of {letter} and {right} just right of it"
        yield Check("signs", x, correct, f"The {name} is {words}.")
