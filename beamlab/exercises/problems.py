"""Random beams by topic and level.

A seed must give the same beam in every release. So no recipe, range or test here may change:
add a topic or a level instead. The tests use exact statics alone, which cannot drift.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from itertools import count, pairwise
from typing import Any

from beamlab.errors import BeamError, choose, quoted
from beamlab.exercises.seeded import Chance, Seed
from beamlab.model.beam import Beam
from beamlab.model.loads import UDL, Couple, LinearLoad, Load, PointLoad
from beamlab.model.supports import Fixed, Pin, Roller
from beamlab.solver.analysis import Analysis
from beamlab.topics.stress.solver import Stresses

LEVELS = (1, 2, 3)


def _places(chance: Chance, length: int, how_many: int) -> list[float]:
    """Different places inside a length, from the left: whole metres, or halves if it is short."""
    per_metre = 2 if length < 6 else 1
    inside = [k / per_metre for k in range(1, length * per_metre)]
    return sorted(chance.shuffled(inside)[:how_many])


def _point(chance: Chance, at: float, angle: int = 90) -> Load:
    return PointLoad(chance.whole(4, 40), at, angle)


def _udl(chance: Chance, start: float, end: float) -> Load:
    return UDL(chance.whole(2, 15), start, end)


def _triangle(chance: Chance, start: float, end: float) -> Load:
    first, last = chance.shuffled([0, chance.whole(3, 24, 3)])
    return LinearLoad(first, last, start, end)


def _couple(chance: Chance, at: float) -> Load:
    return Couple(chance.whole(6, 48, 2) * chance.pick((1, -1)), at)


def _span_loads(chance: Chance, length: int, level: int) -> list[Load]:
    """Two point loads; then one with a uniform load; then one with a triangle."""
    first, second = _places(chance, length, 2)
    if level == 1:
        return [_point(chance, first), _point(chance, second)]
    start, end, at = chance.pick(
        [(0, first, second), (0, second, first), (first, length, second), (second, length, first)]
    )
    return [(_udl if level == 2 else _triangle)(chance, start, end), _point(chance, at)]


def _cantilever(chance: Chance, level: int) -> Beam:
    length = chance.whole(2, 6)
    wall = "left" if level == 1 else chance.pick(("left", "right"))
    tip = _point(chance, length if wall == "left" else 0)
    if level == 1:
        loads = [_point(chance, _places(chance, length, 1)[0])]
    else:
        loads = _span_loads(chance, length, level)
    return Beam.cantilever(length, [*loads, tip], fixed=wall)


def _simply_supported(chance: Chance, level: int) -> Beam:
    length = chance.whole(4, 12)
    return Beam.simply_supported(length, _span_loads(chance, length, level))


def _overhanging(chance: Chance, level: int) -> Beam:
    span, right = chance.whole(4, 10), chance.whole(1, 3)
    left = chance.whole(1, 2) if level == 3 else 0
    length, inside = left + span + right, left + _places(chance, span, 1)[0]
    loads = [_point(chance, length)]
    if level == 1:
        loads += [_point(chance, inside)]
    elif level == 2:
        loads += [_udl(chance, 0, chance.pick((span, length)))]
    else:
        loads += [_udl(chance, 0, chance.pick((inside, left + span))), _point(chance, inside)]
    return Beam(length, [Pin(left), Roller(left + span)], loads)


def _couples(chance: Chance, level: int) -> Beam:
    span = chance.whole(4, 10)
    turned, other = chance.shuffled(_places(chance, span, 2))
    length = span + (chance.whole(1, 2) if level == 3 else 0)
    loads = [_couple(chance, turned)]
    if level == 1:
        loads += [_point(chance, other)]
    else:
        loads += [_udl(chance, *((0, other) if other < turned else (other, span)))]
    loads += [_point(chance, length)] if level == 3 else []
    return Beam(length, [Pin(0), Roller(span)], loads)


def _inclined(chance: Chance, level: int) -> Beam:
    length = chance.whole(4, 10)
    if level == 3:
        loads = _span_loads(chance, length, 2)
        return Beam.simply_supported(length, loads, incline=chance.pick((20, 25, 30, 35)))
    first, second = _places(chance, length, 2)
    loads = [_point(chance, first, chance.pick((30, 60, 120, 150)))]
    loads += [_udl(chance, second, length)] if level == 2 else []
    return Beam.simply_supported(length, loads)


def _from_shear(chance: Chance, level: int) -> Beam:
    return (_overhanging if level == 3 else _simply_supported)(chance, level)


def _stress(chance: Chance, level: int) -> Beam:
    if level == 1:
        length = chance.whole(3, 8)
        return Beam.simply_supported(length, [_udl(chance, 0, length)])
    return (_simply_supported if level == 2 else _overhanging)(chance, 2)


def _with_section(chance: Chance, level: int, beam: Beam) -> Beam:
    """The beam in the shallowest timber rectangle, or steel tee, that is strong enough."""
    width = chance.whole(100, 250, 25)
    keys: dict[str, Any] = {"type": "rectangle", "width": width}
    strength, least = chance.whole(8, 20), width + 50
    if level == 3:
        keys |= {"type": "tee", "flange_thickness": 20, "web_thickness": chance.pick((10, 20))}
        strength, least = chance.whole(120, 200, 10), 100
    for depth in count(least, 25):
        sized = beam.replace(section={**keys, "depth": depth})
        stresses = Stresses(Analysis(sized.resolved))
        if max(stresses.tension.value, stresses.compression.value) <= strength:
            break
    return sized


def _indeterminate(chance: Chance, level: int) -> Beam:
    span = chance.whole(4, 10)
    point = _point(chance, _places(chance, span, 1)[0])
    if level == 1:
        load = point if chance.below(4) else _udl(chance, 0, span)
        return Beam(span, [Fixed(0), Roller(span)], [load])
    if level == 2:
        far = chance.pick((Fixed, Roller))(span)
        return Beam(span, [Fixed(0), far], [_udl(chance, 0, span), point])
    length = span + chance.whole(4, 8)
    loads = [point, _udl(chance, chance.pick((0, span)), length)]
    return Beam(length, [Pin(0), Roller(span), Roller(length)], loads)


def _deflection(chance: Chance, level: int) -> Beam:
    rigidity = 1000 * chance.pick((2, 4, 5, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60, 80))
    if level == 1:
        length = chance.whole(2, 6)
        load = _point(chance, length) if chance.below(3) else _udl(chance, 0, length)
        return Beam.cantilever(length, [load], EI=rigidity)
    return _simply_supported(chance, level - 1).replace(EI=rigidity)


_RECIPES: Mapping[str, Callable[[Chance, int], Beam]] = {
    "cantilever": _cantilever,
    "simply-supported": _simply_supported,
    "overhanging": _overhanging,
    "couples": _couples,
    "inclined": _inclined,
    "from-shear": _from_shear,
    "stress": _stress,
    "indeterminate": _indeterminate,
    "deflection": _deflection,
}
TOPICS = tuple(_RECIPES)


def _is_sound(topic: str, level: int, analysis: Analysis) -> bool:
    """Whether the reactions are tidy, push upward, and would show it if they were swapped."""
    lifts = [vertical for _, vertical, _ in analysis.reactions.values()]
    if min(lifts) < 1:
        return False
    if (topic, level) != ("stress", 1) and any(abs(a - b) < a / 10 for a, b in pairwise(lifts)):
        return False
    if topic in ("inclined", "indeterminate"):
        return True
    grid = Fraction(1, 2 if level == 1 else 4)
    return all(size % grid == 0 for size in analysis.sizes)


def _shows_topic(topic: str, level: int, analysis: Analysis) -> bool:
    """Whether the beam has what its topic teaches, with no crossing crowded against a point."""
    beam, moment = analysis.beam, analysis.moment
    places = [point.x for point in analysis.points]
    peaks, turns = (
        [x for x in curve.sign_changes if x not in places] for curve in (analysis.shear, moment)
    )
    if any(abs(x - place) < beam.length / 40 for x in peaks + turns for place in places):
        return False
    if not all(part.first or part.last for part in analysis.shear.pieces):
        return False
    # The ordinates are all that is given, so each label needs room beside its own corner.
    if topic == "from-shear" and any(b - a < beam.length / 8 for a, b in pairwise(places)):
        return False
    if topic == "stress" and abs(moment.peak.value) > 60:
        return False
    if topic == "overhanging" or (topic in ("stress", "from-shear") and level == 3):
        return bool(turns) and min(moment.max.value, -moment.min.value) > moment.size / 5
    if topic in ("simply-supported", "from-shear") and level > 1:
        return bool(peaks) and beam.length / 2 not in peaks
    if topic == "deflection":
        return bool(beam.length / 1000 < analysis.deflection.peak.value < beam.length / 150)
    return True


def read_level(level: Any) -> int:
    """One of `LEVELS`."""
    for known in LEVELS:
        if quoted(level)[1:-1].strip() in (str(known), f"{known}.0"):
            return known
    raise BeamError(f"The level {quoted(level)} is not known. Use 1 (easy), 2 or 3 (exam level).")


def read_topic(topic: object) -> str:
    """One of `TOPICS`."""
    return choose(topic, TOPICS, "The topic")


def problem(topic: str, seed: Seed, level: int) -> Beam:
    """The first beam of this seed's sequence that is sound and shows its topic."""
    for attempt in count():
        chance = Chance(topic, level, seed, attempt)
        beam = _RECIPES[topic](chance, level)
        analysis = Analysis(beam.resolved)
        if _is_sound(topic, level, analysis) and _shows_topic(topic, level, analysis):
            break
    return _with_section(chance, level, beam) if topic == "stress" else beam
