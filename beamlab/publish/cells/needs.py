"""Finds the statements on which the widgets depend.

A page runs only those. It then starts sooner, and holds no class list that some other cell read.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Number
from pathlib import PurePath
from types import ModuleType

from beamlab.publish.cells.statements import Statement
from beamlab.publish.guest.showing import SHOW_RESULT
from beamlab.view.live import Live

_CONSTANT = (str, bytes, Number, range, PurePath, type(None))
_SHOWING = {"display", SHOW_RESULT}


@dataclass
class Done:
    """A statement that ran. `shared` holds, by id, the objects that it may have changed."""

    statement: Statement
    binds: set[str]
    files: set[str]
    shared: dict[int, object] = field(default_factory=dict)

    def note_shared(self, names: Mapping[str, object]) -> None:
        """Note the changeable objects that its names now stand for."""
        used = ((self.statement.reads | self.binds) & names.keys()) - _SHOWING
        self.shared.update({id(names[n]): names[n] for n in used if may_change(names[n])})


def may_change(value: object) -> bool:
    """Whether using an object might alter it. Of beamlab's, only a widget ever changes."""
    if isinstance(value, Live):
        return True
    if isinstance(value, tuple):
        return any(map(may_change, value))
    home = getattr(value, "__module__", None) or type(value).__module__
    if isinstance(value, ModuleType):
        home = value.__name__
    is_frozen = home.partition(".")[0] in ("beamlab", "sympy", "pint", "math", "IPython")
    return not is_frozen and not isinstance(value, _CONSTANT)


def needed_for(wanted: Iterable[int], done: Sequence[Done]) -> list[int]:
    """The indices of the wanted statements, and of all that may affect them, in order."""
    needed: set[int] = set()
    waiting = set(wanted)
    while waiting:
        needed.add(index := waiting.pop())
        shared = done[index].shared.keys()
        sharers = {k for k, other in enumerate(done) if not shared.isdisjoint(other.shared)}
        waiting |= (_binders(index, done) | sharers) - needed
    return sorted(needed)


def _binders(index: int, done: Sequence[Done]) -> set[int]:
    """The statements that gave a statement the names that it reads."""
    statement, found = done[index].statement, set()
    for name in statement.reads:
        binders = [k for k, other in enumerate(done) if name in other.binds]
        # A function reads its globals when it is called, which may be at any time.
        if not statement.defines_function:
            binders = [k for k in binders if k < index][-1:]
        found.update(binders)
    return found
