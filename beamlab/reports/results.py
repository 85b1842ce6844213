"""Marked work, wherever it came from."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from beamlab.exercises.exercise import Exercise
from beamlab.exercises.marking import Mark
from beamlab.practice.progress import Attempt
from beamlab.practice.task import Task

# How an answer can end, best first.
OUTCOMES = ("first", "later", "carried", "wrong", "blank")


class Note(NamedTuple):
    """Something about a file, or a line of one, that the lecturer should know."""

    source: str
    words: str


class Try(NamedTuple):
    """One answer in one attempt, among the `answers` that were marked with it."""

    key: str
    mark: Mark
    answers: dict[str, str]

    @property
    def typed(self) -> str:
        """What the student gave."""
        return self.answers.get(self.key, "")


@dataclass
class Result:
    """One student's work on one task. `tries` leaves out answers that had been shown."""

    group: str
    task: Task
    tries: dict[str, list[Try]]
    attempts: int
    hints: int
    was_helped: bool

    @classmethod
    def of(cls, group: str, task: Task, attempts: Sequence[Attempt], hints: int = 0) -> "Result":
        """Mark the attempts afresh. Whatever they say of their own mistakes is passed over."""
        tries: dict[str, list[Try]] = {key: [] for key in task.prompts}
        for attempt in attempts:
            if all(map(attempt.was_shown, attempt.answers)):
                continue
            for key, mark in task.mark(attempt.answers).items():
                if not attempt.was_shown(key):
                    tries[key].append(Try(key, mark, attempt.answers))
        was_helped = any(attempt.shown for attempt in attempts)
        return cls(group, task, tries, len(attempts), hints, was_helped)

    @property
    def last_tries(self) -> list[Try]:
        """The answers that count."""
        return [tries[-1] for tries in self.tries.values() if tries]

    @property
    def marks(self) -> float:
        """The credit earned, that for errors carried forward included."""
        return sum(last.mark.credit for last in self.last_tries)

    @property
    def out_of(self) -> int:
        """One for each question, answered or not."""
        return len(self.tries)

    @property
    def is_solved(self) -> bool:
        """Whether every answer ended right."""
        return sum(last.mark.correct for last in self.last_tries) == self.out_of

    def outcome(self, key: str) -> str:
        """One of `OUTCOMES`. An answer that could not be read cost no attempt."""
        marks = [each.mark for each in self.tries[key]]
        if not marks or not marks[-1].attempted:
            return "blank"
        if not marks[-1].correct:
            return marks[-1].verdict
        if all(mark.correct for mark in marks if mark.attempted):
            return "first"
        return "later"


@dataclass(eq=False)
class Person:
    """A student, the files or lines that their work came from, and that work."""

    name: str
    id: str
    sources: list[str] = field(default_factory=list)
    results: list[Result] = field(default_factory=list)

    @property
    def marks(self) -> float:
        """In all."""
        return sum(result.marks for result in self.results)

    @property
    def out_of(self) -> int:
        """Of the tasks that they tried."""
        return sum(result.out_of for result in self.results)

    @property
    def percent(self) -> float | None:
        """None for one who did nothing."""
        if not self.out_of:
            return None
        return 100 * self.marks / self.out_of

    def best_percent(self, group: str) -> float | None:
        """Their best on one topic or problem; None if they did not try it."""
        found = (100 * r.marks / r.out_of for r in self.results if r.group == group)
        return max(found, default=None)


def with_tolerance(exercise: Exercise, tolerance: float | None) -> Exercise:
    """The same exercise, marked to another tolerance if one is given."""
    if tolerance is None or tolerance == exercise.tolerance:
        return exercise
    data = exercise.to_dict()
    data["exercise"]["tolerance"] = tolerance
    return Exercise.from_dict(data)
