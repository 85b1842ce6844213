"""The topics on the hand methods. The order of the draws must never change."""

from itertools import accumulate, pairwise

from beamlab.exercises.methods import areas, joints
from beamlab.exercises.methods import superposition as standard_cases
from beamlab.exercises.methods import virtual_work as unit_loads
from beamlab.exercises.methods.problem import HandMethod, MethodProblem
from beamlab.exercises.recipes import checks
from beamlab.exercises.recipes.beams import uniform_load
from beamlab.exercises.recipes.order import Deal, Order, Recipe, Test
from beamlab.exercises.seeded import Chance
from beamlab.model.beam import Beam
from beamlab.model.loads import Load, PointLoad
from beamlab.model.supports import Fixed, Pin, Roller
from beamlab.solver.analysis import Analysis
from beamlab.solver.solution import solve

_DISTRIBUTION = HandMethod(
    "Use moment distribution. Release any pinned end first, and leave it free.",
    joints.moment_distribution,
    reactions="moment-distribution",
)
_SLOPE_DEFLECTION = HandMethod(
    "Use the slope-deflection equations.", joints.slope_deflection, reactions="slope-deflection"
)
_SUPERPOSITION = HandMethod(
    "Use superposition of standard cases.", standard_cases.superposition, reactions="superposition"
)
_MOMENT_AREA = HandMethod(
    "Use the moment-area theorems. Where a stretch has two shapes, they add up to its diagram.",
    areas.moment_area,
    deflection="moment-area",
)
_CONJUGATE = HandMethod(
    "Use the conjugate beam. Where a stretch has two shapes, they add up to its diagram.",
    areas.conjugate_beam,
    deflection="conjugate-beam",
)
_VIRTUAL_WORK = HandMethod("Use virtual work.", unit_loads.virtual_work, deflection="virtual-work")


def _deal(order: Order, method: HandMethod, recipe: Recipe, *tests: Test) -> Deal:
    return Deal(MethodProblem(solve(order.draw(recipe, *tests)[0]), method))


def _point(chance: Chance, at: float) -> Load:
    return PointLoad(chance.whole(6, 48, 6), at)


def _spans(chance: Chance, count: int, level: int) -> tuple[list[int], list[Load]]:
    """Unequal spans, loaded uniformly and at a point by turns. At level 1 that is at midspan."""
    places = [0, *accumulate(chance.shuffled(range(4, 9))[:count])]
    loads, turn = [], chance.below(2)
    for index, (start, end) in enumerate(pairwise(places)):
        if index % 2 == turn:
            loads.append(uniform_load(chance, start, end))
        elif level == 1:
            loads.append(_point(chance, (start + end) / 2))
        else:
            loads.append(_point(chance, chance.whole(start + 1, end - 1)))
    return places, loads


def _two_spans(chance: Chance, level: int) -> Beam:
    (_, middle, end), loads = _spans(chance, 2, level)
    last = Fixed(end) if level == 1 else Roller(end)
    return Beam(end, [Fixed(0), Roller(middle), last], loads)


def _to_distribute(chance: Chance, level: int) -> Beam:
    """Two spans between walls; then with a pinned end; then three, the first of them stiffer."""
    if level < 3:
        return _two_spans(chance, level)
    (_, first, *others), loads = _spans(chance, 3, level)
    stiffer = {"end": first, "value": chance.pick((15_000, 20_000))}
    rigidity = [stiffer, {"start": first, "value": 10_000}]
    return Beam(others[-1], [Fixed(0), *map(Roller, (first, *others))], loads, EI=rigidity)


def _to_rotate(chance: Chance, level: int) -> Beam:
    """The same two spans; and at level 3 between walls, with a support that settles."""
    if level < 3:
        return _two_spans(chance, level)
    (_, middle, end), loads = _spans(chance, 2, level)
    supports = [Fixed(0), Roller(middle, settlement=chance.whole(2, 10, 2) / 1000), Fixed(end)]
    return Beam(end, supports, loads, EI=chance.whole(10_000, 30_000, 5000))


def _turns_clearly(analysis: Analysis) -> bool:
    """Every support pushes up, each inner one turns, and no moment over one is slight."""
    supports, moment, slope = analysis.beam.supports, analysis.moment, analysis.slope
    held = [each.at for each in supports[1:-1]]
    if any(abs(slope.at(x)) < slope.size / 4 for x in held):
        return False
    held += [each.at for each in supports if each.TYPE == "fixed"]
    lifts = [vertical for _, vertical, _ in analysis.reactions.values()]
    return min(lifts) >= 1 and all(abs(moment.at(x)) > moment.size / 8 for x in held)


def moment_distribution(order: Order) -> Deal:
    """The steps of a distribution table."""
    return _deal(order, _DISTRIBUTION, _to_distribute, _turns_clearly)


def slope_deflection(order: Order) -> Deal:
    """The steps of the slope-deflection method."""
    return _deal(order, _SLOPE_DEFLECTION, _to_rotate, _turns_clearly)


def _to_release(chance: Chance, level: int) -> Beam:
    """Propped, under one load and then two; or over two spans."""
    length = chance.whole(8, 14) if level == 3 else chance.whole(4, 10)
    prop, at = chance.whole(2, length - 2), chance.whole(1, length - 1)
    loads = [_point(chance, at), uniform_load(chance, 0, length)]
    if level == 3:
        return Beam(length, [Pin(0), Roller(prop), Roller(length)], loads)
    if level == 1:
        loads = [chance.pick(loads)]
    return Beam(length, [Fixed(0), Roller(length)], loads)


def _has_loads_off_supports(analysis: Analysis) -> bool:
    return not any(point.has("supports") and point.has("loads") for point in analysis.points[1:-1])


def superposition(order: Order) -> Deal:
    """The standard cases of a beam with one redundant."""
    return _deal(order, _SUPERPOSITION, _to_release, checks.is_clear, _has_loads_off_supports)


def _rigidity(chance: Chance) -> int:
    return 1000 * chance.pick((4, 5, 8, 10, 12, 15, 20, 25, 30, 40, 50))


def _cantilever(chance: Chance, *, has_tip_load: bool) -> Beam:
    length = chance.whole(2, 6)
    loads = [uniform_load(chance, 0, length)]
    if has_tip_load:
        loads.append(PointLoad(chance.whole(2, 20), length))
    return Beam.cantilever(length, loads, EI=_rigidity(chance))


def _span(chance: Chance, *, is_spread: bool) -> Beam:
    """A span with a point load off its middle, or a uniform load as far as there."""
    length = chance.whole(5, 10)
    at = chance.pick([x for x in range(2, length - 1) if 2 * x != length])
    load = uniform_load(chance, 0, at) if is_spread else _point(chance, at)
    return Beam.simply_supported(length, [load], EI=_rigidity(chance))


def _overhang(chance: Chance, *, is_spread: bool) -> Beam:
    span = chance.whole(4, 8)
    length = span + chance.whole(2, 3)
    loads = [_point(chance, length)]
    if is_spread:
        loads.append(uniform_load(chance, 0, span))
    return Beam(length, [Pin(0), Roller(span)], loads, EI=_rigidity(chance))


def _for_areas(chance: Chance, level: int) -> Beam:
    if level == 3:
        return _span(chance, is_spread=True)
    return _cantilever(chance, has_tip_load=level == 2)


def _for_conjugate(chance: Chance, level: int) -> Beam:
    if level == 1:
        return _span(chance, is_spread=False)
    return _overhang(chance, is_spread=level == 3)


def _for_unit_load(chance: Chance, level: int) -> Beam:
    if level == 1:
        return _cantilever(chance, has_tip_load=True)
    if level == 2:
        return _span(chance, is_spread=bool(chance.below(2)))
    return _overhang(chance, is_spread=True)


def _bends_clearly(analysis: Analysis) -> bool:
    """It bends as a real beam would, and nothing that is asked for nearly cancels."""
    slope, deflection = analysis.slope, analysis.deflection
    turning = [each.at for each in analysis.beam.supports if each.TYPE != "fixed"]
    moving = [point.x for point in analysis.points if not point.has("supports")]
    return (
        checks.sags_like_a_real_beam(analysis)
        and all(analysis.sizes[k] for k, u in enumerate(analysis.unknowns) if u.unit.across)
        and all(abs(slope.at(x)) > slope.size / 8 for x in turning)
        and all(abs(deflection.at(x)) > deflection.size / 4 for x in moving)
    )


def moment_area(order: Order) -> Deal:
    """Areas, centroids and the two theorems."""
    return _deal(order, _MOMENT_AREA, _for_areas, _bends_clearly)


def conjugate_beam(order: Order) -> Deal:
    """Areas and centroids, as the loads of a conjugate beam."""
    return _deal(order, _CONJUGATE, _for_conjugate, _bends_clearly)


def virtual_work(order: Order) -> Deal:
    """A unit force's moment, and the integrals."""
    return _deal(order, _VIRTUAL_WORK, _for_unit_load, _bends_clearly)
