"""The working for a moving load."""

from collections.abc import Iterator
from itertools import pairwise

from beamlab.document.blocks import (
    Block,
    Cell,
    Equation,
    Figure,
    Grid,
    Result,
    Step,
    paragraph,
    phrase,
    say,
)
from beamlab.maths import polynomial as poly
from beamlab.maths.expression import Var, given, num, over, polynomial, quantity
from beamlab.maths.numbers import ZERO, Num
from beamlab.topics.influence.loads import Band, Train
from beamlab.topics.influence.page import Derived, Page
from beamlab.topics.influence.solver import Line
from beamlab.topics.influence.solver_trains import Bent, Crossing, Snapshot, Stand
from beamlab.topics.influence.sums import Placed
from beamlab.topics.influence.working import derive, last_step, ordinates_step, problem_step
from beamlab.topics.influence.working_spans import TRIALS, is_simple_span, under_load_lines

# The focus of the steps that place the load.
PLACES_LOAD = "moving-load"
_TITLES = {1: "Find the greatest {quantity}", -1: "Find the least {quantity}"}
_RESULTS = {1: "Greatest {quantity}", -1: "Least {quantity}"}
_TAGS = {1: "max", -1: "min"}
_ANYWHERE = {"shear": "shear force anywhere", "moment": "bending moment anywhere"}
_BEST_TRIAL = {1: "Trial ({trial}) gives the most:", -1: "Trial ({trial}) gives the least:"}
_ENVELOPES = (
    "At each section, the greatest and least values come from that section's own influence line. "
    "Plotted along the beam, they enclose every diagram that the load can cause."
)


def crossing_steps(crossing: Crossing) -> list[Step]:
    """The whole working."""
    return _Working(crossing).whole()


class _Working:
    def __init__(self, crossing: Crossing) -> None:
        self.crossing, self.page = crossing, Page(crossing.structure)
        self.sheet, self.load = self.page.sheet, crossing.trains[0]
        self.steps: list[Step] = []

    def whole(self) -> list[Step]:
        crossing, page, steps = self.crossing, self.page, self.steps
        line = crossing.line(crossing.quantity) if crossing.quantity else None
        label = line.label if line else _ANYWHERE[crossing.kind]
        sense = crossing.line(crossing.peak.quantity).sense
        template = "Find the greatest and the least {quantity}. Positive is {sense}."
        task = [*self._load_lines(), say(template, quantity=label, sense=sense)]
        steps.append(problem_step(page, task, line))
        if line:
            steps.append(ordinates_step(page, derive(page, line, steps)))
        least, greatest = crossing.extremes
        results = [self._extreme(greatest, 1, label), self._extreme(least, -1, label)]
        if not line:
            figure = Figure(crossing, "The envelopes.")
            steps.append(Step("Draw the envelopes", [_ENVELOPES, figure]))
        return page.finished([*steps, last_step(page, results)])

    def _load_lines(self) -> Iterator[Block]:
        load, sheet = self.load, self.sheet
        if isinstance(load, Band):
            template = "A uniform load of {size}, {length} long, crosses the beam."
            if load.is_long:
                template = "A uniform load of {size}, longer than the beam, crosses it."
            size = quantity(given(load.intensity), sheet.intensity_unit)
            yield say(template, size=size, length=quantity(given(load.length), sheet.length_unit))
            return
        sizes = [quantity(given(weight), sheet.force_unit) for weight in load.weights]
        if len(sizes) == 1:
            yield say("A load of {size} crosses the beam.", size=sizes[0])
            return
        yield paragraph(
            "These axles cross the beam, numbered from the left.",
            len(self.crossing.trains) > 1 and "The train may also be turned round.",
        )
        rows: list[list[Cell]] = [["1", sizes[0], ""]]
        for k, (before, offset) in enumerate(pairwise(load.offsets), 1):
            distance = Equation(
                num(before) + given(offset - before), offset, unit=sheet.length_unit
            )
            rows.append([str(k + 1), sizes[k], distance])
        yield Grid(["Axle", "Load", "From axle 1"], rows)

    def _name(self, line: Line, tag: str, value: Num) -> Var:
        symbol, below = line.name
        if line.quantity.kind == "reaction":
            tag = f"{below},{tag}"
        return Var(symbol, tag, value)

    def _extreme(self, stand: Stand, way: int, label: str) -> Result:
        """Add the steps for one extreme, and return its row of the results."""
        crossing, page = self.crossing, self.page
        line = crossing.line(stand.quantity)
        name = self._name(line, _TAGS[way], stand.value)
        value = Equation(name, stand.value, unit=page.beam.unit(line.dimension))
        what = phrase(_RESULTS[way], quantity=label)
        if way * stand.value <= 0:
            return Result(what, Equation(self._name(line, _TAGS[way], ZERO), 0), _never(way))
        lines: list[Block] = []
        if stand.axle is not None and isinstance(self.load, Band) and is_simple_span(page):
            self._midspan_step(stand)
            stand = crossing.range_at(stand.quantity)[1]
        elif stand.axle is None and not crossing.quantity:
            lines += self._choose_section(line, way)
        template = "with {position}" if crossing.quantity else "{place}, with {position}"
        if stand.axle is None:
            derived = derive(page, line, self.steps)
            lines += self._on_its_line(derived, stand, way, name)
            where = Placed.on(page, stand, line).where(derived)
            caption = phrase("The load on the line for {quantity}.", quantity=line.words)
            figure = Figure(Snapshot(line, stand, with_history=False), caption)
        else:
            lines += under_load_lines(page, crossing, stand, name, self.steps)
            where = Placed(page, stand, stand.axle).where()
            figure = Figure(Bent(line, stand), "The bending moment with the load in that position.")
            if isinstance(self.load, Train):
                template = "under the load, with {position}"
        title = phrase(_TITLES[way], quantity=label)
        self.steps.append(Step(title, [*lines, figure], [PLACES_LOAD]))
        remark = phrase(template, place=page.place(line.quantity.x), position=where)
        return Result(what, value, remark)

    def _midspan_step(self, stand: Stand) -> None:
        x = stand.quantity.x
        why = "On a simple span, a uniform load gives its greatest moment at midspan."
        middle = over(self.page.beam.length, 2)
        place = Equation(Var("x", value=x), middle, x, unit=self.sheet.length_unit)
        self.steps.append(Step("Choose the section", [why, place]))

    def _choose_section(self, line: Line, way: int) -> Iterator[Block]:
        """Say which section is worst: ahead of the steps that find its line, if there are any."""
        why = "Along a span the load changes the shear one way only, so it is worst at an end."
        if line.quantity.kind == "moment" and way < 0:
            why = "Along a span the load only adds sagging, so the hogging is worst at an end."
        elif line.quantity.kind == "moment":
            why = "The sagging is worst under the load, or at the end of a span."
        template = "Of all those places, the greatest is {quantity}."
        if way < 0:
            template = "Of all those places, the least is {quantity}."
        words = paragraph(self.sheet.is_new("why", why) and why, say(template, quantity=line.words))
        found: list[Step] = []
        derive(self.page, line, found)
        if found:
            found[0].blocks.insert(0, words)
        else:
            yield words
        self.steps += found

    def _on_its_line(self, derived: Derived, stand: Stand, way: int, name: Var) -> Iterator[Block]:
        page = self.page
        if self.sheet.is_new("law"):
            yield from self._law(derived)
        stands = self._trials(derived, stand, way)
        if len(stands) > 1 and self.sheet.is_new("trials"):
            yield say("Try the likeliest positions, with each axle in turn where the line peaks.")
        for trial, each in zip(TRIALS, stands, strict=False):
            placed = Placed.on(page, each, derived.line)
            if len(stands) > 1:
                yield say("Trial ({trial}).", trial=trial)
            if each.within:
                yield from _position_lines(page, derived, placed)
            yield from placed.placing_lines(derived)
            tried = self._name(derived.line, trial, ZERO) if len(stands) > 1 else name
            yield from placed.value_lines(derived, tried)
        if len(stands) > 1:
            yield say(_BEST_TRIAL[way], trial=TRIALS[stands.index(stand)])
            yield Equation(name, name.value, unit=page.beam.unit(derived.line.dimension))

    def _law(self, derived: Derived) -> Iterator[Block]:
        symbol = Var(derived.line.name[0])
        if isinstance(self.load, Train):
            yield say("Each load is multiplied by the ordinate under it:")
            yield Equation(symbol, Var("ΣW") * Var("η"))
            return
        yield say("The intensity is multiplied by the area of the line under the load:")
        yield Equation(symbol, Var(self.sheet.convention.load_symbol) * Var("ΣA"))

    def _trials(self, derived: Derived, worst: Stand, way: int) -> list[Stand]:
        """The worst position, and its rivals that have another axle at the peak of the line."""
        if isinstance(self.load, Band) or worst.within or derived.is_computed:
            return [worst]
        line = derived.line
        peak = line.curve.max if way > 0 else line.curve.min
        kept = {float(worst.value): worst}
        for stand in sorted(self.crossing.trials_at(line.quantity), key=lambda s: -way * s.value):
            places = [stand.place + offset for offset in stand.train.offsets]
            is_at_peak = peak.x in places and line.under(peak.x, stand.nudge) == peak.value
            if is_at_peak and way * stand.value > 0 and len(kept) < len(TRIALS):
                kept.setdefault(float(stand.value), stand)
        return sorted(kept.values(), key=lambda stand: -stand.place)


def _never(way: int) -> str:
    return "it is never positive" if way > 0 else "it is never negative"


def _position_lines(page: Page, derived: Derived, placed: Placed) -> Iterator[Block]:
    """Where the load stands when it is worst with nothing on a corner of the line."""
    part, x, train = placed.stand.within, placed.x, placed.stand.train
    assert part
    if derived.is_computed:
        yield say("The worst position is computed too.")
        return
    shape, limits = placed.in_x(part), placed.limits(part)
    if isinstance(train, Train):
        yield say("Let axle {number} be at {x}, under the curve:", number=placed.lead + 1, x=x)
        name = Var(derived.line.name[0], value=placed.stand.value)
        yield Equation(name, placed.value_in_x(derived), polynomial(shape, x), spare_digits=2)
        yield from page.level_lines(shape, x, *limits)
        return
    template = "Let its left end be at {x}:" if placed.lead == 0 else "Let its right end be at {x}:"
    yield paragraph(
        "As the load moves, it gains area at one end and loses it at the other. So it is worst "
        "where the ordinates under its two ends are equal.",
        not all(0 < end < page.beam.length for end in placed.places)
        and "Off the beam, the ordinate is zero.",
        say(template, x=x),
    )
    ends = [placed.ordinate_in_x(derived, end) for end in (placed.lead, 1 - placed.lead)]
    difference = poly.scale(poly.derivative(shape), 1 / train.intensity)
    if placed.lead == 0:
        difference = poly.scale(difference, -1)
    yield Equation(*ends, spare_digits=2)
    yield Equation(polynomial(difference, x), 0, spare_digits=2)
    yield from page.root_lines(difference, x, *limits)
