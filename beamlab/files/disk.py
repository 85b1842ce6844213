"""The one place where text comes off the disk, and where anything goes onto it."""

import codecs
import errno
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TypeAlias

from beamlab.errors import BeamError, quoted
from beamlab.files.code_pages import code_page_of
from beamlab.limits import MAX_FILE_BYTES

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
    return read_text_and_guess(path, encoding)[0]


def read_text_and_guess(path: PathLike, encoding: str | None = None) -> tuple[str, str | None]:
    """A file's text, and its code page if that had to be guessed."""
    file = as_path(path)
    return decoded(_read_bytes(file), file, encoding)


def decoded(data: bytes, file: Path, encoding: str | None = None) -> tuple[str, str | None]:
    """The text in a file's bytes, and its code page if that had to be guessed."""
    known = _marked_encoding(data) or encoding or _unicode_encoding(data, file)
    guess = None if known else code_page_of(data)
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
