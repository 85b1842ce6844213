"""Exact numbers: fractions, and the few irrational values that must be rounded."""

import math
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any, TypeAlias

from beamlab.maths.fast_fraction import Quick, quick, ratio

# A Fraction, or a `letters.Sym`, which does the same arithmetic in letters.
Num: TypeAlias = Any

PLAIN = frozenset({Quick, Fraction, int, float})
ZERO = quick(0)
ONE = quick(1)
DIGITS = 40
_SCALE = 10**DIGITS
FIGURES = 4
# An exact number this short is printed whole: 10.125 is no harder to read than 10.13.
_EXACT_FIGURES = 5
_GIVEN_FIGURES = 7
_MOST_DECIMALS = 5
# For each denominator that reads well, the numerator that a simple fraction stays below.
_SIMPLE = {3: 10_000, 6: 100, 7: 100, 9: 100, 12: 100}
PI = Fraction("3.1415926535897932384626433832795028841971693993751")


def in_letters(value: object) -> bool:
    """Whether a number is a `Sym`. Asking this way does not import SymPy."""
    return hasattr(value, "probe")


def probe(value: Num) -> Fraction:
    """The fraction that stands for a number when it is compared or drawn."""
    return getattr(value, "probe", value)  # type: ignore[return-value]


def sign(value: Num) -> int:
    """-1, 0 or 1."""
    if not value:
        return 0
    return 1 if value > 0 else -1


def from_float(value: float) -> Fraction:
    """The number that a float was meant to be: 0.1 is 1/10, 0.1 + 0.2 is 3/10, 1/3 is a third."""
    thousandths = round(value * 1000) if abs(value) < 1e9 else 0
    if thousandths / 1000 == value:
        return ratio(thousandths, 1000)
    text = f"{value:.15g}"
    if text != f"{value:.12g}":
        simple = Fraction(value).limit_denominator(1000)
        if math.isclose(simple, value, rel_tol=5e-16):
            return simple
    return Fraction(text)


def from_users_float(value: float) -> Fraction:
    """The same, allowing for a difference such as 10.1 - 9.3, which keeps its terms' error."""
    if float(f"{value:.13g}") == value:
        return from_float(value)
    short = float(f"{value:.7g}")
    # What is left of 0.3 - 0.1 - 0.2 is a few units of a last binary place.
    if abs(value) < 1e-12 and abs(value.as_integer_ratio()[0]) < 64:
        return ZERO
    return from_float(short if math.isclose(short, value, rel_tol=1e-11) else value)


def sqrt(value: Num) -> Num:
    """The square root: exact where it is rational or in letters, else to `DIGITS` digits."""
    if in_letters(value):
        return value.sqrt()
    square = value.numerator * value.denominator
    root = math.isqrt(square)
    if root * root == square:
        return ratio(root, value.denominator)
    return ratio(math.isqrt(square * _SCALE**2), value.denominator * _SCALE)


def cos_sin(degrees: Num) -> tuple[Num, Num]:
    """Cosine and sine. Angles that mirror each other get the very same digits, and so cancel."""
    if degrees == 90:
        return ZERO, ONE
    if in_letters(degrees):
        return degrees.cos_sin()  # type: ignore[no-any-return]
    return _sine(90 - degrees), _sine(degrees)


@lru_cache(maxsize=1024)
def _sine(degrees: Fraction) -> Fraction:
    degrees %= 360
    if degrees > 180:
        return -_sine(degrees - 180)
    if degrees > 90:
        return _sine(180 - degrees)
    guard = _SCALE * 10**5
    angle = round(degrees * PI * guard / 180)
    term, total, order = angle, 0, 1
    while term:
        total += term if order % 4 == 1 else -term
        term = term * angle * angle // (guard * guard * (order + 1) * (order + 2))
        order += 2
    return Fraction(round(Fraction(total, 10**5)), _SCALE)


def decimals_for(value: float) -> int:
    """Decimal places for a rounded figure: three, but from four to six significant digits."""
    size = abs(value)
    if size == 0:
        return 3
    exponent = math.floor(math.log10(size))
    return 3 - exponent if exponent < 0 else max(0, min(3, 5 - exponent))


def brief(value: Num) -> Num:
    """A number for a picture, where 12.65625 is better read as 12.656."""
    if type(value) not in PLAIN or not value:
        return value
    size = float(value)
    return size if float(f"{size:.5g}") == size else round(size, decimals_for(size))


def is_short(value: float) -> bool:
    """Whether a number can be printed in full, as 12.65625 can."""
    return float(f"{value:.7g}") == value


@lru_cache(maxsize=1024)
def figures(value: float, extra: int = 0) -> str:
    """A number as the working prints it: four figures and `extra` more, as in 66.67e6."""
    exact = f"{value:.{max(FIGURES + extra, _EXACT_FIGURES)}g}"
    is_exact = float(exact) == value
    text = exact if is_exact else f"{value:.{FIGURES + extra}g}"
    if text == "1" and abs(value - 1) > 1e-9:
        # As a coefficient, a bare 1 would look like a slip.
        return "1.000"
    if 0.01 <= abs(value) < 9999:
        return text
    number = Decimal(text).normalize()
    power, everyday = number.adjusted(), f"{number:f}"
    is_large = power >= 6 or (power == 5 and not is_exact)
    is_small = power < 0 and len(everyday.partition(".")[2]) > _MOST_DECIMALS
    if not is_large and not is_small:
        return everyday
    thousands = power - power % 3
    return f"{number.scaleb(-thousands):f}e{thousands}"


def all_figures(value: float) -> str:
    """The same, but with every digit of a number that someone could have typed."""
    if is_short(value):
        return figures(value, _GIVEN_FIGURES - FIGURES)
    if value % 1 == 0 and value < 1e15:
        return f"{value:.0f}"
    return figures(value)


def simple_fraction(value: float) -> tuple[int, int] | None:
    """The numerator and denominator, if the number is a fraction such as 8/3."""
    for bottom, limit in _SIMPLE.items():
        top = round(value * bottom)
        if top < limit and top / bottom == value:
            return top, bottom
    return None


@lru_cache(maxsize=512)
def decimal(value: float) -> str:
    """A number for a label, a summary or a message: in full if short, else to three places."""
    if value == 0:
        return "0"
    short, places, after_first = f"{value:.7g}", decimals_for(value), 4
    if float(short) == value:
        if "e" not in short:
            return short
        places, after_first = places + 3, 6
    if not 1e-6 <= abs(value) < 1e10:
        mantissa, exponent = f"{value:.{after_first}e}".split("e")
        return f"{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}"
    text = f"{value:.{places}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def plain(value: Num) -> int | float | Fraction:
    """The everyday Python number that reads back as exactly this fraction."""
    if value.denominator == 1:
        return int(value)
    return float(value) if Fraction(f"{float(value):.12g}") == value else Fraction(value)
