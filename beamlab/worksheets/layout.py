"""Exercises laid out as questions and as worked solutions."""

from collections.abc import Sequence
from string import ascii_lowercase
from typing import NamedTuple

from beamlab.document.blocks import Cell, Equation, Grid, Step, Words, say
from beamlab.document.notation import words_with_decimal
from beamlab.errors import BeamError
from beamlab.exercises.beams.problem import BeamProblem
from beamlab.exercises.beams.section_drawing import with_section
from beamlab.exercises.beams.stresses import STRESSES
from beamlab.exercises.exercise import Exercise
from beamlab.exercises.frames.problem import FrameProblem
from beamlab.exercises.questions import Question
from beamlab.graphics.scene import Scene
from beamlab.topics.frames.drawing.picture import Picture
from beamlab.worksheets.axes import with_blank_axes
from beamlab.worksheets.bare_frames import bare_frames
from beamlab.worksheets.paper import Opening, Part, Task, cautions, untitled_scenes
from beamlab.worksheets.roster import Student

_ANSWER_COLUMNS = 3
_MARKS_FOR_A_DIAGRAM = 2
# In pixels, so that the bare frames fit on the same page.
_LOADED_FRAME_HEIGHT = 330
_DRAW = {
    "shear": "Draw the shear force diagram on its axis, and label its key values.",
    "moment": "Draw the bending moment diagram on its axis, and label its key values.",
    "axial": "Draw the axial force diagram on its axis, and label its key values.",
}
_DRAW_ON_A_FRAME = {
    "axial": "Draw the axial force diagram on its bare frame, and label its key values.",
    "shear": "Draw the shear force diagram on its bare frame, and label its key values.",
    "moment": (
        "Draw the bending moment diagram on its bare frame, on the {side} side, and label its key "
        "values."
    ),
}


class Sheet(NamedTuple):
    """One student's problems, or everyone's. `stem` names its files."""

    stem: str
    student: Student | None
    exercises: Sequence[Exercise]


def heading(exercise: Exercise, number: int) -> str:
    """What a problem is called."""
    if title := exercise.beam.title:
        return f"Problem {number}: {title}"
    return f"Problem {number}"


def lettered(exercise: Exercise) -> list[tuple[str, Question]]:
    """The questions, each with its letter: a to z, then aa, ab and so on."""
    return [(_letter(k), question) for k, question in enumerate(exercise.questions.values())]


def _letter(index: int) -> str:
    rounds, place = divmod(index, len(ascii_lowercase))
    if rounds:
        return _letter(rounds - 1) + ascii_lowercase[place]
    return ascii_lowercase[place]


def _wants_diagrams(exercise: Exercise) -> bool:
    """A lecturer who picks the questions gets those and no more."""
    kinds = {question.target.kind for question in exercise.questions.values()}
    are_picked = exercise.ask is not None and not exercise.topic
    return not are_picked and bool(kinds & {"moment", "peak"})


def _diagrams(exercise: Exercise, problem: BeamProblem) -> list[str]:
    """The diagrams to draw under a beam."""
    if exercise.given == "shear":
        return ["moment"]
    if problem.analysis.axial:
        return ["shear", "moment", "axial"]
    return ["shear", "moment"]


def _value_tasks(exercise: Exercise) -> list[Task]:
    return [Task(letter, asked.prompt, 1, asked.unit) for letter, asked in lettered(exercise)]


def question_part(exercise: Exercise, number: int) -> Part:
    """A problem to do on the page, with blank axes, lines for the answers and marks."""
    tasks, problem = _value_tasks(exercise), exercise.problem
    to_draw: list[Words] = []
    if isinstance(problem, BeamProblem) and _wants_diagrams(exercise):
        diagrams = _diagrams(exercise, problem)
        pictures = _over_blank_axes(exercise, problem, diagrams)
        to_draw = [say(_DRAW[name]) for name in diagrams]
    else:
        pictures = [exercise.scene(title=False)]
    if isinstance(problem, FrameProblem) and _wants_diagrams(exercise):
        frame = problem.analysis.frame
        loaded = Picture(frame, height=_LOADED_FRAME_HEIGHT).scene
        pictures = [loaded, bare_frames(frame, list(_DRAW_ON_A_FRAME), loaded.width)]
        to_draw = [
            say(each, side=frame.convention.moment_side) for each in _DRAW_ON_A_FRAME.values()
        ]
    for words in to_draw:
        tasks.append(Task(_letter(len(tasks)), words, _MARKS_FOR_A_DIAGRAM, has_line=False))
    opening: list[Opening] = [exercise.statement, *pictures]
    return Part(heading(exercise, number), opening, _lead_in(exercise), tasks)


def _over_blank_axes(exercise: Exercise, problem: BeamProblem, diagrams: list[str]) -> list[Scene]:
    """The beam with the axes right under it, and then its section if a stress is asked for."""
    beam, shape = problem.scene(title=False), problem.analysis.beam.section
    pictures = [with_blank_axes(beam, problem.analysis, diagrams)]
    kinds = {question.target.kind for question in exercise.questions.values()}
    if shape and shape.parts and kinds.intersection(STRESSES):
        pictures.append(with_section(Scene(beam.width, 0), shape))
    return pictures


def _lead_in(exercise: Exercise) -> list[Step]:
    """The steps that a half-worked problem gives the student."""
    return exercise.lead_in.steps if exercise.lead_in else []


def compact_part(exercise: Exercise, number: int) -> Part:
    """A problem to do elsewhere: its statement, its picture and its questions."""
    opening: list[Opening] = [exercise.statement, exercise.scene(title=False)]
    asked = [task.as_words() for task in _value_tasks(exercise)]
    if steps := _lead_in(exercise):
        return Part(heading(exercise, number), opening, [*steps, Step("Now finish it", asked)])
    return Part(heading(exercise, number), [*opening, *asked])


def _answer(letter: str, question: Question, decimal: str) -> Words:
    answer = Equation(question.target.name, question.target.value, unit=question.unit)
    return words_with_decimal(say("({letter}) {answer}", letter=letter, answer=answer), decimal)


def _statement_unless_in(first: Step, exercise: Exercise) -> list[Words]:
    """A working opens with the problem, often in the very words of the question."""
    statement = exercise.statement
    # A frame's working gives its points as a table, and is otherwise in the same words.
    is_of_frame = isinstance(exercise.problem, FrameProblem) and exercise.wording is None
    if is_of_frame or str(statement) in first.text():
        return []
    return [statement]


def solution_part(
    exercise: Exercise, number: int, reactions: str | None = None, deflection: str | None = None
) -> Part:
    """A problem with its diagrams, its answers and its working, by any methods named."""
    try:
        working = exercise.working(reactions=reactions, deflection=deflection)
    except BeamError as error:
        raise BeamError(f"Problem {number}: {error}") from None
    decimal = exercise.beam.convention.decimal
    answers: list[Cell] = [_answer(letter, asked, decimal) for letter, asked in lettered(exercise)]
    answers += [""] * (-len(answers) % _ANSWER_COLUMNS)
    rows = [answers[k : k + _ANSWER_COLUMNS] for k in range(0, len(answers), _ANSWER_COLUMNS)]
    opening: list[Opening] = [
        *_statement_unless_in(working.steps[0], exercise),
        *cautions(exercise.warnings, working.steps),
        *untitled_scenes(working.subject),
        Grid(["Answers", *[""] * (_ANSWER_COLUMNS - 1)], rows),
    ]
    return Part(heading(exercise, number), opening, working.steps)
