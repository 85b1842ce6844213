"""A section with no beam: shear flow, fasteners and principal stresses."""

import math
import random

import numpy as np
import pytest
from pytest import approx
from support.proofs import assert_labels_are_clear
from support.provenance import assert_no_number_from_nowhere
from support.random_sections import every_shape
from support.stressed import TEE, TIMBER, assert_sound, figures_in, flitch, overhang, unround
from support.widgets import User, words

import beamlab as bl
from beamlab import Section
from beamlab.drawing.registry import scene_of
from beamlab.topics.stress.element import Element

BOARDS = Section.rectangles([(50, 200), (200, 50)])
# Two sides 20 × 200, with a top and a bottom 100 × 30 nailed between them.
BOX = Section.rectangles([(20, 200, 0, 0), (20, 200, 0, 120), (100, 30, 0, 20), (100, 30, 170, 20)])


def test_principal_stresses_in_a_rectangle():
    cut = TIMBER.under(moment=40, shear=40, axial=0, units="kN-m")
    assert (cut.normal_at(50), cut.shear_at(50), cut.shear_flow(50)) == (30, 2.25, 225)
    point = cut.principal(50)
    found = (point.major, point.minor, point.shear, point.angle)
    assert found == approx((30.168, -0.168, 15.168, 4.265), abs=5e-4)
    assert (cut.principal(0).major, cut.principal(0).angle) == (3, 45)
    assert (cut.principal("top").minor, cut.principal("top").angle) == (-60, 90)
    assert bl.plot(cut).axes and bl.plot(point).axes


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(24))
def test_principal_stresses_are_the_eigenvalues_and_their_working_is_sound(seed):
    chance, section = random.Random(seed), unround(every_shape(seed)[seed % 12], seed)
    forces = [round(chance.uniform(-20, 20), 3) for _ in range(3)]
    forces[2] *= seed % 2
    convention = chance.choice(["default", "left-down"])
    cut = section.under(*forces, convention=convention)
    y = round(chance.uniform(-section.y_top, section.y_bottom), 2)
    # With y downward, a turn from x towards y is clockwise on the page.
    sigma, tau = cut.normal_at(y), cut.shear_at(y) * (1 if convention == "default" else -1)
    (minor, major), vectors = np.linalg.eigh([[sigma, tau], [tau, 0]])
    point = cut.principal(y)
    assert (point.major, point.minor, point.shear) == approx((major, minor, (major - minor) / 2))
    assert math.tan(math.radians(point.angle)) == approx(vectors[1, 1] / vectors[0, 1])
    given = [*forces, y, *(v for v in section.values() if isinstance(v, float))]
    given += [
        v for key in ("parts", "holes") for part in section.get(key, ()) for v in part.values()
    ]
    for find in (None, [f"principal({y})", f"spacing(1.73, {y}, rows=2)"]):
        steps = bl.explain(cut, find=find).steps
        assert_sound(steps)
        assert_no_number_from_nowhere(steps, given=[*given, 1.73, 2])
    assert any(isinstance(subject, Element) for subject in figures_in(steps))


def test_nails_in_a_board_on_a_web():
    cut = BOARDS.under(shear=3)
    assert BOARDS.first_moment(-37.5) == 625_000
    assert cut.shear_flow() == cut.shear_flow(-37.5) == cut.shear_flow(part=2)
    assert (cut.shear_flow(), cut.spacing(1.2)) == approx((16.514, 72.67), abs=5e-3)
    assert cut.spacing("1200 N", rows=2) == approx(2 * cut.spacing(1.2))
    assert "q = VAȳ/I = (3000 × 625000)/".replace("ȳ", "y\u0304") in str(bl.explain(cut))
    assert "s = 72.67 mm" in bl.explain(cut, find="spacing('1.2 kN')").steps[-1].text()
    assert BOARDS.under(moment=5).spacing(1.2) == math.inf


def test_upright_joints_hold_on_a_part():
    inertia = (140 * 200**3 - 100 * 140**3) / 12
    cut = BOX.under(shear=5)
    assert cut.shear_flow(part=4) == approx(5000 * 3000 * 85 / inertia)
    assert cut.spacing(0.8, part="part 4", rows=2) == approx(1600 / cut.shear_flow(part=4))
    assert cut.shear_flow(part=[3, 4]) == cut.shear_flow(part=1) == 0
    assert TEE.under(shear=5).shear_flow(part="flange") == TEE.under(shear=5).shear_flow()
    asked = ["spacing(0.8, part=4, rows=2)", "shear_flow(part=[3, 4])"]
    assert_sound(bl.explain(cut, find=asked).steps)


def test_units():
    # 2 × 4 in has Z = 16/3 in³ and I = 32/3 in⁴.
    assert Section.rectangle(2, 4).under(moment=4, units="kip-ft").tension.value == 9
    inches = Section.rectangle("2 in", "4 in").under(moment="4000 lb*ft", shear=8)
    assert (inches.unit, inches.tension.value, inches.shear_flow(0)) == ("ksi", 9, 3)
    beam = bl.Beam.cantilever(3, units="kip-ft", section=Section.rectangle(2, 4))
    assert beam.section.under(moment=4).tension.value == 9
    assert beam.section.under("4 kip*ft", units="N-mm").tension.to("ksi") == approx(9)


def test_a_section_of_a_beam():
    stress = bl.solve(overhang()).stress
    cut = stress.at(4.5, side="left")
    assert cut.principal(10).major == TEE.under(moment=-9, shear=-11).principal(10).major
    assert "hogging moment M = −9 kN·m" in str(bl.explain(cut))


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda: TIMBER.under(moment="5 kN"), "moment=.*does not measure a moment"),
        (lambda: TIMBER.under(5).principal(101), "outside the section"),
        (lambda: TIMBER.under(shear=5).spacing(1), "no level joint"),
        (lambda: TIMBER.under(shear=5).shear_flow(part=1), "in one piece"),
        (lambda: BOX.under(shear=5).spacing(1), "part="),
        (lambda: BOX.under(shear=5).shear_flow(part=5), "part 4"),
        (lambda: BOX.under(shear=5).shear_flow(0, part=1), "Leave one out"),
        (lambda: BOARDS.under(shear=5).spacing(0), "above zero"),
        (lambda: BOARDS.under(shear=5).spacing(1, rows=1.5), "whole number"),
        (lambda: Section.table(8e7, 150).under(shear=5).principal(0), "no widths"),
        (lambda: bl.explain(Section.table(8e7, 150).under(axial=5)), 'Add "area"'),
        (lambda: bl.explain(TIMBER.under(5), find="principle(5)"), 'Did you mean "principal"'),
        (lambda: bl.explain(TIMBER.under(5), find="principal"), "has no y"),
        (lambda: bl.explain(TIMBER.under(5), find="normal_at(1, 2)"), "too many"),
        (lambda: bl.explain(TIMBER.under(5), "areas"), "only find="),
        (lambda: bl.explore(Section.table(8e7, 150).under(5)), "no widths"),
    ],
)
def test_refusals(ask, message):
    with pytest.raises(bl.BeamError, match=message):
        ask()


def test_the_point_is_dragged_through_the_depth():
    user = User(bl.explore, TIMBER.under(moment=40, shear=40))
    assert "30.17" in words(user.view.picture) and "4.265" in words(" ".join(user.view.pane))
    user.drag("point", (0, -33))
    assert "turned θ = 45°" in words(user.view.picture)
    user.press("point", up=500)
    assert "turned θ = 90°" in words(user.view.picture)
    user.type("Moment (kN·m)", "-20")
    assert "turned θ = 0°" in words(user.view.picture) and not user.view.message


@pytest.mark.slow
@pytest.mark.parametrize("section", [TEE, Section.circle(120), flitch()], ids=str)
def test_the_live_picture_is_clear_at_every_level(section):
    user = User(bl.explore, section.under(moment=8, shear=-60, axial=20))
    for step, width in enumerate((300, 420, 560, 900, 340, 620, 380)):
        user.use("Point y (mm), downward", str(section.depth * step / 6 - section.y_top))
        assert not user.view.message
        assert_labels_are_clear(user.state._scene(width))
    assert_labels_are_clear(scene_of(section.under(moment=8, shear=-60), 300))
