"""Reads hand-ins, puts each student's together, and marks them again from the answers."""

import json
import re
import unicodedata
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from beamlab.document.blocks import phrase
from beamlab.errors import BeamError, listed
from beamlab.exercises.exercise import Exercise
from beamlab.files.disk import decoded
from beamlab.limits import MAX_FILE_BYTES
from beamlab.model.beam import Beam
from beamlab.practice.hand_in import HandIn, Work, one_line, read_hand_in
from beamlab.practice.log import topic_title
from beamlab.practice.modes import task_for
from beamlab.practice.progress import Record
from beamlab.practice.task import Task
from beamlab.reports.gathering import Found
from beamlab.reports.results import Note, Person, Result, with_tolerance
from beamlab.worksheets.output import progress

# A hand-in names its own tolerance, and a student could widen it.
LOOSEST = 0.05
# As JSON. The longest statement fits, with a beam of more loads than the widget can ask about.
_LONGEST_EXERCISE = 30_000
_MODE_WORDS = {"sketch": "sketch", "free-body": "free body", "concepts": "concepts"}
_NOT_TEXT = "It is not a hand-in. Ask for the file that Hand in downloads."


def folded(name: str) -> str:
    """A name without what people vary in it: "LEE, Ann" is "Ann Lee"."""
    words = re.sub(r"[,.;]", " ", unicodedata.normalize("NFKC", name).casefold()).split()
    return " ".join(sorted(words))


@dataclass
class _File:
    source: str
    hand_in: HandIn


@dataclass
class HandIns:
    """Takes files one by one, and then gives the `people`. Doubts go into `notes`."""

    notes: list[Note]
    tolerance: float | None
    _files: list[_File] = field(default_factory=list)
    _tasks: dict[tuple[str, str], Task] = field(default_factory=dict)
    _loose: set[tuple[str, str]] = field(default_factory=set)
    _set_problems: dict[Hashable, str] = field(default_factory=dict)

    def take(self, found: Found) -> None:
        """Read one file. Raises `BeamError` if it is no hand-in."""
        if len(found.data) > MAX_FILE_BYTES:
            raise BeamError("It is too large to be a hand-in.")
        try:
            text, _ = decoded(found.data, Path())
        except BeamError:
            raise BeamError(_NOT_TEXT) from None
        hand_in = read_hand_in(text)
        if not hand_in.name:
            self.notes.append(Note(found.source, "It has no name, so it goes by its file's."))
            hand_in.name = one_line(found.source)
        self._files.append(_File(found.source, hand_in))

    def people(self) -> list[Person]:
        """Each student, with their work marked."""
        self._note_doubles()
        return [self._person(files) for files in progress(self._by_student(), "Marking")]

    def _note_doubles(self) -> None:
        """Two names on one download, or on one ID."""
        downloads, ids = dict[tuple[str, str], _File](), dict[str, _File]()
        for file in self._files:
            own = file.hand_in
            first = downloads.setdefault((own.saved, repr(own.work)), file)
            if folded(first.hand_in.name) != folded(own.name):
                words = "It is the same download as {other}, under another name. Both are marked."
                self.notes.append(Note(file.source, phrase(words, other=first.source)))
            first = ids.setdefault(own.id.casefold(), file)
            if own.id and folded(first.hand_in.name) != folded(own.name):
                words = "It has the same ID as {other}, and another name. They are marked apart."
                self.notes.append(Note(file.source, phrase(words, other=first.source)))

    def _by_student(self) -> list[list[_File]]:
        """Each student's files, oldest first. One with no ID joins its name, if that has one ID."""
        names: dict[str, dict[str, list[_File]]] = {}
        for file in self._files:
            own = names.setdefault(folded(file.hand_in.name), {})
            own.setdefault(file.hand_in.id.casefold(), []).append(file)
        students: list[list[_File]] = []
        for by_id in names.values():
            if "" in by_id and len(by_id) == 2:
                students.append([file for files in by_id.values() for file in files])
            else:
                students += by_id.values()
        return [sorted(files, key=lambda file: file.hand_in.saved) for files in students]

    def _person(self, files: list[_File]) -> Person:
        number = max(file.hand_in.id for file in files)
        person = Person(files[-1].hand_in.name, number, [file.source for file in files])
        self._note_repeats(files)
        # The later work on a problem stands in place of the earlier.
        latest = {
            (json.dumps(work.exercise, sort_keys=True), work.mode): (file.source, work)
            for file in files
            for work in file.hand_in.work
        }
        for key, (source, work) in latest.items():
            person.results += self._results(key, source, work)
        if self._loose.intersection(latest):
            words = "It sets a tolerance wider than {most}, and is marked to {most}."
            self.notes.append(Note(files[-1].source, phrase(words, most=f"{LOOSEST:.0%}")))
        return person

    def _note_repeats(self, files: list[_File]) -> None:
        for index, file in enumerate(files[1:], 1):
            same = [other for other in files[:index] if other.hand_in.work == file.hand_in.work]
            template = "It repeats {others}, and counts once."
            if not same:
                template = (
                    "The same student handed in {others}. They are put together, and this one "
                    "counts for any problem that is in both."
                )
            others = listed(other.source for other in (same or files[:index])[:3])
            self.notes.append(Note(file.source, phrase(template, others=others)))

    def _results(self, key: tuple[str, str], source: str, work: Work) -> Iterator[Result]:
        try:
            task = self._task(key, work)
            if task.prompts:
                yield Result.of(self._group(task), task, work.attempts, work.hints)
        # A student's file may hold anything, and must not stop the marking of the rest.
        except Exception as error:
            reason = one_line(str(error), 200)
            words = phrase("One of its problems is damaged and left out: {why}", why=reason)
            self.notes.append(Note(source, words))

    def _task(self, key: tuple[str, str], work: Work) -> Task:
        """A class often shares its problems, and each is then solved once."""
        if key not in self._tasks:
            if len(key[0]) > _LONGEST_EXERCISE:
                raise BeamError("It is far larger than a practice problem.")
            exercise, tolerance = Exercise.from_dict(work.exercise), self.tolerance
            if tolerance is None and exercise.tolerance > LOOSEST:
                self._loose.add(key)
                tolerance = LOOSEST
            exercise = with_tolerance(exercise, tolerance)
            self._tasks[key] = task_for(work.mode, exercise, Record(), lambda gain: None)
        return self._tasks[key]

    def _group(self, task: Task) -> str:
        """The heading that a task's results stand under."""
        exercise = task.exercise
        if exercise.topic and exercise.level:
            parts = [topic_title(exercise.topic, exercise.level)]
        else:
            parts = [self._set_problem(exercise)]
        if task.MODE in _MODE_WORDS:
            parts.append(_MODE_WORDS[task.MODE])
        elif exercise.worked:
            parts.append("part worked")
        return ", ".join(parts)

    def _set_problem(self, exercise: Exercise) -> str:
        known, family = self._set_problems, _family(exercise)
        if family not in known:
            title = one_line(exercise.beam.title or "")
            if not title or title in known.values():
                title = f"Set problem {len(known) + 1} {title}".strip()
            known[family] = title
        return known[family]


def _family(exercise: Exercise) -> Hashable:
    """What the variants of a lecturer's own question have in common."""
    beam = exercise.beam
    items = tuple(item.TYPE for item in (*beam.supports, *beam.loads))
    kinds = tuple(question.target.kind for question in exercise.questions.values())
    wording, size = re.sub(r"[\d.,]+", "", exercise.wording or ""), ""
    if not wording and exercise.seed is None:
        size = str(beam.length if isinstance(beam, Beam) else dict(beam.points))
    return beam.title, wording, items, kinds, size
