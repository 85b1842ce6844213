"""The limits of a capacity question, and how near a beam or a section comes to each."""

import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from beamlab.errors import BeamError, choose, listed, quoted
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.sections.geometry import ONE_MATERIAL, Constituent, Shape
from beamlab.model.sections.material import read_allowable
from beamlab.model.units import LENGTH
from beamlab.model.values import Reader, Value, blamed, is_bare
from beamlab.solver.analysis import Analysis

_KEYS = ("bending", "tension", "compression", "shear", "deflection")
_OF_SPAN = re.compile(r"(?i)\s*(l|span)\s*/\s*(\d[\d.]*)\s*")
# A bare limit past this share of the length was surely meant in a smaller unit.
_MOST_BARE_SHARE = Fraction(1, 50)


class StressLimit(NamedTuple):
    """The allowable "tension", "compression" or "shear" in one material, in MPa or ksi."""

    kind: str
    material: Constituent
    value: Num


class DeflectionLimit(NamedTuple):
    """A length in the beam's units, or with `of_span` what each span is divided by."""

    value: Num
    of_span: bool
    typed: str


class Limits(NamedTuple):
    """All that must not be passed."""

    stresses: list[StressLimit]
    deflection: DeflectionLimit | None

    @property
    def bending(self) -> list[StressLimit]:
        """The limits on tension and compression."""
        return [limit for limit in self.stresses if limit.kind != "shear"]


def read_limits(allowable: Value, reader: Reader, shape: Shape | None) -> Limits:
    """The limits that a user gives, for a beam or a section with this reader."""
    if isinstance(allowable, str) and _OF_SPAN.fullmatch(allowable):
        allowable = {"deflection": allowable}
    deflection = None
    materials = shape.materials if shape else (ONE_MATERIAL,)
    if isinstance(allowable, Mapping):
        keys = [*_KEYS, *(material.name for material in materials if len(materials) > 1)]
        allowable = {
            choose(key, keys, "The allowable stress: the key"): value
            for key, value in allowable.items()
        }
        if (given := allowable.pop("deflection", None)) is not None:
            deflection = _deflection(given, reader)
            if not allowable:
                return Limits([], deflection)
    stresses = [
        StressLimit(kind, material, value)
        for material, given in _by_material(allowable, materials)
        for kind, value in read_allowable(given, reader).items()
    ]
    return Limits(stresses, deflection)


def _by_material(
    allowable: Value, materials: tuple[Constituent, ...]
) -> list[tuple[Constituent, Value]]:
    if len(materials) == 1:
        return [(materials[0], allowable)]
    if isinstance(allowable, list | tuple) and len(allowable) == len(materials):
        return list(zip(materials, allowable, strict=True))
    names = [material.name for material in materials]
    if isinstance(allowable, Mapping) and allowable and set(allowable) <= set(names):
        return [(each, allowable[each.name]) for each in materials if each.name in allowable]
    example = ", ".join(f'"{name}": ...' for name in names)
    raise BeamError(
        f"The section is of {listed(names)}, and each has its own allowable stress. Give them as "
        f"a list in that order, or by name: {{{example}}}."
    )


def _deflection(given: Value, reader: Reader) -> DeflectionLimit:
    share = _OF_SPAN.fullmatch(given) if isinstance(given, str) else None
    of_span = bool(share and share[1] not in reader.symbols)
    try:
        value = reader.read(share[2] if share and of_span else given, LENGTH)
    except BeamError as error:
        raise blamed(error, "The deflection limit") from None
    if value <= 0:
        raise BeamError(
            f'The deflection limit is {quoted(given)}. Give a length above zero, or "L/360".'
        )
    return DeflectionLimit(value, of_span, str(given))


def check_deflection_limit(limit: DeflectionLimit, analysis: Analysis) -> None:
    """Refuse a limit that this beam cannot be held to, or that is surely in another unit."""
    beam = analysis.beam
    if not beam.rigidity:
        raise BeamError("A deflection limit needs the beam's stiffness. Give it E, or EI.")
    if is_bare(limit.typed) and limit.value > beam.length * _MOST_BARE_SHARE:
        meant = "in" if beam.units.is_us else "mm"
        raise BeamError(
            f"The deflection limit {limit.typed} would be in {beam.units.length}, which is far "
            f'too much for this beam. Give its unit, such as "{limit.typed} {meant}".'
        )


class Sag(NamedTuple):
    """The largest deflection of a stretch, which is at x, and what is allowed there."""

    size: Num
    x: Num
    allowed: Num
    span: Num


def worst_sag(limit: DeflectionLimit, analysis: Analysis) -> Sag:
    """Where the deflection comes nearest its limit. Each span and overhang has its own length."""
    return max(_sags(limit, analysis), key=lambda sag: sag.size / sag.allowed)


def _sags(limit: DeflectionLimit, analysis: Analysis) -> Iterator[Sag]:
    beam, curve = analysis.beam, analysis.deflection
    stops = sorted({ZERO, beam.length, *(support.at for support in beam.supports)})
    if not limit.of_span or len(stops) == 2:
        allowed = beam.length / limit.value if limit.of_span else limit.value
        yield Sag(abs(curve.peak.value), curve.peak.x, allowed, beam.length)
        return
    places = [*(point.x for point in analysis.points), *analysis.slope.sign_changes]
    for start, end in pairwise(stops):
        x = max((x for x in places if start <= x <= end), key=lambda x: abs(curve.at(x)))
        yield Sag(abs(curve.at(x)), x, (end - start) / limit.value, end - start)
