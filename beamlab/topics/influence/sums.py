"""What a moving load gives on one influence line: with the load in one place, and as it moves."""

from collections.abc import Iterator

from beamlab.document.blocks import Block, Cell, Equation, Grid, phrase, say
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Expr, Integral, Var, num, over, product, total
from beamlab.maths.numbers import ZERO, Num
from beamlab.maths.polynomial import Poly
from beamlab.solver.piecewise import Piece
from beamlab.topics.influence.loads import Band, Train
from beamlab.topics.influence.page import Branch, Derived, Page
from beamlab.topics.influence.solver import Line
from beamlab.topics.influence.solver_trains import Stand, axles_on, standing


class Placed:
    """A load in one position, which is told by its `lead`: one axle, or one end."""

    def __init__(self, page: Page, stand: Stand, lead: int) -> None:
        self.page, self.stand, self.lead = page, stand, lead
        self.offsets, self.length = stand.train.offsets, page.beam.length
        self.places = [stand.place + offset for offset in self.offsets]
        self.x = Var("x", str(lead + 1), self.places[lead])
        self._has_places = False

    @classmethod
    def on(cls, page: Page, stand: Stand, line: Line) -> "Placed":
        """Led by whatever stands on the section, on a corner of the line, or else on the beam."""
        places = [stand.place + offset for offset in stand.train.offsets]
        corners = [*line.curve.starts, page.beam.length]

        def rank(index: int) -> tuple[bool, bool, bool]:
            x = places[index]
            return x != line.quantity.x, x not in corners, not 0 < x < page.beam.length

        return cls(page, stand, min(range(len(places)), key=rank))

    def gap(self, index: int) -> Expr:
        """How far an axle or an end is to the right of the lead."""
        first, second = self.offsets[self.lead], self.offsets[index]
        if abs(index - self.lead) < 2:
            return num(second - first)
        return total([second, -first])

    def in_x(self, part: Piece) -> Poly:
        """A piece of something against the load's position, as a polynomial in the lead's."""
        return poly.shifted(part.poly, -part.start - self.offsets[self.lead])

    def limits(self, part: Piece) -> tuple[Num, Num]:
        """Between which positions of the lead such a piece holds."""
        return part.start + self.offsets[self.lead], part.end + self.offsets[self.lead]

    def where(self, derived: Derived | None = None) -> str:
        """The position in words, such as "axle 2 at C"."""
        train, x, side = self.stand.train, self.x.value, ""
        if isinstance(train, Band):
            stretch = self.page.stretch(*train.covering(self.stand.place, self.length))
            return phrase("the load {stretch}", stretch=stretch)
        if derived and derived.jumps_at(x):
            side = self.stand.nudge
        template = "axle {number} {place}"
        if train.is_turned:
            template = "the train turned round and axle {number} {place}"
        elif len(self.places) == 1:
            template = "the load {place}"
        return phrase(template, number=self.lead + 1, place=self.page.place(x, side))

    def _position(self, index: int) -> Equation:
        x, unit = self.places[index], self.page.sheet.length_unit
        name = Var("x", str(index + 1), x)
        if self._has_places or index == self.lead:
            return Equation(name, x, unit=unit)
        return Equation(name, num(self.x.value) + self.gap(index), x, unit=unit)

    def placing_lines(self, derived: Derived | None = None) -> Iterator[Block]:
        """The lines that say where the load stands, ahead of its sums."""
        other = 1 - self.lead
        if isinstance(self.stand.train, Band) and 0 < self.places[other] < self.length:
            template = "With its left end {place}, its right end is at:"
            if self.lead:
                template = "With its right end {place}, its left end is at:"
            yield say(template, place=self.page.place(self.x.value))
            yield self._position(other)
        else:
            yield say("With {position}:", position=self.where(derived))

    def value_lines(self, derived: Derived, name: Var) -> list[Block]:
        """The lines that add up the load's effect, and give it to `name`."""
        line, train = derived.line, self.stand.train
        name.value = standing(line, train, self.stand.place, self.stand.nudge).value
        if line.curve.noise and abs(float(name.value)) < line.curve.noise:
            name.value = ZERO
        if isinstance(train, Train):
            lines, sum_ = self._axle_lines(derived, train)
        else:
            lines, sum_ = self._band_lines(derived, train)
        self._has_places = True
        unit = self.page.beam.unit(line.dimension)
        return [*lines, Equation(name, sum_, name.value, unit=unit)]

    def _axle_lines(self, derived: Derived, train: Train) -> tuple[list[Block], Expr]:
        line, nudge, terms = derived.line, self.stand.nudge, []
        rows: list[list[Cell]] = []
        on = axles_on(line, self.stand)
        for index, (weight, x) in enumerate(train.at(self.stand.place)):
            ordinate: Cell = "off the beam"
            if (weight, x) in on:
                ordinate = derived.ordinate(x, nudge)
                terms.append(product(weight, line.cleaned(line.under(x, nudge))))
            elif x in (0, self.length):
                ordinate = "just off the end"
            rows.append([str(index + 1), self._position(index), ordinate])
        return [Grid(["Axle", "Position", "Ordinate"], rows)], total(terms)

    def _band_lines(self, derived: Derived, band: Band) -> tuple[list[Block], Expr]:
        start, end = band.covering(self.stand.place, self.length)
        lines: list[Block] = []
        if derived.is_computed:
            area = derived.line.curve.area(start, end)
            lines.append(Equation(Var("A", value=area), area, note="the computed area"))
            return lines, product(band.intensity, area)
        areas = []
        for branch in derived.branches:
            low, high = max(start, branch.start), min(end, branch.end)
            if low < high and branch.poly:
                areas.append(derived.line.curve.area(low, high))
                lines += self._area_lines(derived, branch, low, high)
        return lines, product(band.intensity, total(areas))

    def _area_lines(self, derived: Derived, branch: Branch, low: Num, high: Num) -> Iterator[Block]:
        page, line = self.page, derived.line
        stops = [(low, "right"), (high, "left")]
        if len(branch.poly) > 2:
            yield from _simpsons_rule(page)
            middle = (low + high) / 2
            halfway = product(over(1, 2), num(low) + high)
            yield Equation(halfway, middle, unit=page.sheet.length_unit, note="halfway")
            stops.insert(1, (middle, ""))
        heights = [line.cleaned(line.under(*stop)) for stop in stops]
        for (x, side), height in zip(stops, heights, strict=True):
            if height and not derived.has_stated(x, height):
                yield derived.ordinate(x, side)
        mean = [over(1, 2), total(heights)]
        if len(heights) == 3:
            mean = [over(1, 6), total([heights[0], product(4, heights[1]), heights[2]])]
        area, unit = line.curve.area(low, high), page.sheet.length_unit
        if line.unit:
            unit += "²"
        page.areas += 1
        name, note = Var("A", str(page.areas), area), page.stretch(low, high)
        yield Equation(name, product(*mean, num(high) - low), area, unit=unit, note=note)

    def ordinate_in_x(self, derived: Derived, index: int) -> Expr:
        """The ordinate under one axle or end, in terms of the lead's position."""
        if not 0 < self.places[index] < self.length:
            return num(0)
        return derived.branch_at(self.places[index]).formula(self.x + self.gap(index))

    def value_in_x(self, derived: Derived) -> Expr:
        """The load's effect, in terms of the lead's position."""
        train = self.stand.train
        if isinstance(train, Train):
            weights = enumerate(train.weights)
            return total(product(w, self.ordinate_in_x(derived, k)) for k, w in weights)
        areas, (start, end) = [], self.places
        for branch in derived.branches:
            if branch.poly and start < branch.end and end > branch.start:
                low = self.x + self.gap(0) if start > branch.start else branch.start
                high = self.x + self.gap(1) if end < branch.end else branch.end
                x = Var("x", value=branch.middle)
                areas.append(Integral(branch.formula(x), x, low, high))
        return product(train.intensity, total(areas))


def _simpsons_rule(page: Page) -> Iterator[Block]:
    if page.sheet.is_new("Simpson's rule"):
        first, middle, last = (Var("η", place) for place in ("start", "middle", "end"))
        yield say(
            "Simpson's rule is exact for a cubic. Over a length {l}:", l=page.sheet.spare("l")
        )
        heights = total([first, 4 * middle, last])
        yield Equation(Var("A"), product(over(1, 6), heights, page.sheet.spare("l")))
