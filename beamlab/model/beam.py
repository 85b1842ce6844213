"""The beam: its length, supports and loads, checked when it is made."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, NoReturn, Unpack

from beamlab import limits
from beamlab.arguments import explains_arguments
from beamlab.errors import BeamError, choose
from beamlab.hooks import Shown, notebook
from beamlab.model import serialise
from beamlab.model.conventions import Convention, read_convention
from beamlab.model.description import Description, read_loads, read_section, words_in
from beamlab.model.items import checked_text
from beamlab.model.loads import Load
from beamlab.model.points import read_points
from beamlab.model.resolved import Resolved, resolve
from beamlab.model.serialise import Data
from beamlab.model.supports import SUPPORT_TYPES, Fixed, Pin, Roller, Support
from beamlab.model.symbols import read_samples, resolve_in_letters, sympy_symbols
from beamlab.model.units import LENGTH, Dimension, read_units
from beamlab.model.values import Given, Kept, Reader, Value

if TYPE_CHECKING:
    import sympy

    from beamlab.model.options import Changes, Loads, Options, Rigidity, Supports
    from beamlab.model.sections.section import Section

Stretches = tuple[Mapping[str, Kept], ...]


@explains_arguments
class Beam(Shown):
    """A straight beam. It cannot be changed: `replace` and `with_loads` give changed copies.

    Positions are measured from the left end, and loads are positive downward. A value is a number
    in the beam's `units`, text with its own unit ("800 N/m"), or a formula in its `symbols`.

    Args:
        length: Measured along the beam, in its length unit (m).
        supports: Such as `Pin` and `Roller`. With none (the default), the loads must balance.
        loads: Such as `PointLoad` and `UDL`, or a pandas DataFrame of them. Default none.
        title: A heading for the picture and the working. Default none.
        units: The force and length of bare numbers and results. Default "kN-m".
        incline: The beam's slope in degrees, rising to the right. Default level.
        rise: In place of `incline`, the height of the right end over the left (m). Default none.
        per: "horizontal" makes every spread load one per horizontal length. Default none.
        hinges: The positions of internal hinges (m). Default none.
        points: Your own letters, each with its position (m): {"A": 0, "B": 2}. A letter may also
            mark a bare section. By default the letters follow the convention.
        EI: The flexural rigidity (kN·m²): a value, a product such as "200 GPa * 350e6 mm4", a
            formula in x, or stretches that each have a "start", "end" and "value". By default
            deflections are multiples of 1/EI.
        section: A `Section`, for stresses. Default none.
        E: Young's modulus in MPa, or ksi with US units. With a section or `I`, it gives EI.
            Default none.
        I: The second moment of area in mm⁴, or in⁴ with US units, for a beam with `E` and no
            section. Default none.
        convention: A `Convention`, or the name of one, such as "british". Default "default".
        symbols: Letters to solve in, each with a sample value: {"L": 6}. Default none.

    Example:
        >>> beam = bl.Beam(
        ...     8, [bl.Pin(2), bl.Roller(8)], [bl.PointLoad(10, at=0), bl.PointLoad(20, at=5)],
        ...     points={"A": 0, "B": 2, "C": 5, "D": 8}, E="200 GPa", I="350e6 mm4",
        ... )
        >>> round(bl.solve(beam).reactions["B"].vertical, 2)
        23.33
    """

    resolved: Resolved
    _given: Description
    _sympy: Mapping[str, sympy.Symbol]

    def __init__(
        self,
        length: Given,
        supports: Supports = (),
        loads: Loads = (),
        *,
        title: str | None = None,
        units: str = "kN-m",
        incline: Given | None = None,
        rise: Given | None = None,
        per: str | None = None,
        hinges: Iterable[Given] = (),
        points: Mapping[str, Given] | None = None,
        EI: Rigidity | None = None,
        section: Section | Data | None = None,
        E: Given | None = None,
        I: Given | None = None,  # noqa: E741
        convention: str | Convention | Mapping[str, str] | None = None,
        symbols: Mapping[str, Given] | Mapping[sympy.Symbol, Given] | None = None,
    ) -> None:
        given = Description(
            loads=read_loads(loads, per),
            title=checked_text(title, "The title"),
            units=read_units(units),
            length=length,
            incline=incline,
            rise=rise,
            hinges=serialise.read_list(hinges, "hinge", limits.MAX_HINGES),
            points=read_points(points),
            EI=serialise.read_rigidity(EI),
            E=E,
            I=I,
            section=read_section(section),
            convention=read_convention(convention),
            symbols=read_samples(symbols),
            supports=serialise.read_items(supports, "support", SUPPORT_TYPES, limits.MAX_SUPPORTS),
        )
        own = sympy_symbols(given, symbols)
        if given.symbols or own:
            samples, resolved = resolve_in_letters(given, own)
            given = given._replace(symbols=samples)
        else:
            resolved = resolve(given, Reader(given.units))
        self.__dict__.update(_given=given, _sympy=own, resolved=resolved)

    @classmethod
    def simply_supported(cls, length: Given, loads: Loads = (), **keys: Unpack[Options]) -> Beam:
        """A beam on a pin at its left end and a roller at its right.

        Args:
            length: The span, in the beam's length unit (m).
            loads: Its loads. Default none.
            **keys: Any other argument of `Beam`, such as `EI` or `units`.

        Example:
            >>> bl.solve(bl.Beam.simply_supported(6, [bl.UDL(4)])).moment.max
            Extreme(x=3.0, value=18.0)
        """
        return cls(length, [Pin(0), Roller(length)], loads, **keys)

    @classmethod
    def cantilever(
        cls, length: Given, loads: Loads = (), *, fixed: str = "left", **keys: Unpack[Options]
    ) -> Beam:
        """A beam built in at one end and free at the other.

        Args:
            length: In the beam's length unit (m).
            loads: Its loads. Default none.
            fixed: The end that is built in: "left" (the default) or "right".
            **keys: Any other argument of `Beam`, such as `EI` or `units`.

        Example:
            >>> bl.solve(bl.Beam.cantilever(2, [bl.UDL(3)], fixed="right")).moment.min
            Extreme(x=2.0, value=-6.0)
        """
        if choose(fixed, ("left", "right"), "fixed =") == "left":
            return cls(length, [Fixed(0)], loads, **keys)
        return cls(length, [Fixed(length)], loads, **keys)

    @classmethod
    def from_dict(cls, data: Mapping[str, object]) -> Beam:
        """The beam that a dictionary describes.

        Args:
            data: The arguments of `Beam` by name. Each support and load has a "type".

        Example:
            >>> bl.Beam.from_dict({"length": 2, "supports": [{"type": "fixed", "at": 0}]}).supports
            (Fixed(0),)
        """
        return cls(**serialise.beam_arguments(data))

    def to_dict(self) -> Data:
        """The beam as plain data that `from_dict` reads back.

        Example:
            >>> bl.Beam.cantilever(2, [bl.UDL("800 N/m")]).to_dict()["loads"]
            [{'type': 'udl', 'value': 0.8}]
        """
        return serialise.beam_data(self._kept._asdict())

    def replace(self, **changes: Unpack[Changes]) -> Beam:
        """A copy with some arguments changed. Bare numbers are not converted to new `units`.

        Args:
            **changes: Any arguments of `Beam`. None takes one away.

        Example:
            >>> bl.Beam.cantilever(2).replace(EI=5000).EI
            5000
        """
        samples = {self._sympy.get(name, name): value for name, value in self.symbols.items()}
        arguments = {**self._kept._asdict(), "symbols": samples}
        for key, value in changes.items():
            arguments[choose(key, serialise.BEAM_KEYS, "The key")] = value
        return Beam(**arguments)

    def with_loads(self, *loads: Load | Loads) -> Beam:
        """The same beam carrying these loads in place of its own.

        Args:
            *loads: Loads, lists of them, or a pandas DataFrame of them.

        Example:
            >>> bl.Beam.cantilever(2, [bl.UDL(3)]).with_loads(bl.PointLoad(5, at=2)).loads
            (PointLoad(5, at=2),)
        """
        every: list[Value] = []
        for group in loads:
            if isinstance(group, list | tuple | Iterator) or serialise.is_frame(group):
                every += serialise.read_list(group, "load", limits.MAX_LOADS)
            else:
                every.append(group)
        return self.replace(loads=every)

    def with_numbers(self, **values: Given) -> Beam:
        """The beam with every symbol replaced by a number.

        Args:
            **values: Numbers for symbols, in the units of their samples. The default for each is
                its sample.

        Example:
            >>> beam = bl.Beam.cantilever("L", [bl.UDL("w")], symbols={"L": 6, "w": 2})
            >>> bl.solve(beam.with_numbers(L=3)).moment(0)
            -9.0
        """
        for name in values:
            if name not in self.symbols:
                raise BeamError(f'The beam has no symbol "{name}". Declare it with symbols=.')
        reader = Reader(self._given.units, read_samples({**self.symbols, **values}))
        kept = self._kept.tidied(reader, numeric=True)
        # Where the numbers bring two lettered points together, the first keeps its letter.
        letters: dict[Value, str] = {}
        for letter, x in kept.points.items():
            letters.setdefault(x, letter)
        points = {letter: x for x, letter in letters.items()}
        return Beam(**kept._replace(symbols={}, points=points)._asdict())

    def resolved_exactly(self) -> Resolved:
        """The beam in numbers that keep their surds, for `solve(beam, exact=True)`.

        Example:
            >>> bl.Beam.cantilever("sqrt(2)").resolved_exactly().length
            sqrt(2)
        """
        if self.resolved.reader.lifts:
            return self.resolved
        return resolve(self._given, Reader(self.resolved.units, lifts=True))

    def dimension_of(self, symbol: str) -> Dimension | None:
        """What a symbol measures, where that is plain from how it is used.

        Args:
            symbol: The name of one of the beam's symbols.

        Example:
            >>> bl.Beam.cantilever("L", symbols={"L": 6}).dimension_of("L").noun
            'a length'
        """
        uses = [(str(v), of) for v, of in self._kept.beam_values() if symbol in words_in(v)]
        for text, dimension in uses:
            if text == symbol or (dimension == LENGTH and "*" not in text):
                return dimension
        return next((dimension for _, dimension in uses if dimension == LENGTH), None)

    def source(self, prefix: str = "") -> str:
        """The Python that makes this beam.

        Args:
            prefix: What to put before each class name, such as "bl.". Default nothing.

        Example:
            >>> print(bl.Beam.cantilever(2, [bl.UDL(3)]).source("bl."))
            bl.Beam(
                2,
                supports=[bl.Fixed(0)],
                loads=[bl.UDL(3)],
            )
        """
        return serialise.beam_source(self._kept._asdict(), prefix)

    @cached_property
    def _kept(self) -> Description:
        """The arguments as plain numbers in the beam's units, or formulas as text."""
        return self._given.tidied(self.resolved.reader, numeric=False)

    @property
    def length(self) -> Kept:
        """The length, in the beam's units."""
        length: Kept = self._kept.length
        return length

    @property
    def supports(self) -> tuple[Support, ...]:
        """The supports, in the order given."""
        return self._kept.supports

    @property
    def loads(self) -> tuple[Load, ...]:
        """The loads, in the order given."""
        return self._kept.loads

    @property
    def hinges(self) -> tuple[Kept, ...]:
        """The positions of the internal hinges."""
        return self._kept.hinges

    @property
    def points(self) -> Mapping[str, Kept]:
        """The position of each letter that the beam was given."""
        return MappingProxyType(self._kept.points)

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
        return self.resolved.convention

    @property
    def symbols(self) -> Mapping[str, Kept]:
        """Each letter's sample value."""
        return MappingProxyType(self._given.symbols)

    @property
    def incline(self) -> Kept | None:
        """Degrees, rising to the right, if given."""
        incline: Kept | None = self._kept.incline
        return incline

    @property
    def rise(self) -> Kept | None:
        """The height of the right end over the left, if given."""
        rise: Kept | None = self._kept.rise
        return rise

    @property
    def EI(self) -> Kept | Stretches | None:
        """The flexural rigidity as given: one value, a formula, stretches, or None."""
        rigidity: Kept | Stretches | None = self._kept.EI
        return rigidity

    @property
    def E(self) -> Kept | None:
        """Young's modulus, if given."""
        modulus: Kept | None = self._kept.E
        return modulus

    @property
    def I(self) -> Kept | None:  # noqa: E743
        """The second moment of area, if given in place of a section."""
        inertia: Kept | None = self._kept.I
        return inertia

    @property
    def section(self) -> Section | None:
        """The cross-section, if given."""
        section: Section | None = self._kept.section
        return section

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"A beam cannot be changed. Make a copy: beam.replace({name}=...).")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Beam) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash((self.length, self.supports, self.loads))

    def __reduce__(self) -> tuple[Callable[[Data], Beam], tuple[Data]]:
        return Beam.from_dict, (self.to_dict(),)

    def __repr__(self) -> str:
        return self.source()

    def _repr_svg_(self) -> str:
        return notebook().picture(self)
