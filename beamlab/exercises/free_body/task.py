"""The free-body task: reactions in place of the supports, and resultants for the spread loads."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from beamlab.document.blocks import phrase
from beamlab.errors import BeamError, choose, listed, quoted, suggestion
from beamlab.exercises.answers.reading import AnswerReader, is_blank
from beamlab.exercises.free_body.drawing import Arrow, draw_attempt
from beamlab.exercises.free_body.resultants import ResultantDiagnosis, Spread, spreads_of
from beamlab.exercises.marking import Mark, Marker, Marks
from beamlab.exercises.questions import Questions
from beamlab.graphics.scene import Scene
from beamlab.maths.numbers import Num
from beamlab.solver.analysis import Analysis

# What a student may put in a support's place.
PARTS = {
    "vertical": "a vertical force",
    "horizontal": "a horizontal force",
    "inclined": "a slanting force",
    "moment": "a moment",
}
_NOUNS = {"fixed": "wall", "guided": "guide"}
_MISSING = {
    "vertical": "The {support} at {point} stops the beam moving up or down. What does that take?",
    "horizontal": "The {support} at {point} stops the beam sliding along. What does that take?",
    "inclined": "The {support} at {point} runs on a slope, and pushes square to that slope.",
    "moment": "The {support} at {point} stops the beam turning. What does that take?",
}
_EXTRA = {
    "vertical": "The {support} at {point} lets the beam slide up and down, so it gives no "
    "vertical force.",
    "horizontal": "The {support} at {point} lets the beam slide along, so it gives no horizontal "
    "force.",
    "inclined": "The {support} at {point} has no one slanting line to push along.",
    "moment": "The {support} at {point} lets the beam turn, so it gives no moment.",
}
_IN_PARTS = "The {support} at {point} pushes along one known line, so it is one unknown force."
_IDLE = "Correct. The {support} at {point} could also push sideways, but here nothing makes it."


class Held(NamedTuple):
    """A support to replace. Its `key` is that of its answer: any of `PARTS`, as a list or text."""

    key: str
    prompt: str
    letter: str
    noun: str
    x: Num
    gives: frozenset[str]


class FreeBodyTask:
    """One beam's task. Answers are plain text by key, so they can be saved and marked again.

    Each of `supports` takes some of `options`, and each of `questions` takes a typed value.
    """

    def __init__(self, analysis: Analysis, tolerance: float = 0.01) -> None:
        self.analysis, self.supports = analysis, list(_supports_of(analysis))
        slants = any("inclined" in held.gives for held in self.supports)
        self.options = {key: text for key, text in PARTS.items() if slants or key != "inclined"}
        self._spreads: list[Spread] = list(spreads_of(analysis, tolerance))
        self.questions = Questions(q for s in self._spreads for q in (s.size, s.place))
        self._reader = AnswerReader.along(analysis.beam, analysis.points)
        diagnosis = ResultantDiagnosis(analysis, self._spreads)
        self._marker = Marker(self.questions, self._reader, diagnosis)

    def mark(self, answers: Mapping[str, object]) -> Marks:
        """Mark the answers given. The feedback says what to think about, and not the answer."""
        keys = [*(held.key for held in self.supports), *self.questions]
        for key in answers:
            if key not in keys:
                raise BeamError(f"The task has no part {quoted(key)}. {suggestion(key, keys)}")
        marks = {h.key: self._support(h, answers[h.key]) for h in self.supports if h.key in answers}
        marks |= self._marker.mark({k: v for k, v in answers.items() if k in self.questions})
        return Marks(marks.items(), len(keys))

    def _support(self, held: Held, typed: object) -> Mark:
        try:
            chosen = _read_parts(typed)
        except BeamError as error:
            return Mark(False, 0.0, str(error), attempted=False)
        if not chosen:
            return Mark(False, 0.0, "No answer yet.", attempted=False)
        if chosen == held.gives:
            return Mark(True, 1.0, "Correct.")
        slots = {"support": held.noun, "point": held.letter}
        # Books leave out a sideways reaction where there is no sideways force.
        is_pushed = any(parts[0] for parts in self.analysis.reactions.values())
        if chosen | {"horizontal"} == held.gives and not is_pushed:
            return Mark(True, 1.0, phrase(_IDLE, **slots))
        if "inclined" in held.gives and {"vertical", "horizontal"} & chosen:
            return Mark(False, 0.0, f"Not right. {phrase(_IN_PARTS, **slots)}", ("reaction-added",))
        extra = [part for part in PARTS if part in chosen - held.gives]
        missing = [part for part in PARTS if part in held.gives - chosen]
        names = ["reaction-added" for _ in extra] + [_missed(part, held) for part in missing]
        templates = [*(_EXTRA[part] for part in extra), *(_MISSING[part] for part in missing)]
        words = " ".join(phrase(template, **slots) for template in templates)
        return Mark(False, 0.0, f"Not right. {words}", tuple(dict.fromkeys(names)))

    def scene(self, answers: Mapping[str, object], width: float | None = None) -> Scene:
        """The beam with the student's own replacements, right or wrong, and nothing more."""
        replaced = {}
        for held in self.supports:
            try:
                replaced[held.x] = _read_parts(answers.get(held.key))
            except BeamError:
                continue
        arrows = [arrow for spread in self._spreads if (arrow := self._arrow(spread, answers))]
        return draw_attempt(self.analysis, replaced, arrows, width)

    def _arrow(self, spread: Spread, answers: Mapping[str, object]) -> Arrow | None:
        try:
            size, x = (
                self._marker.read(answers.get(question.key), question)
                for question in (spread.size, spread.place)
            )
        except BeamError:
            return None
        if not size or not 0 <= x <= self.analysis.beam.length:
            return None
        return Arrow(spread.number, size, x)


def _missed(part: str, held: Held) -> str:
    if part == "moment" and held.noun == _NOUNS["fixed"]:
        return "wall-moment-forgotten"
    return "reaction-left-out"


def _read_parts(typed: object) -> frozenset[str]:
    if is_blank(typed):
        return frozenset()
    words = typed.replace(",", " ").split() if isinstance(typed, str) else typed
    if not isinstance(words, Iterable):
        raise BeamError(f"{quoted(typed)} is not a reaction. Use {listed(PARTS, 'or')}.")
    return frozenset(choose(word, PARTS, "The reaction") for word in words if word != "and")


def _supports_of(analysis: Analysis) -> Iterator[Held]:
    supports = analysis.beam.supports
    for x in sorted({support.at for support in supports}):
        here = [support for support in supports if support.at == x]
        letter, noun = analysis.letter_at(x), _NOUNS.get(here[0].TYPE, here[0].TYPE)
        gives = frozenset(restraint.kind for support in here for restraint in support.restraints())
        prompt = phrase(
            "What can the {support} at {point} put on the beam?", support=noun, point=letter
        )
        if gives:
            yield Held(f"support_{letter}", prompt, letter, noun, x, gives)
