"""The derivations behind the formulas."""

import re

import pytest
from support.stressed import assert_sound

import beamlab as bl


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
        ("deflection", bl.Convention(deflection="up"), "EIy′′ = M"),
    ],
)
def test_theory(topic, convention, result):
    working = bl.theory(topic, convention=convention)
    assert_sound(working.steps)
    assert result in str(working).replace("(dx)", "dx")


@pytest.mark.parametrize("topic", ["bending", "shear-stress", "load-shear-moment", "deflection"])
def test_a_derivation_uses_the_lecturers_symbols(topic):
    working = bl.theory(topic, convention=bl.Convention(shear_symbol="T", moment_symbol="Mf"))
    assert_sound(working.steps)
    assert not re.search(r"(?<!Σ)[MV](?![a-z])", str(working))
    assert working.steps[-1].focus == ("results",)


def test_an_unknown_topic_lists_the_near_one():
    with pytest.raises(bl.BeamError, match='Did you mean "strain"'):
        bl.theory("strian")
