"""Opens published pages, and checks that they reach for nothing but their own files."""

import pytest
from support.frontends import PATIENCE


@pytest.fixture(scope="module", autouse=True)
def _with_bytecode():
    """Each lesson runs in a new Python, which would otherwise compile beamlab all over again."""
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
        yield


@pytest.fixture
def visit(browser):
    """Gives a new visitor's page. With no `home` to serve it, the network is cut."""
    contexts, faults = [], []

    def new_page(home=None, size=(1280, 800), **options):
        viewport = {"width": size[0], "height": size[1]}
        contexts.append(browser.new_context(viewport=viewport, offline=not home, **options))
        page = contexts[-1].new_page()
        page.set_default_timeout(PATIENCE)
        page.asked = []

        def note(request):
            if not request.url.startswith(("data:", "blob:")):
                page.asked.append(request.url)
                if not request.url.startswith(home or "file:"):
                    faults.append(request.url)

        page.on("request", note)
        page.on("pageerror", faults.append)
        return page

    yield new_page
    for context in contexts:
        context.close()
    assert faults == []
