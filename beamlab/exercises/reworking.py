"""Solves a beam again, with a mistake made or with a student's own earlier answers."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import TypeAlias

from beamlab.errors import BeamError
from beamlab.exercises.misreadings import (
    MISREADINGS,
    WHOLE_BEAM,
    doubled_triangle,
    lumped,
    on_part,
    solved_under,
)
from beamlab.exercises.questions import Target
from beamlab.maths import polynomial as poly
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.loads import Action, PointAction, SpreadAction
from beamlab.solver.analysis import Analysis
from beamlab.solver.forces import nodes_of, resultant, walk

# A mistake's name and the value that it gives.
Outcomes: TypeAlias = Iterator[tuple[str, Num]]
_PARTS = ("left", "right")
_AT_A_CUT = ("shear", "moment", "axial", "peak")
_ON_A_CURVE = ("zero-shear", "contraflexure", "peak")


class Reworker:
    """The values that a question would get if its beam were worked in other ways."""

    def __init__(self, analysis: Analysis, *, from_shear: bool = False) -> None:
        self.analysis, self.beam, self.from_shear = analysis, analysis.beam, from_shear
        self.lifting = [i for i, u in enumerate(analysis.unknowns) if u.restraint.up]

    @cached_property
    def wrong_reactions(self) -> dict[str, Sequence[Num]]:
        """The reactions that each mistake leads to, where they differ from the true ones."""
        beam, true, found = self.beam, self.analysis.sizes, dict[str, Sequence[Num]]()
        if self.from_shear:
            return found
        if len(self.lifting) == 2:
            (first, second), swapped = self.lifting, list(true)
            swapped[first], swapped[second] = true[second], true[first]
            found["reactions-swapped"] = swapped
        ends = [ZERO, beam.length]
        if len(beam.supports) == 2 and not self.analysis.redundancy:
            ends = [support.at for support in beam.supports]
        for name, misread in MISREADINGS.items():
            actions = [misread(action, ends[0], ends[1]) for action in beam.actions]
            # On a slope, vertical loads need no resolving until the beam is cut.
            if actions != beam.actions and not (name == "sine-for-cosine" and beam.axis.sin):
                try:
                    found[name] = solved_under(beam, actions).sizes
                except BeamError:
                    continue
        return {name: sizes for name, sizes in found.items() if sizes != true}

    def _held_by(self, sizes: Sequence[Num]) -> list[Action]:
        return [u.action(size) for u, size in zip(self.analysis.unknowns, sizes, strict=True)]

    def _at_cut(self, target: Target, actions: Sequence[Action], part: str) -> Num:
        """The shear, moment or axial force that balances the actions on one part."""
        across, along, moment = resultant(actions, target.x, left_only=False)
        forces = {"shear": -across * self.beam.convention.shear_sign, "axial": -along}
        found: Num = forces.get(target.kind, moment)
        return found if part == "left" else -found

    def _on_curves(self, target: Target, actions: Sequence[Action]) -> Iterator[Num]:
        """A crossing or a peak of the diagrams drawn from each end, which need not close."""
        across, along, moment = resultant(actions, ZERO, left_only=False)
        closing = PointAction(ZERO, -across, -along, -moment)
        for extra in ([], [closing]) if across or moment else ([],):
            forces = walk(nodes_of([*actions, *extra], [ZERO, self.beam.length]), None, 1e-20)
            if target.kind == "peak":
                peak = forces.moment.max if target.which > 0 else forces.moment.min
                yield from [peak.value] if peak.value * target.which > 0 else []
            else:
                curve = forces.shear if target.kind == "zero-shear" else forces.moment
                if curve.sign_changes:
                    yield min(curve.sign_changes, key=lambda x: abs(float(x - target.x)))

    def following(self, target: Target, sizes: Sequence[Num]) -> Iterator[Num]:
        """The values that follow rightly from these reactions, from either end."""
        actions = [*self.beam.actions, *self._held_by(sizes)]
        if target.kind in _AT_A_CUT:
            for part in _PARTS:
                body = list(on_part(actions, target.x, target.side, part))
                yield self._at_cut(target, body, part)
        if target.kind in _ON_A_CURVE:
            yield from self._on_curves(target, actions)

    def balancing(self, target: Target, sizes: Sequence[Num]) -> Iterator[Num]:
        """The reaction that balances the vertical forces, given the others."""
        if target.which in self.lifting:
            unknowns, true = self.analysis.unknowns, self.analysis.sizes
            others = (i for i in self.lifting if i != target.which)
            excess = sum(((sizes[i] - true[i]) * unknowns[i].restraint.up for i in others), ZERO)
            yield target.value - excess / unknowns[target.which].restraint.up

    def mistaken(self, target: Target, sizes: Sequence[Num] | None = None) -> Outcomes:
        """What each mistake gives. With the student's `sizes`, only mistakes made after those."""
        yield from self._slips(target)
        if target.kind == "reaction":
            for name, wrong in self.wrong_reactions.items():
                yield name, wrong[target.which]
            if self.analysis.unknowns[target.which].restraint.kind == "moment":
                yield "wall-moment-forgotten", ZERO
        elif target.kind == "stress":
            yield from self._in_stress(target, sizes)
        elif self.from_shear:
            yield from self._in_areas(target)
        elif target.kind in _AT_A_CUT + _ON_A_CURVE:
            yield from self._in_diagrams(target, self.analysis.sizes if sizes is None else sizes)
            for name, wrong in self.wrong_reactions.items() if sizes is None else ():
                yield from ((name, value) for value in self.following(target, wrong))
                yield from self._in_diagrams(target, wrong, name)

    def _slips(self, target: Target) -> Outcomes:
        """Mistakes that spoil a value which was worked out rightly."""
        analysis, kind, x = self.analysis, target.kind, target.x
        if target.sense or kind == "stress":
            yield "sign-convention", -target.value
        if not self.beam.reader.symbols:
            for factor in (1000, 10**6) if kind == "stress" else (1000,):
                yield "units-off-by-1000", target.value * factor
                yield "units-off-by-1000", target.value / factor
        if kind in ("shear", "moment", "axial"):
            other = "left" if target.side == "right" else "right"
            if x not in (0, self.beam.length):
                yield "wrong-side-of-jump", getattr(analysis, kind).at(x, other)
            elif kind == "shear":
                yield "wrong-side-of-jump", ZERO
        before = [support.at for support in self.beam.supports if support.at < x]
        after = [support.at for support in self.beam.supports if support.at > x]
        if before and after and len(before) + len(after) == len(self.beam.supports):
            middle = (max(before) + min(after)) / 2
            if kind == "zero-shear":
                yield "peak-at-midspan", middle
            elif kind == "peak":
                yield "peak-at-midspan", analysis.moment.at(middle)
            elif kind == "deflection":
                share = analysis.deflection.at(middle) / analysis.deflection.at(x)
                yield "peak-at-midspan", target.value * share

    def _in_diagrams(self, target: Target, sizes: Sequence[Num], only: str = "") -> Outcomes:
        loads, held = self.beam.actions, self._held_by(sizes)
        for part in _PARTS if target.kind in _AT_A_CUT else ():
            body = list(on_part([*loads, *held], target.x, target.side, part))
            plain = self._at_cut(target, body, part)
            for name, actions in self._free_bodies(target, held, part):
                if only in ("", name) and (value := self._at_cut(target, actions, part)) != plain:
                    yield name, value
        for name in WHOLE_BEAM if target.kind in _ON_A_CURVE and not self.beam.axis.sin else ():
            misread = [MISREADINGS[name](action, ZERO, ZERO) for action in loads]
            if misread != loads and only in ("", name):
                yield from ((name, value) for value in self._on_curves(target, misread + held))

    def _free_bodies(
        self, target: Target, held: Sequence[Action], part: str
    ) -> Iterator[tuple[str, list[Action]]]:
        """One part of the cut beam, with its actions as each mistake would have them."""
        x, side = target.x, target.side
        loads = list(on_part(self.beam.actions, x, side, part))
        held = list(on_part(held, x, side, part))
        low, high = (ZERO, x) if part == "left" else (x, self.beam.length)
        for name, misread in MISREADINGS.items():
            if name == "sine-for-cosine":
                yield name, [misread(action, low, high) for action in (*loads, *held)]
                continue
            # Nobody gives a lever arm to a force that acts at the cut itself.
            idle = [a for a in loads if isinstance(a, PointAction) and a.at == x and not a.couple]
            yield name, [*held, *(a if a in idle else misread(a, low, high) for a in loads)]
        unheld = [MISREADINGS["couple-left-out"](action, low, high) for action in held]
        yield "wall-moment-forgotten", [*unheld, *loads]
        couple = sum((a.couple for a in loads if isinstance(a, PointAction)), ZERO)
        for way in (1, -1) if couple else ():
            yield "couple-added-to-shear", [*held, *loads, PointAction(x, couple * way, ZERO, ZERO)]
        spreads = (a for a in self.beam.actions if isinstance(a, SpreadAction))
        if cut := [a for a in spreads if a.start < x < a.end]:
            rest = [*held, *on_part([a for a in self.beam.actions if a not in cut], x, side, part)]
            yield "resultant-past-cut", [*rest, *cut]
            yield "resultant-past-cut", [*rest, *on_part(map(lumped, cut), x, side, part)]

    def _in_areas(self, target: Target) -> Outcomes:
        """Mistakes in reading a shear diagram."""
        shear = self.analysis.upward_shear
        if target.kind == "intensity":
            part = shear.piece_at(target.x)
            yield "spread-not-multiplied", part.first - part.last
        elif target.kind in ("moment", "peak"):
            area = ZERO
            for start, end, _ in shear.signed_stretches:
                for part in shear.between(start, min(end, target.x)) if start < target.x else ():
                    width, shape = part.end - part.start, part.poly
                    shape = doubled_triangle(shape, width) if len(shape) == 2 else shape
                    area += poly.area(shape, width)
            yield "triangle-without-half", area

    def moment_behind(self, target: Target) -> Target | None:
        """The moment to which a stress is proportional, unless axial force adds to it."""
        value = self.analysis.moment.at(target.x, target.side)
        if self.analysis.axial or not value:
            return None
        return target._replace(kind="peak", value=value, which=1 if value > 0 else -1)

    def _in_stress(self, target: Target, sizes: Sequence[Num] | None) -> Outcomes:
        if moment := self.moment_behind(target):
            shape = self.beam.section
            y = abs(shape.fibres["bottom" if moment.which == target.which else "top"])
            yield "whole-depth-for-y", target.value * shape.depth / y
            yield "wrong-face", target.value * (shape.depth - y) / y
            for name, value in self.mistaken(moment, sizes):
                yield name, target.value * abs(value / moment.value)

    def own_reactions(self, given: Mapping[int, Num]) -> list[Num]:
        """The true reactions, with a student's own in the place of some."""
        return [given.get(index, size) for index, size in enumerate(self.analysis.sizes)]
