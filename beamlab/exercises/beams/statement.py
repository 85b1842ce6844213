"""A beam problem in words: what its picture shows, and what it does not."""

from collections.abc import Collection, Iterator, Mapping

from beamlab.document.blocks import Words, phrase, say
from beamlab.document.notation import words_with_decimal
from beamlab.errors import BeamError, listed
from beamlab.model.loads import PointAction
from beamlab.model.resolved import Resolved
from beamlab.model.sections.geometry import SECOND_MOMENT, Shape
from beamlab.model.sections.kinds import KINDS, dimension_of
from beamlab.model.sections.material import stress_unit
from beamlab.model.units import RIGIDITY
from beamlab.model.values import Value, is_lettered
from beamlab.solver.analysis import Analysis
from beamlab.solver.solution import Solution
from beamlab.topics.stress.solver import Stresses
from beamlab.topics.stress.working.lines import Setting
from beamlab.topics.stress.working.properties import material_sentences
from beamlab.working.context import Sheet
from beamlab.working.opening import loading_sentences, structure_sentences

_SECTIONS = {
    "tee": "Its section is a tee (flange on top, depth overall), with {sizes}.",
    "inverted_tee": "Its section is a tee (flange at the bottom, depth overall), with {sizes}.",
    "i_beam": "Its section is an I, with {sizes}.",
    "rectangles": "Its section is built from rectangles, with {sizes}.",
    "table": "Its section is from a table, with {sizes}.",
}
_MOVEMENTS = {"slope", "deflection"}
_NEED_A_SECTION = {"stress", "shear-stress", *_MOVEMENTS}


def check_shear_tells_all(analysis: Analysis) -> None:
    """Refuse a beam whose loads could not be read back from its shear diagram."""
    beam = analysis.beam
    held = {support.at for support in beam.supports}
    points = [action for action in beam.actions if isinstance(action, PointAction)]
    if (
        any(action.couple or action.at in held for action in points)
        or any(len(part.poly) > 1 for part in analysis.load.pieces)
        or any(support.TYPE not in ("pin", "roller") for support in beam.supports)
        or analysis.axial
        or beam.axis.sin
    ):
        raise BeamError(
            'given="shear" needs a level beam on pins and rollers, with vertical point loads off '
            "the supports and uniform loads. Change the beam, or leave it out."
        )


def structure_lines(analysis: Analysis) -> list[Words]:
    """The beam's length, supports and slope."""
    lines = list(structure_sentences(Sheet(analysis)))
    if analysis.beam.axis.sin:
        lines.append(say("Lengths are measured along the beam."))
    return [words_with_decimal(line, analysis.beam.convention.decimal) for line in lines]


def seen(analysis: Analysis, *, from_shear: bool) -> list[Words]:
    """The beam, its supports and its loads."""
    loads = [say("The picture is its shear force diagram.")]
    if not from_shear:
        loads = list(loading_sentences(Sheet(analysis)))
    mark = analysis.beam.convention.decimal
    return [*structure_lines(analysis), *(words_with_decimal(line, mark) for line in loads)]


def unseen(
    solution: Solution, kinds: Collection[str] | None = None, *, from_shear: bool
) -> dict[str, str]:
    """What questions of these kinds, or of any, need beside the picture: each by its main value."""
    analysis, beam, lines = solution.analysis, solution.analysis.beam, []
    if from_shear:
        lines.append("No couple acts on it.")
    needs_stiffness = bool(analysis.redundancy and analysis.supports_move)
    wanted = _NEED_A_SECTION if kinds is None or needs_stiffness else set(kinds)
    if beam.section is not None and wanted & _NEED_A_SECTION:
        template = _SECTIONS.get(beam.section.kind, "Its section is a {noun}, with {sizes}.")
        sizes = _sizes(beam.section, solution.beam.section or {}, bool(Stresses(analysis).unit))
        lines.append(phrase(template, noun=KINDS[beam.section.kind].noun, sizes=sizes))
        lines += map(str, material_sentences(Setting(Stresses(analysis))))
    if analysis.redundancy and not beam.rigidity:
        lines.append("EI is the same all along it.")
    found = {line: line for line in lines}
    if wanted & _MOVEMENTS or any(stretch.taper for stretch in beam.rigidity):
        # A letter that stands for itself needs no introduction.
        found |= {value: f"{name} = {value}." for name, value in _stiffness(beam) if name != value}
    if beam.reader.symbols:
        line = phrase(
            "Give your answers in terms of {symbols}.", symbols=listed(beam.reader.symbols)
        )
        found[line] = line
    return found


def _stiffness(beam: Resolved) -> Iterator[tuple[str, str]]:
    """E and I, or else EI unless the picture gives it stretch by stretch."""
    if beam.section and beam.section.is_composite and beam.material:
        # Each material is stated with its own E.
        return
    if material := beam.material:
        amounts = [("E", material.modulus, stress_unit(beam.units))]
        if beam.section is None:
            amounts.append(("I", material.inertia, material.units.label(SECOND_MOMENT)))
        for name, value, unit in amounts:
            is_formula = is_lettered(value) and material.factor == 1
            yield name, beam.written(value) if is_formula else f"{beam.written(value)} {unit}"
    elif len(beam.rigidity) == 1:
        stretch = beam.rigidity[0]
        if stretch.taper:
            yield "EI", f"{stretch.taper.text} {beam.unit(RIGIDITY)}".strip()
        else:
            yield "EI", beam.amount(stretch.value, RIGIDITY)


def _sizes(shape: Shape, keys: Mapping[str, Value], with_units: bool) -> str:
    words = []
    for key, value in keys.items():
        if isinstance(value, tuple):
            for number, part in enumerate(value, 1):
                words.append(f"{key[:-1]} {number} ({_sizes(shape, part, with_units)})")
        elif key == "opening":
            words.append(phrase("its opening facing {way}", way=value))
        elif key not in ("type", "material") and not (key == "E" and shape.is_composite):
            dimension = dimension_of(key)
            size = shape.reader.written(shape.reader.read(value, dimension))
            unit = shape.reader.units.label(dimension) if with_units else ""
            words.append(f"{key.replace('_', ' ')} {size} {unit}".strip())
    return listed(words)
