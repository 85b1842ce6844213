"""What the ways of practising one problem have in common."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from html import escape
from typing import ClassVar

from beamlab.exercises.beams.problem import BeamProblem
from beamlab.exercises.exercise import Exercise
from beamlab.exercises.marking import SIGNS, Marks
from beamlab.graphics.scene import Scene
from beamlab.practice.progress import EVERY_ANSWER, MOST_ATTEMPTS, Attempt, Record, Tally
from beamlab.solver.analysis import Analysis
from beamlab.view.controls import Part, flag
from beamlab.view.live import Drag
from beamlab.view.pane import Piece


class Task(ABC):
    """One problem in one mode. Nothing that it renders may hold an answer not yet revealed."""

    MODE: ClassVar[str]
    TITLE: ClassVar[str]

    def __init__(self, exercise: Exercise, record: Record, save: Callable[[Tally], None]) -> None:
        self.exercise, self.record, self._save = exercise, record, save
        self._given: tuple[float, Scene] | None = None
        self._attended, self._calls = "", 0
        self.build()

    @abstractmethod
    def build(self) -> None:
        """Get ready, or refuse an exercise that does not suit the task."""

    @property
    @abstractmethod
    def prompts(self) -> Mapping[str, str]:
        """What is asked, by the key of each answer. Each is worth one mark."""

    @abstractmethod
    def mark(self, answers: Mapping[str, str]) -> Marks:
        """Mark answers, and change nothing. Those that are blank or not asked for are left out."""

    @abstractmethod
    def controls(self) -> Sequence[Part]:
        """What stands beside the picture."""

    @abstractmethod
    def scene(self, width: float) -> Scene:
        """The picture, for a width in pixels."""

    @property
    def latest(self) -> Attempt:
        """The last check; an empty attempt, if there was none."""
        return next(reversed(self.record.history.get(self.MODE, [])), Attempt({}))

    @cached_property
    def marks(self) -> Marks:
        """Those of the last check."""
        return self.mark(self.latest.answers)

    def share(self) -> float:
        """The part of the marks, from 0 to 1, that the last check earned with no answer shown."""
        unaided = (mark for key, mark in self.marks.items() if not self.latest.was_shown(key))
        return sum(mark.credit for mark in unaided) / (self.marks.out_of or 1)

    def pane(self) -> Sequence[Piece]:
        """What stands under the picture."""
        return ()

    def dragged(self, drag: Drag) -> None:
        """Follow a handle of the picture, if it has any."""
        return

    def given(self, width: float) -> Scene:
        """The question's own picture."""
        if self._given is None or self._given[0] != width:
            self._given = width, self._draw_given(width)
            self._given[1].handles = []
        return self._given[1]

    def pictured(self, answers: Mapping[str, str], width: float) -> Scene:
        """The question, with an attempt at it if that is a drawing."""
        return self.given(width)

    def _draw_given(self, width: float) -> Scene:
        return self.exercise.scene(width=width)

    @property
    def is_revealed(self) -> bool:
        """Whether the answers are showing."""
        return self.MODE in self.record.revealed

    def attend_to(self, part: str) -> None:
        """Have the page bring into view the part that carries `attention(part)`."""
        self._attended, self._calls = part, self._calls + 1

    def attention(self, part: str) -> str:
        """An attribute for a part's opening tag. The page scrolls to it when its value changes."""
        return flag(f'data-attend="{self._calls}"', part == self._attended)

    def note(self, modes: list[str]) -> bool:
        """Put this mode in one of the record's lists. False if it was there already."""
        if self.MODE in modes:
            return False
        modes.append(self.MODE)
        return True

    def show(self, key: str) -> None:
        """Note that an answer has been given away, so that it earns nothing from now on."""
        shown = self.record.shown.setdefault(self.MODE, [])
        if key not in shown:
            shown.append(key)
        self.note(self.record.helped)

    def reveal(self) -> None:
        """Show every answer."""
        self.show(EVERY_ANSWER)
        self.note(self.record.revealed)
        self.save()

    def attempted(self, answers: Mapping[str, str], marks: Marks) -> None:
        """Keep answers that were checked. If they are all right, the solution is shown."""
        self.marks, history = marks, self.record.history.setdefault(self.MODE, [])
        if not history or history[-1].answers != answers:
            mistakes = {key: mark.mistake for key, mark in marks.items() if mark.mistake}
            shown = list(self.record.shown.get(self.MODE, []))
            history.append(Attempt(dict(answers), shown, mistakes))
        if len(history) > MOST_ATTEMPTS:
            del history[_least_telling(history)]
        solved = sum(mark.correct for mark in marks.values()) == marks.out_of
        self.save(tried=any(mark.attempted for mark in marks.values()), solved=solved)
        if solved:
            self.reveal()

    def save(self, *, tried: bool = False, solved: bool = False) -> None:
        """Save the record. A task is counted once, and as solved only if no answer was shown."""
        unaided = solved and self.MODE not in self.record.helped
        gain = (tried and self.note(self.record.tried), unaided and self.note(self.record.solved))
        self._save(Tally(*map(int, gain)))


class DiagramTask(Task):
    """A task on a loaded beam itself, whatever values the exercise asks for."""

    @cached_property
    def problem(self) -> BeamProblem:
        """No other kind of problem offers these tasks."""
        assert isinstance(self.exercise.problem, BeamProblem)
        return self.exercise.problem

    @property
    def analysis(self) -> Analysis:
        """The solved beam."""
        return self.problem.analysis

    def _draw_given(self, width: float) -> Scene:
        return self.problem.scene(width=width)


def _least_telling(history: Sequence[Attempt]) -> int:
    """The index of an attempt to let go: not the first, nor the last before some help."""
    middle = range(1, len(history) - 1)
    return next((k for k in middle if history[k].shown == history[k + 1].shown), 1)


def verdict_html(text: str, verdict: str, write: Callable[[str], str] = escape) -> str:
    """Feedback with a sign before it, so that colour is not the only cue."""
    return f'<p class="bl-{verdict}">{SIGNS[verdict]} {write(text)}</p>'
