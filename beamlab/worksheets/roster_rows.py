"""The rows of a class list: who each is, and whether it is a student at all."""

import re
import unicodedata
import warnings
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from beamlab.errors import BeamError, quoted
from beamlab.model.items import checked_text
from beamlab.model.values import blamed
from beamlab.worksheets import roster_words as words
from beamlab.worksheets.roster_headings import Columns

STAND_IN = re.compile(r"#?n/?a|none|null|unknown|tb[acd]|[-–—?#0]+|#[\w/]+[!?]", re.IGNORECASE)
# What keeps an ID's leading zeros in a spreadsheet: ="007", '007 or #007. pandas writes 7.0.
_WRAPPED = re.compile(r"""="(\S+)"|['#](\S+)|(\d+)\.0""")
_WRAPPED_WORD = re.compile(r"""="(\w+)"|['#](\w+)|(\d+)\.0""")
_NUMBER_AS_NAME = re.compile(r"\S*\d\S*")


def tidied(text: object) -> str:
    """A name or an ID on one line, with each accent joined to its letter."""
    return unicodedata.normalize("NFC", checked_text(text, "The name") or "")


def _unwrapped(cell: str, pattern: re.Pattern[str] = _WRAPPED) -> str:
    if marked := pattern.fullmatch(cell):
        return next(filter(None, marked.groups()))
    return cell


@dataclass(frozen=True)
class Row:
    """One row, read by some columns. `line` counts from 1."""

    line: int
    cells: list[str]
    columns: Columns

    def values(self, *parts: str) -> list[str]:
        """What the row has for these parts, best first."""
        places = [place for part in parts for place in self.columns.get(part, [])]
        try:
            found = [tidied(self.cells[place]) for place in places if place < len(self.cells)]
        except BeamError as error:
            raise blamed(error, f"line {self.line}") from None
        return [value for value in found if value]

    def value(self, *parts: str) -> str:
        """The best that the row has for these parts, or nothing."""
        return next(iter(self.values(*parts)), "")

    @cached_property
    def has_halves(self) -> bool:
        """Whether it has both a first and a last name, each in its own column."""
        return bool(self.value("first") and self.value("last"))

    @cached_property
    def has_number_as_name(self) -> bool:
        """Beside "First name" and "Last name", a column headed "Student" may hold the IDs."""
        return bool(self.has_halves and _NUMBER_AS_NAME.fullmatch(self.value("name")))

    @cached_property
    def name(self) -> str:
        """The whole name, or nothing."""
        if self.value("name") and not self.has_number_as_name:
            return self.value("name")
        return " ".join(filter(None, map(self.value, ("first", "last", "second_last"))))

    def _id_cells(self) -> list[str]:
        cells = self.values("id", "login")
        if self.has_number_as_name:
            cells.append(self.value("name"))
        return cells

    @cached_property
    def ids(self) -> list[str]:
        """The numbers, user names and addresses, best first."""
        return [_unwrapped(cell) for cell in self._id_cells() if not STAND_IN.fullmatch(cell)]

    @cached_property
    def id(self) -> str:
        """The best ID, or nothing."""
        return next(iter(self.ids), "")

    @cached_property
    def seeding_id(self) -> str:
        """The ID in the form that fixes a student's problems, and so may never change."""
        return _unwrapped(next(iter(self._id_cells()), ""), _WRAPPED_WORD)

    @cached_property
    def label(self) -> str:
        """What the row goes by."""
        return self.name or self.id


def _shape(number: str) -> str:
    """What the IDs of one class have in common: "ab123" and "cd456" are alike."""
    if "@" in number:
        return "@"
    if not any(map(str.isdigit, number)):
        return "a"
    return re.sub(r"[^\W\d]+", "a", re.sub(r"\d", "9", number))


class Sieve:
    """Tells students from the other rows, by their words and by how the rest of the list looks.

    A spare sheet does less harm than a missing one, so a doubtful row is kept, with a warning.
    """

    def __init__(self, rows: Sequence[Row]) -> None:
        self._plain = [row for row in rows if row.label and not words.is_summary(row.label)]
        self._ids = Counter(row.id for row in self._plain if row.id)
        self._shapes = set(map(_shape, self._ids))
        numbers = [int(row.id) for row in self._plain if row.id.isdecimal()]
        self._tallies = {str(len(self._plain)), str(sum(numbers))}
        self._knows_roles = any("student" in words.kinds_of_role(r.value("role")) for r in rows)
        self._all_are_full = bool(self._plain) and all(r.id or r.has_halves for r in self._plain)

    def reason_to_leave_out(self, row: Row) -> str | None:
        """Why a row gets no sheet, or None if it is a student's."""
        if not row.label:
            return "no name or ID"
        if words.is_test_user(row.name, row.ids):
            return "a test or preview user"
        if words.kinds_of_role(row.value("role")) == {"staff"}:
            return f"staff: {row.value('role')}"
        if words.is_summary(row.label):
            return self._judge_summary(row)
        if doubt := self._doubt(row):
            _warn_kept(row, doubt)
        return None

    def _doubt(self, row: Row) -> str | None:
        role = row.value("role")
        if role and self._knows_roles and words.kinds_of_role(role) != {"student"}:
            return f"its role is {quoted(role)}"
        others_have_ids = len(self._plain) > 1 and self._ids.total() >= len(self._plain) / 2
        has_half_a_name = {"first", "last"} <= set(row.columns) and " " not in row.name
        if others_have_ids and has_half_a_name and not row.id:
            return "it has half a name and no ID"
        return None

    def _has_own_id(self, row: Row) -> bool:
        """Whether a row's ID is like a student's, and is no count or sum of the others."""
        is_new = row.id not in self._ids and row.id not in self._tallies
        is_alike = _shape(row.id) in self._shapes or not self._plain
        return bool(row.name and row.id) and is_new and is_alike

    def _judge_summary(self, row: Row) -> str | None:
        is_a_name = words.is_also_a_person(row.label)
        if is_a_name and (row.has_halves or self._has_own_id(row)):
            return None
        if self._has_own_id(row) or (is_a_name and not self._all_are_full):
            _warn_kept(row, "it reads like a row of totals")
            return None
        if is_a_name:
            warnings.warn(
                f"Line {row.line} of the class list, {quoted(row.label)}, gets no sheet: it reads "
                "like a row of totals, and lacks the ID or the full name that the others have. "
                "If it is a student, complete that line.",
                stacklevel=2,
            )
        return "totals, points or dates"


def _warn_kept(row: Row, doubt: str) -> None:
    warnings.warn(
        f"Line {row.line} of the class list, {quoted(row.label)}, gets a sheet, though {doubt}. "
        "If it is not a student, delete that line.",
        stacklevel=2,
    )


def may_be_ids(place: int, rows: Sequence[Row]) -> bool:
    """Whether most students have something short in a column, and nearly all differ there."""
    cells = [row.cells[place].strip() for row in rows if place < len(row.cells)]
    filled = [cell for cell in cells if cell and not STAND_IN.fullmatch(cell)]
    is_compact = all(" " not in cell or any(map(str.isdigit, cell)) for cell in filled)
    return is_compact and len(filled) > len(rows) / 2 and len(set(filled)) > 0.9 * len(filled)
