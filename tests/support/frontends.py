"""Starts real Jupyter front ends on this machine, and opens notebooks in a real browser."""

import json
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import contextmanager
from pathlib import Path

import nbformat

PATIENCE = 90_000
_LOCAL = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def find_chromium():
    names = [os.environ.get("BEAMLAB_CHROMIUM"), "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


@contextmanager
def launch_chromium():
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=30_000)
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=quiet)
        yield browser
        browser.close()


def need(found, advice):
    """Skip a test for want of a program, except in CI, where everything must be there."""
    import pytest

    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)
    return found


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def marimo_app(folder, source):
    """Serve a marimo notebook on this machine, and give its address."""
    (folder / "app.py").write_text(source, "utf-8")
    port = free_port()
    options = ["--headless", "--no-token", "--host=127.0.0.1", f"--port={port}"]
    private = dict.fromkeys(("XDG_CONFIG_HOME", "XDG_STATE_HOME", "XDG_CACHE_HOME"), str(folder))
    with (folder / "log").open("w") as log:
        process = subprocess.Popen(
            [sys.executable, "-m", "marimo", "run", "app.py", *options],
            cwd=folder,
            env={**os.environ, **private, "MARIMO_SKIP_UPDATE_CHECK": "1"},
            stdout=log,
            stderr=log,
        )
    try:
        for _ in range(450):
            try:
                _LOCAL.open(f"http://127.0.0.1:{port}/health", timeout=30).close()
                break
            except OSError:
                time.sleep(0.2)
        yield f"http://127.0.0.1:{port}"
    finally:
        process.terminate()
        process.wait(60)


class Server:
    """One Jupyter server, which serves JupyterLab, Notebook 7 and Voilà."""

    def __init__(self, folder, packages=None):
        """`packages` is a folder from `pip install --target`, to go before those installed."""
        self.packages = packages
        self.folder, self.token = Path(folder), secrets.token_hex(8)
        self.folder.mkdir(parents=True, exist_ok=True)
        self.port = free_port()
        self.address = f"http://127.0.0.1:{self.port}"

    def __enter__(self):
        private = {
            name: str(self.folder / f".{name.lower()}")
            for name in (
                "JUPYTER_CONFIG_DIR",
                "JUPYTER_DATA_DIR",
                "JUPYTER_RUNTIME_DIR",
                "JUPYTERLAB_SETTINGS_DIR",
                "JUPYTERLAB_WORKSPACES_DIR",
            )
        }
        settings = Path(private["JUPYTERLAB_SETTINGS_DIR"]) / "@jupyterlab/apputils-extension"
        settings.mkdir(parents=True, exist_ok=True)
        (settings / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}')
        (settings / "themes.jupyterlab-settings").write_text('{"adaptive-theme": true}')
        path = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
        if self.packages:
            private["JUPYTER_PATH"] = f"{self.packages}/share/jupyter"
            private["PYTHONPATH"] = os.pathsep.join([str(self.packages), *sys.path])
        options = [
            *["--no-browser", "--allow-root", "--ip=127.0.0.1", f"--port={self.port}"],
            *[f"--IdentityProvider.token={self.token}", "--LabApp.expose_app_in_browser=True"],
            *["--JupyterNotebookApp.expose_app_in_browser=True", "--LabApp.news_url="],
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
            "--LabApp.extension_manager=readonly",
        ]
        with (self.folder / ".log").open("w") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-m", "jupyterlab", *options],
                cwd=self.folder,
                env={**os.environ, **private, "PATH": path},
                stdout=log,
                stderr=log,
            )
        for _ in range(450):
            try:
                self.api("status")
                return self
            except OSError:
                time.sleep(0.2)
        self.process.kill()
        raise RuntimeError((self.folder / ".log").read_text())

    def __exit__(self, *_):
        self.process.terminate()
        self.process.wait(60)

    def api(self, path, method="GET"):
        url = f"{self.address}/api/{path}?token={self.token}"
        with _LOCAL.open(urllib.request.Request(url, method=method), timeout=30) as reply:
            return json.loads(reply.read() or "null")

    def kernels(self):
        # The server answers 500 for the moment in which a new kernel has no `last_activity`.
        for _ in range(50):
            try:
                return self.api("kernels")
            except urllib.error.HTTPError as error:
                if error.code != 500:
                    raise
                time.sleep(0.1)
        raise RuntimeError((self.folder / ".log").read_text())

    def stop_kernels(self):
        for kernel in self.kernels():
            self.api(f"kernels/{kernel['id']}", "DELETE")

    def url(self, cells, front_end="lab", theme="light"):
        """The address of a new notebook that holds these cells of code."""
        name = f"n{secrets.token_hex(4)}"
        kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
        code = [nbformat.v4.new_code_cell(cell) for cell in cells]
        book = nbformat.v4.new_notebook(cells=code, metadata={"kernelspec": kernel})
        nbformat.write(book, self.folder / f"{name}.ipynb")
        route = {
            "lab": f"lab/workspaces/{name}/tree",
            "notebook": "notebooks",
            "voila": "voila/render",
        }
        extra = f"&theme={theme}" if front_end == "voila" else ""
        return f"{self.address}/{route[front_end]}/{name}.ipynb?token={self.token}{extra}"

    def open(
        self,
        browser,
        cells,
        front_end="lab",
        theme="light",
        size=(1280, 720),
        wait=".bl-root[data-live]",
    ):
        """A page in which the cells have been run."""
        viewport = {"width": size[0], "height": size[1]}
        page = browser.new_context(viewport=viewport, color_scheme=theme).new_page()
        page.set_default_timeout(PATIENCE)
        page.goto(self.url(cells, front_end, theme))
        if front_end != "voila":
            page.wait_for_function(KERNEL_IS_READY)
            if size[0] < 700 and front_end == "lab":
                page.evaluate("jupyterapp.shell.collapseLeft()")
            command(page, "notebook:run-all-cells")
        page.wait_for_selector(wait, state="attached")
        return page


KERNEL_IS_READY = """() => {
    const kernel = window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel;
    return kernel?.status === "idle" && kernel.connectionStatus === "connected"
        && !document.querySelector("#jupyterlab-splash");
}"""


def command(page, name):
    """Run one of the front end's menu commands."""
    page.evaluate("name => jupyterapp.commands.execute(name).then(() => null)", name)


def to_top(page, index=0):
    """Scroll a widget to the top of the window."""
    page.locator(".bl-root").nth(index).evaluate("root => root.scrollIntoView({block: 'start'})")


def drag(page, target, dx, dy=0, steps=12):
    """Drag an element with the mouse."""
    target.scroll_into_view_if_needed()
    box = target.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + dx, y + dy, steps=steps)
    page.mouse.up()


def least_label(picture):
    """The size on the screen, in pixels, of a picture's smallest label."""
    return picture.evaluate(
        """picture => Math.min(...[...picture.querySelectorAll("text")].map((text) =>
            parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a))"""
    )
