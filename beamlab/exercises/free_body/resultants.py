"""The resultant of each spread load: its two questions, and the mistakes made in them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from beamlab.document.blocks import phrase
from beamlab.exercises.beams.misreadings import AT_THE_MIDDLE, doubled_triangle
from beamlab.exercises.marking import Carried, Script
from beamlab.exercises.mistakes import Outcome, fault
from beamlab.exercises.questions import Question, Target, prompt_for
from beamlab.exercises.senses import DOWNWARD
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Var
from beamlab.maths.numbers import ZERO, brief
from beamlab.model.loads import SpreadAction, SpreadLoad
from beamlab.model.units import FORCE, INTENSITY, LENGTH
from beamlab.solver.analysis import Analysis
from beamlab.solver.diagram import outward
from beamlab.solver.forces import resultant

_SIZE = "Find {name}, the size of the resultant of the spread load from {start} to {end}."
_PLACE = "Find {name}, the distance from {datum} at which that resultant acts."
_ONE_OF_SEVERAL = (
    "Find {name}, the size of the resultant of the spread load from {start} to {end} that starts "
    "at {first}."
)


class Spread(NamedTuple):
    """A spread load with its `number` from 0, and the questions on its resultant."""

    number: int
    load: SpreadLoad
    size: Question
    place: Question


def spreads_of(analysis: Analysis, tolerance: float) -> Iterator[Spread]:
    """Each spread load from the left, less any that adds up to no force."""
    beam, letter = analysis.beam, analysis.letter_at
    loads = [(k, load) for k, load in enumerate(beam.loads) if isinstance(load, SpreadLoad)]
    stretches, seen = Counter((load.start, load.end) for _, load in loads), Counter[str]()
    for index, load in sorted(loads, key=lambda entry: entry[1].start):
        pieces = [SpreadAction(start, end, shape, ()) for start, end, shape in load.intensity()]
        force, _, moment = resultant(pieces, ZERO, left_only=False)
        if not force:
            continue
        ends, template = {"start": letter(load.start), "end": letter(load.end)}, _SIZE
        tag = ends["start"] + ends["end"]
        if stretches[load.start, load.end] > 1:
            seen[tag] += 1
            tag, template = f"{tag}{seen[tag]}", _ONE_OF_SEVERAL
        total, x = force * load.projection(beam.axis), moment / force
        size = Target("resultant", Var("W", tag, total), total, FORCE, beam.units, by_size=True)
        if getattr(load, "angle", 90) == 90:
            size = size._replace(sense=DOWNWARD)
        place = Target("centroid", Var("x", tag, x), x, LENGTH, beam.units, x)
        first = beam.amount(poly.evaluate(pieces[0].across, ZERO), INTENSITY)
        prompts = (
            prompt_for(template, size, first=first, **ends),
            prompt_for(_PLACE, place, datum=analysis.points[0].letter),
        )
        asked = [
            Question(
                str(t.name),
                prompt,
                beam.unit(t.dimension),
                outward(beam, t.value),
                t,
                tolerance=tolerance,
            )
            for t, prompt in zip((size, place), prompts, strict=True)
        ]
        yield Spread(index, load, *asked)


@dataclass(frozen=True)
class ResultantDiagnosis:
    """Explains a wrong size or place of a resultant."""

    analysis: Analysis
    spreads: Sequence[Spread]

    def _load(self, question: Question) -> SpreadLoad:
        return next(s.load for s in self.spreads if question in (s.size, s.place))

    def outcomes(self, question: Question, script: Script) -> Iterator[Outcome]:
        """What each mistake gives."""
        load, value, letter = self._load(question), question.target.value, self.analysis.letter_at
        start, end, shape = load.start, load.end, load.intensity()[0][2]
        is_sloping, width = load.TYPE == "linear" and len(shape) == 2, end - start
        if question.target.kind == "resultant":
            yield Outcome(fault("spread-not-multiplied"), value / width)
            if is_sloping:
                doubled = poly.area(doubled_triangle(shape, width), width)
                yield Outcome(
                    fault("triangle-without-half"), value * doubled / poly.area(shape, width)
                )
            return
        yield from (Outcome(fault("resultant-misplaced"), x) for x in (start, end))
        for origin in (start, self.analysis.beam.length):
            datum = self.analysis.points[0].letter
            made = fault("distance-from-wrong-point", point=letter(origin), datum=datum)
            yield Outcome(made, abs(value - origin))
        if is_sloping:
            yield Outcome(fault("centroid-at-wrong-third"), start + end - value)
            yield Outcome(AT_THE_MIDDLE, (start + end) / 2)

    def carried(self, question: Question, script: Script) -> list[Carried]:
        """A resultant's size and place are found apart, so nothing is carried."""
        return []

    def implied(self, question: Question, script: Script) -> str:
        """What the student's number implies."""
        beam, load, value = self.analysis.beam, self._load(question), script.wrong[question.key]
        if question.target.kind == "centroid":
            if not load.start <= value <= load.end:
                return "That is outside the load. A resultant acts at the centroid of its load."
            return "A resultant acts at the centroid of its load. Find that, then measure to it."
        if beam.reader.symbols:
            return "A resultant is the area under its load."
        return phrase(
            "Over {length}, that would be an average of {mean}. A resultant is the area under "
            "its load.",
            length=beam.amount(load.end - load.start, LENGTH),
            mean=beam.amount(brief(abs(value) / (load.end - load.start)), INTENSITY),
        )
