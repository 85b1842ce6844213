"""Whether a random beam makes a good problem. They use exact statics alone, which cannot drift."""

from fractions import Fraction
from itertools import pairwise

from beamlab.exercises.recipes.order import Test
from beamlab.maths.numbers import Num
from beamlab.solver.analysis import Analysis
from beamlab.solver.piecewise import Piecewise


def _lifts(analysis: Analysis) -> list[Num]:
    return [vertical for _, vertical, _ in analysis.reactions.values()]


def _places(analysis: Analysis) -> list[Num]:
    return [point.x for point in analysis.points]


def _crossings(analysis: Analysis, curve: Piecewise) -> list[Num]:
    return [x for x in curve.sign_changes if x not in _places(analysis)]


def is_clear(analysis: Analysis) -> bool:
    """Every support pushes up, no crossing crowds a point, and no stretch is idle."""
    if min(_lifts(analysis)) < 1:
        return False
    crossings = _crossings(analysis, analysis.shear) + _crossings(analysis, analysis.moment)
    room = analysis.beam.length / 40
    if any(abs(x - place) < room for x in crossings for place in _places(analysis)):
        return False
    return all(part.first or part.last for part in analysis.shear.pieces)


def shows_a_swap(analysis: Analysis) -> bool:
    """Neighbouring reactions differ enough for swapping them to be wrong."""
    return all(abs(a - b) >= a / 10 for a, b in pairwise(_lifts(analysis)))


def on_grid(level: int) -> Test:
    """The reactions are halves at level 1, and quarters above it."""
    grid = Fraction(1, 2 if level == 1 else 4)
    return lambda analysis: all(size % grid == 0 for size in analysis.sizes)


def tidy(level: int) -> tuple[Test, ...]:
    """The tests that most topics share."""
    return on_grid(level), shows_a_swap, is_clear


def sags_and_hogs(analysis: Analysis) -> bool:
    """There is a contraflexure, with a moment worth finding on each side of it."""
    moment = analysis.moment
    is_both = min(moment.max.value, -moment.min.value) > moment.size / 5
    return bool(_crossings(analysis, moment) and is_both)


def peaks_off_midspan(analysis: Analysis) -> bool:
    """The shear passes through zero between key points, and not at the middle."""
    peaks = _crossings(analysis, analysis.shear)
    return bool(peaks) and analysis.beam.length / 2 not in peaks


def has_room_for_labels(analysis: Analysis) -> bool:
    """Where the ordinates are all that is given, each label needs room beside its own corner."""
    return all(b - a >= analysis.beam.length / 8 for a, b in pairwise(_places(analysis)))


def suits_a_small_section(analysis: Analysis) -> bool:
    """The moment is 60 kN·m at most."""
    return bool(abs(analysis.moment.peak.value) <= 60)


def sags_like_a_real_beam(analysis: Analysis) -> bool:
    """The deflection is between a thousandth and a 150th of the length."""
    length = analysis.beam.length
    return bool(length / 1000 < analysis.deflection.peak.value < length / 150)
