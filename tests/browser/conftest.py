"""A bare page in Chromium, which is far quicker to open than a notebook."""

import pytest
from support.widgets import show_bare


@pytest.fixture
def bare(browser):
    """Shows widgets' states in a bare page. Any error of its script fails the test."""
    contexts, errors = [], []

    def show(*states, size=(886, 720), theme="light", touch=False):
        viewport = {"width": size[0], "height": size[1]}
        contexts.append(browser.new_context(viewport=viewport, has_touch=touch))
        page = contexts[-1].new_page()
        page.on("pageerror", errors.append)
        show_bare(page, states, theme)
        return page

    yield show
    for context in contexts:
        context.close()
    assert errors == []
