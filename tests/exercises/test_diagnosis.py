"""Mistakes that have a name, those that have none, and the error to mend first."""

import pytest

import beamlab as bl

span, cantilever = bl.Beam.simply_supported, bl.Beam.cantilever
# R_A = 21.875 and R_B = 33.125. The shear is zero at 4.1875, where M = 67.676.
BEAM = span(8, [bl.UDL(10, 2, 6), bl.PointLoad(15, 7)])
OVERHANG = bl.Beam(10, [bl.Pin(2), bl.Roller(10)], [bl.PointLoad(7, 0), bl.PointLoad(31, 5)])
PROPPED = bl.Beam(6, [bl.Fixed(0), bl.Roller(6)], [bl.PointLoad(27, 2)])
BENT = span(6, [bl.PointLoad(18, 4), bl.UDL(2)], EI=3000)
TEE = span(4, [bl.PointLoad(20, 1)], section=bl.Section.tee(150, 170, 20, 20))
JOIST = span(4, [bl.PointLoad(20, 1)], section=bl.Section.rectangle(100, 200))


def mark(beam, key, typed):
    return bl.Exercise(beam, ask=[key]).mark({key: typed})[key]


@pytest.mark.parametrize(
    ("beam", "key", "typed", "mistake", "words"),
    [
        (BEAM, "R_B", 20, "load-left-out", "the 15 kN load at E"),
        (BEAM, "R_B", 15 * 7 / 8, "load-left-out", "the spread load from C to D"),
        (BEAM, "M_E", 21.875 * 7, "load-left-out", "the spread load from C to D"),
        (BEAM, "R_B", 23.125, "resultant-misplaced", "at one end"),
        (BEAM, "R_B", (40 * 6 + 105) / 8, "resultant-misplaced", "at one end"),
        (cantilever(3, [bl.LinearLoad(8, 0)]), "M_RA", -18, "resultant-misplaced", "its middle"),
        (span(9, [bl.UDL(7, 1, 4)]), "R_B", 10.5, "resultant-misplaced", "at midspan"),
        (BEAM, "x_zero_shear", 2.1875, "distance-from-wrong-point", "from C, and the question"),
        (BEAM, "x_zero_shear", 3.8125, "distance-from-wrong-point", "measured from B"),
        (BEAM, "R_B", (40 * 4 + 15 * 1) / 8, "distance-from-wrong-point", "next point along"),
        (OVERHANG, "R_B", 31 * 5 / 8, "distance-from-wrong-point", "end of the beam"),
        (OVERHANG, "R_B", (31 * 3 - 14) / 10, "distance-from-wrong-point", "whole length"),
        (OVERHANG, "M_D", -7 * 5, "reaction-left-out", "the reaction at A"),
        (BEAM, "M_max", 80, "formula-of-another-case", "wL²/8"),
        (BEAM, "M_max", 80 + 30, "formula-of-another-case", "adds the formulas"),
        (BEAM, "R_A", 27.5, "formula-of-another-case", "half of the load"),
        (PROPPED, "R_B", 9, "formula-of-another-case", "simply supported"),
        (BENT, "deflection_C", 18 * 216 / 48 / 3, "formula-of-another-case", "PL³/48EI"),
        (BENT, "deflection_C", 21.33, "load-left-out", "the spread load"),
        (BENT, "slope_A", 2 * 216 / 24 / 3000, "load-left-out", "the 18 kN load"),
        (JOIST, "stress_tension", 15e6 / (200 * 100**2 / 6), "width-for-depth", "swapped"),
        (JOIST, "stress_shear", 0.75, "average-shear-stress", "average"),
        (TEE, "stress_shear", 1.5 * 15_000 / 6000, "formula-of-another-case", "a rectangle"),
    ],
)
def test_the_mistake_is_named_in_words_that_fit(beam, key, typed, mistake, words):
    found = mark(beam, key, typed)
    assert mistake in found.mistakes and words in found.feedback


def test_the_plainest_explanation_comes_first():
    assert mark(BEAM, "M_max", 80).mistake == "formula-of-another-case"
    assert mark(BEAM, "R_B", 20).mistake == "load-left-out"
    assert mark(BEAM, "R_B", 23.125).mistake == "resultant-misplaced"


def test_slips_in_a_tee():
    # Flange 150 × 20 and web 20 × 150 have equal areas, so the centroid is (160 + 75)/2 up.
    own = 150 * 20**3 / 12 + 20 * 150**3 / 12
    whole = own + 2 * 3000 * 42.5**2
    assert mark(TEE, "stress_tension", 15e6 * 117.5 / whole)
    assert mark(TEE, "stress_tension", 15e6 * 117.5 / own).mistake == "parallel-axes-left-out"
    assert mark(TEE, "stress_tension", 15e6 * 85 / whole).mistake == "centroid-at-mid-depth"
    first_moment = 20 * 117.5**2 / 2
    assert mark(TEE, "stress_shear", 15e3 * first_moment / whole / 20)
    assert mark(TEE, "stress_shear", 15e3 * first_moment / whole / 150).mistake == "wrong-width"


def test_a_sign_slip_on_a_carried_error():
    marks = bl.Exercise(BEAM).mark({"R_A": 24, "R_B": 33.125, "M_C": -48, "M_D": 24 * 6 - 80})
    assert (marks["M_C"].mistake, marks["M_C"].credit) == ("sign-convention", 0)
    assert "Its size follows from your R_A" in marks["M_C"].feedback
    assert (marks["M_D"].verdict, marks.root) == ("carried", "R_A")


def test_an_error_is_carried_along_a_diagram_and_into_its_area():
    sheet = {"R_A": 21.875, "R_B": 33.125, "V_A": 23, "V_C": 23, "V_D": -17, "M_C": 46, "M_D": 58}
    marks = bl.Exercise(BEAM).mark(sheet)
    assert [key for key, found in marks.items() if not found.credit] == ["V_A"]
    assert marks["M_C"].follows == ("V_A", "V_C")


def test_a_stress_follows_from_the_students_own_force():
    exercise = bl.Exercise(JOIST, ask=["V_max", "stress_shear"])
    assert exercise.mark({"V_max": 12, "stress_shear": 0.9})["stress_shear"].verdict == "carried"


@pytest.mark.parametrize(
    ("beam", "sheet", "words"),
    [
        (BEAM, {"R_B": 63.125}, "your R_B, the moments about A leave 240 kN·m anticlockwise"),
        (cantilever(3, [bl.UDL(4)]), {"R_A": 17}, "vertical forces leave 5 kN upward"),
        (BEAM, {"x_zero_shear": 5}, "At your 5 m from A the shear is −8.125 kN"),
        (BEAM, {"x_zero_shear": 11}, "off the beam"),
        (BEAM, {"M_C": 51}, "The left part carries the reaction at A"),
        (BEAM, {"M_C": 51}, "Answer R_A and R_B too"),
        (BEAM, {"R_A": 30, "M_C": 51}, "Put R_A right first"),
        (BEAM, {"V_C": 21.875, "V_D": -11.125}, "add up to 33 kN down"),
        (JOIST, {"stress_tension": 25.5}, "needs a bending moment of 17 kN·m"),
        (PROPPED, {"R_A": 20, "M_RA": -12, "R_B": 7}, "must also fit its supports"),
        (BENT, {"deflection_max": 43}, "Integrate the bending moment twice"),
    ],
)
def test_where_nothing_fits_the_students_numbers_speak(beam, sheet, words):
    found = bl.Exercise(beam).mark(sheet)[list(sheet)[-1]]
    assert words in found.feedback and not found.mistakes


def test_the_root_error_leads_and_carried_marks_are_no_ticks():
    marks = bl.Exercise(BEAM).mark({"R_A": 35, "R_B": 20, "V_A": 35, "M_C": 70, "V_B": "?"})
    assert (marks.root, marks.score, marks.out_of) == ("R_B", 3, 13)
    summary, first, *rest = repr(marks).split("\n")
    assert summary == "Marks: 3 of 13 (0 right, and 3 wrong but carried forward). Start with R_B."
    assert first.startswith("✗ R_B") and [line[0] for line in rest] == ["↳", "↳", "?", "↳"]
    assert "✓" not in marks._repr_markdown_() and "Start with" in marks._repr_markdown_()
    assert bl.Exercise(BEAM).mark({"R_A": 21.875}).root is None


def hints(beam, key):
    exercise = bl.Exercise(beam, ask=[key])
    return " ".join(exercise.problem.nudges(exercise.questions[key]))


def test_hints_come_from_the_beam_in_hand():
    for word in ("centroid", "parallel axes"):
        assert word in hints(TEE, "stress_tension") and word not in hints(JOIST, "stress_tension")
    assert "For a rectangle" not in hints(TEE, "stress_tension")
    for key in ("R_A", "V_A_left", "M_D", "M_max"):
        assert not {"couple", "couples", "spread", "wall"} & set(
            hints(OVERHANG, key).lower().split()
        )
    assert "triangle" in hints(span(6, [bl.LinearLoad(0, 3)]), "R_A")
    assert "couple" in hints(span(6, [bl.Couple(3, 2)]), "M_max")


def test_a_small_whole_number_that_a_mistake_gives_directly_is_named():
    # R_A = 11, and V is 8 past the 3 kN load at C and 4 past the next.
    loads = [bl.PointLoad(3, at=1), bl.PointLoad(4, at=2), bl.PointLoad(17.5, at=4)]
    mark = bl.Exercise(span(6, loads)).mark({"V_D_right": 7})["V_D_right"]
    assert mark.mistake == "load-left-out" and "3 kN" in mark.feedback


def test_a_round_estimate_is_not_blamed_on_unseen_reactions_unless_another_answer_bears_it_out():
    # R_A = 8 and R_B = 4. Swapped, they give 4 for the shear and 4 × 2 for the moment.
    exercise = bl.Exercise(span(6, [bl.PointLoad(12, at=2)]), ask=["R_A", "V(1)", "M(2)"])
    alone = exercise.mark({"M(2)": 8})["M(2)"]
    assert "reactions-swapped" not in alone.mistakes
    assert "reactions-swapped" in exercise.mark({"V(1)": 4, "M(2)": 8})["M(2)"].mistakes


# With R_A = 10 for 8, EI y″ = −10x + 12⟨x − 2⟩ and y(6) = 0 give EI θ_A = (360 − 128)/6.
CARRIED = span(6, [bl.PointLoad(12, at=2)], EI=1000)
OWN_SLOPE = (360 - 128) / 6


@pytest.mark.parametrize(
    ("beam", "sheet"),
    [
        (CARRIED, {"R_A": 10, "slope_A": OWN_SLOPE / 1000}),
        (CARRIED, {"R_A": 10, "deflection_C": 2 * OWN_SLOPE - 10 * 8 / 6}),
        # Its slope is zero at x = 2.852.
        (CARRIED, {"R_A": 10, "deflection_max": 72.85}),
        (CARRIED, {"slope_A": 0.03, "deflection_C": 2 * 30 - 8 * 8 / 6}),
        (CARRIED, {"slope_A": 0.03, "slope_B": (30 - 4 * 36 + 6 * 16) / 1000}),
        (
            CARRIED.replace(convention=bl.Convention(deflection="up")),
            {"R_A": 10, "deflection_C": 10 * 8 / 6 - 2 * OWN_SLOPE},
        ),
        (
            cantilever(3, [bl.PointLoad(4, at=3)], EI=1000),
            {"M_RA": -10, "deflection_B": 10 * 9 / 2 - 4 * 27 / 6},
        ),
        (cantilever(3, [bl.UDL(4)], EI=1000), {"M_min": -36, "deflection_max": 36 * 9 / 4}),
    ],
)
def test_an_error_is_carried_into_slopes_and_deflections(beam, sheet):
    (first, _), (last, value) = sheet.items()
    exercise = bl.Exercise(beam, ask=list(sheet))
    found = exercise.mark(sheet)[last]
    assert (found.verdict, found.follows) == ("carried", (first,))
    assert exercise.mark({**sheet, last: value * 1.1})[last].verdict == "wrong"
