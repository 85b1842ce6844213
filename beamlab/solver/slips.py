"""Says when a beam or its results are beyond anything real, and which unit was likely meant.

It runs on every move of a slider, so it finds no extreme until a rough bound is past the limit.
"""

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import pairwise

from beamlab.maths.numbers import Num
from beamlab.model.resolved import Resolved
from beamlab.model.sections import slips as section_slips
from beamlab.model.sections.geometry import SECOND_MOMENT, Shape
from beamlab.model.sections.material import (
    is_usual_modulus,
    section_units,
    stress_unit,
    to_section_units,
    usual_size,
)
from beamlab.model.sections.slips import (
    LARGER_INERTIAS,
    LARGER_LENGTHS,
    in_words,
    likeliest,
    with_unit,
)
from beamlab.model.units import FORCE, LENGTH, MOMENT, RIGIDITY, STRESS, Dimension
from beamlab.model.values import is_lettered
from beamlab.solver.piecewise import Piecewise

# As shares of the longest span.
MOST_SETTLEMENT, MOST_DEFLECTION, LEAST_DEFLECTION = 1 / 25, 1 / 4, 1e-7
# In metres or feet, and as a share of the span: past both, it was meant in mm or inches.
_SUSPECT_SETTLEMENT, _SUSPECT_SHARE = 0.45, 1 / 100
# In newtons and metres. Rubber and diamond are within the moduli, and no wire takes the stress.
_LEAST_MODULUS, _MOST_MODULUS, _MOST_STRESS = 1e6, 1.5e12, 5e9
MOST_RIGIDITY, LONGEST_SPAN, _DEEPEST_ON_A_SHORT_SPAN = 1e11, 300, 3.5
# A span over its depth: usual, suspect once a result is absurd, and absurd in itself.
_USUAL_SLENDERNESS, _SUSPECT_SLENDERNESS, _MOST_SLENDERNESS = 15, 100, 1000
# A span over the fourth root of its I, or over the cube root of its Z.
_USUAL_REACH, _SUSPECT_REACH = 60, 300
# Books give EI as 1, 2 or 3 where only its ratios matter.
RELATIVE_RIGIDITY = 10
SMALLER_FORCES = {"kN": "N", "MN": "kN", "GN": "MN", "daN": "N", "tf": "kgf", "kip": "lb"}
LARGER_FORCES = {"N": "kN", "daN": "kN", "kN": "MN", "kgf": "tf", "lb": "kip"}
SMALLER_LENGTHS = {"m": "mm", "km": "m", "cm": "mm", "ft": "in", "yd": "in"}
_LARGER_LENGTHS = {"mm": "m", "cm": "m", "in": "ft"}


def bound(curve: Piecewise) -> float:
    """A size that a diagram never passes: a polynomial lies within its Bernstein coefficients."""
    greatest = 0.0
    for part in curve.pieces:
        width, degree = float(part.end) - float(part.start), len(part.poly) - 1
        terms = [float(c) * width**k / math.comb(degree, k) for k, c in enumerate(part.poly)]
        for j in range(degree + 1):
            greatest = max(greatest, abs(sum(math.comb(j, k) * terms[k] for k in range(j + 1))))
    return greatest


class Slips:
    """The checks on one solved beam. `deflection` is called only if it may be absurd."""

    def __init__(
        self,
        beam: Resolved,
        moment: Piecewise,
        axial: Piecewise,
        deflection: Callable[[], Piecewise],
    ) -> None:
        self.beam, self.units, self.own = beam, beam.units, section_units(beam.units)
        self.moment, self.axial, self.deflection = moment, axial, deflection
        stops = sorted([0.0, float(beam.length), *(float(s.at) for s in beam.supports)])
        self.span = max(end - start for start, end in pairwise(stops))

    def warnings(self) -> list[str]:
        """What is wrong with the values given, or failing that, with the results."""
        found = [*self._settlement(), *self._modulus(), *self._section()]
        # Samples are often just ones, so the size of a result in letters says nothing.
        if found or self.beam.reader.symbols:
            return found
        return [*self._stress(), *self._deflection()] or list(self._slenderness())

    def _amount(self, value: Num, dimension: Dimension) -> str:
        return f"{self.beam.written(value)} {self.units.label(dimension)}"

    @cached_property
    def _has_springs(self) -> bool:
        return any(r.stiffness for support in self.beam.supports for r in support.restraints())

    @cached_property
    def _span_in_own_units(self) -> float:
        return self.span * float(to_section_units(self.units, LENGTH))

    def _settlement(self) -> Iterator[str]:
        for number, support in enumerate(self.beam.supports, 1):
            size = getattr(support, "settlement", 0)
            limit = self.span * MOST_SETTLEMENT
            if self.units.length in ("m", "ft"):
                limit = min(limit, max(_SUSPECT_SETTLEMENT, self.span * _SUSPECT_SHARE))
            if is_lettered(size):
                limit = float(self.beam.length)
            if abs(float(size)) > limit:
                yield (
                    f"Support {number} settles {self._amount(float(size), LENGTH)}, far too much "
                    f"for a span of {self._amount(self.span, LENGTH)}. "
                    f"{self._settlement_cause(size)}"
                )
                return

    def _settlement_cause(self, size: Num) -> str:
        if meant := SMALLER_LENGTHS.get(self.units.length):
            return f"Was it meant in {in_words(meant)}? If so, write {with_unit(size, meant)}."
        return self._lengths_in(_LARGER_LENGTHS[self.units.length])

    def _lengths_in(self, meant: str) -> str:
        return f"Were the beam's lengths meant in {in_words(meant)}? Its units are {self.units}."

    def _modulus(self) -> Iterator[str]:
        material = self.beam.material
        if material is None:
            return
        pascals = float(material.modulus) * float(material.units.size(STRESS))
        modulus = pascals / float(self.own.size(STRESS))
        is_real = _LEAST_MODULUS <= pascals <= _MOST_MODULUS
        if is_lettered(material.modulus):
            # A sample matters only where it is weighed against a spring or a settlement.
            moves = any(getattr(support, "settlement", 0) for support in self.beam.supports)
            is_real = is_usual_modulus(modulus, self.own) or not (moves or self._has_springs)
        if is_real:
            return
        unit = stress_unit(self.units)
        steel = usual_size("E", self.units)
        yield (
            f"E is {self.beam.written(modulus)} {unit}, where steel has {steel} {unit}. "
            f"{self._modulus_cause(modulus)}"
        )

    def _modulus_cause(self, modulus: float) -> str:
        """Names the unit in which a modulus with these digits is that of a real material."""
        digits = modulus / 1000 ** math.floor(math.log10(modulus) / 3)
        if self.units.is_us:
            return f"Was it meant in ksi, as {with_unit(digits * 1000, 'ksi')}?"
        return (
            f"Was it meant as {with_unit(digits, 'GPa')}, which is "
            f"{with_unit(digits * 1000, 'MPa')}?"
        )

    def _section(self) -> Iterator[str]:
        shape = self.beam.section
        if shape is None or not section_slips.is_judged(shape):
            return
        if slip := section_slips.table_slip(shape):
            yield slip
            return
        if is_lettered(self.beam.length):
            return
        metres = float(shape.depth) * float(self.own.size(LENGTH))
        share = metres / (float(self.beam.length) * float(self.units.size(LENGTH)))
        if share > 1 or (share > 1 / 3 and metres > _DEEPEST_ON_A_SHORT_SPAN):
            mend = "Were its dimensions meant in mm? If so, give each that unit."
            if metres < _DEEPEST_ON_A_SHORT_SPAN and self.units.length in _LARGER_LENGTHS:
                mend = self._lengths_in(_LARGER_LENGTHS[self.units.length])
            yield (
                f"The section is {shape.amount(shape.depth)} deep, on a beam only "
                f"{self._amount(self.beam.length, LENGTH)} long. {mend}"
            )

    def _slenderness(self) -> Iterator[str]:
        shape = self.beam.section
        if shape is None or not shape.has_depth:
            return
        if self._span_in_own_units > _MOST_SLENDERNESS * section_slips.extent(shape):
            yield (
                f"The section is only {shape.amount(shape.depth)} deep, on a span of "
                f"{self._amount(self.span, LENGTH)}. {self._size_cause()}"
            )

    def _stress(self) -> Iterator[str]:
        shape = self.beam.section
        if shape is None:
            return
        limit = _MOST_STRESS / float(self.own.size(STRESS))
        per_moment = float(to_section_units(self.units, MOMENT)) / _least_modulus(shape)
        stresses = [(self.moment, per_moment)]
        if self.axial and shape.has_area:
            per_force = float(to_section_units(self.units, FORCE)) / float(shape.area)
            stresses.append((self.axial, per_force))
        for curve, factor in stresses:
            if bound(curve) * factor > limit and (stress := curve.size * factor) > limit:
                yield (
                    f"A stress of {self.beam.written(stress)} {stress_unit(self.units)} is more "
                    f"than any material can take. {self._size_cause() or self._load_cause()}"
                )
                return

    def _deflection(self) -> Iterator[str]:
        beam = self.beam
        if not beam.rigidity:
            return
        least = min(float(part.at(x)) for part in beam.rigidity for x in (part.start, part.end))
        if beam.material is None and least <= RELATIVE_RIGIDITY:
            return
        share = bound(self.moment) * self.span / least
        # Springs move a beam, and hinges lever it, by more than its bending says.
        if share > MOST_DEFLECTION / 2 or self._has_springs or beam.hinges:
            size = self.deflection().size
            if size > MOST_DEFLECTION * self.span:
                is_sprung = self._has_springs and share < MOST_DEFLECTION
                cause = self._spring_cause() if is_sprung else self._softness_cause()
                yield (
                    f"A deflection of {self._amount(size, LENGTH)} is far too much for a span of "
                    f"{self._amount(self.span, LENGTH)}. {cause}"
                )
        is_huge = least * float(self.units.size(RIGIDITY)) > MOST_RIGIDITY
        if is_huge and 0 < share < LEAST_DEFLECTION and not self._has_springs:
            yield (
                f"An EI of {self._amount(least, RIGIDITY)} is stiffer than any beam of this size, "
                f"so its deflections are far too small. {self._stiffness_cause()}"
            )

    def _size_cause(self) -> str:
        """A question about the length or the section, if either looks wrong beside the other."""
        beam, span, unit = self.beam, self._span_in_own_units, self.own.length
        is_long = self.span * float(self.units.size(LENGTH)) > LONGEST_SPAN
        if is_long and (meant := SMALLER_LENGTHS.get(self.units.length)):
            return self._lengths_in(meant)
        shape = beam.section
        if shape and shape.has_depth and span > _SUSPECT_SLENDERNESS * float(shape.depth):
            meant = likeliest(LARGER_LENGTHS[unit], span / float(shape.depth) / _USUAL_SLENDERNESS)
            return (
                f"Were the section's dimensions meant in {in_words(meant)}? If so, give each its "
                f"unit, as in {with_unit(shape.depth, meant)}."
            )
        if shape and not shape.has_depth and unit == "mm":
            modulus = _least_modulus(shape)
            if span > _SUSPECT_REACH * modulus ** (1 / 3):
                return f"Was Z meant in cm³? If so, write {with_unit(modulus, 'cm³')}."
        if beam.material and not shape:
            inertia = float(beam.material.inertia)
            if (reach := span / inertia ** (1 / 4)) > _SUSPECT_REACH:
                meant = likeliest(LARGER_INERTIAS[unit], (reach / _USUAL_REACH) ** 4)
                return f"Was I meant in {meant}? If so, write {with_unit(inertia, meant)}."
        return ""

    def _load_cause(self) -> str:
        if meant := SMALLER_FORCES.get(self.units.force):
            return f"Were the loads meant in {meant}? Bare ones are in {self.units.force}."
        return f"Check the units of the loads and the section. The beam's are {self.units}."

    def _softness_cause(self) -> str:
        material, units = self.beam.material, self.units
        if material and not is_usual_modulus(material.modulus, material.units):
            modulus = float(material.modulus)
            cause = self._modulus_cause(modulus)
            return f"E is only {self.beam.written(modulus)} {stress_unit(units)}. {cause}"
        if cause := self._size_cause():
            return cause
        if material or units.force not in LARGER_FORCES:
            return self._load_cause()
        larger = LARGER_FORCES[units.force]
        length = _LARGER_LENGTHS.get(units.length, units.length)
        if smaller := SMALLER_FORCES.get(units.force):
            return (
                f"Was EI meant in {larger}·{length}², or the loads in {smaller}? The beam's units "
                f"are {units}."
            )
        return f"Was EI meant in {larger}·{length}²? The beam's units are {units}."

    def _spring_cause(self) -> str:
        units = self.units
        length = SMALLER_LENGTHS.get(units.length, units.length)
        force = units.force
        if length == units.length:
            force = LARGER_FORCES.get(force, force)
        return f"Was a spring's stiffness meant in {force}/{length}? The beam's units are {units}."

    def _stiffness_cause(self) -> str:
        if self.beam.material:
            return f"Was I meant in {self.own.label(SECOND_MOMENT)}?"
        meant = "lb·in²" if self.units.is_us else "N·mm²"
        return f"Was it meant in {meant}? If so, give its unit."


def _least_modulus(shape: Shape) -> float:
    return min(float(shape.modulus(fibre)) for fibre in shape.fibres)
