"""A capacity question as its steps see it, and the results that they fill in."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from beamlab.document.blocks import phrase
from beamlab.maths.expression import Var
from beamlab.maths.numbers import Num
from beamlab.model.beam import Beam
from beamlab.model.conventions import Convention
from beamlab.model.sections.geometry import Constituent
from beamlab.model.sections.section import Section
from beamlab.model.units import Units
from beamlab.topics.stress.capacity.case import Case, Check
from beamlab.topics.stress.working.lines import Setting, subscript
from beamlab.working.context import Sheet

_TAGS = {"bending": "b", "tension": "t", "compression": "c", "shear": "s", "deflection": "d"}


@dataclass
class Findings:
    """The results so far, in exact numbers."""

    resistance: dict[str, Num] = field(default_factory=dict)
    load_factor: Num | None = None
    safe_beam: Beam | None = None
    modulus: Num | None = None
    inertia: Num | None = None
    section: Section | None = None
    governs: str | None = None
    material: Constituent | None = None


class Row(NamedTuple):
    """One check as it is shown, and at the samples. "bending" stands for two that are alike."""

    kind: str
    shown: Check
    sampled: Check

    @property
    def effect(self) -> str:
        """One of "bending", "shear" and "deflection"."""
        return self.kind if self.kind in ("shear", "deflection") else "bending"


@dataclass
class Question:
    """The case that is `shown` may be in letters. What governs is decided on the `sampled` one."""

    shown: Case
    sampled: Case
    beam: Beam | None  # in numbers
    found: Findings = field(default_factory=Findings)

    @property
    def in_letters(self) -> bool:
        """Whether the working is in letters."""
        return self.shown is not self.sampled

    @property
    def units(self) -> Units:
        """Those of the forces."""
        if self.shown.stresses:
            return self.shown.stresses.units
        assert self.shown.analysis
        return self.shown.analysis.beam.units

    @property
    def convention(self) -> Convention:
        """The signs and symbols of the working."""
        if self.shown.stresses:
            return self.shown.stresses.convention
        assert self.shown.analysis
        return self.shown.analysis.beam.convention

    @cached_property
    def sheet(self) -> Sheet | None:
        """The beam's, if there is one."""
        return Sheet(self.shown.analysis) if self.shown.analysis else None

    @cached_property
    def setting(self) -> Setting | None:
        """The section's, if there is one."""
        return Setting(self.shown.stresses, self.sheet) if self.shown.stresses else None

    @cached_property
    def rows(self) -> list[Row]:
        """The checks that have anything to check."""
        rows: list[Row] = []
        for shown, sampled in zip(self.shown.checks, self.sampled.checks, strict=True):
            if rows and rows[-1].shown._replace(kind="compression") == shown:
                rows[-1] = rows[-1]._replace(kind="bending")
            elif sampled.actual:
                rows.append(Row(shown.kind, shown, sampled))
        return rows

    def tag(self, kind: str, material: Constituent | None) -> str:
        """The subscript for a kind of limit."""
        if self.setting is None or material is None:
            return _TAGS[kind]
        return subscript(self.setting.shape, material, _TAGS[kind])

    def limit_words(self, kind: str, material: Constituent | None) -> str:
        """What a limit is on, as "tension in the steel"."""
        if material is None or self.setting is None or not self.setting.shape.is_composite:
            return kind
        return phrase("{kind} in the {material}", kind=kind, material=material.name)

    def allowed_name(self, kind: str, material: Constituent | None, value: Num) -> Var:
        """σ_allow, τ_allow or the like, which says tension or compression only if they differ."""
        if kind == "deflection":
            return Var(self.deflection_symbol, "allow", value)
        sizes = [limit.value for limit in self.shown.limits.bending if limit.material == material]
        is_one = kind == "shear" or (len(sizes) == 2 and sizes[0] == sizes[1])
        tags = ["allow"]
        if not is_one:
            tags.insert(0, _TAGS[kind])
        below = ",".join(tags)
        if self.setting and material:
            below = subscript(self.setting.shape, material, *tags)
        return Var("τ" if kind == "shear" else "σ", below, value)

    def actual_name(self, check: Check) -> Var:
        """The size of a greatest stress or deflection."""
        if self.setting is None or check.material is None:
            return Var(self.deflection_symbol, "peak", check.actual)
        worst = self.setting.stresses.worst(check.kind, check.material)
        return self.setting.greatest(check.kind, worst)

    @cached_property
    def deflection_symbol(self) -> str:
        """y, unless the beam has a symbol of that name."""
        return "δ" if self.sheet and "y" in self.sheet.beam.reader.symbols else "y"
