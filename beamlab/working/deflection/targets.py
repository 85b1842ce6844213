"""Which slopes and deflections a working finds: those that were asked for, or the usual ones."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.piecewise import Ordinate
from beamlab.solver.quantities import Quantity
from beamlab.working.bending.places import bends_symmetrically, loaded_points
from beamlab.working.context import Sheet
from beamlab.working.deflection.holds import Held, Place

_MOST_PLACES = 12
# A peak the other way from the greatest, and below this share of it, is not worth working out.
_SLIGHT = 0.1
_ASKED = {
    "": ("", ""),
    "peak": ("max", "greatest"),
    "max": ("max", "greatest"),
    "min": ("min", "least"),
}


@dataclass(frozen=True)
class Target:
    """A "slope" or a "deflection" to find.

    An `extreme` is "max" or "min", and its `rank` "greatest", "least", or "up" or "down" for the
    peak opposite the greatest. Its x says only where to look: the method must locate it. One at
    midspan has its `span`.
    """

    kind: str
    x: Num
    side: str = "right"
    extreme: str = ""
    rank: str = ""
    span: tuple[Num, Num] | None = None


def asked_targets(wanted: Sequence[Quantity]) -> list[Target]:
    """Those that some words name: slopes first, and extremes last."""
    found = [Target(q.kind, q.x, q.side, *_ASKED[q.extreme]) for q in wanted]
    return sorted(dict.fromkeys(found), key=lambda t: (bool(t.extreme), t.kind != "slope"))


def usual_targets(sheet: Sheet, held: Mapping[Place, Held], *, is_pointwise: bool) -> list[Target]:
    """The slope at the ends, and the deflection under each load, at free ends and at its greatest.

    A method that `is_pointwise` starts afresh for each place. As in a book, it gives one end's
    slope, and the deflection at midspan in place of a peak that would have to be searched for.
    """
    ends = [ZERO, sheet.beam.length]
    slopes = [Target("slope", x) for x in ends if Place("slope", x) not in held]
    still = {
        place.x for place, hold in held.items() if place.kind != "slope" and not hold.amount.value
    }
    loaded = [x for x in loaded_points(sheet) if x not in still]
    places = [x for x in ends if Place("deflection", x) not in held]
    if len(loaded) <= _MOST_PLACES:
        places += loaded
    drops = {x: Target("deflection", x) for x in sorted(places)}
    if is_pointwise:
        slopes = sorted(slopes, key=lambda slope: slope.x not in drops)[:1]
        drops |= {target.x: target for target in _midspans(held, places)}
    peaks = []
    for (x, value, _), rank in _peaks(sheet):
        tag = "max" if value * sheet.convention.deflection_sign > 0 else "min"
        is_central = 2 * x == sheet.beam.length and bends_symmetrically(sheet)
        if sheet.letter(x) or is_central or not is_pointwise:
            peaks.append(replace(drops.pop(x, Target("deflection", x)), extreme=tag, rank=rank))
    return [*slopes, *sorted(drops.values(), key=lambda target: target.x), *peaks]


def _midspans(held: Mapping[Place, Held], taken: Sequence[Num]) -> list[Target]:
    spans = pairwise(place.x for place in held if place.kind == "deflection")
    bare = [(a, b) for a, b in spans if not any(a < x < b for x in taken)]
    return [Target("deflection", (a + b) / 2, span=(a, b)) for a, b in bare[:_MOST_PLACES]]


def _peaks(sheet: Sheet) -> Iterator[tuple[Ordinate, str]]:
    curve = sheet.analysis.deflection
    yield curve.peak, "greatest"
    other, rank = (curve.min, "up") if curve.peak.value > 0 else (curve.max, "down")
    if -float(other.value) * float(curve.peak.value) > _SLIGHT * curve.size**2:
        yield other, rank
