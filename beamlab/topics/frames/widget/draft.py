"""The frame that an explorer is editing, which may for a moment be impossible."""

import json
import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import chain, count
from string import ascii_uppercase
from typing import NamedTuple

from beamlab.graphics.scene import Point
from beamlab.model.loads import LOAD_TYPES
from beamlab.model.serialise import Data
from beamlab.model.supports import SUPPORT_TYPES
from beamlab.topics.frames.model.frame import Frame
from beamlab.topics.frames.model.plan import POSITIONS
from beamlab.view.slider import round_above, round_step, snapped

# A joint is dragged in about this many steps across its frame.
_JOINT_STEPS = 12
_HAIR = 1e-9
_USUAL_FORCE = 10


class Spot(NamedTuple):
    """A place on the member `on`, `x` from the end named first, and its `gap` from something."""

    on: str
    x: float
    gap: float


def tidy(value: float) -> float:
    """A number with no floating-point dust, and a whole one as the int that a frame begins with."""
    short = float(f"{value:.12g}")
    return int(short) if short.is_integer() and abs(short) < 1e15 else short


def number(value: str | float) -> float:
    """A value of a frame's dictionary, which holds a fraction as text."""
    return float(Fraction(value)) if isinstance(value, str) else float(value)


class Draft:
    """A frame's dictionary, with the edits that the explorer offers."""

    def __init__(self, frame: Frame) -> None:
        self.data: Data = frame.to_dict()
        self.data["members"] = [
            {"start": member.start, "end": member.end} | (given if isinstance(given, dict) else {})
            for member, given in zip(frame.members, self.data["members"], strict=True)
        ]
        self.data.setdefault("hinges", [])
        self.size = frame.resolved.size
        self.step, self.joint_step = round_step(self.size), round_step(self.size, _JOINT_STEPS)

    def copy(self) -> str:
        """The draft as it is now, for `restore`."""
        return json.dumps(self.data)

    def restore(self, copy: str) -> None:
        """Go back to a copy."""
        self.data = json.loads(copy)

    @property
    def loads(self) -> list[Data]:
        """Its loads, as a frame file holds them."""
        loads: list[Data] = self.data["loads"]
        return loads

    @property
    def members(self) -> list[Data]:
        """Its members, each with a "start" and an "end"."""
        members: list[Data] = self.data["members"]
        return members

    def names(self) -> Iterator[str]:
        """Each member's name, such as "B-C"."""
        return (f"{member['start']}-{member['end']}" for member in self.members)

    def place(self, letter: str) -> Point:
        """A point's x and y."""
        x, y = self.data["points"][letter]
        return number(x), number(y)

    def length(self, on: str) -> float:
        """The length of a member, by its name."""
        first, last = map(self.place, on.split("-"))
        return math.dist(first, last)

    def place_on(self, on: str, x: float) -> Point:
        """The place on a member that is x from the end named first."""
        (x0, y0), (x1, y1) = map(self.place, on.split("-"))
        share = x / (self.length(on) or 1)
        return x0 + (x1 - x0) * share, y0 + (y1 - y0) * share

    def spot(self, on: str, near: Point) -> Spot:
        """The nearest place on one member."""
        ((x0, y0), (x1, y1)), length = map(self.place, on.split("-")), self.length(on)
        along = ((near[0] - x0) * (x1 - x0) + (near[1] - y0) * (y1 - y0)) / (length or 1)
        x = min(max(along, 0), length)
        return Spot(on, x, math.dist(self.place_on(on, x), near))

    def nearest_spot(self, near: Point) -> Spot:
        """The nearest place on any member."""
        return min((self.spot(on, near) for on in self.names()), key=lambda spot: spot.gap)

    def nearest_point(self, near: Point) -> str:
        """The letter of the nearest point."""
        letters: list[str] = list(self.data["points"])
        return min(letters, key=lambda letter: math.dist(self.place(letter), near))

    def support_at(self, letter: str) -> Data | None:
        """The support at a point, if there is one."""
        return next((each for each in self.data["supports"] if each["at"] == letter), None)

    def value(self, item: Data, key: str) -> float:
        """One of a load's or a support's values, or its default."""
        given = item.get(key)
        if key in POSITIONS:
            first, last = item["on"].split("-")
            ends = {first: 0.0, last: self.length(item["on"])}
            if given is None:
                return ends[last if key == "end" else first]
            if given in ends and given[:1].isalpha():
                return ends[given]
        if given is None:
            return 90.0 if key == "angle" else 0.0
        return number(given)

    def set_value(self, item: Data, key: str, value: float) -> None:
        """Change one of an item's values. What reaches the end of its member stays there."""
        if value == self.value(item, key):
            return
        item[key] = tidy(value)
        if (key == "start" and not value) or (
            key == "end" and math.isclose(value, self.length(item["on"]), rel_tol=_HAIR)
        ):
            del item[key]

    def move_points(self, places: dict[str, Point]) -> None:
        """Move some points. A load that would fall off its member is drawn in with it."""
        lengths = {load["on"]: self.length(load["on"]) for load in self.loads if "on" in load}
        for letter, place in places.items():
            pairs = zip(self.data["points"][letter], place, strict=True)
            self.data["points"][letter] = [
                old if number(old) == new else tidy(new) for old, new in pairs
            ]
        for load in self.loads:
            if "on" in load:
                self._draw_in(load, lengths[load["on"]])

    def _draw_in(self, load: Data, old_length: float) -> None:
        length = self.length(load["on"])
        keys = [key for key in POSITIONS if key in load and not str(load[key])[:1].isalpha()]
        if length and length < old_length and any(number(load[key]) >= length for key in keys):
            share = length / old_length
            for key in keys:
                load[key] = min(tidy(snapped(number(load[key]) * share, self.step)), length)

    def typical_force(self) -> float:
        """A round force that is like those already on the frame."""
        sizes = [
            abs(self.value(load, key)) / (self.size / 2) ** dimension.length
            for load in self.loads
            for key, dimension in LOAD_TYPES[load["type"]].KEYS.items()
            if dimension.force
        ]
        return round_above(max(sizes, default=0) / 2 or _USUAL_FORCE)

    def add_load(self, kind: str, near: Point | None) -> int:
        """Add a load by a place, or to the member with fewest. Returns its index."""
        if near is None:
            loaded = [set(load.get("on", "").split("-")) for load in self.loads]
            on = min(self.names(), key=lambda name: loaded.count(set(name.split("-"))))
            near = self.place_on(on, self.length(on) / 2)
        spot, force = self.nearest_spot(near), self.typical_force()
        intensity = round_above(force / self.size)
        sizes: dict[str, Data] = {
            "point": {"value": force},
            "couple": {"value": round_above(force * self.size / 6)},
            "udl": {"value": intensity, "on": spot.on},
            "linear": {"start_value": 0, "end_value": 2 * intensity, "on": spot.on},
        }
        load = {"type": kind, **sizes[kind]}
        if "on" not in load:
            self.put(load, spot)
        first, last = map(self.place, spot.on.split("-"))
        if first[0] == last[0] and kind != "couple" and "on" in load:
            load["angle"] = 0
        self.loads.append(load)
        return len(self.loads) - 1

    def put(self, load: Data, spot: Spot, pull: float = 0) -> None:
        """Put a point load or a couple at a round place, or on a joint that is within `pull`."""
        length, (first, last) = self.length(spot.on), spot.on.split("-")
        x, pull = snapped(spot.x, self.step), max(pull, self.step / 2)
        if min(spot.x, length - spot.x) > pull and 0 < x < length:
            load |= {"on": spot.on, "at": tidy(x)}
            return
        load.pop("on", None)
        load["at"] = first if spot.x < length / 2 else last

    def set_support(self, letter: str, kind: str) -> None:
        """Give a point a support of some type, keeping whatever of an old one applies; or none."""
        old = self.support_at(letter) or {}
        new = []
        if kind:
            kept = {key: old[key] for key in (*SUPPORT_TYPES[kind].KEYS, "name") if key in old}
            new.append({"type": kind, **kept, "at": letter})
        supports = self.data["supports"]
        index = supports.index(old) if old else len(supports)
        supports[index : index + 1] = new

    def set_hinge(self, letter: str, is_hinged: bool) -> None:
        """Make a point a hinge, or a rigid joint."""
        self.data["hinges"] = [each for each in self.data["hinges"] if each != letter]
        if is_hinged:
            self.data["hinges"].append(letter)

    def join(self, letter: str, other: str) -> None:
        """Add a member between two points."""
        self.members.append({"start": letter, "end": other})

    def extend(self, letter: str) -> str:
        """Add a member from a point to a new one, where there is most room. Returns its letter."""
        (x, y), reach = self.place(letter), max(snapped(self.size / 3, self.joint_step), self.step)
        places = [(x + reach, y), (x - reach, y), (x, y + reach), (x, y - reach)]
        freest = max(places, key=lambda place: round(self.nearest_spot(place).gap, 9))
        taken = {each.upper() for each in self.data["points"]}
        letters = chain(ascii_uppercase, (f"Z{k}" for k in count(1)))
        new = next(each for each in letters if each not in taken)
        self.data["points"][new] = list(map(tidy, freest))
        self.join(letter, new)
        return new

    def remove_member(self, index: int) -> None:
        """Take away a member and its loads, and any point that is then on no member."""
        gone = self.members.pop(index)
        ends = {gone["start"], gone["end"]}
        loose = ends - {member[key] for member in self.members for key in ("start", "end")}
        self.data["loads"] = [
            load
            for load in self.loads
            if set(load.get("on", "").split("-")) != ends
            and ("on" in load or load["at"] not in loose)
        ]
        for letter in loose:
            self.set_support(letter, "")
            self.set_hinge(letter, False)
            del self.data["points"][letter]

    def give_rigidity(self) -> None:
        """Give the frame an EI that makes its movements believable, in the ratios that it had."""
        rigidity = round_above(self.typical_force() * self.size**2 * 40)
        for member in self.members:
            if "EI" in member:
                member["EI"] = tidy(number(member["EI"]) * rigidity)
        self.data["EI"] = tidy(rigidity)

    def give_axial_rigidity(self) -> None:
        """Give the frame an EA that makes its members' strains believable."""
        self.data["EA"] = tidy(round_above(self.typical_force() * 5000))
