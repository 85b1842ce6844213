"""What each kind of problem gives an exercise. A new kind subclasses `Problem`, in its own file."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from typing import ClassVar, Self

from beamlab.document.blocks import Step, Words
from beamlab.exercises.answers.reading import AnswerReader
from beamlab.exercises.marking import Diagnosis
from beamlab.exercises.questions import Question
from beamlab.exercises.seeded import Chance
from beamlab.graphics.scene import Scene
from beamlab.maths.numbers import Num
from beamlab.model.beam import Beam
from beamlab.model.serialise import Data
from beamlab.model.values import Result
from beamlab.solver.diagram import outward
from beamlab.topics.frames.model.frame import Frame
from beamlab.working.explain import Working


class Problem(ABC):
    """Something to ask about, with its words, picture, working, hints and mistakes."""

    # Its own keys in a file's exercise table.
    KEYS: ClassVar[tuple[str, ...]] = ()
    beam: Beam | Frame
    answers: AnswerReader
    diagnosis: Diagnosis
    given = "beam"
    # The ways in which it can be practised.
    tasks: tuple[str, ...] = ("values",)
    warnings: tuple[str, ...] = ()

    @classmethod
    @abstractmethod
    def posed(cls, subject: object, given: str) -> Self | None:
        """The problem about what a user gave to `Exercise`; None if it is of another kind."""

    @classmethod
    @abstractmethod
    def from_dict(cls, data: Data, own: Data) -> Self | None:
        """The problem that `to_dict` wrote; None if it is of another kind."""

    @abstractmethod
    def to_dict(self) -> tuple[Data, Data]:
        """The keys of its file, and its own keys in that file's exercise table."""

    @abstractmethod
    def source(self, prefix: str) -> str:
        """The Python for the first arguments of `Exercise`, with `prefix` before each name."""

    @abstractmethod
    def usual(self) -> list[Question]:
        """The questions that are asked unless others are named, in the order of the working."""

    @abstractmethod
    def asked(self, words: Sequence[str]) -> list[Question]:
        """The questions that the words of `ask` stand for. An unknown word raises `BeamError`."""

    @abstractmethod
    def statement(self) -> Sequence[Words | str]:
        """The sentences that state the problem in full."""

    def unseen(self, questions: Sequence[Question]) -> Mapping[str, str]:
        """The sentences that these questions need beside the picture, each by its main value."""
        return {}

    @abstractmethod
    def scene(
        self, questions: Sequence[Question] = (), *, title: bool = True, width: float | None = None
    ) -> Scene:
        """The picture, with whatever these questions need. It gives no answer away."""

    @abstractmethod
    def working(self, keys: Sequence[str] | None = None) -> Working:
        """The worked solution: of these questions, or else of the whole problem."""

    def working_by(
        self, keys: Sequence[str] | None, reactions: str | None, deflection: str | None
    ) -> Working:
        """The same by these methods, for a kind of problem that has any use for them."""
        return self.working(keys)

    @abstractmethod
    def nudges(self, question: Question) -> list[str]:
        """Two hints in words, neither of which holds a result."""

    @abstractmethod
    def answer_step(self, question: Question, steps: Sequence[Step]) -> int:
        """The index of the first step of a working that gives an answer away."""

    @abstractmethod
    def worked_steps(self, question: Question) -> list[Step]:
        """The last hint: the part of the working that answers a question."""

    @abstractmethod
    def in_numbers(self, values: Mapping[str, Num]) -> Self:
        """The problem with these numbers for its symbols, and the samples for any others."""

    @abstractmethod
    def reloaded(self, chance: Chance) -> Self:
        """The problem under loads of other sizes."""

    def outward(self, value: Num) -> Result:
        """An exact value as users get it."""
        beam = self.beam
        return outward(beam.resolved.beams[0] if isinstance(beam, Frame) else beam.resolved, value)

    def character(self) -> Mapping[str, Hashable]:
        """What a variant must keep, each under the words for losing it."""
        return {}

    def unit_of(self, symbol: str) -> str:
        """The unit of a symbol's values; empty if that is not plain."""
        return ""

    def place_in_order(self, question: Question) -> tuple[float, ...]:
        """What sorts questions into the order of the working."""
        return ()
