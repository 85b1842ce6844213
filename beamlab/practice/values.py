"""Practice by typing values: answer boxes, marks, hints and the solution."""

import re
from collections.abc import Sequence
from functools import cached_property, partial
from html import escape

from beamlab.document.blocks import Equation, Step, Words, say
from beamlab.document.formats import words_html
from beamlab.drawing.registry import scene_of
from beamlab.errors import BeamError
from beamlab.exercises.hints import WORKED, nudges, worked_steps
from beamlab.exercises.marking import Mark, Marks
from beamlab.exercises.questions import Question
from beamlab.graphics.scene import Scene
from beamlab.limits import MAX_FORMULA_LENGTH
from beamlab.practice.task import Task, verdict_html
from beamlab.view.controls import Box, Button, Entry, Html, Part
from beamlab.view.pane import Piece, Shown, numbered

MOST_QUESTIONS = 80
# A hint's button, by how many hints are showing.
_HINT_LABELS = ("Hint", "Next hint", "Worked step", "Hint")


class Values(Task):
    """Every question of the exercise, marked together so that errors are carried forward."""

    MODE = "values"

    def build(self) -> None:
        questions = self.exercise.questions
        if len(questions) > MOST_QUESTIONS:
            raise BeamError(
                f"This beam gives {len(questions)} questions, and {MOST_QUESTIONS} fit here. "
                "Choose some with Exercise(beam, ask=[...])."
            )
        self._questions = questions
        self._hinted = [key for key in self.record.hints if key in questions][-1:]
        self._marks = self._marked()

    @cached_property
    def _steps(self) -> list[Step]:
        return self.exercise.working().steps

    def _marked(self) -> Marks:
        checked = self.record.checked
        return self.exercise.mark(
            {k: checked[k] for k in self._questions if checked.get(k, "").strip()}
        )

    def typed(self, key: str, text: str) -> None:
        """Keep what is in a box."""
        self.record.answers[key] = text[: MAX_FORMULA_LENGTH + 1]
        self.save()

    def check(self) -> None:
        """Mark the boxes. Only a readable answer that has changed costs an attempt."""
        record = self.record
        if not any(text.strip() for text in record.answers.values()):
            raise BeamError("There is nothing to check yet. Type an answer in one of the boxes.")
        before, record.checked = record.checked, dict(record.answers)
        self._marks = marks = self._marked()
        for key, mark in marks.items():
            if mark.attempted and before.get(key) != record.checked[key]:
                record.attempts[key] = record.attempts.get(key, 0) + 1
        solved = sum(mark.correct for mark in marks.values()) == len(self._questions)
        if solved:
            self.note(record.revealed)
        self.save(tried=any(mark.attempted for mark in marks.values()), solved=solved)

    def hint(self, key: str) -> None:
        """Give the next hint for a question, or show again those already given."""
        hints = self.record.hints
        level = hints.pop(key, 0)
        if self._hinted == [key] or not level:
            level = min(WORKED, level + 1)
        hints[key], self._hinted = level, [key]
        if hints[key] >= WORKED:
            self.note(self.record.helped)
        self.save()

    def reveal(self) -> None:
        """Show every answer, and the working."""
        self.note(self.record.helped)
        self.note(self.record.revealed)
        self.save()

    def _verdict(self, key: str, mark: Mark) -> str:
        text, attempts = mark.feedback, self.record.attempts.get(key, 0)
        if not mark.attempted:
            return verdict_html(text, "unread")
        if attempts > 1:
            text = f"{text} (attempt {attempts})"
        if mark.correct:
            return verdict_html(text, "right")
        if mark.credit:
            return re.sub(r"\b(\w)_(\w+)", r"<i>\1</i><sub>\2</sub>", verdict_html(text, "carried"))
        return verdict_html(text, "wrong")

    def _feedback(self, key: str) -> str:
        html, mark = "", self._marks.get(key)
        if mark is not None:
            html = self._verdict(key, mark)
            if self.record.answers.get(key) != self.record.checked[key]:
                # It keeps its room, or the button being clicked would move from under the pointer.
                html = f'<div class="bl-outdated">{html}</div>'
        if self.is_revealed and not (mark and mark.correct):
            question = self._questions[key]
            answer = Equation(question.target.name, question.target.value, unit=question.unit)
            html += f"<p>{words_html(say('The answer is {answer}.', answer=answer))}</p>"
        return f'<div class="bl-feedback" role="status">{html}</div>'

    def _hints(self, key: str) -> list[Piece]:
        question, level = self.exercise.questions[key], self.record.hints[key]
        texts = nudges(question, self.analysis, from_shear=self.from_shear)[:level]
        title = words_html(say("Hints for {name}", name=question.target.name))
        lines = "".join(f"<p>{escape(text)}</p>" for text in texts)
        hint = f'<section class="bl-hint"><p><strong>{title}</strong></p>{lines}</section>'
        pieces: list[Piece] = [hint]
        if level >= WORKED:
            steps = worked_steps(question, self.analysis, self._steps, from_shear=self.from_shear)
            pieces += map(Shown, steps)
        return pieces

    def _row(self, key: str, question: Question) -> Box:
        """One question: its prompt, its box, its hint button and what is said of the answer."""
        level = min(self.record.hints.get(key, 0), WORKED) if self._hinted == [key] else 0
        hint = Button(
            _HINT_LABELS[level],
            partial(self.hint, key),
            f"A hint for {key}",
            key=f"hint {key}",
            disabled=self.is_revealed or level == WORKED,
        )
        line: list[Part] = [
            Html(f'<span class="bl-name">{words_html(Words(question.target.name, " ="))}</span>'),
            Entry(key, self.record.answers.get(key, ""), partial(self.typed, key)),
            Html(f'<span class="bl-unit">{escape(question.unit)}</span>'),
            hint,
        ]
        prompt = Html(f"<p>{words_html(question.prompt)}</p>")
        return Box("bl-question", [prompt, Box("bl-row", line), Html(self._feedback(key))])

    def share(self) -> float:
        return sum(mark.credit for mark in self._marks.values()) / len(self._questions)

    def _score(self) -> str:
        if not self._marks:
            return ""
        credit = sum(mark.credit for mark in self._marks.values())
        carried = credit - sum(mark.correct for mark in self._marks.values())
        if carried > 0:
            return f"{credit:g} of {len(self._questions)} marks, {carried:g} carried forward"
        return f"{credit:g} of {len(self._questions)} marks"

    def controls(self) -> Sequence[Part]:
        top: list[Part] = [
            Button("Check", self.check, "Mark the answers so far", css="bl-main"),
            Button("Show solution", self.reveal, disabled=self.is_revealed),
            Html(f'<strong role="status">{self._score()}</strong>'),
        ]
        rows = [self._row(key, question) for key, question in self._questions.items()]
        return [Box("bl-fields", top), Box("bl-questions", rows)]

    def scene(self, width: float) -> Scene:
        if not self.is_revealed:
            return self.given(width)
        scene = scene_of(self.solution, width)
        scene.handles = []
        return scene

    def pane(self) -> Sequence[Piece]:
        if self.is_revealed:
            return numbered(self._steps)
        return [piece for key in self._hinted for piece in self._hints(key)]
