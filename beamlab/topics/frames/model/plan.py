"""A frame's arguments with their names checked, before their values are read as numbers."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from beamlab.model import serialise
from beamlab.model.conventions import PRESETS, Convention
from beamlab.model.items import Item
from beamlab.model.loads import Load
from beamlab.model.serialise import Data, as_data, list_source
from beamlab.model.supports import Support
from beamlab.model.units import FORCE, LENGTH, RIGIDITY, Dimension, Units
from beamlab.model.values import Reader, Value
from beamlab.topics.frames.model.naming import Names

FRAME_KEYS = (
    *("title", "units", "EI", "EA", "convention", "hinges", "members"),
    *("points", "symbols", "supports", "loads"),
)
POSITIONS = ("at", "start", "end")
STIFFNESSES = {"EI": RIGIDITY, "EA": FORCE}


@dataclass(frozen=True)
class Member:
    """A straight member as it was given. `pinned` is "start", "end", "both" or None."""

    start: str
    end: str
    EI: Value = None
    EA: Value = None
    pinned: str | None = None

    @property
    def name(self) -> str:
        """Its two letters, as in "B-C"."""
        return f"{self.start}-{self.end}"

    def as_value(self) -> str | Data:
        """Its name if that says all, or else its keys: what a frame file holds."""
        keys = {key: value for key, value in vars(self).items() if value is not None}
        if keys.keys() == {"start", "end"}:
            return self.name
        return {key: as_data(value) for key, value in keys.items()}

    def __repr__(self) -> str:
        return repr(self.as_value())


@dataclass(frozen=True)
class Plan:
    """The arguments of `Frame`. Each letter is spelled as in `points`, and each `on` is "B-C"."""

    title: str | None
    units: Units
    EI: Value
    EA: Value
    convention: Convention
    hinges: tuple[str, ...]
    members: tuple[Member, ...]
    points: Mapping[str, tuple[Value, Value]]
    symbols: Mapping[str, Value]
    supports: tuple[Support, ...]
    loads: tuple[Load, ...]

    @cached_property
    def names(self) -> Names:
        """Its points and members by name."""
        return Names(self.points, [(member.start, member.end) for member in self.members])

    def arguments(self) -> Data:
        """What `Frame` takes to make it."""
        return {key: getattr(self, key) for key in FRAME_KEYS}

    def is_letter(self, item: Item, key: str) -> bool:
        """Whether one of an item's values is a point's letter. On a member, a symbol wins."""
        if key not in POSITIONS:
            return False
        if not getattr(item, "on", None):
            return True
        value = getattr(item, key)
        is_word = isinstance(value, str) and value[:1].isalpha()
        return is_word and value in self.points and value not in self.symbols

    def values(self) -> Iterator[tuple[Value, Dimension | None]]:
        """Every value, with its dimension where that matters."""
        for place in self.points.values():
            yield from ((value, LENGTH) for value in place)
        for owner in (self, *self.members):
            yield from ((getattr(owner, key), of) for key, of in STIFFNESSES.items())
        for item in (*self.supports, *self.loads):
            for key, dimension in item.KEYS.items():
                if key == "settlement":
                    # It is a length, but says nothing of where things are.
                    yield getattr(item, key), None
                elif not self.is_letter(item, key):
                    yield getattr(item, key), dimension

    def tidied(self, reader: Reader, *, numeric: bool) -> "Plan":
        """The same with units converted, and with `numeric` the symbols put in as well."""

        def plain(value: Value, dimension: Dimension) -> Value:
            if value is None:
                return None
            if numeric:
                value = reader.read(value, dimension)
            return reader.tidied(value, dimension)

        def stiffnesses(owner: Plan | Member) -> Data:
            return {key: plain(getattr(owner, key), of) for key, of in STIFFNESSES.items()}

        def numbers(item: Item) -> Data:
            keys = [key for key in item.KEYS if not self.is_letter(item, key)]
            return {key: plain(getattr(item, key), item.KEYS[key]) for key in keys}

        return replace(
            self,
            **stiffnesses(self),
            points={k: (plain(x, LENGTH), plain(y, LENGTH)) for k, (x, y) in self.points.items()},
            members=tuple(replace(member, **stiffnesses(member)) for member in self.members),
            supports=tuple(support.unchecked(**numbers(support)) for support in self.supports),
            loads=tuple(load.unchecked(**numbers(load)) for load in self.loads),
        )

    def _present(self) -> Data:
        absent: tuple[object, ...] = (None, (), {}, PRESETS["default"])
        given = {**self.arguments(), "units": str(self.units)}
        given["members"] = [member.as_value() for member in self.members]
        return {key: value for key, value in given.items() if value not in absent}

    def data(self) -> Data:
        """A tidied plan as data that TOML and JSON can both hold."""
        data = {"format": serialise.FORMAT, **as_data(self._present())}
        return {**data, "supports": data.get("supports", []), "loads": data.get("loads", [])}

    def source(self, prefix: str) -> str:
        """The Python that makes a tidied plan's frame."""
        places = [f"{letter!r}: {tuple(as_data(xy))!r}" for letter, xy in self.points.items()]
        lines = {
            "points": list_source("points", places, "{}"),
            "members": list_source("members", list(map(repr, self.members))),
            "supports": list_source("supports", [prefix + repr(each) for each in self.supports]),
            "loads": list_source("loads", [prefix + repr(each) for each in self.loads]),
        }
        for key, value in self._present().items():
            lines.setdefault(key, f"{key}={as_data(value)!r}")
        if self.units == Units():
            del lines["units"]
        return f"{prefix}Frame(\n" + "".join(f"    {line},\n" for line in lines.values()) + ")"
