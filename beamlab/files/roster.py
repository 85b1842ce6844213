"""Reads a class list as a spreadsheet or a learning platform saves it."""

import csv
import io
import os
import re
import unicodedata
import warnings
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from beamlab.files.disk import PathLike, as_path, read_text_and_guess, warn_of_guess
from beamlab.model.errors import BeamError, quoted
from beamlab.model.items import checked_text
from beamlab.model.values import blamed

MAX_STUDENTS = 2000
_MOST_ROWS, _MOST_LINES = 10_000, 100_000
_MOST_COLUMNS = 16_384  # as in a spreadsheet
_LINES_ABOVE_HEADER = 30
_SEPARATORS = "\t;,|"
_BLANK = _SEPARATORS + ' "'
_NO_SEPARATOR = "\x1f"
# Headings without case, accents, spaces or signs. Of two in one list, the earlier is preferred.
_HEADINGS = {
    "name": "fullname studentname studentfullname nameofstudent displayname name names student "
    "students learner participant candidate vollstandigername nomcomplet nombrecompleto "
    "studentsname nameofthestudent candidatename nameofcandidate pupil pupilname nometprenom "
    "nomprenom namevorname nomecompleto sortablename lastnamefirstname naam фио 姓名 氏名",
    "first": "firstname firstnames givenname givennames forename forenames first preferredname "
    "studentfirstname namefirst vorname prenom nombre nombres nome voornaam imie fornamn имя",
    "last": "lastname surname familyname last studentlastname namelast nachname nomdefamille nom "
    "apellidos apellido cognome sobrenome achternaam nazwisko efternamn фамилия",
    "id": "studentid studentnumber studentno studentidnumber idnumber sisuserid orgdefinedid "
    "matriculationnumber matricno matrikelnummer idnummer numerodidentification numerodeid "
    "rollnumber rollno registrationnumber regno candidatenumber sid id userid 学号 "
    "username sisloginid login identifier emailaddress email emailadresse adressedecourriel "
    "direcciondecorreo",
}
_ROLES = {word: role for role, words in _HEADINGS.items() for word in words.split()}
_PREFERENCE = {word: rank for rank, word in enumerate(_ROLES)}
_ALSO_NAMES = ("Sid", "Last", "First")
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


class _Header(NamedTuple):
    """A line that may be the headings, and the columns that it gives for each role."""

    columns: dict[str, list[int]]
    line: int
    separator: str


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
    headers = [
        _Header(_columns(_cells(lines[index], separator)), index, separator)
        for index in filled[:_LINES_ABOVE_HEADER]
        for separator in [s for s in _SEPARATORS if s in lines[index]] or [_NO_SEPARATOR]
    ]
    headers = [h for h in headers if h.line == filled[0] or not _is_a_name(h, lines)]
    headers = [h for h in headers if not _repeats_role(h, headers, lines)]
    # The line with the most headings: a title such as "Students" may well be one itself.
    best = max(headers, key=lambda header: _rank(header.columns, lines[header.line]), default=None)
    if best and best.columns:
        columns, index, separator = best
        headings = _cells(lines[index], separator)
        students = _checked(_students(_rows(lines, index + 1, separator), columns, len(headings)))
        _warn_of_unread_names(headings, columns)
        _warn_of_rows_above(lines[:index], separator, headings)
        return students
    bare = (re.sub(r'"[^"]*"', "", lines[index]) for index in filled)
    if any(
        separator in line.strip(_SEPARATORS + " ") for line in bare for separator in _SEPARATORS
    ):
        raise BeamError(
            f"no line says which column holds the names; the first is {quoted(lines[filled[0]])}. "
            'Head that column "Name", or two columns "First name" and "Last name".'
        )
    names = _rows([line.strip(_SEPARATORS + " ") for line in lines], 0, _NO_SEPARATOR)
    students = _checked(_students(names, {"name": [0]}, 1))
    warnings.warn(
        f'The class list has no "Name" heading, so every line is taken as a student, starting with '
        f"{quoted(students[0].name)}.",
        stacklevel=4,
    )
    return students


def _is_a_name(header: _Header, lines: list[str]) -> bool:
    """Whether the only heading in a line could as well be somebody's name."""
    places = [place for found in header.columns.values() for place in found]
    cells = _cells(lines[header.line], header.separator)
    return len(places) == 1 and cells[places[0]].strip() in _ALSO_NAMES


def _repeats_role(header: _Header, headers: list[_Header], lines: list[str]) -> bool:
    """Whether a line is just a row, such as "Ann Lee,Student", under one that heads the names."""

    def width(each: _Header) -> int:
        return _width(_cells(lines[each.line], each.separator))

    return set(header.columns) == {"name"} and any(
        "name" in above.columns and 1 < width(above) == width(header)
        for above in headers
        if above.line < header.line and above.separator == header.separator
    )


def _width(cells: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def _warn_of_rows_above(above: list[str], separator: str, headings: list[str]) -> None:
    """A title or a course code is passed over in silence, but not what looks like a table."""
    rows = [cells for line in above if _width(cells := _cells(line, separator)) > 1]
    table = [row for row in rows if _width(row) == _width(headings) and ":" not in row[0]]
    if len(table) > 1 or (table and table[0] == _cells(above[-1], separator)):
        warnings.warn(
            f"Line {len(above) + 1} of the class list is taken as its headings, so the lines above "
            f"are left out, from {quoted(', '.join(table[0]))} on. If they hold students, put one "
            'line of headings at the top, with "Name" over the names.',
            stacklevel=2,
        )


def _too_long() -> BeamError:
    return BeamError(f"A class list can hold {MAX_STUDENTS} students at most. Split it.")


def _rank(columns: dict[str, list[int]], line: str) -> tuple[int, bool]:
    has_columns = any(separator in line.strip(_SEPARATORS) for separator in _SEPARATORS)
    return sum(map(len, columns.values())), has_columns


def _tidied(text: object) -> str:
    return unicodedata.normalize("NFC", checked_text(text, "The name") or "")


def _cells(line: str, separator: str) -> list[str]:
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return []


@lru_cache(maxsize=1024)
def _plain(heading: str) -> str:
    """A heading as a word of `_HEADINGS`, if need be without a remark in brackets."""
    whole = heading[:80].casefold()
    for text in (whole, re.sub(r"\(.{0,30}?\)|\[.{0,30}?\]", "", whole)):
        if (word := "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text)))) in _ROLES:
            return word
    return ""


def _columns(cells: list[str]) -> dict[str, list[int]]:
    """For each role, the columns whose headings fit it, best first."""
    plain = [_plain(cell) for cell in cells[:_MOST_COLUMNS]]
    words = sorted(filter(None, set(plain)), key=_PREFERENCE.__getitem__)
    if "name" in words and "preferredname" in words:
        words.remove("preferredname")
    found: dict[str, list[int]] = {role: [] for role in _HEADINGS}
    for word in words:
        found[_ROLES[word]].append(plain.index(word))
    if "name" in plain and bool(found["first"]) != bool(found["last"]):
        # Beside "Vorname" or "Surname", "Name" is the other half of the name.
        found["last" if found["first"] else "first"] = [plain.index("name")]
        found["name"].remove(plain.index("name"))
    return {role: places for role, places in found.items() if places}


def _warn_of_unread_names(headings: list[str], columns: dict[str, list[int]]) -> None:
    plain = [_plain(heading) for heading in headings[:_MOST_COLUMNS]]
    naming = [places[0] for role, places in columns.items() if role != "id"]
    unknown = [h for h, word in zip(headings, plain, strict=False) if h.strip() and not word]
    if unknown and not naming:
        warnings.warn(
            "No heading of the class list is known to mean a name, so students go by their "
            f"{quoted(headings[columns['id'][0]])}. If {quoted(unknown[0])} or another column "
            'holds the names, head it "Name".',
            stacklevel=2,
        )
    repeated = [headings[place] for place in naming if plain.count(plain[place]) > 1]
    if repeated:
        warnings.warn(
            f"The class list has several columns headed {quoted(repeated[0])}, and only the first "
            "is read. If the others hold students too, move them under it.",
            stacklevel=2,
        )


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
        found = dict.fromkeys(_HEADINGS, "")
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
        is_heading = any(map(_plain, found.values())) and _columns(cells) == columns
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
    for line, student in rows:
        first_line, first = by_id.setdefault(student.id, (line, student))
        if not student.id or first_line == line:
            students.append(student)
        elif first == student:
            warnings.warn(
                f"{student} is in the class list twice, and gets one sheet.", stacklevel=2
            )
        elif _NO_ID.fullmatch(student.id):
            students.append(Student(student.name))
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
    return students
