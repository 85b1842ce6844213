"""A loaded frame or truss as a problem."""

import math
import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Self

from beamlab.document.blocks import Equation, Step, Words, listing, phrase, say
from beamlab.document.notation import words_with_decimal
from beamlab.errors import BeamError, listed
from beamlab.exercises.answers.reading import AnswerReader
from beamlab.exercises.frames import hints
from beamlab.exercises.frames.diagnosis import FrameDiagnosis
from beamlab.exercises.frames.setter import Setter
from beamlab.exercises.kind import Problem
from beamlab.exercises.questions import Question
from beamlab.exercises.seeded import Chance
from beamlab.exercises.variants import with_other_loads
from beamlab.graphics.scene import Scene
from beamlab.maths.numbers import Num, sign
from beamlab.model.serialise import Data
from beamlab.model.units import FORCE, LENGTH, RIGIDITY
from beamlab.topics.frames.drawing.picture import Picture
from beamlab.topics.frames.model.frame import Frame
from beamlab.topics.frames.solver.solution import FrameSolution, solved
from beamlab.topics.frames.solver.summary import FORCES
from beamlab.topics.frames.working import opening
from beamlab.topics.frames.working.sheet import FrameSheet
from beamlab.working.explain import Working, explain

_MOST_POINTS_LISTED = 12


class FrameProblem(Problem):
    """The reactions, forces and movements of a frame, which stands as its `beam`."""

    beam: Frame

    def __init__(self, solution: FrameSolution) -> None:
        self.solution, self.beam, self.analysis = solution, solution.frame, solution.analysis
        frame = self.analysis.frame
        if not frame.loads and not self.analysis.supports_move:
            raise BeamError("The frame carries no load, so there is nothing to ask. Give it one.")
        self.warnings = self.analysis.warnings
        self.answers = AnswerReader(frame.reader, {}, frame.convention.decimal)
        self.setter = Setter(self.analysis)
        self.diagnosis = FrameDiagnosis(self.analysis, self.setter)

    @classmethod
    def posed(cls, subject: object, given: str) -> Self | None:
        if not isinstance(subject, Frame | FrameSolution):
            return None
        if given != "beam":
            raise BeamError("A frame cannot be read from its shear diagram. Leave out given=.")
        return cls(solved(subject))

    @classmethod
    def from_dict(cls, data: Data, own: Data) -> Self | None:
        if not any(str(key).strip().lower() == "members" for key in data):
            return None
        if own:
            raise BeamError(f"An exercise on a frame takes no {listed(own, 'or')}. Remove it.")
        return cls(solved(Frame.from_dict(data)))

    def to_dict(self) -> tuple[Data, Data]:
        return self.beam.to_dict(), {}

    def source(self, prefix: str) -> str:
        return self.beam.source(prefix)

    def usual(self) -> list[Question]:
        return self.setter.usual()

    def asked(self, words: Sequence[str]) -> list[Question]:
        return self.setter.asked(words)

    def place_in_order(self, question: Question) -> tuple[float, ...]:
        return self.setter.place_in_order(question)

    @cached_property
    def _sheet(self) -> FrameSheet:
        return FrameSheet(self.analysis)

    def _in_convention(self, lines: Iterator[Words]) -> list[Words]:
        return [words_with_decimal(line, self.beam.convention.decimal) for line in lines]

    def statement(self) -> list[Words | str]:
        is_stiff = any(bar.has_EI or bar.EA for bar in self.analysis.frame.bars)
        return [
            *self._in_convention(opening.structure_sentences(self._sheet)),
            *self._points(),
            *self._in_convention(opening.loading_sentences(self._sheet)),
            *self._not_drawn(needs_stiffness=is_stiff),
        ]

    def _points(self) -> Iterator[Words]:
        frame = self.analysis.frame
        if len(frame.points) > _MOST_POINTS_LISTED:
            return
        pair = "{point} ({x}, {y})" if frame.convention.decimal == "." else "{point} ({x}; {y})"
        points = listing(
            phrase(pair, point=letter, x=frame.written(x), y=frame.written(y))
            for letter, x, y in frame.points.values()
        )
        template = "Its points, across and up, are {points}."
        if frame.unit(LENGTH):
            template = "Its points, across and up in {unit}, are {points}."
        yield say(template, unit=frame.unit(LENGTH), points=points)

    def _not_drawn(self, *, needs_stiffness: bool) -> list[Words]:
        lines = []
        if needs_stiffness or self.analysis.redundancy:
            lines += self._in_convention(opening.stiffness_sentences(self._sheet))
        if symbols := self.analysis.frame.reader.symbols:
            lines.append(say("Give your answers in terms of {symbols}.", symbols=listed(symbols)))
        return lines

    def unseen(self, questions: Sequence[Question]) -> Mapping[str, str]:
        moves = any(q.target.kind not in ("reaction", *FORCES) for q in questions)
        return {str(line): str(line) for line in self._not_drawn(needs_stiffness=moves)}

    def scene(
        self, questions: Sequence[Question] = (), *, title: bool = True, width: float | None = None
    ) -> Scene:
        heading = self.beam.title if title else None
        return Picture(self.analysis.frame, title=heading, width=width).scene

    def working(self, keys: Sequence[str] | None = None) -> Working:
        return self.working_by(keys, None, None)

    def working_by(
        self, keys: Sequence[str] | None, reactions: str | None, deflection: str | None
    ) -> Working:
        # A frame's movements have one method, and a sheet may name another for its beams.
        if not self.analysis.redundancy:
            reactions = None
        return explain(self.solution, find=keys, reactions=reactions)

    def nudges(self, question: Question) -> list[str]:
        return hints.nudges(self.setter.found(question), self.analysis)

    def answer_step(self, question: Question, steps: Sequence[Step]) -> int:
        found, frame = self.setter.found(question), self.analysis.frame
        parts = {f"member-{found.member}", f"{found.kind}-{found.member}"}
        if found.kind == "moment" and found.letter:
            parts |= {f"member-{index}" for index, _ in frame.meeting[found.letter]}
        giving = [k for k, step in enumerate(steps) if _gives(step, found.value)]
        named = [
            k
            for k in giving
            if any(str(line.sides[0]) == str(found.name) for line in steps[k].equations)
        ]
        focused = [k for k in giving if parts & set(steps[k].focus)]
        return min([*named, *focused] or giving, default=len(steps) - 1)

    def worked_steps(self, question: Question) -> list[Step]:
        steps, target = self.working([question.key]).steps, question.target
        end = self.answer_step(question, steps)
        # The first step only states the problem. An answer to a force needs just its own step.
        start = end if target.kind in FORCES else min(1, end)
        if target.sense is None:
            return steps[start : end + 1]
        words = say(
            "The question takes {positive} as positive, so answer {answer}.",
            positive=target.sense.positive,
            answer=Equation(target.name, target.value, unit=question.unit),
        )
        closing = words_with_decimal(words, self.beam.convention.decimal)
        return [*steps[start : end + 1], Step("Give it its sign", [closing])]

    def in_numbers(self, values: Mapping[str, Num]) -> Self:
        return type(self)(solved(self.beam.with_numbers(**values)))

    def reloaded(self, chance: Chance) -> Self:
        return type(self)(solved(with_other_loads(self.beam, chance)))

    def character(self) -> Mapping[str, Hashable]:
        analysis = self.analysis
        kept: dict[str, Hashable] = {
            "They make a reaction act the other way, or vanish.": tuple(map(sign, analysis.sizes)),
            "They turn a member another way.": tuple(
                (sign(bar.run), sign(bar.rise)) for bar in analysis.frame.bars
            ),
        }
        if analysis.frame.is_truss:
            kept["They change which members are in tension."] = tuple(
                sign(member.axial.pieces[0].first) for member in analysis.members
            )
        return kept

    def unit_of(self, symbol: str) -> str:
        frame, units = self.beam, self.analysis.frame.units
        if dimension := frame.dimension_of(symbol):
            return units.label(dimension)
        values = [(frame.EI, RIGIDITY), (frame.EA, FORCE)]
        values += [(getattr(x, key), of) for x in frame.loads for key, of in x.KEYS.items()]
        # A symbol times a plain number, as in "2*P", is of the same kind as the whole.
        multiple = re.compile(rf"[-\d.*( ]*{symbol}[\d./) ]*")
        return next((units.label(of) for value, of in values if multiple.fullmatch(str(value))), "")


def _gives(step: Step, value: Num) -> bool:
    """Whether a step arrives at a value, in either sign and under whatever name."""
    results = (line.sides[-1] for line in step.equations if len(line.sides) > 1)
    size = abs(float(value))
    return any(math.isclose(abs(result.evaluate()), size, rel_tol=1e-6) for result in results)
