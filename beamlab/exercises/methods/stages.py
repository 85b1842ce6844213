"""A hand method as a row of values, each found from those before it.

Running the row again with a student's own values carries their errors forward. Running it with a
slip made wherever it can be gives the numbers that betray that slip.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

from beamlab.document.blocks import Step
from beamlab.exercises.beams.setter import Setter
from beamlab.exercises.marking import Carried, Diagnosis, Script
from beamlab.exercises.mistakes import Fault, Outcome
from beamlab.exercises.questions import Question, Target, prompt_for
from beamlab.exercises.senses import Sense
from beamlab.maths.expression import Expr
from beamlab.maths.numbers import Num, from_float
from beamlab.model.units import ROTATION, Dimension
from beamlab.working.context import Sheet

Values: TypeAlias = Mapping[str, float]
Formula: TypeAlias = Callable[[Values], float]
Slips: TypeAlias = Mapping[Fault, Formula]
# An answer is given the figures that the sums in floats can be trusted for.
_FIGURES = 13
FACTOR = Dimension(0, 0, "a factor")
_PURE_UNITS = {FACTOR: "", ROTATION: "rad"}


class Kind(NamedTuple):
    """One kind of value: its prompt, which may use {name} and {positive}, and its two hints."""

    name: str
    dimension: Dimension
    sense: Sense | None
    prompt: str
    nudge: str
    method: str


@dataclass(frozen=True)
class Stage:
    """One value. It is asked for if it has a `question`. The working has it `beside` a name."""

    formula: Formula
    slips: Slips = field(default_factory=dict)
    question: Question | None = None
    hints: tuple[str, ...] = ()
    beside: Expr | None = None


def constant(value: Num) -> Formula:
    """The formula of a value that rests on no other."""
    return lambda values: float(value)


def _exact(value: float) -> Num:
    return from_float(float(f"{value:.{_FIGURES}g}"))


class Route:
    """The stages of one beam by one method, in order.

    `words` are what its working must find, and `steps` any that it needs before its last.
    """

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.stages = sheet, dict[str, Stage]()
        self.values: dict[str, float] = {}
        self.words: list[str] = []
        self.steps: list[Step] = []

    def keep(self, key: str, stage: Stage) -> None:
        """Add a stage."""
        self.stages[key], self.values[key] = stage, stage.formula(self.values)

    def ask(self, key: str, kind: Kind, name: Expr, stage: Stage, **slots: str) -> None:
        """Add a stage with a question of the method's own."""
        beam, value = self.sheet.beam, _exact(stage.formula(self.values))
        target = Target(kind.name, name, value, kind.dimension, beam.units, sense=kind.sense)
        prompt, unit = prompt_for(kind.prompt, target, **slots), beam.unit(kind.dimension)
        unit = _PURE_UNITS.get(kind.dimension, unit)
        question = Question(key, prompt, unit, float(value), target)
        hints = (kind.nudge, kind.method)
        self.keep(key, replace(stage, question=question, hints=hints, beside=stage.beside or name))

    def ask_usual(self, word: str, stage: Stage) -> None:
        """Add a stage with the question that any exercise has for a word."""
        (question,) = Setter(self.sheet.analysis).asked([word])
        self.words.append(word)
        self.keep(word, replace(stage, question=question, beside=question.target.name))

    @cached_property
    def questions(self) -> list[Question]:
        """Every question. A value near zero is judged against the largest of its kind."""
        asked = [stage.question for stage in self.stages.values() if stage.question]

        def largest(kind: str) -> float:
            return max(abs(float(each.target.value)) for each in asked if each.target.kind == kind)

        return [replace(each, scale=each.scale or largest(each.target.kind)) for each in asked]

    def run(self, own: Values, slip: Fault | None = None) -> Values:
        """Every value, given some of one's `own`, and with one slip made wherever it can be."""
        values: dict[str, float] = {}
        for key, stage in self.stages.items():
            formula = stage.formula
            if slip and slip in stage.slips:
                formula = stage.slips[slip]
            values[key] = own[key] if key in own else formula(values)
        return values


@dataclass(frozen=True)
class RouteDiagnosis:
    """Explains wrong answers on a route. What is plain statics is left to the `usual` diagnosis."""

    route: Route
    usual: Diagnosis

    def _is_own(self, question: Question) -> bool:
        return question.key in self.route.stages and bool(self.route.stages[question.key].hints)

    def _before(self, question: Question, answers: Mapping[str, Num]) -> dict[str, float]:
        keys = list(self.route.stages)
        return {k: float(answers[k]) for k in keys[: keys.index(question.key)] if k in answers}

    def outcomes(self, question: Question, script: Script) -> Iterator[Outcome]:
        """What each slip gives, made here or all along, on top of the student's own answers."""
        if not self._is_own(question):
            yield from self.usual.outcomes(question, script)
            return
        route, key, own = self.route, question.key, self._before(question, script.given)
        here, starts = route.stages[key].slips, [own]
        if self._before(question, script.wrong):
            starts.append({k: route.values[k] for k in own})
        slips = dict.fromkeys(slip for stage in route.stages.values() for slip in stage.slips)
        for start in starts:
            sound = route.run(start)
            made = [(slip, formula(sound)) for slip, formula in here.items()]
            made += [(slip, route.run(start, slip)[key]) for slip in slips]
            for slip, value in made:
                if math.isfinite(value) and not math.isclose(value, sound[key]):
                    yield Outcome(slip._replace(is_remote=slip not in here), _exact(value))

    def carried(self, question: Question, script: Script) -> Iterator[Carried]:
        """The value that follows from the student's own earlier ones."""
        if not self._is_own(question):
            yield from self.usual.carried(question, script)
            return
        route, key, own = self.route, question.key, self._before(question, script.given)
        value = route.run(own)[key]
        sources = tuple(
            source
            for source in self._before(question, script.wrong)
            if not math.isclose(route.run({**own, source: route.values[source]})[key], value)
        )
        if sources and math.isfinite(value):
            yield Carried(sources, _exact(value))

    def implied(self, question: Question, script: Script) -> str:
        """The step to look at."""
        if not self._is_own(question):
            return self.usual.implied(question, script)
        return self.route.stages[question.key].hints[0]
