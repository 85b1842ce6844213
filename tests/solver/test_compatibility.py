"""Indeterminate beams, deflections and mechanisms, against results found another way."""

import random
import re

import numpy as np
import pytest
import sympy
from support import stiffness
from support.random_beams import general

import beamlab as bl

L, w, P, EI, k, d = sympy.symbols("L w P EI k d")
SAMPLES = {"L": 6, "w": 2, "P": 5, "EI": 900, "k": 40, "d": 0.01}
UDL, MIDDLE, TIP = [bl.UDL("w")], [bl.PointLoad("P", "L/2")], [bl.PointLoad("P", "L")]
SIMPLE, PROPPED = [bl.Pin(0), bl.Roller("L")], [bl.Fixed(0), bl.Roller("L")]
WALL, WALLS = [bl.Fixed(0)], [bl.Fixed(0), bl.Fixed("L")]


def prop(solution):
    return solution.reactions["B"].vertical


@pytest.mark.parametrize(
    ("supports", "loads", "result", "expected"),
    [
        (SIMPLE, UDL, lambda s: s.deflection.max.value, 5 * w * L**4 / (384 * EI)),
        (SIMPLE, UDL, lambda s: s.slope(0), w * L**3 / (24 * EI)),
        (SIMPLE, MIDDLE, lambda s: s.deflection("L/2"), P * L**3 / (48 * EI)),
        (WALL, TIP, lambda s: s.deflection.max.value, P * L**3 / (3 * EI)),
        (WALL, UDL, lambda s: s.deflection("L"), w * L**4 / (8 * EI)),
        (PROPPED, UDL, prop, 3 * w * L / 8),
        (PROPPED, MIDDLE, prop, 5 * P / 16),
        (WALLS, UDL, lambda s: s.moment(0), -w * L**2 / 12),
        (WALLS, MIDDLE, lambda s: s.deflection("L/2"), P * L**3 / (192 * EI)),
        ([*SIMPLE, bl.Roller("L/2")], UDL, prop, 5 * w * L / 8),
        ([*WALL, bl.Guided("L")], TIP, lambda s: s.deflection("L"), P * L**3 / (12 * EI)),
        ([*WALL, bl.Spring("L", "k")], TIP, prop, P * k * L**3 / (k * L**3 + 3 * EI)),
        ([*WALL, bl.Fixed("L", "d")], [], lambda s: s.moment(0), -6 * EI * d / L**2),
    ],
)
def test_closed_forms_in_letters(supports, loads, result, expected):
    solution = bl.solve(bl.Beam("L", supports, loads, EI="EI", symbols=SAMPLES))
    assert sympy.cancel(result(solution) - expected) == 0


def test_a_stepped_propped_cantilever():
    steps = [{"start": 0, "end": 2, "value": 2}, {"start": 2, "end": 4, "value": 1}]
    beam = bl.Beam(4, [bl.Fixed(0), bl.Roller(4)], [bl.UDL(1)], EI=steps)
    assert prop(bl.solve(beam, exact=True)) == sympy.Rational(17, 12)


def assert_agrees_with_the_stiffness_method(beam, rel=1e-6):
    solution, expected = bl.solve(beam), stiffness.solve(beam)
    found = np.array([reaction[1:] for reaction in solution.reactions.values()])
    force = rel * max(1, np.abs(found).max())
    assert found == pytest.approx(expected.reactions, abs=force)
    assert {x: solution.moment(x) for x in expected.moment} == pytest.approx(
        expected.moment, abs=force * 10
    )
    assert {x: solution.deflection(x) for x in expected.deflection} == pytest.approx(
        expected.deflection, abs=rel * max(1e-3, *map(abs, expected.deflection.values()))
    )


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(150))
def test_random_beams_agree_with_the_stiffness_method(seed):
    assert_agrees_with_the_stiffness_method(general(seed))


@pytest.mark.parametrize("seed", range(60))
def test_maxwell_reciprocal_theorem(seed):
    beam, chance = general(seed, slanted=False, settles=False), random.Random(seed)
    a, b = (n / 4 + 0.125 for n in chance.sample(range(4 * beam.length), 2))
    at_a, at_b = (bl.solve(beam.with_loads(bl.PointLoad(1, x))) for x in (a, b))
    assert at_a.deflection(b) == at_b.deflection(a)
    assert at_a.slope(b) == bl.solve(beam.with_loads(bl.Couple(1, b))).deflection(a)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("support", "incline"),
    [(bl.Roller, 0), (bl.Pin, 0), (bl.Fixed, 0), (bl.Pin, 20)]
    + [(lambda x: bl.Spring(x, 1234.5), incline) for incline in (0, 20)],
)
def test_fifty_spans(support, incline):
    supports = [bl.Pin(0), *(support(3 * n + n % 3 / 2) for n in range(1, 51))]
    loads = [bl.UDL(3, angle=60), bl.PointLoad(40, 70, angle=20)]
    beam = bl.Beam(152, supports, loads, EI=4321, incline=incline)
    assert_agrees_with_the_stiffness_method(beam, rel=1e-5)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(16))
def test_many_springs_under_a_sloping_hinged_beam(seed):
    chance = random.Random(seed)
    supports = [bl.Spring(x, chance.randint(100, 900)) for x in range(0, 24, 2)]
    for index in chance.sample(range(12), 3):
        supports[index] = chance.choice([bl.Pin, bl.Roller, bl.Fixed])(2 * index)
    hinges = chance.sample([3, 9, 15, 19], 3)
    loads = [bl.UDL(3), bl.PointLoad(9, 11)]
    assert_agrees_with_the_stiffness_method(
        bl.Beam(23, supports, loads, hinges=hinges, EI=4000, incline=20)
    )


def test_the_most_supports_allowed():
    """Far from the ends, each of many equal spans acts as if it were built in."""
    beam = bl.Beam(796, [bl.Pin(4 * n) for n in range(200)], [bl.UDL(6, angle=30)])
    solution = bl.solve(beam)
    assert solution.moment(400) == pytest.approx(-3 * 4**2 / 12)
    assert solution.axial(400) == pytest.approx(6 * 3**0.5 / 2 * 2)


def any_structure(seed):
    chance = random.Random(seed)
    kinds = [bl.Pin, bl.Roller, bl.Roller, bl.Fixed, bl.Guided, lambda x: bl.Spring(x, 50)]
    kinds += [lambda x: bl.Roller(x, angle=chance.choice([0, 30, 60, 120]))]
    supports = [chance.choice(kinds)(x) for x in chance.sample(range(7), chance.randint(1, 4))]
    turning = [support.at for support in supports if support.TYPE in ("fixed", "guided")]
    hinges = [x for x in chance.sample(range(1, 6), chance.randint(0, 3)) if x not in turning]
    return bl.Beam(6, supports, hinges=hinges, EI=100, incline=chance.choice([0, 0, 30]))


def complaint(beam):
    try:
        bl.solve(beam)
    except bl.UnstableBeamError as error:
        return str(error)
    return ""


@pytest.mark.slow
def test_mechanisms_are_those_with_a_singular_stiffness_matrix():
    verdicts = [(beam, bool(complaint(beam))) for beam in map(any_structure, range(300))]
    assert 80 < sum(is_refused for _, is_refused in verdicts) < 220
    for beam, is_refused in verdicts:
        assert is_refused == stiffness.solve(beam).is_mechanism, beam


@pytest.mark.slow
def test_taking_the_advice_ends_in_a_beam_that_stands():
    mended = 0
    for beam in map(any_structure, range(200)):
        for _ in range(5):
            advice = re.search(r"(Add a|Make the) support at (\d) m", complaint(beam))
            if not advice:
                break
            x, mended = int(advice[2]), mended + 1
            kept = [s for s in beam.supports if advice[1] == "Add a" or s.at != x]
            beam = beam.replace(supports=[*kept, bl.Pin(x)])
        assert "hinge" not in complaint(beam)
    assert mended > 50


@pytest.mark.parametrize(
    ("beam", "words"),
    [
        (bl.Beam(6), "Nothing holds"),
        (bl.Beam(6, [bl.Pin(2)]), "turn about the point at 2 m"),
        (bl.Beam(6, [bl.Guided(0), bl.Guided(6)]), "can slide"),
        (bl.Beam(6, [bl.Pin(0), bl.Roller(6, angle=0)]), "turn about the point at 0 m"),
        (bl.Beam(6, [bl.Fixed(0)], hinges=[4]), "from 4 m to 6 m .* Add a support at 6 m"),
        (
            bl.Beam(6, [bl.Fixed(0), bl.Roller(6, angle=0)], hinges=[4]),
            "Make the support at 6 m a pin",
        ),
        # Enough reactions by count, but all on the wrong side of the hinge.
        (bl.Beam(6, [bl.Fixed(0), bl.Roller(1), bl.Roller(2)], hinges=[3]), "hinge at 3 m"),
        # 3 tan 30° = tan 60°, so these three reactions meet in a point above the beam.
        (
            bl.Beam(3, [bl.Roller(0, angle=30), bl.Roller(2, angle=60), bl.Roller(3)]),
            "can turn, because every reaction passes through one point",
        ),
        (bl.Beam(6, [bl.Pin(0), bl.Roller(6, angle=30)], rise=3), "turn about the point at 0 m"),
    ],
)
def test_a_mechanism_says_what_moves(beam, words):
    assert re.search(words, complaint(beam))


def test_a_beam_that_only_just_stands_is_solved():
    beam = bl.Beam(1, [bl.Pin(0), bl.Roller(1e-15)], [bl.PointLoad(1, 1)])
    assert prop(bl.solve(beam)) == 1e15
    slanted = beam.replace(supports=[bl.Pin(0), bl.Roller(1, angle=1e-12)])
    assert bl.solve(slanted).reactions["B"].vertical == pytest.approx(1)
