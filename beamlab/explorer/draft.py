"""The beam that an explorer is editing, which may for a moment be impossible."""

import json
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

from beamlab.model.beam import Beam
from beamlab.model.items import Item
from beamlab.model.loads import LOAD_TYPES
from beamlab.model.sections.material import parts_give_rigidity
from beamlab.model.supports import SUPPORT_TYPES
from beamlab.model.units import ANGLE, LENGTH, RIGIDITY, Dimension, read_units
from beamlab.view.slider import round_above, round_step, snapped

# Where a value lives: ("loads", 0, "at"), ("EI", 1, "value"), ("beam", 0, "length") ...
Address: TypeAlias = tuple[str, int, str]
POSITIONS = ("at", "start", "end")
# A load, a support, a hinge, a stretch of EI or the beam itself, as a beam file holds it.
Table: TypeAlias = dict[str, Any]
_LENGTH: Address = ("beam", 0, "length")
_TYPES: dict[str, type[Item]] = {**SUPPORT_TYPES, **LOAD_TYPES}
_BEAM_KEYS = {"length": LENGTH, "incline": ANGLE, "rise": LENGTH, "EI": RIGIDITY}

# Each kind's supports and hinges, as shares of the length.
KINDS: dict[str, list[tuple[str, float]]] = {
    "Simply supported": [("pin", 0), ("roller", 1)],
    "Cantilever, fixed left": [("fixed", 0)],
    "Cantilever, fixed right": [("fixed", 1)],
    "Overhang on the right": [("pin", 0), ("roller", 0.75)],
    "Overhang on the left": [("pin", 0.25), ("roller", 1)],
    "Overhang on both sides": [("pin", 0.2), ("roller", 0.8)],
    "Ladder": [("pin", 0), ("roller", 1)],
    "Propped cantilever": [("fixed", 0), ("roller", 1)],
    "Fixed at both ends": [("fixed", 0), ("fixed", 1)],
    "Two spans": [("pin", 0), ("roller", 0.5), ("roller", 1)],
    "Three spans": [("pin", 0), ("roller", 1 / 3), ("roller", 2 / 3), ("roller", 1)],
    "Hinged": [("fixed", 0), ("hinge", 0.4), ("roller", 1)],
}


class Copy(NamedTuple):
    """A draft at one moment."""

    data: str
    at_end: frozenset[Address]
    marks: tuple[tuple[str, Address], ...]


class Draft:
    """A beam's dictionary, with the edits that the explorer offers."""

    def __init__(self, beam: Beam) -> None:
        self.data: Table = beam.to_dict()
        self.data["hinges"] = [{"at": x} for x in self.data.get("hinges", [])]
        # What sits at the right-hand end stays there when the length changes.
        self.at_end = {a for a in self.positions() if self.get(a) == self.length}
        self._marks = self._what_points_mark()

    def copy(self) -> Copy:
        """The draft as it is now, for `restore`."""
        return Copy(json.dumps(self.data), frozenset(self.at_end), tuple(self._marks.items()))

    def restore(self, copy: Copy) -> None:
        """Go back to a copy."""
        self.data, self.at_end = json.loads(copy.data), set(copy.at_end)
        self._marks = dict(copy.marks)

    def beam(self, *, titled: bool = True) -> Beam:
        """The beam as it stands, or a `BeamError` that says what is wrong with it."""
        data = {**self.data, "hinges": [hinge["at"] for hinge in self.data["hinges"]]}
        if "points" in data:
            data["points"] = self._points_in_place()
        if not titled:
            data.pop("title", None)
        return Beam.from_dict(data)

    def _what_points_mark(self) -> dict[str, Address]:
        """The value that each of a book's own letters follows. A bare section follows none."""
        places = self.positions()
        supports = [address for address in places if address[0] == "supports"]
        others = [a for a in places if a[0] in ("loads", "hinges") and self.get(a) > 0]
        marks: dict[str, Address] = {}
        for letter, x in self.data.get("points", {}).items():
            for address in (*supports, _LENGTH, *others):
                if self.get(address) == float(Fraction(x)):
                    marks.setdefault(letter, address)
        return marks

    def _points_in_place(self) -> Table:
        """The letters, less any that is for now off the beam or on top of another."""
        by_place: dict[float, str] = {}
        for letter, x in self.data["points"].items():
            if 0 <= (place := float(Fraction(x))) <= self.length:
                by_place.setdefault(place, letter)
        return {letter: self.data["points"][letter] for letter in by_place.values()}

    @property
    def length(self) -> float:
        """The beam's length."""
        return self.get(_LENGTH)

    @property
    def has_rigidity(self) -> bool:
        """Whether the beam has an EI, or the makings of one."""
        if "EI" in self.data or "E" in self.data:
            return True
        units = read_units(self.data.get("units", "kN-m"))
        return parts_give_rigidity(self.data.get("section", {}), units)

    def entries(self, group: str) -> list[Table]:
        """The "loads", "supports", "hinges" or "EI" stretches, or the "beam"."""
        if group == "beam":
            return [self.data]
        found = self.data.get(group)
        return found if isinstance(found, list) else []

    def keys(self, group: str, index: int) -> dict[str, Dimension]:
        """The values that one item can have."""
        if group in ("loads", "supports"):
            return dict(_TYPES[self.data[group][index]["type"]].KEYS)
        if group == "EI":
            return {"value": RIGIDITY, "start": LENGTH, "end": LENGTH}
        if group == "beam":
            return _BEAM_KEYS
        return {"at": LENGTH}

    def positions(self) -> list[Address]:
        """Every value that is a place on the beam."""
        return [
            (group, index, key)
            for group in ("loads", "supports", "hinges", "EI")
            for index in range(len(self.entries(group)))
            for key in self.keys(group, index)
            if key in POSITIONS
        ]

    def is_number(self, address: Address) -> bool:
        """Whether a value is one number, and not a formula or a list of stretches."""
        try:
            self.get(address)
        except (ValueError, TypeError):
            return False
        return True

    def get(self, address: Address) -> float:
        """One value, or its default."""
        group, index, key = address
        value = self.entries(group)[index].get(key)
        if isinstance(value, int | float):
            return float(value)
        if value is not None:
            return float(Fraction(value))
        if key == "end":
            return self.length
        return 90.0 if key == "angle" else 0.0

    def set(self, address: Address, value: float) -> None:
        """Change one value, and whatever follows it."""
        if value == self.get(address):
            return
        moved = {address}
        if address == _LENGTH:
            moved |= self.at_end
        elif address[2] in POSITIONS and value == self.length:
            self.at_end.add(address)
        else:
            self.at_end.discard(address)
        # So that 4.0 is the 4 that the beam began with.
        number = int(value) if float(value).is_integer() and abs(value) < 1e15 else value
        for group, index, key in moved:
            self.entries(group)[index][key] = number
        for letter, marked in self._marks.items():
            if marked in moved:
                self.data["points"][letter] = number

    def place(self, x: float) -> float:
        """The round position on the beam that is nearest to x."""
        if x >= self.length:
            return self.length
        return min(max(snapped(x, round_step(self.length)), 0), self.length)

    def _free_place(self, groups: tuple[str, ...]) -> float:
        """The middle of the widest gap between the things in these groups."""
        taken = sorted({0, self.length, *(self.get(a) for a in self.positions() if a[0] in groups)})
        low, high = max(pairwise(taken), key=lambda gap: gap[1] - gap[0])
        return self.place((low + high) / 2)

    def typical_force(self) -> float:
        """A round force that is like those already on the beam."""
        sizes = [0.0]
        for index, load in enumerate(self.data["loads"]):
            for key, dimension in self.keys("loads", index).items():
                if dimension.force and load["type"] != "distributed":
                    per_force = (self.length / 2) ** dimension.length
                    sizes.append(abs(self.get(("loads", index, key))) / per_force)
        return round_above(max(sizes) / 2 or 10)

    def _typical_rigidity(self) -> float:
        """EI, or a round one that would give a believable deflection."""
        if self.has_rigidity and (stretches := self.beam().resolved.rigidity):
            return float(stretches[0].value)
        return round_above(self.typical_force() * self.length**2 * 20)

    def give_rigidity(self) -> None:
        """Make sure that the beam has an EI, as springs and settlement need."""
        if not self.has_rigidity:
            self.data["EI"] = self._typical_rigidity()

    def add(self, kind: str, x: float | None = None) -> tuple[str, int]:
        """Add a load, a support or a hinge, at x or where there is room. Returns where it lives."""
        if kind in LOAD_TYPES:
            return self._append("loads", {"type": kind, **self._new_load(kind, x)})
        at = self._free_place(("supports", "hinges")) if x is None else self.place(x)
        if kind == "hinge":
            return self._append("hinges", {"at": at})
        if x is None:
            taken = [self.get(a) for a in self.positions() if a[0] == "supports"]
            at = next((end for end in (0, self.length) if end not in taken), at)
        return self._append("supports", self._support(kind, {"at": at}))

    def _new_load(self, kind: str, x: float | None) -> Table:
        force, length = self.typical_force(), self.length
        intensity = round_above(force / length)
        if x is None:
            at, start = self._free_place(("loads", "supports")), 0.0
        else:
            at, start = self.place(x), self.place(min(x - length / 6, length * 2 / 3))
        spread = {"start": start, "end": self.place(start + length / 3 + 1e-9 * length)}
        loads: dict[str, Table] = {
            "point": {"value": force, "at": at},
            "udl": {"value": intensity, **spread},
            "linear": {"start_value": 0, "end_value": 2 * intensity, **spread},
            "couple": {"value": round_above(force * length / 6), "at": at},
            "bracket": {"value": force, "at": at, "arm": self.place(length / 10)},
        }
        return loads[kind]

    def _append(self, group: str, entry: Table) -> tuple[str, int]:
        self.data[group].append(entry)
        index = len(self.data[group]) - 1
        self.at_end |= {(group, index, key) for key in POSITIONS if entry.get(key) == self.length}
        self._marks = self._what_points_mark() | self._marks
        return group, index

    def remove(self, group: str, index: int) -> None:
        """Take one item away. A letter of the beam's own stays where it was."""
        del self.data[group][index]
        self.at_end = {moved for a in self.at_end if (moved := _without(a, group, index))}
        self._marks = self._what_points_mark()

    def retype(self, index: int, kind: str) -> None:
        """Change a support's type, keeping whatever of it still applies."""
        self.data["supports"][index] = self._support(kind, self.data["supports"][index])

    def _support(self, kind: str, old: Table) -> Table:
        kept = {key: value for key, value in old.items() if key in (*_TYPES[kind].KEYS, "name")}
        if kind == "spring":
            kept.setdefault(
                "stiffness", round_above(48 * self._typical_rigidity() / self.length**3)
            )
            self.give_rigidity()
        return {"type": kind, **kept}

    def make(self, kind: str) -> None:
        """Put the same loads on another of the `KINDS` of beam."""
        self.at_end = {address for address in self.at_end if address[0] in ("loads", "EI")}
        self.data |= {"supports": [], "hinges": []}
        for key in ("title", "incline", "rise"):
            self.data.pop(key, None)
        for part, share in KINDS[kind]:
            at = self.place(share * self.length)
            if part == "hinge":
                self._append("hinges", {"at": at})
            else:
                self._append("supports", {"type": part, "at": at})
        if kind == "Ladder":
            self.data["incline"], self.data["supports"][1]["angle"] = 60, 0
        self._marks = self._what_points_mark()


def _without(address: Address, group: str, index: int) -> Address | None:
    """Where a value lives once one item has been removed; None if it went with the item."""
    if address[0] != group or address[1] < index:
        return address
    if address[1] == index:
        return None
    return group, address[1] - 1, address[2]
