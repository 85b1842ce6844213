"""Resume codes: the tallies and the problem in hand, short enough to write on paper.

Every later release must read version 1. A code is Crockford's base 32 of: the version, the
place, each tally, and two bytes of SHA-256. Whole numbers take seven bits a byte.
"""

import base64
from collections.abc import Iterator
from hashlib import sha256
from itertools import islice

from beamlab.errors import BeamError, quoted
from beamlab.exercises.problems import LEVELS, TOPICS
from beamlab.exercises.seeded import read_seed
from beamlab.practice.progress import MODES, MOST_COUNT, OWN, Place, Progress, Tally

_VERSION = 1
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


def resume_code(progress: Progress, place: Place | None) -> str:
    """The code for these tallies and this problem."""
    numbers = [_VERSION, 0]
    if place:
        seed = place.seed
        is_number = isinstance(seed, int) and seed >= 0
        # An even number is twice the seed. An odd one counts the characters that follow.
        words = [2 * int(seed)] if is_number else [2 * len(str(seed)) + 1, *map(ord, str(seed))]
        group = _GROUPS.index(f"{place.topic}/{place.level}")
        numbers = [_VERSION, group, MODES.index(place.mode), *words]
    for index, key in enumerate(_GROUPS):
        numbers += [index, *progress.tallies[key]] if key in progress.tallies else []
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
        if next(numbers) == _VERSION:
            return _contents(numbers)
    except (ValueError, IndexError, StopIteration, OverflowError):
        raise BeamError(
            f"The resume code {quoted(code)} has a character wrong or missing. Check it and try "
            "again."
        ) from None
    raise BeamError("That resume code was made by a newer beamlab. Update beamlab to use it.")


def _contents(numbers: Iterator[int]) -> tuple[Progress, Place | None]:
    progress, place = Progress(), None
    if group := next(numbers):
        (topic, level), mode = _GROUPS[group].split("/"), MODES[next(numbers)]
        size, is_text = divmod(next(numbers), 2)
        seed = "".join(map(chr, islice(numbers, size))) if is_text else size
        place = Place(topic, int(level), read_seed(seed), mode)
    for index in numbers:
        tried, solved = (min(next(numbers), MOST_COUNT), min(next(numbers), MOST_COUNT))
        progress.tallies[_GROUPS[index]] = Tally(tried, solved)
    return progress, place
