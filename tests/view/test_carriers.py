"""A widget's state in ipywidgets, and with no ipywidgets at all."""

import gc
import re
import subprocess
import sys
import weakref
from collections import Counter
from types import ModuleType

import ipywidgets
import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from support.widgets import User

import beamlab as bl
from beamlab.view.page import script

WIDGET_TYPE = "application/vnd.jupyter.widget-view+json"
CALLS = (
    "bl.explore()",
    "bl.explore(bl.examples['simple-mixed'].replace(section=bl.Section.rectangle(100, 200)))",
    "bl.explore_bending()",
    "bl.compare_sections()",
    "bl.explore_shear()",
    "bl.explore_influence()",
    "bl.practice('couples', seed=1, progress=None)",
)
VERBS = (bl.explore, bl.explore_bending, bl.compare_sections, bl.explore_shear)
VERBS += (bl.explore_influence, lambda: bl.practice(progress=None))


def outputs_of(widget):
    InteractiveShell.instance()
    with capture_output() as captured:
        widget._ipython_display_()
    InteractiveShell.clear_instance()
    return [output.data for output in captured.outputs]


def from_the_page(widget, event):
    widget._handle_custom_msg({"ticket": "1", "event": event}, [])


def living():
    return getattr(ipywidgets.widgets.widget, "_instances", None) or ipywidgets.Widget.widgets


@pytest.mark.slow
@pytest.mark.parametrize("verb", VERBS)
def test_every_widget_goes_in_a_box_and_is_freed_when_closed(verb):
    ipywidgets.Layout()
    before = set(living())
    widget = verb()
    box = ipywidgets.VBox([widget])
    assert isinstance(widget, ipywidgets.DOMWidget) and "<svg" in widget.get_state()["_first_frame"]
    references = [weakref.ref(widget), weakref.ref(widget.state)]
    for each in (box.layout, box, widget):
        each.close()
    del widget, box, each
    gc.collect()
    assert set(living()) <= before and [reference() for reference in references] == [None, None]


def test_a_still_copy_follows_the_widget():
    live, *still = outputs_of(bl.explore())
    assert WIDGET_TYPE in live and "text/markdown" not in live
    assert all("A still copy" in output["text/markdown"] for output in still)
    text = "".join(output["text/markdown"] for output in still)
    assert "data:image/svg+xml" in text and "Take moments about A" in text


@pytest.mark.parametrize("host", ["Colab", "VS Code"])
def test_where_an_output_cannot_be_hidden_the_still_copy_is_a_fallback(host, monkeypatch):
    widget, shell = bl.explore(), InteractiveShell.instance()
    if host == "Colab":
        monkeypatch.setitem(sys.modules, "google.colab", ModuleType("google.colab"))
        monkeypatch.setattr("anywidget._util.get_repr_metadata", dict)
    else:
        shell.user_ns["__vsc_ipynb_file__"] = "lesson.ipynb"
    (only,) = outputs_of(widget)
    assert WIDGET_TYPE in only and "Take moments about A" in only["text/markdown"]


def test_a_notebook_records_a_widget_that_failed_and_shows_no_closed_one():
    widget = bl.explore(bl.Beam(6, [bl.Pin(0)], [bl.UDL(1)]))
    assert widget.view.message and widget.view.message in outputs_of(widget)[0]["text/plain"]
    widget.close()
    closed = outputs_of(widget)
    assert closed and not any(WIDGET_TYPE in output for output in closed)


def test_an_ipywidgets_slider_is_bound_both_ways():
    explorer = bl.explore(controls=["loads", "length", "edit"])
    slider, support = explorer.slider("load 3 at"), explorer.slider("Support B position")
    assert type(slider) is ipywidgets.FloatSlider
    assert (slider.value, slider.min, slider.max, slider.step) == (4.5, 0, 6, 0.1)
    slider.value = 2.25
    assert explorer.beam.loads[2].at == 2.25 and "2.25 m" in explorer.view.picture
    from_the_page(explorer, {"type": "control", "key": "loads.2.at", "value": "3"})
    from_the_page(explorer, {"type": "control", "key": "beam.0.length", "value": "8"})
    assert (slider.value, slider.max, support.value) == (3, 8, 8)
    from_the_page(explorer, {"type": "control", "key": "remove loads.2"})
    assert slider.disabled
    from_the_page(explorer, {"type": "shortcut", "key": "undo"})
    assert (slider.disabled, slider.value) == (False, 3)
    with pytest.raises(bl.BeamError, match='Did you mean "Load 3 at"'):
        explorer.slider("load 3 a")


def test_a_symbol_the_cut_and_a_section_have_sliders_too():
    section = bl.Section.rectangle(100, 200)
    explorer = bl.explore(bl.Beam.cantilever("L", [bl.UDL(2)], section=section, symbols={"L": 3}))
    for name, value in (("L", 4), ("depth", 300), ("cut", 1)):
        explorer.slider(name).value = value
    assert (explorer.beam.length, explorer.beam.section["depth"]) == (4, 300)
    assert "The section at 1 m" in explorer.view.pane[0]


def test_a_late_echo_from_an_ipywidgets_slider_is_not_a_move():
    explorer = bl.explore()
    slider = explorer.slider("load 3 at")
    for text in ("2.33", "2"):
        from_the_page(explorer, {"type": "control", "key": "loads.2.at, typed", "value": text})
    slider.set_state({"value": 2.3000000000000003})
    assert explorer.beam.loads[2].at == slider.value == 2


def test_an_ipywidgets_slider_shows_a_value_between_steps_and_then_goes_back_to_them(monkeypatch):
    explorer = bl.explore()
    slider = explorer.slider("load 3 at")
    from_the_page(explorer, {"type": "control", "key": "loads.2.at, typed", "value": "2.33"})
    assert (slider.value, slider.step) == (2.33, 0.01)
    monkeypatch.setattr("beamlab.view.bound._ECHO_SECONDS", 0)
    slider.set_state({"value": 2.3299999999999996})
    assert explorer.beam.loads[2].at == 2.33
    slider.set_state({"value": 2.34})
    assert (explorer.beam.loads[2].at, slider.value, slider.step) == (2.4, 2.4, 0.1)


def test_a_lecturer_can_observe_and_link_the_explorer():
    explorer, other, peaks = bl.explore(), bl.explore(), []

    def follow(change):
        peaks.append((change["old"].moment.max.value, change.new.moment.max.value))

    explorer.observe(follow, "solution")
    ipywidgets.dlink((explorer, "beam"), (other, "beam"))
    from_the_page(explorer, {"type": "select", "key": "loads.2.at"})
    # An impossible state is not reported.
    from_the_page(explorer, {"type": "control", "key": "beam.0.length", "value": "4"})
    explorer.slider("load 3 size").value = 9
    explorer.slider("length").value = 6
    assert peaks == [(11.5, 15.75)] and other.beam == explorer.beam
    explorer.unobserve(follow, "solution")
    explorer.observe(lambda change: 1 / 0, "beam")
    explorer.beam = bl.examples.ladder
    assert len(peaks) == 1 and "ZeroDivisionError" in explorer.view.message
    with pytest.raises(bl.BeamError, match="not a beam"):
        explorer.beam = 3


def test_a_page_is_sent_only_what_has_changed():
    user = User(bl.explore)
    user.send()
    user.use("Method", "areas")
    first, second = user.frames
    assert first["whole"] and len(first["pane"]["pieces"]) == first["pane"]["count"]
    assert (second["number"], second["whole"], set(second["regions"])) == (2, False, {"options"})
    assert 0 < len(second["pane"]["pieces"]) < second["pane"]["count"]


def test_the_picture_goes_ahead_of_a_slow_working(monkeypatch):
    monkeypatch.setattr("beamlab.view.live._SLOW_SECONDS", 0)
    user = User(bl.explore)
    for size in (6, 7):
        user.use("loads.2.value", size)
    ahead, rest = user.frames[-2:]
    assert (ahead["pane"], ahead["ticket"], rest["regions"]) == (None, "", {})
    assert "7 kN" in ahead["regions"]["picture"] and rest["pane"]["pieces"]


def test_the_joined_script_defines_each_name_once():
    source = script("anywidget.js")
    names = Counter(re.findall(r"(?m)^(?:async )?(?:function|const|let|class) (\w+)", source))
    assert max(names.values()) == 1 and {"mount", "fill"} <= set(names)
    assert re.findall(r"(?m)^(?:import|export) .*", source) == ["export default { render };"]


@pytest.mark.slow
def test_every_widget_runs_with_no_widget_library_and_no_numpy():
    code = f"""
import sys
for name in "ipywidgets anywidget traitlets IPython numpy matplotlib sympy pint".split():
    sys.modules[name] = None
import beamlab as bl
from beamlab.view.carrier import carrying
from beamlab.view.page import board_html
with carrying(lambda state: state):
    for state in [{", ".join(CALLS)}]:
        print("<svg" in board_html(state), repr(state.view.message))
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=False)
    assert done.stdout.splitlines() == ["True ''"] * len(CALLS), done.stderr
