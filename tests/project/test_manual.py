"""The manual builds with no warning, and reads in a real browser with the network cut."""

import subprocess
import sys

import pytest
from support.paths import ROOT

import beamlab as bl

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("manual")
    command = [sys.executable, ROOT / "tools/build_manual.py", folder]
    built = subprocess.run(command, capture_output=True, text=True, check=False)
    assert built.returncode == 0, built.stderr
    return folder


def test_the_reference_has_every_public_name(site):
    pages = "".join(page.read_text("utf-8") for page in (site / "reference").glob("*.html"))
    assert [name for name in bl.__all__ if f'id="beamlab.{name}"' not in pages] == []


def test_maths_pictures_and_search_need_no_network(site, browser):
    page, asked = browser.new_page(offline=True), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto((site / "notebooks/lectures/04-simply-supported-beams.html").as_uri())
    widths = page.eval_on_selector_all("article img", "all => all.map(one => one.naturalWidth)")
    assert len(widths) > 2
    assert min(widths) > 0
    assert page.locator(".cell_output math").count() > 10
    words = page.inner_text("article")
    assert [leak for leak in ("base64", "\\frac", "$") if leak in words] == []

    page.goto((site / "search.html").as_uri() + "?q=contraflexure")
    page.locator("ul.search a[href*='06-overhangs']").first.wait_for()
    page.close()
    assert [url for url in asked if not url.startswith(("file:", "data:"))] == []
