"""Paints a section with its seams, and writes notes beside it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from beamlab.drawing.section_outline import Placing, across, corners, outline
from beamlab.graphics.canvas import LINE_HEIGHT, Canvas, shortened
from beamlab.graphics.scene import SMALL_SIZE, Point, Style, text_width
from beamlab.maths.expression import quantity
from beamlab.maths.numbers import Num
from beamlab.model.sections.geometry import Shape

_LEADER, _SEAM = Style("muted", 0.8), Style("ink", 0.7)
_ELBOW, _NOTE_GAP = 10, 5


def figures(shape: Shape, value: Num) -> str:
    """A number as the working prints it, with the beam's decimal sign."""
    return quantity(value).replace(".", shape.reader.decimal)


def paint_seamed(canvas: Canvas, shape: Shape, placing: Placing) -> None:
    """A section, with the lines between its rectangles."""
    outline(canvas, shape, placing)
    if shape.bands:
        origin = across(shape, placing, 0)
        canvas.path([corners(part, origin, placing) for part in shape.parts], _SEAM)


class Note(NamedTuple):
    """Lines of text about a point."""

    point: Point
    lines: Sequence[str]
    colour: str = "ink"


def notes_width(notes: Iterable[Sequence[str]]) -> float:
    """The room across that the lines of some notes need, with their leaders."""
    return max(text_width(line, SMALL_SIZE) for lines in notes for line in lines) + 2 * _ELBOW + 8


def notes_height(notes: Iterable[Sequence[str]]) -> float:
    """The room that they need, one under another."""
    return sum(len(lines) * LINE_HEIGHT + _NOTE_GAP for lines in notes)


def draw_notes(canvas: Canvas, notes: Iterable[Note], left: float, bottom: float) -> None:
    """A column of notes from `left`, each as near level with its point as the others allow."""
    ordered = sorted(notes, key=lambda note: (note.point[1], -note.point[0]))
    heights = [notes_height([note.lines]) for note in ordered]
    tops, free = [], float(_NOTE_GAP)
    for index, note in enumerate(ordered):
        top = min(note.point[1] - LINE_HEIGHT / 2, bottom - sum(heights[index:]))
        tops.append(max(top, free))
        free = tops[-1] + heights[index]
    start = left + 2 * _ELBOW
    for note, top in zip(ordered, tops, strict=True):
        level = top + LINE_HEIGHT / 2
        turn = (left, note.point[1])
        canvas.line(note.point, turn, (start - _ELBOW, level), (start - 5, level), style=_LEADER)
        canvas.circle(note.point, 1.6, Style("ink", 0.5, "ink"))
        for row, line in enumerate(note.lines):
            text = shortened(line, canvas.scene.width - start - 6, SMALL_SIZE)
            centre = (start + text_width(text, SMALL_SIZE) / 2 + 2, level + row * LINE_HEIGHT)
            canvas.label(centre, text, "c", colour=note.colour, size=SMALL_SIZE, rank=-1)
