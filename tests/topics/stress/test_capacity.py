"""The moment of resistance, the safe load and the size needed."""

import math

import pytest
import sympy
from pytest import approx
from support.proofs import assert_working_is_true
from support.provenance import assert_no_number_from_nowhere, awkward
from support.random_beams import determinate
from support.random_sections import every_shape
from support.stressed import TEE, TEE_CENTROID, TEE_I, TIMBER, assert_sound, overhang, span, unround

import beamlab as bl
from beamlab import Section

L, w, b, d, E, f = sympy.symbols("L w b d E f")
SAMPLES = {"L": 4, "w": 5, "b": 100, "d": 200, "E": 10_000, "f": 12}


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


@pytest.mark.slow
@pytest.mark.parametrize(("beam", "vary"), list(capacity_cases()))
def test_the_safe_load_and_the_size_needed_just_reach_the_allowable_stress(beam, vary):
    allowable = {"tension": 40, "compression": 90, "shear": 25}
    found = bl.capacity(beam, allowable, vary=vary)
    assert_sound(found.steps)
    for changed in (found.safe_beam, beam.replace(section=found.section_needed)):
        stress = bl.solve(changed).stress
        used = max(getattr(stress, kind).value / limit for kind, limit in allowable.items())
        assert 1 - 1e-5 < used < 1 + 1e-8


def test_the_greatest_moment_is_worked_out_and_no_number_comes_from_nowhere():
    for beam in (span(), overhang()):
        beam = awkward(beam).replace(section=unround(beam.section, 1))
        limits = {"tension": 41.3, "compression": 93.7, "shear": 7.31}
        assert_no_number_from_nowhere(bl.capacity(beam, limits).steps, beam, given=limits.values())


@pytest.mark.parametrize(
    ("limit", "allowed"), [("0.6 in", 0.6), ("L/360", 0.4), ("span/240", 0.6), (0.05, 0.6)]
)
def test_a_deflection_limit(limit, allowed):
    section = Section.rectangle(6, 12)
    beam = bl.Beam.simply_supported(12, [bl.UDL(1.5)], units="kip-ft", section=section, E=1700)
    sag = 5 * (1.5 / 12) * 144**4 / (384 * 1700 * 864)
    found = bl.capacity(beam, {"bending": 4, "deflection": limit}, vary="depth")
    assert (found.governs, found.load_factor) == ("deflection", approx(allowed / sag))
    assert found.I_needed == approx(864 * sag / allowed)
    assert found.section_needed["depth"] == approx(12 * (sag / allowed) ** (1 / 3))
    assert "deflection governs" in str(found)
    assert_sound(found.steps)
    # 27 kip·ft on 144 in³ is 2.25 ksi.
    weak = bl.capacity(beam, {"bending": 1.125, "deflection": limit})
    assert (weak.governs, weak.load_factor) == ("bending", 0.5)


def test_a_deflection_limit_alone_needs_no_section():
    for stiffness, inertia in (({"EI": 2000}, None), ({"E": 200_000, "I": 1e7}, approx(7.5e6))):
        found = bl.capacity(span(None, **stiffness), "L/360")
        assert (found.load_factor, found.I_needed) == (approx(4 / 3), inertia)
        assert_sound(found.steps)


def test_each_span_and_overhang_is_held_to_its_own_length():
    beam = bl.Beam(10, [bl.Pin(0), bl.Roller(8)], [bl.UDL(3, 0, 8)], EI=16_000)
    # The span sags 10 mm, or 1/800; the tip rises by 2 × wL³/24EI = 8 mm, or 1/250.
    found = bl.capacity(beam, "L/500")
    assert found.load_factor == approx(0.5)
    assert_working_is_true(found.steps)


def test_settlement_counts_towards_a_deflection_limit():
    supports = [bl.Pin(0, settlement="5 mm"), bl.Roller(4, settlement="5 mm")]
    beam = bl.Beam(4, supports, [bl.UDL(5)], section=TIMBER, E=10_000)
    found = bl.capacity(beam, {"deflection": "15 mm"})
    assert found.load_factor == approx(10 / 25)
    assert found.section_needed["width"] == approx(100 * 2.5**0.25, rel=1e-6)


def lettered(**keys):
    section = Section.rectangle("b", "d")
    return bl.Beam.simply_supported("L", [bl.UDL("w")], section=section, symbols=SAMPLES, **keys)


def test_in_letters():
    found = bl.capacity(lettered(), "f", vary="depth")
    assert (found.sagging, found.Z_needed) == (b * d**2 * f / 6, w * L**2 / (8 * f))
    assert found.load_factor == 4 * b * d**2 * f / (3 * w * L**2)
    assert found.safe_beam.loads == (bl.UDL(4),)
    assert_working_is_true(found.steps)
    stiff = bl.capacity(lettered(E="E"), {"bending": "f", "deflection": "L/360"})
    assert stiff.governs == "deflection"
    assert stiff.load_factor == 4 * b * d**3 * E / (225 * w * L**3)
    assert_working_is_true(stiff.steps)


@pytest.mark.parametrize(("limits", "factor"), [(12, 0.8), ({"shear": 0.3}, 0.4), ("L/360", 4 / 9)])
def test_a_limit_in_numbers_on_a_beam_in_letters(limits, factor):
    found = bl.capacity(lettered(E=10_000), limits)
    assert float(found.load_factor.subs(SAMPLES)) == approx(factor)
    assert_working_is_true(found.steps)


def test_a_section_with_no_beam():
    assert bl.capacity(TEE, 40).hogging == approx(40 * TEE_I / TEE_CENTROID / 1e6)
    found = bl.capacity(TIMBER.under(moment=10, shear=10), {"bending": 12, "shear": 1})
    assert (found.load_factor, found.governs, found.safe_beam) == (0.8, "bending", None)
    assert_sound(found.steps)


@pytest.mark.parametrize(
    ("subject", "limits", "message"),
    [
        (span(), "L/360", "Give it E"),
        (span(EI=900), {"deflection": 10}, '"10 mm"'),
        (span(EI=900), {"deflection": "5 kN"}, "does not measure a length"),
        (span(EI=900), {"deflection": "L/0"}, "above zero"),
        (span(EI=900), {"deflexion": "L/360"}, 'Did you mean "deflection"'),
        (TIMBER, "L/360", "does not deflect"),
        (span(None), {"shear": 1}, "trial section"),
    ],
)
def test_refusals(subject, limits, message):
    with pytest.raises(bl.BeamError, match=message):
        bl.capacity(subject, limits)
