"""Seeded random beams for the property tests."""

import random

import beamlab as bl


def _places(chance, length, count):
    return sorted(k / 2 for k in chance.sample(range(2 * length + 1), count))


def random_loads(chance, length, angles=True):
    loads = []
    for _ in range(chance.randint(1, 4)):
        size = chance.choice([1, 1, 1, -1]) * chance.choice([1, 2, 2.5, 4, 7, 12, 30])
        angle = chance.choice([90] * 6 + [30, 45, 110, 0]) if angles else 90
        (at,), (start, end) = _places(chance, length, 1), _places(chance, length, 2)
        kinds = [
            bl.PointLoad(size, at, angle),
            bl.PointLoad(size, at),
            bl.UDL(size, start, end, angle),
            bl.UDL(size),
            bl.LinearLoad(size, chance.choice([0, 0, 3, -2]), start, end),
            bl.LinearLoad(0, size, start, end, angle),
            bl.Couple(size, at),
            bl.Bracket(size, at, chance.choice([-0.5, 0.4])),
        ]
        loads.append(chance.choice(kinds))
    return loads


def determinate(seed, slanted=True):
    """A cantilever, a simple span, an overhanging beam or an inclined one."""
    chance = random.Random(seed)
    length = chance.choice([3, 4, 6, 7, 10])
    a, b = _places(chance, length, 2)
    kinds = [
        ([bl.Fixed(chance.choice([0, length]))], {}),
        ([bl.Pin(0), bl.Roller(length)], {}),
        ([bl.Pin(a), bl.Roller(b)], {}),
        ([bl.Roller(a), bl.Pin(b)], {}),
    ]
    slanted_kinds = [
        (
            [bl.Pin(0), bl.Roller(length, angle=chance.choice([0, 90]))],
            {"incline": chance.choice([20, 60, -30])},
        ),
        ([bl.Pin(a), bl.Roller(b, angle=60)], chance.choice([{}, {"rise": 1}])),
    ]
    supports, keys = chance.choice(kinds * 2 + slanted_kinds * slanted)
    return bl.Beam(length, supports, random_loads(chance, length, slanted), **keys)


def general(seed, slanted=True, settles=True):
    """Any beam that stands: continuous, hinged, sprung, stepped or settling."""
    chance = random.Random(seed)
    while True:
        length = chance.choice([6, 8, 12])
        supports = []
        for at in _places(chance, length, chance.randint(2, 4)):
            sinks = chance.choice([0, 0, 0, 0.01]) * settles
            kinds = [bl.Pin(at, sinks), *[bl.Roller(at, sinks)] * 3, bl.Fixed(at, sinks)] * 2
            kinds += [bl.Guided(at), bl.Spring(at, 500), bl.Pin(at, rotational_stiffness=2000)]
            supports.append(chance.choice(kinds + [bl.Roller(at, angle=60)] * slanted))
        step = chance.choice([None, None, 2.5, 4])
        stepped = [
            {"start": 0, "end": step, "value": 6000},
            {"start": step, "end": length, "value": 3000},
        ]
        keys = {
            "EI": stepped if step else 4000,
            "hinges": _places(chance, length, chance.choice([0, 0, 1, 2])),
            "incline": chance.choice([None] * 7 + [30]) if slanted else None,
        }
        try:
            beam = bl.Beam(length, supports, random_loads(chance, length, slanted), **keys)
            bl.solve(beam).deflection(0)
        except bl.BeamError:
            continue
        return beam
