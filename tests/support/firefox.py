"""Drives Mozilla's own Firefox over WebDriver BiDi. Playwright needs a patched or newer build."""

import json
import os
import shutil
import subprocess
import time
from contextlib import contextmanager
from itertools import count

import websocket

from support.frontends import PATIENCE, free_port

LEFT, RIGHT, ENTER = "\ue012", "\ue014", "\ue007"


def find_firefox():
    names = [os.environ.get("BEAMLAB_FIREFOX"), "firefox", "firefox-esr"]
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


class Tab:
    """A tab of Firefox."""

    def __init__(self, connection, size):
        self._connection, self._ids = connection, count(1)
        self._call("session.new", capabilities={})
        # In the first tab the address bar has the focus, and JupyterLab waits for it.
        self._context = self._call("browsingContext.create", type="tab")["context"]
        self.command("browsingContext.activate")
        self.command("browsingContext.setViewport", viewport={"width": size[0], "height": size[1]})

    def _call(self, method, **params):
        number = next(self._ids)
        self._connection.send(json.dumps({"id": number, "method": method, "params": params}))
        while (reply := json.loads(self._connection.recv())).get("id") != number:
            pass
        assert reply["type"] == "success", reply
        return reply["result"]

    def command(self, method, **params):
        return self._call(method, context=self._context, **params)

    def evaluate(self, expression):
        """The value of some JavaScript, by way of JSON."""
        script = f"(async () => JSON.stringify((await ({expression})) ?? null))()"
        target = {"context": self._context}
        reply = self._call("script.evaluate", expression=script, target=target, awaitPromise=True)
        assert reply["type"] == "success", reply
        return json.loads(reply["result"]["value"])

    def wait_for(self, expression):
        end = time.monotonic() + PATIENCE / 1000
        while not self.evaluate(f"Boolean({expression})"):
            assert time.monotonic() < end, f"never true: {expression}"
            time.sleep(0.1)

    def type(self, keys):
        strokes = [{"type": way, "value": key} for key in keys for way in ("keyDown", "keyUp")]
        keyboard = {"type": "key", "id": "keyboard", "actions": strokes}
        self.command("input.performActions", actions=[keyboard])

    def drag(self, selector, dx):
        box = self.evaluate(f"document.querySelector({selector!r}).getBoundingClientRect()")
        x, y = round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)
        moves = [
            {"type": "pointerMove", "x": x, "y": y},
            {"type": "pointerDown", "button": 0},
            {"type": "pointerMove", "x": x + dx, "y": y, "duration": 200},
            {"type": "pointerUp", "button": 0},
        ]
        mouse = {"type": "pointer", "id": "mouse", "actions": moves}
        self.command("input.performActions", actions=[mouse])


@contextmanager
def open_firefox(profile, size=(1280, 720)):
    """Start Firefox with a new profile in this folder, and give its tab."""
    port = free_port()
    options = ["--headless", "--no-remote", "--profile", profile, f"--remote-debugging-port={port}"]
    process = subprocess.Popen(
        [find_firefox(), *options],
        env={**os.environ, "HOME": str(profile)},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    try:
        yield Tab(_connected(port), size)
    finally:
        process.terminate()
        process.wait(60)


def _connected(port):
    end = time.monotonic() + PATIENCE / 1000
    while True:
        try:
            return websocket.create_connection(
                f"ws://127.0.0.1:{port}/session",
                timeout=PATIENCE / 1000,
                suppress_origin=True,
                http_no_proxy=["127.0.0.1"],
            )
        except (OSError, websocket.WebSocketException):
            if time.monotonic() > end:
                raise
            time.sleep(0.2)
