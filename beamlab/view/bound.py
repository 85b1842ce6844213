"""A real ipywidgets slider, bound both ways to one of a widget's own."""

import time
from collections import deque
from collections.abc import Callable, Mapping

import ipywidgets

from beamlab.view.live import Live
from beamlab.view.slider import Slider, snapped

_ECHO_SECONDS = 1.0
# Moves with no longer pause between them are one drag, and so one step to undo.
_PAUSE_SECONDS = 0.7


class Binding:
    """Keeps `widget` in step with the slider that `find` gives, or disabled while there is none."""

    def __init__(self, state: Live, find: Callable[[], Slider | None]) -> None:
        self._state, self._find = state, find
        self._sent: deque[tuple[float, float]] = deque(maxlen=60)
        self._is_following = False
        self._gesture, self._last_move = "", -_PAUSE_SECONDS
        self.widget = ipywidgets.FloatSlider(
            readout_format=".4g", style={"description_width": "initial"}, layout={"width": "32em"}
        )
        self._follow()
        self.widget.observe(self._moved, "value")
        state.after_each_change(self._follow)

    def _follow(self) -> None:
        slider, widget = self._find(), self.widget
        widget.disabled = slider is None
        if slider is None:
            return
        low, high = slider.ends
        self._is_following = True
        try:
            widget.description, widget.step = slider.name, slider.step
            # In this order, one by one: the page clamps a value to the range that it has then.
            widget.max = max(high, widget.max)
            widget.min = min(low, widget.min)
            # Sending a slider its own value back would tug it out from under the pointer.
            if not _stands_for(widget.value, slider.value, slider.step) or not self._sent:
                self._sent.append((time.monotonic(), slider.value))
                widget.value = slider.value
            widget.min, widget.max = low, high
        finally:
            self._is_following = False

    def _is_echo(self, position: float, step: float) -> bool:
        """Whether the page is only answering a value with the step nearest to it.

        Taken as a move, that would round a typed value, or pull a dragged load back.
        """
        # ipywidgets locks a trait while it takes a value from the page.
        if "value" not in self.widget._property_lock:
            return False
        now = time.monotonic()
        return any(
            now - when < _ECHO_SECONDS and position != sent and _stands_for(position, sent, step)
            for when, sent in self._sent
        )

    def _moved(self, change: Mapping[str, float]) -> None:
        slider, position, now = self._find(), change["new"], time.monotonic()
        if self._is_following or slider is None:
            return
        if self._is_echo(position, slider.step):
            self._follow()
            return
        if now - self._last_move >= _PAUSE_SECONDS:
            self._gesture = f"bound {now}"
        self._last_move = now
        with self._state.change(self._gesture, is_move=True):
            slider.set(min(max(round(position, 12), slider.low), slider.high))


def _stands_for(position: float, value: float, step: float) -> bool:
    """Whether a position of a slider is a value itself, or the step nearest to it."""
    gap, dust = abs(position - value), step * 1e-6
    if gap < dust or gap >= step / 2 + dust:
        return gap < dust
    return abs(position - snapped(position, step)) < dust
