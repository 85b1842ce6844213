"""Real roots of a polynomial on a stretch: exact where they are rational or in letters."""

from fractions import Fraction
from itertools import pairwise

from beamlab.maths import polynomial as poly
from beamlab.maths.fast_fraction import quick, ratio
from beamlab.maths.numbers import DIGITS, ZERO, Num, in_letters, probe, sign, sqrt
from beamlab.maths.polynomial import Poly

# A turning point is known to about 30 digits, so a value this small there is a touch.
_TOUCH = Fraction(1, 10**26)


def roots_within(p: Poly, width: Num) -> list[Num]:
    """The distinct roots strictly between 0 and `width`, in order."""
    while p and not p[0]:
        p = p[1:]
    if len(p) < 2:
        return []
    if len(p) == 2:
        found = [-p[0] / p[1]]
    elif not poly.evaluate(p, width):
        return roots_within(poly.shifted(poly.shifted(p, width)[1:], -width), width)
    elif len(p) == 3:
        found = quadratic_roots(p)
    else:
        found = _isolated(tuple(map(probe, p)), probe(width))
        lettered = next(filter(in_letters, (*p, width)), None)
        if lettered is not None:
            found = [lettered.root_near(p, width, root) for root in found]
    return [root for root in found if sign(root) > 0 and root < width]


def quadratic_roots(p: Poly) -> list[Num]:
    """The distinct real roots of a quadratic, in order."""
    c, b, a = p
    discriminant = b * b - 4 * a * c
    if sign(discriminant) < 0:
        return []
    if not discriminant:
        return [-b / (2 * a)]
    root = sqrt(discriminant)
    return sorted([(-b - root) / (2 * a), (-b + root) / (2 * a)])


def _isolated(p: Poly, width: Fraction) -> list[Num]:
    """Between turning points the curve is monotonic, so each gap holds one root at most."""
    slope = poly.derivative(p)
    stops = [ZERO, *roots_within(slope, width), width]
    values = [poly.evaluate(p, stop) for stop in stops]
    noise = max(map(abs, values)) * _TOUCH
    signs = [sign(value) if abs(value) > noise else 0 for value in values]
    found = [stop for stop, s in zip(stops[1:-1], signs[1:-1], strict=True) if s == 0]
    for (low, low_sign), (high, high_sign) in pairwise(zip(stops, signs, strict=True)):
        if low_sign * high_sign < 0:
            found.append(_refined(p, slope, low, high, low_sign))
    return sorted(found)


def _refined(p: Poly, slope: Poly, low: Fraction, high: Fraction, low_sign: int) -> Fraction:
    floats = [float(c) * low_sign for c in reversed(p)]
    left, right = float(low), float(high)
    for _ in range(54):
        middle, height = (left + right) / 2, 0.0
        for coefficient in floats:
            height = height * middle + coefficient
        if height > 0:
            left = middle
        else:
            right = middle
    root = quick(Fraction(right))
    simple = quick(root.limit_denominator(10**6))
    if low < simple < high and not poly.evaluate(p, simple):
        return simple
    gradient = poly.evaluate(slope, root)
    if gradient:
        grid = 10**DIGITS * (1 + int(1 / high))
        polished = ratio(round((root - poly.evaluate(p, root) / gradient) * grid), grid)
        if low < polished < high:
            return polished
    return root
