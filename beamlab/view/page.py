"""What a page needs to show a widget: its first frame as HTML, the stylesheet and the script."""

import re
from base64 import b64encode
from functools import cache
from importlib.resources import files

from beamlab.view.controls import flag
from beamlab.view.live import Live

_STATIC = files(__package__) / "static"
_SHEETS = ("theme.css", "board.css", "controls.css", "pane.css", "practice.css", "prediction.css")
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w.-]+)";\n', re.MULTILINE)
_EXPORT = re.compile(r"^export ", re.MULTILINE)
# There is no white space between the tags, so that the stylesheet can tell an empty region.
_BOARD = (
    '<div class="bl-root"><div class="bl-board {css}"{stale} tabindex="-1">'
    '<div class="bl-toolbar" data-region="toolbar">{toolbar}</div>'
    '<div class="bl-heading" data-region="heading">{heading}</div>'
    '<div class="bl-palette" data-region="palette">{palette}</div>'
    '<div class="bl-stage"><div class="bl-sheet">'
    '<div class="bl-picture" data-region="picture">{picture}</div>'
    '<div class="bl-overlay" data-region="overlay" aria-live="polite">{overlay}</div></div>'
    '<div class="bl-message" data-region="message" role="alert">{message}</div></div>'
    '<div class="bl-controls" data-region="controls">{controls}</div>'
    '<div class="bl-side"><div class="bl-options" data-region="options">{options}</div>'
    '<div class="bl-warnings" data-region="warnings" role="status">{warnings}</div>'
    '<div class="bl-pane" tabindex="0" role="group" aria-label="Working">'
    '<div class="bl-pieces">{pieces}</div></div></div>'
    "</div></div>"
)


def board_html(state: Live) -> str:
    """The widget as it stands. It reads with no script, and `mount` makes it live."""
    view = state.view
    stale = flag("data-stale", view.is_stale)
    return _BOARD.format(css=view.css, stale=stale, pieces="".join(view.pane), **view.regions)


@cache
def stylesheet() -> str:
    """The CSS of every widget, with the font for mathematics in it."""
    css = "\n".join((_STATIC / name).read_text("utf-8") for name in _SHEETS)
    font, data = _STATIC / "maths.woff2", ""
    # The font is cut when the package is built. A bare checkout falls back on the system's.
    if font.is_file():
        data = b64encode(font.read_bytes()).decode()
    return css.replace("url(maths.woff2)", f"url(data:font/woff2;base64,{data})")


@cache
def script(entry: str) -> str:
    """A module of `static/js` joined with those that it imports. Only its own exports remain.

    The modules then share one scope, so no two of them may define the same name.
    """
    sources: dict[str, str] = {}

    def gather(name: str) -> None:
        source = (_STATIC / "js" / name).read_text("utf-8")
        for needed in _IMPORT.findall(source):
            if needed not in sources:
                gather(needed)
        sources[name] = _IMPORT.sub("", source)

    gather(entry)
    last = sources.pop(entry)
    return "\n".join([*(_EXPORT.sub("", source) for source in sources.values()), last])
