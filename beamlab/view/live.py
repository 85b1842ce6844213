"""What every widget here does: redraw in one message, show its errors, and leave a still copy."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import ipywidgets as widgets

from beamlab.errors import BeamError
from beamlab.view.view import MORE_TO_COME, View

# The live widget's CSS hides the output that holds an image with this title.
STILL_TITLE = "A still copy. Run the cell for the live one."


class Drag(NamedTuple):
    """A handle's movement since the gesture began: in pixels, or in `key` presses (right, up)."""

    handle: str
    is_new: bool
    dx: float
    dy: float
    key: tuple[int, int] | None


class LiveWidget(widgets.Box):
    """A toolbar, a picture with controls under it, and a pane beside them.

    A subclass fills `toolbar` and `controls`, and defines `render` and `still`.
    """

    def __init__(self, *classes: str) -> None:
        self.view = View()
        self.toolbar, self.controls = box("bl-toolbar"), box("bl-controls")
        super().__init__([box("bl-grid", [self.toolbar, self.view, self.controls])])
        self._dom_classes = ("bl-root", *classes)
        self._gesture: object = None
        self._depth = 0
        self._afterwards: list[Callable[[], object]] = []
        # During a move, how many pieces of the pane are in view. `render` may leave out the rest.
        self.pieces_needed: int | None = None
        self.view.observe(self.move_handler(self._on_drag), "drag")
        self.view.observe(self._finish_pane, "reading")

    def render(self) -> tuple[str, list[str]]:
        """The picture as live SVG, and the pane as pieces of HTML."""
        raise NotImplementedError

    def still(self) -> str:
        """Markdown for where widgets cannot run. It needs an image titled `STILL_TITLE`."""
        raise NotImplementedError

    def dragged(self, drag: Drag) -> None:
        """Follow a handle of the picture."""

    @contextmanager
    def change(self) -> Iterator[None]:
        """Make changes, then redraw once. Jupyter hides a callback's error, so show it here."""
        self._depth += 1
        try:
            yield
            if self._depth == 1:
                picture, pane = self.render()
                with self.view.hold_sync():
                    self.view.picture, self.view.pane, self.view.message = picture, pane, ""
        except Exception as error:
            if self._depth > 1:
                raise
            known = isinstance(error, BeamError)
            self.view.message = str(error) if known else f"Something went wrong: {error!r}"
        finally:
            while self._depth == 1 and self._afterwards:
                self._afterwards.pop()()
            self._depth -= 1

    def after_drawing(self, action: Callable[[], object]) -> None:
        """Do something that can wait until the picture is on its way."""
        if self._depth:
            self._afterwards.append(action)
        else:
            action()

    @contextmanager
    def quietly(self) -> Iterator[None]:
        """Set controls without their callbacks acting, and without a redraw."""
        self._depth += 1
        try:
            yield
        finally:
            self._depth -= 1

    def refresh(self) -> None:
        """Redraw."""
        with self.change():
            pass

    def handler(self, action: Callable[[Any], object] | None = None) -> Callable[[Any], None]:
        """A callback for `observe` or `on_click` that acts on the new value and then redraws.

        It does nothing for changes that the widget makes to its own controls.
        """

        def callback(event: Any) -> None:
            if not self._depth:
                with self.change():
                    if action:
                        action(event["new"] if isinstance(event, dict) else event)

        return callback

    def move_handler(self, action: Callable[[Any], object]) -> Callable[[Any], None]:
        """A `handler` for a slider or a drag, where another change is likely to follow at once."""
        handle = self.handler(action)

        def callback(event: Any) -> None:
            if not self._depth:
                self.pieces_needed = self.view.reading[0] or None
                handle(event)
                self.pieces_needed = None

        return callback

    def _finish_pane(self, _: object) -> None:
        # A message hides the pane, and a redraw would wipe the message.
        if self.view.pane[-1:] == [MORE_TO_COME] and not self.view.message:
            self.refresh()

    def _on_drag(self, state: dict[str, Any]) -> None:
        is_new, self._gesture = state["gesture"] != self._gesture, state["gesture"]
        key = (state["key"][0], state["key"][1]) if "key" in state else None
        self.dragged(Drag(state["handle"], is_new, state.get("dx", 0), state.get("dy", 0), key))

    def button(self, text: str, action: Callable[[], object], tip: str = "") -> Any:
        """A button that acts and redraws."""
        button = widgets.Button(description=text, tooltip=tip or text)
        button.on_click(self.handler(lambda _: action()))
        return button

    def dropdown(
        self, label: str, options: Iterable[Any], action: Callable[[Any], object] | None = None
    ) -> Any:
        """A menu of words, or of (words, value) pairs, that acts and redraws."""
        pairs = [option if isinstance(option, tuple) else (option, option) for option in options]
        menu = widgets.Dropdown(options=pairs, description=label)
        menu.observe(self.handler(action), "value")
        return menu

    def checkbox(
        self, label: str, value: bool, action: Callable[[bool], object] | None = None
    ) -> Any:
        """A tick box that acts and redraws."""
        tick = widgets.Checkbox(value, description=label, indent=False)
        tick.observe(self.handler(action), "value")
        return tick

    def _ipython_display_(self) -> None:
        from IPython.display import display

        if self.comm is not None:
            # anywidget tells Colab in the metadata where its scripts are.
            _, metadata = self.view._repr_mimebundle_() or ({}, {})
            words = f"{self!r} {self.view.message}".strip()
            bundle = {**widgets.Box._repr_mimebundle_(self), "text/plain": words}
            display(bundle, metadata=metadata, raw=True)
        # A reopened notebook ignores a fallback in the widget's own output, so it gets another.
        display({"text/markdown": self.still()}, raw=True)

    def __repr__(self) -> str:
        return f"{type(self).__name__}: run this cell in Jupyter to use it."

    def close(self) -> None:
        """Remove the widget from the page and free it."""
        if getattr(self, "comm", None) is not None:
            for child in self.children:
                discard(child)
            super().close()
            self.layout.close()


def box(css_class: str, children: Iterable[Any] = ()) -> Any:
    """A container that the stylesheet lays out."""
    return widgets.Box(list(children), _dom_classes=css_class.split())


def discard(widget: Any) -> None:
    """Close a widget and everything in it. ipywidgets keeps whatever is not closed."""
    for part in (
        *getattr(widget, "children", ()),
        *(getattr(widget, k, 0) for k in ("layout", "style")),
    ):
        if isinstance(part, widgets.Widget):
            discard(part)
    widget.unobserve_all()
    widget.close()


def replace_children(container: Any, children: Iterable[Any]) -> None:
    """Give a container new children, and close those that it no longer holds."""
    old, container.children = container.children, tuple(children)
    for child in old:
        if child not in container.children:
            discard(child)
