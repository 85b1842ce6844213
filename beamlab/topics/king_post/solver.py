"""A king-post trussed beam: a post under the span, held up by a tie to each end."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from beamlab.errors import BeamError, quoted
from beamlab.limits import MAX_FORMULA_LENGTH
from beamlab.maths.numbers import ONE, ZERO, Num, in_letters, sqrt
from beamlab.model.beam import Beam
from beamlab.model.resolved import Resolved
from beamlab.model.supports import Spring
from beamlab.model.units import FORCE, LENGTH, Dimension
from beamlab.model.values import Value, blamed
from beamlab.solver.analysis import Analysis
from beamlab.solver.keypoints import alphabet
from beamlab.solver.solution import Solution, solve


class Member(NamedTuple):
    """A member's length, its EA (None if rigid), and its tension when the post pushes with 1."""

    name: str
    length: Num
    rigidity: Num | None
    pull: Num


@dataclass(frozen=True)
class Truss:
    """The simple span `bare`, with a post of some `depth` under the point `at`."""

    bare: Beam
    at: Num
    depth: Num
    tie_rigidity: Num
    post_rigidity: Num | None
    beam_rigidity: Num | None

    @cached_property
    def members(self) -> list[Member]:
        """The left tie, the right tie, the post and the beam."""
        length, depth = self.bare.resolved.length, self.depth
        runs = (self.at, length - self.at)
        thrust = runs[0] * runs[1] / (length * depth)
        ties = [
            Member(name, tie, self.tie_rigidity, thrust * tie / run)
            for name, run in zip(("left tie", "right tie"), runs, strict=True)
            for tie in [sqrt(run * run + depth * depth)]
        ]
        post = Member("post", depth, self.post_rigidity, -ONE)
        return [*ties, post, Member("beam", length, self.beam_rigidity, -thrust)]

    @cached_property
    def flexibility(self) -> Num:
        """How far the top of the post sinks under one unit of force, by virtual work."""
        thrust, length = self.members[3].pull, self.bare.resolved.length
        # Squared from the geometry, so that no root is multiplied by itself in letters.
        squares = [
            thrust**2 * (1 + (self.depth / run) ** 2) for run in (self.at, length - self.at)
        ] + [ONE, thrust**2]
        pairs = zip(self.members, squares, strict=True)
        return sum((n2 * m.length / m.rigidity for m, n2 in pairs if m.rigidity), ZERO)

    @cached_property
    def solution(self) -> Solution:
        """The equivalent beam, on a spring in place of the post and ties."""
        at, stiffness = _as_given(self.at), _as_given(1 / self.flexibility)
        if len(str(stiffness)) > MAX_FORMULA_LENGTH:
            raise BeamError(
                "The prop's stiffness in these letters is too long to be of use. Give the post's "
                'position and the depth as shares of the span, such as at="L/3", depth="L/8".'
            )
        return solve(self.bare.replace(supports=[*self.bare.supports, Spring(at, stiffness)]))

    @cached_property
    def foot(self) -> str:
        """The letter for the foot of the post."""
        taken = {point.letter.upper() for point in self.solution.analysis.points}
        return next(letter for letter in alphabet() if letter not in taken)

    @property
    def tension_symbol(self) -> str:
        """T, unless the convention has that for something else."""
        convention = self.bare.resolved.convention
        taken = (convention.shear_symbol, convention.axial_symbol, convention.moment_symbol)
        return next(letter for letter in "TSZY" if letter not in taken)

    @property
    def push(self) -> Num:
        """The force with which the post holds the beam up."""
        return self.solution.analysis.reactions[2][1]

    @cached_property
    def outside(self) -> Analysis:
        """The simple span, whose reactions are the real ones: the truss's forces are internal."""
        return Analysis(self.bare.resolved)

    @property
    def drawn(self) -> Resolved:
        """The equivalent beam without its spring."""
        beam = self.solution.analysis.beam
        return replace(beam, supports=beam.supports[:2])


@dataclass(frozen=True)
class Unsolved:
    """A truss as the question shows it, without its forces."""

    truss: Truss


@dataclass(frozen=True)
class Foot:
    """The joint at the foot of the post, under one unit of force from it."""

    truss: Truss


def _as_given(value: Num) -> Value:
    """A number as a beam can be given it: a formula, or 12 digits in place of a long fraction."""
    if in_letters(value):
        return str(value.expr)
    return value if value.denominator < 10**6 else float(f"{float(value):.12g}")


def read_truss(
    subject: object, depth: Value, tie: Value, post: Value, bar: Value, at: Value
) -> Truss:
    """Check a simple span and the sizes of the truss under it."""
    given = subject.beam if isinstance(subject, Solution) else subject
    if not isinstance(given, Beam):
        raise BeamError(f"{quoted(given)} is not a beam. Make one with Beam.simply_supported(...).")
    beam = given.resolved
    _check_span(beam)

    def positive(value: Value, dimension: Dimension, what: str) -> Num:
        try:
            size = beam.reader.read(value, dimension)
        except BeamError as error:
            raise blamed(error, what) from None
        if size <= 0:
            raise BeamError(f"{what} is {beam.amount(size, dimension)}. Give a value above zero.")
        return size

    place = beam.length / 2 if at is None else positive(at, LENGTH, "The post's position")
    if place >= beam.length:
        raise BeamError(
            f"The post is at {beam.amount(place, LENGTH)}, but the span ends at "
            f"{beam.amount(beam.length, LENGTH)}. Put it between the supports."
        )

    def optional(value: Value, what: str) -> Num | None:
        return None if value is None else positive(value, FORCE, what)

    return Truss(
        given,
        place,
        positive(depth, LENGTH, "The depth"),
        positive(tie, FORCE, "tie_EA"),
        optional(post, "post_EA"),
        optional(bar, "beam_EA"),
    )


def _check_span(beam: Resolved) -> None:
    kinds = sorted(r.kind for support in beam.supports for r in support.restraints())
    is_simple = (
        sorted(support.at for support in beam.supports) == [0, beam.length]
        and sorted(support.TYPE for support in beam.supports) == ["pin", "roller"]
        and kinds == ["horizontal", "vertical", "vertical"]
        and not any(getattr(support, "settlement", 0) for support in beam.supports)
    )
    if not is_simple or beam.hinges or beam.axis.sin:
        raise BeamError(
            "A king post goes under a level span with a pin at one end and a roller at the other, "
            "with no hinge or settlement. Make one with Beam.simply_supported(...)."
        )
    if not beam.rigidity:
        raise BeamError(
            "What the post carries depends on the beam's stiffness. Give the beam EI, or E and a "
            "section."
        )
    for number, actions in enumerate(beam.load_actions, 1):
        if any(action.along for action in actions):
            raise BeamError(
                f"Load {number} pushes along the beam, which would mix with the ties' thrust. "
                "Give only its vertical part."
            )
