"""`influence` and `moving_loads`: what a load does as it crosses the beam."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from beamlab.arguments import explains_arguments, is_yes
from beamlab.document.blocks import Step, phrase
from beamlab.errors import BeamError, plain_key, quoted
from beamlab.model.beam import Beam
from beamlab.model.loads import UDL
from beamlab.model.units import LENGTH
from beamlab.model.values import Given, Result
from beamlab.solver.diagram import Diagram, outward
from beamlab.solver.solution import Solution, warn_of
from beamlab.topics.influence.loads import Band, Train, read_moving
from beamlab.topics.influence.solver import Line, Structure
from beamlab.topics.influence.solver_trains import Crossing, Stand
from beamlab.topics.influence.working import line_steps
from beamlab.topics.influence.working_trains import crossing_steps
from beamlab.topics.summary import Summarised

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray


def _with_warnings(lines: list[str], structure: Structure) -> str:
    warnings = (phrase("Warning: {warning}", warning=text) for text in structure.warnings)
    return "\n".join([*lines, *warnings])


class InfluenceLine(Diagram, Summarised):
    """A quantity against the position of a unit load, with its working. See `influence`."""

    def __init__(self, line: Line) -> None:
        name = phrase("influence line for {quantity}", quantity=line.words)
        super().__init__(name, line.unit, line.curve, line.structure.beam)
        self._line, self.subject, self.title = line, line, line.structure.title

    @cached_property
    def steps(self) -> list[Step]:  # type: ignore[override]
        """The working."""
        return line_steps(self._line)

    def __repr__(self) -> str:
        line, template = self._line, "Influence line for {quantity}: {extent}"
        summary = phrase(template, quantity=line.words, extent=line.extent)
        return _with_warnings([summary], line.structure)


class Placement(NamedTuple):
    """A value at the section or support `x`, and where each axle stands to cause it.

    For a uniform load, `axles` are the two ends of the length of beam that it covers.
    """

    x: Result
    value: Result
    axles: tuple[Result, ...]


class Envelope(NamedTuple):
    """The least and the greatest value that a moving load causes."""

    min: Result | NDArray[np.float64]
    max: Result | NDArray[np.float64]


class MovingLoads(Summarised):
    """The worst that a moving load does, with its working. See `moving_loads`."""

    def __init__(self, crossing: Crossing) -> None:
        self._crossing, self.subject, self.title = crossing, crossing, crossing.structure.title
        self._beam = crossing.structure.beam
        least, greatest = crossing.extremes
        self.min, self.max = self._placed(least), self._placed(greatest)
        self.peak = self._placed(crossing.peak)

    def _placed(self, stand: Stand) -> Placement:
        places = [stand.place + offset for offset in stand.train.offsets]
        if isinstance(stand.train, Band):
            places = list(stand.train.covering(stand.place, self._beam.length))
        x, value = (outward(self._beam, part) for part in (stand.quantity.x, stand.value))
        return Placement(x, value, tuple(outward(self._beam, place) for place in places))

    @cached_property
    def steps(self) -> list[Step]:  # type: ignore[override]
        """The working."""
        return crossing_steps(self._crossing)

    def envelope(
        self,
        quantity: str,
        at: Given | Sequence[Given] | NDArray[np.float64],
        *,
        side: str = "right",
    ) -> Envelope:
        """The least and greatest value at a section: numbers, or arrays for several sections.

        Args:
            quantity: "V" or "M".
            at: The distance from the left end, in the beam's length unit (m), or several.
            side: At a support, just "left" or "right" (the default) of it.

        Example:
            >>> bl.moving_loads(bl.Beam.simply_supported(10), [40, 60], 3).envelope("V", 2)
            Envelope(min=-12.0, max=62.0)
        """
        structure = self._crossing.structure
        if not structure.kind_of(quantity):
            raise BeamError(f'There is no envelope of {quoted(quantity)}. Ask for "V" or "M".')
        is_many = isinstance(at, list | tuple | range) or getattr(at, "shape", ()) != ()
        if is_many and isinstance(at, Iterable):
            import numpy as np

            found = [self.envelope(quantity, x, side=side) for x in at]
            return Envelope(np.array([e.min for e in found]), np.array([e.max for e in found]))
        stands = self._crossing.range_at(structure.quantity(quantity, at, side))
        return Envelope(*(outward(self._beam, stand.value) for stand in stands))

    def _position(self, stand: Stand) -> str:
        beam, train = self._beam, stand.train
        if isinstance(train, Band):
            start, end = (beam.amount(x, LENGTH) for x in train.covering(stand.place, beam.length))
            template = "the load off the beam" if start == end else "the load from {start} to {end}"
            return phrase(template, start=start, end=end)
        template = "axle 1 at {x}, the train turned round" if train.is_turned else "axle 1 at {x}"
        return phrase(template, x=beam.amount(stand.place, LENGTH))

    def __repr__(self) -> str:
        (least, greatest), lines = self._crossing.extremes, []
        for template, stand in (
            ("Greatest {quantity}: {value}, with {position}", greatest),
            ("Least {quantity}: {value}, with {position}", least),
        ):
            line = self._crossing.line(stand.quantity)
            value, position = self._beam.amount(stand.value, line.dimension), self._position(stand)
            lines.append(phrase(template, quantity=line.label, value=value, position=position))
        return _with_warnings(lines, self._crossing.structure)


@explains_arguments
def influence(
    beam: Beam | Solution, quantity: str, at: Given | None = None, *, side: str = "right"
) -> InfluenceLine:
    """The influence line of a reaction, or of the shear or moment at a section, with its working.

    Call the result with the position of a downward unit load.

    Args:
        beam: A beam or its solution. Its own loads play no part.
        quantity: A reaction ("R_A", "H_A", "M_RA"), or "V" or "M". "M_B" and "M(4)" say where.
        at: For "V" or "M", the section: a point's letter, or its distance from the left end in
            the beam's length unit (m). Default: none.
        side: For a section at a support, just "left" or "right" (the default) of it.

    Example:
        >>> line = bl.influence(bl.Beam.simply_supported(10), "M", at=4)
        >>> line(7), line.max
        (1.2, Extreme(x=4.0, value=2.4))
    """
    structure = Structure(beam)
    warn_of(beam)
    return InfluenceLine(structure.line(structure.quantity(quantity, at, side)))


@explains_arguments
def moving_loads(
    beam: Beam | Solution,
    axles: Given | Iterable[Given] | UDL,
    spacing: Given | Iterable[Given] | None = None,
    *,
    quantity: str = "M",
    at: Given | None = None,
    side: str = "right",
    both_ways: bool = False,
) -> MovingLoads:
    """The worst positions of a train of axles or of a moving uniform load, with the working.

    The result's `max`, `min` and `peak` each give the place, the value and the load's position.

    Args:
        beam: A beam or its solution. Its own loads play no part.
        axles: The axle loads from left to right, in the beam's force unit (kN). Or a uniform
            load: `UDL(50, 0, 5)` is 5 long, and `UDL(50)` is longer than the beam.
        spacing: The gaps between the axles, or one gap for all, in the beam's length unit (m).
            Default: none, for one axle or a uniform load.
        quantity: "M" (the default), "V", or a reaction such as "R_A".
        at: The section: a point's letter, or its distance from the left end (m). Default: every
            section, which gives the absolute greatest value and the envelopes.
        side: For a section at a support, just "left" or "right" (the default) of it.
        both_ways: Whether the train also crosses turned round. Default False.

    Example:
        >>> bl.moving_loads(bl.Beam.simply_supported(10), [40, 60], 3).max
        Placement(x=5.6, value=193.6, axles=(2.6, 5.6))
        >>> bl.moving_loads(bl.Beam.simply_supported(15), bl.UDL(50, 0, 5), at=6).max
        Placement(x=6.0, value=750.0, axles=(4.0, 9.0))
    """
    structure = Structure(beam)
    warn_of(beam)
    load = read_moving(structure.beam, axles, spacing)
    if isinstance(both_ways, str) and plain_key(both_ways) in ("yes", "no", "true", "false"):
        both_ways = is_yes(both_ways)
    if both_ways not in (True, False):
        raise BeamError(f"both_ways is {quoted(both_ways)}. Give True or False.")
    trains = [load]
    if both_ways and isinstance(load, Train) and len(load.weights) > 1:
        trains.append(load.turned())
    kind = structure.kind_of(quantity)
    chosen = None if kind and at is None else structure.quantity(quantity, at, side)
    return MovingLoads(Crossing(structure, trains, kind, chosen))
