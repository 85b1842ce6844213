"""The one front-end view: a picture that can be dragged, a pane of HTML, and a message."""

from base64 import b64encode
from importlib.resources import files
from typing import Any

import anywidget
import traitlets

_STATIC = files(__package__) / "static"
# As the last piece of a pane, this says that the rest has not been worked out yet.
MORE_TO_COME = "…"


def _stylesheet() -> str:
    sheets = sorted((f for f in _STATIC.iterdir() if f.name.endswith(".css")), key=lambda f: f.name)
    css = "\n".join(sheet.read_text("utf-8") for sheet in sheets)
    font = _STATIC / "maths.woff2"
    # The font is cut when the package is built. A bare checkout falls back on the system's.
    data = b64encode(font.read_bytes()).decode() if font.is_file() else ""
    return css.replace("url(maths.woff2)", f"url(data:font/woff2;base64,{data})")


class View(anywidget.AnyWidget):
    """Shows `picture` (SVG) and `pane` (pieces of HTML), patching only what has changed.

    `drag` comes back from the page: {"handle", "gesture", "dx", "dy"} in the picture's pixels
    from where the gesture began, or {"handle", "gesture", "key": [right, up]} in presses.
    It is synced state and not a message, because state is throttled and a drag never backs up.

    `reading` comes back too: how many pieces reach the foot of the pane (0 for all), and a serial
    number. The page changes it when that count changes, and when it wants what is still to come.
    """

    _esm = (_STATIC / "view.js").read_text("utf-8")
    _css = _stylesheet()

    picture = traitlets.Unicode().tag(sync=True)
    pane: Any = traitlets.List().tag(sync=True)
    message = traitlets.Unicode().tag(sync=True)
    drag = traitlets.Dict().tag(sync=True, echo_update=False)
    reading: Any = traitlets.List(default_value=[0, 0]).tag(sync=True, echo_update=False)
