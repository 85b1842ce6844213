"""Turns the SVG of a still picture into a PNG, for hosts and for LaTeX that take no SVG.

It knows only the shapes that `svg.py` writes. Pillow paints them in a few flat colours at twice
the size, which is many times quicker and smaller than a figure from matplotlib.
"""

import math
from collections.abc import Iterator
from functools import lru_cache
from importlib.util import find_spec
from io import BytesIO
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring

from PIL import Image, ImageChops, ImageColor, ImageDraw, ImageFont

from beamlab.graphics.scene import DASH, DASH_GAP, POINTS_PER_PIXEL, Point

_SVG = "{http://www.w3.org/2000/svg}"
_POINTS_PER_INCH = 72
_FULL = 255
_USUAL_ZOOM = 2


class Png(NamedTuple):
    """A PNG file's bytes, and the size in CSS pixels at which to show it."""

    data: bytes
    width: int
    height: int


def to_png(svg: str, zoom: int = _USUAL_ZOOM) -> Png:
    """A picture from `to_svg`, with `zoom` dots to each of its pixels."""
    root = fromstring(svg)
    width, height = (round(_number(root, side)) for side in ("width", "height"))
    image = Image.new("P", (width * zoom, height * zoom), (_FULL, _FULL, _FULL))
    painter = _Painter(image, zoom)
    # Flat colours cannot be seen through, so every tint goes under the lines.
    for path in root.iter(f"{_SVG}path"):
        if "fill-opacity" in path.attrib:
            painter.fill(path)
    for element in root.iter():
        painter.paint(element)
    file, dots = BytesIO(), zoom * _POINTS_PER_INCH / POINTS_PER_PIXEL
    image.save(file, "PNG", dpi=(dots, dots))
    return Png(file.getvalue(), width, height)


class _Painter:
    def __init__(self, image: Image.Image, zoom: int) -> None:
        self.image, self.pen, self.zoom = image, ImageDraw.Draw(image), zoom

    def paint(self, element: Element) -> None:
        if element.tag == f"{_SVG}path":
            if "fill-opacity" not in element.attrib:
                self.fill(element)
            self._stroke(element)
        elif element.tag == f"{_SVG}circle":
            self._circle(element)
        elif element.tag == f"{_SVG}text":
            self._text(element)

    def _runs(self, path: Element) -> Iterator[list[Point]]:
        for run in path.attrib["d"].split("M")[1:]:
            pairs = (pair.split(",") for pair in run.rstrip("Z").split())
            points = [(float(x) * self.zoom, float(y) * self.zoom) for x, y in pairs]
            if run.endswith("Z"):
                points.append(points[0])
            yield points

    def fill(self, path: Element) -> None:
        colour = _colour(path, "fill")
        if colour is None:
            return
        runs = list(self._runs(path))
        if len({_is_clockwise(run) for run in runs}) == 1:
            for run in runs:
                self.pen.polygon(run, colour)
            return
        # A run traced the other way round is a hole.
        solid = Image.new("1", self.image.size)
        for run in runs:
            inside = Image.new("1", self.image.size)
            ImageDraw.Draw(inside).polygon(run, _FULL)
            solid = ImageChops.logical_xor(solid, inside)
        self.pen.bitmap((0, 0), solid, colour)

    def _line_width(self, shape: Element) -> int:
        return max(1, round(_number(shape, "stroke-width") * self.zoom))

    def _stroke(self, path: Element) -> None:
        colour = _colour(path, "stroke")
        if colour is None:
            return
        width = self._line_width(path)
        for run in self._runs(path):
            if "stroke-dasharray" in path.attrib:
                for dash in _dashes(run, DASH * self.zoom, DASH_GAP * self.zoom):
                    self.pen.line(dash, colour, width)
            else:
                self.pen.line(run, colour, width, joint="curve")

    def _circle(self, circle: Element) -> None:
        x, y, radius = (_number(circle, key) * self.zoom for key in ("cx", "cy", "r"))
        width = self._line_width(circle)
        radius += width / 2
        box = (x - radius, y - radius, x + radius, y + radius)
        self.pen.ellipse(box, _colour(circle, "fill"), _colour(circle, "stroke"), width)

    def _text(self, text: Element) -> None:
        spans = list(text) or [text]
        fonts = []
        for span in spans:
            size = _number(span, "font-size") or _number(text, "font-size")
            is_bold, is_italic = "font-weight" in text.attrib, "font-style" in span.attrib
            fonts.append(_font(size * self.zoom, is_bold, is_italic))
        words = [span.text or "" for span in spans]
        widths = [font.getlength(each) for font, each in zip(fonts, words, strict=True)]
        x, y = _number(text, "x") * self.zoom - sum(widths) / 2, _number(text, "y") * self.zoom
        for span, each, font, width in zip(spans, words, fonts, widths, strict=True):
            y += _number(span, "dy") * self.zoom
            self.pen.text((round(x), round(y)), each, _colour(text, "fill"), font, anchor="ls")
            x += width


def _number(element: Element, key: str) -> float:
    return float(element.get(key, 0))


def _colour(shape: Element, key: str) -> tuple[int, ...] | None:
    """A shape's "fill" or "stroke" as it looks on white."""
    return _on_white(shape.get(key, "none"), float(shape.get(f"{key}-opacity", 1)))


@lru_cache(maxsize=64)
def _on_white(code: str, opacity: float) -> tuple[int, ...] | None:
    if code == "none":
        return None
    return tuple(round(_FULL - (_FULL - part) * opacity) for part in ImageColor.getrgb(code))


def _is_clockwise(run: list[Point]) -> bool:
    return sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise(run)) > 0


def _dashes(run: list[Point], dash: float, gap: float) -> Iterator[list[Point]]:
    travelled, period = 0.0, dash + gap
    for (x0, y0), (x1, y1) in pairwise(run):
        length = math.hypot(x1 - x0, y1 - y0)
        start = -(travelled % period)
        while length and start < length:
            if start + dash > 0:
                shares = max(start, 0) / length, min(start + dash, length) / length
                yield [(x0 + (x1 - x0) * share, y0 + (y1 - y0) * share) for share in shares]
            start += period
        travelled += length


@lru_cache(maxsize=32)
def _font(size: float, is_bold: bool, is_italic: bool) -> ImageFont.FreeTypeFont:
    """DejaVu Sans from matplotlib's files, without the second that importing matplotlib takes."""
    package = find_spec("matplotlib")
    if not package or not package.origin:
        raise ModuleNotFoundError("A PNG picture needs matplotlib's fonts.", name="matplotlib")
    style = "Bold" if is_bold else ""
    if is_italic:
        style += "Oblique"
    name = f"DejaVuSans-{style}".rstrip("-")
    file = Path(package.origin).parent / f"mpl-data/fonts/ttf/{name}.ttf"
    return ImageFont.truetype(file, size, layout_engine=ImageFont.Layout.BASIC)
