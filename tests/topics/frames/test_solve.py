"""Frames against textbooks, an independent stiffness solver, and the same beam."""

import json
import math
import subprocess
import sys

import pytest
import sympy
from support.frames import stiffness as frame_stiffness
from support.frames.random_frames import cases, random_data, random_frame

import beamlab as bl

PORTAL = bl.examples["portal"]
KINDS = ("axial", "shear", "moment")


def ends(member, kind):
    diagram = getattr(member, kind)
    return [diagram(0), diagram(member.length)]


def storeys(bays, floors, **keys):
    def name(i, j):
        return f"{chr(65 + i)}{j}"

    grid = [(i, j) for i in range(bays + 1) for j in range(floors + 1)]
    beams = [f"{name(i - 1, j)}-{name(i, j)}" for i, j in grid if i and j]
    return bl.Frame(
        {name(i, j): (5 * i, 3 * j) for i, j in grid},
        [*beams, *(f"{name(i, j - 1)}-{name(i, j)}" for i, j in grid if j)],
        [bl.Fixed(name(i, 0)) for i in range(bays + 1)],
        [*(bl.UDL(10, on=each) for each in beams), bl.PointLoad(7, name(0, floors), 0)],
        **keys,
    )


def assert_agrees_with_the_stiffness_method(frame):
    solution, expected = bl.solve(frame), frame_stiffness.solve(frame.to_dict())
    close = {"rel": 1e-10, "abs": 1e-10}
    for letter, parts in expected["reactions"].items():
        assert solution.reactions[letter][1:] == pytest.approx(parts, **close)
    for name, forces in expected["members"].items():
        for kind in KINDS:
            assert ends(solution.members[name], kind) == pytest.approx(forces[kind], **close)
    for letter, parts in expected["movements"].items():
        known = len([part for part in parts if part is not None])
        assert solution.movements[letter][:known] == pytest.approx(parts[:known], **close)


@pytest.mark.parametrize("name", cases())
@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.filterwarnings("error")
def test_textbook_frames(name, exact):
    case = cases()[name]
    solution = bl.solve(bl.Frame.from_dict(case["frame"]), exact=exact)
    for letter, parts in case["expect"]["reactions"].items():
        found = {key: float(getattr(solution.reactions[letter], key)) for key in parts}
        assert found == pytest.approx(parts, abs=1e-8)
    for key, forces in case["expect"]["members"].items():
        member = solution.members[key]
        for kind in KINDS:
            assert [*map(float, ends(member, kind))] == pytest.approx(forces[kind], abs=1e-8)
        assert float(member.moment.peak.value) == pytest.approx(forces["moment_peak"], abs=1e-8)


@pytest.mark.slow
@pytest.mark.parametrize("stretchy", [False, True])
def test_random_frames_agree_with_the_stiffness_method(stretchy):
    for seed in range(30):
        assert_agrees_with_the_stiffness_method(random_frame(seed, stretchy=stretchy))


@pytest.mark.slow
def test_a_mechanism_is_exactly_a_frame_whose_stiffness_is_singular():
    verdicts = set()
    for seed in range(80):
        data = random_data(seed)
        try:
            stands = bool(bl.solve(bl.Frame.from_dict(data)))
        except bl.UnstableBeamError:
            stands = False
        assert stands == frame_stiffness.is_stable(data), seed
        verdicts.add(stands)
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    "supports",
    [
        [bl.Fixed("A"), bl.Fixed("D", settlement=0.01)],
        [bl.Pin("A", rotational_stiffness=900), bl.Spring("D", 400)],
        [bl.Guided("A"), bl.Roller("D", settlement=0.02, angle=60)],
    ],
)
def test_supports_that_move(supports):
    assert_agrees_with_the_stiffness_method(PORTAL.replace(supports=supports, EI=90000))


def test_a_frame_too_large_for_fractions_agrees_too_and_is_exact_on_request():
    frame = storeys(2, 4)
    assert_agrees_with_the_stiffness_method(frame)
    reactions = bl.solve(frame, exact=True).reactions.values()
    assert sum(each.vertical for each in reactions) == 400
    assert all(isinstance(each.moment, sympy.Rational) for each in reactions)


@pytest.mark.parametrize("convention", ["default", "left-down", {"deflection": "up"}])
@pytest.mark.parametrize("rise", [0, 6])
def test_a_straight_frame_is_the_same_beam(convention, rise):
    keys = {"EI": 9000, "convention": convention}
    beam = bl.Beam(
        10,
        [bl.Fixed(0), bl.Roller(10)],
        [bl.LinearLoad(2, 5, 1, 3), bl.PointLoad(7, 6, 30), bl.Couple(4, 8), bl.UDL(3, 4)],
        rise=rise,
        **keys,
    )
    run = math.sqrt(100 - rise**2)
    frame = bl.Frame(
        {"A": (0, 0), "B": (0.4 * run, 0.4 * rise), "C": (run, rise)},
        ["A-B", "B-C"],
        [bl.Fixed("A"), bl.Roller("C")],
        [
            bl.LinearLoad(2, 5, 1, 3, on="A-B"),
            bl.PointLoad(7, 2, 30, on="B-C"),
            bl.Couple(4, 2, on="C-B"),
            bl.UDL(3, on="BC"),
        ],
        **keys,
    )
    whole, parts = bl.solve(beam), bl.solve(frame)
    assert parts.reactions["A"][1:] == pytest.approx(whole.reactions["A"][1:])
    for kind in (*KINDS, "slope", "deflection"):
        for name, offset, x in (("A-B", 0, 0.5), ("A-B", 0, 2.2), ("B-C", 4, 1), ("B-C", 4, 5)):
            found = getattr(parts.members[name], kind)(x)
            assert found == pytest.approx(getattr(whole, kind)(offset + x), abs=1e-12)


def test_the_tip_of_an_l_moves_as_virtual_work_says():
    tip = bl.solve(bl.Frame.from_dict(cases()["l-cantilever"]["frame"])).movements["C"]
    assert tip == pytest.approx((2000, 3520, 2720 / 3))


def test_rounded_roots_leave_exact_zeros_and_short_decimals():
    solution = bl.solve(bl.Frame.from_dict(cases()["three-hinged-gable-snow"]["frame"]))
    assert solution.analysis.reactions["A"] == (36, 108, 0)
    rafter = solution.members["B-C"]
    assert rafter.moment(math.hypot(6, 2)) == 0 and rafter.moment.max.value == 48


def test_points_in_line_but_for_a_floats_rounding_make_no_arch():
    cos, sin = math.cos(math.radians(35)), math.sin(math.radians(35))
    points = {"A": (0, 0), "B": (2 * cos, 2 * sin), "C": (7 * cos, 7 * sin)}
    frame = bl.Frame(points, ["AB", "BC"], [bl.Pin("A"), bl.Pin("C")], [bl.PointLoad(7, "B")])
    assert bl.solve(frame).members["A-B"].moment.max.value == pytest.approx(10 * cos)
    with pytest.raises(bl.UnstableBeamError, match="B can move"):
        bl.solve(frame.replace(hinges=["B"]))


def test_a_couple_beside_a_hinge_acts_on_its_own_member():
    frame = bl.examples["three-hinged-gable"].with_loads(bl.Couple(12, "C", on="B-C"))
    members = bl.solve(frame).members
    assert (ends(members["B-C"], "moment")[1], members["C-D"].moment(0)) == (-12, 0)
    with pytest.raises(bl.UnstableBeamError, match='on="B-C", at="C"'):
        bl.solve(frame.with_loads(bl.Couple(12, "C")))


def test_loads_and_lengths_in_letters():
    w, P, L, h, EI = sympy.symbols("w P L h EI")
    points = {"A": (0, 0), "B": (0, "h"), "C": ("L", "h"), "D": ("L", 0)}
    loads = [bl.UDL("w", on="B-C"), bl.PointLoad("P", "B", 0)]
    frame = PORTAL.replace(points=points, loads=loads, symbols={"w": 2, "P": 3, "L": 6, "h": 4})
    assert sympy.expand(bl.solve(frame).reactions["D"].vertical) == w * L / 2 + P * h / L
    assert bl.solve(frame.with_numbers(P=0)).reactions["D"].vertical == 6
    two_hinged = frame.replace(supports=[bl.Pin("A"), bl.Pin("D")], loads=loads[:1])
    thrust = bl.solve(two_hinged).reactions["A"].horizontal
    assert sympy.simplify(thrust - w * L**3 / (4 * h * (2 * h + 3 * L))) == 0
    post = bl.Frame({"A": (0, 0), "B": (0, h)}, ["AB"], [bl.Fixed("A")], [bl.PointLoad(P, "B", 0)])
    assert bl.solve(post).movements["B"].right == P * h**3 / (3 * EI)


def test_letters_with_a_sloping_member_keep_their_surds():
    loads = [bl.UDL("w", on="B-C", per="horizontal")]
    solution = bl.solve(bl.examples["three-hinged-gable"].replace(loads=loads, symbols={"w": 2}))
    w = sympy.Symbol("w")
    assert solution.reactions["A"].horizontal == 3 * w / 2
    assert solution.members["C-D"].axial(0) == -3 * sympy.sqrt(10) * w / 5


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"supports": []}, "no supports"),
        ({"supports": [bl.Roller("A"), bl.Roller("D")]}, "sliding sideways"),
        ({"supports": [bl.Pin("A")]}, "turn about A"),
        ({"supports": [bl.Pin("A"), bl.Roller("D", angle=0)]}, "turn about A"),
        ({"supports": [bl.Roller("A"), bl.Roller("D", angle=135)]}, "x = 0 m, y = 6 m"),
        ({"supports": [bl.Pin("A"), bl.Pin("D")], "hinges": ["B", "C"]}, "B and C can move sidew"),
    ],
)
def test_a_mechanism_says_what_moves(changes, words):
    with pytest.raises(bl.UnstableBeamError, match=words):
        bl.solve(PORTAL.replace(**changes))


def test_a_settlement_needs_the_stiffness_that_it_depends_on():
    sinking = PORTAL.replace(supports=[bl.Pin("A"), bl.Roller("D", settlement=0.01)])
    assert bl.solve(sinking).reactions["D"].vertical == 40
    with pytest.raises(bl.BeamError, match="Give the frame EI"):
        bl.solve(sinking.replace(supports=[bl.Fixed("A"), bl.Fixed("D", settlement=0.01)]))
    with pytest.raises(bl.BeamError, match=r"at A cannot settle.*Give the frame EA"):
        bl.solve(PORTAL.replace(supports=[bl.Pin("A", 0.01), bl.Pin("B")], EI=9000))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"EI": 20}, "A movement of 88 m is far too much"),
        ({"EI": 2e13}, "N·mm²"),
        ({"EI": 9000, "supports": [bl.Pin("A", 15), bl.Roller("D")]}, '"15 mm"'),
        ({"members": ["AB", {"start": "B", "end": "C", "EI": 9000}, "CD"]}, "none for A-B and C-D"),
        ({"EA": 1e6}, "no EI for A-B"),
        ({"points": {"A": (0, 0), "B": (0, 4e3), "C": (6e3, 4e3), "D": (6e3, 0)}}, "meant in mm"),
    ],
)
def test_a_slip_of_units_is_warned_of(changes, words):
    with pytest.warns(bl.BeamWarning, match=words):
        solution = bl.solve(PORTAL.replace(**changes))
    assert words in repr(solution)


@pytest.mark.filterwarnings("error")
def test_real_frames_and_mere_ratios_get_no_warning():
    bl.solve(PORTAL.replace(EI="200 GPa * 350e6 mm4", EA="200 GPa * 9000 mm2"))
    bl.solve(bl.examples["truss"].replace(EA=2e5))
    ratios = bl.solve(bl.Frame.from_dict(cases()["two-storey-sway"]["frame"]))
    with pytest.warns(bl.BeamWarning, match="far too much"):
        assert ratios.movements["C"].right > 0


def test_results_by_name():
    solution = bl.solve(PORTAL)
    assert solution.members["bc"] is solution.members["B-C"] and "A-C" not in solution.members
    assert solution.reactions["a"].horizontal == -15
    with pytest.raises(bl.BeamError, match='given as "B-C"'):
        solution.members["C-B"]
    with pytest.raises(KeyError, match="Use A or D"):
        solution.reactions["B"]
    with pytest.raises(AttributeError, match=r'members\["A-B"\]\.moment'):
        _ = solution.moment
    data = json.loads(json.dumps(solution.to_dict()))
    assert data["reactions"]["D"]["vertical"] == 40 and data["redundancy"] == 0
    assert [row["moment"] for row in solution.table(2) if row["member"] == "B-C"] == [60, 80, 60, 0]


@pytest.mark.slow
def test_solving_and_drawing_a_frame_loads_nothing_heavy():
    code = (
        "import sys, beamlab as bl\n"
        "assert 'beamlab.topics.frames' not in sys.modules\n"
        "gable = bl.examples['three-hinged-gable']\n"
        "bl.solve(gable).to_dict(), gable._repr_svg_()\n"
        "assert not {'sympy', 'numpy', 'pint', 'matplotlib', 'ipywidgets'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
