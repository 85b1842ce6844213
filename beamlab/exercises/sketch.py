"""A student's sketch of a diagram, and its marking on jumps, slopes, curvature and signs."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from beamlab.document.blocks import phrase
from beamlab.exercises.drawing import hangs
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ZERO, Num, probe, sign
from beamlab.solver.analysis import Analysis
from beamlab.solver.piecewise import Piecewise, piece

FEATURES = ("jumps", "slopes", "curvature", "signs")
# A true change of fewer grid steps than this is too small to ask anyone to draw.
_FAINT = 1.5
# A sketch is upside down if turning it over leaves this share of its faults, or fewer.
_LEFT_WHEN_TURNED = 1 / 3
_SIGNS = {1: "positive", 0: "zero", -1: "negative"}
_UP_OR_DOWN = {True: "up", False: "down"}
# By diagram and cause, for a cause that acts up or clockwise and then for one the other way.
_JUMPS: Mapping[tuple[str, str], tuple[str, str]] = {
    ("shear", "load"): (
        "An upward point force acts at {point}, so going right the shear diagram jumps {way}.",
        "A downward point force acts at {point}, so going right the shear diagram jumps {way}.",
    ),
    ("shear", "support"): (
        "The support at {point} pushes up, so going right the shear diagram jumps {way}.",
        "The support at {point} holds the beam down, so going right the shear diagram jumps {way}.",
    ),
    ("shear", "wall"): (
        "The wall at {point} pushes up, so going right the shear diagram jumps {way}.",
        "The wall at {point} holds the beam down, so going right the shear diagram jumps {way}.",
    ),
    ("moment", "load"): (
        "A clockwise couple acts at {point}, so going right the moment diagram jumps {way}.",
        "An anticlockwise couple acts at {point}, so going right the moment diagram jumps {way}.",
    ),
    ("moment", "support"): (
        "The support at {point} gives a clockwise moment, so going right the moment diagram "
        "jumps {way}.",
        "The support at {point} gives an anticlockwise moment, so going right the moment diagram "
        "jumps {way}.",
    ),
    ("moment", "wall"): (
        "The wall at {point} gives a clockwise moment, so going right the moment diagram jumps "
        "{way}.",
        "The wall at {point} gives an anticlockwise moment, so going right the moment diagram "
        "jumps {way}.",
    ),
}
# By diagram, and whether the point is an end.
_NO_JUMPS: Mapping[tuple[str, bool], str] = {
    ("shear", True): "No net force acts across the beam at {point}, so the shear is zero there.",
    ("shear", False): "No net force acts across the beam at {point}, so the shear does not jump.",
    ("moment", True): "There is no net couple at {point}, so the moment is zero there.",
    ("moment", False): "There is no net couple at {point}, so the moment does not jump.",
}
# By diagram, and the sign of the upward shear's change or of the shear's area.
_SLOPES: Mapping[tuple[str, int], str] = {
    ("shear", 1): "The spread load from {start} to {end} is upward, so the shear diagram ends "
    "{height} than it starts.",
    ("shear", -1): "The spread load from {start} to {end} is downward, so the shear diagram ends "
    "{height} than it starts.",
    ("shear", 0): "No net load acts from {start} to {end}, so the shear diagram ends at the "
    "height where it starts.",
    ("moment", 1): "The area of the shear diagram from {start} to {end} is positive, so the "
    "moment diagram ends {height} than it starts.",
    ("moment", -1): "The area of the shear diagram from {start} to {end} is negative, so the "
    "moment diagram ends {height} than it starts.",
    ("moment", 0): "The area of the shear diagram from {start} to {end} is zero, so the moment "
    "diagram ends at the height where it starts.",
}
# By diagram, and how many ways it bulges.
_CURVES: Mapping[tuple[str, int], str] = {
    ("shear", 0): "The load does not vary from {start} to {end}, so the shear diagram is straight.",
    ("shear", 1): "The load varies from {start} to {end}, so the shear diagram bulges {way}, "
    "steepest under most load.",
    ("shear", 2): "The load varies from {start} to {end}, so the shear diagram is curved, "
    "steepest under most load.",
    ("moment", 0): "The shear is constant from {start} to {end}, so the moment diagram is "
    "straight.",
    ("moment", 1): "A spread load changes the shear from {start} to {end}, so the moment diagram "
    "bulges {way}.",
    ("moment", 2): "A spread load changes the shear from {start} to {end}, so the moment diagram "
    "is curved.",
}
_NUDGES: Mapping[tuple[str, str], str] = {
    ("shear", "jumps"): "Look again at {point}. Does a force act there, and which way?",
    ("moment", "jumps"): "Look again at {point}. Does anything there turn the beam, and which way?",
    ("shear", "wall"): "Look again at {point}. What force must the wall give?",
    ("moment", "wall"): "Look again at {point}. What must the wall give to stop the beam turning?",
    (
        "shear",
        "slopes",
    ): "Look again from {start} to {end}. What load is there to change the shear?",
    (
        "moment",
        "slopes",
    ): "Look again from {start} to {end}. What is the area under the shear there?",
    ("shear", "curvature"): "Look at your shape from {start} to {end}. Does the load there vary?",
    ("moment", "curvature"): "Look at your shape from {start} to {end}. How does the shear change?",
    ("shear", "signs"): "Check the sign at {point}. Add up the forces on its left.",
    ("moment", "signs"): "Check the sign at {point}. Does the beam sag or hog there?",
}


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
    # What to think about, for a student who is to try again. It does not give the answer.
    nudge: str = ""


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
    change = ZERO
    if x < analysis.beam.length:
        change += curve.at(x)
    if x > 0:
        change -= curve.at(x, "left")
    return change if curve.sign_of(change) else ZERO


def _goes_up(analysis: Analysis, name: str, change: Num) -> bool:
    """Whether a change moves a diagram up the page."""
    return bool(change > 0) != hangs(analysis.beam, name)


def _cause(analysis: Analysis, name: str, x: Num, acting: Num) -> str:
    """Whether a jump is the work of a "wall", another "support" or a "load"."""
    for unknown, action in zip(analysis.unknowns, analysis.reaction_actions, strict=True):
        share = -action.across if name == "shear" else action.couple
        if action.at == x and share * acting > 0:
            is_wall = analysis.beam.supports[unknown.support].TYPE == "fixed"
            return "wall" if is_wall else "support"
    return "load"


def jump_rule(analysis: Analysis, name: str, x: Num) -> str:
    """Why a diagram jumps at a key point, or does not."""
    letter, change = analysis.letter_at(x), jump_at(analysis, name, x)
    if not change:
        return phrase(_NO_JUMPS[name, x in (0, analysis.beam.length)], point=letter)
    acting = change
    if name == "shear":
        acting *= analysis.beam.convention.shear_sign
    positive, negative = _JUMPS[name, _cause(analysis, name, x, acting)]
    way = _UP_OR_DOWN[_goes_up(analysis, name, change)]
    return phrase(positive if acting > 0 else negative, point=letter, way=way)


def _ends(analysis: Analysis, start: Num, end: Num) -> dict[str, str]:
    return {"start": analysis.letter_at(start), "end": analysis.letter_at(end)}


def _ways_of_bulging(curve: Piecewise, start: Num, end: Num) -> set[int]:
    return {sign(Fraction(bulge)) for bulge in bulges_of(curve, start, end)} - {0}


def curvature_rule(analysis: Analysis, name: str, start: Num, end: Num) -> str:
    """Why a diagram is straight between two key points, or bulges the way that it does."""
    ways = _ways_of_bulging(getattr(analysis, name), start, end)
    way = "upward" if _goes_up(analysis, name, sum(ways)) else "downward"
    return phrase(_CURVES[name, len(ways)], way=way, **_ends(analysis, start, end))


def sense_rule(analysis: Analysis, name: str) -> str:
    """Which way up a diagram is drawn on this course."""
    if name == "moment" and hangs(analysis.beam, name):
        return "Here a sagging moment is drawn below the axis."
    if name == "moment":
        return "Here a sagging moment is drawn above the axis."
    if analysis.beam.convention.shear_sign > 0:
        return "Here an upward force on the left of a cut gives positive shear."
    return "Here a downward force on the left of a cut gives positive shear."


def mark_sketch(
    analysis: Analysis, name: str, drawn: Sequence[Stretch], step: float
) -> list[Check]:
    """Compare the directions in a sketch of the "shear" or "moment" with the true ones.

    A sketch that is upside down gets one check that says so, in place of a fault at every point.
    """
    checks = _Comparison(analysis, name, step).checks(drawn)
    faults = sum(not check.correct for check in checks)
    if not faults:
        return checks
    turned = [Stretch(-first, -last, -bulge) for first, last, bulge in drawn]
    left = sum(not check.correct for check in _Comparison(analysis, name, step).checks(turned))
    if left > faults * _LEFT_WHEN_TURNED:
        return checks
    words = f"Your diagram is upside down. {sense_rule(analysis, name)}"
    return [Check("signs", analysis.beam.length / 2, False, words, words)]


class _Comparison:
    def __init__(self, analysis: Analysis, name: str, step: float) -> None:
        self.analysis, self.name, self.step = analysis, name, step
        self.curve: Piecewise = getattr(analysis, name)
        self.places = [point.x for point in analysis.points]

    def checks(self, drawn: Sequence[Stretch]) -> list[Check]:
        return [*self._jumps(drawn), *self._stretches(drawn), *self._signs(drawn)]

    def _same_way(self, sketched: float, true: float) -> bool:
        if abs(sketched) < self.step / 2:
            return abs(true) < _FAINT * self.step
        return sketched * true > 0

    def _clean(self, value: Num) -> float:
        return float(value) if self.curve.sign_of(value) else 0.0

    def _jumps(self, drawn: Sequence[Stretch]) -> Iterator[Check]:
        analysis, name = self.analysis, self.name
        walls = [support.at for support in analysis.beam.supports if support.TYPE == "fixed"]
        padded = [Stretch(), *drawn, Stretch()]
        for x, (before, after) in zip(self.places, pairwise(padded), strict=True):
            # However small it is, a jump is there to be seen in the loads.
            true = sign(jump_at(analysis, name, x)) * 2 * self.step
            correct = self._same_way(after.first - before.last, true)
            template = _NUDGES[name, "wall" if x in walls else "jumps"]
            nudge = phrase(template, point=analysis.letter_at(x))
            yield Check("jumps", x, correct, jump_rule(analysis, name, x), nudge)

    def _stretches(self, drawn: Sequence[Stretch]) -> Iterator[Check]:
        analysis, name, curve = self.analysis, self.name, self.curve
        for (start, end), sketched in zip(pairwise(self.places), drawn, strict=True):
            middle, ends = (start + end) / 2, _ends(analysis, start, end)
            change = self._clean(curve.at(end, "left") - curve.at(start))
            cause = sign(Fraction(change)) * analysis.beam.convention.shear_sign
            height = "higher" if _goes_up(analysis, name, change) else "lower"
            rule = phrase(_SLOPES[name, cause], height=height, **ends)
            correct = self._same_way(sketched.last - sketched.first, change)
            yield Check("slopes", middle, correct, rule, phrase(_NUDGES[name, "slopes"], **ends))
            correct = sign(Fraction(sketched.bulge)) in (_ways_of_bulging(curve, start, end) or {0})
            rule, nudge = curvature_rule(analysis, name, start, end), _NUDGES[name, "curvature"]
            yield Check("curvature", middle, correct, rule, phrase(nudge, **ends))

    def _signs(self, drawn: Sequence[Stretch]) -> Iterator[Check]:
        for x, (before, after) in zip(self.places[1:-1], pairwise(drawn), strict=True):
            left, right = map(self._clean, self.curve.sides(x))
            correct = self._same_way(before.last, left) and self._same_way(after.first, right)
            words = {"left": _SIGNS[sign(Fraction(left))], "right": _SIGNS[sign(Fraction(right))]}
            template = "The {name} is {left} at {point}."
            if words["left"] != words["right"]:
                template = "The {name} is {left} just left of {point} and {right} just right of it."
            point = self.analysis.letter_at(x)
            rule = phrase(template, name=self.name, point=point, **words)
            yield Check("signs", x, correct, rule, phrase(_NUDGES[self.name, "signs"], point=point))
