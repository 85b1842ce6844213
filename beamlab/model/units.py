"""A beam's units, and the conversion of values that carry their own."""

import re
import warnings
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, NamedTuple

from beamlab.errors import OR_A_SYMBOL, BeamError, quoted, suggestion
from beamlab.maths.numbers import PI
from beamlab.maths.spellings import evened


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

# Our spelling: pint's name, then other spellings. A mass stands for its weight.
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
        length = self.length + ("", "", "²", "³", "⁴")[abs(power)]
        return f"{self.force}{'·' if power > 0 else '/'}{length}" if force else length

    def factor(self, unit: Any, dimension: Dimension) -> Fraction:
        """What to multiply by to bring a value from `unit` (text, or a pint unit) into these."""
        if isinstance(unit, str):
            # On a US drawing, k is a kip.
            powers = unit_powers(re.sub(r"(?i)\bk\b", "kip", unit) if self.is_us else unit)
        else:
            powers = _pint_powers(unit)
            if {"ton", "force_ton"} & set(powers) and not self.is_us:
                warnings.warn('To pint, a "ton" is 2,000 lb. 1,000 kg is a "tonne".', stacklevel=2)
        if dimension == ANGLE and powers in ({"deg": 1}, {"degree": 1}):
            return Fraction(1)
        if dimension == ANGLE and powers in ({"rad": 1}, {"radian": 1}):
            return 180 / PI
        if dimension == ANGLE:
            raise BeamError(f"{quoted(unit)} is no unit of angle that is known. Use deg or rad.")
        own = {self.force: dimension.force, self.length: dimension.length}
        if powers == {name: power for name, power in own.items() if power}:
            return Fraction(1)
        size, force, length = _size(powers)
        if (force, length) != dimension[:2]:
            raise BeamError(
                f"{quoted(unit)} does not measure {dimension.noun}. "
                f"Use a unit such as {self.label(dimension)}."
            )
        return size / _size(own)[0]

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
    is_system = str(text).strip().lower() in ("si", "metric", "us", "imperial")
    if isinstance(text, str):
        text = re.sub(r"(?i)^\s*k(?=[-\s.·*]+(ft|in)\s*$)", "kip", text)
    powers = unit_powers(text) if isinstance(text, str) and not is_system else {}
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
            names = _unit_names(word)
            for name in names:
                raised = int(power) if power and name == names[-1] else 1
                powers[name] = powers.get(name, 0) + direction * raised
    return {name: power for name, power in powers.items() if power}


def _pint_powers(unit: Any) -> dict[str, int]:
    powers = dict((1 * unit).unit_items())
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
    hint = suggestion(word, in_full) if len(word) > 3 else ""
    hint = hint if hint.startswith("Did you") else suggestion(word, _KNOWN)
    raise BeamError(f"{quoted(word)} is not a known unit {OR_A_SYMBOL}. {hint}")


def _size(powers: dict[str, int]) -> tuple[Fraction, int, int]:
    """A unit's size in newtons and metres, with its powers of force and of length."""
    size, mass, length, time = Fraction(1), 0, 0, 0
    for name, power in powers.items():
        factor, base = _in_base_units(name)
        size *= factor**power
        mass += base.get("kilogram", 0) * power
        length += base.get("meter", 0) * power
        time += base.get("second", 0) * power
        if set(base) - {"kilogram", "meter", "second", "radian"} or name in ("deg", "degree"):
            raise BeamError(f"{quoted(name)} does not belong here. Use a force or a length unit.")
    if time == 0:
        return size * _GRAVITY**mass, mass, length
    return size, mass if time == -2 * mass else 99, length - mass


@cache
def _in_base_units(name: str) -> tuple[Fraction, dict[str, int]]:
    try:
        quantity = _registry().Quantity(Fraction(1), _KNOWN.get(name, name).split()[0])
    except AttributeError:
        raise BeamError(f"{quoted(name)} is not a known unit. Convert the value first.") from None
    base = quantity.to_base_units()
    return Fraction(base.magnitude), {unit: int(power) for unit, power in base.unit_items()}


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(non_int_type=Fraction)
