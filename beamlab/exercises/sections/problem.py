"""A section under its forces, as a problem."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Self

from beamlab.document.blocks import Step, Words
from beamlab.drawing.registry import scene_of
from beamlab.errors import BeamError
from beamlab.exercises.answers.reading import AnswerReader
from beamlab.exercises.kind import Problem
from beamlab.exercises.questions import Question
from beamlab.exercises.sections.diagnosis import SectionDiagnosis
from beamlab.exercises.sections.setter import Asked, asked_by
from beamlab.exercises.seeded import Chance
from beamlab.exercises.variants import as_number, load_share, scaled
from beamlab.graphics.scene import Scene
from beamlab.maths.numbers import Num, probe
from beamlab.model.beam import Beam
from beamlab.model.conventions import PRESETS
from beamlab.model.sections.kinds import converted
from beamlab.model.sections.material import to_section_units
from beamlab.model.serialise import Data, read_keys
from beamlab.model.units import LENGTH
from beamlab.topics.stress.cut import SectionStress
from beamlab.topics.stress.figures import Dimensioned
from beamlab.topics.stress.peaks import stresses_of
from beamlab.topics.stress.solver import Forces, LoneStresses
from beamlab.topics.stress.working.dimensions import description
from beamlab.topics.stress.working.lines import Setting
from beamlab.topics.stress.working.lone import forces_sentence, lone_steps
from beamlab.topics.stress.working.properties import material_sentences
from beamlab.working.explain import Working

_SLENDERNESS = 20
_PRINCIPAL = (
    "Find σ and τ at that level first. Mohr's circle has them as one end of a diameter.",
    "Its centre is at σ/2 and its radius is √((σ/2)² + τ²). It cuts the axis at the principal "
    "stresses, and turns through twice the angle that the element does.",
)
_BENDING = (
    "The stress grows evenly with the distance from the neutral axis.",
    "Use the moment times that distance over I. In a stiffer material, multiply by the modular "
    "ratio.",
)
_SHEAR = (
    "Shade the area beyond that level, and find its first moment about the neutral axis.",
    "Multiply by the shear force, and divide by I and by the width of the layer itself.",
)
_NUDGES = {
    "centroid": (
        "The neutral axis passes through the centroid. Widen any stiffer material by its modular "
        "ratio first.",
        "Add up each part's area times the height of its centre, and divide by the total area.",
    ),
    "I": (
        "Split the section into rectangles. Widen any stiffer material by its modular ratio.",
        "Each gives bd³/12, and its area times the square of its distance from the neutral axis.",
    ),
    "first_moment": (
        "Shade the area that would slide off if the joint failed.",
        "Multiply it by the distance from its own centroid to the neutral axis.",
    ),
    "shear_flow": (
        "The shear flow is the force on each unit of the joint's length.",
        "It is the shear force times the first moment of the area held on, over I.",
    ),
    "spacing": (
        "The fasteners that stand abreast hold the flow on one spacing's length of the joint.",
        "Divide their strength together by the shear flow, with both in one unit of force.",
    ),
    **dict.fromkeys(("stress_max", "stress_tension", "stress_compression", "normal_at"), _BENDING),
    **dict.fromkeys(("stress_shear", "shear_at"), _SHEAR),
    **dict.fromkeys(("major", "minor", "greatest_shear", "angle"), _PRINCIPAL),
}
_ORDER = (
    *("centroid", "I", "stress_max", "stress_tension", "stress_compression", "stress_shear"),
    *("first_moment", "shear_flow", "spacing", "normal_at", "shear_at"),
    *("greatest_shear", "major", "minor", "angle"),
)


class SectionProblem(Problem):
    """The stresses in one section. Its `beam` has no load: it holds the section and the units."""

    KEYS = ("forces",)
    beam: Beam

    def __init__(self, stresses: LoneStresses) -> None:
        shape = stresses.shape
        if shape.reader.symbols or not shape.parts:
            raise BeamError("An exercise on a section alone needs its shape, in numbers.")
        self.stresses, self.warnings = stresses, stresses.warnings
        section = converted({"type": shape.kind, **shape.values}, lambda v, _: as_number(probe(v)))
        length = _SLENDERNESS * probe(shape.depth) / to_section_units(stresses.units, LENGTH)
        self.beam = Beam.cantilever(
            f"{float(length):.1g}",
            section=section,
            units=str(stresses.units),
            convention=stresses.convention,
        )
        self.answers = AnswerReader(self.beam.resolved.reader, {}, stresses.convention.decimal)
        self._one = cache(self._read_one)
        self.diagnosis = SectionDiagnosis(stresses, self._one)

    def _read_one(self, key: str) -> Asked:
        return next(asked_by(key, self.stresses))

    @classmethod
    def posed(cls, subject: object, given: str) -> Self | None:
        if not isinstance(subject, SectionStress):
            return None
        if given != "beam":
            raise BeamError("A section has no shear diagram to give. Leave out given=.")
        return cls(stresses_of(subject))

    @classmethod
    def from_dict(cls, data: Data, own: Data) -> Self | None:
        if "forces" not in own:
            return None
        return cls._made(
            Beam.from_dict(data), read_keys(own["forces"], Forces._fields, "The forces")
        )

    @classmethod
    def _made(cls, beam: Beam, forces: Data) -> Self:
        if beam.section is None:
            raise BeamError("The exercise has forces, but no section for them to act on. Add one.")
        cut = beam.section.under(**forces, units=beam.units, convention=beam.convention)
        return cls(stresses_of(cut))

    @property
    def _forces(self) -> Data:
        forces = self.stresses.forces._asdict()
        return {key: as_number(probe(value)) for key, value in forces.items() if value}

    def to_dict(self) -> tuple[Data, Data]:
        return self.beam.to_dict(), {"forces": self._forces}

    def source(self, prefix: str) -> str:
        arguments = {**self._forces, "units": self.beam.units}
        if self.beam.convention != PRESETS["default"]:
            arguments["convention"] = self.beam.convention.as_value()
        named = ", ".join(f"{key}={value!r}" for key, value in arguments.items())
        return f"{prefix}{self.beam.section!r}.under({named})"

    def usual(self) -> list[Question]:
        shape, cut = self.stresses.shape, self.stresses.cut
        words = ["I"] if shape.is_symmetrical else ["centroid", "I"]
        if (cut.moment or cut.axial) and shape.is_composite:
            words += [f"stress_max({material.number + 1})" for material in shape.materials]
        elif cut.moment or cut.axial:
            words += ["stress_tension", "stress_compression"]
        if cut.shear:
            words.append("stress_shear")
        return self.asked(words)

    def asked(self, words: Sequence[str]) -> list[Question]:
        return [each.question for word in words for each in asked_by(word, self.stresses)]

    def place_in_order(self, question: Question) -> tuple[float, ...]:
        return (_ORDER.index(self._one(question.key).head),)

    def statement(self) -> list[Words | str]:
        setting = Setting(self.stresses)
        shape = description(self.stresses.shape, "y")
        return [forces_sentence(setting, self.stresses), shape, *material_sentences(setting)]

    def unseen(self, questions: Sequence[Question]) -> Mapping[str, str]:
        setting = Setting(self.stresses)
        lines = map(str, [forces_sentence(setting, self.stresses), *material_sentences(setting)])
        return {line: line for line in lines}

    def scene(
        self, questions: Sequence[Question] = (), *, title: bool = True, width: float | None = None
    ) -> Scene:
        return scene_of(Dimensioned(self.stresses.shape, has_axis=False), width)

    def working(self, keys: Sequence[str] | None = None) -> Working:
        stresses, finds = self.stresses, None
        if keys is not None:
            finds = list(dict.fromkeys(filter(None, (self._one(key).find for key in keys))))
        if finds == []:
            zero = Forces(0, 0, 0)
            stresses = LoneStresses(stresses.shape, stresses.units, stresses.convention, zero)
        subject = Dimensioned(stresses.shape, has_axis=not stresses.shape.is_composite)
        return Working(lone_steps(stresses, finds or None, None), subject=subject)

    def nudges(self, question: Question) -> list[str]:
        return list(_NUDGES[self._one(question.key).head])

    def answer_step(self, question: Question, steps: Sequence[Step]) -> int:
        name = str(question.target.name)
        for index, step in enumerate(steps):
            if any(str(line.sides[0]) == name for line in step.equations):
                return index
        return len(steps) - 1

    def worked_steps(self, question: Question) -> list[Step]:
        steps = self.working([question.key]).steps
        return [steps[self.answer_step(question, steps)]]

    def in_numbers(self, values: Mapping[str, Num]) -> Self:
        return self

    def reloaded(self, chance: Chance) -> Self:
        if not self._forces:
            raise BeamError("The section has no force to change. Give it one, with under(...).")
        forces = {key: scaled(value, load_share(chance)) for key, value in self._forces.items()}
        return self._made(self.beam, forces)
