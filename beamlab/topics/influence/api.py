"""`influence` and `moving_loads`: what a load does as it crosses the beam."""

from functools import cached_property
from typing import Any, NamedTuple

from beamlab.arguments import explains_arguments, is_yes
from beamlab.document.blocks import Step
from beamlab.errors import BeamError, plain_key, quoted
from beamlab.maths.expression import written
from beamlab.model.beam import Beam
from beamlab.model.units import LENGTH
from beamlab.model.values import Value
from beamlab.solver.diagram import Diagram, outward
from beamlab.solver.solution import Solution, warn_of
from beamlab.topics.influence.solver import Line, Structure, section_kind
from beamlab.topics.influence.solver_trains import Crossing, Stand, read_train
from beamlab.topics.influence.working import line_steps
from beamlab.topics.influence.working_trains import crossing_steps
from beamlab.working.explain import Working


class InfluenceLine(Diagram, Working):
    """A quantity against the position of a unit load, with its working. See `influence`."""

    def __init__(self, line: Line) -> None:
        name = f"influence line for {line.words}"
        super().__init__(name, line.unit, line.curve, line.structure.beam)
        self._line, self.subject, self.title = line, line, line.structure.title

    @cached_property
    def steps(self) -> list[Step]:  # type: ignore[override]
        """The working."""
        return line_steps(self._line)

    def __repr__(self) -> str:
        line = self._line
        ends = (
            f"{written(o.value)} {self.unit}".strip() + f" at {self._beam.amount(o.x, LENGTH)}"
            for o in (line.curve.min, line.curve.max)
        )
        return f"Influence line for {line.words}: from {' to '.join(ends)}"

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))


class Placement(NamedTuple):
    """A value at the section or support `x`, and where each axle stands to cause it."""

    x: Any
    value: Any
    axles: tuple[Any, ...]


class Envelope(NamedTuple):
    """The least and the greatest value that a train causes."""

    min: Any
    max: Any


class MovingLoads(Working):
    """The worst that a train of axles does, with its working. See `moving_loads`."""

    def __init__(self, crossing: Crossing) -> None:
        self._crossing, self.subject, self.title = crossing, crossing, crossing.structure.title
        self._beam = crossing.structure.beam
        least, greatest = crossing.extremes
        self.min, self.max = self._placed(least), self._placed(greatest)
        self.peak = self._placed(crossing.peak)

    def _placed(self, stand: Stand) -> Placement:
        axles = tuple(outward(self._beam, x) for _, x in stand.train.at(stand.place))
        x, value = (outward(self._beam, part) for part in (stand.quantity.x, stand.value))
        return Placement(x, value, axles)

    @cached_property
    def steps(self) -> list[Step]:  # type: ignore[override]
        """The working."""
        return crossing_steps(self._crossing)

    def envelope(self, quantity: str, at: Value, *, side: str = "right") -> Envelope:
        """The least and greatest "V" or "M" at a section: numbers, or arrays for an array."""
        if not section_kind(quantity):
            raise BeamError(f'There is no envelope of {quoted(quantity)}. Ask for "V" or "M".')
        if isinstance(at, list | tuple | range) or getattr(at, "shape", ()) != ():
            import numpy as np

            found = [self.envelope(quantity, x, side=side) for x in at]
            return Envelope(np.array([e.min for e in found]), np.array([e.max for e in found]))
        stands = self._crossing.range_at(self._crossing.structure.quantity(quantity, at, side))
        return Envelope(*(outward(self._beam, stand.value) for stand in stands))

    def __repr__(self) -> str:
        crossing, amount, lines = self._crossing, self._beam.amount, []
        for word, stand in zip(("Greatest", "Least"), crossing.extremes[::-1], strict=True):
            line = crossing.line(stand.quantity)
            lines.append(
                f"{word} {line.words.removeprefix('the ')}: {amount(stand.value, line.dimension)}, "
                f"with axle 1 at {amount(stand.place, LENGTH)}"
                + (", the train turned round" if stand.train.offsets[-1] < 0 else "")
            )
        return "\n".join(lines)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))


@explains_arguments
def influence(
    beam: Beam | Solution, quantity: str, at: Value = None, *, side: str = "right"
) -> InfluenceLine:
    """The influence line of a reaction ("R_A", "H_A", "M_RA"), or of "V" or "M" `at` a section.

    Call it with the position of a downward unit load. The beam's own loads play no part.
    For a section at a support, `side` says whether it is just "left" or "right" of it.
    """
    structure = Structure(beam)
    warn_of(beam)
    return InfluenceLine(structure.line(structure.quantity(quantity, at, side)))


@explains_arguments
def moving_loads(
    beam: Beam | Solution,
    axles: Value,
    spacing: Value = None,
    *,
    quantity: str = "M",
    at: Value = None,
    side: str = "right",
    both_ways: bool = False,
) -> MovingLoads:
    """The worst positions of a train: `axles` from left to right, with `spacing` between them.

    "M" or "V" with no `at` is searched for at every section, which gives the absolute greatest
    value and the envelopes. With `both_ways`, the train also crosses turned round.
    """
    structure = Structure(beam)
    warn_of(beam)
    train = read_train(structure.beam, axles, spacing)
    if isinstance(both_ways, str) and plain_key(both_ways) in ("yes", "no", "true", "false"):
        both_ways = is_yes(both_ways)
    if both_ways not in (True, False):
        raise BeamError(f"both_ways is {quoted(both_ways)}. Give True or False.")
    trains = [train, train.turned()] if both_ways and len(train.weights) > 1 else [train]
    kind = section_kind(quantity)
    chosen = None if kind and at is None else structure.quantity(quantity, at, side)
    return MovingLoads(Crossing(structure, trains, kind, chosen))
