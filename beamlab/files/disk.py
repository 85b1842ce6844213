"""The one place where text comes off the disk, and where anything goes onto it."""

import codecs
import errno
import os
import re
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TypeAlias

from beamlab.model.errors import BeamError, listed, quoted
from beamlab.model.limits import MAX_FILE_BYTES

PathLike: TypeAlias = str | os.PathLike[str]
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What Excel saves CSV as on Windows, on an old Mac and for MS-DOS. The first wins a tie.
_LATIN_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850")
_OTHER_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "cp950"]


def as_path(path: object) -> Path:
    """A user's file name as a path."""
    if not isinstance(path, str | os.PathLike) or "\0" in str(path) or not str(path).strip():
        raise BeamError(
            f'{quoted(path)} is not a file name. Give one in quotes, such as "beam.toml".'
        )
    return Path(os.path.expanduser(path))


def read_text(path: PathLike, encoding: str | None = None) -> str:
    """A file's text, whatever encoding and line ends it was saved with."""
    return read_text_and_guess(path, encoding)[0]


def read_text_and_guess(path: PathLike, encoding: str | None = None) -> tuple[str, str | None]:
    """A file's text, and its code page if that had to be guessed."""
    file = as_path(path)
    return decoded(_read_bytes(file), file, encoding)


def decoded(data: bytes, file: Path, encoding: str | None = None) -> tuple[str, str | None]:
    """The text in a file's bytes, and its code page if that had to be guessed."""
    known = _marked_encoding(data) or encoding or _unicode_encoding(data, file)
    guess = None if known else _code_page_of(data)
    try:
        text = data.decode(known or guess or "")
    except UnicodeError:
        text = "\0"
    except (LookupError, TypeError, ValueError):
        raise BeamError(
            f'The encoding {quoted(encoding)} is not known. Give one such as "cp1250".'
        ) from None
    if "\0" in text:
        kind = f"{encoding} text" if encoding else "plain text"
        raise BeamError(f'"{file}" is not {kind}. Save it again as UTF-8 text.')
    text = text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    # Text copied from a web page or a chat often keeps its Markdown fence.
    return re.sub(r"(?m)^```\w* *$", "", text) if text.lstrip().startswith("```") else text, guess


def warn_of_guess(file: Path, guess: str | None, names: Iterable[str], mend: str) -> None:
    """Show how a guessed code page spells any names that depend on it."""
    accented = [quoted(name) for name in names if not name.isascii()] if guess else []
    if accented:
        warnings.warn(
            f"{file.name} does not say how it is encoded. Read as {guess}, it has "
            f"{listed(accented[:3])}. If that is wrong, {mend}.",
            stacklevel=4,
        )


def _read_bytes(file: Path) -> bytes:
    try:
        with file.open("rb") as stream:
            data = stream.read(MAX_FILE_BYTES + 1)
    except FileNotFoundError:
        raise BeamError(f'There is no file "{file}". Check its name and its folder.') from None
    except OSError as error:
        raise BeamError(
            f'"{file}" cannot be read: {error.strerror}. Choose another file.'
        ) from None
    if len(data) > MAX_FILE_BYTES:
        raise BeamError(
            f'"{file}" is over {MAX_FILE_BYTES // 10**6} MB. Check that it is the right file.'
        )
    return data


def _marked_encoding(data: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)


def _unicode_encoding(data: bytes, file: Path) -> str | None:
    if data.count(0) > len(data) // 5:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        # No code page fits a file that is mostly UTF-8: it would garble every accent.
        text = data.decode("utf-8", "replace")
        if len(re.findall(r"[^\x00-\x7f\ufffd]", text)) > text.count("\ufffd"):
            line = len(data[: error.start + 1].splitlines())
            raise BeamError(
                f'"{file}" is UTF-8 text, except for a character on line {line}. Type that line '
                "again, and save the file as UTF-8."
            ) from None
        return None
    return "utf-8"


def _code_page_of(data: bytes) -> str:
    """A Latin page, unless whole words are outside ASCII, as in Cyrillic, Greek or Chinese."""
    if re.search(rb"(?<![A-Za-z\x80-\xff])[\x80-\xff]{4}", data):
        from charset_normalizer import from_bytes

        if best := from_bytes(data, cp_isolation=_OTHER_PAGES).best():
            # A word or two of Russian is also valid Chinese, but Chinese is seldom tidy Russian.
            is_russian = best.encoding not in _OTHER_PAGES[:4] and _is_tidy_cyrillic(data)
            return "cp1251" if is_russian else best.encoding
    return min(_LATIN_PAGES, key=lambda page: _oddness(data.decode(page, "replace")))


def _is_tidy_cyrillic(data: bytes) -> bool:
    """Whether, in Windows' Cyrillic page, every word has a capital at its start or none."""
    words = re.findall(r"[^\x00-\x7f]+", data.decode("cp1251", "replace"))
    return all(re.fullmatch("[А-ЯЁ][а-яё]*|[а-яё]+|[№–—]", word) for word in words)


def _oddness(text: str) -> int:
    """How often a sign, or a capital after a small letter, stands inside a word."""
    count = 100 * text.count("\ufffd")
    for found in re.finditer(r"(?=(.)([^\x00-\x7f])(.))", f" {text} ", re.DOTALL):
        before, middle, after = found.groups()
        if _is_punctuation(before, middle, after):
            continue
        if middle.isalpha() and middle not in "ƒˆªº":
            count += before.islower() and middle.isupper()
        elif middle not in "·’\xa0":
            count += after.isalpha() or (before.isalpha() and middle not in "²³”")
    return count


def _is_punctuation(before: str, sign: str, after: str) -> bool:
    """Whether a sign stands where a word processor would put it: A–B, “Bridge”, 3×x, nº 1."""
    if sign in "–—":
        return not before.islower()
    if sign in "“‘„«":
        return not before.isalpha()
    if sign in "ºª":
        return before in "nN" and not after.isalpha()
    return sign == "×"


def write_bytes(path: PathLike, data: bytes) -> Path:
    """Write a file whole or not at all, so that a failure leaves the old one as it was."""
    file = as_path(path)
    write_together({file: data})
    return file


def write_together(files: Mapping[Path, bytes]) -> None:
    """Write every file in full before any old one is replaced, so that a set stays a set."""
    drafts: dict[Path, tuple[Path, Path]] = {}
    try:
        for file, data in files.items():
            target = Path(os.path.realpath(file))
            drafts[file] = target.parent / f".beamlab-{os.urandom(6).hex()}.tmp", target
            _write_draft(*drafts[file], data)
        for file in files:
            os.replace(*drafts[file])
    except OSError as error:
        mend = "Check that its folder exists and that you may write there."
        if error.errno in (errno.ENOSPC, errno.EFBIG, errno.EDQUOT):
            mend = "Make room on the disk, or choose another."
        raise BeamError(f'"{file}" cannot be written: {error.strerror}. {mend}') from None
    finally:
        for draft, _ in drafts.values():
            if os.path.lexists(draft):
                draft.unlink()


def _write_draft(draft: Path, target: Path, data: bytes) -> None:
    if target.is_dir():
        raise IsADirectoryError(errno.EISDIR, "it is a folder")
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "it is read-only")
    with draft.open("xb") as stream:
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())
    if target.exists():
        draft.chmod(target.stat().st_mode)


def refuse_existing(paths: Iterable[Path]) -> None:
    """Refuse to go on if any of these files is already there."""
    if found := [path for path in paths if os.path.lexists(path)]:
        others = f", as are {len(found) - 1} more of the files" if len(found) > 1 else ""
        raise BeamError(
            f'"{found[0]}" is already there{others}, so nothing was written. Choose another name, '
            "or pass overwrite=True (--overwrite on the command line)."
        )


def make_folder(folder: Path) -> None:
    """Make a folder, and those above it, unless they are there."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise BeamError(
            f'The folder "{folder}" cannot be made: {error.strerror}. Choose another folder.'
        ) from None
