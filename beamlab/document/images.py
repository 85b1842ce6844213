"""Pictures held in Markdown itself."""

import re
from base64 import b64decode, b64encode
from html import escape
from typing import NamedTuple

_SVG = "data:image/svg+xml;base64,"
_IMAGE = re.compile(rf'^(<img src="{re.escape(_SVG)}[^>]*>)$', re.MULTILINE)
_PARTS = re.compile(r'base64,([^"]*)" alt="([^"]*)"')
# Jupyter looks for maths and Markdown even inside a tag.
_UNSAFE = re.compile(r"[^\w .,:;=()/−×·°-]|_")


class Image(NamedTuple):
    """A picture found in Markdown."""

    markdown: str
    svg: str
    description: str


def markdown_image(svg: str, description: str, title: str = "") -> str:
    """A picture as a paragraph of Markdown. It is a tag, since markdown-it refuses `![](svg)`."""
    tag = f'<img src="{_SVG}{b64encode(svg.encode()).decode()}"'
    tag += f' alt="{_UNSAFE.sub(" ", description)}"'
    if title:
        tag += f' title="{escape(title)}"'
    return tag + ">"


def split_at_images(markdown: str) -> list[str | Image]:
    """Markdown as its pictures and the runs of text between them."""
    found: list[str | Image] = []
    for part in _IMAGE.split(markdown):
        if _IMAGE.fullmatch(part) and (held := _PARTS.search(part)):
            found.append(Image(part, b64decode(held[1]).decode(), held[2]))
        elif part.strip():
            found.append(part.strip("\n"))
    return found
