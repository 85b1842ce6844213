"""Random beams in kN and metres, by level. The order of the draws must never change."""

from beamlab.exercises.seeded import Chance
from beamlab.model.beam import Beam
from beamlab.model.loads import UDL, Couple, LinearLoad, Load, PointLoad
from beamlab.model.supports import Fixed, Pin, Roller


def places_in(chance: Chance, length: int, how_many: int) -> list[float]:
    """Different places inside a length, from the left: whole metres, or halves if it is short."""
    per_metre = 2 if length < 6 else 1
    inside = [k / per_metre for k in range(1, length * per_metre)]
    return sorted(chance.shuffled(inside)[:how_many])


def _point(chance: Chance, at: float, angle: int = 90) -> Load:
    return PointLoad(chance.whole(4, 40), at, angle)


def uniform_load(chance: Chance, start: float, end: float) -> Load:
    """From 2 to 15 kN/m."""
    return UDL(chance.whole(2, 15), start, end)


def _triangle(chance: Chance, start: float, end: float) -> Load:
    first, last = chance.shuffled([0, chance.whole(3, 24, 3)])
    return LinearLoad(first, last, start, end)


def _couple(chance: Chance, at: float) -> Load:
    return Couple(chance.whole(6, 48, 2) * chance.pick((1, -1)), at)


def _span_loads(chance: Chance, length: int, level: int) -> list[Load]:
    """Two point loads; then one with a uniform load; then one with a triangle."""
    first, second = places_in(chance, length, 2)
    if level == 1:
        return [_point(chance, first), _point(chance, second)]
    start, end, at = chance.pick(
        [(0, first, second), (0, second, first), (first, length, second), (second, length, first)]
    )
    spread = uniform_load if level == 2 else _triangle
    return [spread(chance, start, end), _point(chance, at)]


def cantilever(chance: Chance, level: int) -> Beam:
    """A tip load and others, from a wall at either end."""
    length = chance.whole(2, 6)
    if level == 1:
        tip = _point(chance, length)
        return Beam.cantilever(length, [_point(chance, places_in(chance, length, 1)[0]), tip])
    wall, free_end = chance.pick((("left", length), ("right", 0)))
    tip = _point(chance, free_end)
    return Beam.cantilever(length, [*_span_loads(chance, length, level), tip], fixed=wall)


def simply_supported(chance: Chance, level: int) -> Beam:
    """A span with two loads."""
    length = chance.whole(4, 12)
    return Beam.simply_supported(length, _span_loads(chance, length, level))


def overhanging(chance: Chance, level: int) -> Beam:
    """A span that runs on past one support, or at level 3 past both."""
    span, right = chance.whole(4, 10), chance.whole(1, 3)
    left = chance.whole(1, 2) if level == 3 else 0
    length, inside = left + span + right, left + places_in(chance, span, 1)[0]
    loads = [_point(chance, length)]
    if level == 1:
        loads += [_point(chance, inside)]
    elif level == 2:
        loads += [uniform_load(chance, 0, chance.pick((span, length)))]
    else:
        loads += [
            uniform_load(chance, 0, chance.pick((inside, left + span))),
            _point(chance, inside),
        ]
    return Beam(length, [Pin(left), Roller(left + span)], loads)


def couples(chance: Chance, level: int) -> Beam:
    """A span with a couple among its loads."""
    span = chance.whole(4, 10)
    turned, other = chance.shuffled(places_in(chance, span, 2))
    length = span
    if level == 3:
        length += chance.whole(1, 2)
    loads = [_couple(chance, turned)]
    if level == 1:
        loads += [_point(chance, other)]
    elif other < turned:
        loads += [uniform_load(chance, 0, other)]
    else:
        loads += [uniform_load(chance, other, span)]
    if level == 3:
        loads += [_point(chance, length)]
    return Beam(length, [Pin(0), Roller(span)], loads)


def inclined(chance: Chance, level: int) -> Beam:
    """A slanting load, or at level 3 a sloping beam."""
    length = chance.whole(4, 10)
    if level == 3:
        loads = _span_loads(chance, length, 2)
        return Beam.simply_supported(length, loads, incline=chance.pick((20, 25, 30, 35)))
    first, second = places_in(chance, length, 2)
    loads = [_point(chance, first, chance.pick((30, 60, 120, 150)))]
    if level == 2:
        loads += [uniform_load(chance, second, length)]
    return Beam.simply_supported(length, loads)


def indeterminate(chance: Chance, level: int) -> Beam:
    """Propped, built in at both ends, or of two spans."""
    span = chance.whole(4, 10)
    point = _point(chance, places_in(chance, span, 1)[0])
    if level == 1:
        load = point if chance.below(4) else uniform_load(chance, 0, span)
        return Beam(span, [Fixed(0), Roller(span)], [load])
    if level == 2:
        far = chance.pick((Fixed, Roller))(span)
        return Beam(span, [Fixed(0), far], [uniform_load(chance, 0, span), point])
    length = span + chance.whole(4, 8)
    loads = [point, uniform_load(chance, chance.pick((0, span)), length)]
    return Beam(length, [Pin(0), Roller(span), Roller(length)], loads)


def deflection(chance: Chance, level: int) -> Beam:
    """A cantilever or a span, with its EI."""
    rigidity = 1000 * chance.pick((2, 4, 5, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60, 80))
    if level == 1:
        length = chance.whole(2, 6)
        load = _point(chance, length) if chance.below(3) else uniform_load(chance, 0, length)
        return Beam.cantilever(length, [load], EI=rigidity)
    return simply_supported(chance, level - 1).replace(EI=rigidity)
