"""Sections of several materials, against a model of thin strips that knows no modular ratio."""

import random

import numpy as np
import pytest
import sympy
from pytest import approx
from support.proofs import assert_working_is_true
from support.provenance import assert_no_number_from_nowhere
from support.stressed import assert_sound, figures_in, flitch, overhang, span
from support.widgets import User

import beamlab as bl
from beamlab import Section
from beamlab.explorer.draft import Draft


def test_a_flitched_beam():
    cut = flitch().under(moment=20)
    assert approx(328.646e6, abs=500) == flitch().I
    assert (flitch().area, flitch().width_at(0)) == (39_500, 160)
    assert cut.of("timber").tension.value == approx(7.607, abs=5e-4)
    assert cut.of(2).normal_at("top") == approx(-121.712, abs=5e-4)
    assert cut.tension.value == cut.normal_at(100) == approx(121.712, abs=5e-4)
    for allowable in ({"timber": 8, "steel": 120}, [8, "120 MPa"]):
        found = bl.capacity(flitch(), allowable)
        assert (found.sagging, found.material) == (approx(19.719, abs=5e-4), "steel")
    assert bl.capacity(flitch(), [7, 120]).material == "timber"
    assert_sound(found.steps)
    assert any(getattr(each, "is_transformed", False) for each in figures_in(found.steps))
    assert "n = E_steel/E_timber = 200000/10000 = 20" in str(found)


def test_on_a_beam_it_gives_the_stiffness():
    rigidity = (10_000 * 150 * 250**3 + 200_000 * 10 * 200**3) / 12 / 1e9
    wood = {"width": 75, "depth": 250, "bottom": 0}
    plated = [wood | {"left": -80}, (10, 200, 25, -5, "200 GPa"), wood | {"left": 5}]
    for beam in (span(flitch()), span(Section.rectangles(plated), E="10 GPa")):
        solution = bl.solve(beam)
        assert solution.deflection(2) == approx(5 * 5 * 4**4 / 384 / rigidity)
        assert solution.stress.tension.value == approx(121.712 / 2, abs=5e-4)
        assert approx(328.646e6, abs=500) == beam.section.I
        assert_sound(bl.explain(beam).steps)
        assert not User(bl.explore, beam).view.message
        assert Draft(beam).has_rigidity


def test_an_exercise_on_its_beam_states_each_material():
    exercise = bl.Exercise(span(flitch()), ask=["stress_tension"])
    assert "The steel, with E_steel = 200000 MPa, makes part 2." in str(exercise.statement)
    assert exercise.mark({"stress_tension": 60.86}).score == 1


def test_bare_ratios_give_stresses_but_no_stiffness():
    beam = span(flitch(1, 20), EI=500)
    assert bl.solve(beam).stress.of("steel").tension.value == approx(60.856, abs=5e-4)
    assert bl.solve(beam).deflection(2) == approx(5 * 5 * 4**4 / 384 / 500)
    assert not Draft(beam.replace(EI=None)).has_rigidity
    assert "E_steel = 20," in str(bl.explain(beam))


@pytest.mark.parametrize("ending", ["toml", "json"])
def test_it_goes_in_a_beam_file(tmp_path, ending):
    beam = span(flitch("10 GPa", "200 GPa"))
    again = bl.load(bl.save(beam, tmp_path / f"flitch.{ending}") or tmp_path / f"flitch.{ending}")
    assert again == beam and again.section["parts"][1]["material"] == "steel"
    assert bl.solve(again).stress.tension.value == approx(60.856, abs=5e-4)
    assert eval(beam.source(), vars(bl) | {"Section": Section}) == beam  # noqa: S307


def random_parts(chance):
    """A core with plates on its sides, and a stack of others under and over it."""

    def size(low, high):
        return round(chance.uniform(low, high), 2)

    moduli = [size(8e3, 12e3), size(180e3, 210e3), size(60e3, 75e3)]
    width, depth, foot, side = size(60, 150), size(100, 250), size(8, 30), size(5, 12)
    parts = [(size(80, 200), foot, 0, None, chance.choice(moduli[1:]))]
    parts.append((width, depth, foot, None, moduli[0]))
    if chance.random() < 0.6:
        plate = (side, size(40, 70), round(foot + size(3, 20), 2))
        parts += [(*plate, left, moduli[1]) for left in (width / 2, round(-width / 2 - side, 3))]
    parts.append((size(50, 200), size(10, 40), round(foot + depth, 2), None, chance.choice(moduli)))
    return parts


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(10))
def test_strips_that_share_one_strain_agree(seed):
    chance = random.Random(seed)
    parts = random_parts(chance)
    section, (moment, shear, axial) = Section.rectangles(parts), (13.71, -21.37, 47.3 * (seed % 2))
    shares = (np.arange(2000) + 0.5) / 2000
    height = np.concatenate([bottom + depth * shares for _, depth, bottom, *_ in parts])
    stiffness = np.repeat([width * depth * E / 2000 for width, depth, _, _, E in parts], 2000)
    y = stiffness @ height / stiffness.sum() - height
    curvature, stretch = moment * 1e6 / (stiffness @ y**2), axial * 1e3 / stiffness.sum()
    cut, order = section.under(moment, shear, axial), list(dict.fromkeys(p[4] for p in parts))
    for index, part in enumerate(parts):
        at = y[2000 * index + 700]
        expected = part[4] * (stretch + curvature * at)
        assert cut.of(order.index(part[4]) + 1).normal_at(at) == approx(expected, rel=1e-5)
    foot = slice(0, 2000)
    flow = shear * 1e3 * (stiffness[foot] @ y[foot]) / (stiffness @ y**2)
    joint = section.centroid - parts[0][1]
    assert cut.shear_flow(joint) == approx(flow, rel=1e-5)
    assert cut.shear_at(joint, layer="above") == approx(flow / parts[1][0], rel=1e-5)
    given = [moment, shear, axial, 3.71, *(v for part in parts for v in part if v)]
    for find in (None, ["principal(3.71)", "spacing(3.71)", "normal_at(3.71)"]):
        steps = bl.explain(cut, find=find).steps
        assert_sound(steps)
        assert_no_number_from_nowhere(steps, given=given)
    limits = [9 if E < 20e3 else 130 for E in order]
    found = bl.capacity(overhang(section), limits)
    assert_sound(found.steps)
    for beam in (found.safe_beam, overhang(found.section_needed)):
        stresses = (bl.solve(beam).stress.of(k + 1) for k in range(len(order)))
        peaks = (max(each.tension.value, each.compression.value) for each in stresses)
        assert max(np.divide(list(peaks), limits)) == approx(1, abs=1e-5)


@pytest.mark.slow
def test_in_letters():
    parts = [
        ("b", "t", 0, None, "n*E"),
        ("b", "d", "t", None, "E"),
        ("b", "t", "t + d", None, "n*E"),
    ]
    samples = {"L": 4, "w": 5, "b": 100, "d": 200, "t": 10, "n": 20, "E": 10_000}
    beam = bl.Beam.simply_supported(
        "L", [bl.UDL("w")], section=Section.rectangles(parts), symbols=samples
    )
    b, d, t, n, w, L = sympy.symbols("b d t n w L")
    inertia = b * d**3 / 12 + n * b * ((d + 2 * t) ** 3 - d**3) / 12
    found = bl.solve(beam).stress.of(2).tension.value
    assert sympy.simplify(found - w * L**2 / 8 * d / 2 / inertia) == 0
    assert_working_is_true(bl.explain(beam, find="stress_max").steps)


def stacked(*extras, **keys):
    return Section.rectangles([{"width": 100, "depth": 50} | extra for extra in extras], **keys)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: stacked({"E": 200e3}, {}).I, "part 2 has no E"),
        (lambda: span(stacked({"E": 200e3}, {})), "part 2 has no E"),
        (lambda: stacked({"E": 0}, {"E": 1}), "the E of part 1 is 0"),
        (lambda: stacked({"E": "5 kN"}, {"E": 1}).I, "does not measure a stress"),
        (lambda: span(stacked({"E": 200}, {}), E=10_000), "part 1.*200 GPa"),
        (lambda: span(flitch(), E=30_000), "each part of its section has its own"),
        (lambda: span(flitch(), EI=900), "Leave out EI or E"),
        (lambda: stacked({"E": 1, "material": "oak"}, {"E": 2, "material": "oak"}), "two values"),
        (lambda: stacked({"E": 1}, {"E": 2}, holes=[(10, 20, 40)]), "through two materials"),
        (lambda: bl.capacity(flitch(), 8), "each has its own allowable"),
        (lambda: bl.capacity(flitch(), {"timbre": 8}), 'Did you mean "timber"'),
        (lambda: flitch().under(5).of("steel").normal_at(110), "no steel at y = 110"),
        (lambda: flitch().under(5).of("oak"), "timber"),
        (lambda: span().section.under(5).of(1), "one material"),
    ],
)
def test_refusals(ask, message):
    with pytest.raises(bl.BeamError, match=message):
        ask()
