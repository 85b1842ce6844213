"""The explorer's view of the section at the cut, with a slider for each dimension."""

from fractions import Fraction
from functools import partial
from html import escape
from typing import TypeAlias

from beamlab.display import live_figure_svg
from beamlab.document.blocks import Figure, Step
from beamlab.errors import BeamError
from beamlab.maths.numbers import Num
from beamlab.model.sections.composite import has_moduli
from beamlab.model.sections.geometry import FIRST_MOMENT, SECOND_MOMENT
from beamlab.model.sections.kinds import WORD_KEYS, dimension_of
from beamlab.model.sections.material import read_allowable, section_reader, stress_unit
from beamlab.model.units import LENGTH, STRESS, Units
from beamlab.model.values import Reader, Value
from beamlab.solver.analysis import Analysis
from beamlab.topics.stress.solver import Cut, Profile, Stresses
from beamlab.view.slider import Slider, round_above, round_step

# A section, or one of its parts or holes, as a beam file holds it.
Table: TypeAlias = dict[str, Value]
_MOST_SLIDERS = 16
# Where the slider starts if no allowable stress is given: a usual working stress for mild steel.
_MILD_STEEL = {"MPa": 165, "ksi": 24}
_OF_SEVERAL = "Each material has its own allowable stress: check them with capacity(...)."


class SectionPanel:
    """`sliders` change a section in place; `html` shows it at a cut."""

    def __init__(self, units: Units, allowable: Value) -> None:
        self._reader, unit = section_reader(Reader(units)), stress_unit(units)
        self._example: Fraction | None = None
        if allowable is None:
            allowable = self._example = Fraction(_MILD_STEEL[unit])
        self._limits: dict[str, Num] = read_allowable(allowable, Reader(units))
        self._limit_sliders = self._allowables(unit)
        self._section: Table = {}
        self._size_sliders: list[Slider] = []

    def sliders(self, section: Table) -> list[Slider]:
        """One for each dimension of this section, and each allowable stress."""
        if section is not self._section:
            self._section, self._size_sliders = section, self._dimensions(section)
        if has_moduli(section):
            return self._size_sliders
        return [*self._size_sliders, *self._limit_sliders]

    def _dimensions(self, section: Table) -> list[Slider]:
        tables = [("", section)] + [
            (f"{key[:-1]} {number} ", part)
            for key in ("parts", "holes")
            for number, part in enumerate(section.get(key, ()), 1)
        ]
        entries = [
            (owner, table, key)
            for owner, table in tables
            for key in table
            if key not in (*WORD_KEYS, "parts", "holes")
        ]
        return [self._dimension(*entry) for entry in entries[:_MOST_SLIDERS]]

    def _dimension(self, owner: str, table: Table, key: str) -> Slider:
        dimension = dimension_of(key)
        read = partial(self._reader.read, dimension=dimension)
        value = float(read(table[key]))
        name = f"{owner}{key.replace('_', ' ')}"
        label = f"{name[0].upper()}{name[1:]} ({self._reader.units.label(dimension)})"
        top = round_above(2 * (abs(value) or float(read(table.get("depth", 1)))))
        step = round_step(top, 80)
        span = ({"left": -top, "bottom": 0}.get(key, step), top)
        action = partial(table.__setitem__, key)
        return Slider(label, value, span, action, read=read, step=step)

    def _allowables(self, unit: str) -> list[Slider]:
        limits = self._limits
        groups = {kind: [kind] for kind in limits}
        if "tension" in limits and limits["tension"] == limits.get("compression"):
            del groups["tension"], groups["compression"]
            groups = {"bending": ["tension", "compression"], **groups}
        sliders = []
        for name, kinds in groups.items():
            value = float(limits[kinds[0]])
            top = round_above(2 * value)
            step, read = round_step(top, 80), partial(self._reader.read, dimension=STRESS)
            label, action = f"Allowable {name} ({unit})", partial(self._allow, kinds)
            sliders.append(Slider(label, value, (step, top), action, read=read, step=step))
        return sliders

    def _allow(self, kinds: list[str], value: float) -> None:
        if value <= 0:
            raise BeamError(f"The allowable stress is {value:g}. Give a value above zero.")
        self._limits.update(dict.fromkeys(kinds, self._reader.read(value, STRESS)))

    def html(self, analysis: Analysis, x: Num, width: float) -> str:
        """The section at x, its stresses, and how much of the allowable ones they use."""
        stresses = Stresses(analysis)
        if stresses.obstacle:
            return f'<p class="bl-warning">{escape(stresses.obstacle)}</p>'
        shape, cut = stresses.shape, stresses.at(x)
        facts = [f"least Z = {shape.amount(min(map(shape.modulus, shape.fibres)), FIRST_MOMENT)}"]
        if shape.has_depth:
            facts.insert(0, f"I = {shape.amount(shape.inertia, SECOND_MOMENT)}")
        if cut.rigidity and cut.moment:
            facts.append(f"R = {analysis.beam.amount(abs(cut.rigidity / cut.moment), LENGTH)}")
        warning = f'<p class="bl-warning">{escape(shape.warning)}</p>' if shape.warning else ""
        return (
            '<section class="bl-step bl-section"><p class="bl-title"><strong>The section at '
            f"{escape(analysis.beam.amount(x, LENGTH))}</strong></p>"
            f"{live_figure_svg(Figure(Profile(cut), ''), width)}{self._meters(cut)}"
            f'<p class="bl-note">{escape(", ".join(facts))}</p>{warning}</section>'
        )

    def still_steps(self, analysis: Analysis, x: Num) -> list[Step]:
        """The section at x as a figure, for where widgets cannot run."""
        stresses = Stresses(analysis)
        if stresses.obstacle:
            return []
        figure = Figure(Profile(stresses.at(x)), "The section, and its stresses through the depth.")
        return [Step(f"The section at {analysis.beam.amount(x, LENGTH)}", [figure])]

    def _meters(self, cut: Cut) -> str:
        stresses = cut.stresses
        if stresses.is_formula:
            return ""
        if stresses.shape.is_composite:
            return f'<p class="bl-note">{_OF_SEVERAL}</p>'
        rows = []
        for kind, limit in self._limits.items():
            if kind != "shear" or stresses.shape.parts:
                here, worst = cut.greatest(kind) / limit, getattr(stresses, kind).value / limit
                name = escape(f"{kind.capitalize()}, {stresses.amount(limit)}")
                rows.append(f"<tr><th>{name}</th>{_meter(float(here))}{_meter(float(worst))}</tr>")
        head = "<tr><th>Allowable used</th><th>here</th><th>at worst</th></tr>"
        table = f'<table class="bl-used">{head}{"".join(rows)}</table>'
        if self._example and self._limits.get("tension") == self._example:
            table += '<p class="bl-note">That allowable stress is an example, for mild steel.</p>'
        return table


def _meter(share: float) -> str:
    style = f'style="--bl-used:{min(share, 1):.0%}"'
    if share <= 1 + 1e-9:
        return f'<td class="bl-within" {style}>{share:.0%}</td>'
    # 100.2% must not read as 100%, which would look safe.
    return f'<td class="bl-over" {style}>{max(share, 1.01):.0%}, fails</td>'
