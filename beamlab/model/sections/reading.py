"""Reads what a user says of a section: the unit of a dimension, its forces and its levels."""

import re

from beamlab.errors import BeamError, choose
from beamlab.maths.expression import written
from beamlab.maths.numbers import Num
from beamlab.model.sections.geometry import NO_DEPTH, Level, Shape
from beamlab.model.units import FORCE, LENGTH, MOMENT
from beamlab.model.values import Reader, Value, blamed

_IN_US_UNITS = re.compile(r"""(?i)[\d\s](in|inch|inches|ft|foot|feet|["'″′])[\s^*\d²⁴]*$""")


def is_in_us_units(value: Value) -> bool:
    """Whether a dimension carries inches or feet as its unit."""
    if hasattr(value, "unit_items"):
        return all(name in ("inch", "foot") for name, _ in value.unit_items())
    return bool(_IN_US_UNITS.search(str(value)))


def is_bare_zero(value: Value) -> bool:
    """Whether a dimension is a zero with no unit."""
    return bool(re.fullmatch(r"[-+]?0*[.,]?0+\.?", str(value).strip()))


def read_forces(given: dict[str, Value], reader: Reader) -> dict[str, Num]:
    """The "moment", "shear" and "axial" force on a section, in the reader's units."""
    forces = {}
    for key, value in given.items():
        try:
            forces[key] = reader.read(value, MOMENT if key == "moment" else FORCE)
        except BeamError as error:
            raise blamed(error, f"{key}=") from None
    return forces


def fibre_at(shape: Shape, y: Value) -> Num:
    """A y that a user asks about, or "top" or "bottom", checked to be in the section."""
    if isinstance(y, str) and y.strip().lower() in shape.fibres:
        return shape.fibres[y.strip().lower()]
    if not shape.has_depth:
        raise BeamError(f'{NO_DEPTH} Until then, y can be only "top" or "bottom".')
    try:
        place = shape.reader.read(y, LENGTH)
    except BeamError as error:
        raise blamed(error, "The height y") from None
    top, bottom = shape.fibres.values()
    # A float that was read from this section must find the edge or jump that it stands for.
    for edge in (top, bottom, *(shape.centroid - band.bottom for band in shape.bands)):
        if abs(float(place - edge)) < 1e-12 * float(shape.depth):
            return edge
    if not top <= place <= bottom:
        raise BeamError(
            f"y = {shape.amount(place)} is outside the section. It is measured down from the "
            f"neutral axis: give one from {written(top)} (top) to {written(bottom)} (bottom)."
        )
    return place


def level_at(shape: Shape, y: Value, side: str | None) -> Level:
    """The layer that a user asks about."""
    way = "" if side is None else choose(side, ("above", "below"), "side =")
    return shape.level(fibre_at(shape, y), way)
