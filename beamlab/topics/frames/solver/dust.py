"""Restores exact zeros and short decimals to results that were found with rounded numbers."""

from decimal import Context, Decimal
from typing import NamedTuple

from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.piecewise import Piece, Piecewise
from beamlab.topics.frames.solver.sparse import from_decimal

# Shares of the greatest result that mean nothing: where roots were rounded, and where the
# coordinates themselves came from floats.
ROUNDING, FLOAT_ROUNDING = 1e-22, 1e-12
_SOUND = Context(prec=28)


class Duster(NamedTuple):
    """For results of one kind, of which any below `floor` is zero. With none it does nothing."""

    floor: float = 0.0

    def times(self, length: float) -> "Duster":
        """The one for results that are these times a length."""
        return Duster(self.floor * length)

    def value(self, value: Num) -> Num:
        """One result."""
        if not self.floor:
            return value
        if abs(float(value)) <= self.floor:
            return ZERO
        return from_decimal(_SOUND.divide(Decimal(value.numerator), value.denominator))

    def curve(self, curve: Piecewise) -> Piecewise:
        """A diagram along a member."""
        if not self.floor:
            return curve
        length = float(curve.pieces[-1].end)
        return Piecewise([self._piece(part, length) for part in curve.pieces], curve.noise)

    def _piece(self, part: Piece, length: float) -> Piece:
        shape = poly.trimmed(self.times(length**-k).value(c) for k, c in enumerate(part.poly))
        return Piece(part.start, part.end, shape, poly.evaluate(shape, ZERO), self.value(part.last))
