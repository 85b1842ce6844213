"""The main results in words: for a terminal, a notebook cell and a screen reader."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from beamlab.maths.numbers import Num
from beamlab.model.units import (
    FORCE,
    LENGTH,
    MOMENT,
    RIGIDITY,
    RIGIDITY_BY_LENGTH,
    ROTATION,
    Dimension,
)
from beamlab.solver.piecewise import Ordinate
from beamlab.topics.frames.model.resolved import ResolvedFrame, Wrench
from beamlab.topics.frames.solver.analysis import FrameAnalysis, Shift

FORCES = {"axial": FORCE, "shear": FORCE, "moment": MOMENT}
_QUOTED_IN = {"m": (1000, "mm"), "ft": (12, "in")}
# Two extremes that agree to this share of their size are equal, and the first is reported.
_TIE = 1e-12


class Found(NamedTuple):
    """A value on the member with this index."""

    member: int
    ordinate: Ordinate


def measure_of(frame: ResolvedFrame, kind: str) -> tuple[Dimension, str]:
    """What a result measures, and its unit. With no EI, movements are times 1/EI."""
    if kind in FORCES:
        return FORCES[kind], frame.unit(FORCES[kind])
    if not frame.has_rigidity:
        dimension = RIGIDITY if kind == "slope" else RIGIDITY_BY_LENGTH
        return dimension, f"{frame.unit(dimension)}/EI"
    if kind == "slope":
        return ROTATION, "rad"
    return LENGTH, frame.unit(LENGTH)


def movement_scale(frame: ResolvedFrame) -> tuple[int, str]:
    """The factor and unit in which people quote a movement: mm for a frame in metres."""
    _, unit = measure_of(frame, "deflection")
    return _QUOTED_IN.get(unit, (1, unit))


def shows_movement(analysis: FrameAnalysis) -> bool:
    """Whether a frame has a real stiffness, so that its movements are among its usual results."""
    return analysis.frame.has_rigidity and not analysis.slips.are_ratios


def extreme_of(analysis: FrameAnalysis, kind: str, extreme: str) -> Found:
    """The "max", "min" or "peak" of a diagram over the whole frame; the first of equals."""
    count = len(analysis.frame.bars)
    found = [Found(k, getattr(analysis.curve(k, kind), extreme)) for k in range(count)]
    sizes = [float(each.ordinate.value) for each in found]
    heights = {"max": sizes, "min": [-size for size in sizes], "peak": list(map(abs, sizes))}
    top = max(heights[extreme]) - _TIE * max(heights["peak"])
    return next(each for each, size in zip(found, heights[extreme], strict=True) if size >= top)


def where(frame: ResolvedFrame, member: int, x: Num) -> str:
    """A place on a member in words: "in BC at B", or "in BC, 2 m from B"."""
    bar = frame.bars[member]
    if not x:
        return f"in {bar.label} at {bar.start.letter}"
    if x == bar.length:
        return f"in {bar.label} at {bar.end.letter}"
    return f"in {bar.label}, {frame.amount(x, LENGTH)} from {bar.start.letter}"


def wrench_words(frame: ResolvedFrame, wrench: Wrench) -> str:
    """A force and a couple as sizes and directions."""
    parts = (
        (wrench.up, FORCE, "up", "down"),
        (wrench.right, FORCE, "to the right", "to the left"),
        (wrench.clockwise, MOMENT, "clockwise", "anticlockwise"),
    )
    words = [
        f"{frame.amount(abs(size), dimension)} {positive if size > 0 else negative}"
        for size, dimension, positive, negative in parts
        if size
    ]
    return ", ".join(words) or "none"


def shift_words(frame: ResolvedFrame, shift: Shift, unit: str = "") -> list[str]:
    """How far a joint moves each way, in the unit that people quote."""
    factor, _ = movement_scale(frame)
    parts = ((shift.right, "right", "left"), (shift.down, "down", "up"))
    return [
        f"{frame.in_brief(abs(size) * factor)}{unit} {positive if size > 0 else negative}"
        for size, positive, negative in parts
        if size
    ]


def summary(analysis: FrameAnalysis) -> list[tuple[str, str]]:
    """Each result with its label, after any warnings."""
    frame = analysis.frame
    lines = [("Warning", text) for text in analysis.warnings]
    for letter, wrench in analysis.reactions.items():
        lines.append((f"Reaction at {letter}", wrench_words(frame, wrench)))
    lines += _truss_forces(analysis) if frame.is_truss else _greatest_forces(analysis)
    if shows_movement(analysis):
        lines += _movements(analysis)
    return lines


def _truss_forces(analysis: FrameAnalysis) -> Iterator[tuple[str, str]]:
    for member in analysis.members:
        force, words = member.axial.pieces[0].first, "none"
        if force:
            sense = "tension" if force > 0 else "compression"
            words = f"{analysis.frame.amount(abs(force), FORCE)} {sense}"
        yield f"Force in {member.bar.label}", words


def _greatest_forces(analysis: FrameAnalysis) -> Iterator[tuple[str, str]]:
    frame = analysis.frame
    labels = {"axial": "axial force", "shear": "shear force", "moment": "bending moment"}
    for kind, dimension in FORCES.items():
        member, (x, value, _) = extreme_of(analysis, kind, "peak")
        place = where(frame, member, x)
        curve = analysis.curve(member, kind)
        if curve.max.value == curve.min.value:
            place = f"in {frame.bars[member].label}"
        words = f"{frame.amount(value, dimension)} {place}" if value else "none"
        yield f"Largest {labels[kind]}", words


def _movements(analysis: FrameAnalysis) -> Iterator[tuple[str, str]]:
    frame, (factor, unit) = analysis.frame, movement_scale(analysis.frame)
    shifts = {letter: analysis.shift(letter) for letter in frame.points}
    sizes = {k: math.hypot(float(shift.right), float(shift.down)) for k, shift in shifts.items()}
    letter = max(sizes, key=sizes.__getitem__)
    if words := shift_words(frame, shifts[letter], f" {unit}".rstrip()):
        yield "Largest movement of a joint", f"{' and '.join(words)} at {letter}"
    member, (x, value, _) = extreme_of(analysis, "deflection", "peak")
    if 0 < x < frame.bars[member].length:
        size = f"{frame.written(abs(value) * factor)} {unit}".strip()
        yield "Largest deflection across a member", f"{size} {where(frame, member, x)}"
