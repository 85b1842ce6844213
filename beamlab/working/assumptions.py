"""The first step for a beam in letters: what its sample values have settled."""

from collections.abc import Iterator
from itertools import pairwise

from beamlab.document.blocks import Block, Equation, Step, Words
from beamlab.errors import listed
from beamlab.maths.expression import Var, num, written
from beamlab.maths.numbers import Num
from beamlab.model.loads import LinearLoad
from beamlab.working.context import Sheet

_MOST_PICKS = 4
# Probes differ from the samples by a billionth, so what is this small is zero at the samples.
_HAIR = 1e-7


def assumption_steps(sheet: Sheet, deflection: bool) -> list[Step]:
    """For a beam in letters, what its sample values have settled."""
    symbols = sheet.beam.reader.symbols
    if not symbols:
        return []
    order = Equation(*(point.x for point in sheet.points), relation="<")
    samples = [
        part for value in symbols.values() for part in (", ", num(value), f" = {_sample(value)}")
    ]
    lines: list[Block | str] = [
        f"From the left, the key points are {listed(point.letter for point in sheet.points)}:",
        order,
        Words(
            "Where a sign or a comparison depends on the letters, it is taken as for ",
            *samples[1:],
            ".",
        ),
    ]
    if picks := list(dict.fromkeys(map(abs, _near_ties(sheet, deflection))))[:_MOST_PICKS]:
        lines.append("Those values are on a dividing line. The side taken is the one where:")
        lines += [Equation(pick, 0, relation=">") for pick in picks]
    if len(sheet.points) == 2:
        del lines[:2]
    return [Step("State what is assumed", [*lines, *_shared_letters(sheet)], ["beam"])]


def _shared_letters(sheet: Sheet) -> Iterator[Words]:
    """How to tell a given value from the internal force that has the same letter."""
    forces = {sheet.convention.shear_symbol: "shear force", "M": "bending moment"}
    if sheet.analysis.axial:
        forces[sheet.convention.axial_symbol] = "axial force"
    for letter, noun in forces.items():
        if letter in sheet.beam.reader.symbols:
            yield Words(
                "In the sums, ",
                Var(letter),
                f" on its own is the given value. The {noun} has the same letter, followed by a "
                "subscript or by (x).",
            )


def _sample(symbol: Num) -> str:
    """A letter's sample value, without the hair's breadth by which its probe differs."""
    return written(float(f"{float(symbol):.7g}") if abs(float(symbol)) > 2e-9 else 0)


def _near_ties(sheet: Sheet, deflection: bool) -> Iterator[Num]:
    """What is zero at the sample values but not in general, and so was decided by a hair."""
    analysis, points = sheet.analysis, sheet.points
    sized = [(b.x - a.x, float(sheet.beam.length)) for a, b in pairwise(points)]
    for load in sheet.beam.loads:
        if isinstance(load, LinearLoad):
            sized.append((load.start_value - load.end_value, abs(float(load.start_value))))
    for curve in (analysis.shear, analysis.moment, *([analysis.slope] if deflection else [])):
        size = max(abs(float(value)) for part in curve.pieces for value in (part.first, part.last))
        sized += [(value, size) for point in points for value in curve.sides(point.x)]
    moment = analysis.moment
    for extreme in (moment.max, moment.min):
        rivals = (o for o in moment.ordinates if abs(float(o.x - extreme.x)) > _HAIR)
        sized += [(extreme.value - rival.value, moment.size) for rival in rivals]
    return (value for value, size in sized if value and abs(float(value)) < _HAIR * size)
