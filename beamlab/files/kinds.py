"""What a file may hold other than a beam, each told by one key of its own.

These classes live higher in the package, so each is loaded when a file first needs it.
"""

from collections.abc import Mapping
from importlib import import_module
from typing import TYPE_CHECKING, TypeAlias

from beamlab.errors import plain_key

if TYPE_CHECKING:
    from beamlab.exercises.exercise import Exercise
    from beamlab.topics.frames.model.frame import Frame

# Each has `to_dict`, and the class method `from_dict`. A new kind joins this type and the table.
Saved: TypeAlias = "Exercise | Frame"
# By the key that marks its files: the module and the name of its class.
_KINDS: Mapping[str, tuple[str, str]] = {
    "exercise": ("beamlab.exercises.exercise", "Exercise"),
    "members": ("beamlab.topics.frames.model.frame", "Frame"),
}


def kind_in(data: object) -> type[Saved] | None:
    """The class that a file's data is for; None if it is a plain beam."""
    keys = set(map(plain_key, data)) if isinstance(data, Mapping) else ()
    for key, (module, name) in _KINDS.items():
        if key in keys:
            kind: type[Saved] = getattr(import_module(module), name)
            return kind
    return None


def is_saved_kind(subject: object) -> bool:
    """Whether something other than a beam can be saved."""
    classes = {(kind.__module__, kind.__name__) for kind in type(subject).__mro__}
    return not classes.isdisjoint(_KINDS.values())
