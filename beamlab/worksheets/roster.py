"""Reads a class list as a spreadsheet or a learning platform saves it."""

import csv
import io
import os
import re
import unicodedata
import warnings
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from beamlab.errors import BeamError, quoted
from beamlab.files.code_pages import warn_of_guess
from beamlab.files.disk import PathLike, as_path, read_text_and_guess
from beamlab.model.items import checked_text
from beamlab.model.values import blamed
from beamlab.worksheets.roster_headings import (
    HEADINGS,
    NO_SEPARATOR,
    SEPARATORS,
    cells_of,
    columns_of,
    find_header,
    known_heading,
    warn_of_rows_above,
    warn_of_unread_names,
)

MAX_STUDENTS = 2000
_MOST_ROWS, _MOST_LINES = 10_000, 100_000
_BLANK = SEPARATORS + ' "'
# Rows that platforms and spreadsheets add, which are nobody.
_NOT_STUDENTS = re.compile(
    r"points possible|(grand )?total\b[\s\d:=]*(students|rows)?[\s\d:]*"
    r"|(class |overall )?average|\(?\d+ (students|rows|records)\)?|-{3,}",
    re.IGNORECASE,
)
_NO_ID = re.compile(r"#?n/?a|none|null|unknown|tb[acd]|[-–—?0]+", re.IGNORECASE)
_CANVAS_DUMMY = "Student, Test"


class Student(NamedTuple):
    """One row of a class list. `id` is a number, a user name or an address, or is empty."""

    name: str
    id: str = ""

    def __str__(self) -> str:
        return f"{self.name} ({self.id})" if self.id not in ("", self.name) else self.name


def read_roster(roster: PathLike | Iterable[str], encoding: str | None = None) -> list[Student]:
    """The students in a file, or in a list of names, in their order there."""
    if not isinstance(roster, Iterable) or isinstance(roster, str | bytes | os.PathLike):
        file = as_path(roster)
        if file.suffix.lower() in (".xlsx", ".xls", ".ods", ".numbers"):
            raise BeamError(f'"{file}" is a workbook. Save it as "CSV UTF-8" and give that file.')
        text, guess = read_text_and_guess(file, encoding)
        try:
            students = parse_roster(text)
        except BeamError as error:
            raise blamed(error, file.name) from None
        mend = 'save it as "CSV UTF-8", or give its encoding'
        warn_of_guess(file, guess, (student.name for student in students), mend)
        return students
    if hasattr(roster, "columns"):
        raise BeamError('The roster is a whole table. Give its names, as in table["Name"].')
    # An empty cell of a pandas column is NaN, which alone differs from itself.
    given = (None if isinstance(name, float) and name != name else name for name in roster)
    names = map(_tidied, islice(given, MAX_STUDENTS + 1))
    return _checked((number, Student(name)) for number, name in enumerate(names, 1) if name)


def parse_roster(text: str) -> list[Student]:
    """The students in the text of a class list."""
    text = re.sub(r'\A"?sep=.?"?(?=\n)', "", text, flags=re.IGNORECASE)
    lines = text.split("\n")
    filled = [index for index, line in enumerate(lines) if line.strip(_BLANK)]
    # A spreadsheet may save every empty row down to its last. One more line may close a quote.
    del lines[filled[-1] + 2 if filled else 0 :]
    if len(lines) > _MOST_LINES:
        raise _too_long()
    if header := find_header(lines, filled):
        columns, index, separator = header
        headings = cells_of(lines[index], separator)
        students = _checked(_students(_rows(lines, index + 1, separator), columns, len(headings)))
        warn_of_unread_names(headings, columns)
        warn_of_rows_above(lines[:index], separator, headings)
        return students
    bare = (re.sub(r'"[^"]*"', "", lines[index]) for index in filled)
    if any(separator in line.strip(SEPARATORS + " ") for line in bare for separator in SEPARATORS):
        raise BeamError(
            f"no line says which column holds the names; the first is {quoted(lines[filled[0]])}. "
            'Head that column "Name", or two columns "First name" and "Last name".'
        )
    names = _rows([line.strip(SEPARATORS + " ") for line in lines], 0, NO_SEPARATOR)
    students = _checked(_students(names, {"name": [0]}, 1))
    warnings.warn(
        f'The class list has no "Name" heading, so every line is taken as a student, starting with '
        f"{quoted(students[0].name)}.",
        stacklevel=4,
    )
    return students


def _too_long() -> BeamError:
    return BeamError(f"A class list can hold {MAX_STUDENTS} students at most. Split it.")


def _tidied(text: object) -> str:
    return unicodedata.normalize("NFC", checked_text(text, "The name") or "")


def _rows(lines: list[str], start: int, separator: str) -> Iterator[tuple[int, list[str]]]:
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
        raise BeamError(f'line {line} opens a quote (") that is never closed. Remove it.') from None


def _students(
    rows: Iterable[tuple[int, list[str]]], columns: dict[str, list[int]], width: int
) -> Iterator[tuple[int, Student]]:
    for count, (line, cells) in enumerate(row for row in rows if any(row[1])):
        if count == _MOST_ROWS:
            raise _too_long()
        if any(cell.strip() for cell in cells[width:]):
            raise BeamError(
                f"line {line} has more columns than the headings. If a name has a comma in it, "
                "put that name in quotes."
            )
        found = dict.fromkeys(HEADINGS, "")
        for role, places in columns.items():
            try:
                values = [_tidied(cells[place]) for place in places if place < len(cells)]
            except BeamError as error:
                raise blamed(error, f"line {line}") from None
            found[role] = next(filter(None, values), "")
        number, halves = _id(found["id"]), f"{found['first']} {found['last']}".strip()
        name = found["name"] or halves
        if found["first"] and found["last"] and re.fullmatch(r"\S*\d\S*", found["name"]):
            # Beside "First name" and "Last name", a column headed "Student" may hold the IDs.
            name, number = halves, number or _id(found["name"])
        is_heading = any(map(known_heading, found.values())) and columns_of(cells) == columns
        is_summary = _NOT_STUDENTS.fullmatch(name or number) and not (name and number)
        if (name or number) and not (is_heading or is_summary or name == _CANVAS_DUMMY):
            yield line, Student(name or number, number)


def _id(cell: str) -> str:
    """An ID without the marks that keep its leading zeros: ="007", '007 or #007."""
    marked = re.fullmatch(r"""="(\w+)"|['#](\w+)|(\d+)\.0""", cell)
    return next(filter(None, marked.groups())) if marked else cell


def _checked(rows: Iterable[tuple[int, Student]]) -> list[Student]:
    students: list[Student] = []
    by_id: dict[str, tuple[int, Student]] = {}
    blanks: set[str] = set()
    for line, student in rows:
        first_line, first = by_id.setdefault(student.id, (line, student))
        if not student.id or first_line == line:
            students.append(student)
        elif first == student:
            warnings.warn(
                f"{student} is in the class list twice, and gets one sheet.", stacklevel=2
            )
        elif _NO_ID.fullmatch(student.id):
            students.append(student)
            blanks.add(student.id)
        else:
            mend = "Correct one of them."
            if re.fullmatch(r"\d[.,]\d+E\+\d+", student.id):
                mend = "A spreadsheet has rounded it: format that column as text, and save again."
            raise BeamError(
                f"lines {first_line} and {line} have the same ID, {quoted(student.id)}, but "
                f"different names. {mend}"
            )
        if len(students) > MAX_STUDENTS:
            raise _too_long()
    if not students:
        raise BeamError('The class list has no students. Put one on each line, under "Name".')
    return [Student(each.name) if each.id in blanks else each for each in students]
