"""The key points of a beam, and the letters that name them."""

from collections.abc import Iterator, Mapping
from itertools import count, product
from string import ascii_uppercase
from typing import NamedTuple, TypeAlias

from beamlab.maths.numbers import ZERO, Num, probe
from beamlab.model.loads import SpreadLoad
from beamlab.model.resolved import Resolved

# What puts a key point there: ("supports", 0, "at"), ("loads", 2, "end"), ("ends", 1, "at") ...
Anchor: TypeAlias = tuple[str, int, str]


class KeyPoint(NamedTuple):
    """An end, a support, a hinge, or a place where a load acts, starts or stops."""

    x: Num
    letter: str
    anchors: tuple[Anchor, ...]

    def has(self, group: str) -> bool:
        """Whether one of the "supports", "loads", "hinges" or "ends" is here."""
        return any(anchor[0] == group for anchor in self.anchors)


def _anchors(beam: Resolved) -> Iterator[tuple[Anchor, Num]]:
    for index, support in enumerate(beam.supports):
        yield ("supports", index, "at"), support.at
    yield ("ends", 0, "at"), beam.reader.lift(ZERO)
    yield ("ends", 1, "at"), beam.length
    for index, x in enumerate(beam.hinges):
        yield ("hinges", index, "at"), x
    for index, load in enumerate(beam.loads):
        for key in ("start", "end") if isinstance(load, SpreadLoad) else ("at",):
            yield ("loads", index, key), getattr(load, key)


def alphabet() -> Iterator[str]:
    """A to Z, then AA, AB and so on."""
    for size in count(1):
        yield from map("".join, product(ascii_uppercase, repeat=size))


def key_points(beam: Resolved, remembered: Mapping[Anchor, str]) -> list[KeyPoint]:
    """The key points from left to right. Supports take the first letters, unless `remembered`."""
    gathered: dict[tuple[int, int], tuple[Num, list[Anchor]]] = {}
    for anchor, x in _anchors(beam):
        gathered.setdefault(probe(x).as_integer_ratio(), (x, []))[1].append(anchor)
    places = sorted(gathered.values(), key=lambda place: (float(place[0]), probe(place[0])))
    rank = {"supports": 0, "ends": 1 if remembered else 2}
    order = sorted(range(len(places)), key=lambda k: rank.get(places[k][1][0][0], 2))
    letters: dict[int, str] = {}
    taken: set[str] = set()
    for k in order if remembered else ():
        for letter in filter(None, map(remembered.get, places[k][1])):
            if letter not in taken:
                taken.add(letters.setdefault(k, letter))
                break
    reserved = set(remembered.values())
    fresh = (letter for letter in alphabet() if letter not in reserved)
    letters |= {k: next(fresh) for k in order if k not in letters}
    return [KeyPoint(x, letters[k], tuple(anchors)) for k, (x, anchors) in enumerate(places)]


def remember(points: list[KeyPoint], remembered: Mapping[Anchor, str]) -> dict[Anchor, str]:
    """The letters to pass next time, so that each stays with its item while things move."""
    shown = {point.letter for point in points}
    kept = {}
    for point in points:
        for anchor in point.anchors:
            old = remembered.get(anchor)
            kept[anchor] = old if old and old not in shown else point.letter
    return kept
