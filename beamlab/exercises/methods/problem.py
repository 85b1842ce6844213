"""A beam to be worked by one hand method, with questions on that method's own steps."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Self

from beamlab.document.blocks import Equation, Step, Words, say
from beamlab.document.notation import words_with_decimal
from beamlab.exercises.beams.problem import BeamProblem
from beamlab.exercises.methods.stages import Route, RouteDiagnosis
from beamlab.exercises.questions import Question, Questions
from beamlab.maths.expression import Expr
from beamlab.model.beam import Beam
from beamlab.solver.solution import Solution, solve
from beamlab.working.context import Sheet
from beamlab.working.explain import Working, explain


class HandMethod(NamedTuple):
    """What a student is told, the stages, and the arguments of `explain` that work them."""

    instruction: str
    route: Callable[[Sheet], Route]
    reactions: str | None = None
    deflection: str | None = None


class MethodProblem(BeamProblem):
    """The method is part of the question, so its solution is never worked by another."""

    def __init__(self, solution: Solution, hand_method: HandMethod) -> None:
        super().__init__(solution)
        self.hand_method, self.tasks = hand_method, ("values",)
        self.route = hand_method.route(Sheet(self.analysis))
        self.diagnosis = RouteDiagnosis(self.route, self.diagnosis)

    def usual(self) -> list[Question]:
        return self.route.questions

    def asked(self, words: Sequence[str]) -> list[Question]:
        questions = Questions(self.usual())
        return [questions[word] for word in words]

    def place_in_order(self, question: Question) -> tuple[float, ...]:
        return (list(self.route.stages).index(question.key),)

    def statement(self) -> list[Words | str]:
        return [*super().statement(), self.hand_method.instruction]

    def working(self, keys: Sequence[str] | None = None) -> Working:
        method, route = self.hand_method, self.route
        *first, last, answer = explain(
            self.solution,
            find=route.words,
            reactions=method.reactions,
            deflection=method.deflection,
        ).steps
        return Working([*first, *route.steps, last, answer], self.beam.title, self.solution)

    def working_by(
        self, keys: Sequence[str] | None, reactions: str | None, deflection: str | None
    ) -> Working:
        return self.working(keys)

    def nudges(self, question: Question) -> list[str]:
        return list(self.route.stages[question.key].hints) or super().nudges(question)

    def answer_step(self, question: Question, steps: Sequence[Step]) -> int:
        name = self.route.stages[question.key].beside
        for index, step in enumerate(steps[:-1]):
            if any(_states(equation, name) for equation in step.equations):
                return index
        return len(steps) - 2

    def worked_steps(self, question: Question) -> list[Step]:
        steps, target = self.working().steps, question.target
        step = steps[self.answer_step(question, steps)]
        # A table's entries and the integrals have no names of their own in the working.
        line = Equation(target.name, target.value, unit=question.unit)
        step = Step(step.title, step.blocks, step.focus)
        step.add(words_with_decimal(say("So {answer}.", answer=line), self.answers.decimal))
        return [step]

    def _on(self, beam: Beam) -> Self:
        return type(self)(solve(beam), self.hand_method)


def _states(equation: Equation, name: Expr | None) -> bool:
    """Whether a line gives a name, or minus it, a number."""
    *sides, result = equation.sides
    return not result.is_named and any(str(name) in (str(side), str(-side)) for side in sides)
