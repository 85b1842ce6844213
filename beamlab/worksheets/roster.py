"""Reads a class list as a spreadsheet or a learning platform saves it."""

import csv
import io
import os
import re
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from beamlab.errors import BeamError, listed, quoted
from beamlab.files.code_pages import warn_of_guess
from beamlab.files.disk import PathLike, as_path, decoded, foreign_format, read_bytes
from beamlab.model.values import blamed
from beamlab.worksheets import roster_words as words
from beamlab.worksheets.roster_headings import (
    KNOWN,
    LINES_FOR_HEADINGS,
    NAME_PARTS,
    NO_SEPARATOR,
    SEEDING,
    SEPARATORS,
    Columns,
    Header,
    find_header,
    warn_of_rows_above,
    warn_of_unread_names,
)
from beamlab.worksheets.roster_rows import STAND_IN, Row, Sieve, may_be_ids, tidied

MAX_STUDENTS = 2000
_MOST_ROWS, _MOST_LINES = 10_000, 100_000
# A gradebook has a column for each piece of work, so it is far larger than its names.
_MOST_BYTES = 20_000_000
_MOST_COLUMNS_SEARCHED = 200
_MOST_NAMED = 4
_BLANK = SEPARATORS + ' "'
_MARKUP = {
    "a web page or an XML workbook": re.compile(r"\s*<(?:!doctype|\?xml|html|table|meta)", re.I),
    "JSON": re.compile(r'\s*(?:\[\s*)*\{\s*"'),
    "rich text": re.compile(r"\{\\rtf"),
}
_SAVE_AS_CSV = 'Save or export it as "CSV UTF-8", and give that file.'


class Student(NamedTuple):
    """One row of a class list. `id` is a number, a user name or an address, or is empty."""

    name: str
    id: str = ""

    def __str__(self) -> str:
        if self.id in ("", self.name):
            return self.name
        return f"{self.name} ({self.id})"


class Roster(list[Student]):
    """The students in order, with the `keys` that fix their problems and `notes` on the reading."""

    def __init__(self) -> None:
        super().__init__()
        self.keys: list[str] = []
        self.notes: list[str] = []

    def leave_out(self, line: int, text: str, reason: str) -> None:
        """Note a line that gets no sheet."""
        self.notes.append(f"Left out line {line}, {quoted(text)} ({reason}).")


def read_roster(roster: PathLike | Iterable[str], encoding: str | None = None) -> Roster:
    """The students in a file, or in a list of names, in their order there."""
    if not isinstance(roster, Iterable) or isinstance(roster, str | bytes | os.PathLike):
        return _from_file(as_path(roster), encoding)
    if hasattr(roster, "columns"):
        raise BeamError('The roster is a whole table. Give its names, as in table["Name"].')
    given = list(islice(roster, _MOST_ROWS + 1))
    if len(given) > _MOST_ROWS:
        raise _over(_MOST_ROWS, "rows")
    # An empty cell of a pandas column is NaN, which alone differs from itself.
    names = [tidied(name) for name in given if not (isinstance(name, float) and name != name)]
    found, columns = Roster(), {"name": [0]}
    _enrol(found, [Row(n, [name], columns) for n, name in enumerate(names, 1) if name], columns)
    return found


def _from_file(file: Path, encoding: str | None) -> Roster:
    data = read_bytes(file, _MOST_BYTES)
    if kind := foreign_format(data):
        raise BeamError(f'"{file}" is {kind}. {_SAVE_AS_CSV}')
    text, guess = decoded(data, file, encoding)
    for kind, opening in _MARKUP.items():
        if opening.match(text):
            raise BeamError(f'"{file}" is {kind}. {_SAVE_AS_CSV}')
    try:
        students = parse_roster(text)
    except BeamError as error:
        raise blamed(error, file.name) from None
    mend = 'save it as "CSV UTF-8", or give its encoding'
    warn_of_guess(file, guess, (student.name for student in students), mend)
    return students


def parse_roster(text: str) -> Roster:
    """The students in the text of a class list."""
    lines = re.sub(r'\A"?sep=.?"?(?=\n)', "", text, flags=re.IGNORECASE).split("\n")
    filled = [index for index, line in enumerate(lines) if line.strip(_BLANK)]
    # A spreadsheet may save every empty row down to its last. One more line may close a quote.
    del lines[max(filled, default=-2) + 2 :]
    if len(lines) > _MOST_LINES:
        raise _over(_MOST_LINES, "lines")
    if header := find_header(lines, filled):
        return _under_headings(lines, filled, header)
    return _bare_names(lines, filled)


def _under_headings(lines: list[str], filled: list[int], header: Header) -> Roster:
    roster = Roster()
    for index in filled[: filled.index(header.line)]:
        roster.leave_out(index + 1, lines[index].strip(_BLANK), "above the headings")
    rows = _students_among(roster, _rows(lines, header), header)
    columns, spare = _with_likely_ids(header, rows)
    rows = [replace(row, columns=columns) for row in rows]
    _enrol(roster, rows, SEEDING.columns(header.cells))
    roster.notes[:0] = _notes_on_columns(header.cells, rows, spare)
    warn_of_unread_names(header)
    warn_of_rows_above(lines[: header.line], header)
    return roster


def _bare_names(lines: list[str], filled: list[int]) -> Roster:
    names = [line.strip(SEPARATORS + " ") for line in lines]
    unquoted = (re.sub(r'"[^"]*"', "", name) for name in names)
    if any(separator in name for name in unquoted for separator in SEPARATORS):
        raise BeamError(
            f"none of the first {LINES_FOR_HEADINGS} lines says which column holds the names; the "
            f'first is {quoted(lines[filled[0]])}. Head that column "Name", or two columns '
            '"First name" and "Last name".'
        )
    roster, header = Roster(), Header(["Name"], {"name": [0]}, -1, NO_SEPARATOR)
    _enrol(roster, _students_among(roster, _rows(names, header), header), header.columns)
    warnings.warn(
        f'The class list has no "Name" heading, so every line is taken as a student, starting with '
        f"{quoted(roster[0].name)}.",
        stacklevel=2,
    )
    return roster


def _over(limit: int, things: str) -> BeamError:
    return BeamError(f"A class list can hold {limit} {things} at most. Split it.")


def _rows(lines: list[str], header: Header) -> list[Row]:
    rows = []
    for line, cells in _records(lines, header.line + 1, header.separator):
        if any(cell.strip() for cell in cells[len(header.cells) :]):
            raise BeamError(
                f"line {line} has more columns than the headings. If a name has a comma in it, "
                "put that name in quotes."
            )
        if any(cell.strip() for cell in cells):
            rows.append(Row(line, cells, header.columns))
        if len(rows) > _MOST_ROWS:
            raise _over(_MOST_ROWS, "rows")
    return rows


def _records(lines: list[str], start: int, separator: str) -> Iterator[tuple[int, list[str]]]:
    stream = io.StringIO("\n".join(lines[start:]))
    reader, line = csv.reader(stream, delimiter=separator, skipinitialspace=True), start + 1
    try:
        for cells in reader:
            # A cell may hold a line break, but not whole rows.
            spanned = lines[line - 1 : start + reader.line_num]
            whole_rows = sum(len(part.split(separator)) >= len(cells) for part in spanned)
            if whole_rows > 1 or (len(spanned) > 1 and "".join(spanned).count('"') % 2):
                raise csv.Error
            yield line, cells
            line = start + reader.line_num + 1
    except csv.Error:
        if len(lines[line - 1]) > (most := csv.field_size_limit()):
            raise BeamError(
                f"line {line} has a cell of over {most} characters. Shorten it."
            ) from None
        raise BeamError(f'line {line} opens a quote (") that is never closed. Remove it.') from None


def _students_among(roster: Roster, rows: list[Row], header: Header) -> list[Row]:
    sieve, students = Sieve(rows), []
    for row in rows:
        if KNOWN.word_for(row.value(*header.columns)) and KNOWN.columns(row.cells) == row.columns:
            roster.leave_out(row.line, row.label, "the headings again")
        elif reason := sieve.reason_to_leave_out(row):
            text = row.label or next(cell.strip() for cell in row.cells if cell.strip())
            roster.leave_out(row.line, text, reason)
        else:
            students.append(row)
    return students


def _with_likely_ids(header: Header, rows: list[Row]) -> tuple[Columns, list[int]]:
    """The columns, with an unknown one that plainly holds IDs, and the others that may."""
    taken = {place for places in header.columns.values() for place in places}
    spare = [
        place
        for place, heading in enumerate(header.cells[:_MOST_COLUMNS_SEARCHED])
        if place not in taken and not words.reads_as_other(heading) and may_be_ids(place, rows)
    ]
    likely = [place for place in spare if words.reads_as_id(header.cells[place])][:1]
    columns = header.columns | {"id": [*header.columns.get("id", []), *likely]}
    return columns, [place for place in spare if place not in likely]


def _notes_on_columns(headings: list[str], rows: list[Row], spare: list[int]) -> list[str]:
    """Which columns gave the names and the IDs, and which others could have given IDs."""

    def named(places: Iterable[int], joiner: str = "and") -> str:
        titles = [quoted(headings[place].strip() or f"column {place + 1}") for place in places]
        if len(titles) > _MOST_NAMED:
            titles[_MOST_NAMED - 1 :] = [f"{len(titles) - _MOST_NAMED + 1} more"]
        return listed(titles, joiner)

    columns = rows[0].columns
    id_places = [*columns["id"], *columns.get("login", [])]
    name_places = [columns[part][0] for part in NAME_PARTS if part in columns]
    if any(row.has_number_as_name for row in rows):
        id_places.append(name_places.pop(0))
    elif all(row.value("name") for row in rows):
        del name_places[1:]
    givers = {_place_of_id(row, id_places) for row in rows}
    used = [place for place in id_places if place in givers]
    unused = [place for place in id_places if place not in used and may_be_ids(place, rows)]
    notes = [f"Names are from {named(name_places or used)}."]
    if used:
        notes.append(f"IDs are from {named(used, 'or else')}.")
    else:
        notes.append("No column gives IDs.")
    if unused or spare:
        notes.append(f"Not taken as the ID: {named([*unused, *spare])}.")
    if spare and not used:
        warnings.warn(
            f"The class list has no column of IDs that is known. If {named(spare, 'or')} holds "
            'them, head it "ID".',
            stacklevel=2,
        )
    return [" ".join(notes)]


def _place_of_id(row: Row, places: list[int]) -> int | None:
    return next((place for place in places if replace(row, columns={"id": [place]}).id), None)


def _enrol(roster: Roster, rows: list[Row], seeding: Columns) -> None:
    """Add each student once."""
    seen: dict[str, Row] = {}
    seeded = [replace(row, columns=seeding) for row in rows]
    uses = Counter(row.seeding_id for row in seeded)
    for row, as_seeded in zip(rows, seeded, strict=True):
        student, first = Student(row.label, row.id), seen.setdefault(row.id, row)
        if row.id and first is not row:
            _check_is_the_same(first, row)
            warnings.warn(
                f"{student} is in the class list twice, and gets one sheet.", stacklevel=2
            )
            roster.leave_out(row.line, row.label, f"the same as line {first.line}")
            continue
        key = as_seeded.seeding_id
        if STAND_IN.fullmatch(key) and uses[key] > 1:
            key = ""
        roster.append(student)
        roster.keys.append((key or as_seeded.name or row.label).casefold())
    if len(roster) > MAX_STUDENTS:
        raise _over(MAX_STUDENTS, "students")
    if not roster:
        left_out = roster.notes[:_MOST_NAMED]
        mend = 'Put one on each line, under "Name".'
        raise BeamError(" ".join(["The class list has no students.", *left_out, mend]))


def _check_is_the_same(first: Row, second: Row) -> None:
    if first.label == second.label:
        return
    mend = "Correct one of them."
    if re.fullmatch(r"\d[.,]\d+E\+\d+", first.id):
        mend = "A spreadsheet has rounded it: format that column as text, and save again."
    raise BeamError(
        f"lines {first.line} and {second.line} have the same ID, {quoted(first.id)}, but "
        f"different names. {mend}"
    )
