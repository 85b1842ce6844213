"""Fits polynomial pieces to a curve over 0..1."""

import math
from bisect import bisect
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import TypeAlias

from beamlab.errors import BeamError
from beamlab.maths import polynomial as poly
from beamlab.maths.fast_fraction import quick
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.maths.polynomial import Poly

# A fitted curve is within this share of its greatest height.
ACCURACY = 1e-10
# So a result that is a smaller share of its peak than this may be only what the fit has left.
NOISE = 10 * ACCURACY
_DEGREE = 10
_MAX_PIECES = 120
# Next to a vertical tangent (sqrt at zero) no polynomial fits; so thin a piece weighs nothing.
_THINNEST = Fraction(1, 2**24)
_NODES = [quick(round(64 - 64 * math.cos(math.pi * k / _DEGREE))) / 128 for k in range(11)]
_SCANNED = 1000

Height: TypeAlias = Callable[[Fraction], Fraction]
_Scan: TypeAlias = list[tuple[float, float]]


def fitted(
    exact: Height, rough: Callable[[float], float | None]
) -> list[tuple[Fraction, Fraction, Poly]]:
    """Pieces, each a polynomial in its own 0..1, halved until each one fits.

    `rough` is the same curve in floats, or None where they fail. It is far quicker, so it looks
    for narrow spikes, and it stands in for `exact` unless its rounding shows.
    """
    places = ((k + 0.5) / _SCANNED for k in range(_SCANNED))
    scan = [(at, y) for at in places if (y := rough(at)) is not None]
    tallest, _ = max(scan, key=lambda point: abs(point[1]), default=(0, 0))
    known = {at: exact(at) for at in (Fraction(tallest), *(Fraction(k, 37) for k in range(38)))}
    size = max(map(abs, known.values()))

    def quickly(at: Fraction) -> Fraction:
        return exact(at) if (y := rough(float(at))) is None else Fraction(y)

    is_close = all(abs(quickly(at) - y) <= size * ACCURACY / 1000 for at, y in known.items())
    return _pieces(quickly if is_close else exact, size or ONE, scan)


def _pieces(height: Height, size: Fraction, scan: _Scan) -> list[tuple[Fraction, Fraction, Poly]]:
    # Coarse enough that a sine of π in floats comes to exactly zero.
    grid = quick(Fraction(2) ** (math.frexp(size)[1] - 46))
    pending, pieces = [(ZERO, ONE)], []
    while pending:
        # Widest first, so that a hopeless curve runs out of pieces soonest.
        low, high = pending.pop(0)
        heights = [round(height(low + (high - low) * node) / grid) * grid for node in _NODES]
        shape = _through(heights)
        miss_at = partial(_miss, height, low, high, shape)
        miss = max(miss_at(Fraction(k, 61)) for k in (1, 4, 16, 26, 35, 45, 57, 60))
        fits = miss <= size * ACCURACY / 2
        fits = fits and all(miss_at(t) <= size / 10**6 for t in _worst(shape, low, high, scan))
        if fits or (high - low <= _THINNEST and miss < size / 1000):
            pieces.append((low, high, shape))
        elif high - low <= _THINNEST or len(pieces) + len(pending) > _MAX_PIECES:
            raise BeamError(
                "the formula is too wavy, or runs off to infinity. Use a smoother one, or a "
                "shorter stretch."
            )
        else:
            pending += [((low + high) / 2, high), (low, (low + high) / 2)]
    return sorted(pieces)


def _worst(shape: Poly, low: Fraction, high: Fraction, scan: _Scan) -> list[Fraction]:
    """Where within a piece the rough heights stray farthest from it, if it holds any."""
    floats, start, width = tuple(map(float, shape)), float(low), float(high - low)
    within = scan[bisect(scan, (start,)) : bisect(scan, (start + width,))]
    misses = [(abs(poly.evaluate(floats, (at - start) / width) - y), at) for at, y in within]
    return [(Fraction(max(misses)[1]) - low) / (high - low)] if misses else []


def _miss(height: Height, low: Fraction, high: Fraction, shape: Poly, t: Fraction) -> Num:
    return abs(poly.evaluate(shape, t) - height(low + (high - low) * t))


def _through(heights: list[Fraction]) -> Poly:
    """The polynomial through these heights at the nodes, by divided differences."""
    differences = list(heights)
    for order in range(1, len(_NODES)):
        for k in range(len(_NODES) - 1, order - 1, -1):
            differences[k] = (differences[k] - differences[k - 1]) / (_NODES[k] - _NODES[k - order])
    shape: Poly = ()
    for node, difference in zip(reversed(_NODES), reversed(differences), strict=True):
        shape = poly.add(poly.multiply(shape, (-node, ONE)), poly.trimmed([difference]))
    return shape
