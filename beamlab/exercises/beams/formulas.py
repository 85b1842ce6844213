"""The formulas of the standard cases, used on a beam that is another case."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple

from beamlab.exercises.mistakes import Outcome, fault
from beamlab.exercises.questions import Target
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.loads import UDL, LinearLoad, PointLoad
from beamlab.model.resolved import Resolved
from beamlab.solver.analysis import Analysis
from beamlab.solver.forces import resultant

_MOST_LOADS = 4
_SPAN_SPREAD = "a simple span with a uniform load all along it"
_SPAN_POINT = "a simple span with one load at midspan"
_ARM_SPREAD = "a cantilever with a uniform load all along it"
_ARM_POINT = "a cantilever with one load at its tip"
_HELD_SPREAD = "a beam built in at both ends with a uniform load all along it"
_HELD_POINT = "a beam built in at both ends with one load at midspan"


class Formula(NamedTuple):
    """A `share` of the load, which is spread or not, times a power of the length."""

    text: str
    case: str
    share: Fraction
    power: int
    is_spread: bool


_FORMULAS: Mapping[str, tuple[Formula, ...]] = {
    "moment": (
        Formula("wL²/8", _SPAN_SPREAD, Fraction(1, 8), 2, True),
        Formula("wL²/2", _ARM_SPREAD, Fraction(1, 2), 2, True),
        Formula("wL²/12", _HELD_SPREAD, Fraction(1, 12), 2, True),
        Formula("PL/4", _SPAN_POINT, Fraction(1, 4), 1, False),
        Formula("PL", _ARM_POINT, Fraction(1), 1, False),
        Formula("PL/8", _HELD_POINT, Fraction(1, 8), 1, False),
    ),
    "force": (Formula("wL/2", _SPAN_SPREAD, Fraction(1, 2), 1, True),),
    "slope": (
        Formula("wL³/24EI", _SPAN_SPREAD, Fraction(1, 24), 3, True),
        Formula("wL³/6EI", _ARM_SPREAD, Fraction(1, 6), 3, True),
        Formula("PL²/16EI", _SPAN_POINT, Fraction(1, 16), 2, False),
        Formula("PL²/2EI", _ARM_POINT, Fraction(1, 2), 2, False),
    ),
    "deflection": (
        Formula("5wL⁴/384EI", _SPAN_SPREAD, Fraction(5, 384), 4, True),
        Formula("wL⁴/8EI", _ARM_SPREAD, Fraction(1, 8), 4, True),
        Formula("wL⁴/384EI", _HELD_SPREAD, Fraction(1, 384), 4, True),
        Formula("PL³/48EI", _SPAN_POINT, Fraction(1, 48), 3, False),
        Formula("PL³/3EI", _ARM_POINT, Fraction(1, 3), 3, False),
        Formula("PL³/192EI", _HELD_POINT, Fraction(1, 192), 3, False),
    ),
}
_ADDED = (
    "That adds the formulas for a uniform load all along the beam and for a point load at "
    "midspan. The loads here are not so placed, so work it out from the loads as they are."
)


def _span_round(beam: Resolved, x: Num) -> Num:
    """The span that holds x, or else the nearest one. A cantilever's is its length."""
    held = sorted(support.at for support in beam.supports)
    spans = list(zip(held, held[1:], strict=False)) or [(ZERO, beam.length)]
    start, end = next((span for span in spans if x <= span[1]), spans[-1])
    return end - start


def _by_formula(beam: Resolved, family: str, span: Num, *, is_held: bool) -> Iterator[Outcome]:
    points = [abs(load.value) for load in beam.loads if isinstance(load, PointLoad)]
    spreads = [abs(load.value) for load in beam.loads if isinstance(load, UDL)]
    sloping = (load for load in beam.loads if isinstance(load, LinearLoad))
    spreads += [max(abs(load.start_value), abs(load.end_value)) for load in sloping]
    weight = abs(resultant(beam.actions, ZERO, left_only=False)[0])
    for text, case, share, power, is_spread in _FORMULAS[family]:
        # Nobody reaches for a built-in beam's formulas while statics will do.
        if case in (_HELD_SPREAD, _HELD_POINT) and not is_held:
            continue
        cases = [(size, span) for size in points]
        # To take wL/2 beside point loads, a student would have to leave those out as well.
        if is_spread and family == "force" and points:
            continue
        if is_spread:
            cases = [(size, span) for size in spreads]
        if case == _SPAN_POINT:
            cases.append((weight, span))
        if case == _SPAN_SPREAD and family != "force":
            cases += [(weight / span, span), *((size, beam.length) for size in spreads)]
            cases += [(abs(i.value), i.end - i.start) for i in beam.loads if isinstance(i, UDL)]
        made = fault("formula-of-another-case", formula=text, case=case)
        yield from (Outcome(made, share * size * length**power) for size, length in cases)
    totals = {_SPAN_SPREAD: sum(spreads), _SPAN_POINT: sum(points)}
    if points and spreads and family != "force":
        terms = (f.share * totals.get(f.case, 0) * span**f.power for f in _FORMULAS[family])
        yield Outcome(fault("formula-of-another-case", _ADDED), sum(terms))


def other_cases(analysis: Analysis, target: Target, family: str) -> Iterator[Outcome]:
    """What the formulas for a "force", "moment", "slope" or "deflection" give on this beam.

    A slope or a deflection is still to be divided by EI.
    """
    beam = analysis.beam
    span = _span_round(beam, target.x)
    if len(beam.loads) > _MOST_LOADS or not span:
        return
    for made, value in _by_formula(beam, family, span, is_held=bool(analysis.redundancy)):
        yield Outcome(made, target.signed_alike(value))
    points = [load for load in beam.loads if isinstance(load, PointLoad)]
    if target.kind == "peak" and span == beam.length and len(beam.supports) == 2:
        case = "a simple span with one point load and nothing else"
        made = fault("formula-of-another-case", formula="Pab/L", case=case)
        for load in points:
            yield Outcome(made, target.signed_alike(load.value * load.at * (1 - load.at / span)))
