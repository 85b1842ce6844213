"""An exercise: a beam, questions about it, and their marking."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from itertools import islice
from numbers import Real
from typing import Any

from beamlab.arguments import explains_arguments
from beamlab.display import scene_markdown
from beamlab.document.blocks import Words
from beamlab.document.formats import markdown_text, words_markdown
from beamlab.drawing.registry import scene_of
from beamlab.errors import BeamError, choose, quoted, suggestion
from beamlab.exercises.marking import Marker, Marks, WrongAnswer
from beamlab.exercises.problems import problem, read_level, read_topic
from beamlab.exercises.questions import Question, questions_for
from beamlab.exercises.reworking import Reworker
from beamlab.exercises.seeded import Seed, read_seed
from beamlab.exercises.statement import check_shear_tells_all, statement_of
from beamlab.graphics.scene import Scene
from beamlab.maths.numbers import ZERO
from beamlab.model.beam import Beam
from beamlab.model.conventions import Convention
from beamlab.solver.solution import Solution, solved
from beamlab.topics.from_shear.drawing import draw_given_shear
from beamlab.topics.from_shear.solver import Reading
from beamlab.topics.from_shear.working import reading_steps
from beamlab.working.context import Sheet
from beamlab.working.diagrams.crossings import contraflexure_step
from beamlab.working.explain import Working, explain

# Topics that are about something beyond the diagrams ask only for the way there.
_KINDS_ASKED = {
    "stress": ("reaction", "zero-shear", "peak", "stress"),
    "deflection": ("reaction", "peak", "deflection"),
}


def read_share(text: str) -> float:
    """A share from text such as "0.02", "0,02" or "2%"."""
    try:
        size = float(text.strip().removesuffix("%").replace(",", "."))
    except ValueError:
        raise BeamError(f"The tolerance {quoted(text)} is no number. Write 0.02 for 2%.") from None
    return size / 100 if text.strip().endswith("%") else size


def _read_tolerance(given: object) -> float:
    share = read_share(given) if isinstance(given, str) else given
    if isinstance(share, bool) or not isinstance(share, Real) or not 0 <= float(share) < 1:
        raise BeamError(
            f"The tolerance {quoted(given)} is not a share from 0 to 1. Write 0.02 for 2%."
        )
    return float(share)


class Questions(dict[str, Question]):
    """An exercise's questions by key, in the order of the working."""

    def __repr__(self) -> str:
        return "\n".join(map(repr, self.values()))

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_markdown_(self) -> str:
        return "\n".join(
            f"- `{key}`: {question._repr_markdown_()}" for key, question in self.items()
        )


@explains_arguments
class Exercise:
    """Questions about a beam, which mark themselves.

    An answer within `tolerance` (0.01 is 1%) is right. `ask` keeps only the questions with those
    keys. With `given="shear"` the student sees the shear diagram in place of the beam.
    """

    beam: Beam
    given: str
    tolerance: float
    questions: Questions
    _solution: Solution
    _marker: Marker

    def __init__(
        self,
        beam: Beam | Solution,
        *,
        tolerance: float | str = 0.01,
        ask: Iterable[str] | None = None,
        given: str = "beam",
    ) -> None:
        self.tolerance, self._solution = _read_tolerance(tolerance), solved(beam)
        self.beam, self.given = self._solution.beam, choose(given, ("beam", "shear"), "given =")
        self.topic: str | None = None
        self.level: int | None = None
        self.seed: Seed | None = None
        analysis, from_shear = self._solution.analysis, self.given == "shear"
        if from_shear:
            check_shear_tells_all(analysis)
        found = questions_for(analysis, self.tolerance, from_shear=from_shear)
        self.questions = Questions((question.key, question) for question in found)
        self._marker = Marker(
            Reworker(analysis, from_shear=from_shear), self.questions, self.tolerance
        )
        if ask is not None:
            keys = ask if isinstance(ask, Iterable) and not isinstance(ask, str) else [ask]
            self._keep({self._key(key) for key in islice(keys, 10 * len(self.questions) + 1000)})

    @classmethod
    def random(
        cls,
        topic: str,
        *,
        seed: Seed | None = None,
        level: int = 2,
        tolerance: float | str = 0.01,
        convention: str | Convention | None = None,
    ) -> Exercise:
        """A problem on a topic, from level 1 (easy) to 3 (exam). One seed always gives the same."""
        topic, seed, level = read_topic(topic), read_seed(seed), read_level(level)
        beam = problem(topic, seed, level)
        beam = beam if convention is None else beam.replace(convention=convention)
        made = cls(beam, tolerance=tolerance, given="shear" if topic == "from-shear" else "beam")
        made.topic, made.seed, made.level = topic, seed, level
        if kinds := _KINDS_ASKED.get(topic):
            made._keep({key for key, q in made.questions.items() if q.target.kind in kinds})
        return made

    def _keep(self, keys: set[str]) -> None:
        if not keys:
            raise BeamError("ask= names no question. Give some keys, or leave it out.")
        for key in set(self.questions) - keys:
            del self.questions[key]

    def _key(self, typed: object) -> str:
        """The key that is meant by "R_A", "ra" or, for shear, the course's own "F_C"."""
        if isinstance(typed, str) and typed in self.questions:
            return typed
        plain = _plain(quoted(typed)[1:-1])
        for key, question in self.questions.items():
            if plain in (_plain(key), _plain(question.target.name.base + key[1:])):
                return key
        if sides := [key for key in self.questions if _plain(key) == f"{plain}left"]:
            raise BeamError(
                f'The diagram jumps at {quoted(typed)}. Answer "{sides[0]}" or '
                f'"{sides[0].removesuffix("left")}right".'
            )
        raise BeamError(
            f"There is no question {quoted(typed)}. {suggestion(typed, self.questions)}"
        )

    @property
    def statement(self) -> Words:
        """The problem in words, with everything that the questions need."""
        return statement_of(self._solution, from_shear=self.given == "shear")

    def scene(self) -> Scene:
        """The question's picture, which gives no answer away."""
        if self.given == "shear":
            return draw_given_shear(self._solution.analysis)
        return scene_of(self.beam)

    def working(self) -> Working:
        """The worked solution."""
        if self.given == "shear":
            steps = reading_steps(Reading(self._solution, proposed=False, imbalance=ZERO))
            if self._solution.contraflexure:
                steps.insert(-1, contraflexure_step(Sheet(self._solution.analysis)))
            return Working(steps, self.beam.title, self._solution)
        return explain(self._solution)

    @explains_arguments
    def mark(self, answers: Mapping[str, object]) -> Marks:
        """Mark answers such as {"R_A": "8 kN"}. Give them together, so errors can be carried."""
        if not isinstance(answers, Mapping):
            example = next(iter(self.questions))
            raise BeamError(f'The answers need their keys. Write them as {{"{example}": 8}}.')
        return self._marker.mark({self._key(key): typed for key, typed in answers.items()})

    def wrong_answers(self, key: str) -> list[WrongAnswer]:
        """The values that known mistakes give for one question, each with its feedback."""
        return self._marker.wrong_answers(self.questions[self._key(key)])

    def __repr__(self) -> str:
        return "\n".join(filter(None, [self.beam.title, str(self.statement), repr(self.questions)]))

    def _repr_markdown_(self) -> str:
        title = f"**{markdown_text(self.beam.title)}**" if self.beam.title else ""
        parts = [words_markdown(self.statement), scene_markdown(self.scene())]
        return "\n\n".join(filter(None, [title, *parts, self.questions._repr_markdown_()]))


def _plain(key: str) -> str:
    key = re.sub(r"(?<=\w)\^?[-−⁻]$", "left", re.sub(r"\^?[+⁺]$", "right", key.strip()))
    return re.sub(r"[\s_-]", "", key).lower()
