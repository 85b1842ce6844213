"""Practice on the free body: reactions in place of the supports, and resultants for the loads."""

from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from html import escape

from beamlab.document.blocks import Words, phrase, say
from beamlab.errors import BeamError, listed
from beamlab.exercises.free_body.task import PARTS, FreeBodyTask, Held
from beamlab.exercises.marking import Marks
from beamlab.graphics.scene import Scene
from beamlab.practice.boxes import Boxes
from beamlab.practice.task import DiagramTask
from beamlab.view.controls import Box, Html, Part, Tick

_HOW = (
    "<p>Put reactions in place of each support, and one force in place of each spread load. The "
    "picture follows your answers.</p>"
)


class FreeBody(Boxes, DiagramTask):
    """The picture follows the student's answers, right or wrong."""

    MODE, TITLE = "free-body", "Draw the free body"

    def build(self) -> None:
        self.task = FreeBodyTask(self.analysis, self.exercise.tolerance)
        self.questions, self.answers = self.task.questions, self.record.free_body
        self._supports = {held.key: held for held in self.task.supports}
        if not self.prompts:
            raise BeamError("This beam has no support or spread load to replace. Try another task.")

    @cached_property
    def prompts(self) -> dict[str, str]:
        found = {key: held.prompt for key, held in self._supports.items()}
        return found | {key: str(question.prompt) for key, question in self.questions.items()}

    def _marked(self, answers: Mapping[str, str]) -> Marks:
        return self.task.mark(answers)

    def names(self) -> dict[str, str]:
        supports = {
            key: escape(phrase("the {support} at {point}", support=held.noun, point=held.letter))
            for key, held in self._supports.items()
        }
        return super().names() | supports

    def answer_to(self, key: str) -> Words:
        if key not in self._supports:
            return super().answer_to(key)
        parts = (words for part, words in PARTS.items() if part in self._supports[key].gives)
        return say("It can give {parts}.", parts=listed(parts))

    def _ticked(self, key: str) -> set[str]:
        return set(self.answers.get(key, "").split())

    def _tick(self, key: str, part: str, is_on: bool) -> None:
        chosen = self._ticked(key) - {part}
        if is_on:
            chosen.add(part)
        self.typed(key, " ".join(each for each in PARTS if each in chosen))

    def _ticks(self, held: Held) -> Box:
        key, ticked = held.key, self._ticked(held.key)
        ticks: list[Part] = [
            Tick(words, part in ticked, partial(self._tick, key, part), key=f"{key} {part}")
            for part, words in self.task.options.items()
        ]
        return Box("bl-fields", ticks, held.prompt)

    def rows(self) -> list[Part]:
        rows: list[Part] = [self.row(h.key, h.prompt, self._ticks(h)) for h in self.task.supports]
        for key, question in self.questions.items():
            rows.append(self.row(key, question.prompt, self.entry_line(key)))
        return rows

    def controls(self) -> Sequence[Part]:
        return [Html(_HOW), *super().controls()]

    def pictured(self, answers: Mapping[str, str], width: float) -> Scene:
        return self.task.scene(answers, width)

    def scene(self, width: float) -> Scene:
        if not self.is_revealed:
            return self.pictured(self.answers, width)
        reactions = {key: sorted(held.gives) for key, held in self._supports.items()}
        resultants = {key: question.answer for key, question in self.questions.items()}
        return self.task.scene({**reactions, **resultants}, width)
