"""Slope and deflection by the unit-load method."""

from collections.abc import Iterator

from beamlab.document.blocks import Block, Equation, Figure, Step, paragraph, phrase, say
from beamlab.maths.expression import Integral, Var, over
from beamlab.maths.numbers import ONE, ZERO, Num
from beamlab.model.loads import PointAction
from beamlab.solver.figures.bending import Diagram, Loaded
from beamlab.working.bending.acting import loads_on
from beamlab.working.bending.places import free_letter, is_dimensioned, spot
from beamlab.working.bending.released import (
    Case,
    Release,
    bending_indices,
    determinate_set,
    ground_movement,
    single,
    slant_lines,
)
from beamlab.working.bending.segments import (
    Segment,
    added_up,
    measuring,
    products,
    turning_place,
    variable_from,
)
from beamlab.working.bending.worked import Chain, Worked, number
from beamlab.working.context import Sheet
from beamlab.working.deflection.holds import Place
from beamlab.working.deflection.way import Way
from beamlab.working.request import Wanted

_UNITS = {
    ("deflection", 1): "Put a unit force at {point}, downward. Its moment is {m}.",
    ("deflection", -1): "Put a unit force at {point}, upward. Its moment is {m}.",
    ("slope", 1): "Put a unit couple at {point}, clockwise. Its moment is {m}.",
    ("slope", -1): "Put a unit couple at {point}, anticlockwise. Its moment is {m}.",
}


class VirtualWork(Way):
    """One unit force or couple for each movement, on a determinate beam."""

    is_pointwise = True

    def __init__(self, sheet: Sheet, wanted: Wanted) -> None:
        super().__init__(sheet, wanted)
        self._letter, self._count = free_letter(sheet, "m", "n"), 0

    def opening(self) -> Iterator[Step]:
        """The principle, and the real moment diagram."""
        sheet, analysis = self.sheet, self.sheet.analysis
        real, unit = self.moments.name, Var(self._letter)
        why = say(
            "To find a movement, put a unit force or couple there, in its direction. With {M} the "
            "real moment and {m} that of the unit, their work must balance, so the movement is:",
            M=real,
            m=unit,
        )
        law = Equation(Var("Δ"), Integral(over(real * unit, Var("EI")), Var("x")))
        lines: list[Block] = [paragraph(self.signs(), why), law, *self._remarks()]
        diagram = Diagram(str(real), sheet.moment_unit, lambda: analysis.moment)
        loads = loads_on(sheet).as_loads
        beam = Loaded(
            analysis, ZERO, sheet.beam.length, sheet.beam.supports, loads, diagram=diagram
        )
        lines += [*self.flexure.lines(), Figure(beam, "The real loads and their moment.")]
        yield Step("Set out the principle of virtual work", lines, ["moment"])

    def _remarks(self) -> Iterator[Block]:
        sheet, analysis = self.sheet, self.sheet.analysis
        if analysis.is_floating:
            yield say("Hold the unit at the two ends, since the deflection is measured from them.")
        elif len(bending_indices(sheet)) > len(self._release(ZERO).kept):
            yield say(
                "The real moment already fits every support. So the unit may be carried by any "
                "determinate beam that is left when some of them are released."
            )
        if analysis.supports_move:
            yield say(
                "A support that moves adds the unit's reaction there, times that movement against "
                "the reaction. A spring moves by its real reaction over its stiffness."
            )
        yield from slant_lines(sheet)

    def _release(self, x: Num) -> Release:
        """The determinate beam whose supports are the nearest on each side of x."""
        unknowns = self.sheet.analysis.unknowns
        places = {unknown.unit.at for unknown in unknowns}

        def remoteness(index: int) -> tuple[int, bool, bool]:
            at, restraint = unknowns[index].unit.at, unknowns[index].restraint
            passed = sum(min(at, x) < other < max(at, x) for other in places)
            return passed, restraint.stiffness is not None, restraint.kind == "moment"

        preferred = sorted(bending_indices(self.sheet), key=remoteness)
        return Release(self.sheet, determinate_set(self.sheet, preferred))

    def _unit_case(self, place: Place) -> Case:
        self._count += 1
        size, tag = self.sign * ONE, str(self._count)
        action = PointAction(place.x, size, ZERO, ZERO)
        if place.kind == "slope":
            action = PointAction(place.x, ZERO, ZERO, size)
        cause = single(self.sheet, action, place.side or "right")
        return Case(self._release(place.x), cause, Var(self._letter, tag), tag)

    def _from_other_end(self, x: Num, segments: list[Segment]) -> Iterator[Block]:
        """A place that the working found, as measured from the end that is not the datum."""
        sheet = self.sheet
        is_used = any(segment.left == sheet.from_right for segment in segments)
        if is_used and not is_dimensioned(sheet, x) and sheet.is_new("from the other end", x):
            rest = number(sheet.beam.length) - number(sheet.distance(x))
            name = variable_from(sheet, left=sheet.from_right)
            name.value = rest.value
            yield say("The unit is at {line}.", line=rest.line(name, unit=sheet.length_unit))

    def _support_terms(self, case: Case) -> Iterator[Worked]:
        analysis = self.sheet.analysis
        for index, size in case.sizes.items():
            unknown = analysis.unknowns[index]
            moved = -ground_movement(self.sheet, unknown)
            if stiffness := unknown.restraint.stiffness:
                moved = number(analysis.sizes[index]) / number(stiffness)
            yield self.flexure.stiffened(number(size) * moved)

    def work(self, place: Place) -> Chain:
        """The unit's reactions and moment, and the integral along each stretch."""
        sheet, case = self.sheet, self._unit_case(place)
        unit, turn = case.moments, case.release.wall
        if turn is None:
            turn = turning_place([self.moments, unit])
        parts = products(self.flexure, self.moments, unit, turn)
        segments = [part.segment for part in parts]
        measure = sheet.length_unit if place.kind == "deflection" else ""
        self.lines += [
            say(_UNITS[place.kind, self.sign], point=spot(sheet, place.x), m=unit.name),
            case.figure(phrase("The unit, and its moment {m}.", m=str(unit.name)), measure),
            *case.statics(segments),
            *measuring(sheet, segments),
            *self._from_other_end(place.x, segments),
            *self.moments.lines(segments),
            *unit.lines(segments),
        ]
        return added_up(parts, list(self._support_terms(case)), self.lines)
