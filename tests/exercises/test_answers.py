"""Right answers as students type them, and wrong ones that look like them."""

from functools import cache

import pytest

import beamlab as bl

span, cantilever = bl.Beam.simply_supported, bl.Beam.cantilever
TIMBER = bl.Section.rectangle(100, 200)
LETTERS = {"L": 6, "w": 2, "EI": 5000}
# Each has its beam and its key. The comment gives the answer.
CASES = {
    "thirds": (span(6, [bl.PointLoad(10, 2)]), "R_A"),  # 20/3
    "pounds": (span(10, [bl.PointLoad(6600, 5)], units="lb-ft"), "R_A"),  # 3300
    "lakhs": (span(10, [bl.PointLoad(2_468_000, 5)], units="N-m"), "R_A"),  # 1,234,000
    "kips": (span(12, [bl.PointLoad(44, 6)], units="kip-ft"), "M_max"),  # PL/4 = 132
    "hogging": (cantilever(3, [bl.PointLoad(4, 3)]), "M_min"),  # −12
    "wall": (cantilever(3, [bl.PointLoad(4, 3)]), "M_RA"),  # −12
    "ordinate": (cantilever(3, [bl.PointLoad(4, 3)]), "M_A"),  # −12
    "shear": (span(6, [bl.PointLoad(9, 2)]), "V_B"),  # −3
    "compression": (span(4, [bl.PointLoad("40/3", 2)], section=TIMBER), "stress_compression"),  # 20
    "tension": (span(4, [bl.PointLoad("40/3", 2)], section=TIMBER), "stress_tension"),  # 20
    "thrust": (span(4, [bl.PointLoad(10, 2, angle=120)]), "N_A"),  # −5
    "sideways": (span(4, [bl.PointLoad(10, 2, angle=60)]), "H_A"),  # −5
    "crossing": (span(8, [bl.UDL(6, 0, 4)]), "x_zero_shear"),  # 3
    "slope": (cantilever(2, [bl.PointLoad(3, 2)], EI=2000), "slope_B"),  # PL²/2EI = 0.003
    "no EI": (cantilever(2, [bl.PointLoad(3, 2)]), "deflection_B"),  # PL³/3 = 8
    "nothing": (span(6, [bl.UDL(2)]), "V(3)"),  # 0
    "w0": (span("L", [bl.LinearLoad(0, "w0")], symbols={"L": 6, "w0": 2}), "R_A"),  # w₀L/6
    "w_0": (span("L", [bl.LinearLoad(0, "w_0")], symbols={"L": 6, "w_0": 2}), "R_A"),
    "letters": (span("L", [bl.UDL("w")], EI="EI", symbols=LETTERS), "M_max"),  # wL²/8
    "EI": (span("L", [bl.UDL("w")], EI="EI", symbols=LETTERS), "deflection_max"),  # 5wL⁴/384EI
    "per EI": (cantilever("L", [bl.PointLoad("P", "L")], symbols={"L": 2, "P": 3}), "deflection_B"),
}
RIGHT = {
    "thirds": [
        *["6,667", "6,67 kN", "6 2/3", "6⅔", "6 ⅔ kN", "6-2/3", "6 and 2/3", "6 ²⁄₃", "6·667"],
        *[
            "6,667 N",
            "6.666...",
            "6.66…",
            "≈ 6.67",
            "~6.67",
            "approx. 6.67",
            "about 6.67 kN",
            "٦٫٦٧",
        ],
        *["6.67 (3 s.f.)", "6.67 kN (2 d.p.)", "6.67 [kN]", "6.67 (kN)", "R_A: 6.67", "RA is 6.67"],
        *["∴ R_A = 6.67", "6.67 kN = R_A", "Ans: 6.67", "↑ 6.67", "upward 6.67 kN", "+6.67 ↑"],
        *["6.67 kN acting upwards", "6.67 (+ve)", "10 x 4 / 6", "6.67 kilo newtons", "6.67;"],
        *[r"$\frac{20}{3}\,\text{kN}$", "6.67×10³ N", "6,67E+03 N", "6\u202f667 N", "20÷3"],
    ],
    "pounds": ["3,300 lb", "3,300", "3'300", "3 300 lbs", "3300#", "3.3 k", "3,3 kips", "3,300.0"],
    "lakhs": ["1,234,000", "12,34,000", "1.234.000", "1.234.000,0 N", "1,234 kN", "1,234 MN"],
    "kips": [
        *[f"132 kip{dot}ft" for dot in "∙·⋅•.*-× "],
        *[
            "132 ft-kips",
            "132 k-ft",
            "132 kip x ft",
            "1,584 kip-in",
            "132,000 ft·lb",
            "132 at midspan",
        ],
    ],
    "hogging": [
        12,
        -12,
        "12 kNm",
        "12 hogging",
        "-12 (hog)",
        "hogging moment of 12",
        "12 at the wall",
    ],
    "wall": ["12 kNm hogging", "12 anti-clockwise", "12 ACW", "-12 ↺", "minus 12", "12 (-ve)"],
    "ordinate": ["-12", "− 12", "12 hogging", "M (hogging) = 12", "negative 12"],
    "shear": ["-3 kN (down)", "-3 ↓", "3 kN downward"],
    "compression": [
        "20 MPa (C)",
        "-20 MPa (C)",
        -20,
        "20 C",
        "20 N/mm² in compression",
        "20 (comp.)",
    ],
    "tension": [
        "20 MPa (T)",
        "+20 T",
        "20 (t)",
        "20 N/sq mm tensile",
        "20 N mm⁻²",
        "20 at the bottom",
    ],
    "thrust": ["5 kN (C)", "-5 kN compression", "5 thrust", "compression 5"],
    "sideways": ["5 kN ←", "-5 to the left", "5 (leftwards)", "← 5"],
    "crossing": ["x = 3 m", "3 m from A", "5 m from B", "1 m left of C", "5 from the right end"],
    "slope": ["0.003 rad", "3 mrad", "3e-3 radians clockwise", "0.1719°", "0,003"],
    "no EI": [8, "8/EI", "8 kNm³/EI", "8/(E*I) down", "24/3EI"],
    "nothing": ["zero", "0 kN", "nil"],
    "w0": ["w₀L/6", "w_0 L/6", "w_{0}L/6", "w0*L/6", "wo L/6", "(1/6) w₀ L", "𝑤₀𝐿/6"],
    "w_0": ["w₀L/6", "w0L/6", "w_0L/6"],
    "letters": [
        *["wl^2/8", "WL²/8", "ωL²/8", "wℓ²/8", "wL2/8", "w.L^2/8", "w x L x L / 8", "[wL^2]/8"],
        *[
            r"\frac{wL^{2}}{8}",
            r"\dfrac{w \cdot L^2}{8}",
            "M = wL²/8 at x = L/2 (sagging)",
            "w∙L²/8",
        ],
    ],
    "EI": [
        *[
            "5*w*L^4/(384*E*I)",
            "5wL⁴/(384 E I)",
            "5wL^4/384/E/I",
            "5wL^4/384E·I",
            "5wL^4/(E*384*I)",
        ],
        "5wL^4/384EI ↓",
    ],
    "per EI": ["PL^3/3EI", "PL³/(3*E*I)", "PL^3/3"],
}
WRONG = {
    "thirds": ["6 1/3", "6.67 down", "-6.67 up", "6667", "↓ 6.67", "6.67 N", "6.67 (-ve)"],
    "pounds": ["3.300", "3,300 N", "33,00"],
    "hogging": ["12 sagging", 11],
    "wall": [12, "12 sagging"],
    "ordinate": [12],
    "compression": ["20 MPa (T)", "20 tension"],
    "tension": [-20, "20 (C)"],
    "thrust": ["5 (T)", 5],
    "crossing": ["3 m from B", "1 m right of C", "3 from the right"],
    "slope": ["0.003°", "0.003 anticlockwise"],
    "letters": ["wL3/8", "wl/8"],
    "EI": ["5wL^4/(384E)", "5wL^4/(384I)", "5wL^4*E/(384*I)"],
}


@cache
def exercise(case):
    return bl.Exercise(CASES[case][0], ask=[CASES[case][1]])


def mark(case, typed):
    [found] = exercise(case).mark({CASES[case][1]: typed}).values()
    return found


@pytest.mark.parametrize("case", RIGHT)
def test_right_answers_are_accepted(case):
    assert {typed: found for typed in RIGHT[case] if not (found := mark(case, typed))} == {}


@pytest.mark.parametrize("case", WRONG)
def test_wrong_answers_are_read_and_refused(case):
    verdicts = {typed: mark(case, typed).verdict for typed in WRONG[case]}
    assert verdicts == dict.fromkeys(WRONG[case], "wrong")


def test_a_point_groups_thousands_only_on_a_course_with_decimal_commas():
    beam = CASES["pounds"][0].replace(convention=bl.Convention(decimal=","))
    assert bl.Exercise(beam).mark({"R_A": "3.300"})["R_A"]


def test_either_sign_of_a_greatest_hogging_moment_is_listed_for_quizzes():
    assert exercise("hogging").questions["M_min"].accepted == [-12, 12]
    assert 12 not in [wrong.value for wrong in exercise("hogging").wrong_answers("M_min")]
    assert exercise("ordinate").questions["M_A"].accepted == [-12]


@pytest.mark.parametrize(
    ("case", "typed", "words"),
    [
        ("tension", 20e6, "in Pa, but the box wants MPa: they differ by a factor of 1 000 000."),
        ("tension", 20_000, "in kPa, but the box wants MPa: they differ by a factor of 1000."),
        ("tension", 20e-6, "a factor of 1 000 000 is not"),
        ("kips", 1584, "in kip·in, but the box wants kip·ft: they differ by a factor of 12."),
        ("hogging", 12e6, "in N·mm, but the box wants kN·m"),
        ("slope", 0.1719, "in degrees, but the box wants rad: they differ by a factor of 57.3."),
    ],
)
def test_a_slip_of_units_is_told_by_its_true_factor(case, typed, words):
    assert words in mark(case, typed).feedback
