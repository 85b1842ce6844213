"""Forces and couples on a free body, and the terms that they put into a law of equilibrium."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from beamlab.maths.expression import Var, with_mark
from beamlab.maths.numbers import Num
from beamlab.maths.printers import Mark
from beamlab.topics.frames.model.resolved import Joint
from beamlab.topics.frames.working.facts import NOTHING, Calc, added, plain
from beamlab.topics.frames.working.sheet import Way
from beamlab.working.bending.worked import Worked, clean_sum

HORIZONTAL, VERTICAL, TURNING = "right", "up", "clockwise"


class Spot(NamedTuple):
    """Where something acts. A coordinate that uses no fact is a plain dimension."""

    x: Calc
    y: Calc

    @staticmethod
    def of(joint: Joint) -> "Spot":
        """The spot at a point of the frame."""
        return Spot(plain(joint.x), plain(joint.y))

    @property
    def place(self) -> tuple[Num, Num]:
        """Its coordinates."""
        return self.x.value, self.y.value


class Action(NamedTuple):
    """A force or a couple, on the point `letter`, or else between the ends of a `member`.

    With both, it is on that member's own side of a hinge. `part` is its name in the picture.
    """

    size: Calc
    way: Way
    spot: Spot
    letter: str = ""
    member: int | None = None
    part: str = ""

    def term(self, sense: str, pivot: Joint | None = None) -> Calc:
        """Its share in one sense. A force has a moment only about a `pivot`."""
        share: Calc = getattr(self.way, sense)
        if sense != TURNING or pivot is None or share:
            is_unknown = isinstance(self.size.shown, Var)
            return self._marked(share * self.size if is_unknown else self.size * share)
        terms = list(self._moments(pivot))
        if len(terms) > 1 and not clean_sum(term.value for term in terms):
            return NOTHING
        return added(terms)

    def _moments(self, pivot: Joint) -> Iterator[Calc]:
        x, y = self.spot.place
        if self.way.right and y != pivot.y:
            term = _levered(self.size * self.way.right, self.spot.y, pivot.y)
            yield self._marked(term, pivot.x, pivot.y, pivot.x, y)
        if self.way.up and x != pivot.x:
            term = -_levered(self.size * self.way.up, self.spot.x, pivot.x)
            yield self._marked(term, pivot.x, pivot.y, x, pivot.y)

    def _marked(self, term: Calc, *arm: Num) -> Calc:
        if not self.part or not term:
            return term
        shown = with_mark(term.shown, Mark(self.part, tuple(map(float, arm)) or None))
        return Calc(term.formula, Worked(shown, term.value), term.uses)


def _levered(force: Calc, coordinate: Calc, origin: Num) -> Calc:
    """A force times how far a coordinate is past an origin."""
    reach = coordinate.value - origin
    if not coordinate.uses:
        return force * plain(reach)
    if reach > 0:
        return force * (coordinate - plain(origin))
    return -(force * (plain(origin) - coordinate))


def total_of(actions: Iterable[Action], sense: str, pivot: Joint | None = None) -> Calc:
    """The sum of some actions in one sense."""
    return added(action.term(sense, pivot) for action in actions)


def share_of(way: Way, other: Way) -> Calc:
    """How much of a force that acts one way acts another."""
    terms = [a * b for a, b in zip(way[:2], other[:2], strict=True) if a and b]
    if not clean_sum(term.value for term in terms):
        return NOTHING
    return added(terms)
