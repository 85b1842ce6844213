"""A train of axle loads crossing a beam: its exact worst positions, and its envelopes.

The train's position is that of its first axle. Against that position, any quantity is a
piecewise polynomial, so its extremes are at the ends of pieces or at their turning points.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

from beamlab.errors import BeamError
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.model.loads import SpreadAction
from beamlab.model.resolved import Resolved
from beamlab.model.units import FORCE, LENGTH, Dimension
from beamlab.model.values import Value, blamed, is_formula
from beamlab.solver.forces import nodes_of
from beamlab.solver.piecewise import Piece, Piecewise, piece
from beamlab.topics.influence.solver import Line, Quantity, Structure

MAX_AXLES = 50
# Searching every section takes time in proportion to supports² × (axles + 3).
MAX_SEARCH = 3200
_TIE = 1e-13


class Train(NamedTuple):
    """Axle loads, and how far each is to the right of the first."""

    weights: tuple[Num, ...]
    offsets: tuple[Num, ...]

    def turned(self) -> "Train":
        """The same train facing the other way."""
        return Train(self.weights, tuple(-offset for offset in self.offsets))

    def at(self, place: Num) -> list[tuple[Num, Num]]:
        """Each axle's weight and position, with the first at `place`."""
        return [(w, place + offset) for w, offset in zip(self.weights, self.offsets, strict=True)]


class Stand(NamedTuple):
    """A quantity's value with a train at `place`, or with a `nudge` just left or right of it.

    `axle` is the one that the section moves with, if any. `within` is the piece of the value
    against the train's position, where this is one of its turning points.
    """

    value: Num
    quantity: Quantity
    train: Train
    place: Num
    nudge: str = ""
    within: Piece | None = None
    axle: int | None = None


def read_train(beam: Resolved, axles: Value, spacing: Value) -> Train:
    """A train from its loads, left to right, and the gaps between them (or one gap for all)."""
    weights = _positive(beam, axles, FORCE, "Axle")
    gaps = _positive(beam, spacing, LENGTH, "Spacing")
    if not weights:
        raise BeamError("The train has no axles. Give their loads, such as [40, 60].")
    if len(gaps) == 1 and len(weights) > 2:
        gaps *= len(weights) - 1
    if len(gaps) != len(weights) - 1:
        raise BeamError(
            f"The train has {len(weights)} axle{'s' * (len(weights) > 1)}, so it needs "
            f"{len(weights) - 1} in spacing, not {len(gaps)}. Give the gap between each axle and "
            "the next."
        )
    return Train(tuple(weights), tuple(accumulate(gaps, initial=beam.reader.lift(ZERO))))


def _positive(beam: Resolved, given: Value, dimension: Dimension, noun: str) -> list[Num]:
    is_many = isinstance(given, Iterable) and not isinstance(given, bytes | dict | set)
    is_one = not is_many or (getattr(given, "shape", ()) == () and is_formula(given))
    found: list[Num] = []
    values = [] if given is None else [given] if is_one or getattr(given, "ndim", 1) == 0 else given
    for number, value in enumerate(values, 1):
        if number > MAX_AXLES:
            raise BeamError(f"A train can have {MAX_AXLES} axles at most. Combine some.")
        try:
            found.append(beam.reader.read(value, dimension))
        except BeamError as error:
            raise blamed(error, f"{noun} {number}") from None
        if found[-1] <= 0:
            size = beam.amount(found[-1], dimension)
            raise BeamError(f"{noun} {number} is {size}. Give a value above zero.")
    return found


def effect(line: Line, train: Train) -> Piecewise:
    """A quantity against the position of the train, from coming on to going off."""
    copies = [
        SpreadAction(part.start - offset, part.end - offset, poly.scale(part.poly, weight), ())
        for weight, offset in zip(*train, strict=True)
        for part in line.curve.pieces
        if part.start != part.end
    ]
    pieces = [piece(a.x, b.x, a.spread_across) for a, b in pairwise(nodes_of(copies, ()))]
    return Piecewise(pieces, line.curve.noise)


def standing(line: Line, train: Train, place: Num, nudge: str = "") -> Stand:
    """The quantity with the train in one place."""
    value = sum((weight * line.under(x, nudge) for weight, x in train.at(place)), ZERO)
    return Stand(value, line.quantity, train, place, nudge)


def axles_on(line: Line, stand: Stand) -> list[tuple[Num, Num]]:
    """The weight and position of each axle on the beam, less any that counts as just off a tip."""
    length = line.structure.beam.length
    tip = {"left": ZERO, "right": length}.get(stand.nudge)
    axles = stand.train.at(stand.place)
    return [(w, x) for w, x in axles if 0 <= x <= length and not (x == tip and line.under(x))]


def trials(line: Line, train: Train) -> Iterator[Stand]:
    """Every position of the train at which a quantity could be greatest or least."""
    curve, (_, x, _, _) = effect(line, train), line.quantity
    for part, turns in zip(curve.pieces, curve.turning_points, strict=True):
        yield Stand(part.first, line.quantity, train, part.start, "right")
        yield from (Stand(turn.value, line.quantity, train, turn.x, "", part) for turn in turns)
        yield Stand(part.last, line.quantity, train, part.end, "left")
    # With two axles on jumps at once, the value may differ from those just either side.
    jumps = [ZERO, line.structure.beam.length, *([x] if line.quantity.kind == "shear" else [])]
    meetings = Counter(jump - offset for jump in jumps for offset in train.offsets)
    yield from (standing(line, train, place) for place, count in meetings.items() if count > 1)


def worst(stands: Iterable[Stand], way: int) -> Stand:
    """The greatest (`way` 1) or least (-1). Of equals, the first."""
    stands = list(stands)
    heights = [way * float(stand.value) for stand in stands]
    top = max(heights) - _TIE * max(map(abs, heights))
    best = next(stand for stand, height in zip(stands, heights, strict=True) if height >= top)
    is_dust = abs(float(best.value)) < 1e-24 * max(map(abs, heights))
    return best._replace(value=ZERO) if is_dust else best


class Crossing:
    """Trains on a structure, with one `quantity` in view, or else one `kind` at every section."""

    def __init__(
        self, structure: Structure, trains: list[Train], kind: str, quantity: Quantity | None
    ) -> None:
        self.structure, self.trains, self.kind, self.quantity = structure, trains, kind, quantity
        beam = structure.beam
        self.spans = structure.spans
        self._lines: dict[Quantity, Line] = {}
        self._trials: dict[Quantity, list[Stand]] = {}
        size = len(beam.supports) ** 2 * (len(trains[0].weights) + 3)
        if quantity is None and size > MAX_SEARCH:
            raise BeamError(
                f"With {len(beam.supports)} supports and this train, there are too many positions "
                'to search at every section. Ask about one, such as quantity="M", at=2.'
            )

    def line(self, quantity: Quantity) -> Line:
        """A quantity's influence line."""
        if quantity not in self._lines:
            self._lines[quantity] = self.structure.line(quantity)
        return self._lines[quantity]

    def trials_at(self, quantity: Quantity) -> list[Stand]:
        """The positions worth trying for one quantity."""
        if quantity not in self._trials:
            line = self.line(quantity)
            self._trials[quantity] = [s for train in self.trains for s in trials(line, train)]
        return self._trials[quantity]

    def range_at(self, quantity: Quantity) -> tuple[Stand, Stand]:
        """The least and the greatest that one quantity gets."""
        line = self._lines.get(quantity) or self.structure.line(quantity)
        stands = self._trials.get(quantity) or [s for t in self.trains for s in trials(line, t)]
        return worst(stands, -1), worst(stands, 1)

    def at_supports(self, kind: str) -> list[Stand]:
        """The trials at both ends of every span."""
        ends = [
            Quantity(kind, x, side)
            for start, end in self.spans
            for x, side in ((start, "right"), (end, "left"))
        ]
        return [stand for quantity in ends for stand in self.trials_at(quantity)]

    @cached_property
    def under_axles(self) -> list[Stand]:
        """The trials for the moment under each axle, as that axle crosses each span."""
        return [s for span in self.spans for t in self.trains for s in self._under_axles(t, *span)]

    def _under_axles(self, train: Train, start: Num, end: Num) -> Iterator[Stand]:
        """M under an axle is M and V at the span's start, less the axles in between."""
        beam, across = self.structure.beam, self.structure.across
        moment, shear = (effect(self.line(Quantity(k, start)), train) for k in ("moment", "shear"))
        shear = shear.scaled(beam.convention.shear_sign)
        for axle, offset in enumerate(train.offsets):
            for low, high, shape, _, _ in moment.between(start - offset, end - offset):
                lever = (low + offset - start, ONE)
                loads = [(w, x) for w, x in train.at(low) if start <= x < low + offset]
                relief = sum((w * across * (x - low - offset) for w, x in loads), ZERO)
                shape = poly.add(shape, poly.multiply(shear.poly_from(low), lever))
                part = piece(low, high, poly.add(shape, poly.trimmed([relief])))
                for place, value, nudge in Piecewise([part]).ordinates:
                    if start < place + offset < end:
                        section, within = (
                            Quantity("moment", place + offset),
                            None if nudge else part,
                        )
                        yield Stand(value, section, train, place, nudge, within, axle)
        # An axle on each end of the beam at once is a position that no piece holds.
        for first in (offset for offset in train.offsets if offset + beam.length in train.offsets):
            for axle, (_, x) in enumerate(train.at(-first)):
                if start < x < end:
                    line = self.line(Quantity("moment", x))
                    yield standing(line, train, -first)._replace(axle=axle)

    def overall(self, kind: str) -> tuple[Stand, Stand]:
        """The least and greatest at any section.

        Between supports the shear only steps one way and the moment is straight between axles,
        so an extreme is at the end of a span or, for a sagging moment, under an axle.
        """
        stands = self.at_supports(kind) + (self.under_axles if kind == "moment" else [])
        stands.sort(key=lambda stand: float(stand.quantity.x))
        return worst(stands, -1), worst(stands, 1)

    @cached_property
    def extremes(self) -> tuple[Stand, Stand]:
        """The least and greatest of what is in view."""
        return self.range_at(self.quantity) if self.quantity else self.overall(self.kind)

    @property
    def peak(self) -> Stand:
        """Whichever extreme is larger in size."""
        least, greatest = self.extremes
        return least if -float(least.value) > float(greatest.value) * (1 + _TIE) else greatest


class Snapshot(NamedTuple):
    """One instant of a crossing. Unless `whole`, it is traced only as far as the load has gone."""

    line: Line
    stand: Stand
    is_unit_load: bool = False
    whole: bool = True
