"""A diagram as users meet it: call it for a value, or ask for its extremes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from beamlab.errors import BeamError, choose
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ZERO, Num, probe
from beamlab.model.resolved import Resolved
from beamlab.model.units import LENGTH
from beamlab.model.values import Given, Result, Value, blamed
from beamlab.solver.piecewise import Ordinate, Piecewise

if TYPE_CHECKING:
    import numpy as np
    import sympy
    from numpy.typing import NDArray

_HAIR = 1e-9


class Extreme(NamedTuple):
    """A greatest or least value, and where it is.

    Args:
        x: Its distance from the left end, in the beam's length unit (m).
        value: The value there, in its diagram's unit.

    Example:
        >>> bl.solve(bl.Beam.simply_supported(6, [bl.UDL(4)])).moment.max
        Extreme(x=3.0, value=18.0)
    """

    x: Result
    value: Result


class Segment(NamedTuple):
    """One stretch of a diagram: coefficients of 1, x, x² ..., with x from the beam's left end."""

    start: Result
    end: Result
    coefficients: tuple[Result, ...]


def outward(beam: Resolved, value: Num) -> Result:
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
    # A length such as √40 is known to the user only as a float, which lies a hair to one side.
    is_rounded = not beam.reader.symbols and probe(beam.length).denominator > 1 / _HAIR
    if is_rounded and abs(float(place) / float(beam.length) - 1) < _HAIR:
        return beam.length
    if not 0 <= place <= beam.length:
        raise BeamError(
            f"The position {beam.amount(place, LENGTH)} is off the beam. Give one from 0 to "
            f"{beam.amount(beam.length, LENGTH)}."
        )
    return place


class Diagram:
    """One quantity along the beam, as exact polynomials end to end. Get one from a `Solution`.

    Args:
        name: What it shows, such as "shear force".
        unit: The unit of its values, such as "kN".
        curve: Its exact pieces.
        beam: The beam, in exact numbers.
        per_rigidity: Whether its values are multiples of 1/EI. Default False.

    Example:
        >>> shear = bl.solve(bl.Beam.simply_supported(6, [bl.UDL(4)])).shear
        >>> shear(1), shear.sign_changes
        (8.0, [3.0])
    """

    def __init__(
        self, name: str, unit: str, curve: Piecewise, beam: Resolved, per_rigidity: bool = False
    ) -> None:
        self.name, self.unit = name, unit
        self._curve, self._beam, self._per_rigidity = curve, beam, per_rigidity

    def _value(self, value: Num) -> Result:
        is_noise = self._curve.noise and not self._curve.sign_of(value)
        return self._scaled(ZERO if is_noise else value)

    def _scaled(self, value: Num) -> Result:
        result = outward(self._beam, value)
        if self._per_rigidity and self._beam.reader.lifts:
            import sympy

            return result / sympy.Symbol("EI")
        return result

    def __call__(
        self, x: Given | Sequence[Given] | NDArray[np.float64], side: str = "right"
    ) -> Result | NDArray[np.float64]:
        """The value at a place: a number, or an array for an array.

        Args:
            x: The distance from the left end, in the beam's length unit (m), or several.
            side: Where the diagram jumps, just "left" or "right" (the default) of x.

        Example:
            >>> shear = bl.solve(bl.Beam.simply_supported(6, [bl.PointLoad(9, at=2)])).shear
            >>> shear(2, "left"), shear(2)
            (6.0, -3.0)
        """
        side = choose(side, ("left", "right"), "side =")
        if isinstance(x, list | tuple | range) or getattr(x, "shape", ()) != ():
            return self._at_each(x, side)
        return self._value(self._curve.at(position(self._beam, x), side))

    def _at_each(self, x: Value, side: str) -> NDArray[np.float64]:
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
        if not self._beam.reader.lifts:
            values = values.astype(float)
        return values.reshape(places.shape)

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
    def sign_changes(self) -> list[Result]:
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

    def to_sympy(self) -> sympy.Piecewise:
        """A SymPy `Piecewise` in the symbol x.

        Example:
            >>> bl.solve(bl.Beam.cantilever(2, [bl.PointLoad(5, at=2)])).moment.to_sympy()
            Piecewise((5*x - 10, x <= 2))
        """
        import sympy

        from beamlab.maths.symbolic.sym import lifted

        def exact(value: Num) -> sympy.Expr:
            expression = lifted(value).expr
            is_rounded = expression.is_Rational and expression.q > 10**15
            return expression.evalf(15) if is_rounded else expression

        x, pieces = sympy.Symbol("x"), self._curve.pieces
        scale = sympy.S.One
        if self._per_rigidity and self._beam.reader.lifts:
            scale /= sympy.Symbol("EI")
        branches = []
        for part in pieces:
            terms = (exact(c) * x**k for k, c in enumerate(poly.shifted(part.poly, -part.start)))
            inside = x <= exact(part.end) if part is pieces[-1] else x < exact(part.end)
            branches.append((sympy.Add(*terms) * scale, inside))
        return sympy.Piecewise(*branches)

    def __repr__(self) -> str:
        beam, low, high = self._beam, self._curve.min, self._curve.max
        ends = (
            f"{beam.written(o.value)} {self.unit}".strip() + f" at {beam.amount(o.x, LENGTH)}"
            for o in (low, high)
        )
        return f"{self.name.capitalize()}: from {' to '.join(ends)}"
