"""What the arguments of `Beam` may be."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, TypeAlias, TypedDict

from beamlab import limits
from beamlab.errors import choose
from beamlab.model import serialise
from beamlab.model.conventions import Convention
from beamlab.model.loads import LOAD_TYPES, Load, SpreadLoad
from beamlab.model.serialise import Data
from beamlab.model.supports import Support
from beamlab.model.values import Given

if TYPE_CHECKING:
    import sympy

    from beamlab.model.sections.section import Section

# Objects, or tables with a "type". A pandas DataFrame with one in each row will do too.
Supports: TypeAlias = Iterable[Support | Mapping[str, "Given"]]
Loads: TypeAlias = Iterable[Load | Mapping[str, "Given"]]
Rigidity: TypeAlias = "Given | Iterable[Mapping[str, Given]]"


class Options(TypedDict, total=False):
    """The arguments of `Beam` that are given by name."""

    title: str | None
    units: str
    incline: Given | None
    rise: Given | None
    per: str | None
    hinges: Iterable[Given]
    points: Mapping[str, Given] | None
    EI: Rigidity | None
    section: Section | Data | None
    E: Given | None
    I: Given | None  # noqa: E741
    convention: str | Convention | Mapping[str, str] | None
    symbols: Mapping[str, Given] | Mapping[sympy.Symbol, Given] | None


class Changes(Options, total=False):
    """Every argument of `Beam`."""

    length: Given
    supports: Supports
    loads: Loads


def read_loads(given: Loads, per: str | None) -> tuple[Load, ...]:
    """The loads as objects, with the beam's `per` set on each spread one."""
    loads = list(serialise.read_items(given, "load", LOAD_TYPES, limits.MAX_LOADS))
    if per is not None and choose(per, ("length", "horizontal"), "per =") == "horizontal":
        for index, load in enumerate(loads):
            if isinstance(load, SpreadLoad):
                loads[index] = load.unchecked(per="horizontal")
    return tuple(loads)


def read_section(given: object) -> Data | None:
    """A section's table, copied so that a later change to the user's own cannot reach the beam."""
    if given is None:
        return None
    from beamlab.model.sections.kinds import checked_keys

    return checked_keys(given)
