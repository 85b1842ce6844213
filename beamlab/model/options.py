"""What the arguments of `Beam` may be. Only editors and type checkers load this."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, TypeAlias, TypedDict

from beamlab.model.conventions import Convention
from beamlab.model.loads import Load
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
