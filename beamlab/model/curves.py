"""A load or an EI given as a formula in x, turned into polynomial pieces."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce

from beamlab.errors import BeamError
from beamlab.limits import MAX_MAGNITUDE, MAX_POWER
from beamlab.maths import polynomial as poly
from beamlab.maths.fitting import fitted
from beamlab.maths.numbers import ONE, ZERO, Num, probe
from beamlab.maths.parser import FUNCTIONS, OPERATIONS, Formula, Node, value_of
from beamlab.maths.polynomial import Poly
from beamlab.model.values import Reader

_IN_FLOATS: Mapping[str, Callable[..., float]] = {
    **OPERATIONS,
    "^": math.pow,
    **{name: getattr(math, name) for name in FUNCTIONS},
}
_CHECKED_PLACES = 64
# A fit is close only beside its greatest height, so 1/EI must not range more widely than this.
_WIDEST_TAPER = 10**5


@dataclass(frozen=True)
class Curve:
    """A formula and its pieces (start, end, polynomial in x - start), exact unless `fitted`."""

    formula: Formula
    pieces: tuple[tuple[Num, Num, Poly], ...]
    fitted: bool

    @property
    def text(self) -> str:
        """The formula as one would type it."""
        return self.formula.text({})


def curve(formula: Formula, start: Num, end: Num, reader: Reader) -> Curve:
    """The formula over one stretch."""
    exact = _polynomial(formula.root, reader)
    if exact is not None:
        return Curve(formula, ((start, end, poly.shifted(exact, start)),), fitted=False)
    width, samples = end - start, {name: probe(v) for name, v in reader.symbols.items()}

    amplitude = ONE
    if reader.lifts:
        amplitude = _amplitude(formula, start, width, reader)
    floats = {"pi": math.pi, **{name: float(value) for name, value in samples.items()}}
    left, across, unit = float(start), float(width), float(amplitude)

    def height(share: Fraction) -> Fraction:
        x = probe(start) + share * probe(width)
        return Fraction(value_of(formula.root, {**samples, "x": x}, Fraction)) / probe(amplitude)

    def rough(share: float) -> float | None:
        try:
            y = _in_floats(formula.root, {**floats, "x": left + share * across}) / unit
        except (ArithmeticError, ValueError):
            return None
        return y if abs(y) < 10.0**MAX_MAGNITUDE else None

    pieces = []
    for low, high, shape in fitted(height, rough):
        stretch = width * (high - low)
        scaled = tuple(amplitude * c / stretch**power for power, c in enumerate(shape))
        pieces.append((start + width * low, start + width * high, scaled))
    return Curve(formula, tuple(pieces), fitted=True)


def taper(formula: Formula, start: Num, end: Num, reader: Reader) -> tuple[Num, Curve]:
    """For an EI that varies: its value at the start, and the pieces of that value over EI(x)."""
    samples = {name: probe(value) for name, value in reader.symbols.items()}
    places = (
        probe(start + (end - start) * k / _CHECKED_PLACES) for k in range(_CHECKED_PLACES + 1)
    )
    heights = {x: formula.value({**samples, "x": x}) for x in places}
    softest = min(heights, key=heights.__getitem__)
    if heights[softest] * _WIDEST_TAPER <= max(*heights.values(), ZERO):
        raise BeamError(
            f"it falls to {reader.written(heights[softest])} at x = {reader.written(softest)}. "
            f"Keep it above zero all along, and within a factor of {_WIDEST_TAPER}."
        )
    root: Node = ("/", ("number", ONE), formula.root)
    if formula.root[0] == "/":
        root = ("/", formula.root[2], formula.root[1])
    flexibility = curve(Formula(root, formula.names), start, end, reader)
    first = formula.value({**reader.symbols, "x": start}, reader.lift)
    pieces = tuple((low, high, poly.scale(shape, first)) for low, high, shape in flexibility.pieces)
    return first, Curve(formula, pieces, flexibility.fitted)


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
    return _combined(kind, first, last)


def _combined(kind: str, first: Poly, last: Poly) -> Poly | None:
    """The result of one operation on polynomials, if it is a polynomial too."""
    if kind == "negative":
        return poly.scale(first, -1)
    if kind == "+":
        return poly.add(first, last)
    if kind == "-":
        return poly.add(first, poly.scale(last, -1))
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
    from beamlab.maths.symbolic.sym import irrational, rounded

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


def _in_floats(node: Node, values: Mapping[str, float]) -> float:
    if node[0] == "number":
        return float(node[1])
    if node[0] == "name":
        return values[node[1]]
    return _IN_FLOATS[node[0]](*[_in_floats(child, values) for child in node[1:]])
