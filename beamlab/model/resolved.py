"""A beam in exact numbers, checked and ready for the solver."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from beamlab.errors import BeamError, quoted
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import written
from beamlab.maths.numbers import ZERO, Num, cos_sin, sqrt
from beamlab.model.conventions import Convention
from beamlab.model.curves import Curve, curve, taper
from beamlab.model.description import Description
from beamlab.model.items import Item, numbered
from beamlab.model.loads import Action, Axis, DistributedLoad, Load, SpreadLoad
from beamlab.model.supports import Support
from beamlab.model.units import ANGLE, LENGTH, RIGIDITY, Dimension, Units
from beamlab.model.values import Reader, Value, blamed

if TYPE_CHECKING:
    from beamlab.model.sections.geometry import Shape
    from beamlab.model.sections.material import Material

AnyLoad = TypeVar("AnyLoad", bound=Load)
# An undeclared L is taken for the length, and any other capital for a point.
_POINT_LETTER = re.compile("[A-KM-Z]")


class Stiffness(NamedTuple):
    """The flexural rigidity EI over one stretch.

    Where it varies, `value` is EI at the start, and the pieces of `taper` are that over EI(x).
    """

    start: Num
    end: Num
    value: Num
    taper: Curve | None = None

    def at(self, x: Num) -> Num:
        """EI at a place within the stretch."""
        if not self.taper:
            return self.value
        start, _, shape = next(piece for piece in self.taper.pieces if x <= piece[1])
        return self.value / poly.evaluate(shape, x - start)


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
    points: Mapping[str, Num]  # the letters that the user gave
    section: Shape | None
    material: Material | None  # E and I, where EI is their product

    @property
    def modulus(self) -> Num | None:
        """Young's modulus, if the beam has that and a section."""
        if self.material and self.section:
            return self.material.modulus
        return None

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

    @property
    def is_fitted(self) -> bool:
        """Whether a load is a curve that polynomials only come close to."""
        return any(isinstance(load, DistributedLoad) and load.value.fitted for load in self.loads)

    def rigidity_at(self, x: Num, side: str = "right") -> Num:
        """EI just to one side of x, on a beam that has it."""
        stretches = [part for part in self.rigidity if part.start <= x <= part.end]
        if side == "left":
            return stretches[0].at(x)
        return stretches[-1].at(x)

    def unit(self, dimension: Dimension) -> str:
        """The unit to print. A beam in letters has none."""
        if self.reader.symbols and dimension != ANGLE:
            return ""
        return self.units.label(dimension)

    def written(self, value: Num) -> str:
        """A number as plain text, with the convention's decimal sign."""
        return self.reader.written(value)

    def amount(self, value: Num, dimension: Dimension) -> str:
        """A value with its unit, as plain text."""
        return amount(value, dimension, self.reader)

    def name_at_cut(self, symbol: str) -> tuple[str, str]:
        """An internal force's letter and subscript. It needs one if the beam uses the letter."""
        return symbol, "cut" if symbol in self.reader.symbols else ""


def amount(value: Num, dimension: Dimension, reader: Reader) -> str:
    """A value with its unit, as plain text."""
    if dimension == ANGLE:
        return f"{reader.written(value)}°"
    if reader.symbols:
        return reader.written(value)
    return f"{reader.written(value)} {reader.units.label(dimension)}"


def resolve(given: Description, reader: Reader) -> Resolved:
    """Read and check every value of a beam."""
    if reader.decimal != given.convention.decimal:
        reader = replace(reader, decimal=given.convention.decimal)
    length = _read(reader, given.length, LENGTH, "The beam's length")
    if length <= 0:
        raise BeamError(
            f"The beam's length is {amount(length, LENGTH, reader)}. Give a length above zero."
        )
    ruler = _Ruler(length, reader)
    section = material = incline = None
    rigidity = ruler.rigidity(given)
    if given.has_material:
        from beamlab.model.sections.material import read_material

        section, material = read_material(given.section, given.E, given.I, reader)
    if material and rigidity:
        raise BeamError("The beam has EI, and also E with a section or I. Leave out EI or E.")
    if material:
        rigidity = (Stiffness(ZERO, length, material.rigidity),)
    if given.incline is not None:
        incline = _read(reader, given.incline, ANGLE, "The beam's incline")
    return Resolved(
        length,
        tuple(ruler.support(item, n) for n, item in enumerate(given.supports, 1)),
        tuple(ruler.load(item, n) for n, item in enumerate(given.loads, 1)),
        ruler.hinges(given.hinges),
        rigidity,
        ruler.axis(incline, given.rise),
        incline,
        given.convention,
        reader,
        ruler.points(given.points),
        section,
        material,
    )


def _read(reader: Reader, value: Value, dimension: Dimension, what: str) -> Num:
    try:
        return reader.read(value, dimension)
    except BeamError as error:
        raise blamed(error, what) from None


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

    def _refuse_if_for_a_frame(self, item: Item, label: str) -> None:
        at, on = getattr(item, "at", None), getattr(item, "on", None)
        if on is not None:
            raise BeamError(
                f"{label} is on the member {quoted(on)}, but only a Frame has members. Leave out "
                "on=, and measure from the beam's left end."
            )
        if isinstance(at, str) and at not in self.reader.symbols and _POINT_LETTER.fullmatch(at):
            raise BeamError(
                f'{label}, at: "{at}" is not a distance. Only a Frame takes a point\'s letter: on '
                "a beam, give the distance from the left end. To use a letter for that, declare "
                f'it with a sample value: symbols={{"{at}": 2}}.'
            )

    def support(self, given: Support, number: int) -> Support:
        label = numbered("Support", number, given)
        self._refuse_if_for_a_frame(given, label)
        support = given.converted(self.read, label)
        if problem := self.off_beam(support.at):
            raise BeamError(f"{label} ({support.TYPE}) is {problem}")
        for key in ("stiffness", "rotational_stiffness"):
            if (getattr(support, key, None) or 0) < 0:
                raise BeamError(f"{label} has a negative {key}. Give one of zero or more.")
        return support

    def load(self, given: Load, number: int) -> Load:
        label = numbered("Load", number, given)
        self._refuse_if_for_a_frame(given, label)
        if not isinstance(given, DistributedLoad):
            return self._placed(given.converted(self.read, label), label)
        load = self._placed(given.unchecked(value=None).converted(self.read, label), label)
        try:
            formula = self.reader.formula(given.value, given.KEYS["value"], "x")
            return load.unchecked(value=curve(formula, load.start, load.end, self.reader))
        except BeamError as error:
            raise blamed(error, label, "value") from None

    def _placed(self, load: AnyLoad, label: str) -> AnyLoad:
        """A load that has been checked to be on the beam, with any missing end filled in."""
        given = vars(load)
        if isinstance(load, SpreadLoad):
            ends = {"start": self.reader.lift(ZERO), "end": self.length}
            ends |= {key: given[key] for key in ends if given[key] is not None}
            load, problem = load.unchecked(**ends), self.bad_stretch(ends["start"], ends["end"])
        elif problem := self.off_beam(given["at"]):
            problem = f"is {problem}"
        if not problem:
            return load
        size = load.TYPE
        if (value := getattr(load, "value", None)) is not None:
            size = amount(value, load.KEYS["value"], self.reader)
        raise BeamError(f"{label} ({size}) {problem}")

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

    def points(self, given: Mapping[str, Value]) -> dict[str, Num]:
        letters: dict[Num, str] = {}
        for letter, value in given.items():
            x = _read(self.reader, value, LENGTH, f"Point {letter}")
            if problem := self.off_beam(x):
                raise BeamError(f"Point {letter} is {problem}")
            if x in letters:
                raise BeamError(
                    f"Points {letters[x]} and {letter} are both at {self.distance(x)}, and a place "
                    "has one letter. Move or remove one."
                )
            letters[x] = letter
        return {letter: x for x, letter in letters.items()}

    def rigidity(self, given: Description) -> tuple[Stiffness, ...]:
        if given.EI is None:
            return ()
        if isinstance(given.EI, tuple):
            stretches = [self.stretch(s, f"EI stretch {n}") for n, s in enumerate(given.EI, 1)]
        else:
            stretches = [self.stretch({"value": given.EI}, "EI")]
        stretches.sort(key=lambda stretch: stretch.start)
        reached = [ZERO, *(stretch.end for stretch in stretches)]
        for end, start in zip(reached, [*(s.start for s in stretches), self.length], strict=True):
            if end != start:
                fault = "not given" if end < start else "given twice"
                raise BeamError(
                    f"EI is {fault} from {self.distance(min(end, start))} to "
                    f"{self.distance(max(end, start))}. "
                    "Make the stretches cover the beam once, end to end."
                )
        return tuple(stretches)

    def stretch(self, given: Mapping[str, Value], label: str) -> Stiffness:
        start, end = _read(self.reader, given.get("start", 0), LENGTH, label), self.length
        if "end" in given:
            end = _read(self.reader, given["end"], LENGTH, label)
        if problem := self.bad_stretch(start, end):
            raise BeamError(f"{label} {problem}")
        try:
            if formula := self.reader.formula_in_x(given["value"], RIGIDITY):
                return Stiffness(start, end, *taper(formula, start, end, self.reader))
        except BeamError as error:
            raise blamed(error, label) from None
        value = _read(self.reader, given["value"], RIGIDITY, label)
        if value <= 0:
            raise BeamError(f"{label} is {written(value)}. Give a value above zero.")
        return Stiffness(start, end, value)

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
