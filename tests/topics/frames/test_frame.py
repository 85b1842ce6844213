"""Making a frame: what it accepts, what it refuses, and the words for its results."""

import pickle

import pytest
from support.frames.random_frames import random_frame

import beamlab as bl
from beamlab.topics.frames.solver.quantities import quantities, quantity

PORTAL = bl.examples["portal"]
POINTS = dict(PORTAL.points)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"points": None}, "no points"),
        ({"points": {**POINTS, "B": 4}}, "Point B .* not an x and a y"),
        ({"points": {**POINTS, "B": (0, "4 kN")}}, "Point B, y: .*length"),
        ({"points": {**POINTS, "B": (0, 0)}}, "Member A-B has no length.*Move one"),
        ({"points": {**POINTS, "D": (0, 0)}}, "A and D are in the same place"),
        ({"points": {**POINTS, "E": (9, 9)}}, "Point E is on no member"),
        ({"points": {**POINTS, "E": (3, 4)}}, '"B-E" and "E-C"'),
        ({"members": []}, "no members"),
        ({"members": ["A-B", "B-C", "C-Z"]}, 'C-Z ends at "Z".*Use A, B, C or D'),
        ({"members": ["A-B", "B-C", "C-C"]}, "C-C .*no length"),
        ({"members": ["A-B", "B-C", "C-B"]}, "Two members join"),
        ({"members": ["A-B-C"]}, "does not name two points"),
        ({"members": ["A-B", "C-D"], "loads": []}, "piece made of C-D.*such as B-C"),
        ({"members": [{"start": "A", "end": "B", "pinned": "top"}]}, "A-B: pinned"),
        ({"members": ["BC", "CD", {"start": "A", "end": "B", "EI": 0}]}, "A-B has an EI of 0"),
        ({"hinges": True}, 'hinges="all"'),
        ({"hinges": ["Z"]}, 'Hinge 1 is at "Z"'),
        ({"supports": [bl.Pin(0)]}, 'Support 1 is at "0"'),
        ({"supports": [bl.Pin("A"), bl.Roller("a")]}, "two supports at A"),
        ({"loads": [bl.UDL(5)]}, "Load 1 is a spread load with no member"),
        ({"loads": [bl.PointLoad(5, 2)]}, "on no member"),
        ({"loads": [bl.UDL(5, on="A-C")]}, "no such member. Use A-B, B-C or C-D"),
        ({"loads": [bl.PointLoad(5, 7, on="C-B")]}, "7 m from C, but the member's length is 6 m"),
        ({"loads": [bl.PointLoad(5, "A", on="B-C")]}, "A is not an end"),
        ({"loads": [bl.UDL(5, 4, 2, on="B-C")]}, "before its start"),
        ({"loads": [bl.UDL(5, on="A-B", per="horizontal")]}, "upright"),
        ({"loads": [bl.Bracket(5, "B", 1)]}, "make its arm a member"),
        ({"loads": [bl.DistributedLoad("x", on="B-C")]}, "Use UDL or LinearLoad"),
        ({"members": ["A-B"] * 201}, "200 members at most"),
        ({"points": {str(k): (k, 0) for k in range(900)}}, "200 members"),
    ],
)
def test_a_bad_frame_is_told_its_fault(changes, words):
    with pytest.raises(bl.BeamError, match=words):
        PORTAL.replace(**changes)


@pytest.mark.parametrize(
    ("load", "words"),
    [(bl.UDL(5, on="B-C"), "only a Frame has members"), (bl.PointLoad(5, "B"), "Only a Frame")],
)
def test_a_beam_refuses_a_frames_load(load, words):
    with pytest.raises(bl.BeamError, match=words):
        bl.Beam.cantilever(2, [load])


def test_other_ways_of_writing_the_same_frame():
    same = bl.Frame(
        {"A": [0, 0], "B": {"x": 0, "y": "4000 mm"}, "C": (6, 4), "D": (6, 0)},
        ["ab", ("B", "C"), "C – D"],
        [{"type": "pinned", "at": "a"}, bl.Roller("D")],
        [bl.UDL("10000 N/m", on="BC"), bl.PointLoad(15, at="b", angle=0)],
        title=PORTAL.title,
    )
    assert same == PORTAL and hash(same) == hash(PORTAL)


def test_a_frame_reads_back_from_its_data_its_source_and_a_pickle():
    lettered = PORTAL.replace(loads=[bl.UDL("w", "a", on="C-B")], symbols={"w": 2, "a": 1})
    for frame in (lettered, *(random_frame(seed, stretchy=True) for seed in range(5))):
        assert bl.Frame.from_dict(frame.to_dict()) == frame
        assert eval(frame.source("bl.")) == frame  # noqa: S307
        assert pickle.loads(pickle.dumps(frame)) == frame


def test_a_loop_over_the_examples_still_gives_only_beams():
    assert all(isinstance(each, bl.Beam) for each in bl.examples.values())
    for name, frame in bl.examples.frames.items():
        assert bl.examples[name] == bl.examples[frame.title] == frame
        assert name not in list(bl.examples) and name in repr(bl.examples)


@pytest.mark.parametrize(
    ("word", "key", "value"),
    [
        ("R_D", "R_D", 40),
        ("HA", "H_A", -15),
        ("M_RA", "M_RA", 0),
        ("M_BC", "M_BC", 60),
        ("m_c-b", "M_CB", 0),
        ("moment at B", "M_B", 60),
        ("V_CB", "V_CB", -40),
        ("N_DC", "N_CD", -40),
        ("M_BC(1)", "M_BC(1)", 75),
        ("M(C-B, 1000 mm)", "M_CB(1)", 35),
        ("M_max", "M_max", 80),
        ("V_max", "V_max", 40),
        ("V_BC_min", "V_BC_min", -40),
        ("N_max", "N_max", -40),
        ("sway_B", "sway_B", 1160),
        ("theta_B", "slope_B", 210),
        ("deflection_C", "deflection_C", 0),
        ("deflection_BC(3)", "deflection_BC(3)", 303.75),
    ],
)
def test_words_for_results(word, key, value):
    analysis = bl.solve(PORTAL).analysis
    found = quantity(word, analysis)
    assert (found.key, found.value) == (key, value)
    assert quantity(key, analysis).value == value


def test_a_word_with_several_values_gives_each():
    analysis = bl.solve(bl.examples["l-frame"]).analysis
    found = quantities(["V_BA(1.5)", "N_B"], analysis)
    assert {each.key: each.value for each in found} == {
        "V_BA_before(1.5)": 0,
        "V_BA_after(1.5)": 5,
        "N_AB": -18,
        "N_BC": 0,
    }
    with pytest.raises(bl.BeamError, match="Use N_AB or N_BC"):
        quantity("N_B", analysis)


@pytest.mark.parametrize(
    ("word", "advice"),
    [
        ("M(2)", "Name the member"),
        ("R_B", "Use R_A or R_D"),
        ("M_AC", "Did you mean"),
        ("M_BC(9)", "0 to 6 m"),
    ],
)
def test_an_unknown_word_is_offered_others(word, advice):
    with pytest.raises(bl.BeamError, match=advice):
        quantity(word, bl.solve(PORTAL).analysis)


@pytest.mark.parametrize(
    "verb",
    [
        lambda frame: bl.capacity(frame, 100),
        lambda frame: bl.influence(frame, "R_A"),
        lambda frame: bl.design(frame, "w", "R_A = 1"),
        lambda frame: bl.king_post(frame, depth=1, tie_EA=100),
        bl.compare_sections,
        bl.explore_influence,
    ],
)
def test_a_verb_for_beams_refuses_a_frame(verb):
    with pytest.raises(bl.BeamError):
        verb(PORTAL)
