"""`capacity`: the moment of resistance, the safe load and the size of section needed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias

from beamlab.arguments import explains_arguments
from beamlab.document.notation import with_decimal
from beamlab.errors import BeamError, choose
from beamlab.maths.numbers import Num
from beamlab.model.beam import Beam
from beamlab.model.sections.geometry import Shape
from beamlab.model.sections.kinds import sizes_in
from beamlab.model.sections.section import Section
from beamlab.model.values import Given, Reader, Result, exact
from beamlab.solver.analysis import Analysis
from beamlab.solver.solution import Solution, solved
from beamlab.topics.stress.capacity.case import Case
from beamlab.topics.stress.capacity.limits import check_deflection_limit, read_limits
from beamlab.topics.stress.capacity.question import Question
from beamlab.topics.stress.capacity.working import capacity_steps
from beamlab.topics.stress.cut import SectionStress
from beamlab.topics.stress.peaks import stresses_of
from beamlab.working.explain import Working

OfAMaterial: TypeAlias = "Given | Mapping[str, Given]"
Allowable: TypeAlias = "Given | Mapping[str, OfAMaterial] | Sequence[OfAMaterial]"


class Capacity(Working):
    """The working and results of `capacity`. A result that does not apply is None.

    For a beam in letters the numbers are SymPy formulas, while `governs`, `safe_beam` and
    `section_needed` are those at the sample values.

    Attributes:
        sagging: The moment of resistance when it sags (kN·m).
        hogging: The size of that when it hogs (kN·m).
        load_factor: How many times its loads it can carry.
        safe_beam: The beam that carries those.
        governs: The limit that is reached first: "bending", "tension", "compression", "shear" or
            "deflection". With no load, that of the sagging moment of resistance.
        material: In a section of several, the name of the one in which that limit is reached.
        Z_needed: The least section modulus (mm³).
        I_needed: The least second moment of area for a deflection limit (mm⁴).
        section_needed: The smallest section of its own shape.

    Example:
        >>> bl.capacity(bl.Section.rectangle(100, 200), 12).sagging
        8.0
    """

    def __init__(self, question: Question, vary: str | None, beam: Beam | None) -> None:
        case = question.shown
        decimal = question.convention.decimal
        super().__init__(with_decimal(step, decimal) for step in capacity_steps(question, vary))
        if beam and case.analysis:
            self.title, self.subject = beam.title, Solution(beam, case.analysis)

        def outward(value: Num | None) -> Result | None:
            if value is None:
                return None
            if beam and beam.symbols:
                return (beam.resolved.reader.lift(exact(0)) + value).expr
            return float(value)

        found = question.found
        self.sagging = outward(found.resistance.get("sagging"))
        self.hogging = outward(found.resistance.get("hogging"))
        self.load_factor, self.safe_beam = outward(found.load_factor), found.safe_beam
        self.Z_needed, self.I_needed = outward(found.modulus), outward(found.inertia)
        self.section_needed, self.governs = found.section, found.governs
        self.material: str | None = None
        if found.material and case.stresses and case.stresses.shape.is_composite:
            self.material = found.material.name


@explains_arguments
def capacity(
    beam: Beam | Solution | Section | SectionStress,
    allowable: Allowable,
    *,
    vary: str | None = None,
) -> Capacity:
    """What a beam or a section can carry and how large it needs to be, with the working.

    Args:
        beam: A beam or its solution, a section, or a section under its forces.
        allowable: One bending stress in MPa (ksi with US units), or limits by name: "bending",
            "tension", "compression", "shear" and "deflection". That last is a length (m), or a
            share of each span such as "L/360". A section of several materials takes one stress,
            or one such table, for each: by name, or as a list in the order of its parts.
        vary: The one dimension to resize, such as "depth". Default: all, in proportion.

    Example:
        >>> section = bl.Section.rectangle(100, 200)
        >>> joist = bl.Beam.simply_supported(4, [bl.UDL(2)], section=section, E="10 GPa")
        >>> found = bl.capacity(joist, {"bending": 12, "deflection": "L/360"})
        >>> found.governs, round(found.load_factor, 3)
        ('deflection', 1.111)
    """
    if isinstance(beam, Section):
        beam = beam.under()
    if isinstance(beam, SectionStress):
        question, whole = _of_section(beam, allowable), None
    else:
        whole = solved(beam).beam
        question = _of_beam(whole, allowable)
    stresses = question.sampled.stresses
    if stresses and stresses.obstacle:
        raise BeamError(stresses.obstacle)
    key = None
    if vary is not None:
        key = _dimension(stresses.shape if stresses else None, vary)
    return Capacity(question, key, whole)


def _of_section(cut: SectionStress, allowable: Allowable) -> Question:
    stresses = stresses_of(cut)
    if stresses.shape.reader.symbols:
        raise BeamError("A section in letters needs its beam, for their samples. Give the beam.")
    reader = replace(stresses.shape.reader, units=stresses.units)
    limits = read_limits(allowable, reader, stresses.shape)
    if limits.deflection:
        raise BeamError("A section by itself does not deflect. Put it on a beam, with E.")
    case = Case(limits, None, stresses)
    return Question(case, case, None)


def _of_beam(beam: Beam, allowable: Allowable) -> Question:
    resolved = beam.resolved
    limits = read_limits(allowable, resolved.reader, resolved.section)
    analysis = Analysis(resolved)
    if limits.deflection:
        check_deflection_limit(limits.deflection, analysis)
    if resolved.section is None and limits.stresses:
        has_shear = len(limits.bending) < len(limits.stresses)
        if has_shear or analysis.axial or not analysis.moment:
            raise BeamError(
                "With no section, only the section modulus for a bending moment alone can be "
                "found. Give the beam a trial section, such as Section.rectangle(100, 200)."
            )
    shown = Case.of_beam(limits, analysis)
    if not beam.symbols:
        return Question(shown, shown, beam)
    numeric = beam.with_numbers()
    samples = Reader(resolved.units, {name: exact(value) for name, value in beam.symbols.items()})
    at_samples = read_limits(allowable, samples, numeric.resolved.section)
    return Question(shown, Case.of_beam(at_samples, Analysis(numeric.resolved)), numeric)


def _dimension(shape: Shape | None, vary: str) -> str:
    keys = []
    if shape and shape.parts:
        keys = [key for owner, key, _ in sizes_in(shape.values) if not owner]
    if not keys:
        raise BeamError(
            "vary= needs a section with named dimensions, such as a rectangle. Omit it."
        )
    return choose(vary, keys, "vary =")
