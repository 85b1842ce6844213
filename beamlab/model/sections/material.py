"""A beam's section, Young's modulus and allowable stresses, and the units that they are in."""

import re
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from beamlab.errors import BeamError, quoted
from beamlab.maths.expression import written
from beamlab.maths.numbers import Num
from beamlab.model.sections.geometry import Shape, is_lettered
from beamlab.model.sections.kinds import build, checked_keys, converted, sizes_in
from beamlab.model.sections.section import METRIC, US, Section
from beamlab.model.serialise import read_keys
from beamlab.model.units import FORCE, LENGTH, RIGIDITY, STRESS, Dimension, Units
from beamlab.model.values import Reader, Value, blamed

# Bare values outside these were surely meant in another unit, such as GPa, Pa, psi or metres.
_USUAL_MODULUS = {METRIC: (1000, 1_500_000), US: (250, 200_000)}
_LARGEST_ALLOWABLE = {METRIC: 5000, US: 500}
_SMALLEST_SECTION = 2
# The everyday units, so that a beam in them never waits for pint to load.
_STEPS: dict[tuple[str, str], Num] = {
    ("kN", "N"): 1000,
    ("m", "mm"): 1000,
    ("ft", "in"): 12,
    ("lb", "kip"): Fraction(1, 1000),
}


def section_units(units: Units) -> Units:
    """N and mm, or kip and inches, whichever goes with a beam's units."""
    return US if units.is_us else METRIC


def stress_unit(units: Units) -> str:
    """The unit of stress that goes with a beam's units."""
    return "ksi" if units.is_us else "MPa"


@lru_cache(maxsize=128)
def to_section_units(units: Units, dimension: Dimension) -> Num:
    """What to multiply by to bring a value from a beam's units into its section's."""
    own = section_units(units)
    force, length = (
        Fraction(_STEPS.get(pair) or own.factor(pair[0], kind))
        for pair, kind in (((units.force, own.force), FORCE), ((units.length, own.length), LENGTH))
    )
    return force**dimension.force * length**dimension.length


def section_reader(reader: Reader) -> Reader:
    """A beam's reader, with bare numbers taken in the units of its section."""
    return Reader(section_units(reader.units), reader.symbols, reader.lifts)


def _is_bare(value: Value) -> bool:
    """Whether a value has neither a unit nor a symbol."""
    return not hasattr(value, "magnitude") and not re.search(r"[^\W\deE]|['\"′″]", str(value))


def _is_speck(numbers: Mapping[str, Any], units: Units) -> bool:
    return units == METRIC and all(size < _SMALLEST_SECTION for _, _, size in sizes_in(numbers))


def _is_unusual(modulus: Num, units: Units) -> bool:
    least, most = _USUAL_MODULUS[units]
    return not least <= modulus <= most


def _stress(value: Value, own: Reader, what: str) -> Num:
    try:
        stress = own.read(value, STRESS)
    except BeamError as error:
        raise blamed(error, what) from None
    if stress <= 0:
        raise BeamError(f"{what} is {written(stress)}. Give a value above zero.")
    return stress


def read_material(section: Any, E: Value, reader: Reader) -> tuple[Shape, Num | None, Num | None]:
    """The section's shape, E in the stress unit, and EI in the beam's units."""
    if section is None:
        raise BeamError("The beam has E but no section, so I is not known. Add one, or give EI.")
    own, data = section_reader(reader), checked_keys(section)
    numbers = converted(data, own.read)
    shape = build(numbers, own)
    if _is_speck(numbers, own.units) and all(_is_bare(size) for _, _, size in sizes_in(data)):
        depth = written(shape.depth)
        raise BeamError(
            f"The section is only {depth} mm deep, since its bare dimensions are in mm. "
            f'Give each its unit, such as "{depth} m" or "{depth} mm".'
        )
    if E is None:
        return shape, None, None
    modulus = _stress(E, own, "E")
    if _is_bare(E) and _is_unusual(modulus, own.units):
        size, unit = f"{float(modulus):.10g}", stress_unit(own.units)
        is_small = modulus < _USUAL_MODULUS[own.units][0]
        meant = "GPa" if is_small else "psi" if own.units == US else "Pa"
        raise BeamError(
            f"E = {size} would be {size} {unit}, far too {'small' if is_small else 'large'} for a "
            f'beam. Give its unit: E="{size} {meant}", or E="{size} {unit}" if you do mean that.'
        )
    # A formula wholly in letters holds in any consistent units, so it carries no factor.
    is_formula = shape.in_letters and is_lettered(modulus)
    factor = 1 if is_formula else to_section_units(reader.units, RIGIDITY)
    return shape, modulus, modulus * shape.inertia / factor


def tidied_material(section: Any, E: Value, reader: Reader, numeric: bool) -> tuple[Section, Value]:
    """The section and E as a beam keeps them: plain numbers, or formulas as text."""
    own, given = section_reader(reader), checked_keys(section)

    def tidy(value: Value, dimension: Dimension) -> Value:
        return own.tidied(own.read(value, dimension) if numeric else value, dimension)

    def has_letters(value: Value, dimension: Dimension) -> bool:
        names = own.symbols and not hasattr(value, "magnitude")
        return bool(names and own.formula(value, dimension).names)

    def with_unit(value: Value, dimension: Dimension) -> Value:
        kept = tidy(value, dimension)
        is_bare = _is_bare(value) or has_letters(value, dimension)
        return kept if is_bare else f"{kept} {own.units.label(dimension)}"

    # A value that would be refused if it were bare keeps its unit, so that it reads back.
    data = converted(given, with_unit if _is_speck(converted(given, own.read), own.units) else tidy)
    if E is not None:
        E = (with_unit if _is_unusual(own.read(E, STRESS), own.units) else tidy)(E, STRESS)
    return Section(data, _reader=own), E


def read_allowable(allowable: Value, reader: Reader) -> dict[str, Num]:
    """The allowable "tension", "compression" and "shear", as far as they are given.

    One value, or the key "bending", stands for both tension and compression.
    """
    own, label = section_reader(reader), "The allowable stress"
    if allowable is None or isinstance(allowable, list | tuple | set):
        allowable = {}
    given = allowable if isinstance(allowable, Mapping) else {"bending": allowable}
    found = {}
    for key, value in read_keys(
        given, ("bending", "tension", "compression", "shear"), label
    ).items():
        found[key] = _stress(value, own, label if key == "bending" else f"{label} in {key}")
        if _is_bare(value) and found[key] > _LARGEST_ALLOWABLE[own.units]:
            raise BeamError(
                f"{label} {quoted(value)} would be in {stress_unit(own.units)}, which is more than "
                f'any beam can take. Give its unit, such as "{value} '
                f'{"psi" if own.units == US else "kPa"}".'
            )
    if not found:
        raise BeamError(
            f"{label} is not a stress. Give one value, such as 160, or several by name, such as "
            '{"tension": 30, "compression": 90, "shear": 10}.'
        )
    both = found.get("bending")
    limits = {key: found.get(key, both) for key in ("tension", "compression")}
    return {key: v for key, v in {**limits, "shear": found.get("shear")}.items() if v is not None}
