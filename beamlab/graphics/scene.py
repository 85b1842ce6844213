"""A picture as plain shapes in pixels, with y downward. Painters only copy it out."""

import math
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]
Box: TypeAlias = tuple[float, float, float, float]  # left, top, right, bottom

# Each has a contrast of 4.5 or more on white. The widgets' CSS has their dark-theme twins.
COLOURS = {
    "ink": "#1c1f24",
    "muted": "#5d6570",
    "paper": "#ffffff",
    "load": "#b3261e",
    "reaction": "#17703a",
    "shear": "#0b5cad",
    "moment": "#7b2fa8",
    "axial": "#8a5300",
    "deflection": "#006d75",
}
FONT_SIZE = 14.0
# No label is smaller than this, save on a phone.
SMALL_SIZE = 13.0
DASH, DASH_GAP = 5, 4
# Shares of a label's size.
SUBSCRIPT_SIZE, SUBSCRIPT_DROP = 0.8, 0.22
_HALF_HEIGHT, _DESCENT_WITH_NAME, _BASELINE = 0.55, 0.7, 0.35
_BOLD_WIDENING = 1.14
# On paper, the points that one pixel of a scene takes, so that labels are about 9 pt.
POINTS_PER_PIXEL = 0.64

# Widths in ems of DejaVu Sans, the widest font that a painter will use.
_WIDTHS = {
    **dict.fromkeys("0123456789_$abdeghknopquvxyFLPSTYEθσταπ√", 0.655),
    **dict.fromkeys(" .,·:;/'ijlIJ|\\", 0.34),
    **dict.fromkeys("()[]frt!-²³⁴⁻⁺₀₁₂₃₄₅₆₇₈₉", 0.42),
    **dict.fromkeys('csz°?"', 0.56),
    **dict.fromkeys("ABCDGHKNOQRUVXZ", 0.79),
    **dict.fromkeys("wM−+=×<>≈#", 0.87),
}


class Style(NamedTuple):
    """How a shape is painted. `stroke` and `fill` are keys of `COLOURS`."""

    stroke: str = "ink"
    width: float = 1.0
    fill: str = ""
    opacity: float = 1.0  # of the fill
    dashed: bool = False


class Path(NamedTuple):
    """One or more runs of straight lines. With a fill, each run is closed."""

    runs: tuple[tuple[Point, ...], ...]
    style: Style
    part: str

    def __hash__(self) -> int:
        # Hashing every point would take nearly as long as painting it.
        run = self.runs[len(self.runs) // 2]
        return hash((run[len(run) // 2], run[1 % len(run)], len(self.runs), self.style.width))


class Circle(NamedTuple):
    """A circle."""

    centre: Point
    radius: float
    style: Style
    part: str


class Label(NamedTuple):
    """Text centred on a point. `name` is a symbol and its subscript, set before the text."""

    centre: Point
    text: str
    colour: str
    size: float
    part: str
    name: tuple[str, str] | None = None
    bold: bool = False

    @property
    def box(self) -> Box:
        """The room that it takes."""
        x, y = self.centre
        half, above, below = label_extent(self.text, self.size, self.name, self.bold)
        return x - half, y - above, x + half, y + below

    @property
    def baseline(self) -> float:
        """The y on which its letters stand."""
        return self.centre[1] + self.size * _BASELINE


class Handle(NamedTuple):
    """Something that a widget lets people drag. With a `label`, the keyboard can move it too."""

    key: str
    box: Box
    cursor: str = "ew-resize"
    label: str = ""


Shape: TypeAlias = Path | Circle | Label


@dataclass
class Scene:
    """A finished picture. A shape's `part` holds the names by which it is lit up or hidden."""

    width: float
    height: float
    description: str = ""
    shapes: list[Shape] = field(default_factory=list)
    handles: list[Handle] = field(default_factory=list)
    # Labels for which there was no room.
    left_out: list[str] = field(default_factory=list)


@lru_cache(maxsize=512)
def text_width(
    text: str, size: float = FONT_SIZE, name: tuple[str, str] | None = None, bold: bool = False
) -> float:
    """An upper bound on a label's width."""
    # `sum` rounds differently from Python 3.12 on, which could move a label.
    ems = math.fsum([_WIDTHS.get(character, 1.0) for character in text])
    if name:
        ems += text_width(name[0], 1) + text_width(name[1], SUBSCRIPT_SIZE) + 0.1
    if bold:
        ems *= _BOLD_WIDENING
    return ems * size


@lru_cache(maxsize=512)
def label_extent(
    text: str, size: float, name: tuple[str, str] | None, bold: bool
) -> tuple[float, float, float]:
    """How far a label reaches from its centre: to each side, up and down."""
    below = _DESCENT_WITH_NAME if name else _HALF_HEIGHT
    return text_width(text, size, name, bold) / 2, size * _HALF_HEIGHT, size * below
