"""A diagram as users meet it: call it for a value, or ask for its extremes."""

from typing import Any, NamedTuple

from beamlab.errors import BeamError, choose
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import written
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.resolved import Resolved
from beamlab.model.units import LENGTH
from beamlab.model.values import Value, blamed
from beamlab.solver.piecewise import Ordinate, Piecewise


class Extreme(NamedTuple):
    """A greatest or least value, and where it is."""

    x: Any
    value: Any


class Segment(NamedTuple):
    """One stretch of a diagram: coefficients of 1, x, x² ..., with x from the beam's left end."""

    start: Any
    end: Any
    coefficients: tuple[Any, ...]


def outward(beam: Resolved, value: Num) -> Any:
    """An exact number as users get it: a float, or SymPy for exact results and letters."""
    if not beam.reader.lifts:
        return float(value)
    from beamlab.maths.symbolic.sym import lifted

    return lifted(value).expr


def position(beam: Resolved, x: Value) -> Num:
    """A place that a user asks about, checked to be on the beam."""
    try:
        place = beam.reader.read(x, LENGTH)
    except BeamError as error:
        raise blamed(error, "The position") from None
    if not 0 <= place <= beam.length:
        raise BeamError(
            f"The position {beam.amount(place, LENGTH)} is off the beam. Give one from 0 to "
            f"{beam.amount(beam.length, LENGTH)}."
        )
    return place


class Diagram:
    """One quantity along the beam, as exact polynomials end to end."""

    def __init__(
        self, name: str, unit: str, curve: Piecewise, beam: Resolved, per_rigidity: bool = False
    ) -> None:
        self.name, self.unit = name, unit
        self._curve, self._beam, self._per_rigidity = curve, beam, per_rigidity

    def _value(self, value: Num) -> Any:
        is_noise = self._curve.noise and not self._curve.sign_of(value)
        return self._scaled(ZERO if is_noise else value)

    def _scaled(self, value: Num) -> Any:
        result = outward(self._beam, value)
        if self._per_rigidity and self._beam.reader.lifts:
            import sympy

            return result / sympy.Symbol("EI")
        return result

    def __call__(self, x: Value, side: str = "right") -> Any:
        """The value just to the "left" or "right" of x: a number, or an array for an array."""
        side = choose(side, ("left", "right"), "side =")
        if isinstance(x, list | tuple | range) or getattr(x, "shape", ()) != ():
            import numpy as np

            if isinstance(x, range) and x:
                # Its last place first, before a range far past the end is laid out in memory.
                position(self._beam, x[-1])
            if hasattr(x, "magnitude"):
                x = x.magnitude * float(self._beam.units.factor(x.units, LENGTH))
            # One by one, since a float32 turned into an object gains digits that were never typed.
            places = np.asarray(x, dtype=None if hasattr(x, "dtype") else object)
            if places.dtype == object and any(np.ndim(place) for place in places.flat):
                raise BeamError("The rows of positions differ in length. Give one flat list.")
            values = np.array([self(place, side) for place in places.flat], dtype=object)
            values = values.reshape(places.shape)
            return values if self._beam.reader.lifts else values.astype(float)
        return self._value(self._curve.at(position(self._beam, x), side))

    def _extreme(self, ordinate: Ordinate) -> Extreme:
        return Extreme(outward(self._beam, ordinate.x), self._value(ordinate.value))

    @property
    def max(self) -> Extreme:
        """The greatest value; the leftmost of equals."""
        return self._extreme(self._curve.max)

    @property
    def min(self) -> Extreme:
        """The least value; the leftmost of equals."""
        return self._extreme(self._curve.min)

    @property
    def peak(self) -> Extreme:
        """The value that is largest in size, with its sign."""
        return self._extreme(self._curve.peak)

    @property
    def sign_changes(self) -> list[Any]:
        """Where the sign changes. A jump across zero counts; touching zero does not."""
        return [outward(self._beam, x) for x in self._curve.sign_changes]

    @property
    def segments(self) -> list[Segment]:
        """The polynomial of each stretch."""
        return [
            Segment(
                outward(self._beam, part.start),
                outward(self._beam, part.end),
                tuple(map(self._scaled, poly.shifted(part.poly, -part.start) or (ZERO,))),
            )
            for part in self._curve.pieces
        ]

    def to_sympy(self) -> Any:
        """A SymPy `Piecewise` in the symbol x."""
        import sympy

        from beamlab.maths.symbolic.sym import lifted

        def exact(value: Num) -> Any:
            expression = lifted(value).expr
            is_rounded = expression.is_Rational and expression.q > 10**15
            return expression.evalf(15) if is_rounded else expression

        x, pieces = sympy.Symbol("x"), self._curve.pieces
        scale = 1 / sympy.Symbol("EI") if self._per_rigidity and self._beam.reader.lifts else 1
        branches = []
        for part in pieces:
            terms = (exact(c) * x**k for k, c in enumerate(poly.shifted(part.poly, -part.start)))
            inside = x <= exact(part.end) if part is pieces[-1] else x < exact(part.end)
            branches.append((sympy.Add(*terms) * scale, inside))
        return sympy.Piecewise(*branches)

    def __repr__(self) -> str:
        beam, low, high = self._beam, self._curve.min, self._curve.max
        ends = (
            f"{written(o.value)} {self.unit}".strip() + f" at {beam.amount(o.x, LENGTH)}"
            for o in (low, high)
        )
        return f"{self.name.capitalize()}: from {' to '.join(ends)}"
