"""The stages of the moment-area and the conjugate-beam methods.

The beam is a cantilever from its left-hand end, or has two supports, the first at that end. It has
one EI, and its diagram is cut into the shapes that the working uses, none of them a trapezoid.
"""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from beamlab.exercises import senses
from beamlab.exercises.beams.setter import Setter
from beamlab.exercises.methods.stages import Formula, Kind, Route, Stage, Values, constant
from beamlab.exercises.mistakes import Fault, fault
from beamlab.maths.expression import Var
from beamlab.maths.numbers import Num
from beamlab.model.units import LENGTH, RIGIDITY, RIGIDITY_BY_LENGTH
from beamlab.solver.quantities import quantity
from beamlab.working.bending.acting import Ordinates
from beamlab.working.bending.places import between, free_letter, stops
from beamlab.working.bending.worked import number
from beamlab.working.context import Sheet
from beamlab.working.deflection import shapes

_AREA = Kind(
    "area",
    RIGIDITY,
    senses.SAGGING,
    "Find {name}, the area of the {shape} of the moment diagram from {stretch} ({positive} is "
    "positive).",
    "Find the shape's height from the bending moment, then its share of the box round it.",
    "A triangle fills a half of its box, a parabola two thirds, and a spandrel (the hollow piece) "
    "one third. On a length b, a uniform load's parabola stands wb²/8 above its chord, and its "
    "spandrel from a free end is wb²/2 tall.",
)
_CENTROID = Kind(
    "centroid",
    LENGTH,
    None,
    "Find {name}, the distance from {datum} to the centroid of that {shape}.",
    "Find which end of the shape is the tall one, and measure from there first.",
    "From the tall end, a triangle's centroid is a third of the way along and a spandrel's a "
    "quarter. A whole parabola's is at its middle.",
)
_OFFSET = Kind(
    "offset",
    RIGIDITY_BY_LENGTH,
    senses.UPWARD,
    "Find {name}, EI times the offset of {other} from the tangent at {point} ({positive} is "
    "positive).",
    "Use the second theorem, between the two supports.",
    "Add up each area times the distance of its centroid from the point whose offset is wanted.",
)
_BY_AREA = Kind(
    "rotation",
    RIGIDITY,
    None,
    "Find {name}, EI times the slope at {point} ({positive} is positive).",
    "The beam is level at the wall, so use the first theorem from there.",
    "The change of slope is the area of the diagram between the two places. A hogging area turns "
    "the beam clockwise, from left to right.",
)
_BY_OFFSET = _BY_AREA._replace(
    nudge="The other support has not moved, so its offset from the tangent gives the slope.",
    method="Divide the offset by the span. Sketch the tangent, to see which way it slopes.",
)
_BY_SHEAR = _BY_AREA._replace(
    prompt="Find {name}, EI times the slope at {point}, from the conjugate beam's shear "
    "({positive} is positive).",
    nudge="Load the conjugate beam with the areas, and take the part between the real supports.",
    method="The conjugate moment is zero at each real support. So take moments of the areas "
    "between them about the other support, and divide by the span.",
)
_DEFLECTION_HINTS = {
    False: (
        "Follow the tangent from the support, then allow for the offset from it.",
        "The offset is the moment, about the point, of the areas between it and the support. "
        "Divide by EI last, and change to the box's unit.",
    ),
    True: (
        "The deflection is the conjugate beam's bending moment there.",
        "Take moments about the point, of the conjugate shear at the support and of the areas in "
        "between. Divide by EI last, and change to the box's unit.",
    ),
}
_WRONG_END = fault(
    "lever-arm-from-wrong-end",
    "The lever arms are measured from the wrong end. Take the moments of the areas about the "
    "point whose movement you want, and for a slope about the other support.",
)
# For each shape, the shares of its box and of its width that are taken for its own.
_WRONG_AREAS = {
    shapes.TRIANGLE: {fault("triangle-without-half"): 1.0},
    shapes.PARABOLA: {fault("parabola-as-triangle"): 1 / 2, fault("wrong-parabola"): 1 / 3},
    shapes.SPANDREL: {fault("parabola-as-triangle"): 1 / 2, fault("wrong-parabola"): 2 / 3},
}
_THIRD = "That is the wrong third. A triangle's centroid is a third of the way from its tall end."
_WRONG_INSETS = {
    shapes.TRIANGLE: {
        fault("centroid-at-wrong-third", _THIRD): 2 / 3,
        fault("centroid-at-middle"): 1 / 2,
    },
    shapes.PARABOLA: {fault("centroid-of-parabola"): 3 / 8},
    shapes.SPANDREL: {
        fault("centroid-of-parabola"): 3 / 8,
        fault("parabola-as-triangle"): 1 / 3,
        fault("centroid-from-wrong-end"): 3 / 4,
        fault("centroid-at-middle"): 1 / 2,
    },
}


class _Shape(NamedTuple):
    start: Num
    end: Num
    area: str
    centroid: str


def deflection_stage(sheet: Sheet, word: str, stage: Stage) -> Stage:
    """A stage that gives EI times a downward deflection, as its question wants it."""
    (question,) = Setter(sheet.analysis).asked([word])
    downward = sheet.analysis.deflection.at(question.target.x)
    factor = float(question.target.value / downward / sheet.analysis.rigidity[0].value)

    def scaled(formula: Formula) -> Formula:
        return lambda values: factor * formula(values)

    slips = {slip: scaled(formula) for slip, formula in stage.slips.items()}
    return Stage(scaled(stage.formula), slips, hints=stage.hints)


def wanted_place(sheet: Sheet) -> Num:
    """Where the deflection is asked for: the free end, or else the first point in the span."""
    last = sheet.points[-1]
    return sheet.points[1].x if last.has("supports") else last.x


class _Areas:
    def __init__(self, sheet: Sheet, *, is_conjugate: bool) -> None:
        self.sheet, self.route, self.is_conjugate = sheet, Route(sheet), is_conjugate
        self.x, self.way = wanted_place(sheet), sheet.convention.deflection_sign
        self.shapes = list(self._shapes())
        held = sorted(support.at for support in sheet.beam.supports)
        self.anchor = max(at for at in held if at < self.x)
        if sheet.is_cantilever:
            self._slope(self.x, _BY_AREA, Stage(self._turn))
        else:
            self._slope_at_support(next(at for at in held if at != self.anchor))
        self._deflection()

    def _shapes(self) -> Iterator[_Shape]:
        sheet, ordinates, count = self.sheet, Ordinates(self.sheet), 0
        for start, end in pairwise(stops(sheet)):
            for cut in shapes.cut_up(ordinates, start, end, []):
                count += 1
                shape = _Shape(start, end, f"area_{count}", f"centroid_{count}")
                self._ask_shape(shape, cut, Var(free_letter(sheet, "A", "S"), str(count)))
                yield shape

    def _ask_shape(self, shape: _Shape, cut: shapes.Cut, name: Var) -> None:
        sheet, kind, width = self.sheet, cut.kind, number(shape.end - shape.start)
        box, (top, bottom) = float(width.value * cut.heights[0].value), kind.share
        slips = {slip: constant(box * share) for slip, share in _WRONG_AREAS[kind].items()}
        words = {"shape": kind.noun, "stretch": between(sheet, shape.start, shape.end)}
        self.route.ask(shape.area, _AREA, name, Stage(constant(box * top / bottom), slips), **words)
        tall, short = float(shape.start), float(shape.end)
        if not cut.is_tall_at_start:
            tall, short = short, tall

        def placed(share: Num) -> Formula:
            return constant(tall + (short - tall) * float(share))

        slips = {slip: placed(share) for slip, share in _WRONG_INSETS[kind].items()}
        stage = Stage(placed(kind.inset(width).value / width.value), slips)
        centroid, datum = Var("x", name.base + name.below, bar=True), sheet.datum.letter
        self.route.ask(shape.centroid, _CENTROID, centroid, stage, datum=datum, shape=kind.noun)

    def _turn(self, values: Values) -> float:
        return -self.way * sum(values[shape.area] for shape in self.shapes)

    def _moment(self, x: Num, about: Num, values: Values) -> float:
        """The moment, about one of those places, of the areas between the anchor and x."""
        low, high = sorted((self.anchor, x))
        inside = [shape for shape in self.shapes if low <= shape.start < high]
        way = 1 if about == low else -1
        return way * sum(values[s.area] * (values[s.centroid] - float(about)) for s in inside)

    def _slope(self, x: Num, kind: Kind, stage: Stage) -> None:
        sheet, word = self.sheet, f"slope_{self.sheet.letter(x)}"
        sense = senses.CLOCKWISE if self.way > 0 else senses.ANTICLOCKWISE
        name = Var("EI") * quantity(word, sheet.analysis).name
        self.key = f"EI_{word}"
        self.route.words.append(word)
        self.route.ask(self.key, kind._replace(sense=sense), name, stage, point=sheet.letter(x))

    def _slope_at_support(self, other: Num) -> None:
        sheet, run = self.sheet, self.way * float(other - self.anchor)
        point, far = sheet.letter(self.anchor), sheet.letter(other)
        offset, wrong = (partial(self._moment, other, about) for about in (other, self.anchor))
        key, stage = f"EI_offset_{far}", Stage(offset, {_WRONG_END: wrong})
        if self.is_conjugate:
            slips: dict[Fault, Formula] = {_WRONG_END: lambda values: wrong(values) / run}
            self._slope(self.anchor, _BY_SHEAR, Stage(lambda values: offset(values) / run, slips))
            return
        name = Var("EI") * Var(free_letter(sheet, "t", "Δ"), f"{far}/{point}")
        self.route.ask(key, _OFFSET, name, stage, point=point, other=far)
        self._slope(self.anchor, _BY_OFFSET, Stage(lambda values: values[key] / run))

    def _deflection(self) -> None:
        def tangent(values: Values) -> float:
            if self.sheet.is_cantilever:
                return 0.0
            return self.way * values[self.key] * float(self.x - self.anchor)

        offset, wrong = (partial(self._moment, self.x, about) for about in (self.x, self.anchor))
        slips: dict[Fault, Formula] = {
            _WRONG_END: lambda values: tangent(values) - wrong(values),
            fault("support-slope-left-out"): lambda values: -offset(values),
        }
        if not self.sheet.is_cantilever:
            slips[fault("offset-left-out")] = tangent
        hints = _DEFLECTION_HINTS[self.is_conjugate]
        stage = Stage(lambda values: tangent(values) - offset(values), slips, hints=hints)
        word = f"deflection_{self.sheet.letter(self.x)}"
        self.route.ask_usual(word, deflection_stage(self.sheet, word, stage))


def moment_area(sheet: Sheet) -> Route:
    """Areas and centroids, an offset if there is a span, a slope and a deflection."""
    return _Areas(sheet, is_conjugate=False).route


def conjugate_beam(sheet: Sheet) -> Route:
    """Areas and centroids, the conjugate shear at a support, and a deflection."""
    return _Areas(sheet, is_conjugate=True).route
