"""`king_post`: a trussed beam, worked as a beam on an elastic prop."""

from __future__ import annotations

from functools import cached_property

from beamlab.arguments import explains_arguments
from beamlab.document.blocks import Step, phrase
from beamlab.model.beam import Beam
from beamlab.model.units import FORCE, INTENSITY
from beamlab.model.values import Given
from beamlab.solver.diagram import outward
from beamlab.solver.solution import Solution
from beamlab.topics.king_post.solver import Truss, read_truss
from beamlab.topics.king_post.working import SLACK, sense_of, truss_steps
from beamlab.topics.summary import Summarised


class KingPost(Summarised):
    """A trussed beam's forces, with their working. See `king_post`.

    `beam` is the equivalent beam on a spring of this `stiffness`. `post` and `thrust` are the
    compressions in the post and the beam, `ties` the tensions, and `reactions` the real ones.
    """

    def __init__(self, truss: Truss) -> None:
        self._truss, self.subject, self.title = truss, truss, truss.bare.title
        self.beam, resolved = truss.solution.beam, truss.bare.resolved
        left, right, post, bar = (member.pull * truss.push for member in truss.members)
        self.stiffness = outward(resolved, 1 / truss.flexibility)
        self.post, self.thrust = outward(resolved, -post), outward(resolved, -bar)
        self.ties = (outward(resolved, left), outward(resolved, right))
        letters = [point.letter for point in truss.solution.analysis.points]
        ends = Solution(truss.bare, truss.outside).reactions.values()
        self.reactions = dict(zip((letters[0], letters[-1]), ends, strict=True))

    @cached_property
    def steps(self) -> list[Step]:  # type: ignore[override]
        """The working."""
        return truss_steps(self._truss)

    def __repr__(self) -> str:
        truss, amount = self._truss, self._truss.bare.resolved.amount
        lines = [phrase("Prop stiffness: {size}", size=amount(1 / truss.flexibility, INTENSITY))]
        for member in truss.members:
            force = member.pull * truss.push
            text = f"{member.name.capitalize()}: {amount(abs(force), FORCE)} {sense_of(force)}"
            lines.append(text.strip())
        if truss.push < 0:
            lines.append(SLACK)
        warnings = truss.solution.analysis.warnings
        return "\n".join([*lines, *(phrase("Warning: {text}", text=text) for text in warnings)])


@explains_arguments
def king_post(
    beam: Beam | Solution,
    *,
    depth: Given,
    tie_EA: Given,
    post_EA: Given | None = None,
    beam_EA: Given | None = None,
    at: Given | None = None,
) -> KingPost:
    """A simple span with a post under it, and a tie from the post's foot to each end.

    Args:
        beam: A level span on a pin and a roller, with its loads and its EI.
        depth: The length of the post, in the beam's length unit (m).
        tie_EA: The axial rigidity of each tie, in the beam's force unit (kN).
        post_EA: That of the post (kN). Default: it does not shorten.
        beam_EA: That of the beam (kN). Default: it does not shorten.
        at: The post's distance from the left end (m). Default: midspan.

    Example:
        >>> span = bl.Beam.simply_supported(8, [bl.UDL(10)], EI=5000)
        >>> round(bl.king_post(span, depth=1, tie_EA="60 MN", post_EA="200 MN").post, 2)
        39.18
    """
    return KingPost(read_truss(beam, depth, tie_EA, post_EA, beam_EA, at))
