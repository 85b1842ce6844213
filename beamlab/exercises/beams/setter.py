"""The questions about a solved beam. The vocabulary finds each value; here it gets its words."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from beamlab.document.blocks import phrase
from beamlab.errors import BeamError, quoted
from beamlab.exercises import senses
from beamlab.exercises.questions import Question, Target, Text, prompt_for
from beamlab.exercises.senses import Sense
from beamlab.maths.numbers import sign
from beamlab.model.sections.material import section_units
from beamlab.model.units import Units
from beamlab.solver.analysis import Analysis
from beamlab.solver.diagram import outward
from beamlab.solver.quantities import Quantity, measure, quantities, quantity
from beamlab.solver.vocabulary import CROSSINGS, DIAGRAMS, REACTIONS, STRESSES, Word
from beamlab.topics.stress.solver import Stresses
from beamlab.working.context import Sheet

# Where each kind of question comes in the working.
ORDER: Mapping[str, int] = {
    **{"reaction": 0, "load": 1, "intensity": 1, "shear": 2, "shear-peak": 3, "zero-shear": 4},
    **{"moment": 5, "peak": 6, "contraflexure": 7, "axial": 8, "stress": 9, "shear-stress": 10},
    **{"slope": 11, "deflection": 12},
}
_SIGNED = "Find {name}, the {noun} {place} ({positive} is positive)."
_GREATEST = "Find {name}, the greatest {noun} ({positive} is positive)."
_SIZE = "Find {name}, the size of the greatest {noun}."
_BOUNDS = {
    "max": "Find {name}, the highest value of the {noun} ({positive} is positive).",
    "min": "Find {name}, the lowest value of the {noun} ({positive} is positive).",
}
_REACTIONS: Mapping[str, tuple[str, Sense]] = {
    "vertical": ("vertical reaction", senses.UPWARD),
    "horizontal": ("horizontal reaction", senses.RIGHTWARD),
    "inclined": (
        "reaction",
        Sense("the way that the roller pushes", "push(?:ing)?", "pull(?:ing)?"),
    ),
    "moment": ("moment reaction", senses.CLOCKWISE),
}
# A diagram's noun, then those of its positive and negative values, with downward positive.
_NOUNS: Mapping[str, tuple[str, str, str]] = {
    "shear": ("shear force", "positive shear force", "negative shear force"),
    "moment": ("bending moment", "sagging moment", "hogging moment"),
    "axial": ("axial force", "tension", "thrust"),
    "slope": ("slope", "clockwise slope", "anticlockwise slope"),
    "deflection": ("deflection", "downward deflection", "upward deflection"),
}
_PEAKS = {"moment": "peak", "shear": "shear-peak"}
_STRESSES: Mapping[str, tuple[str, Sense | None]] = {
    "stress_tension": ("tensile stress", senses.TENSION),
    "stress_compression": ("compressive stress", senses.COMPRESSION),
    "stress_max": ("stress, tensile or compressive", None),
    "stress_shear": ("shear stress", None),
}
_CROSSINGS = {
    "zero_shear": "Find {name}, the distance from {datum} to where the shear passes through zero.",
    "contraflexure": "Find {name}, the distance from {datum} to the point of contraflexure.",
}


class Setter:
    """Sets the questions of one beam."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.beam, self.sheet = analysis, analysis.beam, Sheet(analysis)

    def usual(self, *, from_shear: bool) -> list[Question]:
        """The reactions and every key value, in the order of the working."""
        analysis = self.analysis
        found = [
            *self._reactions(),
            *(self._loads() if from_shear else self._ordinates("shear")),
            *self._crossings("zero_shear"),
            *self._ordinates("moment"),
            *(measure(Word("", "moment", tag), analysis) for tag in self.sheet.greatest_moments),
            *self._crossings("contraflexure"),
            *self._ordinates("axial"),
        ]
        words = []
        if self.beam.section is not None and not Stresses(analysis).obstacle:
            words += ["stress_tension", "stress_compression"]
        found += [each for each in quantities(words, analysis) if each.value]
        if self.beam.rigidity and analysis.deflection:
            found.append(self._greatest_deflection())
        return [question for question in map(self._question, found) if _can_be_typed(question)]

    def asked(self, words: Sequence[str]) -> list[Question]:
        """The questions that some words of the vocabulary stand for."""
        found = [self._question(each) for each in quantities(words, self.analysis)]
        for question in found:
            if not _can_be_typed(question):
                raise BeamError(
                    f"{quoted(question.key)} is a root with no formula, so nobody could type it. "
                    "Ask for something else, or put numbers in with beam.with_numbers()."
                )
        return found

    def _greatest_deflection(self) -> Quantity:
        """Under the name that the whole working gives it, where a negative one is the least."""
        found = quantity("deflection_max", self.analysis)
        if found.value < 0:
            return replace(found, name=measure(Word("", "deflection", "min"), self.analysis).name)
        return found

    def _reactions(self) -> Iterator[Quantity]:
        for _, unknown, size in self.sheet.reactions:
            if size or unknown.restraint.kind != "horizontal":
                name = self.sheet.reaction_name(unknown, size)
                kind = {"R": "reaction", "H": "horizontal"}.get(name.base, "fixing")
                point = self.analysis.point_at(unknown.unit.at)
                yield measure(Word("", kind, point=point), self.analysis)

    def _ordinates(self, kind: str) -> Iterator[Quantity]:
        """The value at each key point, on both sides of a jump, unless it is an end's zero."""
        curve = self.analysis.curve(kind)
        for point in self.analysis.points if curve or kind != "axial" else ():
            left, right = curve.sides(point.x)
            for side in ("left", "right") if left != right else ("left",):
                found = measure(Word("", kind, point=point, side=side), self.analysis)
                if found.value or not (kind == "axial" or point.has("ends")):
                    yield found

    def _crossings(self, kind: str) -> list[Quantity]:
        """Each place where a diagram passes through zero, and does not merely jump across it."""
        curve = self.analysis.curve(CROSSINGS[kind])
        if any(curve.at(x, "left") == curve.at(x, "right") for x in curve.sign_changes):
            return quantities(kind, self.analysis)
        return []

    def _loads(self) -> Iterator[Quantity]:
        """What a shear diagram says of the loads."""
        points = self.analysis.points
        for point, after in zip(points, [*points[1:], None], strict=True):
            words = [Word("", "load", point=point)]
            if after:
                words.append(Word("", "intensity", point=point, to=after))
            yield from (found for word in words if (found := measure(word, self.analysis)).value)

    def _question(self, found: Quantity) -> Question:
        value, units = found.value * found.factor, self.beam.units
        if found.factor != 1:
            units = Units(units.force, found.quoted_unit)
        target = Target(found.kind, found.name, value, found.dimension, units, found.x, found.side)
        if found.kind in REACTIONS:
            target, prompt, scale = self._reaction(found, target)
        elif found.kind in DIAGRAMS:
            target, prompt, scale = self._of_diagram(found, target)
        elif found.kind in STRESSES:
            target, prompt, scale = self._stress(found, target)
        elif found.kind in CROSSINGS:
            target, prompt, scale = self._crossing(found, target)
        else:
            target, prompt, scale = self._load(found, target)
        answer = outward(self.beam, value)
        return Question(found.key, prompt, found.quoted_unit, answer, target, scale)

    def _reaction(self, found: Quantity, target: Target) -> tuple[Target, Text, float]:
        if found.unknown is None:
            raise BeamError(
                f"The support at {found.letter} cannot give {quoted(found.key)}. Ask for a "
                "reaction that it has."
            )
        kind = self.analysis.unknowns[found.unknown].restraint.kind
        (noun, sense), scale = _REACTIONS[kind], self.analysis.shear.size
        if kind == "moment":
            scale = self.analysis.moment.size
            # At an end, a wall's moment is also the bending moment there.
            ends = {0: senses.SAGGING, float(self.beam.length): senses.HOGGING}
            sense = sense.along_with(ends.get(float(found.x), sense))
        target = target._replace(kind="reaction", side="", which=found.unknown, sense=sense)
        return (
            target,
            prompt_for(_SIGNED, target, noun=noun, place=self.sheet.place(found.x)),
            scale,
        )

    def _sense(self, kind: str) -> Sense:
        convention = self.beam.convention
        by_kind = {
            "shear": senses.of_shear(convention.shear_sign),
            "moment": senses.SAGGING,
            "axial": senses.TENSION,
            "slope": senses.CLOCKWISE,
            "deflection": senses.DOWNWARD,
        }
        if convention.deflection_sign < 0:
            by_kind |= {"slope": senses.ANTICLOCKWISE, "deflection": senses.UPWARD}
        return by_kind[kind]

    def _of_diagram(self, found: Quantity, target: Target) -> tuple[Target, Text, float]:
        kind, curve = found.kind, self.analysis.curve(found.kind)
        is_movement, scale = kind in ("slope", "deflection"), curve.size * found.factor
        per_rigidity = is_movement and not self.beam.rigidity
        target = target._replace(sense=self._sense(kind), per_rigidity=per_rigidity)
        if found.extreme:
            return *self._extreme(found, target), scale
        place = self.sheet.place_on(curve, found.x, found.side)
        if kind in ("shear", "axial") and found.x in (0, self.beam.length):
            template = "just right of {point}" if found.x == 0 else "just left of {point}"
            place = phrase(template, point=found.letter)
        place = self.beam.convention.digits(place)
        return target, prompt_for(_SIGNED, target, noun=_NOUNS[kind][0], place=place), scale

    def _extreme(self, found: Quantity, target: Target) -> tuple[Target, Text]:
        noun, positive, negative = _NOUNS[found.kind]
        way, tag = sign(found.signed), found.key.rpartition("_")[2]
        target = target._replace(kind=_PEAKS.get(found.kind, found.kind), which=way or 1)
        if tag == "peak" or (found.kind == "shear" and found.extreme == "peak"):
            target = target._replace(sense=None, by_size=True)
            return target, prompt_for(_SIZE, target, noun=noun)
        if (found.extreme, way) in (("max", -1), ("max", 0), ("min", 1), ("min", 0)):
            return target, prompt_for(_BOUNDS[found.extreme], target, noun=noun)
        # "The greatest hogging moment" has said which way it acts, so its size will do.
        target = target._replace(by_size=way < 0)
        if found.kind in ("slope", "deflection"):
            way *= self.beam.convention.deflection_sign
        return target, prompt_for(_GREATEST, target, noun=negative if way < 0 else positive)

    def _stress(self, found: Quantity, target: Target) -> tuple[Target, Text, float]:
        noun, sense = _STRESSES[found.kind]
        is_tension = found.kind == "stress_tension"
        if found.kind == "stress_max":
            is_tension = quantity("stress_tension", self.analysis).value == found.value
        target = target._replace(
            kind="shear-stress" if found.kind == "stress_shear" else "stress",
            units=section_units(self.beam.units),
            which=1 if is_tension else -1,
            sense=sense,
            by_size=found.kind != "stress_tension",
        )
        return target, prompt_for(_SIZE, target, noun=noun), 0.0

    def _crossing(self, found: Quantity, target: Target) -> tuple[Target, Text, float]:
        target = target._replace(kind=found.kind.replace("_", "-"))
        templates, number = [_CROSSINGS[found.kind]], found.key.rpartition("_")[2]
        if number.isdecimal():
            templates.append("It is number {number} from the left.")
        if not self.analysis.curve(CROSSINGS[found.kind]).piece_at(found.x).poly:
            templates.append("Give the left end of the stretch where it is zero.")
        if not self.sheet.is_flat:
            templates.append("Measure along the beam.")
        datum = self.analysis.points[0].letter
        prompt = prompt_for(" ".join(templates), target, datum=datum, number=number)
        return target, prompt, float(self.beam.length)

    def _load(self, found: Quantity, target: Target) -> tuple[Target, Text, float]:
        analysis, target = self.analysis, target._replace(sense=senses.DOWNWARD)
        if found.kind == "load":
            place = self.sheet.place(found.x)
            return (
                target,
                prompt_for(_SIGNED, target, noun="point load", place=place),
                analysis.shear.size,
            )
        end = next(point.letter for point in analysis.points if point.x > found.x)
        place = phrase("from {start} to {end}", start=found.letter, end=end)
        return (
            target,
            prompt_for(_SIGNED, target, noun="uniform load", place=place),
            analysis.load.size,
        )


def _can_be_typed(question: Question) -> bool:
    """A root with no closed form in letters is nothing that anyone could type."""
    return "root(" not in str(question.answer)
