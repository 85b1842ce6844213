"""The working for frames that statics alone can solve."""

import pytest
from support.frames.random_frames import cases
from support.frames.workings import awkward, checked, figures_of, words_for

import beamlab as bl
from beamlab.topics.frames.working.steps import methods_for, steps_for
from beamlab.working.explain import Options

PORTAL, GABLE = bl.examples["portal"], bl.examples["three-hinged-gable"]
# Two triangles joined by three bars that do not meet: every joint has three unknowns.
COMPOUND = bl.Frame(
    {"A": (0, 0), "B": (8, 0), "C": (4, 7), "D": (3, 1), "E": (6, 2), "F": (3.5, 4)},
    ["A-B", "B-C", "C-A", "D-E", "E-F", "F-D", "A-D", "B-E", "C-F"],
    [bl.Pin("A"), bl.Roller("B")],
    [bl.PointLoad(17.3, at="F"), bl.PointLoad(6.1, at="C", angle=0)],
    hinges=list("ABCDEF"),
)
RING = bl.Frame(
    {"A": (0, 0), "B": (0, 3), "C": (2.5, 3), "D": (5, 3), "E": (5, 0)},
    ["A-B", "B-C", "C-D", "D-E", "A-E"],
    [bl.Pin("A"), bl.Roller("E")],
    [bl.UDL(7.3, on="B-C"), bl.UDL(2.9, on="A-E"), bl.PointLoad(11.7, at="B", angle=0)],
    hinges=["A", "C", "E"],
)
STEPPED = GABLE.replace(points={**GABLE.points, "E": (12, 1.5)})


def lines(steps):
    return [str(line) for step in steps for line in step.equations]


def titles(steps):
    return [step.title for step in steps]


@pytest.mark.slow
@pytest.mark.parametrize("name", cases())
def test_every_textbook_frame_is_worked_to_its_printed_answers(name):
    frame, expect = bl.Frame.from_dict(cases()[name]["frame"]), cases()[name]["expect"]
    checked(awkward(frame))
    step = bl.explain(frame, deflection=False).steps[-2]
    found = [cell.evaluate() for row in step.blocks[0].rows for cell in row[2:]]
    printed = [
        forces[kind][side]
        for forces in expect["members"].values()
        for side in (0, 1)
        for kind in ("axial", "shear", "moment")
    ]
    assert found == pytest.approx(printed, abs=1e-6)


@pytest.mark.parametrize("name", ["l-frame", "portal", "three-hinged-gable", "truss"])
def test_the_examples_figures_are_clear(name):
    assert figures_of(checked(bl.examples[name], drawn=True))


def test_a_portal_is_set_out_as_a_textbook_would():
    steps = checked(PORTAL)
    assert titles(steps) == [
        "The problem",
        "Count the unknowns",
        "Replace each spread load by its resultant",
        "Balance the whole frame",
        "Find the forces in AB",
        "Find the forces in BC",
        "Find the forces in CD",
        "Check the balance at C",
        "Draw the diagrams",
        "Results",
    ]
    assert "60 × 3 + 15 × 4 − R_D × 6 = 240 − 6R_D = 0" in lines(steps)
    assert "M_BC,max = M_BC + (V_BC s_BC)/2 = 60 + (20 × 2)/2 = 80 kN·m" in lines(steps)


def test_a_hinge_gives_its_equation_with_that_parts_free_body():
    (step,) = (step for step in checked(GABLE) if step.title == "Balance part ABC")
    assert [figure.caption for figure in figures_of([step])] == ["The free body of ABC."]
    assert lines([step])[::2] == ["ΣM_C = 0  (clockwise positive)", "H_A = 108/6 = 18 kN →"]


@pytest.mark.parametrize("frame", [COMPOUND, RING, STEPPED], ids=["compound", "ring", "stepped"])
def test_frames_that_need_a_section_or_a_pair_of_equations(frame):
    assert not bl.solve(frame).redundancy
    checked(frame)
    checked(frame, find=words_for(frame))


def test_a_truss_goes_joint_by_joint_and_a_compound_one_starts_with_a_section():
    assert titles(checked(bl.examples["truss"]))[4:6] == ["Balance joint A", "Balance joint C"]
    assert titles(checked(COMPOUND))[4].startswith("Balance part")
    assert "other unknown forces cross at D" in str(bl.explain(COMPOUND))


def test_find_keeps_only_the_lines_that_it_needs():
    steps = checked(bl.examples["l-frame"], find=["M_BC"])
    assert titles(steps) == ["The problem", "Find the forces in BC", "Answer"]
    assert not any(line.startswith("N_") for line in lines(steps))
    assert titles(checked(PORTAL, find=["H_A"]))[1:] == ["Balance the whole frame", "Answer"]


@pytest.mark.parametrize("word", ["M_max", "M_min", "V_max", "N_BC_peak", "M_B", "M_CB(2)", "M_RA"])
def test_each_kind_of_word_is_answered(word):
    checked(awkward(GABLE), find=[word])


def test_a_slanting_rollers_reaction_is_resolved_on_request():
    frame = PORTAL.replace(supports=[bl.Pin("A"), bl.Roller("D", angle=120)])
    assert "at 120° anticlockwise from the right" in bl.explain(frame).steps[-1].text()
    assert any("cos 60°" in line for line in lines(checked(frame, find=["H_D", "R_D"])))


def test_sections_give_each_force_in_x_and_areas_use_the_mean_shear():
    assert "M_BC(x) = 60 + 20x − 10x²/2 = 60 + 20x − 5x²" in lines(
        checked(PORTAL, method="sections")
    )
    assert any("(20 − 40) × 6" in line for line in lines(checked(PORTAL, method="areas")))


def test_moments_are_taken_about_the_point_asked_for():
    assert "ΣM_D = 0  (clockwise positive)" in lines(checked(PORTAL, about="D"))


def test_loads_may_be_letters():
    loads = [bl.UDL("w", on="B-C"), bl.PointLoad("P", at="B", angle=0)]
    frame = PORTAL.replace(loads=loads, symbols={"w": 10, "P": 15})
    found = lines(checked(frame))
    assert "M_BA = V_AB s = P × 4 = 4P" in found
    assert any(line.startswith("R_D = ") and "2P/3" in line and "3w" in line for line in found)


def test_the_convention_gives_the_signs_the_symbols_and_the_comma():
    french = bl.Convention(shear="left-down", shear_symbol="T", moment_symbol="Mf", decimal=",")
    frame = GABLE.replace(convention=french)
    checked(frame, find=words_for(frame))
    text = str(bl.explain(frame))
    assert "T_AB = H_A = 18 kN" in text and "Mf_BA" in text and "6,325" in text
    assert "V_" not in text and "6.325" not in text


def test_steps_stop_after_a_count():
    analysis = bl.solve(PORTAL).analysis
    assert titles(steps_for(analysis, Options(), 4)) == titles(steps_for(analysis, Options()))[:4]
    assert list(methods_for(analysis)) == ["Key points", "Sections", "Areas"]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"method": "macaulay"}, 'Use "points", "sections" or "areas"'),
        ({"origin": "right"}, "Leave origin= out"),
        ({"about": "Z"}, '"Z" is not known'),
        ({"find": []}, "find is empty"),
        ({"reactions": "force"}, "It is determinate, so statics gives every force. Leave"),
        ({"deflection": "moment-area"}, 'Use "virtual-work"'),
    ],
)
def test_an_option_that_does_not_suit_says_what_would(options, words):
    with pytest.raises(bl.BeamError, match=words):
        bl.explain(PORTAL, **options)
