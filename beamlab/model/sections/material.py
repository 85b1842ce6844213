"""A beam's section, Young's modulus and allowable stresses, and the units that they are in."""

import math
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache, partial
from itertools import chain, combinations
from typing import NamedTuple

from beamlab.errors import BeamError, quoted
from beamlab.maths.expression import written
from beamlab.maths.numbers import ONE, Num
from beamlab.maths.parser import Formula
from beamlab.model.sections.composite import has_moduli
from beamlab.model.sections.geometry import SECOND_MOMENT, Shape
from beamlab.model.sections.kinds import (
    build,
    checked_keys,
    converted,
    dimension_of,
    measurements_in,
    sizes_in,
)
from beamlab.model.sections.section import METRIC, US, Section
from beamlab.model.serialise import read_keys
from beamlab.model.units import LENGTH, RIGIDITY, STRESS, Dimension, Units
from beamlab.model.values import Reader, Value, blamed, is_bare, is_formula

# Bare values outside these were surely meant in another unit, such as GPa, Pa, psi or metres.
_USUAL_MODULUS = {METRIC: (1000, 1_500_000), US: (250, 200_000)}
# Steel has 29 or 30 million psi.
_MOST_MILLIONS_OF_PSI = 31
_LARGEST_ALLOWABLE = {METRIC: 5000, US: 500}
_SMALLEST_SECTION = 2
# For a letter that has no sample: a steel beam of everyday size, in N and mm, and in kip and in.
_USUAL_SIZES = {
    "E": (200_000, 29_000),
    "I": (100_000_000, 250),
    "Z": (600_000, 40),
    "area": (6000, 10),
    **dict.fromkeys(("depth", "diameter"), (300, 12)),
    **dict.fromkeys(("thickness", "flange_thickness", "web_thickness"), (20, 1)),
    "bottom_thickness": (20, 1),
}
_USUAL_WIDTH = (150, 6)
# So many of a section's letters may be plain ratios, as the n of a depth "n*b" is.
_MOST_RATIOS = 2


class Material(NamedTuple):
    """E and I in their own `units`. Their product over `factor` is EI in the beam's."""

    modulus: Num
    inertia: Num
    units: Units
    factor: Num

    @property
    def rigidity(self) -> Num:
        """EI in the beam's units."""
        return self.modulus * self.inertia / self.factor


def section_units(units: Units) -> Units:
    """N and mm, or kip and inches, whichever goes with a beam's units."""
    return US if units.is_us else METRIC


def stress_unit(units: Units) -> str:
    """The unit of stress that goes with a beam's units."""
    return "ksi" if units.is_us else "MPa"


@lru_cache(maxsize=128)
def to_section_units(units: Units, dimension: Dimension) -> Num:
    """What to multiply by to bring a value from a beam's units into its section's."""
    return units.size(dimension) / section_units(units).size(dimension)


def section_reader(reader: Reader) -> Reader:
    """A beam's reader, with bare numbers taken in the units of its section."""
    return replace(reader, units=section_units(reader.units))


def usual_size(key: str, units: Units) -> Fraction:
    """An everyday value for E, I or one of a section's dimensions."""
    metric, us = _USUAL_SIZES.get(key, _USUAL_WIDTH)
    return Fraction(us if units.is_us else metric)


def is_usual_modulus(modulus: Num, units: Units) -> bool:
    """Whether beams are made of anything with this E, in a section's units."""
    least, most = _USUAL_MODULUS[units]
    return bool(least <= modulus <= most)


def letter_scales(
    values: Sequence[tuple[str, Value]], shared: Collection[str], reader: Reader
) -> dict[str, Fraction]:
    """What brings each sample of the letters in E and the section into the beam's units.

    A formula wholly in letters then holds in any consistent units, with no factor in it, and its
    sign and size at the samples are still right. Empty where that cannot be done: a value is a
    number, or holds one of the `shared` letters, which are in the beam's units already.
    """
    own, units = section_reader(reader), reader.units
    formulas: list[tuple[Formula, Dimension]] = []
    for key, value in values:
        dimension = dimension_of(key)
        if is_formula(value) and not hasattr(value, "magnitude"):
            formulas.append((own.formula(value, dimension), dimension))
        elif own.read(value, dimension):
            return {}
    wanted: dict[str, Fraction] = {}
    for formula, dimension in sorted(formulas, key=lambda entry: entry[1] != LENGTH):
        if not formula.names and formula.value({}):
            return {}
        for name in formula.names.difference(shared):
            wanted.setdefault(name, 1 / to_section_units(units, dimension))

    def converts(scales: Mapping[str, Fraction]) -> bool:
        scaled = {name: value * scales.get(name, 1) for name, value in own.symbols.items()}
        return all(
            math.isclose(each.value(scaled) * to_section_units(units, of), each.value(own.symbols))
            for each, of in formulas
        )

    counts = range(_MOST_RATIOS + 1)
    for ratios in chain.from_iterable(combinations(sorted(wanted), count) for count in counts):
        scales = {name: scale for name, scale in wanted.items() if name not in ratios}
        with suppress(BeamError):
            if converts(scales):
                return scales
    return {}


def _is_speck(numbers: Mapping[str, Value], units: Units) -> bool:
    return units == METRIC and all(size < _SMALLEST_SECTION for size in measurements_in(numbers))


def _positive(value: Value, dimension: Dimension, own: Reader, what: str) -> Num:
    try:
        size = own.read(value, dimension)
    except BeamError as error:
        raise blamed(error, what) from None
    if size <= 0:
        raise BeamError(f"{what} is {written(size)}. Give a value above zero.")
    return size


def read_material(
    section: Value, E: Value, inertia: Value, reader: Reader
) -> tuple[Shape | None, Material | None]:
    """A beam's section, and the E and I that give its EI, as far as it has them."""
    if section is None and inertia is None:
        raise BeamError(
            "The beam has E but no section, so I is not known. Add a section or I, or give EI."
        )
    if section is not None and inertia is not None:
        raise BeamError("The beam has I, and also a section, which has its own. Leave one out.")
    if section is None and E is None:
        raise BeamError('The beam has I but no E, so EI is not known. Add one: E="200 GPa".')
    own = section_reader(reader)
    units, factor = own.units, to_section_units(reader.units, RIGIDITY)
    if reader.scales:
        units, factor = reader.units, ONE
    if section is None:
        modulus = _read_modulus(E, own)
        return None, Material(modulus, _positive(inertia, SECOND_MOMENT, own, "I"), units, factor)
    data, modulus = checked_keys(section), None if E is None else _read_modulus(E, own)
    shape = _read_shape(data, own, units, modulus)
    if has_moduli(data):
        modulus = _reference_modulus(data, shape, own, modulus)
    if modulus is None:
        return shape, None
    return shape, Material(modulus, shape.inertia, units, factor)


def parts_give_rigidity(data: Mapping[str, Value], units: Units) -> bool:
    """Whether a section's parts carry real values of E, and not mere ratios such as 1 and 20."""
    own, least = Reader(section_units(units)), _USUAL_MODULUS[section_units(units)][0]
    given = (value for _, key, value in sizes_in(data) if key == "E")
    return any(not is_bare(value) or own.read(value, STRESS) >= least for value in given)


def _reference_modulus(data: Value, shape: Shape, own: Reader, of_beam: Num | None) -> Num | None:
    """The E that goes with a transformed I; None where the parts have mere ratios."""
    if of_beam is None and not parts_give_rigidity(data, own.units):
        return None
    given = [(owner, value) for owner, key, value in sizes_in(data) if key == "E"]
    for owner, value in given:
        try:
            _read_modulus(value, own)
        except BeamError as error:
            raise blamed(error, "The section", owner) from None
    if of_beam is not None and all(of_beam != material.modulus for material in shape.materials):
        raise BeamError("The beam has E, but each part of its section has its own. Leave it out.")
    return shape.reference.modulus


def _read_shape(data: Value, own: Reader, units: Units, modulus: Num | None) -> Shape:
    numbers = converted(data, own.read)
    shape = build(numbers, replace(own, units=units), modulus)
    if _is_speck(numbers, own.units) and all(is_bare(size) for size in measurements_in(data)):
        if not shape.has_depth:
            size = written(numbers["Z"])
            raise BeamError(
                f"The section's Z is only {size} mm³, since a bare one is in mm³. "
                f'Give its unit, such as "{size} m3".'
            )
        depth = written(shape.depth)
        raise BeamError(
            f"The section is only {depth} mm deep, since its bare dimensions are in mm. "
            f'Give each its unit, such as "{depth} m" or "{depth} mm".'
        )
    return shape


def _read_modulus(given: Value, own: Reader) -> Num:
    modulus = _positive(given, STRESS, own, "E")
    if not is_bare(given) or is_usual_modulus(modulus, own.units):
        return modulus
    size, unit = f"{float(modulus):.10g}", stress_unit(own.units)
    fault, meant = "small", f"{size} GPa"
    if modulus > _USUAL_MODULUS[own.units][1]:
        fault, meant = "large", f"{size} psi" if own.units == US else f"{size} Pa"
    elif own.units == US and modulus <= _MOST_MILLIONS_OF_PSI:
        meant = f"{float(modulus) * 1000:.10g} ksi"
    raise BeamError(
        f"E = {size} would be {size} {unit}, far too {fault} for a beam. "
        f'Give its unit: E="{meant}", or E="{size} {unit}" if you do mean that.'
    )


def tidied_material(
    section: Value, E: Value, inertia: Value, reader: Reader, numeric: bool
) -> tuple[Section | None, Value, Value]:
    """The section, E and I as a beam keeps them: plain numbers, or formulas as text."""
    own = section_reader(reader)

    def tidy(value: Value, dimension: Dimension) -> Value:
        if numeric:
            value = own.read(value, dimension)
        return own.tidied(value, dimension)

    # A value that would be refused if it were bare keeps its unit, so that it reads back.
    def with_unit(value: Value, dimension: Dimension) -> Value:
        bare = tidy(value, dimension)
        has_letters = isinstance(bare, str) and own.formula(bare, dimension).names
        if is_bare(value) or has_letters:
            return bare
        return f"{bare} {own.units.label(dimension)}"

    def kept(value: Value, dimension: Dimension, is_speck: bool = False) -> Value:
        needs_unit = is_speck
        if dimension == STRESS:
            needs_unit = not is_usual_modulus(own.read(value, STRESS), own.units)
        return with_unit(value, dimension) if needs_unit else tidy(value, dimension)

    modulus = None
    if E is not None:
        modulus, E = own.read(E, STRESS), kept(E, STRESS)
    if section is not None:
        given = checked_keys(section)
        is_speck = _is_speck(converted(given, own.read), own.units)
        data = converted(given, partial(kept, is_speck=is_speck))
        section = Section(data, _reader=own, _modulus=modulus)
    if inertia is not None:
        inertia = tidy(inertia, SECOND_MOMENT)
    return section, E, inertia


def read_allowable(allowable: Value, reader: Reader) -> dict[str, Num]:
    """The allowable "tension", "compression" and "shear", as far as they are given.

    One value, or the key "bending", stands for both tension and compression.
    """
    own, label = section_reader(reader), "The allowable stress"
    if allowable is None or isinstance(allowable, list | tuple | set):
        allowable = {}
    if not isinstance(allowable, Mapping):
        allowable = {"bending": allowable}
    found = {}
    keys = ("bending", "tension", "compression", "shear")
    for key, value in read_keys(allowable, keys, label).items():
        what = label if key == "bending" else f"{label} in {key}"
        found[key] = _positive(value, STRESS, own, what)
        if is_bare(value) and found[key] > _LARGEST_ALLOWABLE[own.units]:
            meant = "psi" if own.units == US else "kPa"
            raise BeamError(
                f"{label} {quoted(value)} would be in {stress_unit(own.units)}, which is more than "
                f'any beam can take. Give its unit, such as "{value} {meant}".'
            )
    if not found:
        raise BeamError(
            f"{label} is not a stress. Give one value, such as 160, or several by name, such as "
            '{"tension": 30, "compression": 90, "shear": 10}.'
        )
    both = found.get("bending")
    limits = {key: found.get(key, both) for key in ("tension", "compression")}
    return {key: v for key, v in {**limits, "shear": found.get("shear")}.items() if v is not None}
