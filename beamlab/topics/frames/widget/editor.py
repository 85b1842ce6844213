"""The frame that the explorer shows, and the sliders that change it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial

from beamlab.errors import BeamError
from beamlab.model.conventions import read_convention
from beamlab.model.symbols import read_samples
from beamlab.model.units import ANGLE, LENGTH
from beamlab.model.values import Reader
from beamlab.topics.frames.model.examples import FRAMES
from beamlab.topics.frames.model.frame import Frame
from beamlab.topics.frames.solver.analysis import FrameAnalysis
from beamlab.topics.frames.solver.solution import FrameSolution
from beamlab.topics.frames.widget.dials import Dial, dials, load_names
from beamlab.topics.frames.widget.draft import Draft
from beamlab.view.slider import Slider, round_above, round_step

SYMBOLS = "symbols"
# How the model names a load: by its place in its list, and then by any name of its own.
_NUMBERED = re.compile(r'^Load (\d+)(?: ".*?"(?=[ ,:]))?')
_DEGREES_A_STEP = 5


@dataclass(frozen=True)
class Snapshot:
    """All that undo brings back of the frame."""

    draft: str
    samples: tuple[tuple[str, float], ...]
    in_letters: bool
    start: Frame = field(compare=False)


class Editor:
    """Holds the draft of the frame, and keeps its sliders in step with it."""

    def __init__(self, frame: Frame) -> None:
        self.in_letters = False
        self.load(frame)

    def load(self, frame: Frame) -> None:
        """Start again from another frame, which Reset then returns to."""
        self.start = frame
        self.samples = {name: float(value) for name, value in frame.symbols.items()}
        numeric = frame.with_numbers() if frame.symbols else frame
        self.draft, self._first = Draft(numeric), Draft(numeric).data
        self._made: tuple[Snapshot, Frame] | None = None
        self._solution: FrameSolution | None = None
        self.forget_sliders()

    def forget_sliders(self) -> None:
        """Have the sliders made afresh, since the set of items has changed."""
        self._sliders: dict[str, tuple[Slider, Dial]] = {}

    def snapshot(self) -> Snapshot:
        """The frame as it is now, for `restore`."""
        return Snapshot(self.draft.copy(), tuple(self.samples.items()), self.in_letters, self.start)

    def restore(self, snapshot: Snapshot) -> None:
        """Go back to a snapshot."""
        if snapshot.start is not self.start:
            self.load(snapshot.start)
        self.draft.restore(snapshot.draft)
        self.samples, self.in_letters = dict(snapshot.samples), snapshot.in_letters
        self.forget_sliders()

    @contextmanager
    def _naming_loads(self) -> Iterator[None]:
        try:
            yield
        except BeamError as error:
            names = load_names(self.draft)
            raise type(error)(_NUMBERED.sub(lambda k: names[int(k[1]) - 1], str(error))) from None

    def frame(self) -> Frame:
        """The frame that the controls describe."""
        now = self.snapshot()
        if self._made is None or self._made[0] != now:
            with self._naming_loads():
                self._made = now, self._built()
        return self._made[1]

    def _built(self) -> Frame:
        data = self.draft.data
        if self.samples:
            lettered = self.start
            if data.get("convention") != self._first.get("convention"):
                lettered = lettered.replace(convention=data.get("convention"))
            if self.in_letters:
                return lettered.replace(symbols=self.samples)
            return lettered.with_numbers(**self.samples)
        # An example's title says what it was.
        is_example = any(self.start.title == each.title for each in FRAMES.values())
        if is_example and {**data, "convention": None} != {**self._first, "convention": None}:
            data = {**data, "title": None}
        return Frame.from_dict(data)

    def solution(self) -> FrameSolution:
        """The frame solved."""
        frame = self.frame()
        if self._solution is None or self._solution.frame is not frame:
            with self._naming_loads():
                self._solution = FrameSolution(frame, FrameAnalysis(frame.resolved))
        return self._solution

    def dials(self, selected: str | None = None) -> list[Dial]:
        """The usual sliders and the `selected` item's, or with None all that it could have."""
        if self.samples:
            return list(map(self._symbol_dial, self.samples))
        return list(dials(self.draft, selected))

    def _symbol_dial(self, name: str) -> Dial:
        value, dimension = self.samples[name], self.start.dimension_of(name)
        top = round_above(abs(value) * 1.8 or 1)
        span, step = (-top if value < 0 else 0, top), round_step(top)
        if dimension == ANGLE:
            span, step = (0, 180), _DEGREES_A_STEP
        elif dimension == LENGTH and value > 0:
            span = step, top
        change = partial(self.samples.__setitem__, name)
        return Dial(SYMBOLS, name, name, dimension, value, change, span, step, (SYMBOLS,))

    def slider(self, dial: Dial) -> Slider:
        """A dial's slider, showing its value. It keeps its range from one drawing to the next."""
        units, name = self.start.resolved.units, dial.name
        if name not in self._sliders:
            read = partial(Reader(units).read, dimension=dial.dimension or LENGTH)
            slider = Slider(
                dial.label,
                dial.value,
                dial.span,
                lambda value: self._sliders[name][1].change(value),
                read=(lambda text: read_samples({name: text})[name]) if self.samples else read,
                step=dial.step,
                key=name,
            )
        else:
            slider, old = self._sliders[name]
            if slider.value != dial.value or (dial.follows and old.span != dial.span):
                slider.show(dial.value, dial.span if dial.follows else None)
        self._sliders[name] = slider, dial
        slider.label = (
            f"{dial.label} ({units.label(dial.dimension)})" if dial.dimension else dial.label
        )
        slider.decimal_mark = read_convention(self.draft.data.get("convention")).decimal
        return slider
