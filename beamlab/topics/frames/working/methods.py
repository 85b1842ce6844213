"""The methods that find a frame's forces, and which of them suit it."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from beamlab.document.blocks import Equation, Grid, Step, say
from beamlab.errors import BeamError, listed, quoted
from beamlab.topics.frames.solver.quantities import FrameQuantity
from beamlab.topics.frames.solver.summary import summary
from beamlab.topics.frames.working.bending.force_method import ByForces
from beamlab.topics.frames.working.sheet import FrameSheet
from beamlab.topics.frames.working.statics.solving import Solving
from beamlab.working.reactions.choice import REACTION_METHODS

STATICS = "statics"
# The force method's integrals grow as the square of this.
MOST_REDUNDANTS = 15


class Method(NamedTuple):
    """`objection` gives a sentence that says why it does not suit a frame, or None if it does."""

    words: str
    work: type[Solving]
    objection: Callable[[FrameSheet], str | None]


def _to_statics(sheet: FrameSheet) -> str | None:
    return "It is indeterminate." if sheet.analysis.redundancy else None


def _to_forces(sheet: FrameSheet) -> str | None:
    count = sheet.analysis.redundancy
    if count > MOST_REDUNDANTS:
        return f"It has {count} redundants, and the working goes up to {MOST_REDUNDANTS}."
    return None


METHODS = {
    STATICS: Method("Statics", Solving, _to_statics),
    "force": Method("Force method", ByForces, _to_forces),
}


def suiting_methods(sheet: FrameSheet) -> list[str]:
    """The names of the methods that suit an indeterminate frame, with the shortest first."""
    return [name for name, method in METHODS.items() if not method.objection(sheet)]


def chosen_method(sheet: FrameSheet, word: str | None) -> str | None:
    """The method that was asked for, or the usual one. A frame may be too large for any."""
    is_determinate = not sheet.analysis.redundancy
    if word is None:
        return STATICS if is_determinate else next(iter(suiting_methods(sheet)), None)
    name = REACTION_METHODS.named(word)
    if is_determinate:
        objection: str | None = "It is determinate, so statics gives every force."
    elif name in METHODS:
        objection = METHODS[name].objection(sheet)
    else:
        objection = "That method is for straight beams."
    if not objection:
        return name
    mend = "Leave reactions= out."
    if not is_determinate and (others := suiting_methods(sheet)):
        mend = f"Use {listed(map(quoted, others), 'or')}."
    raise BeamError(f'reactions="{name}" does not suit this frame. {objection} {mend}')


def too_large_steps(sheet: FrameSheet, find: Sequence[FrameQuantity] | None) -> Iterator[Step]:
    """The solver's results, for a frame that nobody would work by hand."""
    words = say(
        "That is too many to work by hand. These results are the solver's, with no working."
    )
    if find is None:
        table = Grid(["Quantity", "Value"], summary(sheet.analysis))
    else:
        table = Grid(
            ["Value"], [[Equation(each.name, each.value, unit=each.unit)] for each in find]
        )
    yield Step("Results", [words, table], ["results"])
