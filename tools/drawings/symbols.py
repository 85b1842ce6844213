"""The textbook's symbols, for the models."""

from drawings.pen import LOAD, MUTED, PAPER, Pen, Point

BEAM, TINT = "#c6c9cd", "#f7e9e8"
MODEL = "Its model"


def member(pen: Pen, *points: Point) -> None:
    pen.bar(*points, fill=BEAM, width=5)


def hatching(pen: Pen, half: int, y: float) -> None:
    pen.line((-half, y), (half, y), width=1.6)
    for x in range(-half + 5, half + 1, 5):
        pen.line((x, y), (x - 5, y + 6), colour=MUTED, width=1)


def pin(pen: Pen, x: float, y: float) -> None:
    with pen.moved(x, y):
        pen.shape((0, 3), (-11, 23), (11, 23), fill=PAPER)
        hatching(pen, 17, 23)


def roller(pen: Pen, x: float, y: float, turn: float = 0) -> None:
    with pen.moved(x, y, turn=turn):
        pen.shape((0, 3), (-11, 16), (11, 16), fill=PAPER)
        pen.disc(-6, 19.5, 3, PAPER)
        pen.disc(6, 19.5, 3, PAPER)
        hatching(pen, 17, 23)


def fixed(pen: Pen, x: float, y: float, turn: float = 90) -> None:
    """A wall on the left; with no turn, the ground."""
    with pen.moved(x, y, turn=turn):
        pen.box(-6, 0, 12, 6, PAPER, "none")
        hatching(pen, 25, 0)


def hinge(pen: Pen, x: float, y: float) -> None:
    pen.disc(x, y, 5, PAPER)


def span(pen: Pen, left: float, right: float, y: float) -> None:
    member(pen, (left, y), (right, y))
    pin(pen, left, y)
    roller(pen, right, y)


def point_load(pen: Pen, x: float, y: float, words: str, length: float = 48) -> None:
    pen.arrow((x, y - length), (x, y - 4))
    pen.text(x, y - length - 7, words, LOAD)


def uniform(pen: Pen, left: float, right: float, y: float, words: str, high: float = 26) -> None:
    pen.box(left, y - high, right - left, high - 4, TINT, LOAD)
    count = round((right - left) / 20)
    for k in range(count + 1):
        x = left + (right - left) * k / count
        pen.arrow((x, y - high), (x, y - 4), width=1)
    pen.text((left + right) / 2, y - high - 7, words, LOAD)


def dimensions(pen: Pen, y: float, places: list[float], words: list[str]) -> None:
    pen.line((places[0], y), (places[-1], y), colour=MUTED, width=1)
    for x in places:
        pen.line((x, y - 4), (x, y + 4), colour=MUTED, width=1)
    for left, right, text in zip(places, places[1:], words, strict=False):
        pen.text((left + right) / 2, y - 5, text, MUTED, 13)


def remark(pen: Pen, words: str) -> None:
    pen.text(pen.size[0] / 2, pen.size[1] - 12, words, MUTED, 13)
