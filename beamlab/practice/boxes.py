"""Tasks whose answers go in boxes, and are marked together."""

import re
from abc import abstractmethod
from collections.abc import Mapping, Sequence
from functools import partial
from html import escape

from beamlab.document.blocks import Equation, Words, phrase, say
from beamlab.document.formats import words_html
from beamlab.errors import BeamError
from beamlab.exercises.marking import Mark, Marks
from beamlab.exercises.questions import Question
from beamlab.limits import MAX_FORMULA_LENGTH
from beamlab.practice.task import Task, verdict_html
from beamlab.view.controls import Box, Button, Entry, Html, Part


class Boxes(Task):
    """The Check button, the score, and what is said under each answer."""

    questions: Mapping[str, Question]
    # What is in the boxes, checked or not. It is one of the record's tables.
    answers: dict[str, str]

    @abstractmethod
    def _marked(self, answers: Mapping[str, str]) -> Marks:
        """The marks for answers that are all asked for."""

    @abstractmethod
    def rows(self) -> list[Part]:
        """One part for each answer."""

    def mark(self, answers: Mapping[str, str]) -> Marks:
        return self._marked(self._given_in(answers))

    def _given_in(self, answers: Mapping[str, str]) -> dict[str, str]:
        return {key: answers[key] for key in self.prompts if answers.get(key, "").strip()}

    def typed(self, key: str, text: str) -> None:
        """Keep what is in a box."""
        self.answers[key] = text[: MAX_FORMULA_LENGTH + 1]
        self.save()

    def check(self) -> None:
        """Mark the boxes. Only a readable answer that has changed costs an attempt."""
        answers, counts = self._given_in(self.answers), self.record.attempts
        if not answers:
            raise BeamError("There is nothing to check yet. Give an answer first.")
        marks = self.mark(answers)
        for key, mark in marks.items():
            if mark.attempted and self.latest.answers.get(key) != answers[key]:
                counts[key] = counts.get(key, 0) + 1
        unread = (key for key, mark in marks.items() if not mark.attempted)
        self.attend_to(marks.root or next(unread, ""))
        self.attempted(answers, marks)

    def names(self) -> dict[str, str]:
        """HTML for each way in which feedback may name an answer."""
        found = {}
        for key, question in self.questions.items():
            found[key] = found[str(question.target.name)] = words_html(question.target.name)
        return found

    def _with_names(self, text: str) -> str:
        """Feedback as HTML, with each answer's name set as it is beside its box."""
        names = self.names()
        pattern = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
        pieces = re.split(rf"(?<!\w)({pattern})(?!\w)", text)
        return "".join(names.get(piece) or escape(piece) for piece in pieces)

    def _is_current(self, key: str) -> bool:
        return self.answers.get(key) == self.latest.answers.get(key)

    def _verdict(self, key: str, mark: Mark) -> str:
        text, count = mark.feedback, self.record.attempts.get(key, 0)
        if mark.attempted and count > 1:
            text = phrase("{feedback} (attempt {count})", feedback=text, count=count)
        html = verdict_html(text, mark.verdict, self._with_names)
        if self._is_current(key):
            return html
        # It keeps its room, or the button being clicked would move from under the pointer.
        return f'<div class="bl-outdated">{html}</div>'

    def answer_to(self, key: str) -> Words:
        """The sentence that gives an answer away."""
        question = self.questions[key]
        answer = Equation(question.target.name, question.target.value, unit=question.unit)
        return say("The answer is {answer}.", answer=answer)

    def row(self, key: str, prompt: Words | str, line: Part, extra: str = "") -> Box:
        """One question: its prompt, the line to answer on, and what is said of the answer."""
        css, said, mark = "bl-question", "", self.marks.get(key)
        if mark is not None:
            said = self._verdict(key, mark)
            if self._is_current(key):
                css += f" bl-is-{mark.verdict}"
        if key == self.marks.root and not self.is_revealed:
            css += " bl-is-root"
        if self.is_revealed and not mark:
            said += f"<p>{words_html(self.answer_to(key))}</p>"
        beacon = f'<span class="bl-beacon"{self.attention(key)}></span>'
        parts = [
            Html(f"{beacon}<p>{words_html(prompt)}</p>"),
            line,
            Html(f'<div class="bl-feedback" role="status">{said}{extra}</div>'),
        ]
        return Box(css, parts)

    def entry_line(self, key: str, *buttons: Part) -> Box:
        """A value's name, its box and its unit."""
        question = self.questions[key]
        name = words_html(Words(question.target.name, " ="))
        line: list[Part] = [
            Html(f'<span class="bl-name">{name}</span>'),
            Entry(key, self.answers.get(key, ""), partial(self.typed, key)),
            Html(f'<span class="bl-unit">{escape(question.unit)}</span>'),
        ]
        return Box("bl-row", [*line, *buttons])

    def controls(self) -> Sequence[Part]:
        score = ""
        if self.marks:
            score = self._with_names(self.marks.summary)
        buttons: list[Part] = [
            Button("Check", self.check, "Mark the answers so far", css="bl-main"),
            Button("Show solution", self.reveal, disabled=self.is_revealed),
        ]
        return [
            Box("bl-fields", buttons),
            Html(f'<p class="bl-score" role="status">{score}</p>'),
            Box("bl-questions", self.rows()),
        ]
