"""Turns whatever a user gives as a value into an exact number in the beam's units."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import TYPE_CHECKING, Any, TypeAlias

from beamlab.errors import BeamError, as_text, quoted, warn
from beamlab.maths import numbers
from beamlab.maths import parser as formula
from beamlab.maths.expression import written
from beamlab.maths.fast_fraction import Quick, quick
from beamlab.maths.numbers import Num
from beamlab.maths.parser import Formula, UnknownWordError
from beamlab.maths.spellings import evened
from beamlab.model.units import ANGLE, Dimension, Units

if TYPE_CHECKING:
    import pint
    import sympy

# What a public call takes as a value. Text may hold a unit or symbols: "800 N/m", "L/2".
Given: TypeAlias = "float | Fraction | Decimal | str | pint.Quantity[float] | sympy.Expr"
# What a public call gives back: a float, or SymPy for exact results and letters.
Result: TypeAlias = "float | sympy.Expr"
# A value as a beam gives it back: a number in the beam's units, or a formula as text.
Kept: TypeAlias = float | Fraction | str
# Whatever a user did give, which is not known to be good until it has been read.
Value: TypeAlias = Any
# Where the next factor of "200 GPa * 350e6 mm4" starts, and that product in brackets.
_TIMES = r"(?:(?<!\*)\*(?!\*)|\s[xX]\s)\s*(?=[\d.(])"
_BRACKETED = r"\(([^()]+)\)\s*\*?\s*\(([^()]+)\)"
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


def is_bare(value: object) -> bool:
    """Whether a value has neither a unit nor a symbol."""
    text = re.sub(r"(?<=[\d.])[eE][-+]?\d", "", str(value))
    return not hasattr(value, "magnitude") and not re.search(r"[^\W\d]|['\"′″]", text)


def is_lettered(value: Num) -> bool:
    """Whether a number holds one of the beam's symbols. A surd or π is not one."""
    return getattr(value, "form", None) is not None and bool(value.expr.free_symbols)


def as_typed(value: Num) -> str:
    """A number as text that reads back as the same, or to 12 digits if it has been rounded."""
    if is_lettered(value):
        return str(value.expr)
    fraction = numbers.probe(value)
    if fraction.denominator < 10**12:
        return str(numbers.plain(fraction))
    return f"{float(fraction):.12g}"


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
    if not isinstance(value, float):
        value = str(value).replace("sNaN", "nan")
    number = float(value)
    if not math.isfinite(number):
        raise BeamError(f"{number} is not a finite number. Check the sum that produced it.")
    return exact(numbers.from_users_float(number))


def blamed(error: BeamError, item: str, key: str = "") -> BeamError:
    """The same error, saying which item and key it is about."""
    return type(error)(f"{', '.join(filter(None, [item, key]))}: {error}")


def _spelled_out(text: str, dimension: Dimension) -> str:
    """A value's text, with the shorthand of drawings and of trigonometry written in full."""
    text = evened(text)
    if not text:
        raise BeamError("the value is empty. Give a number.")
    multiple = dimension == ANGLE and _MULTIPLE_OF_PI.fullmatch(text)
    if multiple and (multiple[2] or not _IN_DEGREES.search(text)):
        return f"({multiple[1]})*180/pi"
    if re.match(r"""-?\d+-\(?\d{1,2}/\d{1,2}\)?\s*("|″|(?i:in|inch|inches)$)""", text):
        raise BeamError(
            f"{quoted(text)} could be a mixed number or a difference. Write it as a decimal."
        )
    both = re.fullmatch(r"""(?i)(\d+)\s*(?:'|′|ft)[\s-]*(\d[\d.]*)\s*(?:"|″|''|in)""", text)
    if both:
        return f"({both[1]} + {both[2]}/12) ft"
    return text


def _factors(text: str, names: tuple[str, ...]) -> list[tuple[Formula, str]]:
    """Text as a product of amounts, each with its unit, which is empty where there is none."""
    try:
        return [(formula.parse(text, names), "")]
    except UnknownWordError as error:
        unknown = error
    if pair := re.fullmatch(_BRACKETED, text):
        return [*_factors(pair[1], names), *_factors(pair[2], names)]
    amount, unit = text[: unknown.position].rstrip(" *"), text[unknown.position :]
    if sine := re.fullmatch(r"(?i)(sin|cos)(\d+)", unknown.word):
        raise BeamError(
            f'{quoted(unknown.word)} does not say its unit. Write "{sine[1]}({sine[2]}°)".'
        )
    if not amount or amount[-1] in "+-/(^":
        raise BeamError(
            f'{unknown} To use a letter, declare it with a sample value: symbols={{"L": 6}}.'
        )
    first = formula.parse(amount, names)
    if times := re.search(_TIMES, unit):
        return [(first, unit[: times.start()].strip()), *_factors(unit[times.end() :], names)]
    return [(first, unit)]


@dataclass(frozen=True)
class Reader:
    """Reads and writes values in one beam's units and symbols.

    With `lifts`, all come out as `Sym`. `scales` is what the samples of the letters in E and the
    section were multiplied by, if they have been brought into the beam's units.
    """

    units: Units
    symbols: Mapping[str, Num] = field(default_factory=dict)
    lifts: bool = False
    decimal: str = "."
    scales: Mapping[str, Fraction] = field(default_factory=dict)

    def written(self, value: Num) -> str:
        """A number as plain text, with the beam's decimal sign."""
        return written(value).replace(".", self.decimal)

    def lift(self, number: Fraction) -> Num:
        """A plain fraction as the kind of number that this beam is solved in."""
        if not self.lifts:
            return quick(number)
        from beamlab.maths.symbolic.sym import lifted

        return lifted(number)

    def read(self, value: Value, dimension: Dimension) -> Num:
        """The exact number that a value stands for."""
        if type(value) in (int, float) and not self.lifts:
            return exact(value)
        if not is_formula(value):
            return self.lift(exact(value))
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

    def formula_in_x(self, value: Value, dimension: Dimension) -> Formula | None:
        """A value as a formula, if it varies along the beam."""
        if not (isinstance(value, str) or is_sympy(value)) or "x" not in str(value).lower():
            return None
        parsed = self.formula(value, dimension, "x")
        return parsed if "x" in parsed.names else None

    def _parsed(self, text: str, dimension: Dimension, variables: tuple[str, ...]) -> Formula:
        names = (*self.symbols, *variables)
        ending = self._unit_at_end(text, dimension)
        if ending and ending[1] and not set(re.findall(r"[A-Za-z]+", ending[2])) <= set(names):
            with suppress(BeamError):
                product = formula.parse(text, names).text({})
                warn(
                    f"In {quoted(text)}, {ending[2]} is taken as the unit. If symbols are meant, "
                    f'write "{product}".'
                )
            names = variables
        factors = _factors(text, names)
        parsed, units = factors[0][0], [unit for _, unit in factors]
        if not any(units):
            return parsed
        for amount, _ in factors[1:]:
            parsed = Formula(("*", parsed.root, amount.root), parsed.names | amount.names)
        factor = self.units.factor_of_product(units, dimension)
        if factor == 1:
            return parsed
        is_bracketed = re.fullmatch(r"\(.*\)[ *]*", text.removesuffix(units[-1]))
        if parsed.root[0] in ("+", "-") and not is_bracketed and parsed.names - set(variables):
            warn(
                f"In {quoted(text)}, the unit is taken for the whole sum, symbols and all. If it "
                f"is meant for the last term, give that term in {self.units.label(dimension)}."
            )
        return Formula(("*", parsed.root, ("number", factor)), parsed.names)

    def _unit_at_end(self, text: str, dimension: Dimension) -> re.Match[str] | None:
        """On a beam with symbols, the gap and the unit in text such as "6 mm"."""
        found = self.symbols and re.fullmatch(r"[-+\d.,]+(\s*)([A-Za-z].*)", text)
        if found and self.units.measures(found[2], dimension):
            return found
        return None

    def _warn_of_two_meanings(self, text: str, parsed: Formula, dimension: Dimension) -> None:
        if parsed.names and (ending := self._unit_at_end(text, dimension)):
            noun = "symbol" if ending[2] in self.symbols else "symbols"
            warn(
                f"In {quoted(text)}, {ending[2]} is taken as the {noun} and not the unit. If the "
                "unit is meant, rename the symbol; if not, put * after the number."
            )
        if dimension == ANGLE and _has_bare_pi(text):
            warn(f"The angle {quoted(text)} is taken in degrees, pi and all. Write 90 for pi/2.")
        samples = {name: numbers.probe(value) for name, value in self.symbols.items()}
        for name, angle in formula.large_angles(parsed.root, samples):
            warn(f'"{name}({angle})" is taken in radians. For degrees, write "{name}({angle}°)".')

    def tidied(self, value: Value, dimension: Dimension) -> Value:
        """A value as a beam keeps it: a plain number in its units, or a formula as text."""
        if isinstance(value, str) or is_sympy(value):
            parsed = self.formula(value, dimension)
            if parsed.names or (self.lifts and parsed.value({}, self.lift).form is not None):
                return parsed.text({})
        return numbers.plain(numbers.probe(self.read(value, dimension)))


def _has_bare_pi(angle: str) -> bool:
    """Whether an angle holds a π outside any sine, and nothing to say what its unit is."""
    outside = re.sub(r"(?i)(sin|cos)\s*\(.*\)", "", angle)
    has_unit = _IN_DEGREES.search(angle) or re.search(r"(?i)(rad\w*|deg\w*|°)$", angle)
    return bool(re.search(r"(?i)\bpi\b", outside)) and not has_unit
