"""What supports and loads have in common: named values, each with a dimension."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import MISSING, dataclass, field, fields
from fractions import Fraction
from numbers import Integral
from typing import ClassVar, Self

from beamlab.errors import BeamError, as_text, quoted
from beamlab.limits import MAX_TEXT_LENGTH
from beamlab.model.units import Dimension
from beamlab.model.values import Value, blamed, exact, is_formula

# Invisible, but part of the spelling of Persian and Indic names.
_JOINERS = "\u200c\u200d"


def checked_text(text: object, what: str) -> str | None:
    """A title or name as one line of text."""
    if text is None:
        return None
    if isinstance(text, bool) or not isinstance(text, str | float | Integral):
        raise BeamError(f"{what} {quoted(text)} is not text. Put it in quotes.")
    if len(as_text(text)) > MAX_TEXT_LENGTH:
        raise BeamError(f"{what} is longer than {MAX_TEXT_LENGTH} characters. Shorten it.")
    # Control characters are not allowed in XML, so they could break a picture or a quiz.
    controls = {ord(c): " " for c in str(text) if not c.isprintable() and c not in _JOINERS}
    return " ".join(str(text).translate(controls).split()) or None


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Item:
    """A support or a load. `KEYS` gives the dimension of each of its values."""

    TYPE: ClassVar[str]
    KEYS: ClassVar[Mapping[str, Dimension]]
    name: str | None = field(default=None, kw_only=True)

    def _keep(self, name: str | None, **values: Value) -> None:
        """Check and store the arguments. The fields hold these, and later exact numbers."""
        self.__dict__.update(values, name=checked_text(name, "The name"))
        for key in self.KEYS:
            value = getattr(self, key)
            is_plain = type(value) is int or (type(value) is float and 1e-9 < value < 1e9)
            if is_plain or is_formula(value):
                continue
            if value is not None or self.__dataclass_fields__[key].default is not None:
                try:
                    exact(value)
                except BeamError as error:
                    raise blamed(error, type(self).__name__, key) from None

    def converted(self, convert: Callable[[str, Value, Dimension], Value], label: str) -> Self:
        """A copy with each value passed through `convert`. Errors name `label` and the key."""
        changes = {}
        for key, dimension in self.KEYS.items():
            if (value := getattr(self, key)) is not None:
                try:
                    changes[key] = convert(key, value, dimension)
                except BeamError as error:
                    raise blamed(error, label, key) from None
        return self.unchecked(**changes)

    def unchecked(self, **changes: Value) -> Self:
        """A copy with values that are already known to be good."""
        copy = object.__new__(type(self))
        copy.__dict__.update(self.__dict__, **changes)
        return copy

    def given(self) -> Iterator[tuple[str, Value]]:
        """The keys and values that differ from their defaults, the name last."""
        for entry in sorted(fields(self), key=lambda entry: (entry.kw_only, entry.name == "name")):
            value = getattr(self, entry.name)
            if entry.default is MISSING or value != entry.default:
                yield entry.name, value

    # Written once here, since generating them for each kind would slow the package's import.
    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __hash__(self) -> int:
        return hash(frozenset(vars(self).items()))

    def __repr__(self) -> str:
        (_, first), *others = self.given()
        words = [python_value(first), *(f"{key}={python_value(value)}" for key, value in others)]
        return f"{type(self).__name__}({', '.join(words)})"


def numbered(noun: str, number: int, item: Item) -> str:
    """What an error calls an item: by its place in its list, and by any name of its own."""
    if item.name:
        return f'{noun} {number} "{item.name}"'
    return f"{noun} {number}"


def python_value(value: Value) -> str:
    """A value as Python source that needs no import."""
    if isinstance(value, Fraction):
        return repr(str(value))
    return repr(value)
