"""How `explore` finds the explorer for something other than a beam."""

from functools import singledispatch
from typing import NamedTuple

from beamlab.view.live import Live


class Opening(NamedTuple):
    """The arguments of `explore` that any structure can take."""

    controls: list[str] | None
    method: str
    reactions: str | None
    deflection: str | None
    hide: list[str]


@singledispatch
def explorer_of(subject: object, opening: Opening) -> Live | None:
    """The explorer that a topic has registered for its own kind of structure, if there is one."""
    return None
