"""What a student has done so far, and the file format that keeps it.

Every later release must read format 1. Keys that are not known are passed over, and any key of a
record may be absent.
"""

import json
import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import NamedTuple

from beamlab.errors import BeamError, choose
from beamlab.exercises.options import read_worked
from beamlab.exercises.problems import read_level, read_topic
from beamlab.exercises.recipes.order import read_topic_units
from beamlab.exercises.seeded import Seed, read_seed
from beamlab.exercises.sketch import Stretch
from beamlab.model.serialise import Data
from beamlab.practice.checked import DAMAGE, count, each, of, text, texts

FORMAT = 1
# A resume code holds a place in this list, so a new mode goes at its end.
MODES = ("values", "sketch", "concepts", "free-body")
# The tally for beams that came from a notebook and not from a topic.
OWN = "own"
USUAL_UNITS = "kN-m"
# Among the keys whose answers were shown, this stands for them all.
EVERY_ANSWER = "*"
MOST_RECORDS = 200
MOST_ATTEMPTS = 10


class Place(NamedTuple):
    """One random problem, and how it is being practised."""

    topic: str
    level: int
    seed: Seed
    mode: str
    units: str = USUAL_UNITS
    worked: float = 0.0

    @property
    def is_usual(self) -> bool:
        """Whether it is in the usual units, with nothing worked."""
        return self.units == USUAL_UNITS and not self.worked


class Tally(NamedTuple):
    """How many tasks were tried, and how many of those were solved with no answer shown."""

    tried: int = 0
    solved: int = 0


@dataclass
class Attempt:
    """Answers checked together, the keys whose answers had been `shown`, and the mistakes named."""

    answers: dict[str, str]
    shown: list[str] = field(default_factory=list)
    mistakes: dict[str, str] = field(default_factory=dict)

    def was_shown(self, key: str) -> bool:
        """Whether the student had seen this answer."""
        return key in self.shown or EVERY_ANSWER in self.shown


@dataclass
class Record:
    """The work on one problem."""

    exercise: Data = field(default_factory=dict)
    # By key.
    answers: dict[str, str] = field(default_factory=dict)
    free_body: dict[str, str] = field(default_factory=dict)
    attempts: dict[str, int] = field(default_factory=dict)
    hints: dict[str, int] = field(default_factory=dict)
    sketch: dict[str, list[Stretch]] = field(default_factory=dict)
    choices: dict[str, list[str]] = field(default_factory=dict)
    # By mode.
    history: dict[str, list[Attempt]] = field(default_factory=dict)
    shown: dict[str, list[str]] = field(default_factory=dict)
    # Lists of modes.
    tried: list[str] = field(default_factory=list)
    solved: list[str] = field(default_factory=list)
    helped: list[str] = field(default_factory=list)
    revealed: list[str] = field(default_factory=list)


@dataclass
class Progress:
    """Tallies by "topic/level", the latest problems' records, and where each widget had got to.

    `variants` has the seed reached in each question of a lecturer's own.
    """

    tallies: dict[str, Tally] = field(default_factory=dict)
    records: dict[str, Record] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)
    variants: dict[str, Seed] = field(default_factory=dict)
    student: dict[str, str] = field(default_factory=dict)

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
        self.variants |= other.variants
        self.student |= other.student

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
            "variants": self.variants,
            "student": self.student,
        }
        return json.dumps(data) + "\n"


def _effort(record: Record) -> tuple[int, int, int]:
    steps = sum(record.attempts.values()) + len(record.answers) + len(record.free_body)
    steps += sum(map(len, record.choices.values())) + sum(map(len, record.history.values()))
    return len(record.solved), len(record.tried), steps


def sketch_answers(sketch: Mapping[str, Sequence[Stretch]]) -> dict[str, str]:
    """Sketched diagrams as text, like any other answer. One left blank is left out."""
    drawn = {name: parts for name, parts in sketch.items() if any(map(any, parts))}
    return {name: json.dumps(parts) for name, parts in drawn.items()}


def read_stretches(value: object) -> list[Stretch]:
    """A sketched diagram, from plain data."""
    stretches = [Stretch(*map(float, of(list, item))) for item in of(list, value)]
    if not all(math.isfinite(number) for stretch in stretches for number in stretch):
        raise ValueError(value)
    return stretches


def read_attempts(value: object) -> list[Attempt]:
    """A task's attempts, from plain data."""
    tables = (of(dict, item) for item in of(list, value))
    return [
        Attempt(
            each(data, "answers", text), texts(data.get("shown", [])), each(data, "mistakes", text)
        )
        for data in tables
    ]


def _record(value: object) -> Record:
    data = of(dict, value)
    record = Record(
        of(dict, data.get("exercise", {})),
        each(data, "answers", text),
        each(data, "free_body", text),
        each(data, "attempts", count),
        each(data, "hints", count),
        each(data, "sketch", read_stretches),
        each(data, "choices", texts),
        each(data, "history", read_attempts),
        each(data, "shown", texts),
        *(texts(data.get(key, [])) for key in ("tried", "solved", "helped", "revealed")),
    )
    # The first release kept the latest check alone, and did not say which answers it had shown.
    for mode in set(record.helped) - set(record.solved):
        record.shown.setdefault(mode, [EVERY_ANSWER])
    if checked := each(data, "checked", text):
        shown = list(record.shown.get("values", []))
        record.history.setdefault("values", [Attempt(checked, shown)])
    return record


def _seed(value: object) -> Seed:
    if value is None:
        raise ValueError(value)
    return read_seed(value)


def _place(value: object) -> Place:
    data = of(dict, value)
    return Place(
        read_topic(data["topic"]),
        read_level(data["level"]),
        _seed(data["seed"]),
        choose(data["mode"], MODES, "The mode"),
        str(read_topic_units(data.get("units", USUAL_UNITS))),
        read_worked(data.get("worked", 0)),
    )


def _tally(value: object) -> Tally:
    data = of(dict, value)
    return Tally(count(data["tried"]), count(data["solved"]))


def read_progress(content: str, source: str) -> Progress:
    """The progress in a file's text. `source` names the file in a refusal."""
    try:
        data = of(dict, json.loads(content.lstrip("\ufeff")))
        if of(int, data["beamlab_progress"]) <= FORMAT:
            return Progress(
                each(data, "tallies", _tally),
                each(data, "records", _record),
                each(data, "places", _place),
                each(data, "variants", _seed),
                each(data, "student", text),
            )
    except DAMAGE:
        raise BeamError(
            f"{source} is not a progress file, or is damaged. Use one that practice() saved."
        ) from None
    raise BeamError(f"{source} was saved by a newer beamlab. Update beamlab to open it.")
