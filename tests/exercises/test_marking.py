"""Reading answers, carrying errors forward, and naming mistakes."""

import random
import runpy
from collections import Counter

import pytest
from support.paths import ROOT

import beamlab as bl

LOADS = [bl.UDL(4, start=0, end=1.5), bl.UDL(2, start=3, end=6), bl.PointLoad(5, at=4.5)]
MIXED = bl.Beam.simply_supported(6, LOADS)
TRIANGLE = bl.Beam.cantilever(3, [bl.LinearLoad(8, 0)])
TURNED = bl.Beam.simply_supported(5, [bl.Couple(15, at=2), bl.PointLoad(20, at=4)])
SLANTED = bl.Beam.simply_supported(4, [bl.PointLoad(20, at=1, angle=30)])
LETTERS = bl.Beam.simply_supported("L", [bl.UDL("w")], symbols={"L": 6, "w": 2})


def mark(key, typed, beam=MIXED, **options):
    return bl.Exercise(beam, **options).mark({key: typed})[key]


@pytest.mark.parametrize(
    "typed",
    [
        *[8, 8.08, 7.92, "8,0", "48/6", "8000 N", "8 KN", " +8kN. ", "８", "8 000 N"],
        *["R_A = 48/6 = 8", "8 kN up", "8↑", "8 kN (upwards)"],
    ],
)
def test_what_students_type(typed):
    result = mark("R_A", typed)
    assert (result.correct, result.credit, result.mistake) == (True, 1, None)


def test_sines_in_an_answer_are_in_degrees_as_the_beams_angles_are():
    for typed in ("20 sin(30) * 3/4", "15sin(30°)", "15 sin 30", "15 sin(pi/6)", "15 sin(0.5236)"):
        assert mark("R_A", typed, SLANTED), typed
    assert not mark("R_A", "15 cos(30)", SLANTED)
    loads, symbols = [bl.PointLoad("P", "L/2", "theta")], {"L": 6, "P": 10, "theta": 45}
    beam = bl.Beam.simply_supported("L", loads, symbols=symbols)
    for typed in ("P sin(theta)/2", "P sin θ / 2", "Psin(θ)/2", "P*sin(pi*theta/180)/2"):
        assert mark("R_A", typed, beam), typed
    assert not mark("R_A", "P cos(theta)/2", beam)


def test_a_space_after_a_division_gets_the_benefit_of_the_doubt():
    assert mark("M_max", "w/8 L^2", LETTERS) and mark("R_A", "L/2 w", LETTERS)
    assert not mark("M_max", "w/4 L^2", LETTERS)


def test_an_answer_may_say_where_and_what_kind():
    assert mark("M_max", "M = 11.5 kNm at x = 4") and not mark("M_max", "4 at x = 11.5")
    for typed in ("8 kN at A, downward", "8 at x = 0 down", "8 kN at 270 degrees"):
        assert not mark("R_A", typed), typed
    assert mark("R_A", "8 kN up at A") and not mark("M_max", "11.5 at 4 m (hogging)")
    # 11.5 kN·m over Z = 100 × 200² / 6 mm³.
    beam = MIXED.replace(section=bl.Section.rectangle(100, 200))
    assert mark("stress_tension", "17.25 MPa tension", beam)
    assert mark("stress_compression", "17.25 (compressive)", beam)
    assert not mark("stress_compression", "17.25 tension", beam)


@pytest.mark.parametrize("tolerance", ["2%", "0,02", " 2 % "])
def test_a_tolerance_as_text(tolerance):
    assert mark("R_A", 8.15, tolerance=tolerance) and not mark("R_A", 8.17, tolerance=tolerance)


def test_signs_and_words_of_direction():
    assert mark("V_B", "−9") and not mark("R_A", "8 kN down")
    assert mark("M_A", "12 kNm hogging", TRIANGLE) and mark("M_A", "-12 hogging", TRIANGLE)
    assert mark("M_RA", "12 anticlockwise", TRIANGLE) and not mark("M_RA", "12 cw", TRIANGLE)


def test_tolerance_and_its_floor():
    assert not mark("R_A", 8.09) and "Close" in mark("R_A", 8.09).feedback
    assert mark("R_A", 8.3, tolerance=0.05)
    # The shear between two equal loads is zero, and the largest is 10.
    level = bl.Beam.simply_supported(6, [bl.PointLoad(10, at=2), bl.PointLoad(10, at=4)])
    assert mark("V_C_right", 0.009, level) and not mark("V_C_right", 0.02, level)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        *[(blank, "No answer") for blank in ("", "  ", None, ...)],
        ("eight", "cannot be read"),
        ("8 kNn", 'Did you mean "kN"'),
        ("8 m", "does not measure a force"),
        ("9**9**9", "power"),
        ("1e999999999", "out of range"),
        ("8" * 5000, "longer than"),
        ("__import__('os')", "cannot be read"),
        ([8], "not a number"),
        (float("nan"), "not a finite number"),
    ],
)
def test_an_unreadable_answer_is_not_an_attempt(typed, message):
    result = mark("R_A", typed)
    assert (result.attempted, result.correct, result.credit) == (False, False, 0)
    assert message in result.feedback


@pytest.mark.slow
@pytest.mark.parametrize("beam", [MIXED, LETTERS])
def test_no_typing_raises(beam):
    chance, exercise = random.Random(6), bl.Exercise(beam)
    pieces = [*"0123456789.,+-*/^()= −²√↑\0\ud800", "e", "kN", "m", "w", "L", "up", "sqrt", "pi"]
    typed = ["".join(chance.choices(pieces, k=chance.randint(1, 7))) for _ in range(700)]
    marks = [exercise.mark({"R_A": 5, "M_max": text})["M_max"] for text in typed]
    assert all(each.feedback for each in marks)
    assert 50 < sum(each.attempted for each in marks) < 650


@pytest.mark.slow
def test_answers_in_letters():
    for typed in ("wL^2/8", "0.125 w L²", "(wL/2)*(L/2) - w*L**2/8"):
        assert mark("M_max", typed, LETTERS)
    # Each of these is 9 at the sample values.
    for typed in ("9", "3L/2", "wL*3/4"):
        assert not mark("M_max", typed, LETTERS)
    assert mark("R_A", "w/2", LETTERS).mistake == "spread-not-multiplied"
    assert "Use numbers and L and w only" in mark("R_A", "qL/2", LETTERS).feedback
    assert bl.Exercise(LETTERS).mark({"R_A": "wL", "M_max": "3wL^2/8"})["M_max"].credit == 1


def test_marking_follows_the_convention():
    beam = MIXED.replace(convention=bl.Convention(shear="left-down", shear_symbol="F"))
    exercise = bl.Exercise(beam)
    assert "a downward force on the left is positive" in str(exercise.questions["V_A"].prompt)
    assert exercise.mark({"F_A": -8})["V_A"].correct
    assert mark("V_A", 8, beam).mistake == "sign-convention"
    assert exercise.mark({"R_A": 7, "V_C": -1})["V_C"].credit == 1


def test_an_error_is_carried_forward():
    sheet = {"R_A": 7, "R_B": 10, "V_C": 1, "x_zero_shear": 3.5, "M_C": 7 * 1.5 - 6 * 0.75}
    sheet |= {"M_E": 10 * 1.5 - 3 * 0.75, "M_max": 7 * 3.5 - 6 * 2.75 - 1 * 0.25, "M_D": 8.7}
    marks = bl.Exercise(MIXED).mark(sheet)
    assert not any(marks.values())
    assert [key for key in marks if not marks[key].credit] == ["R_B", "M_D"]
    assert "follows rightly from your R_A," in marks["M_C"].feedback
    assert "follows rightly from your R_B," in marks["M_E"].feedback
    assert mark("M_C", 6).credit == 0
    assert bl.Exercise(MIXED).mark({"x_zero_shear": 3.2, "M_max": 10.86})["M_max"].credit == 1


def test_swapped_reactions_earn_nothing_but_what_follows_does():
    marks = bl.Exercise(MIXED).mark({"R_A": 9, "R_B": 8, "M_C": 9})
    assert [each.credit for each in marks.values()] == [0, 0, 1]
    assert marks["R_A"].mistakes == ("reactions-swapped", "lever-arm-from-wrong-end")
    assert "More than one mistake" in marks["R_A"].feedback


@pytest.mark.parametrize(
    ("beam", "key", "value", "mistake"),
    [
        (MIXED, "M_max", -11.5, "sign-convention"),
        (MIXED, "R_B", (4 * 0.75 + 2 * 4.5 + 5 * 4.5) / 6, "spread-not-multiplied"),
        (MIXED, "V_E_left", -6, "wrong-side-of-jump"),
        (MIXED, "M_max", 10.5, "peak-at-midspan"),
        (MIXED, "x_zero_shear", 3, "peak-at-midspan"),
        (MIXED, "R_A", 8000, "units-off-by-1000"),
        (MIXED, "M_max", 8 * 4 - 6 * 3.25, "resultant-past-cut"),
        (MIXED, "M_E", 8 * 4.5 - 6 * 0.75 - 3 * 3.75, "lever-arm-from-wrong-end"),
        (TRIANGLE, "R_A", 24, "triangle-without-half"),
        (TRIANGLE, "M_RA", -12 * 2, "centroid-at-wrong-third"),
        (TRIANGLE, "M_A", 0, "wall-moment-forgotten"),
        (TURNED, "R_B", 80 / 5, "couple-left-out"),
        (TURNED, "R_B", (80 - 15) / 5, "couple-reversed"),
        (TURNED, "V_D_left", 1 - 15, "couple-added-to-shear"),
        (SLANTED, "R_B", 4.33, "sine-for-cosine"),
        (SLANTED, "H_A", -10, "sine-for-cosine"),
    ],
)
def test_the_mistake_is_named(beam, key, value, mistake):
    result = mark(key, value, beam)
    assert mistake in result.mistakes and result.credit == 0


def test_stress_in_the_wrong_face():
    section = bl.Section.table(1e6, y_top=20, y_bottom=50)
    beam = bl.Beam.cantilever(1, [bl.PointLoad(2, at=1)], section=section)
    assert mark("stress_tension", 2 * 20, beam)
    assert mark("stress_tension", 2 * 50, beam).mistake == "wrong-face"
    assert mark("stress_compression", 2 * 70, beam).mistake == "whole-depth-for-y"


def test_it_does_not_guess():
    assert mark("R_A", 6.37).mistakes == ()
    # 9 follows from swapped reactions, which this student has shown that they do not have.
    assert mark("V_A", 9).mistake == "reactions-swapped"
    assert bl.Exercise(MIXED).mark({"R_A": 8, "R_B": 9, "V_A": 9})["V_A"].mistake is None


@pytest.mark.slow
def test_the_diagnosis_rates():
    benchmark = runpy.run_path(str(ROOT / "benchmarks/diagnosis.py"))
    plants, guesses, twice = benchmark["measure"](range(1), levels=[2])
    total = sum(plants.values(), Counter())
    assert total["alone"] > 0.95 * total["wrong"] > 500
    assert twice["named"] > 0.95 * twice["wrong"] > 20
    assert all(count["named"] < 0.05 * count["wrong"] for count in guesses.values())
    assert all(count["sheet"] < 0.05 * count["wrong"] for count in guesses.values())
    guessed = sum(guesses.values(), Counter())
    assert guessed["named"] < 0.05 * guessed["wrong"]


@pytest.mark.parametrize(
    "place",
    [
        "at X=4",
        "AT X = 4 M",
        ", x = 4",
        "when x = 4",
        "at x=8/2",
        "(x = 4 m)",
        "at x = 4 (sagging)",
    ],
)
def test_a_place_is_never_taken_for_the_answer(place):
    assert mark("M_max", f"11.5 kNm {place}")
    assert not mark("M_max", f"3 {place.replace('8/2', '4').replace('4', '11.5')}")


def test_a_deflection_may_say_where_it_is():
    # 5wL⁴/384EI = 10 mm.
    beam = bl.Beam.simply_supported(6, [bl.UDL(1)], EI=1687.5)
    assert mark("deflection_max", "10 mm at x = 3 m", beam)


@pytest.mark.parametrize("typed", ["R_A = 8, R_B = 9", "RB = 9 kN and RA = 8 kN"])
def test_of_several_answers_in_a_box_its_own_is_marked(typed):
    assert mark("R_A", typed)
    assert mark("R_B", typed)


@pytest.mark.parametrize(
    "extra", ["exp(exp(exp(exp(10w-21))))/1e9", "(sin(w)+cos(L)+sqrt(w+L)+exp(w))^12/1e29"]
)
def test_an_answer_that_would_stall_sympy_is_marked(extra):
    # The first is right only at the samples. The second is tiny at every value tried.
    assert mark("R_A", f"wL/2+{extra}", LETTERS).correct == extra.endswith("29")


def test_working_that_ends_on_the_answer_is_marked_by_its_end():
    assert mark("R_A", "R_A = 17 - R_B, R_B = 9, so R_A = 8")
