"""A lecturer's own question: the values that its symbols may take, and its words."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from typing import TypeAlias, TypeVar

from beamlab.errors import BeamError, listed, quoted, suggestion
from beamlab.exercises.seeded import Chance
from beamlab.maths.numbers import plain
from beamlab.maths.parser import parse
from beamlab.model.beam import Beam
from beamlab.model.serialise import read_keys
from beamlab.model.symbols import read_samples
from beamlab.model.values import Value, blamed
from beamlab.topics.frames.model.frame import Frame

MAX_CHOICES = 1000
MAX_STATEMENT_LENGTH = 4000
_SLOT = re.compile(r"\{\{|\}\}|\{\s*(\w+)\s*\}")
_RANGE_KEYS = ("from", "to", "step")
Number: TypeAlias = int | float | str
Loaded = TypeVar("Loaded", Beam, Frame)


@dataclass(frozen=True)
class Steps:
    """Evenly spaced values, both ends included."""

    first: Fraction
    last: Fraction
    step: Fraction

    def pick(self, chance: Chance) -> Fraction:
        """One of the values."""
        return self.first + self.step * chance.below((self.last - self.first) // self.step + 1)

    def as_data(self) -> dict[str, Number]:
        """As a file holds it. A file has no tuples."""
        values = map(as_number, (self.first, self.last, self.step))
        return dict(zip(_RANGE_KEYS, values, strict=True))


@dataclass(frozen=True)
class Choices:
    """Values listed one by one."""

    values: tuple[Fraction, ...]

    def pick(self, chance: Chance) -> Fraction:
        """One of the values."""
        return chance.pick(self.values)

    def as_data(self) -> list[Number]:
        """As a file holds it."""
        return [as_number(value) for value in self.values]


Vary: TypeAlias = Mapping[str, Steps | Choices]


def as_number(value: Fraction) -> Number:
    """An exact number as a file can hold it."""
    number = plain(value)
    if isinstance(number, Fraction) or abs(number) >= 2**63:
        return str(value)
    return number


def read_vary(given: object, symbols: Collection[str]) -> Vary | None:
    """The values of each symbol that is to vary."""
    if given is None:
        return None
    if not isinstance(given, Mapping):
        raise BeamError(
            f'vary= is {quoted(given)}. Give each symbol its values: {{"L": (4, 12, 0.5), '
            '"P": [5, 8]}.'
        )
    found = {}
    for symbol, values in given.items():
        name = str(symbol).strip()
        _check_symbol(name, symbols, "vary=")
        try:
            found[name] = _read_values(name, values)
        except BeamError as error:
            raise blamed(error, f"vary= for {name}") from None
    return found or None


def _check_symbol(name: str, symbols: Collection[str], where: str) -> None:
    if name in symbols:
        return
    mend = f'Write the beam in letters, with symbols={{"{name[:20]}": ...}}.'
    if symbols:
        mend = suggestion(name, symbols)
    raise BeamError(f"{where} names {quoted(name)}, which is not a symbol of the beam. {mend}")


def _read_values(name: str, given: Value) -> Steps | Choices:
    if isinstance(given, Steps | Choices):
        return given
    if isinstance(given, Mapping):
        keys = read_keys(given, _RANGE_KEYS, "the range")
        given = tuple(keys[key] for key in _RANGE_KEYS if key in keys)
    if isinstance(given, str) or not isinstance(given, Iterable):
        given = [given]
    listing = islice(given, MAX_CHOICES + 1)
    values = [read_samples({name: value})[name] for value in listing]
    if isinstance(given, tuple):
        return _read_steps(values)
    if not 0 < len(values) <= MAX_CHOICES:
        raise BeamError(f"list from 1 to {MAX_CHOICES} values, or give (from, to, step).")
    # A set has no order of its own, and a seed must always pick the same value.
    return Choices(tuple(sorted(values) if isinstance(given, set | frozenset) else values))


def _read_steps(values: Sequence[Fraction]) -> Steps:
    if len(values) != 3:
        raise BeamError(
            "a range has three numbers: from, to and step. For a choice of values, use square "
            "brackets."
        )
    first, last, step = values
    if step <= 0 or last < first or step > last - first > 0:
        raise BeamError(
            "a range is (from, to, step), running upward by a step that fits in it. For a choice "
            "of values, use square brackets."
        )
    return Steps(first, last, step)


def picked(vary: Vary, *words: object) -> dict[str, Fraction]:
    """A value for each symbol. Each depends on the words and on its own name alone."""
    return {name: values.pick(Chance("variant", *words, name)) for name, values in vary.items()}


def read_statement(given: object, symbols: Collection[str]) -> str | None:
    """A lecturer's words as one paragraph, with each {slot} checked to be a symbol."""
    if given is None:
        return None
    if not isinstance(given, str):
        raise BeamError(f"The statement {quoted(given)} is not text. Put it in quotes.")
    if len(given) > MAX_STATEMENT_LENGTH:
        raise BeamError(
            f"The statement is longer than {MAX_STATEMENT_LENGTH} characters. Shorten it."
        )
    # Control characters are not allowed in XML, so they could break a quiz.
    kept = (c if c.isprintable() or c in "\u200c\u200d" else " " for c in given)
    text = " ".join("".join(kept).split())
    for name in filter(None, _SLOT.findall(text)):
        _check_symbol(name, symbols, "The statement")
    return text or None


def shown(statement: str) -> str:
    """A statement as it is read: each slot is its letter, and a doubled brace is one."""
    return _SLOT.sub(lambda slot: slot[1] or slot[0][0], statement)


def filled(statement: str, number_of: Callable[[str], str], unit_of: Callable[[str], str]) -> str:
    """A statement with each slot's value and unit put in. A unit already there is not repeated."""

    def value(slot: re.Match[str]) -> str:
        if not slot[1]:
            return slot[0]
        number, unit = number_of(slot[1]), unit_of(slot[1])
        spelled = r"[·.\s-]?".join(map(re.escape, unit.split("·")))
        if not unit or re.match(rf"\s*{spelled}(?!\w)", statement[slot.end() :]):
            return number
        return number + unit if unit == "°" else f"{number} {unit}"

    return _SLOT.sub(value, statement)


def word_in_numbers(word: str, values: Mapping[str, Fraction]) -> str:
    """A word of `ask` with numbers for the symbols in its place: "M(L/2)" may become "M(3)"."""

    def place(match: re.Match[str]) -> str:
        try:
            formula = parse(match[1], values)
        except BeamError:
            return match[0]
        return f"({as_number(formula.value(values))})"

    return re.sub(r"\((.*)\)", place, word)


def with_other_loads(beam: Loaded, chance: Chance, figures: int = 2) -> Loaded:
    """The same beam or frame, with each load from 70% to 130% of its size."""
    data = beam.to_dict()
    for item in data["loads"]:
        share = load_share(chance)
        for key in {"value", "start_value", "end_value"} & set(item):
            item[key] = scaled(item[key], share, figures)
    return type(beam).from_dict(data)


def load_share(chance: Chance) -> Fraction:
    """From 70% to 130%."""
    return Fraction(chance.whole(700, 1300), 1000)


def scaled(value: Number, share: Fraction, figures: int = 2) -> Number:
    """A number or a formula times a share, rounded to so many figures."""
    try:
        return float(f"{float(Fraction(value) * share):.{figures}g}")
    except ValueError:
        return f"{float(share):.{figures}g}*({value})"


def no_variant(reasons: Sequence[str], vary: Vary | None) -> BeamError:
    """The error for a question none of whose tried variants would do."""
    commonest = max(reasons, key=reasons.count)
    if vary is None:
        return BeamError(f"No other loads give a problem like this one. {commonest}")
    return BeamError(
        f"No values of {listed(vary)} give a problem like that of the beam's sample values. "
        f"{commonest} Change the values in vary=, or the samples."
    )
