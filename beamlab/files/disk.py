"""The one place where text comes off the disk, and where anything goes onto it."""

import codecs
import os
from pathlib import Path
from typing import TypeAlias

from beamlab.model.errors import BeamError, quoted
from beamlab.model.limits import MAX_FILE_BYTES

PathLike: TypeAlias = str | os.PathLike[str]
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def as_path(path: object) -> Path:
    """A user's file name as a path."""
    if not isinstance(path, str | os.PathLike) or "\0" in str(path) or not str(path).strip():
        raise BeamError(
            f'{quoted(path)} is not a file name. Give one in quotes, such as "beam.toml".'
        )
    return Path(os.path.expanduser(path))


def read_text(path: PathLike, encoding: str | None = None) -> str:
    """A file's text, whatever encoding and line ends it was saved with."""
    file = as_path(path)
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
    try:
        text = data.decode(encoding or _encoding_of(data))
    except (UnicodeError, LookupError):
        text = "\0"
    if "\0" in text:
        kind = f"{encoding} text" if encoding else "plain text"
        raise BeamError(f'"{file}" is not {kind}. Save it again as UTF-8 text.')
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if data.count(0) > len(data) // 5:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return _code_page_of(data)
    return "utf-8"


def _code_page_of(data: bytes) -> str:
    """Western European, unless whole words are outside ASCII, as in Cyrillic, Greek or Chinese."""
    import re

    if not re.search(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]", data):
        return "cp1252"
    from charset_normalizer import from_bytes

    pages = ["cp1250", "cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "cp950"]
    best = from_bytes(data, cp_isolation=[*pages, "mac_roman", "cp850"]).best()
    return best.encoding if best else "latin-1"


def write_bytes(path: PathLike, data: bytes) -> Path:
    """Write a file whole or not at all, so that a failure leaves the old one as it was."""
    file = as_path(path)
    target = Path(os.path.realpath(file))
    draft = target.parent / f".beamlab-{os.urandom(6).hex()}.tmp"
    try:
        with draft.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        os.replace(draft, target)
    except OSError as error:
        if os.path.lexists(draft):
            draft.unlink()
        raise BeamError(
            f'"{file}" cannot be written: {error.strerror}. Check that its folder exists and that '
            "you may write there."
        ) from None
    return file
