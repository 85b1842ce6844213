"""Explains a wrong answer about a loaded beam."""

from collections.abc import Iterator
from contextlib import suppress

from beamlab.errors import BeamError
from beamlab.exercises.beams import stresses
from beamlab.exercises.beams.carrying import consequences, own_reactions
from beamlab.exercises.beams.formulas import other_cases
from beamlab.exercises.beams.hints import nudges
from beamlab.exercises.beams.implied import earlier_step, implied
from beamlab.exercises.beams.misreadings import doubled_triangle, lumped, solved_under
from beamlab.exercises.beams.own_movement import MOVEMENTS
from beamlab.exercises.beams.reworking import AT_A_CUT, ON_A_CURVE, Reworker, Start, WrongReactions
from beamlab.exercises.marking import Carried, Script
from beamlab.exercises.mistakes import Outcome, fault
from beamlab.exercises.questions import Question, Target
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ZERO
from beamlab.model.loads import SpreadLoad
from beamlab.solver.analysis import Analysis

_LUMPED = fault(
    "resultant-past-cut",
    "That takes each spread load as one point load, which serves for the reactions only. The beam "
    "bends differently under the load as it really lies.",
)
# These give many wrong reactions. An answer in hand is traced back to them, but a list of wrong
# answers for a quiz would be swamped.
_OF_MANY_FORMS = (
    "load-left-out",
    "resultant-misplaced",
    "distance-from-wrong-point",
    "formula-of-another-case",
)


class BeamDiagnosis:
    """With `from_shear` the student had the shear diagram, so can have misread no load."""

    def __init__(self, analysis: Analysis, *, from_shear: bool) -> None:
        self.analysis, self.beam, self.from_shear = analysis, analysis.beam, from_shear
        self.reworker = Reworker(analysis)
        self._known: dict[tuple[str, bool], list[Outcome]] = {}

    def outcomes(self, question: Question, script: Script) -> list[Outcome]:
        """What each mistake gives, less those that the script's reactions rule out."""
        # Once a student has shown every reaction, mistakes in finding them explain nothing more.
        asked = script.of_kind(script.questions, "reaction")
        if asked and all(reaction.key in script.given for reaction in asked):
            start = Start(own_reactions(self.reworker, script, script.wrong))
            return list(self._mistaken(question.target, start))
        key = (question.key, question.key in script.wrong)
        if key not in self._known:
            start = Start(self.analysis.sizes, self._suspects(every=key[1]))
            self._known[key] = list(self._mistaken(question.target, start))
        return self._known[key]

    def _suspects(self, *, every: bool) -> list[WrongReactions]:
        """The wrong reactions that may lie behind an answer which comes without them."""
        if self.from_shear:
            return []
        wrongs = self.reworker.wrong_reactions
        return [wrong for wrong in wrongs if every or wrong.fault.name not in _OF_MANY_FORMS]

    def carried(self, question: Question, script: Script) -> Iterator[Carried]:
        """The values that follow from the script's earlier errors."""
        return consequences(self.reworker, question, script)

    def implied(self, question: Question, script: Script) -> str:
        """What the student's numbers imply, or else the method, and any step to go back to."""
        found = ""
        if not self.from_shear or question.target.kind in ("zero-shear", "contraflexure"):
            found = implied(self.reworker, question, script)
        found = found or nudges(question, self.analysis, from_shear=self.from_shear)[-1]
        if self.from_shear:
            return found
        return f"{found} {earlier_step(question, script)}".strip()

    def _mistaken(self, target: Target, start: Start) -> Iterator[Outcome]:
        yield from self._at_another_place(target)
        if target.is_position:
            yield from self._from_another_point(target)
        if target.kind in stresses.STRESSES:
            yield from self._in_section(target, start)
        elif self.from_shear:
            yield from self._in_areas(target)
        elif target.kind == "reaction":
            yield from self._in_reaction(target)
        elif target.kind in MOVEMENTS:
            yield from self._in_movement(target)
        elif target.kind in AT_A_CUT + ON_A_CURVE:
            yield from self.reworker.in_diagrams(target, start)
            yield from self._by_formula(target)

    def _by_formula(self, target: Target) -> Iterator[Outcome]:
        is_wall = any(u.unit.couple and u.unit.at == target.x for u in self.analysis.unknowns)
        is_midspan = target.x * 2 == self.beam.length
        if target.kind == "peak" or (target.kind == "moment" and (is_wall or is_midspan)):
            yield from other_cases(self.analysis, target, "moment")
        elif target.kind == "shear-peak":
            yield from other_cases(self.analysis, target, "force")

    def _in_reaction(self, target: Target) -> Iterator[Outcome]:
        for made, sizes in self.reworker.wrong_reactions:
            yield Outcome(made, sizes[target.which])
        kind = self.analysis.unknowns[target.which].restraint.kind
        if kind == "moment":
            yield Outcome(fault("wall-moment-forgotten"), ZERO)
            yield from other_cases(self.analysis, target, "moment")
        elif kind == "vertical":
            yield from other_cases(self.analysis, target, "force")

    def _at_another_place(self, target: Target) -> Iterator[Outcome]:
        """A value that is right for the other side of a jump, or for midspan."""
        analysis, kind, x = self.analysis, target.kind, target.x
        if kind in ("shear", "moment", "axial"):
            left, right = getattr(analysis, kind).sides(x)
            if x not in (0, self.beam.length):
                yield Outcome(fault("wrong-side-of-jump"), left + right - target.value)
            elif kind == "shear":
                yield Outcome(fault("wrong-side-of-jump"), ZERO)
        before = [support.at for support in self.beam.supports if support.at < x]
        after = [support.at for support in self.beam.supports if support.at > x]
        if not before or not after or len(before) + len(after) < len(self.beam.supports):
            return
        middle, made = (max(before) + min(after)) / 2, fault("peak-at-midspan")
        if kind == "zero-shear":
            yield Outcome(made, middle)
        elif kind == "peak":
            yield Outcome(made, analysis.moment.at(middle))
        elif kind == "deflection" and target.which:
            share = analysis.deflection.at(middle) / analysis.deflection.at(x)
            yield Outcome(made, target.value * share)

    def _from_another_point(self, target: Target) -> Iterator[Outcome]:
        """A crossing as its distance along its own stretch or load, or from a support or end."""
        x, places = target.x, self.reworker.places
        origins = [
            places[-1],
            *[p for p in places if p < x][-1:],
            *[p for p in places if p > x][:1],
        ]
        origins += [support.at for support in self.beam.supports[:3]]
        spreads = (load for load in self.beam.loads if isinstance(load, SpreadLoad))
        origins += [load.start for load in spreads if load.start < x < load.end]
        letter = self.analysis.letter_at
        for origin in origins:
            made = fault("distance-from-wrong-point", point=letter(origin), datum=letter(places[0]))
            yield Outcome(made, abs(x - origin))

    def _in_areas(self, target: Target) -> Iterator[Outcome]:
        """Mistakes in reading a shear diagram."""
        shear = self.analysis.upward_shear
        if target.kind == "intensity":
            part = shear.piece_at(target.x)
            yield Outcome(fault("spread-not-multiplied"), part.first - part.last)
        elif target.kind in ("moment", "peak"):
            area = ZERO
            stretches = (stretch for stretch in shear.signed_stretches if stretch[0] < target.x)
            for start, end, _ in stretches:
                for part in shear.between(start, min(end, target.x)):
                    width, shape = part.end - part.start, part.poly
                    if len(shape) == 2:
                        shape = doubled_triangle(shape, width)
                    area += poly.area(shape, width)
            yield Outcome(fault("triangle-without-half"), area)

    def _in_section(self, target: Target, start: Start) -> Iterator[Outcome]:
        force, shape = stresses.force_behind(self.analysis, target), self.beam.section
        if force is None or shape is None:
            return
        if target.kind == "stress":
            yield from stresses.in_bending(shape, target, force)
        else:
            yield from stresses.in_shear(shape, target)
        for made, value in self._mistaken(force, start):
            # Whoever finds no force at all does not go on to a stress.
            if value:
                yield Outcome(made, target.value * abs(value / force.value))

    def _in_movement(self, target: Target) -> Iterator[Outcome]:
        true = getattr(self.analysis, target.kind).at(target.x, target.side)
        if not true:
            return
        # This takes in the convention's sign and the question's unit.
        scale, rigidity = target.value / true, self.analysis.rigidity
        if len(rigidity) == 1:
            for made, value in other_cases(self.analysis, target, target.kind):
                yield Outcome(made, value * abs(scale) / rigidity[0].value)
        as_points = [lumped(action) for action in self.beam.actions]
        for made, actions in [*self.reworker.less_one_load, (_LUMPED, as_points)]:
            with suppress(BeamError):
                curve = getattr(solved_under(self.beam, actions), target.kind)
                yield Outcome(made, curve.at(target.x, target.side) * scale)
                # In letters a peak may be a root with no closed form, which is slow to find.
                if target.which and not self.beam.reader.symbols:
                    yield Outcome(made, curve.peak.value * scale)
