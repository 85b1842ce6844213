"""Reads what a student types, and compares it with a value."""

import math
import re
import warnings
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from beamlab.errors import BeamError, as_text, for_a_box, quoted
from beamlab.exercises.questions import Question, Target
from beamlab.exercises.seeded import Chance
from beamlab.maths.numbers import Num
from beamlab.maths.printers import GREEK
from beamlab.maths.spellings import TRIGONOMETRY, evened, in_degrees
from beamlab.model.values import Reader, is_sympy

_UP, _DOWN = r"up|upwards?|↑", r"down|downwards?|↓"
_CLOCKWISE, _ANTICLOCKWISE = r"clockwise|cw|↻", r"(?:anti|counter)[- ]?clockwise|acw|ccw|↺"
# For each positive sense, the words that may follow a number: with it, and against it.
_DIRECTIONS: Mapping[str, tuple[str, str]] = {
    "upward": (_UP, _DOWN),
    "downward": (_DOWN, _UP),
    "to the right": (r"(?:to the )?right(?:wards?)?|→", r"(?:to the )?left(?:wards?)?|←"),
    "clockwise": (_CLOCKWISE, _ANTICLOCKWISE),
    "sagging": (r"sag(?:ging)?", r"hog(?:ging)?"),
    "tension": (r"tension|tensile", r"compression|compressive|thrust"),
}
# East Asian keyboards type these in place of ASCII.
_FULL_WIDTH = {0xFEE0 + code: code for code in range(0x21, 0x7F)}
_DISTANCE = r"[\d.,/]+\s*(?i:m|mm|cm|ft|in)"
_PLACE = re.compile(
    rf"[\s,;(]+(?:(?i:(?:(?:at|when|where)\s+|@\s*)?x\s*=\s*)(?:{_DISTANCE}|[\d.,/]+)"
    rf"|(?i:at\s|@)\s*(?:[A-Za-z]|{_DISTANCE}))(?i: from [A-Z])?\)?\.?$"
)
_TRIALS = 5


def is_blank(typed: object) -> bool:
    """Whether nothing has been entered."""
    return typed is None or typed is ... or (isinstance(typed, str) and not typed.strip())


def read_answer(
    typed: Any, question: Question, reader: Reader, is_right: Callable[[Num], bool]
) -> Num:
    """The exact value of an answer, in the question's unit. Raises `BeamError` if it has none.

    An answer that can be read in two ways gets the benefit of the doubt.
    """
    target, against, readings = question.target, False, [typed]
    if isinstance(typed, str) or is_sympy(typed):
        typed, against = _without_words(evened(as_text(typed)).translate(_FULL_WIDTH), target)
        readings = _readings(typed, reader)
    own, values, errors = replace(reader, units=target.units), [], []
    for reading in readings:
        try:
            with warnings.catch_warnings(action="ignore"):
                values.append(own.read(reading, target.dimension))
        except BeamError as error:
            errors.append(str(error))
    if not values:
        message = for_a_box(errors[-1], typed, reader.symbols)
        is_number = message.startswith(("nan", "inf"))
        raise BeamError(message if is_number else message[:1].upper() + message[1:])
    values = [-abs(value) for value in values] if against else values
    return next(filter(is_right, values), values[0]) if values[1:] else values[0]


def _own_part(text: str, target: Target) -> str:
    """Of several answers in one box, as in "R_A = 8, R_B = 9", the one that this box is for."""
    parts = re.split(r"(?:[,;]|\band\b)\s*(?=[^\W\dxX]\w*\s*=)", text)
    name = f"{target.name.base}{target.name.below}=".lower()
    plain = [re.sub(r"[\s_]", "", part).lower() for part in parts]
    own = [part for part, words in zip(parts, plain, strict=True) if words.startswith(name)]
    return own[-1] if own and name not in plain[-1] else text


def _without_words(text: str, target: Target) -> tuple[str, bool]:
    """The answer itself, and whether a word after it says that it acts the other way."""
    # "M = 46/4 = 11.5 at x = 4" has its answer after the last sign, once the place is set aside.
    text, is_place = _own_part(text, target), target.kind in ("zero-shear", "contraflexure")
    text, against = (text if is_place else _PLACE.sub("", text)).strip().removesuffix("."), False
    directions: tuple[str, ...] = _DIRECTIONS.get(target.sense, ())
    if target.kind == "stress":
        directions = _DIRECTIONS["tension"][:: target.which]
    for words, opposite in zip(directions[::-1], (True, False), strict=False):
        text, found = re.subn(rf"(?i)[\s,(]*(?:(?<![a-z])|(?=\W))(?:{words})\)?$", "", text)
        against = against or bool(found and opposite)
    text = text if is_place else _PLACE.sub("", text)
    text = re.split("[=≈]", text)[-1].strip()
    if re.fullmatch(r"[-+]?\d+\s+\d{1,2}\s*/\s*\d+\D*", text):
        raise BeamError(f'{quoted(text)} is a mixed number. Write it as a sum: "7 + 1/2".')
    return text, against


def _readings(text: str, reader: Reader) -> list[str]:
    """What the text may mean, the likeliest first."""
    for letter, name in GREEK.items():
        if name in reader.symbols and letter not in reader.symbols:
            text = text.replace(letter, f" {name}")
    # A beam's angles are in degrees, as a student's calculator is.
    degrees = re.sub(
        TRIGONOMETRY.format(""), lambda sine: sine[0] if "pi" in sine[0] else in_degrees(sine), text
    )
    # "w/8 L^2" may or may not divide by L².
    spaced = re.sub(r"(/\s*[\w.^]+)\s+(?=[^\W\d])", r"\1*", degrees) if reader.symbols else text
    return list(dict.fromkeys([degrees, spaced, text]))


def agrees(first: Num, second: Num, share: float, floor: float = 0.0) -> bool:
    """Whether a value is within a share of the second, or within `floor` of it.

    In letters they must agree for several values of the letters, and not just the samples.
    """
    if abs(float(first) - float(second)) > max(share * abs(float(second)), floor) * (1 + 1e-9):
        return False
    if all(getattr(value, "form", None) is None for value in (first, second)) or first == second:
        return True
    return _agree_in_letters(first, second, max(share, 1e-9))


def _samples(value: Num) -> dict[Any, float]:
    probes = value.alphabet.probes if getattr(value, "alphabet", None) else ()
    return {atom: float(probe) for atom, probe in probes if atom.is_Symbol and not atom.is_Dummy}


def _agree_in_letters(first: Num, second: Num, share: float) -> bool:
    from beamlab.maths.symbolic.sampling import value_at

    samples = _samples(first) | _samples(second)
    for trial in range(_TRIALS):
        values = {
            letter: (sample if abs(sample) > 1e-8 else 1)
            * Chance(letter, trial).whole(50, 200)
            / 100
            for letter, sample in samples.items()
        }
        try:
            typed, true = value_at(first, values), value_at(second, values)
        except (OverflowError, ZeroDivisionError, ValueError):
            return False
        if not abs(typed - true) <= share * abs(true):
            return False
    return True


def third_figure(value: Num) -> float:
    """How far a number can move when it is rounded to three significant figures."""
    size = abs(float(value))
    return 0.5 * 10.0 ** (math.floor(math.log10(size)) - 2) if size > 1e-15 else 1e-15
