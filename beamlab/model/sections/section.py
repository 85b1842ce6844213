"""A cross-section as users meet it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any

from beamlab.arguments import explains_arguments
from beamlab.errors import BeamError, UnknownNameError, choose
from beamlab.hooks import notebook
from beamlab.maths.expression import written
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.items import python_value
from beamlab.model.sections.geometry import Level, Shape
from beamlab.model.sections.kinds import build, checked_keys, converted, sizes_in
from beamlab.model.units import LENGTH, Units
from beamlab.model.values import Reader, Value, blamed, exact, is_formula

METRIC, US = Units("N", "mm"), Units("kip", "in")
_IN_US_UNITS = re.compile(r"""(?i)[\d\s](in|inch|inches|ft|foot|feet|["'″′])[\s^*\d²⁴]*$""")


def _is_in_us_units(value: Value) -> bool:
    if hasattr(value, "unit_items"):
        return all(name in ("inch", "foot") for name, _ in value.unit_items())
    return bool(_IN_US_UNITS.search(str(value)))


@explains_arguments
class Section(Mapping[str, Any]):
    """A cross-section. Make one with a shape's name, such as `Section.rectangle(100, 200)`.

    Bare dimensions are in mm, or in inches on a beam with US units; any may carry its own unit.
    `y` is measured down from the neutral axis. `section["width"]` reads a dimension back.
    """

    def __init__(self, data: Mapping[str, Any], *, _reader: Reader | None = None) -> None:
        self._data = checked_keys(data)
        if _reader is not None:
            self._reader = _reader
            return
        sizes = [value for _, _, value in sizes_in(self._data)]
        converted(self._data, lambda value, _: is_formula(value) or exact(value))
        is_us = all(is_formula(value) and _is_in_us_units(value) for value in sizes)
        self._reader = Reader(US if is_us else METRIC)
        # Letters, and bare numbers beside ones with units, can be judged only on a beam.
        if len(set(map(is_formula, sizes))) == 1 and self._is_readable():
            _ = self._shape

    def _is_readable(self) -> bool:
        try:
            converted(self._data, self._reader.read)
        except BeamError:
            return False
        return True

    @classmethod
    def rectangle(cls, width: Value, depth: Value) -> Section:
        """A solid rectangle."""
        return cls({"type": "rectangle", "width": width, "depth": depth})

    @classmethod
    def circle(cls, diameter: Value) -> Section:
        """A solid circle."""
        return cls({"type": "circle", "diameter": diameter})

    @classmethod
    def hollow_rectangle(
        cls, width: Value, depth: Value, thickness: Value, *, web_thickness: Value = None
    ) -> Section:
        """A box, by its outside. `web_thickness` gives its two sides a thickness of their own."""
        walls = {"thickness": thickness, "web_thickness": web_thickness}
        return cls({"type": "hollow_rectangle", "width": width, "depth": depth, **walls})

    @classmethod
    def tube(cls, diameter: Value, thickness: Value) -> Section:
        """A round tube, by its outside diameter and the thickness of its wall."""
        return cls({"type": "tube", "diameter": diameter, "thickness": thickness})

    @classmethod
    def _plates(cls, kind: str, *sizes: Value, **others: Value) -> Section:
        keys = ("width", "depth", "flange_thickness", "web_thickness")
        return cls({"type": kind, **dict(zip(keys, sizes, strict=True)), **others})

    @classmethod
    def tee(
        cls, width: Value, depth: Value, flange_thickness: Value, web_thickness: Value
    ) -> Section:
        """A tee with its flange on top. `depth` is overall."""
        return cls._plates("tee", width, depth, flange_thickness, web_thickness)

    @classmethod
    def inverted_tee(
        cls, width: Value, depth: Value, flange_thickness: Value, web_thickness: Value
    ) -> Section:
        """A tee with its flange at the bottom. `depth` is overall."""
        return cls._plates("inverted_tee", width, depth, flange_thickness, web_thickness)

    @classmethod
    def i_beam(
        cls,
        width: Value,
        depth: Value,
        flange_thickness: Value,
        web_thickness: Value,
        *,
        bottom_width: Value = None,
        bottom_thickness: Value = None,
    ) -> Section:
        """An I. Its bottom flange is like the top one unless it is given its own sizes."""
        bottom = {"bottom_width": bottom_width, "bottom_thickness": bottom_thickness}
        return cls._plates("i_beam", width, depth, flange_thickness, web_thickness, **bottom)

    @classmethod
    def channel(
        cls,
        width: Value,
        depth: Value,
        flange_thickness: Value,
        web_thickness: Value,
        *,
        opening: str | None = None,
    ) -> Section:
        """A channel open to the "right" (the default), "left", "up" or "down".

        `width` and `depth` are overall, as it lies. The web is its back.
        """
        sizes = (width, depth, flange_thickness, web_thickness)
        return cls._plates("channel", *sizes, opening=opening)

    @classmethod
    def triangle(cls, width: Value, depth: Value) -> Section:
        """An isosceles triangle standing on its base."""
        return cls({"type": "triangle", "width": width, "depth": depth})

    @classmethod
    def rectangles(cls, parts: Iterable[Any], *, holes: Iterable[Any] = ()) -> Section:
        """A shape built from rectangles, each (width, depth, bottom, left) or a table of those.

        A part with no `bottom` sits on the one before it. With no `left`, it is centred on 0.
        """
        return cls({"type": "rectangles", "parts": parts, "holes": holes})

    @classmethod
    def table(
        cls,
        I: Value,  # noqa: E741
        y_top: Value,
        y_bottom: Value = None,
        *,
        area: Value = None,
    ) -> Section:
        """A section known by its I and the distances from its neutral axis to its outer fibres."""
        return cls({"type": "table", "I": I, "y_top": y_top, "y_bottom": y_bottom, "area": area})

    @cached_property
    def _shape(self) -> Shape:
        return build(converted(self._data, self._reader.read), self._reader)

    def _out(self, value: Num) -> Any:
        return (self._reader.lift(ZERO) + value).expr if self._reader.lifts else float(value)

    @property
    def unit(self) -> str:
        """The length in which its properties are given: "mm" or "in"."""
        return self._shape.unit()

    @property
    def area(self) -> Any:
        """The area."""
        return self._out(self._shape.area)

    @property
    def depth(self) -> Any:
        """The overall depth."""
        return self._out(self._shape.depth)

    @property
    def centroid(self) -> Any:
        """The height of the centroid above the base."""
        return self._out(self._shape.centroid)

    @property
    def I(self) -> Any:  # noqa: E743
        """The second moment of area about the neutral axis."""
        return self._out(self._shape.inertia)

    @property
    def y_top(self) -> Any:
        """The distance from the neutral axis to the top fibre."""
        return self._out(-self._shape.fibres["top"])

    @property
    def y_bottom(self) -> Any:
        """The distance from the neutral axis to the bottom fibre."""
        return self.centroid

    @property
    def Z_top(self) -> Any:
        """The section modulus for the top fibre."""
        return self._out(self._shape.modulus("top"))

    @property
    def Z_bottom(self) -> Any:
        """The section modulus for the bottom fibre."""
        return self._out(self._shape.modulus("bottom"))

    @property
    def warning(self) -> str | None:
        """Why simple bending may not hold, if the shape has no vertical axis of symmetry."""
        return self._shape.warning

    def width_at(self, y: Value, *, side: str | None = None) -> Any:
        """The solid width at y. At a jump: just "above" or "below" it, or else the narrower."""
        return self._out(level_at(self._shape, y, side).width)

    def first_moment(self, y: Value = 0) -> Any:
        """Aȳ: the first moment about the neutral axis of the area beyond y."""
        return self._out(level_at(self._shape, y, None).first_moment)

    def __getitem__(self, key: str) -> Any:
        try:
            value = self._data[choose(key, self._data, "The section's key")]
        except BeamError as error:
            raise UnknownNameError(str(error)) from None
        return tuple(map(dict, value)) if isinstance(value, tuple) else value

    def __iter__(self) -> Iterator[str]:
        return iter(self._data)

    def __len__(self) -> int:
        return len(self._data)

    def __hash__(self) -> int:
        return hash(tuple(self._data))

    def __repr__(self) -> str:
        words = (
            f"{key}={python_value(list(value) if isinstance(value, tuple) else value)}"
            for key, value in self._data.items()
            if key != "type"
        )
        return f"Section.{self['type']}({', '.join(words)})"

    def _repr_svg_(self) -> str | None:
        try:
            return notebook().picture(self)
        except BeamError:
            return None


def shape_of(section: Section) -> Shape:
    """A section's exact geometry."""
    return section._shape


def fibre_at(shape: Shape, y: Value) -> Num:
    """A y that a user asks about, or "top" or "bottom", checked to be in the section."""
    if isinstance(y, str) and y.strip().lower() in shape.fibres:
        return shape.fibres[y.strip().lower()]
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
