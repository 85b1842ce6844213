"""The methods are chosen the same way everywhere."""

import pytest
from support.widgets import User

import beamlab as bl
from beamlab.cli import main

PROPPED = bl.Beam(6, [bl.Fixed(0), bl.Roller(6)], [bl.UDL(10)], EI=9000)
SIMPLE = bl.Beam.simply_supported(6, [bl.UDL(10)])
CHOSEN = {"reactions": "three-moment", "deflection": "conjugate-beam"}
TITLES = ("Write the three-moment equation", "Draw the conjugate beam")


def test_on_the_command_line(capsys):
    words = ["--reactions", "three-moment", "--deflection", "conjugate-beam"]
    assert main(["solve", "propped-cantilever", *words]) == 0
    printed = capsys.readouterr().out
    assert all(title in printed for title in TITLES)
    assert main(["solve", "propped-cantilever", "--json", "--deflection", "mohr"]) == 1
    assert "moment-area" in capsys.readouterr().err


@pytest.mark.parametrize("subject", [PROPPED, bl.Exercise(PROPPED, ask=["slope_B"])])
def test_in_a_handout(tmp_path, subject):
    page = bl.handout(subject, tmp_path / "a.html", **CHOSEN).read_text("utf-8")
    assert all(title in page for title in TITLES)


def test_a_finished_working_takes_no_method(tmp_path):
    with pytest.raises(bl.BeamError, match="give them to explain"):
        bl.handout(bl.explain(PROPPED), tmp_path / "a.html", **CHOSEN)


def test_a_worksheet_uses_them_on_the_problems_that_have_a_use_for_them(tmp_path):
    bl.worksheet([SIMPLE, PROPPED], tmp_path, seed=1, **CHOSEN)
    page = (tmp_path / "solutions.html").read_text("utf-8")
    assert [page.count(title) for title in TITLES] == [1, 1]


def test_a_worksheet_names_the_problem_that_a_method_does_not_suit(tmp_path):
    with pytest.raises(bl.BeamError, match=r'Problem 2: .* Use "force"'):
        bl.worksheet([PROPPED, PROPPED.replace(EI="9000 + x")], tmp_path / "set", **CHOSEN)
    assert not (tmp_path / "set").exists()


def test_the_explorers_menus_list_what_suits_and_change_the_working():
    user = User(bl.explore, PROPPED.replace(EI="9000 + x"))
    assert "three-moment" not in user.control("Reactions by").options
    assert "superposition" not in user.control("Deflection by").options
    user = User(bl.explore, PROPPED)
    user.use("Reactions by", "three-moment")
    user.use("Deflection by", "conjugate-beam")
    assert all(title in user.page for title in TITLES)


def test_a_determinate_beam_with_no_stiffness_has_neither_menu():
    labels = {control.label for control in User(bl.explore, SIMPLE).controls}
    assert "Method" in labels and not labels & {"Reactions by", "Deflection by"}
    assert TITLES[1] in User(bl.explore, SIMPLE, deflection="conjugate-beam").page
    with pytest.raises(bl.BeamError, match="statically determinate"):
        bl.explore(SIMPLE, reactions="force")


def test_a_method_gives_way_while_it_does_not_suit():
    user = User(bl.explore, PROPPED, reactions="three-moment")
    user.use("Support A: Position (m)", "1")
    assert TITLES[0] not in user.page and "Release the redundant" in user.page
    user.use("Support A: Position (m)", "0")
    assert TITLES[0] in user.page


def test_stepping_through_a_moment_distribution_releases_one_joint_at_a_time():
    beam = bl.Beam(10, [bl.Fixed(0), bl.Roller(3), bl.Roller(7), bl.Fixed(10)], [bl.UDL(9, 0, 7)])
    whole = len(bl.explain(beam, reactions="moment-distribution").steps)
    user = User(bl.explore, beam, reactions="moment-distribution")
    for _ in range(whole + 3):
        user.use("Next step")
    assert len(user.state.pane(None)) > whole
