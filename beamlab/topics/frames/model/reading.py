"""Reads the lists that a frame is given, and checks every name in them."""

from collections.abc import Collection, Mapping

from beamlab.errors import BeamError, choose, plain_key, quoted
from beamlab.limits import MAX_FRAME_LOADS, MAX_MEMBERS
from beamlab.model.items import numbered
from beamlab.model.loads import LOAD_TYPES, Bracket, DistributedLoad, Load, SpreadLoad
from beamlab.model.points import read_points
from beamlab.model.serialise import Data, check_format, read_items, read_keys, read_list
from beamlab.model.supports import SUPPORT_TYPES, Support
from beamlab.model.values import Value
from beamlab.topics.frames.model.naming import Names
from beamlab.topics.frames.model.plan import FRAME_KEYS, POSITIONS, Member

_MOST_POINTS = MAX_MEMBERS + 1
_POINTS = '{"A": (0, 0), "B": (0, 4)}'
_MEMBER_KEYS = ("start", "end", "EI", "EA", "pinned")
_PINNED = ("start", "end", "both")


def frame_arguments(data: object) -> Data:
    """The arguments of `Frame` that a dictionary holds."""
    check_format(data, "frame")
    arguments = read_keys(data, ("format", *FRAME_KEYS), "The frame")
    arguments.pop("format", None)
    return {"points": None, "members": None, **arguments}


def read_places(given: Value) -> dict[str, tuple[Value, Value]]:
    """Each point's x and y by its checked letter."""
    if isinstance(given, Mapping) and len(given) > _MOST_POINTS:
        raise BeamError(
            f"A frame can have {MAX_MEMBERS} members and {_MOST_POINTS} points at most. Solve a "
            "part of it, or use a program for structural analysis."
        )
    points = read_points(given, _POINTS)
    if not points:
        raise BeamError(f"The frame has no points. Write points={_POINTS}.")
    return {letter: _place(letter, place) for letter, place in points.items()}


def _place(letter: str, given: Value) -> tuple[Value, Value]:
    pair = given
    if isinstance(given, Mapping):
        keys = read_keys(given, ("x", "y"), f"Point {letter}")
        pair = [keys[key] for key in ("x", "y") if key in keys]
    is_pair = isinstance(pair, list | tuple) and len(pair) == 2
    if not is_pair and getattr(pair, "shape", None) != (2,):
        raise BeamError(
            f"Point {letter} is at {quoted(given)}, which is not an x and a y. Give both, with y "
            "upward, such as (0, 4)."
        )
    return pair[0], pair[1]


def read_members(given: Value, names: Names) -> tuple[Member, ...]:
    """The members, each between two known points."""
    members: dict[frozenset[str], Member] = {}
    for number, each in enumerate(read_list(given, "member", MAX_MEMBERS, "frame"), 1):
        member = _member(each, f"Member {number}", names)
        if member.start == member.end:
            raise BeamError(
                f"Member {member.name} starts and ends at {member.start}, so it has no length. "
                "Give it two different points."
            )
        if members.setdefault(frozenset((member.start, member.end)), member) is not member:
            raise BeamError(f"Two members join {member.start} and {member.end}. Remove one.")
    if not members:
        raise BeamError('The frame has no members. Join its points: members=["A-B", "B-C"].')
    return tuple(members.values())


def _member(given: Value, label: str, names: Names) -> Member:
    if isinstance(given, Member):
        given = vars(given)
    keys: Data = {}
    if isinstance(given, Mapping):
        keys = read_keys(given, _MEMBER_KEYS, label)
        for key in ("start", "end"):
            if key not in keys:
                raise BeamError(f'{label} has no "{key}". Add the letter of that point.')
        given = keys["start"], keys["end"]
    ends = names.split(given)
    if ends is None:
        raise BeamError(
            f"{label} is {quoted(given)}, which does not name two points. Write each "
            'member on its own: members=["A-B", "B-C"].'
        )
    label = f"Member {'-'.join(ends)}"
    start, end = (
        names.point(ends[0], f"{label} starts at"),
        names.point(ends[1], f"{label} ends at"),
    )
    pinned = keys.get("pinned")
    if pinned is not None:
        by_letter = {start: "start", end: "end"}
        pinned = by_letter.get(names.find(pinned) or "") or choose(
            pinned, _PINNED, f"{label}: pinned"
        )
    return Member(start, end, keys.get("EI"), keys.get("EA"), pinned)


def read_hinges(given: Value, names: Names, letters: Collection[str]) -> tuple[str, ...]:
    """The letters of the hinges."""
    if isinstance(given, bool):
        raise BeamError(
            f'hinges={given} names no point. List them, or for a truss write hinges="all".'
        )
    if isinstance(given, str) and plain_key(given) == "all" and not names.find(given):
        return tuple(letters)
    hinges: list[str] = []
    for number, each in enumerate(read_list(given, "hinge", _MOST_POINTS, "frame"), 1):
        letter = names.point(each, f"Hinge {number} is at")
        if letter in hinges:
            raise BeamError(f"There are two hinges at {letter}. Remove one.")
        hinges.append(letter)
    return tuple(hinges)


def read_supports(given: Value, names: Names) -> tuple[Support, ...]:
    """The supports, each at a point of its own."""
    supports: dict[str, Support] = {}
    listed = read_list(given, "support", _MOST_POINTS, "frame")
    for number, support in enumerate(read_items(listed, "support", SUPPORT_TYPES, len(listed)), 1):
        letter = names.point(support.at, f"{numbered('Support', number, support)} is at")
        if letter in supports:
            raise BeamError(f"There are two supports at {letter}. Keep one that does all you need.")
        supports[letter] = support.unchecked(at=letter)
    return tuple(supports.values())


def read_loads(given: Value, names: Names, symbols: Collection[str]) -> tuple[Load, ...]:
    """The loads, each at a known point or on a known member."""
    listed = read_list(given, "load", MAX_FRAME_LOADS, "frame")
    loads = read_items(listed, "load", LOAD_TYPES, len(listed))
    return tuple(
        _load(load, numbered("Load", number, load), names, symbols)
        for number, load in enumerate(loads, 1)
    )


def _load(load: Load, label: str, names: Names, symbols: Collection[str]) -> Load:
    if isinstance(load, Bracket):
        raise BeamError(f"{label} is a bracket. In a frame, make its arm a member and load that.")
    if isinstance(load, DistributedLoad):
        raise BeamError(
            f"{label} is a formula, which a frame does not take. Use UDL or LinearLoad."
        )
    if load.on is not None:
        ends = names.member(load.on, f"{label} is on")
        for key in POSITIONS:
            value = getattr(load, key, None)
            is_letter = isinstance(value, str) and value[:1].isalpha() and value not in symbols
            if is_letter and names.find(value) == value and value not in ends:
                raise BeamError(
                    f"{label} is on {'-'.join(ends)}, and {value} is not an end of that member. "
                    f"Give a distance from {ends[0]}."
                )
        return load.unchecked(on="-".join(ends))
    if isinstance(load, SpreadLoad):
        raise BeamError(f'{label} is a spread load with no member. Name one, such as on="B-C".')
    at = vars(load)["at"]
    is_distance = not isinstance(at, str) or at[:1].isdigit() or at in symbols
    if is_distance and not names.find(at):
        raise BeamError(
            f'{label} is at {quoted(at)}, but on no member. Name one, such as on="B-C", or give '
            'a point\'s letter, such as at="B".'
        )
    return load.unchecked(at=names.point(at, f"{label} is at"))
