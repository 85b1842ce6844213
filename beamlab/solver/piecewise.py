"""An exact piecewise polynomial along the beam, with its extremes and changes of sign."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import pairwise
from operator import neg
from typing import NamedTuple

from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ZERO, Num, in_letters, probe, sign
from beamlab.maths.polynomial import Poly
from beamlab.maths.roots import roots_within

# Two extremes that agree to this share of their size are equal, and the left one is reported.
_TIE = 1e-14
# A rounded root has a longer denominator than this, and the value there is a smaller share.
_LONG = 10**26
# How far noise can move a turning point along its piece, as a multiple of the noise.
_HAIR = 100


class Piece(NamedTuple):
    """One stretch: a polynomial in x - start, and its values at the two ends."""

    start: Num
    end: Num
    poly: Poly
    first: Num
    last: Num


class Ordinate(NamedTuple):
    """A position and the value there. `side` is "left" or "right" at a piece's end."""

    x: Num
    value: Num
    side: str = ""


def piece(start: Num, end: Num, shape: Poly) -> Piece:
    """A piece with its end values worked out."""
    return Piece(start, end, shape, poly.evaluate(shape, ZERO), poly.evaluate(shape, end - start))


class Piecewise:
    """Pieces laid end to end. Values below `noise` times the peak are rounding, not signal."""

    def __init__(self, pieces: Sequence[Piece], noise: float = 0.0) -> None:
        self.pieces, self.noise = tuple(pieces), noise

    def __bool__(self) -> bool:
        return any(part.poly for part in self.pieces)

    @cached_property
    def starts(self) -> list[Num]:
        """Where each piece starts."""
        return [part.start for part in self.pieces]

    @cached_property
    def _start_index(self) -> dict[tuple[int, int], int]:
        # Hashing or comparing a Fraction is slow, and most look-ups are at a piece's start.
        return {probe(x).as_integer_ratio(): index for index, x in enumerate(self.starts)}

    def piece_at(self, x: Num, side: str = "right") -> Piece:
        """The piece on one side of x; at the ends of the beam, the one inside."""
        index = self._start_index.get(probe(x).as_integer_ratio())
        if index is None:
            index = bisect_right(self.starts, x) - 1
            is_at_start = self.starts[index] == x
        else:
            is_at_start = True
        if side == "left" and is_at_start:
            index -= 1
        return self.pieces[max(0, index)]

    def at(self, x: Num, side: str = "right") -> Num:
        """The value just to one side of x."""
        left, right = self.sides(x)
        return left if side == "left" else right

    def sides(self, x: Num) -> tuple[Num, Num]:
        """The values just left and just right of x; at the ends of the beam, the one inside."""
        pieces, index = self.pieces, self._start_index.get(probe(x).as_integer_ratio())
        if index == 0:
            return pieces[0].first, pieces[0].first
        if index is not None:
            return pieces[index - 1].last, pieces[index].first
        if x == pieces[-1].end:
            return pieces[-1].last, pieces[-1].last
        part = self.piece_at(x)
        value = self._zero_at_root(x, poly.evaluate(part.poly, x - part.start))
        return value, value

    def _zero_at_root(self, x: Num, value: Num) -> Num:
        """The value at x, or zero if x is a root that had to be rounded."""
        is_rounded = getattr(x, "denominator", 1) > _LONG and not in_letters(value)
        return ZERO if is_rounded and abs(float(value)) * _LONG < self.size else value

    def poly_from(self, x: Num) -> Poly:
        """The polynomial just right of x, in the distance from x."""
        return self._shape_from(self.piece_at(x), x)

    def _shape_from(self, part: Piece, x: Num) -> Poly:
        shape = poly.shifted(part.poly, x - part.start)
        return (self._zero_at_root(x, shape[0]), *shape[1:]) if len(shape) > 1 else shape

    def between(self, start: Num, end: Num) -> Iterator[Piece]:
        """The pieces that lie between two positions, cut to fit."""
        for part in self.pieces[max(0, bisect_right(self.starts, start) - 1) :]:
            if part.start >= end:
                return
            if start <= part.start and part.end <= end:
                yield part
            elif start < part.end:
                low, high = max(start, part.start), min(end, part.end)
                cut = piece(low, high, self._shape_from(part, low))
                yield cut._replace(last=self._zero_at_root(high, cut.last))

    def area(self, start: Num, end: Num) -> Num:
        """The integral between two positions."""
        return sum((poly.area(p.poly, p.end - p.start) for p in self.between(start, end)), ZERO)

    def scaled(self, factor: Num) -> "Piecewise":
        """Every value times a number."""
        if factor == 1:
            return self
        return Piecewise(
            [
                Piece(p.start, p.end, poly.scale(p.poly, factor), p.first * factor, p.last * factor)
                for p in self.pieces
            ],
            self.noise,
        )

    @cached_property
    def turning_points(self) -> list[list[Ordinate]]:
        """For each piece, the places strictly inside it where the curve is level."""
        return [self._turns_in(part) for part in self.pieces]

    def _turns_in(self, part: Piece) -> list[Ordinate]:
        if len(part.poly) <= 2:
            return []
        width = part.end - part.start
        places = roots_within(poly.derivative(part.poly), width)
        if self.noise:
            # A fit moves a turn that is at the end of a piece by a hair, and so would repeat it.
            margin = _HAIR * self.noise
            places = [s for s in places if margin < float(s / width) < 1 - margin]
        return [Ordinate(part.start + s, poly.evaluate(part.poly, s)) for s in places]

    @cached_property
    def ordinates(self) -> list[Ordinate]:
        """Every place where an extreme could be, from left to right."""
        found = []
        for part, turns in zip(self.pieces, self.turning_points, strict=True):
            found += [Ordinate(part.start, part.first, "right"), *turns]
            found.append(Ordinate(part.end, part.last, "left"))
        return found

    @cached_property
    def _heights(self) -> list[float]:
        return [float(ordinate.value) for ordinate in self.ordinates]

    @cached_property
    def size(self) -> float:
        """The size of the peak."""
        return max(map(abs, self._heights))

    def _highest(self, height_of: Callable[[Num], Num]) -> Ordinate:
        if not self.noise and any(in_letters(ordinate.value) for ordinate in self.ordinates):
            # Values that tie at the samples differ by far less than a float can tell.
            return max(self.ordinates, key=lambda ordinate: height_of(ordinate.value))
        heights = list(map(height_of, self._heights))
        top = max(heights) - self.size * max(self.noise, _TIE)
        return next(o for o, height in zip(self.ordinates, heights, strict=True) if height >= top)

    @cached_property
    def max(self) -> Ordinate:
        """The greatest value; the leftmost of equals."""
        return self._highest(lambda value: value)

    @cached_property
    def min(self) -> Ordinate:
        """The least value."""
        return self._highest(neg)

    @cached_property
    def peak(self) -> Ordinate:
        """The value that is largest in size."""
        return self._highest(abs)

    def sign_of(self, value: Num) -> int:
        """The sign of one of its values, with rounding noise taken as zero."""
        return 0 if self.noise and abs(float(value)) <= self.noise * self.size else sign(value)

    @cached_property
    def signed_stretches(self) -> list[tuple[Num, Num, int]]:
        """Start, end and sign of each stretch between one zero or break and the next."""
        found = []
        for part, turns in zip(self.pieces, self.turning_points, strict=True):
            first, last = self.sign_of(part.first), self.sign_of(part.last)
            signs = {first, last, *(self.sign_of(turn.value) for turn in turns)}
            # Between its ends and turning points a curve only rises or only falls.
            if not signs >= {1, -1} and not (turns and 0 in signs):
                found.append((part.start, part.end, first or last))
                continue
            width = part.end - part.start
            inner = roots_within(part.poly, width)
            places = [part.start, *(part.start + s for s in inner), part.end]
            shape, stops = tuple(map(probe, part.poly)), [ZERO, *map(probe, [*inner, width])]
            for (low, high), ends in zip(pairwise(stops), pairwise(places), strict=True):
                found.append((*ends, self.sign_of(poly.evaluate(shape, (low + high) / 2))))
        return found

    @cached_property
    def sign_changes(self) -> list[Num]:
        """Where the sign changes. A zero stretch between opposite signs counts at its left end."""
        signed = [stretch for stretch in self.signed_stretches if stretch[2]]
        return [before[1] for before, after in pairwise(signed) if before[2] != after[2]]
