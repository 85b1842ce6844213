"""The figure of moment distribution and slope-deflection."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from beamlab.maths.numbers import Num
from beamlab.model.loads import Load
from beamlab.solver.analysis import Analysis


class EndMoments(NamedTuple):
    """A span, and the clockwise moments on its first and its last end."""

    start: Num
    end: Num
    first: Num
    last: Num


@dataclass(frozen=True, eq=False)
class Joints:
    """A continuous beam with `clamps` on some joints, bent by its loads and its end `moments`.

    The shape under the moments `before` is dashed. That under the `fixed` ones helps to set the
    scale, so that every stage of one distribution is drawn alike. Until it `is_settled`, its
    supports are drawn level.
    """

    analysis: Analysis
    loads: Callable[[], Sequence[Load]]
    clamps: Collection[Num]
    moments: Sequence[EndMoments]
    fixed: Sequence[EndMoments]
    before: Sequence[EndMoments]
    is_settled: bool = True
