"""`capacity`: the moment of resistance, the safe load and the size of section needed."""

from collections.abc import Mapping
from typing import Any

from beamlab.arguments import explains_arguments
from beamlab.document.blocks import Block, Equation, Figure, Grid, Step, Words
from beamlab.errors import BeamError, choose
from beamlab.maths.expression import Var, over, product, written
from beamlab.maths.numbers import Num, plain
from beamlab.model.beam import Beam
from beamlab.model.loads import DistributedLoad
from beamlab.model.sections.geometry import FIRST_MOMENT, Shape
from beamlab.model.sections.kinds import converted, resized, sizes_in
from beamlab.model.sections.material import (
    read_allowable,
    section_units,
    stress_unit,
    to_section_units,
)
from beamlab.model.sections.section import Section
from beamlab.model.units import MOMENT
from beamlab.model.values import Value
from beamlab.solver.analysis import Analysis
from beamlab.solver.solution import Solution, solve, solved
from beamlab.topics.stress import sizing
from beamlab.topics.stress.section_properties import is_symmetrical, modulus_name, section_steps
from beamlab.topics.stress.solver import Stresses
from beamlab.topics.stress.working import bending_step, factor_of, shear_step
from beamlab.working.context import Sheet
from beamlab.working.explain import Working

# What each sense of moment does to each outer fibre.
_FIBRES = {
    "sagging": {"bottom": "tension", "top": "compression"},
    "hogging": {"top": "tension", "bottom": "compression"},
}
_SYMBOLS = {
    **{"width": ("b", ""), "depth": ("d", ""), "diameter": ("D", ""), "thickness": ("t", "")},
    **{"flange_thickness": ("t", "f"), "web_thickness": ("t", "w")},
    **{"bottom_width": ("b", "bottom"), "bottom_thickness": ("t", "bottom")},
}


class Capacity(Working):
    """The working and results of `capacity`. A result that does not apply is None.

    `sagging` and `hogging` are the moments of resistance, in the beam's units. `load_factor` is
    how many times its loads the beam can carry, and `safe_beam` carries them. `Z_needed` is the
    least section modulus, and `section_needed` the smallest section of the beam's own shape.
    """

    sagging: float | None = None
    hogging: float | None = None
    load_factor: float | None = None
    safe_beam: Beam | None = None
    Z_needed: float | None = None
    section_needed: Section | None = None


@explains_arguments
def capacity(beam: Beam | Solution, allowable: Value, *, vary: str | None = None) -> Capacity:
    """What a beam's section can carry and how large it needs to be, with the working.

    `allowable` is one bending stress, or several by name: {"tension": 30, "compression": 90,
    "shear": 10}. The section is resized in proportion, or only in the dimension that `vary` names.
    """
    beam = solved(beam).beam
    if beam.symbols:
        raise BeamError("A capacity needs numbers, not letters. Give it beam.with_numbers().")
    solution = solve(beam)
    analysis, limits = solution.analysis, read_allowable(allowable, beam.resolved.reader)
    shape, result = analysis.beam.section, Capacity([], beam.title, solution)
    key = None if vary is None else _dimension(shape, vary)
    if shape is None:
        if "shear" in limits or analysis.axial or not analysis.moment:
            raise BeamError(
                "With no section, only the section modulus for a bending moment alone can be "
                "found. Give the beam a trial section, such as Section.rectangle(100, 200)."
            )
        result.steps = [_modulus_needed(result, analysis, limits)]
        return result
    stresses, sheet = Stresses(analysis), Sheet(analysis)
    used, bends = stresses.used(limits), bool(limits.keys() - {"shear"})
    result.steps = section_steps(shape)
    if bends:
        result.steps.append(_resistance(result, stresses, limits))
    if not any(used.values()):
        reason = (
            "The beam has none of these stresses, so there is no load to scale or size to find."
        )
        result.steps.append(Step("Find the safe load", [reason]))
        return result
    result.steps += [bending_step(stresses, sheet)] if bends else []
    result.steps += [shear_step(stresses, sheet)] if "shear" in limits else []
    if beam.loads:
        result.steps.append(_safe_load(result, beam, stresses, limits))
    if bends and analysis.moment and not analysis.axial:
        result.steps.append(_modulus_needed(result, analysis, limits))
    if shape.parts:
        result.steps.append(_size_needed(result, stresses, limits, key))
    return result


def _dimension(shape: Shape | None, vary: str) -> str:
    keys = [key for owner, key, _ in sizes_in(shape.values) if not owner] if shape else []
    if not shape or not shape.parts or not keys:
        raise BeamError(
            "vary= needs a section with named dimensions, such as a rectangle. Omit it."
        )
    return choose(vary, keys, "vary =")


def _allowed(kind: str, limit: Num) -> Var:
    return Var("τ", "allow", limit) if kind == "shear" else Var("σ", kind[0], limit)


def _resistance(result: Capacity, stresses: Stresses, limits: Mapping[str, Num]) -> Step:
    shape, beam, factor = stresses.shape, stresses.beam, stresses.factor(MOMENT)
    is_even = is_symmetrical(shape)
    lines: list[Block | str] = [
        Words(
            "The moment of resistance is the moment ",
            Equation(Var("M"), Var("σ") * Var("Z")),
            " that first brings an outer fibre to its allowable stress.",
            f" Dividing by {factor_of(factor)} turns {shape.reader.units.label(MOMENT)} into "
            f"{beam.unit(MOMENT)}."
            if factor != 1
            else "",
            " This leaves out the axial force." if stresses.analysis.axial else "",
        )
    ]
    for sense, fibres in list(_FIBRES.items())[: 1 if is_even else 2]:
        moments = {}
        for fibre, kind in fibres.items():
            if kind in limits:
                limit, modulus = limits[kind], shape.modulus(fibre)
                moment = limit * modulus / factor
                law = over(_allowed(kind, limit) * modulus_name(shape, fibre), factor_of(factor))
                numbers = over(product(limit, modulus), factor_of(factor))
                note = kind if is_even else f"{sense}, with the {fibre} in {kind}"
                name, unit = Var("M", value=moment), beam.unit(MOMENT)
                moments[kind] = moment
                lines.append(Equation(name, law, numbers, moment, unit=unit, note=note))
        least = min(moments.values())
        governs = [kind for kind, moment in moments.items() if moment == least]
        reason = f", since {governs[0]} governs" if len(governs) < len(moments) else ""
        senses = "sagging or hogging" if is_even else sense
        lines.append(f"So it resists {beam.amount(least, MOMENT)} {senses}{reason}.")
        setattr(result, sense, float(least))
    result.hogging = result.sagging if is_even else result.hogging
    return Step("Find the moment of resistance", lines)


def _safe_load(result: Capacity, beam: Beam, stresses: Stresses, limits: Mapping[str, Num]) -> Step:
    lines: list[Block | str]
    if sizing.settles(stresses.analysis):
        factor = sizing.load_factor_by_trial(beam, limits)
        if not factor:
            result.load_factor = 0.0
            return Step("Find the safe load", ["The settlement alone overstresses the beam."])
        if factor == float("inf"):
            return Step("Find the safe load", ["The loads add nothing to these stresses."])
        reason = ", found by trial"
        lines = ["Settlement stresses the beam too, so stress is not in proportion to load."]
    else:
        lines = [
            "Stress is in proportion to load, so divide each allowable stress by the greatest."
        ]
        factors = {}
        for kind, limit in limits.items():
            if stress := getattr(stresses, kind).value:
                factors[kind] = limit / stress
                name = Var("λ", kind[0], factors[kind])
                lines.append(Equation(name, over(limit, stress), factors[kind], note=kind))
        factor = float(min(factors.values()))
        reason = ", the least of these" if len(set(factors.values())) > 1 else ""
    result.load_factor, result.safe_beam = factor, sizing.with_loads_times(beam, factor)
    verdict = "is safe" if factor >= 1 else "is overstressed"
    lines.append(f"The beam {verdict}: it can carry {written(factor)} times its loads{reason}.")
    rows = []
    for number, load in enumerate(beam.resolved.loads, 1):
        for key, dimension in load.KEYS.items():
            label = load.name or f"{number} ({load.TYPE})"
            if isinstance(load, DistributedLoad) and dimension.force:
                rows.append([label, "its formula", f"{written(factor)} times that"])
            elif dimension.force:
                sizes = (getattr(load, key), float(getattr(load, key)) * factor)
                label += "" if key == "value" else f", {key.removesuffix('_value')}"
                rows.append([label, *(beam.resolved.amount(size, dimension) for size in sizes)])
    return Step("Find the safe load", [*lines, Grid(["Load", "Now", "Safe"], rows)])


def _modulus_needed(result: Capacity, analysis: Analysis, limits: Mapping[str, Num]) -> Step:
    beam = analysis.beam
    limit = min(limits[kind] for kind in ("tension", "compression") if kind in limits)
    moment, factor = abs(analysis.moment.peak.value), to_section_units(beam.units, MOMENT)
    needed, own = moment * factor / limit, section_units(beam.units)
    result.Z_needed = float(needed)
    law = over(Var("M", value=moment * factor), Var("σ", value=limit))
    numbers = over(product(moment, factor_of(factor)) if factor != 1 else moment, limit)
    change = f" Each {beam.unit(MOMENT)} is {factor_of(factor)} {own.label(MOMENT)}."
    return Step(
        "Find the section modulus needed",
        [
            f"The greatest moment is {beam.amount(moment, MOMENT)}. A section with equal top and "
            f"bottom must keep to {written(limit)} {stress_unit(beam.units)} in both."
            + (change if factor != 1 else ""),
            Equation(Var("Z", value=needed), law, numbers, needed, unit=own.label(FIRST_MOMENT)),
        ],
    )


def _size_needed(
    result: Capacity, stresses: Stresses, limits: Mapping[str, Num], key: str | None
) -> Step:
    shape, k = stresses.shape, Var("k")
    what = f"the {key.replace('_', ' ')}" if key else "every dimension"
    lines: list[Block | str] = [Words(f"Multiply {what} by ", k, ".")]
    if powers := sizing.size_powers(stresses, key):
        factor, used = 0.0, stresses.used(limits)
        bending = max(limits.keys() - {"shear"}, key=lambda kind: (used[kind], kind), default="")
        for kind, power in zip((bending, "shear"), powers, strict=True):
            if used.get(kind):
                root = float(used[kind]) ** (1 / power)
                factor, name = max(factor, root), Var("k", value=root)
                ratio = over(getattr(stresses, kind).value, limits[kind])
                parts: list[Any] = [Equation(name**power, ratio, used[kind])]
                parts += [", so ", Equation(name, root)] if power > 1 else []
                opening = f"That divides the {kind} stress by ".replace("tension", "tensile")
                opening = opening.replace("compression", "compressive")
                lines.append(Words(opening, k**power, ". It needs ", *parts, "."))
        lines += ["The larger governs."] if len(lines) > 2 else []
    else:
        factor = sizing.size_by_trial(stresses, limits, key)
        found = Equation(Var("k", value=factor), factor)
        lines.append(Words("No single power of it gives the stress. By trial, ", found, "."))
    exact = sizing.rounded_up(factor)
    needed = resized(shape, exact, key)
    for owner, entry, size in sizes_in(shape.values):
        if not owner and key in (None, entry):
            symbol, note = Var(*_SYMBOLS[entry], size * exact), entry.replace("_", " ")
            sides = (product(exact, size), size * exact)
            lines.append(Equation(symbol, *sides, unit=shape.unit(), note=note))
    data = converted({"type": shape.kind, **needed.values}, lambda size, _: plain(size))
    result.section_needed = Section(data, _reader=shape.reader)
    share = max(Stresses(sizing.with_shape(stresses.analysis, needed)).used(limits).values())
    ending = (
        "Round up to a size that is made."
        if share > 0.9999
        else "The shape allows no less, though its stresses are still below the allowable ones."
    )
    return Step(
        "Find the size of section needed", [*lines, Figure(needed, "The least size."), ending]
    )
