"""A prediction keeps a widget shut until it is answered, and is then that widget."""

import re
import shutil
from base64 import b64decode

import pytest
from support.frontends import KERNEL_IS_READY, PATIENCE, command
from support.paths import ROOT
from support.widgets import User, state_of, words

import beamlab as bl
from beamlab.graphics.outputs import outputs_of

# By moments, the reactions are 8.5 and 4.25 kN.
SPAN = bl.Beam.simply_supported(6, [bl.PointLoad(12.75, at=2)])


def asking(question="Which carries more?", choices=("A", "B"), then=None, given=SPAN):
    return User(bl.predict, question, choices, then or state_of(bl.explore, SPAN), given=given)


def test_no_result_is_sent_until_an_answer_is_locked_in():
    user = asking()
    user.use("Lock in my answer")
    user.use("b")
    user.send({"type": "point", "numbers": [200, 300]})
    user.drag("load-0", 40)
    user.shortcut("back")
    assert "12.75 kN" in words(user.view.picture)
    assert "4.25" not in words(user.page) + words(repr(user.frames))
    assert "bl-undecided" in user.view.css

    user.use("a")
    user.use("Lock in my answer")
    assert "You predicted: (a) A" in words(user.page)
    assert "4.25" in words(user.view.picture) and "4.25" in words(user.view.pane)
    assert "bl-undecided" not in user.view.css
    assert not {"a", "b"} & {control.key for control in user.controls}


def test_a_lecturer_skips_it_by_the_button_or_by_the_remote():
    by_button, by_remote = asking(), asking()
    by_button.use("a")
    by_button.use("Skip")
    by_remote.shortcut("next")
    for user in (by_button, by_remote):
        assert "4.25" in words(user.view.picture)
        assert "You predicted" not in words(user.page)


def test_the_open_widget_moves_undoes_exports_and_follows_code():
    explorer, seen = state_of(bl.explore, SPAN, controls=["load 1 at"]), []
    explorer.observe(lambda change: seen.append(change.new.loads[0].at), "beam")
    user = asking(then=explorer)
    user.use("Skip")
    user.use(user.sliders[0], 3)
    assert "6.375" in words(user.view.picture)
    user.shortcut("undo")
    assert seen == [3, 2]
    user.use("Picture as SVG")
    assert [name[-4:] for name, *_ in user.frames[-1]["downloads"]] == [".svg"]
    explorer.beam = bl.Beam.cantilever(3, [bl.PointLoad(7, at=3)])
    assert "21" in words(user.view.picture)


def test_an_impossible_state_behind_it_shows_its_message():
    user = asking(then=state_of(bl.explore, SPAN, controls=["load 1 at"]))
    user.use("Skip")
    user.type(user.sliders[0], "9")
    assert "9" in user.view.message


def test_a_still_copy_folds_the_results_away_in_one_output():
    outputs = [output.data["text/markdown"] for output in outputs_of(asking().state.still())]

    def drawn(markdown):
        return words([b64decode(svg).decode() for svg in re.findall('base64,([^"]*)', markdown)])

    *open_to_view, fold = outputs
    assert re.fullmatch("<details><summary>.*</details>", fold)
    assert "4.25" in drawn(fold)
    assert "12.75" in drawn("".join(open_to_view))
    assert "4.25" not in drawn("".join(open_to_view))


def test_it_takes_the_widget_that_jupyter_gets_and_needs_no_picture():
    prediction = bl.predict("How many?", [1, 2.5], bl.explore_influence(SPAN))
    assert prediction.view.picture == ""
    assert "(b) 2.5" in words(prediction.view.regions["controls"])


def test_the_lecturers_words_stay_text():
    user = asking("Is <b>x</b> $5?", ["<i>yes</i>", "*no*"])
    assert "<b>" not in user.page and "<i>" not in user.page
    assert "<b>" not in user.state.still() and "*no*" not in user.state.still()
    user.use("a")
    user.use("Lock in my answer")
    assert "<i>" not in user.page and "(a) <i>yes</i>" in words(user.page)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"question": " "}, "The question is empty"),
        ({"choices": "AB"}, "not a list"),
        ({"choices": ["A"]}, "this has 1"),
        ({"choices": range(9)}, "this has 9"),
        ({"choices": ["A", None]}, "Choice 2 is empty"),
        ({"then": SPAN}, "is not a widget"),
        ({"given": "span"}, "has no picture"),
    ],
)
def test_bad_arguments_are_named(changes, message):
    with pytest.raises(bl.BeamError, match=message):
        asking(**changes)


# After Run All, JupyterLab keeps returning to the last cell until it is asked for another.
BACK_TO_THE_PREDICTION = """() => {
    const notebook = jupyterapp.shell.currentWidget.content;
    const index = notebook.widgets.findIndex((cell) => cell.node.querySelector(".bl-undecided"));
    notebook.activeCellIndex = index;
    return notebook.scrollToItem(index, "start").then(() => null);
}"""


def test_a_lectures_why_waits_for_its_prediction_in_jupyterlab(browser, jupyter):
    shutil.copy(
        ROOT / "notebooks/lectures/01-supports-and-reactions.ipynb", jupyter.folder / "1.ipynb"
    )
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        page = context.new_page()
        page.set_default_timeout(PATIENCE)
        page.goto(f"{jupyter.address}/lab/workspaces/lecture/tree/1.ipynb?token={jupyter.token}")
        page.wait_for_function(KERNEL_IS_READY)
        assert page.get_by_alt_text("steel footbridge").evaluate("img => img.naturalWidth") == 720
        assert page.locator(".jp-CodeCell .cm-editor:visible").count() == 0
        command(page, "notebook:run-all-cells")
        page.wait_for_selector(".bl-undecided", state="attached")
        page.evaluate(BACK_TO_THE_PREDICTION)
        page.wait_for_selector(".bl-root[data-live] .bl-undecided")
        page.get_by_role("button", name="(c) B carries").click()
        page.wait_for_selector('.bl-undecided [aria-pressed="true"]', state="attached")
        page.locator(".bl-undecided").scroll_into_view_if_needed()
        why = page.locator("summary", has_text="The answer, and the reason")
        assert why.count() == 1 and why.is_hidden()
        page.get_by_role("button", name="Lock in my answer").click()
        why.click()
        assert page.locator("details[open]", has_text="nearer support").is_visible()
        # With no diagrams to show, the slider is right under the beam.
        assert page.locator(".bl-decided").bounding_box()["height"] < 450
    jupyter.stop_kernels()
