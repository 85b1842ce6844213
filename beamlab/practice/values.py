"""Practice by typing values: answer boxes, hints and the solution."""

from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from html import escape

from beamlab.document.blocks import Step, say
from beamlab.document.formats import words_html
from beamlab.drawing.registry import scene_of
from beamlab.exercises.beams.hints import WORKED
from beamlab.exercises.marking import Marks
from beamlab.graphics.scene import Scene
from beamlab.practice.boxes import Boxes
from beamlab.view.controls import Button, Html, Part
from beamlab.view.pane import Piece, Shown, numbered
from beamlab.working.explain import Working

# A hint's button, by how many hints are showing.
_HINT_LABELS = ("Hint", "Next hint", "Worked step", "Hint")
_ALL_WORKED = "<p>This one is worked for you. Read it through, then press Next problem.</p>"


class Values(Boxes):
    """Every question of the exercise, marked together so that errors are carried forward."""

    MODE, TITLE = "values", "Find the values"

    def build(self) -> None:
        self.questions, self.answers = self.exercise.questions, self.record.answers
        # The question whose hints are showing.
        self._hinted = next((key for key in reversed(self.record.hints) if key in self.prompts), "")
        self._worked: dict[str, list[Step]] = {}

    @cached_property
    def prompts(self) -> dict[str, str]:
        return {key: str(question.prompt) for key, question in self.questions.items()}

    @cached_property
    def _working(self) -> Working:
        return self.exercise.working()

    @property
    def _shows_all(self) -> bool:
        return self.is_revealed or not self.questions

    def _marked(self, answers: Mapping[str, str]) -> Marks:
        return self.exercise.mark(answers)

    def _level(self, key: str) -> int:
        """How many of a question's hints are showing."""
        if key != self._hinted or self.is_revealed:
            return 0
        return min(self.record.hints.get(key, 0), WORKED)

    def hint(self, key: str) -> None:
        """Give the next hint for a question, or show again those already given."""
        level = self.record.hints.pop(key, 0)
        if self._hinted == key or not level:
            level = min(WORKED, level + 1)
        self.record.hints[key], self._hinted = level, key
        self.attend_to(key)
        if level >= WORKED:
            self.show(key)
            self.attend_to("pane")
        self.save()

    def _row(self, key: str) -> Part:
        question, level, hints = self.questions[key], self._level(key), ""
        button = Button(
            _HINT_LABELS[level],
            partial(self.hint, key),
            f"A hint for {key}",
            key=f"hint {key}",
            disabled=self.is_revealed or level == WORKED,
        )
        if level:
            nudges = self.exercise.problem.nudges(question)[:level]
            lines = "".join(f"<p>{escape(text)}</p>" for text in nudges)
            hints = f'<div class="bl-hint">{lines}</div>'
        return self.row(key, question.prompt, self.entry_line(key, button), hints)

    def rows(self) -> list[Part]:
        return [self._row(key) for key in self.questions]

    def controls(self) -> Sequence[Part]:
        if not self.questions:
            return [Html(_ALL_WORKED)]
        if self.exercise.lead_in:
            return [Html("<p><strong>Now finish it.</strong></p>"), *super().controls()]
        return super().controls()

    def scene(self, width: float) -> Scene:
        if not self._shows_all or self._working.subject is None:
            return self.given(width)
        scene = scene_of(self._working.subject, width)
        scene.handles = []
        return scene

    def pane(self) -> Sequence[Piece]:
        if self._shows_all:
            return numbered(self._working.steps)
        pieces: list[Piece] = []
        if self.exercise.lead_in:
            pieces += numbered(self.exercise.lead_in.steps)
        if self._level(self._hinted) == WORKED:
            pieces += self._worked_hint(self._hinted)
        return pieces

    def _worked_hint(self, key: str) -> list[Piece]:
        question = self.questions[key]
        if key not in self._worked:
            self._worked[key] = self.exercise.problem.worked_steps(question)
        title = words_html(say("How to find {name}", name=question.target.name))
        head = f'<p class="bl-hint bl-head"{self.attention("pane")}><strong>{title}</strong></p>'
        return [head, *map(Shown, self._worked[key])]
