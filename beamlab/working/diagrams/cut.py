"""The sums for one cut: V, M and N from the free body on one side of it."""

from collections.abc import Iterator, Mapping

from beamlab.document.blocks import Block, Equation, Figure, Step, phrase, say
from beamlab.document.notation import with_decimal
from beamlab.maths.expression import Expr, Var, directed
from beamlab.maths.numbers import Num
from beamlab.solver.analysis import Analysis
from beamlab.solver.free_body import FreeBody
from beamlab.working.context import Sheet, by_sign, sense_of_axial, sense_of_moment
from beamlab.working.heading import FROM
from beamlab.working.laws import force_law, moment_law
from beamlab.working.loads.components import turning
from beamlab.working.loads.loading import Loading
from beamlab.working.loads.sketches import ends_of_part, part_figure

_CAPTIONS = {
    "left": "The left part. The arrows at the cut show the positive senses.",
    "right": "The right part. The arrows at the cut show the positive senses.",
}
_KEEP = {
    "left": "Cut the beam {place}, and keep the left part.",
    "right": "Cut the beam {place}, and keep the right part.",
}


def shear_law(sheet: Sheet, part: str) -> Equation:
    """The law, in the sense in which the forces on a part add up to the shear."""
    return force_law(by_sign(FROM[part].way * sheet.convention.shear_sign, "up", "down"))


def bending_law(part: str) -> Equation:
    """The law, in the sense in which the moments on a part add up to the sagging moment."""
    return moment_law("cut", turning(FROM[part].way))


def _sums(
    sheet: Sheet, loading: Loading, x: Num, side: str, part: str, names: Mapping[str, Expr]
) -> Iterator[Block]:
    """The law and the sum for each of the "shear", "moment" and "axial" that has a name."""
    analysis, unit = sheet.analysis, sheet.force_unit
    if "shear" in names or "moment" in names:
        yield from loading.intensities(loading.cut_spreads(x), x)
    if "shear" in names:
        upward = loading.force_terms(x, side, part)
        working = directed(sheet.convention.shear_sign, upward)
        yield shear_law(sheet, part)
        yield Equation(names["shear"], working, analysis.shear.at(x, side), unit=unit)
    if "moment" in names:
        moment, working = analysis.moment.at(x, side), loading.moment_terms(x, side, part)
        note = sense_of_moment(moment)
        yield bending_law(part)
        yield Equation(names["moment"], working, moment, unit=sheet.moment_unit, note=note)
    if "axial" in names:
        along, axial = Loading(sheet, "along"), analysis.axial.at(x, side)
        yield from along.intensities(along.cut_spreads(x), x)
        yield force_law(part)
        working = along.force_terms(x, side, part)
        yield Equation(names["axial"], working, axial, unit=unit, note=sense_of_axial(axial))


def _where(sheet: Sheet, x: Num, side: str, *, is_sided: bool) -> str:
    if not is_sided or not sheet.letter(x):
        return sheet.place(x)
    return sheet.beside(x, side)


def asked_cut_step(
    sheet: Sheet, loading: Loading, x: Num, side: str, part: str, names: Mapping[str, Expr]
) -> Step:
    """A cut that the question asks for, with only the sums that it needs."""
    is_sided = any(len({*sheet.analysis.curve(kind).sides(x)}) > 1 for kind in names)
    place = _where(sheet, x, side, is_sided=is_sided)
    lines: list[Block] = [
        *part_figure(sheet, loading, x, side, part),
        say(_KEEP[part], place=place),
    ]
    lines += _sums(sheet, loading, x, side, part, names)
    return Step(phrase("A cut {place}", place=place), lines, names)


def cut_step(analysis: Analysis, x: Num, part: str, *, tangent: bool = True) -> Step:
    """The free body of the "left" or "right" part, and the three sums that balance it."""
    sheet = Sheet(analysis)
    beam, convention = sheet.beam, sheet.convention
    side, (start, end) = "left" if x == beam.length else "right", ends_of_part(sheet, x, part)
    symbols = {"shear": convention.shear_symbol, "moment": convention.moment_symbol}
    if analysis.axial:
        symbols["axial"] = convention.axial_symbol
    names = {
        kind: Var(*beam.name_at_cut(symbol), analysis.curve(kind).at(x, side))
        for kind, symbol in symbols.items()
    }
    step = Step(phrase("A cut {place}", place=_where(sheet, x, side, is_sided=True)), [])
    if start != end:
        step.add(Figure(FreeBody(analysis, start, end), _CAPTIONS[part]))
    if not sheet.is_flat:
        step.add(
            "On a slope the sums use each force's parts across and along the beam. The step that "
            "resolves them is in the working below."
        )
    step.add(*_sums(sheet, Loading(sheet), x, side, part, names))
    if not analysis.axial:
        none = Equation(Var(*beam.name_at_cut(convention.axial_symbol), 0), 0)
        step.add(say("No net force acts along the beam, so {axial}.", axial=none))
    if tangent:
        name = directed(convention.shear_sign, names["shear"])
        slope = Equation(name, analysis.upward_shear.at(x, side), unit=sheet.force_unit)
        step.add(
            say("The slope of the tangent to the moment diagram here is {slope}.", slope=slope)
        )
    return with_decimal(step, convention.decimal)
