"""axe-core finds nothing wrong in any widget, in either theme."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

WIDGETS = [
    "bl.explore(bl.examples['hinged'], cut=3, method='sections')",
    "bl.explore(bl.Beam.simply_supported(4, [bl.UDL(4)], section=bl.Section.rectangle(100, 200)), "
    "allowable=15)",
    "bl.explore_bending()",
    "bl.compare_sections()",
    "bl.explore_shear()",
    "bl.explore_influence(bl.examples['three-spans'], 'R_B')",
    "bl.practice('overhanging', seed=1)",
]


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_widgets_pass_axe(notebook, theme):
    page = notebook("import beamlab as bl", *WIDGETS, front_end="voila", theme=theme)
    expect(page.locator(".bl-picture > svg")).to_have_count(len(WIDGETS))
    expect(page.locator(".bl-root .noUi-handle:not([aria-label])")).to_have_count(0)
    results = Axe().run(page, context=".bl-root").response
    assert len(results["passes"]) > 10
    found = [(v["id"], node["html"][:160]) for v in results["violations"] for node in v["nodes"]]
    assert found == []
