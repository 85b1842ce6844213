"""Resume codes: the tallies and the problem in hand, short enough to write on paper.

Every later release must read versions 1 and 2. A code is Crockford's base 32 of: the version,
the place, each tally, and two bytes of SHA-256. Whole numbers take seven bits a byte. Version 2
adds the units and the share worked to the place, and is written only for a place that needs them.
"""

import base64
from collections.abc import Iterator
from hashlib import sha256
from itertools import islice

from beamlab.errors import BeamError, quoted
from beamlab.exercises.options import read_worked
from beamlab.exercises.problems import LEVELS, TOPICS
from beamlab.exercises.recipes.order import read_topic_units
from beamlab.exercises.seeded import Seed, read_seed
from beamlab.practice.checked import MOST_COUNT
from beamlab.practice.progress import MODES, OWN, Place, Progress, Tally

_USUAL, _WITH_UNITS = 1, 2
_PARTS_OF_A_SHARE = 1000
_LONGEST = 10_000
_STANDARD, _CROCKFORD = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567", "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
_LOOK_ALIKES = str.maketrans("OIL", "011", "-‐‑–—−_")
# A code holds places in this list, so new topics go at the end of `TOPICS`.
_GROUPS = (OWN, *(f"{topic}/{level}" for topic in TOPICS for level in LEVELS))


def _packed(numbers: list[int]) -> bytes:
    out = bytearray()
    for number in numbers:
        while number > 127:
            out.append(128 | number & 127)
            number >>= 7
        out.append(number)
    return bytes(out)


def _unpacked(data: bytes) -> Iterator[int]:
    number = shift = 0
    for byte in data:
        number |= (byte & 127) << shift
        shift += 7
        if byte < 128:
            yield number
            number = shift = 0


def _spelled(body: bytes) -> str:
    text = base64.b32encode(body + sha256(body).digest()[:2]).decode().rstrip("=")
    return text.translate(str.maketrans(_STANDARD, _CROCKFORD))


def _word(word: Seed) -> list[int]:
    """An even number is twice a whole one. An odd number counts the characters that follow."""
    if isinstance(word, int) and word >= 0:
        return [2 * word]
    return [2 * len(str(word)) + 1, *map(ord, str(word))]


def _read_word(numbers: Iterator[int]) -> Seed:
    size, is_text = divmod(next(numbers), 2)
    if is_text:
        return "".join(map(chr, islice(numbers, size)))
    return size


def _opening(place: Place | None) -> list[int]:
    if place is None:
        return [_USUAL, 0]
    group = _GROUPS.index(f"{place.topic}/{place.level}")
    numbers = [group, MODES.index(place.mode), *_word(place.seed)]
    if place.is_usual:
        return [_USUAL, *numbers]
    return [_WITH_UNITS, *numbers, *_word(place.units), round(place.worked * _PARTS_OF_A_SHARE)]


def resume_code(progress: Progress, place: Place | None) -> str:
    """The code for these tallies and this problem."""
    numbers = _opening(place)
    for index, key in enumerate(_GROUPS):
        if key in progress.tallies:
            numbers += [index, *progress.tallies[key]]
    text = _spelled(_packed(numbers))
    return "-".join(text[k : k + 4] for k in range(0, len(text), 4))


def read_code(code: str) -> tuple[Progress, Place | None]:
    """The tallies and the problem in a code, typed in any case and spacing."""
    text = "".join(code[:_LONGEST].upper().translate(_LOOK_ALIKES).split())
    try:
        standard = text.translate(str.maketrans(_CROCKFORD, _STANDARD))
        body = base64.b32decode(standard + "=" * (-len(text) % 8))[:-2]
        if _spelled(body) != text:
            raise ValueError(code)
        numbers = _unpacked(body)
        if (version := next(numbers)) <= _WITH_UNITS:
            return _contents(numbers, version)
    except (ValueError, IndexError, StopIteration, OverflowError):
        raise BeamError(
            f"The resume code {quoted(code)} has a character wrong or missing. Check it and try "
            "again."
        ) from None
    raise BeamError("That resume code was made by a newer beamlab. Update beamlab to use it.")


def _contents(numbers: Iterator[int], version: int) -> tuple[Progress, Place | None]:
    progress, place = Progress(), None
    if group := next(numbers):
        (topic, level), mode = _GROUPS[group].split("/"), MODES[next(numbers)]
        place = Place(topic, int(level), read_seed(_read_word(numbers)), mode)
        if version == _WITH_UNITS:
            units = str(read_topic_units(_read_word(numbers)))
            worked = read_worked(next(numbers) / _PARTS_OF_A_SHARE)
            place = place._replace(units=units, worked=worked)
    for index in numbers:
        tried, solved = (min(next(numbers), MOST_COUNT), min(next(numbers), MOST_COUNT))
        progress.tallies[_GROUPS[index]] = Tally(tried, solved)
    return progress, place
