"""A spread load as a row of point loads, whose effects are added by an integral."""

from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Expr, Integral, Var, product
from beamlab.maths.numbers import ZERO, Num
from beamlab.maths.polynomial import Poly
from beamlab.solver.piecewise import piece
from beamlab.working.bending.products import product_integral
from beamlab.working.bending.worked import Chain, clean_sum
from beamlab.working.heading import LEFTWARD, RIGHTWARD, mirrored
from beamlab.working.loads.spreads import Spread


def strip_integral(spread: Spread, origin: Num, distance: Var, effect: Poly, shown: Expr) -> Chain:
    """The integral of the load times a unit load's `effect`, at a distance from an origin.

    The origin is at or beyond one end of the load. `shown` is the effect as it is to be written.
    """
    low, high = sorted((abs(spread.start - origin), abs(spread.end - origin)))
    is_rightward = origin <= spread.start
    if spread.curve:
        height = spread.formula(origin + distance if is_rightward else origin - distance)
        pieces = list(spread.heights().between(spread.start, spread.end))
    else:
        height = spread.height(distance - low, RIGHTWARD if is_rightward else LEFTWARD)
        gradient = (spread.last - spread.first) / (spread.end - spread.start)
        pieces = [piece(spread.start, spread.end, (spread.first, gradient))]
    sides: list[Expr] = [Integral(product(height, shown), distance, low, high)]
    values = []
    for part in pieces:
        shape = poly.shifted(part.poly, origin - part.start)
        if not is_rightward:
            shape = mirrored(shape, ZERO)
        ends = sorted((abs(part.start - origin), abs(part.end - origin)))
        stages, value = product_integral(poly.trimmed(shape), effect, distance, *ends)
        values.append(value)
        if not spread.is_fitted:
            sides += stages[1:]
    return Chain(sides, clean_sum(values))
