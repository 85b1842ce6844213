"""The known mistakes: the name of each, and what a student who made it is told."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from beamlab.document.blocks import phrase
from beamlab.exercises.frame_mistakes import FRAME_MISTAKES
from beamlab.exercises.method_mistakes import METHOD_MISTAKES
from beamlab.exercises.questions import Question
from beamlab.maths.numbers import Num

# Where several fit one number they are told in this order: the simplest explanation first.
MISTAKES: Mapping[str, str] = {
    "sign-convention": (
        "The size is right but the sign is not. Check which way the question takes as positive."
    ),
    "wrong-side-of-jump": (
        "That is the value on the other side of the jump. Check whether what acts at this point "
        "is on your side of the cut."
    ),
    "reactions-swapped": (
        "The reactions are the wrong way round. Moments about one support give the reaction at "
        "the other."
    ),
    "units-off-by-1000": "The digits are right but a factor of {factor} is not. Check your units.",
    "wrong-unit": "Your answer is out by a factor of {factor}. Check your units.",
    "peak-at-midspan": (
        "That takes the peak to be at midspan, which is safe only if the beam and its loads are "
        "symmetric. A moment peaks where the shear changes sign, and a deflection where the "
        "slope is zero."
    ),
    "wall-moment-forgotten": (
        "The moment at the built-in end is missing. A wall stops the beam turning, so it gives a "
        "moment as well as a force."
    ),
    **FRAME_MISTAKES,
    "couple-left-out": (
        "The couple is missing. It goes into every moment equation whose free body holds it, "
        "with no lever arm."
    ),
    "load-left-out": "You have left out {load}. Tick off each load as it goes into your sum.",
    "couple-reversed": "The couple has the wrong sign. Check which way it turns the beam.",
    "couple-added-to-shear": (
        "The couple has been counted as a force. It makes the bending moment jump, but not the "
        "shear."
    ),
    "sine-for-cosine": (
        "Sine and cosine are swapped. The component next to the angle takes the cosine, and the "
        "one opposite takes the sine."
    ),
    "spread-not-multiplied": (
        "A spread load has been mixed up with its total. The total force is the intensity times "
        "the length that it covers."
    ),
    "triangle-without-half": (
        "A triangle has been counted as a rectangle. Its area is half its base times its height."
    ),
    "centroid-at-wrong-third": (
        "The triangle's resultant is at the wrong third. It acts one third of the way from the "
        "tall end."
    ),
    "resultant-past-cut": (
        "The whole spread load's resultant has been used, though the cut goes through that load. "
        "Take only the part on your side of the cut."
    ),
    "lever-arm-from-wrong-end": (
        "The lever arms are measured from the wrong end. Measure each one from the point that "
        "you take moments about."
    ),
    "resultant-misplaced": (
        "A spread load's resultant has been put at one end of that load. It acts at the load's "
        "centroid, which for a uniform load is its middle."
    ),
    "distance-from-wrong-point": (
        "That distance is measured from {point}, and the question measures from {datum}."
    ),
    "reaction-left-out": (
        "You have left out the reaction at {point}. A support on your side of the cut pushes on "
        "the beam, as a load does."
    ),
    "reaction-added": "A support has been given a reaction for a movement that it does not stop.",
    "formula-of-another-case": (
        "That is {formula}, which holds for {case}. This is another case, so work it out from "
        "the loads and supports that it has."
    ),
    "whole-depth-for-y": (
        "That takes y as the whole depth. In My/I, y runs from the neutral axis to the face."
    ),
    "wrong-face": (
        "That is the stress in the other face. Sagging stretches the bottom, and hogging the top."
    ),
    "width-for-depth": (
        "The width and the depth are swapped. In bd³/12, the depth d is the one that is cubed."
    ),
    "centroid-at-mid-depth": (
        "That takes the neutral axis to be at half the depth. It passes through the centroid, "
        "which is nearer the wider end of the section."
    ),
    "parallel-axes-left-out": (
        "That adds each part's I about its own centroid alone. Add its area times the square of "
        "its distance from the neutral axis."
    ),
    "average-shear-stress": (
        "That is the average, the shear force over the area. The stress is zero at the faces, so "
        "its peak is higher."
    ),
    "wrong-width": (
        "That uses the overall width. In the shear formula, b is the width of the layer itself."
    ),
    "section-not-transformed": (
        "That treats the section as all of one material. Widen the stiffer one by the modular "
        "ratio first."
    ),
    "modular-ratio-inverted": (
        "The modular ratio is upside down. The stiffer material becomes wider, not narrower."
    ),
    "modular-ratio-misused": (
        "That is the stress in the transformed section. The stiffer material has the modular "
        "ratio times as much."
    ),
    "stress-at-wrong-level": (
        "That is the stress in the outer fibre. Use the distance from the neutral axis to the "
        "level that is asked about."
    ),
    "first-moment-at-axis": (
        "That takes all the area on one side of the neutral axis. Take only the area beyond the "
        "joint or layer."
    ),
    "arm-from-joint": (
        "That measures the area's lever arm from the joint. Measure it from the neutral axis."
    ),
    "stress-for-flow": (
        "That divides by the width, which gives a shear stress. A joint carries the shear flow, "
        "a force on each unit of its length."
    ),
    "rows-left-out": "That is for one fastener. Those that stand abreast share the shear flow.",
    "shear-left-out": "That leaves out the shear stress, which makes Mohr's circle larger.",
    "half-left-out": (
        "That uses the whole normal stress where Mohr's circle has half of it. The circle's "
        "centre is at σ/2."
    ),
    "centre-left-out": (
        "That is only the radius of Mohr's circle. A principal stress is its centre, σ/2, plus or "
        "minus that."
    ),
    "principals-swapped": (
        "That belongs to the other principal stress. The major one is the more tensile, and the "
        "two are at right angles."
    ),
    "shear-on-one-plane": (
        "That is the shear stress on the cross-section. A sloping plane has more: the radius of "
        "Mohr's circle."
    ),
    "diameter-for-radius": (
        "That is the difference between the principal stresses. The greatest shear is half of it."
    ),
    "double-angle": "That is the angle on Mohr's circle. The element turns through half as much.",
    "axles-at-one-point": (
        "That puts every axle at the peak of the line. They keep their spacing, so each has its "
        "own ordinate."
    ),
    "not-the-worst-position": (
        "That is the value with the train in another position. Try each axle in turn at the peak "
        "of the influence line."
    ),
    **METHOD_MISTAKES,
}
_ORDER = {name: place for place, name in enumerate(MISTAKES)}
_MOST_TOLD = 3
_THOUSANDTH, _MILLION = Fraction(1, 1000), 10**6
# For the unit of a box, the others that a value gets left in, and how many of those make one.
_OTHER_UNITS: Mapping[str, Mapping[str, Num]] = {
    "kN": {"N": 1000},
    "N": {"kN": _THOUSANDTH},
    "kN·m": {"N·m": 1000, "N·mm": _MILLION},
    "N·m": {"N·mm": 1000, "kN·m": _THOUSANDTH},
    "N·mm": {"N·m": _THOUSANDTH, "kN·m": Fraction(1, _MILLION)},
    "m": {"mm": 1000},
    "mm": {"m": _THOUSANDTH},
    "MPa": {"kPa": 1000, "Pa": _MILLION, "GPa": _THOUSANDTH},
    "kip": {"lb": 1000},
    "lb": {"kip": _THOUSANDTH},
    "kip·ft": {"lb·ft": 1000, "kip·in": 12, "lb·in": 12_000},
    "kip·in": {"lb·in": 1000, "kip·ft": Fraction(1, 12)},
    "lb·ft": {"kip·ft": _THOUSANDTH, "lb·in": 12},
    "lb·in": {"kip·in": _THOUSANDTH, "lb·ft": Fraction(1, 12)},
    "ft": {"in": 12},
    "in": {"ft": Fraction(1, 12)},
    "ksi": {"psi": 1000},
    "rad": {"degrees": Fraction(5_729_578, 100_000)},
}
_IN_ANOTHER_UNIT = (
    "That is its value in {other}, but the box wants {unit}: they differ by a factor of {factor}."
)
# These sums mix a section's units with the beam's, so a slip can be made more than once.
_MIX_UNITS = ("stress", "shear-stress", "deflection", "slope", "sway")
_METRIC_FACTORS, _US_FACTORS = (_MILLION, 10**9, 10**12), (12, 144, 1728)


class Fault(NamedTuple):
    """One of the `MISTAKES`, as it was made on one problem.

    It `is_remote` if it was made in the reactions, and reaches the answer only through them.
    """

    name: str
    words: str
    is_remote: bool = False


class Outcome(NamedTuple):
    """The value that a fault gives."""

    fault: Fault
    value: Num


def fault(name: str, template: str = "", **slots: str) -> Fault:
    """A mistake in its usual words, or in those of a template that fits it more closely."""
    return Fault(name, phrase(template or MISTAKES[name], **slots))


def rank(found: Fault) -> tuple[bool, int]:
    """Where a fault comes when several fit."""
    return found.is_remote, _ORDER[found.name]


def feedback_for(faults: Sequence[Fault]) -> str:
    """What to say of a number that these faults would each give."""
    told = list(dict.fromkeys(each.words for each in faults))[:_MOST_TOLD]
    if len(told) == 1:
        return told[0]
    listing = (f"({number}) {words}" for number, words in enumerate(told, 1))
    return " ".join(["More than one mistake gives this number, so check each.", *listing])


def unit_slips(question: Question) -> Iterator[Outcome]:
    """The right value in the wrong unit, each with its true factor."""
    target = question.target
    sizes: list[int] = [1000]
    if target.kind in _MIX_UNITS:
        sizes += _US_FACTORS if target.units.is_us else _METRIC_FACTORS
    others = {factor: "" for size in sizes for factor in (Fraction(size), Fraction(1, size))}
    others |= {factor: unit for unit, factor in _OTHER_UNITS.get(question.unit, {}).items()}
    for factor, other in others.items():
        size = max(Fraction(factor), 1 / Fraction(factor))
        is_thousands = size in (1000, *_METRIC_FACTORS)
        name = "units-off-by-1000" if is_thousands else "wrong-unit"
        template = _IN_ANOTHER_UNIT if other else ""
        slip = fault(name, template, factor=_grouped(size), other=other, unit=question.unit)
        yield Outcome(slip, target.value * factor)


def _grouped(size: Fraction) -> str:
    """A factor in digits. Spaces group them, since a comma is the decimal mark of some courses."""
    if size < 10_000:
        return f"{float(size):.4g}"
    return f"{int(size):,}".replace(",", " ")
