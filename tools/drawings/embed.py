"""Keeps the drawings in a notebook's text up to date with their source.

A text cell asks for one with `<img data-drawing="NAME">`. It is held in the tag as a PNG, the one
form that Colab, markdown-it and an untrusted notebook all show, and that survives being copied.
"""

import re
import subprocess
from base64 import b64encode
from hashlib import sha256
from html import escape
from io import BytesIO

from PIL import Image

from drawings import bending, statics, structures, supports  # noqa: F401 (they fill DRAWINGS)
from drawings.pen import DRAWINGS

TAG = re.compile(r'<img data-drawing="(\w+)"[^>]*>')
_ZOOM, _COLOURS, _DIGITS = 2, 48, 12


def opening(name: str) -> str:
    """The start of a drawing's tag, which changes whenever the drawing does."""
    if name not in DRAWINGS:
        raise ValueError(f'tools/drawings has no drawing called "{name}"')
    pen, description = DRAWINGS[name]
    version = sha256(pen.svg().encode()).hexdigest()[:_DIGITS]
    attributes = f'data-version="{version}" alt="{escape(description)}" width="{pen.size[0]}"'
    return f'<img data-drawing="{name}" {attributes}'


def png_of(name: str) -> bytes:
    """A drawing, painted by librsvg and cut down to a small palette."""
    command, svg = ["rsvg-convert", f"--zoom={_ZOOM}"], DRAWINGS[name][0].svg().encode()
    painted = subprocess.run(command, input=svg, capture_output=True, check=True).stdout
    image, file = Image.open(BytesIO(painted)).convert("RGB"), BytesIO()
    image.quantize(_COLOURS, Image.Quantize.FASTOCTREE).save(file, "PNG", optimize=True)
    return file.getvalue()


def with_drawings(markdown: str) -> str:
    """The text with each new or changed drawing painted. The others keep their bytes."""

    def current(tag: re.Match[str]) -> str:
        start = opening(tag[1])
        if tag[0].startswith(start):
            return tag[0]
        return f'{start} src="data:image/png;base64,{b64encode(png_of(tag[1])).decode()}">'

    return TAG.sub(current, markdown)
