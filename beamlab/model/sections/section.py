"""A cross-section as users meet it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias

from beamlab.arguments import explains_arguments
from beamlab.errors import BeamError, UnknownNameError, choose, warn
from beamlab.hooks import Shown, notebook
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.conventions import Convention, read_convention
from beamlab.model.items import python_value
from beamlab.model.sections.composite import lacks_modulus
from beamlab.model.sections.geometry import Shape
from beamlab.model.sections.hook import cut_topic
from beamlab.model.sections.kinds import build, checked_keys, converted, measurements_in
from beamlab.model.sections.reading import fibre_at as fibre_at
from beamlab.model.sections.reading import is_bare_zero, is_in_us_units, read_forces
from beamlab.model.sections.reading import level_at as level_at
from beamlab.model.sections.slips import lone_slip, mixed_slip
from beamlab.model.units import Dimension, Units, read_units
from beamlab.model.values import Given, Reader, Result, Value, exact, is_bare, is_formula

if TYPE_CHECKING:
    from beamlab.topics.stress.cut import SectionStress

Rectangle: TypeAlias = "Sequence[Given] | Mapping[str, Given]"
METRIC, US = Units("N", "mm"), Units("kip", "in")


@explains_arguments
class Section(Mapping[str, Value], Shown):
    """A cross-section. Make one with a shape's name, such as `Section.rectangle(100, 200)`.

    Bare dimensions are in mm, or in inches on a beam with US units; any may carry its own unit.
    `y` is measured down from the neutral axis. `section["width"]` reads a dimension back.

    Args:
        data: The shape's "type" and its dimensions by name, as a beam file holds them.

    Example:
        >>> bl.Section({"type": "rectangle", "width": 60, "depth": 100}).I
        5000000.0
    """

    def __init__(
        self,
        data: Mapping[str, object],
        *,
        _reader: Reader | None = None,
        _modulus: Num | None = None,
    ) -> None:
        self._modulus = _modulus
        self._data, self._is_alone = checked_keys(data), _reader is None
        if _reader is not None:
            self._reader = _reader
            return
        converted(self._data, lambda value, _: is_formula(value) or exact(value))
        # Zero is the same in every unit, so it says nothing of which is meant.
        sizes = [value for value in measurements_in(self._data) if not is_bare_zero(value)]
        is_us = all(is_formula(value) and is_in_us_units(value) for value in sizes)
        self._reader = Reader(US if sizes and is_us else METRIC)
        # Letters, bare numbers beside ones with units, and a missing E are judged only on a beam.
        is_whole = len(set(map(is_formula, sizes))) <= 1 and not lacks_modulus(self._data)
        if is_whole and self._is_readable():
            _ = self._shape

    def _is_readable(self) -> bool:
        try:
            converted(self._data, self._reader.read)
        except BeamError:
            return False
        return True

    @classmethod
    def rectangle(cls, width: Given, depth: Given) -> Section:
        """A solid rectangle.

        Args:
            width: Its overall width, in mm (inches on a US beam).
            depth: Its overall depth (mm).

        Example:
            >>> bl.Section.rectangle(60, 100).Z_top
            100000.0
        """
        return cls({"type": "rectangle", "width": width, "depth": depth})

    @classmethod
    def circle(cls, diameter: Given) -> Section:
        """A solid circle.

        Args:
            diameter: In mm (inches on a US beam).

        Example:
            >>> round(bl.Section.circle(100).area)
            7854
        """
        return cls({"type": "circle", "diameter": diameter})

    @classmethod
    def hollow_rectangle(
        cls, width: Given, depth: Given, thickness: Given, *, web_thickness: Given | None = None
    ) -> Section:
        """A box.

        Args:
            width: Its overall width, in mm (inches on a US beam).
            depth: Its overall depth (mm).
            thickness: The thickness of its walls (mm).
            web_thickness: That of its two sides (mm). Default the same as `thickness`.

        Example:
            >>> bl.Section.hollow_rectangle(100, 200, 10).area
            5600.0
        """
        walls = {"thickness": thickness, "web_thickness": web_thickness}
        return cls({"type": "hollow_rectangle", "width": width, "depth": depth, **walls})

    @classmethod
    def tube(cls, diameter: Given, thickness: Given) -> Section:
        """A round tube.

        Args:
            diameter: Its outside diameter, in mm (inches on a US beam).
            thickness: The thickness of its wall (mm).

        Example:
            >>> round(bl.Section.tube(100, 10).area)
            2827
        """
        return cls({"type": "tube", "diameter": diameter, "thickness": thickness})

    @classmethod
    def _plates(cls, kind: str, *sizes: Given, **others: Given | None) -> Section:
        keys = ("width", "depth", "flange_thickness", "web_thickness")
        return cls({"type": kind, **dict(zip(keys, sizes, strict=True)), **others})

    @classmethod
    def tee(
        cls, width: Given, depth: Given, flange_thickness: Given, web_thickness: Given
    ) -> Section:
        """A tee with its flange on top.

        Args:
            width: Its overall width, in mm (inches on a US beam).
            depth: Its overall depth (mm).
            flange_thickness: The thickness of a flange (mm).
            web_thickness: The thickness of the web (mm).

        Example:
            >>> bl.Section.tee(100, 120, 20, 20).centroid
            80.0
        """
        return cls._plates("tee", width, depth, flange_thickness, web_thickness)

    @classmethod
    def inverted_tee(
        cls, width: Given, depth: Given, flange_thickness: Given, web_thickness: Given
    ) -> Section:
        """A tee with its flange at the bottom.

        Args:
            width: Its overall width, in mm (inches on a US beam).
            depth: Its overall depth (mm).
            flange_thickness: The thickness of a flange (mm).
            web_thickness: The thickness of the web (mm).

        Example:
            >>> bl.Section.inverted_tee(100, 120, 20, 20).centroid
            40.0
        """
        return cls._plates("inverted_tee", width, depth, flange_thickness, web_thickness)

    @classmethod
    def i_beam(
        cls,
        width: Given,
        depth: Given,
        flange_thickness: Given,
        web_thickness: Given,
        *,
        bottom_width: Given | None = None,
        bottom_thickness: Given | None = None,
    ) -> Section:
        """An I.

        Args:
            width: Its overall width, in mm (inches on a US beam).
            depth: Its overall depth (mm).
            flange_thickness: The thickness of a flange (mm).
            web_thickness: The thickness of the web (mm).
            bottom_width: The bottom flange's width (mm). Default that of the top one.
            bottom_thickness: Its thickness (mm). Default that of the top one.

        Example:
            >>> bl.Section.i_beam(100, 200, 10, 5).area
            2900.0
        """
        bottom = {"bottom_width": bottom_width, "bottom_thickness": bottom_thickness}
        return cls._plates("i_beam", width, depth, flange_thickness, web_thickness, **bottom)

    @classmethod
    def channel(
        cls,
        width: Given,
        depth: Given,
        flange_thickness: Given,
        web_thickness: Given,
        *,
        opening: str | None = None,
    ) -> Section:
        """A channel, whose web is its back. `width` and `depth` are as it lies.

        Args:
            width: Its overall width, in mm (inches on a US beam).
            depth: Its overall depth (mm).
            flange_thickness: The thickness of a flange (mm).
            web_thickness: The thickness of the web (mm).
            opening: The side that is open: "right" (the default), "left", "up" or "down".

        Example:
            >>> bl.Section.channel(120, 60, 10, 10, opening="up").area
            2200.0
        """
        sizes = (width, depth, flange_thickness, web_thickness)
        return cls._plates("channel", *sizes, opening=opening)

    @classmethod
    def triangle(cls, width: Given, depth: Given) -> Section:
        """An isosceles triangle standing on its base.

        Args:
            width: Its overall width, in mm (inches on a US beam).
            depth: Its overall depth (mm).

        Example:
            >>> bl.Section.triangle(60, 90).centroid
            30.0
        """
        return cls({"type": "triangle", "width": width, "depth": depth})

    @classmethod
    def rectangles(cls, parts: Iterable[Rectangle], *, holes: Iterable[Rectangle] = ()) -> Section:
        """A shape built from rectangles.

        Args:
            parts: Each is (width, depth, bottom, left) in mm (inches on a US beam), or a table of
                those. With no `bottom` it sits on the one before, and with no `left` it is centred
                on 0. A part may add its own `E` (MPa) and the name of its `material`; the
                section's I, centroid and Z are then those of it transformed into the least stiff.
            holes: Rectangles to take away, each with its `bottom`. Default none.

        Example:
            >>> bl.Section.rectangles([(20, 100), (100, 20)]).centroid
            80.0
        """
        return cls({"type": "rectangles", "parts": parts, "holes": holes})

    @classmethod
    def table(
        cls,
        I: Given | None = None,  # noqa: E741
        y_top: Given | None = None,
        y_bottom: Given | None = None,
        *,
        area: Given | None = None,
        Z: Given | None = None,
    ) -> Section:
        """A section known by its figures in a table: `Z` alone, or two of `I`, `y_top` and `Z`.

        Args:
            I: Its second moment of area, in mm⁴ (in⁴ on a US beam). Default none.
            y_top: The distance from its neutral axis to its top fibre (mm). Default none.
            y_bottom: The same for its bottom fibre (mm). Default the same as `y_top`.
            area: Its area (mm²), which an axial force needs. Default none.
            Z: Its least section modulus (mm³). Alone, it gives bending stresses but no
                deflection. Default none.

        Example:
            >>> beam = bl.Beam.simply_supported(4, [bl.UDL(10)], section=bl.Section.table(Z=200e3))
            >>> bl.solve(beam).stress.tension.value
            100.0
        """
        figures = {"I": I, "y_top": y_top, "y_bottom": y_bottom, "area": area, "Z": Z}
        return cls({"type": "table", **figures})

    @cached_property
    def _shape(self) -> Shape:
        return build(converted(self._data, self._reader.read), self._reader, self._modulus)

    def _shape_in(self, units: Units) -> Shape:
        """The shape for forces in some units. Bare dimensions follow them, as on a beam."""
        own = self._reader
        reader = replace(own, units=US if units.is_us else METRIC)
        if self._is_alone:
            return build(converted(self._data, reader.read), reader)

        def changed(size: Num, dimension: Dimension) -> Num:
            return size * own.units.size(dimension) / reader.units.size(dimension)

        return build(converted({"type": self["type"], **self._shape.values}, changed), reader)

    def under(
        self,
        moment: Given = 0,
        shear: Given = 0,
        axial: Given = 0,
        *,
        units: str | None = None,
        convention: str | Convention | None = None,
    ) -> SectionStress:
        """The stresses in this section, with no beam. `explain`, `plot` and `explore` take them.

        Args:
            moment: The bending moment, sagging positive (kN·m). Default 0.
            shear: The shear force (kN). Default 0.
            axial: The axial force, tension positive (kN). Default 0.
            units: The force and length of those bare numbers. With US units, bare dimensions are
                in inches and stresses in ksi. Default "kN-m", or "kip-ft" for a section in inches.
            convention: The symbols, decimal sign and sign of shear. Default "default".

        Example:
            >>> cut = bl.Section.rectangle(100, 200).under(moment=40, shear=40)
            >>> cut.normal_at(50), cut.shear_at(50), round(cut.principal(50).major, 3)
            (30.0, 2.25, 30.168)
        """
        if units is None and self._reader.units.is_us:
            units = "kip-ft"
        reader = replace(self._reader, units=read_units(units or "kN-m"))
        forces = read_forces({"moment": moment, "shear": shear, "axial": axial}, reader)
        shape = self._shape_in(reader.units)
        return cut_topic().under(shape, reader.units, read_convention(convention), forces)

    def _out(self, value: Num) -> Result:
        for text in self.warnings:
            warn(text)
        if self._reader.lifts:
            return (self._reader.lift(ZERO) + value).expr
        return float(value)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        """What suggests a slip of units. On a beam, see `solution.warnings` in place of this."""
        if not self._is_alone:
            return ()
        is_unitless = all(is_bare(value) for value in measurements_in(self._data))
        slip = lone_slip(self._shape, is_unitless) or mixed_slip(measurements_in(self._data))
        return tuple(filter(None, [slip]))

    @property
    def unit(self) -> str:
        """The length in which its properties are given: "mm" or "in"."""
        return self._shape.unit()

    @property
    def area(self) -> Result:
        """The area."""
        return self._out(self._shape.area)

    @property
    def depth(self) -> Result:
        """The overall depth."""
        return self._out(self._shape.depth)

    @property
    def centroid(self) -> Result:
        """The height of the centroid above the base."""
        return self._out(self._shape.centroid)

    @property
    def I(self) -> Result:  # noqa: E743
        """The second moment of area about the neutral axis."""
        return self._out(self._shape.inertia)

    @property
    def y_top(self) -> Result:
        """The distance from the neutral axis to the top fibre."""
        return self._out(self._shape.depth - self._shape.centroid)

    @property
    def y_bottom(self) -> Result:
        """The distance from the neutral axis to the bottom fibre."""
        return self.centroid

    @property
    def Z_top(self) -> Result:
        """The section modulus for the top fibre."""
        return self._out(self._shape.modulus("top"))

    @property
    def Z_bottom(self) -> Result:
        """The section modulus for the bottom fibre."""
        return self._out(self._shape.modulus("bottom"))

    @property
    def warning(self) -> str | None:
        """Why simple bending may not hold, if the shape has no vertical axis of symmetry."""
        return self._shape.warning

    def width_at(self, y: Given, *, side: str | None = None) -> Result:
        """The solid width at a level.

        Args:
            y: The distance down from the neutral axis (mm), or "top" or "bottom".
            side: Where the width jumps, just "above" or "below". Default the narrower.

        Example:
            >>> bl.Section.tee(100, 120, 20, 20).width_at(0)
            20.0
        """
        shape, level = self._shape, level_at(self._shape, y, side)
        return self._out(shape.width_at(shape.centroid - level.y, level.side))

    def first_moment(self, y: Given = 0) -> Result:
        """Aȳ: the first moment about the neutral axis of the area beyond a level.

        Args:
            y: The distance down from the neutral axis (mm), or "top" or "bottom". Default 0.

        Example:
            >>> bl.Section.rectangle(100, 200).first_moment()
            500000.0
        """
        return self._out(level_at(self._shape, y, None).first_moment)

    def __getitem__(self, key: str) -> Value:
        try:
            value = self._data[choose(key, self._data, "The section's key")]
        except BeamError as error:
            raise UnknownNameError(str(error)) from None
        if isinstance(value, tuple):
            return tuple(map(dict, value))
        return value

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

    def _repr_markdown_(self) -> str:
        with suppress(BeamError):
            if self.warnings:
                return notebook().with_results(self, [("Warning", text) for text in self.warnings])
        return super()._repr_markdown_()


def shape_of(section: Section) -> Shape:
    """A section's exact geometry."""
    return section._shape
