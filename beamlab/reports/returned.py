"""Marks a table of returned answers against a worksheet's key.

The table has a row for each student and a column for each part, or a row for each answer.
"""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from beamlab.document.blocks import phrase
from beamlab.errors import BeamError, listed, plain_key, quoted
from beamlab.exercises.exercise import Exercise
from beamlab.files.disk import decoded
from beamlab.limits import MAX_FORMULA_LENGTH
from beamlab.practice.hand_in import one_line
from beamlab.practice.progress import Attempt, Record
from beamlab.practice.values import Values
from beamlab.reports.gathering import Found
from beamlab.reports.hand_ins import folded
from beamlab.reports.results import Note, Person, Result, with_tolerance
from beamlab.worksheets import roster_words
from beamlab.worksheets.layout import Sheet, lettered
from beamlab.worksheets.output import progress
from beamlab.worksheets.roster_headings import KNOWN, SEPARATORS, Header, cells_of, find_header
from beamlab.worksheets.roster_rows import Row

_MOST_ROWS, _MOST_LISTED = 500_000, 6
# Best first: a copy of the key has the right values under "Answer".
_ANSWER_HEADINGS = ("student_answer", "response", "given", "answer")
# "1a", "Q1 (b)", "Problem 2: R_A" or "3c. Find the shear".
_NUMBERED = re.compile(r"(?:problem|question|q|p)?\s*(\d{1,3})[\s.:_-]*(.+)", re.I | re.S)
_LETTER = re.compile(r"\(?([a-z]{1,2})(?:[).:\s].*)?", re.I | re.S)
_UNIT = re.compile(r"\s+[(\[][^()\[\]]*[)\]]$")
_ACCOUNTING = re.compile(r"\(([\d.,]+)\)|([\d.,]+)-")
_NO_PARTS = (
    'None of its columns has an answer to the worksheet. Head them "1a", "1b" and so on, or '
    'give each answer a row under "Problem", "Part" and "Answer".'
)


@dataclass
class _Script:
    """One student's answers, by problem number and key."""

    person: Person
    sheet: Sheet
    answers: dict[tuple[int, str], str] = field(default_factory=dict)


def _key_of(exercise: Exercise, part: str) -> str | None:
    """The question that a letter or a key stands for."""
    for word in (part, _UNIT.sub("", part)):
        if (key := exercise.questions.spelled(word.strip())) in exercise.questions:
            return key
    letters = {letter: question.key for letter, question in lettered(exercise)}
    if found := _LETTER.fullmatch(part.strip()):
        return letters.get(found[1].lower())
    return None


def _place_of(sheet: Sheet, label: str) -> tuple[int, str] | None:
    """The problem and the question that a label such as "1a" stands for on one sheet."""
    number, part = 1, label
    if found := _NUMBERED.fullmatch(label.strip()):
        number, part = int(found[1]), found[2]
    elif len(sheet.exercises) > 1:
        return None
    if 1 <= number <= len(sheet.exercises) and (key := _key_of(sheet.exercises[number - 1], part)):
        return number, key
    return None


class _Table:
    """The rows of a file, and what each of them answers."""

    def __init__(self, text: str) -> None:
        lines = re.sub(r'(?i)\A"?sep=.?"?(?=\n)', "", text).split("\n")
        filled = [index for index, line in enumerate(lines) if line.strip()]
        if not filled or len(filled) > _MOST_ROWS:
            raise BeamError("It is empty, or far too long for a table of answers.")
        self.header = find_header(lines, filled) or _first_line(lines, filled[0])
        self._lines = lines[self.header.line + 1 :]
        self._columns = {plain_key(cell): k for k, cell in enumerate(self.header.cells)}
        if not self.header.columns and "sheet" not in self._columns:
            raise BeamError('It has no column that says whose answers they are. Head one "Name".')
        self._answer = next((name for name in _ANSWER_HEADINGS if name in self._columns), "")
        self.is_long = bool(self._answer and {"part", "question"} & set(self._columns))

    def rows(self) -> Iterator[Row]:
        """Those under the headings that hold anything."""
        stream = io.StringIO("\n".join(self._lines))
        reader = csv.reader(stream, delimiter=self.header.separator, skipinitialspace=True)
        try:
            for cells in reader:
                if any(map(str.strip, cells)):
                    line = self.header.line + 1 + reader.line_num
                    yield Row(line, [_as_typed(cell) for cell in cells], self.header.columns)
        except csv.Error:
            raise BeamError('It opens a quote (") that is never closed. Remove it.') from None

    def cell(self, row: Row, heading: str) -> str:
        """A row's cell under a heading, or nothing."""
        place = self._columns.get(heading, len(row.cells))
        return "".join(row.cells[place : place + 1])

    def answers(self, row: Row) -> Iterator[tuple[str, str]]:
        """Each cell that may be an answer, after its label."""
        if self.is_long:
            part = self.cell(row, "part") or self.cell(row, "question")
            if typed := self.cell(row, self._answer):
                yield f"{self.cell(row, 'problem')} {part}".strip(), typed
            return
        for heading, cell in zip(self.header.cells, row.cells, strict=False):
            if cell and not KNOWN.word_for(heading) and plain_key(heading) != "sheet":
                yield heading, cell


def _first_line(lines: list[str], index: int) -> Header:
    separator = max(SEPARATORS, key=lines[index].count)
    return Header(cells_of(lines[index], separator), {}, index, separator)


def _as_typed(cell: str) -> str:
    """A cell on one line, less what a spreadsheet adds: a first apostrophe, or its own minus."""
    text = re.sub(r"^'(?=[=+@-])", "", one_line(cell, MAX_FORMULA_LENGTH + 1))
    if negative := _ACCOUNTING.fullmatch(text):
        return f"-{negative[1] or negative[2]}"
    return text


class Returns:
    """Takes tables one by one, and then gives the `people`. Doubts go into `notes`."""

    def __init__(self, sheets: Sequence[Sheet], notes: list[Note], tolerance: float | None) -> None:
        self._sheets, self._notes, self._tolerance = sheets, notes, tolerance
        self._scripts: dict[tuple[str, str], _Script] = {}
        self._by_word: dict[tuple[str, str], list[Sheet]] = {}
        for sheet in sheets:
            name, number = sheet.student or ("", "")
            words = [("sheet", _sheet_number(sheet.stem)), ("id", _plain_id(number))]
            for word in [*words, ("name", folded(name))]:
                self._by_word.setdefault(word, []).append(sheet)

    def take(self, found: Found, encoding: str | None) -> None:
        """Read one table. Raises `BeamError` if it is none."""
        table = _Table(decoded(found.data, Path(Path(found.source).name), encoding)[0])
        # Each note once, though a table with a row for each answer would repeat it.
        notes, unused = dict[Note, None](), dict[str, None]()
        has_answers = False
        for row in list(table.rows()):
            where = found.source
            if not table.is_long:
                where = f"{found.source}, line {row.line}"
            try:
                script = self._script_for(table, row, where)
            except BeamError as error:
                notes[Note(where, str(error))] = None
                continue
            for label, typed in table.answers(row):
                if not (place := _place_of(script.sheet, label)):
                    unused[quoted(label)] = None
                    continue
                if place in script.answers:
                    words = "{name} answered more than once, and the later answers count."
                    notes[Note(where, phrase(words, name=script.person.name))] = None
                script.answers[place], has_answers = typed, True
        self._notes += notes
        if not has_answers and not notes:
            raise BeamError(_NO_PARTS)
        if unused:
            words = "These are no part of the student's sheet, and were not marked: {labels}."
            self._notes.append(Note(found.source, phrase(words, labels=_some(list(unused)))))

    def _script_for(self, table: _Table, row: Row, where: str) -> _Script:
        if any(cell for cell in row.cells[len(table.header.cells) :]):
            raise BeamError(
                f"Line {row.line} has more cells than there are headings, so it was not marked. "
                "Put quotes round any cell with a comma in it."
            )
        sheet = self._sheet_for(row, table.cell(row, "sheet"))
        name, number = sheet.student or (row.label, row.id)
        whose = (sheet.stem or folded(name), _plain_id(number))
        script = self._scripts.setdefault(whose, _Script(Person(name, number), sheet))
        if where not in script.person.sources:
            script.person.sources.append(where)
        return script

    def _sheet_for(self, row: Row, stem: str) -> Sheet:
        if self._sheets[0].student is None:
            if not row.label or roster_words.is_summary(row.label):
                raise BeamError(f"Line {row.line} names no student, so it was not marked.")
            return self._sheets[0]
        words = [("sheet", _sheet_number(stem)), *(("id", _plain_id(each)) for each in row.ids)]
        fits = [
            self._by_word.get(word, []) for word in [*words, ("name", folded(row.name))] if word[1]
        ]
        sure = {found[0].stem: found[0] for found in fits if len(found) == 1}
        who = quoted(row.label or stem)
        if len(sure) == 1:
            return next(iter(sure.values()))
        if any(fits):
            raise BeamError(
                f"{who} fits more than one sheet, and was not marked. Check the name and the ID."
            )
        raise BeamError(f"{who} is not in the key, and was not marked. Give their ID or sheet.")

    def people(self) -> list[Person]:
        """Each student with their work marked, and each in the key who returned nothing."""
        scripts = [script for script in self._scripts.values() if script.answers]
        if not scripts:
            return []
        for script in progress(scripts, "Marking"):
            script.person.results += self._results(script)
            self._note_unread(script.person)
        stems = {script.sheet.stem for script in scripts}
        absent = (sheet.student for sheet in self._sheets if sheet.stem not in stems)
        return [*(s.person for s in scripts), *(Person(*each) for each in absent if each)]

    def _note_unread(self, person: Person) -> None:
        """It may be a slip in typing up the table, which the lecturer can mend."""
        lasts = (last for result in person.results for last in result.last_tries)
        if unread := [quoted(last.typed) for last in lasts if not last.mark.attempted]:
            words = "{name} has answers that cannot be read, and earn nothing: {answers}."
            told = phrase(words, name=person.name, answers=_some(unread))
            self._notes.append(Note(person.sources[-1], told))

    def _results(self, script: _Script) -> Iterator[Result]:
        for number, exercise in enumerate(script.sheet.exercises, 1):
            answers = {key: typed for (n, key), typed in script.answers.items() if n == number}
            task = Values(with_tolerance(exercise, self._tolerance), Record(), lambda gain: None)
            if task.prompts:
                yield Result.of(f"Problem {number}", task, [Attempt(answers)])


def _some(labels: list[str]) -> str:
    if len(labels) > _MOST_LISTED:
        labels[_MOST_LISTED:] = [f"{len(labels) - _MOST_LISTED} more"]
    return listed(labels)


def _sheet_number(stem: str) -> str:
    return stem.partition("-")[0].lstrip("0")


def _plain_id(number: str) -> str:
    """A spreadsheet drops the zeros that an ID starts with."""
    return number.casefold().lstrip("0")
