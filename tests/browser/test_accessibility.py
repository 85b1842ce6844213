"""axe-core finds nothing wrong in any widget, in either theme, and every target is big enough."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from support.frontends import least_label
from support.widgets import state_of

import beamlab as bl

SMALL_TARGETS = """() => [...document.querySelectorAll(
    ".bl-root :is(button, select, summary, input:not([type=checkbox]), .bl-tick, .bl-handle)"
)].filter((target) => {
    const { width, height } = target.getBoundingClientRect();
    return target.checkVisibility() && Math.min(width, height) < 23.5;
}).map((target) => target.outerHTML.slice(0, 120))"""


def every_widget():
    joist = bl.Beam.simply_supported(4, [bl.UDL(4)], section=bl.Section.rectangle(100, 200))
    return [
        state_of(bl.explore, bl.examples["hinged"], cut=3, method="sections"),
        state_of(bl.explore, joist, allowable=15, controls=["section", "hide", "steps"]),
        state_of(bl.explore, joist.section.under(moment=40, shear=40)),
        state_of(bl.explore, bl.examples["three-hinged-gable"]),
        state_of(bl.explore_bending),
        state_of(bl.compare_sections),
        state_of(bl.explore_shear),
        state_of(bl.explore_influence, bl.examples["three-spans"], "R_B"),
        *(
            state_of(bl.practice, "overhanging", seed=1, mode=mode, progress=None)
            for mode in ("values", "sketch", "concepts")
        ),
    ]


@pytest.mark.parametrize(("theme", "width", "least"), [("light", 886, 13), ("dark", 390, 11)])
def test_widgets_pass_axe_and_can_be_read_and_touched(bare, theme, width, least):
    page = bare(*every_widget(), theme=theme, size=(width, 800))
    page.get_by_role("button", name="Export").first.click()
    results = Axe().run(page, context=".bl-root").response
    assert len(results["passes"]) > 10
    found = [(v["id"], node["html"][:160]) for v in results["violations"] for node in v["nodes"]]
    assert found == []
    assert page.evaluate(SMALL_TARGETS) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= width
    sizes = [round(least_label(picture), 1) for picture in page.locator(".bl-picture").all()]
    assert min(sizes) >= least, sizes
