"""The last step: a short table of what was found."""

from collections.abc import Iterator, Sequence

from beamlab.document.blocks import Equation, Result, Step, phrase, results_step, say
from beamlab.maths.expression import Applied, Expr, Var
from beamlab.solver.piecewise import Ordinate, Piecewise
from beamlab.solver.quantities import Quantity
from beamlab.solver.vocabulary import CROSSINGS
from beamlab.working.context import Sheet, by_sign, sense_of_axial, sense_of_moment
from beamlab.working.reactions.statics import reaction_result, sought_reaction
from beamlab.working.request import MOVEMENTS

_MOST_ROWS_OF_A_KIND = 12
_EXTREMES = {
    "shear": "Greatest shear force",
    "moment": "Greatest bending moment",
    "axial": "Greatest axial force",
    "slope": "Greatest slope",
    "deflection": "Greatest deflection",
}
_NOUNS = {
    "shear": "Shear force",
    "moment": "Bending moment",
    "axial": "Axial force",
    "slope": "Slope",
    "deflection": "Deflection",
    "stress_tension": "Greatest tensile stress",
    "stress_compression": "Greatest compressive stress",
    "stress_shear": "Greatest shear stress",
    "stress_max": "Greatest bending stress",
    "zero_shear": "Zero shear",
    "contraflexure": "Contraflexure",
    "load": "Point load",
    "intensity": "Spread load",
}


def closing_step(sheet: Sheet, others: Sequence[Result]) -> Step:
    """The reactions and the diagrams' extremes, then the rows that `others` steps have added."""
    step = results_step([*_reactions(sheet), *_extremes(sheet), *_contraflexure(sheet), *others])
    step.add(*(say("Warning: {warning}", warning=text) for text in sheet.analysis.warnings))
    return step


def answer_step(sheet: Sheet, find: Sequence[Quantity]) -> Step:
    """Just what was asked for, in the order of asking."""
    step = results_step([_answer(sheet, wanted) for wanted in find], "Answer")
    step.add(*(say("Warning: {warning}", warning=text) for text in sheet.analysis.warnings))
    return step


def _reactions(sheet: Sheet) -> list[Result]:
    rows = [
        reaction_result(sheet, sought_reaction(sheet, unknown, size))
        for _, unknown, size in sheet.reactions
        if size or unknown.restraint.kind != "horizontal"
    ]
    return rows if len(rows) <= _MOST_ROWS_OF_A_KIND else []


def _extreme(
    sheet: Sheet, what: str, name: Var, curve: Piecewise, at: Ordinate, unit: str
) -> Result:
    return Result(what, Equation(name, name.value, unit=unit), sheet.place_on(curve, at.x, at.side))


def _extremes(sheet: Sheet) -> Iterator[Result]:
    analysis, convention, force = sheet.analysis, sheet.convention, sheet.force_unit
    shear, moment, axial = analysis.shear, analysis.moment, analysis.axial
    if shear:
        name = Var(convention.shear_symbol, "max", abs(shear.peak.value))
        yield _extreme(sheet, "Largest shear force, in size", name, shear, shear.peak, force)
    else:
        yield Result("Shear force", Equation(Var(convention.shear_symbol, "max", 0), 0))
    for tag, ordinate in sheet.greatest_moments.items():
        what = by_sign(ordinate.value, "Greatest sagging moment", "Greatest hogging moment")
        name = Var(convention.moment_symbol, tag, ordinate.value)
        yield _extreme(sheet, what, name, moment, ordinate, sheet.moment_unit)
    if axial:
        what = by_sign(axial.peak.value, "Greatest tension", "Greatest thrust")
        name = Var(convention.axial_symbol, "max", axial.peak.value)
        yield _extreme(sheet, what, name, axial, axial.peak, force)


def _contraflexure(sheet: Sheet) -> list[Result]:
    places = sheet.crossings("moment")
    if len(places) > _MOST_ROWS_OF_A_KIND:
        return []
    return [_place(sheet, "Contraflexure", sheet.crossing_name("moment", x)) for x in places]


def _place(sheet: Sheet, what: str, name: Var) -> Result:
    remark = phrase("from {datum}", datum=sheet.datum.letter)
    return Result(what, Equation(name, name.value, unit=sheet.length_unit), remark)


def _answer(sheet: Sheet, wanted: Quantity) -> Result:
    analysis, kind = sheet.analysis, wanted.kind
    if wanted.unknown is not None:
        unknown, size = analysis.unknowns[wanted.unknown], analysis.sizes[wanted.unknown]
        return reaction_result(sheet, sought_reaction(sheet, unknown, size))
    if kind in CROSSINGS:
        return _place(sheet, _NOUNS[kind], sheet.crossing_name(CROSSINGS[kind], wanted.x))
    if kind not in _NOUNS:
        return Result("Reaction", Equation(wanted.name, wanted.value, unit=wanted.unit))
    line = Equation(_as_quoted(wanted), wanted.value * wanted.factor, unit=wanted.quoted_unit)
    if kind in MOVEMENTS and not sheet.beam.rigidity:
        unit = wanted.unit.removesuffix("/EI")
        line = Equation(Var("EI", value=1) * wanted.name, wanted.value, unit=unit)
    what = _EXTREMES.get(kind, _NOUNS[kind]) if wanted.extreme else _NOUNS[kind]
    return Result(what, line, _remark(sheet, wanted))


def _as_quoted(wanted: Quantity) -> Expr:
    """Its name, standing for its value in the unit in which it is quoted."""
    name, value = wanted.name, wanted.value * wanted.factor
    if isinstance(name, Applied):
        return Applied(Var(name.name.base, "", value, name.name.above), name.argument)
    assert isinstance(name, Var)
    return Var(name.base, name.below, value, name.above)


def _remark(sheet: Sheet, wanted: Quantity) -> str:
    """Which way the quantity acts, and where."""
    kind, value = wanted.kind, wanted.value
    if kind in ("load", "intensity"):
        return ""
    where, sense = sheet.place(wanted.x), ""
    if kind in ("shear", "moment", "axial"):
        where = sheet.place_on(sheet.analysis.curve(kind), wanted.x, wanted.side)
    if kind == "moment":
        sense = sense_of_moment(value)
    elif kind == "axial":
        sense = sense_of_axial(value)
    elif kind == "deflection":
        sense = by_sign(value * sheet.convention.deflection_sign, "downward", "upward")
    elif kind == "slope":
        sense = by_sign(value * sheet.convention.deflection_sign, "clockwise", "anticlockwise")
    return phrase("{sense}, {where}", sense=sense, where=where) if sense else where
