"""`find` gives only the steps that its answers need, and ends with them."""

import pytest
from support.proofs import assert_working_is_true
from support.provenance import assert_no_number_from_nowhere, awkward
from support.random_beams import determinate

import beamlab as bl

METHODS = ("points", "sections", "areas", "macaulay")
span = bl.Beam.simply_supported
BOOK = span(20, [bl.PointLoad(40, 4), bl.PointLoad(10, 18)], units="kip-ft")


def titles(*arguments, **options):
    return [step.title for step in bl.explain(*arguments, **options).steps]


def answers(working):
    return [str(equation) for equation in working.steps[-1].equations]


def test_a_moment_on_a_simple_span_takes_one_reaction_and_one_cut():
    working = bl.explain(BOOK, find=["M(10)"])
    expected = ["The problem", "Take moments about B", "A cut 10 ft from A", "Answer"]
    assert [step.title for step in working.steps] == expected
    assert "M(10) = 33 × 10 − 40 × 6 = 90 kip·ft" in str(working)
    assert "R_B =" not in str(working)


def test_five_steps_are_enough_whatever_the_loads():
    loads = [bl.LinearLoad(1, 3), bl.PointLoad(5, 4, 60), bl.Bracket(2, 7, 1), bl.Couple(3, 15)]
    assert len(titles(span(20, loads, EI=1e5), find="M(10)")) == 5


@pytest.mark.parametrize("method", METHODS)
def test_every_method_ends_with_the_answers_in_the_order_asked(method):
    working = bl.explain(BOOK, method, find=["V(10)", "M(10 ft)", "R_B", "M_max"])
    expected = ["V(10) = −7 kip", "M(10) = 90 kip·ft", "R_B = 17 kip ↑", "M_max = 132 kip·ft"]
    assert answers(working) == expected


def test_a_cantilever_needs_no_reaction():
    beam = bl.Beam.cantilever(4, [bl.UDL(2), bl.PointLoad(3, 4)])
    assert titles(beam, find=["M(1)", "V(1)"]) == ["The problem", "A cut 1 m from A", "Answer"]
    assert answers(bl.explain(beam, find="M(1)")) == ["M(1) = −18 kN·m"]


def test_only_the_part_that_holds_a_reaction_is_solved():
    found = titles(bl.examples["hinged"], find="R_C")
    assert found[2:] == ["Take moments about D for part DC", "Answer"]


def test_a_hogging_moment_keeps_the_name_that_it_was_asked_by():
    printed = str(bl.explain(bl.Beam.cantilever(4, [bl.UDL(2)]), find="M_max"))
    assert printed.count("M_max = −16 kN·m") == 2 and "M_min" not in printed


def test_a_support_moment_is_not_found_twice():
    beam = bl.Beam(8, [bl.Pin(0), bl.Roller(4), bl.Roller(8)], [bl.UDL(3)])
    assert not any(title.startswith("A cut") for title in titles(beam, find="M_B"))
    assert "M_B = −6 kN·m  (found above)" in str(bl.explain(beam))  # wL²/8


def test_a_jump_gives_both_sides():
    assert answers(bl.explain(BOOK, find="V_C")) == ["V_C⁻ = 33 kip", "V_C⁺ = −7 kip"]


def test_an_indeterminate_beam_is_solved_before_it_is_cut():
    beam = bl.Beam(8, [bl.Fixed(0), bl.Roller(8)], [bl.UDL(2)])
    working = bl.explain(beam, find="M(5)")  # 9wL²/128
    assert answers(working) == ["M(5) = 9 kN·m"]
    assert "R_B" in str(working) and "Shear force" not in str(working)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(16))
def test_what_is_left_out_is_never_needed(seed):
    beam = awkward(determinate(seed + 100), seed)
    x = round(beam.length * 0.41, 3)
    for words in ([f"M({x})"], [f"V({x})", f"N({x})", "R_A"], ["M_max"], ["V_max", "M_A"]):
        steps = bl.explain(beam, METHODS[seed % 4], find=words).steps
        assert_working_is_true(steps)
        assert_no_number_from_nowhere(steps, beam, places=[x])


@pytest.mark.parametrize(
    ("find", "message"),
    [([], "find is empty"), ("M_mx", "M_max"), ("M(21)", "off the beam"), (5, "5")],
)
def test_a_bad_request_says_what_to_write(find, message):
    with pytest.raises(bl.BeamError, match=message):
        bl.explain(BOOK, find=find)


def test_the_span_may_be_called_L_on_a_beam_in_numbers():
    beam = bl.Beam.simply_supported(10, [bl.UDL(20)], E="200 GPa", I="350e6 mm4")
    answers = bl.explain(beam, find=["deflection(L/2)", "M(3L/4)"]).steps[-1].equations
    assert list(map(str, answers)) == ["y(5) = 37.2 mm", "M(7.5) = 187.5 kN·m"]
    unknown = bl.Beam.simply_supported(4, [bl.UDL(5)], EI="EI", symbols={"EI": 1000})
    assert bl.design(unknown, "EI", "deflection_max = L/360").value == pytest.approx(1500)
    growing = bl.Beam.cantilever("a", [bl.PointLoad(5, "a")], EI=1200, symbols={"a": 1})
    assert bl.design(growing, "a", "deflection(L) = L/180").value == pytest.approx(2)
    with pytest.raises(bl.BeamError, match="a span or the whole length"):
        bl.explain(bl.examples["overhang-udl"], find="M(L/2)")


def test_a_support_moment_needs_no_reactions():
    supports = [bl.Pin(0), bl.Roller(5), bl.Roller(11)]
    beam = bl.Beam(11, supports, [bl.UDL(10, 0, 5), bl.PointLoad(30, 8)], EI=9000)
    # 2M(5 + 6) = −10 × 5³/4 − 3 × 30 × 6²/8
    *_, found, answer = bl.explain(beam, find="M_B").steps
    assert found.title == "Write the three-moment equation at each support"
    assert str(answer.equations[0]) == "M_B = −32.61 kN·m"
    assert "R_B = 31.52 + 20.44" in str(bl.explain(beam, find=["M_B", "R_B"]))
