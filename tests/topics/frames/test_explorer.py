"""The explorer for a frame, worked through the messages of a page."""

import json
import random
import re

import pytest
from support.widgets import User, words

import beamlab as bl

PORTAL = bl.examples["portal"]


def explorer(frame=PORTAL, **keys):
    return User(bl.explore, frame, **keys)


def quiet(frame=PORTAL):
    """With no working, which the tests of the editing have no need to wait for."""
    return explorer(frame, hide="working")


def pixels(user, right, up):
    """A movement in metres, as one of the pointer, from how far apart B and C are drawn."""
    per_metre = (user.handle("points.C")[0] - user.handle("points.B")[0]) / 6
    return right * per_metre, -up * per_metre


def test_sliders_change_the_loads_and_the_dimensions_and_the_working_follows():
    user = explorer()
    user.use("load 1 size", 20)
    user.use("width", 8)
    user.type("height", "2000 mm")
    assert dict(user.state.frame.points) == {"A": (0, 0), "B": (0, 2), "C": (8, 2), "D": (8, 0)}
    assert user.state.solution.reactions["D"].vertical == 80 + 15 * 2 / 8
    assert "83.75" in words(user.view.picture) and "83.75" in words(user.view.pane)
    assert user.state.frame.title is None


def test_a_gap_moves_all_that_is_beyond_it_and_draws_its_loads_in():
    user = quiet(bl.examples["l-frame"])
    user.use("height", 2)
    assert user.state.frame.points["C"] == (3, 2) and 0 < user.state.frame.loads[1].at < 2
    user.type("height", "0")
    assert "above zero" in user.view.message and user.state.frame.points["C"] == (3, 2)


def test_a_joint_is_dragged_by_round_steps_and_undone_at_once():
    user = quiet()
    user.drag("points.C", pixels(user, 0.4, 0.3), pixels(user, 1.1, 0.9))
    assert user.state.frame.points["C"] == (7, 5)
    user.press("points.C", right=-1)
    assert user.state.frame.points["C"] == (6.5, 5) and user.control("point C x").value == 6.5
    user.shortcut("undo")
    user.use("Undo")
    assert user.state.frame == PORTAL
    user.use("Redo")
    assert user.state.frame.points["C"] == (7, 5)


def test_a_joint_stops_short_of_another():
    user = quiet()
    user.drag("points.C", pixels(user, -3, 0), pixels(user, -6, 0))
    assert user.state.frame.points["C"] == (3, 4) and not user.view.message


@pytest.mark.parametrize(
    ("move", "place"),
    [((2, 0.2), ("B-C", 2)), ((0.1, -1.5), ("A-B", 2.5)), ((6.1, 0.05), (None, "C"))],
)
def test_a_point_load_is_dragged_along_members_and_onto_joints(move, place):
    user = quiet()
    user.drag("loads.1.at", pixels(user, *move))
    load = user.state.frame.loads[1]
    assert (load.on, load.at) == place and (load.value, load.angle) == (15, 0)


@pytest.mark.parametrize(("on", "stretch"), [("B-C", (2, None)), ("C-B", (None, 4))])
def test_the_end_of_a_spread_load_is_dragged_whichever_way_it_is_measured(on, stretch):
    user = quiet(PORTAL.with_loads(bl.UDL(10, on=on)))
    user.drag("loads.0.start", pixels(user, 2, 0))
    assert user.state.frame.loads == (bl.UDL(10, *stretch, on=on),)
    user.drag("loads.0.both", pixels(user, -1, 0))
    assert user.state.solution.reactions["A"].vertical == 20
    user.drag("loads.0.both", pixels(user, 3, -2))
    assert user.state.frame.loads == (bl.UDL(10, on="C-D"),)


def test_a_mechanism_is_drawn_and_named_and_can_be_mended():
    user = quiet()
    user.drag("points.B")
    user.use("Hinge", True)
    assert "mechanism" in user.view.message and user.handle("points.B")
    user.drag("points.D.supports")
    user.use("Support", "pin")
    assert not user.view.message and user.state.solution.members["A-B"].moment(4) == 0


def test_things_are_added_and_removed():
    user = quiet()
    x, y = user.handle("members.2")
    user.use("Add a couple", f"{x} {y}")
    assert (user.state.frame.loads[2].on, user.state.frame.loads[2].at) == ("C-D", 2)
    user.drag("points.C")
    user.use("Join to", "a new point")
    assert user.state.frame.points["E"] == (8, 4)
    user.use("Add a point load")
    user.drag("members.3")
    user.shortcut("delete")
    user.shortcut("delete")
    assert user.state.frame.members == PORTAL.members and "E" not in user.state.frame.points
    user.use("Reset")
    assert user.state.frame == PORTAL


def test_a_stiffness_brings_the_shape_and_keeps_the_ratios():
    user = quiet(bl.examples["fixed-portal"])
    before = user.state.solution.reactions["A"]
    user.use("Add EI")
    assert user.state.solution.reactions["A"] == before and not user.view.warnings
    assert "deflection-panel" in user.view.picture
    user.use("Diagrams", "axial")
    assert re.findall(r'data-part="(\w+)-panel"', user.view.picture) == ["axial"]


def test_a_frame_in_letters_is_changed_through_its_symbols():
    user = quiet(PORTAL.replace(loads=[bl.UDL("w", on="B-C")], symbols={"w": 2}))
    assert user.sliders == ["w (kN/m)"] and 'data-handle="points' not in user.view.picture
    user.use("w", 3)
    assert user.state.solution.reactions["A"].vertical == 9
    user.use("Show it in letters", True)
    assert str(user.state.solution.reactions["A"].vertical) == "3*w"


def test_only_the_controls_asked_for_are_there():
    user = explorer(controls=["load 2 size", "height"], hide=["working", "moment"])
    assert user.sliders == ["Point load at B: Size (kN)", "Height (m)"]
    assert 'data-handle="points' not in user.view.picture and "moment" not in user.view.picture
    with pytest.raises(bl.BeamError, match='Did you mean "height"'):
        explorer(controls=["hieght"])
    with pytest.raises(bl.BeamError, match="go with a beam"):
        explorer(cut=2)


def test_the_diagrams_are_read_by_keyboard_but_not_while_hidden():
    user = quiet()
    user.press("read", right=3)
    assert "AB, 1 m from A" in words(user.view.overlay) and "M = 15 kN·m" in words(
        user.view.overlay
    )
    user.use("Moment", False)
    assert "M = " not in words(user.view.overlay) and "80" not in words(user.view.picture)


def test_the_working_is_shown_a_step_at_a_time_with_its_results():
    user = explorer()
    user.use("Next step")
    assert len(user.view.pane) == 1 and "reaction-0" not in user.view.picture
    while "Find the forces in AB" not in words(user.view.pane):
        user.use("Next step")
    assert all(part in user.view.picture for part in ("reaction-1", "moment-0"))
    assert "moment-1" not in user.view.picture
    user.use("Show all")
    assert len(user.view.pane) > 3 and "reaction-0" in user.view.picture


def test_the_method_menu_offers_what_suits_the_frame():
    user = explorer("portal", method="sections")
    assert user.control("Method").value == "Sections"
    user.drag("points.D")
    user.use("Support", "pin")
    assert "Sections" not in user.control("Method").options and "redundant" in words(user.view.pane)
    user.use("Undo")
    assert user.control("Method").value == "Sections"
    with pytest.raises(bl.BeamError):
        explorer("fixed-portal", reactions="guesswork")


def test_exports_make_the_frame_again():
    user = quiet()
    user.use("width", 5)
    user.use("Frame as a file")
    ((name, _, text),) = user.frames[-1]["downloads"]
    assert bl.Frame.from_dict(json.loads(text)) == user.state.frame
    assert name == "frame.json"


def test_the_widget_is_observed_and_bound():
    widget, seen = bl.explore(PORTAL, hide="working"), []
    widget.observe(lambda change: seen.append(change.new.points["C"]), "frame")
    widget.slider("point C y").value = 5
    widget.frame = bl.examples["l-frame"]
    assert seen == [(6, 5), (3, 4)]
    widget.close()


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_no_run_of_edits_goes_wrong_and_all_can_be_undone(seed):
    chance, start = random.Random(seed), list(bl.examples.frames.values())[seed + 1]
    user = quiet(start)
    for _ in range(30):
        handles = re.findall(r'data-handle="([^"]+)"', user.view.picture)
        adds = [each.key for each in user.controls if each.key.startswith(("Add", "remove"))]
        if chance.random() < 0.3:
            user.use(chance.choice(adds))
        else:
            user.drag(chance.choice(handles), (chance.uniform(-90, 90), chance.uniform(-60, 60)))
    while not user.control("Undo").disabled:
        user.use("Undo")
    assert user.state.frame == start
