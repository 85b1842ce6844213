"""The seam between a widget's state and whatever carries it to a page."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeVar

from beamlab.view.live import Live

State = TypeVar("State", bound=Live)
_CARRIER: ContextVar[Callable[[Live], Any] | None] = ContextVar("carrier", default=None)


def carried(state: State) -> State:
    """What `explore` and its kin return: a stand-in for the state that can also be displayed.

    Unless `carrying` says otherwise it is an ipywidgets widget, with the state's attributes.
    """
    carrier = _CARRIER.get()
    if carrier is None:
        from beamlab.view.jupyter import widget_for

        carrier = widget_for
    stand_in: State = carrier(state)
    return stand_in


@contextmanager
def carrying(carrier: Callable[[Live], object]) -> Iterator[None]:
    """Give the widgets made in this block to another carrier, which may return the state itself."""
    token = _CARRIER.set(carrier)
    try:
        yield
    finally:
        _CARRIER.reset(token)
