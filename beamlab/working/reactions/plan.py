"""What a method for indeterminate reactions hands back."""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from beamlab.document.blocks import Step


class Plan(NamedTuple):
    """What makes each of its `steps`, to be called in order, and the reactions that they find.

    Statics then finds the reactions whose indices are not in `found`, and adds its check.
    """

    steps: Sequence[Callable[[], Step]]
    found: Collection[int]
