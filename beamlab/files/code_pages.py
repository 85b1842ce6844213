"""Guesses the code page of a file that is not Unicode, and tells the user of the guess."""

import re
import warnings
from collections.abc import Iterable
from pathlib import Path

from beamlab.errors import listed, quoted

# What Excel saves CSV as on Windows, on an old Mac and for MS-DOS. The first wins a tie.
_LATIN_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850")
_ASIAN_PAGES = ["cp932", "gb18030", "cp949", "cp950"]
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", *_ASIAN_PAGES]
# Signs where a word processor would put them: A–B, 4–x, kN–m, “Bridge”, nº 1, pi×x.
_PUNCTUATION = (
    r"(?<![a-z])[–—](?![^\W\d_A-Z])|(?<=\d)[–—]|(?<=N)[–—](?=m)|(?<![^\W\d])[“‘„«]"
    r"|(?<=[nN])[ºª](?![^\W\d])|×"
)


def code_page_of(data: bytes) -> str:
    """A Latin page, unless whole words are outside ASCII, as in Cyrillic, Greek or Chinese."""
    if re.search(rb"(?<![A-Za-z\x80-\xff])[\x80-\xff]{4}", data):
        from charset_normalizer import from_bytes

        if best := from_bytes(data, cp_isolation=_OTHER_PAGES).best():
            # A word or two of Russian is also valid Chinese, but Chinese is seldom tidy Russian.
            is_russian = best.encoding in _ASIAN_PAGES and _is_tidy_cyrillic(data)
            return "cp1251" if is_russian else best.encoding
    return min(_LATIN_PAGES, key=lambda page: _oddness(data.decode(page, "replace")))


def _is_tidy_cyrillic(data: bytes) -> bool:
    """Whether, in Windows' Cyrillic page, every word has a capital at its start or none."""
    words = re.findall(r"[^\x00-\x7f]+", data.decode("cp1251", "replace"))
    return all(re.fullmatch("[А-ЯЁ][а-яё]*|[а-яё]+|[№–—]", word) for word in words)


def _oddness(text: str) -> int:
    """How often a sign, or a capital after a small letter, stands inside a word."""
    count, text = 100 * text.count("\ufffd"), re.sub(_PUNCTUATION, " ", text)
    for found in re.finditer(r"(?=(.)([^\x00-\x7f])(.))", f" {text} ", re.DOTALL):
        before, middle, after = found.groups()
        if middle.isalpha() and middle not in "ƒˆªº":
            count += before.islower() and middle.isupper()
        elif middle not in "·’\xa0":
            count += after.isalpha() or (before.isalpha() and middle not in "²³”")
    return count


def warn_of_guess(file: Path, guess: str | None, names: Iterable[str], mend: str) -> None:
    """Show how a guessed code page spells any names that depend on it."""
    accented = [quoted(name) for name in names if not name.isascii()]
    if guess and accented:
        warnings.warn(
            f"{file.name} does not say how it is encoded. Read as {guess}, it has "
            f"{listed(accented[:3])}. If that is wrong, {mend}.",
            stacklevel=4,
        )
