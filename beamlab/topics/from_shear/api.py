"""`from_shear` and `explain_from_shear`: from a shear diagram back to its beam."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from beamlab.arguments import explains_arguments
from beamlab.model.beam import Beam
from beamlab.model.conventions import Convention
from beamlab.model.supports import Support
from beamlab.model.values import Given
from beamlab.topics.from_shear.solver import read_shear
from beamlab.topics.from_shear.working import reading_steps
from beamlab.working.explain import Working

_UNBALANCED = "The areas do not balance: that implies a wall (drawn) or a couple"


@explains_arguments
def from_shear(
    points: Iterable[Sequence[Given]],
    supports: Iterable[Given | Support] | None = None,
    *,
    couple_at: Given | None = None,
    hinges: Iterable[Given] = (),
    title: str | None = None,
    units: str = "kN-m",
    convention: str | Convention | None = None,
    symbols: Mapping[str, Given] | None = None,
    letters: Mapping[str, Given] | None = None,
) -> Beam:
    """The beam that has this shear diagram.

    Args:
        points: The corners as (x, V) from left to right, in `units`; a repeated x is a jump. A
            third value makes the stretch that ends at a corner a parabola: the shear halfway
            along it, or "level start" or "level end".
        supports: Supports, or their positions (m). Default: at the upward jumps.
        couple_at: Where a couple acts if the areas do not balance (m). Default: a wall takes it.
        hinges: The positions of any hinges (m). Default: none.
        title: The beam's title. Default: none.
        units: The force and length units. Default "kN-m".
        convention: The signs that the diagram follows: a `Convention` or its name. Default:
            upward forces on the left are positive.
        symbols: A sample value for each letter in the corners. Default: none.
        letters: A book's own letters, each with its position (m), as `points` on a `Beam`.
            Default: the convention's lettering.

    Example:
        >>> bl.from_shear([(0, 6), (2, 6), (2, -3), (6, -3)]).loads
        (PointLoad(9, at=2),)
    """
    keys = {"hinges": hinges, "title": title, "units": units, "convention": convention}
    reading = read_shear(points, supports, couple_at, symbols=symbols, points=letters, **keys)
    beam = reading.solution.beam
    if reading.proposed and reading.imbalance and couple_at is None and title is None:
        return beam.replace(title=_UNBALANCED)
    return beam


@explains_arguments
def explain_from_shear(
    points: Iterable[Sequence[Given]],
    supports: Iterable[Given | Support] | None = None,
    *,
    couple_at: Given | None = None,
    hinges: Iterable[Given] = (),
    title: str | None = None,
    units: str = "kN-m",
    convention: str | Convention | None = None,
    symbols: Mapping[str, Given] | None = None,
    letters: Mapping[str, Given] | None = None,
) -> Working:
    """The reasoning that leads from a shear diagram to its loads and its bending moment.

    Args:
        points: The corners as (x, V) from left to right, in `units`; a repeated x is a jump. A
            third value makes the stretch that ends at a corner a parabola: the shear halfway
            along it, or "level start" or "level end".
        supports: Supports, or their positions (m). Default: at the upward jumps.
        couple_at: Where a couple acts if the areas do not balance (m). Default: a wall takes it.
        hinges: The positions of any hinges (m). Default: none.
        title: The beam's title. Default: none.
        units: The force and length units. Default "kN-m".
        convention: The signs that the diagram follows: a `Convention` or its name. Default:
            upward forces on the left are positive.
        symbols: A sample value for each letter in the corners. Default: none.
        letters: A book's own letters, each with its position (m), as `points` on a `Beam`.
            Default: the convention's lettering.

    Example:
        >>> print(bl.explain_from_shear([(0, 6), (6, -6)]).steps[1].equations[1])
        w_AB = (6 − (−6))/6 = 2 kN/m ↓
    """
    keys = {"hinges": hinges, "title": title, "units": units, "convention": convention}
    reading = read_shear(points, supports, couple_at, symbols=symbols, points=letters, **keys)
    solution = reading.solution
    return Working(reading_steps(reading), solution.beam.title, solution)
