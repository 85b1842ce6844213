"""Continuous beams by the slope-deflection equations."""

from collections.abc import Callable, Iterator
from functools import cached_property

from beamlab.document.blocks import Block, Equation, Step, say
from beamlab.maths.expression import Expr, Var
from beamlab.model.units import RIGIDITY
from beamlab.working.bending.released import bending_indices
from beamlab.working.context import Sheet, by_sign
from beamlab.working.reactions.joints.fixed_ends import FixedEnds
from beamlab.working.reactions.joints.rotations import Linear, Rotations
from beamlab.working.reactions.locked import Locked, rotation_letter
from beamlab.working.reactions.plan import Plan


def slope_deflection_plan(sheet: Sheet) -> Plan:
    """The fixed-end moments, the member equations, the joints, the end moments, the reactions."""
    return Plan(_SlopeDeflection(sheet).steps(), bending_indices(sheet))


class _SlopeDeflection:
    """Where EI is not given, the unknowns are EI times the rotations."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.beam = sheet, Locked(sheet)
        self.is_scaled = not sheet.beam.rigidity

    def steps(self) -> list[Callable[[], Step]]:
        if not self.beam.skeleton.joints:
            return [self.locking, self.members, self.reactions]
        return [self.locking, self.members, self.joints, self.end_moments, self.reactions]

    @cached_property
    def fixed(self) -> FixedEnds:
        return self.beam.fixed_ends(settled=False)

    @cached_property
    def rotations(self) -> Rotations:
        beam = self.beam
        chords = {
            member: Linear({}, drop / member.length)
            for member, span in beam.members
            if (drop := span.drop.value)
        }
        loads = (self.fixed.moments, beam.couples, chords)
        letter = rotation_letter(self.sheet)
        return Rotations(beam.skeleton, beam.notation, *loads, letter, self.is_scaled)

    def locking(self) -> Step:
        return self.beam.locking_step(self.fixed, settled=False)

    def _chord_lines(self) -> Iterator[Block]:
        beam, letter = self.beam, self.beam.notation.letter("ψ", "ρ")
        if self.rotations.chords:
            yield say(
                "Settlement turns the line joining a span's ends clockwise by {angle}: how much "
                "further its right-hand end sinks than its left, over its length.",
                angle=Var(letter),
            )
        for member, span in beam.members:
            if member in self.rotations.chords:
                angle = span.drop / span.length
                yield angle.line(Var(letter, span.letters(), angle.value))

    def members(self) -> Step:
        rotations, angle = self.rotations, Var(rotation_letter(self.sheet))
        template = "Now let each joint turn clockwise through an angle {angle}."
        if self.is_scaled:
            template = (
                "Now let each joint turn clockwise through an angle {angle}. {EI} is not given, "
                "so it stays with each angle."
            )
        why = say(template, angle=angle, EI=Var("EI"))
        lines = [why, *self._chord_lines(), *rotations.member_lines()]
        if not rotations.unknowns:
            lines.append(say("No joint can turn, so these are the end moments."))
            lines += self.beam.support_moment_lines(rotations.moments)
        return Step("Write the slope-deflection equations", lines, ["beam"])

    def _stated(self, name: Var, working: Expr) -> Equation:
        unit = "rad" if self.sheet.length_unit else ""
        if self.is_scaled:
            unit = self.sheet.beam.unit(RIGIDITY)
        note = by_sign(name.value, "clockwise", "anticlockwise")
        return Equation(name, working, name.value, unit=unit, note=note)

    def joints(self) -> Step:
        lines = self.rotations.joint_lines(self._stated)
        return Step("Balance the joints, and find their rotations", lines, ["beam"])

    def end_moments(self) -> Step:
        beam, moments = self.beam, self.rotations.moments
        lines: list[Block] = [say("Put the rotations back into the slope-deflection equations.")]
        lines += self.rotations.moment_lines()
        caption = "The joints turned, and the end moments on each span."
        lines += beam.figures(caption, moments, moments)
        lines += beam.support_moment_lines(moments)
        return Step("Find the end moments", lines, ["beam"])

    def reactions(self) -> Step:
        return self.beam.reactions_step(self.rotations.moments)
