"""A shear diagram that is being shaped: its corners, and the edits that can be made to them."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from beamlab.errors import BeamError
from beamlab.maths.numbers import ZERO
from beamlab.solver.piecewise import Piecewise

MOST_STATIONS = 24


@dataclass
class Station:
    """The shear on each side of one place, and how far the stretch that ends there bulges."""

    x: Fraction
    left: Fraction
    right: Fraction
    bulge: Fraction = ZERO


class Shape:
    """Stations from left to right. The shear is zero outside the first and the last."""

    def __init__(self, shear: Piecewise, places: list[Fraction]) -> None:
        if len(places) > MOST_STATIONS:
            raise _crowded()
        self.stations = [Station(x, *shear.sides(x)) for x in places]
        self.stations[0].left = self.stations[-1].right = ZERO
        for west, east in pairwise(self.stations):
            east.bulge = shear.at((west.x + east.x) / 2) - (west.right + east.left) / 2

    def middle(self, index: int) -> tuple[Fraction, Fraction]:
        """The position and the shear halfway along the stretch that ends at a station."""
        west, east = self.stations[index - 1], self.stations[index]
        return (west.x + east.x) / 2, (west.right + east.left) / 2 + east.bulge

    def corners(self) -> list[tuple[Fraction, ...]]:
        """The diagram as `from_shear` takes it."""
        found: list[tuple[Fraction, ...]] = []
        for index, station in enumerate(self.stations):
            if index:
                curve = self.middle(index)[1:] if station.bulge else ()
                found.append((station.x, station.left, *curve))
            if not index or (station.right != station.left and station is not self.stations[-1]):
                found.append((station.x, station.right))
        return found

    def slide(self, index: int, x: Fraction) -> None:
        """Move an inner station along the beam, if that keeps it between its neighbours."""
        stations = self.stations
        if 0 < index < len(stations) - 1 and stations[index - 1].x < x < stations[index + 1].x:
            stations[index].x = x

    def split(self, index: int) -> None:
        """Add a station halfway along the stretch that ends at this one. The shape is kept."""
        if len(self.stations) >= MOST_STATIONS:
            raise _crowded()
        x, shear = self.middle(index)
        self.stations[index].bulge /= 4
        self.stations.insert(index, Station(x, shear, shear, self.stations[index].bulge))

    def remove(self, index: int) -> None:
        """Take out an inner station, and join its neighbours with a straight line."""
        if not 0 < index < len(self.stations) - 1:
            raise BeamError("Move a corner between the two ends first. That one is then removed.")
        del self.stations[index]
        self.stations[index].bulge = ZERO

    def lift(self, start: Fraction, end: Fraction, rise: Fraction) -> None:
        """Raise the diagram between two places."""
        for west, east in pairwise(self.stations):
            if start <= west.x and east.x <= end:
                west.right += rise
                east.left += rise


def _crowded() -> BeamError:
    return BeamError(f"A diagram with corners at over {MOST_STATIONS} places is too fine to drag.")
