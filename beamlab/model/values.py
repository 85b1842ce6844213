"""Turns whatever a user gives as a value into an exact number in the beam's units."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, TypeAlias

from beamlab.model.errors import BeamError, quoted
from beamlab.model.maths import formula, numbers
from beamlab.model.maths.formula import Formula, UnknownWordError
from beamlab.model.maths.numbers import Num
from beamlab.model.maths.quick import Quick, quick
from beamlab.model.units import Dimension, Units

# A number, text such as "800 N/m" or "L/2", a pint quantity or a SymPy expression.
Value: TypeAlias = Any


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
        return quick(numbers.from_float(value))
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
    return exact(numbers.from_float(number))


def blamed(error: BeamError, item: str, key: str = "") -> BeamError:
    """The same error, saying which item and key it is about."""
    return type(error)(f"{item}, {key}: {error}" if key else f"{item}: {error}")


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
        text, names = formula.evened(str(value)), (*self.symbols, *variables)
        if not text:
            raise BeamError("the value is empty. Give a number.")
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
        return Formula(("*", parsed.root, ("number", factor)), parsed.names)

    def tidied(self, value: Value, dimension: Dimension) -> Value:
        """A value as a beam keeps it: a plain number in its units, or a formula as text."""
        if isinstance(value, str) or is_sympy(value):
            parsed = self.formula(value, dimension)
            if parsed.names or (self.lifts and parsed.value({}, self.lift).form is not None):
                return parsed.text({})
        return numbers.plain(numbers.probe(self.read(value, dimension)))
