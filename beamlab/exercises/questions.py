"""A question, and what it is after. Every kind of problem asks these."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Protocol

from beamlab.document.blocks import Words, say
from beamlab.document.formats import words_markdown
from beamlab.errors import BeamError, UnknownNameError, quoted, suggestion
from beamlab.exercises.senses import Sense
from beamlab.maths.expression import Expr
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.units import Dimension, Units

# Near zero, the tolerance is taken of this share of the largest value of the same kind.
_FLOOR = 0.1
_POSITIONS = ("zero-shear", "contraflexure", "centroid")


class Pretty(Protocol):
    """What IPython hands to `_repr_pretty_`."""

    def text(self, text: str) -> None:
        """Print some text."""


class Text(Words):
    """Words that show as themselves at a prompt and in a notebook."""

    def __repr__(self) -> str:
        return str(self)

    def _repr_markdown_(self) -> str:
        return words_markdown(self)


class Target(NamedTuple):
    """What a question is after, for marking and hints. `value` is exact and in `units`."""

    kind: str
    name: Expr
    value: Num
    dimension: Dimension
    units: Units
    x: Num = ZERO
    side: str = "right"
    which: int = 0  # a reaction's index, or the sign of a peak or a stress
    sense: Sense | None = None
    by_size: bool = False  # the prompt already says which way it acts, so either sign is right
    per_rigidity: bool = False  # the value is a multiple of 1/EI

    @property
    def is_position(self) -> bool:
        """Whether it is a distance from the left end."""
        return self.kind in _POSITIONS

    def signed_alike(self, value: Num) -> Num:
        """A value's size, with the sign of the true one."""
        return -abs(value) if self.value < 0 else abs(value)


@dataclass(frozen=True, eq=False)
class Question:
    """One value to find. An answer within `margin` of `answer` is right.

    `answer` is a float in `unit`, or a SymPy expression for a beam in letters. `scale` is the
    largest value of the same kind.
    """

    key: str
    prompt: Text
    unit: str
    answer: Num
    target: Target
    scale: float = 0.0
    tolerance: float = 0.01

    @property
    def margin(self) -> float:
        """How far from the answer is still right, in the question's unit."""
        return self.tolerance * max(abs(float(self.target.value)), _FLOOR * self.scale)

    @property
    def accepted(self) -> list[Num]:
        """Each bare number that is right: a greatest hogging moment is right in either sign."""
        if self.target.by_size and self.target.value:
            return [self.answer, -self.answer]
        return [self.answer]

    @property
    def _with_unit(self) -> Words:
        if not self.unit:
            return self.prompt
        return say("{prompt} [{unit}]", prompt=self.prompt, unit=self.unit)

    def __repr__(self) -> str:
        return f"{self.key}: {self._with_unit}"

    def _repr_markdown_(self) -> str:
        return words_markdown(self._with_unit)


class Questions(dict[str, Question]):
    """An exercise's questions by key, in the order of the working.

    `aliases` has the key of each word that a question was asked by.
    """

    def __init__(
        self, questions: Iterable[Question] = (), aliases: dict[str, str] | None = None
    ) -> None:
        super().__init__((question.key, question) for question in questions)
        self.aliases = {} if aliases is None else aliases

    def spelled(self, typed: object) -> str:
        """The key that "ra" or "V_C^−" spells; else the text itself."""
        word = typed if isinstance(typed, str) else quoted(typed)[1:-1]
        if word in self or word in self.aliases:
            return self.aliases.get(word, word)
        plain = _squeezed(word)
        return next((key for key in self if _squeezed(key) == plain), word)

    def unknown(self, typed: object) -> BeamError:
        """The error for a key that is none of these."""
        left = _squeezed(quoted(typed)[1:-1]) + "left"
        for key in self:
            if _squeezed(key) == left:
                return UnknownNameError(
                    f'The diagram jumps at {quoted(typed)}. Answer "{key}" or '
                    f'"{key.removesuffix("left")}right".'
                )
        return UnknownNameError(f"There is no question {quoted(typed)}. {suggestion(typed, self)}")

    def __missing__(self, typed: str) -> Question:
        if (key := self.spelled(typed)) in self:
            return self[key]
        raise self.unknown(typed)

    def __repr__(self) -> str:
        return "\n".join(map(repr, self.values()))

    def _repr_pretty_(self, printer: Pretty, cycle: bool) -> None:
        printer.text(repr(self))

    def _repr_markdown_(self) -> str:
        return "\n".join(
            f"- `{key}`: {question._repr_markdown_()}" for key, question in self.items()
        )


def prompt_for(template: str, target: Target, **slots: str) -> Text:
    """A prompt from a template, which may also use {name} and what is {positive}."""
    if target.sense:
        slots["positive"] = target.sense.positive
    return Text(*say(template, name=target.name, **slots).parts)


def _squeezed(key: str) -> str:
    """A key without what people vary in it: "V_C^−" and "vc left" are the same."""
    return re.sub(r"[\s_]|-(?!\d)", "", signs_in_words(key)).lower()


def signs_in_words(key: str) -> str:
    """A key with the working's mark for a side spelled out: "V_C^−" is "V_C_left"."""
    return re.sub(r"(?<=\w)\^?[-−⁻]$", "_left", re.sub(r"\^?[+⁺]$", "_right", key.strip()))
