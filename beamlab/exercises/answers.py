"""Reads what a student types, and compares it with a value."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from beamlab.exercises.chance import Chance
from beamlab.exercises.questions import Question
from beamlab.model.errors import BeamError, listed, quoted
from beamlab.model.maths.formula import evened
from beamlab.model.maths.numbers import Num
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
_TRIALS = 5


def is_blank(typed: object) -> bool:
    """Whether nothing has been entered."""
    return typed is None or typed is ... or (isinstance(typed, str) and not typed.strip())


def read_answer(typed: Any, question: Question, reader: Reader) -> Num:
    """The exact value of an answer, in the question's unit. Raises `BeamError` if it has none."""
    target, against = question.target, False
    if isinstance(typed, str) or is_sympy(typed):
        # "R_A = 48/6 = 8" ends in its answer.
        text = evened(str(typed)).translate(_FULL_WIDTH)
        typed = re.split("[=≈]", text)[-1].strip().removesuffix(".")
        for opposite in (True, False) if target.sense in _DIRECTIONS else ():
            words = _DIRECTIONS[target.sense][opposite]
            ending = rf"(?i)[\s,(]*(?:(?<![a-z])|(?=\W))(?:{words})\)?$"
            typed, found = re.subn(ending, "", typed)
            against = against or bool(found and opposite)
        if re.fullmatch(r"[-+]?\d+\s+\d{1,2}\s*/\s*\d+\D*", typed):
            raise BeamError(f'{quoted(typed)} is a mixed number. Write it as a sum: "7 + 1/2".')
    try:
        value = replace(reader, units=target.units).read(typed, target.dimension)
    except BeamError as error:
        raise BeamError(_for_student(str(error), typed, reader)) from None
    return -abs(value) if against else value


def _for_student(message: str, typed: object, reader: Reader) -> str:
    """A reader's complaint without its advice on declaring symbols, which a student cannot do."""
    if "declared symbol" not in message:
        return message if message.startswith(("nan", "inf")) else message[:1].upper() + message[1:]
    if reader.symbols:
        return f"{quoted(typed)} cannot be read. Use numbers and {listed(reader.symbols)} only."
    hint = re.search(r'Did you mean ".*"\?', message)
    advice = hint[0] if hint else "Type a number, with or without its unit."
    return f"{quoted(typed)} cannot be read. {advice}"


def agrees(first: Num, second: Num, share: float, floor: float = 0.0) -> bool:
    """Whether a value is within a share of the second, or within `floor` of it.

    In letters they must agree for several values of the letters, and not just the samples.
    """
    if abs(float(first) - float(second)) > max(share * abs(float(second)), floor) * (1 + 1e-9):
        return False
    if all(getattr(value, "form", None) is None for value in (first, second)) or first == second:
        return True
    pair = [getattr(value, "expr", value) for value in (first, second)]
    return _agree_in_letters(pair, _samples(first) | _samples(second), max(share, 1e-9))


def _samples(value: Num) -> dict[Any, float]:
    probes = value.alphabet.probes if getattr(value, "alphabet", None) else ()
    return {atom: float(probe) for atom, probe in probes if atom.is_Symbol and not atom.is_Dummy}


def _agree_in_letters(pair: list[Any], samples: Mapping[Any, float], share: float) -> bool:
    for trial in range(_TRIALS):
        values = {
            letter: (sample if abs(sample) > 1e-8 else 1)
            * Chance(letter, trial).whole(50, 200)
            / 100
            for letter, sample in samples.items()
        }
        first, second = (
            complex(side.evalf(subs=values) if is_sympy(side) else side) for side in pair
        )
        if abs(first - second) > share * abs(second):
            return False
    return True


def third_figure(value: Num) -> float:
    """How far a number can move when it is rounded to three significant figures."""
    size = abs(float(value))
    return 0.5 * 10.0 ** (math.floor(math.log10(size)) - 2) if size > 1e-15 else 1e-15
