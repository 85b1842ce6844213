"""Counts across the class: how each topic and question went, and the commonest mistakes."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from beamlab.practice.boxes import Boxes
from beamlab.practice.task import Task
from beamlab.reports.results import Person, Result, Try

# Random problems have different letters, so their questions are counted by kind.
_KINDS = {
    "reaction": "Reactions",
    "shear": "Shear forces",
    "moment": "Bending moments",
    "axial": "Axial forces",
    "zero-shear": "Place of zero shear",
    "peak": "Greatest moments",
    "shear-peak": "Greatest shear",
    "stress": "Bending stresses",
    "load": "Point loads",
    "intensity": "Spread loads",
    "ordinate": "Influence ordinates",
    "train": "Worst of a moving load",
    "resultant": "Size of a resultant",
    "centroid": "Place of a resultant",
}
# By the first word of the key of a question that is no value.
_OTHER_KINDS = {
    "support": "What a support gives",
    "shear": "Shape of the shear",
    "moment": "Shape of the moment",
    "at": "Jumps at a point",
    "face": "Face in tension",
    "which": "Choosing the diagram",
}
_SKETCH_FAULTS = {
    "sketch-jumps": "Wrong jumps in a sketch",
    "sketch-slopes": "Wrong slopes in a sketch",
    "sketch-curvature": "Wrong curves in a sketch",
    "sketch-signs": "Wrong signs in a sketch",
}


@dataclass
class Group:
    """A topic or a problem: who tried it, and the count of each outcome for each question."""

    title: str
    people: set[Person] = field(default_factory=set)
    results: list[Result] = field(default_factory=list)

    def questions(self) -> dict[str, Counter[str]]:
        """By key, if all had the same questions; otherwise by kind."""
        are_alike = len({tuple(result.tries) for result in self.results}) == 1
        counts = defaultdict[str, Counter[str]](Counter)
        for result in self.results:
            for key in result.tries:
                label = _kind(result.task, key)
                if are_alike and result.task.MODE == "values":
                    label = key
                counts[label][result.outcome(key)] += 1
        return counts

    def outcomes(self) -> Counter[str]:
        """Over all its questions."""
        return Counter(result.outcome(key) for result in self.results for key in result.tries)


def _kind(task: Task, key: str) -> str:
    if isinstance(task, Boxes) and key in task.questions:
        kind = task.questions[key].target.kind
        return _KINDS.get(kind, spelled_out(kind))
    return _OTHER_KINDS.get(re.split("[-_]", key)[0], key)


def spelled_out(name: str) -> str:
    """A name such as "load-left-out" as a heading."""
    return _SKETCH_FAULTS.get(name) or name.replace("-", " ").capitalize()


def in_order(text: str) -> list[str]:
    """What sorts "Problem 2" before "Problem 10", and capitals among the rest."""
    return [
        part.rjust(9) if part.isdecimal() else part for part in re.split(r"(\d+)", text.casefold())
    ]


def groups_of(people: Sequence[Person]) -> list[Group]:
    """Each topic or problem that anyone tried."""
    groups: dict[str, Group] = {}
    for person in people:
        for result in person.results:
            group = groups.setdefault(result.group, Group(result.group))
            group.people.add(person)
            group.results.append(result)
    return [groups[title] for title in sorted(groups, key=in_order)]


class Slip(NamedTuple):
    """One wrong answer that was not carried from another."""

    person: Person
    result: Result
    made: Try


@dataclass
class Mistake:
    """A named mistake, and each time that it was made."""

    name: str
    slips: list[Slip] = field(default_factory=list)

    @property
    def students(self) -> int:
        """How many made it at least once."""
        return len({slip.person for slip in self.slips})

    @property
    def example(self) -> Slip:
        """The best to show: one that no other mistake explains, on a problem that many had."""
        shared = Counter(id(slip.result.task) for slip in self.slips)

        def plainness(slip: Slip) -> tuple[int, int, int, int]:
            task, mark = slip.result.task, slip.made.mark
            place = list(task.prompts).index(slip.made.key)
            return len(mark.mistakes), -shared[id(task)], len(task.exercise.beam.loads), place

        return min(self.slips, key=plainness)


def slips_of(people: Sequence[Person]) -> Iterator[Slip]:
    """In any attempt. One that was checked twice counts once."""
    for person in people:
        for result in person.results:
            for tries in result.tries.values():
                wrong = {made.typed: made for made in tries if made.mark.verdict == "wrong"}
                yield from (Slip(person, result, made) for made in wrong.values())


def mistakes_of(people: Sequence[Person]) -> list[Mistake]:
    """The commonest first. Where several fit an answer, the simplest is counted."""
    found: dict[str, Mistake] = {}
    for slip in slips_of(people):
        if name := slip.made.mark.mistake:
            found.setdefault(name, Mistake(name)).slips.append(slip)
    return sorted(found.values(), key=lambda each: (-each.students, -len(each.slips), each.name))
