"""How often one student's answer would be marked right for another."""

from bisect import bisect_left, bisect_right, insort
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence

from beamlab.exercises.beams.problem import BeamProblem
from beamlab.exercises.exercise import Exercise
from beamlab.exercises.questions import Question
from beamlab.worksheets.layout import Sheet

_MOST_LISTED = 5


def identity(exercise: Exercise) -> Hashable:
    """What two copies of one problem have in common. A train of axles is no part of its beam."""
    if isinstance(exercise.problem, BeamProblem):
        return exercise.beam
    return exercise.problem.source("")


def _telling(exercise: Exercise) -> Iterator[Question]:
    """The questions worth copying. The moment at a hinge is zero on every sheet."""
    return (question for question in exercise.questions.values() if question.target.value)


class Answers:
    """The answers to the variants of one problem, by question."""

    def __init__(self) -> None:
        self._values: defaultdict[str, list[float]] = defaultdict(list)

    def add(self, exercise: Exercise) -> None:
        """Count one more variant."""
        for question in _telling(exercise):
            insort(self._values[question.key], float(question.target.value))

    def passing(self, question: Question) -> int:
        """How many of the answers would be marked right for a question."""
        values, answer = self._values[question.key], float(question.target.value)
        lowest, highest = answer - question.margin, answer + question.margin
        return bisect_right(values, highest) - bisect_left(values, lowest)

    def shared_with(self, exercise: Exercise) -> int:
        """How many of the answers would be marked right anywhere in another variant."""
        return sum(map(self.passing, _telling(exercise)))


def _note(number: int, variants: Sequence[Exercise]) -> str | None:
    answers, others, askers = Answers(), Counter[str](), Counter[str]()
    for exercise in variants:
        answers.add(exercise)
    for question in (question for exercise in variants for question in _telling(exercise)):
        others[question.key] += answers.passing(question) - 1
        askers[question.key] += 1
    shared = [key for key in others if others[key]]
    if not shared:
        return None
    # The first that is shared leads to the rest; the worst may be the same for everybody.
    keys = dict.fromkeys([shared[0], max(shared, key=others.__getitem__)])
    counts = ", ".join(f"{key} for {round(others[key] / askers[key], 2):g}" for key in keys)
    twins = len(variants) - len(set(map(identity, variants)))
    if twins:
        return f"  problem {number}: {counts}; repeats of an earlier student's problem: {twins}"
    return f"  problem {number}: {counts}"


def notes_on_sharing(sheets: Sequence[Sheet]) -> list[str]:
    """Lines that say which problems' variants share answers. None if they share none."""
    problems = zip(*(sheet.exercises for sheet in sheets), strict=True)
    notes = [note for n, variants in enumerate(problems, 1) if (note := _note(n, variants))]
    if not notes:
        return []
    if len(notes) > _MOST_LISTED:
        notes[_MOST_LISTED - 1 :] = [f"  and {len(notes) - _MOST_LISTED + 1} more problems"]
    return [
        "Variants share answers. On average, a student's answer passes for so many others:",
        *notes,
    ]
