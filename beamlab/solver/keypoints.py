"""The key points of a beam, and the letters that name them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import count, product
from typing import NamedTuple, TypeAlias

from beamlab.errors import listed
from beamlab.maths.numbers import ZERO, Num, probe
from beamlab.model.loads import SpreadLoad
from beamlab.model.points import spelled_letter
from beamlab.model.resolved import Resolved
from beamlab.model.units import LENGTH
from beamlab.model.values import is_lettered

# What puts a key point there: ("supports", 0, "at"), ("loads", 2, "end"), ("ends", 1, "at"), or
# for a letter that the user gave, ("points", 0, "C").
Anchor: TypeAlias = tuple[str, int, str]
_MOST_CLASHES = 4
_CAPITALS = tuple("ABCDEFGHIJKLMNOPQRSTUVWXYZ")


class KeyPoint(NamedTuple):
    """An end, a support, a hinge, a lettered section, or where a load acts, starts or stops."""

    x: Num
    letter: str
    anchors: tuple[Anchor, ...]

    def has(self, group: str) -> bool:
        """Whether one of the "supports", "loads", "hinges", "ends" or "points" is here."""
        return any(anchor[0] == group for anchor in self.anchors)


class _Place(NamedTuple):
    x: Num
    anchors: list[Anchor]


def _anchors(beam: Resolved) -> Iterator[tuple[Anchor, Num]]:
    for index, support in enumerate(beam.supports):
        yield ("supports", index, "at"), support.at
    yield ("ends", 0, "at"), beam.reader.lift(ZERO)
    yield ("ends", 1, "at"), beam.length
    for index, x in enumerate(beam.hinges):
        yield ("hinges", index, "at"), x
    for index, load in enumerate(beam.loads):
        keys = ("start", "end") if isinstance(load, SpreadLoad) else ("at",)
        for key in keys:
            yield ("loads", index, key), getattr(load, key)
    for letter, x in beam.points.items():
        yield ("points", 0, letter), x


def alphabet() -> Iterator[str]:
    """A to Z, then AA, AB and so on."""
    for size in count(1):
        yield from map("".join, product(_CAPITALS, repeat=size))


def key_points(beam: Resolved, remembered: Mapping[Anchor, str]) -> list[KeyPoint]:
    """The key points from left to right.

    Each has the letter that the user gave it, or else the one `remembered` for what is there, or
    else the next in the convention's order. Letters that run from left to right always do so.
    """
    gathered: dict[tuple[int, int], _Place] = {}
    for anchor, x in _anchors(beam):
        gathered.setdefault(probe(x).as_integer_ratio(), _Place(x, [])).anchors.append(anchor)
    places = sorted(gathered.values(), key=lambda place: (float(place.x), probe(place.x)))
    order = list(range(len(places)))
    if beam.convention.lettering == "left-to-right":
        remembered = {}
    else:
        rank = {"supports": 0, "ends": 1 if remembered else 2}
        order.sort(key=lambda k: rank.get(places[k].anchors[0][0], 2))
    letters = {k: p.anchors[-1][2] for k, p in enumerate(places) if p.anchors[-1][0] == "points"}
    taken = {letter.upper() for letter in letters.values()}
    for k in order:
        old = (remembered.get(anchor, "") for anchor in places[k].anchors)
        if k not in letters and (letter := _first_free(old, taken)):
            letters[k] = letter
            taken.add(letter.upper())
    taken.update(letter.upper() for letter in remembered.values())
    fresh = (letter for letter in alphabet() if letter not in taken)
    letters |= {k: next(fresh) for k in order if k not in letters}
    return [KeyPoint(x, letters[k], tuple(anchors)) for k, (x, anchors) in enumerate(places)]


def _first_free(letters: Iterable[str], taken: set[str]) -> str:
    return next((letter for letter in letters if letter and letter.upper() not in taken), "")


def remember(points: list[KeyPoint], remembered: Mapping[Anchor, str]) -> dict[Anchor, str]:
    """The letters to pass next time, so that each stays with its item while things move."""
    shown = {point.letter for point in points}
    kept = {}
    for point in points:
        for anchor in point.anchors:
            old = remembered.get(anchor)
            kept[anchor] = old if old and old not in shown else point.letter
    return kept


def point_named(points: Iterable[KeyPoint], text: object) -> KeyPoint | None:
    """The point whose letter a user has typed, in either case."""
    letter = spelled_letter(text).upper()
    return next((point for point in points if point.letter.upper() == letter), None)


def name_clash(beam: Resolved, points: Sequence[KeyPoint]) -> str:
    """A warning if a `name` reads as a point's letter but is not that point's; else empty."""
    letters, clashes = {point.letter for point in points}, []
    for point in points:
        for group, index, key in point.anchors:
            if group not in ("supports", "loads") or key != "at":
                continue
            name = getattr(beam, group)[index].name or point.letter
            # A load is often called P or W, but a support's capital can only be meant as a letter.
            is_letter = name in letters or (group == "supports" and name in _CAPITALS)
            if is_letter and name != point.letter:
                clashes.append((name, point))
    if not clashes:
        return ""
    places = (
        f'"{name}" at {beam.amount(point.x, LENGTH)} is point {point.letter}'
        for name, point in clashes[:_MOST_CLASHES]
    )
    name, point = clashes[0]
    position = f'"{point.x}"' if is_lettered(point.x) else f"{float(point.x):.12g}"
    return (
        f"A name is only a label, and results go by the points' letters: {listed(places)}. To "
        f'letter the points yourself, give the beam points={{"{name}": {position}, ...}} '
        "in place of those names."
    )
