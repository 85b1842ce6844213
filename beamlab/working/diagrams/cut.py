"""The sums for one cut: V, M and N from the free body on one side of it."""

from beamlab.document.blocks import Block, Equation, Figure, Step, Words
from beamlab.maths.expression import Var
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.analysis import Analysis
from beamlab.solver.free_body import FreeBody
from beamlab.working.context import Sheet, sense_of_axial, sense_of_moment
from beamlab.working.loads.loading import Loading


def cut_step(analysis: Analysis, x: Num, part: str, *, tangent: bool = True) -> Step:
    """The free body of the "left" or "right" part, and the three sums that balance it."""
    sheet = Sheet(analysis)
    beam, convention, loading = sheet.beam, sheet.convention, Loading(sheet)
    side = "left" if x == beam.length else "right"
    start, end = (ZERO, x) if part == "left" else (x, beam.length)
    shear, moment, axial = (
        c.at(x, side) for c in (analysis.shear, analysis.moment, analysis.axial)
    )
    upward = loading.force_terms(x, side, part)
    v = Var(*beam.name_at_cut(convention.shear_symbol), shear)
    lines: list[Block | str] = []
    if start != end:
        caption = f"The {part} part. The arrows at the cut show the positive senses."
        lines.append(Figure(FreeBody(analysis, start, end), caption))
    if not sheet.is_flat:
        lines.append(
            "On a slope the sums use each force's parts across and along the beam. The step that "
            "resolves them is in the working below."
        )
    lines += [
        *loading.intensities(loading.cut_spreads(x), x),
        f"The shear balances the forces across the {part} part:",
        Equation(v, upward if convention.shear_sign > 0 else -upward, shear, unit=sheet.force_unit),
        "The moments about the cut balance:",
        Equation(
            Var(*beam.name_at_cut("M"), moment),
            loading.moment_terms(x, side, part),
            moment,
            unit=sheet.moment_unit,
            note=sense_of_moment(moment),
        ),
    ]
    name = Var(*beam.name_at_cut(convention.axial_symbol), axial)
    if analysis.axial:
        along = Loading(sheet, "along").force_terms(x, side, part)
        note = sense_of_axial(axial)
        lines += [
            "The forces along the beam balance:",
            Equation(name, along, axial, unit=sheet.force_unit, note=note),
        ]
    else:
        lines.append(Words("No net force acts along the beam, so ", Equation(name, 0), "."))
    slope = Equation(
        v if convention.shear_sign > 0 else -v,
        analysis.upward_shear.at(x, side),
        unit=sheet.force_unit,
    )
    if tangent:
        lines.append(Words("The slope of the tangent to the moment diagram here is ", slope, "."))
    where = f"just {side} of {sheet.letter(x)}" if sheet.letter(x) else sheet.place(x)
    return Step(f"A cut {where}", lines)
