"""Notebooks to publish, and a browser's view of the pages."""

import json
import re
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

from support.frontends import PATIENCE

ALL_LIVE = """() => document.documentElement.dataset.python === "failed"
    || document.documentElement.dataset.python === "live"
    && !document.querySelector(".widget:not([data-still]) .bl-root:not([data-live])")"""


def text(source, **more):
    return {"cell_type": "markdown", "metadata": {}, "source": source, **more}


def code(source, *saved, tags=()):
    """A cell of code. It has been run if it has saved outputs, each a bundle, or None for none."""
    outputs = [{"output_type": "display_data", "data": data} for data in saved if data]
    return {
        "cell_type": "code",
        "metadata": {"tags": list(tags)},
        "source": source,
        "outputs": outputs,
        "execution_count": 1 if saved else None,
    }


def write_notebook(path, *cells):
    path.parent.mkdir(parents=True, exist_ok=True)
    notebook = {"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": cells}
    path.write_text(json.dumps(notebook), "utf-8")
    return path


def settings_of(page):
    """What a published file tells its script."""
    return json.loads(re.search(r"data-settings>(.*?)</script>", page.read_text("utf-8"))[1])


def wait_until_live(page):
    page.wait_for_function(ALL_LIVE, timeout=5 * PATIENCE, polling=100)
    assert page.locator("[data-still]").count() == 0, page.locator(".notice").text_content()


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@contextmanager
def serving(folder):
    """A plain file server on this machine, and its address."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()
