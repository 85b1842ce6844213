"""The explorer: move a slider or drag a load, and the diagrams and the working follow."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, overload

from beamlab.arguments import explains_arguments
from beamlab.errors import BeamError
from beamlab.explorer.state import Explorer, beam_of
from beamlab.model.beam import Beam
from beamlab.model.examples import examples
from beamlab.model.values import Given
from beamlab.solver.analysis import Analysis
from beamlab.solver.solution import Solution, warn_of
from beamlab.view.carrier import carried
from beamlab.view.exploring.opening import Opening, explorer_of
from beamlab.view.live import Explorable, Live
from beamlab.working.context import Sheet
from beamlab.working.deflection.methods import DEFLECTION_METHODS
from beamlab.working.reactions.choice import REACTION_METHODS


def _check_suited(beam: Beam, reactions: str | None, deflection: str | None) -> None:
    """A method that is asked for must suit the first beam."""
    for table, word in ((REACTION_METHODS, reactions), (DEFLECTION_METHODS, deflection)):
        if word is not None:
            table.chosen(Sheet(Analysis(beam.resolved)), word)


if TYPE_CHECKING:
    from beamlab.topics.frames.model.frame import Frame
    from beamlab.topics.frames.solver.solution import FrameSolution
    from beamlab.topics.frames.widget.state import FrameExplorer


def _names(given: Iterable[str]) -> list[str]:
    """Several names as a list. One on its own is a list of one."""
    if isinstance(given, str) or not isinstance(given, Iterable):
        return [str(given)]
    return list(given)


@overload
def explore(beam: Explorable) -> Live: ...


@overload
def explore(
    beam: Beam | Solution | str | None = None,
    *,
    controls: Iterable[str] | None = None,
    method: str = "points",
    reactions: str | None = None,
    deflection: str | None = None,
    hide: Iterable[str] = (),
    cut: Given | None = None,
    allowable: Given | None = None,
) -> Explorer: ...


@overload
def explore(
    beam: Frame | FrameSolution,
    *,
    controls: Iterable[str] | None = None,
    method: str = "points",
    reactions: str | None = None,
    deflection: str | None = None,
    hide: Iterable[str] = (),
) -> FrameExplorer: ...


@explains_arguments
def explore(
    beam: Beam | Solution | Frame | FrameSolution | Explorable | str | None = None,
    *,
    controls: Iterable[str] | None = None,
    method: str = "points",
    reactions: str | None = None,
    deflection: str | None = None,
    hide: Iterable[str] = (),
    cut: Given | None = None,
    allowable: Given | None = None,
) -> Live:
    """Sliders, diagrams and the working, all live.

    Args:
        beam: A beam or a frame, its solution, or an example's name. By default, a good beam to
            start from.
        controls: The only controls to show, such as ["load 1 at", "steps"]. By default, all.
        method: The working's method at the start: "points" (the default), "sections", "areas" or
            "macaulay".
        reactions: The method for an indeterminate beam's reactions at the start, as for `explain`.
            By default, the one that suits it.
        deflection: The method for the deflection at the start, as for `explain`. By default it is
            "integration", and is shown only for a beam with an EI.
        hide: What starts hidden: any of "reactions", "shear", "moment", "axial", "deflection" and
            "working". By default, nothing.
        cut: Opens a cut at this position, in the beam's unit of length. By default it is open
            only for a beam with a section.
        allowable: The allowable stress for a beam with a section, in MPa or ksi, or a dictionary
            of them by kind. By default, that of mild steel.

    Example:
        >>> explorer = bl.explore(bl.examples["overhang-udl"], controls=["loads", "steps"])
        >>> explorer.solution.reactions["B"].vertical
        12.0
    """
    if isinstance(beam, Explorable):
        unset = (controls, reactions, deflection, cut, allowable)
        if any(option is not None for option in unset) or (method, hide) != ("points", ()):
            raise BeamError(
                "controls=, method=, reactions=, deflection=, hide=, cut= and allowable= go with a "
                "beam. Leave them out."
            )
        return carried(beam._live_())
    subject = examples[beam] if isinstance(beam, str) else beam
    names = None if controls is None else _names(controls)
    if state := explorer_of(subject, Opening(names, method, reactions, deflection, _names(hide))):
        if cut is not None or allowable is not None:
            raise BeamError("cut= and allowable= go with a beam. Leave them out.")
        return carried(state)
    start = examples["simple-mixed"].replace(title=None) if beam is None else beam_of(subject)
    _check_suited(start, reactions, deflection)
    explorer = Explorer(start, names, method, _names(hide), cut, allowable, reactions, deflection)
    warn_of(start)
    return carried(explorer)
