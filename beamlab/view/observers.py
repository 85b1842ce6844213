"""Tells a lecturer's own code when a widget's attributes change."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from types import SimpleNamespace

from beamlab.errors import BeamError, choose


class Change(SimpleNamespace):
    """A change as ipywidgets reports one: `change.new` and `change["new"]` both work."""

    def __getitem__(self, name: str) -> object:
        return getattr(self, name)


class Observers:
    """The handlers of some attributes of one owner, and the values that they last heard of."""

    def __init__(self, owner: object, names: tuple[str, ...]) -> None:
        self._owner, self._names = owner, names
        self._handlers: list[tuple[str, Callable[[Change], object]]] = []
        self._told: dict[str, object] = {}
        self.listeners: list[Callable[[], object]] = []

    def add(self, handler: Callable[[Change], object], names: str | Iterable[str] | None) -> None:
        """Call `handler` from now on for these attributes, or for all."""
        if isinstance(names, str):
            names = [names]
        for name in [choose(name, self._names, "The attribute") for name in names or self._names]:
            self._handlers.append((name, handler))
        self._told = self._values()

    def _values(self) -> dict[str, object]:
        """Each attribute's value, or nothing while the owner's state is impossible."""
        with suppress(BeamError):
            return {name: getattr(self._owner, name) for name in self._names}
        return {}

    def tell(self) -> None:
        """Report whatever has changed since the last time."""
        for listener in self.listeners:
            listener()
        if not self._handlers or not (values := self._values()):
            return
        told, self._told = self._told, values
        for name, handler in self._handlers:
            old, new = told.get(name), values[name]
            if new is not old and new != old:
                handler(Change(name=name, old=old, new=new, owner=self._owner, type="change"))
