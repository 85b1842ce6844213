"""The ways of practising, and the choice among them."""

from collections.abc import Callable, Mapping

from beamlab.errors import BeamError, listed, quoted
from beamlab.exercises.exercise import Exercise
from beamlab.practice.concepts import Concepts
from beamlab.practice.free_body import FreeBody
from beamlab.practice.progress import Record, Tally
from beamlab.practice.sketch import Sketch
from beamlab.practice.task import Task
from beamlab.practice.values import Values

MOST_QUESTIONS = 80
# In the order of the menu, which is the order in which a problem is worked.
TASKS: Mapping[str, type[Task]] = {task.MODE: task for task in (FreeBody, Values, Sketch, Concepts)}


def task_for(mode: str, exercise: Exercise, record: Record, save: Callable[[Tally], None]) -> Task:
    """An exercise in one mode, unless its problem has no such task."""
    if mode not in exercise.problem.tasks:
        offered = listed(map(quoted, exercise.problem.tasks), "or")
        raise BeamError(f"This problem has no task {quoted(mode)}. Use {offered}.")
    if mode == Values.MODE and len(exercise.questions) > MOST_QUESTIONS:
        raise BeamError(
            f"This beam gives {len(exercise.questions)} questions, and {MOST_QUESTIONS} fit here. "
            "Choose some with Exercise(beam, ask=[...])."
        )
    return TASKS[mode](exercise, record, save)
