"""The beam that an explorer is editing, which may for a moment be impossible."""

from fractions import Fraction
from typing import Any, TypeAlias

from beamlab.errors import BeamError
from beamlab.model.beam import Beam
from beamlab.model.loads import LOAD_TYPES
from beamlab.model.supports import SUPPORT_TYPES
from beamlab.model.units import ANGLE, LENGTH, RIGIDITY, Dimension
from beamlab.view.slider import round_above, round_step, snapped

# Where a value lives: ("loads", 0, "at"), ("EI", 1, "value"), ("beam", 0, "length") ...
Address: TypeAlias = tuple[str, int, str]
POSITIONS = ("at", "start", "end")
_TYPES: dict[str, Any] = {**SUPPORT_TYPES, **LOAD_TYPES}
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


class Draft:
    """A beam's dictionary, with the edits that the explorer offers."""

    def __init__(self, beam: Beam) -> None:
        self.data = beam.to_dict()
        self.data["hinges"] = [{"at": x} for x in self.data.get("hinges", [])]
        # What sits at the right-hand end stays there when the length changes.
        self.at_end = {a for a in self.positions() if self.get(a) == self.length}

    def beam(self) -> Beam:
        """The beam as it stands, or a `BeamError` that says what is wrong with it."""
        return Beam.from_dict(
            {**self.data, "hinges": [hinge["at"] for hinge in self.data["hinges"]]}
        )

    @property
    def length(self) -> float:
        """The beam's length."""
        return self.get(("beam", 0, "length"))

    def entries(self, group: str) -> list[dict[str, Any]]:
        """The "loads", "supports", "hinges" or "EI" stretches."""
        found = [self.data] if group == "beam" else self.data.get(group)
        return found if isinstance(found, list) else []

    def keys(self, group: str, index: int) -> dict[str, Dimension]:
        """The values that one item can have."""
        if group in ("loads", "supports"):
            return dict(_TYPES[self.data[group][index]["type"]].KEYS)
        if group == "EI":
            return {"value": RIGIDITY, "start": LENGTH, "end": LENGTH}
        return _BEAM_KEYS if group == "beam" else {"at": LENGTH}

    def positions(self) -> list[Address]:
        """Every value that is a place on the beam."""
        return [
            (group, index, key)
            for group in ("loads", "supports", "hinges", "EI")
            for index in range(len(self.entries(group)))
            for key in self.keys(group, index)
            if key in POSITIONS
        ]

    def get(self, address: Address) -> float:
        """One value, or its default."""
        group, index, key = address
        value = self.entries(group)[index].get(key)
        if value is None:
            return self.length if key == "end" else 90.0 if key == "angle" else 0.0
        return float(Fraction(value))

    def set(self, address: Address, value: float) -> None:
        """Change one value."""
        group, index, key = address
        self.entries(group)[index][key] = value
        if key == "length":
            for group, index, key in self.at_end:
                self.entries(group)[index][key] = value
        elif key in POSITIONS:
            (self.at_end.add if value == self.length else self.at_end.discard)(address)

    def _place(self, share: float) -> float:
        return self.length if share == 1 else snapped(self.length * share, round_step(self.length))

    def _free_place(self, groups: tuple[str, ...]) -> float:
        """The middle of the widest gap between the things in these groups."""
        taken = sorted({0, self.length, *(self.get(a) for a in self.positions() if a[0] in groups)})
        low, high = max(zip(taken, taken[1:], strict=False), key=lambda gap: gap[1] - gap[0])
        return self._place((low + high) / 2 / self.length)

    def typical_force(self) -> float:
        """A round force that is like those already on the beam."""
        sizes = [0.0]
        for index, load in enumerate(self.data["loads"]):
            for key, dimension in self.keys("loads", index).items():
                if dimension.force and load["type"] != "distributed":
                    per_force = self.length**dimension.length * 2.0 ** (-dimension.length)
                    sizes.append(abs(self.get(("loads", index, key))) / per_force)
        return round_above(max(sizes) / 2) if max(sizes) else 10.0

    def typical_rigidity(self) -> float:
        """EI, or a round one that would give a believable deflection."""
        if self.entries("EI"):
            return self.get(("EI", 0, "value"))
        return self.get(("beam", 0, "EI")) or round_above(
            self.typical_force() * self.length**2 * 20
        )

    def give_rigidity(self) -> None:
        """Make sure that the beam has an EI, as springs and settlement need."""
        if "EI" not in self.data and not ("E" in self.data and "section" in self.data):
            self.data["EI"] = self.typical_rigidity()

    def add(self, kind: str) -> None:
        """Add a load, a support or a hinge, where there is room for it."""
        force, length = self.typical_force(), self.length
        if kind in LOAD_TYPES:
            at, intensity = self._free_place(("loads", "supports")), round_above(force / length)
            values: dict[str, Any] = {
                "point": {"value": force, "at": at},
                "udl": {"value": intensity, "start": 0, "end": self._place(0.5)},
                "linear": {"start_value": 0, "end_value": 2 * intensity, "start": 0, "end": length},
                "couple": {"value": round_above(force * length / 6), "at": at},
                "bracket": {"value": force, "at": at, "arm": self._place(0.1)},
            }
            self._append("loads", {"type": kind, **values[kind]})
        elif kind == "hinge":
            self._append("hinges", {"at": self._free_place(("supports", "hinges"))})
        else:
            taken = [self.get(a) for a in self.positions() if a[0] == "supports"]
            ends = (x for x in (0, length) if x not in taken)
            self._append(
                "supports",
                {"type": kind, "at": next(ends, self._free_place(("supports", "hinges")))},
            )
            self.retype(len(taken), kind)

    def _append(self, group: str, entry: dict[str, Any]) -> None:
        self.data[group].append(entry)
        index = len(self.data[group]) - 1
        self.at_end |= {(group, index, key) for key in POSITIONS if entry.get(key) == self.length}

    def remove(self, group: str, index: int) -> None:
        """Take one item away."""
        del self.data[group][index]
        self.at_end = {moved for a in self.at_end if (moved := without(a, group, index))}

    def retype(self, index: int, kind: str) -> None:
        """Change a support's type, keeping whatever of it still applies."""
        old = self.data["supports"][index]
        kept = {key: value for key, value in old.items() if key in (*_TYPES[kind].KEYS, "name")}
        if kind == "spring":
            self.give_rigidity()
            kept.setdefault("stiffness", round_above(48 * self.typical_rigidity() / self.length**3))
        self.data["supports"][index] = {"type": kind, **kept}

    def make(self, kind: str) -> None:
        """Put the same loads on another kind of beam."""
        if kind not in KINDS:
            raise BeamError("Choose a kind of beam from the list.")
        self.at_end = {address for address in self.at_end if address[0] in ("loads", "EI")}
        self.data |= {"supports": [], "hinges": []}
        for key in ("title", "incline", "rise"):
            self.data.pop(key, None)
        for part, share in KINDS[kind]:
            entry = {"at": self._place(share)}
            self._append(
                *(("hinges", entry) if part == "hinge" else ("supports", {"type": part, **entry}))
            )
        if kind == "Ladder":
            self.data["incline"], self.data["supports"][1]["angle"] = 60, 0


def without(address: Address, group: str, index: int) -> Address | None:
    """Where a value lives once one item has been removed; None if it went with the item."""
    if address[0] != group or address[1] < index:
        return address
    return None if address[1] == index else (group, address[1] - 1, address[2])
