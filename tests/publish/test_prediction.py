"""A lecture's prediction and drawings, in a published page."""

from playwright.sync_api import expect
from support.lessons import wait_until_live
from support.paths import ROOT

import beamlab as bl


def test_the_reason_waits_for_an_answer_and_is_only_folded_without_scripts(visit, tmp_path):
    lecture = ROOT / "notebooks/lectures/03-cantilevers.ipynb"
    address = bl.publish(lecture, tmp_path / "lecture.html").path.as_uri()
    page = visit()
    page.goto(address)
    wait_until_live(page)
    assert page.get_by_alt_text("concrete balcony").evaluate("img => img.naturalWidth") == 720
    why = page.locator("summary", has_text="The answer, and the reason")
    page.get_by_role("button", name="(c) Both").click()
    expect(page.locator('.bl-undecided [aria-pressed="true"]')).to_be_visible()
    assert why.count() == 1 and why.is_hidden()
    page.get_by_role("button", name="Lock in my answer").click()
    expect(page.locator(".bl-decided")).to_contain_text("You predicted: (c) Both")
    expect(page.locator(".bl-decided .bl-picture")).to_contain_text("24")
    expect(why).to_be_visible()

    still = visit(java_script_enabled=False)
    still.goto(address)
    for summary, hidden in [("The answer, and", "p"), ("Decide, then open", "img")]:
        fold = still.locator("details", has_text=summary)
        expect(fold.locator(hidden).first).to_be_hidden()
        fold.locator("summary").click()
        expect(fold.locator(hidden).first).to_be_visible()
