"""Turns whatever a user gives as a value into an exact number in the beam's units."""

import math
import re
import warnings
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, TypeAlias

from beamlab.model.errors import OR_A_SYMBOL, BeamError, as_text, listed, quoted
from beamlab.model.maths import formula, numbers
from beamlab.model.maths.formula import Formula, UnknownWordError
from beamlab.model.maths.numbers import Num
from beamlab.model.maths.quick import Quick, quick
from beamlab.model.maths.spellings import TRIGONOMETRY, evened
from beamlab.model.units import ANGLE, Dimension, Units

# A number, text such as "800 N/m" or "L/2", a pint quantity or a SymPy expression.
Value: TypeAlias = Any
# Signs that an angle with π in it has been turned into degrees already: a 180, or a 57.3.
_IN_DEGREES = re.compile(r"(?i)(?<![.\d])(\d{3}|57\.)|/\s*pi")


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


def for_a_box(complaint: str, typed: object, symbols: Collection[str] = ()) -> str:
    """A complaint, less any advice to declare a symbol, which cannot be done from a box."""
    if OR_A_SYMBOL not in complaint:
        return complaint
    hint = re.search(r'Did you mean ".*"\?', complaint)
    advice = hint[0] if hint else "Type a number, with or without its unit."
    advice = f"Use numbers and {listed(symbols)} only." if symbols else advice
    return f"{quoted(typed)} cannot be read. {advice}"


def _spelled_out(text: str, dimension: Dimension) -> str:
    """A value's text, with the shorthand of drawings and of trigonometry written in full."""
    text = evened(text)
    if not text:
        raise BeamError("the value is empty. Give a number.")
    multiple = re.fullmatch(r"(?i)([-\d\s.*/(]*pi[\d\s.*/)]*)(rad)?", text)
    if dimension == ANGLE and multiple and (multiple[2] or not _IN_DEGREES.search(text)):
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
        from beamlab.model.maths.letters import lifted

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
        self._warn_of_two_meanings(text, dimension)
        return parsed

    def _parsed(self, text: str, dimension: Dimension, variables: tuple[str, ...]) -> Formula:
        names = (*self.symbols, *variables)
        try:
            return formula.parse(text, names)
        except UnknownWordError as unknown:
            amount, unit = text[: unknown.position].rstrip(" *"), text[unknown.position :]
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

    def _warn_of_two_meanings(self, text: str, dimension: Dimension) -> None:
        last = re.fullmatch(r"[-+\d.,]+\s+(\w+)", text)
        if last and last[1] in self.symbols and self.units.measures(last[1], dimension):
            warnings.warn(
                f"In {quoted(text)}, {last[1]} is taken as the symbol and not the unit. If the "
                "unit is meant, rename the symbol.",
                stacklevel=2,
            )
        for match in re.finditer(TRIGONOMETRY.format(""), text):
            angle = match[2] or match[3] or ""
            stands_apart = match[0] != match[1] + angle
            if stands_apart and re.fullmatch(r"[1-9]\d+([.,]\d*)?", angle):
                warnings.warn(
                    f"{quoted(match[0])} is taken in radians. For degrees, write "
                    f'"{match[1]}({angle}°)".',
                    stacklevel=2,
                )

    def tidied(self, value: Value, dimension: Dimension) -> Value:
        """A value as a beam keeps it: a plain number in its units, or a formula as text."""
        if isinstance(value, str) or is_sympy(value):
            parsed = self.formula(value, dimension)
            if parsed.names or (self.lifts and parsed.value({}, self.lift).form is not None):
                return parsed.text({})
        return numbers.plain(numbers.probe(self.read(value, dimension)))
