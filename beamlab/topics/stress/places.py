"""Where in a section something is, and its greatest stresses, in words."""

from beamlab.document.blocks import phrase
from beamlab.maths.expression import quantity
from beamlab.maths.numbers import Num
from beamlab.model.sections.geometry import Constituent
from beamlab.model.units import LENGTH
from beamlab.topics.stress.solver import Stressed, Stresses, Worst

NOUNS = {
    "tension": "Greatest tensile stress",
    "compression": "Greatest compressive stress",
    "shear": "Greatest shear stress",
}
_FACES = {"top": "in the top fibre", "bottom": "in the bottom fibre"}
_FACES_OF = {"top": "at the top of the {material}", "bottom": "at the bottom of the {material}"}


def where_in_section(stresses: Stressed, y: Num, material: Constituent) -> str:
    """A fibre in words: "in the top fibre", "at the neutral axis" and so on."""
    shape = stresses.shape
    for fibre in shape.outer_fibres:
        if (fibre.y, fibre.material) == (y, material):
            faces = _FACES_OF if shape.is_composite else _FACES
            return phrase(faces[fibre.face], material=material.name)
    axis = "the centroid" if stresses.has_axial else "the neutral axis"
    if not y:
        return phrase("at {axis}", axis=axis)
    distance = stresses.convention.digits(quantity(abs(y), shape.unit()))
    template = "{distance} below {axis}" if y > 0 else "{distance} above {axis}"
    return phrase(template, distance=distance, axis=axis)


def label(stresses: Stressed, kind: str, material: Constituent) -> str:
    """What a greatest stress is called in a table."""
    if not stresses.shape.is_composite:
        return NOUNS[kind]
    return phrase("{stress} in the {material}", stress=NOUNS[kind], material=material.name)


def described(stresses: Stressed, worst: Worst) -> str:
    """A greatest stress and its place."""
    if not worst.value:
        return "none"
    stress = stresses.amount(worst.value)
    fibre = where_in_section(stresses, worst.y, worst.material)
    if not isinstance(stresses, Stresses):
        return phrase("{stress}, {fibre}", stress=stress, fibre=fibre)
    place = stresses.beam.amount(worst.x, LENGTH)
    return phrase("{stress} at {place}, {fibre}", stress=stress, place=place, fibre=fibre)


def stress_summary(stresses: Stressed, only: Constituent | None = None) -> list[tuple[str, str]]:
    """Each greatest stress with its label, and any warning about the shape."""
    shape = stresses.shape
    if stresses.obstacle:
        return [("Stresses", stresses.obstacle)]
    lines = [
        (label(stresses, kind, material), described(stresses, stresses.worst(kind, material)))
        for material in shape.materials
        for kind in NOUNS
        if only in (None, material) and (kind != "shear" or shape.parts)
    ]
    if shape.warning:
        lines.append(("Warning", shape.warning))
    return lines
