"""Says when a section is beyond anything real, and in which unit it was likely meant."""

import math
from collections.abc import Iterable, Mapping

from beamlab.maths.numbers import Num
from beamlab.model import values
from beamlab.model.sections.geometry import SECOND_MOMENT, Shape, is_lettered
from beamlab.model.sections.reading import is_bare_zero, is_in_us_units
from beamlab.model.units import LENGTH
from beamlab.model.values import Value

# The width of the rectangle that is as deep and as stiff, over its depth: that of a rolled I,
# and the range that takes in all from a plate girder to a flat strip.
_USUAL_SQUATNESS, _LEAST_SQUATNESS, _MOST_SQUATNESS = 0.12, 1 / 1000, 500
_SMALLEST_MM, _DEEPEST_MM = 3, 50_000
_Guesses = Mapping[str, Mapping[str, float]]
# The units in which a value may have been meant, each in terms of the one that it was read in.
LARGER_LENGTHS: _Guesses = {"mm": {"cm": 10, "in": 25.4, "m": 1000}, "in": {"ft": 12}}
LARGER_INERTIAS: _Guesses = {
    "mm": {"cm⁴": 1e4, "millions of mm⁴": 1e6, "m⁴": 1e12},
    "in": {"ft⁴": 12.0**4},
}


def likeliest(units: Mapping[str, float], factor: float) -> str:
    """The unit that comes nearest to making a value `factor` times as large."""
    return min(units, key=lambda unit: abs(math.log(units[unit] / factor)))


def in_words(unit: str) -> str:
    """A unit as a sentence names it, where "in" or "m" alone would be hard to read."""
    return {"in": "inches", "m": "metres (m)", "ft": "feet (ft)"}.get(unit, unit)


def with_unit(value: Num, unit: str) -> str:
    """A value as one would type it with a unit, such as "8356 cm4"."""
    ending = {"millions of mm⁴": "e6 mm⁴"}.get(unit, f" {unit}")
    return f'"{float(value):.10g}{ending}"'.replace("⁴", "4").replace("³", "3")


def extent(shape: Shape) -> float:
    """The greater of a section's depth and width."""
    return max(float(size) for size in (shape.depth, *(part.width for part in shape.parts)))


def is_judged(shape: Shape) -> bool:
    """Whether a section has a size in numbers, against which a slip can show."""
    return shape.has_depth and not is_lettered(shape.depth) and not is_lettered(shape.inertia)


def table_slip(shape: Shape) -> str:
    """A warning for a section from a table whose I does not go with its depth; else empty."""
    if shape.parts or not is_judged(shape):
        return ""
    squatness, unit = 12 * float(shape.inertia) / float(shape.depth) ** 4, shape.unit()
    inertia, depth = shape.amount(shape.inertia, SECOND_MOMENT), shape.amount(shape.depth)
    if squatness < _LEAST_SQUATNESS:
        meant = likeliest(LARGER_INERTIAS[unit], _USUAL_SQUATNESS / squatness)
        return (
            f"The section's I of {inertia} is far too small for its depth of {depth}. Was I meant "
            f"in {meant}? If so, write {with_unit(shape.inertia, meant)}."
        )
    if squatness > _MOST_SQUATNESS:
        meant = likeliest(LARGER_LENGTHS[unit], (squatness / _USUAL_SQUATNESS) ** 0.25)
        return (
            f"The section's depth of {depth} is far too small for its I of {inertia}. Was y_top "
            f"meant in {in_words(meant)}? If so, write {with_unit(-shape.fibres['top'], meant)}."
        )
    return ""


def lone_slip(shape: Shape, is_bare: bool) -> str:
    """A warning for a section with no beam to measure it against; else empty."""
    if not is_judged(shape):
        return ""
    depth = shape.amount(shape.depth)
    if is_bare and shape.unit() == "mm" and extent(shape) < _SMALLEST_MM:
        return (
            f"The section is only {depth} deep, since bare dimensions are in mm. Were they meant "
            f"in metres? If so, give each its unit, as in {with_unit(shape.depth, 'm')}."
        )
    if shape.depth * shape.reader.units.size(LENGTH) * 1000 > _DEEPEST_MM:
        return f"The section is {depth} deep. Were its dimensions meant in mm?"
    return table_slip(shape)


def mixed_slip(sizes: Iterable[Value]) -> str:
    """A warning for a bare dimension, which is in mm, among ones in inches; else empty."""
    sizes = [size for size in sizes if not is_bare_zero(size)]
    bare = [size for size in sizes if values.is_bare(size)]
    others = [size for size in sizes if not values.is_bare(size)]
    if not bare or not others or not all(map(is_in_us_units, others)):
        return ""
    return (
        f"The section's bare dimension {bare[0]} is in mm, though its others are in inches or "
        f'feet. Was it meant in inches? If so, write "{bare[0]} in".'
    )
