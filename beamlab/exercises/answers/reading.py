"""Reads what a student types as an exact value."""

import re
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction

from beamlab.errors import BeamError, as_text, for_a_box, quoted
from beamlab.exercises.answers.remarks import Origin, Said, bare_answer
from beamlab.exercises.answers.spellings import keyboard_forms, readings
from beamlab.exercises.questions import Target
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.resolved import Resolved
from beamlab.model.values import Reader, Value, is_sympy
from beamlab.solver.keypoints import KeyPoint

# Where EI is one symbol, I stands for this and E for the rest, so only their product is right.
_ANY_INERTIA = Fraction(7919, 1013)
_FAR_OFF = 30
_PLAIN_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")


def is_blank(typed: object) -> bool:
    """Whether nothing has been entered."""
    return typed is None or typed is ... or (isinstance(typed, str) and not typed.strip())


@dataclass(frozen=True)
class AnswerReader:
    """Reads answers to one problem. `landmarks` are the places that a distance may start from."""

    reader: Reader
    landmarks: Mapping[str, Num] = field(default_factory=dict)
    decimal: str = "."

    @classmethod
    def along(cls, beam: Resolved, points: Iterable[KeyPoint]) -> "AnswerReader":
        """The reader for a beam with these lettered points."""
        landmarks = {point.letter: point.x for point in points}
        landmarks |= {"left": ZERO, "right": beam.length}
        return cls(beam.reader, landmarks, beam.convention.decimal)

    def read(self, typed: Value, target: Target, is_right: Callable[[Num], bool]) -> Num:
        """The value of an answer, in the question's unit. Raises `BeamError` if it has none.

        An answer that can be read in two ways gets the benefit of the doubt.
        """
        values, errors = [], []
        for reading, said in self._readings(typed, target):
            try:
                found = self._placed(self._value(reading, target), said.origin)
            except BeamError as error:
                errors.append(str(error))
                continue
            for value in (_signed(each, said.way, target) for each in found):
                if is_right(value):
                    return value
                values.append(value)
        if not values:
            raise BeamError(_as_a_sentence(for_a_box(errors[0], typed, self.reader.symbols)))
        return min(values, key=lambda value: _is_far_off(value, target))

    def _readings(self, typed: Value, target: Target) -> Iterator[tuple[Value, Said]]:
        if not isinstance(typed, str) and not is_sympy(typed):
            yield typed, Said("")
            return
        # Most answers are just this, and a report reads thousands.
        if self.decimal == "." and _PLAIN_NUMBER.fullmatch(as_text(typed)):
            yield as_text(typed), Said("")
            return
        symbols = self.reader.symbols
        for form in keyboard_forms(as_text(typed)):
            said = bare_answer(form, target, symbols)
            for reading in readings(said.text, target, symbols, self.decimal):
                yield reading, said

    def _value(self, reading: Value, target: Target) -> Num:
        own, symbols = replace(self.reader, units=target.units), self.reader.symbols
        with warnings.catch_warnings(action="ignore"):
            if "EI" in symbols and not {"E", "I"} & set(symbols):
                inertia = own.lift(_ANY_INERTIA)
                apart = {**symbols, "E": symbols["EI"] / inertia, "I": inertia}
                with suppress(BeamError):
                    return replace(own, symbols=apart).read(reading, target.dimension)
            return own.read(reading, target.dimension)

    def _placed(self, distance: Num, origin: Origin | None) -> list[Num]:
        """The positions from the left end that "2 m from B" may mean."""
        if origin is None:
            return [distance]
        start = self.landmarks.get(origin.landmark, self.landmarks.get(origin.landmark.upper()))
        if start is None:
            raise BeamError(
                f"There is no point {quoted(origin.landmark)}. Measure from the left end."
            )
        places = [start + way * distance for way in origin.ways]
        return [x for x in places if 0 <= x <= self.landmarks["right"]] or places


def _signed(value: Num, way: int, target: Target) -> Num:
    """A value with the sign that its words give it."""
    if way < 0:
        return -abs(value)
    if target.by_size and (not way or target.value > 0):
        return target.signed_alike(value)
    return value


def _is_far_off(value: Num, target: Target) -> bool:
    size, true = abs(float(value)), abs(float(target.value))
    return not true / _FAR_OFF <= size <= true * _FAR_OFF


def _as_a_sentence(message: str) -> str:
    if message.startswith(("nan", "inf")):
        return message
    return message[:1].upper() + message[1:]
