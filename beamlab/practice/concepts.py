"""Practice by choosing: concept questions on the beam, one at a time."""

from functools import partial
from html import escape

import ipywidgets as widgets

from beamlab.exercises.concepts import Choice, Concept, concepts_for
from beamlab.exercises.drawing import draw_choices
from beamlab.graphics.scene import Scene
from beamlab.practice.task import Task, verdict_html
from beamlab.view.live import box, replace_children


class Concepts(Task):
    """Each choice gets its explanation, and the right one leads on to the next question."""

    MODE = "concepts"

    def build(self) -> None:
        self.concepts = concepts_for(
            self.analysis, self.exercise.beam.source(), from_shear=self.from_shear
        )
        unanswered = [k for k, concept in enumerate(self.concepts) if not self._is_done(concept)]
        self._prompt, self._feedback = widgets.HTML(), widgets.HTML()
        self.choices = box("bl-choices")
        self.next_button = self.owner.button("Next question", lambda: self._go_to(self.index + 1))
        self.controls = [
            self._prompt,
            self.choices,
            self._feedback,
            box("bl-row", [self.next_button]),
        ]
        self._go_to(unanswered[0] if unanswered else len(self.concepts) - 1)

    def _picked(self, concept: Concept) -> list[Choice]:
        by_key = {choice.key: choice for choice in concept.choices}
        return [by_key[key] for key in self.record.choices.get(concept.key, []) if key in by_key]

    def _is_done(self, concept: Concept) -> bool:
        return any(choice.correct for choice in self._picked(concept))

    def _go_to(self, index: int) -> None:
        self.index = min(index, len(self.concepts) - 1)
        concept = self.concepts[self.index]
        buttons = (
            self.owner.button(_label(concept, choice), partial(self.choose, concept, choice))
            for choice in concept.choices
        )
        replace_children(self.choices, buttons)

    def choose(self, concept: Concept, choice: Choice) -> None:
        """Take one choice. The task is solved if every first choice was right."""
        if choice not in self._picked(concept):
            self.record.choices.setdefault(concept.key, []).append(choice.key)
        self.save(tried=True, solved=self._first_time() == len(self.concepts))

    def _first_time(self) -> int:
        return sum(choice.correct for each in self.concepts for choice in self._picked(each)[:1])

    def render(self) -> tuple[Scene, list[str]]:
        concept, count = self.concepts[self.index], len(self.concepts)
        picked, is_last = self._picked(concept), self.index == count - 1
        number = f"<strong>Question {self.index + 1} of {count}.</strong>"
        self._prompt.value = f"<p>{number} {escape(concept.prompt)}</p>"
        lines = [
            verdict_html(
                f"{_label(concept, choice)}: {choice.explanation}",
                "right" if choice.correct else "wrong",
            )
            for choice in picked
        ]
        if is_last and self._is_done(concept):
            lines.append(
                f"<p><strong>{self._first_time()} of {count} right first time.</strong></p>"
            )
        self._feedback.value = f'<div role="status">{"".join(lines)}</div>'
        self.next_button.layout.display = None if self._is_done(concept) and not is_last else "none"
        curves = [choice.curve for choice in concept.choices if choice.curve is not None]
        if not curves:
            return self.given, []
        beam, points = self.analysis.beam, self.analysis.points
        return draw_choices(self.given, beam, points, concept.diagram, curves), []


def _label(concept: Concept, choice: Choice) -> str:
    return choice.text or f"Diagram ({'abcd'[concept.choices.index(choice)]})"
