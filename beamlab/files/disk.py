"""The one place where text comes off the disk, and where anything goes onto it."""

import codecs
import errno
import os
import re
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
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
# How files that hold no plain text begin.
_SIGNATURES = {
    b"PK\x03\x04": "a workbook or a zip archive",
    b"\xd0\xcf\x11\xe0": "a workbook or a document of Office",
    b"%PDF-": "a PDF document",
}
_DISK_FULL = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)


def as_path(path: object) -> Path:
    """A user's file name as a path."""
    if not isinstance(path, str | os.PathLike) or "\0" in str(path) or not str(path).strip():
        raise BeamError(
            f'{quoted(path)} is not a file name. Give one in quotes, such as "beam.toml".'
        )
    if not can_name_a_file(os.fspath(path)):
        raise BeamError(
            f"{quoted(path)} has a character that this system's file names cannot hold. Use plain "
            "letters, or set PYTHONUTF8=1 before Python starts."
        )
    return Path(os.path.expanduser(path))


def can_name_a_file(text: str) -> bool:
    """Whether the system's encoding of file names has every character. It may be ASCII."""
    try:
        os.fsencode(text)
    except UnicodeEncodeError:
        return False
    return True


def foreign_format(data: bytes) -> str | None:
    """What a file is, if its first bytes show that it is not text. Its name may say otherwise."""
    return next((kind for start, kind in _SIGNATURES.items() if data.startswith(start)), None)


def read_text(path: PathLike, encoding: str | None = None) -> str:
    """A file's text, whatever encoding and line ends it was saved with."""
    return read_text_and_guess(path, encoding)[0]


def read_text_and_guess(path: PathLike, encoding: str | None = None) -> tuple[str, str | None]:
    """A file's text, and its code page if that had to be guessed."""
    file = as_path(path)
    return decoded(read_bytes(file), file, encoding)


def decoded(data: bytes, file: Path, encoding: str | None = None) -> tuple[str, str | None]:
    """The text in a file's bytes, and its code page if that had to be guessed."""
    if kind := foreign_format(data):
        raise BeamError(f'"{file}" is {kind}, not plain text. Save it again as UTF-8 text.')
    known = _marked_encoding(data) or encoding or _unicode_encoding(data, file)
    guess = None
    if not known:
        guess = code_page_of(data)
    try:
        text = data.decode(known or guess or "")
    except UnicodeError:
        text = "\0"
    except (LookupError, TypeError, ValueError):
        raise BeamError(
            f'The encoding {quoted(encoding)} is not known. Give one such as "cp1250".'
        ) from None
    if "\0" in text:
        raise BeamError(f'"{file}" is not {encoding or "plain"} text. Save it again as UTF-8 text.')
    text = text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")
    # Text copied from a web page or a chat often keeps its Markdown fence.
    if text.lstrip().startswith("```"):
        text = re.sub(r"(?m)^```\w* *$", "", text)
    return text, guess


def read_bytes(file: Path, most: int = MAX_FILE_BYTES) -> bytes:
    """A file's bytes, unless there are more than `most`."""
    try:
        with file.open("rb") as stream:
            data = stream.read(most + 1)
    except FileNotFoundError:
        raise BeamError(f'There is no file "{file}". Check its name and its folder.') from None
    except OSError as error:
        raise BeamError(
            f'"{file}" cannot be read: {error.strerror}. Choose another file.'
        ) from None
    if len(data) > most:
        raise BeamError(f'"{file}" is over {most // 10**6} MB. Check that it is the right file.')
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


@dataclass
class _Change:
    """One file's replacement. The new bytes wait in `draft`, and the old ones in `backup`."""

    target: Path
    draft: Path
    backup: Path
    is_made: bool = False

    @classmethod
    def of(cls, file: Path) -> "_Change":
        target, name = Path(os.path.realpath(file)), f".beamlab-{os.urandom(6).hex()}"
        return cls(target, target.parent / f"{name}.tmp", target.parent / f"{name}.old")

    def prepare(self, data: bytes, *, may_be_undone: bool) -> None:
        if self.target.is_dir():
            raise IsADirectoryError(errno.EISDIR, "it is a folder")
        if self.target.exists() and not os.access(self.target, os.W_OK):
            raise OSError(errno.EROFS, "it is read-only")
        with self.draft.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if self.target.exists():
            self.draft.chmod(self.target.stat().st_mode)
            if may_be_undone:
                shutil.copy2(self.target, self.backup)

    def make(self) -> None:
        os.replace(self.draft, self.target)
        self.is_made = True

    def undo(self) -> None:
        if self.is_made and self.backup.exists():
            os.replace(self.backup, self.target)
        elif self.is_made:
            self.target.unlink()

    def tidy(self) -> None:
        for spare in (self.draft, self.backup):
            with suppress(OSError):
                spare.unlink()


def write_together(files: Mapping[Path, bytes]) -> None:
    """Write every file or none, so that a set stays a set.

    Windows refuses to replace a file that Excel has open, and says so only when it is tried. The
    files that were replaced before that one are then put back.
    """
    changes = {file: _Change.of(file) for file in files}
    is_set = len(files) > 1
    try:
        for file, change in changes.items():
            change.prepare(files[file], may_be_undone=is_set)
        for file in files:
            changes[file].make()
    except BaseException as error:
        if is_set:
            for change in changes.values():
                change.undo()
        if not isinstance(error, OSError):
            raise
        mend = _mend(error, file)
        raise BeamError(f'"{file}" cannot be written: {error.strerror}. {mend}') from None
    finally:
        for change in changes.values():
            change.tidy()


def _mend(error: OSError, file: Path) -> str:
    if error.errno in _DISK_FULL:
        return "Make room on the disk, or choose another."
    if isinstance(error, PermissionError) and os.path.isfile(file):
        return (
            "Nothing was changed. If it is open in Excel or another program, close it and try "
            "again. Otherwise check that you may write in its folder."
        )
    return "Check that its folder exists and that you may write there."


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
