"""Marks answers: right, carried forward from an earlier error, or a mistake with a name."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, Protocol

from beamlab.document.blocks import phrase
from beamlab.document.formats import markdown_text
from beamlab.errors import BeamError, listed
from beamlab.exercises.answers.comparing import agrees, third_figure
from beamlab.exercises.answers.reading import AnswerReader, is_blank
from beamlab.exercises.mistakes import Fault, Outcome, fault, feedback_for, rank, unit_slips
from beamlab.exercises.questions import Pretty, Question
from beamlab.maths.numbers import Num

# A mistake is named only on a match far closer than the tolerance, or chance would often fit.
_MATCH = 0.002
# No two values that match are further apart than this, which is quicker to test.
_NEAR = 0.01
# Where an error leads to a value near zero, it may be off by this share of the margin.
_CARRIED_FLOOR = 0.1
# An answer within this many tolerances is a matter of rounding.
_CLOSE = 3
# Problems have round loads, so mistakes give small whole numbers, and so does an estimate.
_SMALL_WHOLE_NUMBER = 20
# An estimate is within this factor of the answer, before it is rounded.
_ESTIMATE_RANGE = 2
# A carried mark is no tick: the value is wrong.
SIGNS = {"right": "✓", "carried": "↳", "wrong": "✗", "unread": "?"}


@dataclass(frozen=True)
class Mark:
    """The verdict on one answer. One that is empty or unreadable is not `attempted`.

    `follows` has the keys of the earlier wrong answers that this one was worked from.
    """

    correct: bool
    credit: float
    feedback: str
    mistakes: tuple[str, ...] = ()
    attempted: bool = True
    follows: tuple[str, ...] = ()

    @property
    def mistake(self) -> str | None:
        """The name of the first mistake that fits, if any does."""
        return next(iter(self.mistakes), None)

    @property
    def verdict(self) -> str:
        """One of "right", "carried", "wrong" and "unread"."""
        if not self.attempted:
            return "unread"
        if self.correct:
            return "right"
        return "carried" if self.credit else "wrong"

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return self.feedback


class Marks(dict[str, Mark]):
    """Each answer's mark, by its question's key. `out_of` counts the exercise's questions."""

    def __init__(self, marks: Iterable[tuple[str, Mark]] = (), out_of: int | None = None) -> None:
        super().__init__(marks)
        self.out_of = len(self) if out_of is None else out_of

    @property
    def score(self) -> float:
        """The credit earned, that for errors carried forward included."""
        return sum(mark.credit for mark in self.values())

    @property
    def root(self) -> str | None:
        """The key of the first error of the student's own making, which is the one to mend."""
        wrong = [key for key, mark in self.items() if mark.verdict == "wrong"]
        return min(wrong, key=lambda key: bool(self[key].follows), default=None)

    @property
    def summary(self) -> str:
        """The score in words, with how much of it is carried and where to start."""
        carried = sum(mark.verdict == "carried" for mark in self.values())
        counts = {
            "score": f"{self.score:g}",
            "total": str(self.out_of),
            "right": str(sum(mark.correct for mark in self.values())),
            "carried": str(carried),
        }
        if self.root is None:
            return phrase("Marks: {score} of {total}.", **counts)
        if not carried:
            return phrase("Marks: {score} of {total}. Start with {root}.", root=self.root, **counts)
        return phrase(
            "Marks: {score} of {total} ({right} right, and {carried} wrong but carried forward). "
            "Start with {root}.",
            root=self.root,
            **counts,
        )

    def _root_first(self) -> list[tuple[str, Mark]]:
        root = self.root
        return sorted(self.items(), key=lambda entry: entry[0] != root)

    def __repr__(self) -> str:
        if not self:
            return "No answers were given."
        lines = (f"{SIGNS[mark.verdict]} {key}: {mark}" for key, mark in self._root_first())
        return "\n".join([self.summary, *lines])

    def _repr_pretty_(self, printer: Pretty, cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_markdown_(self) -> str:
        if not self:
            return repr(self)
        lines = (
            f"- {SIGNS[mark.verdict]} **{markdown_text(key)}:** {markdown_text(mark.feedback)}"
            for key, mark in self._root_first()
        )
        return "\n".join([f"**{markdown_text(self.summary)}**", "", *lines])


@dataclass(frozen=True)
class WrongAnswer:
    """The value that a known mistake gives, and what to say to whoever answers with it."""

    mistake: str
    value: Num
    feedback: str


class Script(NamedTuple):
    """One student's readable answers as exact values: all those `given`, and the `wrong` ones."""

    questions: Mapping[str, Question]
    given: Mapping[str, Num]
    wrong: Mapping[str, Num]

    def of_kind(self, keys: Iterable[str], *kinds: str) -> list[Question]:
        """The questions of some kinds that are among these keys, in the order asked."""
        return [q for key, q in self.questions.items() if key in keys and q.target.kind in kinds]


class Carried(NamedTuple):
    """A value that follows rightly from the wrong answers with these keys."""

    sources: tuple[str, ...]
    value: Num


class Diagnosis(Protocol):
    """What marking needs to know of a problem, to explain a wrong answer."""

    def outcomes(self, question: Question, script: Script) -> Iterable[Outcome]:
        """What each mistake gives, less those that the script's other answers rule out."""

    def carried(self, question: Question, script: Script) -> Iterable[Carried]:
        """The values that follow from the script's earlier errors."""

    def implied(self, question: Question, script: Script) -> str:
        """Where no mistake fits: what the student's numbers imply, or the step to look at."""


class _Group(NamedTuple):
    value: Num
    size: float
    faults: list[Fault]


@dataclass(frozen=True)
class Marker:
    """Marks the questions of one problem."""

    questions: Mapping[str, Question]
    answers: AnswerReader
    diagnosis: Diagnosis

    def mark(self, answers: Mapping[str, object]) -> Marks:
        """Mark answers whose keys are known to be the questions'."""
        marks, values = dict[str, Mark](), dict[str, Num]()
        for key, typed in answers.items():
            try:
                values[key] = self.read(typed, self.questions[key])
            except BeamError as error:
                marks[key] = Mark(False, 0.0, str(error), attempted=False)
        wrong = {k: v for k, v in values.items() if not _is_right(self.questions[k], v)}
        script = Script(self.questions, values, wrong)
        marks |= {key: Mark(True, 1.0, "Correct.") for key in values}
        for key, faults in self._faults(script).items():
            marks[key] = self._wrong(self.questions[key], script, faults)
        ordered = ((key, marks[key]) for key in self.questions if key in marks)
        return Marks(ordered, len(self.questions))

    def read(self, typed: object, question: Question) -> Num:
        """The value of one answer. Raises `BeamError` if it has none."""
        if is_blank(typed):
            raise BeamError("No answer yet.")
        return self.answers.read(typed, question.target, partial(_is_right, question))

    def _outcomes(self, question: Question, script: Script) -> list[Outcome]:
        """The simplest mistakes first."""
        target = question.target
        found = [
            Outcome(made, _as_read(question, value))
            for made, value in self.diagnosis.outcomes(question, script)
        ]
        # A diagnosis may have its own name for the wrong sign.
        if target.sense and all(made.name != "tension-for-compression" for made, _ in found):
            found.append(Outcome(fault("sign-convention"), -target.value))
        if not self.answers.reader.symbols:
            found += unit_slips(question)
        return sorted(found, key=lambda outcome: rank(outcome.fault))

    def wrong_answers(self, question: Question) -> Iterator[tuple[Num, list[Fault]]]:
        """Each different wrong value, with the faults that give it."""
        groups: list[_Group] = []
        for made, value in self._outcomes(question, Script(self.questions, {}, {})):
            if _is_right(question, _as_read(question, value)):
                continue
            if self._may_be_chance(question, value, made):
                continue
            size = float(value)
            near = (group for group in groups if abs(group.size - size) <= _NEAR * abs(size))
            group = next((group for group in near if _fits(value, group.value)), None)
            if group is None:
                groups.append(_Group(value, size, [made]))
            elif made not in group.faults:
                group.faults.append(made)
        return ((group.value, group.faults) for group in groups)

    def _faults(self, script: Script) -> dict[str, list[Fault]]:
        """The faults behind each wrong answer. A match that may be chance needs a second one."""
        fitting: dict[str, list[Fault]] = {}
        explains = defaultdict[str, set[float]](set)
        for key, value in script.wrong.items():
            outcomes = self._outcomes(self.questions[key], script)
            fitting[key] = list(dict.fromkeys(f for f, gives in outcomes if _fits(value, gives)))
            for made in fitting[key]:
                explains[made.words].add(abs(float(value)))

        def is_sure(key: str, made: Fault) -> bool:
            has_second_witness = len(explains[made.words]) > 1
            question, value = self.questions[key], script.wrong[key]
            return has_second_witness or not self._may_be_chance(question, value, made)

        return {key: [f for f in faults if is_sure(key, f)] for key, faults in fitting.items()}

    def _may_be_chance(self, question: Question, value: Num, made: Fault) -> bool:
        """Whether a whole number that a mistake gives has a likelier cause."""
        if self.answers.reader.symbols:
            return False
        typed, true = float(value), float(question.target.value)
        if not typed.is_integer() or typed * true <= 0:
            return False
        # The moment at midspan is close to the peak by its nature.
        if _is_rounded_off(question, value) and made.name != "peak-at-midspan":
            return True
        low, high = sorted((true / _ESTIMATE_RANGE, true * _ESTIMATE_RANGE))
        is_estimate = abs(typed) < _SMALL_WHOLE_NUMBER and round(low) <= typed <= round(high)
        return is_estimate and _is_indirect(question, made)

    def _wrong(self, question: Question, script: Script, faults: list[Fault]) -> Mark:
        target, value = question.target, script.wrong[question.key]
        names = tuple(dict.fromkeys(made.name for made in faults))
        carried = list(self.diagnosis.carried(question, script))
        if sources := _sources(question, value, carried):
            words = phrase(
                "Not the true value, but it follows rightly from your {earlier}, so it earns the "
                "credit.",
                earlier=self._names(sources),
            )
            # Reactions are found together, so the mistake that spoils one spoils the other.
            kept = names if target.kind == "reaction" else ()
            return Mark(False, 1.0, words, kept, follows=sources)
        if target.sense and (sources := _sources(question, -value, carried)):
            return self._sign_slip(sources, faults)
        if faults:
            return Mark(False, 0.0, f"Not right. {feedback_for(faults)}", names)
        is_close = agrees(value, target.value, _CLOSE * question.tolerance)
        if is_close or (not self.answers.reader.symbols and _is_rounded_off(question, value)):
            return Mark(False, 0.0, "Close, but outside the tolerance. Keep more digits as you go.")
        return Mark(False, 0.0, f"Not right. {self.diagnosis.implied(question, script)}")

    def _sign_slip(self, sources: tuple[str, ...], others: list[Fault]) -> Mark:
        template = (
            "Its size follows from your {earlier}, but its sign does not. Check which way the "
            "question takes as positive."
        )
        slip = fault("sign-convention", template, earlier=self._names(sources))
        faults = [slip, *(other for other in others if other.name != slip.name)]
        names = tuple(dict.fromkeys(made.name for made in faults))
        return Mark(False, 0.0, f"Not right. {feedback_for(faults)}", names, follows=sources)

    def _names(self, keys: Iterable[str]) -> str:
        return listed(str(self.questions[key].target.name) for key in keys)


def _is_right(question: Question, value: Num) -> bool:
    return agrees(value, question.target.value, question.tolerance, question.margin)


def _as_read(question: Question, value: Num) -> Num:
    """A bare number as it would be taken from the box."""
    return question.target.signed_alike(value) if question.target.by_size else value


def _sources(question: Question, value: Num, carried: Iterable[Carried]) -> tuple[str, ...]:
    """The earlier errors that a value follows from; none if it does not."""
    floor = _CARRIED_FLOOR * question.margin
    for sources, follows in carried:
        follows = _as_read(question, follows)
        is_spoiled = follows != question.target.value
        if is_spoiled and agrees(value, follows, question.tolerance, floor):
            return sources
    return ()


def _is_rounded_off(question: Question, value: Num) -> bool:
    """Whether an answer is the right one, to the nearest whole number."""
    typed, true = float(value), float(question.target.value)
    return typed.is_integer() and typed * true > 0 and abs(typed - true) <= 0.5


def _is_indirect(question: Question, made: Fault) -> bool:
    """Whether a mistake reaches an answer only through an earlier step."""
    kind = question.target.kind
    if made.name == "reactions-swapped" and kind == "shear":
        # A shear beside a support is that reaction itself.
        return False
    is_place = kind in ("zero-shear", "contraflexure")
    return made.is_remote or (is_place and made.name == "load-left-out")


def _fits(typed: Num, made: Num) -> bool:
    return agrees(typed, made, _MATCH, third_figure(made))
