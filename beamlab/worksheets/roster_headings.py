"""Finds the line of headings in a class list, and the columns that hold names and IDs."""

import csv
import re
import unicodedata
import warnings
from functools import lru_cache
from typing import NamedTuple

from beamlab.errors import quoted

_MOST_COLUMNS = 16_384  # as in a spreadsheet
_LINES_ABOVE_HEADER = 30
SEPARATORS = "\t;,|"
NO_SEPARATOR = "\x1f"
# Headings without case, accents, spaces or signs. Of two in one list, the earlier is preferred.
HEADINGS = {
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
_ROLES = {word: role for role, words in HEADINGS.items() for word in words.split()}
_PREFERENCE = {word: rank for rank, word in enumerate(_ROLES)}
_ALSO_ROLES = ("student", "learner", "participant", "candidate", "pupil")
_ALSO_NAMES = ("Sid", "Last", "First")


class Header(NamedTuple):
    """A line that may be the headings, and the columns that it gives for each role."""

    columns: dict[str, list[int]]
    line: int
    separator: str


def find_header(lines: list[str], filled: list[int]) -> Header | None:
    """The headings among the first of the lines that are `filled`, if there are any."""
    headers = [
        Header(columns_of(cells_of(lines[index], separator)), index, separator)
        for index in filled[:_LINES_ABOVE_HEADER]
        for separator in [s for s in SEPARATORS if s in lines[index]] or [NO_SEPARATOR]
    ]
    headers = [h for h in headers if h.line == filled[0] or not _is_a_name(h, lines)]
    headers = [h for h in headers if not _repeats_role(h, headers, lines)]
    # The line with the most headings: a title such as "Students" may well be one itself.
    best = max(headers, key=lambda header: _rank(header.columns, lines[header.line]), default=None)
    return best if best and best.columns else None


def _is_a_name(header: Header, lines: list[str]) -> bool:
    """Whether the only heading in a line could as well be somebody's name."""
    places = [place for found in header.columns.values() for place in found]
    cells = cells_of(lines[header.line], header.separator)
    return len(places) == 1 and cells[places[0]].strip() in _ALSO_NAMES


def _repeats_role(header: Header, headers: list[Header], lines: list[str]) -> bool:
    """Whether a line is just a row, such as "Ann Lee,Student", under one that heads the names."""

    def width(each: Header) -> int:
        return _width(cells_of(lines[each.line], each.separator))

    return set(header.columns) == {"name"} and any(
        "name" in above.columns and 1 < width(above) == width(header)
        for above in headers
        if above.line < header.line and above.separator == header.separator
    )


def _width(cells: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def warn_of_rows_above(above: list[str], separator: str, headings: list[str]) -> None:
    """A title or a course code is passed over in silence, but not what looks like a table."""
    rows = [cells for line in above if _width(cells := cells_of(line, separator)) > 1]
    table = [row for row in rows if _width(row) == _width(headings) and ":" not in row[0]]
    could_be_a_row = set(map(known_heading, headings)) <= {"", *_ALSO_ROLES}
    if len(table) > 1 or (table and could_be_a_row):
        warnings.warn(
            f"Line {len(above) + 1} of the class list is taken as its headings, so the lines above "
            f"are left out, from {quoted(', '.join(table[0]))} on. If they hold students, put one "
            'line of headings at the top, with "Name" over the names.',
            stacklevel=2,
        )


def _rank(columns: dict[str, list[int]], line: str) -> tuple[int, bool]:
    has_columns = any(separator in line.strip(SEPARATORS) for separator in SEPARATORS)
    return sum(map(len, columns.values())), has_columns


def cells_of(line: str, separator: str) -> list[str]:
    """One line's cells; none if it cannot be read."""
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return []


@lru_cache(maxsize=1024)
def known_heading(heading: str) -> str:
    """A heading as a word of `HEADINGS`, if need be without a remark in brackets."""
    whole = heading[:80].casefold()
    for text in (whole, re.sub(r"\(.{0,30}?\)|\[.{0,30}?\]", "", whole)):
        if (word := "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text)))) in _ROLES:
            return word
    return ""


def columns_of(cells: list[str]) -> dict[str, list[int]]:
    """For each role, the columns whose headings fit it, best first."""
    plain = [known_heading(cell) for cell in cells[:_MOST_COLUMNS]]
    words = sorted(filter(None, set(plain)), key=_PREFERENCE.__getitem__)
    if "name" in words and "preferredname" in words:
        words.remove("preferredname")
    found: dict[str, list[int]] = {role: [] for role in HEADINGS}
    for word in words:
        found[_ROLES[word]].append(plain.index(word))
    if "name" in plain and bool(found["first"]) != bool(found["last"]):
        # Beside "Vorname" or "Surname", "Name" is the other half of the name.
        found["last" if found["first"] else "first"] = [plain.index("name")]
        found["name"].remove(plain.index("name"))
    return {role: places for role, places in found.items() if places}


def warn_of_unread_names(headings: list[str], columns: dict[str, list[int]]) -> None:
    """Warn if a column that may hold names is passed over."""
    plain = [known_heading(heading) for heading in headings[:_MOST_COLUMNS]]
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
