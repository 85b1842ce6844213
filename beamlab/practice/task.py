"""What the three ways of practising one problem have in common."""

from collections.abc import Callable, Sequence
from html import escape

from beamlab.exercises.exercise import Exercise
from beamlab.graphics.scene import Scene
from beamlab.practice.progress import Record, Tally
from beamlab.solver.solution import solve
from beamlab.view.controls import Part
from beamlab.view.live import Drag
from beamlab.view.pane import Piece


class Task:
    """One problem in one mode. Nothing that it renders may hold an answer not yet revealed."""

    MODE = ""

    def __init__(self, exercise: Exercise, record: Record, save: Callable[[Tally], None]) -> None:
        self.exercise, self.record, self._save = exercise, record, save
        self.solution, self.from_shear = solve(exercise.beam), exercise.given == "shear"
        self.analysis = self.solution.analysis
        self._given: tuple[float, Scene] | None = None
        self.build()

    def build(self) -> None:
        """Get ready, or refuse an exercise that does not suit the task."""
        raise NotImplementedError

    def controls(self) -> Sequence[Part]:
        """What stands beside the picture."""
        raise NotImplementedError

    def scene(self, width: float) -> Scene:
        """The picture, for a width in pixels."""
        return self.given(width)

    def pane(self) -> Sequence[Piece]:
        """What stands under the picture."""
        return ()

    def share(self) -> float:
        """The part of the marks, from 0 to 1, that a task not yet solved has earned."""
        return 0.0

    def given(self, width: float) -> Scene:
        """The question's own picture."""
        if self._given is None or self._given[0] != width:
            self._given = width, self.exercise.scene(width=width)
            self._given[1].handles = []
        return self._given[1]

    def dragged(self, drag: Drag) -> None:
        """Follow a handle of the picture."""

    @property
    def is_revealed(self) -> bool:
        """Whether the answers are showing."""
        return self.MODE in self.record.revealed

    def note(self, modes: list[str]) -> bool:
        """Put this mode in one of the record's lists. False if it was there already."""
        if self.MODE in modes:
            return False
        modes.append(self.MODE)
        return True

    def save(self, *, tried: bool = False, solved: bool = False) -> None:
        """Save the record. A task is counted once, and as solved only if no answer was shown."""
        unaided = solved and self.MODE not in self.record.helped
        gain = (tried and self.note(self.record.tried), unaided and self.note(self.record.solved))
        self._save(Tally(*map(int, gain)))


def verdict_html(text: str, verdict: str) -> str:
    """Feedback with a sign before it, so that colour is not the only cue."""
    mark = {"right": "✓ ", "carried": "✓ ", "wrong": "✗ "}.get(verdict, "")
    return f'<p class="bl-{verdict}">{mark}{escape(text)}</p>'
