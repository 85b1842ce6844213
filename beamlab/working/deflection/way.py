"""What every method for deflection does alike: names, known movements, peaks and the last lines."""

from bisect import bisect_right
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property

from beamlab.document.blocks import (
    Block,
    Equation,
    Figure,
    Result,
    Step,
    Words,
    listing,
    phrase,
    say,
)
from beamlab.maths.expression import Applied, Expr, Var, given, over, product, times
from beamlab.maths.numbers import ZERO, Num
from beamlab.solver.figures.bending import Deflected, Mark
from beamlab.solver.summary import deflection_scale
from beamlab.working.bending.acting import Ordinates
from beamlab.working.bending.flexure import Flexure, product_steps
from beamlab.working.bending.places import bends_symmetrically, gap, is_dimensioned, spot, stops
from beamlab.working.bending.segments import Moments, Segment, is_lighter_on_left, real_moments
from beamlab.working.bending.worked import Chain, number
from beamlab.working.context import Sheet, by_sign
from beamlab.working.deflection import level
from beamlab.working.deflection.holds import Place, holds
from beamlab.working.deflection.targets import Target, asked_targets, usual_targets
from beamlab.working.request import Wanted

_SENSES = {"slope": ("clockwise", "anticlockwise"), "deflection": ("downward", "upward")}
_TITLES = {"slope": "Find the slope at {points}", "deflection": "Find the deflection at {points}"}
_ROWS = {"slope": "Slope at {point}", "deflection": "Deflection at {point}"}
# For each extreme: its step's title, its row of the results, and what is said if it has a letter.
_EXTREMES = {
    ("deflection", "greatest"): (
        "Find the greatest deflection",
        "Greatest deflection",
        "That is the greatest deflection: {line}.",
    ),
    ("deflection", "least"): (
        "Find the least deflection",
        "Least deflection",
        "That is the least deflection: {line}.",
    ),
    ("deflection", "up"): (
        "Find the greatest upward deflection",
        "Greatest upward deflection",
        "That is as far as the beam rises: {line}.",
    ),
    ("deflection", "down"): (
        "Find the greatest downward deflection",
        "Greatest downward deflection",
        "That is as far as the beam sinks: {line}.",
    ),
    ("slope", "greatest"): (
        "Find the greatest slope",
        "Greatest slope",
        "That is where the beam is steepest: {line}.",
    ),
    ("slope", "least"): (
        "Find the least slope",
        "Least slope",
        "That is the least slope: {line}.",
    ),
}


class Way:
    """One method's working. It supplies an `opening`, and the `work` for a movement at one place.

    Movements are kept as the sums have them: times EI, and in the convention's sign. Each is
    found once, and the lines that find it go on `lines`, which make up the step being written.
    """

    is_pointwise = leads_with_figure = False
    level_sentence = (
        "The deflection peaks where the slope is zero, which is within {stretch}. From {point}, "
        "the slope changes by the area under the moment over EI:"
    )

    def __init__(self, sheet: Sheet, wanted: Wanted) -> None:
        self.sheet, self.flexure, self.held = sheet, Flexure(sheet), holds(sheet)
        self.sign = sheet.convention.deflection_sign
        self.symbols = {
            "slope": "θ",
            "deflection": "δ" if "y" in sheet.beam.reader.symbols else "y",
        }
        if wanted is None:
            self.targets = usual_targets(sheet, self.held, is_pointwise=self.is_pointwise)
        else:
            self.targets = asked_targets(wanted)
        self.is_symmetrical = bends_symmetrically(sheet)
        self.lines: list[Block] = []
        self.found: dict[Place, Num] = {}
        self.tags: dict[Num, str] = {}
        self.marks: list[Mark] = []

    def opening(self) -> Iterator[Step]:
        """The steps that set the method up."""
        yield from ()

    def first_lines(self) -> None:
        """Put on `lines` what must be said first, for a method that has no `opening`."""

    def work(self, place: Place) -> Chain:
        """The sum for a movement that is not known. Lines that lead up to it go on `lines`."""
        raise NotImplementedError

    @cached_property
    def ordinates(self) -> Ordinates:
        """The moment and the shear at single places."""
        return Ordinates(self.sheet)

    @cached_property
    def moments(self) -> Moments:
        """The moment along each stretch."""
        return real_moments(self.ordinates.acting)

    @cached_property
    def middle(self) -> Num | None:
        """The middle of the beam, if symmetry makes it level there."""
        x = self.sheet.beam.length / 2
        return x if self.is_symmetrical and x not in self.sheet.beam.hinges else None

    def place(self, kind: str, x: Num, side: str = "right") -> Place:
        """A movement's place, with a side only where that matters."""
        return Place(kind, x, side if kind == "slope" and x in self.sheet.beam.hinges else "")

    def tag(self, x: Num) -> str:
        """A place's subscript, if it has one."""
        return self.sheet.letter(x) or self.tags.get(x, "")

    def name(self, place: Place, value: Num, case: str = "", symbol: Var | None = None) -> Expr:
        """Such as y_C or θ(2.5), standing for a value. `case` is added to its subscript."""
        symbol, tag = symbol or Var(self.symbols[place.kind]), self.tag(place.x)
        mark = {"left": "−", "right": "+", "": ""}[place.side]
        name = Var(symbol.base, ",".join(filter(None, (tag, case))), value, mark, symbol.barred)
        return name if tag else Applied(name, given(place.x))

    def scaled_name(self, place: Place, scaled: Num, case: str = "") -> Expr:
        """The same times EI."""
        return self.flexure.times(self.name(place, scaled / self.flexure.reference, case))

    def signs(self) -> Words:
        """The sentence that says which ways are positive."""
        names = {kind: Var(symbol) for kind, symbol in self.symbols.items()}
        if self.sign > 0:
            template = "Take the deflection {deflection} downward, and the slope {slope} clockwise."
        else:
            template = (
                "Take the deflection {deflection} upward, and the slope {slope} anticlockwise."
            )
        return say(template, **names)

    def movement(self, place: Place) -> Num:
        """A movement as the sums have it, worked out unless it has been."""
        if place not in self.found:
            self.found[place] = self._first_found(place)
        return self.found[place]

    def _first_found(self, place: Place) -> Num:
        twin, note = self._twin(place), ""
        if place == Place("slope", self.middle):
            self.say_middle()
            return ZERO
        if place in self.held:
            amount, note = self.held[place]
            if not amount.value:
                return ZERO
            chain = self.flexure.stiffened(amount).chain()
        elif self.is_symmetrical and twin in self.found:
            value, way = self.found[twin], -1 if place.kind == "slope" else 1
            chain, note = (
                Chain([times(way, self.scaled_name(twin, value))], way * value),
                "by symmetry",
            )
        else:
            chain = self.work(place)
        name, unit = self.scaled_name(place, chain.value), self.flexure.unit(place.kind)
        self.lines.append(chain.line(name, unit=unit, note=note))
        return chain.value

    def _twin(self, place: Place) -> Place:
        side = {"left": "right", "right": "left", "": ""}[place.side]
        return Place(place.kind, self.sheet.beam.length - place.x, side)

    def say_middle(self) -> None:
        """Say, the first time, that the beam is level at its middle, and where that is."""
        sheet, x = self.sheet, self.sheet.beam.length / 2
        if not sheet.is_new("level at the middle"):
            return
        if letter := sheet.letter(x):
            self.lines.append(say("By symmetry, the slope is zero at {point}.", point=letter))
            return
        self.tags.setdefault(x, "mid")
        half = (number(sheet.beam.length) / 2).line(Var("x", value=x), unit=sheet.length_unit)
        self.lines.append(say("By symmetry, the slope is zero at the middle, {half}.", half=half))

    def stretch_round(self, x: Num) -> tuple[Num, Num]:
        """The places on either side of x at which something changes."""
        places = stops(self.sheet)
        index = bisect_right(places, x)
        return places[index - 1], places[index]

    def level_point(self, near: Num) -> Num:
        """Where the slope is zero, in the stretch that holds a place."""
        sheet, (start, end) = self.sheet, self.stretch_round(near)
        left = is_lighter_on_left([self.ordinates.acting], start, end)
        segment = Segment(sheet, start, end, left=left)
        edge = self.place("slope", segment.heading.ordered((start, end))[0], segment.heading.ahead)
        slope = self.movement(edge)
        search = level.Search(self.flexure, segment, edge.x, slope, near)
        why = say(self.level_sentence, stretch=search.stretch, point=spot(sheet, edge.x))
        self.lines += search.lines(self.moments, why, Var(self.symbols["slope"], value=0))
        return search.x

    def _located(self, target: Target) -> Num:
        """A target's place, with any lines that find it."""
        sheet, x = self.sheet, target.x
        if is_dimensioned(sheet, x) or x in self.tags:
            return x
        if x == self.middle and target.kind == "deflection" and target.extreme:
            self.tags[x] = target.extreme
            self.say_middle()
        elif target.span:
            self._say_midspan(x, *target.span)
        elif target.kind == "slope":
            self.tags[x] = target.extreme
            template = "The slope peaks where the moment is zero, which is {place}."
            self.lines.append(say(template, place=sheet.place(x)))
        else:
            x = self.level_point(x)
            self.tags[x], self.found[Place("slope", x)] = target.extreme, ZERO
        return x

    def _say_midspan(self, x: Num, start: Num, end: Num) -> None:
        sheet, span = self.sheet, self.sheet.letter(start) + self.sheet.letter(end)
        self.tags[x] = "mid" if sum(bool(t.span) for t in self.targets) == 1 else f"mid,{span}"
        near = min(sheet.distance(start), sheet.distance(end))
        half = number(near) + gap(sheet, start, end) / 2
        line = half.line(Var("x", value=half.value), unit=sheet.length_unit)
        template = "The middle of {span} is at {line} from {datum}."
        self.lines.append(say(template, span=span, line=line, datum=sheet.datum.letter))

    def _quoted(self, kind: str) -> tuple[int, str]:
        """The factor and the unit in which a result is given."""
        if not self.sheet.beam.rigidity:
            return 1, ""
        if kind == "deflection":
            return deflection_scale(self.sheet.analysis)
        return 1, self.flexure.plain_unit(kind)

    def _last_line(self, place: Place, scaled: Num) -> Equation:
        """From EI times a movement to the movement itself, as people quote it."""
        beam, flexure = self.sheet.beam, self.flexure
        factor, unit = self._quoted(place.kind)
        value = scaled / flexure.reference * factor
        name, note = self.name(place, value), self._sense(place.kind, value)
        if not scaled:
            return Equation(name, 0, note=self.held[place].reason if place in self.held else "")
        if not beam.rigidity:
            return Equation(name, over(scaled, flexure.name), note=note)
        if beam.reader.symbols:
            return Equation(name, value, note=note)
        working = over(scaled, flexure.reference)
        if factor != 1:
            working = product(working, factor)
            if self.sheet.is_new("unit of deflection"):
                template = "Multiply by {factor} to turn {large} into {small}."
                self.lines.append(
                    say(template, factor=factor, small=unit, large=self.sheet.length_unit)
                )
        return Equation(name, working, value, unit=unit, note=note)

    def _sense(self, kind: str, value: Num) -> str:
        sense = by_sign(value * self.sign, *_SENSES[kind])
        if sense and kind == "deflection" and not self.sheet.is_flat:
            return phrase("{sense}, square to the beam", sense=sense)
        return sense

    def _answer(self, target: Target) -> Result:
        sheet = self.sheet
        place = self.place(target.kind, self._located(target), target.side)
        last = self._last_line(place, self.movement(place))
        self.lines.append(last)
        name, tag = last.sides[0], self.tag(place.x)
        label = (self.symbols[place.kind], tag) if tag else (str(name), "")
        self.marks.append(Mark(place.kind, place.x, place.side or "right", label))
        value = Equation(name, last.sides[-1], unit=last.unit)
        remark = self._sense(place.kind, self.found[place])
        if not target.extreme:
            return Result(phrase(_ROWS[place.kind], point=self._where(target)), value, remark)
        _, what, sentence = _EXTREMES[target.kind, target.rank]
        if tag != target.extreme:
            peak = Var(self.symbols[place.kind], target.extreme, name.evaluate())
            value = Equation(peak, last.sides[-1], unit=last.unit)
            self.lines.append(say(sentence, line=value))
        where = sheet.place(place.x)
        if remark:
            where = phrase("{sense}, {where}", sense=remark, where=where)
        return Result(what, value, where)

    def _where(self, target: Target) -> str:
        sheet, x = self.sheet, target.x
        if sheet.letter(x):
            side = self.place(target.kind, x, target.side).side
            templates = {
                "": "{point}",
                "left": "{point}, on its left",
                "right": "{point}, on its right",
            }
            return phrase(templates[side], point=sheet.letter(x))
        if target.span:
            return phrase("the middle of {span}", span="".join(map(sheet.letter, target.span)))
        return sheet.place(x)

    def group_of(self, target: Target) -> Hashable:
        """Targets for which this is the same share a step: here, only mirror images."""
        if self.is_symmetrical:
            return target.kind, min(target.x, self.sheet.beam.length - target.x)
        return target

    def figures(self, *, is_last: bool) -> list[Figure]:
        """The figures for the step just written. The last shows the deflected shape."""
        if not is_last:
            return []
        shape = Deflected(self.sheet.analysis, self.marks)
        return [Figure(shape, "The deflected shape, exaggerated.")]

    def steps(self) -> Iterator[Step]:
        """The whole method."""
        yield from product_steps(self.sheet)
        yield from self.opening()
        groups: dict[Hashable, list[Target]] = {}
        for target in self.targets:
            groups.setdefault(self.group_of(target), []).append(target)
        for count, targets in enumerate(groups.values(), 1):
            self.lines = []
            if count == 1:
                self.first_lines()
            results = [self._answer(target) for target in targets]
            figures = self.figures(is_last=count == len(groups))
            blocks = [*figures, *self.lines] if self.leads_with_figure else [*self.lines, *figures]
            yield Step(self._title(targets), blocks, ["deflection"], results)

    def _title(self, targets: Sequence[Target]) -> str:
        if extreme := next((target for target in targets if target.extreme), None):
            return _EXTREMES[extreme.kind, extreme.rank][0]
        return phrase(_TITLES[targets[0].kind], points=str(listing(map(self._where, targets))))
