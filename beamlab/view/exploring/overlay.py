"""What is laid over an explorer's picture while something is pointed at."""

from collections.abc import Iterable
from html import escape

from beamlab.graphics.canvas import Canvas
from beamlab.graphics.scene import Label, Point, Scene, Style, text_width
from beamlab.graphics.svg import to_svg

_TYPE_SIZE = 13
PLATE_HALF_HEIGHT, _PLATE_PADDING = 10, 3


def lit_shapes(picture: Scene, parts: Iterable[str], hidden: set[str]) -> Canvas:
    """A canvas with those shapes of a picture that belong to some parts, and are showing."""
    canvas, wanted = Canvas(picture.width, picture.height), set(parts)
    for shape in picture.shapes:
        own = set(shape.part.split())
        if own & wanted and not own & hidden:
            canvas.scene.shapes.append(shape)
    return canvas


def plate(canvas: Canvas, near: Point, text: str, colour: str) -> None:
    """A label on a ground of its own, kept inside the picture."""
    (x, y), width = near, canvas.scene.width
    half = text_width(text, _TYPE_SIZE) / 2 + _PLATE_PADDING
    x = min(max(x, half + 1), width - half - 1)
    top, bottom = y - PLATE_HALF_HEIGHT, y + PLATE_HALF_HEIGHT
    corners = (x - half, top), (x + half, top), (x + half, bottom), (x - half, bottom)
    canvas.line(*corners, style=Style(colour, 1, "paper"))
    canvas.scene.shapes.append(Label((x, y), text, colour, _TYPE_SIZE, canvas.part, bold=True))


def overlay(scene: Scene, words: str, lit: tuple[str, ...] = ()) -> str:
    """A scene as HTML to lie over the picture, with words for a screen reader."""
    svg = to_svg(scene, live=True, lit=lit)
    return f'<div aria-hidden="true">{svg}</div><span class="bl-spoken">{escape(words)}</span>'
