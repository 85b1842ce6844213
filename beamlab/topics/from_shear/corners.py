"""Reads the corners of a shear diagram, as typed, into exact pieces."""

from collections.abc import Iterable, Mapping
from itertools import islice, pairwise
from typing import NamedTuple

from beamlab.errors import BeamError, choose, quoted
from beamlab.limits import MAX_LOADS
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.resolved import amount
from beamlab.model.units import FORCE, LENGTH, Dimension
from beamlab.model.values import Reader, Value, blamed
from beamlab.solver.piecewise import Piece, Piecewise, piece

MAX_CORNERS = MAX_LOADS // 5
_LEVEL = ("level start", "level end")


class Corner(NamedTuple):
    """A point of the diagram. With a `curve`, the stretch that ends here is a parabola."""

    x: Value
    shear: Value
    curve: Value = None


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | set)


def _first(values: Value, most: int) -> list[Value]:
    """No more than one item too many, so that an endless iterator cannot hang."""
    try:
        return list(islice(values, most + 1)) if _is_list(values) else []
    except TypeError:
        return []


def corners_of(points: object) -> list[Corner]:
    """The corners, checked for their form but with their values still unread."""
    rows = _first(points, MAX_CORNERS)
    if len(rows) < 2:
        raise BeamError(
            f"The shear diagram {quoted(points)} needs two corners or more. Give them as (x, V) "
            "pairs from left to right, such as [(0, 5), (3, 5), (3, -5), (6, -5)]."
        )
    if len(rows) > MAX_CORNERS:
        raise BeamError(f"A shear diagram can have {MAX_CORNERS} corners at most. Use fewer.")
    corners = []
    for number, row in enumerate(rows, 1):
        if len(parts := _first(row, 3)) not in (2, 3):
            raise BeamError(
                f"Corner {number}, {quoted(row)}, is not a position and a shear. Write (x, V)."
            )
        corners.append(Corner(*parts))
    return corners


def read(reader: Reader, value: Value, dimension: Dimension, item: str, key: str = "") -> Num:
    """One value. An error says which item it belongs to."""
    try:
        return reader.read(value, dimension)
    except BeamError as error:
        raise blamed(error, item, key) from None


def shear_of(corners: list[Corner], reader: Reader) -> Piecewise:
    """The diagram through these corners. It is zero from the left end to the first of them."""
    exact = [
        Corner(
            read(reader, x, LENGTH, f"Corner {n}", "x"),
            read(reader, shear, FORCE, f"Corner {n}", "shear"),
            curve,
        )
        for n, (x, shear, curve) in enumerate(corners, 1)
    ]
    zero = reader.lift(ZERO)
    pieces = []
    for number, (before, corner) in enumerate(pairwise([Corner(zero, zero), *exact]), 1):
        if corner.x < before.x:
            other = "the beam"
            if number > 1:
                other = f"corner {number - 1} at {amount(before.x, LENGTH, reader)}"
            raise BeamError(
                f"Corner {number} is at {amount(corner.x, LENGTH, reader)}, left of "
                f"{other}. List the corners from left to right, "
                "each with its distance from the left end."
            )
        if corner.curve is not None and (number == 1 or corner.x == before.x):
            raise BeamError(
                f"Corner {number} has a third value, but no stretch ends there. Put it on the "
                "corner at the right-hand end of the curve."
            )
        if corner.x > before.x and number == 1:
            pieces.append(piece(zero, corner.x, ()))
        elif corner.x > before.x:
            pieces.append(_stretch(before, corner, reader, number))
    diagram = Piecewise(pieces)
    if not diagram:
        raise BeamError(
            "The shear diagram encloses no area, so it shows no load. Give it a stretch where "
            "the shear is not zero."
        )
    return diagram


def _stretch(start: Corner, end: Corner, reader: Reader, number: int) -> Piece:
    width, rise = end.x - start.x, end.shear - start.shear
    # How far the middle of the curve lies above the middle of its chord.
    if end.curve is None:
        bulge = ZERO
    elif isinstance(end.curve, str) and _is_words(end.curve, reader):
        level = choose(end.curve, _LEVEL, f"Corner {number}: the curve")
        bulge = rise / (-4 if level == "level start" else 4)
    else:
        middle = read(reader, end.curve, FORCE, f"Corner {number}", "shear halfway")
        bulge = middle - (start.shear + end.shear) / 2
    shape = [start.shear, (rise + 4 * bulge) / width, -4 * bulge / width**2]
    return piece(start.x, end.x, poly.trimmed(shape))


def _is_words(text: str, reader: Reader) -> bool:
    if "level" in text.lower():
        return True
    return not reader.symbols and not any(character.isdigit() for character in text)
