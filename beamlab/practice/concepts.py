"""Practice by choosing: concept questions on the beam, one at a time."""

from collections.abc import Mapping, Sequence
from functools import partial
from html import escape

from beamlab.errors import BeamError
from beamlab.exercises.concepts import Choice, Concept, concepts_for
from beamlab.exercises.drawing import draw_choices
from beamlab.exercises.marking import Mark, Marks
from beamlab.graphics.scene import Scene
from beamlab.practice.task import DiagramTask, verdict_html
from beamlab.view.controls import Box, Button, Html, Part


class Concepts(DiagramTask):
    """Each choice gets its explanation, and the right one leads on to the next question."""

    MODE, TITLE = "concepts", "Concept questions"

    def build(self) -> None:
        seed, from_shear = self.exercise.beam.source(), self.problem.from_shear
        self.concepts = concepts_for(self.analysis, seed, from_shear=from_shear)
        if not self.concepts:
            raise BeamError("This beam has no concept questions. Choose another task.")
        unanswered = [k for k, concept in enumerate(self.concepts) if not self._is_done(concept)]
        self.index = min(unanswered, default=len(self.concepts) - 1)

    @property
    def prompts(self) -> dict[str, str]:
        return {concept.key: concept.prompt for concept in self.concepts}

    def mark(self, answers: Mapping[str, str]) -> Marks:
        marks = {
            concept.key: Mark(choice.correct, float(choice.correct), choice.explanation)
            for concept in self.concepts
            for choice in concept.choices
            if choice.key == answers.get(concept.key)
        }
        return Marks(marks.items(), len(self.concepts))

    def _picked(self, concept: Concept) -> list[Choice]:
        by_key = {choice.key: choice for choice in concept.choices}
        return [by_key[key] for key in self.record.choices.get(concept.key, []) if key in by_key]

    def _is_done(self, concept: Concept) -> bool:
        return any(choice.correct for choice in self._picked(concept))

    def _go_on(self) -> None:
        self.index += 1

    def choose(self, concept: Concept, choice: Choice) -> None:
        """Take one choice. The task is solved if every first choice was right."""
        if choice not in self._picked(concept):
            self.record.choices.setdefault(concept.key, []).append(choice.key)
        self.save(tried=True, solved=self._first_time() == len(self.concepts))

    def _first_time(self) -> int:
        return sum(choice.correct for each in self.concepts for choice in self._picked(each)[:1])

    def share(self) -> float:
        return self._first_time() / len(self.concepts)

    def controls(self) -> Sequence[Part]:
        concept, count = self.concepts[self.index], len(self.concepts)
        number = f"<strong>Question {self.index + 1} of {count}.</strong>"
        choices = [
            Button(
                _label(concept, choice),
                partial(self.choose, concept, choice),
                key=f"{concept.key} {choice.key}",
            )
            for choice in concept.choices
        ]
        lines = [_explained(concept, choice) for choice in self._picked(concept)]
        onward: list[Part] = []
        if self._is_done(concept) and self.index < count - 1:
            onward.append(Button("Next question", self._go_on, css="bl-main"))
        elif self._is_done(concept):
            score = f"{self._first_time()} of {count} right first time."
            lines.append(f"<p><strong>{score}</strong></p>")
        return [
            Html(f"<p>{number} {escape(concept.prompt)}</p>"),
            Box("bl-choices", choices),
            Html(f'<div role="status">{"".join(lines)}</div>'),
            *onward,
        ]

    def scene(self, width: float) -> Scene:
        concept, given = self.concepts[self.index], self.given(width)
        curves = [choice.curve for choice in concept.choices if choice.curve is not None]
        if not curves:
            return given
        beam, points = self.analysis.beam, self.analysis.points
        return draw_choices(given, beam, points, concept.diagram, curves)


def _explained(concept: Concept, choice: Choice) -> str:
    verdict = "right" if choice.correct else "wrong"
    return verdict_html(f"{_label(concept, choice)}: {choice.explanation}", verdict)


def _label(concept: Concept, choice: Choice) -> str:
    return choice.text or f"Diagram ({'abcd'[concept.choices.index(choice)]})"
