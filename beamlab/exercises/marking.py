"""Marks answers: right, carried forward from an earlier error, or a mistake with a name."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from beamlab.document.formats import markdown_text
from beamlab.errors import BeamError, listed
from beamlab.exercises.answers import agrees, is_blank, read_answer, third_figure
from beamlab.exercises.mistakes import MISTAKES, feedback_for
from beamlab.exercises.questions import Question
from beamlab.exercises.reworking import Reworker
from beamlab.maths.numbers import Num
from beamlab.solver.diagram import outward

# A mistake is named only on a match far closer than the tolerance, or chance would often fit.
_MATCH = 0.002
# Where an error leads to a value near zero, it may be off by this share of the margin.
_CARRIED_FLOOR = 0.1


@dataclass(frozen=True)
class Mark:
    """The verdict on one answer. One that is empty or unreadable is not `attempted`."""

    correct: bool
    credit: float
    feedback: str
    mistakes: tuple[str, ...] = ()
    attempted: bool = True

    @property
    def mistake(self) -> str | None:
        """The name of the first mistake that fits, if any does."""
        return self.mistakes[0] if self.mistakes else None

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return self.feedback


class Marks(dict[str, Mark]):
    """Each answer's mark, by its question's key."""

    def __repr__(self) -> str:
        return "\n".join(f"{key}: {mark}" for key, mark in self.items()) or "No answers were given."

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_markdown_(self) -> str:
        lines = (f"- **{markdown_text(k)}:** {markdown_text(m.feedback)}" for k, m in self.items())
        return "\n".join(lines) or repr(self)


@dataclass(frozen=True)
class WrongAnswer:
    """The value that a known mistake gives, and what to say to whoever answers with it."""

    mistake: str
    value: Any
    feedback: str


class Marker:
    """Marks the questions of one beam."""

    def __init__(self, reworker: Reworker, questions: Mapping[str, Question], share: float) -> None:
        self.reworker, self.questions, self.share = reworker, questions, share
        self.beam = reworker.beam
        self._known: dict[str, list[tuple[str, Num]]] = {}

    def _outcomes(self, question: Question) -> list[tuple[str, Num]]:
        if question.key not in self._known:
            self._known[question.key] = list(self.reworker.mistaken(question.target))
        return self._known[question.key]

    def _is_right(self, question: Question, value: Num) -> bool:
        return agrees(value, question.target.value, self.share, question.margin)

    def wrong_answers(self, question: Question) -> list[WrongAnswer]:
        """One for each different wrong value, the simplest mistakes first."""
        order, groups = list(MISTAKES), list[tuple[Num, list[str]]]()
        outcomes = self._outcomes(question)
        for name, value in sorted(outcomes, key=lambda outcome: order.index(outcome[0])):
            if not self._is_right(question, value):
                names = next((names for known, names in groups if _fits(value, known)), None)
                if names is None:
                    groups.append((value, [name]))
                elif name not in names:
                    names.append(name)
        return [
            WrongAnswer(names[0], outward(self.beam, value), feedback_for(names))
            for value, names in groups
        ]

    def mark(self, answers: Mapping[str, object]) -> Marks:
        """Mark answers whose keys are known to be the questions'."""
        marks, values = dict[str, Mark](), dict[str, Num]()
        for key, typed in answers.items():
            try:
                if is_blank(typed):
                    raise BeamError("No answer yet.")
                question = self.questions[key]
                is_right = partial(self._is_right, question)
                values[key] = read_answer(typed, question, self.beam.reader, is_right)
            except BeamError as error:
                marks[key] = Mark(False, 0.0, str(error), attempted=False)
        wrong = {k: v for k, v in values.items() if not self._is_right(self.questions[k], v)}
        for key in values:
            right = Mark(True, 1.0, "Correct.")
            marks[key] = self._wrong(self.questions[key], values, wrong) if key in wrong else right
        return Marks((key, marks[key]) for key in self.questions if key in marks)

    def _of_kind(self, values: Mapping[str, Num], *kinds: str) -> dict[str, Num]:
        return {k: v for k, v in values.items() if self.questions[k].target.kind in kinds}

    def _reactions(self, values: Mapping[str, Num]) -> list[Num]:
        given = self._of_kind(values, "reaction")
        return self.reworker.own_reactions(
            {self.questions[key].target.which: value for key, value in given.items()}
        )

    def _wrong(
        self, question: Question, given: Mapping[str, Num], wrong: Mapping[str, Num]
    ) -> Mark:
        target, value = question.target, wrong[question.key]
        # Once a student has shown every reaction, mistakes in finding them explain nothing more.
        asked = self._of_kind(self.questions, "reaction")
        outcomes: Iterable[tuple[str, Num]] = self._outcomes(question)
        if asked and set(asked) <= set(given):
            outcomes = self.reworker.mistaken(target, self._reactions(wrong))
        fits = {name for name, made in outcomes if _fits(value, made)}
        names = tuple(name for name in MISTAKES if name in fits)
        for sources, follows in self._consequences(question, wrong):
            if "reactions-swapped" in names and target.kind == "reaction":
                break
            if agrees(value, follows, self.share, _CARRIED_FLOOR * question.margin):
                whose = listed(str(self.questions[key].target.name) for key in sources)
                words = f"Not the true value, but it follows rightly from your {whose}"
                kept = names if target.kind == "reaction" else ()
                return Mark(False, 1.0, f"{words}, so it earns the credit.", kept)
        if names:
            return Mark(False, 0.0, f"Not right. {feedback_for(names)}", names)
        if agrees(value, target.value, 3 * self.share):
            return Mark(False, 0.0, "Close, but outside the tolerance. Keep more digits as you go.")
        return Mark(False, 0.0, "Not right. It matches no common mistake, so check each line.")

    def _consequences(
        self, question: Question, wrong: Mapping[str, Num]
    ) -> Iterator[tuple[list[str], Num]]:
        """The keys of earlier wrong answers, with each value that would follow from them."""
        target, reworker = question.target, self.reworker
        reactions, sizes = list(self._of_kind(wrong, "reaction")), self._reactions(wrong)
        if target.kind == "reaction":
            # Of two that balance, one must be at fault. The working finds the left one last.
            others = [key for key in reactions if self.questions[key].target.which > target.which]
            lifting = [k for k in others if self.questions[k].target.which in reworker.lifting]
            earlier = len(reactions) - len(others) > 1
            for value in reworker.balancing(target, sizes) if lifting and not earlier else ():
                yield lifting, value
        elif target.kind == "stress":
            moment = reworker.moment_behind(target)
            for key, value in self._of_kind(wrong, "peak", "moment").items():
                if moment and agrees(self.questions[key].target.value, moment.value, 1e-6):
                    yield [key], target.value * abs(value / moment.value)
        elif reactions:
            for value in reworker.following(target, sizes):
                yield self._behind(question, reactions, wrong, value), value
        for key, x in self._of_kind(wrong, "zero-shear").items() if target.kind == "peak" else ():
            if self.questions[key].target.x == target.x and 0 < x < self.beam.length:
                for value in reworker.following(target._replace(kind="moment", x=x), sizes):
                    yield [key], value

    def _behind(
        self, question: Question, reactions: list[str], wrong: Mapping[str, Num], value: Num
    ) -> list[str]:
        """The one wrong reaction that accounts for a value, if one does; else all of them."""
        for key in reactions if len(reactions) in (2, 3) else ():
            if value in self.reworker.following(
                question.target, self._reactions({key: wrong[key]})
            ):
                return [key]
        return reactions


def _fits(typed: Num, made: Num) -> bool:
    return agrees(typed, made, _MATCH, third_figure(made))
