"""The beam: its length, supports and loads, checked when it is made."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from itertools import chain
from types import MappingProxyType
from typing import Any, NoReturn

from beamlab import limits
from beamlab.arguments import explains_arguments
from beamlab.errors import BeamError, choose
from beamlab.hooks import notebook
from beamlab.model import serialise as dictionary
from beamlab.model import symbols as lettering
from beamlab.model.conventions import Convention, read_convention
from beamlab.model.items import checked_text
from beamlab.model.loads import LOAD_TYPES, DistributedLoad, Load, SpreadLoad
from beamlab.model.resolved import Resolved, resolve
from beamlab.model.supports import SUPPORT_TYPES, Fixed, Pin, Roller, Support
from beamlab.model.units import ANGLE, LENGTH, RIGIDITY, Dimension, read_units
from beamlab.model.values import Reader, Value


@explains_arguments
class Beam:
    """A straight beam. It cannot be changed: `replace` and `with_loads` give changed copies.

    Positions are measured from the left end. Loads are positive downward. A value is a number
    in the beam's `units`, text with its own unit ("800 N/m"), or a formula in its `symbols`.
    """

    resolved: Resolved
    _given: Mapping[str, Any]
    _sympy: Mapping[str, Any]

    def __init__(
        self,
        length: Value,
        supports: Iterable[Support] = (),
        loads: Iterable[Load] = (),
        *,
        title: str | None = None,
        units: str = "kN-m",
        incline: Value = None,
        rise: Value = None,
        per: str | None = None,
        hinges: Iterable[Value] = (),
        EI: Value = None,
        section: Any = None,
        E: Value = None,
        convention: str | Convention | None = None,
        symbols: Mapping[Any, Value] | None = None,
    ) -> None:
        loads = dictionary.read_items(loads, "load", LOAD_TYPES, limits.MAX_LOADS)
        if per is not None and choose(per, ("length", "horizontal"), "per =") == "horizontal":
            loads = [
                i.unchecked(per="horizontal") if isinstance(i, SpreadLoad) else i for i in loads
            ]
        given: dict[str, Any] = {
            "title": checked_text(title, "The title"),
            "units": read_units(units),
            "length": length,
            "incline": incline,
            "rise": rise,
            "hinges": dictionary.read_list(hinges, "hinge", limits.MAX_HINGES),
            "EI": dictionary.read_rigidity(EI),
            "E": E,
            "section": section,
            "convention": read_convention(convention),
            "symbols": lettering.read_samples(symbols),
            "supports": dictionary.read_items(
                supports, "support", SUPPORT_TYPES, limits.MAX_SUPPORTS
            ),
            "loads": tuple(loads),
        }
        values = [*(symbols or ()), *(value for value, _ in _values(given))]
        self.__dict__.update(_given=given, _sympy=lettering.sympy_symbols(values))
        if given["symbols"] or self._sympy:
            given["symbols"], self.__dict__["resolved"] = self._in_letters()
        else:
            self.__dict__["resolved"] = resolve(given, Reader(given["units"]))

    def _in_letters(self) -> tuple[dict[str, Any], Resolved]:
        import sympy

        from beamlab.maths.symbolic.sym import letters

        given, declared = self._given, self._given["symbols"]
        names = [*declared, *(name for name in self._sympy if name not in declared)]
        symbol = {name: self._sympy.get(name, sympy.Symbol(name)) for name in names}
        places = " ".join(str(v) for v, dimension in _values(given) if dimension in (LENGTH, ANGLE))
        lengths = frozenset(symbol[name] for name in names if name in re.findall(r"\w+", places))
        spans = frozenset(re.findall(r"\w+", str(given["length"])))
        errors = []
        for samples, probes in lettering.candidates(declared, names[len(declared) :], spans):
            values = letters({symbol[name]: probes[name] for name in names}, lengths)
            try:
                # Plain fractions first: they find a bad sample in a fraction of the time.
                resolve(given, Reader(given["units"], probes))
            except BeamError as error:
                errors.append((error, values))
                if " at " not in str(error) and len(names) == len(declared):
                    break
            else:
                return samples, resolve(given, Reader(given["units"], values, lifts=True))
        resolve(given, Reader(given["units"], errors[0][1], lifts=True))
        raise errors[0][0]

    def resolved_exactly(self) -> Resolved:
        """The beam in numbers that keep their surds, for `solve(beam, exact=True)`."""
        if self.resolved.reader.lifts:
            return self.resolved
        return resolve(self._given, Reader(self.resolved.units, lifts=True))

    @classmethod
    def simply_supported(cls, length: Value, loads: Iterable[Load] = (), **keys: Any) -> Beam:
        """A beam on a pin at its left end and a roller at its right."""
        return cls(length, [Pin(0), Roller(length)], loads, **keys)

    @classmethod
    def cantilever(
        cls, length: Value, loads: Iterable[Load] = (), *, fixed: str = "left", **keys: Any
    ) -> Beam:
        """A beam built in at its "left" or "right" end and free at the other."""
        side = choose(fixed, ("left", "right"), "fixed =")
        return cls(length, [Fixed(0 if side == "left" else length)], loads, **keys)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Beam:
        """The beam that a dictionary describes. Its keys are the arguments' names."""
        return cls(**dictionary.beam_arguments(data))

    def to_dict(self) -> dict[str, Any]:
        """The beam as plain data that `from_dict` reads back."""
        return dictionary.beam_data(self._kept)

    def replace(self, **changes: Any) -> Beam:
        """A copy with some arguments changed. Bare numbers are not converted to new `units`."""
        samples = {self._sympy.get(name, name): value for name, value in self.symbols.items()}
        changes = {choose(key, dictionary.BEAM_KEYS, "The key"): v for key, v in changes.items()}
        return Beam(**{**self._kept, "symbols": samples, **changes})

    def with_loads(self, *loads: Load | Iterable[Load]) -> Beam:
        """The same beam carrying these loads in place of its own."""
        groups = [g if isinstance(g, list | tuple | Iterator) else [g] for g in loads]
        return self.replace(loads=chain.from_iterable(groups))

    def with_numbers(self, **values: Value) -> Beam:
        """The beam with every symbol replaced by a number: the one given, or its sample."""
        for name in values:
            if name not in self.symbols:
                raise BeamError(f'The beam has no symbol "{name}". Declare it with symbols=.')
        samples = lettering.read_samples({**self.symbols, **values})
        kept = _tidied(self._kept, Reader(self._given["units"], samples), numeric=True)
        del kept["symbols"]
        return Beam(**kept)

    def dimension_of(self, symbol: str) -> Dimension | None:
        """What a symbol measures, where that is plain from how it is used."""
        uses = [
            (str(value), dimension)
            for value, dimension in _values(self._kept)
            if symbol in re.findall(r"\w+", str(value))
        ]
        plain = (d for text, d in uses if text == symbol or (d == LENGTH and "*" not in text))
        return next(plain, LENGTH if any(d == LENGTH for _, d in uses) else None)

    @cached_property
    def _kept(self) -> dict[str, Any]:
        """The arguments as plain numbers in the beam's units, or formulas as text."""
        kept = _tidied(self._given, self.resolved.reader, numeric=False)
        return {**kept, "units": str(kept["units"])}

    @property
    def length(self) -> Value:
        """The length, in the beam's units."""
        return self._kept["length"]

    @property
    def supports(self) -> tuple[Support, ...]:
        """The supports, in the order given."""
        return tuple(self._kept["supports"])

    @property
    def loads(self) -> tuple[Load, ...]:
        """The loads, in the order given."""
        return tuple(self._kept["loads"])

    @property
    def hinges(self) -> tuple[Value, ...]:
        """The positions of the internal hinges."""
        return tuple(self._kept["hinges"])

    @property
    def title(self) -> str | None:
        """The title, if it has one."""
        return self._given["title"]  # type: ignore[no-any-return]

    @property
    def units(self) -> str:
        """The force and length units, such as "kN-m"."""
        return str(self._given["units"])

    @property
    def convention(self) -> Convention:
        """The signs and symbols that results follow."""
        return self.resolved.convention

    @property
    def symbols(self) -> Mapping[str, Value]:
        """Each letter's sample value."""
        return MappingProxyType(self._given["symbols"])

    @property
    def incline(self) -> Value:
        """Degrees, rising to the right, if given."""
        return self._kept["incline"]

    @property
    def rise(self) -> Value:
        """The height of the right end over the left, if given."""
        return self._kept["rise"]

    @property
    def EI(self) -> Value:
        """The flexural rigidity as given: one value, stretches, or None."""
        return self._kept["EI"]

    @property
    def E(self) -> Value:
        """Young's modulus, if given."""
        return self._kept["E"]

    @property
    def section(self) -> Any:
        """The cross-section, if given."""
        return self._kept["section"]

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"A beam cannot be changed. Make a copy: beam.replace({name}=...).")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Beam) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash((self.length, self.supports, self.loads))

    def __reduce__(self) -> tuple[Any, ...]:
        return Beam.from_dict, (self.to_dict(),)

    def source(self, prefix: str = "") -> str:
        """The Python that makes this beam, with `prefix` before each class name."""
        return dictionary.beam_source(self._kept, prefix)

    def __repr__(self) -> str:
        return self.source()

    def _repr_svg_(self) -> str:
        return notebook().picture(self)


def _values(given: Mapping[str, Any]) -> Iterator[tuple[Value, Dimension | None]]:
    """Every value that a beam was given, with its dimension where that matters."""
    for value in (given["length"], given["rise"], *given["hinges"]):
        yield value, LENGTH
    yield given["incline"], ANGLE
    yield given["E"], None
    if given["section"] is not None:
        from beamlab.model.sections.kinds import checked_keys, sizes_in

        yield from ((value, None) for _, _, value in sizes_in(checked_keys(given["section"])))
    for part in given["EI"] if isinstance(given["EI"], tuple) else [{"value": given["EI"]}]:
        yield from ((value, RIGIDITY if key == "value" else LENGTH) for key, value in part.items())
    for item in (*given["supports"], *given["loads"]):
        for key, dimension in item.KEYS.items():
            yield getattr(item, key), None if key == "settlement" else dimension


def _tidied(given: Mapping[str, Any], reader: Reader, *, numeric: bool) -> dict[str, Any]:
    """The arguments with units converted, and with `numeric` the symbols put in as well."""

    def tidy(key: str, value: Value, dimension: Dimension) -> Value:
        if value is None:
            return None
        return reader.tidied(reader.read(value, dimension) if numeric else value, dimension)

    def tidy_curve(key: str, value: Value, dimension: Dimension) -> Value:
        if key != "value":
            return tidy(key, value, dimension)
        values: Mapping[str, Fraction] = reader.symbols if numeric else {}
        return reader.formula(value, dimension, "x").text(values)

    kept = dict(given)
    for key, dimension in (("length", LENGTH), ("rise", LENGTH), ("incline", ANGLE)):
        kept[key] = tidy(key, given[key], dimension)
    kept["hinges"] = tuple(tidy("", x, LENGTH) for x in given["hinges"])
    if isinstance(given["EI"], tuple):
        kept["EI"] = tuple(
            {key: tidy(key, v, RIGIDITY if key == "value" else LENGTH) for key, v in part.items()}
            for part in given["EI"]
        )
    else:
        kept["EI"] = tidy("EI", given["EI"], RIGIDITY)
    for key, noun in (("supports", "Support"), ("loads", "Load")):
        kept[key] = tuple(
            item.converted(tidy_curve if isinstance(item, DistributedLoad) else tidy, f"{noun} {n}")
            for n, item in enumerate(given[key], 1)
        )
    if given["section"] is not None or given["E"] is not None:
        from beamlab.model.sections.material import tidied_material

        kept["section"], kept["E"] = tidied_material(given["section"], given["E"], reader, numeric)
    return kept
