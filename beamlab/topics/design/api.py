"""`design`: the value of a symbol that meets a goal."""

from functools import cached_property
from typing import Any

from beamlab.arguments import explains_arguments
from beamlab.document.formats import words_markdown
from beamlab.errors import BeamError
from beamlab.hooks import Shown
from beamlab.model.beam import Beam
from beamlab.model.values import Value
from beamlab.topics.design.algebra import Point, has_letters
from beamlab.topics.design.family import Family
from beamlab.topics.design.solver import Study
from beamlab.topics.design.working import Reasons
from beamlab.working.explain import Working


class Design(Shown):
    """The answer to a design question. Get one from `design`."""

    def __init__(self, study: Study) -> None:
        self._study, self._reasons, self._answers = study, Reasons(study), study.chosen()

    @property
    def values(self) -> tuple[Any, ...]:
        """Every answer, smallest first. A whole range of answers gives one from within it."""
        return tuple(map(_outward, self._answers))

    @property
    def value(self) -> Any:
        """A float, or SymPy if it holds letters. Of several answers, that nearest the sample."""
        return _outward(self._nearest)

    @cached_property
    def beams(self) -> tuple[Beam, ...]:
        """The beam for each of `values`."""
        return tuple(map(self._study.family.designed, self._answers))

    @property
    def beam(self) -> Beam:
        """The beam with `value` in place of the symbol."""
        return self.beams[self._answers.index(self._nearest)]

    @cached_property
    def working(self) -> Working:
        """The condition, the equation, its roots and the plot."""
        return Working(self._reasons.steps(), self._study.family.beam.title, self._study)

    @property
    def subject(self) -> object:
        """What `plot` draws: the goal's quantity against the symbol."""
        return self._study

    @property
    def _nearest(self) -> Point:
        if not self._answers:
            raise BeamError(str(self._reasons.verdict()))
        return min(self._answers, key=self._study.remoteness)

    def __repr__(self) -> str:
        return str(self._reasons.verdict())

    def _repr_markdown_(self) -> str:
        return f"{words_markdown(self._reasons.verdict())}\n\n{self.working.to_markdown()}"


def _outward(answer: Point) -> Any:
    if answer.exact is not None and has_letters(answer.exact):
        return answer.exact.expr
    return float(answer.at)


@explains_arguments
def design(
    beam: Beam, symbol: Any, goal: str, *, between: tuple[Value, Value] | None = None
) -> Design:
    """Find the value of one of a beam's symbols that meets a goal.

    The goal is an equation such as "R_A = R_B" or "M(5 + a) = 0", or "least peak moment".
    The symbol may take any value at which the beam is valid, or only those `between` two limits.
    """
    return Design(Study(Family(beam, symbol, goal, between)))
