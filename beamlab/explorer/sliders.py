"""Which sliders a beam gets, what they are called, and how far they go."""

from collections.abc import Iterator
from typing import NamedTuple

from beamlab.errors import BeamError
from beamlab.explorer.draft import POSITIONS, Address, Draft
from beamlab.explorer.names import Letters, short_name
from beamlab.model.beam import Beam
from beamlab.model.units import ANGLE, LENGTH, Dimension, Units
from beamlab.view.slider import round_above, round_step, snapped

# A beam with hundreds of loads gets sliders for this many of each thing.
MOST_ITEMS = 24
_DEGREES_A_STEP = 5
# What `controls=` calls a value, where that is not its key.
_WORDS = {
    "value": "size",
    "start_value": "left size",
    "end_value": "right size",
    "start": "from",
    "end": "to",
    "settlement": "sinks",
    "rotational_stiffness": "turn stiffness",
}


class SliderPlan(NamedTuple):
    """One slider. `name` picks it alone; `controls=` may also ask for it by one of its `tags`."""

    address: Address
    name: str
    label: str
    dimension: Dimension
    span: tuple[float, float]
    step: float
    tags: frozenset[str]
    is_rare: bool

    @property
    def word(self) -> str:
        """What it changes of its item, such as "size" or "at"."""
        return _WORDS.get(self.address[2], self.address[2])


def plans(draft: Draft, units: Units, letters: Letters) -> Iterator[SliderPlan]:
    """The sliders in the order that they are shown: the loads first."""
    for group in ("loads", "supports", "hinges", "beam", "EI"):
        for index in range(min(len(draft.entries(group)), MOST_ITEMS)):
            for key, dimension in draft.keys(group, index).items():
                if _is_offered(draft, (group, index, key)):
                    yield _plan(draft, (group, index, key), dimension, units, letters)


def _plan(
    draft: Draft, address: Address, dimension: Dimension, units: Units, letters: Letters
) -> SliderPlan:
    group, index, key = address
    word, item = _WORDS.get(key, key), short_name(group, index, letters)
    name, label = f"{item} {word}", word[0].upper() + word[1:]
    if group == "beam":
        name = word
    elif group == "EI":
        name = label = item
    elif key == "at":
        label = "Position"
    span = _span(draft, address, dimension)
    step = round_step(span[1] - span[0])
    if key in (*POSITIONS, "length", "arm", "rise"):
        step = round_step(draft.length)
    elif dimension == ANGLE:
        step = _DEGREES_A_STEP
    tags = frozenset(tag.lower() for tag in (name, item, word, key, group))
    is_rare = key == "angle" and draft.get(address) == 90
    label = f"{label} ({units.label(dimension)})"
    return SliderPlan(address, name, label, dimension, span, step, tags, is_rare)


def _is_offered(draft: Draft, address: Address) -> bool:
    group, index, key = address
    entry = draft.entries(group)[index]
    if not draft.is_number(address):
        return False
    if group == "beam":
        return key in entry
    if group == "EI":
        return key == "value"
    if group == "loads":
        return not (key == "value" and entry["type"] == "distributed")
    return key in entry or key == "at" or (key == "settlement" and draft.has_rigidity)


def _span(draft: Draft, address: Address, dimension: Dimension) -> tuple[float, float]:
    (group, _, key), value, length = address, draft.get(address), draft.length
    if key in POSITIONS:
        return 0, length
    spans = {
        "length": (round_step(length) * 10, round_above(length * 1.5)),
        "angle": (0, 180),
        "incline": (-80, 80),
        "arm": (-0.25 * length, 0.25 * length),
        "rise": (-0.9 * length, 0.9 * length),
    }
    if key in spans:
        return spans[key]
    if key == "settlement":
        top = round_above(max(abs(value) * 2, length / 400))
        return -top, top
    if group == "loads":
        typical = draft.typical_force() * (length / 2) ** dimension.length
        top = round_above(max(abs(value) * 1.8, typical))
        return -top, top
    top = round_above(abs(value) * 3 or 1)
    return round_step(top), top


def symbol_plan(beam: Beam, name: str) -> tuple[str, tuple[float, float], float]:
    """A symbol's label, and its range and step: as far each way as keeps the beam whole."""
    value, dimension = float(beam.symbols[name]), beam.dimension_of(name)
    label = name
    if dimension:
        label = f"{name} ({beam.resolved.units.label(dimension)})"
    if dimension == ANGLE:
        return label, (0, 180), _DEGREES_A_STEP
    top = round_above(abs(value) * 1.8 or 1)
    if dimension == LENGTH:
        top = max(top, float(beam.resolved.length))
    low, step = -top if value < 0 else 0, round_step(top)
    if dimension != LENGTH:
        return label, (low, top), step

    def reach(way: int, limit: float) -> float:
        last = value
        while way * (limit - (trial := snapped(last + way * step, step))) >= 0:
            try:
                beam.with_numbers(**{name: trial})
            except BeamError:
                break
            last = trial
        return last

    return label, (reach(-1, low), reach(1, top)), step
