"""The beam that the explorer shows, its sliders, and the edits that can be made to it."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial

from beamlab.errors import BeamError
from beamlab.explorer.draft import POSITIONS, Address, Copy, Draft
from beamlab.explorer.names import Letters, item_names, renamed
from beamlab.explorer.sliders import SliderPlan, plans, symbol_plan
from beamlab.model.beam import Beam
from beamlab.model.conventions import read_convention
from beamlab.model.examples import examples
from beamlab.model.symbols import read_samples
from beamlab.model.values import Reader
from beamlab.solver.analysis import Analysis
from beamlab.solver.keypoints import KeyPoint, key_points, remember
from beamlab.solver.solution import Solution
from beamlab.view.live import Drag
from beamlab.view.slider import Slider, snapped

# Of a beam in letters, only these can be changed other than through its symbols.
_NOT_IN_SYMBOLS = ("convention", "section")


@dataclass(frozen=True)
class Snapshot:
    """All that undo brings back of the beam."""

    draft: Copy
    samples: tuple[tuple[str, float], ...]
    in_letters: bool
    start: Beam = field(compare=False)
    remembered: Letters = field(compare=False)


class Editor:
    """Holds the draft of the beam, and keeps its sliders in step with it."""

    def __init__(self, beam: Beam) -> None:
        self.in_letters = False
        self._grabbed: dict[Address, float] = {}
        self.load(beam)

    def load(self, beam: Beam) -> None:
        """Start again from another beam, which Reset then returns to."""
        self._take(beam)
        self.reletter()

    def _take(self, beam: Beam) -> None:
        self.start = beam
        self._is_example = beam.title in examples.titles().values()
        self._samples = {name: float(value) for name, value in beam.symbols.items()}
        numeric = beam.with_numbers() if beam.symbols else beam
        self.draft, self._first = Draft(numeric), Draft(numeric).data
        self.reader = Reader(beam.resolved.units)

    def snapshot(self) -> Snapshot:
        """The beam as it is now, for `restore`."""
        samples = tuple(self._samples.items())
        return Snapshot(self.draft.copy(), samples, self.in_letters, self.start, self._remembered)

    def restore(self, snapshot: Snapshot) -> None:
        """Go back to a snapshot."""
        if snapshot.start is not self.start:
            self._take(snapshot.start)
        self.draft.restore(snapshot.draft)
        self._samples, self.in_letters = dict(snapshot.samples), snapshot.in_letters
        self._letter_from(snapshot.remembered)

    def reletter(self) -> None:
        """Letter the points afresh and remake the sliders, since the set of items has changed."""
        self._letter_from({})

    def _letter_from(self, remembered: Letters) -> None:
        self._remembered, self.letters = remembered, dict(remembered)
        self._made: tuple[Snapshot, Beam] | None = None
        self._solution: Solution | None = None
        with suppress(BeamError):
            self._note_letters(self.points())
        self._make_sliders()

    def _note_letters(self, points: list[KeyPoint]) -> None:
        self._remembered = remember(points, self._remembered)
        self.letters = {anchor: point.letter for point in points for anchor in point.anchors}

    @property
    def has_symbols(self) -> bool:
        """Whether the beam is in letters, and so is changed only through them."""
        return bool(self._samples)

    @property
    def decimal_mark(self) -> str:
        """The point or comma of the convention now chosen."""
        return read_convention(self.draft.data.get("convention")).decimal

    def names(self) -> dict[tuple[str, int], str]:
        """What each load, support and hinge is called."""
        return item_names(self.draft, self.letters)

    @contextmanager
    def _naming_items(self) -> Iterator[None]:
        try:
            yield
        except BeamError as error:
            raise type(error)(renamed(str(error), self.names())) from None

    def beam(self) -> Beam:
        """The beam that the controls describe."""
        now = self.snapshot()
        if self._made is None or self._made[0] != now:
            with self._naming_items():
                self._made = now, self._built()
        return self._made[1]

    def _built(self) -> Beam:
        data, first = self.draft.data, self._first
        if not self._samples:
            # An example's title says what was on it.
            is_changed = {**data, "convention": None} != {**first, "convention": None}
            return self.draft.beam(titled=not (self._is_example and is_changed))
        changes = {key: data[key] for key in _NOT_IN_SYMBOLS if data.get(key) != first.get(key)}
        if self.in_letters:
            return self.start.replace(symbols=self._samples, **changes)
        numeric = self.start.with_numbers(**self._samples)
        return numeric.replace(**changes) if changes else numeric

    def points(self) -> list[KeyPoint]:
        """The key points, which even a mechanism has."""
        return key_points(self.beam().resolved, self._remembered)

    def solution(self) -> Solution:
        """The beam solved, with each letter still on its item."""
        beam = self.beam()
        if self._solution is None or self._solution.beam is not beam:
            with self._naming_items():
                self._solution = Solution(beam, Analysis(beam.resolved, self._remembered))
            self._note_letters(self._solution.analysis.points)
        return self._solution

    def _make_sliders(self) -> None:
        self.plans: dict[Address, SliderPlan] = {}
        self.sliders: dict[Address, Slider] = {}
        self.symbol_sliders = {name: self._symbol_slider(name) for name in self._samples}
        if self._samples:
            return
        for plan in plans(self.draft, self.reader.units, self.letters):
            self.plans[plan.address] = plan
            self.sliders[plan.address] = Slider(
                plan.label,
                self.draft.get(plan.address),
                plan.span,
                partial(self._set, plan.address),
                read=partial(self.reader.read, dimension=plan.dimension),
                step=plan.step,
                key=".".join(map(str, plan.address)),
            )

    def _symbol_slider(self, name: str) -> Slider:
        label, span, step = symbol_plan(self.start, name)
        return Slider(
            label,
            self._samples[name],
            span,
            partial(self._samples.__setitem__, name),
            read=lambda text: read_samples({name: text})[name],
            step=step,
        )

    def _set(self, address: Address, value: float) -> None:
        self.draft.set(address, value)
        if address[2] == "length" and value > 0:
            for other, slider in self.sliders.items():
                if other[2] in POSITIONS:
                    slider.show(self.draft.get(other), (0, value))

    def dragged(self, drag: Drag, pixels_per_length: float) -> None:
        """Move what is being dragged by whole steps, keeping all of it on the beam."""
        addresses = moved_by(drag.handle)
        if not all(address in self.sliders for address in addresses):
            return
        if drag.is_new or list(self._grabbed) != addresses:
            self._grabbed = {address: self.draft.get(address) for address in addresses}
        places, step = list(self._grabbed.values()), self.sliders[addresses[0]].step
        shift = drag.dx / pixels_per_length
        if drag.key:
            shift = sum(drag.key) * step
        if shift:
            shift = snapped(places[0] + shift, step) - places[0]
        shift = min(max(shift, -places[0]), self.draft.length - places[-1])
        for address, place in self._grabbed.items():
            self.sliders[address].set(float(f"{place + shift:.12g}"))


def moved_by(handle: str) -> list[Address]:
    """The values that a handle of the picture moves."""
    group, index, key = handle.split(".")
    if key == "both":
        return [(group, int(index), "start"), (group, int(index), "end")]
    return [(group, int(index), key)]
