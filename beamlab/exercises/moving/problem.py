"""An influence line, or a moving load crossing a beam, as a problem."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import Self

from beamlab.document.blocks import Step, Words, phrase
from beamlab.errors import BeamError, listed
from beamlab.exercises.answers.reading import AnswerReader
from beamlab.exercises.beams import hints
from beamlab.exercises.beams.statement import structure_lines
from beamlab.exercises.kind import Problem
from beamlab.exercises.moving.diagnosis import MovingDiagnosis
from beamlab.exercises.moving.drawing import draw_given
from beamlab.exercises.moving.setter import extreme_questions, ordinate_at, ordinate_questions
from beamlab.exercises.questions import Question, Questions
from beamlab.exercises.seeded import Chance
from beamlab.exercises.variants import Number, as_number, load_share, scaled
from beamlab.graphics.scene import Scene
from beamlab.maths.numbers import Num
from beamlab.model.beam import Beam
from beamlab.model.loads import UDL
from beamlab.model.serialise import Data, read_keys
from beamlab.model.units import FORCE, INTENSITY, LENGTH
from beamlab.model.values import Reader
from beamlab.solver.analysis import Analysis
from beamlab.solver.diagram import outward, position
from beamlab.solver.keypoints import remember
from beamlab.topics.influence.api import InfluenceLine, MovingLoads, influence, moving_loads
from beamlab.topics.influence.loads import Band
from beamlab.topics.influence.solver import Line
from beamlab.topics.influence.solver_trains import Crossing
from beamlab.topics.influence.working import FINDS_LINE, line_steps
from beamlab.topics.influence.working_trains import PLACES_LOAD, crossing_steps
from beamlab.working.explain import Working

_ARGUMENTS = ("axles", "spacing", "udl", "length", "quantity", "at", "side", "both_ways")
_UNIFORM_HINTS = (
    "A uniform load gives its intensity times the area of the influence line under it.",
    "Place the load to cover the most area of the sign that is asked for. If it is too short to "
    "cover it all, that is where the ordinates under its two ends are equal, or where one end "
    "meets a jump.",
)


class MovingProblem(Problem):
    """The ordinates of a `line`, and the worst that a `crossing` does. It may lack either one."""

    KEYS = ("moving",)
    beam: Beam

    def __init__(self, subject: object) -> None:
        assert isinstance(subject, Line | Crossing)
        self.subject, self.structure = subject, subject.structure
        self.line: Line | None = None
        self.crossing: Crossing | None = None
        if isinstance(subject, Line):
            self.line = subject
        else:
            self.crossing = subject
            self.line = subject.quantity and subject.line(subject.quantity)
        self.beam = self.structure.given
        self.answers = AnswerReader.along(self.structure.beam, self.structure.points)
        self.diagnosis = MovingDiagnosis(self.structure, self.line, self.crossing)

    @classmethod
    def posed(cls, subject: object, given: str) -> Self | None:
        if not isinstance(subject, InfluenceLine | MovingLoads):
            return None
        if given != "beam":
            raise BeamError("A moving load has no one shear diagram to give. Leave out given=.")
        return cls(subject.subject)

    @classmethod
    def from_dict(cls, data: Data, own: Data) -> Self | None:
        if "moving" not in own:
            return None
        arguments = read_keys(own["moving"], _ARGUMENTS, "The moving load")
        return cls._made(Beam.from_dict(data), arguments)

    @classmethod
    def _made(cls, beam: Beam, arguments: Data) -> Self:
        if "udl" in arguments:
            others = dict(arguments)
            if "axles" in others:
                raise BeamError("The moving load has both axles and a udl. Leave one out.")
            load = UDL(others.pop("udl"), end=others.pop("length", None))
            return cls(moving_loads(beam, load, **others).subject)
        if "length" in arguments:
            raise BeamError("The moving load has a length but no udl. Give its intensity too.")
        if "axles" in arguments:
            return cls(moving_loads(beam, **arguments).subject)
        return cls(influence(beam, **arguments).subject)

    def _kept(self, value: Num) -> Number:
        if self.beam.symbols:
            return str(outward(self.structure.beam, value))
        return as_number(value)

    @cached_property
    def _arguments(self) -> Data:
        """Those of `moving_loads`, or of `influence`, that make this problem again."""
        found: Data = {}
        if crossing := self.crossing:
            train = crossing.trains[0]
            if isinstance(train, Band):
                found["udl"] = self._kept(train.intensity)
                if not train.is_long:
                    found["length"] = self._kept(train.length)
            else:
                found["axles"] = [self._kept(weight) for weight in train.weights]
                found["spacing"] = [self._kept(b - a) for a, b in pairwise(train.offsets)]
            found |= {"quantity": crossing.kind, "both_ways": len(crossing.trains) > 1}
        if self.line and self.line.quantity.kind == "reaction":
            names = {quantity: name for name, quantity in self.structure.reactions.items()}
            found["quantity"] = names[self.line.quantity]
        elif self.line:
            kind, x, side, _ = self.line.quantity
            found |= {"quantity": kind, "at": self._kept(x), "side": side}
        return found

    def to_dict(self) -> tuple[Data, Data]:
        return self.beam.to_dict(), {"moving": dict(self._arguments)}

    def source(self, prefix: str) -> str:
        verb = "moving_loads" if self.crossing else "influence"
        arguments, parts = dict(self._arguments), [self.beam.source(prefix)]
        if "length" in arguments:
            parts.append(f"{prefix}UDL({arguments.pop('udl')!r}, 0, {arguments.pop('length')!r})")
        elif "udl" in arguments:
            parts.append(f"{prefix}UDL({arguments.pop('udl')!r})")
        parts += (f"{key}={value!r}" for key, value in arguments.items())
        return f"{prefix}{verb}({', '.join(parts)})"

    def usual(self) -> list[Question]:
        found: list[Question] = []
        if self.line:
            found += ordinate_questions(self.line)
        if self.crossing:
            found += extreme_questions(self.crossing)
        return found

    def asked(self, words: Sequence[str]) -> list[Question]:
        return [self._question(word) for word in words]

    def _question(self, word: str) -> Question:
        name, _, place = word.strip().removesuffix(")").partition("(")
        if self.line and place and name.strip().lower() == "ordinate":
            return ordinate_at(self.line, position(self.structure.beam, place))
        return Questions(self.usual())[word]

    def place_in_order(self, question: Question) -> tuple[float, ...]:
        return (question.target.kind == "train",)

    def _train_lines(self) -> Iterator[str]:
        if not self.crossing:
            return
        train, amount = self.crossing.trains[0], self.structure.beam.amount
        if isinstance(train, Band):
            template = "A uniform load of {size}, {length} long, crosses it."
            if train.is_long:
                template = "A uniform load of {size}, longer than the beam, crosses it."
            size, length = amount(train.intensity, INTENSITY), amount(train.length, LENGTH)
            yield phrase(template, size=size, length=length)
            return
        loads = listed(amount(weight, FORCE) for weight in train.weights)
        gaps = listed(amount(b - a, LENGTH) for a, b in pairwise(train.offsets))
        if not gaps:
            yield phrase("A load of {loads} crosses it.", loads=loads)
            return
        yield phrase(
            "Axles of {loads}, from left to right, cross it {gaps} apart.", loads=loads, gaps=gaps
        )
        if len(self.crossing.trains) > 1:
            yield "They may also cross turned round."
        else:
            yield "They keep that order."

    def statement(self) -> list[Words | str]:
        lines = structure_lines(Analysis(self.structure.beam, remember(self.structure.points, {})))
        return [*lines, *self._train_lines(), *self.unseen(()).values()]

    def unseen(self, questions: Sequence[Question]) -> Mapping[str, str]:
        lines = []
        if self.line:
            lines.append(phrase("Use the influence line for {what}.", what=self.line.words))
        if self.structure.has_loads:
            lines.append("No other load acts.")
        if self.beam.symbols:
            lines.append(phrase("Answer in terms of {symbols}.", symbols=listed(self.beam.symbols)))
        return {line: line for line in lines}

    def scene(
        self, questions: Sequence[Question] = (), *, title: bool = True, width: float | None = None
    ) -> Scene:
        heading = self.beam.title if title else None
        return draw_given(self.structure, self.line, self.crossing, heading, width)

    @cached_property
    def _line_steps(self) -> list[Step]:
        return line_steps(self.line) if self.line else []

    @cached_property
    def _train_steps(self) -> list[Step]:
        return crossing_steps(self.crossing) if self.crossing else []

    def working(self, keys: Sequence[str] | None = None) -> Working:
        is_placed = keys is None or any(self._question(k).target.kind == "train" for k in keys)
        steps = self._train_steps if self.crossing and is_placed else self._line_steps
        return Working(steps, self.beam.title, self.subject)

    def nudges(self, question: Question) -> list[str]:
        is_uniform = self.crossing and isinstance(self.crossing.trains[0], Band)
        if is_uniform and question.target.kind == "train":
            return list(_UNIFORM_HINTS)
        return hints.nudges(question, self.structure.analysis)

    def answer_step(self, question: Question, steps: Sequence[Step]) -> int:
        focus = PLACES_LOAD if question.target.kind == "train" else FINDS_LINE
        return next((k for k, step in enumerate(steps) if focus in step.focus), len(steps) - 1)

    def worked_steps(self, question: Question) -> list[Step]:
        if question.target.kind != "train":
            return [step for step in self._line_steps if FINDS_LINE in step.focus]
        return [step for step in self._train_steps if {PLACES_LOAD, FINDS_LINE} & set(step.focus)]

    def in_numbers(self, values: Mapping[str, Num]) -> Self:
        arguments, reader = dict(self._arguments), Reader(self.structure.beam.units, values)
        for key, dimension in (("axles", FORCE), ("spacing", LENGTH)):
            if key in arguments:
                arguments[key] = [reader.read(value, dimension) for value in arguments[key]]
        for key, dimension in (("at", LENGTH), ("length", LENGTH), ("udl", INTENSITY)):
            if key in arguments:
                arguments[key] = reader.read(arguments[key], dimension)
        return self._made(self.beam.with_numbers(**values), arguments)

    def reloaded(self, chance: Chance) -> Self:
        if not self.crossing:
            raise BeamError("An influence line has no load to change. Give the exercise vary=.")
        if "udl" in self._arguments:
            intensity = scaled(self._arguments["udl"], load_share(chance))
            return self._made(self.beam, {**self._arguments, "udl": intensity})
        axles = [scaled(weight, load_share(chance)) for weight in self._arguments["axles"]]
        return self._made(self.beam, {**self._arguments, "axles": axles})

    def character(self) -> Mapping[str, Hashable]:
        anchors = tuple(frozenset(point.anchors) for point in self.structure.points)
        return {"They put the supports in another order.": anchors}

    def unit_of(self, symbol: str) -> str:
        dimension = self.beam.dimension_of(symbol)
        if symbol in self._arguments.get("axles", ()):
            dimension = FORCE
        elif symbol == self._arguments.get("udl"):
            dimension = INTENSITY
        elif symbol in (
            *self._arguments.get("spacing", ()),
            *map(self._arguments.get, ("at", "length")),
        ):
            dimension = LENGTH
        return self.structure.beam.units.label(dimension) if dimension else ""
