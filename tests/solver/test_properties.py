"""Laws that every solved beam obeys, on seeded random beams."""

import math
from dataclasses import replace

import numpy as np
import pytest
from support.random_beams import determinate, general

import beamlab as bl

BEAMS = [(make, seed) for make in (determinate, general) for seed in range(40)]


def inside(beam):
    """Places that miss every key point, which all lie on half metres."""
    return np.arange(0.13, float(beam.length), 0.25)


def slope_of(beam):
    if beam.rise is not None:
        return math.asin(beam.rise / beam.length)
    return math.radians(beam.incline or 0)


def forces_of(beam):
    """Each load as (x, right, down, clockwise couple), spread ones by Gauss's rule."""
    for load in beam.loads:
        angle = math.radians(getattr(load, "angle", 90))
        if isinstance(load, bl.Couple):
            yield load.at, 0, 0, load.value
        elif isinstance(load, bl.Bracket):
            yield load.at, 0, load.value, load.value * load.arm
        elif isinstance(load, bl.PointLoad):
            yield load.at, load.value * math.cos(angle), load.value * math.sin(angle), 0
        else:
            start, end = load.start or 0, beam.length if load.end is None else load.end
            ends = (
                [load.value] * 2 if isinstance(load, bl.UDL) else [load.start_value, load.end_value]
            )
            for t in (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3)):
                size = (ends[0] + (ends[1] - ends[0]) * t) * (end - start) / 2
                yield start + (end - start) * t, size * math.cos(angle), size * math.sin(angle), 0


@pytest.mark.parametrize(("make", "seed"), BEAMS)
def test_equilibrium(make, seed):
    beam = make(seed)
    reactions = [
        (r.at, r.horizontal, -r.vertical, r.moment) for r in bl.solve(beam).reactions.values()
    ]
    x, right, down, couple = np.array([*forces_of(beam), *reactions], dtype=float).T
    slope = slope_of(beam)
    turning = down * x * math.cos(slope) + right * x * math.sin(slope) + couple
    assert [right.sum(), down.sum(), turning.sum()] == pytest.approx([0, 0, 0], abs=1e-8)


@pytest.mark.parametrize(("make", "seed"), BEAMS)
def test_the_slope_of_the_moment_is_the_shear(make, seed):
    beam = make(seed)
    solution, x = bl.solve(beam), inside(beam)[::3]
    slope = (solution.moment(x + 1e-5) - solution.moment(x - 1e-5)) / 2e-5
    assert slope == pytest.approx(solution.shear(x), abs=1e-5)


@pytest.mark.slow
@pytest.mark.parametrize(("make", "seed"), BEAMS)
def test_extremes_and_sign_changes_agree_with_sampling(make, seed):
    beam = make(seed)
    solution, x = bl.solve(beam), inside(beam)
    for diagram in (solution.shear, solution.moment, solution.deflection):
        values = diagram(x)
        assert diagram.min.value - 1e-9 <= values.min() <= values.max() <= diagram.max.value + 1e-9
        sides = [diagram(diagram.peak.x, side) for side in ("left", "right")]
        assert pytest.approx(diagram.peak.value) in sides
        signed = [(place, np.sign(value)) for place, value in zip(x, values, strict=True) if value]
        for (a, first), (b, second) in zip(signed, signed[1:], strict=False):
            assert sum(a < c < b for c in diagram.sign_changes) % 2 == (first != second)


def mirrored(item, length):
    changes = {"at": length - item.at} if hasattr(item, "at") else {}
    if hasattr(item, "start") and item.start is not None:
        changes |= {"start": length - item.end, "end": length - item.start}
    if hasattr(item, "angle"):
        changes["angle"] = 180 - item.angle
    if isinstance(item, bl.LinearLoad):
        changes |= {"start_value": item.end_value, "end_value": item.start_value}
    if isinstance(item, bl.Couple):
        changes["value"] = -item.value
    if isinstance(item, bl.Bracket):
        changes["arm"] = -item.arm
    return replace(item, **changes)


@pytest.mark.parametrize("seed", range(60))
def test_mirror_symmetry(seed):
    beam = determinate(seed)
    image = beam.replace(
        supports=[mirrored(support, beam.length) for support in beam.supports],
        loads=[mirrored(load, beam.length) for load in beam.loads],
        incline=beam.incline and -beam.incline,
        rise=beam.rise and -beam.rise,
    )
    first, second, x = bl.solve(beam), bl.solve(image), inside(beam)
    assert second.moment(beam.length - x) == pytest.approx(first.moment(x), abs=1e-9)
    assert second.shear(beam.length - x) == pytest.approx(-first.shear(x), abs=1e-9)
    assert second.axial(beam.length - x) == pytest.approx(first.axial(x), abs=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(30))
def test_superposition(seed):
    beam = determinate(seed) if seed % 2 else general(seed, slanted=False, settles=False)
    whole, x = bl.solve(beam), inside(beam)
    parts = [bl.solve(beam.with_loads(load)) for load in beam.loads]
    for key in ("shear", "moment", "axial", "deflection"):
        summed = sum(getattr(part, key)(x) for part in parts)
        assert summed == pytest.approx(getattr(whole, key)(x), abs=1e-8)


@pytest.mark.parametrize(("make", "seed"), BEAMS[::2])
def test_order_and_round_trip_change_nothing(make, seed):
    beam = make(seed)
    shuffled = beam.replace(supports=beam.supports[::-1], loads=beam.loads[::-1])
    assert bl.solve(shuffled).to_dict() == bl.solve(beam).to_dict()
    assert bl.Beam.from_dict(beam.to_dict()) == beam
    assert eval(repr(beam), vars(bl).copy()) == beam  # noqa: S307
