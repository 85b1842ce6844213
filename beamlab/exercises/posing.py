"""The kinds of problem, and the choice among them."""

from beamlab.errors import BeamError, quoted
from beamlab.exercises.beams.problem import BeamProblem
from beamlab.exercises.frames.problem import FrameProblem
from beamlab.exercises.kind import Problem
from beamlab.exercises.moving.problem import MovingProblem
from beamlab.exercises.sections.problem import SectionProblem
from beamlab.model.serialise import Data

# Each is tried in turn, so a plain beam comes last.
KINDS: tuple[type[Problem], ...] = (FrameProblem, MovingProblem, SectionProblem, BeamProblem)


def posed(subject: object, given: str) -> Problem:
    """The problem about what a user gave to `Exercise`."""
    if isinstance(subject, Problem):
        return subject
    for kind in KINDS:
        if problem := kind.posed(subject, given):
            return problem
    raise BeamError(
        f"{quoted(subject)} is not a beam or a frame. Make one with Beam(...), Frame(...) or "
        "load(...), or for a topic write Exercise.random(...)."
    )


def problem_from(data: Data, own: Data) -> Problem:
    """The problem in a file, given the keys of its exercise table that are the problem's own."""
    for kind in KINDS:
        if problem := kind.from_dict(data, own):
            return problem
    raise BeamError("The exercise has nothing to ask about. Give it a beam, or a topic.")
