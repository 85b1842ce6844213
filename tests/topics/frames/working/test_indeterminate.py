"""The force method, slope-deflection, moment distribution and virtual work on frames."""

import pytest
from support.frames.random_frames import cases
from support.frames.workings import awkward, checked, words_for

import beamlab as bl
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.working.steps import methods_for

METHODS = ["force", "slope-deflection", "moment-distribution"]
SWAYING = bl.Frame(
    {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)},
    ["A-B", {"start": "B", "end": "C", "EI": 2}, "C-D"],
    [bl.Fixed("A"), bl.Fixed("D")],
    [bl.UDL(10, on="B-C"), bl.PointLoad(18, at="B", angle=0)],
)
# Two joints that unsettle each other, a pinned foot and an overhang.
BRACED = bl.Frame(
    {"A": (0, 4), "B": (5, 4), "C": (11, 4), "D": (5, 0), "E": (11, 1), "F": (13, 4)},
    ["A-B", {"start": "B", "end": "C", "EI": 2}, "D-B", "C-E", "C-F"],
    [bl.Fixed("A"), bl.Fixed("D"), bl.Pin("E")],
    [bl.UDL(12.7, on="B-C"), bl.PointLoad(31.3, on="A-B", at=1.9), bl.PointLoad(8.9, at="F")],
)
PANEL = bl.Frame(
    {"A": (0, 0), "B": (0, 3), "C": (4, 3), "D": (4, 0)},
    ["A-B", "B-C", "C-D", "A-D", "A-C", "B-D"],
    [bl.Pin("A"), bl.Roller("D")],
    [bl.PointLoad(10, at="B", angle=0)],
    hinges=list("ABCD"),
)


def case(name):
    return bl.Frame.from_dict(cases()[name]["frame"])


def values(steps):
    """Each name's last value."""
    return {str(e.sides[0]): e.sides[-1].evaluate() for step in steps for e in step.equations}


def test_the_swaying_portal_has_its_known_rotations_and_moments():
    found = values(checked(SWAYING, reactions="slope-deflection", drawn=True))
    known = {"EIθ_B": 26, "EIθ_C": -10, "EIΔ": 64, "M′_AB": -11, "M′_DC": -29}
    assert {name: found[name] for name in known} == known
    assert (abs(found["M′_BA"]), abs(found["M′_CD"])) == (2, 34)


def test_the_tip_of_an_l_has_its_known_movements():
    steps = checked(case("l-cantilever"), find=["sway_C", "deflection_C", "slope_C"], drawn=True)
    found = [line.sides[-1].evaluate() for line in steps[-1].equations]
    assert found == pytest.approx([2000, 3520, 906.667], abs=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "name", ["two-hinged-portal-no-sway", "three-member-joint-couple", "braced"]
)
def test_each_method_reaches_the_solvers_forces(name, method):
    frame = BRACED if name == "braced" else awkward(case(name))
    checked(frame, reactions=method)
    checked(frame, reactions=method, find=words_for(frame))


@pytest.mark.parametrize("method", METHODS)
def test_no_method_copies_the_solver(method, monkeypatch):
    solution = bl.solve(BRACED)
    expected = str(bl.explain(solution, reactions=method))

    def refuse(*_):
        raise AssertionError("the working asked the solver")

    for name in ("sizes", "reactions", "members"):
        monkeypatch.setattr(FrameAnalysis, name, property(refuse))
    for name in ("end_forces", "curve", "shift", "bent"):
        monkeypatch.setattr(FrameAnalysis, name, refuse)
    assert str(bl.explain(solution, reactions=method)) == expected


def test_a_symmetrical_portal_is_worked_by_halves():
    steps = checked(case("two-hinged-portal-no-sway"), reactions="moment-distribution", drawn=True)
    assert values(steps)["K_BC"] == pytest.approx(2 * 2 / 6)
    assert (values(steps)["M′_CB"], values(steps)["M′_CD"]) == (18, -18)


def test_a_couple_may_stand_on_either_side_of_a_hinge():
    loads = [bl.Couple(7.3, on="C-D", at=0), bl.Couple(1.7, on="C-B", at=0), bl.Couple(2.1, at="B")]
    frame = SWAYING.replace(hinges=["C"], loads=loads)
    for method in METHODS[:2]:
        checked(frame, reactions=method, find=["M_CD", "M_CB", "M_AB", "H_D"])


def test_the_greatest_deflection_is_given_where_no_joint_moves():
    frame = bl.Frame(
        {"A": (0, 0), "B": (4, 0)}, ["A-B"], [bl.Fixed("A"), bl.Fixed("B")], [bl.UDL(3.7, on="A-B")]
    )
    assert values(checked(frame, deflection=True))["EI y_max"] == pytest.approx(3.7 * 4**4 / 384)


def test_a_closed_ring_is_cut():
    frame = awkward(PANEL.replace(members=["A-B", "B-C", "C-D", "A-D"], hinges=[]))
    assert "at a cut through" in str(bl.explain(frame, reactions="force"))
    checked(frame, reactions="force", drawn=True)
    checked(frame, reactions="force", find=words_for(frame))


@pytest.mark.parametrize("stiffness", [{}, {"EA": 80_000}])
def test_a_cross_braced_panel_shares_the_load_between_its_diagonals(stiffness):
    frame = PANEL.replace(**stiffness)
    checked(awkward(frame), drawn=True)
    # With BD cut, ΣNnL = 108 and Σn²L = 17.28.
    assert values(checked(frame))["N_BD"] == pytest.approx(-108 / 17.28)


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
def test_a_support_may_settle(method):
    supports = [bl.Fixed("A"), bl.Fixed("D", settlement=0.012), bl.Pin("E")]
    frame = BRACED.replace(
        members=["A-B", "B-C", "D-B", "C-E", "C-F"], supports=supports, EI=23_000
    )
    checked(frame, reactions=method)
    checked(frame, reactions=method, find=["M_BC", "R_D", "H_E", "deflection_F"])


def test_springs_and_stretching_members_are_for_the_force_method():
    supports = [bl.Pin("A", rotational_stiffness=7300), bl.Spring("D", 910)]
    frame = SWAYING.replace(members=["A-B", "B-C", "C-D"], supports=supports, EI=21_000, EA=370_000)
    assert list(methods_for(bl.solve(frame).analysis)) == ["Force method"]
    checked(frame)
    checked(frame, find=["M_RA", "sway_C", "deflection_D"])


def test_a_sloping_legs_sway_is_worked_from_its_geometry():
    frame = awkward(SWAYING.replace(points={**SWAYING.points, "A": (-3, 0)}))
    steps = checked(frame, reactions="slope-deflection", drawn=True)
    assert values(steps)["d_By"] == pytest.approx(-3 / 4)
    checked(frame, reactions="slope-deflection", find=["M_AB", "M_DC", "R_A"])


def test_a_movement_that_slope_deflection_found_is_not_found_again():
    steps = checked(
        SWAYING, reactions="slope-deflection", find=["sway_C", "slope_B", "deflection_B"]
    )
    assert "unit" not in "".join(step.text() for step in steps[-4:])


@pytest.mark.parametrize("word", ["deflection_max", "slope_BC_max", "deflection_BC(2)", "slope_CB"])
@pytest.mark.parametrize("way", ["down", "up"])
def test_a_members_own_movements_are_found(word, way):
    frame = awkward(SWAYING).replace(convention=bl.Convention(deflection=way))
    checked(frame, find=[word])


def test_a_frame_with_a_real_stiffness_is_told_how_far_it_moves():
    frame = bl.examples["l-frame"].replace(EI=20_000)
    # The column's top turns by (27 × 4 + 5 × 2.5²/2)/EI, and the arm bends by 6 × 3⁴/8EI.
    assert values(checked(frame))["y_C"] == pytest.approx((123.625 * 3 + 60.75) / 20)
    assert "y_C" not in values(checked(frame, deflection=False))


def test_the_usual_method_is_the_one_with_least_to_solve():
    def usual(frame):
        return next(iter(methods_for(bl.solve(frame).analysis)))

    assert usual(case("two-hinged-portal-no-sway")) == "Force method"
    assert usual(case("three-member-joint-couple")) == usual(SWAYING) == "Slope-deflection"


@pytest.mark.parametrize(
    ("frame", "method", "words"),
    [
        (SWAYING, "moment-distribution", 'sways at B. Use "slope-deflection" or "force"'),
        (SWAYING, "three-moment", "for straight beams"),
        (PANEL, "slope-deflection", 'the members are pinned. Use "force"'),
        (
            SWAYING.replace(members=["A-B", "B-C", "C-D"], EI=9000, EA=5e5),
            "slope-deflection",
            "has an EA",
        ),
    ],
)
def test_a_method_that_does_not_suit_says_why_and_which_would(frame, method, words):
    with pytest.raises(bl.BeamError, match=words):
        bl.explain(frame, reactions=method)


def test_a_frame_too_large_to_work_by_hand_says_whose_results_it_gives():
    points = {f"P{i}{j}": (4 * i, 3 * j) for i in range(6) for j in range(5)}
    members = [f"P{i}{j - 1}-P{i}{j}" for i in range(6) for j in range(1, 5)]
    members += [f"P{i - 1}{j}-P{i}{j}" for i in range(1, 6) for j in range(1, 5)]
    supports = [bl.Fixed(f"P{i}0") for i in range(6)]
    frame = bl.Frame(points, members, supports, [bl.PointLoad(5, at="P04", angle=0)])
    assert "These results are the solver's" in str(bl.explain(frame))
    with pytest.raises(bl.BeamError, match="It has 60 redundants"):
        bl.explain(frame, reactions="force")
