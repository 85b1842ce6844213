"""A load crossing a beam: its exact worst positions, and its envelopes.

Its position is that of its first axle, or of a uniform load's left end. Against that position,
any quantity is a piecewise polynomial, so its extremes are at the ends of pieces or at their
turning points.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from beamlab.errors import BeamError
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.model.loads import UDL, PointLoad, SpreadAction
from beamlab.model.resolved import Resolved
from beamlab.solver.forces import nodes_of
from beamlab.solver.piecewise import Piece, Piecewise, piece
from beamlab.topics.influence.loads import Band, Moving, Train
from beamlab.topics.influence.solver import Line, Quantity, Structure

# Searching every section takes time in proportion to supports² × (axles + 3).
MAX_SEARCH = 3200
_TIE, _DUST = 1e-13, 1e-24


class Stand(NamedTuple):
    """A quantity's value with a train at `place`, or with a `nudge` just left or right of it.

    `axle` is the one that the section moves with, if any; it is 0 for the peak under a uniform
    load. `within` is the piece of the value against the position, where this is a turning point.
    """

    value: Num
    quantity: Quantity
    train: Moving
    place: Num
    nudge: str = ""
    within: Piece | None = None
    axle: int | None = None


def effect(line: Line, train: Moving) -> Piecewise:
    """A quantity against the position of the load, from coming on to going off."""
    if isinstance(train, Train):
        return _added(line, train.weights, train.offsets)
    # As a uniform load moves, it gains the ordinate at its front and loses that at its back.
    rate = _added(line, (-train.intensity, train.intensity), train.offsets)
    pieces, value = [], ZERO
    for part in rate.pieces:
        pieces.append(piece(part.start, part.end, poly.integral(part.poly, value)))
        value = pieces[-1].last
    return Piecewise(pieces, line.curve.noise)


def _added(line: Line, weights: Iterable[Num], offsets: Iterable[Num]) -> Piecewise:
    copies = [
        SpreadAction(part.start - offset, part.end - offset, poly.scale(part.poly, weight), ())
        for weight, offset in zip(weights, offsets, strict=True)
        for part in line.curve.pieces
        if part.start != part.end
    ]
    pieces = [piece(a.x, b.x, a.spread_across) for a, b in pairwise(nodes_of(copies, ()))]
    return Piecewise(pieces, line.curve.noise)


def standing(line: Line, train: Moving, place: Num, nudge: str = "") -> Stand:
    """The quantity with the load in one place."""
    if isinstance(train, Train):
        value = sum((weight * line.under(x, nudge) for weight, x in train.at(place)), ZERO)
    else:
        start, end = train.covering(place, line.structure.beam.length)
        value = train.intensity * line.curve.area(start, end)
    return Stand(value, line.quantity, train, place, nudge)


def axles_on(line: Line, stand: Stand) -> list[tuple[Num, Num]]:
    """The weight and position of each axle on the beam, less any that counts as just off a tip."""
    if isinstance(stand.train, Band):
        return []
    length = line.structure.beam.length
    tip = {"left": ZERO, "right": length}.get(stand.nudge)
    axles = stand.train.at(stand.place)
    return [(w, x) for w, x in axles if 0 <= x <= length and not (x == tip and line.under(x))]


def loaded(line: Line, stand: Stand) -> Resolved:
    """The beam under as much of the load as is on it."""
    beam, train = line.structure.beam, stand.train
    if isinstance(train, Train):
        axle = PointLoad(1, 0)
        axles = (axle.unchecked(value=w, at=x) for w, x in axles_on(line, stand))
        return replace(beam, loads=tuple(axles))
    start, end = train.covering(stand.place, beam.length)
    if start == end:
        return beam
    return replace(beam, loads=(UDL(1).unchecked(value=train.intensity, start=start, end=end),))


def trials(line: Line, train: Moving) -> Iterator[Stand]:
    """Every position of the train at which a quantity could be greatest or least."""
    curve, (_, x, _, _) = effect(line, train), line.quantity
    for part, turns in zip(curve.pieces, curve.turning_points, strict=True):
        yield Stand(part.first, line.quantity, train, part.start, "right")
        yield from (Stand(turn.value, line.quantity, train, turn.x, "", part) for turn in turns)
        yield Stand(part.last, line.quantity, train, part.end, "left")
    if isinstance(train, Band):
        return
    # With two axles on jumps at once, the value may differ from those just either side.
    jumps = [ZERO, line.structure.beam.length]
    if line.quantity.kind == "shear":
        jumps.append(x)
    meetings = Counter(jump - offset for jump in jumps for offset in train.offsets)
    yield from (standing(line, train, place) for place, count in meetings.items() if count > 1)


def worst(stands: Iterable[Stand], way: int, noise: float = 0.0) -> Stand:
    """The greatest (`way` 1) or least (-1). Of equals, the first."""
    stands = list(stands)
    heights = [way * float(stand.value) for stand in stands]
    top = max(heights) - _TIE * max(map(abs, heights))
    best = next(stand for stand, height in zip(stands, heights, strict=True) if height >= top)
    is_dust = abs(float(best.value)) < max(noise, _DUST) * max(map(abs, heights))
    return best._replace(value=ZERO) if is_dust else best


class Crossing:
    """Trains on a structure, with one `quantity` in view, or else one `kind` at every section."""

    def __init__(
        self, structure: Structure, trains: list[Moving], kind: str, quantity: Quantity | None
    ) -> None:
        self.structure, self.trains, self.kind, self.quantity = structure, trains, kind, quantity
        beam = structure.beam
        self.spans = structure.spans
        self._lines: dict[Quantity, Line] = {}
        self._trials: dict[Quantity, list[Stand]] = {}
        size = len(beam.supports) ** 2 * (len(trains[0].offsets) + 3)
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
        return self._range(stands)

    def _range(self, stands: list[Stand]) -> tuple[Stand, Stand]:
        noise = self.structure.noise
        return worst(stands, -1, noise), worst(stands, 1, noise)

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
        """The trials for the moment under each axle or a uniform load, in each span."""
        found: list[Stand] = []
        for start, end in self.spans:
            for train in self.trains:
                if isinstance(train, Train):
                    found += self._under_axles(train, start, end)
                else:
                    found += self._under_band(train, start, end)
        return found

    def _at_start(self, train: Moving, start: Num) -> tuple[Piecewise, Piecewise]:
        """The moment and the upward shear at a span's start, against the load's position."""
        moment, shear = (effect(self.line(Quantity(k, start)), train) for k in ("moment", "shear"))
        return moment, shear.scaled(self.structure.beam.convention.shear_sign)

    def _under_band(self, band: Band, start: Num, end: Num) -> Iterator[Stand]:
        """The peak is where the load has used up the shear V, and so adds V²/2w to the moment."""
        moment, shear = self._at_start(band, start)
        load = band.intensity * self.structure.across
        for low, high, shape, _, _ in moment.between(start - band.length, end):
            force = shear.poly_from(low)
            if low >= start:
                shape = poly.add(shape, poly.multiply(force, (low - start, ONE)))
            gain = poly.scale(poly.multiply(force, force), 1 / (2 * load))
            part = piece(low, high, poly.add(shape, gain))
            for place, value, nudge in Piecewise([part], moment.noise).ordinates:
                first, last = max(place, start), min(place + band.length, end)
                x = first + poly.evaluate(force, place - low) / load
                if first < x < last:
                    within = None if nudge else part
                    yield Stand(value, Quantity("moment", x), band, place, "", within, 0)

    def _under_axles(self, train: Train, start: Num, end: Num) -> Iterator[Stand]:
        """M under an axle is M and V at the span's start, less the axles in between."""
        beam, across = self.structure.beam, self.structure.across
        moment, shear = self._at_start(train, start)
        for axle, offset in enumerate(train.offsets):
            for low, high, shape, _, _ in moment.between(start - offset, end - offset):
                lever = (low + offset - start, ONE)
                loads = [(w, x) for w, x in train.at(low) if start <= x < low + offset]
                relief = sum((w * across * (x - low - offset) for w, x in loads), ZERO)
                shape = poly.add(shape, poly.multiply(shear.poly_from(low), lever))
                part = piece(low, high, poly.add(shape, poly.trimmed([relief])))
                for place, value, nudge in Piecewise([part]).ordinates:
                    if start < place + offset < end:
                        section = Quantity("moment", place + offset)
                        within = None if nudge else part
                        yield Stand(value, section, train, place, nudge, within, axle)
        # An axle on each end of the beam at once is a position that no piece holds.
        for first in (offset for offset in train.offsets if offset + beam.length in train.offsets):
            for axle, (_, x) in enumerate(train.at(-first)):
                if start < x < end:
                    line = self.line(Quantity("moment", x))
                    yield standing(line, train, -first)._replace(axle=axle)

    def overall(self, kind: str) -> tuple[Stand, Stand]:
        """The least and greatest at any section.

        Between supports the shear only changes one way, so an extreme is at the end of a span or,
        for a sagging moment, under the load.
        """
        stands = self.at_supports(kind)
        if kind == "moment":
            stands += self.under_axles
        stands.sort(key=lambda stand: float(stand.quantity.x))
        return self._range(stands)

    @cached_property
    def extremes(self) -> tuple[Stand, Stand]:
        """The least and greatest of what is in view."""
        return self.range_at(self.quantity) if self.quantity else self.overall(self.kind)

    @property
    def peak(self) -> Stand:
        """Whichever extreme is larger in size."""
        least, greatest = self.extremes
        return least if -float(least.value) > float(greatest.value) * (1 + _TIE) else greatest


class Bent(NamedTuple):
    """The beam under a load in one position, for a figure of its bending moment."""

    line: Line
    stand: Stand


class Snapshot(NamedTuple):
    """One instant of a crossing. Unless `whole`, it is traced only as far as the load has gone."""

    line: Line
    stand: Stand
    is_unit_load: bool = False
    whole: bool = True
    with_history: bool = True  # whether the value is plotted against the load's position too
