"""What crosses the beam: a train of axles, or a length of uniform load."""

from collections.abc import Iterable
from itertools import accumulate, islice
from typing import NamedTuple, TypeAlias

from beamlab.errors import BeamError
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.loads import UDL, Load
from beamlab.model.resolved import Resolved
from beamlab.model.units import ANGLE, FORCE, INTENSITY, LENGTH, Dimension
from beamlab.model.values import Value, blamed, is_formula

MAX_AXLES = 50


class Train(NamedTuple):
    """Axle loads, and how far each is to the right of the first."""

    weights: tuple[Num, ...]
    offsets: tuple[Num, ...]

    def turned(self) -> "Train":
        """The same train facing the other way."""
        return Train(self.weights, tuple(-offset for offset in self.offsets))

    @property
    def is_turned(self) -> bool:
        """Whether its first axle is on the right."""
        return bool(self.offsets[-1] < 0)

    def at(self, place: Num) -> list[tuple[Num, Num]]:
        """Each axle's weight and position, with the first at `place`."""
        return [(w, place + offset) for w, offset in zip(self.weights, self.offsets, strict=True)]


class Band(NamedTuple):
    """A uniform load. One that `is_long` is given the beam's length, since more adds nothing."""

    intensity: Num
    length: Num
    is_long: bool = False

    @property
    def offsets(self) -> tuple[Num, Num]:
        """Its two ends, from the left one."""
        return ZERO, self.length

    def covering(self, place: Num, beam_length: Num) -> tuple[Num, Num]:
        """The part of the beam that it covers, with its left end at `place`."""
        start, end = (min(max(x, ZERO), beam_length) for x in (place, place + self.length))
        return start, end


Moving: TypeAlias = Train | Band


def read_moving(beam: Resolved, axles: Value, spacing: Value) -> Moving:
    """A train from its loads and the gaps between them (or one gap for all), or a uniform load."""
    loads, gaps = _listed(axles), _listed(spacing)
    if len(loads) == 1 and isinstance(loads[0], UDL):
        return _read_band(beam, loads[0], gaps)
    if any(isinstance(load, Load) for load in loads):
        raise BeamError(
            "A moving load is either the sizes of its axles, such as [40, 60], or one UDL, such "
            "as UDL(50, 0, 5). Give one of those."
        )
    weights = [_positive(beam, w, FORCE, f"Axle {n}") for n, w in enumerate(loads, 1)]
    gaps = [_positive(beam, gap, LENGTH, f"Spacing {n}") for n, gap in enumerate(gaps, 1)]
    if not weights:
        raise BeamError("The train has no axles. Give their loads, such as [40, 60].")
    if len(weights) == 1 and gaps:
        raise BeamError(
            "One axle has no spacing. Leave it out, or for a uniform load of that length write "
            "UDL(...) round its size."
        )
    if len(gaps) == 1:
        gaps *= len(weights) - 1
    if len(gaps) != len(weights) - 1:
        raise BeamError(
            f"The train has {len(weights)} axles, so it needs {len(weights) - 1} in spacing, not "
            f"{len(gaps)}. Give the gap between each axle and the next."
        )
    return Train(tuple(weights), tuple(accumulate(gaps, initial=beam.reader.lift(ZERO))))


def _read_band(beam: Resolved, load: UDL, lengths: list[Value]) -> Band:
    intensity = _positive(beam, load.value, INTENSITY, "The moving load")
    is_projected = load.per == "horizontal" and beam.axis.sin
    if _read(beam, load.angle, ANGLE, "The moving load's angle") != 90 or is_projected:
        raise BeamError(
            "A moving load acts straight down, per length of the beam. Leave out angle= and per=."
        )
    start = ZERO
    if load.start is not None:
        start = _read(beam, load.start, LENGTH, "The moving load's start")
    if len(lengths) > 1 or (lengths and (start or load.end is not None)):
        raise BeamError(
            "A moving UDL has one length. Write it as in UDL(50, 0, 5), with no spacing."
        )
    if lengths:
        return Band(intensity, _positive(beam, lengths[0], LENGTH, "The moving load's length"))
    if load.end is None and start:
        raise BeamError(
            "The moving UDL has a start but no end. Write UDL(50, 0, 5) for one that is 5 long, "
            "or UDL(50) for one that is longer than the beam."
        )
    if load.end is None:
        return Band(intensity, beam.length, is_long=True)
    end = _read(beam, load.end, LENGTH, "The moving load's end")
    if end <= start:
        raise BeamError("The moving UDL has no length. Give it an end that is right of its start.")
    return Band(intensity, end - start)


def _listed(given: Value) -> list[Value]:
    if given is None:
        return []
    is_many = isinstance(given, Iterable) and not isinstance(given, bytes | dict | set)
    is_one_formula = getattr(given, "shape", ()) == () and is_formula(given)
    if not is_many or is_one_formula or getattr(given, "ndim", 1) == 0:
        return [given]
    values = list(islice(given, MAX_AXLES + 1))
    if len(values) > MAX_AXLES:
        raise BeamError(f"A train can have {MAX_AXLES} axles at most. Combine some.")
    return values


def _read(beam: Resolved, value: Value, dimension: Dimension, item: str) -> Num:
    try:
        return beam.reader.read(value, dimension)
    except BeamError as error:
        raise blamed(error, item) from None


def _positive(beam: Resolved, value: Value, dimension: Dimension, item: str) -> Num:
    size = _read(beam, value, dimension, item)
    if size <= 0:
        raise BeamError(f"{item} is {beam.amount(size, dimension)}. Give a value above zero.")
    return size
