"""Which sliders a frame gets, what they are called, and how far they go."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from beamlab.errors import BeamError
from beamlab.model.loads import LOAD_TYPES
from beamlab.model.serialise import Data
from beamlab.model.supports import SUPPORT_TYPES
from beamlab.model.units import ANGLE, LENGTH, Dimension
from beamlab.topics.frames.model.naming import joined
from beamlab.topics.frames.model.plan import POSITIONS, STIFFNESSES
from beamlab.topics.frames.widget.draft import Draft, number, tidy
from beamlab.view.slider import round_above, round_step

# A frame with hundreds of things gets sliders for this many of each.
MOST_ITEMS = 24
FRAME = "frame"
_DEGREES_A_STEP = 5
# What `controls=` calls a value, where that is not its key.
_WORDS = {
    "value": "size",
    "start_value": "first size",
    "end_value": "last size",
    "start": "from",
    "end": "to",
    "settlement": "sinks",
    "rotational_stiffness": "turn stiffness",
}
_NOUNS = {"point": "Point load", "couple": "Couple", "udl": "UDL", "linear": "Varying load"}
_GAPS = (("width", "x"), ("height", "y"))


class Dial(NamedTuple):
    """One slider of an `item`. `name` picks it alone, and `controls=` may use one of its `tags`."""

    item: str
    name: str
    label: str
    dimension: Dimension | None  # None is a ratio
    value: float
    change: Callable[[float], object]
    span: tuple[float, float]
    step: float
    tags: tuple[str, ...]
    is_rare: bool = False
    # Whether its range follows the frame. Others keep the range that they began with.
    follows: bool = False


def load_names(draft: Draft) -> list[str]:
    """Each load's name, such as "UDL on BC". Those that would be alike are numbered."""
    names, seen = [], Counter[str]()
    for load in draft.loads:
        name = f"{_NOUNS[load['type']]} at {load.get('at')}"
        if "on" in load:
            name = f"{_NOUNS[load['type']]} on {joined(*load['on'].split('-'))}"
        name = load.get("name", name)
        seen[name] += 1
        names.append(f"{name} ({seen[name]})" if seen[name] > 1 else name)
    return names


def dials(draft: Draft, selected: str | None) -> Iterator[Dial]:
    """The loads' sliders, the supports' and the frame's; then the `selected` item's, or all."""
    for index, load in enumerate(draft.loads[:MOST_ITEMS]):
        yield from _of_load(draft, index, load)
    for axis in range(len(_GAPS)):
        yield from _gaps(draft, axis)
    for key, dimension in STIFFNESSES.items():
        if key in draft.data:
            yield _stiffness(FRAME, key, draft.data, key, dimension)
    for letter in draft.data["points"]:
        if selected in (None, f"points.{letter}"):
            yield from _of_point(draft, letter)
    for index, member in enumerate(draft.members):
        if selected in (None, f"members.{index}"):
            yield from _of_member(draft, index, member)


def _of_load(draft: Draft, index: int, load: Data) -> Iterator[Dial]:
    for key, dimension in LOAD_TYPES[load["type"]].KEYS.items():
        if key in POSITIONS and "on" not in load:
            continue
        value, word = draft.value(load, key), _WORDS.get(key, key)
        label, span, step = word.capitalize(), (0.0, 360.0), float(_DEGREES_A_STEP)
        if key in POSITIONS:
            span, step = (0, draft.length(load["on"])), draft.step
            if key == "at":
                label = f"From {load['on'].partition('-')[0]}"
        elif dimension != ANGLE:
            typical = draft.typical_force() * (draft.size / 2) ** dimension.length
            top = round_above(max(abs(value) * 1.8, typical))
            span, step = (-top, top), round_step(2 * top)
        yield Dial(
            f"loads.{index}",
            f"load {index + 1} {word}",
            label,
            dimension,
            value,
            partial(draft.set_value, load, key),
            span,
            step,
            (f"load {index + 1}", "loads", word),
            is_rare=key == "angle" and load["type"] != "point",
            follows=key in POSITIONS,
        )


def _gaps(draft: Draft, axis: int) -> Iterator[Dial]:
    """The distances between the lines that the points lie on. Each moves all that is beyond it."""
    word, lines = _GAPS[axis][0], dict[float, list[str]]()
    for letter in draft.data["points"]:
        lines.setdefault(draft.place(letter)[axis], []).append(letter)
    pairs = list(pairwise(sorted(lines)))[:MOST_ITEMS]
    linked = [(member["start"], member["end"]) for member in draft.members]
    for count, (low, high) in enumerate(pairs, 1):
        across = (
            ends
            for pair in linked
            for ends in (pair, pair[::-1])
            if ends[0] in lines[low] and ends[1] in lines[high]
        )
        first, last = next(across, (lines[low][0], lines[high][0]))
        name, label = f"{word} {count}", f"{word.capitalize()} {first} to {last}"
        if len(pairs) == 1:
            name, label = word, word.capitalize()
        span = draft.step * 5, round_above(max((high - low) * 1.6, draft.size / 2))
        change, tags = (
            partial(_set_gap, draft, axis, low, high),
            (word, "dimensions", f"{word} {count}"),
        )
        yield Dial(FRAME, name, label, LENGTH, tidy(high - low), change, span, draft.step, tags)


def _set_gap(draft: Draft, axis: int, low: float, high: float, gap: float) -> None:
    if gap <= 0:
        raise BeamError(f"A {_GAPS[axis][0]} of {gap:g} would fold the frame. Give one above zero.")
    moved = {}
    for letter in draft.data["points"]:
        place = list(draft.place(letter))
        if place[axis] >= high:
            place[axis] += low + gap - high
            moved[letter] = place[0], place[1]
    draft.move_points(moved)


def _set_coordinate(draft: Draft, letter: str, axis: int, value: float) -> None:
    place = list(draft.place(letter))
    place[axis] = value
    draft.move_points({letter: (place[0], place[1])})


def _of_point(draft: Draft, letter: str) -> Iterator[Dial]:
    item, reach = f"points.{letter}", round_above(draft.size / 2)
    for axis, (_, word) in enumerate(_GAPS):
        value, change = draft.place(letter)[axis], partial(_set_coordinate, draft, letter, axis)
        span, tags = (value - reach, value + reach), (f"point {letter}", "points")
        yield Dial(
            item, f"point {letter} {word}", word, LENGTH, value, change, span, draft.step, tags
        )
    support = draft.support_at(letter)
    if support is None:
        return
    for key, dimension in SUPPORT_TYPES[support["type"]].KEYS.items():
        is_offered = (
            key in support or key == "angle" or (key == "settlement" and "EI" in draft.data)
        )
        if key == "at" or not is_offered:
            continue
        value, word = draft.value(support, key), _WORDS.get(key, key)
        top = round_above(max(abs(value) * 2.5, draft.size / 400))
        spans = {"angle": (0, 180), "settlement": (-top, top)}
        step = _DEGREES_A_STEP if key == "angle" else round_step(top)
        yield Dial(
            item,
            f"support {letter} {word}",
            word.capitalize(),
            dimension,
            value,
            partial(draft.set_value, support, key),
            spans.get(key, (step, top)),
            step,
            (f"support {letter}", "supports", word),
        )


def _of_member(draft: Draft, index: int, member: Data) -> Iterator[Dial]:
    item, label = f"members.{index}", joined(member["start"], member["end"])
    has_all = all("EI" in each for each in draft.members)
    for key, dimension in STIFFNESSES.items():
        if key == "EI" or key in member or key in draft.data:
            is_ratio = key == "EI" and key not in draft.data and not has_all
            usual = number(draft.data.get(key, 1))
            dial = _stiffness(item, f"member {label} {key}", member, key, dimension, usual)
            yield dial._replace(
                dimension=None if is_ratio else dimension, tags=(f"member {label}", "members")
            )


def _stiffness(
    item: str, name: str, owner: Data, key: str, dimension: Dimension, usual: float = 1
) -> Dial:
    def change(value: float) -> None:
        owner[key] = tidy(value)

    value = number(owner.get(key, usual))
    top = round_above(value * 3)
    step = round_step(top, 50)
    return Dial(item, name, key, dimension, value, change, (step, top), step, (key,))
