"""The first steps: resolve inclined loads, and replace spread loads and brackets by forces."""

import math
from typing import Any, NamedTuple

from beamlab.document.blocks import Block, Equation, Step, Words
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Expr, Function, Root, Var, num, over, product, written
from beamlab.maths.numbers import ZERO, Num, cos_sin, in_letters, probe
from beamlab.model.loads import Bracket, Couple, DistributedLoad, LinearLoad, PointLoad, SpreadLoad
from beamlab.working.context import Sheet
from beamlab.working.loads.spreads import Spread, spread_of


class Force(NamedTuple):
    """Something that acts at one place, in true directions. `at` is measured along the beam."""

    at: Num
    down: Num = ZERO
    right: Num = ZERO
    clockwise: Num = ZERO


def down_arrow(value: Num) -> str:
    """The arrow for a force that is downward when positive."""
    return "" if not value else "↓" if value > 0 else "↑"


def right_arrow(value: Num) -> str:
    """The arrow for a force that is to the right when positive."""
    return "" if not value else "→" if value > 0 else "←"


def turning(value: Num) -> str:
    """The word for a moment that is clockwise when positive."""
    return "" if not value else "clockwise" if value > 0 else "anticlockwise"


def acute(degrees: Num) -> Num:
    """The angle between a direction and the horizontal. An angle in letters is left as it is."""
    if in_letters(degrees) and degrees.form is not None:
        return degrees
    angle = probe(degrees) % 180
    return min(angle, 180 - angle)


class Resultants:
    """Every load as forces and couples at single places, and the steps that get them there."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.forces: list[Force] = []
        self._resolving: list[Block | str] = []
        self._brackets: list[Block | str] = []
        self._spreads: list[Block | str] = []
        self._count = 0
        self._focus: dict[str, list[str]] = {"resolving": [], "brackets": [], "spreads": []}
        for index, load in sheet.loads:
            if isinstance(load, SpreadLoad):
                self._spread(index, load)
            elif isinstance(load, PointLoad):
                self._point(index, load)
            elif isinstance(load, Bracket):
                self._bracket(index, load)
            elif isinstance(load, Couple):
                self.forces.append(Force(load.at, clockwise=load.value))
        self.forces.sort(key=lambda force: float(force.at))

    def steps(self) -> list[Step]:
        """Those of the first steps that this beam needs."""
        cut = " A load that runs over a hinge is cut there." if self.sheet.beam.hinges else ""
        wanted = (
            (
                "resolving",
                "Resolve the inclined loads",
                "Split each into a vertical part and a horizontal part.",
                self._resolving,
            ),
            (
                "brackets",
                "Replace each bracket by a force and a couple",
                "Moving the load to the joint changes nothing, if its moment about the joint "
                "goes with it.",
                self._brackets,
            ),
            (
                "spreads",
                "Replace each spread load by its resultant",
                f"The resultant is the area under the load, and acts at its centroid.{cut}",
                self._spreads,
            ),
        )
        found = [] if self.sheet.is_flat else [self._geometry()]
        return found + [
            Step(title, [why, *lines], self._focus[key])
            for key, title, why, lines in wanted
            if lines
        ]

    def _geometry(self) -> Step:
        beam = self.sheet.beam
        cos, sin, alpha = beam.axis.cos, abs(beam.axis.sin), Var("α")
        alpha.value = math.degrees(math.asin(sin))
        sine, cosine = (Function(name, alpha, degrees=True) for name in ("sin", "cos"))
        if beam.incline is None:
            lines = [
                Equation(sine, over(sin * beam.length, beam.length), sin),
                Equation(cosine, Root(1 - num(sin) ** 2), cos),
            ]
        else:
            lines = [
                Equation(name, Function(name.name, abs(beam.incline), degrees=True), value)
                for name, value in ((sine, sin), (cosine, cos))
            ]
        why = Words(
            f"The beam {'rises' if beam.axis.sin > 0 else 'falls'} to the right at an angle ",
            alpha,
            ". A distance along it, times ",
            cosine,
            ", is the lever arm of a vertical force; times ",
            sine,
            ", it is the lever arm of a horizontal one.",
        )
        return Step("Find the slope of the beam", [why, *lines], ["beam"])

    def _components(
        self, symbol: str, value: Num, angle: Num, unit: str, tag: str = ""
    ) -> list[Equation]:
        right, down = cos_sin(angle)
        return [
            Equation(
                Var(symbol, f"{tag}{axis}", abs(value * share)),
                product(abs(value), _positive(Function(name, acute(angle), degrees=True))),
                abs(value * share),
                unit=unit,
                arrow=arrow(value * share),
            )
            for axis, name, share, arrow in (
                ("y", "sin", down, down_arrow),
                ("x", "cos", right, right_arrow),
            )
            if value
        ]

    def _point(self, index: int, load: PointLoad) -> None:
        right, down = cos_sin(load.angle)
        self.forces.append(Force(load.at, load.value * down, right and load.value * right))
        if right and down and load.value:
            sheet = self.sheet
            self._focus["resolving"].append(f"load-{index}")
            self._resolving += [
                f"The {sheet.force(abs(load.value))} load {sheet.place(load.at)} makes "
                f"{_degrees(load.angle)} with the horizontal.",
                *self._components(
                    "P", load.value, load.angle, sheet.force_unit, sheet.letter(load.at)
                ),
            ]

    def _bracket(self, index: int, load: Bracket) -> None:
        sheet, couple = self.sheet, load.value * load.arm
        self.forces.append(Force(load.at, load.value, clockwise=couple))
        if couple:
            self._focus["brackets"].append(f"load-{index}")
            self._brackets += [
                f"The bracket {sheet.place(load.at)} gives {sheet.force(abs(load.value))} "
                f"{'downward' if load.value > 0 else 'upward'} there, and this couple:",
                Equation(
                    Var("M", "bracket", abs(couple)),
                    product(abs(load.value), abs(load.arm)),
                    abs(couple),
                    unit=sheet.moment_unit,
                    note=turning(couple),
                ),
            ]

    def _spread(self, index: int, load: Any) -> None:
        sheet, beam = self.sheet, self.sheet.beam
        right, down = cos_sin(getattr(load, "angle", 90))
        where = f"from {sheet.letter(load.start)} to {sheet.letter(load.end)}"
        projected = load.projection(beam.axis)
        ends = [("", load.value)] if load.TYPE == "udl" else []
        if isinstance(load, LinearLoad):
            ends = [(sheet.letter(load.start), load.start_value)]
            ends.append((sheet.letter(load.end), load.end_value))
        symbol, unit = sheet.convention.load_symbol, sheet.intensity_unit
        if projected != 1:
            self._spreads.append(
                f"The load {where} is given per horizontal length. Per length of beam it is "
                f"{written(projected)} times as much."
            )
            self._spreads += [
                Equation(
                    Var(symbol, tag, v * projected), product(v, projected), v * projected, unit=unit
                )
                for tag, v in ends
                if v
            ]
        if right and down:
            self._focus["resolving"].append(f"load-{index}")
            self._resolving.append(
                f"The spread load {where} makes {_degrees(load.angle)} with the horizontal."
            )
            for tag, value in ends:
                self._resolving += self._components(symbol, value, load.angle, unit, tag)
        self._focus["spreads"].append(f"load-{index}")
        cuts = [load.start, *sorted(h for h in beam.hinges if load.start < h < load.end), load.end]
        for share, is_vertical in ((down, True), (right, False)):
            spread = spread_of(index, load, share * projected, beam.reader.symbols)
            for start, end in zip(cuts, cuts[1:], strict=False) if share else ():
                if isinstance(load, DistributedLoad):
                    self._curve(spread, start, end)
                else:
                    self._straight(spread, start, end, is_vertical)

    def _name(self, size: Num) -> Var:
        self._count += 1
        return Var("W", str(self._count), size)

    def _straight(self, spread: Spread, start: Num, end: Num, is_vertical: bool) -> None:
        sheet, shapes = self.sheet, spread.shapes(start, end)
        where = f"from {sheet.letter(start)} to {sheet.letter(end)}"
        if end != spread.end and not spread.is_uniform:
            height = spread.intensity(end)
            name = Var(sheet.convention.load_symbol, sheet.letter(end), height)
            working = spread.intensity_working(end)
            self._spreads.append(Equation(name, working, height, unit=sheet.intensity_unit))
        if len(shapes) == 2:
            self._spreads.append(
                f"Split the trapezoid {where} into a rectangle and a triangle."
                if shapes[0].kind == "rectangle"
                else f"The load {where} changes direction. It is the sum of two triangles, each "
                "as long as the load."
            )
        for shape in shapes:
            size, at = shape.size, shape.centroid
            self.forces.append(Force(at, size) if is_vertical else Force(at, right=size))
            note = f"{sheet.length(sheet.distance(at))} from {sheet.datum.letter}"
            if shape.kind == "triangle":
                tall = sheet.letter(start if at - start < end - at else end)
                note = f"{note}: a third of its length from its tall end, {tall}"
            self._spreads.append(
                Equation(
                    self._name(abs(size)),
                    shape.working if size > 0 else -shape.working,
                    abs(size),
                    unit=sheet.force_unit,
                    arrow=(down_arrow if is_vertical else right_arrow)(size),
                    note=note,
                )
            )

    def _curve(self, spread: Spread, start: Num, end: Num) -> None:
        sheet, heights, x = self.sheet, spread.heights(), Var("x")
        size = heights.area(start, end)
        moment = sum(
            (
                p.end * poly.area(p.poly, p.end - p.start)
                - poly.moment_about_end(p.poly, p.end - p.start)
                for p in heights.between(start, end)
            ),
            ZERO,
        )
        origin = sheet.points[0].letter
        self._spreads.append(
            Words(
                f"From {sheet.letter(start)} to {sheet.letter(end)} the load is ",
                spread.formula(x),
                ", with ",
                x,
                f" measured from {origin}. Integrate for its area, and for that area's moment "
                f"about {origin}.",
            )
        )
        if abs(float(size)) <= 1e-9 * heights.size * float(end - start):
            size = ZERO
        name, unit = self._name(size), sheet.length_unit
        first_moment: Expr = spread.integral(start, end, about=ZERO)
        self._spreads.append(
            Equation(name, spread.integral(start, end), size, unit=sheet.force_unit)
        )
        if size:
            at = moment / size
            centroid = Var("x", name.below, at, bar=True)
            self._spreads.append(
                Equation(centroid * name, first_moment, moment, unit=sheet.moment_unit)
            )
            self._spreads.append(Equation(centroid, over(moment, size), at, unit=unit))
            if start < at < end:
                self.forces.append(Force(at, size))
                return
        middle = (start + end) / 2
        couple = moment - size * middle
        self.forces.append(Force(middle, size, clockwise=couple))
        self._spreads += [
            f"That is the same as this force {sheet.length(middle)} from {origin}, with a "
            "couple, clockwise if positive:"
            if size
            else "The load has no resultant force, only a couple, clockwise if positive:",
            Equation(
                Var("M", f"W{name.below}", couple),
                num(moment) - product(size, middle) if size else first_moment,
                couple,
                unit=sheet.moment_unit,
                note=turning(couple),
            ),
        ]


def _positive(function: Expr) -> Expr:
    return function if function.evaluate() >= 0 else -function


def _degrees(angle: Num) -> str:
    text = written(acute(angle))
    return f"{text}°" if text[0].isdigit() else f"the angle {text}"
