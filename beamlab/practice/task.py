"""What the three ways of practising one problem have in common."""

from collections.abc import Callable, Iterable
from html import escape
from typing import Any

from beamlab.display import live_figure_svg
from beamlab.document.blocks import Step
from beamlab.document.formats import step_html
from beamlab.exercises.exercise import Exercise
from beamlab.graphics.scene import Scene
from beamlab.practice.progress import Record, Tally
from beamlab.solver.solution import solve
from beamlab.view.live import Drag, LiveWidget


class Task:
    """One problem in one mode. A subclass fills `controls` and defines `render`."""

    MODE = ""

    def __init__(
        self, owner: LiveWidget, exercise: Exercise, record: Record, save: Callable[[Tally], None]
    ) -> None:
        self.owner, self.exercise, self.record, self._save = owner, exercise, record, save
        self.solution, self.from_shear = solve(exercise.beam), exercise.given == "shear"
        self.analysis, self.given = self.solution.analysis, exercise.scene()
        self.given.handles = []
        self.controls: list[Any] = []
        self.build()

    def build(self) -> None:
        """Make the controls."""
        raise NotImplementedError

    def render(self) -> tuple[Scene, list[str]]:
        """The picture and the pane. Neither may hold an answer that has not been revealed."""
        raise NotImplementedError

    def dragged(self, drag: Drag) -> None:
        """Follow a handle of the picture."""

    @property
    def is_revealed(self) -> bool:
        """Whether the answers are showing."""
        return self.MODE in self.record.revealed

    def note(self, modes: list[str]) -> bool:
        """Put this mode in one of the record's lists. False if it was there already."""
        is_new = self.MODE not in modes
        modes += [self.MODE] * is_new
        return is_new

    def save(self, *, tried: bool = False, solved: bool = False) -> None:
        """Save the record. A task is counted once, and as solved only if no answer was shown."""
        unaided = solved and self.MODE not in self.record.helped
        gain = (tried and self.note(self.record.tried), unaided and self.note(self.record.solved))
        self._save(Tally(*map(int, gain)))


def steps_html(steps: Iterable[Step], *, numbered: bool = True) -> list[str]:
    """Steps of working for the pane."""
    return [
        step_html(step, number if numbered else None, live_figure_svg)
        for number, step in enumerate(steps, 1)
    ]


def verdict_html(text: str, verdict: str) -> str:
    """Feedback with a sign before it, so that colour is not the only cue."""
    mark = {"right": "✓ ", "carried": "✓ ", "wrong": "✗ "}.get(verdict, "")
    return f'<p class="bl-{verdict}">{mark}{escape(text)}</p>'
