"""Marks the slow tests, and gives fixtures to those that use a real browser."""

import os

import pytest
from support.frontends import Server, find_chromium, launch_chromium


def pytest_itemcollected(item):
    if item.path.suffix == ".ipynb" or "browser" in getattr(item, "fixturenames", ()):
        item.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def browser():
    if not find_chromium():
        reason = "no Chromium or Chrome on the PATH; install one, or set BEAMLAB_CHROMIUM"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    with launch_chromium() as chromium:
        yield chromium


@pytest.fixture(scope="session")
def jupyter(browser, tmp_path_factory):
    with Server(tmp_path_factory.mktemp("jupyter")) as server:
        yield server


@pytest.fixture
def notebook(browser, jupyter):
    """Opens cells of code in real JupyterLab, runs them, and returns the page."""
    pages = []

    def run(*cells, **options):
        pages.append(jupyter.open(browser, cells, **options))
        return pages[-1]

    yield run
    for page in pages:
        page.context.close()
    jupyter.stop_kernels()
