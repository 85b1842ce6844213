"""The explorer, driven through its controls with no browser."""

import gc
import random
import re
import weakref

import ipywidgets
import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output

import beamlab as bl
from beamlab.explorer.draft import KINDS
from beamlab.view.view import MORE_TO_COME


def every(widget):
    yield widget
    for child in getattr(widget, "children", ()):
        yield from every(child)


def control(explorer, label):
    return next(w for w in every(explorer) if getattr(w, "description", None) == label)


def entry(explorer, label):
    return next(
        w for w in every(explorer) if getattr(w, "label", None) == label and hasattr(w, "entry")
    ).entry


def sliders(explorer):
    return [w.description for w in every(explorer) if isinstance(w, ipywidgets.FloatSlider)]


def words(markup):
    return re.sub(r"<[^>]+>", "", "".join(markup)).replace("&#160;", " ")


def drag(explorer, handle, *metres):
    for distance in metres:
        pixels = distance * 544 / float(explorer.beam.length)
        explorer.view.drag = {
            "handle": handle,
            "gesture": f"{handle}{metres}",
            "dx": pixels,
            "dy": 0,
        }


@pytest.fixture
def explorer():
    widget = bl.explore()
    yield widget
    widget.close()


def test_a_move_works_out_the_steps_in_view_and_the_rest_when_the_page_asks(explorer):
    explorer.view.reading = [2, 1]
    control(explorer, "Load 3 size (kN)").value = 9
    first, second, rest = explorer.view.pane
    assert "9×4.5=72" in words(second) and rest == MORE_TO_COME
    explorer.view.reading = [2, 2]
    assert explorer.view.pane[:2] == [first, second] and len(explorer.view.pane) == 8
    # R_A = 9, so the shear is zero at the load, where M = 12 × 1.5 − 2 × 1.5 × 0.75.
    assert "15.75" in words(explorer.view.pane[6])
    entry(explorer, "Load 3 size (kN)").value = "5"
    assert len(explorer.view.pane) == 8


def test_what_is_done_before_the_rest_of_the_working_comes_is_not_lost(explorer):
    explorer.view.reading = [2, 1]
    control(explorer, "Load 3 size (kN)").value = 9
    entry(explorer, "Load 3 size (kN)").value = "abc"
    explorer.view.reading = [2, 2]
    assert "cannot be read" in explorer.view.message
    control(explorer, "Back").click()
    assert len(explorer.view.pane) == 7


def test_a_move_made_step_by_step_gives_nothing_away(explorer):
    control(explorer, "Next step").click()
    explorer.view.reading = [1, 1]
    control(explorer, "Load 3 size (kN)").value = 9
    assert len(explorer.view.pane) == 1 and "12 kN" not in words(explorer.view.picture)


def test_a_slider_moves_the_picture_and_the_working(explorer):
    control(explorer, "Load 3 size (kN)").value = 9
    assert explorer.solution.reactions["B"].vertical == 12
    assert "RB = 12 kN" in words(explorer.view.picture)
    assert "RB=726=12 kN" in words(explorer.view.pane)


def test_load_sliders_come_first_with_round_steps(explorer):
    names = sliders(explorer)
    assert names[0] == "Load 1 size (kN/m)"
    assert names[-3:] == ["Support A at (m)", "Support B at (m)", "Length (m)"]
    for slider in (control(explorer, name) for name in names):
        assert f"{slider.step:e}"[:4] in ("1.00", "2.00", "5.00")
        assert slider.min / slider.step == pytest.approx(round(slider.min / slider.step))


def test_typing_takes_units_and_values_past_the_sliders_end(explorer):
    entry(explorer, "Load 3 size (kN)").value = "500000 N"
    assert explorer.beam.loads[2].value == control(explorer, "Load 3 size (kN)").value == 500
    entry(explorer, "Load 3 size (kN)").value = "lots"
    assert "Load 3 size" in explorer.view.message


def test_dragging_moves_sliders_and_keeps_letters(explorer):
    drag(explorer, "loads.2.at", -1, -1.5, -2.52)
    assert control(explorer, "Load 3 at (m)").value == 2
    assert [row["point"] for row in explorer.solution.table() if row["x"] == 2] == ["E", "E"]
    drag(explorer, "loads.0.both", 99)
    assert explorer.beam.loads[0] == bl.UDL(4, 4.5, 6)


def test_a_late_echo_from_the_page_is_not_a_move(explorer):
    drag(explorer, "loads.2.at", -2.2, -2.5)
    control(explorer, "Load 3 at (m)").value = 2.3000000000000003
    assert explorer.beam.loads[2].at == control(explorer, "Load 3 at (m)").value == 2


def test_what_is_at_the_end_follows_the_length(explorer):
    control(explorer, "Length (m)").value = 8
    assert (explorer.beam.supports[1].at, explorer.beam.loads[1].end) == (8, 8)
    assert control(explorer, "Load 3 at (m)").max == 8


def test_an_impossible_state_shows_its_message_and_recovers(explorer):
    control(explorer, "Length (m)").value = 4
    assert "Load 3 (5 kN) is at 4.5 m" in explorer.view.message
    with pytest.raises(bl.BeamError):
        _ = explorer.solution
    control(explorer, "Length (m)").value = 6
    assert (explorer.view.message, explorer.solution.moment.max) == ("", (4, 11.5))
    control(explorer, "Support B at (m)").value = 0
    assert "can turn" in explorer.view.message


def test_adding_removing_and_resetting(explorer):
    start, add = explorer.beam, control(explorer, "Add")
    for _, kind in control(explorer, "To add").options:
        control(explorer, "To add").value = kind
        add.click()
    assert control(explorer, "Add") is add
    beam = explorer.beam
    assert (len(beam.loads), len(beam.supports), len(beam.hinges)) == (8, 7, 1)
    control(explorer, "Remove").click()
    assert explorer.beam.loads == beam.loads[1:]
    control(explorer, "Reset").click()
    assert (explorer.beam, explorer.view.message) == (start, "")


def test_every_kind_and_example_shows(explorer):
    for kind in KINDS:
        control(explorer, "Kind of beam").value = kind
        assert explorer.view.message == "", kind
        assert len(explorer.beam.supports) + len(explorer.beam.hinges) == len(KINDS[kind])
    for name in bl.examples:
        control(explorer, "Example").value = name
        assert (explorer.view.message, explorer.beam) == ("", bl.examples[name])


def test_retyping_a_support_gives_it_its_sliders(explorer):
    control(explorer, "Support B").value = "spring"
    assert {"Support B stiffness (kN/m)", "Support A sinks (m)", "EI (kN·m²)"} <= set(
        sliders(explorer)
    )
    assert explorer.solution.deflection(6) > 0
    assert "Deflection (mm)" in words(explorer.view.picture)


def test_revealing_step_by_step():
    explorer = bl.explore(hide=["moment", "working"])
    assert (explorer.view.pane, "11.25" in explorer.view.picture) == ([], False)
    assert "hidden for now" in words(explorer.view.picture)
    for _ in range(2):
        control(explorer, "Next step").click()
    picture = explorer.view.picture
    assert len(explorer.view.pane) == 2
    assert 'data-part="reactions reaction-1" class="bl-lit"' in picture
    assert "reaction-0" not in picture
    control(explorer, "Show all").click()
    assert (len(explorer.view.pane), "11.25" in explorer.view.picture) == (8, True)


def test_switches(explorer):
    control(explorer, "Method").value = "sections"
    control(explorer, "About").value = -1
    control(explorer, "Convention").value = "continental"
    assert all(
        w in words(explorer.view.pane)
        for w in ("Cut between A and C", "Take moments about B", "Q(x)")
    )
    control(explorer, "Python").value = True
    assert "bl.PointLoad(5, at=4.5)" in explorer.view.pane[0]


def test_the_cut():
    explorer = bl.explore(cut=2, controls=["cut"])
    assert sliders(explorer) == ["Cut at (m)"]
    drag(explorer, "cut", 3)
    control(explorer, "Free body").value = "right"
    assert "M=9×1−2×1×0.5=8 kN·m" in words(explorer.view.pane[0])


def test_one_slider_moves_both_overhangs():
    beam = bl.Beam(
        "L", [bl.Pin("a"), bl.Roller("L - a")], [bl.UDL("w")], symbols={"L": 10, "a": 1, "w": 2}
    )
    explorer = bl.explore(beam)
    assert control(explorer, "a (m)").max == 10
    control(explorer, "a (m)").value = 2
    assert [r.at for r in explorer.solution.reactions.values()] == [2, 8]
    control(explorer, "Show it in letters").value = True
    assert "wL/2" in words(explorer.view.picture)


def test_choosing_controls():
    assert sliders(bl.explore(controls=["Load 3 at", "length"])) == ["Load 3 at (m)", "Length (m)"]
    with pytest.raises(bl.BeamError, match='Did you mean "loads"'):
        bl.explore(controls=["lods"])


def test_two_explorers_do_not_disturb_each_other(explorer):
    other = bl.explore()
    picture = other.view.picture
    control(explorer, "Load 3 size (kN)").value = 1
    assert (other.view.picture, other.solution.moment.max) == (picture, (4, 11.5))


def test_a_still_copy_follows_the_widget(explorer):
    InteractiveShell.instance()
    with capture_output() as captured:
        explorer._ipython_display_()
    InteractiveShell.clear_instance()
    live, still = (output.data for output in captured.outputs)
    assert "application/vnd.jupyter.widget-view+json" in live
    assert all(
        part in still["text/markdown"] for part in ("data:image/svg+xml", "Take moments about A")
    )


@pytest.mark.parametrize("controls", [None, ["loads"]])
def test_closing_frees_everything(controls):
    alive = ipywidgets.widgets.widget._instances
    before = set(alive)
    explorer = bl.explore(controls=controls, cut=1)
    explorer.beam = bl.examples.ladder
    reference = weakref.ref(explorer)
    explorer.close()
    del explorer
    gc.collect()
    assert [type(alive[key]) for key in set(alive) - before] == []
    assert reference() is None


@pytest.mark.parametrize("seed", range(3))
def test_random_use_never_meets_an_unexplained_error(seed):
    chance, explorer, shown = random.Random(seed), bl.explore(cut=1), 0
    for _ in range(60):
        kinds = [ipywidgets.FloatSlider] * 3 + [ipywidgets.Dropdown, ipywidgets.Button]
        kind = chance.choice([*kinds, ipywidgets.Checkbox])
        widget = chance.choice([w for w in every(explorer) if isinstance(w, kind)])
        if kind is ipywidgets.FloatSlider:
            steps = round((widget.max - widget.min) / widget.step)
            widget.value = widget.min + widget.step * chance.choice(
                [0, steps, chance.randint(0, steps)]
            )
        elif kind is ipywidgets.Dropdown and widget.options:
            widget.index = chance.randrange(len(widget.options))
        elif kind is ipywidgets.Button and not widget.disabled:
            widget.click()
        elif kind is ipywidgets.Checkbox:
            widget.value = not widget.value
        assert "Something went wrong" not in explorer.view.message, explorer._editor.draft.data
        shown += not explorer.view.message
    explorer.close()
    assert shown > 5


def test_errors_speak_as_the_controls_do(explorer):
    entry(explorer, "Support B at (m)").value = "9"
    assert explorer.view.message.startswith("Support B (roller) is at 9 m")
    entry(explorer, "Support B at (m)").value = "abc"
    assert explorer.view.message.endswith("Type a number, with or without its unit.")


def test_an_example_loses_its_title_with_its_loads_but_a_users_beam_does_not():
    example = bl.examples["simple-mixed"]
    for beam, title in ((example, None), (example.replace(title="Mine"), "Mine")):
        widget = bl.explore(beam)
        control(widget, "Remove").click()
        assert widget.beam.title == title
        widget.close()


def test_a_notebook_records_a_widget_that_failed_and_shows_no_closed_one():
    InteractiveShell.instance()
    widget = bl.explore(bl.Beam(6, [bl.Pin(0)], [bl.UDL(1)]))
    with capture_output() as live:
        widget._ipython_display_()
    assert widget.view.message and widget.view.message in live.outputs[0].data["text/plain"]
    widget.close()
    with capture_output() as closed:
        widget._ipython_display_()
    assert [list(output.data) for output in closed.outputs] == [["text/markdown"]]


def test_a_bad_allowable_stress_is_refused_at_once():
    beam = bl.examples["simple-mixed"].replace(section=bl.Section.rectangle(100, 200))
    with pytest.raises(bl.BeamError, match="allowable"):
        bl.explore(beam, allowable=-1)
