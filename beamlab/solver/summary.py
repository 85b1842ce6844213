"""The main results in words: for a terminal, a notebook cell and a screen reader."""

from collections.abc import Iterator

from beamlab.errors import listed
from beamlab.maths.numbers import Num
from beamlab.model.resolved import Resolved
from beamlab.model.units import (
    FORCE,
    LENGTH,
    MOMENT,
    RIGIDITY,
    RIGIDITY_BY_LENGTH,
    ROTATION,
    Dimension,
)
from beamlab.solver.analysis import Analysis
from beamlab.solver.piecewise import Ordinate
from beamlab.solver.section_hook import section_topic

_FORCES = {"shear": FORCE, "moment": MOMENT, "axial": FORCE}
_QUOTED_IN = {"m": (1000, "mm"), "ft": (12, "in")}


def summary(analysis: Analysis) -> list[tuple[str, str]]:
    """Each result with its label, after any warnings."""
    lines = [("Warning", text) for text in analysis.warnings]
    lines += [*_reactions(analysis), *_forces(analysis)]
    if analysis.beam.rigidity:
        lines.append(_deflection(analysis))
    if analysis.beam.section is not None:
        lines += section_topic().summary(analysis)
    return lines


def _places(beam: Resolved, xs: list[Num]) -> str:
    if not xs:
        return "nowhere"
    return f"at {listed(beam.amount(x, LENGTH) for x in xs)}"


def _reactions(analysis: Analysis) -> Iterator[tuple[str, str]]:
    beam = analysis.beam
    if analysis.is_floating:
        yield "Reactions", "none, since the loads balance"
    for index, (horizontal, vertical, moment) in analysis.reactions.items():
        parts = (
            (vertical, FORCE, "up", "down"),
            (horizontal, FORCE, "to the right", "to the left"),
            (moment, MOMENT, "clockwise", "anticlockwise"),
        )
        words = [
            f"{beam.amount(abs(size), dimension)} {positive if size > 0 else negative}"
            for size, dimension, positive, negative in parts
            if size
        ]
        letter = analysis.letter_at(beam.supports[index].at)
        yield f"Reaction at {letter}", ", ".join(words) or "none"


def _forces(analysis: Analysis) -> Iterator[tuple[str, str]]:
    beam, moment = analysis.beam, analysis.moment

    def found(ordinate: Ordinate, dimension: Dimension) -> str:
        if not ordinate.value:
            return "none"
        return f"{beam.amount(ordinate.value, dimension)} {_places(beam, [ordinate.x])}"

    yield "Largest shear force", found(analysis.shear.peak, FORCE)
    if moment.sign_of(moment.max.value) > 0:
        yield "Greatest sagging moment", found(moment.max, MOMENT)
    if moment.sign_of(moment.min.value) < 0:
        yield "Greatest hogging moment", found(moment.min, MOMENT)
    if analysis.axial:
        sense = "tension" if analysis.axial.peak.value > 0 else "thrust"
        yield f"Largest axial force ({sense})", found(analysis.axial.peak, FORCE)
    yield "Shear changes sign", _places(beam, analysis.shear.sign_changes)
    yield "Contraflexure", _places(beam, moment.sign_changes)


def _deflection(analysis: Analysis) -> tuple[str, str]:
    beam, peak, label = analysis.beam, analysis.deflection.peak, "Largest deflection"
    if analysis.is_floating:
        label = "Largest deflection from the line joining the ends"
    if not peak.value:
        return label, "none"
    factor, unit = deflection_scale(analysis)
    size = f"{beam.written(abs(peak.value) * factor)} {unit}".strip()
    sense, place = "down" if peak.value > 0 else "up", _places(beam, [peak.x])
    if beam.axis.sin:
        return label, f"{size} {sense}, square to the beam, {place}"
    return label, f"{size} {sense} {place}"


def measure_of(analysis: Analysis, kind: str) -> tuple[Dimension, str]:
    """What a diagram's values measure, and their unit. With no EI, movements are times 1/EI."""
    beam = analysis.beam
    if kind in _FORCES:
        return _FORCES[kind], beam.unit(_FORCES[kind])
    if not beam.rigidity:
        dimension = RIGIDITY if kind == "slope" else RIGIDITY_BY_LENGTH
        return dimension, f"{beam.unit(dimension)}/EI"
    if kind == "slope":
        return ROTATION, "rad"
    return LENGTH, beam.unit(LENGTH)


def deflection_scale(analysis: Analysis) -> tuple[int, str]:
    """The factor and unit in which people quote a deflection: mm for a beam in metres."""
    _, unit = measure_of(analysis, "deflection")
    return _QUOTED_IN.get(unit, (1, unit))
