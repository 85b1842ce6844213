"""Which sliders a beam gets, what they are called, and how far they go."""

from collections.abc import Iterator
from typing import NamedTuple

from beamlab.errors import BeamError
from beamlab.explorer.draft import POSITIONS, Address, Draft
from beamlab.model.beam import Beam
from beamlab.model.units import ANGLE, LENGTH, Dimension, Units
from beamlab.view.slider import round_above, round_step, snapped

# A beam with hundreds of loads gets sliders for this many of each thing.
MOST_ITEMS = 24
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
    """One slider. `tags` are the names by which `explore(controls=...)` can ask for it."""

    address: Address
    label: str
    dimension: Dimension
    span: tuple[float, float]
    step: float
    tags: frozenset[str]


def plans(draft: Draft, units: Units, letters: dict[Address, str]) -> Iterator[SliderPlan]:
    """The sliders in the order that they are shown: the loads first."""
    for group in ("loads", "supports", "hinges", "beam", "EI"):
        for index, entry in enumerate(draft.entries(group)[:MOST_ITEMS]):
            noun = item_name(group, index, letters)
            for key, dimension in draft.keys(group, index).items():
                if not _is_offered(draft, group, entry, key):
                    continue
                address, word = (group, index, key), _WORDS.get(key, key)
                name = word if group == "beam" else f"{noun} {word}" if group != "EI" else noun
                span = _span(draft, address, dimension)
                step = round_step(span[1] - span[0])
                if key in (*POSITIONS, "length", "arm", "rise"):
                    step = round_step(draft.length)
                elif key in ("angle", "incline"):
                    step = 5
                tags = {name.lower(), noun.lower(), word.lower(), key.lower(), group.lower()}
                label = f"{name[0].upper()}{name[1:]} ({units.label(dimension)})"
                yield SliderPlan(address, label, dimension, span, step, frozenset(tags))


def item_name(group: str, index: int, letters: dict[Address, str]) -> str:
    """What the explorer calls an item: "Load 2" or "Support B"."""
    tag = letters.get((group, index, "at")) if group in ("supports", "hinges") else None
    return f"{'EI' if group == 'EI' else group[:-1].capitalize()} {tag or index + 1}"


def _is_offered(draft: Draft, group: str, entry: dict[str, object], key: str) -> bool:
    if group == "beam":
        return key in entry and not isinstance(entry[key], list)
    if group == "EI":
        return key == "value"
    if group == "loads":
        return not (key == "value" and entry["type"] == "distributed")
    has_rigidity = "EI" in draft.data or "E" in draft.data
    return key in entry or key == "at" or (key == "settlement" and has_rigidity)


def _span(draft: Draft, address: Address, dimension: Dimension) -> tuple[float, float]:
    (group, _, key), value, length = address, draft.get(address), draft.length
    if key in POSITIONS:
        return 0, length
    if key == "length":
        return round_step(length) * 10, round_above(length * 1.5)
    if key == "angle":
        return 0, 180
    if key == "incline":
        return -80, 80
    if key in ("arm", "rise"):
        reach = length * (0.25 if key == "arm" else 0.9)
        return -reach, reach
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
    value, units = float(beam.symbols[name]), beam.resolved.units
    dimension = beam.dimension_of(name)
    label = f"{name} ({units.label(dimension)})" if dimension else name
    if dimension == ANGLE:
        return label, (0, 180), 5
    length = float(beam.resolved.length)
    top = round_above(abs(value) * 1.8 or 1)
    top = max(top, length) if dimension == LENGTH else top
    step = round_step(top)

    def reach(way: int, limit: float) -> float:
        last = value
        while way * (limit - (trial := snapped(last + way * step, step))) >= 0:
            try:
                beam.with_numbers(**{name: trial})
            except BeamError:
                break
            last = trial
        return last

    low = -top if value < 0 else 0
    return label, (reach(-1, low), reach(1, top)) if dimension == LENGTH else (low, top), step
