"""Every load as forces and couples at single places, and the step that finds the resultants."""

from collections.abc import Iterator
from itertools import pairwise

from beamlab.document.blocks import Block, Equation, Figure, Step, paragraph, phrase, say
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Var, directed, over, product, total
from beamlab.maths.numbers import ZERO, Num, cos_sin
from beamlab.model.loads import Bracket, Couple, PointLoad, SpreadLoad
from beamlab.solver.figures.sketch import Contents, Force, Sketch
from beamlab.working.context import Sheet
from beamlab.working.loads import sketches
from beamlab.working.loads.components import (
    acute,
    component_steps,
    down_arrow,
    right_arrow,
    turning,
)
from beamlab.working.loads.loading import cuts_of, height_line
from beamlab.working.loads.spreads import Shape, Spread, spread_of

__all__ = ["Force", "Resultants", "acute", "right_arrow", "turning"]

_SHAPES = {
    "rectangle": "the rectangle from {start} to {end}",
    "triangle": "the triangle from {start} to {end}",
}


class Resultants:
    """The loads as `forces`, from left to right."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.forces: list[Force] = []
        self._lines: list[Block] = []
        self._resultants: list[Force] = []
        self._has_triangle = self._is_split = False
        for index, load in sheet.loads:
            part = f"load-{index}"
            if isinstance(load, SpreadLoad):
                self._spread(index, load)
            elif isinstance(load, PointLoad):
                right, down = cos_sin(load.angle)
                sideways = right and load.value * right
                self.forces.append(Force(load.at, load.value * down, sideways, part=part))
            elif isinstance(load, Bracket):
                self.forces.append(Force(load.at, load.value, ZERO, load.value * load.arm, part))
            elif isinstance(load, Couple):
                self.forces.append(Force(load.at, clockwise=load.value, part=part))
        self.forces += self._resultants
        self.forces.sort(key=lambda force: float(force.at))

    def steps(self) -> Iterator[Step]:
        """Those of the first steps that this beam needs."""
        sheet = self.sheet
        yield from component_steps(sheet)
        if not self._lines:
            return
        sheet.has_resultants = True
        why = paragraph(
            "A resultant is the area under its load, and acts at that area's centroid.",
            self._has_triangle
            and "A triangle's centroid is a third of its length from its tall end.",
            bool(sheet.beam.hinges) and "A load that runs over a hinge is cut there.",
        )
        lines = [why, *self._figure(), *self._lines]
        focus = dict.fromkeys(force.part for force in self._resultants)
        yield Step("Replace each spread load by its resultant", lines, focus)

    def _figure(self) -> Iterator[Figure]:
        """Only where a load is split: otherwise the free body that follows shows enough."""
        sheet = self.sheet
        if self._is_split and len(self._resultants) <= sketches.MOST_ARROWS:
            sketch = Sketch(sheet.analysis, ZERO, sheet.beam.length, self._contents, level=True)
            yield Figure(sketch, "The spread loads, their resultants, and where those act.")

    def _contents(self) -> Contents:
        sheet, forces = self.sheet, self._resultants
        return Contents(
            [arrow for force in forces for arrow in sketches.sized(sheet, force)],
            list(sketches.vertical_patches(sheet, ZERO, sheet.beam.length)),
            [sketches.span(sheet, sheet.datum.x, force.at) for force in forces],
        )

    def _spread(self, index: int, load: SpreadLoad) -> None:
        beam = self.sheet.beam
        right, down = cos_sin(getattr(load, "angle", 90))
        for share, direction in ((down, "y"), (right, "x")):
            if not share:
                continue
            tag = direction if right and down else ""
            size = share * load.projection(beam.axis)
            spread = spread_of(index, load, size, beam.reader.symbols, tag)
            for start, end in pairwise(cuts_of(self.sheet, spread)):
                if spread.curve:
                    self._curve(spread, start, end)
                else:
                    self._straight(spread, start, end, is_vertical=direction == "y")

    def _name(self, size: Num) -> Var:
        return Var("W", str(len(self._resultants) + 1), size)

    def _straight(self, spread: Spread, start: Num, end: Num, *, is_vertical: bool) -> None:
        sheet, shapes = self.sheet, spread.shapes(start, end)
        ends = {"start": sheet.letter(start), "end": sheet.letter(end)}
        if not spread.is_uniform:
            self._has_triangle = True
            self._lines += height_line(sheet, spread, end)
        if len(shapes) == 2:
            self._is_split = True
            template = "Split the trapezoid from {start} to {end} into a rectangle and a triangle."
            if shapes[0].kind == "triangle":
                template = (
                    "The load from {start} to {end} changes direction. It is the sum of two "
                    "triangles, each as long as the load."
                )
            self._lines.append(say(template, **ends))
        for shape in shapes:
            name, size = self._name(abs(shape.size)), shape.size
            force = Force(shape.centroid, size, part=spread.part, name=name)
            arrow = down_arrow(size)
            if not is_vertical:
                force, arrow = force._replace(down=ZERO, right=size), right_arrow(size)
            self._resultants.append(force)
            working = directed(size, shape.working)
            note, unit = phrase(_SHAPES[shape.kind], **ends), sheet.force_unit
            self._lines.append(
                Equation(name, working, name.value, unit=unit, arrow=arrow, note=note)
            )
            self._lines.append(self._centroid(name, shape))

    def _centroid(self, name: Var, shape: Shape) -> Equation:
        sheet = self.sheet
        place = Var("x", name.below, sheet.distance(shape.centroid), bar=True)
        working, note = shape.arm(sheet.datum.x), phrase("from {datum}", datum=sheet.datum.letter)
        unit = sheet.length_unit
        return Equation(place, working, place.value, unit=unit, note=note, keep_fraction=True)

    def _curve(self, spread: Spread, start: Num, end: Num) -> None:
        sheet, heights, x = self.sheet, spread.heights(), Var("x")
        size, moment = heights.area(start, end), ZERO
        for piece in heights.between(start, end):
            width = piece.end - piece.start
            moment += piece.end * poly.area(piece.poly, width)
            moment -= poly.moment_about_end(piece.poly, width)
        if abs(float(size)) <= 1e-9 * heights.size * float(end - start):
            size = ZERO
        name = self._name(size)
        first_moment = Var("M", f"W{name.below}", moment)
        self._lines += [
            say(
                "From {start} to {end} the load is {formula}, with {x} measured from {origin}. "
                "Integrate for its area, and for that area's clockwise moment about {origin}.",
                start=sheet.letter(start),
                end=sheet.letter(end),
                formula=spread.formula(x),
                x=x,
                origin=sheet.points[0].letter,
            ),
            Equation(name, spread.integral(start, end), size, unit=sheet.force_unit),
            Equation(
                first_moment, spread.integral(start, end, ZERO), moment, unit=sheet.moment_unit
            ),
        ]
        if size and start < moment / size < end:
            self._resultants.append(Force(moment / size, size, part=spread.part, name=name))
            self._lines += self._curves_centroid(name, moment)
        else:
            couple = moment - size * end
            self._resultants.append(Force(end, size, ZERO, couple, spread.part))
            self._lines += self._curves_couple(name, end, couple)

    def _curves_centroid(self, name: Var, moment: Num) -> Iterator[Equation]:
        sheet, at = self.sheet, moment / name.value
        working = over(moment, name.value)
        if sheet.from_right:
            working = sheet.beam.length - working
        place = Var("x", name.below, sheet.distance(at), bar=True)
        note = phrase("from {datum}", datum=sheet.datum.letter)
        yield Equation(place, working, place.value, unit=sheet.length_unit, note=note)

    def _curves_couple(self, name: Var, at: Num, couple: Num) -> Iterator[Block]:
        sheet, size = self.sheet, name.value
        if size:
            template = "That is the same as this force at {point}, with a couple:"
            yield say(template, point=sheet.letter(at))
        else:
            yield say("The load has no resultant force, only a couple:")
        working = total([couple + size * at, -product(size, at)])
        symbol = Var("M", f"C{name.below}", abs(couple))
        sides = (directed(couple, working), abs(couple))
        yield Equation(symbol, *sides, unit=sheet.moment_unit, note=turning(couple))
