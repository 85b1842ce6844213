"""Solves a beam again, with a mistake made or with a student's own earlier answers."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from beamlab.errors import BeamError
from beamlab.exercises.beams.misreadings import (
    BY_NAME,
    FROM_BEAM_END,
    MISPLACINGS,
    ON_A_SPAN,
    ON_ALL_LOADS,
    WHOLE_BEAM,
    Body,
    each_and_all,
    lumped,
    on_part,
    solved_under,
)
from beamlab.exercises.beams.names import load_name
from beamlab.exercises.mistakes import Fault, Outcome, fault
from beamlab.exercises.questions import Target
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.loads import Action, Couple, PointAction, SpreadAction
from beamlab.solver.analysis import Analysis
from beamlab.solver.forces import Forces, nodes_of, resultant, walk

PARTS = ("left", "right")
AT_A_CUT = ("shear", "moment", "axial", "peak", "shear-peak")
ON_A_CURVE = ("zero-shear", "contraflexure", "peak", "shear-peak")
# With more loads than this, slips in one load at a time are so many that chance would fit one.
_MOST_LOADS = 12
_SINE_FOR_COSINE = fault("sine-for-cosine")
_SHARED_EQUALLY = fault(
    "formula-of-another-case",
    "That gives each support half of the load, which holds only if the beam and its loads are "
    "symmetric. Take moments about a support.",
)
_AS_A_SIMPLE_SPAN = fault(
    "formula-of-another-case",
    "That is the reaction of a simply supported beam. This beam is also held against turning, "
    "which changes how its supports share the load.",
)
_OVER_WHOLE_LENGTH = fault(
    "distance-from-wrong-point",
    "The moments have been divided by the whole length of the beam. A reaction's lever arm is "
    "the distance between the supports.",
)


class Misread(NamedTuple):
    """What acts on a beam, or on a part of it, for a student who makes one mistake."""

    fault: Fault
    actions: Sequence[Action]


class WrongReactions(NamedTuple):
    """The reactions that one mistake leads to, in the order of the beam's unknowns."""

    fault: Fault
    sizes: Sequence[Num]


class Start(NamedTuple):
    """The reactions that a student set out from, and the wrong ones that they may have had."""

    sizes: Sequence[Num]
    suspects: Sequence[WrongReactions] = ()


class Reworker:
    """The values that a question would get if its beam were worked in other ways."""

    def __init__(self, analysis: Analysis) -> None:
        self.analysis, self.beam = analysis, analysis.beam
        self.lifting = [i for i, u in enumerate(analysis.unknowns) if u.restraint.up]
        self.places = [point.x for point in analysis.points]
        self.has_few_loads = len(self.beam.loads) <= _MOST_LOADS
        self._at_cuts: dict[tuple[Num, str, str], list[Misread]] = {}

    @cached_property
    def less_one_load(self) -> list[Misread]:
        """The loads with each force in turn left out."""
        groups = self.beam.load_actions
        return [
            Misread(
                fault("load-left-out", load=load_name(self.analysis, index)),
                [action for group in (*groups[:index], *groups[index + 1 :]) for action in group],
            )
            for index, load in enumerate(self.beam.loads)
            if self.has_few_loads and not isinstance(load, Couple)
        ]

    def _misread_for_reactions(self) -> Iterator[Misread]:
        beam, held = self.beam, sorted(support.at for support in self.beam.supports)
        is_plain = len(held) <= 2 and not self.analysis.redundancy and not beam.hinges
        body = Body(ZERO, beam.length, ZERO, self.places)
        if len(held) == 2 and not self.analysis.redundancy:
            body = body._replace(low=held[0], high=held[1])
        for made, misread in ON_ALL_LOADS.items():
            # On a slope, vertical loads need no resolving until the beam is cut.
            if not (made == _SINE_FOR_COSINE and beam.axis.sin):
                yield Misread(made, [misread(action, body) for action in beam.actions])
        yield from self.less_one_load
        if not is_plain or not self.has_few_loads:
            return
        for about in (body._replace(pivot=x) for x in held):
            for made, misread in MISPLACINGS:
                yield from (Misread(made, a) for a in each_and_all(misread, beam.actions, about))
            if len(held) == 2:
                for made, misread in ON_A_SPAN:
                    yield Misread(made, [misread(action, about) for action in beam.actions])

    def _miscounted(self) -> Iterator[WrongReactions]:
        """Mistakes in sharing the load, rightly read, between two upright reactions."""
        unknowns, true = self.analysis.unknowns, self.analysis.sizes
        first, second = self.lifting
        load, span = true[first] + true[second], unknowns[second].unit.at - unknowns[first].unit.at

        def shared(made: Fault, on_second: Num) -> WrongReactions:
            return WrongReactions(
                made, self.own_reactions({first: load - on_second, second: on_second})
            )

        yield shared(fault("reactions-swapped"), true[first])
        if self.beam.axis.sin or any(unknowns[k].restraint.right for k in self.lifting) or not span:
            return
        yield shared(_SHARED_EQUALLY, load / 2)
        turning = [k for k, unknown in enumerate(unknowns) if unknown.unit.couple]
        if turning and not self.beam.hinges:
            sizes = shared(_AS_A_SIMPLE_SPAN, true[second] - sum(true[k] for k in turning) / span)
            pinned = [ZERO if k in turning else size for k, size in enumerate(sizes.sizes)]
            yield sizes._replace(sizes=pinned)
        elif not turning:
            yield shared(_OVER_WHOLE_LENGTH, true[second] * span / self.beam.length)
            yield shared(_OVER_WHOLE_LENGTH, load - true[first] * span / self.beam.length)

    @cached_property
    def wrong_reactions(self) -> list[WrongReactions]:
        """The reactions that each mistake leads to, where they differ from the true ones."""
        found, tried = list[WrongReactions](), list[Misread]()
        if len(self.lifting) == 2:
            found += self._miscounted()
        for misread in self._misread_for_reactions():
            if misread.actions != self.beam.actions and misread not in tried:
                tried.append(misread)
                with suppress(BeamError):
                    sizes = solved_under(self.beam, misread.actions).sizes
                    found.append(WrongReactions(misread.fault, sizes))
        return [wrong for wrong in found if wrong.sizes != self.analysis.sizes]

    def own_reactions(self, given: Mapping[int, Num]) -> list[Num]:
        """The true reactions, with a student's own in the place of some."""
        return [given.get(index, size) for index, size in enumerate(self.analysis.sizes)]

    def held_by(self, sizes: Sequence[Num]) -> list[Action]:
        """What reactions of these sizes do to the beam."""
        pairs = zip(self.analysis.unknowns, sizes, strict=True)
        return [unknown.action(size) for unknown, size in pairs if size]

    def _at_cut(self, target: Target, actions: Sequence[Action], part: str) -> Num:
        """The shear, moment or axial force that balances the actions on one part."""
        across, along, found = resultant(actions, target.x, left_only=False)
        if target.kind in ("shear", "shear-peak"):
            found = -across * self.beam.convention.shear_sign
        elif target.kind == "axial":
            found = -along
        return found if part == "left" else -found

    def _diagrams(self, actions: Sequence[Action]) -> Iterator[Forces]:
        """The diagrams drawn from each end, which differ if the actions do not balance."""
        ends = [ZERO, self.beam.length]
        yield walk(nodes_of(actions, ends), None, 1e-20)
        across, along, moment = resultant(actions, ZERO, left_only=False)
        if across or moment:
            closing = PointAction(ZERO, -across, -along, -moment)
            yield walk(nodes_of([*actions, closing], ends), None, 1e-20)

    def _on_curves(self, target: Target, actions: Sequence[Action]) -> Iterator[Num]:
        """A crossing or a peak of the diagrams that these actions give."""
        for forces in self._diagrams(actions):
            if target.kind == "shear-peak":
                yield forces.shear.peak.value * self.beam.convention.shear_sign
            elif target.kind == "peak":
                peak = forces.moment.max if target.which > 0 else forces.moment.min
                if peak.value * target.which > 0:
                    yield peak.value
            else:
                curve = forces.shear if target.kind == "zero-shear" else forces.moment
                if curve.sign_changes:
                    yield min(curve.sign_changes, key=lambda x: abs(float(x - target.x)))

    def following(self, target: Target, sizes: Sequence[Num]) -> Iterator[Num]:
        """The values that follow rightly from these reactions, from either end."""
        actions = [*self.beam.actions, *self.held_by(sizes)]
        if target.kind in AT_A_CUT:
            for part in PARTS:
                body = list(on_part(actions, target.x, target.side, part))
                yield self._at_cut(target, body, part)
        if target.kind in ON_A_CURVE:
            yield from self._on_curves(target, actions)

    def in_diagrams(self, target: Target, start: Start) -> Iterator[Outcome]:
        """What each mistake gives at a cut, or on a whole diagram."""
        starts, wrongs = start
        if target.kind in AT_A_CUT:
            for part in PARTS:
                yield from self._on_one_part(target, part, starts, wrongs)
        if target.kind in ON_A_CURVE:
            yield from self._on_whole_beam(target, starts, wrongs)

    def _on_one_part(
        self, target: Target, part: str, sizes: Sequence[Num], wrongs: Sequence[WrongReactions]
    ) -> Iterator[Outcome]:
        """A value at a cut is the loads' share and the reactions', and either may be wrong."""

        def on_it(actions: Sequence[Action]) -> list[Action]:
            return list(on_part(actions, target.x, target.side, part))

        def share(actions: Sequence[Action]) -> Num:
            return self._at_cut(target, actions, part)

        held = on_it(self.held_by(sizes))
        of_loads, of_supports = share(on_it(self.beam.actions)), share(held)
        misread = [(made, share(actions)) for made, actions in self._loads_at_cut(target, part)]
        misread = [(made, value) for made, value in misread if value != of_loads]
        yield from (Outcome(made, value + of_supports) for made, value in misread)
        for made, actions in self._supports_at_cut(target, held, part):
            if (value := share(actions)) != of_supports:
                yield Outcome(made, of_loads + value)
                # Sine and cosine get swapped in every force, the reactions included.
                if made == _SINE_FOR_COSINE:
                    yield from (Outcome(made, v + value) for other, v in misread if other == made)
        for made, wrong in wrongs:
            of_wrong = share(on_it(self.held_by(wrong)))
            yield Outcome(made._replace(is_remote=True), of_loads + of_wrong)
            yield from (Outcome(made, v + of_wrong) for other, v in misread if other == made)

    def _on_whole_beam(
        self, target: Target, sizes: Sequence[Num], wrongs: Sequence[WrongReactions]
    ) -> Iterator[Outcome]:
        loads = self.beam.actions
        misread: dict[Fault, Sequence[Action]] = dict(self.less_one_load)
        if not self.beam.axis.sin:
            misread |= {made: [f(a, Body()) for a in loads] for made, f in WHOLE_BEAM.items()}
        cases = [(made, actions, sizes) for made, actions in misread.items() if actions != loads]
        cases += [(made._replace(is_remote=True), loads, wrong) for made, wrong in wrongs]
        cases += [(made, misread[made], wrong) for made, wrong in wrongs if made in misread]
        for made, actions, held in cases:
            for value in self._on_curves(target, [*actions, *self.held_by(held)]):
                yield Outcome(made, value)

    def _body(self, target: Target, part: str) -> Body:
        if part == "left":
            return Body(ZERO, target.x, target.x, self.places)
        return Body(target.x, self.beam.length, target.x, self.places)

    def _loads_at_cut(self, target: Target, part: str) -> list[Misread]:
        key = (target.x, target.side, part)
        if key not in self._at_cuts:
            loads = list(on_part(self.beam.actions, *key))
            found = self._misread_at_cut(target, loads, part)
            self._at_cuts[key] = [misread for misread in found if misread.actions != loads]
        return self._at_cuts[key]

    def _misread_at_cut(self, target: Target, loads: list[Action], part: str) -> Iterator[Misread]:
        """The loads on one part of the cut beam, as each mistake would have them."""
        x, side, body = target.x, target.side, self._body(target, part)
        # Nobody gives a lever arm to a force that acts at the cut itself.
        idle = [a for a in loads if isinstance(a, PointAction) and a.at == x and not a.couple]
        for made, misread in ON_ALL_LOADS.items():
            kept = [] if made == _SINE_FOR_COSINE else idle
            yield Misread(made, [a if a in kept else misread(a, body) for a in loads])
        for made, actions in self.less_one_load:
            yield Misread(made, list(on_part(actions, x, side, part)))
        if self.has_few_loads:
            for made, misread in MISPLACINGS:
                yield from (Misread(made, a) for a in each_and_all(misread, loads, body))
        if couple := sum((a.couple for a in loads if isinstance(a, PointAction)), ZERO):
            for force in (PointAction(x, couple * way, ZERO, ZERO) for way in (1, -1)):
                yield Misread(fault("couple-added-to-shear"), [*loads, force])
        spreads = (a for a in self.beam.actions if isinstance(a, SpreadAction))
        if cut := [a for a in spreads if a.start < x < a.end]:
            rest = list(on_part([a for a in self.beam.actions if a not in cut], x, side, part))
            for whole in (cut, on_part(map(lumped, cut), x, side, part)):
                yield Misread(fault("resultant-past-cut"), [*rest, *whole])

    def _supports_at_cut(self, target: Target, held: list[Action], part: str) -> Iterator[Misread]:
        """The reactions on one part of the cut beam, as each mistake would have them."""
        body = self._body(target, part)
        for made, name in (
            (_SINE_FOR_COSINE, "sine-for-cosine"),
            (fault("wall-moment-forgotten"), "couple-left-out"),
        ):
            yield Misread(made, [BY_NAME[name](action, body) for action in held])
        forces = [a for a in held if isinstance(a, PointAction) and a.across]
        if self.has_few_loads and len(forces) <= 2:
            for force in forces:
                left_out = fault("reaction-left-out", point=self.analysis.letter_at(force.at))
                yield Misread(left_out, [action for action in held if action != force])
        if len(forces) == 1:
            tip = body.low if part == "left" else body.high
            others = [action for action in held if action != forces[0]]
            yield Misread(FROM_BEAM_END, [*others, forces[0]._replace(at=tip)])
