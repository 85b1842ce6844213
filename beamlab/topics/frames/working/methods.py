"""The methods that find a frame's forces, and which of them suit it."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from beamlab.document.blocks import Equation, Grid, Step, say
from beamlab.errors import BeamError, listed, quoted
from beamlab.topics.frames.solver.quantities import FrameQuantity
from beamlab.topics.frames.solver.summary import summary
from beamlab.topics.frames.working.bending.force_method import ByForces
from beamlab.topics.frames.working.joints.distribution import ByDistribution
from beamlab.topics.frames.working.joints.locked import locked_frame
from beamlab.topics.frames.working.joints.slope_deflection import BySlopeDeflection
from beamlab.topics.frames.working.sheet import FrameSheet
from beamlab.topics.frames.working.statics.solving import Solving
from beamlab.working.reactions.choice import REACTION_METHODS

STATICS = "statics"
# The force method's integrals grow as the square of this.
MOST_REDUNDANTS = 15
MOST_JOINTS = 24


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


def _to_slope_deflection(sheet: FrameSheet) -> str | None:
    frame, analysis = sheet.frame, sheet.analysis
    if any(bar.EA for bar in frame.bars):
        return "It takes every member to keep its length, and here one has an EA."
    if any(held.restraint.stiffness for held in analysis.unknowns):
        return "It takes the supports to be rigid, and here one is a spring."
    locked = locked_frame(analysis)
    if all(all(frame.bars[index].pinned) for index in locked.core):
        return "It works with the moments at rigid joints, and here the members are pinned."
    if locked.unknown_count > MOST_JOINTS:
        count = locked.unknown_count
        return f"It has {count} rotations and sways, and the working goes up to {MOST_JOINTS}."
    return None


def _to_distribution(sheet: FrameSheet) -> str | None:
    if objection := _to_slope_deflection(sheet):
        return objection
    locked = locked_frame(sheet.analysis)
    if locked.sways:
        letter, _ = locked.sways[0]
        return f"It holds every joint in its place, and this frame sways at {letter}."
    if sheet.frame.reader.lifts and locked.skeleton.needs_iteration:
        return "Its joints unsettle each other, and a table in letters would never end."
    return None


METHODS = {
    STATICS: Method("Statics", Solving, _to_statics),
    "force": Method("Force method", ByForces, _to_forces),
    "slope-deflection": Method("Slope-deflection", BySlopeDeflection, _to_slope_deflection),
    "moment-distribution": Method("Moment distribution", ByDistribution, _to_distribution),
}


def suiting_methods(sheet: FrameSheet) -> list[str]:
    """The names of the methods that suit an indeterminate frame, with the shortest first."""
    names = [name for name, method in METHODS.items() if not method.objection(sheet)]
    if names[:2] == ["force", "slope-deflection"]:
        # One redundant is quickest by the force method. After that its integrals multiply.
        count = sheet.analysis.redundancy
        if count > 1 and locked_frame(sheet.analysis).unknown_count <= count:
            names[:2] = reversed(names[:2])
    return names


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
