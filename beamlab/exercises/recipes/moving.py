"""The topic on influence lines."""

from beamlab.exercises.moving.problem import MovingProblem
from beamlab.exercises.recipes.order import Deal, Order
from beamlab.exercises.seeded import Chance
from beamlab.model.beam import Beam
from beamlab.model.supports import Pin, Roller
from beamlab.model.units import LENGTH
from beamlab.topics.influence.api import moving_loads

# The quantity and the number of axles, by level.
_ASKED = {1: ("M", 1), 2: ("M", 2), 3: ("V", 2)}


def _bridge(chance: Chance, level: int) -> Beam:
    """A span with a section C off its middle, and at level 3 an overhang."""
    span = chance.pick((8, 10, 12, 16, 20))
    section = chance.pick([x for x in range(2, span - 1) if 2 * x != span])
    length = span
    if level == 3:
        length += chance.whole(2, 4)
    return Beam(length, [Pin(0), Roller(span)], points={"A": 0, "B": span, "C": section})


def influence_lines(order: Order) -> Deal:
    """The ordinates of a line, and the worst that a load or a pair of axles does."""
    beam, chance = order.draw(_bridge)
    quantity, how_many = _ASKED[order.level]
    axles = [order.force(size) for size in chance.shuffled(range(20, 130, 10))[:how_many]]
    spacing = [order.scaled(chance.whole(1, 3), LENGTH) for _ in axles[1:]]
    crossing = moving_loads(beam, axles, spacing, quantity=quantity, at=beam.points["C"])
    return Deal(MovingProblem(crossing.subject))
