"""A slider with round steps, and a box beside it for typing any value."""

import math
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import SupportsFloat

from beamlab.errors import BeamError, for_a_box
from beamlab.view.controls import Control, Entry, Html, flag, safe

_DUST = 1e-9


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


class Slider(Control):
    """One number. `action` gets each new value; `read` turns typed text into a number.

    In a group whose name is on show, `owner` is that name, which only screen readers then need.
    """

    MOVES = True

    def __init__(
        self,
        label: str,
        value: float,
        span: tuple[float, float],
        action: Callable[[float], object] | None = None,
        *,
        read: Callable[[str], SupportsFloat],
        step: float | None = None,
        key: str = "",
    ) -> None:
        super().__init__(label, key=key)
        self.owner, self.decimal_mark = "", "."
        self.step = step or round_step(span[1] - span[0])
        self._action, self._read = action, read
        self.show(value, span)

    @property
    def name(self) -> str:
        """What a screen reader and an error call it."""
        if self.owner:
            return f"{self.owner}: {self.label}"
        return self.label

    def show(self, value: float, span: tuple[float, float] | None = None) -> None:
        """Show a value, in a new range if one is given, without acting on it."""
        low, high = span or (self.low, self.high)
        self.value: float = value
        self.low: float = min(low, value)
        self.high: float = max(high, value)
        self._unread: str | None = None

    def set(self, value: float) -> None:
        """Take a new value and act on it."""
        self.show(value)
        if self._action:
            self._action(value)

    def move_to(self, value: float) -> None:
        """Go to the step nearest a value, within the slider's range."""
        self.set(min(max(snapped(value, self.step), self.low), self.high))

    def receive(self, text: str) -> None:
        self.move_to(float(text))

    def _typed(self, text: str) -> None:
        try:
            self.set(float(self._read(text)))
        except BeamError as error:
            self._unread = text
            raise type(error)(f"{self.name}: {for_a_box(str(error), text)}") from None

    @property
    def ends(self) -> tuple[float, float]:
        """Its range, widened to whole steps so that every position is round."""
        first = math.floor(self.low / self.step + _DUST)
        last = math.ceil(self.high / self.step - _DUST)
        return float(f"{first * self.step:.12g}"), float(f"{last * self.step:.12g}")

    @property
    def entry(self) -> Entry:
        """The box beside it. Text that could not be read stays there, to be mended."""
        text = self._unread or f"{self.value:.10g}".replace(".", self.decimal_mark)
        return Entry(
            f"{self.name}, typed",
            text,
            self._typed,
            key=f"{self.key}, typed",
            disabled=self.disabled,
            invalid=bool(self._unread),
        )

    def html(self) -> str:
        low, high = self.ends
        track = (
            f'<input type="range" {self._attributes()} aria-label="{safe(self.name)}" '
            f'min="{low}" max="{high}" step="{self.step}" value="{self.value:.12g}">'
        )
        css = "bl-slider" + flag("bl-off", self.disabled)
        return f'<div class="{css}"><span>{safe(self.label)}</span>{track}{self.entry.html()}</div>'

    def controls(self) -> Iterator[Control]:
        yield self
        yield self.entry


def player(slider: Slider, tip: str) -> Html:
    """A button with which the page runs a slider to its end, a step at a time."""
    return Html(
        f'<button type="button" class="bl-button" data-plays="{safe(slider.key)}" '
        f'title="{safe(tip)}">Play</button>'
    )
