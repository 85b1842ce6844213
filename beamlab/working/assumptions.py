"""For a beam in letters: what its sample values have settled."""

from collections.abc import Iterator
from itertools import pairwise

from beamlab.document.blocks import Block, Equation, Words, listing, say
from beamlab.maths.expression import Var, num, written
from beamlab.maths.numbers import Num
from beamlab.model.loads import LinearLoad
from beamlab.working.context import Sheet

_MOST_PICKS = 4
# Probes differ from the samples by a billionth, so what is this small is zero at the samples.
_HAIR = 1e-7


def assumptions(sheet: Sheet, bends: bool) -> Iterator[Block]:
    """The sample values, and the side taken wherever they tie. `bends` looks at the slope too."""
    symbols, scales = sheet.beam.reader.symbols, sheet.beam.reader.scales
    if not symbols:
        return
    samples = [
        say("{symbol} = {sample}", symbol=num(value), sample=_sample(value, scales.get(name, 1)))
        for name, value in symbols.items()
    ]
    template = "Where a sign or a comparison depends on the letters, it is taken as for {samples}."
    yield say(template, samples=listing(samples))
    if picks := list(dict.fromkeys(map(abs, _near_ties(sheet, bends))))[:_MOST_PICKS]:
        yield say("Those values are on a dividing line. The side taken is the one where:")
        yield from (Equation(pick, 0, relation=">") for pick in picks)
    yield from _shared_letters(sheet)


def _shared_letters(sheet: Sheet) -> Iterator[Words]:
    """How to tell a given value from the internal force that has the same letter."""
    convention = sheet.convention
    forces = {
        convention.shear_symbol: "shear force",
        convention.moment_symbol: "bending moment",
    }
    if sheet.analysis.axial:
        forces[convention.axial_symbol] = "axial force"
    for letter, noun in forces.items():
        if letter in sheet.beam.reader.symbols:
            yield say(
                "In the sums, {letter} on its own is the given value. The {force} has the same "
                "letter, followed by a subscript or by (x).",
                letter=Var(letter),
                force=noun,
            )


def _sample(symbol: Num, scale: Num) -> str:
    """A letter's sample value, without the hair's breadth by which its probe differs."""
    size = float(symbol) / float(scale)
    return written(float(f"{size:.7g}") if abs(size) > 2e-9 else 0)


def _near_ties(sheet: Sheet, bends: bool) -> Iterator[Num]:
    """What is zero at the sample values but not in general, and so was decided by a hair."""
    analysis, points = sheet.analysis, sheet.points
    sized = [(b.x - a.x, float(sheet.beam.length)) for a, b in pairwise(points)]
    for load in sheet.beam.loads:
        if isinstance(load, LinearLoad):
            first: Num = load.start_value
            sized.append((first - load.end_value, abs(float(first))))
    curves = [analysis.shear, analysis.moment]
    if bends:
        curves.append(analysis.slope)
    for curve in curves:
        size = max(abs(float(value)) for part in curve.pieces for value in (part.first, part.last))
        sized += [(value, size) for point in points for value in curve.sides(point.x)]
    moment = analysis.moment
    for extreme in (moment.max, moment.min):
        rivals = (o for o in moment.ordinates if abs(float(o.x - extreme.x)) > _HAIR)
        sized += [(extreme.value - rival.value, moment.size) for rival in rivals]
    return (value for value, size in sized if value and abs(float(value)) < _HAIR * size)
