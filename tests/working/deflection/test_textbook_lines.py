"""The lines that a lecturer of each method looks for."""

import pytest
from support.movements import checked, figures_of, printed, stated_values

import beamlab as bl

span, cantilever = bl.Beam.simply_supported, bl.Beam.cantilever


def test_the_usual_working_has_each_load_and_each_free_end():
    beam = bl.Beam(8, [bl.Pin(0), bl.Roller(6)], [bl.PointLoad(20, 2), bl.UDL(1, 6, 8)], EI=9000)
    rows = [row.what for step in checked(beam) for row in step.results]
    assert {"Deflection at C", "Greatest deflection", "Greatest upward deflection"} <= set(rows)
    assert "y_D" in stated_values(checked(beam))


def test_integration_stays_in_x():
    text = printed(checked(span(6, [bl.PointLoad(20, at=2)], EI=12000)))
    assert "EI θ = −13.33x²/2 + 20(x − 2)²/2 + 44.44 =" in text
    assert "= 2.734 m" in text and "s =" not in text  # L − √((L² − a²)/3)
    assert "= 5.926 mm" in text  # Pa²b²/3EIL


def test_the_deflection_under_a_load_takes_no_diagrams():
    steps = checked(span(6, [bl.PointLoad(18, 4)], EI=3000), find=["deflection_C"])
    assert "y_C = 64/3000 × 1000 = 21.33 mm" in printed(steps)
    assert not any({"shear", "moment"} & set(step.focus) for step in steps)
    assert "θ_A" not in printed(steps)


def test_rigidity_from_e_and_i():
    beam = span(10, [bl.UDL(20)], E="200 GPa", I="350e6 mm4")
    text = printed(checked(beam, find=["deflection(5)"], places=[5]))
    assert "EI = (200000 × 350 × 10⁶)/(10⁹) = 70000 kN·m²" in text
    assert "= 37.2 mm" in text


def test_a_sections_inertia_is_found_once_and_before_it_is_used():
    section = bl.Section.rectangle(100, 200)
    beam = bl.Beam(4, [bl.Fixed(0), bl.Spring(4, 300)], [bl.UDL(5)], section=section, E=10_000)
    text = str(bl.explain(beam, find=["deflection_B"]))
    assert text.index("66.67 × 10⁶ mm⁴") < text.index("Find the flexural rigidity")
    assert text.count("Find the flexural rigidity") == 1


@pytest.mark.parametrize("method", ["sections", "macaulay"])
def test_x_has_one_meaning_on_a_cantilever(method):
    beam = cantilever(3, [bl.UDL(4), bl.PointLoad(2, 2)], EI=900)
    text = printed(checked(beam, method, origin="right"))
    assert "x from C" in text and "x from A" not in text
    assert text.count("Write one expression") == 1


def test_moment_area():
    stepped = [{"end": 2, "value": "2*EI"}, {"start": 2, "value": "EI"}]
    beam = cantilever(4, [bl.PointLoad(10, 4)], EI=stepped, symbols={"EI": 5000})
    steps = checked(beam, deflection="moment-area", find=["slope_B", "deflection_B"], drawn=True)
    values = stated_values(steps)
    assert [values[name] for name in ("A₁", "A₂", "EI θ_B", "EI y_B")] == [-30, -20, 50, 120]
    assert [figure.subject.offsets[0].name for figure in figures_of(steps)[1:]] == [("t", "B/A")]


@pytest.mark.parametrize(
    ("beam", "shapes"),
    [
        (span(6, [bl.UDL(10)]), ["half parabola"]),
        (cantilever(3, [bl.UDL(4), bl.PointLoad(2, 3)]), ["triangle", "parabolic spandrel"]),
        (span(6, [bl.LinearLoad(0, 6)]), ["triangle", "cubic spandrel"]),
    ],
)
def test_the_shapes_are_those_of_a_book(beam, shapes):
    text = printed(checked(beam, deflection="moment-area", find=["slope_A", "slope_B"]))
    rows = [line.strip() for line in text.splitlines() if "x̄_A" in line]
    assert [row.partition(",")[0] for row in rows] == shapes


def test_conjugate_beam():
    beam = bl.Beam(8, [bl.Pin(0), bl.Roller(6)], [bl.PointLoad(12, 8)])
    steps = checked(beam, deflection="conjugate-beam", drawn=True)
    values = stated_values(steps)
    found = [values[f"EI {name}"] for name in ("θ_A", "θ_B", "θ_C", "y_C", "y_min")]
    assert found == pytest.approx([-24, 48, 72, 128, -55.426], abs=1e-3)
    assert values["x"] == pytest.approx(3.464, abs=1e-3)
    (step,) = (step for step in steps if step.title == "Draw the conjugate beam")
    conjugate = figures_of([step])[0].subject
    assert [(each.TYPE, each.at) for each in conjugate.supports] == [("pin", 0), ("fixed", 8)]
    assert conjugate.hinges == [6]


def test_a_hinge_is_a_support_of_the_conjugate_beam():
    beam = bl.Beam(9, [bl.Fixed(0), bl.Roller(9)], [bl.UDL(4)], hinges=[4])
    steps = checked(beam, deflection="conjugate-beam", find=["deflection_C"])
    (step,) = (step for step in steps if step.title == "Draw the conjugate beam")
    assert [each.at for each in figures_of([step])[0].subject.supports] == [4, 9]


def test_virtual_work():
    find = ["deflection(2)", "slope_A"]
    steps = checked(span(6, [bl.UDL(10)]), deflection="virtual-work", find=find, places=[2])
    assert "EI y(2) = 40 + 106.7 = 146.7 kN·m³" in printed(steps)
    assert "∫[0 to 2] (30x − 5x²)(2/3 x) dx = ∫[0 to 2] (20x² − 10/3 x³) dx" in printed(steps)
    assert stated_values(steps)["EI θ_A"] == 90


def test_superposition_names_and_draws_each_case():
    beam = span(6, [bl.UDL(10), bl.PointLoad(20, 3)])
    steps = checked(beam, deflection="superposition", find=["deflection_C"], drawn=True)
    for words in ("a point load on a simple span", "PL³/48", "5wL⁴/384", "90 + 168.75"):
        assert words in printed(steps)
    assert [figure.caption for figure in figures_of(steps[-2:])][:2] == ["Case 1.", "Case 2."]


def test_a_cantilever_by_superposition_needs_no_reactions():
    beam = cantilever(3, [bl.UDL(4)], EI=900)
    steps = checked(beam, deflection="superposition", find=["deflection_B"])
    assert len(steps) == 3 and "wL⁴/8" in printed(steps)


def test_an_overhanging_beam_by_superposition_needs_no_reactions():
    beam = bl.Beam(8, [bl.Pin(0), bl.Roller(6)], [bl.PointLoad(12, 8), bl.UDL(5, 0, 6)])
    steps = checked(beam, deflection="superposition", find=["deflection_C"])
    assert len(steps) == 3 and "EI y_C = 3 × 2 + 32 = 38" in printed(steps)
