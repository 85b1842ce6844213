"""A lesson's cells and outputs as the body of its page."""

import re
from base64 import b64decode
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from html import escape

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from beamlab.publish.lessons import Lesson
from beamlab.publish.pages.prose import Prose, data_address, first_heading
from beamlab.publish.script import Cell, Output, Rehearsal, Shown, Widget
from beamlab.view.live import STILL_TITLE

_SVG_PICTURE = re.compile(r'<img src="(data:image/svg\+xml;base64,([^"]*))"([^>]*)>')
# Pictures that beamlab painted have this, and can be turned for a dark theme.
_PAINTED = b'preserveAspectRatio="xMidYMin"'


@dataclass
class Article:
    """A lesson that has been run."""

    lesson: Lesson
    rehearsal: Rehearsal

    @cached_property
    def title(self) -> str:
        """The first heading, or else the file's name."""
        texts = (cell.source for cell in self._cells if cell.kind == "markdown")
        return next(filter(None, map(first_heading, texts)), self.lesson.name.stem)

    @property
    def _cells(self) -> list[Cell]:
        return [cell for cell in self.lesson.cells if "remove-cell" not in cell.tags]

    def html(self, link_to: Callable[[str], str | None], *, shows_code: bool) -> str:
        """The cells in order. What had to be left out is added to the rehearsal's notes."""
        prose, parts = Prose(self.lesson.folder, link_to), []
        for cell in self._cells:
            prose.attachments, prose.troubles = cell.attachments, []
            if cell.kind == "markdown":
                parts.append(_block("prose", _themed(prose.from_markdown(cell.source))))
            elif cell.kind == "code":
                parts += [_code(cell, shows_code), self._outputs(cell, prose)]
            self.rehearsal.notes += [f"Cell {cell.number} {words}" for words in prose.troubles]
        return "\n".join(filter(None, parts))

    def _outputs(self, cell: Cell, prose: Prose) -> str:
        if "remove-output" in cell.tags:
            return ""
        html = "\n".join(self._shown(each, prose) for each in self.rehearsal.outputs[cell.number])
        if html and not cell.tags.isdisjoint({"hide-output", "hide-cell"}):
            return f'<details class="folded"><summary>Show</summary>{html}</details>'
        return html

    def _shown(self, shown: Shown, prose: Prose) -> str:
        if not isinstance(shown, Widget):
            return _block("output", _output(shown, prose))
        frame = self.rehearsal.widgets[shown.key]
        html = f'<div class="widget" data-widget="{shown.key}">{frame.html}</div>'
        if frame.held_back:
            html += _block("output still", _output(Output("text/markdown", frame.held_back), prose))
        return html


def _block(css: str, html: str) -> str:
    # A wide table scrolls by itself, so that the page does not.
    html = html.replace("<table", '<div class="scrolls" tabindex="0"><table')
    return f'<div class="{css}">{html.replace("</table>", "</table></div>")}</div>'


def _code(cell: Cell, is_open: bool) -> str:
    if "remove-input" in cell.tags or not cell.source.strip():
        return ""
    is_open = "show-input" in cell.tags or (is_open and "hide-input" not in cell.tags)
    opening = '<details class="code" open>' if is_open else '<details class="code">'
    code = highlight(cell.source, PythonLexer(), HtmlFormatter(nowrap=True))
    return f'{opening}<summary>Code</summary><pre tabindex="0"><code>{code}</code></pre></details>'


def _output(output: Output, prose: Prose) -> str:
    content = output.content.replace(f' title="{STILL_TITLE}"', "")
    if output.media_type in ("text/markdown", "text/latex"):
        return _themed(prose.from_markdown(content), output.narrow)
    if output.media_type == "text/html":
        return _themed(prose.from_html(content))
    if output.media_type.startswith("image/"):
        return _themed(f'<img src="{escape(data_address(output))}" alt="A figure">')
    return f'<pre tabindex="0">{escape(content.rstrip())}</pre>'


def _themed(html: str, narrow: str = "") -> str:
    """Mark beamlab's own pictures, and give each its layout for a phone, if `narrow` has one."""
    narrow_addresses = (found[1] for found in _SVG_PICTURE.finditer(narrow))

    def themed(picture: re.Match[str]) -> str:
        address, coded, attributes = picture.groups()
        for_phone, image = next(narrow_addresses, address), picture[0]
        with suppress(ValueError):
            if _PAINTED in b64decode(coded):
                image = f'<img class="painted" src="{address}"{attributes}>'
        if for_phone == address:
            return image
        return f'<picture><source media="(max-width: 540px)" srcset="{for_phone}">{image}</picture>'

    return _SVG_PICTURE.sub(themed, html)
