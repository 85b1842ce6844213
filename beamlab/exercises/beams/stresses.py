"""The mistakes that are made with a section, and the force that a stress rests on."""

from collections.abc import Iterator
from fractions import Fraction

from beamlab.exercises.mistakes import Outcome, fault
from beamlab.exercises.questions import Target
from beamlab.model.sections.geometry import Shape
from beamlab.solver.analysis import Analysis

STRESSES = ("stress", "shear-stress")


def force_behind(analysis: Analysis, target: Target) -> Target | None:
    """The moment or shear to which a stress is proportional, unless axial force adds to it."""
    if target.kind == "shear-stress":
        kind, value = "shear-peak", analysis.shear.at(target.x, target.side)
    elif analysis.axial:
        return None
    else:
        kind, value = "peak", analysis.moment.at(target.x, target.side)
    if not value:
        return None
    return target._replace(kind=kind, value=value, which=1 if value > 0 else -1)


def in_bending(shape: Shape, target: Target, moment: Target) -> Iterator[Outcome]:
    """Slips in y and in I."""
    if not shape.has_depth or shape.is_composite:
        return
    stress, y = target.value, abs(shape.fibres["bottom" if moment.which == target.which else "top"])
    yield Outcome(fault("whole-depth-for-y"), stress * shape.depth / y)
    yield Outcome(fault("wrong-face"), stress * (shape.depth - y) / y)
    yield Outcome(fault("centroid-at-mid-depth"), stress * shape.depth / 2 / y)
    if shape.kind == "rectangle":
        turned = shape.depth / shape.parts[0].width
        yield from (Outcome(fault("width-for-depth"), stress * turned**k) for k in (1, 2))
    yield from _without_parallel_axes(shape, target)


def _without_parallel_axes(shape: Shape, target: Target) -> Iterator[Outcome]:
    if len(shape.parts) > 1:
        own = sum(part.inertia for part in shape.transformed_parts)
        yield Outcome(fault("parallel-axes-left-out"), target.value * shape.inertia / own)


def in_shear(shape: Shape, target: Target) -> Iterator[Outcome]:
    """Slips in the shear formula."""
    level = shape.shear_peak
    average = target.value * shape.inertia / (level.ratio * shape.area)
    yield Outcome(fault("average-shear-stress"), average)
    for formula, case, share in (
        ("1.5 times the average", "a rectangle", Fraction(3, 2)),
        ("4/3 of the average", "a circle", Fraction(4, 3)),
    ):
        template = "That is {formula}, which holds for {case}. This section has another shape."
        made = fault("formula-of-another-case", template, formula=formula, case=case)
        yield Outcome(made, average * share)
    widest = max(part.width for part in shape.parts)
    yield Outcome(fault("wrong-width"), target.value * level.width / widest)
    yield from _without_parallel_axes(shape, target)
