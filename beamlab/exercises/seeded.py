"""Choices that a seed fixes for good, on any machine and any Python."""

import secrets
from collections.abc import Sequence
from hashlib import sha256
from numbers import Integral
from typing import TypeAlias, TypeVar

from beamlab.errors import BeamError, quoted
from beamlab.limits import MAX_TEXT_LENGTH

Seed: TypeAlias = int | str
Option = TypeVar("Option")


def read_seed(seed: object) -> Seed:
    """A seed as it is kept. With none given, a fresh one that is short enough to copy."""
    if seed is None:
        return 100_000 + secrets.randbelow(900_000)
    if isinstance(seed, float) and seed.is_integer():
        seed = int(seed)
    if isinstance(seed, Integral) and not isinstance(seed, bool):
        if int(seed).bit_length() <= MAX_TEXT_LENGTH:
            return int(seed)
    elif isinstance(seed, str) and len(seed) <= 2 * MAX_TEXT_LENGTH:
        return seed.strip()
    raise BeamError(f"The seed {quoted(seed)} cannot be used. Give a whole number or a short text.")


class Chance:
    """The nth choice is the SHA-256 of the words and n. Seeds 7 and "7" are the same."""

    def __init__(self, *words: object) -> None:
        self._words, self._count = "\n".join(map(str, words)), 0

    def below(self, limit: int) -> int:
        """A whole number from 0 up to, but not including, the limit."""
        self._count += 1
        digest = sha256(f"{self._words}\n{self._count}".encode("utf-8", "surrogatepass")).digest()
        return int.from_bytes(digest, "big") % limit

    def whole(self, low: int, high: int, step: int = 1) -> int:
        """One of low, low + step ... high."""
        return low + step * self.below((high - low) // step + 1)

    def pick(self, options: Sequence[Option]) -> Option:
        """One of the options."""
        return options[self.below(len(options))]

    def shuffled(self, options: Sequence[Option]) -> list[Option]:
        """The options in a new order."""
        left = list(options)
        return [left.pop(self.below(len(left))) for _ in options]
