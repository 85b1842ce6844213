"""The frame: its points, members, supports and loads, checked when it is made."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, NoReturn, TypeAlias, TypedDict, Unpack

from beamlab.arguments import explains_arguments
from beamlab.errors import BeamError, choose
from beamlab.hooks import Shown, notebook
from beamlab.limits import MAX_FRAME_LOADS
from beamlab.model import serialise
from beamlab.model.conventions import Convention, read_convention
from beamlab.model.description import words_in
from beamlab.model.items import checked_text
from beamlab.model.loads import Load
from beamlab.model.serialise import Data
from beamlab.model.supports import Support
from beamlab.model.symbols import checked_name, read_samples
from beamlab.model.units import LENGTH, Dimension, read_units
from beamlab.model.values import Given, Kept, Reader, Value, is_sympy
from beamlab.topics.frames.model import reading
from beamlab.topics.frames.model.naming import Names
from beamlab.topics.frames.model.plan import FRAME_KEYS, Member, Plan
from beamlab.topics.frames.model.resolved import ResolvedFrame
from beamlab.topics.frames.model.resolving import resolve, resolve_in_letters

if TYPE_CHECKING:
    import sympy

    from beamlab.model.options import Loads, Supports

Points: TypeAlias = "Mapping[str, Sequence[Given]]"
Members: TypeAlias = "Iterable[str | tuple[str, str] | Mapping[str, Given] | Member]"


class Changes(TypedDict, total=False):
    """Every argument of `Frame`."""

    points: Points
    members: Members
    supports: Supports
    loads: Loads
    hinges: Iterable[str]
    title: str | None
    units: str
    EI: Given | None
    EA: Given | None
    convention: str | Convention | Mapping[str, str] | None
    symbols: Mapping[str, Given] | None


@explains_arguments
class Frame(Shown):
    """A plane frame or truss. It cannot be changed: `replace` and `with_loads` give copies.

    Loads and reactions have a beam's signs and true directions. Each member is read as a beam,
    walked from its start to its end. A value is a number in the frame's `units`, text with its
    own unit ("800 N/m"), or a formula in its `symbols`.

    Args:
        points: Each letter with its x and y in the length unit (m), with y upward.
        members: Each as "A-B", or as a dictionary with its "start" and "end" and any of "EI"
            (kN·m²), "EA" (kN) and "pinned" ("start", "end" or "both").
        supports: Such as `Pin("A")` and `Roller("D")`, each at a point. Default none.
        loads: `PointLoad` and `Couple` at a point or `on` a member; `UDL` and `LinearLoad` `on`
            a member. Default none.
        hinges: The letters of the points at which every member is free to turn, or "all" for a
            truss. Default none.
        title: A heading for the picture and the working. Default none.
        units: The force and length of bare numbers and results. Default "kN-m".
        EI: The flexural rigidity (kN·m²) of members that have none of their own. By default it
            is 1, so that the others are ratios and movements are multiples of 1/EI.
        EA: The axial rigidity (kN) of members that have none of their own. By default they do
            not stretch.
        convention: A `Convention`, or the name of one, such as "british". Default "default".
        symbols: Letters to solve in, each with a sample value: {"w": 5}. Default none.

    Example:
        >>> frame = bl.Frame(
        ...     points={"A": (0, 0), "B": (0, 4), "C": (3, 4), "D": (6, 4), "E": (6, 0)},
        ...     members=["A-B", "B-C", "C-D", "D-E"],
        ...     supports=[bl.Pin("A"), bl.Pin("E")], hinges=["C"],
        ...     loads=[bl.UDL(8, on="B-C"), bl.PointLoad(10, at="B", angle=0)],
        ... )
        >>> bl.solve(frame).reactions["E"].horizontal
        -9.5
    """

    resolved: ResolvedFrame
    _given: Plan
    _sympy: Mapping[str, sympy.Symbol]

    def __init__(
        self,
        points: Points,
        members: Members,
        supports: Supports = (),
        loads: Loads = (),
        *,
        hinges: Iterable[str] = (),
        title: str | None = None,
        units: str = "kN-m",
        EI: Given | None = None,
        EA: Given | None = None,
        convention: str | Convention | Mapping[str, str] | None = None,
        symbols: Mapping[str, Given] | Mapping[sympy.Symbol, Given] | None = None,
    ) -> None:
        places, samples = reading.read_places(points), read_samples(symbols)
        joined = reading.read_members(members, Names(places))
        names = Names(places, [(member.start, member.end) for member in joined])
        given = Plan(
            title=checked_text(title, "The title"),
            units=read_units(units),
            EI=EI,
            EA=EA,
            convention=read_convention(convention),
            hinges=reading.read_hinges(hinges, names, places),
            members=joined,
            points=places,
            symbols=samples,
            supports=reading.read_supports(supports, names),
            loads=reading.read_loads(loads, names, samples),
        )
        own = _sympy_symbols([*(symbols or ()), *(value for value, _ in given.values())])
        if samples or own:
            kept, resolved = resolve_in_letters(given, own)
            given = replace(given, symbols=kept)
        else:
            resolved = resolve(given, Reader(given.units))
        self.__dict__.update(_given=given, _sympy=own, resolved=resolved)

    @classmethod
    def from_dict(cls, data: Mapping[str, object]) -> Frame:
        """The frame that a dictionary describes.

        Args:
            data: The arguments of `Frame` by name. Each support and load has a "type".

        Example:
            >>> post = {"points": {"A": [0, 0], "B": [0, 3]}, "members": ["A-B"]}
            >>> bl.Frame.from_dict({**post, "supports": [{"type": "fixed", "at": "A"}]}).supports
            (Fixed('A'),)
        """
        return cls(**reading.frame_arguments(data))

    def to_dict(self) -> Data:
        """The frame as plain data that `from_dict` reads back.

        Example:
            >>> bl.examples["l-frame"].to_dict()["members"]
            ['A-B', 'B-C']
        """
        return self._kept.data()

    def replace(self, **changes: Unpack[Changes]) -> Frame:
        """A copy with some arguments changed. Bare numbers are not converted to new `units`.

        Args:
            **changes: Any arguments of `Frame`. None takes one away.

        Example:
            >>> bl.examples["portal"].replace(hinges=["B"]).hinges
            ('B',)
        """
        samples = {self._sympy.get(name, name): value for name, value in self.symbols.items()}
        arguments = {**self._kept.arguments(), "symbols": samples}
        for key, value in changes.items():
            arguments[choose(key, FRAME_KEYS, "The key")] = value
        return Frame(**arguments)

    def with_loads(self, *loads: Load | Loads) -> Frame:
        """The same frame carrying these loads in place of its own.

        Args:
            *loads: Loads, lists of them, or a pandas DataFrame of them.

        Example:
            >>> bl.examples["l-frame"].with_loads(bl.UDL(5, on="B-C")).loads
            (UDL(5, on='B-C'),)
        """
        every: list[Value] = []
        for group in loads:
            if isinstance(group, list | tuple | Iterator) or serialise.is_frame(group):
                every += serialise.read_list(group, "load", MAX_FRAME_LOADS, "frame")
            else:
                every.append(group)
        return self.replace(loads=every)

    def with_numbers(self, **values: Given) -> Frame:
        """The frame with every symbol replaced by a number.

        Args:
            **values: Numbers for symbols, in the units of their samples. The default for each is
                its sample.

        Example:
            >>> tip = [bl.PointLoad("P", at="C")]
            >>> bl.examples["l-frame"].replace(loads=tip, symbols={"P": 5}).with_numbers(P=8).loads
            (PointLoad(8, at='C'),)
        """
        for name in values:
            if name not in self.symbols:
                raise BeamError(f'The frame has no symbol "{name}". Declare it with symbols=.')
        reader = Reader(self._given.units, read_samples({**self.symbols, **values}))
        return Frame(**{**self._kept.tidied(reader, numeric=True).arguments(), "symbols": {}})

    def resolved_exactly(self) -> ResolvedFrame:
        """The frame in numbers that keep their surds, for `solve(frame, exact=True)`.

        Example:
            >>> bl.examples["three-hinged-gable"].resolved_exactly().bars[1].length
            2*sqrt(10)
        """
        if self.resolved.reader.lifts:
            return self.resolved
        return resolve(self._given, Reader(self.resolved.units, lifts=True))

    def dimension_of(self, symbol: str) -> Dimension | None:
        """What a symbol measures, where that is plain from how it is used.

        Args:
            symbol: The name of one of the frame's symbols.

        Example:
            >>> post = bl.Frame({"A": (0, 0), "B": (0, "h")}, ["A-B"], symbols={"h": 3})
            >>> post.dimension_of("h").noun
            'a length'
        """
        uses = [(str(value), of) for value, of in self._kept.values() if symbol in words_in(value)]
        if any(dimension == LENGTH for _, dimension in uses):
            return LENGTH
        return next((dimension for text, dimension in uses if text == symbol), None)

    def source(self, prefix: str = "") -> str:
        """The Python that makes this frame.

        Args:
            prefix: What to put before each class name, such as "bl.". Default nothing.

        Example:
            >>> print(bl.Frame({"A": (0, 0), "B": (0, 3)}, ["A-B"], [bl.Fixed("A")]).source("bl."))
            bl.Frame(
                points={'A': (0, 0), 'B': (0, 3)},
                members=['A-B'],
                supports=[bl.Fixed('A')],
                loads=[],
            )
        """
        return self._kept.source(prefix)

    @cached_property
    def _kept(self) -> Plan:
        """The arguments as plain numbers in the frame's units, or formulas as text."""
        return self._given.tidied(self.resolved.reader, numeric=False)

    @property
    def points(self) -> Mapping[str, tuple[Kept, Kept]]:
        """Each letter's x and y."""
        return MappingProxyType(self._kept.points)

    @property
    def members(self) -> tuple[Member, ...]:
        """The members in order. Each has `name`, `start`, `end`, `EI`, `EA`, `pinned`."""
        return self._kept.members

    @property
    def supports(self) -> tuple[Support, ...]:
        """The supports, in the order given."""
        return self._kept.supports

    @property
    def loads(self) -> tuple[Load, ...]:
        """The loads, in the order given."""
        return self._kept.loads

    @property
    def hinges(self) -> tuple[str, ...]:
        """The letters of the hinges."""
        return self._given.hinges

    @property
    def title(self) -> str | None:
        """The title, if it has one."""
        return self._given.title

    @property
    def units(self) -> str:
        """The force and length units, such as "kN-m"."""
        return str(self._given.units)

    @property
    def convention(self) -> Convention:
        """The signs and symbols that results follow."""
        return self._given.convention

    @property
    def symbols(self) -> Mapping[str, Kept]:
        """Each letter's sample value."""
        return MappingProxyType(self._given.symbols)

    @property
    def EI(self) -> Kept | None:
        """The flexural rigidity of members that have none of their own, if given."""
        rigidity: Kept | None = self._kept.EI
        return rigidity

    @property
    def EA(self) -> Kept | None:
        """The axial rigidity of members that have none of their own, if given."""
        rigidity: Kept | None = self._kept.EA
        return rigidity

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"A frame cannot be changed. Make a copy: frame.replace({name}=...).")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Frame) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash((self.members, self.supports, self.loads))

    def __reduce__(self) -> tuple[Callable[[Data], Frame], tuple[Data]]:
        return Frame.from_dict, (self.to_dict(),)

    def __repr__(self) -> str:
        return self.source()

    def _repr_svg_(self) -> str:
        return notebook().picture(self)


def _sympy_symbols(values: list[Value]) -> dict[str, sympy.Symbol]:
    """The user's own SymPy symbols, by name, so that results can use them."""
    found = {symbol for value in values if is_sympy(value) for symbol in value.free_symbols}
    return {checked_name(symbol): symbol for symbol in sorted(found, key=str)}
