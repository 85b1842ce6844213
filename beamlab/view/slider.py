"""A slider with round steps, and a box beside it for typing any value."""

import math
import time
from collections import deque
from collections.abc import Callable
from decimal import Decimal
from typing import Any

import ipywidgets as widgets

from beamlab.errors import BeamError, for_a_box
from beamlab.view.live import LiveWidget

_ECHO_SECONDS = 1.0


def round_step(span: float, steps: int = 60) -> float:
    """The largest of 1, 2 or 5 times a power of ten that gives at least this many steps."""
    rough = abs(span) / steps * 1.000001 or 1.0
    exponent = math.floor(math.log10(rough))
    return max(step for digit in (1, 2, 5) if (step := float(f"{digit}e{exponent}")) <= rough)


def round_above(value: float) -> float:
    """The least of 1, 2 or 5 times a power of ten that is at least this large."""
    exponent = math.floor(math.log10(value))
    return min(top for digit in (1, 2, 5, 10) if (top := float(f"{digit}e{exponent}")) >= value)


def snapped(value: float, step: float) -> float:
    """The nearest multiple of a step, with no floating-point dust."""
    return float(round(value / step) * Decimal(repr(step)))


class Slider(widgets.Box):
    """One number. `action` gets each new value; `read` turns typed text into a number."""

    def __init__(
        self,
        owner: LiveWidget,
        label: str,
        value: float,
        span: tuple[float, float],
        action: Callable[[float], object],
        *,
        read: Callable[[str], object],
        step: float | None = None,
    ) -> None:
        self.label, self.value, self._action, self._read = label, value, action, read
        self.step = step or round_step(span[1] - span[0])
        low, high = self._covering(*span)
        self.slider = widgets.FloatSlider(
            value, min=low, max=high, step=self.step, description=label, readout=False
        )
        self.entry = widgets.Text(f"{value:.10g}", continuous_update=False)
        super().__init__([self.slider, self.entry], _dom_classes=["bl-slider"])
        self._sent: deque[tuple[float, float]] = deque(maxlen=60)
        self._after_drawing = owner.after_drawing
        self._on_move = owner.move_handler(self._slid)
        self.slider.observe(self._heard, "value")
        self.entry.observe(owner.handler(self._typed), "value")

    def _covering(self, low: float, high: float) -> tuple[float, float]:
        """A range that holds the value, and starts on a step so that every step is round."""
        first = math.floor(min(low, self.value) / self.step + 1e-9) * self.step
        return min(snapped(first, self.step), self.value), max(high, self.value)

    def _heard(self, change: dict[str, Any]) -> None:
        """Tell a move from an echo.

        The page answers each value that it is sent with the step nearest to it. Taken as a move,
        that would round a typed value, or pull a dragged load back to where it just was.
        """
        position, now = change["new"], time.monotonic()
        if self._stands_for(position, self.value):
            return
        if any(
            now - when < _ECHO_SECONDS and position != sent and self._stands_for(position, sent)
            for when, sent in self._sent
        ):
            self.slider.value = self.value
        else:
            self._on_move(change)

    def _slid(self, value: float) -> None:
        self.set(float(f"{value:.12g}") if abs(value) > self.step * 1e-9 else 0.0)

    def _stands_for(self, position: float, value: float) -> bool:
        """Whether a position of the slider is a value itself, or the step nearest to it."""
        gap, dust = abs(position - value), self.step * 1e-6
        if gap < dust or gap >= self.step / 2 + dust:
            return gap < dust
        return abs(position - snapped(position, self.step)) < dust

    def _typed(self, text: str) -> None:
        try:
            self.set(float(self._read(text)))  # type: ignore[arg-type]
        except BeamError as error:
            raise type(error)(f"{self.label}: {for_a_box(str(error), text)}") from None

    def set(self, value: float) -> None:
        """Take a new value and act on it. Call this inside the owner's `change`."""
        self.show(value)
        self._action(value)

    def show(self, value: float, span: tuple[float, float] | None = None) -> None:
        """Show a value, in a new range if one is given, without acting on it."""
        self.value, slider = value, self.slider
        low, high = self._covering(*(span or (slider.min, slider.max)))
        # In this order, one by one: the page clamps a value to the range that it has at the time.
        is_new_range = (low, high) != (slider.min, slider.max)
        if is_new_range:
            slider.min, slider.max = min(low, slider.min), max(high, slider.max)
        # Sending a slider its own value back would tug it out from under the pointer.
        if not self._stands_for(slider.value, value):
            self._sent.append((time.monotonic(), value))
            slider.value = value
        if is_new_range:
            slider.min, slider.max = low, high
        self._after_drawing(self._write)

    def _write(self) -> None:
        self.entry.value = f"{self.value:.10g}"

    def move_to(self, value: float) -> None:
        """Go to the step nearest a value, within the slider's range."""
        self.set(min(max(snapped(value, self.step), self.slider.min), self.slider.max))
