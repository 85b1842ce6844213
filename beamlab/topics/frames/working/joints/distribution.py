"""The end moments of a frame that does not sway, by moment distribution."""

from collections.abc import Iterator

from beamlab.document.blocks import Block, say
from beamlab.maths.expression import Var
from beamlab.maths.numbers import Num
from beamlab.topics.frames.working.facts import Draft, passage
from beamlab.topics.frames.working.joints.end_moments import ByEndMoments
from beamlab.working.reactions.joints.distribution import Moments, distribute
from beamlab.working.reactions.joints.table import factor_lines, table_blocks


class ByDistribution(ByEndMoments):
    """The factors, and the table."""

    def turning(self) -> Iterator[Draft]:
        skeleton, uses = self.skeleton, [self.locking]
        if skeleton.shared_joints:
            lines = list(factor_lines(skeleton, self.notation))
            if not self.sheet.frame.has_rigidity:
                lines.insert(
                    1, say("{EI} cancels from the factors, so take it as 1.", EI=Var("EI"))
                )
            uses.append(passage(lines, uses))
            yield Draft("Find the stiffnesses and the distribution factors", [uses[-1]], ["frame"])
        blocks: list[Block] = [say("No joint can turn, so no moment changes.")]
        moments: Moments = {end: self.fixed.moments[end] for end in skeleton.ends}
        if skeleton.joints:
            table = distribute(skeleton, moments, self.couples, self._shears)
            blocks, moments = list(table_blocks(table, self.notation)), table.moments
            blocks.append(
                say("The totals are the end moments, {name}.", name=Var(self.notation.moment))
            )
        totals = passage(blocks, uses)
        yield Draft("Distribute the moments", [totals, *self.keep(moments, totals)], ["frame"])

    def _shears(self, moments: Moments) -> Iterator[Num]:
        """What the table's rounding must not spoil."""
        for index, member in self.locked.members.items():
            if not member.is_mirrored:
                ends = sum(moments[end] for end in member.ends)
                yield (self.rest.turning(index).value - ends) / member.length
