"""Checks the plain data of a student's file. Each raises `ValueError` for a value out of place."""

from collections.abc import Callable, Mapping
from typing import TypeVar

MOST_COUNT = 10**6
# What reading a damaged file may raise.
DAMAGE = (ValueError, KeyError, TypeError, OverflowError, RecursionError)
Kept = TypeVar("Kept")


def of(kind: type[Kept], value: object) -> Kept:
    """A value of exactly this type."""
    if type(value) is not kind:
        raise ValueError(value)
    return value


def count(value: object) -> int:
    """A whole number that is not negative."""
    if not 0 <= of(int, value) <= MOST_COUNT:
        raise ValueError(value)
    return of(int, value)


def text(value: object) -> str:
    """Text that can be written again. JSON can hold half a character."""
    return of(str, value).encode("utf-8", "replace").decode()


def texts(value: object) -> list[str]:
    """A list of texts."""
    return [text(item) for item in of(list, value)]


def each(data: Mapping[str, object], key: str, read: Callable[[object], Kept]) -> dict[str, Kept]:
    """The table under a key, with each of its values read. It may be absent."""
    return {text(name): read(item) for name, item in of(dict, data.get(key, {})).items()}
