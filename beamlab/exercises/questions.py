"""The questions that a solved beam gives rise to."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from beamlab.document.blocks import Words
from beamlab.document.formats import words_markdown
from beamlab.maths.expression import Var
from beamlab.maths.numbers import ZERO, Num
from beamlab.model.sections.material import section_units
from beamlab.model.units import FORCE, INTENSITY, LENGTH, MOMENT, STRESS, Dimension, Units
from beamlab.solver.analysis import Analysis
from beamlab.solver.diagram import outward
from beamlab.solver.piecewise import Piecewise
from beamlab.solver.summary import deflection_scale
from beamlab.topics.stress.solver import Stresses
from beamlab.working.context import Sheet

# Near zero, the tolerance is taken of this share of the largest value of the same kind.
_FLOOR = 0.1
_REACTION_WORDS = {
    "vertical": ("vertical reaction", "upward"),
    "horizontal": ("horizontal reaction", "to the right"),
    "inclined": ("reaction", "the way that the roller pushes"),
    "moment": ("moment reaction", "clockwise"),
}


class Target(NamedTuple):
    """What a question is after, for marking and hints. `value` is exact and in `units`."""

    kind: str
    name: Var
    value: Num
    dimension: Dimension
    units: Units
    x: Num = ZERO
    side: str = "right"
    which: int = 0  # a reaction's index, or the sign of a peak or a stress
    sense: str = ""  # the direction that is positive


@dataclass(frozen=True, eq=False)
class Question:
    """One value to find. An answer within `margin` of `answer` is right."""

    key: str
    prompt: Words
    unit: str
    answer: Any
    margin: float
    target: Target

    def __repr__(self) -> str:
        return f"{self.key}: {self.prompt}" + (f" [{self.unit}]" if self.unit else "")

    def _repr_markdown_(self) -> str:
        return words_markdown(Words(*self.prompt.parts, f" [{self.unit}]" if self.unit else ""))


class _Setter:
    def __init__(self, analysis: Analysis, tolerance: float) -> None:
        self.analysis, self.beam, self.tolerance = analysis, analysis.beam, tolerance
        self.sheet, self.units = Sheet(self.analysis), self.beam.units

    def ask(self, key: str, target: Target, words: str, scale: float, unit: str = "") -> Question:
        margin = self.tolerance * max(abs(float(target.value)), _FLOOR * scale)
        sense = f" ({target.sense} is positive)" if target.sense else ""
        prompt = Words("Find ", target.name, f", {words}{sense}.")
        unit = unit or self.beam.unit(target.dimension)
        return Question(key, prompt, unit, outward(self.beam, target.value), margin, target)

    def reactions(self) -> Iterator[Question]:
        for index, unknown, size in self.sheet.reactions:
            kind, name = unknown.restraint.kind, self.sheet.reaction_name(unknown, size)
            if size or kind != "horizontal":
                noun, sense = _REACTION_WORDS[kind]
                dimension = MOMENT if kind == "moment" else FORCE
                at, curve = unknown.unit.at, "moment" if kind == "moment" else "shear"
                target = Target("reaction", name, size, dimension, self.units, at, "", index, sense)
                words, scale = f"the {noun} at {self.sheet.letter(at)}", self.curve(curve).size
                yield self.ask(f"{name.base}_{name.below}", target, words, scale)

    def curve(self, kind: str) -> Piecewise:
        found: Piecewise = getattr(self.analysis, kind)
        return found

    def ordinates(self, kind: str) -> Iterator[Question]:
        """The value at each key point, on both sides of a jump, unless it is an end's zero."""
        curve, convention = self.curve(kind), self.beam.convention
        way = "an upward" if convention.shear_sign > 0 else "a downward"
        letter, symbol, noun, sense = {
            "shear": ("V", convention.shear_symbol, "shear force", f"{way} force on the left"),
            "moment": ("M", "M", "bending moment", "sagging"),
            "axial": ("N", convention.axial_symbol, "axial force", "tension"),
        }[kind]
        for point in self.analysis.points:
            x, jumps = point.x, curve.at(point.x, "left") != curve.at(point.x, "right")
            at_end = x in (0, self.beam.length)
            for side in ("left", "right") if jumps else ("right" if x == 0 else "left",):
                value = _cleaned(curve, curve.at(x, side))
                if not value and (at_end or kind == "axial"):
                    continue
                name = self.sheet.value_name(symbol, curve, x, side)
                where = f"just {side} of" if jumps or (at_end and kind != "moment") else "at"
                dimension = MOMENT if kind == "moment" else FORCE
                target = Target(kind, name, value, dimension, self.units, x, side, 0, sense)
                key = f"{letter}_{point.letter}" + (f"_{side}" if jumps else "")
                yield self.ask(key, target, f"the {noun} {where} {point.letter}", curve.size)

    def crossings(self, kind: str, curve: Piecewise, words: str) -> Iterator[Question]:
        """Each place where a diagram passes through zero, and does not merely jump across it."""
        places = [x for x in curve.sign_changes if curve.at(x, "left") == curve.at(x, "right")]
        along = "" if self.sheet.is_flat else " along the beam"
        for count, x in enumerate(places, 1):
            number = str(count) if len(places) > 1 else ""
            name = Var("x", ("0" if kind == "zero-shear" else "c") + number, x)
            which = f" (number {number} from the left)" if number else ""
            which += ", at the left end of a stretch of zero" if not curve.piece_at(x).poly else ""
            key = "_".join(filter(None, ["x", kind.replace("-", "_"), number]))
            text = f"the distance{along} from {self.analysis.points[0].letter} to {words}{which}"
            target = Target(kind, name, x, LENGTH, self.units, x)
            yield self.ask(key, target, text, float(self.beam.length))

    def peaks(self) -> Iterator[Question]:
        moment = self.analysis.moment
        for tag, sign, word in (("max", 1, "sagging"), ("min", -1, "hogging")):
            x, value, side = getattr(moment, tag)
            if moment.sign_of(value) == sign:
                name, side = Var("M", tag, value), side or "right"
                target = Target("peak", name, value, MOMENT, self.units, x, side, sign, "sagging")
                yield self.ask(f"M_{tag}", target, f"the greatest {word} moment", moment.size)

    def stresses(self) -> Iterator[Question]:
        stresses, units = Stresses(self.analysis), section_units(self.units)
        kinds = {} if stresses.obstacle else {"tension": "tensile", "compression": "compressive"}
        for kind, adjective in kinds.items():
            value, x, side, _ = getattr(stresses, kind)
            name, way = Var("σ", kind[0], value), 1 if kind == "tension" else -1
            target = Target("stress", name, value, STRESS, units, x, side, way)
            words = f"the size of the greatest {adjective} stress"
            if value:
                yield self.ask(f"stress_{kind}", target, words, 0, stresses.unit)

    def deflection(self) -> Iterator[Question]:
        (factor, unit), peak = deflection_scale(self.analysis), self.analysis.deflection.peak
        value, units = peak.value * factor, Units(self.units.force, unit or self.units.length)
        tag, way = ("max", "downward") if value > 0 else ("min", "upward")
        name = Var("y", tag, value)
        target = Target("deflection", name, value, LENGTH, units, peak.x, sense="downward")
        if value:
            yield self.ask("deflection_max", target, f"the greatest {way} deflection", 0, unit)

    def loads(self) -> Iterator[Question]:
        """What a shear diagram says of the loads."""
        analysis, shear = self.analysis, self.analysis.upward_shear
        for point, after in zip(analysis.points, [*analysis.points[1:], None], strict=True):
            x = point.x
            before = shear.at(x, "left") if x > 0 else ZERO
            drop = before - (shear.at(x) if after else ZERO)
            if drop and not point.has("supports"):
                name = Var("W", point.letter, drop)
                target = Target("load", name, drop, FORCE, self.units, x, sense="downward")
                words = f"the point load at {point.letter}"
                yield self.ask(f"W_{point.letter}", target, words, shear.size)
            if after and len(spread := analysis.load.piece_at(x).poly) == 1:
                ends = point.letter + after.letter
                name = Var(self.beam.convention.load_symbol, ends, spread[0])
                target = Target(
                    "intensity", name, spread[0], INTENSITY, self.units, x, sense="downward"
                )
                words = f"the uniform load from {point.letter} to {after.letter}"
                yield self.ask(f"w_{ends}", target, words, analysis.load.size)


def _cleaned(curve: Piecewise, value: Num) -> Num:
    return value if curve.sign_of(value) else ZERO


def questions_for(analysis: Analysis, tolerance: float, *, from_shear: bool) -> list[Question]:
    """Every question, in the order of the working."""
    setter = _Setter(analysis, tolerance)
    found = [
        *setter.reactions(),
        *(setter.loads() if from_shear else setter.ordinates("shear")),
        *setter.crossings("zero-shear", analysis.shear, "where the shear passes through zero"),
        *setter.ordinates("moment"),
        *setter.peaks(),
        *setter.crossings("contraflexure", analysis.moment, "the point of contraflexure"),
        *setter.ordinates("axial"),
        *(setter.stresses() if analysis.beam.section is not None else ()),
        *(setter.deflection() if analysis.beam.rigidity else ()),
    ]
    # A root with no closed form in letters is nothing that anyone could type.
    return [question for question in found if "root(" not in str(question.answer)]
