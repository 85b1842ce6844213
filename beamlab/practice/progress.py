"""What a student has done so far, and the file format that keeps it.

Every later release must read format 1. Keys that are not known are passed over.
"""

import json
import math
from collections.abc import Callable, Mapping
from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple, TypeVar

from beamlab.errors import BeamError, choose
from beamlab.exercises.problems import read_level, read_topic
from beamlab.exercises.seeded import Seed, read_seed
from beamlab.exercises.sketch import Stretch

FORMAT = 1
MODES = ("values", "sketch", "concepts")
# The tally for beams that came from a notebook and not from a topic.
OWN = "own"
MOST_RECORDS = 200
MOST_COUNT = 10**6
Kept = TypeVar("Kept")


class Place(NamedTuple):
    """One random problem, and how it is being practised."""

    topic: str
    level: int
    seed: Seed
    mode: str


class Tally(NamedTuple):
    """How many tasks were tried, and how many of those were solved with no answer shown."""

    tried: int = 0
    solved: int = 0


@dataclass
class Record:
    """The work on one problem. The last four are lists of modes."""

    answers: dict[str, str] = field(default_factory=dict)
    checked: dict[str, str] = field(default_factory=dict)
    attempts: dict[str, int] = field(default_factory=dict)
    hints: dict[str, int] = field(default_factory=dict)
    sketch: dict[str, list[Stretch]] = field(default_factory=dict)
    choices: dict[str, list[str]] = field(default_factory=dict)
    tried: list[str] = field(default_factory=list)
    solved: list[str] = field(default_factory=list)
    helped: list[str] = field(default_factory=list)
    revealed: list[str] = field(default_factory=list)


@dataclass
class Progress:
    """Tallies by "topic/level", the latest problems' records, and where each widget had got to."""

    tallies: dict[str, Tally] = field(default_factory=dict)
    records: dict[str, Record] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)

    def keep(self, name: str, record: Record) -> None:
        """Store a record as the latest, and let the oldest go."""
        self.records.pop(name, None)
        self.records = dict([*self.records.items(), (name, record)][-MOST_RECORDS:])

    def merge(self, other: "Progress") -> None:
        """Take in progress from elsewhere. Doing so twice counts nothing twice."""
        for key, tally in other.tallies.items():
            self.tallies[key] = Tally(*map(max, tally, self.tallies.get(key, Tally())))
        for name, record in other.records.items():
            own = self.records.get(name)
            if own is None or _effort(record) >= _effort(own):
                self.keep(name, record)
        for slot, place in other.places.items():
            self.go_to(slot, place)

    def go_to(self, slot: str, place: Place) -> None:
        """Note where a widget has got to. The last of the places is the latest."""
        self.places.pop(slot, None)
        self.places[slot] = place

    def to_json(self) -> str:
        """The text of a progress file."""
        records = {
            name: {key: value for key, value in asdict(record).items() if value}
            for name, record in self.records.items()
        }
        data = {
            "beamlab_progress": FORMAT,
            "tallies": {key: tally._asdict() for key, tally in self.tallies.items()},
            "places": {slot: place._asdict() for slot, place in self.places.items()},
            "records": records,
        }
        return json.dumps(data) + "\n"


def _effort(record: Record) -> tuple[int, int, int]:
    steps = sum(record.attempts.values()) + sum(map(len, record.choices.values()))
    return len(record.solved), len(record.tried), steps + len(record.answers)


def _of(kind: type[Kept], value: object) -> Kept:
    if type(value) is not kind:
        raise ValueError(value)
    return value


def _count(value: object) -> int:
    if not 0 <= _of(int, value) <= MOST_COUNT:
        raise ValueError(value)
    return _of(int, value)


def _text(value: object) -> str:
    return _of(str, value).encode("utf-8", "replace").decode()


def _texts(value: object) -> list[str]:
    return [_text(item) for item in _of(list, value)]


def _stretches(value: object) -> list[Stretch]:
    stretches = [Stretch(*map(float, _of(list, item))) for item in _of(list, value)]
    if not all(math.isfinite(number) for stretch in stretches for number in stretch):
        raise ValueError(value)
    return stretches


def _each(data: Mapping[str, Any], key: str, read: Callable[[Any], Kept]) -> dict[str, Kept]:
    return {_text(name): read(item) for name, item in _of(dict, data.get(key, {})).items()}


def _record(value: object) -> Record:
    data = _of(dict, value)
    return Record(
        _each(data, "answers", _text),
        _each(data, "checked", _text),
        _each(data, "attempts", _count),
        _each(data, "hints", _count),
        _each(data, "sketch", _stretches),
        _each(data, "choices", _texts),
        *(_texts(data.get(key, [])) for key in ("tried", "solved", "helped", "revealed")),
    )


def _place(data: Any) -> Place:
    seed = read_seed(data["seed"] if data["seed"] is not None else ...)
    mode = choose(data["mode"], MODES, "The mode")
    return Place(read_topic(data["topic"]), read_level(data["level"]), seed, mode)


def read_progress(text: str, source: str) -> Progress:
    """The progress in a file's text. `source` names the file in a refusal."""
    try:
        data = _of(dict, json.loads(text.lstrip("\ufeff")))
        version = _of(int, data["beamlab_progress"])
        if version <= FORMAT:
            return Progress(
                _each(data, "tallies", lambda t: Tally(_count(t["tried"]), _count(t["solved"]))),
                _each(data, "records", _record),
                _each(data, "places", _place),
            )
    except (ValueError, KeyError, TypeError, OverflowError, RecursionError):
        raise BeamError(
            f"{source} is not a progress file, or is damaged. Use one that practice() saved."
        ) from None
    raise BeamError(f"{source} was saved by a newer beamlab. Update beamlab to open it.")
