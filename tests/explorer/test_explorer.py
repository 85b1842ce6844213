"""The explorer, driven through the messages of its page, with no browser."""

import json
import random
import re
from xml.etree import ElementTree

import pytest
from support.widgets import User, words

import beamlab as bl
from beamlab.explorer.draft import KINDS
from beamlab.view.controls import Button, Menu, Tick
from beamlab.view.slider import Slider

# 4 kN/m on AC, 2 kN/m on DB and 5 kN at E, 4.5 m along a span of 6 m: R_A = 8 and R_B = 9.
SIZE, PLACE = "Point load at E: Size (kN)", "loads.2.at"


@pytest.fixture
def user():
    return User(bl.explore)


def pixels(user, metres):
    return metres / 6 * (user.handle("supports.1.at")[0] - user.handle("supports.0.at")[0])


def reactions(user):
    return [reaction.vertical for reaction in user.state.solution.reactions.values()]


def tabs(user):
    return [control.label for control in user.controls if control.key.startswith("tab ")]


def fresh_pane(user, method="points"):
    return User(bl.explore, user.state.beam, method=method).view.pane


def test_a_slider_moves_the_picture_and_the_working(user):
    user.use(SIZE, 9)
    assert reactions(user) == [9, 12]
    assert "RB = 12 kN" in words(user.view.picture)
    assert "RB=726=12 kN" in words(user.view.pane)


def test_a_move_writes_the_steps_in_view_and_the_rest_when_the_page_asks(user):
    before = list(user.view.pane)
    user.send(first=1, last=3)
    user.use(SIZE, 9)
    pane = user.frames[-1]["pane"]
    assert (pane["fresh"], pane["partial"]) == ([1, 3], True) and set(pane["pieces"]) <= {"1", "2"}
    assert "9×4.5" in words(user.view.pane[1:3]) and user.view.pane[3:] == before[3:]
    user.send()
    assert "Reaction at B: 12 kN up" in user.view.picture
    assert user.frames[-1]["pane"]["fresh"] == [0, len(user.view.pane)]
    # R_A = 9, so the shear is zero at the load, where M = 12 × 1.5 − 2 × 1.5 × 0.75.
    assert "15.75" in words(user.view.pane[3:])


def test_a_figure_is_drawn_only_when_its_step_is_in_view():
    user = User(bl.explore, method="sections")
    whole = list(user.view.pane)
    user.send(first=0, last=1)
    user.use("Python", False)
    assert "<svg" in "".join(whole[1:]) and "<svg" not in "".join(user.view.pane[1:])
    user.send(first=1, last=None)
    assert user.view.pane == whole


def test_what_is_done_before_the_rest_of_the_working_comes_is_not_lost(user):
    user.send(last=2)
    user.use(SIZE, 9)
    user.type(SIZE, "abc")
    user.send()
    assert "cannot be read" in user.view.message and user.control(SIZE).entry.value == "abc"
    user.use("Back")
    assert len(user.view.pane) == len(fresh_pane(user)) - 1


def test_a_move_made_step_by_step_gives_nothing_away(user):
    user.use("Next step")
    user.send(last=1)
    user.use(SIZE, 9)
    assert len(user.view.pane) == 1 and "12 kN" not in user.page


def test_controls_are_grouped_by_item_in_the_pictures_words(user):
    items = ["UDL on AC", "UDL on DB", "Point load at E", "Support A", "Support B", "Beam"]
    assert tabs(user) == items
    assert user.sliders[0] == "UDL on AC: Size (kN/m)" and user.sliders[-1] == "Length (m)"
    for slider in map(user.control, user.sliders):
        assert f"{slider.step:e}"[:4] in ("1.00", "2.00", "5.00")
        assert slider.ends[0] / slider.step == pytest.approx(round(slider.ends[0] / slider.step))


def test_touching_an_item_brings_up_its_sliders_and_delete_removes_it(user):
    assert "UDL on AC: Size" in user.page and SIZE not in user.page
    user.drag(PLACE)
    assert SIZE in user.page and "UDL on AC: Size" not in user.page
    assert f'data-handle="{PLACE}" aria-current' in user.view.picture
    assert "E: Angle" not in user.page
    user.use("More")
    assert "E: Angle" in user.page
    for _ in range(2):
        user.shortcut("delete")
    assert user.state.beam.loads == (bl.UDL(4, 0, 1.5), bl.UDL(2, 3, 6))


def test_items_keep_their_own_names_and_twins_are_told_apart():
    loads = [bl.PointLoad(1, 2, name="<b>Ann"), bl.UDL(1), bl.UDL(2)]
    user = User(bl.explore, bl.Beam.simply_supported(4, loads))
    assert tabs(user)[:3] == ["<b>Ann", "UDL on AB", "UDL on AB (2)"] and "<b>" not in user.page
    user.type("loads.0.at", "9")
    assert user.view.message.startswith("<b>Ann (1 kN) is at 9 m") and "<b>" not in user.page


def test_typing_takes_units_and_values_past_the_sliders_end(user):
    user.type(SIZE, "500000 N")
    assert user.state.beam.loads[2].value == user.control(SIZE).high == 500
    user.type(SIZE, "lots")
    assert user.view.message.startswith(SIZE) and not user.view.is_stale


def test_dragging_moves_sliders_and_keeps_letters(user):
    user.drag(PLACE, *(pixels(user, metres) for metres in (-1, -1.5, -2.52)))
    assert user.control(PLACE).value == 2
    assert [row["point"] for row in user.state.solution.table() if row["x"] == 2] == ["E", "E"]
    user.drag("loads.0.both", 9999)
    assert user.state.beam.loads[0] == bl.UDL(4, 4.5, 6)
    user.press(PLACE, right=3)
    assert user.state.beam.loads[2].at == 2.3


def test_a_drag_is_one_step_to_undo(user):
    start = user.state.beam
    assert user.control("Undo").disabled and user.control("Redo").disabled
    user.drag(PLACE, -30, -60, -90)
    dragged = user.state.beam
    for value in (6, 7, 8):
        user.use("loads.2.value", value, gesture="one slide")
    user.use("remove loads.0")
    user.use("Example", bl.examples.ladder.title)
    for _ in range(3):
        user.use("Undo")
    assert user.state.beam == dragged and user.control(PLACE).value == dragged.loads[2].at
    user.shortcut("undo")
    assert user.state.beam == start and user.control("Undo").disabled
    for _ in range(4):
        user.use("Redo")
    assert user.state.beam == bl.examples.ladder
    user.use("Undo")
    user.use("Length (m)", 7)
    assert user.control("Redo").disabled


def test_a_drag_that_comes_back_leaves_nothing_to_undo(user):
    user.drag(PLACE, -60, 0)
    assert user.control("Undo").disabled


def test_what_is_at_the_end_follows_the_length(user):
    user.use("Length (m)", 8)
    assert (user.state.beam.supports[1].at, user.state.beam.loads[1].end) == (8, 8)
    assert user.control(PLACE).high == 8


def test_a_slider_reaches_an_end_that_is_not_on_a_step():
    user = User(bl.explore, bl.Beam.cantilever(4.572, [bl.PointLoad(1, 2)]))
    user.use("loads.0.at", user.control("loads.0.at").ends[1])
    assert user.state.beam.loads[0].at == 4.572


def test_an_impossible_state_shows_its_message_and_recovers(user):
    user.use("Length (m)", 4)
    assert "Point load at E (5 kN) is at 4.5 m" in user.view.message and user.view.is_stale
    with pytest.raises(bl.BeamError):
        _ = user.state.solution
    user.use("Length (m)", 6)
    assert (user.view.message, user.state.solution.moment.max) == ("", (4, 11.5))
    user.use("supports.1.at", 0)
    assert "can turn" in user.view.message
    assert user.handle("supports.1.at")[0] == user.handle("supports.0.at")[0]


@pytest.mark.slow
def test_adding_removing_and_resetting(user):
    start = user.state.beam
    for piece in list(user.view.board.palette):
        user.use(piece.key)
    beam = user.state.beam
    assert (len(beam.loads), len(beam.supports), len(beam.hinges)) == (8, 7, 1)
    user.use("remove loads.0")
    assert user.state.beam.loads == beam.loads[1:]
    user.use("Reset")
    assert (user.state.beam, user.view.message) == (start, "")


def test_what_is_dropped_from_the_palette_lands_under_the_pointer(user):
    left = user.handle("supports.0.at")[0]
    user.use("Add a roller", f"{left + pixels(user, 2.02)} 90")
    user.use("Add a couple", "-50 90")
    assert (user.state.beam.supports[2], user.state.beam.loads[3].at) == (bl.Roller(2), 0)
    assert "Couple at A: Size" in user.page


@pytest.mark.slow
def test_every_kind_and_example_shows(user):
    for kind, parts in KINDS.items():
        user.use("Kind of beam", kind)
        assert user.view.message == "", kind
        assert len(user.state.beam.supports) + len(user.state.beam.hinges) == len(parts)
    for name, title in bl.examples.titles().items():
        user.use("Example", title)
        assert (user.view.message, user.state.beam) == ("", bl.examples[name])


def test_retyping_a_support_gives_it_its_sliders(user):
    user.use("type supports.1", "spring")
    assert {"Support B: Stiffness (kN/m)", "Support A: Sinks (m)", "EI (kN·m²)"} <= set(
        user.sliders
    )
    assert user.state.solution.deflection(6) > 0
    assert "Deflection" in words(user.view.picture)


def test_revealing_step_by_step():
    user = User(bl.explore, hide=["moment", "working"])
    assert (user.view.pane, "11.25" in user.page) == ([], False)
    assert "hidden for now" in words(user.view.picture)
    count = 0
    while "RB = 9 kN" not in words(user.view.picture) or not count:
        user.shortcut("next")
        count += 1
    assert len(user.view.pane) == count and "bl-current" in user.view.pane[-1]
    assert 'data-part="reactions reaction-1" class="bl-lit"' in user.view.picture
    assert 'reaction-0"' not in user.view.picture
    user.use("Show all")
    assert (user.view.pane, "11.25" in user.view.picture) == (fresh_pane(user), True)


def test_switches(user):
    user.use("Method", "sections")
    user.use("About", "last support")
    user.use("Convention", "continental")
    for said in ("Cut between A and C", "Take moments about B", "Q(x)"):
        assert said in words(user.view.pane)
    user.use("Python", True)
    assert "bl.PointLoad(5, at=4.5)" in user.view.pane[0]


def test_the_cut():
    user = User(bl.explore, cut=2, controls=["cut"])
    assert user.sliders == ["Cut at (m)"]
    user.press("cut", right=60)
    user.use("Free body", "right part")
    # From the right: M = 9 × 1 − 2 × 1 × 0.5.
    for said in ("A cut 5 m from A", "The right part", "9×1−2×1×", "=8 kN·m"):
        assert said in words(user.view.pane[0])


@pytest.mark.slow
def test_one_slider_moves_both_overhangs():
    supports, samples = [bl.Pin("a"), bl.Roller("L - a")], {"L": 10, "a": 1, "w": 2}
    user = User(bl.explore, bl.Beam("L", supports, [bl.UDL("w")], symbols=samples))
    assert user.control("a (m)").high == 10
    user.use("a (m)", 2)
    assert [r.at for r in user.state.solution.reactions.values()] == [2, 8]
    user.use("Show it in letters", True)
    assert "wL/2" in words(user.view.picture)
    user.send({"type": "point", "numbers": [user.state.screen.width / 2, 400]})
    assert "x = L/2" in words(user.view.overlay)
    user.use("Undo")
    user.use("Undo")
    assert user.state.beam.supports[0].at == 1


def test_choosing_controls():
    user = User(bl.explore, controls=["Load 3 at", "length"])
    assert user.sliders == ["Point load at E: Position (m)", "Length (m)"]
    assert not tabs(user) and all(name in user.page for name in user.sliders)
    assert re.findall(r'data-handle="([^"]*)"', user.view.picture) == ["read", PLACE]
    user.drag(PLACE)
    user.shortcut("delete")
    assert len(user.state.beam.loads) == 3
    with pytest.raises(bl.BeamError, match='Did you mean "loads"'):
        bl.explore(controls=["lods"])


def test_two_explorers_do_not_disturb_each_other(user):
    other = User(bl.explore)
    picture = other.view.picture
    user.use(SIZE, 1)
    assert (other.view.picture, other.state.solution.moment.max) == (picture, (4, 11.5))


def read_at(user, metres):
    x = user.handle("supports.0.at")[0] + pixels(user, metres)
    user.send({"type": "point", "numbers": [x, 400]})
    return words(user.view.overlay.partition("bl-spoken")[2])[2:]


def test_pointing_at_a_diagram_reads_it(user):
    user.send()
    # M = 8 × 2 − 6 × 1.25.
    assert read_at(user, 2) == "x = 2 m, V = 2 kN, M = 8.5 kN·m"
    assert set(user.frames[-1]["regions"]) == {"overlay"}
    assert read_at(user, 4.52) == "x = 4.5 m, V = −1 kN, then −6 kN, M = 11.25 kN·m"
    user.use("Moment", False)
    assert read_at(user, 2) == "x = 2 m, V = 2 kN"
    user.press("read", right=5)
    assert "x = 2.5 m" in words(user.view.overlay)
    user.send({"type": "point"})
    assert user.view.overlay == ""


def test_pointing_at_a_term_lights_its_force_and_its_lever_arm(user):
    user.send({"type": "point", "value": "load-2", "numbers": [0, 4.5]})
    assert re.findall(r'data-part="([^"]*)" class="bl-lit"', user.view.overlay)[0].endswith(
        "load-2"
    )
    assert "5 kN" in words(user.view.overlay) and "4.5 m" in words(user.view.overlay)
    user.use("Reactions", False)
    user.send({"type": "point", "value": "reaction-1", "numbers": [0, 6]})
    assert "9 kN" not in words(user.view.overlay)


def test_keep_leaves_a_trace_until_it_is_pressed_again(user):
    user.use("Keep")
    user.use(SIZE, 4)
    traced = user.view.picture.count("<path")
    assert user.control("Keep").pressed
    user.use("Keep")
    assert user.view.picture.count("<path") == traced - 2


def test_export(user, tmp_path):
    user.use(SIZE, 9)
    files = {}
    for label in ("Picture as SVG", "Working as HTML", "Working as LaTeX", "Beam as a file"):
        user.use(label)
        ((name, _, files[name]),) = user.frames[-1]["downloads"]
    assert "RB = 12 kN" in "".join(ElementTree.fromstring(files["beam.svg"]).itertext())
    assert "var(--" not in files["beam.svg"] + files["beam.html"]
    assert "RB=726=12 kN" in words(files["beam.html"]) and r"\frac{72}{6}" in files["beam.tex"]
    (tmp_path / "beam.json").write_text(files["beam.json"], "utf-8")
    assert bl.load(tmp_path / "beam.json") == user.state.beam
    user.use("Beam as Python")
    assert "bl.PointLoad(9, at=4.5)" in user.frames[-1]["downloads"][0][2]
    user.state.beam = user.state.beam.replace(title="../Week 3: <b>")
    user.use("Picture as PNG")
    assert user.frames[-1]["downloads"][0][:2] == ["week-3-b.png", "image/png"]


@pytest.mark.parametrize(("width", "least"), [(360, 11), (520, 13), (1100, 13)])
def test_the_picture_is_laid_out_for_the_room_that_the_page_has(user, width, least):
    user.send(width=width, height=420)
    svg = ElementTree.fromstring(user.view.picture)
    assert float(svg.get("width")) == width and 380 < float(svg.get("height")) <= 420
    assert min(float(text.get("font-size")) for text in svg.findall(".//{*}text")) >= least
    handles = [rect for rect in svg.findall(".//{*}rect") if rect.get("data-handle")]
    assert min(float(rect.get(side)) for rect in handles for side in ("width", "height")) >= 24


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_random_use_never_meets_an_unexplained_error(seed):
    chance, user, shown = random.Random(seed), User(bl.explore, cut=1), 0
    user.send(last=3)
    for _ in range(60):
        kind = chance.choice([Slider] * 3 + [Menu, Button, Button, Tick])
        control = chance.choice([c for c in user.controls if isinstance(c, kind)])
        value = ""
        if kind is Slider:
            value = chance.choice([*control.ends, chance.uniform(*control.ends)])
        elif kind is Menu:
            value = chance.choice(list(control.options))
        elif kind is Tick:
            value = not control.value
        user.use(control.key, value)
        shown += not user.view.message
        if user.view.is_stale and chance.random() < 0.5:
            user.use("Undo")
    assert shown > 5


def test_errors_speak_as_the_controls_do(user):
    user.type("supports.1.at", "9")
    assert user.view.message.startswith("Support B (roller) is at 9 m")
    user.type("supports.1.at", "abc")
    assert user.view.message.endswith("Type a number, with or without its unit.")


@pytest.mark.parametrize(("control", "value"), [("remove loads.0", ""), ("loads.2.value", 6)])
def test_an_example_loses_its_title_when_it_is_changed_but_a_users_beam_does_not(control, value):
    example = bl.examples["simple-mixed"]
    for beam, title in ((example, None), (example.replace(title="Mine"), "Mine")):
        user = User(bl.explore, beam)
        user.use("Convention", "british")
        assert user.state.beam.title == beam.title
        user.use(control, value)
        assert user.state.beam.title == title
        user.use("Undo")
        assert user.state.beam.title == beam.title


def test_a_books_letters_stay_with_what_they_mark():
    points = {"P": 0, "Q": 2, "R": 5, "S": 6, "T": 8}
    beam = bl.Beam(8, [bl.Pin(2), bl.Roller(8)], [bl.PointLoad(20, at=5)], points=points)
    user = User(bl.explore, beam)
    assert tabs(user)[:3] == ["Point load at R", "Support Q", "Support T"]
    for x in (6, 7):
        user.use("loads.0.at", x)
        assert not user.view.message
    user.use("Length (m)", 10)
    assert user.state.beam.points == points | {"R": 7, "T": 10}
    user.use("remove loads.0")
    user.use("Kind of beam", "Cantilever, fixed left")
    assert user.state.beam.points == points | {"R": 7, "T": 10}


@pytest.mark.parametrize("keys", [{"E": "200 GPa", "I": "350e6 mm4"}, {"EI": "9000 + 500*x"}])
def test_stiffness_and_notation_come_through_edits_whole(keys):
    ours = bl.Convention(
        lettering="left-to-right", moment_symbol="Mf", deflection="up", decimal=","
    )
    beam = bl.Beam.simply_supported(6, [bl.PointLoad(7.5, 2)], convention=ours, **keys)
    user = User(bl.explore, beam)
    assert user.control("loads.0.value").entry.value == "7,5" and "Add EI" not in user.page
    assert "Mf = 7,5 kN·m" in read_at(user, 3)
    user.use("Convention", "british")
    user.use("Convention", "custom")
    user.use("type supports.1", "spring")
    user.use("type supports.1", "roller")
    user.use("loads.0.at", 3)
    assert user.state.beam == beam.with_loads(bl.PointLoad(7.5, 3)) and not user.view.message


def test_a_slip_of_units_is_shown_beside_the_results():
    user = User(bl.explore, bl.Beam.simply_supported(6, [bl.UDL(4)], EI=20_000))
    assert user.view.warnings == ()
    user.type("EI (kN·m²)", "20")
    (warning, *_) = user.state.solution.analysis.warnings
    assert warning in words(user.view.regions["warnings"])
    assert warning[:20] not in words(user.view.picture) and warning[:20] in user.state._still_svg()


def test_a_control_that_has_gone_is_passed_over(user):
    before = json.dumps(user.view.regions)
    user.send({"type": "control", "key": "loads.9.at", "value": "1"})
    user.drag("loads.9.at", 40)
    assert json.dumps(user.view.regions) == before


def test_a_bad_allowable_stress_is_refused_at_once():
    beam = bl.examples["simple-mixed"].replace(section=bl.Section.rectangle(100, 200))
    with pytest.raises(bl.BeamError, match="allowable"):
        bl.explore(beam, allowable=-1)
