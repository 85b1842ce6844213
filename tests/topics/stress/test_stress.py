"""Stresses in a beam, with their working and pictures."""

import math
import re
from itertools import pairwise

import numpy as np
import pytest
import sympy
from pytest import approx
from support.proofs import assert_labels_are_clear, assert_working_is_true
from support.provenance import awkward, numbers_from_nowhere
from support.random_beams import determinate
from support.random_sections import every_shape
from support.stressed import TEE, TEE_CENTROID, TEE_I, TIMBER, assert_sound, overhang, span, unround

import beamlab as bl
from beamlab import Section
from beamlab.drawing.registry import scene_of
from beamlab.topics.stress.working.beam import stress_steps


def test_a_textbook_beam_in_kgf():
    loads = [bl.UDL(400), bl.PointLoad(200, at=1.5)]
    section = Section.rectangle("10 cm", "20 cm")
    beam = bl.Beam.simply_supported(4, loads, units="kgf-m", section=section)
    stress = bl.solve(beam).stress
    assert stress.tension.to("kgf/cm2") == approx(143.55, abs=0.005)
    assert stress.tension.value == stress.compression.value == approx(14.078, abs=0.0005)
    assert (stress.tension.x, stress.tension.y, stress.compression.y) == (1.8125, 100, -100)
    assert "M_max = 957 × 9806.65 = 9.385 × 10⁶ N·mm" in str(bl.explain(beam))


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


@pytest.mark.slow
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


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::beamlab.BeamWarning")
@pytest.mark.parametrize("seed", [12 * (k % 4) + k for k in range(12)] + [13, 28, 43, 10])
def test_the_working_is_true_and_its_pictures_clear(seed):
    section, units = every_shape(seed)[seed % 12], ["kN-m", "kgf-m", "kip-ft", "N-mm"][seed // 12]
    beam = determinate(seed).replace(section=section, E=30_000, units=units)
    solution = bl.solve(beam)
    steps = list(stress_steps(solution.analysis))
    assert_sound(steps)
    results = [abs(e.sides[-1].evaluate()) for step in steps for e in step.equations]
    for peak in (solution.stress.tension, solution.stress.compression, solution.stress.shear):
        assert not peak.value or approx(peak.value) in results
    for subject in (solution.stress, beam.section):
        assert_labels_are_clear(scene_of(subject, 300 + 20 * seed))


@pytest.mark.slow
def test_the_working_in_letters_is_true():
    samples = {"L": 6, "w": 2, "b": 100, "d": 200, "t": 10}
    for section in (Section.rectangle("b", "d"), Section.circle("d"), Section.tee(*"bdtt"), TEE):
        beam = bl.Beam.simply_supported("L", [bl.UDL("w")], section=section, symbols=samples)
        assert_working_is_true(list(stress_steps(bl.solve(beam).analysis)))


def test_the_working_has_its_tables_and_change_of_units():
    text = " ".join(str(bl.explain(overhang())).split())
    assert "d_w = D − t_f = 150 − 20 = 130 mm" in text
    assert "flange 100 × 20 = 2000 130 + 20/2 = 140 2000 × 140 = 280000" in text
    assert "(280000 + 84500)/3300 = 110.5 mm" in text
    assert "(10 × 130³)/12 = 1.831 × 10⁶" in text
    assert "−1.027 MPa (just above)" in text and "−10.27 MPa (just below)" in text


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
    ],
)
def test_refusals(ask, message):
    with pytest.raises(bl.BeamError, match=message):
        ask()


@pytest.mark.parametrize("seed", range(15))
def test_no_number_comes_from_nowhere(seed):
    section = unround(every_shape(seed)[seed % 12], seed)
    beam = awkward(determinate(seed) if seed >= 12 else overhang(), seed)
    beam = beam.replace(section=section, E=31_713 if seed % 3 else None, EI=None)
    steps = bl.explain(beam, deflection=False).steps
    first = next(k for k, step in enumerate(steps) if "section" in step.focus)
    own = " ".join(step.text() for step in steps[first:-1])
    faults = numbers_from_nowhere(steps, beam)
    assert [fault for fault in faults if fault.partition(" in: ")[2] in own] == []


@pytest.mark.parametrize("convention", ["default", "left-down"])
@pytest.mark.parametrize("find", [None, "stress_max"])
def test_a_rafters_stress_peaks_a_little_away_from_its_moment(convention, find):
    section = Section.rectangle(51.3, 203.7)
    beam = bl.Beam.simply_supported(
        4.13, [bl.UDL(2.17)], incline=37, section=section, convention=convention
    )
    solution = bl.solve(beam)
    assert 0.001 < abs(solution.stress.compression.x - solution.moment.max.x) < 0.1
    steps = bl.explain(beam, find=find).steps
    assert_sound(steps)
    assert numbers_from_nowhere(steps, beam) == []


def test_a_hogging_moment_keeps_its_sign():
    text = str(bl.explain(overhang()))
    assert "M_min = −9 × 10⁶ N·mm" in text and not re.search(r"(?<![−\d.])9 kN·m", text)


def test_only_the_stress_that_is_asked_for_is_found():
    def focuses(*words):
        return {name for step in bl.explain(span(), find=words).steps for name in step.focus}

    assert "bending-stress" in focuses("stress_max") - focuses("stress_shear")
    assert "Z" not in str(bl.explain(span(), find="stress_shear"))
    assert "τ" not in str(bl.explain(span(), find="stress_tension"))
    assert "σ" not in str(bl.explain(span(E=10_000), find="deflection_max"))
    assert "section" not in focuses("R_A")


def test_a_section_known_only_by_its_modulus():
    beam = bl.Beam.simply_supported(4, [bl.UDL(10)], section=Section.table(Z=200e3))
    stress = bl.solve(beam).stress
    assert (stress.tension.value, stress.normal_at(2, "top")) == (100, -100)
    working = bl.explain(beam)
    assert_sound(working.steps)
    assert "σ_bottom = M_max/Z = (20 × 10⁶)/200000 = 100 MPa" in str(working)
    assert_labels_are_clear(scene_of(stress))
    assert bl.capacity(beam, 150).load_factor == 1.5
    cut = beam.section.under(moment=-20)
    assert (cut.normal_at("top"), cut.principal("top").major) == (100, 100)
    assert_sound(bl.explain(cut, find=["principal(top)"]).steps)


def test_the_lecturers_symbols_and_comma():
    convention = bl.Convention(shear_symbol="T", moment_symbol="Mf", decimal=",")
    beam = overhang().replace(convention=convention)
    steps = stress_steps(bl.solve(beam).analysis)
    assert not re.search(r"\b[MV](?![a-z]|Pa)", " ".join(step.text() for step in steps))
    assert "σ_t = 106,9 MPa" in str(bl.explain(beam))
    assert "106,889 MPa" in repr(bl.solve(beam).stress)
    for working in (bl.capacity(beam, 100), bl.explain(TEE.under(3.5, 2, convention=convention))):
        assert not re.search(r"\d\.\d", str(working))


def test_a_slip_of_units_is_shown_with_the_stresses():
    with pytest.warns(bl.BeamWarning):
        stress = bl.solve(span(Section.table(I=8356, y_top=150))).stress
    assert "cm⁴" in repr(stress) and "cm⁴" in scene_of(stress).description
    with pytest.warns(bl.BeamWarning):
        assert "meant in N·mm?" in str(bl.explain(TIMBER.under(moment=40e6)))
