"""Turns whatever a user gives as a value into an exact number in the beam's units."""

import math
import re
import warnings
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, TypeAlias

from beamlab.errors import BeamError, as_text, quoted
from beamlab.maths import numbers
from beamlab.maths import parser as formula
from beamlab.maths.fast_fraction import Quick, quick
from beamlab.maths.numbers import Num
from beamlab.maths.parser import Formula, UnknownWordError
from beamlab.maths.spellings import evened
from beamlab.model.units import ANGLE, Dimension, Units

# A number, text such as "800 N/m" or "L/2", a pint quantity or a SymPy expression.
Value: TypeAlias = Any
# Signs that an angle with π in it has been turned into degrees already: a 180, or a 57.3.
_IN_DEGREES = re.compile(r"(?i)(?<![.\d])(\d{3}|57\.)|/\s*pi")
_MULTIPLE_OF_PI = re.compile(
    r"(?i)([-\d\s.,*/(]*pi[\d\s.,*/)]*(?:[-+][\d\s.,*/(]*pi[\d\s.,*/)]*)*)(rad)?"
)


def is_sympy(value: object) -> bool:
    """Whether a value is a SymPy expression. Asking this way does not import SymPy."""
    return hasattr(value, "free_symbols")


def is_formula(value: object) -> bool:
    """Whether a value can be read only once the beam's units and symbols are known."""
    return isinstance(value, str) or is_sympy(value) or hasattr(value, "magnitude")


def exact(value: Value) -> Fraction:
    """A plain Python or NumPy number as the fraction that it spells."""
    if type(value) is int and -(10**9) < value < 10**9:
        return quick(value)
    if type(value) is float and 1e-9 < abs(value) < 1e9:
        return quick(numbers.from_users_float(value))
    if type(value) in (int, Fraction, Quick):
        return quick(formula.within_range(Fraction(value)))
    if getattr(value, "shape", None) == ():
        value = value[()]
    if callable(value):
        raise BeamError('a Python function cannot be used. Give a formula in quotes, like "2*x".')
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise BeamError(f"{quoted(value)} is not a number. Give one number, such as 2.5.")
    if isinstance(value, Rational):
        return exact(Fraction(int(value.numerator), int(value.denominator)))
    # Through text, so that a float32 gives the decimal it was made from.
    number = float(value) if isinstance(value, float) else float(str(value).replace("sNaN", "nan"))
    if not math.isfinite(number):
        raise BeamError(f"{number} is not a finite number. Check the sum that produced it.")
    return exact(numbers.from_users_float(number))


def blamed(error: BeamError, item: str, key: str = "") -> BeamError:
    """The same error, saying which item and key it is about."""
    return type(error)(f"{item}, {key}: {error}" if key else f"{item}: {error}")


def _spelled_out(text: str, dimension: Dimension) -> str:
    """A value's text, with the shorthand of drawings and of trigonometry written in full."""
    text = evened(text)
    if not text:
        raise BeamError("the value is empty. Give a number.")
    multiple = _MULTIPLE_OF_PI.fullmatch(text) if dimension == ANGLE else None
    if multiple and (multiple[2] or not _IN_DEGREES.search(text)):
        return f"({multiple[1]})*180/pi"
    if re.match(r"""-?\d+-\(?\d{1,2}/\d{1,2}\)?\s*("|″|(?i:in|inch|inches)$)""", text):
        raise BeamError(
            f"{quoted(text)} could be a mixed number or a difference. Write it as a decimal."
        )
    both = re.fullmatch(r"""(?i)(\d+)\s*(?:'|′|ft)[\s-]*(\d[\d.]*)\s*(?:"|″|''|in)""", text)
    return f"({both[1]} + {both[2]}/12) ft" if both else text


@dataclass(frozen=True)
class Reader:
    """Reads values in one beam's units and symbols. With `lifts`, all come out as `Sym`."""

    units: Units
    symbols: Mapping[str, Num] = field(default_factory=dict)
    lifts: bool = False

    def lift(self, number: Fraction) -> Num:
        """A plain fraction as the kind of number that this beam is solved in."""
        if not self.lifts:
            return quick(number)
        from beamlab.maths.symbolic.sym import lifted

        return lifted(number)

    def read(self, value: Value, dimension: Dimension) -> Num:
        """The exact number that a value stands for."""
        if type(value) in (int, float) or not is_formula(value):
            return self.lift(exact(value)) if self.lifts else exact(value)
        if hasattr(value, "magnitude"):
            factor = self.units.factor(value.units, dimension)
            return self.read(value.magnitude, dimension) * factor
        return self.formula(value, dimension).value(self.symbols, self.lift)

    def formula(self, value: Value, dimension: Dimension, *variables: str) -> Formula:
        """Text as a formula, with any unit at its end turned into a factor."""
        text = _spelled_out(as_text(value), dimension)
        parsed = self._parsed(text, dimension, variables)
        self._warn_of_two_meanings(text, parsed, dimension)
        return parsed

    def _parsed(self, text: str, dimension: Dimension, variables: tuple[str, ...]) -> Formula:
        names = (*self.symbols, *variables)
        ending = self._unit_at_end(text, dimension)
        if ending and ending[1] and not set(re.findall(r"[A-Za-z]+", ending[2])) <= set(names):
            with suppress(BeamError):
                product = formula.parse(text, names).text({})
                warnings.warn(
                    f"In {quoted(text)}, {ending[2]} is taken as the unit. If symbols are meant, "
                    f'write "{product}".',
                    stacklevel=2,
                )
            names = variables
        try:
            return formula.parse(text, names)
        except UnknownWordError as unknown:
            amount, unit = text[: unknown.position].rstrip(" *"), text[unknown.position :]
            if sine := re.fullmatch(r"(?i)(sin|cos)(\d+)", unknown.word):
                raise BeamError(
                    f'{quoted(unknown.word)} does not say its unit. Write "{sine[1]}({sine[2]}°)".'
                ) from None
            if not amount or amount[-1] in "+-/(^":
                raise BeamError(
                    f"{unknown} To use a letter, declare it with a sample value: "
                    'symbols={"L": 6}.'
                ) from None
        parsed, factor = formula.parse(amount, names), self.units.factor(unit, dimension)
        if factor == 1:
            return parsed
        is_sum = parsed.root[0] in ("+", "-") and not (amount[0] == "(" and amount[-1] == ")")
        if is_sum and parsed.names - set(variables):
            warnings.warn(
                f"In {quoted(text)}, the unit is taken for the whole sum, symbols and all. If it "
                f"is meant for the last term, give that term in {self.units.label(dimension)}.",
                stacklevel=2,
            )
        return Formula(("*", parsed.root, ("number", factor)), parsed.names)

    def _unit_at_end(self, text: str, dimension: Dimension) -> re.Match[str] | None:
        """On a beam with symbols, the gap and the unit in text such as "6 mm"."""
        found = re.fullmatch(r"[-+\d.,]+(\s*)([A-Za-z].*)", text) if self.symbols else None
        return found if found and self.units.measures(found[2], dimension) else None

    def _warn_of_two_meanings(self, text: str, parsed: Formula, dimension: Dimension) -> None:
        if parsed.names and (ending := self._unit_at_end(text, dimension)):
            warnings.warn(
                f"In {quoted(text)}, {ending[2]} is taken as the symbol"
                f"{'s' * (ending[2] not in self.symbols)} and not the unit. If the unit is meant, "
                "rename the symbol; if not, put * after the number.",
                stacklevel=2,
            )
        bare = re.sub(r"(?i)(sin|cos)\s*\(.*\)", "", text) if dimension == ANGLE else ""
        has_pi = re.search(r"(?i)\bpi\b", bare) and not _IN_DEGREES.search(text)
        if has_pi and not re.search(r"(?i)(rad\w*|deg\w*|°)$", text):
            warnings.warn(
                f"The angle {quoted(text)} is taken in degrees, pi and all. Write 90 for pi/2.",
                stacklevel=2,
            )
        samples = {name: numbers.probe(value) for name, value in self.symbols.items()}
        for name, angle in formula.large_angles(parsed.root, samples):
            warnings.warn(
                f'"{name}({angle})" is taken in radians. For degrees, write "{name}({angle}°)".',
                stacklevel=2,
            )

    def tidied(self, value: Value, dimension: Dimension) -> Value:
        """A value as a beam keeps it: a plain number in its units, or a formula as text."""
        if isinstance(value, str) or is_sympy(value):
            parsed = self.formula(value, dimension)
            if parsed.names or (self.lifts and parsed.value({}, self.lift).form is not None):
                return parsed.text({})
        return numbers.plain(numbers.probe(self.read(value, dimension)))
