"""The slopes and deflections that follow rightly from a student's own earlier errors."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from beamlab.exercises.beams.reworking import PARTS, Reworker
from beamlab.exercises.marking import Carried, Script
from beamlab.exercises.questions import Question, Target
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.loads import PointAction
from beamlab.solver.analysis import Analysis

MOVEMENTS = ("slope", "deflection")
# The largest of so many deflections is within a tenth of the usual tolerance of the peak.
_SAMPLES = 80


class _Shift(NamedTuple):
    """A change in the slope, clockwise, and in the deflection, downward."""

    slope: Num
    deflection: Num


class _Error:
    """The bending from errors in the reactions, for one who writes the moment from one end."""

    def __init__(self, analysis: Analysis, errors: Sequence[PointAction], part: str) -> None:
        self.analysis, self.errors, self.part = analysis, errors, part
        # The two constants come from a wall, or else from the first two supports.
        supports = sorted(analysis.beam.supports, key=lambda s: (s.TYPE != "fixed", s.at))
        self.origin = supports[0].at
        self.lift, self.turn = self._bent(self.origin).deflection, self._bent(self.origin).slope
        if supports[0].TYPE != "fixed":
            other = supports[1].at
            self.turn = (self._bent(other).deflection - self.lift) / (other - self.origin)

    def _bent(self, x: Num) -> _Shift:
        """The moment's error integrated from the left end. Simpson's rule is exact for it."""
        slope = deflection = ZERO
        for error in self.errors:
            way, low, high = 1, error.at, x
            if self.part == "right":
                way, low, high = -1, ZERO, min(error.at, x)
            for stretch in self.analysis.rigidity:
                start, end = max(low, stretch.start), min(high, stretch.end)
                if start >= end:
                    continue
                for weight, s in ((1, start), (4, (start + end) / 2), (1, end)):
                    moment = way * (error.couple + error.across * (error.at - s))
                    turn = -moment / stretch.value * weight * (end - start) / 6
                    slope, deflection = slope + turn, deflection + turn * (x - s)
        return _Shift(slope, deflection)

    def at(self, x: Num) -> _Shift:
        """With the beam back on its supports."""
        slope, deflection = self._bent(x)
        return _Shift(slope - self.turn, deflection - self.lift - self.turn * (x - self.origin))


def _scale(analysis: Analysis, target: Target) -> Num:
    """What turns the solver's value into the question's sign and unit; zero if that is nothing."""
    true = getattr(analysis, target.kind).at(target.x, target.side)
    return true and target.value / true


def _is_plain(analysis: Analysis) -> bool:
    """Whether two constants of integration, from supports that stay put, give the whole curve."""
    beam = analysis.beam
    kinds = {support.TYPE for support in beam.supports}
    is_held = "fixed" in kinds or len({s.at for s in beam.supports}) == len(beam.supports) > 1
    is_simple = not beam.hinges and not analysis.is_tapered
    return is_held and is_simple and kinds <= {"fixed", "pin", "roller"}


def _from_reactions(reworker: Reworker, target: Target, wrong: Mapping[int, Num]) -> Iterator[Num]:
    analysis = reworker.analysis
    errors = [analysis.unknowns[k].action(size - analysis.sizes[k]) for k, size in wrong.items()]
    curve = getattr(analysis, target.kind)
    for error in (_Error(analysis, errors, part) for part in PARTS):
        yield curve.at(target.x, target.side) + getattr(error.at(target.x), target.kind)
        if target.kind == "deflection" and target.which and not analysis.beam.reader.symbols:
            places = (analysis.beam.length * Fraction(k, _SAMPLES) for k in range(_SAMPLES + 1))
            yield max((curve.at(x) + error.at(x).deflection for x in places), key=abs)


def _from_earlier(analysis: Analysis, target: Target, earlier: Target, typed: Num) -> Iterator[Num]:
    """What one wrong slope, deflection or peak moment leads to, as the solver would hold it."""
    true = getattr(analysis, target.kind).at(target.x, target.side)
    if earlier.kind == "peak":
        # Under one load, every area of the moment diagram is in proportion to its height.
        if len(analysis.beam.loads) == 1:
            yield true * typed / earlier.value
        return
    if not (scale := _scale(analysis, earlier)):
        return
    error = (typed - earlier.value) / scale
    if earlier.kind == "slope" == target.kind:
        yield true + error
    elif earlier.kind == "slope":
        yield true + error * (target.x - earlier.x)
    elif target.kind == "deflection" and earlier.x == target.x:
        yield true + error


def moved(reworker: Reworker, question: Question, script: Script) -> Iterator[Carried]:
    """Each value that would follow from wrong reactions, or from one earlier movement or peak."""
    analysis, target, keys = reworker.analysis, question.target, list(script.questions)
    if not (scale := _scale(analysis, target)):
        return
    reactions = script.of_kind(script.wrong, "reaction")
    if reactions and _is_plain(analysis):
        wrong = {q.target.which: script.wrong[q.key] for q in reactions}
        sources = tuple(q.key for q in reactions)
        for value in _from_reactions(reworker, target, wrong):
            yield Carried(sources, value * scale)
    before = script.wrong.keys() & keys[: keys.index(question.key)]
    for earlier in script.of_kind(before, "peak", *MOVEMENTS):
        for value in _from_earlier(analysis, target, earlier.target, script.wrong[earlier.key]):
            yield Carried((earlier.key,), value * scale)
