"""A beam in exact numbers, checked and ready for the solver."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, NamedTuple

from beamlab.errors import BeamError
from beamlab.maths.expression import written
from beamlab.maths.numbers import ZERO, Num, cos_sin, sqrt
from beamlab.model.conventions import Convention
from beamlab.model.curves import curve
from beamlab.model.items import Item
from beamlab.model.loads import Action, Axis, DistributedLoad, Load, SpreadLoad
from beamlab.model.supports import Support
from beamlab.model.units import ANGLE, LENGTH, RIGIDITY, Dimension, Units
from beamlab.model.values import Reader, Value, blamed


class Stiffness(NamedTuple):
    """The flexural rigidity EI over one stretch."""

    start: Num
    end: Num
    value: Num


@dataclass(frozen=True)
class Resolved:
    """A beam whose every value is a `Num` in its own units. Items keep the user's order."""

    length: Num
    supports: tuple[Support, ...]
    loads: tuple[Load, ...]
    hinges: tuple[Num, ...]
    rigidity: tuple[Stiffness, ...]  # empty if EI is not known
    axis: Axis
    incline: Num | None  # degrees, where the slope was given as an angle
    convention: Convention
    reader: Reader
    section: Any = None
    modulus: Num | None = None

    @property
    def units(self) -> Units:
        """The force and length in which the numbers are."""
        return self.reader.units

    @cached_property
    def load_actions(self) -> tuple[list[Action], ...]:
        """Each load's actions."""
        return tuple(load.actions(self.axis) for load in self.loads)

    @cached_property
    def actions(self) -> list[Action]:
        """The actions of all the loads."""
        return [action for actions in self.load_actions for action in actions]

    def unit(self, dimension: Dimension) -> str:
        """The unit to print. A beam in letters has none."""
        return "" if self.reader.symbols and dimension != ANGLE else self.units.label(dimension)

    def amount(self, value: Num, dimension: Dimension) -> str:
        """A value with its unit, as plain text."""
        return amount(value, dimension, self.reader)

    def name_at_cut(self, symbol: str) -> tuple[str, str]:
        """An internal force's letter and subscript. It needs one if the beam uses the letter."""
        return symbol, "cut" if symbol in self.reader.symbols else ""


def amount(value: Num, dimension: Dimension, reader: Reader) -> str:
    """A value with its unit, as plain text."""
    if dimension == ANGLE:
        return f"{written(value)}°"
    return written(value) if reader.symbols else f"{written(value)} {reader.units.label(dimension)}"


def resolve(given: Mapping[str, Any], reader: Reader) -> Resolved:
    """Read and check every value of a beam."""
    length = _read(reader, given["length"], LENGTH, "The beam's length")
    if length <= 0:
        raise BeamError(
            f"The beam's length is {amount(length, LENGTH, reader)}. Give a length above zero."
        )
    ruler = _Ruler(length, reader)
    section = modulus = None
    rigidity = ruler.rigidity(given["EI"])
    if given["section"] is not None or given["E"] is not None:
        from beamlab.model.sections.material import read_material

        section, modulus, product = read_material(given["section"], given["E"], reader)
        if product is not None:
            if rigidity:
                raise BeamError("The beam has EI, and also E with a section. Leave out EI or E.")
            rigidity = (Stiffness(ZERO, length, product),)
    incline = given["incline"]
    if incline is not None:
        incline = _read(reader, incline, ANGLE, "The beam's incline")
    return Resolved(
        length,
        tuple(ruler.support(item, n) for n, item in enumerate(given["supports"], 1)),
        tuple(ruler.load(item, n) for n, item in enumerate(given["loads"], 1)),
        ruler.hinges(given["hinges"]),
        rigidity,
        ruler.axis(incline, given["rise"]),
        incline,
        given["convention"],
        reader,
        section,
        modulus,
    )


def _read(reader: Reader, value: Value, dimension: Dimension, what: str) -> Num:
    try:
        return reader.read(value, dimension)
    except BeamError as error:
        raise blamed(error, what) from None


def _label(noun: str, number: int, item: Item) -> str:
    return f'{noun} {number} "{item.name}"' if item.name else f"{noun} {number}"


class _Ruler:
    """Checks things against the beam's length."""

    def __init__(self, length: Num, reader: Reader) -> None:
        self.length, self.reader = length, reader
        self.distance = partial(amount, dimension=LENGTH, reader=reader)

    def read(self, key: str, value: Value, dimension: Dimension) -> Num:
        return self.reader.read(value, dimension)

    def off_beam(self, x: Num) -> str:
        """Why a position is off the beam; empty if it is on it."""
        if x > self.length:
            place, end = self.distance(x), self.distance(self.length)
            if place == end:
                place += f" and {self.distance(x - self.length)} more"
            return f"at {place}, but the beam ends at {end}. Move it, or lengthen the beam."
        if x < 0:
            return (
                f"at {self.distance(x)}, left of the beam. Positions are measured from the left "
                "end, so give one of 0 or more."
            )
        return ""

    def support(self, given: Support, number: int) -> Support:
        label = _label("Support", number, given)
        support = given.converted(self.read, label)
        if problem := self.off_beam(support.at):
            raise BeamError(f"{label} ({support.TYPE}) is {problem}")
        for key in ("stiffness", "rotational_stiffness"):
            if (getattr(support, key, None) or 0) < 0:
                raise BeamError(f"{label} has a negative {key}. Give one of zero or more.")
        return support

    def load(self, given: Load, number: int) -> Load:
        label = _label("Load", number, given)
        is_curve = isinstance(given, DistributedLoad)
        load: Any = (given.unchecked(value=None) if is_curve else given).converted(self.read, label)
        if not isinstance(load, SpreadLoad):
            problem = self.off_beam(load.at) and f"is {self.off_beam(load.at)}"
        else:
            load = load.unchecked(
                start=self.reader.lift(ZERO) if load.start is None else load.start,
                end=self.length if load.end is None else load.end,
            )
            problem = self.bad_stretch(load.start, load.end)
        if problem:
            key, dimension = next(iter(load.KEYS.items()))
            size = load.TYPE if key != "value" or is_curve else ""
            size = size or amount(load.value, dimension, self.reader)
            raise BeamError(f"{label} ({size}) {problem}")
        if isinstance(given, DistributedLoad):
            try:
                formula = self.reader.formula(given.value, given.KEYS["value"], "x")
                load = load.unchecked(value=curve(formula, load.start, load.end, self.reader))
            except BeamError as error:
                raise blamed(error, label, "value") from None
        return load  # type: ignore[no-any-return]

    def bad_stretch(self, start: Num, end: Num) -> str:
        for verb, x in (("starts", start), ("ends", end)):
            if problem := self.off_beam(x):
                return f"{verb} {problem}"
        if end < start:
            return (
                f"ends at {self.distance(end)}, before its start at {self.distance(start)}. "
                "Both are measured from the left end of the beam: swap them, or move the end."
            )
        if end == start:
            return f"starts and ends at {self.distance(end)}, so it has no length. Move one end."
        return ""

    def hinges(self, given: tuple[Value, ...]) -> tuple[Num, ...]:
        found: list[Num] = []
        for number, value in enumerate(given, 1):
            x = _read(self.reader, value, LENGTH, f"Hinge {number}")
            if problem := self.off_beam(x):
                raise BeamError(f"Hinge {number} is {problem}")
            if x in (0, self.length):
                raise BeamError(
                    f"Hinge {number} is at the end of the beam, where it joins nothing. Move it "
                    "inward, or use a pin support."
                )
            if x in found:
                raise BeamError(f"There are two hinges at {self.distance(x)}. Remove one.")
            found.append(x)
        return tuple(found)

    def rigidity(self, given: Any) -> tuple[Stiffness, ...]:
        if given is None:
            return ()
        stretches = []
        for number, part in enumerate(given if isinstance(given, tuple) else [{"value": given}], 1):
            label = f"EI stretch {number}" if isinstance(given, tuple) else "EI"
            start = _read(self.reader, part.get("start", 0), LENGTH, label)
            end = _read(self.reader, part["end"], LENGTH, label) if "end" in part else self.length
            value = _read(self.reader, part["value"], RIGIDITY, label)
            if problem := self.bad_stretch(start, end):
                raise BeamError(f"{label} {problem}")
            if value <= 0:
                raise BeamError(f"{label} is {written(value)}. Give a value above zero.")
            stretches.append(Stiffness(start, end, value))
        stretches.sort(key=lambda stretch: stretch.start)
        reached = [ZERO, *(stretch.end for stretch in stretches)]
        for end, start in zip(reached, [*(s.start for s in stretches), self.length], strict=True):
            if end != start:
                raise BeamError(
                    f"EI is {'not given' if end < start else 'given twice'} from "
                    f"{self.distance(min(end, start))} to {self.distance(max(end, start))}. "
                    "Make the stretches cover the beam once, end to end."
                )
        return tuple(stretches)

    def axis(self, incline: Num | None, rise: Value) -> Axis:
        if incline is not None and rise is not None:
            raise BeamError("The beam has both an incline and a rise. Give only one of them.")
        if incline is not None:
            if abs(incline) >= 90:
                raise BeamError(
                    f"The beam's incline is {written(incline)}°. Give one between -90° and 90°."
                )
            return Axis(*cos_sin(incline))
        if rise is None:
            return Axis()
        height = _read(self.reader, rise, LENGTH, "The beam's rise")
        if abs(height) >= self.length:
            raise BeamError(
                f"The beam's rise is {self.distance(height)}, but it is only "
                f"{self.distance(self.length)} long. Lower the rise, or lengthen the beam."
            )
        sine = height / self.length
        return Axis(sqrt(1 - sine * sine), sine)
