"""Continuous beams by moment distribution."""

from collections.abc import Callable, Iterator
from functools import cached_property, partial

from beamlab.document.blocks import Block, Step, phrase, say
from beamlab.maths.expression import Var
from beamlab.working.bending.released import bending_indices
from beamlab.working.context import Sheet
from beamlab.working.reactions.joints.distribution import (
    Distribution,
    Moments,
    Release,
    distribute,
    holds_letters,
)
from beamlab.working.reactions.joints.fixed_ends import FixedEnds
from beamlab.working.reactions.joints.table import factor_lines, release_lines, table_blocks
from beamlab.working.reactions.locked import Locked
from beamlab.working.reactions.plan import Plan
from beamlab.working.reactions.spans import objection_to_spans

# Releases get steps of their own until they are this share of the largest, and cannot be seen.
_UNSEEN = 0.01
_MOST_STAGES = 12


def objection_to_distribution(sheet: Sheet) -> str | None:
    """Why a beam's moments cannot be distributed."""
    objection = objection_to_spans(sheet)
    if objection or not sheet.beam.reader.symbols:
        return objection
    beam = Locked(sheet)
    if beam.skeleton.needs_iteration:
        fixed = beam.fixed_ends(settled=True).moments
        if holds_letters(beam.skeleton, fixed, beam.couples):
            return "Its joints unsettle each other, and a table in letters would never end."
    return None


def distribution_plan(sheet: Sheet) -> Plan:
    """The fixed-end moments, the factors, the table and the reactions."""
    return Plan(_MomentDistribution(sheet).steps(), bending_indices(sheet))


class _MomentDistribution:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.beam = sheet, Locked(sheet)

    @cached_property
    def fixed(self) -> FixedEnds:
        return self.beam.fixed_ends(settled=True)

    @cached_property
    def distribution(self) -> Distribution:
        beam = self.beam
        return distribute(beam.skeleton, self.fixed.moments, beam.couples, beam.reactions)

    def steps(self) -> list[Callable[[], Step]]:
        skeleton = self.beam.skeleton
        steps: list[Callable[[], Step]] = [self.locking]
        if skeleton.shared_joints:
            steps.append(self.factors)
        if self.sheet.is_staged:
            steps += self._stages()
        if skeleton.joints:
            steps.append(self.table)
        return [*steps, self.reactions]

    def locking(self) -> Step:
        step = self.beam.locking_step(self.fixed, settled=True)
        if not self.beam.skeleton.joints:
            step.add("No joint can turn, so there is nothing to distribute.")
            step.add(*self.beam.support_moment_lines(self.fixed.moments))
        return step

    def factors(self) -> Step:
        lines = list(factor_lines(self.beam.skeleton, self.beam.notation))
        if not self.sheet.beam.rigidity:
            template = "{EI} is the same in every span and cancels from the factors: take it as 1."
            lines.insert(1, say(template, EI=Var("EI")))
        return Step("Find the stiffnesses and the distribution factors", lines, ["beam"])

    def _stages(self) -> Iterator[Callable[[], Step]]:
        """A step for each release that moves the beam enough to be seen."""
        skeleton, stages = self.beam.skeleton, list(self.distribution.stages())[:_MOST_STAGES]
        sizes = [abs(float(sum(release.terms))) for release, _ in stages]
        seen = [k for k, size in enumerate(sizes, 1) if size >= _UNSEEN * max(sizes)]
        before, free = self.distribution.fixed, set[str]()
        for release, moments in stages[: max(seen, default=0)]:
            locked = set(skeleton.joints) - free - {release.joint}
            yield partial(self._release, release, moments, locked, before)
            before = moments
            if release.joint not in skeleton.shared_joints:
                free.add(release.joint)

    def _release(
        self, release: Release, moments: Moments, locked: set[str], before: Moments
    ) -> Step:
        beam, joint = self.beam, release.joint
        template = "{joint} turns until its end moments balance, and is then left free."
        if joint in beam.skeleton.shared_joints:
            template = "{joint} turns until its end moments balance, and is then locked again."
        caption = phrase("{joint} released. The dashed line is the shape before.", joint=joint)
        lines: list[Block] = [say(template, joint=joint)]
        lines += beam.figures(caption, self.distribution.fixed, moments, locked, before)
        lines += release_lines(self.distribution, release, beam.notation)
        return Step(phrase("Release joint {joint}", joint=joint), lines, ["beam"])

    def table(self) -> Step:
        beam, distribution = self.beam, self.distribution
        lines = list(table_blocks(distribution, beam.notation))
        caption = "Every joint in balance: the totals are the end moments."
        lines += beam.figures(caption, distribution.fixed, distribution.moments)
        lines += beam.support_moment_lines(distribution.moments)
        return Step("Distribute the moments", lines, ["beam"])

    def reactions(self) -> Step:
        return self.beam.reactions_step(self.distribution.moments)
