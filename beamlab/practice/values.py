"""Practice by typing values: answer boxes, marks, hints and the solution."""

import re
from functools import cached_property, partial
from html import escape

import ipywidgets as widgets

from beamlab.document.blocks import Equation, Step, Words
from beamlab.document.formats import words_html
from beamlab.drawing.registry import scene_of
from beamlab.errors import BeamError
from beamlab.exercises.hints import WORKED, nudges, worked_steps
from beamlab.exercises.marking import Mark, Marks
from beamlab.exercises.questions import Question
from beamlab.graphics.scene import Scene
from beamlab.limits import MAX_FORMULA_LENGTH
from beamlab.practice.task import Task, steps_html, verdict_html
from beamlab.view.live import box

MOST_QUESTIONS = 80


class Row:
    """One question: its prompt, its box, its hint button and what is said of the answer."""

    def __init__(self, task: "Values", question: Question) -> None:
        name, key = question.target.name, question.key
        # The description is for screen readers: it cannot hold a subscript, so it is not shown.
        self.entry = widgets.Text(
            task.record.answers.get(key, ""), description=key, continuous_update=False
        )
        self.entry.observe(task.owner.handler(partial(task.typed, key)), "value")
        self.hint = task.owner.button("Hint", partial(task.hint, key), f"A hint for {key}")
        self.feedback = widgets.HTML(_dom_classes=["bl-feedback"])
        label = widgets.HTML(words_html(Words(name, " =")), _dom_classes=["bl-name"])
        line = box("bl-row", [label, self.entry, widgets.Label(question.unit), self.hint])
        prompt = widgets.HTML(words_html(question.prompt))
        self.box = box("bl-question", [prompt, line, self.feedback])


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
        self.rows = {key: Row(self, question) for key, question in questions.items()}
        self.check_button = self.owner.button("Check", self.check, "Mark the answers so far")
        self.solution_button = self.owner.button("Show solution", self.reveal)
        self._score = widgets.HTML()
        self._hinted = [key for key in self.record.hints if key in questions][-1:]
        self._marks = self._marked()
        self.controls = [
            box("bl-row", [self.check_button, self.solution_button, self._score]),
            box("bl-questions", [row.box for row in self.rows.values()]),
        ]

    @cached_property
    def _steps(self) -> list[Step]:
        return self.exercise.working().steps

    def _marked(self) -> Marks:
        checked = self.record.checked
        return self.exercise.mark({k: checked[k] for k in self.rows if checked.get(k, "").strip()})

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
        solved = sum(mark.correct for mark in marks.values()) == len(self.rows)
        if solved:
            self.note(record.revealed)
        self.save(tried=any(mark.attempted for mark in marks.values()), solved=solved)

    def hint(self, key: str) -> None:
        """Give the next hint for a question, or show again those already given."""
        hints = self.record.hints
        level = hints.pop(key, 0)
        hints[key] = min(WORKED, level + 1) if self._hinted == [key] or not level else level
        self._hinted = [key]
        if hints[key] >= WORKED:
            self.note(self.record.helped)
        self.save()

    def reveal(self) -> None:
        """Show every answer, and the working."""
        self.note(self.record.helped)
        self.note(self.record.revealed)
        self.save()

    def _feedback(self, key: str, mark: Mark | None) -> str:
        html = ""
        if mark is not None:
            verdict = "right" if mark.correct else "carried" if mark.credit else "wrong"
            attempts = self.record.attempts.get(key, 0)
            tries = f" (attempt {attempts})" if attempts > 1 and mark.attempted else ""
            html = verdict_html(mark.feedback + tries, verdict if mark.attempted else "unread")
            if verdict == "carried":
                html = re.sub(r"\b(\w)_(\w+)", r"<i>\1</i><sub>\2</sub>", html)
            if self.record.answers.get(key) != self.record.checked[key]:
                # It keeps its room, or the button being clicked would move from under the pointer.
                html = f'<div class="bl-outdated">{html}</div>'
        if self.is_revealed and not (mark and mark.correct):
            question = self.exercise.questions[key]
            answer = Equation(question.target.name, question.target.value, unit=question.unit)
            html += f"<p>{words_html(Words('The answer is ', answer, '.'))}</p>"
        return f'<div role="status">{html}</div>'

    def _hints(self, key: str) -> list[str]:
        question, level = self.exercise.questions[key], self.record.hints[key]
        texts = nudges(question, self.analysis, from_shear=self.from_shear)[:level]
        title = words_html(Words("Hints for ", question.target.name))
        lines = "".join(f"<p>{escape(text)}</p>" for text in texts)
        pieces = [f'<section class="bl-hint"><p><strong>{title}</strong></p>{lines}</section>']
        if level >= WORKED:
            steps = worked_steps(question, self.analysis, self._steps, from_shear=self.from_shear)
            pieces += steps_html(steps, numbered=False)
        return pieces

    def render(self) -> tuple[Scene, list[str]]:
        for key, row in self.rows.items():
            row.feedback.value = self._feedback(key, self._marks.get(key))
            level = min(self.record.hints.get(key, 0), WORKED) if self._hinted == [key] else 0
            row.hint.description = ("Hint", "Next hint", "Worked step", "Hint")[level]
            row.hint.disabled = self.is_revealed or level == WORKED
        credit, right = (
            sum(getattr(m, k) for m in self._marks.values()) for k in ("credit", "correct")
        )
        score = f"{credit:g} of {len(self.rows)} marks" if self._marks else ""
        score += f", {credit - right:g} carried forward" if credit > right else ""
        self._score.value = f'<strong role="status">{score}</strong>'
        self.solution_button.disabled = self.is_revealed
        if self.is_revealed:
            scene = scene_of(self.solution)
            scene.handles = []
            return scene, steps_html(self._steps)
        return self.given, [piece for key in self._hinted for piece in self._hints(key)]
