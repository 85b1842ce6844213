"""`design`: the value of a symbol that meets a goal."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from beamlab.arguments import explains_arguments
from beamlab.document.blocks import Words, phrase
from beamlab.document.formats import words_markdown
from beamlab.document.notation import with_decimal, words_with_decimal
from beamlab.errors import BeamError
from beamlab.hooks import Shown
from beamlab.model.beam import Beam
from beamlab.model.values import Given, Result
from beamlab.solver.solution import warn_of
from beamlab.topics.design.algebra import Point, has_letters
from beamlab.topics.design.family import Family
from beamlab.topics.design.solver import Study
from beamlab.topics.design.verdict import verdict
from beamlab.topics.design.working import design_steps
from beamlab.working.explain import Working

if TYPE_CHECKING:
    import sympy


class Design(Shown):
    """The answer to a design question. Get one from `design`.

    Example:
        >>> span = bl.Beam.simply_supported("L", [bl.UDL(4)], symbols={"L": 5})
        >>> bl.design(span, "L", "M_max = 50").beam.length
        10
    """

    def __init__(self, study: Study) -> None:
        self._study, self._answers = study, study.chosen()
        self._decimal = study.family.beam.convention.decimal

    @property
    def values(self) -> tuple[Result, ...]:
        """Every answer, smallest first. A whole range of answers gives one from within it."""
        return tuple(map(_outward, self._answers))

    @property
    def value(self) -> Result:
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
        """The beam worked in its letters, the equation, its roots and the plot."""
        steps = (with_decimal(step, self._decimal) for step in design_steps(self._study))
        return Working(steps, self._study.family.beam.title, self._study)

    @property
    def subject(self) -> Study:
        """What `plot` draws: the goal's quantity against the symbol."""
        return self._study

    @property
    def _verdict(self) -> Words:
        return words_with_decimal(verdict(self._study), self._decimal)

    @property
    def _nearest(self) -> Point:
        if not self._answers:
            raise BeamError(str(self._verdict))
        return min(self._answers, key=self._study.remoteness)

    def __repr__(self) -> str:
        warnings = (phrase("Warning: {warning}", warning=text) for text in self._study.warnings)
        return "\n".join([str(self._verdict), *warnings])

    def _repr_markdown_(self) -> str:
        return f"{words_markdown(self._verdict)}\n\n{self.working.to_markdown()}"


def _outward(answer: Point) -> Result:
    if answer.exact is not None and has_letters(answer.exact):
        return answer.exact.expr
    return float(answer.at)


@explains_arguments
def design(
    beam: Beam,
    symbol: str | sympy.Symbol,
    goal: str,
    *,
    between: tuple[Given | None, Given | None] | None = None,
) -> Design:
    """Find the value of one of a beam's symbols that meets a goal.

    Args:
        beam: A beam with the unknown among its `symbols`. It may be a length, a load, a
            dimension of the section or anything else.
        symbol: The unknown's name. Its value is in the unit of its sample.
        goal: An equation such as "R_A = R_B", "stress_max = 3000 psi" or
            "deflection_max = L/360", or an aim such as "least peak moment". Its words are those
            of `explain(find=...)`. A bare number is in the beam's units, or for a stress MPa (ksi).
        between: The least and greatest values to try, either of which may be None. Default: any
            at which the beam is valid.

    Example:
        >>> joist = bl.Beam.simply_supported(
        ...     "L", [bl.UDL(80)], units="lb-ft", section=bl.Section.rectangle(2, 4),
        ...     symbols={"L": 10},
        ... )
        >>> round(bl.design(joist, "L", "stress_max = 3000 psi").value, 3)
        11.547
    """
    study = Study(Family(beam, symbol, goal, between))
    if solved := study.nearest_beam():
        warn_of(solved)
    return Design(study)
