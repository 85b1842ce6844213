"""Parts of a solved beam that a step of working can ask to have drawn."""

from dataclasses import dataclass

from beamlab.maths.numbers import Num
from beamlab.solver.analysis import Analysis


@dataclass(frozen=True)
class FreeBody:
    """The beam from `start` to `end`, with the forces that the rest puts on its cut faces."""

    analysis: Analysis
    start: Num
    end: Num


@dataclass(frozen=True)
class Areas:
    """The areas under the "load" or "shear" diagram, stretch by stretch."""

    analysis: Analysis
    diagram: str
