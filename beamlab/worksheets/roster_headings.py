"""Finds the line of headings in a class list, and the columns that hold names and IDs."""

import csv
import re
import warnings
from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from beamlab.errors import quoted
from beamlab.worksheets.roster_words import HEADINGS, SEEDING_HEADINGS, words_of

_MOST_COLUMNS = 16_384  # as in a spreadsheet
LINES_FOR_HEADINGS = 30
SEPARATORS = "\t;,|"
NO_SEPARATOR = "\x1f"
NAME_PARTS = ("name", "first", "last", "second_last")
_ALSO_ROLES = ("student", "learner", "participant", "candidate", "pupil", "etudiant", "estudiante")
_ALSO_NAMES = ("Sid", "Last", "First", "Nia", "Ine", "Rut", "Niu", "Mail", "Carne", "Rolle")
# For each part of a row ("first", "id" and so on), the columns whose headings fit it, best first.
Columns: TypeAlias = dict[str, list[int]]


class Vocabulary:
    """Headings, and the part of a row that each stands for."""

    def __init__(self, headings: Mapping[str, str]) -> None:
        self._parts = {word: part for part, words in headings.items() for word in words.split()}
        self._preference = {word: rank for rank, word in enumerate(self._parts)}

    def word_for(self, heading: str) -> str:
        """A heading as a known word, if need be without a remark in brackets. Else nothing."""
        whole = heading[:80]
        for text in (whole, re.sub(r"\(.{0,30}?\)|\[.{0,30}?\]", "", whole)):
            if (word := "".join(words_of(text))) in self._parts:
                return word
        return ""

    def columns(self, cells: list[str]) -> Columns:
        """What each column holds, if these cells are the headings."""
        plain = [self.word_for(cell) for cell in cells[:_MOST_COLUMNS]]
        words = sorted(filter(None, set(plain)), key=self._preference.__getitem__)
        if "name" in words and "preferredname" in words:
            words.remove("preferredname")
        found: Columns = {}
        for word in words:
            found.setdefault(self._parts[word], []).append(plain.index(word))
        missing = {"first", "last"} - set(found)
        if "name" in plain and len(missing) == 1:
            # Beside "Vorname" or "Surname", "Name" is the other half of the name.
            found[missing.pop()] = [plain.index("name")]
            found["name"].remove(plain.index("name"))
        return {part: places for part, places in found.items() if places}


KNOWN, SEEDING = Vocabulary(HEADINGS), Vocabulary(SEEDING_HEADINGS)


class Header(NamedTuple):
    """A line that may be the headings. `line` counts from 0."""

    cells: list[str]
    columns: Columns
    line: int
    separator: str

    @property
    def known(self) -> list[str]:
        """The cells that are known headings."""
        return [self.cells[place].strip() for places in self.columns.values() for place in places]


def find_header(lines: list[str], filled: list[int]) -> Header | None:
    """The headings among the first of the lines that are `filled`, if there are any."""
    headers = []
    for index in filled[:LINES_FOR_HEADINGS]:
        for separator in [s for s in SEPARATORS if s in lines[index]] or [NO_SEPARATOR]:
            cells = cells_of(lines[index], separator)
            headers.append(Header(cells, KNOWN.columns(cells), index, separator))
    headers = [h for h in headers if set(h.columns) - {"role"} and not _is_a_name(h, filled[0])]
    headers = [h for h in headers if not _is_a_row(h, headers)]
    # The line with the most headings: a title such as "Students" may well be one itself.
    return max(headers, key=lambda h: (len(h.known), _width(h.cells) > 1), default=None)


def _is_a_name(header: Header, first_line: int) -> bool:
    """Whether the only heading in a line could as well be somebody's name."""
    opens_a_table = header.line == first_line and _width(header.cells) > 1
    return len(header.known) == 1 and header.known[0] in _ALSO_NAMES and not opens_a_table


def _is_a_row(header: Header, headers: list[Header]) -> bool:
    """Whether a line is just a row, such as "Ann Lee,Student", under one that heads the names."""
    return set(header.columns) == {"name"} and any(
        "name" in above.columns and 1 < _width(above.cells) == _width(header.cells)
        for above in headers
        if above.line < header.line and above.separator == header.separator
    )


def _width(cells: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def cells_of(line: str, separator: str) -> list[str]:
    """One line's cells; none if it cannot be read."""
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return []


def warn_of_rows_above(above: list[str], header: Header) -> None:
    """A title or a course code is no cause for alarm, but what looks like a table is."""
    rows = [cells for line in above if _width(cells := cells_of(line, header.separator)) > 1]
    table = [row for row in rows if _width(row) == _width(header.cells) and ":" not in row[0]]
    could_be_a_row = set(map(KNOWN.word_for, header.known)) <= set(_ALSO_ROLES)
    if len(table) > 1 or (table and could_be_a_row):
        warnings.warn(
            f"Line {len(above) + 1} of the class list is taken as its headings, so the lines above "
            f"are left out, from {quoted(', '.join(table[0]))} on. If they hold students, put one "
            'line of headings at the top, with "Name" over the names.',
            stacklevel=2,
        )


def warn_of_unread_names(header: Header) -> None:
    """Warn if a column that may hold names is passed over."""
    plain = [KNOWN.word_for(heading) for heading in header.cells[:_MOST_COLUMNS]]
    naming = [places[0] for part, places in header.columns.items() if part in NAME_PARTS]
    unknown = [h for h, word in zip(header.cells, plain, strict=False) if h.strip() and not word]
    if unknown and not naming:
        warnings.warn(
            "No heading of the class list is known to mean a name, so students go by their "
            f"{quoted(header.known[0])}. If {quoted(unknown[0])} or another column "
            'holds the names, head it "Name".',
            stacklevel=2,
        )
    repeated = [header.cells[place] for place in naming if plain.count(plain[place]) > 1]
    if repeated:
        warnings.warn(
            f"The class list has several columns headed {quoted(repeated[0])}, and only the first "
            "is read. If the others hold students too, move them under it.",
            stacklevel=2,
        )
