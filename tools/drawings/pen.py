"""Writes the SVG of one drawing. Coordinates are pixels, with y downward."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from html import escape
from typing import TypeVar

Point = tuple[float, float]
Size = tuple[int, int]
CARD: Size = (360, 220)
INK, MUTED, PAPER, RULE = "#1c1f24", "#5d6570", "#ffffff", "#c9ced6"
LOAD, REACTION, SHEAR, MOMENT, BENT = "#b3261e", "#17703a", "#0b5cad", "#7b2fa8", "#006d75"
_HEAD, _HALF_HEAD = 9, 4


class Pen:
    """A card with a heading, and the shapes drawn on it so far."""

    def __init__(self, heading: str, ground: str, size: Size = CARD) -> None:
        self.heading, self.size, self._shapes = heading, size, [""]
        self.box(0, 0, *size, ground, "none")

    def path(self, d: str, fill: str = "none", stroke: str = INK, width: float = 1.2) -> None:
        self._shapes.append(
            f'<path d="{d}" fill="{fill}" stroke="{stroke}" stroke-width="{width}"/>'
        )

    def dashed(self, d: str, colour: str = MUTED, width: float = 1.2) -> None:
        self._shapes.append('<g stroke-dasharray="4 5">')
        self.path(d, "none", colour, width)
        self._shapes.append("</g>")

    def line(self, *points: Point, colour: str = INK, width: float = 1.2) -> None:
        self.path(_through(points), "none", colour, width)

    def shape(self, *points: Point, fill: str, stroke: str = INK) -> None:
        self.path(_through(points) + "Z", fill, stroke)

    def box(self, x: float, y: float, w: float, h: float, fill: str, stroke: str = INK) -> None:
        self.shape((x, y), (x + w, y), (x + w, y + h), (x, y + h), fill=fill, stroke=stroke)

    def disc(self, x: float, y: float, radius: float, fill: str, stroke: str = INK) -> None:
        self._shapes.append(
            f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius}" fill="{fill}" stroke="{stroke}" '
            'stroke-width="1.2"/>'
        )

    def bar(self, *points: Point, fill: str, width: float) -> None:
        """A thick line with an outline."""
        self.line(*points, width=width + 2.4)
        self.line(*points, colour=fill, width=width)

    def text(self, x: float, y: float, words: str, colour: str = INK, size: int = 14) -> None:
        """Centred words. Whatever follows an underscore is a subscript."""
        base, _, low = map(escape, words.partition("_"))
        self._shapes.append(
            f'<text x="{x:.1f}" y="{y:.1f}" fill="{colour}" font-size="{size}" '
            f'text-anchor="middle">{base}<tspan dy="3" font-size="11">{low}</tspan></text>'
        )

    def arrow(self, tail: Point, tip: Point, colour: str = LOAD, width: float = 2.2) -> None:
        length = math.dist(tail, tip)
        dx, dy = (tip[0] - tail[0]) / length, (tip[1] - tail[1]) / length
        x, y = tip[0] - _HEAD * dx, tip[1] - _HEAD * dy
        half = min(_HALF_HEAD, 1.5 + width * 1.2)
        self.line(tail, (x, y), colour=colour, width=width)
        corners = (x - half * dy, y + half * dx), (x + half * dy, y - half * dx)
        self.shape(tip, *corners, fill=colour, stroke="none")

    def turn(self, x: float, y: float, start: int, end: int, colour: str, radius: int = 20) -> None:
        """A curved arrow between two angles, in degrees clockwise from the right."""
        angles = [math.radians(start + (end - start) * k / 24) for k in range(25)]
        points = [(x + radius * math.cos(a), y + radius * math.sin(a)) for a in angles]
        self.line(*points[:-2], colour=colour, width=2.2)
        self.arrow(points[-5], points[-1], colour)

    @contextmanager
    def moved(self, x: float, y: float, scale: float = 1, turn: float = 0) -> Iterator[None]:
        """Draw about another origin, enlarged, and turned clockwise by some degrees."""
        self._shapes.append(f'<g transform="translate({x} {y}) scale({scale}) rotate({turn})">')
        yield
        self._shapes.append("</g>")

    def svg(self) -> str:
        width, height = self.size
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            'font-family="Liberation Sans, Arial, sans-serif" stroke-linejoin="round" '
            f'stroke-linecap="round">{"".join(self._shapes)}'
            f'<text x="10" y="20" font-size="14" font-weight="bold" fill="{INK}">'
            f"{escape(self.heading)}</text>"
            f'<rect x="0.5" y="0.5" width="{width - 1}" height="{height - 1}" fill="none" '
            f'stroke="{RULE}"/></svg>'
        )


def _through(points: tuple[Point, ...]) -> str:
    return "M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


Painter = TypeVar("Painter", bound=Callable[[Pen], None])
# By name: each drawing's pen, and its description for those who cannot see it.
DRAWINGS: dict[str, tuple[Pen, str]] = {}


def drawing(heading: str, ground: str = PAPER, size: Size = CARD) -> Callable[[Painter], Painter]:
    """List a function as a drawing. Its name is the drawing's, and its docstring describes it."""

    def listed(paint: Painter) -> Painter:
        pen = Pen(heading, ground, size)
        paint(pen)
        DRAWINGS[paint.__name__] = pen, " ".join((paint.__doc__ or "").split())
        return paint

    return listed
