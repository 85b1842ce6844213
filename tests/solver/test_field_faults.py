"""Each kind of fault that the beams in data/field.json showed in other tools, on random beams."""

import random
from fractions import Fraction

import numpy as np
import pytest
from support import stiffness
from support.random_beams import general, random_loads
from support.reference import FIELD

import beamlab as bl

TRAPS = {}


def rules_out(*names):
    return lambda check: TRAPS.update(dict.fromkeys(names, check)) or check


def close(expected):
    return pytest.approx(expected, rel=1e-7, abs=1e-9)


def size(chance, low=1, high=20):
    return round(chance.uniform(low, high), 2)


def verticals(solution):
    return [reaction.vertical for reaction in solution.reactions.values()]


def assert_matches_the_stiffness_method(beam):
    solution, expected = bl.solve(beam), stiffness.solve(beam)
    found = np.array([reaction[1:] for reaction in solution.reactions.values()])
    assert found == pytest.approx(expected.reactions, abs=1e-5 * max(1, np.abs(found).max()))
    found = {x: solution.deflection(x) for x in expected.deflection}
    assert found == pytest.approx(expected.deflection, rel=1e-5, abs=1e-7)


@rules_out("overhang-udl-to-tip")
def a_load_that_ends_at_the_tip(chance):
    span, w = size(chance, 5, 9), size(chance)
    length = round(span + size(chance, 0.5, 2), 2)
    beam = bl.Beam(length, [bl.Pin(0), bl.Roller(span)], [bl.UDL(w, 0, length)])
    left = w * length * (span - length / 2) / span
    assert tuple(bl.solve(beam).moment.max) == close((left / w, left**2 / (2 * w)))
    assert tuple(bl.solve(beam).moment.min) == close((span, -w * (length - span) ** 2 / 2))


@rules_out("two-hinges-zero-moment-region", "gerber-load-on-hinge")
def a_load_on_a_hinge(chance):
    hinge, load, rigidity = size(chance, 1, 5), size(chance), size(chance, 100, 900)
    supports, hinges = [bl.Fixed(0), bl.Roller(8), bl.Roller(12)], [hinge, size(chance, 9, 11)]
    beam = bl.Beam(12, supports, [bl.PointLoad(load, hinge)], hinges=hinges, EI=rigidity)
    solution = bl.solve(beam)
    assert verticals(solution) == [load, 0, 0]
    assert (solution.moment.max, solution.contraflexure) == ((hinge, 0), [])
    assert solution.deflection(hinge) == close(load * hinge**3 / (3 * rigidity))
    assert_matches_the_stiffness_method(beam.with_loads(*beam.loads, bl.UDL(2, 8, 12)))


@rules_out("stepped-cantilever-tip")
def the_greatest_deflection_where_the_slope_is_not_zero(chance):
    step, load, root, tip = size(chance, 1, 3), size(chance), size(chance), size(chance)
    steps = [{"start": 0, "end": step, "value": root}, {"start": step, "end": 4, "value": tip}]
    solution = bl.solve(bl.Beam.cantilever(4, [bl.PointLoad(load, 4)], EI=steps))
    outer = (4 - step) ** 3
    assert tuple(solution.deflection.max) == close(
        (4, load / 3 * ((64 - outer) / root + outer / tip))
    )
    deflection = bl.solve(beam := general(chance.random())).deflection
    assert np.abs(deflection(np.linspace(0, beam.length, 49))).max() <= abs(
        deflection.peak.value
    ) * (1 + 1e-12)


@rules_out("cantilever-couple-sense")
def a_couple_is_clockwise(chance):
    couple, at = size(chance), size(chance, 1, 4)
    solution = bl.solve(bl.Beam.cantilever(5, [bl.Couple(couple, at)]))
    # The same as a force down on the right and a force up on the left.
    pair = [bl.PointLoad(couple, at + 0.5), bl.PointLoad(-couple, at - 0.5)]
    assert solution.reactions == bl.solve(bl.Beam.cantilever(5, pair)).reactions
    assert solution.reactions["A"].moment == -couple
    assert solution.moment(at) - solution.moment(at, "left") == couple


@rules_out("parabolic-load-stops-midway")
def a_curved_load_stops_at_its_end(chance):
    power, end = chance.randint(2, 5), size(chance, 1, 3)
    load = bl.DistributedLoad(f"x**{power}", 0, end)
    solution = bl.solve(bl.Beam.cantilever(end + chance.randint(1, 9), [load]))
    _, _, force, moment = solution.reactions["A"]
    assert force == close(end ** (power + 1) / (power + 1))
    assert moment == close(-(end ** (power + 2)) / (power + 2))
    assert solution.shear(end + 0.5) == solution.moment(end + 0.5) == 0


@rules_out("triangle-peak-versus-slope")
def a_linear_load_is_given_by_its_ends(chance):
    length, peak = size(chance), size(chance)
    solution = bl.solve(bl.Beam.simply_supported(length, [bl.LinearLoad(0, peak)]))
    assert verticals(solution) == close([peak * length / 6, peak * length / 3])
    assert tuple(solution.moment.max) == close((length / 3**0.5, peak * length**2 / 243**0.5))


@rules_out("millimetre-floats-indeterminate")
def large_floats_and_supports_in_any_order(chance):
    places = [0, size(chance, 2, 4), size(chance, 5, 7), size(chance, 8, 10)]
    load, at, rigidity = size(chance), size(chance, 0, 10), size(chance, 1e3, 1e5)
    small = bl.Beam(10, map(bl.Pin, places), [bl.PointLoad(load, at)], EI=rigidity)
    supports = [bl.Pin(x * 1e3) for x in chance.sample(places, 4)]
    loads = [bl.PointLoad(load * 1e3, at * 1e3)]
    large = bl.solve(bl.Beam(1e4, supports, loads, EI=rigidity * 1e9, units="N-mm"))
    assert verticals(large) == close([1e3 * force for force in verticals(bl.solve(small))])
    assert large.deflection(1e4) == close(1e3 * bl.solve(small).deflection(10))


@rules_out("hinge-in-simple-span")
def a_mechanism_is_explained(chance):
    hinge = size(chance, 1, 9)
    beam = bl.Beam.simply_supported(10, random_loads(chance, 10), hinges=[hinge])
    with pytest.raises(bl.UnstableBeamError, match=f"hinge at {hinge:g} m. Add a support"):
        bl.solve(beam)


@rules_out("couples-on-end-supports")
def couples_at_the_very_ends(chance):
    length, left, right = size(chance), size(chance, -20), size(chance, -20)
    couples = [bl.Couple(left, 0), bl.Couple(right, length)]
    solution = bl.solve(bl.Beam.simply_supported(length, couples))
    assert (solution.moment(0), solution.moment(length)) == (left, -right)
    assert verticals(solution) == close([-(left + right) / length, (left + right) / length])


@rules_out("clamped-central-hinge")
def a_hinge_belongs_to_neither_side(chance):
    hinge, start, w, load = size(chance, 1, 9), size(chance, 0, 5), size(chance), size(chance)

    def solved(place):
        loads = [bl.UDL(w, *sorted([place(start), place(10)])), bl.PointLoad(load, place(hinge))]
        return bl.solve(bl.Beam(10, [bl.Fixed(0), bl.Fixed(10)], loads, hinges=[place(hinge)]))

    plain, mirrored = solved(lambda x: x), solved(lambda x: round(10 - x, 2))
    assert verticals(plain) == verticals(mirrored)[::-1]
    assert (plain.moment(0), plain.moment(hinge)) == (mirrored.moment(10), 0)


@rules_out("load-on-support")
def a_load_on_a_support_goes_straight_into_it(chance):
    places, load = sorted(chance.sample(range(7), chance.randint(2, 4))), size(chance)
    at = chance.choice(places)
    solution = bl.solve(bl.Beam(6, map(bl.Pin, places), [bl.PointLoad(load, at)]))
    assert verticals(solution) == [load * (x == at) for x in places]
    assert solution.shear.peak.value == solution.deflection.peak.value == 0


@rules_out("double-overhang")
def a_load_across_a_support_and_a_bare_tail(chance):
    left, right, end, w = size(chance, 1, 2), size(chance, 5, 6), size(chance, 7, 8), size(chance)
    solution = bl.solve(bl.Beam(9, [bl.Pin(left), bl.Roller(right)], [bl.UDL(w, 0, end)]))
    assert solution.moment(left) == close(-w * left**2 / 2)
    assert solution.moment(right) == close(-w * (end - right) ** 2 / 2)
    assert solution.moment(8.5) == 0
    assert all(left < x < right for x in solution.contraflexure)


@rules_out("springs-only")
def springs_add_their_movement_to_the_bending(chance):
    a, load, rigidity, left, right = size(chance, 1, 4), *(size(chance) for _ in range(4))
    springs, b = [bl.Spring(0, left), bl.Spring(5, right)], 5 - a
    solution = bl.solve(bl.Beam(5, springs, [bl.PointLoad(load, a)], EI=rigidity))
    sinking = load * (b**2 / left + a**2 / right) / 25
    assert solution.deflection(a) == close(sinking + load * a**2 * b**2 / (15 * rigidity))


@rules_out("axial-between-clamps")
def an_axial_load_is_shared_by_the_two_nearest_anchors(chance):
    left, at, right, load = size(chance, 1, 2), size(chance, 3, 6), size(chance, 7, 8), size(chance)
    supports = [chance.choice([bl.Pin, bl.Fixed])(x) for x in (0, left, right, 9)]
    solution = bl.solve(bl.Beam(9, supports, [bl.PointLoad(load, at, angle=180)]))
    share = (right - at) / (right - left)
    found = [reaction.horizontal for reaction in solution.reactions.values()]
    assert found == close([0, load * share, load * (1 - share), 0])


@rules_out("two-span-four-load-kinds")
def unequal_spans_with_every_kind_of_load(chance):
    supports = [bl.Pin(0), bl.Roller(chance.randint(4, 16) / 2), bl.Roller(10)]
    loads = random_loads(chance, 10) + random_loads(chance, 10)
    assert_matches_the_stiffness_method(bl.Beam(10, supports, loads, EI=5000))


@rules_out("hinge-over-support")
def a_hinge_over_a_support_leaves_simple_spans(chance):
    a, w = size(chance, 2, 8), size(chance)
    supports = [bl.Pin(0), bl.Roller(a), bl.Roller(10)]
    solution = bl.solve(bl.Beam(10, supports, [bl.UDL(w)], hinges=[a], EI=7))
    assert verticals(solution) == close([w * a / 2, w * 5, w * (10 - a) / 2])
    assert solution.deflection(Fraction(str(a)) / 2) == close(5 * w * a**4 / (384 * 7))


@rules_out("settlement-without-load")
def settlement_alone(chance):
    length, rigidity, sinks = size(chance), size(chance, 1e3, 1e5), size(chance) / 1000
    beam = bl.Beam(length, [bl.Fixed(0), bl.Roller(length, sinks)], EI=rigidity)
    force = 3 * rigidity * sinks / length**3
    assert verticals(bl.solve(beam)) == close([force, -force])
    level = beam.replace(supports=[bl.Fixed(0, sinks), bl.Roller(length, sinks)])
    assert verticals(bl.solve(level)) == [0, 0]


@rules_out("two-span-middle-spring")
def an_elastic_middle_support(chance):
    a, w, rigidity, k = size(chance, 2, 8), size(chance), size(chance, 1e3, 1e4), size(chance) * 99
    supports = [bl.Pin(0), bl.Spring(a, k), bl.Roller(10)]
    sag = w * a * (1000 - 20 * a**2 + a**3) / (24 * rigidity)
    give = a**2 * (10 - a) ** 2 / (30 * rigidity) + 1 / k
    assert verticals(bl.solve(bl.Beam(10, supports, [bl.UDL(w)], EI=rigidity)))[1] == close(
        sag / give
    )


@rules_out("clamp-and-guide")
def a_guide_is_the_middle_of_a_beam_twice_as_long(chance):
    length, w = size(chance), size(chance)
    solution = bl.solve(bl.Beam(length, [bl.Fixed(0), bl.Guided(length)], [bl.UDL(w)], EI=3))
    assert solution.moment(0) == close(-w * (2 * length) ** 2 / 12)
    assert solution.moment(length) == close(w * (2 * length) ** 2 / 24)
    assert solution.deflection(length) == close(w * (2 * length) ** 4 / (384 * 3))


@pytest.mark.slow
@pytest.mark.parametrize("name", [case["id"] for case in FIELD])
def test_trap(name):
    for seed in range(12):
        TRAPS[name](random.Random(f"{name} {seed}"))
