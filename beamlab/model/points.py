"""The letters that a user gives to places on the beam."""

import re
from collections.abc import Mapping

from beamlab.errors import BeamError, quoted
from beamlab.limits import MAX_POINTS
from beamlab.model.values import Value

_LETTER = r"(?:[A-Za-z][A-Za-z0-9]{0,2}|[0-9]{1,3})'?"
# These follow a symbol in names such as M_max, where a letter would stand.
_NOT_LETTERS = ("max", "min", "cut")


def spelled_letter(text: object) -> str:
    """A point's letter without stray spaces, and with any prime as a keyboard types it."""
    return re.sub("[′’]", "'", str(text).strip())


def read_points(given: object, example: str = '{"A": 0, "B": 2}') -> dict[str, Value]:
    """Each position by its checked letter. The positions are not yet read."""
    if given is None:
        return {}
    if not isinstance(given, Mapping):
        raise BeamError(
            f"The points {quoted(given)} need a letter and a position each. Write points={example}."
        )
    if len(given) > MAX_POINTS:
        raise BeamError(f"A beam can have {MAX_POINTS} lettered points at most. Remove some.")
    points: dict[str, Value] = {}
    taken: set[str] = set()
    for key, position in given.items():
        letter = spelled_letter(key)
        if not re.fullmatch(_LETTER, letter) or letter.lower() in _NOT_LETTERS:
            raise BeamError(
                f'{quoted(key)} cannot be the letter of a point. Use one such as "A" or "B2", '
                f"with its position after it: points={example}."
            )
        if letter.upper() in taken:
            raise BeamError(f"Two points have the letter {quoted(letter)}. Change one of them.")
        taken.add(letter.upper())
        points[letter] = position
    return points
