"""The words that name a beam's results."""

import pytest
import sympy

import beamlab as bl
from beamlab.solver.quantities import measure, quantities, quantity
from beamlab.solver.vocabulary import Vocabulary

span = bl.Beam.simply_supported
# R_A = 6 and R_B = 12. The deflection under the load is Pa²b²/(3EIL).
POINT = span(6, [bl.PointLoad(18, 4)], EI=3000, section=bl.Section.rectangle(100, 200))


def analysed(beam):
    return bl.solve(beam).analysis


@pytest.mark.parametrize(
    ("word", "key", "value", "unit"),
    [
        ("R_A", "R_A", 6, "kN"),
        (" rb ", "R_B", 12, "kN"),
        ("H_A", "H_A", 0, "kN"),
        ("V_C_left", "V_C_left", 6, "kN"),
        ("shear at C", "V_C_right", -12, "kN"),
        ("V_left(4)", "V_left(4)", 6, "kN"),
        ("V_B_right", "V_B", -12, "kN"),
        ("V_max", "V_max", 12, "kN"),
        ("V_min", "V_min", -12, "kN"),
        ("MC", "M_C", 24, "kN·m"),
        ("M(C)", "M_C", 24, "kN·m"),
        ("Mmax", "M_max", 24, "kN·m"),
        ("maximum bending moment", "M_peak", 24, "kN·m"),
        ("M(3.5)", "M(3.5)", 21, "kN·m"),
        ("moment(10 ft)", "M(3.048)", 18.288, "kN·m"),
        ("N_C", "N_C", 0, "kN"),
        ("deflection_C", "deflection_C", 64 / 3, "mm"),
        ("y(4)", "deflection(4)", 64 / 3, "mm"),
        ("slope_A", "slope_A", 18 * 2 * 32 / 36 / 3000, "rad"),
        ("stress_tension", "stress_tension", 36, "MPa"),
        ("stress_max", "stress_max", 36, "MPa"),
        ("stress_shear", "stress_shear", 0.9, "MPa"),
        ("x_zero_shear", "x_zero_shear", 4, "m"),
        ("W_C", "W_C", 18, "kN"),
    ],
)
def test_a_word_and_its_value(word, key, value, unit):
    found = quantity(word, analysed(POINT))
    assert (found.key, found.quoted_unit) == (key, unit)
    assert float(found.value * found.factor) == pytest.approx(value)
    assert found.name.evaluate() == float(found.value)
    assert quantity(found.key, analysed(POINT)).value == found.value


@pytest.mark.parametrize("name", bl.examples)
def test_every_question_of_an_exercise_is_a_word(name):
    beam = bl.examples[name]
    analysis = analysed(beam)
    for key, question in bl.Exercise(beam).questions.items():
        found = quantity(key, analysis)
        assert (found.key, float(found.value * found.factor)) == (key, question.answer)


def test_a_word_that_fits_several_gives_them_all():
    fixed = analysed(bl.Beam(6, [bl.Fixed(0), bl.Fixed(6)], [bl.PointLoad(8, 3)]))
    found = quantities(["V_C", "contraflexure", "V_C_left", "M_RA"], fixed)
    assert {each.key: each.value for each in found} == {
        **{"V_C_left": 4, "V_C_right": -4, "M_RA": -6},
        **{"x_contraflexure_1": 1.5, "x_contraflexure_2": 4.5},
    }
    with pytest.raises(bl.BeamError, match="x_contraflexure_1 or x_contraflexure_2"):
        quantity("x_contraflexure", fixed)


def test_the_greatest_is_the_largest_unless_the_least_is_asked_for_too():
    assert [q.value for q in quantities(["V_max", "V_min"], analysed(POINT))] == [6, -12]
    assert quantity("M_max", analysed(bl.Beam.cantilever(2, [bl.UDL(3)]))).text == "−6 kN·m"


def test_words_follow_the_convention():
    ours = bl.Convention("left-down", shear_symbol="T", moment_symbol="Mf", deflection="up")
    analysis = analysed(POINT.replace(convention=ours, points={"P": 0, "Q": 4}))
    found = quantities(["T_P", "Mf_Q", "deflection_q"], analysis)
    assert [(q.key, str(q.name)) for q in found] == [
        ("V_P", "T_P"),
        ("M_Q", "Mf_Q"),
        ("deflection_Q", "y_Q"),
    ]
    assert [float(q.value) for q in found] == pytest.approx([-6, 24, -0.064 / 3])


def test_a_word_in_letters_can_be_measured_on_the_beam_in_numbers():
    beam = span("L", [bl.UDL("w")], EI="EI", symbols={"L": 6, "w": 2, "EI": 1000})
    analysis, (L, w, EI) = analysed(beam), sympy.symbols("L w EI")
    assert quantity("deflection(L/2)", analysis).value.expr == 5 * w * L**4 / (384 * EI)
    word = Vocabulary(analysis.beam, analysis.points).read("M(L/2)")
    assert measure(word, analysed(beam.with_numbers(L=4)), {"L": 4}).value == 4


@pytest.mark.parametrize(
    ("word", "words"),
    [
        ("deflction_C", 'Did you mean "deflection_C"'),
        ("M_mx", 'Did you mean "M_max"'),
        ("stress_tensoin", 'Did you mean "stress_tension"'),
        ("momnt(3)", r'Did you mean "M\(3\)"'),
        ("V_C_lft", 'Did you mean "V_C_left"'),
        ("R_C", "Use R_A or R_B"),
        ("M_Z", "names no point"),
        ("M(7)", "off the beam"),
        ("M(3 kN)", "does not measure a length"),
        ("M(__import__('os'))", "The position"),
        ("x_contraflexure", "never changes sign"),
        ("", "Use words such as"),
        ("M_", "names no"),
        (3, "not the name of a result"),
    ],
)
def test_an_unknown_word_lists_the_near_ones(word, words):
    with pytest.raises(bl.BeamError, match=words):
        quantities(word, analysed(POINT))
