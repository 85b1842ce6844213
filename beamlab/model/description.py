"""A beam's arguments, before their values are read as exact numbers."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from beamlab.errors import choose
from beamlab.limits import MAX_LOADS
from beamlab.model.conventions import Convention
from beamlab.model.loads import LOAD_TYPES, DistributedLoad, Load, SpreadLoad
from beamlab.model.serialise import Data, read_items
from beamlab.model.supports import Support
from beamlab.model.units import ANGLE, LENGTH, RIGIDITY, Dimension, Units
from beamlab.model.values import Reader, Value

Convert = Callable[[Value, Dimension], Value]
_STRETCH_KEYS = {"start": LENGTH, "end": LENGTH, "value": RIGIDITY}


class Description(NamedTuple):
    """The arguments of `Beam`, with their lists and keys checked."""

    title: str | None
    units: Units
    length: Value
    incline: Value
    rise: Value
    hinges: tuple[Value, ...]
    points: Mapping[str, Value]
    EI: Value  # one value, or a tuple of stretches
    E: Value
    I: Value  # noqa: E741
    convention: Convention
    symbols: Mapping[str, Value]
    section: Value
    supports: tuple[Support, ...]
    loads: tuple[Load, ...]

    @property
    def has_material(self) -> bool:
        """Whether it has any of E, I and a section, whose units are not the beam's."""
        return self.section is not None or self.E is not None or self.I is not None

    @property
    def stretches(self) -> tuple[Mapping[str, Value], ...]:
        """EI stretch by stretch: none if it is not given, and one if it is a single value."""
        if self.EI is None:
            return ()
        if isinstance(self.EI, tuple):
            return self.EI
        return ({"value": self.EI},)

    def beam_values(self) -> Iterator[tuple[Value, Dimension | None]]:
        """Every value that is in the beam's units, with its dimension where that matters."""
        for value in (self.length, self.rise, *self.hinges, *self.points.values()):
            yield value, LENGTH
        yield self.incline, ANGLE
        for stretch in self.stretches:
            yield from ((value, _STRETCH_KEYS[key]) for key, value in stretch.items())
        for item in (*self.supports, *self.loads):
            for key, dimension in item.KEYS.items():
                # A settlement is a length, but it says nothing of where things are.
                yield getattr(item, key), None if key == "settlement" else dimension

    def material_values(self) -> list[tuple[str, Value]]:
        """E, I and the section's dimensions, as far as they are given, each with its key."""
        found = [(key, value) for key, value in (("E", self.E), ("I", self.I)) if value is not None]
        if self.section is not None:
            from beamlab.model.sections.kinds import sizes_in

            found += [(key, value) for _, key, value in sizes_in(self.section)]
        return found

    def tidied(self, reader: Reader, *, numeric: bool) -> "Description":
        """The same with units converted, and with `numeric` the symbols put in as well."""

        def plain(value: Value, dimension: Dimension) -> Value:
            if value is None:
                return None
            if numeric:
                value = reader.read(value, dimension)
            return reader.tidied(value, dimension)

        def in_x(value: Value, dimension: Dimension) -> str:
            return reader.formula(value, dimension, "x").text(reader.symbols if numeric else {})

        def of_item(key: str, value: Value, dimension: Dimension) -> Value:
            return plain(value, dimension)

        def of_curve(key: str, value: Value, dimension: Dimension) -> Value:
            return in_x(value, dimension) if key == "value" else plain(value, dimension)

        def of_load(load: Load) -> Load:
            convert = of_curve if isinstance(load, DistributedLoad) else of_item
            return load.converted(convert, "A load")

        kept = self._replace(
            length=plain(self.length, LENGTH),
            rise=plain(self.rise, LENGTH),
            incline=plain(self.incline, ANGLE),
            hinges=tuple(plain(x, LENGTH) for x in self.hinges),
            points={letter: plain(x, LENGTH) for letter, x in self.points.items()},
            supports=tuple(support.converted(of_item, "A support") for support in self.supports),
            loads=tuple(map(of_load, self.loads)),
        )
        return kept._with_rigidity(reader, plain, in_x)._with_material(reader, numeric)

    def _with_rigidity(self, reader: Reader, plain: Convert, in_x: Convert) -> "Description":
        def tidy(key: str, value: Value) -> Value:
            dimension = _STRETCH_KEYS[key]
            if key == "value" and reader.formula_in_x(value, dimension):
                return in_x(value, dimension)
            return plain(value, dimension)

        if not isinstance(self.EI, tuple):
            return self._replace(EI=tidy("value", self.EI))
        stretches = ({key: tidy(key, value) for key, value in part.items()} for part in self.EI)
        return self._replace(EI=tuple(stretches))

    def _with_material(self, reader: Reader, numeric: bool) -> "Description":
        if not self.has_material:
            return self
        from beamlab.model.sections.material import tidied_material

        section, modulus, inertia = tidied_material(self.section, self.E, self.I, reader, numeric)
        return self._replace(section=section, E=modulus, I=inertia)


def words_in(value: Value) -> list[str]:
    """The words of a value's text, among which are any symbols that stand apart in it."""
    return re.findall(r"\w+", str(value))


def read_loads(given: Value, per: str | None) -> tuple[Load, ...]:
    """The loads as objects, with the beam's `per` set on each spread one."""
    loads = list(read_items(given, "load", LOAD_TYPES, MAX_LOADS))
    if per is not None and choose(per, ("length", "horizontal"), "per =") == "horizontal":
        for index, load in enumerate(loads):
            if isinstance(load, SpreadLoad):
                loads[index] = load.unchecked(per="horizontal")
    return tuple(loads)


def read_section(given: object) -> Data | None:
    """A section's table, copied so that a later change to the user's own cannot reach the beam."""
    if given is None:
        return None
    from beamlab.model.sections.kinds import checked_keys

    return checked_keys(given)
