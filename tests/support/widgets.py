"""Uses a widget as its page would, with no browser; or shows it in a bare page, with no Jupyter."""

import json
import re
from html import unescape
from itertools import count

from beamlab.view.carrier import carrying
from beamlab.view.page import board_html, script, stylesheet
from beamlab.view.slider import Slider
from beamlab.view.wire import Wire

_TICKETS = count()


def words(markup):
    """The text of some HTML, or of a list of pieces."""
    return unescape(re.sub(r"<[^>]+>", "", "".join(markup))).replace("\xa0", " ")


def state_of(verb, *arguments, **keys):
    """The plain state that `bl.explore` or the like would carry."""
    with carrying(lambda state: state):
        return verb(*arguments, **keys)


class User:
    """Opens a widget, `User(bl.explore, beam)`, and works it through the messages of a page."""

    def __init__(self, verb, *arguments, **keys):
        self.state, self.frames = state_of(verb, *arguments, **keys), []
        self.view = self.state.view
        self._wire = Wire(
            self.state, lambda frame: self.frames.append(json.loads(json.dumps(frame)))
        )

    def send(self, event=None, **screen):
        request = {"ticket": str(next(_TICKETS)), "screen": self.state.screen._asdict() | screen}
        self._wire.receive({**request, "event": event} if event else request)
        assert self.frames[-1]["ticket"] == request["ticket"]
        assert "Something went wrong" not in self.view.message, self.view.message

    @property
    def controls(self):
        return list(self.view.board.each_control())

    @property
    def sliders(self):
        return [control.name for control in self.controls if isinstance(control, Slider)]

    def control(self, name):
        """The first control with this key, name or label."""
        found = [c for c in self.controls if name in (c.key, c.label, getattr(c, "name", ""))]
        assert found, f"no {name!r} among {[c.key for c in self.controls]}"
        return found[0]

    def use(self, name, value="", gesture=""):
        """Press a button, or give a slider, a box or a tick its value, or a menu its words."""
        text = json.dumps(value) if isinstance(value, bool) else str(value)
        key = self.control(name).key
        self.send({"type": "control", "key": key, "value": text, "gesture": gesture})

    def type(self, slider, text):
        self.use(self.control(slider).entry.key, text)

    def drag(self, handle, *moves):
        """One gesture through these offsets in pixels, each dx or (dx, dy)."""
        gesture = f"drag {next(_TICKETS)}"
        self.send({"type": "select", "key": handle})
        for move in moves:
            numbers = list(move) if isinstance(move, tuple) else [move, 0]
            self.send({"type": "drag", "key": handle, "gesture": gesture, "numbers": numbers})

    def press(self, handle, right=0, up=0):
        gesture = f"press {next(_TICKETS)}"
        self.send({"type": "press", "key": handle, "gesture": gesture, "numbers": [right, up]})

    def shortcut(self, name):
        self.send({"type": "shortcut", "key": name})

    def handle(self, key):
        """The middle of a handle of the picture."""
        tag = re.search(rf'<rect [^>]*data-handle="{re.escape(key)}"[^>]*>', self.view.picture)[0]
        box = {name: float(n) for name, n in re.findall(r' (x|y|width|height)="([^"]*)"', tag)}
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    @property
    def page(self):
        """Everything that is on the page, less the pictures' coordinates."""
        return re.sub(r' (d|x|y|cx|cy|width|height)="[^"]*"', "", board_html(self.state))


_BARE_PAGE = """<!DOCTYPE html><html lang="en" data-theme="{theme}"><title>Widgets</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>{css}</style><body style="margin: 8px; background: {ground}">{boards}
<script type="module">{script}
window.requests = [];
document.querySelectorAll(".bl-root").forEach((root, index) => {{
  const board = mount(root, async (request) => {{
    requests.push(request);
    const frames = JSON.parse(await toPython(index, JSON.stringify(request)));
    await window.gate;
    frames.forEach(board.receive);
  }});
}});</script>"""


def show_bare(page, states, theme="light"):
    """Show widgets' states in a page. While `window.gate` is a promise, replies wait for it."""
    frames = []
    wires = [Wire(state, frames.append) for state in states]

    def answer(index, request):
        frames.clear()
        wires[index].receive(json.loads(request))
        return json.dumps(frames)

    page.expose_function("toPython", answer)
    page.set_content(
        _BARE_PAGE.format(
            theme=theme,
            ground={"light": "#fff", "dark": "#111"}[theme],
            css=stylesheet(),
            boards="<br>".join(map(board_html, states)),
            script=script("board.js"),
        )
    )
    page.wait_for_function("!document.querySelector('.bl-root:not([data-live])')")
