"""Explains a wrong answer about an influence line or a train."""

from collections.abc import Iterator
from dataclasses import dataclass

from beamlab.document.blocks import phrase
from beamlab.exercises.marking import Carried, Script
from beamlab.exercises.mistakes import Outcome, fault
from beamlab.exercises.questions import Question, Target
from beamlab.maths.numbers import ZERO, brief
from beamlab.model.units import FORCE, LENGTH
from beamlab.topics.influence.loads import Band
from beamlab.topics.influence.solver import Line, Structure
from beamlab.topics.influence.solver_trains import Crossing, Stand, axles_on, standing, worst

# With more axles than this, the other positions are so many that chance would fit one.
_MOST_AXLES = 5


@dataclass(frozen=True)
class MovingDiagnosis:
    """The mistakes that are made with a `line` and a `crossing`, where the problem has them."""

    structure: Structure
    line: Line | None
    crossing: Crossing | None

    def outcomes(self, question: Question, script: Script) -> Iterator[Outcome]:
        """What each mistake gives."""
        target = question.target
        if self.line and target.kind == "ordinate":
            yield from self._in_ordinate(self.line, target)
        elif self.crossing:
            yield from self._in_train(self.crossing, target)

    def _in_ordinate(self, line: Line, target: Target) -> Iterator[Outcome]:
        if target.side:
            both = line.under(target.x, "left") + line.under(target.x, "right")
            template = (
                "That is the ordinate on the other side of the section. Check which part of the "
                "beam the unit load is on."
            )
            yield Outcome(fault("wrong-side-of-jump", template), both - target.value)
        for start, end in self.structure.spans:
            if line.quantity.kind == "moment" and start < target.x == line.quantity.x < end:
                case = "a section at midspan"
                made = fault("formula-of-another-case", formula="L/4", case=case)
                yield Outcome(made, (end - start) / 4)

    def _in_train(self, crossing: Crossing, target: Target) -> Iterator[Outcome]:
        stand = _worst_stand(crossing, target)
        if isinstance(stand.train, Band):
            yield from _in_uniform_load(crossing, stand, stand.train, target)
            return
        line, weights = crossing.line(stand.quantity), stand.train.weights
        if not 1 < len(weights) <= _MOST_AXLES:
            return
        peak = line.curve.max if target.which > 0 else line.curve.min
        yield Outcome(fault("axles-at-one-point"), sum(weights) * peak.value)
        for weight, x in axles_on(line, stand):
            axle = phrase("the {size} axle", size=self.structure.beam.amount(weight, FORCE))
            share = weight * line.under(x, stand.nudge)
            yield Outcome(fault("load-left-out", load=axle), target.value - share)
        others = crossing.trials_at(stand.quantity)
        if not crossing.quantity and crossing.kind == "moment":
            others = crossing.under_axles
            for start, end in self.structure.spans[:1]:
                middle = crossing.trials_at(self.structure.section("moment", (start + end) / 2))
                template = (
                    "That is the greatest moment at midspan. The greatest of all is under an "
                    "axle, a little to one side."
                )
                yield Outcome(fault("peak-at-midspan", template), worst(middle, 1).value)
        for other in others:
            if other.value * target.which > 0:
                yield Outcome(fault("not-the-worst-position"), other.value)

    def carried(self, question: Question, script: Script) -> Iterator[Carried]:
        """A train's effect on the student's own line, drawn straight between their ordinates."""
        wrong = script.of_kind(script.wrong, "ordinate")
        if question.target.kind != "train" or not (wrong and self.line and self.crossing):
            return
        errors = {(q.target.x, q.target.side): script.wrong[q.key] - q.target.value for q in wrong}
        stand, value = _worst_stand(self.crossing, question.target), question.target.value
        if isinstance(stand.train, Band):
            return
        places = [point.x for point in self.structure.points_with(self.line.quantity.x)]
        for weight, x in axles_on(self.line, stand):
            behind = [p for p in places[:-1] if p < x or (p == x and stand.nudge != "left")]
            start = max(behind, default=places[0])
            end = places[places.index(start) + 1]
            first = errors.get((start, "right"), errors.get((start, ""), ZERO))
            last = errors.get((end, "left"), errors.get((end, ""), ZERO))
            value += weight * (first + (last - first) * (x - start) / (end - start))
        yield Carried(tuple(q.key for q in wrong), value)

    def implied(self, question: Question, script: Script) -> str:
        """What the student's number implies, or the step to look at."""
        target, beam = question.target, self.structure.beam
        if target.kind == "ordinate" or not self.crossing:
            return phrase(
                "Put a load of 1 at {x} from the left end, with nothing else on the beam, and "
                "start from its reactions.",
                x=beam.amount(target.x, LENGTH),
            )
        train = self.crossing.trains[0]
        if isinstance(train, Band):
            return "Check where the load stands, and then the area of the line under it."
        if beam.reader.symbols:
            return "Try each axle in turn at the peak of the influence line."
        mean = script.wrong[question.key] / sum(train.weights)
        return phrase(
            "That needs an average ordinate of {mean} under the load. Check the ordinate under "
            "each axle, with each in turn at the peak of the influence line.",
            mean=beam.written(brief(mean)),
        )


def _in_uniform_load(
    crossing: Crossing, stand: Stand, band: Band, target: Target
) -> Iterator[Outcome]:
    line, length = crossing.line(stand.quantity), crossing.structure.beam.length
    peak = line.curve.max if target.which > 0 else line.curve.min
    start, end = band.covering(stand.place, length)
    template = (
        "That puts the whole load at the peak of the line. It is spread out, so multiply its "
        "intensity by the area under it."
    )
    yield Outcome(
        fault("axles-at-one-point", template), band.intensity * (end - start) * peak.value
    )
    template = (
        "That is the value with the load in another position. Move it to cover the most area of "
        "that sign."
    )
    values = [band.intensity * line.curve.area(ZERO, length)]
    for place in (peak.x, peak.x - band.length / 2, peak.x - band.length):
        values.append(standing(line, band, place).value)
    for value in values:
        if value * target.which > 0:
            yield Outcome(fault("not-the-worst-position", template), value)


def _worst_stand(crossing: Crossing, target: Target) -> Stand:
    least, greatest = crossing.extremes
    return greatest if target.which > 0 else least
