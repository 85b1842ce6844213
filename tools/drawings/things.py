"""Everyday things, for the scenes."""

from drawings.pen import INK, PAPER, Pen

SKY, ROOM, WATER, GRASS, EARTH = "#e3f1fb", "#faf4e8", "#8fc7e8", "#9cc983", "#d9c3a0"
WOOD, PALE_WOOD, DARK_WOOD, SAND = "#dba566", "#f0cd98", "#a9733a", "#edcf7e"
STEEL, PALE_STEEL, CONCRETE, BRICK = "#6f8fae", "#b4c7d9", "#d4d4cf", "#cf8468"
YELLOW, RED, BLUE, GREEN = "#f4bf3a", "#d9534a", "#3f7fc4", "#4f9d69"
_SKIN, _TROUSERS, _MORTAR, _TYRE = "#c98f68", "#34445c", "#f1ddd0", "#3a3f47"


def ground(pen: Pen, y: float = 190, colour: str = GRASS) -> None:
    pen.box(-2, y, 364, 222 - y, colour)


def cloud(pen: Pen, x: float, y: float) -> None:
    with pen.moved(x, y):
        pen.path(
            "M-24,8 a8,8 0 0 1 3,-16 a13,13 0 0 1 24,-4 a10,10 0 0 1 17,6 a7,7 0 0 1 2,14Z",
            PAPER,
            "none",
        )


def tree(pen: Pen, x: float, y: float) -> None:
    with pen.moved(x, y):
        pen.box(-2.5, -22, 5, 22, DARK_WOOD)
        pen.path("M-9,-18 a9,9 0 0 1 -3,-17 a12,12 0 0 1 24,0 a9,9 0 0 1 -3,17Z", GREEN)


def river(pen: Pen, left: float, right: float, top: float) -> None:
    """Water between two banks, whose tops are level."""
    pen.box(0, 182, 360, 40, WATER, "none")
    for x, y in ((130, 195), (200, 205), (225, 192)):
        pen.path(f"M{x},{y} q5,-4 10,0 t10,0", "none", PAPER)
    for edge, bank, foot in ((-2, left, left + 50), (362, right, right - 50)):
        pen.shape((edge, top), (bank, top), (foot, 222), (edge, 222), fill=GRASS)


def bricks(pen: Pen, x: int, y: int, width: int, height: int) -> None:
    pen.box(x, y, width, height, BRICK, "none")
    for row, top in enumerate(range(y, y + height, 10)):
        pen.line((x, top), (x + width, top), colour=_MORTAR, width=0.8)
        for joint in range(x + 5 + row % 2 * 10, x + width, 20):
            pen.line((joint, top), (joint, min(top + 10, y + height)), colour=_MORTAR, width=0.8)
    pen.box(x, y, width, height, "none")


def girder(pen: Pen, x: float, y: float, width: float, depth: float, colour: str = STEEL) -> None:
    pen.box(x, y, width, depth, colour)
    for flange in (y + 2.5, y + depth - 2.5):
        pen.line((x, flange), (x + width, flange), width=0.7)


def person(pen: Pen, x: float, y: float, shirt: str = RED, scale: float = 1) -> None:
    """Standing with the feet at (x, y), 58 pixels tall."""
    with pen.moved(x, y, scale):
        for side in (-1, 1):
            pen.bar((2.5 * side, -26), (4 * side, -3), fill=_TROUSERS, width=4)
            pen.bar((6 * side, -42), (11 * side, -27), fill=_SKIN, width=2.6)
        pen.path("M-6,-24 L-7.5,-42 Q0,-48 7.5,-42 L6,-24Z", shirt)
        pen.disc(0, -52, 5.8, _SKIN)
        pen.path("M-5.8,-52.5 a5.8,5.8 0 0 1 11.6,0 q-6,-4 -11.6,0Z", INK)


def crate(pen: Pen, x: float, y: float, size: float = 30) -> None:
    """With its top left corner at (x, y)."""
    pen.box(x, y, size, size, WOOD)
    pen.box(x + 4, y + 4, size - 8, size - 8, PALE_WOOD)
    pen.bar((x + 6, y + size - 6), (x + size - 6, y + 6), fill=WOOD, width=2.5)


def trestle(pen: Pen, x: float, top: float, floor: float = 190) -> None:
    for side in (-1, 1):
        pen.bar((x + 2 * side, top + 6), (x + 18 * side, floor - 2), fill=DARK_WOOD, width=4)
    pen.bar((x - 12, floor - 20), (x + 12, floor - 20), fill=DARK_WOOD, width=3)
    pen.box(x - 7, top, 14, 9, DARK_WOOD)


def wheel(pen: Pen, x: float, y: float, radius: float = 10) -> None:
    pen.disc(x, y, radius, _TYRE)
    pen.disc(x, y, radius * 0.45, CONCRETE)


def cab(pen: Pen, x: float, y: float, colour: str) -> None:
    """A lorry's cab that faces right, with its back at x and the road at y."""
    with pen.moved(x, y):
        pen.path("M0,-11 V-50 H22 L35,-32 V-11Z", colour)
        pen.path("M7,-45 H20 L29,-32 H7Z", SKY)
        wheel(pen, 18, -10)


def hook(pen: Pen, x: float, top: float, load: float) -> None:
    """A rope from `top`, with a crate slung from it whose lid is at `load`."""
    pen.line((x, top), (x, load - 13), width=1.6)
    pen.line((x - 13, load), (x, load - 13), (x + 13, load))
    pen.disc(x, load - 14, 2.5, YELLOW)
    crate(pen, x - 15, load)


def wind(pen: Pen, x: float, y: float) -> None:
    for row in range(3):
        pen.path(f"M{x + row % 2 * 6},{y + 17 * row} h22 a5,5 0 1 0 -5,-6", "none", BLUE, 1.6)
