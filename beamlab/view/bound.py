"""A real ipywidgets slider, bound both ways to one of a widget's own."""

import math
import time
from collections import deque
from collections.abc import Callable, Mapping

import ipywidgets

from beamlab.view.live import Live
from beamlab.view.slider import Slider, snapped

_ECHO_SECONDS = 1.0
# Moves with no longer pause between them are one drag, and so one step to undo.
_PAUSE_SECONDS = 0.7
_DUST = 1e-6  # of a step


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
            widget.description, widget.step = slider.name, _step_that_holds(slider)
            # In this order, one by one: the page clamps a value to the range that it has then.
            widget.max = max(high, widget.max)
            widget.min = min(low, widget.min)
            # Sending a slider its own value back would tug it out from under the pointer.
            if abs(widget.value - slider.value) > slider.step * _DUST:
                self._sent.append((time.monotonic(), slider.value))
                widget.value = slider.value
            widget.min, widget.max = low, high
        finally:
            self._is_following = False

    def _is_echo(self, position: float) -> bool:
        """Whether the page is only answering a value that it was sent, as it rounds it.

        Taken as a move, that would round a typed value, or pull a dragged load back.
        """
        now, reach = time.monotonic(), self.widget.step / 2
        return any(
            now - when < _ECHO_SECONDS and 0 < abs(position - sent) <= reach
            for when, sent in self._sent
        )

    def _moved(self, change: Mapping[str, float]) -> None:
        slider, position, now = self._find(), change["new"], time.monotonic()
        if self._is_following or slider is None:
            return
        # ipywidgets locks a trait while it takes a value from the page.
        if "value" in self.widget._property_lock:
            if abs(position - slider.value) < slider.step * _DUST:
                return
            if self._is_echo(position):
                self.widget.value = slider.value
                return
            position = _onward_step(slider, position)
        if now - self._last_move >= _PAUSE_SECONDS:
            self._gesture = f"bound {now}"
        self._last_move = now
        with self._state.change(self._gesture, is_move=True):
            slider.set(min(max(position, slider.low), slider.high))


def _step_that_holds(slider: Slider) -> float:
    """The slider's step, or a finer one while its value is between two: the page rounds to it."""
    finest = math.floor(math.log10(slider.step))
    for step in (slider.step, *(float(f"1e{finest - more}") for more in range(5))):
        if abs(slider.value - snapped(slider.value, step)) < step * _DUST:
            break
    return step


def _onward_step(slider: Slider, position: float) -> float:
    """The first of the slider's own steps that a move has reached or is heading for."""
    steps = position / slider.step
    if position > slider.value:
        return snapped(math.ceil(steps - _DUST) * slider.step, slider.step)
    return snapped(math.floor(steps + _DUST) * slider.step, slider.step)
