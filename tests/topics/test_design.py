"""Design questions, against answers worked on paper."""

import math
import random

import pytest
import sympy
from support.proofs import assert_labels_are_clear, assert_working_is_true
from support.provenance import assert_no_number_from_nowhere

import beamlab as bl
from beamlab.drawing.registry import scene_of
from beamlab.topics.design.goals import read_goal

L, P, Q = sympy.symbols("L P Q")
simple = bl.Beam.simply_supported
TIPS = bl.Beam(
    "10 + 2a",
    [bl.Pin("a"), bl.Roller("10 + a")],
    [bl.UDL("w", "a", "10 + a"), bl.PointLoad("10w", 0), bl.PointLoad("10w", "10 + 2a")],
    symbols={"a": 1, "w": 2},
)
OVERHANGS = bl.Beam(
    "L", [bl.Pin("a"), bl.Roller("L - a")], [bl.UDL("w")], symbols={"a": 1, "L": 6, "w": 2}
)
SLIDING = bl.Beam(10, [bl.Pin("a"), bl.Roller("a + 6")], [bl.UDL(1)], symbols={"a": 2})
PROPS = bl.Beam(
    20,
    [bl.Pin("a"), bl.Roller("a + 12")],
    [bl.UDL(0.6), bl.PointLoad(3, 0), bl.PointLoad(5, 20)],
    symbols={"a": 2},
)
ROLLING = simple(10, [bl.PointLoad(10, "a")], symbols={"a": 1})
SPAN = simple("L", [bl.UDL(4)], symbols={"L": 5})


def checked(*arguments, **options):
    result = bl.design(*arguments, **options)
    assert_working_is_true(result.working.steps)
    scene = scene_of(result.subject)
    assert_labels_are_clear(scene)
    assert not scene.left_out
    return result


def test_overhangs_that_cancel_the_midspan_moment():
    result = checked(TIPS, "a", "M(5 + a) = 0")
    assert type(result.value) is float and result.value == 1.25
    assert repr(result) == "a = 1.25 m gives M(5 + a) = 0."
    assert result.beam.length == 12.5 and list(result.beam.symbols) == ["w"]
    assert bl.solve(result.beam).moment(6.25) == 0


@pytest.mark.slow
def test_the_best_equal_overhangs_come_out_in_letters():
    result = checked(OVERHANGS, "a", "least peak moment")
    assert len(result.values) == 1
    assert sympy.expand(result.value - (sympy.sqrt(2) - 1) * L / 2) == 0
    moment = bl.solve(result.beam.with_numbers(L=10)).moment
    assert moment.max.value == pytest.approx(-moment.min.value)
    text = str(result.working)
    assert "wL(L − 4a)/8 = wa²/2" in text and "≈ −1.207L is rejected" in text
    assert "\\sqrt{2}" in result.working.to_latex()


@pytest.mark.slow
def test_props_six_metres_apart_have_a_mirror_image():
    result = checked(SLIDING, "a", "least peak moment")
    best = (10 + math.sqrt(450)) / 14  # 14a² − 20a − 25 = 0
    assert result.values == pytest.approx((4 - best, best), abs=1e-12)
    assert round(result.value, 2) == 2.23 and "two answers" in repr(result)
    assert [beam.supports[0].at for beam in result.beams] == pytest.approx(result.values)


def test_equal_reactions():
    result = checked(PROPS, "a", "R_A = R_B")
    assert [support.at for support in result.beam.supports] == [5, 17]
    assert bl.plot(result).axes
    assert "<img" in result._repr_markdown_()
    assert bl.explore(result.beam).solution.reactions["A"].vertical == 10


@pytest.mark.slow
@pytest.mark.parametrize(
    ("beam", "symbol", "goal", "between", "expected"),
    [
        # 6a on one side of the section and 40 − 4a on the other.
        (ROLLING, "a", "M(4) = 12", None, [2, 7]),
        (ROLLING, "a", "M(4) = 12", ("500 cm", None), [7]),
        (ROLLING, "a", "M(4) = 24", None, [4]),
        (ROLLING, "a", "greatest M(4)", None, [4]),
        (ROLLING, "a", "M_C = 25", None, [5]),
        (ROLLING, "a", "peak moment = 25", None, [5]),
        (ROLLING, "a", "M_max = 24.99", None, [4.9, 5.1]),
        # The jump from −4 to 6 as the load passes is not a root.
        (ROLLING, "a", "V(4) = 1", None, [9]),
        (ROLLING, "a", "V_left(a) = 3", None, [7]),
        (ROLLING, "a", " ra == 3 RB ", None, [2.5]),
        (ROLLING, "a", "R_B = 4,5 KN", None, [4.5]),
        (SPAN, "L", "Peak Bending Moment = 50 kNm", None, [10]),
        (SPAN, "L", "least peak moment", (2, 8), [2]),
        (simple(10, [bl.PointLoad(10, 4, "t")], symbols={"t": 40}), "t", "R_A=3", None, [30, 150]),
        # 5wL⁴/384EI.
        (simple(6, [bl.UDL(4)], EI="K", symbols={"K": 1}), "K", "deflection(3)=.01", None, [6750]),
        (
            bl.Beam.cantilever(2, [bl.UDL(3), bl.PointLoad("P", 2)], symbols={"P": 1}),
            "P",
            "M_RA = 0",
            None,
            [-3],
        ),
    ],
)
def test_goals(beam, symbol, goal, between, expected):
    assert checked(beam, symbol, goal, between=between).values == pytest.approx(expected)


@pytest.mark.slow
def test_other_letters_stay_in_the_answer():
    loads = [bl.PointLoad("P", "L/4"), bl.PointLoad("Q", "a")]
    beam = simple("L", loads, symbols={"a": 1, "L": 8, "P": 2, "Q": 3})
    assert sympy.simplify(checked(beam, "a", "R_A = R_B").value - L * (P + 2 * Q) / (4 * Q)) == 0
    assert checked(beam.with_loads(loads[1]), "a", "greatest peak moment").value == L / 2
    # The published spacing at which the tips sag as much as the middle.
    level = checked(OVERHANGS, "a", "deflection(0) = deflection(L/2)")
    assert float(level.value / L) == pytest.approx(0.2232, abs=1e-4)


@pytest.mark.slow
def test_an_answer_with_no_formula_says_which_numbers_it_is_for():
    loads = [bl.UDL("w"), bl.PointLoad("P", "L/2")]
    beam = simple("L", loads, EI=100, symbols={"L": 4, "w": 2, "P": 1})
    result = checked(beam, "L", "deflection(L/2) = L/250")
    span = result.value
    assert (5 * 2 * span**4 / 384 + span**3 / 48) / 100 == pytest.approx(span / 250)
    assert "That is for P = 1 and w = 2" in repr(result)


@pytest.mark.slow
def test_a_peak_under_a_triangular_load_is_found_by_trial_and_keeps_its_letter():
    beam = OVERHANGS.replace(supports=[bl.Pin("a"), bl.Roller("L")], loads=[bl.LinearLoad(0, "w")])
    result = checked(beam, "a", "least peak moment")
    assert result.value.free_symbols == {L}
    moment = bl.solve(result.beam.with_numbers(L=11, w=3)).moment
    assert moment.max.value == pytest.approx(-moment.min.value)


def test_a_users_own_symbols_come_back():
    a, span = sympy.symbols("a s", positive=True)
    result = bl.design(simple(span, [bl.PointLoad(1, a)]), a, "R_A = 2 R_B")
    assert result.value == span / 3
    assert bl.solve(result.beam).reactions["B"].at == span


@pytest.mark.parametrize(
    ("beam", "symbol", "goal", "words"),
    [
        (ROLLING, "a", "M(4) = 25", "no a from 0 to 10 m gives M(4) = 25 kN·m"),
        (OVERHANGS, "a", "R_A = 3R_B", "no a from 0 to L"),
        (SPAN, "L", "least peak moment", "keeps falling as L nears 0"),
        (bl.Beam.cantilever("L", [bl.UDL(2)], symbols={"L": 3}), "L", "M_max = 16", "write peak"),
        (SPAN, "L", "greatest R_A", "keeps rising as L grows without limit"),
    ],
)
def test_no_answer_is_said_plainly(beam, symbol, goal, words):
    result = bl.design(beam, symbol, goal)
    assert result.values == () and words in repr(result)
    assert "There is no answer" in result._repr_markdown_()
    with pytest.raises(bl.BeamError, match="no answer"):
        _ = result.beam


def test_a_whole_range_of_answers():
    assert repr(checked(OVERHANGS, "a", "R_A = R_B")).startswith(
        "Any a from 0 to L gives R_A = R_B, except at a = L/2"
    )
    # The overhang gives 40 at B whatever P is; under P the moment is 1.5P − 20.
    loads = [bl.PointLoad(10, 10), bl.PointLoad("P", 3)]
    beam = bl.Beam(10, [bl.Pin(0), bl.Roller(6)], loads, symbols={"P": 2})
    assert "Any P from −13.33 kN to 40 kN" in repr(checked(beam, "P", "least peak moment"))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_no_prop_position_beats_the_one_found(seed):
    chance = random.Random(seed)
    loads = [bl.PointLoad(chance.randint(1, 9), chance.randint(1, 10)) for _ in range(2)]
    loads.append(bl.LinearLoad(chance.randint(0, 3), chance.randint(1, 3), start=seed))
    beam = bl.Beam(10, [bl.Pin(0), bl.Roller("a")], loads, symbols={"a": 9.5})

    def peak(numeric):
        return abs(bl.solve(numeric).moment.peak.value)

    best = peak(checked(beam, "a", "least peak moment").beam)
    assert best <= min(peak(beam.with_numbers(a=k / 10)) for k in range(1, 101)) + 1e-7


@pytest.mark.parametrize(
    ("symbol", "goal", "between", "words"),
    [
        ("b", "R_A = 1", None, 'no symbol "b"'),
        ("a", "R_Z = 1", None, "names no support. Use R_A or R_B"),
        ("a", "M_Z = 1", None, "names no point"),
        ("a", "R_A < 1", None, "not a condition"),
        ("a", "a = 1", None, "names no reaction"),
        ("a", "least peek moment", None, '"peek" is not a symbol'),
        ("a", "M(4 = 1", None, "not closed"),
        ("a", "M(40) = 1", None, "off the beam"),
        ("a", "R_A + = 1", None, "R_A"),
        ("a", "R_A = 5 m", None, "does not measure a force"),
        ("a", "R_A = 9**9**9", None, "power"),
        ("a", "R_A = __import__('os')", None, "not a name"),
        ("a", "deflection(5) = 0.01", None, "Give the beam an EI"),
        ("a", None, None, "not text"),
        ("a", "R_A = 1", (5, 2), "lower limit first"),
        ("a", "R_A = 1", 5, "not two limits"),
        ("a", "R_A = 1", (0, "a"), "holds a itself"),
        ("a", "R_A = 1", (11, 12), "the beam ends at 10 m"),
    ],
)
def test_refusals(symbol, goal, between, words):
    with pytest.raises(bl.BeamError, match=words):
        bl.design(ROLLING, symbol, goal, between=between)


@pytest.mark.slow
def test_fuzzed_goals_are_answered_or_refused():
    chance = random.Random(5)
    bits = [*"()=a20+-*/^$,é", "R_A", "R_B", "M(", "V(", "M_C", "least", "peak", "moment"]
    bits += ["sqrt", "_0_", "<b>", "1e99"]
    read = 0
    for _ in range(4000):
        middle = "".join(chance.choice(bits) + chance.choice(["", " "]) for _ in range(4))
        text = chance.choice(["", "R_A = ", "least "]) + middle[: chance.randint(1, 32)]
        try:
            read_goal(text, ROLLING.resolved)
            read += 1
            if read <= 20:
                assert "Answer" in bl.design(ROLLING, "a", text).working.to_html()
        except bl.BeamError:
            continue
    assert read > 40


@pytest.mark.parametrize(("slope", "radians"), [("0.01 rad", 0.01), ("0.5°", 0.008726646259971648)])
def test_a_slope_may_carry_its_unit(slope, radians):
    beam = simple(6, [bl.UDL("w")], EI=9000, symbols={"w": 2})
    # The end slope is wL³/24EI, which here is w/1000.
    assert bl.design(beam, "w", f"slope(0) = {slope}").value == pytest.approx(1000 * radians)


def test_the_reactions_are_worked_out_before_the_condition():
    loads = [bl.UDL(0.613), bl.PointLoad(3.17, 0), bl.PointLoad(5.29, 20.3)]
    beam = bl.Beam(20.3, [bl.Pin("a"), bl.Roller("a + 12.1")], loads, symbols={"a": 2})
    steps = bl.design(beam, "a", "R_A = R_B").working.steps
    text = " ".join(step.text() for step in steps)
    assert text.index("ΣM_A = 0") < text.index("So the condition is")
    assert_no_number_from_nowhere(steps[2:-2], beam)


JOIST = simple(
    "L", [bl.UDL(80)], units="lb-ft", section=bl.Section.rectangle(2, 4), symbols={"L": 10}
)
SECTION = bl.Section.rectangle(100, 200)


@pytest.mark.slow
@pytest.mark.parametrize(
    "goal", ["stress_max = 3000 psi", "3 = stress_tension", "maximum bending stress = 3 ksi"]
)
def test_the_longest_span(goal):
    result = checked(JOIST, "L", goal)
    assert result.values == pytest.approx([math.sqrt(3000 * 32 / 6 * 8 / 80 / 12)])
    assert repr(result).startswith("L = 11.55 ft")


@pytest.mark.slow
def test_the_width_for_a_deflection():
    section = bl.Section.rectangle("b", "1.5b")
    beam = simple(12, [bl.UDL(1.5)], units="kip-ft", E=1700, section=section, symbols={"b": 6})
    result = checked(beam, "b", "deflection_max = 0.6 in")
    inertia = 5 * (1.5 / 12) * 144**4 / (384 * 1700 * 0.6)
    assert result.values == pytest.approx([(12 * inertia / 1.5**3) ** 0.25])
    assert repr(result).startswith("b = 7.028 in")
    assert checked(beam, "b", "deflection(6) = 0.6 in", between=("10 cm", "1 ft")).values


@pytest.mark.slow
@pytest.mark.parametrize(
    ("loads", "goal", "expected"),
    [
        # 12 MPa resists 8 kN·m, of which the beam's own 0.5 kN/m takes 1 kN·m.
        ([bl.UDL(0.5), bl.UDL("w")], "stress_max = 12 MPa", 3.5),
        ([bl.UDL(0.5), bl.PointLoad("w", 2)], "stress_max = 12", 7),
        ([bl.UDL("w + 0.5")], "shear stress = 600 kPa", 3.5),
        ([bl.PointLoad("w", 1)], "R_A = R_B + 500 N", 1),
        ([bl.UDL(2), bl.PointLoad("w", 3)], "x_zero_shear = 2500 mm", 4),
    ],
)
def test_the_safe_load_and_other_goals_with_units(loads, goal, expected):
    beam = simple(4, loads, section=SECTION, symbols={"w": 2})
    assert checked(beam, "w", goal).values == pytest.approx([expected])


@pytest.mark.slow
def test_a_wall_grows_only_as_far_as_its_shape_allows():
    beam = simple(4, [bl.UDL(5)], section=bl.Section.tube(100, "t"), symbols={"t": 5})
    (wall,) = checked(beam, "t", "stress_max = 160").values
    assert math.pi * (100**4 - (100 - 2 * wall) ** 4) / 64 / 50 == pytest.approx(1e7 / 160)


@pytest.mark.slow
def test_a_stress_in_letters():
    samples = {"L": 4, "w": 5, "b": 100, "d": 200, "f": 12}
    beam = simple("L", [bl.UDL("w")], section=bl.Section.rectangle("b", "d"), symbols=samples)
    b, d, f = sympy.symbols("b d f")
    result = checked(beam, "w", "stress_max = f")
    assert result.value == 4 * b * d**2 * f / (3 * L**2)
    assert result.beam.loads[0].value == 4
    assert checked(beam, "w", "stress_max = 12 MPa").value.subs(samples) == 4
    assert checked(beam, "d", "stress_max = f").beam.section["depth"] == pytest.approx(223.6068)


def test_a_signed_max_says_when_it_hides_a_larger_size():
    def shear_of_20(at):
        beam = bl.Beam.simply_supported(6, [bl.PointLoad("P", at)], symbols={"P": 1})
        return bl.design(beam, "P", "V_max = 20", between=(0, None))

    # With the load at 4 m, the left end takes a third of 60 and the right end 40.
    assert shear_of_20(4).value == pytest.approx(60)
    assert "write peak" in repr(shear_of_20(4))
    assert repr(shear_of_20(2)) == "P = 30 kN gives V_max = 20 kN."


@pytest.mark.slow
@pytest.mark.parametrize("amount", ["7.5 mm", "−7.5 mm"])
def test_the_greatest_deflection_is_downward_even_where_upward_is_positive(amount):
    upward = bl.Convention(deflection="up")
    beam = bl.Beam.simply_supported(
        6, [bl.PointLoad("P", 3)], EI=12000, convention=upward, symbols={"P": 1}
    )
    found = bl.design(beam, "P", f"deflection_max = {amount}")
    assert found.value == pytest.approx(48 * 12000 * 0.0075 / 6**3)
