"""Stresses, their working and pictures, capacity and the theory."""

import math
from itertools import pairwise

import numpy as np
import pytest
import sympy
from pytest import approx
from support.proofs import assert_equation_is_true, assert_labels_are_clear, assert_working_is_true
from support.random_beams import determinate
from support.random_sections import every_shape

import beamlab as bl
from beamlab import Section
from beamlab.document.blocks import Equation, Figure, Grid, Words
from beamlab.drawing.registry import scene_of
from beamlab.topics.stress.working import stress_steps

TIMBER = Section.rectangle(100, 200)
TEE = Section.tee(100, 150, 20, 10)
# The tee by hand: its centroid's height, and I.
TEE_CENTROID = (2000 * 140 + 1300 * 65) / 3300
TEE_I = 100 * 20**3 / 12 + 10 * 130**3 / 12 + 2000 * 1300 / 3300 * 75**2


def span(section=TIMBER, **keys):
    """4 m with 5 kN/m: M = 10 kN·m and V = 10 kN."""
    return bl.Beam.simply_supported(4, [bl.UDL(5)], section=section, **keys)


def overhang(section=TEE):
    """6.125 kN·m sagging at 1.75 m, and 9 kN·m hogging at 4.5 m."""
    loads = [bl.UDL(4), bl.PointLoad(3, at=6)]
    return bl.Beam(6, [bl.Pin(0), bl.Roller(4.5)], loads, section=section)


def assert_sound(steps):
    assert_working_is_true(steps)
    for block in (block for step in steps for block in step.blocks):
        if isinstance(block, Figure):
            scene = scene_of(block.subject)
            assert_labels_are_clear(scene)
            assert not scene.left_out
        elif isinstance(block, Grid):
            cells = (cell for row in block.rows for cell in row if isinstance(cell, Words))
            for part in (part for cell in cells for part in cell.parts):
                if isinstance(part, Equation):
                    assert_equation_is_true(part)


def test_a_textbook_beam_in_kgf():
    loads = [bl.UDL(400), bl.PointLoad(200, at=1.5)]
    section = Section.rectangle("10 cm", "20 cm")
    beam = bl.Beam.simply_supported(4, loads, units="kgf-m", section=section)
    stress = bl.solve(beam).stress
    assert stress.tension.to("kgf/cm2") == approx(143.55, abs=0.005)
    assert stress.tension.value == stress.compression.value == approx(14.078, abs=0.0005)
    assert (stress.tension.x, stress.tension.y, stress.compression.y) == (1.8125, 100, -100)
    assert "M = 957.03125 × 9806.65 = 9385271 N·mm" in str(bl.explain(beam))


def test_us_units_give_ksi():
    stress = bl.solve(span(Section.rectangle(4, 12), units="kip-ft")).stress
    assert (stress.tension.value, stress.unit) == (120 / 96, "ksi")
    assert stress.tension.to("psi") == approx(1250)


def test_peak_shear_of_simple_shapes():
    for section, times, y in [
        (TIMBER, 1.5, 0),
        (Section.circle(100), 4 / 3, 0),
        (Section.triangle(90, 150), 1.5, -25),
    ]:
        peak = bl.solve(span(section)).stress.shear
        assert (peak.value, peak.x, peak.y) == (approx(times * 10_000 / section.area), 0, y)
    cross = bl.solve(span(Section.rectangles([(10, 80), (100, 40), (10, 80)]))).stress
    assert cross.shear.y == -20
    assert cross.shear_at(0, -20) == approx(10 * cross.shear_at(0, -20, layer="below"))


def test_tension_and_compression_come_from_different_places():
    stress = bl.solve(overhang()).stress
    assert (stress.tension.x, stress.compression.x) == (1.75, 4.5)
    assert stress.tension.value == approx(6.125e6 * TEE_CENTROID / TEE_I)
    assert stress.compression.value == approx(9e6 * TEE_CENTROID / TEE_I)
    assert stress.tension.y == stress.compression.y == approx(TEE_CENTROID)


def test_axial_force_can_leave_no_tension():
    loads = [bl.PointLoad(200, at=2, angle=180), bl.PointLoad(1, at=2)]
    stress = bl.solve(bl.Beam.cantilever(2, loads, section=TIMBER)).stress
    assert (stress.compression.value, stress.tension.value) == (approx(10 + 3), 0)
    assert stress.normal_at(0, "top") == approx(-10 + 3)


def test_radius_of_curvature():
    stress = bl.solve(span(E="12 GPa")).stress
    assert (stress.radius(2), stress.radius(0)) == (approx(80), math.inf)
    assert stress.normal_at(2, 50) / 50 == approx(12_000 / 80_000)
    assert bl.solve(overhang().replace(EI=900)).stress.radius(4.5) == approx(-100)


def test_exact_stresses():
    assert bl.solve(span(Section.circle(100)), exact=True).stress.tension.value == 320 / sympy.pi


def layers(section):
    """Gauss points through the depth, crowded at each edge, with the thickness of each."""
    top, depth = -section.y_top, section.depth
    sizes = [v for k, v in section.items() if "thickness" in k] + [50, 70, 100, 20]
    cuts = {0, depth, *(c for size in sizes for c in (size, depth - size) if 0 < c < depth)}
    nodes, weights = np.polynomial.legendre.leggauss(10)
    for low, high in pairwise(sorted(cuts)):
        for turn, weight in zip(nodes * math.pi / 2, weights, strict=True):
            y = top + (low + high) / 2 + (high - low) / 2 * math.sin(turn)
            yield y, weight * (high - low) * math.pi / 4 * math.cos(turn)


@pytest.mark.parametrize("seed", range(24))
def test_stresses_add_up_to_the_forces_and_none_beats_the_worst(seed):
    section = every_shape(seed)[seed % 12]
    solution = bl.solve(determinate(seed).replace(section=section))
    stress, x = solution.stress, 0.37 * solution.beam.length
    y, thickness = np.array(list(layers(section))).T
    area = thickness * [section.width_at(each) for each in y]
    sigma, tau = (np.array([at(x, k) for k in y]) for at in (stress.normal_at, stress.shear_at))
    scale = 1e-5 * (abs(sigma) @ area / 1e3 + 1e-9)
    assert sigma @ area / 1e3 == approx(solution.axial(x), abs=scale)
    assert (sigma * y) @ area / 1e6 == approx(solution.moment(x), abs=scale)
    assert tau @ area / 1e3 == approx(solution.shear(x), rel=1e-5)
    assert max(abs(tau)) <= abs(stress.shear_at(x, stress.shear.y)) * (1 + 1e-9)
    places = [*np.linspace(0, solution.beam.length, 31), stress.tension.x, stress.compression.x]
    found = [
        stress.normal_at(place, fibre, side=side)
        for place in places
        for fibre in ("top", "bottom")
        for side in ("left", "right")
    ]
    assert max(0, *found) == approx(stress.tension.value)
    assert max(0, -min(found)) == approx(stress.compression.value)


@pytest.mark.parametrize("seed", range(48))
def test_the_working_is_true_and_its_pictures_clear(seed):
    section, units = every_shape(seed)[seed % 12], ["kN-m", "kgf-m", "kip-ft", "N-mm"][seed // 12]
    beam = determinate(seed).replace(section=section, E=30_000, units=units)
    solution = bl.solve(beam)
    steps = stress_steps(solution.analysis)
    assert_sound(steps)
    results = [abs(e.sides[-1].evaluate()) for step in steps for e in step.equations]
    for peak in (solution.stress.tension, solution.stress.compression, solution.stress.shear):
        assert not peak.value or approx(peak.value) in results
    for subject in (solution.stress, beam.section):
        assert_labels_are_clear(scene_of(subject))


def test_the_working_in_letters_is_true():
    samples = {"L": 6, "w": 2, "b": 100, "d": 200, "t": 10}
    for section in (Section.rectangle("b", "d"), Section.circle("d"), Section.tee(*"bdtt"), TEE):
        beam = bl.Beam.simply_supported("L", [bl.UDL("w")], section=section, symbols=samples)
        assert_working_is_true(stress_steps(bl.solve(beam).analysis))


def test_the_working_has_its_tables_and_change_of_units():
    text = " ".join(str(bl.explain(overhang())).split())
    assert "flange 100 × 20 2000 140 280000 web 10 × 130 1300 65 84500 Total 3300 364500" in text
    assert "(100 × 20³)/12 = 66666.7" in text
    assert "M = −9 × 10⁶ = −9000000 N·mm" in text
    assert "the width jumps from 100 to 10 mm" in text


def test_a_section_from_a_table_says_what_it_cannot_give():
    table = Section.table("8000 cm4", 150)
    assert bl.solve(span(table)).stress.tension.value == 18.75
    assert "shear stress cannot be found" in str(bl.explain(span(table)))
    pulled = span(table).with_loads(bl.PointLoad(5, at=2, angle=30))
    assert 'Add "area"' in str(bl.explain(pulled))
    assert 'Add "area"' in repr(bl.solve(pulled).stress)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: bl.solve(span(None)).stress, "has no section"),
        (lambda: bl.solve(span()).stress.radius(2), "Give the beam E"),
        (lambda: bl.solve(span()).stress.normal_at(9, 0), "off the beam"),
        (lambda: bl.solve(span()).stress.shear_at(1, 101), "outside the section"),
        (lambda: bl.solve(span()).stress.tension.to("kN"), "does not measure a stress"),
        (lambda: bl.solve(span()).stress.tension.to(5), "not a unit"),
        (lambda: bl.solve(span(Section.table(8e7, 150))).stress.shear, "no widths"),
        (lambda: bl.capacity(span(), 0), "above zero"),
        (lambda: bl.capacity(span(), 160e6), "Give its unit"),
        (lambda: bl.capacity(span(), (30, 90)), "several by name"),
        (lambda: bl.capacity(span(), {"tensoin": 5}), 'Did you mean "tension"'),
        (lambda: bl.capacity(span(), 10, vary="deep"), "vary"),
        (lambda: bl.capacity(span(TEE), 1, vary="web_thickness"), "Vary another"),
        (lambda: bl.capacity(span(symbols={"a": 1}), 10), "with_numbers"),
        (lambda: bl.theory("strian"), 'Did you mean "strain"'),
    ],
)
def test_refusals(ask, message):
    with pytest.raises(bl.BeamError, match=message):
        ask()


def test_capacity_of_a_rectangle():
    found = bl.capacity(span(), 12, vary="depth")
    assert (found.sagging, found.hogging, found.load_factor) == (8, 8, 0.8)
    assert found.safe_beam.loads == (bl.UDL(4),)
    assert found.Z_needed == approx(1e7 / 12) == bl.capacity(span(None), "12 MPa").Z_needed
    assert dict(found.section_needed)["depth"] == approx(math.sqrt(6e7 / 12 / 100))
    in_shear = bl.capacity(span(), {"bending": 12, "shear": 0.5}, vary="width")
    assert in_shear.load_factor == approx(0.5 / 0.75)
    assert in_shear.section_needed["width"] == approx(150)
    unloaded = bl.capacity(span().with_loads(), 12)
    assert (unloaded.sagging, unloaded.load_factor) == (8, None)
    assert "no load to scale" in str(unloaded)


def test_capacity_with_unequal_allowable_stresses():
    found = bl.capacity(overhang(), {"tension": 40, "compression": 120})
    assert found.sagging == approx(40 * TEE_I / TEE_CENTROID / 1e6)
    assert found.hogging == approx(40 * TEE_I / (150 - TEE_CENTROID) / 1e6)
    assert found.load_factor == approx(found.sagging / 6.125)


def capacity_cases():
    for seed in range(12):
        yield determinate(seed + 5).replace(section=every_shape(seed)[seed]), None
    yield overhang(), "depth"
    yield span(Section.tube(100, 5)), "diameter"
    yield span().with_loads(bl.DistributedLoad("2*x + 1")), "depth"
    for last in (bl.Roller(4, settlement="2 mm"), bl.Spring(4, stiffness=300)):
        yield bl.Beam(4, [bl.Fixed(0), last], [bl.UDL(5)], section=TIMBER, E=30_000), None


@pytest.mark.parametrize(("beam", "vary"), list(capacity_cases()))
def test_the_safe_load_and_the_size_needed_just_reach_the_allowable_stress(beam, vary):
    allowable = {"tension": 40, "compression": 90, "shear": 25}
    found = bl.capacity(beam, allowable, vary=vary)
    assert_sound(found.steps)
    for changed in (found.safe_beam, beam.replace(section=found.section_needed)):
        stress = bl.solve(changed).stress
        used = max(getattr(stress, kind).value / limit for kind, limit in allowable.items())
        assert 1 - 1e-5 < used < 1 + 1e-8


@pytest.mark.parametrize(
    ("topic", "convention", "result"),
    [
        ("strain", None, "= y/R"),
        ("neutral-axis", None, "passes through the centroid"),
        ("bending-equation", None, "σ/y = M/I = E/R"),
        ("bending", None, "Hooke's law"),
        ("shear-stress", None, "τ = VAy\u0304/(Ib)"),
        ("load-shear-moment", None, "dV/dx = −w"),
        ("load-shear-moment", "left-down", "dM/dx = −V"),
        ("load-shear-moment", "continental", "dQ/dx = −q"),
        ("deflection", None, "EIy′′ = −M"),
    ],
)
def test_theory(topic, convention, result):
    working = bl.theory(topic, convention=convention)
    assert_sound(working.steps)
    assert result in str(working).replace("(dx)", "dx")
