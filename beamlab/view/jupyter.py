"""Carries a widget in Jupyter, Colab, VS Code and marimo. Only this and `bound` use ipywidgets."""

import sys
from collections.abc import Callable, Iterable
from typing import Any

import anywidget
import traitlets
from traitlets.utils.sentinel import Sentinel

from beamlab.graphics import outputs
from beamlab.view.live import STILL_TITLE, Live
from beamlab.view.observers import Change
from beamlab.view.page import board_html, script, stylesheet
from beamlab.view.wire import Frame, Request, Wire


class _OfTheState(traitlets.TraitType[object, object]):
    """A trait that the state keeps, so that `observe` and `link` work as on any widget."""

    def get(self, obj: traitlets.HasTraits, cls: type | None = None) -> object:
        assert isinstance(obj, Widget) and self.name
        return getattr(obj.state, self.name)

    def set(self, obj: traitlets.HasTraits, value: object) -> None:
        assert isinstance(obj, Widget) and self.name
        setattr(obj.state, self.name, value)


class Widget(anywidget.AnyWidget):
    """An ipywidgets widget that has the public attributes of its `state`."""

    _esm = script("anywidget.js")
    _css = stylesheet()
    # What a page shows until the kernel answers. Later frames go as messages.
    _first_frame = traitlets.Unicode().tag(sync=True)

    def __init__(self, state: Live) -> None:
        self.state, self._has_page, self._is_relaying = state, False, False
        super().__init__(_first_frame=board_html(state))
        self._wire = Wire(state, self._deliver)
        self.on_msg(self._heard)

    def observe(
        self,
        handler: Callable[[traitlets.Bunch], object],
        names: Sentinel | str | Iterable[Sentinel | str] = traitlets.All,
        type: Sentinel | str = "change",
    ) -> None:
        """Call `handler` with each change of `names`, such as "beam" or "solution"."""
        super().observe(handler, names, type)
        # Only now, since comparing each value with the last would slow every move.
        if "_wire" in vars(self) and not self._is_relaying:
            self._is_relaying = True
            self.state.observe(self._relay)

    def _heard(self, widget: object, request: Request, buffers: object) -> None:
        self._has_page = True
        self._wire.receive(request)

    def _deliver(self, frame: Frame) -> None:
        if not self._has_page:
            self._first_frame = board_html(self.state)
        self.send(frame)

    def _relay(self, change: Change) -> None:
        self.notify_change(traitlets.Bunch({**vars(change), "owner": self}))

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or "state" not in vars(self):
            raise AttributeError(name)
        return getattr(self.state, name)

    def __dir__(self) -> list[str]:
        own = (name for name in vars(type(self.state)) if not name.startswith("_"))
        return sorted({*super().__dir__(), *own})

    def __repr__(self) -> str:
        return repr(self.state)

    def _ipython_display_(self, **_: object) -> None:
        from IPython.display import display

        if self.comm is not None:
            self._first_frame = board_html(self.state)
            # anywidget tells Colab in the metadata where its scripts are.
            bundle, metadata = self._repr_mimebundle_() or ({}, {})
            bundle["text/plain"] = f"{self!r} {self.state.view.message}".strip()
            if _cannot_hide_outputs():
                display(
                    {**bundle, "text/markdown": self.state.still()}, metadata=metadata, raw=True
                )
                return
            display(bundle, metadata=metadata, raw=True)
        # JupyterLab ignores a fallback in a reopened widget's own output, so it gets others.
        outputs.show(self.state.still(), title=STILL_TITLE)

    def close(self) -> None:
        """Remove the widget from the page and free it."""
        if getattr(self, "comm", None) is not None:
            self.state.close()
            super().close()
            self.layout.close()
            # ipywidgets 7 blanks the hook, which still has the still copy to show.
            self.__dict__.pop("_ipython_display_", None)


def _cannot_hide_outputs() -> bool:
    """Colab and VS Code keep each output apart, but do use a fallback in the widget's own."""
    from IPython.core.getipython import get_ipython

    names = getattr(get_ipython(), "user_ns", {})
    return "google.colab" in sys.modules or "__vsc_ipynb_file__" in names


def widget_for(state: Live) -> Widget:
    """The widget that carries a state, with the state's name, help and watched attributes."""
    kind = type(state)
    traits = {name: _OfTheState() for name in kind.WATCHED}
    members = {"__doc__": kind.__doc__, "__module__": kind.__module__, **traits}
    widget: Widget = type(kind.__name__, (Widget,), members)(state)
    return widget
