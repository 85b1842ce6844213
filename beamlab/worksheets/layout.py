"""Exercises laid out as questions, as worked solutions and as an answer key."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from beamlab.document.blocks import Equation, Grid, Words
from beamlab.exercises.exercise import Exercise
from beamlab.exercises.questions import Question
from beamlab.graphics.scene import Scene
from beamlab.maths.expression import written
from beamlab.worksheets.paper import Opening, Part, untitled_scene
from beamlab.worksheets.roster import Student

_ANSWER_COLUMNS = 3


class Sheet(NamedTuple):
    """One student's problems, or everyone's. `stem` names its files."""

    stem: str
    student: Student | None
    exercises: Sequence[Exercise]


def heading(exercise: Exercise, number: int) -> str:
    """What a problem is called."""
    title = exercise.beam.title
    return f"Problem {number}: {title}" if title else f"Problem {number}"


def lettered(exercise: Exercise) -> list[tuple[str, Question]]:
    """The questions, each with its letter: a to z, then aa, ab and so on."""
    return [(_letter(k), question) for k, question in enumerate(exercise.questions.values())]


def _letter(index: int) -> str:
    return (_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("a") + index % 26)


def question_scene(exercise: Exercise) -> Scene:
    """The picture that goes with the questions."""
    return untitled_scene(exercise.beam) if exercise.given == "beam" else exercise.scene()


def question_part(exercise: Exercise, number: int) -> Part:
    """A problem as the student gets it."""
    blocks: list[Opening] = [exercise.statement, question_scene(exercise)]
    for letter, question in lettered(exercise):
        unit = f" [{question.unit}]" if question.unit else ""
        blocks.append(Words(f"({letter}) ", *question.prompt.parts, unit))
    return Part(heading(exercise, number), blocks)


def solution_part(exercise: Exercise, number: int) -> Part:
    """A problem with its diagrams, its answers and its working."""
    working = exercise.working()
    answers: list[Words | str] = [
        Words(f"({letter}) ", Equation(q.target.name, q.target.value, unit=q.unit))
        for letter, q in lettered(exercise)
    ]
    answers += [""] * (-len(answers) % _ANSWER_COLUMNS)
    rows = [answers[k : k + _ANSWER_COLUMNS] for k in range(0, len(answers), _ANSWER_COLUMNS)]
    table = Grid(["Answers", *[""] * (_ANSWER_COLUMNS - 1)], rows)
    opening: list[Opening] = [exercise.statement, untitled_scene(working.subject), table]
    return Part(heading(exercise, number), opening, working.steps)


def answer_key(sheets: Iterable[Sheet]) -> bytes:
    """A CSV file with a row for every answer."""
    stream = io.StringIO()
    table = csv.writer(stream, quoting=csv.QUOTE_NONNUMERIC)
    table.writerow(
        ["Sheet", "Name", "ID", "Problem", "Part", "Question", "Answer", "Margin", "Unit"]
    )
    for stem, student, exercises in sheets:
        for number, exercise in enumerate(exercises, 1):
            for letter, question in lettered(exercise):
                values: list[str | float] = [written(question.target.value), ""]
                if not exercise.beam.symbols:
                    values = [float(f"{question.answer:.7g}"), float(f"{question.margin:.4g}")]
                row = [stem, *(student or ("", "")), number, letter, question.key]
                table.writerow(map(_inert, [*row, *values, question.unit]))
    # Without the byte-order mark, Excel would read the names in a legacy code page.
    return stream.getvalue().encode("utf-8-sig")


def _inert(cell: object) -> object:
    """A spreadsheet would run text that starts like a formula, unless an apostrophe is first."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(tuple("=+-@＝＋－＠")) else cell
