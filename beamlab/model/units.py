"""A beam's units, and the conversion of values that carry their own."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from typing import TYPE_CHECKING, NamedTuple

from beamlab.errors import OR_A_SYMBOL, BeamError, nearest, quoted, suggestion, warn
from beamlab.maths.numbers import PI
from beamlab.maths.spellings import evened

if TYPE_CHECKING:
    import pint
    from pint.facets.plain import PlainUnit


class Dimension(NamedTuple):
    """Powers of force and of length, and what to call such a thing."""

    force: int
    length: int
    noun: str


LENGTH = Dimension(0, 1, "a length")
FORCE = Dimension(1, 0, "a force")
INTENSITY = Dimension(1, -1, "a force per length")
MOMENT = Dimension(1, 1, "a moment")
RIGIDITY = Dimension(1, 2, "a flexural rigidity")
STRESS = Dimension(1, -2, "a stress")
ANGLE = Dimension(0, 0, "an angle")
ROTATION = Dimension(0, 0, "a slope")
RIGIDITY_BY_LENGTH = Dimension(1, 3, "a deflection times EI")

# Our spelling, then other spellings. A mass stands for its weight.
_FORCES = {
    "N": "newton newtons",
    "daN": "decanewton",
    "kN": "kilonewton kilonewtons",
    "MN": "meganewton",
    "GN": "giganewton",
    "kgf": "force_kilogram kg kgs kp kilogram kilograms",
    "tf": "force_metric_ton t tonne tonnes",
    "lb": "force_pound lbf lbs pound pounds",
    "kip": "kip kips",
}
_LENGTHS = {
    "mm": "millimeter millimetre millimeters millimetres",
    "cm": "centimeter centimetre centimeters centimetres",
    "m": "meter metre meters metres",
    "km": "kilometer",
    "in": 'inch inches " ″',
    "ft": "foot feet ' ′",
    "yd": "yard yards",
}
_OTHERS = {
    "Pa": "pascal",
    "kPa": "kilopascal",
    "MPa": "megapascal",
    "GPa": "gigapascal",
    "psi": "psi",
    "ksi": "ksi",
    "deg": "degree degrees ° º",
    "rad": "radian radians",
}
_KNOWN = _FORCES | _LENGTHS | _OTHERS
_BY_SPELLING = {
    spelling.lower(): name
    for name, others in _KNOWN.items()
    for spelling in (name, *others.split())
}
_EXACT_SPELLING = f"{'|'.join(_KNOWN)}|({'|'.join(_FORCES)})({'|'.join(_LENGTHS)})"
_SHORTHAND = {"plf": "lb/ft", "klf": "kip/ft"}
_GRAVITY = Fraction("9.80665")
_POUND, _INCH = Fraction("0.45359237") * _GRAVITY, Fraction("0.0254")
_RAISED = {1: "", 2: "²", 3: "³", 4: "⁴"}
_Powers = Mapping[str, int]


class _Measure(NamedTuple):
    """A unit's size in kilograms, metres and seconds, and its powers of those."""

    size: Fraction
    mass: int
    length: int
    time: int


# In newtons, metres and pascals. These are exact, so a beam in them never waits for pint to load.
_NEWTONS: Mapping[str, int | Fraction] = {
    **{"N": 1, "daN": 10, "kN": 10**3, "MN": 10**6, "GN": 10**9},
    **{"kgf": _GRAVITY, "tf": 1000 * _GRAVITY, "lb": _POUND, "kip": 1000 * _POUND},
}
_METRES: Mapping[str, int | Fraction] = {
    **{"mm": Fraction(1, 1000), "cm": Fraction(1, 100), "m": 1, "km": 1000},
    **{"in": _INCH, "ft": 12 * _INCH, "yd": 36 * _INCH},
}
_PASCALS: Mapping[str, int | Fraction] = {
    **{"Pa": 1, "kPa": 10**3, "MPa": 10**6, "GPa": 10**9},
    **{"psi": _POUND / _INCH**2, "ksi": 1000 * _POUND / _INCH**2},
}


@dataclass(frozen=True)
class Units:
    """A force and a length, in which all of a beam's bare numbers are taken."""

    force: str = "kN"
    length: str = "m"

    def __str__(self) -> str:
        return f"{self.force}-{self.length}"

    @property
    def is_us(self) -> bool:
        """Whether lengths are in feet or inches."""
        return self.length in ("in", "ft", "yd")

    def label(self, dimension: Dimension) -> str:
        """The unit as it is printed, such as kN·m."""
        force, power, _ = dimension
        if not power:
            return self.force if force else "°"
        length = self.length + _RAISED[abs(power)]
        if not force:
            return length
        if power > 0:
            return f"{self.force}·{length}"
        return f"{self.force}/{length}"

    def size(self, dimension: Dimension) -> Fraction:
        """One of these units, in newtons and metres."""
        return _size(self.force, self.length, dimension)

    def factor(self, unit: str | pint.Unit, dimension: Dimension) -> Fraction:
        """What to multiply by to bring a value from `unit` into these."""
        return self._factor(self._powers(unit), quoted(unit), dimension)

    def factor_of_product(self, units: Sequence[str], dimension: Dimension) -> Fraction:
        """The same for a product of values, each in its own unit. A plain number's is empty."""
        powers: Counter[str] = Counter()
        for unit in units:
            powers.update(self._powers(unit))
        return self._factor(powers, quoted(" × ".join(filter(None, units))), dimension)

    def _powers(self, unit: str | pint.Unit) -> _Powers:
        if not isinstance(unit, str):
            powers = _pint_powers(unit)
            if {"ton", "force_ton"} & set(powers) and not self.is_us:
                warn('To pint, a "ton" is 2,000 lb. 1,000 kg is a "tonne".')
            return powers
        if self.is_us:
            # On a US drawing, k is a kip.
            unit = re.sub(r"(?i)\bk(?=(ft|in)?\b)", "kip", unit)
        return unit_powers(unit)

    def _factor(self, powers: _Powers, typed: str, dimension: Dimension) -> Fraction:
        if dimension == ANGLE and powers in ({"deg": 1}, {"degree": 1}):
            return Fraction(1)
        if dimension == ANGLE and powers in ({"rad": 1}, {"radian": 1}):
            return 180 / PI
        if dimension == ANGLE:
            raise BeamError(f"{typed} is no unit of angle that is known. Use deg or rad.")
        size, mass, length, time = _measure_of(powers)
        if mass and not time:
            size, length, time = size * _GRAVITY**mass, length + mass, -2 * mass
        force = dimension.force
        if (mass, length, time) != (force, dimension.length + force, -2 * force):
            raise BeamError(
                f"{typed} does not measure {dimension.noun}. "
                f"Use a unit such as {self.label(dimension)}."
            )
        return size / self.size(dimension)

    def measures(self, unit: str, dimension: Dimension) -> bool:
        """Whether text is spelled just as a unit is, case and all, and is of that kind."""
        if not all(re.fullmatch(_EXACT_SPELLING, word) for word in re.findall(r"[^\W\d]+", unit)):
            return False
        try:
            return bool(self.factor(unit, dimension))
        except BeamError:
            return False


_DEFAULT = Units()


def read_units(text: object) -> Units:
    """Units from text such as "kN-m" or "kip ft"."""
    if isinstance(text, Units):
        return text
    if isinstance(text, str) and text == "kN-m":
        return _DEFAULT
    powers: _Powers = {}
    if isinstance(text, str) and text.strip().lower() not in ("si", "metric", "us", "imperial"):
        text = re.sub(r"(?i)^\s*k(?=[-\s.·*]+(ft|in)\s*$)", "kip", text)
        powers = unit_powers(text)
    forces = [name for name in powers if name in _FORCES]
    lengths = [name for name in powers if name in _LENGTHS]
    if (len(forces), len(lengths), len(powers)) != (1, 1, 2):
        raise BeamError(
            f'The units {quoted(text)} are not a force and a length. Use a pair such as "kN-m", '
            '"N-mm" or "kip-ft".'
        )
    return Units(forces[0], lengths[0])


@lru_cache(maxsize=256)
def unit_powers(text: str) -> dict[str, int]:
    """The units in text such as "KN/m run" or "Nmm2", each with its power."""
    spelled = re.sub(r"(?i)\s+run$", "", evened(text)).replace("**", "^")
    spelled = re.sub(r"(?i)\bper\b", "/", _SHORTHAND.get(spelled.lower(), spelled))
    powers: dict[str, int] = {}
    direction = 1
    pattern = r"""(/)|([^\W\d_]+|['"′″°])(?:\^?(-?[0-9])(?![0-9]))?|[-*.,_\s]|(.)"""
    for match in re.finditer(pattern, spelled):
        slash, word, power, stray = match.groups()
        if stray:
            raise BeamError(f'{quoted(text)} is not a unit. End with one, such as "m" or "kN/m".')
        if slash:
            direction = -1
        elif word:
            *first, last = _unit_names(word)
            for name in first:
                powers[name] = powers.get(name, 0) + direction
            powers[last] = powers.get(last, 0) + direction * int(power or 1)
    return {name: power for name, power in powers.items() if power}


def _pint_powers(unit: PlainUnit) -> dict[str, int]:
    powers: dict[str, float] = dict((1 * unit).unit_items())  # type: ignore[arg-type]
    if any(power != int(power) for power in powers.values()):
        raise BeamError(f"{quoted(unit)} has a power that is not whole. Check the sum behind it.")
    return {name: int(power) for name, power in powers.items()}


def _unit_names(word: str) -> list[str]:
    if word == "mN":
        raise BeamError('"mN" could mean MN, N·m or a millinewton. Write "MN", "N-m" or "N".')
    if word.lower() in ("ton", "tons"):
        raise BeamError(f'{quoted(word)} is not the same everywhere. Write "tonne" or "kip".')
    lower = word.lower()
    if lower in _BY_SPELLING:
        return [_BY_SPELLING[lower]]
    for cut in range(1, len(lower)):
        pair = [_BY_SPELLING.get(lower[:cut], ""), _BY_SPELLING.get(lower[cut:], "")]
        if any(name in _FORCES for name in pair) and any(name in _LENGTHS for name in pair):
            return pair
    in_full = [spelling for spelling in _BY_SPELLING if len(spelling) > 3 and "_" not in spelling]
    hint = suggestion(word, _KNOWN)
    if len(word) > 3 and nearest(word, in_full):
        hint = suggestion(word, in_full)
    raise BeamError(f"{quoted(word)} is not a known unit {OR_A_SYMBOL}. {hint}")


@lru_cache(maxsize=256)
def _size(force: str, length: str, dimension: Dimension) -> Fraction:
    return _measure(force).size ** dimension.force * _measure(length).size ** dimension.length


def _measure_of(powers: _Powers) -> _Measure:
    size, mass, length, time = Fraction(1), 0, 0, 0
    for name, power in powers.items():
        unit = _measure(name)
        size *= unit.size**power
        mass += unit.mass * power
        length += unit.length * power
        time += unit.time * power
    return _Measure(size, mass, length, time)


@cache
def _measure(name: str) -> _Measure:
    if name in _NEWTONS:
        return _Measure(Fraction(_NEWTONS[name]), 1, 1, -2)
    if name in _METRES:
        return _Measure(Fraction(_METRES[name]), 0, 1, 0)
    if name in _PASCALS:
        return _Measure(Fraction(_PASCALS[name]), 1, -1, -2)
    if name == "rad":
        return _Measure(Fraction(1), 0, 0, 0)
    misplaced = BeamError(f"{quoted(name)} does not belong here. Use a force or a length unit.")
    if name in ("deg", "degree"):
        raise misplaced
    try:
        base = _registry().Quantity(Fraction(1), name).to_base_units()
    except AttributeError:
        raise BeamError(f"{quoted(name)} is not a known unit. Convert the value first.") from None
    powers = _pint_powers(base.units)
    if set(powers) - {"kilogram", "meter", "second", "radian"}:
        raise misplaced
    mass, length, time = (powers.get(unit, 0) for unit in ("kilogram", "meter", "second"))
    return _Measure(Fraction(base.magnitude), mass, length, time)


@cache
def _registry() -> pint.UnitRegistry[Fraction]:
    import pint

    return pint.UnitRegistry(non_int_type=Fraction)
