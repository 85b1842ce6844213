"""Finds the files in folders and zip archives. Nothing is unpacked to disk, or read unbounded."""

import io
import os
import zipfile
import zlib
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from beamlab.errors import BeamError
from beamlab.practice.hand_in import one_line
from beamlab.reports.results import Note

MOST_FILES, _MOST_FILES_EACH = 20_000, 50
_MEGABYTE = 10**6
# A table of a whole class's answers is the largest file that is wanted.
_MOST_BYTES, _MOST_BYTES_IN_ALL = 20 * _MEGABYTE, 2000 * _MEGABYTE
# A platform's archive may hold a student's own.
_DEEPEST_ARCHIVE = 2
_LONGEST_SOURCE = 250
_ZIP_START = b"PK\x03\x04"
_ZIP_TROUBLE = (
    *(zipfile.BadZipFile, zlib.error, OSError, EOFError, ValueError),
    # For a password, or a way of packing that Python lacks.
    RuntimeError,
)
# Other ways of packing expand without a bound in a single read.
_PLAIN_PACKING = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_OFFICE_PARTS = {"[Content_Types].xml", "mimetype"}
_OFFICE = 'It is a workbook or a document. Save a table of answers as "CSV UTF-8".'


class Found(NamedTuple):
    """A file's bytes, and where it was: "week3.zip/Ann Lee/hand-in.json"."""

    source: str
    data: bytes


@dataclass
class _Allowance:
    """The files and bytes that one archive may still give."""

    files: int
    size: int


def _is_clutter(name: str) -> bool:
    return name.startswith((".", "~$")) or name in ("__MACOSX", "Thumbs.db", "desktop.ini")


def _shown(name: str) -> str:
    return one_line(name.encode("utf-8", "replace").decode(), _LONGEST_SOURCE)


class Gatherer:
    """Gives each file once, and puts in `notes` those that it cannot read."""

    def __init__(self, notes: list[Note], passed_over: Collection[Path] = ()) -> None:
        self._notes = notes
        self._seen = {os.path.realpath(path) for path in passed_over}
        self._count = 0

    def files(self, place: Path) -> Iterator[Found]:
        """Those in a folder and the folders under it, in an archive, or the one file named."""
        if not os.path.exists(place):
            raise BeamError(f'There is no folder or file "{place}". Check its name.')
        if not place.is_dir():
            yield from self._on_disk(place, place.name)
            return

        def unreadable(error: OSError) -> None:
            self._note(str(error.filename), f"It cannot be read: {error.strerror}.")

        for folder, folders, names in os.walk(place, onerror=unreadable):
            folders[:] = sorted(name for name in folders if not _is_clutter(name))
            for file in (Path(folder, name) for name in sorted(names) if not _is_clutter(name)):
                yield from self._on_disk(file, file.relative_to(place).as_posix())

    def _note(self, source: str, words: str) -> None:
        self._notes.append(Note(_shown(source), words))

    def _on_disk(self, file: Path, source: str) -> Iterator[Found]:
        if os.path.realpath(file) in self._seen:
            return
        self._seen.add(os.path.realpath(file))
        self._count += 1
        if self._count > MOST_FILES:
            raise BeamError(
                f"There are over {MOST_FILES} files. Give the folder of hand-ins alone."
            )
        if not file.is_file():
            self._note(source, "It is not a file that can be read.")
            return
        try:
            with file.open("rb") as stream:
                is_archive = stream.read(len(_ZIP_START)) == _ZIP_START
                stream.seek(0)
                if is_archive:
                    left = _Allowance(MOST_FILES, _MOST_BYTES_IN_ALL)
                    yield from self._in_archive(stream, source, left, 1)
                else:
                    yield from self._whole(stream.read(_MOST_BYTES + 1), source)
        except OSError as error:
            self._note(source, f"It cannot be read: {error.strerror}.")

    def _whole(self, data: bytes, source: str) -> Iterator[Found]:
        if len(data) > _MOST_BYTES:
            self._note(source, f"It is over {_MOST_BYTES // _MEGABYTE} MB, so it was not read.")
        else:
            yield Found(_shown(source), data)

    def _in_archive(
        self, stream: IO[bytes], source: str, left: _Allowance, depth: int
    ) -> Iterator[Found]:
        try:
            archive = zipfile.ZipFile(stream)
        except _ZIP_TROUBLE:
            self._note(source, "It is a damaged zip archive. Download it again.")
            return
        if _OFFICE_PARTS.intersection(archive.namelist()):
            self._note(source, _OFFICE)
            return
        for member in sorted(archive.infolist(), key=lambda info: info.filename):
            path = PurePosixPath(member.filename.replace("\\", "/"))
            if member.filename.endswith("/") or any(map(_is_clutter, set(path.parts) - {".."})):
                continue
            if left.files <= 0 or left.size <= 0:
                self._note(source, "It holds too much, so the rest of it was not read.")
                return
            name = f"{source}/{path}"
            data = self._unpacked(archive, member, name, left)
            if data is None:
                continue
            if data.startswith(_ZIP_START) and depth < _DEEPEST_ARCHIVE:
                # One student's archive must not crowd out the others.
                own = _Allowance(_MOST_FILES_EACH, _MOST_BYTES)
                yield from self._in_archive(io.BytesIO(data), name, own, depth + 1)
            else:
                yield from self._whole(data, name)

    def _unpacked(
        self, archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str, left: _Allowance
    ) -> bytes | None:
        data = None
        if member.compress_type in _PLAIN_PACKING:
            with suppress(*_ZIP_TROUBLE), archive.open(member) as packed:
                data = packed.read(_MOST_BYTES + 1)
        if data is None:
            self._note(name, "It is damaged, locked or packed in an unusual way. Unzip it first.")
        left.files -= 1
        left.size -= len(data or b"")
        return data
