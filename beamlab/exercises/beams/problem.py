"""A loaded beam as a problem."""

import re
from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from typing import Self

from beamlab.document.blocks import Step, Words
from beamlab.drawing.stack import Stack
from beamlab.errors import choose
from beamlab.exercises.answers.reading import AnswerReader
from beamlab.exercises.beams import hints, statement
from beamlab.exercises.beams.diagnosis import BeamDiagnosis
from beamlab.exercises.beams.section_drawing import with_section
from beamlab.exercises.beams.setter import ORDER, Setter
from beamlab.exercises.beams.stresses import STRESSES
from beamlab.exercises.kind import Problem
from beamlab.exercises.questions import Question
from beamlab.exercises.seeded import Chance
from beamlab.exercises.variants import with_other_loads
from beamlab.graphics.scene import Scene
from beamlab.maths.numbers import ZERO, Num, sign
from beamlab.model.beam import Beam
from beamlab.model.sections.kinds import dimension_of, sizes_in
from beamlab.model.sections.material import section_units, stress_unit
from beamlab.model.serialise import Data
from beamlab.solver.solution import Solution, solve, solved
from beamlab.topics.from_shear.drawing import draw_given_shear
from beamlab.topics.from_shear.solver import Reading
from beamlab.topics.from_shear.working import reading_steps
from beamlab.working.context import Sheet
from beamlab.working.diagrams.crossings import contraflexure_step
from beamlab.working.explain import Working, explain
from beamlab.working.reactions.choice import bending_degree


class BeamProblem(Problem):
    """Values of a beam, worked by `method`. The student is `given` the "beam" or its "shear"."""

    KEYS = ("given",)
    beam: Beam

    def __init__(self, solution: Solution, given: str = "beam", method: str = "points") -> None:
        self.solution, self.beam, self.analysis = solution, solution.beam, solution.analysis
        self.given, self.method, self.from_shear = given, method, given == "shear"
        analysis = self.analysis
        if self.from_shear:
            statement.check_shear_tells_all(analysis)
        self.tasks = ("values", "sketch", "concepts")
        if not self.from_shear:
            self.tasks += ("free-body",)
        self.warnings = analysis.warnings
        self.answers = AnswerReader.along(analysis.beam, analysis.points)
        self.diagnosis = BeamDiagnosis(analysis, from_shear=self.from_shear)
        self._setter = Setter(analysis)

    @classmethod
    def posed(cls, subject: object, given: str) -> Self | None:
        if not isinstance(subject, Beam | Solution):
            return None
        return cls(solved(subject), given)

    @classmethod
    def from_dict(cls, data: Data, own: Data) -> Self | None:
        given = choose(own.get("given", "beam"), ("beam", "shear"), "given =")
        return cls(solve(Beam.from_dict(data)), given)

    def to_dict(self) -> tuple[Data, Data]:
        return self.beam.to_dict(), {"given": "shear"} if self.from_shear else {}

    def source(self, prefix: str) -> str:
        if self.from_shear:
            return f"{self.beam.source(prefix)}, given='shear'"
        return self.beam.source(prefix)

    @cached_property
    def _usual(self) -> list[Question]:
        return self._setter.usual(from_shear=self.from_shear)

    def usual(self) -> list[Question]:
        return self._usual

    def keys_of(self, *kinds: str) -> list[str]:
        """The keys of the usual questions of some kinds."""
        return [question.key for question in self._usual if question.target.kind in kinds]

    def asked(self, words: Sequence[str]) -> list[Question]:
        return self._setter.asked(words)

    def place_in_order(self, question: Question) -> tuple[float, ...]:
        target = question.target
        if target.kind in ("peak", "stress"):
            return ORDER[target.kind], -target.which
        is_right = target.side == "right"
        return ORDER[target.kind], float(target.x), is_right, target.which, target.kind != "load"

    def statement(self) -> list[Words | str]:
        lines = statement.seen(self.analysis, from_shear=self.from_shear)
        return [*lines, *statement.unseen(self.solution, from_shear=self.from_shear).values()]

    def unseen(self, questions: Sequence[Question]) -> Mapping[str, str]:
        kinds = {question.target.kind for question in questions}
        return statement.unseen(self.solution, kinds, from_shear=self.from_shear)

    def scene(
        self, questions: Sequence[Question] = (), *, title: bool = True, width: float | None = None
    ) -> Scene:
        beam = self.analysis.beam
        if self.from_shear:
            scene = draw_given_shear(self.analysis, width)
        else:
            heading = self.beam.title if title else None
            scene = Stack(beam, title=heading, points=self.analysis.points, width=width).finish()
        if beam.section and any(question.target.kind in STRESSES for question in questions):
            return with_section(scene, beam.section)
        return scene

    def working(self, keys: Sequence[str] | None = None) -> Working:
        if not self.from_shear:
            return explain(self.solution, self.method, find=keys)
        steps = reading_steps(Reading(self.solution, proposed=False, imbalance=ZERO))
        if self.solution.contraflexure:
            steps.insert(-1, contraflexure_step(Sheet(self.analysis)))
        return Working(steps, self.beam.title, self.solution)

    def working_by(
        self, keys: Sequence[str] | None, reactions: str | None, deflection: str | None
    ) -> Working:
        if self.from_shear:
            return self.working(keys)
        if not bending_degree(Sheet(self.analysis)):
            reactions = None
        if keys is None and not self.analysis.beam.rigidity:
            deflection = None
        return explain(
            self.solution, self.method, find=keys, reactions=reactions, deflection=deflection
        )

    def nudges(self, question: Question) -> list[str]:
        by_areas = self.method == "areas"
        return hints.nudges(question, self.analysis, from_shear=self.from_shear, by_areas=by_areas)

    def answer_step(self, question: Question, steps: Sequence[Step]) -> int:
        return hints.answer_step(question, self.analysis, steps)

    def worked_steps(self, question: Question) -> list[Step]:
        steps = self.working([question.key]).steps
        return hints.worked_steps(question, self.analysis, steps, from_shear=self.from_shear)

    def _on(self, beam: Beam) -> Self:
        return type(self)(solve(beam), self.given, self.method)

    def in_numbers(self, values: Mapping[str, Num]) -> Self:
        return self._on(self.beam.with_numbers(**values))

    def reloaded(self, chance: Chance) -> Self:
        return self._on(with_other_loads(self.beam, chance))

    def character(self) -> Mapping[str, Hashable]:
        analysis, moment = self.analysis, self.analysis.moment
        return {
            "They put the loads and supports in another order.": tuple(
                (point.letter, frozenset(point.anchors)) for point in analysis.points
            ),
            "They make a reaction act the other way, or vanish.": tuple(map(sign, analysis.sizes)),
            "They change where the beam sags and hogs.": (
                len(moment.sign_changes),
                moment.sign_of(moment.max.value),
                moment.sign_of(moment.min.value),
            ),
        }

    def unit_of(self, symbol: str) -> str:
        beam, units = self.beam, self.analysis.beam.units
        if dimension := beam.dimension_of(symbol):
            return units.label(dimension)
        if symbol == beam.E:
            return stress_unit(units)
        sizes = [(key, size) for _, key, size in sizes_in(beam.section or {})]
        for key, size in [*sizes, ("I", beam.I)]:
            if size == symbol:
                return section_units(units).label(dimension_of(key))
        for item in (*beam.supports, *beam.loads):
            for key, measure in item.KEYS.items():
                # A symbol times a plain number, as in "2*P", is of the same kind as the whole.
                if re.fullmatch(rf"[-\d.*( ]*{symbol}[\d./) ]*", str(getattr(item, key))):
                    return units.label(measure)
        return ""
