"""A load given as a formula in x, turned into polynomial pieces."""

import math
import operator
from bisect import bisect
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import partial, reduce
from typing import Any, TypeAlias

from beamlab.model.errors import BeamError
from beamlab.model.limits import MAX_MAGNITUDE, MAX_POWER
from beamlab.model.maths import polynomial as poly
from beamlab.model.maths.formula import FUNCTIONS, Formula, Node, value_of
from beamlab.model.maths.numbers import ONE, ZERO, Num, probe
from beamlab.model.maths.polynomial import Poly
from beamlab.model.maths.quick import quick
from beamlab.model.values import Reader

# A fitted curve is within this share of the load's greatest intensity.
ACCURACY = 1e-10
_DEGREE = 10
_MAX_PIECES = 120
# Next to a vertical tangent (sqrt at zero) no polynomial fits; so thin a piece weighs nothing.
_THINNEST = Fraction(1, 2**24)
_SCAN = 1000
_Scan: TypeAlias = list[tuple[float, float]]
_IN_FLOATS: Mapping[str, Callable[..., float]] = {
    **{"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv},
    **{"^": math.pow, "negative": operator.neg},
    **{name: getattr(math, name) for name in FUNCTIONS},
}
_NODES = [quick(round(64 - 64 * math.cos(math.pi * k / _DEGREE))) / 128 for k in range(11)]


@dataclass(frozen=True)
class Curve:
    """A formula and its pieces (start, end, polynomial in x - start), exact unless `fitted`."""

    formula: Formula
    pieces: tuple[tuple[Num, Num, Poly], ...]
    fitted: bool


def curve(formula: Formula, start: Num, end: Num, reader: Reader) -> Curve:
    """The formula over one stretch."""
    exact = _polynomial(formula.root, reader)
    if exact is not None:
        return Curve(formula, ((start, end, poly.shifted(exact, start)),), fitted=False)
    width, samples = end - start, {name: probe(v) for name, v in reader.symbols.items()}

    def height(share: Fraction) -> Fraction:
        x = probe(start) + share * probe(width)
        return Fraction(value_of(formula.root, {**samples, "x": x}, Fraction))

    amplitude = _amplitude(formula, start, width, reader) if reader.lifts else ONE
    pieces, scan = [], _scanned(formula, samples, float(start), float(width), float(amplitude))
    for low, high, shape in _fitted(lambda share: height(share) / probe(amplitude), scan):
        stretch = width * (high - low)
        scaled = tuple(amplitude * c / stretch**power for power, c in enumerate(shape))
        pieces.append((start + width * low, start + width * high, scaled))
    return Curve(formula, tuple(pieces), fitted=True)


def _has_x(node: Node) -> bool:
    return node == ("name", "x") or any(isinstance(n, tuple) and _has_x(n) for n in node[1:])


def _polynomial(node: Node, reader: Reader) -> Poly | None:
    if not _has_x(node):
        return poly.trimmed([value_of(node, reader.symbols, reader.lift)])
    kind = node[0]
    if kind == "name":
        return (ZERO, ONE)
    parts = [_polynomial(child, reader) for child in node[1:]]
    first, last = parts[0], parts[-1]
    if first is None or last is None:
        return None
    if kind == "negative":
        return poly.scale(first, -1)
    if kind in ("+", "-"):
        return poly.add(first, poly.scale(last, 1 if kind == "+" else -1))
    if kind == "/" and len(last) == 1:
        return poly.scale(first, 1 / last[0])
    power = probe(poly.evaluate(last, ZERO))
    if kind == "*":
        factors = [first, last]
    elif kind == "^" and len(last) < 2 and power.denominator == 1 and 0 <= power <= MAX_POWER:
        factors = [first] * int(power)
    else:
        return None
    if sum(len(factor) - 1 for factor in factors) > MAX_POWER:
        raise BeamError(f"the formula has a power of x above {MAX_POWER}. Use a simpler one.")
    return reduce(poly.multiply, factors, (ONE,))


def _amplitude(formula: Formula, start: Num, width: Num, reader: Reader) -> Num:
    """The letters of a curve whose shape holds none, such as the w of w sin(πx/L)."""
    from beamlab.model.maths.letters import irrational, rounded

    heights = [
        value_of(formula.root, {**reader.symbols, "x": start + width * share}, reader.lift)
        for share in (Fraction(3, 7), Fraction(5, 11), Fraction(12, 13))
    ]
    tallest = max(heights, key=abs)
    if not tallest or any((height / tallest).expr.free_symbols for height in heights):
        raise BeamError(
            "the shape of this curve depends on the symbols, so it has no answer in letters. "
            'Write it as a size times a shape, such as "w*sin(pi*x/L)", or use numbers.'
        )
    size, _ = tallest.expr.as_independent(*tallest.expr.free_symbols, as_Add=False)
    return tallest / irrational(size, Fraction(str(size.evalf(40)))) * rounded(ONE)


def _scanned(
    formula: Formula, samples: Mapping[str, Fraction], start: float, width: float, unit: float
) -> _Scan:
    """Shares of the width and the rough heights there, close enough to catch a narrow spike."""
    values = {"pi": math.pi, **{name: float(value) for name, value in samples.items()}}

    def rough(node: Node) -> Any:
        if node[0] in ("number", "name"):
            return float(node[1]) if node[0] == "number" else values[node[1]]
        return _IN_FLOATS[node[0]](*map(rough, node[1:]))

    found = []
    for share in ((k + 0.5) / _SCAN for k in range(_SCAN)):
        values["x"] = start + share * width
        # The exact fit reports whatever is wrong with the formula.
        with suppress(ArithmeticError, ValueError):
            if abs(height := rough(formula.root) / unit) < 10.0**MAX_MAGNITUDE:
                found.append((share, height))
    return found


def _worst(shape: Poly, low: Fraction, high: Fraction, scan: _Scan) -> list[Fraction]:
    """Where within a piece the rough heights stray farthest from it, if it holds any."""
    floats, start, width = tuple(map(float, shape)), float(low), float(high - low)
    within = scan[bisect(scan, (start,)) : bisect(scan, (start + width,))]
    misses = [(abs(poly.evaluate(floats, (at - start) / width) - y), at) for at, y in within]
    return [(Fraction(max(misses)[1]) - low) / (high - low)] if misses else []


def _fitted(
    height: Callable[[Fraction], Fraction], scan: _Scan
) -> list[tuple[Fraction, Fraction, Poly]]:
    """Pieces over 0..1, each a polynomial in its own 0..1, halved until each one fits."""
    size = max(abs(height(Fraction(k, 37))) for k in range(38))
    # The scan only says where to look: its floats may be all rounding.
    tallest = abs(height(Fraction(max(scan, key=lambda point: abs(point[1]), default=(0, 0))[0])))
    size = tallest if tallest > 2 * size else size or ONE
    grid = quick(Fraction(2) ** (math.frexp(size)[1] - 60))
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


def _miss(
    height: Callable[[Fraction], Fraction], low: Fraction, high: Fraction, shape: Poly, t: Fraction
) -> Num:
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
