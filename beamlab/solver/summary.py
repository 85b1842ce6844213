"""The main results in words: for a terminal, a notebook cell and a screen reader."""

from beamlab.errors import listed
from beamlab.maths.expression import written
from beamlab.maths.numbers import Num
from beamlab.model.units import FORCE, LENGTH, MOMENT, Dimension
from beamlab.solver.analysis import Analysis
from beamlab.solver.piecewise import Ordinate
from beamlab.solver.section_hook import section_topic

_SENSES = (
    (FORCE, "to the right", "to the left"),
    (FORCE, "up", "down"),
    (MOMENT, "clockwise", "anticlockwise"),
)


def summary(analysis: Analysis) -> list[tuple[str, str]]:
    """Each result with its label."""
    beam, lines = analysis.beam, []

    def places(xs: list[Num]) -> str:
        return "at " + listed(beam.amount(x, LENGTH) for x in xs) if xs else "nowhere"

    def found(ordinate: Ordinate, dimension: Dimension) -> str:
        if not ordinate.value:
            return "none"
        return f"{beam.amount(ordinate.value, dimension)} {places([ordinate.x])}"

    for index, parts in analysis.reactions.items():
        at = beam.supports[index].at
        words = [
            f"{beam.amount(abs(parts[k]), _SENSES[k][0])} {_SENSES[k][1 if parts[k] > 0 else 2]}"
            for k in (1, 0, 2)
            if parts[k]
        ]
        lines.append((f"Reaction at {analysis.letter_at(at)}", ", ".join(words) or "none"))
    moment = analysis.moment
    lines.append(("Largest shear force", found(analysis.shear.peak, FORCE)))
    if moment.sign_of(moment.max.value) > 0:
        lines.append(("Greatest sagging moment", found(moment.max, MOMENT)))
    if moment.sign_of(moment.min.value) < 0:
        lines.append(("Greatest hogging moment", found(moment.min, MOMENT)))
    if analysis.axial:
        sense = "tension" if analysis.axial.peak.value > 0 else "thrust"
        lines.append((f"Largest axial force ({sense})", found(analysis.axial.peak, FORCE)))
    lines.append(("Shear changes sign", places(analysis.shear.sign_changes)))
    lines.append(("Contraflexure", places(moment.sign_changes)))
    if beam.rigidity:
        peak = analysis.deflection.peak
        factor, unit = deflection_scale(analysis)
        size = f"{written(abs(peak.value) * factor)} {unit}".strip()
        sense = "down" if peak.value >= 0 else "up"
        sense += ", square to the beam," if beam.axis.sin else ""
        text = f"{size} {sense} {places([peak.x])}" if peak.value else "none"
        lines.append(("Largest deflection", text))
    if beam.section is not None:
        lines += section_topic().summary(analysis)
    return lines


def deflection_scale(analysis: Analysis) -> tuple[int, str]:
    """The factor and unit in which people quote a deflection: mm for a beam in metres."""
    beam = analysis.beam
    if not beam.rigidity:
        return 1, beam.unit(Dimension(1, 3, "")) + "/EI"
    unit = beam.unit(LENGTH)
    return {"m": (1000, "mm"), "ft": (12, "in")}.get(unit, (1, unit))
